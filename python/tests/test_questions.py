"""`size`, `quote`, `compare`, `fit` and `export`, a dict as a scenario, and notebooks."""

import subprocess
from pathlib import Path

import openpyxl
import polars as pl
import pytest

import tontina

DEATHS = Path(__file__).parents[3] / "shared/samples/deaths/ew-male-1961-2011.csv"


def test_a_dict_is_read_as_a_file_in_the_working_folder():
    Path("members.csv").write_text("id,sex,age,balance\n1,male,65,1000\n2,female,60,2000\n")
    Path("same.toml").write_text("base = 'pool-size'\nruns = 9\npool.roster = 'members.csv'")
    keys = {"base": "pool-size", "runs": 9, "pool": {"roster": Path("members.csv")}}
    result = tontina.run(keys)
    assert result.path.name == "scenario"
    assert result.summary.equals(tontina.run("same.toml").summary)
    assert tontina.sweep(keys, {"pool.fee": [0, 0.01]}).difference["case"].unique().to_list() == [2]
    with pytest.raises(tontina.InputError, match="did you mean `runs`"):
        tontina.run({"base": "pool-size", "rns": 9})


def test_sensitivity_takes_the_scenarios_ranges_unless_given_others():
    keys = {"base": "pool-size", "runs": 16, "ranges": {"pool.fee": [0, "1%"]}}
    own = tontina.sensitivity(keys)
    assert own.path.name == "scenario-sensitivity"
    assert own.tornado.select("key", "end", "setting").rows() == [
        ("pool.fee", "low", 0.0),
        ("pool.fee", "high", 0.01),
    ]
    other = tontina.sensitivity(keys, {"pool.size": range(50, 61, 10)})
    assert other.tornado["setting"].to_list() == [50, 60]
    for ends in ["0,1", 0.01, [0.01]]:
        with pytest.raises(tontina.InputError, match=r"low, high|LOW,HIGH"):
            tontina.sensitivity(keys, {"pool.fee": ends})


def test_size_is_the_commands():
    flags = "pool-size --runs 60 --probability 90% --within 0.2 --to-age 90 --out cli"
    subprocess.run(["tontina", "size", *flags.split()], check=True)
    found = tontina.size("pool-size", runs=60, probability=0.9, within="20%", to_age=90)
    assert found["size"].equals(tontina.load("cli")["size"])


def test_a_quote_is_a_frame_of_payments():
    quotes = tontina.quote(sex="male", age=65, balance="80000000 CLP", spouse_age=62)
    annuity = quotes.filter(strategy="renta-vitalicia").row(0, named=True)
    assert annuity["survivor_pension"] == pytest.approx(0.6 * annuity["pension"])
    assert (annuity["currency"], annuity["payments_per_year"]) == ("CLP", 12)
    single = tontina.quote({"base": "chile-2027"}, retiree=2)
    assert single.schema == quotes.schema and single["survivor_pension"].null_count() == 6


def test_a_quote_takes_a_spouses_savings_and_both_partners_months():
    quotes = tontina.quote(
        sex="male",
        age=65,
        balance="80000000 CLP",
        contribution_months=300,
        spouse_age=66,
        spouse_balance="30000000 CLP",
        spouse_contribution_months=240,
    ).row(0, named=True)
    assert 0 < quotes["spouse_pension"] < quotes["pension"]
    assert quotes["social_insurance"] == pytest.approx(2.5 * 39_703.5)
    assert quotes["spouse_social_insurance"] > 2 * 39_703.5


def test_a_fit_can_be_a_scenarios_table():
    fitted = tontina.fit(DEATHS, "cbd", ages=(55, 89), years=(1970, 2011))
    assert fitted["fit"].select("first_age", "first_year").row(0) == (55, 1970)
    assert tontina.run("pool-size", runs=3, set={"mortality.male": fitted.path}).manifest["inputs"]


def test_a_comparison_opens_in_a_spreadsheet_with_its_values_and_formats():
    strategies = {"=cmd()": {"type": "tontine"}}
    a, b = (
        tontina.run("pool-size", runs=50, set={"pool.fee": fee, "strategies": strategies}, out=out)
        for fee, out in [(0, "a"), (0.01, "b")]
    )
    compared = tontina.compare(a, "b")
    income = compared.difference.filter(measure="lifetime_income")
    gap = b.scorecard["lifetime_income"][0] - a.scorecard["lifetime_income"][0]
    assert income["difference"][0] == gap

    book = openpyxl.load_workbook(tontina.export(compared, "book.xlsx"))
    header, *rows = book["Differences"].rows
    rows = [{name.value: cell for name, cell in zip(header, row, strict=True)} for row in rows]
    by_measure = {row["Measure"].value: row for row in rows}
    row = by_measure["Lifetime income"]
    assert row["Change"].value == pytest.approx(gap, rel=1e-14)
    assert row["Change, standard error"].value == pytest.approx(income["difference_se"][0])
    assert (row["Unit"].value, row["Change"].number_format) == ("per 100 invested", "#,##0.00")
    assert by_measure["Worst cut"]["Baseline"].number_format == "0.00%"
    assert (row["Strategy"].value, row["Strategy"].data_type) == ("=cmd()", "s")
    assert list(book["Assumptions that differ"].values)[1][1:] == ("0%", "1%", "pool.fee")
    changes = pl.read_csv(tontina.export(compared, "changes.csv"))
    assert changes.filter(Measure="Lifetime income")["Change"][0] == gap


def test_a_result_shows_its_answer_in_a_notebook():
    changes = {"pool.size": 100, "strategies.<b>": {"type": "pw"}}
    shown = tontina.run("chile-2027", runs=3, set=changes)._repr_html_()
    assert shown.count("<table") == 1 and "350,476" in shown and "scorecard" in shown
    assert shown.count("<div") == shown.count("</div>")
    assert not any(tag in shown for tag in ["<b>", "<script", "<button", " hidden>"])
