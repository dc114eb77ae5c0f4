//! Where a tontine's payout comes from: the year's return after the fee, its credit, and the fall in
//! the balance.

use itertools::izip;

use super::conditions::Conditions;
use super::flows::Flows;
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
        let means = MeanSource {
            this_year: year.if_alive.mean(&self.this_year),
            cumulative: year.if_alive.mean(&self.cumulative),
        };
        year.chances.carry(&mut self.cumulative);
        means
    }
}

impl Sources<SourceByRun> {
    pub fn new(branches: usize) -> Self {
        let zeros =
            || SourceByRun { this_year: vec![0.0; branches], cumulative: vec![0.0; branches] };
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
        let earned = self.investment_return.this_year.iter_mut().zip(&flows.at_risk);
        match &flows.details {
            Some(details) => earned
                .zip(&details.invested)
                .for_each(|((earned, at_risk), invested)| *earned = at_risk - invested),
            None => earned
                .zip(&year.net_growth)
                .for_each(|((earned, at_risk), growth)| *earned = at_risk - at_risk / growth),
        }
        for (capital, credit, earned, at_risk, credit_rate, payout) in izip!(
            &mut self.capital.this_year,
            &mut self.survivor_credit.this_year,
            &self.investment_return.this_year,
            &flows.at_risk,
            &flows.credit_rate,
            &flows.payout,
        ) {
            *credit = at_risk * credit_rate;
            *capital = payout - earned - *credit;
        }
    }
}
