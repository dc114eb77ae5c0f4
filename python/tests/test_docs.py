"""Every `tontina` command, scenario and Python example in the manual runs as printed.

A page's blocks run in order, in one folder that holds the files its examples name. Rust is
quoted from the source, and must still be there. The guides quote what their examples print.
"""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FILES = {
    "GBR.Deaths_1x1.txt": "deaths/GBR.Deaths_1x1.txt",
    "GBR.Exposures_1x1.txt": "deaths/GBR.Exposures_1x1.txt",
    "chile-returns.csv": "chile-funds/afp-real-monthly-returns-2002-2026.csv",
    "deaths.csv": "deaths/ew-male-1961-2011.csv",
    "uf.csv": "chile-funds/uf-daily-2000-2026.csv",
    "vcfC2002-2020.csv": "chile-funds/vcfC-to-2020-07.csv",
    "vcfE2002-2020.csv": "chile-funds/vcfE-to-2020-07.csv",
    "ie_data.xls": "shiller.xls",
    "members.csv": "rosters/excel-chile.csv",
    "tables.xlsx": "chile-regulator-tables.xlsx",
}
GUIDES = ["guide.md", "guia.md"]
# The workbench never ends, so it is stopped once it has printed its address.
SERVE_BRIEFLY = """tontina() {
    [ "$1" = serve ] || { command tontina "$@"; return; }
    timeout 5 tontina "$@" --no-open | grep token=
}
"""


def output_of(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def assert_quotes(quoted, printed):
    """Each quoted line begins a printed one, whatever the spaces."""
    lines = [line.split() for line in printed.splitlines()]
    for words in map(str.split, quoted.splitlines()):
        assert any(line[: len(words)] == words for line in lines), (words, printed)


def blocks(page):
    found = re.findall(
        r"^```(\w+)\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL
    )
    # Installing and testing are what `.ci/run` itself does.
    return [
        (kind, code)
        for kind, code in found
        if not re.search(r"^(cargo|pip|\.ci)\b", code, re.MULTILINE)
    ]


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p)], ids=lambda page: page.name)
def test_examples_run(page):
    for name, sample in FILES.items():
        shutil.copy(ROOT.parent / "shared/samples" / sample, name)
    shutil.copytree(ROOT / "examples", "examples")
    scripts = []
    for kind, code in blocks(page):
        if kind == "sh":
            printed = output_of("bash", "-ec", SERVE_BRIEFLY + code)
        elif kind == "toml":
            Path("example.toml").write_text(code, encoding="utf-8")
            subprocess.run(["tontina", "check", "example.toml"], check=True)
        elif kind == "python" and page.name in GUIDES:
            printed = output_of(sys.executable, "-c", code)
        elif kind == "text" and page.name in GUIDES:
            assert_quotes(code, printed)
        elif kind == "python":
            # A block that starts with an import stands alone; any other goes on from the last.
            scripts.append(code if code.startswith("import") else scripts.pop() + code)
        elif kind == "rust":
            assert any(code in file.read_text("utf-8") for file in ROOT.glob("src/**/*.rs")), code
        else:
            assert kind == "text"
    for script in scripts:
        Path("example.py").write_text(script, encoding="utf-8")
        subprocess.run([sys.executable, "example.py"], check=True)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, heading in re.findall(
        r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")
    ):
        file = page.parent / target if target else page
        assert file.exists(), target
        if heading:
            headings = re.findall(r"^#+ (.*)", file.read_text("utf-8"), re.MULTILINE)
            assert heading in [
                re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings
            ]
