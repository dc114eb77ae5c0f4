//! The rates of contracts that have a [band](Contract::banded). Each year's follows from the year before's.

use hashbrown::HashMap;

use super::basis::PricingBasis;
use crate::contract::Contract;

#[derive(Default)]
pub struct BandedRates {
    /// By contract and outlook, and then by year.
    rates: HashMap<(usize, usize), Vec<f64>>,
    /// By year: the representative person's q.
    representatives: Vec<Vec<f64>>,
}

impl BandedRates {
    /// Drops the rates of the last run.
    pub fn forget(&mut self) {
        self.rates.clear();
    }

    /// The rate in year `t` of the `contract` that has this number and outlook, from each year's `annuity_rate`.
    pub fn rate(
        &mut self,
        (contract, key): (&Contract, (usize, usize)),
        basis: &dyn PricingBasis,
        annuity_rate: impl Fn(usize) -> f64,
        t: usize,
    ) -> f64 {
        let known = self.representatives.len();
        self.representatives.extend((known..=t).map(|year| basis.representative(year)));
        let rates = self.rates.entry(key).or_default();
        for year in rates.len()..=t {
            let wanted = contract.interest(basis.yields(0, 0, annuity_rate(year)));
            let last = rates.last().copied().or(contract.bounds.last_rate).unwrap_or(wanted);
            rates.push(contract.banded(last, wanted, &self.representatives[year]));
        }
        rates[t]
    }
}
