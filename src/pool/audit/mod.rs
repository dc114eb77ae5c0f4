//! The fairness audit: what each kind of member gains from sharing, per unit of balance at risk.

mod by_class;
mod by_unit;
mod cells;
mod tally;

pub use cells::Cells;
pub use tally::Tally;

use super::contract_year::ContractYear;
use super::history::History;
use super::offers::{Held, Offer};
use super::{Member, Run};
use crate::contract::{Holding, State};
use crate::population::Profile;

/// Each cell's sums over the years of a run.
pub fn tally(cells: &Cells, run: &Run) -> Vec<Tally> {
    match run.trace() {
        Some(trace) => by_class::tally(cells, run, trace),
        None if run.pool.design.is_linear() => by_unit::tally(cells, run),
        None => by_member(cells, run),
    }
}

fn by_member(cells: &Cells, run: &Run) -> Vec<Tally> {
    let mut tallies = vec![Tally::default(); cells.names.len()];
    let history = run.history();
    run.each_member(|member| {
        for part in member.parts() {
            if let Held::Pooled(cohort) = part.held {
                add_tontine(cells, run, history, member, (cohort, part.share), &mut tallies);
            }
        }
    });
    tallies
}

/// Adds the years of the `share` of a premium that is held in this `cohort`.
fn add_tontine(
    cells: &Cells,
    run: &Run,
    history: History,
    member: &Member,
    (cohort, share): (usize, f64),
    tallies: &mut [Tally],
) {
    let Offer { profile, spouse, .. } = *member.offer;
    let lives = &history.sales.offers.cohorts.all[cohort];
    let mut of_life = Tally::default();
    let mut holding = Holding::new(share * member.premium);
    for (t, state, fate) in member.fates(run.years.len()) {
        let year = history.tontine_year(member, cohort, t, state);
        let midyear = year.open(holding);
        let statement = year.settle(&mut holding, fate);
        let gain = statement.credit - statement.forfeited;
        let tally =
            Tally::of_household(gain, &midyear, state, lives.mortality(run.mortality.rates(t)));
        // A widowed spouse goes by their own age.
        let widowed = spouse.filter(|_| state == State::Spouse);
        let entry_age = widowed.map_or(profile.age, |spouse| spouse.age);
        tallies[cells.of_age(usize::from(entry_age) + t - member.entry)] += tally;
        if let Some(cell) = cells.of_state(state) {
            tallies[cell] += tally;
        }
        of_life += tally;
    }
    tallies[cells.of_premium(member.premium)] += of_life;
    for cell in cells.of_profile(Profile { option: member.product as u8, ..profile }) {
        tallies[cell] += of_life;
    }
}
