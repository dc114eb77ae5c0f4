//! What Sobol' sampling does to the variance of a study's figures, over many seeds.
//!
//! `cargo bench --bench precision -- SCENARIO RUNS [SETTING...]` reports on the scenario's first
//! retiree. `SEEDS` sets how many seeds each sampling gets.

use indexmap::IndexMap;
use itertools::izip;
use tontina::{RunOptions, Scenario, Table};

/// A figure and its stated error, for each seed.
type BySeed = Vec<(f64, f64)>;

/// The opening table's figures that are not on the scorecard: measure, years after entry and column.
const OPENING: [(&str, f64, &str); 4] = [
    ("payout", 20.0, "p50"),
    ("payout", 20.0, "p5"),
    ("survivor_payout", 1.0, "p50"),
    ("survivor_payout", 20.0, "p50"),
];

/// The first retiree's figures that have errors, by strategy and name.
fn figures(scenario: &str, settings: &[String], seeds: u32) -> IndexMap<(String, String), BySeed> {
    let mut all = IndexMap::<_, BySeed>::new();
    let mut options = RunOptions::default();
    options.histories = 0;
    for seed in 1..=seeds {
        let seed = format!("seed={seed}");
        let fixed = [&seed, "fairness.enabled=false", "yardstick.enabled=false"];
        let settings = Vec::from_iter(settings.iter().map(String::as_str).chain(fixed));
        let scenario = Scenario::load(scenario, &settings).unwrap();
        let results = tontina::simulate(&scenario, &options).unwrap();
        let [scorecard, summary] =
            ["scorecard", "summary"].map(|name| results.table(name).unwrap().filter("retiree", 1));
        let mut add = |rows: &Table, name: &str, column: &str| {
            let errors = rows.numbers(&format!("{column}_se"));
            for (strategy, figure, error) in
                izip!(rows.texts("strategy"), rows.numbers(column), errors)
            {
                all.entry((strategy, name.into())).or_default().push((figure, error));
            }
        };
        for column in scorecard.columns().into_iter().filter_map(|name| name.strip_suffix("_se")) {
            add(&scorecard, column, column);
        }
        let first_year = summary.numbers("year").into_iter().fold(f64::INFINITY, f64::min);
        for (measure, years, column) in OPENING {
            let rows = summary.filter("measure", measure).filter("year", first_year + years);
            add(&rows, &format!("{measure} after {years}, {column}"), column);
        }
    }
    all
}

/// The variance over seeds, and the mean of the variances that were stated.
fn variances(by_seed: &BySeed) -> (f64, f64) {
    let count = by_seed.len() as f64;
    let mean = by_seed.iter().map(|own| own.0).sum::<f64>() / count;
    let squares: f64 = by_seed.iter().map(|own| (own.0 - mean) * (own.0 - mean)).sum();
    (squares / (count - 1.0), by_seed.iter().map(|own| own.1 * own.1).sum::<f64>() / count)
}

fn main() {
    let arguments = Vec::from_iter(std::env::args().skip(1).filter(|own| !own.starts_with("--")));
    let [scenario, runs, settings @ ..] = &arguments[..] else {
        return eprintln!("Give a scenario and a number of runs.");
    };
    let seeds = std::env::var("SEEDS").map_or(100, |seeds| seeds.parse().unwrap());
    let [independent, sobol] = ["independent", "sobol"].map(|sampling| {
        let own = [format!("runs={runs}"), format!("sampling={sampling}")];
        figures(scenario, &[settings, &own].concat(), seeds)
    });
    println!("{:<62}{:>18}{:>24}", "", "variance ratio", "stated error / spread");
    for ((strategy, name), by_seed) in &sobol {
        let (spread, stated) = variances(by_seed);
        // A figure that is certain, but for rounding, has no variance to reduce.
        if spread.sqrt() > 1e-9 * by_seed[0].0.abs().max(1.0) {
            let ratio = variances(&independent[&(strategy.clone(), name.clone())]).0 / spread;
            println!("{strategy:<30}{name:<32}{ratio:>18.1}{:>24.2}", (stated / spread).sqrt());
        }
    }
}
