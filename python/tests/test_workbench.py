"""The workbench of the installed wheel, driven in Chromium."""

import re
from pathlib import Path

import openpyxl
import pytest
from figures import is_rounded_from
from playwright.sync_api import expect
from workbench_page import FOLDER, answer, finished, question, repeated

import tontina

ROSTER = "id,sex,age,balance UF\n<b>a</b>,male,65,1000\n7-K,female,{age},2000\n"


def download(page, name):
    with page.expect_download() as started:
        page.get_by_role("link", name=name).click()
    path = Path(started.value.suggested_filename)
    started.value.save_as(path)
    return path


def test_a_household_gets_the_commands_numbers_and_its_downloads(page):
    text = answer(page, question(page, "this household", runs=40, pool_size=300))
    quotes = tontina.quote(sex="male", age=65, balance="80000000 CLP", spouse_age=62)
    assert all(f"{pension:,.0f}" in text for pension in quotes["pension"])
    result = repeated(page, "0001-household", "scorecard", "summary")
    household = {"sex": "male", "age": 65, "fund": "D", "balance": "80000000 CLP"}
    household["contribution_months"] = 300
    changes = {"pool.size": 300, "retirees": [household | {"spouse": {"age": 62}}]}
    assert tontina.run("chile-2027", runs=40, set=changes).summary.equals(result.summary)
    later = result.summary.filter(measure="payout", age=85)["p50"] * 800_000 / 12
    medians = page.locator("#excerpt tbody td:nth-child(3)").all_inner_texts()
    assert all(is_rounded_from(*pair) for pair in zip(medians, later, strict=True))
    expect(page.locator("#excerpt .main-svg").first).to_be_visible()

    assert "350,476" in download(page, "Report (HTML)").read_text("utf-8")
    assert (
        download(page, "Command").read_text("utf-8").strip() == page.inner_text("#command").strip()
    )
    assert tontina.run(download(page, "Scenario")).scorecard.equals(result.scorecard)
    header, first, *_ = openpyxl.load_workbook(download(page, "Workbook"))["Scorecard"].values
    assert first[header.index("First payout (CLP a month)")] == pytest.approx(quotes["pension"][0])
    with page.expect_popup() as opened:
        page.get_by_role("link", name="Open the whole report").click()
    expect(opened.value.locator(".chart .main-svg").first).to_be_visible()

    page.fill("#who", "12")
    page.press("#who", "Enter")
    expect(page.locator("#member h2")).to_have_text("Member 12")
    life = result.histories.filter(member=12).collect()
    assert page.locator("#member tbody tr").count() == len(life)
    assert f"{39_703.5 * life['payout'][-1]:,.0f}" in page.locator("#member tr").last.inner_text()


def test_the_pools_size_is_the_commands(page):
    text = answer(page, question(page, "How large", runs=200, to_age=90, probability=90))
    found = repeated(page, "0001-size", "size", "curve")["size"]
    assert found["probability"][0] == 0.9 and f"{found['size'][0]:,.0f} members" in text


def test_what_if_stands_beside_the_baseline(page):
    form = question(page, "What if", runs=40, pool_size=300, extra_years=3, fee="0.5", crash=25)
    text = answer(page, form)
    for change in ["People live 3 years longer", "0.5% instead of 0.15%", "loses 25% in 2030"]:
        assert change in text
    result = repeated(page, "0003-comparison", "difference")
    changed = {key.split(".")[0] for key in result.assumptions["key"]}
    assert changed == {"mortality", "market", "pool"}
    row = result.difference.filter(strategy="tontina", measure="later_payout")
    shown = page.locator("#excerpt tbody tr").nth(4).locator("td").all_inner_texts()
    assert shown[0] == "Tontine"
    assert is_rounded_from(shown[-1], row["money_difference"][0] * 39_703.5 / 12)


def test_the_country_in_spanish_on_a_phone(page):
    page.set_viewport_size({"width": 380, "height": 800})
    page.get_by_role("link", name="Español").click()
    text = answer(page, question(page, "el país", runs=4, take_up="42,5", poverty_line="350.000"))
    result = repeated(page, "0001-country", "effect")
    assert result.manifest["scenario"]["poverty_line"] == "350000 CLP/month"
    assert result.manifest["scenario"]["pool"]["entrants"]["payout"]["tontina"] == 42.5
    poor = result.effect.filter(year=2070, product="all", measure="poverty_share")["with"][0]
    shown = re.search(r"65 años y más con menos de CLP 350.000 al mes es de ([\d,]+)%", text)
    assert is_rounded_from(shown.group(1).replace(",", "."), 100 * poor)
    assert "siguen siendo conjeturas nuestras" in text


