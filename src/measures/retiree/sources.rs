//! Where a tontine's payout comes from: the year's return after the fee, its credit, and the fall in
//! the balance.

use itertools::izip;

use crate::projection::retiree::{Conditions, Flows};
use crate::stats::Estimate;

pub struct Sources<T> {
    pub capital: T,
    pub investment_return: T,
    pub survivor_credit: T,
}

/// If alive.
pub struct MeanSource {
    pub this_year: Estimate,
    pub cumulative: Estimate,
}

/// By branch: one source's sum over the years so far.
pub struct Cumulative(Vec<f64>);

impl Cumulative {
    fn add(&mut self, year: &Conditions, amounts: &[f64]) -> MeanSource {
        self.0.iter_mut().zip(amounts).for_each(|(sum, amount)| *sum += amount);
        let means = MeanSource {
            this_year: year.if_alive.mean(amounts).estimate(),
            cumulative: year.if_alive.mean(&self.0).estimate(),
        };
        year.chances.carry(&mut self.0);
        means
    }
}

impl Sources<Cumulative> {
    pub fn new(branches: usize) -> Self {
        let zeros = || Cumulative(vec![0.0; branches]);
        Self { capital: zeros(), investment_return: zeros(), survivor_credit: zeros() }
    }

    pub fn step(&mut self, year: &Conditions, flows: &Flows) -> Sources<MeanSource> {
        let capital = izip!(&flows.payout, &flows.earned, &flows.credit);
        let capital =
            Vec::from_iter(capital.map(|(payout, earned, credit)| payout - earned - credit));
        Sources {
            capital: self.capital.add(year, &capital),
            investment_return: self.investment_return.add(year, &flows.earned),
            survivor_credit: self.survivor_credit.add(year, &flows.credit),
        }
    }
}
