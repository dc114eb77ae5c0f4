//! Years that are small enough to work out by hand. The files in `worked/` are a made-up pool of 12,
//! whose statements come from direct sums.

use super::{HEADER, RETURNS, arguments, rows_of, settled, statement};
use crate::common::{Lab, assert_close, assert_says, printed};

const ROSTER: &str = include_str!("worked/roster.csv");
const DEATHS: &str = include_str!("worked/deaths.csv");
const STATEMENTS: &str = include_str!("worked/statements.csv");
const NOBODY: &str = "id,date\n";

#[test]
fn the_worked_year_holds_to_two_pesos() {
    let lab = Lab::new();
    let results = settled(&lab, ROSTER, DEATHS, &[]);
    for wanted in rows_of(STATEMENTS) {
        let found = statement(&results, wanted["source_id"]);
        for (column, value) in wanted.iter().filter(|cell| *cell.0 != "source_id") {
            assert_close(found.number(column), value.parse().unwrap(), 2.0, (&wanted, column));
        }
        if found.number("closing") > 0.0 {
            let causes = ["change_returns", "change_deaths", "change_table"];
            let whole: f64 = causes.iter().map(|cause| found.number(cause)).product();
            assert_close(
                whole,
                found.number("next_pension") / found.number("pension"),
                1e-12,
                &wanted,
            );
        }
    }
    let totals = results.table("settlement").unwrap();
    assert_close(totals.number("group_gain"), 3.975342, 5e-7, "group gain");
}

#[test]
fn each_cause_moves_only_its_own_factor() {
    let lab = Lab::new();
    let yearly = ["--set", "payments=yearly"];
    let factors = |deaths: &str, more: &[&str]| {
        let own = statement(&settled(&lab, ROSTER, deaths, &[&yearly, more].concat()), "m002");
        ["change_terms", "change_returns", "change_deaths", "change_table"]
            .map(|name| own.number(name))
    };
    let [terms, returns, deaths, table] = factors(NOBODY, &[]);
    assert_eq!([terms, table], [1.0; 2]);
    assert_close(returns, (1.0 - 0.034 - 0.002) / (1.045 - 0.002), 1e-7, "returns");
    // With no credit, a man of 86 loses his chance of dying.
    let factor = |table: &str, age: &str, year: &str| {
        let flags = ["factor", "--sex", "male", "--rate", "0.043", "--table", table, "--age", age];
        printed(&lab.tontina(&[&flags[..], &["--year", year]].concat()), "annuity-due")
    };
    let [now, next] = [factor("CB-H-2020", "86", "2029"), factor("CB-H-2020", "87", "2030")];
    assert_close(deaths, (now - 1.0) * 1.043 / next, 1e-5, "deaths");

    let revised = factors(NOBODY, &["--next", "mortality.male=CB-H-2014"]);
    assert_close(revised[3], next / factor("CB-H-2014", "87", "2030"), 1e-5, "table");
    assert_close(revised[1], returns, 1e-6, "returns beside a new table");
    assert_eq!(revised[2], deaths);
}

#[test]
fn the_new_pension_is_the_one_that_next_year_pays() {
    let lab = Lab::new();
    let products = ["tontina", "guaranteed", "bequest", "smoothed", "account", "annuity", "mixed"];
    let rows = products.map(|name| format!("{name},male,70,90000000,C,{name},68,,\n")).concat();
    let deaths = format!(
        "id,date\n{}",
        ["smoothed", "annuity"].map(|id| format!("{id},2029-06-01\n")).concat()
    );
    let first = settled(
        &lab,
        &format!("{HEADER}\n{rows}"),
        &deaths,
        &["--next", "mortality.male=CB-H-2014"],
    );
    lab.write("nobody.csv", NOBODY);
    let next =
        "settle terms.toml --year 2030 --roster 2029/roster.csv --deaths nobody.csv --out 2030";
    let revised = ["--set", "mortality.male=CB-H-2014"];
    lab.tontina(&[&Vec::from_iter(next.split(' '))[..], &RETURNS, &revised].concat());
    let [first, second] = [first, tontina::Results::open(lab.path("2030")).unwrap()]
        .map(|own| own.table("statements").unwrap());
    assert_eq!(second.texts("source_id"), products);
    assert_eq!(first.numbers("next_pension"), second.numbers("pension"));
    assert_eq!(first.numbers("closing"), second.numbers("opening"));
}

