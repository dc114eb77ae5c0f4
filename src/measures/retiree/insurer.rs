//! What an insurer gains or loses on an annuity, per 100 of premium.
//!
//! It earns the market's annuity rate of the year of sale, and has so many like policies that their
//! deaths are just as the run's true mortality expects. So only systematic mortality is then at risk.

use crate::contract::Leg;
use crate::projection::retiree::{Account, Conditions, Flows, Retiree, Viewpoint};
use crate::stats::{Estimate, Sampled, percentiles_of_runs};

pub struct Insurer {
    /// The premium, less the present value of all that is paid.
    pub gain: Sampled,
    pub gain_p5: Estimate,
    pub gain_p95: Estimate,
    /// The loss that one run in 200 exceeds.
    pub loss_99_5: Estimate,
    /// What a lasting fall of 20% in q adds to that present value.
    pub stress_cost: Estimate,
}

/// An insurer's policies in all runs: as they are, and under the longevity stress.
pub struct AnnuityBook([Account; 2]);

impl AnnuityBook {
    /// `None` unless the `legs` are all annuities.
    pub fn new(retiree: &Retiree, legs: &[Leg], runs: usize) -> Option<Self> {
        let account =
            |is_stressed| Account::new(retiree, legs, Viewpoint::Insurer { is_stressed }, runs);
        legs.iter().all(|leg| leg.contract.is_annuity()).then(|| Self([false, true].map(account)))
    }

    /// `flows` is room to work in.
    pub fn step(&mut self, year: &Conditions, flows: &mut Flows) {
        self.0.iter_mut().for_each(|account| account.step(year, flows));
    }

    /// The few who outlive the study cost their reserves.
    pub fn finish(self) -> Insurer {
        let [costs, stressed] = self.0.map(|account| account.worth());
        let gains = Vec::from_iter(costs.iter().map(|cost| 100.0 * (1.0 - cost)));
        let stress_costs = Vec::from_iter(
            stressed.iter().zip(costs).map(|(stressed, cost)| 100.0 * (stressed - cost)),
        );
        let [worst, gain_p5, gain_p95] = percentiles_of_runs(&gains, [0.005, 0.05, 0.95]);
        Insurer {
            gain: Sampled::mean_of(&gains),
            gain_p5,
            gain_p95,
            loss_99_5: worst.times(-1.0),
            stress_cost: Estimate::of(&stress_costs),
        }
    }
}
