"""Reports, in headless Chromium."""

import csv
import re
import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path

import pytest
from figures import is_rounded_from

import tontina

HOSTILE = "</script><b>x"
DEATHS = Path(__file__).parents[3] / "shared/samples/deaths/ew-male-1961-2011.csv"
SHOWN_CHART = "#brief .chart:visible"
RAW_KEY = re.compile(r"`|\b(pool|retirees|mortality|market|design|grid|scorecard)\.[a-z\d]")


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


def unfold(page):
    page.locator(".fold").evaluate_all("all => all.forEach(fold => fold.open = true)")
    page.wait_for_function(
        "[...document.querySelectorAll('.chart')].every(own => own.data || !own.offsetParent)"
    )


@pytest.fixture(scope="module")
def chile(tmp_path_factory):
    out = tmp_path_factory.mktemp("chile") / "chile-2027"
    return tontina.run("chile-2027", runs=32, set={"pool.size": 500}, out=out)


def test_choosing_a_retiree_changes_the_chart_and_the_findings(browser, default_study):
    with opened(browser, default_study.report) as page:
        first_point = "chart => [chart.data[2].x[0], chart.data[2].y[0].toFixed(2)]"
        assert page.locator(SHOWN_CHART).first.evaluate(first_point) == [65, "7.15"]
        page.select_option("#selector", label="Woman of 60, fund E")
        page.wait_for_selector(f"{SHOWN_CHART} .main-svg")
        assert page.locator(SHOWN_CHART).first.evaluate(first_point) == [60, "4.99"]
        assert "starts at 4.99" in page.inner_text("#brief")


def test_the_first_screen_has_the_answer_and_the_caveats_come_next(browser, chile):
    with opened(browser, chile.report) as page:
        assert page.locator(".sentences p:visible").count() == 3
        assert page.locator(".chart:visible").count() == page.locator("table:visible").count() == 1
        assert page.locator("figcaption:visible").inner_text().startswith("At 85, the median")
        brief, caveats = (page.locator(part).bounding_box() for part in ["#brief", "#caveats"])
        assert brief["y"] + brief["height"] < caveats["y"] < 900
        assert "a mean return of 3.72% in fund D" in page.inner_text("#caveats")
        legend = page.locator(f"{SHOWN_CHART} .legendtext").all_text_contents()
        assert legend == ["Tontine", "Programmed withdrawal", "Annuity"]
        assert "Children, becoming disabled" not in page.inner_text("body")
        page.get_by_text("Stresses, what is left out").click()
        assert "Children, becoming disabled" in page.inner_text("body")


def test_each_strategy_has_one_name_and_its_figures_line_up(browser, chile):
    with opened(browser, chile.report) as page:
        unfold(page)
        tables = page.locator("table:visible", has=page.locator("th", has_text="Strategy")).all()
        names = [table.locator("td:first-child").all_inner_texts() for table in tables]
        assert len(set(names[0])) == 6 and "Annuity, doubled for 3 years" in names[0]
        assert len(names) > 5 and {name for own in names for name in own} <= {*names[0], ""}
        scorecard = page.locator("table:visible", has_text="Lifetime income")
        cells = scorecard.locator("td:nth-child(3)")
        assert all(
            re.fullmatch(r"\d{3}(\.\d)? million( ± [\d.]+)?", own)
            for own in cells.all_inner_texts()
        )
        first_digits = cells.evaluate_all("""all => all.map(cell => {
            const range = document.createRange();
            range.selectNodeContents(cell);
            return range.getBoundingClientRect().left;
        })""")
        assert max(first_digits) - min(first_digits) < 1


def test_the_choice_of_retiree_reaches_the_folds_on_a_phone(browser, chile):
    with opened(browser, chile.report, width=380) as page:
        unfold(page)
        widows = page.locator("figcaption:visible", has_text="The widow's pension")
        assert "350,476" in page.inner_text("#brief") and widows.count() == 1
        page.select_option("#selector", index=1)
        assert "350,476" not in page.inner_text("#brief") and widows.count() == 0


