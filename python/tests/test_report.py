"""Reports, in headless Chromium."""

import csv
import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path

import pytest

import tontina

HOSTILE = "</script><b>x"
DEATHS = Path(__file__).parents[3] / "shared/samples/deaths/ew-male-1961-2011.csv"
SHOWN_CHART = "[data-view]:not([hidden]) .chart"


@contextmanager
def opened(browser, report, width=1200):
    """The report's page. Leaving it checks that it logged no error and fetched nothing."""
    page, problems = browser.new_page(viewport={"width": width, "height": 900}), []
    page.on("console", lambda message: message.type == "error" and problems.append(message.text))
    page.on("pageerror", problems.append)
    page.on("request", lambda r: r.is_navigation_request() or problems.append(r.url))
    page.goto(report.as_uri())
    page.wait_for_selector(".chart .main-svg")
    yield page
    assert [p for p in problems if not str(p).startswith(("data:", "blob:"))] == []
    assert page.evaluate("document.documentElement.scrollWidth <= window.innerWidth")
    page.close()


def test_choosing_a_retiree_changes_the_chart_and_the_findings(browser, default_study):
    with opened(browser, default_study.report) as page:
        first_point = "chart => [chart.data[2].x[0], chart.data[2].y[0].toFixed(2)]"
        assert page.locator(SHOWN_CHART).first.evaluate(first_point) == [65, "7.15"]
        page.select_option("#selector", label="Woman of 60, fund E")
        page.wait_for_selector(f"{SHOWN_CHART} .main-svg")
        assert page.locator(SHOWN_CHART).first.evaluate(first_point) == [60, "4.99"]
        assert "starts at 4.99" in page.inner_text("#section-1")


def test_the_caveats_stand_above_the_findings(browser, default_study):
    with opened(browser, default_study.report) as page:
        caveats, findings = (page.locator(part) for part in ["#caveats", "#section-1"])
        assert "Spouses and survivors' pensions" in caveats.inner_text()
        assert caveats.bounding_box()["y"] < findings.bounding_box()["y"]


def test_todays_chile_opens_with_the_households_answer(browser):
    result = tontina.run("chile-2027", runs=30, set={"pool.size": 500})
    with opened(browser, result.report, width=380) as page:
        answer, caveats = (page.locator(part) for part in ["#section-1", "#caveats"])
        assert answer.bounding_box()["y"] < caveats.bounding_box()["y"]
        assert "350,476" in answer.inner_text()
        assert page.get_by_text("The widow's pension").locator("visible=true").count() == 1
        page.select_option("#selector", index=1)
        assert "350,476" not in answer.inner_text()
        assert page.get_by_text("The widow's pension").locator("visible=true").count() == 0


def test_the_population_stands_above_the_choice_of_retiree(browser):
    result = tontina.run("chile-national", runs=4, histories=0, set={"years": 15})
    with opened(browser, result.report) as page:
        assert page.locator("h2").first.inner_text() == "What offering the tontine changes"
        assert "pool.represents = 1" in page.locator(".note code").all_inner_texts()
        poverty = page.locator("section", has=page.locator("h2", has_text="Who is poor"))
        poverty.locator(".chart").scroll_into_view_if_needed()
        poverty.locator(".main-svg").first.wait_for()
        assert poverty.bounding_box()["y"] < page.locator("#selector").bounding_box()["y"]


def test_charts_show_values_on_hover_and_export_an_image(browser, default_study):
    with opened(browser, default_study.report) as page:
        chart = page.locator(SHOWN_CHART).first
        chart.hover(position={"x": 300, "y": 150})
        page.wait_for_selector(".hoverlayer .legend")
        assert "6.27" in chart.locator(".hoverlayer").text_content()
        with page.expect_download() as download:
            chart.locator(".modebar-btn").first.click()
        assert download.value.path().read_bytes().startswith(b"\x89PNG")
        name = "chile-2021-yearly-payout-if-alive-man-of-65-fund-c.png"
        assert download.value.suggested_filename == name


def test_a_chart_keeps_clear_of_its_links_when_the_window_changes(browser, default_study):
    with opened(browser, default_study.report) as page:
        chart = page.locator(SHOWN_CHART).first
        drawing = chart.locator(".main-svg").first
        height = drawing.bounding_box()["height"]
        for width in [390, 1100]:
            page.set_viewport_size({"width": width, "height": 900})
            is_redrawn = "chart => Math.abs(chart._fullLayout.width - chart.clientWidth) < 2"
            page.wait_for_function(is_redrawn, arg=chart.element_handle())
            assert drawing.bounding_box()["height"] == chart.bounding_box()["height"] == height


def test_an_image_carries_its_title_and_its_subject(browser, default_study):
    with opened(browser, default_study.report) as page:
        page.select_option("#selector", label="Woman of 60, fund E")
        page.evaluate("""() => {
            const draw = Plotly.toImage;
            Plotly.toImage = (figure, size) => (window.drawn = figure.layout.title, draw(figure, size));
        }""")
        with page.expect_download():
            page.locator('[data-download="image"]:visible').first.click()
        title = page.evaluate("drawn")
        assert title["text"] == page.locator("figcaption:visible").first.inner_text()
        assert title["subtitle"]["text"] == "Woman of 60, fund E · chile-2021"


