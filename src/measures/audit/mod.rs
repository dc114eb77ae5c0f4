//! The fairness audit: what each kind of member gains from sharing, per unit of balance at risk.

mod categories;

pub use categories::Categories;

use crate::contract::{Holding, State};
use crate::experience::Tally;
use crate::population::{Exits, Profile};
use crate::projection::Run;

/// Each category's sums over the years of a run.
pub fn tally(categories: &Categories, run: &mut Run) -> Vec<Tally> {
    let years = run.years.len();
    let mut tallies = vec![Tally::default(); categories.names.len()];
    run.each_member(|member, replay| {
        let entrant = &member.entrant;
        let mut of_life = Tally::default();
        for part in replay.parts(member, member.product).iter().filter(|part| part.is_pooled) {
            let mut holding = Holding::new(part.share * entrant.premium);
            for (t, state, met) in entrant.fates(years) {
                let chances = Exits::expected(state, replay.mortality(part, state, t));
                let mut tally = Tally::default();
                replay.project(
                    (entrant.household, part),
                    (t, state),
                    holding,
                    #[inline(always)]
                    |fate, statement| {
                        let expected_loss = chances.of(fate) * statement.released;
                        tally.expected_loss += expected_loss;
                        tally.loss_variance += expected_loss * statement.released;
                        if fate == met {
                            tally.gain = statement.credit - statement.forfeited;
                            tally.at_risk = statement.at_risk;
                            holding = statement.closing;
                        }
                    },
                );
                // A widowed spouse goes by their own age.
                let age = entrant.household.ages(t)[usize::from(state == State::Spouse)];
                tallies[categories.of_age(age as usize)] += tally;
                if let Some(category) = categories.of_state(state) {
                    tallies[category] += tally;
                }
                of_life += tally;
            }
        }
        tallies[categories.of_premium(entrant.premium)] += of_life;
        let profile = Profile { option: member.product as u8, ..entrant.household.profile };
        for category in categories.of_profile(profile) {
            tallies[category] += of_life;
        }
    });
    tallies
}
