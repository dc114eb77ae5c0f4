//! What reports and the terminal say, against the tables.

use tontina::{Results, Table};

use crate::common::{Lab, assert_close, assert_says};

const MAN: &str = "retirees=[{ sex = 'male', age = 65, fund = 'D', balance = '80000000 CLP' }]";

/// A yearly amount per 100 invested, as pesos a month from that man's balance.
fn pesos(per_100: f64) -> String {
    let digits = format!("{:.0}", per_100 * 800_000.0 / 12.0);
    let groups = digits.as_bytes().rchunks(3).rev().map(|group| str::from_utf8(group).unwrap());
    groups.collect::<Vec<_>>().join(",")
}

/// A command's result: what it printed, and its report.
struct Said {
    printed: String,
    report: String,
    results: Results,
    _lab: Lab,
}

fn run(scenario: &str, settings: &[&str], lang: &str) -> Said {
    let lab = Lab::new();
    let settings = settings.iter().flat_map(|setting| ["--set", setting]);
    let command = ["run", scenario, "--histories", "0", "--out", "out", "--lang", lang];
    let printed = lab.tontina(&Vec::from_iter(command.into_iter().chain(settings)));
    let report = std::fs::read_to_string(lab.path("out/report.html")).unwrap();
    let report = report.replace("&#x27;", "'").replace("&#39;", "'");
    Said { printed, report, results: Results::open(lab.path("out")).unwrap(), _lab: lab }
}

impl Said {
    fn table(&self, name: &str) -> Table {
        self.results.table(name).unwrap()
    }
}

#[test]
fn the_countrys_people_are_its_cohort_and_its_bill_is_the_same_with_and_without() {
    let said = run("chile-national", &["runs=100", "years=2"], "en");
    let people = said.table("population").filter("product", "all").filter("measure", "people");
    assert_close(
        people.number("mean"),
        217_000.0,
        500.0 + 3.0 * people.number("mean_se"),
        "people",
    );
    let words =
        ["costs the same with and without the tontine", "4.51% in fund C", "annuity rate of 2.82%"];
    assert_says(&said.printed, &words);
    assert_says(&said.report, &words);
}

#[test]
fn a_comparison_has_the_insurers_result_with_a_paired_error() {
    let lab = Lab::new();
    let small = [
        "run",
        "chile-2027",
        "--runs",
        "40",
        "--histories",
        "0",
        "--set",
        "pool.size=200",
        "--set",
        MAN,
    ];
    lab.tontina(&[&small[..], &["--out", "a"]].concat());
    lab.tontina(&[&small[..], &["--set", "mortality.shock.extra_years=3", "--out", "b"]].concat());
    let printed = lab.tontina(&["compare", "a", "b", "--out", "change"]);
    let table =
        |folder: &str, name: &str| Results::open(lab.path(folder)).unwrap().table(name).unwrap();
    let [a, b] =
        ["a", "b"].map(|side| table(side, "insurer").filter("strategy", "renta-vitalicia"));
    let gains = table("change", "difference").filter("measure", "insurer_gain");
    assert!(gains.filter("strategy", "tontina").is_empty());
    let change = gains.filter("strategy", "renta-vitalicia");
    let wanted = b.number("gain") - a.number("gain");
    assert_close(change.number("difference"), wanted, 1e-12, "the change");
    assert!(
        change.number("paired") == 1.0
            && change.number("difference_se") < a.number("gain_se") / 3.0
    );
    assert_says(&printed, &[&format!("in present value, falls by CLP {}", pesos(-12.0 * wanted))]);
}

#[test]
fn a_canadian_study_cites_no_chilean_law_and_says_that_its_table_does_not_improve() {
    let small = ["runs=2", "pool.size=100"];
    assert_says(
        &run("chile-2027", &small, "en").report,
        &["Law 21.735", "the health contribution"],
    );
    let tables = ["mortality.male=CPM2014-male", "mortality.female=CPM2014-female"];
    let dollars = ["money.rates.CAD=55", "money.show=CAD"];
    for canadian in [tables, dollars] {
        for lang in ["en", "es"] {
            assert!(
                !run("chile-2027", &[small, canadian].concat(), lang).report.contains("21.735")
            );
        }
    }
    let said = run("chile-2027", &[small, tables].concat(), "en");
    assert_says(&said.report, &["CPM2014, with no improvement"]);
    let man = ["factor", "--sex", "male", "--age", "65", "--year", "2027"];
    let lab = Lab::new();
    assert!(!lab.tontina(&man).contains("improvement"));
    let printed = lab.tontina(&[&man[..], &["--table", "CPM2014-male"]].concat());
    assert_says(&printed, &["CPM2014-male, with no improvement"]);
}
