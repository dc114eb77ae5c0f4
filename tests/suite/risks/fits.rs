//! `tontina fit --model`, on deaths that are simulated from known parameters.

use rand::SeedableRng;
use rand_distr::{Distribution, Poisson};
use serde_json::Value as Json;
use tontina::Results;

use crate::common::{Lab, assert_close, assert_says};

pub const AGES: std::ops::RangeInclusive<u32> = 55..=89;
const YEARS: std::ops::RangeInclusive<i32> = 1961..=2011;

pub fn a(age: u32) -> f64 {
    -4.7 + 0.1 * f64::from(age - 55)
}

/// They sum to 1, and are three times as large at 55 as at 89.
pub fn b(age: u32) -> f64 {
    (1.5 - f64::from(age - 55) / 34.0) / 35.0
}

/// They sum to 0. The steps are −0.6, and in turn 1.5 more and less.
pub fn k(year: i32) -> f64 {
    -0.6 * f64::from(year - 1986) + 1.5 * (f64::from(year % 2) - 26.0 / 51.0)
}

fn lee_carter(age: u32, year: i32) -> f64 {
    libm::exp(a(age) + b(age) * k(year))
}

/// A long table, with what `deaths` makes of each age and year.
fn table(exposure: f64, mut deaths: impl FnMut(u32, i32) -> f64) -> String {
    let mut text = String::from("year,age,deaths,exposure\n");
    for year in YEARS {
        AGES.for_each(|age| text += &format!("{year},{age},{},{exposure}\n", deaths(age, year)));
    }
    text
}

/// Deaths at exactly their expectation.
pub fn expected_deaths() -> String {
    table(1e5, |age, year| 1e5 * lee_carter(age, year))
}

fn poisson(exposure: f64, rate: fn(u32, i32) -> f64) -> String {
    let mut draws = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    table(exposure, |age, year| {
        Poisson::new(exposure * rate(age, year)).unwrap().sample(&mut draws)
    })
}

fn fit(lab: &Lab, arguments: &[&str]) -> Json {
    serde_json::from_str(&lab.tontina(&[&["fit", "--json"], arguments].concat())).unwrap()
}

fn parameter(lab: &Lab, name: &str) -> Vec<f64> {
    let parameters = Results::open(lab.path("out")).unwrap().table("parameters").unwrap();
    parameters.filter("parameter", name).numbers("value")
}

#[track_caller]
fn assert_all_close(found: &[f64], wanted: Vec<f64>, tolerance: f64) {
    assert_eq!(found.len(), wanted.len());
    found
        .iter()
        .zip(wanted)
        .for_each(|(found, wanted)| assert_close(*found, wanted, tolerance, ""));
}

#[test]
fn lee_carter_is_recovered_exactly_from_expected_deaths_and_closely_from_drawn_ones() {
    // With a million lives in a cell, the errors of a, b and k are about 0.0015, 0.00016 and 0.03.
    for (text, [of_a, of_b, of_k]) in
        [(expected_deaths(), [1e-8; 3]), (poisson(1e6, lee_carter), [0.006, 0.000_64, 0.12])]
    {
        let lab = Lab::new();
        let found =
            fit(&lab, &[&lab.write("d.csv", text), "--model", "lee-carter", "--out", "out"]);
        assert_eq!((&found["converged"], &found["parameters"]), (&true.into(), &119.into()));
        assert_all_close(&parameter(&lab, "a"), AGES.map(a).collect(), of_a);
        assert_all_close(&parameter(&lab, "b"), AGES.map(b).collect(), of_b);
        assert_all_close(&parameter(&lab, "k"), YEARS.map(k).collect(), of_k);
        assert_close(found["drift"].as_f64().unwrap(), -0.6, of_k / 25.0, "drift");
        assert_close(
            found["step_sd"].as_f64().unwrap(),
            1.5 * (50.0_f64 / 49.0).sqrt(),
            of_k,
            "step",
        );
    }
}

#[test]
fn cbd_is_recovered_and_its_deviance_is_what_chance_gives() {
    let rate = |age: u32, year: i32| {
        libm::exp(-3.0 + k(year) / 35.0 + (0.1 - k(year) / 3000.0) * (f64::from(age) - 72.0))
    };
    let lab = Lab::new();
    let found =
        fit(&lab, &[&lab.write("d.csv", poisson(1e6, rate)), "--model", "cbd", "--out", "out"]);
    // The errors are about 0.0012 and 0.0001, and the deviance's is √(2 × 1683) = 58.
    assert_all_close(&parameter(&lab, "k1"), YEARS.map(|y| -3.0 + k(y) / 35.0).collect(), 0.005);
    assert_all_close(&parameter(&lab, "k2"), YEARS.map(|y| 0.1 - k(y) / 3000.0).collect(), 0.0004);
    assert_close(found["deviance"].as_f64().unwrap(), 1785.0 - 102.0, 3.0 * 58.0, "deviance");
}

#[test]
fn cells_without_deaths_count_and_missing_ones_do_not() {
    let sparse = poisson(100.0, lee_carter);
    assert!(sparse.matches(",0,").count() > 100);
    let lab = Lab::new();
    let holed: Vec<&str> = sparse
        .lines()
        .filter(|line| !line.starts_with("1990,"))
        .map(|line| if line.starts_with("1970,60,") { "1970,60,.,100" } else { line })
        .collect();
    let found = fit(
        &lab,
        &[&lab.write("d.csv", holed.join("\n")), "--model", "lee-carter", "--out", "out"],
    );
    assert_eq!((&found["cells"], &found["converged"]), (&(1785 - 36).into(), &true.into()));
    // At the maximum, each age's fitted deaths are its observed ones.
    let residuals = Results::open(lab.path("out")).unwrap().table("residuals").unwrap();
    for age in AGES {
        let total = |column| residuals.filter("age", age).numbers(column).iter().sum::<f64>();
        assert_close(total("fitted_deaths"), total("deaths"), 1e-6, age);
    }
    let report = std::fs::read_to_string(lab.path("out/report.html")).unwrap();
    assert_says(&report, &["are left out: 36", "1990", "Deviance residuals", "uncertain drift"]);
}

