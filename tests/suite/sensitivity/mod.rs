//! `tontina sensitivity`, against the runs and comparisons that it stands for.

mod break_even;
mod commands;
mod fewer_runs;
mod lead;
mod mix;
mod tornado;

use tontina::{Results, Table};

use crate::common::Lab;

/// Today's Chile with a small pool, one couple and strong shocks.
const CHILE: &str = "base = 'chile-2027'
    runs = 32
    pool.size = 200
    mortality.shock.random_walk_sd = 0.05
    yardstick.enabled = false
    fairness.enabled = false
    retirees = [{ sex = 'male', age = 65, fund = 'D', balance = '80000000 CLP', spouse = { age = 62 } }]";

/// A fund and an annuity rate that are sure, and a pool so large that its luck is slight.
const RISKLESS: &str = "runs = 32
    start_year = 2027
    years = 46
    yardstick.enabled = false
    fairness.enabled = false
    mortality.table = 'CB-H-2020'
    market = { funds.F = { mean = 0.04, sd = 0 }, annuity_rate.mean = 0.03 }
    pool = { size = 20000, fee = 0.004, entrants = { age = 65, balance = 3000 } }
    retirees = [{ sex = 'male', age = 65 }]
    [strategies]
    tontine.type = 'tontine'
    annuity.type = 'annuity'
    pw = { type = 'pw', spread = 0 }";

/// A lab that has a `scenario` as `s.toml`.
fn lab_with(scenario: &str) -> Lab {
    let lab = Lab::new();
    lab.write("s.toml", scenario);
    lab
}

/// What a `command` on that scenario prints, and its result.
fn done(lab: &Lab, command: &str, flags: &[&str], out: &str) -> (String, Results) {
    let printed = lab.tontina(&[&[command, "s.toml", "--out", out], flags].concat());
    (printed, Results::open(lab.path(out)).unwrap())
}

fn analysis(lab: &Lab, flags: &[&str]) -> (String, Results) {
    done(lab, "sensitivity", flags, "analysis")
}

/// A plain run with one key set.
fn run_at(lab: &Lab, key: &str, value: impl std::fmt::Display) -> Results {
    done(lab, "run", &["--histories=0", &format!("--set={key}={value}")], "moved").1
}

/// The standard error of a sum of figures, each with its sign, from their tables of `batches`.
fn paired_error(parts: &[(f64, Table)], measure: &str) -> f64 {
    let of_batch = |batch: usize| -> f64 {
        parts.iter().map(|(sign, rows)| sign * rows.numbers(measure)[batch]).sum()
    };
    ((0..16).map(|batch| of_batch(batch).powi(2)).sum::<f64>() * 16.0 / 15.0).sqrt()
}
