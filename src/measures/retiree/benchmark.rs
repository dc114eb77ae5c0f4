//! What all of a retiree's strategies are measured against: the plain annuity that the premium
//! would buy, and the value of a level pension.

use crate::contract::{Contract, Factor, Fate, Product, Rate};
use crate::projection::retiree::{Conditions, RetireeCase};
use crate::stats::Sampled;

pub struct Benchmark {
    /// By run, per 100 invested: the plain annuity's pension at the market's rate. It is empty for a
    /// market that has no annuity rate.
    annuity: Vec<f64>,
    /// By run: the expected discounted payments of a reference pension of 1, in the years so far.
    level_pension: Vec<f64>,
}

/// By run, at its first annuity rate.
fn plain_annuity(year: &Conditions) -> Vec<f64> {
    let RetireeCase { valuation, retiree } = year.case;
    let plain =
        Contract::new(Product::PLAIN_ANNUITY, Factor::AnnuityDue, Rate::Market { spread: 0.0 });
    let contract = Contract { benefits: valuation.households.benefits(), ..plain };
    let pensions = year
        .annuity_rates(0)
        .into_iter()
        .flat_map(|rates| (100.0 / retiree.factor(&contract, rates)).0);
    pensions.collect()
}

impl Benchmark {
    pub fn new(runs: usize) -> Self {
        Self { annuity: Vec::new(), level_pension: vec![0.0; runs] }
    }

    /// Takes in a year. Years come in order.
    pub fn add(&mut self, year: &Conditions) {
        let valuation = year.case.valuation;
        if year.t == 0 && valuation.first_annuity_rate.is_some() {
            self.annuity = plain_annuity(year);
        }
        let households = valuation.households;
        let late = households.payments.late();
        let [opening, closing] = [year.t, year.t + 1].map(|t| valuation.preferences.discount(t));
        for (run, value) in self.level_pension.iter_mut().enumerate() {
            for &state in year.chances.states {
                let mut paid = opening * (1.0 - late) * households.share(state);
                state.each_fate(year.chances.mortality(run), |fate, chance| {
                    if let Fate::Survives(next) = fate {
                        paid += closing * chance * late * households.share(next);
                    }
                });
                *value += year.chances.opening[year.chances.branch(run, state)] * paid;
            }
        }
    }

    /// The chance, if the member is alive in this `year`, of a payout under the plain annuity's.
    /// `payouts` are by branch.
    pub fn chance_of_less(&self, year: &Conditions, payouts: &[f64]) -> Sampled {
        if self.annuity.is_empty() {
            return Sampled::UNKNOWN;
        }
        let width = year.chances.width();
        // The margin keeps rounding from putting the plain annuity under itself.
        let is_under =
            |(branch, &payout): (usize, &f64)| payout < self.annuity[branch / width] * (1.0 - 1e-9);
        year.if_alive.share(payouts.iter().enumerate().map(is_under))
    }

    /// The level reference pension that is worth as much as these discounted `amounts`, which are by run.
    pub fn as_pension(&self, amounts: &[f64]) -> Sampled {
        Sampled::ratio(amounts, &self.level_pension)
    }
}