def test_a_roster_is_explained_before_it_runs_and_a_bad_row_is_shown_at_its_field(page):
    form = question(page, "this household", runs=10)
    field = form.locator("[data-field=field-roster]")
    Path("members.csv").write_text(ROSTER.format(age="sixty"))
    field.locator("[type=file]").set_input_files("members.csv")
    expect(field.locator(".fault")).to_contain_text('row 3, column "age"')
    form.locator("[type=submit]").click()
    expect(field.locator("[type=file]")).to_be_focused()
    assert [entry.name for entry in FOLDER.iterdir()] == ["files"]

    dropped = page.evaluate_handle(
        """text => {
            const data = new DataTransfer();
            data.items.add(new File([text], "<i>nómina.csv"));
            return data;
        }""",
        ROSTER.format(age=60),
    )
    field.dispatch_event("drop", {"dataTransfer": dropped})
    expect(field.locator(".said")).to_contain_text("<i>nómina.csv was read as")
    expect(field.locator(".said")).to_contain_text("2 rows of members")
    answer(page, form)
    assert repeated(page, "0001-household", "summary").pool["members"][0] == 2
    page.fill("#who", "7-K")
    page.press("#who", "Enter")
    expect(page.locator("#member")).to_contain_text("Woman of 60")
    assert page.locator("b, i").count() == 0


def test_the_scenarios_text_can_be_edited_and_stays_text(page):
    form = question(page, "this household", runs=10, pool_size=100)
    form.locator(".text summary").click()
    box = form.locator("textarea")
    expect(box).to_have_value(re.compile("size = 100\n"))
    text = box.input_value()
    box.fill(text.replace("size = 100\n", "sise = 100\n"))
    form.locator("[type=submit]").click()
    expect(form.locator("[data-field=text] .fault")).to_contain_text("did you mean `size`")
    hostile = "<img src=x onerror=alert(1)>"
    plain = "[strategies.renta-vitalicia]\n"
    box.fill(text.replace(plain, f"{plain}label = '{hostile}'\n"))
    assert hostile in answer(page, form)
    assert page.locator("img").count() == 0


def test_a_first_look_comes_early_and_a_study_can_be_cancelled(page):
    question(page, "this household", runs=100_000).locator("[type=submit]").click()
    expect(page.locator("#rough")).to_contain_text("from 128 runs")
    assert "350,476" in page.inner_text("#excerpt")
    page.wait_for_selector("progress[max='100000']")
    page.reload()
    expect(page.locator("#cancel")).to_be_focused()
    expect(page.locator("#rough")).to_contain_text("from 128 runs")
    page.keyboard.press("Enter")
    expect(page.locator("#outcome")).to_contain_text("Cancelled")
    assert list(FOLDER.iterdir()) == []


def tab_to(page, selector):
    for _ in range(150):
        if page.evaluate("wanted => document.activeElement.matches(wanted)", selector):
            return
        page.keyboard.press("Tab")
    pytest.fail(f"the keyboard does not reach {selector}")


def type_in(page, name, text):
    tab_to(page, f"[name=field-{name}]")
    page.keyboard.press("Control+A")
    page.keyboard.type(text)


def test_everything_can_be_done_by_keyboard(page):
    # Playwright starts to intercept file dialogs only some time after its first listener is added.
    page.on("filechooser", lambda chooser: None)
    Path("members.csv").write_text(ROSTER.format(age=60))
    for name in ["size", "what-if", "country", "household"]:
        tab_to(page, f"[href='#{name}']")
        page.keyboard.press("Enter")
        expect(page.locator(f"[data-question={name}]")).to_be_visible()
        if name == "household":
            type_in(page, "age", "650")
            page.keyboard.press("Enter")
            expect(page.locator("[data-field=field-age] .fault")).to_contain_text("Age")
            type_in(page, "age", "70")
        if name == "what-if":
            type_in(page, "extra-years", "3")
        if not page.locator(".more[open]:visible").count():
            tab_to(page, ".more summary")
            page.keyboard.press("Enter")
        type_in(page, "runs", "3")
        if name == "household":
            tab_to(page, "[type=file]")
            with page.expect_file_chooser() as chooser:
                page.keyboard.press("Space")
            chooser.value.set_files("members.csv")
        tab_to(page, "[data-question] [type=submit]")
        page.keyboard.press("Enter")
        finished(page)

    tab_to(page, "#side-a")
    page.keyboard.type("0002")
    tab_to(page, "#earlier [type=submit]")
    page.keyboard.press("Enter")
    expect(page.locator("#answer-name")).to_contain_text("0006-household, against 0002-baseline")
    assert "retirees.1.age" in tontina.load(FOLDER / "0007-comparison").assumptions["key"]
    tab_to(page, "[data-what=workbook]")
    with page.expect_download() as started:
        page.keyboard.press("Enter")
    assert started.value.suggested_filename == "0007-comparison.xlsx"
    tab_to(page, "#results li:last-child a")
    page.keyboard.press("Enter")
    expect(page.locator("#answer-name")).to_contain_text("0001-size")
