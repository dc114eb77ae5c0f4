//! Next year's pensions, and those that each cause of their change leads to in turn.

use super::{
    BLOCK, Observed, Policy, RealBook, RealYear, holdings, in_lanes, prices, sets, statement,
};
use crate::contract::{Fate, Holding, Sharing, Terms};
use crate::lanes::Lanes;
use crate::population::{Exits, StatedHolding};
use crate::projection::catalogue::Catalogue;
use crate::projection::in_force;
use crate::projection::pot::Replayed;
use crate::projection::year::ModelPoints;

/// A household's yearly pension next year. Each takes in one more thing that happened.
#[derive(Clone, Copy, Debug, Default)]
pub struct NextPensions {
    /// If returns and credits had been as the pension assumes, and nobody in the household had died.
    pub as_priced: f64,
    pub after_returns: f64,
    /// With the household's own deaths, and then with the credits that it got.
    pub after_widowhood: f64,
    pub after_deaths: f64,
    /// On next year's table and rate.
    pub actual: f64,
}

/// The pension that is set as a year opens with this `holding`.
fn pension(terms: &Terms, holding: Holding<Lanes>, sharing: &Sharing) -> Lanes {
    let points =
        ModelPoints { terms, holding, growth: Lanes::ONE, at_risk: None, exits: Exits::default() };
    statement(&points, Fate::Dies, sharing, Replayed::Fair).entries.pension
}

impl RealBook<'_> {
    /// Carries each household into the next year with the `closing` balance that its books show, and
    /// pensions that are `rounded`. Returns the households' years, and their policies in the roster's order.
    pub fn close(
        mut self,
        closing: impl Fn(usize) -> f64,
        rounded: impl Fn(f64) -> f64,
    ) -> (Vec<RealYear>, Vec<Policy>) {
        let Observed { design, market, later, later_rates } = self.priced.observed;
        let (t, sharing) = (market.t, &design.sharing);
        let mut unrevised = prices(design, market.annuity_rates, t);
        let mut revised = prices(later, later_rates, t + 1);
        for set in sets(&mut self.policies) {
            let Fate::Survives(next) = set[0].fate else { continue };
            let terms = self.priced.terms(set);
            let in_state = |catalogue: &Catalogue, classes: [u32; _], state| {
                classes.map(|class| catalogue.class(class).by_state[state as usize])
            };
            let (catalogue, classes) = (&self.priced.catalogue, self.priced.classes(set));
            let unwidowed = catalogue.terms(classes, t + 1, &mut unrevised);
            let old = catalogue.terms(in_state(catalogue, classes, next), t + 1, &mut unrevised);
            let classes = in_lanes(set, |policy| self.later_classes[policy.part as usize]);
            let new = self.later.terms(in_state(&self.later, classes, next), t + 1, &mut revised);

            for (lane, policy) in set.iter_mut().enumerate() {
                let place = policy.household as usize;
                let (Holding { balance, unpaid, last_pension }, exact) =
                    (policy.closing, self.years[place].entries.closing);
                policy.carried = StatedHolding {
                    balance: if exact > 0.0 { closing(place) * (balance / exact) } else { 0.0 },
                    pension: rounded(last_pension * new.net_share()[lane]),
                    unpaid,
                };
            }
            let carried = |terms: &Terms| {
                let stated = in_lanes(set, |policy| policy.carried);
                let each = std::array::from_fn(|lane| in_force::holding(stated[lane], terms, lane));
                pension(terms, holdings(each), sharing)
            };
            let tariffs = self.priced.classes(set).map(|class| catalogue.class(class).key.tariff);
            let rates = tariffs.map(|tariff| unrevised.interest(&catalogue.tariffs, tariff, t));
            let assumed_growth = 1.0 + Lanes(rates) + terms.fee;
            let at_level_credits = |points: &ModelPoints<&Terms>, later: &Terms| {
                let fate = Fate::Survives(later.state);
                pension(later, statement(points, fate, sharing, Replayed::Level).closing, sharing)
            };
            let actual = self.priced.points(set, &terms);
            let as_priced = ModelPoints { growth: assumed_growth, at_risk: None, ..actual };
            let steps = [
                at_level_credits(&as_priced, &unwidowed),
                at_level_credits(&actual, &unwidowed),
                at_level_credits(&actual, &old),
                carried(&old),
                carried(&new),
            ];
            for (lane, policy) in set.iter().enumerate() {
                let NextPensions {
                    as_priced,
                    after_returns,
                    after_widowhood,
                    after_deaths,
                    actual,
                } = &mut self.years[policy.household as usize].next;
                let sums = [as_priced, after_returns, after_widowhood, after_deaths, actual];
                sums.into_iter().zip(steps).for_each(|(sum, step)| *sum += step[lane]);
            }
        }
        for block in self.policies.chunks_mut(BLOCK) {
            block.sort_unstable_by_key(|policy| (policy.household, policy.owner, policy.leg));
        }
        (self.years, self.policies)
    }
}
