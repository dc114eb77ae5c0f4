//! Where a tontine's payout comes from: the year's return after the fee, its credit, and the fall in
//! the balance.

use itertools::izip;

use super::account::Flows;
use super::conditions::Conditions;
use crate::simd::vectorized;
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

pub struct SourceByRun {
    this_year: Vec<f64>,
    cumulative: Vec<f64>,
}

impl SourceByRun {
    fn close(&mut self, year: &Conditions) -> MeanSource {
        for (cumulative, amount) in self.cumulative.iter_mut().zip(&self.this_year) {
            *cumulative += amount;
        }
        MeanSource {
            this_year: year.if_alive.mean(&self.this_year),
            cumulative: year.if_alive.mean(&self.cumulative),
        }
    }
}

impl Sources<SourceByRun> {
    pub fn new(runs: usize) -> Self {
        let zeros = || SourceByRun { this_year: vec![0.0; runs], cumulative: vec![0.0; runs] };
        Self { capital: zeros(), investment_return: zeros(), survivor_credit: zeros() }
    }

    pub fn step(&mut self, year: &Conditions, flows: &Flows) -> Sources<MeanSource> {
        vectorized(
            #[inline(always)]
            || self.split(year, flows),
        );
        Sources {
            capital: self.capital.close(year),
            investment_return: self.investment_return.close(year),
            survivor_credit: self.survivor_credit.close(year),
        }
    }

    #[inline(always)]
    fn split(&mut self, year: &Conditions, flows: &Flows) {
        for (capital, earned, credit, at_risk, credit_rate, payout, growth) in izip!(
            &mut self.capital.this_year,
            &mut self.investment_return.this_year,
            &mut self.survivor_credit.this_year,
            &flows.at_risk,
            &flows.credit_rate,
            &flows.payout,
            &year.net_growth,
        ) {
            *earned = at_risk - at_risk / growth;
            *credit = at_risk * credit_rate;
            *capital = payout - *earned - *credit;
        }
    }
}
