//! The fairness audit: what each kind of member gains from sharing, per unit of balance at risk.

mod by_class;
mod cells;
mod tally;

pub use cells::Cells;
pub use tally::Tally;

use super::Run;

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
            let tally =
                Tally::of_year(gain, statement.at_risk, run.lifetimes.rates(t)[member.life]);
            let age = usize::from(member.profile.age) + t - member.entry;
            tallies[cells.of_age(age)] += tally;
            of_life += tally;
        }
        tallies[cells.of_premium(member.premium)] += of_life;
        for cell in cells.of_profile(member.profile) {
            tallies[cell] += of_life;
        }
    });
    tallies
}
