//! A household's income in one year: its pensions, the state's, and what else it has. Each person is
//! paid each benefit once.

use super::social_insurance::Award;
use super::state_pension::{StatePension, Taper, Test};
use crate::contract::{ByOwner, Owner, State};
use crate::lanes::Number;

/// What one person has beside the household's pensions, in money a year. It is fixed on retirement.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Means {
    /// The annuity that their own premium would have bought, where the state pension is tested on that.
    pub notional_annuity: f64,
    pub social_insurance: Award,
    pub other_income: f64,
}

/// What the state offers in one year, or in several side by side.
#[derive(Clone, Copy)]
pub struct StateOffer<T> {
    pub year: T,
    pub taper: Taper<T>,
    pub from_age: u32,
    pub test: Test,
}

impl StateOffer<f64> {
    pub fn new(year: i32, state_pension: Option<StatePension>) -> Self {
        let pension = state_pension.unwrap_or(StatePension::NONE);
        Self {
            year: year.into(),
            taper: pension.taper(),
            from_age: pension.from_age,
            test: pension.test,
        }
    }
}

/// All that decides a household's income in one year, but for its pensions. With [`Lanes`](crate::lanes::Lanes)
/// it is of several years. Whether something holds is 1 or 0.
#[derive(Clone, Copy, PartialEq)]
pub struct Situation<T = f64> {
    taper: Taper<T>,
    test: Test,
    alive: ByOwner<T>,
    /// Whether each can claim the state pension.
    claims: ByOwner<T>,
    notional_annuities: ByOwner<T>,
    /// The dead have neither, and nobody has social insurance before its year.
    pub social_insurance: ByOwner<T>,
    other_income: ByOwner<T>,
}

impl Situation {
    pub fn in_state(
        offer: &StateOffer<f64>,
        state: State,
        ages: ByOwner<u32>,
        means: &ByOwner<Means>,
    ) -> Self {
        Self::new(offer, Owner::both(|own| own.is_alive(state).into()), ages.map(f64::from), means)
    }

    pub fn state(&self) -> State {
        match self.alive {
            [0.0, _] => State::Spouse,
            [_, spouse] => State::on_entry(spouse > 0.0),
        }
    }
}

impl<T: Number> Situation<T> {
    #[inline(always)]
    pub fn new(
        offer: &StateOffer<T>,
        alive: ByOwner<T>,
        ages: ByOwner<T>,
        means: &ByOwner<Means>,
    ) -> Self {
        let zero = [T::of(0.0); 2];
        let mut situation = Self {
            taper: offer.taper,
            test: offer.test,
            alive,
            claims: zero,
            notional_annuities: zero,
            social_insurance: zero,
            other_income: zero,
        };
        for person in 0..2 {
            let Means { notional_annuity, social_insurance: award, other_income } = means[person];
            let is_insured = alive[person] * offer.year.reaches(T::of(award.from_year.into()));
            situation.claims[person] =
                alive[person] * ages[person].reaches(T::of(offer.from_age.into()));
            situation.notional_annuities[person] = T::of(notional_annuity);
            situation.social_insurance[person] = is_insured * T::of(award.amount);
            situation.other_income[person] = alive[person] * T::of(other_income);
        }
        situation
    }

    /// Each person's state pension under a `test`, beside the `pensions` that their two contracts pay the household.
    ///
    /// One's own pension counts as the test takes it. A survivor's pension, social insurance and other income count in full.
    #[inline(always)]
    pub fn state_pensions_under(&self, test: Test, pensions: ByOwner<T>) -> ByOwner<T> {
        Owner::both(
            #[inline(always)]
            |person| {
                let (own, partner) = (person as usize, person.other() as usize);
                let own_pension = match test {
                    Test::Reference(_) => self.notional_annuities[own],
                    Test::Paid => pensions[own],
                };
                let survivors = (T::of(1.0) - self.alive[partner]) * pensions[partner];
                let received = survivors + self.social_insurance[own] + self.other_income[own];
                self.claims[own] * self.taper.on(own_pension + received)
            },
        )
    }

    /// The same under the state's own test.
    #[inline(always)]
    pub fn state_pensions(&self, pensions: ByOwner<T>) -> ByOwner<T> {
        self.state_pensions_under(self.test, pensions)
    }

    /// The household's, with these `pensions` and `state_pensions`.
    #[inline(always)]
    pub fn total(&self, pensions: ByOwner<T>, state_pensions: ByOwner<T>) -> T {
        let [members, spouses] = Owner::both(
            #[inline(always)]
            |person| {
                let own = person as usize;
                pensions[own]
                    + state_pensions[own]
                    + self.social_insurance[own]
                    + self.other_income[own]
            },
        );
        members + spouses
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Where the base is so many units, a person gets 100 less that.
    fn state_pensions(test: Test, state: State, ages: ByOwner<u32>) -> ByOwner<f64> {
        let pension =
            StatePension { amount: 100.0, from_age: 65, full_below: 0.0, none_above: 100.0, test };
        let means =
            [1.0, 2.0].map(|notional_annuity| Means { notional_annuity, ..Means::default() });
        Situation::in_state(&StateOffer::new(2027, Some(pension)), state, ages, &means)
            .state_pensions([10.0, 20.0])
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
