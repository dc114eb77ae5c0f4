//! What a verdict rests on, and scores and sentences that mean what they say.

mod returns;
mod scores;
mod sentences;
mod spouses;

use tontina::{Simulation, Table};

/// The first retiree's row of the scorecard under a strategy.
fn scores(results: &Simulation, strategy: &str) -> Table {
    results.table("scorecard").unwrap().filter("retiree", 1).filter("strategy", strategy)
}
