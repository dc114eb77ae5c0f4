//! Results with more in them than a report can draw.

use tontina::Results;

use crate::common::{Lab, assert_says};
use crate::faults::fault;

fn report(lab: &Lab) -> String {
    let report = std::fs::read_to_string(lab.path("out/report.html")).unwrap();
    assert!(report.len() < 25_000_000, "{}", report.len());
    report
}

fn values(key: &str, count: usize) -> String {
    format!("{key}={}", (1..=count).map(|n| n.to_string()).collect::<Vec<_>>().join(","))
}

#[test]
fn a_sweep_of_a_thousand_cases_has_a_report_that_opens() {
    let lab = Lab::new();
    let sweep = |cases: usize, years: &str| {
        let few = ["sweep", "--runs=2", "--set=pool.size=20", "--out=out", "--set", years];
        lab.tontina(&[&few[..], &["--vary", &values("seed", cases)]].concat())
    };
    // The charts are at their largest with whole lives, and the list with the most cases.
    sweep(25, "years=55");
    let with_full_charts = report(&lab);
    assert_says(&with_full_charts, &["24 of the 25 cases"]);
    assert_says(&sweep(1000, "years=1"), &["Random seed: 1000 ", "24 of the 1000 cases"]);
    assert_says(&report(&lab), &["24 of the 1000 cases", "the first 6 of", "Random seed: 517<"]);
    assert!(with_full_charts.len() + report(&lab).len() < 25_000_000);
    let cases = Results::open(lab.path("out")).unwrap().table("scorecard").unwrap().numbers("case");
    assert_eq!(cases.last(), Some(&1000.0));
}

#[test]
fn each_case_of_another_study_keeps_its_own_figures() {
    let lab = Lab::new();
    let last_row = |printed: String| {
        printed
            .lines()
            .take_while(|line| {
                !line.starts_with("Results:") && !line.starts_with("Before you rely")
            })
            .filter(|line| !line.is_empty())
            .last()
            .unwrap()
            .split_whitespace()
            .map(String::from)
            .collect::<Vec<_>>()
    };
    let alone = last_row(lab.tontina(&["run", "natural-fund", "--runs", "9", "--seed", "30"]));
    for format in ["arrow", "parquet"] {
        let sweep = [
            "sweep",
            "natural-fund",
            "--runs",
            "9",
            "--vary",
            &values("seed", 30),
            "--format",
            format,
            "--out",
            "out",
        ];
        assert_eq!(last_row(lab.tontina(&sweep))[3..], alone);
        assert_says(&report(&lab), &["24 of the 30 cases"]);
    }
}

#[test]
fn many_retirees_are_all_in_the_tables_and_the_first_in_the_report() {
    let lab = Lab::new();
    let many = fault("many-retirees.toml");
    lab.tontina(&[
        "run",
        &many,
        "--runs",
        "2",
        "--set",
        "years=3",
        "--histories",
        "0",
        "--out",
        "out",
    ]);
    assert_says(&report(&lab), &["the first 6 of 200 retirees"]);
    let retirees =
        Results::open(lab.path("out")).unwrap().table("scorecard").unwrap().numbers("retiree");
    let wanted: Vec<f64> = (1..=200).flat_map(|retiree| [f64::from(retiree); 100]).collect();
    assert_eq!(retirees, wanted);
}
