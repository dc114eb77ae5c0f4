"""The workbench's answers: starting and stopping them, and the list of earlier ones."""

import re

from playwright.sync_api import expect
from workbench_page import FOLDER, answer, field, fill, finished, question, repeated, stored, upload

import tontina

SMALL = {"runs": 10, "pool_size": 100}


def test_a_roster_of_several_products_leaves_the_household_in_front(page):
    form = question(page, "this household", runs=10)
    rows = ["12.345.678-5;H;65;80000000;RP", "9876543-3;M;60;45000000;RV", "7-K;H;70;9e7;Tontina"]
    upload(form, "roster", "nomina.csv", "\n".join(["RUT;Sexo;Edad;Saldo;Modalidad", *rows]))
    text = answer(page, form)
    assert "population" in tontina.load(FOLDER / "0001-household").tables
    assert "“Tontine” starts at CLP 393,071" in text and "The whole population" not in text
    for typed, heading in [("12345678-5", "12.345.678-5"), ("9.876.543-3", "9876543-3")]:
        page.fill("#who", typed)
        page.press("#who", "Enter")
        expect(page.locator("#member h2")).to_have_text(f"Member {heading}")
    text = answer(page, question(page, "What if", fee=1))
    assert "Under “Tontine”" in text and "The whole population" not in text


def test_a_result_is_labelled_from_the_scenario_that_ran(page):
    form = question(page, "this household", **SMALL)
    form.locator(".text summary").click()
    box = form.locator("textarea")
    expect(box).to_have_value(re.compile("size = 100\n"))
    box.fill(box.input_value().replace("\nage = 65\n", "\nage = 70\n", 1))
    answer(page, form)
    form.locator(".back").click()
    upload(form, "roster", "mine.csv", "id,sex,age,balance\n1,male,65,2000 UF\n")
    fill(form, runs=12)
    answer(page, form)
    second, first = page.locator("#results li").all_inner_texts()
    assert "Man of 70" in first and "65" not in first and "10 runs" in first
    assert "Members in the first year: 100 instead of 10,000" in first
    assert all(part in second for part in ["Man of 65", "12 runs", "mine.csv"])
    assert page.evaluate("String(new Date().getFullYear())") in page.inner_text("#results time")


def test_a_double_click_starts_one_study_and_one_comparison_of_two_households(page):
    form = question(page, "this household", **SMALL)
    for sex in ["male", "female"]:
        field(form, "sex").select_option(sex)
        form.locator("[type=submit]").dblclick()
        finished(page)
    page.locator("#earlier [type=submit]").dblclick()
    expect(page.locator("#answer-name")).to_contain_text("0003-comparison")
    with page.expect_response(re.compile("/compare")):
        page.locator("#earlier [type=submit]").click()
    assert [name for name in stored() if "." not in name] == [
        "0001-household",
        "0002-household",
        "0003-comparison",
    ]
    expect(page.locator("#excerpt")).to_contain_text("First household: Man of 65")
    expect(page.locator("#excerpt")).to_contain_text("Second household: Woman of 65")


def test_cancel_is_heard_at_once_and_leaves_no_baseline(page):
    question(page, "What if", runs=200, fee=1).locator("[type=submit]").click()
    expect(page.locator("#stage")).to_contain_text("study 2 of 2")
    heard = page.evaluate("""() => {
        document.getElementById("cancel").click();
        return [document.getElementById("stage").textContent, document.getElementById("cancel").disabled];
    }""")
    assert heard == ["Cancelling…", True]
    expect(page.locator("#outcome")).to_contain_text("Cancelled")
    assert stored() == []


def test_the_sizes_first_look_is_the_same_study_with_fewer_runs(page):
    form = question(page, "How large", runs=50_000, to_age=85, probability=90)
    form.locator("[type=submit]").click()
    expect(page.locator("#rough")).to_contain_text("128 runs of the same study")
    shown = page.inner_text("#excerpt")
    page.click("#cancel")
    found = tontina.size("chile-pool-size", runs=128, to_age=85, probability=0.9)["size"]
    assert f"{found['size'][0]:,.0f} members" in shown


def test_a_stale_address_shows_a_page(browser, address):
    page = browser.new_page()
    for stale in [address[:-4], address.replace("/?", "/report?name=0001-household&")]:
        assert page.goto(stale).status >= 400
        assert page.inner_text("h1") == "Tontina" and "{" not in page.inner_text("body")
    page.goto(address[:-4])
    assert "Open the whole address" in page.inner_text("body")
    page.close()


def test_a_result_is_deleted_once_that_is_confirmed(page):
    answer(page, question(page, "this household", **SMALL))
    page.get_by_role("button", name="Delete", exact=True).click()
    page.get_by_role("button", name="No", exact=True).click()
    assert stored() == ["0001-household", "0001-household.toml"]
    page.get_by_role("button", name="Delete", exact=True).click()
    page.get_by_role("button", name="Yes, delete").click()
    expect(page.locator("#earlier")).to_be_hidden()
    expect(page.locator("#answer")).to_be_hidden()
    assert stored() == []


def test_the_button_under_an_answer_says_what_would_change_it(page):
    answer(page, question(page, "this household", runs=144, pool_size=600))
    button = page.get_by_role("button", name="What would change this answer?")
    button.click()
    page.locator("#cancel").click()
    expect(button).to_be_visible()
    expect(page.locator("#answer-name")).to_contain_text("0001-household")
    button.click()
    text = finished(page)
    assert "stays ahead of" in text and "Fund D's mean return, unforeseen by pricing" in text
    expect(button).to_be_hidden()
    again = repeated(page, "0002-sensitivity", "tornado", "break_even", "mix")
    assert again.scorecard["score"].equals(
        tontina.load(FOLDER / "0001-household").scorecard["score"]
    )
    assert not again.tornado["key"].str.contains("funds.C").any()
