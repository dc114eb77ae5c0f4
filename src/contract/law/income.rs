//! A household's income in one year: its pensions, the state's, and what else it has. Each person is
//! paid each benefit once.

use super::social_insurance::Award;
use super::state_pension::{Base, StatePension};
use crate::contract::{ByOwner, Owner, State};

/// What one person has beside the household's pensions, in money a year. It is fixed on retirement.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Means {
    /// The annuity that their own premium would have bought, where the state pension is tested on that.
    pub notional_annuity: f64,
    pub social_insurance: Award,
    pub other_income: f64,
}

/// All that decides a household's income in one year, but for its pensions.
#[derive(Clone, Copy, PartialEq)]
pub struct Situation {
    pub state: State,
    /// The state pension, for each who is alive and old enough.
    claims: ByOwner<Option<StatePension>>,
    /// The dead have none, and nobody has social insurance before its year.
    means: ByOwner<Means>,
}

impl Situation {
    #[inline(always)]
    pub fn new(
        state_pension: Option<StatePension>,
        state: State,
        (year, ages): (i32, ByOwner<u32>),
        means: ByOwner<Means>,
    ) -> Self {
        let claim = |person: Owner| {
            let is_due = |pension: &StatePension| ages[person as usize] >= pension.from_age;
            state_pension.filter(|pension| person.is_alive(state) && is_due(pension))
        };
        let means_of = |person: Owner| match person.is_alive(state) {
            true if year >= means[person as usize].social_insurance.from_year => {
                means[person as usize]
            }
            true => Means { social_insurance: Award::default(), ..means[person as usize] },
            false => Means::default(),
        };
        Self { state, claims: Owner::both(claim), means: Owner::both(means_of) }
    }

    /// Each person's.
    #[inline(always)]
    pub fn social_insurance(&self) -> ByOwner<f64> {
        Owner::both(|person| self.means[person as usize].social_insurance.amount)
    }

    /// Each person's, beside the `pensions` that their two contracts pay the household.
    #[inline(always)]
    pub fn state_pensions(&self, pensions: ByOwner<f64>) -> ByOwner<f64> {
        Owner::both(
            #[inline(always)]
            |person| {
                let Some(claim) = &self.claims[person as usize] else { return 0.0 };
                let Means { notional_annuity, social_insurance, other_income } =
                    self.means[person as usize];
                let partner = person.other();
                let survivors =
                    if partner.is_alive(self.state) { 0.0 } else { pensions[partner as usize] };
                let own_pension = pensions[person as usize];
                let received = survivors + social_insurance.amount + other_income;
                claim.amount(Base { notional_annuity, own_pension, received })
            },
        )
    }

    /// The household's, with these `pensions` and `state_pensions`.
    #[inline(always)]
    pub fn total(&self, pensions: ByOwner<f64>, state_pensions: ByOwner<f64>) -> f64 {
        let of = |person: usize| {
            let Means { social_insurance, other_income, .. } = self.means[person];
            pensions[person] + state_pensions[person] + social_insurance.amount + other_income
        };
        of(0) + of(1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contract::Test;

    /// Where the base is so many units, a person gets 100 less that.
    fn state_pensions(test: Test, state: State, ages: ByOwner<u32>) -> ByOwner<f64> {
        let pension =
            StatePension { amount: 100.0, from_age: 65, full_below: 0.0, none_above: 100.0, test };
        let means =
            [1.0, 2.0].map(|notional_annuity| Means { notional_annuity, ..Means::default() });
        Situation::new(Some(pension), state, (2027, ages), means).state_pensions([10.0, 20.0])
    }

    #[test]
    fn a_base_has_ones_own_pension_as_the_test_takes_it_and_a_survivors_as_it_is_paid() {
        let by_state = |test| State::ALL.map(|state| state_pensions(test, state, [70, 70]));
        assert_eq!(by_state(Test::Reference(0.0)), [[79.0, 0.0], [99.0, 98.0], [0.0, 88.0]]);
        assert_eq!(by_state(Test::Paid), [[70.0, 0.0], [90.0, 80.0], [0.0, 70.0]]);
    }

    #[test]
    fn each_claims_from_their_own_birthday() {
        assert_eq!(state_pensions(Test::Paid, State::Both, [64, 65]), [0.0, 80.0]);
    }
}
