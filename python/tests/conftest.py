"""These tests run against the installed wheel, each in an empty folder."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import tontina

# The tests read the command's English.
os.environ.pop("LANGUAGE", None)
os.environ["LC_ALL"] = "C.UTF-8"


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")


@pytest.fixture(scope="session")
def default_study(tmp_path_factory):
    return tontina.run(out=tmp_path_factory.mktemp("study") / "chile-2021")


@pytest.fixture(scope="module")
def browser():
    """Headless Chromium. `CHROMIUM` names it if it is not on PATH."""
    # The tests that run on the oldest Python need no browser, and it has no Playwright.
    from playwright.sync_api import sync_playwright

    path = os.environ.get("CHROMIUM") or shutil.which("chromium")
    assert path, "Chromium is not installed"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-quic"])


@pytest.fixture
def address():
    command = ["tontina", "serve", "--port", "0", "--no-open"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        yield server.stdout.readline().strip()
        server.kill()


@pytest.fixture
def page(browser, address):
    """Leaving it checks that no page logged an error, or asked anything of another site."""
    context, problems = browser.new_context(), []
    own = (address.partition("?")[0], "data:", "blob:")
    context.on("console", lambda said: said.type == "error" and problems.append(said.text))
    context.on("weberror", lambda error: problems.append(error.error))
    context.on("request", lambda asked: asked.url.startswith(own) or problems.append(asked.url))
    page = context.new_page()
    page.goto(address)
    yield page
    assert page.evaluate("document.documentElement.scrollWidth <= window.innerWidth")
    context.close()
    assert problems == []
