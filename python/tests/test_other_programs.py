"""Pages in Firefox, and a workbook in LibreOffice, which stands in for Excel."""

import subprocess
from pathlib import Path

import openpyxl
import pytest
from marionette_driver import By, Wait
from marionette_driver.marionette import Marionette

import tontina


@pytest.fixture(scope="module")
def chile(tmp_path_factory):
    out = tmp_path_factory.mktemp("chile") / "chile-2027"
    return tontina.run("chile-2027", runs=32, set={"pool.size": 300}, out=out)


@pytest.fixture
def firefox(tmp_path):
    """Debian's own build, which Playwright cannot drive."""
    saving = {"browser.download.folderList": 2, "browser.download.dir": str(tmp_path)}
    driver = Marionette(bin="/usr/bin/firefox-esr", headless=True, port=0, prefs=saving)
    driver.start_session()
    yield driver
    driver.quit(in_app=False)
    driver.cleanup()


def shown(firefox, selector):
    """The first element in sight that matches, once there is one."""

    def in_sight(driver):
        found = driver.find_elements(By.CSS_SELECTOR, selector)
        return next((own for own in found if own.is_displayed()), None)

    return Wait(firefox, timeout=120).until(in_sight)


def test_a_report_works_in_firefox(firefox, chile):
    firefox.navigate(chile.report.as_uri())
    assert "393,071" in shown(firefox, ".sentences").text
    shown(firefox, "#selector option:nth-child(2)").click()
    assert "456,135" in shown(firefox, ".sentences").text
    shown(firefox, "#brief .scatterlayer .js-line")
    shown(firefox, "[data-download=image]").click()
    images = Wait(firefox, timeout=120).until(
        lambda _: [own for own in Path().glob("*.png") if own.stat().st_size]
    )
    assert images[0].read_bytes().startswith(b"\x89PNG")


def test_the_workbench_works_in_firefox(firefox, address):
    firefox.navigate(address)
    shown(firefox, ".more summary").click()
    for name, value in [("runs", "10"), ("pool-size", "100"), ("balance", "40 million")]:
        shown(firefox, f"[name=field-{name}]").clear()
        shown(firefox, f"[name=field-{name}]").send_keys(value)
    shown(firefox, "[data-question] [type=submit]").click()
    shown(firefox, "#kept")
    shown(firefox, "#excerpt .scatterlayer .js-line")
    shown(firefox, "#language").click()
    quotes = tontina.quote(sex="male", age=65, balance="40000000 CLP", spouse_age=62)
    pension = f"{quotes.filter(strategy='tontina')['pension'][0]:,.0f}".replace(",", ".")
    assert pension in shown(firefox, "html[lang=es] .sentences").text


def test_a_workbook_opens_on_its_answer_in_libreoffice(chile, tmp_path):
    tontina.export(chile, "chile.xlsx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    convert = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "again"]
    subprocess.run([*convert, "chile.xlsx"], check=True, timeout=600)
    book = openpyxl.load_workbook("again/chile.xlsx")
    assert book.active.title == book.sheetnames[0] == "The answer"
    rows = list(book.active.values)
    assert any("“Tontine” starts at CLP 393,071 a month" in str(row[0]) for row in rows)
    assert ("Annuity", 359_355) in [row[:2] for row in rows]
    charts = book.active._charts
    assert len(charts) == 4
    medians = chile.summary.filter(retiree=1, strategy="tontina", measure="payout")["p50"]
    # The two edges of a band come before its line.
    drawn = [point.v for point in charts[0].series[2].yVal.numRef.numCache.pt]
    assert [float(own) for own in drawn] == pytest.approx(medians[:36] * 800_000 / 12, rel=1e-5)


def test_a_long_name_has_room_to_wrap_in_a_workbook():
    name = "The tontine that the committee proposed in its second report"
    keys = {"pool.size": 300, "strategies.tontina.label": name}
    tontina.export(tontina.run("chile-2027", runs=16, set=keys), "named.xlsx")
    sheet = openpyxl.load_workbook("named.xlsx").active
    heights = {cell.value: sheet.row_dimensions[cell.row].height for cell in sheet["A"]}
    assert heights[name] > 1.8 * heights["Annuity"]


def test_a_comparisons_workbook_draws_the_intervals_that_its_note_promises(chile):
    dearer = tontina.run("chile-2027", runs=32, set={"pool.size": 300, "pool.fee": 0.01})
    tontina.export(tontina.compare(chile, dearer), "fee.xlsx")
    chart = openpyxl.load_workbook("fee.xlsx").active._charts[0]
    bars = chart.series[0]
    changes, margins = (
        [float(point.v) for point in data.numRef.numCache.pt]
        for data in (bars.val, bars.errBars.plus)
    )
    assert [margin > 0 for margin in margins] == [change != 0 for change in changes]
    assert any(margins)
