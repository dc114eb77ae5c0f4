"""The workbench's forms: what they keep, and what they say of a mistake."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect
from workbench_page import FOLDER, answer, at_field, field, fill, question, stored, upload

import tontina

REGULATORS_TABLES = Path(__file__).parents[3] / "shared/samples/chile-regulator-tables.xlsx"
IN_PESOS = "RUT;Sexo;Edad;Saldo\n12.345.678-5;H;65;80000000\n9876543-3;M;60;45000000\n"
TOML = re.compile(r"`|\.toml|--\w|\b(pool|retirees|mortality|market|yardstick)\.\w")


def scenario_has(form, text):
    expect(form.locator("textarea")).to_have_value(re.compile(re.escape(text)))


def test_the_page_follows_the_browsers_language(browser, address):
    for locale, heading in [("es-CL", "¿Cuánto recibiría"), ("de-DE", "What would")]:
        context = browser.new_context(locale=locale)
        page = context.new_page()
        page.goto(address)
        expect(page.locator("form[data-question]:visible h2")).to_contain_text(heading)
        context.close()


def test_one_household_serves_every_question(page):
    form = question(page, "this household", age=70, balance="50 million", spouse_age="")
    field(form, "sex").select_option("female")
    for words, months in [("How large", ""), ("What if", "contribution_months = 300\n")]:
        form = question(page, words)
        woman = 'sex = "female"\nage = 70\nfund = "D"\nbalance = "50000000 CLP"\n'
        scenario_has(form, f"{woman}{months}\n[house")
    fill(form, runs=10, pool_size=100, fee=1)
    assert "Woman of 70, fund D, balance CLP 50,000,000" in answer(page, form)
    assert tontina.load(FOLDER / "0003-comparison").assumptions["key"].to_list() == ["pool.fee"]


def test_a_what_if_starts_with_no_change_and_asks_for_a_loss(page):
    form = question(page, "What if")
    form.locator("[type=submit]").click()
    expect(form.locator(".fault")).to_have_text("Fill in at least one change.")
    change = form.locator("[data-field=change]")
    for loss in ["25", "-25", "25%"]:
        fill(form, crash=10)
        expect(change).to_contain_text("loses 10%")
        fill(form, crash=loss)
        expect(change).to_have_text("Against the baseline: Every fund loses 25% in 2030.")
    fill(form, crash_year=2300)
    expect(at_field(form, "crash_year")).to_contain_text("a year from 2027 to 2081")
    form.locator("[type=submit]").click()
    expect(field(form, "crash_year")).to_be_focused()
    assert stored() == []


def test_a_reload_and_another_language_keep_the_form_its_file_and_the_answer(page):
    form = question(page, "this household", age=68, balance="1,500 UF", runs=10)
    expect(upload(form, "roster", "nómina.csv", IN_PESOS)).to_contain_text("2 rows of members")
    answer(page, form)
    page.reload()
    expect(page.locator("#excerpt")).to_contain_text("Man of 68")
    page.get_by_role("link", name="Español").click()
    expect(page.locator("#excerpt")).to_contain_text("Hombre de 68 años")
    expect(field(form, "balance")).to_have_value("1.500 UF")
    expect(at_field(form, "roster")).to_contain_text("nómina.csv se leyó así")
    scenario_has(form, 'age = 68\nfund = "D"\nbalance = "1500 UF"')
    question(page, "el país")
    expect(page.locator("#answer")).to_be_hidden()


@pytest.mark.parametrize(
    ("words", "values", "place", "said"),
    [
        ("What if", {"fee": 25}, "fee", "a percentage from 0% to 20%, not 25%"),
        ("What if", {"crash": 150}, "crash", "above 0 and up to 99"),
        ("What if", {"extra_years": "three"}, "extra_years", "Write a number."),
        ("How large", {"age": 97}, "to_age", "“Up to the age of” is 95"),
        ("How large", {"within": 150}, "within", "a percentage from"),
        ("this household", {"age": 115}, "age", "an age from 20 to 110"),
        ("this household", {"spouse_age": 115}, "spouse_age", "an age from 20 to 110"),
        ("this household", {"balance": "mucho"}, "balance", "such as 80 million or 2,000 UF"),
        ("this household", {"balance": "80 million UF"}, "balance", "Check its currency"),
        ("this household", {"pool_size": 0}, "pool_size", "a whole number from 1"),
    ],
)
def test_a_mistake_is_told_at_its_field_and_in_its_units(page, words, values, place, said):
    form = question(page, words, **values)
    fault = at_field(form, place).locator(".fault")
    expect(fault).to_contain_text(said)
    assert not TOML.search(fault.inner_text())


def test_an_unlikely_amount_is_asked_about_and_a_small_one_is_not(page):
    page.get_by_role("link", name="Español").click()
    form = question(page, "este hogar", balance="1.500")
    expect(at_field(form, "balance").locator(".fault")).to_have_text("¿Son 1.500 pesos o 1.500 UF?")
    form.get_by_role("button", name="1.500 UF").click()
    scenario_has(form, 'balance = "1500 UF"')
    for typed, pesos in [("80 millones", 80_000_000), ("3.000.000", 3_000_000)]:
        fill(form, balance=typed)
        scenario_has(form, f'balance = "{pesos} CLP"')
        assert form.locator(".said p").count() == 0
    form = question(page, "el país", poverty_line=300)
    expect(form.locator(".fault")).to_have_text("¿Son 300 pesos o 300.000 pesos?")
    form.get_by_role("button", name="300.000 pesos").click()
    scenario_has(form, 'poverty_line = "300000 CLP/month"')


def test_a_roster_is_in_the_forms_currency_and_a_clash_is_asked_about(page):
    form = question(page, "this household")
    roster = upload(form, "roster", "nomina.csv", IN_PESOS)
    in_uf = f"total balance {125e6 / 39_703.5:,.2f}"
    expect(roster).to_contain_text(in_uf)
    field(form, "currency").select_option("UF")
    expect(roster.locator(".fault")).to_contain_text("another currency")
    assert not TOML.search(roster.inner_text())
    roster.get_by_label("What currency are the balances in?").select_option("CLP")
    expect(roster).to_contain_text(in_uf)


def test_the_choices_that_a_file_needs_are_offered(page):
    form = question(page, "this household")
    tables = upload(form, "male_table", REGULATORS_TABLES)
    choice = tables.get_by_label("Which table is meant?")
    choice.select_option(label=choice.get_by_text(re.compile("CB.2020")).inner_text())
    expect(tables).to_contain_text("was read as")

    rows = 'id,sex,age,balance,fund,count\n1,M,65,"1,500",A,2\n2,M,66,"2,500",C,1\n'
    roster = upload(form, "roster", "members.csv", rows)
    for asked, chosen in [
        ("Is the file to be used as it is?", "count"),
        ("What marks the decimals?", "point"),
        ("What does M stand for?", "female"),
        ("What does “A” stand for?", "C"),
        ("What currency", "UF"),
    ]:
        expect(roster.get_by_label(asked)).to_be_visible()
        assert not TOML.search(roster.inner_text())
        roster.get_by_label(asked).select_option(chosen)
    page.reload()
    expect(roster).to_contain_text("total balance 4,000.00")
    expect(roster.get_by_label("What does M stand for?")).to_have_value("female")


def test_a_file_of_entrants_sets_the_first_year_too(page):
    form = question(page, "the country")
    entrants = upload(form, "entrants", "new.csv", "year,entrants\n2027,90000\n2028,95000\n")
    expect(entrants).to_contain_text("was read as")
    assert "149650" not in form.locator("textarea").input_value()


def test_the_first_click_after_mending_a_field_counts(page):
    form = question(page, "this household", runs=10, pool_size=100, age=650)
    expect(form.locator(".fault")).to_be_visible()
    field(form, "age").fill("66")
    form.locator("[type=submit]").hover()
    # The field is checked as it is left, which is as the button goes down.
    with page.expect_response(re.compile("/check")) as checked:
        page.mouse.down()
    checked.value.finished()
    page.evaluate("new Promise(resolve => requestAnimationFrame(resolve))")
    page.mouse.up()
    expect(page.locator("#answer-name")).to_contain_text("Man of 66")