def downloaded(page, button, delimiter):
    with page.expect_download() as download:
        button.click()
    with open(download.value.path(), encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file, delimiter=delimiter))


@pytest.mark.parametrize(("lang", "delimiter", "mark"), [("en", ",", "."), ("es", ";", ",")])
def test_tables_and_charts_download_their_data(browser, lang, delimiter, mark):
    strategies = {"=1+1": {"type": "tontine"}}
    changes = {"strategies": strategies, "money.unit": "UF", "retirees.1.balance": 300_000}
    result = tontina.run(
        "pool-size", runs=50, lang=lang, set=changes | {"pool.entrants.balance": 300_000}
    )
    score = result.scorecard.row(0, named=True)
    with opened(browser, result.report) as page:
        tables = page.locator('[data-download="table"]:visible')
        assert tables.count() == page.locator("table:visible").count()
        header, row = downloaded(page, tables.nth(1), delimiter)
        place = header.index(header[2] + " ±")
        assert [int(row[2]), int(row[place])] == [
            round(3000 * score[column]) for column in ["lifetime_income", "lifetime_income_se"]
        ]
        _, *rows = downloaded(
            page, page.locator('[data-download="chart"]:visible').first, delimiter
        )
        at_85 = next(row for row in rows if row[1] == "85")
        stored = result.summary.filter(measure="payout", age=85).select("mean", "p5", "p95").row(0)
        shown = [float(cell.replace(mark, ".")) for cell in at_85[2:]]
        assert shown == pytest.approx([3000 * amount for amount in stored], rel=1e-5)
        page.evaluate("document.querySelector('td').textContent = '=1+1'")
        assert downloaded(page, tables.first, delimiter)[1][0] == "'=1+1"


def test_on_a_phone_strategies_stay_side_by_side(browser, default_study):
    with opened(browser, default_study.report, width=380) as page:
        grid = page.locator(".figures:visible").first
        first, second = (grid.locator("tbody tr").nth(row).locator("td").nth(1) for row in [0, 1])
        assert first.bounding_box()["x"] == second.bounding_box()["x"]
        assert second.bounding_box()["y"] - first.bounding_box()["y"] < 80
        grid.evaluate("grid => grid.scrollTo(1000, 0)")
        assert grid.locator("td").first.bounding_box()["x"] > 0


def test_in_print_everything_fits_the_paper(browser):
    result = tontina.run("chile-2027", runs=30, lang="es", set={"pool.size": 200})
    with opened(browser, result.report) as page:
        page.emulate_media(media="print")
        page.evaluate("dispatchEvent(new Event('beforeprint'))")
        # A4 less its margins.
        page.set_viewport_size({"width": 680, "height": 900})
        widths = page.locator("table:visible, .chart:visible .main-svg").evaluate_all(
            "all => all.map(one => one.getBoundingClientRect().right)"
        )
        assert len(widths) > 20 and max(widths) <= 680
        assert page.locator("button:visible").count() == 0
        page.set_viewport_size({"width": 1200, "height": 900})
        assert page.pdf(format="A4").startswith(b"%PDF")


def test_a_hostile_name_shows_as_its_text(browser):
    strategies = {HOSTILE: {"type": "tontine"}, "$a$ %{y}": {"type": "pw"}}
    result = tontina.run("pool-size", runs=20, set={"strategies": strategies})
    with opened(browser, result.report) as page:
        legend = page.locator(".chart").first.locator(".legendtext").all_text_contents()
        assert legend == [f"Tontine ({HOSTILE})", "Programmed withdrawal ($a$ %{y})"]
        assert HOSTILE in page.inner_text("#section-2") and page.locator("b").count() == 0


def test_spanish_has_chilean_terms_and_numbers_on_a_phone(browser):
    with opened(browser, tontina.run(runs=1000, lang="es").report, width=380) as page:
        text = page.inner_text("body")
        assert all(
            said in text for said in ["Retiro programado", "Renta vitalicia", "6,27", "10.000"]
        )
        assert "0,9" in page.locator(".ytick").all_text_contents()


@pytest.mark.parametrize(
    "command",
    [
        "sweep pool-size --runs 50 --vary pool.size=100,200",
        "sweep natural-fund --runs 50 --vary design.cut=0,0.01 --set frontier.floors=[0,1]",
        "size pool-size --runs 100",
        "run given-deaths --runs 50",
        "run overlay-fund --runs 50",
        "run optimal-withdrawal --runs 50 --set grid.nodes=128",
        "run sequence-risk",
        "run longevity-stress --runs 50 --set pool.size=300 --set mortality.pricing.revise_every=6",
        "fit deaths.csv --model lee-carter",
        "fit deaths.csv --model cbd --lang es",
    ],
)
def test_other_reports_open_cleanly(browser, tmp_path, command):
    shutil.copy(DEATHS, "deaths.csv")
    subprocess.run(["tontina", *command.split(), "--out", "out"], check=True)
    with opened(browser, tmp_path / "out/report.html", width=380) as page:
        assert page.locator(".chart:visible").count() == page.locator(".plot-container").count()