def test_a_population_opens_on_its_totals_and_its_years_run_forwards(browser):
    result = tontina.run("chile-national", runs=4, histories=0, set={"years": 25})
    with opened(browser, result.report) as page:
        assert page.inner_text(".subject") == "What offering the tontine changes"
        assert "This is a sample" in page.inner_text("#caveats")
        unfold(page)
        headers = page.locator("thead:visible").all_inner_texts()
        years = [re.findall(r"20\d\d", header) for header in headers]
        assert all(own == sorted(own) for own in years) and any(len(set(own)) == 3 for own in years)
        poverty = page.locator(".fold", has=page.locator("h2", has_text="Who is poor"))
        assert poverty.bounding_box()["y"] < page.locator("#selector").bounding_box()["y"]


def test_charts_show_values_on_hover(browser, default_study):
    with opened(browser, default_study.report) as page:
        chart = page.locator(SHOWN_CHART).first
        chart.hover(position={"x": 300, "y": 150})
        page.wait_for_selector(".hoverlayer .legend")
        assert "6.27" in chart.locator(".hoverlayer").text_content()


def test_an_image_downloads_after_the_selector_is_used_and_the_window_resized(
    browser, default_study
):
    with opened(browser, default_study.report) as page:
        for choice in [1, 0]:
            page.select_option("#selector", index=choice)
        page.set_viewport_size({"width": 900, "height": 700})
        for button in ['[data-download="image"]:visible', f"{SHOWN_CHART} .modebar-btn"]:
            with page.expect_download() as download:
                page.locator(button).first.click()
            assert download.value.path().read_bytes().startswith(b"\x89PNG")
            assert download.value.suggested_filename.endswith("-man-of-65-fund-c.png")


def test_a_chart_keeps_clear_of_its_links_when_the_window_changes(browser, default_study):
    with opened(browser, default_study.report) as page:
        chart = page.locator(SHOWN_CHART).first
        drawing = chart.locator(".main-svg").first
        for width in [390, 1100]:
            page.set_viewport_size({"width": width, "height": 900})
            is_redrawn = "chart => Math.abs(chart._fullLayout.width - chart.clientWidth) < 2"
            page.wait_for_function(is_redrawn, arg=chart.element_handle())
            assert drawing.bounding_box()["height"] == chart.bounding_box()["height"]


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
        assert (
            title["text"].replace("<br>", " ")
            == page.locator("figcaption:visible").first.inner_text()
        )
        assert (
            title["subtitle"]["text"]
            .replace("<br>", " ")
            .endswith("Woman of 60, fund E · chile-2021")
        )


def downloaded(page, button, delimiter):
    with page.expect_download() as download:
        button.click()
    with open(download.value.path(), encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file, delimiter=delimiter))


@pytest.mark.parametrize(("lang", "delimiter", "mark"), [("en", ",", "."), ("es", ";", ",")])
def test_tables_and_charts_download_their_data(browser, lang, delimiter, mark):
    strategies = {"mine": {"type": "tontine", "label": "=1+1"}}
    changes = {"strategies": strategies, "money.unit": "UF", "retirees.1.balance": 300_000}
    result = tontina.run(
        "pool-size", runs=50, lang=lang, set=changes | {"pool.entrants.balance": 300_000}
    )
    score = result.scorecard.row(0, named=True)
    with opened(browser, result.report) as page:
        unfold(page)
        tables = page.locator('[data-download="table"]:visible')
        assert tables.count() == page.locator("table:visible").count()
        header, row = downloaded(page, tables.nth(3), delimiter)
        place = header.index(header[2] + " ±")
        assert [row[0], int(row[2]), int(row[place])] == ["'=1+1"] + [
            round(3000 * score[column]) for column in ["lifetime_income", "lifetime_income_se"]
        ]
        _, *rows = downloaded(
            page, page.locator('[data-download="chart"]:visible').first, delimiter
        )
        at_85 = next(row for row in rows if row[1] == "85")
        stored = result.summary.filter(measure="payout", age=85).select("p50", "p5", "p95").row(0)
        shown = [float(cell.replace(mark, ".")) for cell in at_85[2:]]
        assert shown == pytest.approx([3000 * amount for amount in stored], rel=1e-5)


