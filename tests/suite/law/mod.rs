//! Chile's pensions as the law pays them, and the choices that it allows.

mod band;
mod deferred;
mod groups;
mod scenarios;
mod social_insurance;
mod state_pension;
mod switch;
mod two_pensions;

use tontina::Table;

use crate::households::simulate;

/// A table of `chile-2027` with these `keys`, from one run of a small pool.
fn today(keys: &str, table: &str) -> Table {
    let small = "base = 'chile-2027'\nruns = 1\npool.size = 10\npool.entrants.payout.immediate = 1";
    simulate(&format!("{small}\n{keys}"), 0).table(table).unwrap()
}
