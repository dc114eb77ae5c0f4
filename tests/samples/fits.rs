//! Fits to the Human Mortality Database's data, against `tests/expected/mortality-fits.csv`.

use serde_json::Value as Json;

use crate::common::expected::rows;
use crate::common::{Lab, assert_close};
use crate::sample;

fn fit(data: &str, exposures: Option<&str>, flags: &[&str]) -> Json {
    let mut arguments = vec!["fit".into(), "--json".into(), sample(&format!("deaths/{data}"))];
    if let Some(name) = exposures {
        arguments.extend(["--exposures".into(), sample(&format!("deaths/{name}"))]);
    }
    let arguments: Vec<&str> =
        arguments.iter().map(String::as_str).chain(flags.iter().copied()).collect();
    serde_json::from_str(&Lab::new().tontina(&arguments)).unwrap()
}

#[test]
fn the_published_figures_hold_to_their_last_digit() {
    let rows = rows("mortality-fits.csv");
    assert_eq!(rows.len(), 10);
    for row in rows {
        let (from, to) = row.text("ages").split_once('-').unwrap();
        let given = ["sex", "years", "model", "link", "clip"]
            .map(|name| format!("--{name}={}", row.text(name)));
        let flags =
            [&["--from", from, "--to", to][..], &given.each_ref().map(String::as_str)].concat();
        let data = row.text("data");
        let exposures = data.contains('*').then(|| data.replace('*', "Exposures"));
        let found = fit(&data.replace('*', "Deaths"), exposures.as_deref(), &flags);
        let decimals = row.text("value").split_once('.').map_or(0, |(_, digits)| digits.len());
        let unit = 0.1_f64.powi(decimals as i32);
        assert_close(
            found[row.text("figure")].as_f64().unwrap(),
            row.number("value"),
            unit,
            &flags,
        );
        assert_eq!(found["converged"], true);
    }
}

#[test]
fn a_whole_country_fits_with_its_missing_cells_and_from_its_rates_too() {
    let flags = ["--model", "lee-carter", "--sex", "male"];
    let [deaths, rates] = ["AUS.Deaths_1x1.txt", "AUS.Mx_1x1.txt"]
        .map(|data| fit(data, Some("AUS.Exposures_1x1.txt"), &flags));
    assert_eq!((&deaths["converged"], &deaths["last_age"]), (&true.into(), &110.into()));
    // The rates are rounded to six decimals.
    assert_close(
        rates["drift"].as_f64().unwrap(),
        deaths["drift"].as_f64().unwrap(),
        0.01,
        "drift",
    );
}

#[test]
fn brazils_pensioners_fit_under_their_own_headers() {
    let lab = Lab::new();
    let path = sample("deaths/brasil-inss-rgps.csv");
    let text = std::fs::read_to_string(&path).unwrap();
    let renamed = lab.write("d.csv", text.replace("idade", "age").replace("obito", "deaths"));
    let [own, renamed] = [path, renamed].map(|file| {
        let data = format!("{{ file = '{file}', rows.grupo = 'total' }}");
        lab.tontina(&["fit", &data, "--model=lee-carter", "--sex=female", "--to=100", "--json"])
    });
    assert_eq!(own, renamed);
    assert_eq!(serde_json::from_str::<Json>(&own).unwrap()["cells"], 36 * 8);
}

#[test]
fn ecuadors_life_tables_are_not_fitted_as_deaths() {
    let file = sample("tables/ecuador-1950-2020.csv");
    Lab::new().refused(&["fit", &file, "--model=lee-carter", "--sex=male"], &["is a life table"]);
}

/// The long table was made from these two files.
#[test]
fn chiles_deaths_fit_over_its_population_as_published() {
    let flags = ["--model=lee-carter", "--sex=female", "--from=50", "--to=99", "--years=1992-2020"];
    let published =
        fit("CHL.Deaths_1x1.txt", Some("../chile-ine-population-1992-2050.csv"), &flags);
    assert_eq!(published, fit("chile-deaths-exposures-1992-2020.csv", None, &flags));
}