def test_percentages_download_as_numbers(browser):
    before, after = (
        tontina.run("pool-size", runs=32, set={"pool.fee": fee}, out=f"at-{fee}")
        for fee in [0, 0.01]
    )
    change = tontina.compare(before, after)
    row = change.difference.filter(measure="later_payout").row(0, named=True)
    with opened(browser, change.report) as page:
        _, bar = downloaded(page, page.locator('[data-download="chart"]:visible'), ",")
        assert float(bar[2]) == pytest.approx(100 * row["difference"] / row["value_a"], rel=1e-5)
        title = page.locator("figcaption:visible").inner_text()
        assert is_rounded_from(re.search(r"is (.*)% lower", title).group(1), -float(bar[2]))
    with opened(browser, after.report) as page:
        unfold(page)
        causes = page.locator(".block:visible", has=page.locator("th", has_text="Cause"))
        header, *rows = downloaded(page, causes.locator("button"), ",")
        assert header[-1] == "Nine times in ten (%), to" and "%" in causes.inner_text()
        assert all(float(row[-2]) < 0 < float(row[-1]) for row in rows)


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


def assert_first_page_stands_alone(page):
    page.pdf(path="report.pdf", format="Letter")
    text = subprocess.check_output(["pdftotext", "report.pdf", "-"], encoding="utf-8")
    first, second, *_ = ("".join(own.split()) for own in text.split("\f"))
    parts = page.locator("h1, #brief figcaption:visible, .sentences p:visible, #caveats li:visible")
    assert all("".join(part.split()) in first for part in parts.all_inner_texts())
    assert second.startswith("".join(page.inner_text("#more-caveats h2").split()))


def test_in_print_the_first_page_is_the_briefing(browser, chile):
    subprocess.run(
        ["tontina", "report", shutil.copytree(chile.path, "es"), "--lang", "es"], check=True
    )
    for report in [chile.report, Path("es/report.html").resolve()]:
        with opened(browser, report) as page:
            assert_first_page_stands_alone(page)


def test_a_hostile_name_shows_as_its_text(browser):
    strategies = {
        HOSTILE: {"type": "tontine", "label": HOSTILE},
        "b": {"type": "pw", "label": "$a$ %{y}"},
    }
    result = tontina.run("pool-size", runs=20, set={"strategies": strategies})
    with opened(browser, result.report) as page:
        legend = page.locator(".chart").first.locator(".legendtext").all_text_contents()
        assert legend == [HOSTILE, "$a$ %{y}"]
        unfold(page)
        assert HOSTILE in page.inner_text("#section-1") and page.locator("b").count() == 0


def test_spanish_has_chilean_terms_and_numbers_on_a_phone(browser):
    with opened(browser, tontina.run(runs=1000, lang="es").report, width=380) as page:
        unfold(page)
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
        "sweep chile-managers --runs 16",
        "sensitivity chile-2027 --runs 32 --set pool.size=100 --range pool.fee=0,1% --retiree all",
        "sensitivity chile-national --runs 4 --set years=12 --range pool.fee=0,1% --lang es",
        "sweep chile-national --runs 4 --set years=12 --vary pool.fee=0,0.01 --lang es",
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
def test_every_study_opens_on_a_brief_in_plain_words(browser, tmp_path, command):
    shutil.copy(DEATHS, "deaths.csv")
    subprocess.run(["tontina", *command.split(), "--out", "out"], check=True)
    with opened(browser, tmp_path / "out/report.html", width=380) as page:
        assert 1 <= page.locator(".sentences p:visible").count() <= 3
        assert page.locator(".chart:visible").count() == page.locator("table:visible").count() == 1
        assert page.locator("tbody tr:visible").count() <= 10
        assert_first_page_stands_alone(page)
        unfold(page)
        # An assumption's key has a column of its own.
        page.locator("code").evaluate_all("all => all.forEach(key => key.remove())")
        assert not RAW_KEY.search(page.inner_text("body"))
