//! The `fairness` table, from the audited runs.

use crate::experience::Tally;
use crate::stats::{Sampled, t95};
use crate::table::Table;

/// With fewer expected deaths, the spread between runs misses the deaths that did not happen.
const ENOUGH_DEATHS: f64 = 50.0;

/// How many deaths of equal balances would make forfeitures as steady.
fn expected_deaths(cell: &Tally) -> f64 {
    if cell.loss_variance == 0.0 {
        0.0
    } else {
        cell.expected_loss * cell.expected_loss / cell.loss_variance
    }
}

/// The standard error of a cell's gain that comes from the dimension's cells with too few deaths.
/// It loses its own forfeitures less its share of them, and gains its share of the others'.
fn unseen_error(dimension: &[Tally], own: usize) -> f64 {
    let all: f64 = dimension.iter().map(|cell| cell.expected_loss).sum();
    let share = dimension[own].expected_loss / all;
    let mut variance = 0.0;
    for (place, cell) in dimension.iter().enumerate() {
        if expected_deaths(cell) < ENOUGH_DEATHS {
            let borne = if place == own { 1.0 - share } else { share };
            variance += borne * borne * cell.loss_variance;
        }
    }
    variance.sqrt() / dimension[own].at_risk
}

/// `cells` are each one's dimension and category, and `audits` are by run and cell.
pub fn table(cells: &[(String, String)], audits: &[&Vec<Tally>]) -> Table {
    let mut totals = vec![Tally::default(); cells.len()];
    for audit in audits {
        totals.iter_mut().zip(*audit).for_each(|(total, tally)| *total += *tally);
    }
    let mut table = Table::default();
    let mut first = 0;
    for names in cells.chunk_by(|a, b| a.0 == b.0) {
        let totals = &totals[first..first + names.len()];
        for (own, (dimension, category)) in names.iter().enumerate() {
            if totals[own].at_risk <= 0.0 {
                continue;
            }
            let by_run = || audits.iter().map(|audit| audit[first + own]);
            let gains: Vec<f64> = by_run().map(|tally| tally.gain).collect();
            let balances: Vec<f64> = by_run().map(|tally| tally.at_risk).collect();
            let mut gain = Sampled::ratio(&gains, &balances).estimate();
            let unseen = unseen_error(totals, own);
            if unseen > gain.se {
                gain.se = unseen;
            }
            let margin = t95(audits.len() as f64) * gain.se;
            let deaths = expected_deaths(&totals[own]);
            table
                .row()
                .text("dimension", dimension)
                .text("category", category)
                .estimate("gain", gain)
                .number("low", gain.mean - margin)
                .number("high", gain.mean + margin)
                .number("balance_years", totals[own].at_risk / audits.len() as f64)
                .int("audited_runs", audits.len())
                .number("expected_deaths", deaths)
                .flag("judged", deaths >= ENOUGH_DEATHS);
        }
        first += names.len();
    }
    table
}
