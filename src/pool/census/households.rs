//! The households of a queue that are in one state, laid out for vector instructions.

use crate::contract::{Holding, State};
use crate::pool::entrants::Deaths;
use crate::simd::LANES;

#[derive(Clone, Copy)]
pub struct Household {
    pub holding: Holding,
    pub notional_annuity: f64,
    pub deaths: Deaths,
}

/// What a [steady year](super::steady) reads is kept in columns too. They are filled to whole
/// vectors with NaN, which no comparison picks.
#[derive(Default)]
pub struct Households {
    /// Their balances are those of the column.
    all: Vec<Household>,
    pub balances: Vec<f64>,
    pub notional_annuities: Vec<f64>,
    /// The year of each one's next death.
    pub next_deaths: Vec<f64>,
}

impl Households {
    fn columns(&mut self) -> [&mut Vec<f64>; 3] {
        [&mut self.balances, &mut self.notional_annuities, &mut self.next_deaths]
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    pub fn clear(&mut self) {
        self.all.clear();
        self.columns().into_iter().for_each(Vec::clear);
    }

    #[inline(always)]
    pub fn push(&mut self, household: Household, state: State) {
        let place = self.all.len();
        self.all.push(household);
        let next_death = household.deaths.next(state).into();
        let values = [household.holding.balance, household.notional_annuity, next_death];
        for (column, value) in self.columns().into_iter().zip(values) {
            if column.len() == place {
                column.extend_from_slice(&[f64::NAN; LANES]);
            }
            column[place] = value;
        }
    }

    #[inline(always)]
    pub fn get(&self, place: usize) -> Household {
        let mut household = self.all[place];
        household.holding.balance = self.balances[place];
        household
    }

    #[inline(always)]
    pub fn set(&mut self, place: usize, holding: Holding) {
        self.all[place].holding = holding;
        self.balances[place] = holding.balance;
    }

    /// The last takes its place.
    #[inline(always)]
    pub fn remove(&mut self, place: usize) {
        self.all.swap_remove(place);
        let last = self.all.len();
        for column in self.columns() {
            column[place] = column[last];
            column[last] = f64::NAN;
            column.truncate(last.next_multiple_of(LANES));
        }
    }
}