/// One of the Human Mortality Database's files, in which the women have the long table's `column`.
fn as_hmd(long: &str, title: &str, column: usize) -> String {
    let mut text = format!(
        "{title} (period 1x1), \tLast modified: 03 Feb 2025;  Methods Protocol: v6 (2017)\n\n  Year  Age  Female  Male  Total\n"
    );
    for line in long.lines().skip(1) {
        let cells: Vec<&str> = line.split(',').collect();
        text += &format!("  {}  {}  {}  .  7\n", cells[0], cells[1], cells[column]);
    }
    text
}

#[test]
fn every_layout_gives_the_long_tables_fit() {
    let lab = Lab::new();
    let long = poisson(1000.5, lee_carter);
    let wanted = fit(&lab, &[&lab.write("long.csv", &long), "--model", "cbd"]);
    let body = long.split_once('\n').unwrap().1;
    let chilean = body.replace(',', ";").replace('.', ",").replace('\n', ";Mujer\r\n");
    lab.write(
        "es.csv",
        format!(
            "Año;Edad;Defunciones;Exposición;Sexo\r\n{chilean}1961;55;1;9;Hombre\r\nFuente: INE"
        ),
    );
    lab.write("deaths.txt", as_hmd(&long, "Utopia, Deaths", 2));
    lab.write("exposures.txt", as_hmd(&long, "Utopia, Exposure to risk", 3));
    for files in [&["es.csv"][..], &["deaths.txt", "--exposures", "exposures.txt"]] {
        assert_eq!(fit(&lab, &[files, &["--model", "cbd", "--sex", "female"]].concat()), wanted);
    }
}

#[test]
fn files_that_cannot_be_fitted_are_refused_by_their_cause() {
    let lab = Lab::new();
    let long = poisson(1000.0, lee_carter);
    lab.write("long.csv", &long);
    lab.write("deaths.txt", as_hmd(&long, "Utopia, Deaths", 2));
    lab.write("exposures.txt", as_hmd(&long, "Utopia, Exposure to risk", 3));
    lab.write("abroad.txt", as_hmd(&long, "Erewhon, Exposure to risk", 3));
    lab.write("cohort.txt", as_hmd(&long, "Utopia, Deaths", 2).replace("period", "cohort"));
    lab.write("twice.csv", long.clone() + "1961,55,1,2\n");
    lab.write("groups.csv", long.replace(",55,", ",55-59,"));
    lab.write("negative.csv", long.replace("1961,55,", "1961,55,-"));
    lab.write("swapped.csv", long.replace("deaths,exposure", "exposure,deaths"));
    lab.write("immortal.csv", long.clone() + "1961,90,0,5\n1962,90,0,5\n");
    for (arguments, words) in [
        ("deaths.txt --sex female", "--exposures"),
        ("deaths.txt --exposures exposures.txt", "choose with --sex"),
        ("exposures.txt --exposures deaths.txt --sex female", "deaths come first"),
        ("deaths.txt --exposures deaths.txt --sex female", "no exposures"),
        ("deaths.txt --exposures abroad.txt --sex female", "Erewhon"),
        ("deaths.txt --exposures exposures.txt --sex male", "3 ages or more"),
        ("cohort.txt --sex female", "year of birth"),
        ("twice.csv", "age 55 in 1961 twice"),
        ("groups.csv", "not a single age"),
        ("negative.csv", "negative"),
        ("swapped.csv", "swapped"),
        ("immortal.csv", "age 90"),
        ("long.csv --from 80 --to 70", "--from is above --to"),
        ("long.csv --years 1900-1950", "no row"),
        ("long.csv --years 2011", "1961-2011"),
        ("long.csv --clip 50", "--clip"),
    ] {
        let arguments: Vec<&str> = arguments.split(' ').collect();
        lab.refused(&[&["fit", "--model", "lee-carter"], &arguments[..]].concat(), &[words]);
    }
    lab.refused(&["fit", "long.csv", "--clip", "3"], &["--model"]);
    lab.refused(&["fit", "long.csv"], &["add --model"]);
    lab.write("mine/notes.txt", "kept");
    lab.refused(&["fit", "long.csv", "--model", "cbd", "--out", "mine"], &["notes.txt"]);
}

#[test]
fn a_fit_with_no_maximum_says_that_it_did_not_converge() {
    // Age 90 has deaths only in the three years with the highest k, which are the same.
    let rows = |year: i32| {
        AGES.map(move |age| format!("{year},{age},{},1e9\n", 1e9 * lee_carter(age, year.max(1963))))
    };
    let oldest = YEARS.map(|year| format!("{year},90,{},10\n", u8::from(year <= 1963)));
    let text: String = YEARS.flat_map(rows).chain(oldest).collect();
    let lab = Lab::new();
    lab.write("d.csv", format!("year,age,deaths,exposure\n{text}"));
    let output = lab.command(&["fit", "d.csv", "--model", "lee-carter"]).output().unwrap();
    assert_says(&String::from_utf8_lossy(&output.stderr), &["did not converge"]);
}
