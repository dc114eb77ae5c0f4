//! What reports and the terminal say, against the tables.

use tontina::{Results, Table};

use crate::common::{Lab, assert_close, assert_says};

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
