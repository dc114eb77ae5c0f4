//! The fairness audit: what each kind of member gains from sharing, per unit of balance at risk.

mod categories;

pub use categories::Categories;

use crate::contract::{Fate, Mortality, State};
use crate::experience::Tally;
use crate::lanes::Lanes;
use crate::population::{Exits, Profile};
use crate::projection::{PointYear, Run};

/// Households are replayed this many at a time. The more there are, the more of them share a point.
const AT_ONCE: usize = 1 << 15;

/// A unit's year under this `fate`, with its state. `None` unless it is in a tontine.
fn of_unit(point: &PointYear, fate: Fate) -> Option<(Tally, State)> {
    let statement = &point.statements[fate.place()];
    let gain = statement.entries.credit[point.lane] - statement.entries.forfeited[point.lane];
    let mut tally = Tally { gain, at_risk: statement.at_risk[point.lane], ..Tally::default() };
    let q = Mortality { member: Lanes::all(point.q.member), spouse: Lanes::all(point.q.spouse) };
    let exits = Exits::expected(point.contract, point.state, q);
    for (chance, statement) in exits.0.iter().zip(point.statements).filter(|own| own.0[0] > 0.0) {
        let loss = statement.released[point.lane];
        tally.expected_loss += chance[0] * loss;
        tally.loss_variance += chance[0] * loss * loss;
    }
    point.contract.is_tontine().then_some((tally, point.state))
}

/// Each category's sums over the years of a run.
pub fn tally(categories: &Categories, run: &mut Run) -> Vec<Tally> {
    let mut tallies = vec![Tally::default(); categories.names.len()];
    let engine = run.engine;
    run.replay(AT_ONCE, |members, replay| {
        let mut lives =
            Vec::from_iter(members.iter().map(|own| (own.entrant.household, Tally::default())));
        replay.project(
            members,
            |member| member.product,
            engine,
            of_unit,
            |owner, t, units, reading| {
                let Some((tally, state)) = *reading else { return };
                let tally = tally.times(units);
                let (household, of_life) = &mut lives[owner];
                *of_life += tally;
                // A widowed spouse goes by their own age.
                let age = household.ages(t)[usize::from(state == State::Spouse)];
                tallies[categories.of_age(age as usize)] += tally;
                if let Some(category) = categories.of_state(state) {
                    tallies[category] += tally;
                }
            },
        );
        for (member, (household, of_life)) in members.iter().zip(lives) {
            tallies[categories.of_premium(member.entrant.premium)] += of_life;
            for category in categories
                .of_profile(Profile { option: member.product as u8, ..household.profile() })
            {
                tallies[category] += of_life;
            }
        }
    });
    tallies
}
