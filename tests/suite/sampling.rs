//! Sobol' sampling against independent draws, and stated errors against the spread over seeds.

use tontina::{RunOptions, Scenario, Table};

use crate::common::assert_close;

/// A couple in a pool of 100, under shocks far stronger than Chile's.
const SHOCKED: [&str; 8] = [
    "pool.size=100",
    "pool.entrants={ age = 65, female_share = 0, fund.D = 1, payout.tontina = 1 }",
    "retirees=[{ sex = 'male', age = 65, fund = 'D', balance = 2000, spouse.age = 62 }]",
    "mortality.shock={ random_walk_sd = 0.06, level_sd = 0.15, improvement_sd = 0.3 }",
    "market.annuity_rate={ mean = 0.0282, sd = 0.01, persistence = 0.8 }",
    "market.estimated_from_years=15",
    "fairness.enabled=false",
    "yardstick.enabled=false",
];

const SCORES: [&str; 8] = [
    "later_payout",
    "below_annuity_probability",
    "lifetime_income",
    "moneys_worth",
    "certainty_equivalent",
    "shortfall_probability",
    "typical_cut",
    "worst_cut",
];

/// Each figure of these `strategies` with its error: the scores, and then the band at 85.
fn figures(settings: &[&str], strategies: &[&str]) -> Vec<(String, f64, f64)> {
    let mut options = RunOptions::default();
    options.histories = 0;
    let scenario = Scenario::load("chile-2027", &[&SHOCKED, settings].concat()).unwrap();
    let results = tontina::simulate(&scenario, &options).unwrap();
    let scorecard = results.table("scorecard").unwrap();
    let at_85 = results.table("summary").unwrap().filter("measure", "payout").filter("age", 85);
    let mut figures = Vec::new();
    for &strategy in strategies {
        let mut add = |table: &Table, columns: &[&str]| {
            let row = table.filter("strategy", strategy);
            for column in columns {
                let error = row.number(&format!("{column}_se"));
                figures.push((format!("{strategy} {column}"), row.number(column), error));
            }
        };
        add(&scorecard, &SCORES);
        add(&at_85, &["p5", "p25", "p50", "p75", "p95"]);
    }
    figures
}

#[test]
fn the_samplings_agree_in_a_small_pool_under_strong_shocks() {
    let strategies = ["tontina", "retiro-programado", "renta-vitalicia"];
    let [sobol, independent] = ["sampling=sobol", "sampling=independent"]
        .map(|sampling| figures(&[sampling, "runs=4096"], &strategies));
    assert_ne!(sobol, independent);
    for ((name, a, a_error), (_, b, b_error)) in sobol.into_iter().zip(independent) {
        assert_close(a, b, 4.0 * a_error.hypot(b_error) + 1e-9, name);
    }
}

/// Over 100 seeds a spread is good to 1 / √198, or 7%, so four such errors are allowed.
#[test]
fn stated_errors_are_the_spread_over_seeds() {
    let tontine = "strategies={ tontina.type = 'tontine' }";
    for sampling in ["sampling=sobol", "sampling=independent"] {
        let of_seed =
            |seed| figures(&[sampling, "runs=256", tontine, &format!("seed={seed}")], &["tontina"]);
        let all = Vec::from_iter((1..=100).map(of_seed));
        for (place, (name, ..)) in all[0].iter().enumerate() {
            let mean = all.iter().map(|own| own[place].1).sum::<f64>() / 100.0;
            let spread = all.iter().map(|own| (own[place].1 - mean).powi(2)).sum::<f64>() / 99.0;
            let stated = all.iter().map(|own| own[place].2.powi(2)).sum::<f64>() / 100.0;
            assert_close((stated / spread).sqrt(), 1.0, 0.28, (sampling, name));
        }
    }
}

/// A withdrawal owes nothing to the pool's luck, which is not spread. Its error should fall about
/// sevenfold, and each error is itself good to 18%.
#[test]
fn sobol_sampling_is_the_default_and_far_more_precise() {
    let [usual, independent] = [&["runs=512"][..], &["runs=512", "sampling=independent"]]
        .map(|settings| figures(settings, &["retiro-programado"]));
    let place = SCORES.iter().position(|&score| score == "lifetime_income").unwrap();
    assert!(usual[place].2 < independent[place].2 / 2.0, "{usual:?} {independent:?}");
}
