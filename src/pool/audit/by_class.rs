//! The audit from the ledger's units, without going through any member's years.

use super::cells::Cells;
use super::tally::Tally;
use crate::contract::year::Split;
use crate::contract::{Fate, State, Year};
use crate::pool::Run;
use crate::pool::ledger::Trace;

/// One unit of a class in one year.
#[derive(Clone, Copy, Default)]
struct Unit {
    if_alive: Tally,
    /// What dying adds to the gain.
    on_death: f64,
}

pub fn tally(cells: &Cells, run: &Run, trace: &Trace) -> Vec<Tally> {
    let units = units(run, trace);
    let mut tallies = vec![Tally::default(); cells.names.len()];
    let squares = fill_deciles(cells, run, trace, &units, &mut tallies);
    fill_other_cells(cells, run, trace, &units, &squares, &mut tallies);
    tallies
}

/// By year and class.
fn units(run: &Run, trace: &Trace) -> Vec<Unit> {
    let count = run.pool.classes.count();
    let mut units = vec![Unit::default(); run.years.len() * count];
    for t in 0..run.years.len() {
        let conditions = run.conditions(t);
        let payout_rates = conditions.pricing.payout_rates(t);
        let weights = conditions.pricing.weights(t);
        let rates = run.mortality.members.rates(t);
        let credit = run.years[t].totals.credit;
        for span in conditions.spans {
            for (class, life) in span.places().filter(|&(class, _)| trace.units[t][class] > 0.0) {
                let net_growth = conditions.net_growth.of_class(span.fund, class);
                let year = Year { payout_rate: payout_rates[class], net_growth };
                let at_risk = year.at_risk_of_class(trace.value[t][class]);
                let settle = |fate| {
                    conditions.sharing.settle(&Split::plain(at_risk, fate), weights[life], credit)
                };
                let alive = settle(Fate::Survives(State::Member));
                let dead = settle(Fate::Dies);
                units[t * count + class] = Unit {
                    if_alive: Tally::of_year(alive.credit, at_risk, rates[life]),
                    on_death: dead.credit - alive.credit - dead.forfeited,
                };
            }
        }
    }
    units
}

/// The deciles cut across classes, so they need each member. Returns members' squared units, summed
/// by year and class.
fn fill_deciles(
    cells: &Cells,
    run: &Run,
    trace: &Trace,
    units: &[Unit],
    tallies: &mut [Tally],
) -> Vec<f64> {
    let count = run.pool.classes.count();
    // Running sums over the years turn each member's whole life into two look-ups.
    let mut before = vec![Tally::default(); units.len() + count];
    for (place, unit) in units.iter().enumerate() {
        before[place + count] = before[place];
        before[place + count] += unit.if_alive;
    }
    let mut squares = vec![0.0; units.len() + count];
    run.replay(|t, batch| {
        for (i, &premium) in batch.premium.iter().enumerate() {
            let class = batch.class[i] as usize;
            let held = premium / trace.value[t][class];
            let entry = t * count + class;
            let death = batch.death[i] as usize * count + class;
            let gone = if death < units.len() { death + count } else { death };
            let mut life = before[gone].since(before[entry]);
            life.gain += units.get(death).map_or(0.0, |unit| unit.on_death);
            tallies[cells.of_premium(premium)] += life.times(held, held * held);
            squares[entry] += held * held;
            squares[gone] -= held * held;
        }
    });
    for place in 0..units.len() {
        squares[place + count] += squares[place];
    }
    squares
}

fn fill_other_cells(
    cells: &Cells,
    run: &Run,
    trace: &Trace,
    units: &[Unit],
    squares: &[f64],
    tallies: &mut [Tally],
) {
    let classes = run.pool.classes;
    for (t, spans) in run.pool.spans.iter().enumerate() {
        for (line, span) in spans.iter().enumerate() {
            let mut of_line = Tally::default();
            for class in span.classes.clone().filter(|&class| trace.units[t][class] > 0.0) {
                let place = t * classes.count() + class;
                let held = trace.units[t][class];
                // Taking out a far richer member's square leaves rounding error, which this bounds.
                let squares = squares[place].clamp(0.0, held * held);
                let mut tally = units[place].if_alive.times(held, squares);
                tally.gain += trace.dying[t][class] * units[place].on_death;
                tallies[cells.of_age(classes.age(class % classes.cohorts, t))] += tally;
                of_line += tally;
            }
            for cell in cells.of_profile(classes.profile(line * classes.cohorts, 0)) {
                tallies[cell] += of_line;
            }
        }
    }
}
