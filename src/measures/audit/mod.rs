//! The fairness audit: what each kind of member gains from sharing, per unit of balance at risk.

mod categories;

pub use categories::Categories;

use crate::contract::{Fate, Mortality, State};
use crate::experience::Tally;
use crate::lanes::Lanes;
use crate::population::{Exits, Profile};
use crate::projection::{Member, PointYear, Run};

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
        let mut lives = vec![[Tally::default(); 2]; members.len()];
        replay.project(members, engine, of_unit, |(place, owner), t, units, reading| {
            let Some((tally, state)) = *reading else { return };
            let tally = tally.times(units);
            lives[place][owner as usize] += tally;
            // A survivor goes by their own age.
            let age = members[place].entrant.household.ages(t)[owner.or_survivor(state) as usize];
            tallies[categories.of_age(age as usize)] += tally;
            if let Some(category) = categories.of_state(state) {
                tallies[category] += tally;
            }
        });
        for (Member { entrant, products, .. }, by_owner) in members.iter().zip(lives) {
            for owner in entrant.household.owners() {
                let option = products[owner as usize] as u8;
                let profile = Profile { option, ..entrant.household.profile_of(owner) };
                let of_premium = categories.of_premium(entrant.premium_of(owner));
                for category in categories.of_profile(profile).into_iter().chain([of_premium]) {
                    tallies[category] += by_owner[owner as usize];
                }
            }
        }
    });
    tallies
}
