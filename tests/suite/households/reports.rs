//! What the report of `chile-2027` says and draws.

use std::collections::BTreeMap;

use serde_json::Value as Json;

use crate::common::{Lab, assert_says};

/// The terminal's text, the page's, and its charts.
fn report(arguments: &[&str]) -> (String, String, Vec<Json>) {
    let lab = Lab::new();
    let small = ["--runs", "30", "--set", "pool.size=400", "--histories", "0", "--out", "out"];
    let printed = lab.tontina(&[&["run"], arguments, &small].concat());
    let html = std::fs::read_to_string(lab.path("out/report.html")).unwrap();
    let (page, rest) = html.split_once("<script id=\"charts\" type=\"application/json\">").unwrap();
    let charts = serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap();
    (printed, page.replace("&#x27;", "'"), charts)
}

#[test]
fn it_opens_with_what_the_couple_gets_and_marks_its_assumptions() {
    let (printed, page, _) = report(&["chile-2027"]);
    let (lead, rest) = page.split_once("<aside").unwrap();
    let answer = [
        "Man of 65 with a wife of 62",
        "CLP 80,000,000",
        "CLP a month",
        "392,680",
        "350,476",
        "210,285",
        "Widow at 82",
        "CLP 250,275",
    ];
    assert_says(lead, &answer);
    assert_says(&printed, &answer);
    assert_says(lead, &["Annuity, guaranteed for 15 years"]);
    let caveats = rest.split_once("</details>").unwrap().0;
    assert_says(
        caveats,
        &[
            "Assumptions to confirm",
            "the state pension's amount",
            "the share who are married",
            "Children",
        ],
    );
    assert!(!caveats.contains("single life") && !caveats.contains("paid yearly"));
    assert_says(
        rest,
        &[
            "What each strategy is",
            "Heirs get 30% of the balance",
            "The widow's pension",
            "Who is in the pool",
        ],
    );

    let (printed, page, _) = report(&["chile-2027", "--lang", "es", "--set", "money.show=UF"]);
    assert_says(&printed, &["UF al mes", "8,83"]);
    assert_says(&page, &["Viuda a los 63", "Supuestos por confirmar"]);
}

#[test]
fn a_strategy_keeps_a_colour_that_nothing_else_has() {
    let (_, _, charts) = report(&["chile-2027"]);
    let mut names = BTreeMap::<&str, Vec<&str>>::new();
    for trace in charts.iter().flat_map(|chart| chart["data"].as_array().unwrap()) {
        let colour = trace["line"]["color"].as_str().or(trace["marker"]["color"].as_str()).unwrap();
        names
            .entry(colour.rsplit_once(',').unwrap().0)
            .or_default()
            .push(trace["name"].as_str().unwrap());
    }
    let is_strategy =
        |name: &&str| ["Tontine", "Annuity", "Programmed"].iter().any(|own| name.starts_with(own));
    names.retain(|_, names| names.iter().any(is_strategy));
    assert_eq!(names.len(), 6);
    assert!(names.values().all(|names| names.iter().all(|name| *name == names[0])), "{names:?}");
}

#[test]
fn charts_that_would_show_nothing_are_left_out() {
    let (_, level, _) = report(&["pool-size"]);
    assert!(
        !level.contains("Membership") && !level.contains("Bequest, on") && !level.contains("widow")
    );
    let (_, closed, _) = report(&["chile-2021", "--set", "pool.enrolment=closed"]);
    assert_says(&closed, &["Membership", "Bequest, on"]);
}

#[test]
fn a_sweep_says_that_an_empty_account_pays_nothing() {
    let lab = Lab::new();
    let strategies = "strategies={ten={type='temporal', years=10}}";
    let sweep =
        ["sweep", "pool-size", "--runs", "2", "--vary", "pool.size=5,9", "--set", strategies];
    lab.tontina(&[&sweep[..], &["--out", "out"]].concat());
    let page = std::fs::read_to_string(lab.path("out/report.html")).unwrap();
    assert!(page.contains("At 85, the median pension is 0.00 in each case"));
}
