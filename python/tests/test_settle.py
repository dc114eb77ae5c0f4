"""Settling a real year: from Python, in the workbench, and on paper."""

import shutil
import subprocess
from pathlib import Path

import polars as pl
import pytest
from playwright.sync_api import expect
from workbench_page import FOLDER, answer, at_field, fill, question, repeated, stored, upload

import tontina

POOL = Path(__file__).parents[2] / "examples/pool"
RETURNS = {"C": "-3.4%", "E": 0.021}


def settle(**changes):
    flags = {"roster": POOL / "roster.csv", "deaths": POOL / "deaths.csv", "returns": RETURNS}
    return tontina.settle(POOL / "terms.toml", **{"year": 2029, **flags, **changes})


def test_settle_is_the_commands_and_its_roster_opens_the_next_year():
    flags = "--year 2029 --roster roster.csv --deaths deaths.csv --return C=-0.034 --return E=2.1%"
    shutil.copytree(POOL, ".", dirs_exist_ok=True)
    subprocess.run(["tontina", "settle", "terms.toml", *flags.split(), "--out=cli"], check=True)
    first = settle()
    assert first.path.name == "terms-2029"
    assert first["statements"].equals(tontina.load("cli")["statements"])
    assert (
        first["statements"]["survivor_credit"].sum() == first["statements"]["forfeited"].sum() > 0
    )

    Path("nobody.csv").write_text("id,date\n")
    second = settle(year=2030, roster=first.path / "roster.csv", deaths="nobody.csv")
    both = second["statements"].join(first["statements"], on="source_id", suffix="_before")
    assert both.height == 57
    assert both["opening"].equals(both["closing_before"])
    assert both["pension"].equals(both["next_pension_before"])
    with pytest.raises(tontina.InputError, match="2030"):
        settle(roster=first.path / "roster.csv", deaths="nobody.csv")


def test_a_revised_table_and_an_administrators_figures():
    ours = settle()["statements"].select(id="source_id", credit="survivor_credit")
    ours.with_columns(pl.col("credit") + 50 * (pl.col("id") == "P002")).write_csv("theirs.csv")
    result = settle(check="theirs.csv", next={"mortality.male": "RV-M-2020"}, printed=False)
    assert result["check"].select("source_id", "gap").rows() == [("P002", 50)]
    assert result["settlement"]["change_table"][0] < 0.99
    assert not (result.path / "printed").exists()


@pytest.mark.parametrize("lang", ["en", "es"])
def test_each_statement_prints_on_one_page(browser, lang):
    result = settle(lang=lang, next={"mortality.male": "RV-M-2020"})
    page = browser.new_page()
    page.goto((result.path / "printed/statements-00001.html").resolve().as_uri())
    for paper in ["A4", "Letter"]:
        assert page.pdf(format=paper).count(b"/Type /Page\n") == 60
    page.close()


def test_the_workbench_settles_a_year_and_hands_out_its_files(page):
    form = question(page, "real year", year=2029, returns="C = -3.4%")
    form.locator("[type=submit]").click()
    expect(at_field(form, "households").locator(".fault")).to_have_text("Add this file to go on.")
    for name, file in [("terms", "terms.toml"), ("deaths", "deaths.csv")]:
        expect(upload(form, name, POOL / file)).to_contain_text(file)
    upload(form, "households", POOL / "roster.csv")
    expect(at_field(form, "returns").locator(".fault")).to_contain_text("hold fund E")
    assert stored() == []
    fill(form, returns="C = -3.4%; E = 2.1%")
    expect(at_field(form, "deaths")).to_contain_text("deaths: 4")
    assert "the credits come to exactly that" in answer(page, form)
    assert repeated(page, "0001-settle", "statements")["statements"].equals(settle()["statements"])
    for label, file in [
        ("Next year's roster", "roster.csv"),
        ("Members' statements", "printed/statements-00001.html"),
    ]:
        with page.expect_download() as download:
            page.get_by_text(label, exact=True).click()
        assert download.value.path().read_bytes() == (FOLDER / "0001-settle" / file).read_bytes()