#[test]
fn pensions_paid_after_a_death_that_is_reported_late_are_owed() {
    let lab = Lab::new();
    let roster = format!(
        "{HEADER}\nalone,male,80,9e7,C,tontina,,2020,12000000\ncouple,male,80,9e7,C,tontina,78,2020,9000000\n\
         wife,male,80,9e7,C,tontina,78,2020,9000000\nsure,male,80,9e7,C,guaranteed,,2020,9000000\n\
         prompt,male,80,9e7,C,tontina,,2020,9000000\n"
    );
    let deaths = "id,who,date\nalone,,2027-09-15\ncouple,,2028-09-15\nwife,spouse,2028-09-15\n\
                  sure,,2028-09-15\nprompt,,2029-01-15\n";
    let results = settled(&lab, &roster, deaths, &[]);
    let [alone, couple] = ["alone", "couple"].map(|id| statement(&results, id));
    // Fifteen months and three were paid in earlier years. A widow was due 60% of hers.
    assert_close(alone.number("owed"), 15.0 * 1e6 + alone.number("payout"), 1.0, "alone");
    let first_instalment = 13.0 / 24.0 * couple.number("pension");
    assert_close(couple.number("owed"), 0.4 * (3.0 * 750e3 + first_instalment), 1.0, "couple");
    assert_eq!(
        ["wife", "sure", "prompt"].map(|id| statement(&results, id).number("owed")),
        [0.0; 3]
    );
    assert_eq!(alone.number("forfeited"), alone.number("closing_before_credits"));
    assert_eq!(results.table("settlement").unwrap().number("reported_late"), 4.0);
}

#[test]
fn actual_deaths_stand_beside_the_tables_and_the_range_of_chance() {
    let lab = Lab::new();
    let rows = String::from_iter((0..400).map(|id| format!("{id},male,80,1000000,C,tontina,,,\n")));
    let deaths = String::from_iter((0..31).map(|id| format!("{id},2029-05-20\n")));
    lab.write(
        "flat.csv",
        format!(
            "age,qx\n{}110,1\n",
            String::from_iter((20..110).map(|age| format!("{age},0.05\n")))
        ),
    );
    let flags = [&RETURNS[..], &["--set", "mortality.male=flat.csv"]].concat();
    let said = lab.tontina(&arguments(
        &lab,
        &format!("{HEADER}\n{rows}"),
        &format!("{NOBODY}{deaths}"),
        &flags,
    ));
    // The binomial's 2.5th and 97.5th percentiles.
    assert_says(&said, &["31 deaths were reported, against 20.0 expected: above the 12 to 29"]);
    let results = tontina::Results::open(lab.path("2029")).unwrap();
    let each = statement(&results, "0").number("forfeited");
    let money = results.table("experience").unwrap().filter("measure", "released");
    for (column, deaths, within) in
        [("actual", 31.0, 1e-4), ("expected", 20.0, 1e-4), ("low", 12.0, 0.2), ("high", 29.0, 0.2)]
    {
        assert_close(money.number(column) / each, deaths, within, column);
    }
}

#[test]
fn a_check_lists_the_households_that_differ() {
    let lab = Lab::new();
    let said = |theirs: &str| {
        lab.write("theirs.csv", theirs);
        lab.tontina(&arguments(
            &lab,
            ROSTER,
            DEATHS,
            &[&RETURNS[..], &["--check", "theirs.csv"]].concat(),
        ))
    };
    assert_says(&said(STATEMENTS), &["agree with ours for every household"]);
    let lines = STATEMENTS.lines().filter(|line| !line.starts_with("m009"));
    let theirs = Vec::from_iter(lines).join("\n").replace("13877604.54", "13877704.54");
    assert_says(&said(&theirs), &["by more than CLP 2: 2.", "\"m003\"", "\"m009\""]);
    let check = tontina::Results::open(lab.path("2029")).unwrap().table("check").unwrap();
    assert_eq!(check.texts("source_id"), ["m003", "m009", "m009", "m009"]);
    assert_eq!(check.texts("measure")[0], "survivor_credit");
    assert_close(check.number("gap"), 100.0, 2.0, "gap");
}

#[test]
fn a_members_statement_says_what_came_in_and_why_the_pension_changed() {
    let lab = Lab::new();
    let pages = |lang: &str| {
        settled(&lab, ROSTER, DEATHS, &["--lang", lang]);
        let text = std::fs::read_to_string(lab.path("2029/printed/statements-00001.html")).unwrap();
        Vec::from_iter(text.split("<article>").skip(1).map(String::from))
    };
    let english = pages("en");
    assert_eq!(english.len(), 12);
    assert_says(&english[0], &["m001", "last statement", "-113,744,197"]);
    // 16,929,651 and 14,567,398 a year.
    assert_says(
        &english[1],
        &["CLP 1,410,804 a month", "CLP 1,213,950 a month", "+16.2%", "+25,675,694"],
    );
    assert_says(&english[4], &["surviving spouse", "A death in your household</td><td>-40."]);
    assert!(!english[1].contains("in your household") && !english[1].contains("revised"));
    assert_says(&pages("es")[1], &["Desde enero de 2030", "CLP 1.410.804 al mes"]);
}
