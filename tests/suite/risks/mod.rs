//! Fitted longevity, revised tables, Chile's market history, and who bears each risk.

mod bearing;
mod calming;
mod fits;
mod fitted;
mod markets;
mod pages;
mod revision;
mod share_values;

use tontina::{Simulation, Table};

use crate::common::assert_close;
use crate::households::simulate;

pub const STRONG: &str = "level_sd = 0.2, improvement_sd = 0.5, random_walk_sd = 0.05, \
    pandemic = { probability = 0.05, multiplier = 1.5 }";

/// The first retiree's mean payout under a strategy, by year.
fn payouts(results: &Simulation, strategy: &str) -> Vec<f64> {
    rows(results, "summary", strategy).filter("measure", "payout").numbers("mean")
}

/// The first retiree's rows under a strategy.
fn rows(results: &Simulation, table: &str, strategy: &str) -> Table {
    results.table(table).unwrap().filter("retiree", 1).filter("strategy", strategy)
}

/// Each founder's rows of `histories`, as their places.
pub fn founders(histories: &Table) -> Vec<Vec<usize>> {
    let [run, member, year] = ["run", "member", "year"].map(|name| histories.numbers(name));
    let places: Vec<usize> = (0..histories.len()).collect();
    let lives = places.chunk_by(|&a, &b| (run[a], member[a]) == (run[b], member[b]));
    lives.filter(|life| year[life[0]] == year[0]).map(Vec::from).collect()
}

/// Checks a `followed` figure against the mean of real members' `values`, each with its run. The
/// retiree meets the same runs, so it should be well within the members' own error.
#[track_caller]
pub fn assert_as_members(followed: f64, values: &[(f64, f64)], what: impl std::fmt::Debug) {
    let count = values.len() as f64;
    let mean = values.iter().map(|(_, value)| value).sum::<f64>() / count;
    let of_run =
        |run: &[(f64, f64)]| run.iter().map(|(_, value)| value - mean).sum::<f64>().powi(2);
    let error = values.chunk_by(|a, b| a.0 == b.0).map(of_run).sum::<f64>().sqrt() / count;
    assert_close(followed, mean, error + 1e-9, what);
}
