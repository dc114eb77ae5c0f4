//! What all of a retiree's strategies are measured against: the plain annuity that the premium
//! would buy, and the value of a level pension.

use crate::contract::{ByOwner, ByState, Fate, Owner};
use crate::lanes::LANES;
use crate::projection::retiree::{Conditions, RetireeCase};
use crate::stats::Sampled;

pub struct Benchmark {
    /// By run, per 100 invested: each owner's plain annuity at the market's rate. It is empty for a
    /// market that has no annuity rate.
    annuities: Vec<ByOwner<f64>>,
    /// What the household is paid of a level reference pension of 1.
    shares: ByState<f64>,
    /// By run: the expected discounted payments of a reference pension of 1, in the years so far.
    level_pension: Vec<f64>,
}

/// By run, at its first annuity rate.
fn plain_annuities(year: &Conditions) -> Vec<ByOwner<f64>> {
    let by_lane = |rates| {
        let annuities = year.case.plain_annuities(rates);
        (0..LANES).map(move |lane| annuities.map(|own| own[lane] / year.case.retiree.money()))
    };
    year.annuity_rates(0).into_iter().flat_map(by_lane).collect()
}

impl Benchmark {
    pub fn new(case: RetireeCase, runs: usize) -> Self {
        let shares = case.level_pensions().map(|[member, spouse]| member + spouse);
        Self { annuities: Vec::new(), shares, level_pension: vec![0.0; runs] }
    }

    /// Takes in a year. Years come in order.
    pub fn add(&mut self, year: &Conditions) {
        let valuation = year.case.valuation;
        if year.t == 0 && valuation.first_annuity_rate.is_some() {
            self.annuities = plain_annuities(year);
        }
        let late = valuation.households.payments.late();
        let [opening, closing] = [year.t, year.t + 1].map(|t| valuation.preferences.discount(t));
        for (run, value) in self.level_pension.iter_mut().enumerate() {
            for &state in year.chances.states {
                let mut paid = opening * (1.0 - late) * self.shares[state as usize];
                state.each_fate(year.chances.mortality(run), |fate, chance| {
                    if let Fate::Survives(next) = fate {
                        paid += closing * chance * late * self.shares[next as usize];
                    }
                });
                *value += year.chances.opening[year.chances.branch(run, state)] * paid;
            }
        }
    }

    /// The chance, if the member is alive in this `year`, of a payout under the plain annuity's.
    /// `payouts` are by branch.
    pub fn chance_of_less(&self, year: &Conditions, payouts: &[f64]) -> Sampled {
        if self.annuities.is_empty() {
            return Sampled::UNKNOWN;
        }
        let (states, households) = (year.chances.states, &year.case.valuation.households);
        let is_under = |(branch, &payout): (usize, &f64)| {
            let (annuities, state) =
                (self.annuities[branch / states.len()], states[branch % states.len()]);
            let paid = |owner: Owner| households.share(owner, state) * annuities[owner as usize];
            // The margin keeps rounding from putting the plain annuity under itself.
            payout < (paid(Owner::Member) + paid(Owner::Spouse)) * (1.0 - 1e-9)
        };
        year.if_alive.share(payouts.iter().enumerate().map(is_under))
    }

    /// The level reference pension that is worth as much as these discounted `amounts`, which are by run.
    pub fn as_pension(&self, amounts: &[f64]) -> Sampled {
        Sampled::ratio(amounts, &self.level_pension)
    }
}
