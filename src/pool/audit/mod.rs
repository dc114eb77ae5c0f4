//! The fairness audit: what each kind of member gains from sharing, per unit of balance at risk.

mod by_class;
mod cells;
mod tally;

pub use cells::Cells;
pub use tally::Tally;

use super::Run;
use crate::contract::State;

/// Each cell's sums over the years of a run.
pub fn tally(cells: &Cells, run: &Run) -> Vec<Tally> {
    match run.trace() {
        Some(trace) => by_class::tally(cells, run, trace),
        None => by_member(cells, run),
    }
}

fn by_member(cells: &Cells, run: &Run) -> Vec<Tally> {
    let mut tallies = vec![Tally::default(); cells.names.len()];
    run.each_member(|member| {
        let mut of_life = Tally::default();
        for (t, statement) in run.years_of(member).zip(run.statements(member)) {
            let gain = statement.settlement.credit - statement.settlement.forfeited;
            let mut tally = Tally { gain, at_risk: statement.midyear.at_risk, ..Tally::default() };
            statement.state.each_fate(run.mortality_of(member, t), |fate, chance| {
                tally.add_risk(chance, statement.midyear.split(fate).released);
            });
            // A widowed spouse goes by their own age.
            let widowed = member.spouse.filter(|_| statement.state == State::Spouse);
            let entry_age = widowed.map_or(member.profile.age, |spouse| spouse.age);
            tallies[cells.of_age(usize::from(entry_age) + t - member.entry)] += tally;
            if let Some(cell) = cells.of_state(statement.state) {
                tallies[cell] += tally;
            }
            of_life += tally;
        }
        tallies[cells.of_premium(member.premium)] += of_life;
        for cell in cells.of_profile(member.profile) {
            tallies[cell] += of_life;
        }
    });
    tallies
}
