"""Driving the workbench's page as its user would."""

import subprocess
from pathlib import Path

from playwright.sync_api import expect

import tontina

FOLDER = Path("tontina-workbench")
PATIENCE = 120_000
expect.set_options(timeout=PATIENCE)


def field(form, name):
    return form.locator(f"[name=field-{name.replace('_', '-')}]")


def at_field(form, name):
    return form.locator(f"[data-field=field-{name.replace('_', '-')}]")


def fill(form, **values):
    """Types in each field, and leaves it."""
    for name, value in values.items():
        field(form, name).fill(str(value))
        field(form, name).blur()


def question(page, words, **values):
    """The form of the question with these words, with some fields filled in."""
    page.get_by_role("navigation").get_by_role("link", name=words).click()
    expect(page.locator("form[data-question]:visible h2")).to_contain_text(words)
    form = page.locator("form[data-question]:visible")
    form.locator("details.more").evaluate("fold => fold.open = true")
    fill(form, **values)
    return form


def upload(form, name, file, text=None):
    if text is not None:
        Path(file).write_text(text, encoding="utf-8")
    at_field(form, name).locator("[type=file]").set_input_files(file)
    return at_field(form, name)


def answer(page, form):
    form.locator("[type=submit]").click()
    return finished(page)


def finished(page):
    expect(page.locator("#progress")).to_be_visible()
    expect(page.locator("#progress")).to_be_hidden()
    expect(page.locator("#kept")).to_be_visible()
    return page.inner_text("#excerpt")


def stored():
    return sorted(entry.name for entry in FOLDER.iterdir() if entry.name != "files")


def repeated(page, name, *tables):
    """The result, once the page's own command has given the same tables."""
    subprocess.run(["bash", "-ec", page.inner_text("#command")], check=True)
    shown, again = tontina.load(FOLDER / name), tontina.load(Path("output", name))
    assert all(shown[table].equals(again[table]) for table in tables)
    return again
