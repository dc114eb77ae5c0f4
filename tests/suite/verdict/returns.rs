//! Mean returns that are only estimates.

use super::scores;
use crate::common::{Lab, assert_close};
use crate::households::simulate;

const RUNS: usize = 20_000;

fn variance(values: &[f64]) -> f64 {
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    values.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / (values.len() - 1) as f64
}

/// The variance of the log pension after 1 and after 20 years, in a pool where nobody dies early.
fn log_pension_variances(market: &str) -> [f64; 2] {
    let results = simulate(
        &format!(
            "runs = {RUNS}\nyears = 21\nyardstick.runs = 0\nfairness.runs = 0\nmarket = {{ {market} }}
            mortality.table = {{ law = 'gompertz', modal = 150, dispersion = 1 }}
            retirees = [{{ sex = 'male', age = 65 }}]
            pool = {{ size = 20, enrolment = 'closed', entrants = {{ age = 65, balance = 3000 }} }}"
        ),
        0,
    );
    let pool = results.table("pool").unwrap();
    let paid = |t: i32| pool.filter("year", 2021 + t).numbers("paid");
    [1, 20].map(|t| variance(&Vec::from_iter(paid(t).into_iter().map(libm::log))))
}

#[test]
fn a_log_pensions_variance_is_that_of_the_years_plus_that_of_the_estimated_mean() {
    let lab = Lab::new();
    // Months of log return ±0.02, drawn one at a time.
    let month = |m: usize| {
        let growth = libm::expm1(if m.is_multiple_of(2) { 0.02 } else { -0.02 });
        format!("{}-{:02},{growth:.10}\n", 2000 + m / 12, m % 12 + 1)
    };
    let file = lab.write(
        "history.csv",
        String::from_iter(["date,stocks\n".into()].into_iter().chain((0..240).map(month))),
    );
    let history =
        format!("model = 'history', file = '{file}', bootstrap = 'fixed', block_months = 1");
    let jumps = "model = 'jump-diffusion', funds.F = { mu = 0.04, sigma = 0.05, lambda = 4, \
        up_probability = 0.5, eta_up = 40, eta_down = 40 }";
    for (market, yearly) in [
        ("funds.F = { log_mean = 0.03, log_sd = 0.1 }", 0.01),
        (jumps, 0.05 * 0.05 + 4.0 * 2.0 / (40.0 * 40.0)),
        (&history, 12.0 * 0.02 * 0.02),
    ] {
        for (key, years) in [("24", 24.0), ("false", f64::INFINITY)] {
            let found = log_pension_variances(&format!("{market}, estimated_from_years = {key}"));
            for (found, t) in found.into_iter().zip([1.0, 20.0]) {
                // A variance from these runs has a standard error of 1%, and a little more with jumps.
                assert_close(found / (yearly * (t + t * t / years)), 1.0, 0.04, (market, key, t));
            }
        }
    }
}

#[test]
fn todays_chile_draws_the_error_and_prices_without_it() {
    let [uncertain, known] = ["", "market.estimated_from_years = false"].map(|setting| {
        let single = "retirees = [{ sex = 'male', age = 65, fund = 'D', balance = 2000 }]";
        simulate(
            &format!("base = 'chile-2027'\nruns = 1024\npool.size = 500\nyardstick.runs = 0\nfairness.runs = 0\n{single}\n{setting}"),
            0,
        )
    });
    let first = |results| scores(results, "tontina").number("first_payout");
    assert_eq!(first(&uncertain), first(&known));
    let [wide, narrow] = [&uncertain, &known].map(|results| {
        let changes = results.table("changes").unwrap().filter("strategy", "tontina");
        let by_markets = changes.filter("cause", "markets").filter("age", 85);
        libm::log(by_markets.number("cumulative_p95") / by_markets.number("cumulative_p5"))
    });
    // Each width has a standard error of 3%.
    assert_close(wide / narrow, f64::sqrt(1.0 + 20.0 / 24.0), 0.15, "the band's width");
}

#[test]
fn a_true_mean_moves_the_returns_and_not_the_pricing_and_the_verdict_names_it() {
    let lab = Lab::new();
    let run = |setting: &str, out: &str| {
        let flags = ["--runs=32", "--set=pool.size=300", "--set", setting, "--out", out];
        let printed = lab.tontina(&[&["run", "chile-2027"], &flags[..]].concat());
        let scores = tontina::Results::open(lab.path(out)).unwrap().table("scorecard").unwrap();
        (printed, scores.filter("retiree", 1))
    };
    let (_, base) = run("seed=1", "base");
    let (_, foreseen) = run("market.funds.D.mean=2%", "foreseen");
    let (printed, unforeseen) = run("market.funds.D.true_mean=2%", "unforeseen");
    assert_eq!(unforeseen.numbers("first_payout"), base.numbers("first_payout"));
    // Programmed withdrawal is priced on the annuity rate, so it meets just the returns.
    let [own, other, before] = [&unforeseen, &foreseen, &base]
        .map(|scores| scores.filter("strategy", "retiro-programado").number("lifetime_income"));
    assert!(own == other && own < 0.9 * before);
    crate::common::assert_says(
        &printed,
        &[
            "With a true mean return of 2.00% in fund D, where pricing counts on 3.72%",
            "Fund D truly earns a mean of 2%",
        ],
    );
    lab.refused(
        &[
            "check",
            "natural-fund",
            "--set=market.funds={ A = { mean = 0, true_mean = 0, sd = 0 } }",
        ],
        &["only for a pool"],
    );
}
