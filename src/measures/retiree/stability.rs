//! Whether a payout stays close to what the infinite pool would pay.

use itertools::izip;

use crate::contract::Strategy;
use crate::experience::Experience;
use crate::projection::retiree::{
    Account, Conditions, Flows, Retiree, RetireeCase, Viewpoint, Yardstick,
};
use crate::stats::Sampled;

pub struct Stability {
    yardstick: Yardstick,
    /// By branch: whether the payout has stayed close so far.
    stable: Vec<bool>,
    /// The share of those alive so far for whom it has.
    pub share: Sampled,
    /// What the runs are worth at the yardstick's age. It is 0 until somebody reaches that.
    pub effective_runs: f64,
}

impl Stability {
    pub fn new(yardstick: Yardstick, retiree: &Retiree) -> Self {
        let stable = vec![true; yardstick.runs * retiree.states().len()];
        Self { yardstick, stable, share: Sampled::UNKNOWN, effective_runs: 0.0 }
    }

    /// Takes in a year in which the member can be alive.
    pub fn step(&mut self, year: &Conditions, payouts: &[f64], infinite: &[f64]) {
        let Yardstick { within, to_age, .. } = self.yardstick;
        let age = year.case.retiree.age + year.t as u32;
        if age > to_age {
            return;
        }
        for (stable, payout, infinite) in izip!(&mut self.stable, payouts, infinite) {
            *stable &= *payout >= (1.0 - within) * infinite;
        }
        self.share = year.if_alive_compared.share(self.stable.iter().copied());
        if age == to_age {
            self.effective_runs = year.if_alive_compared.effective_runs();
        }
        year.chances.carry(&mut self.stable);
    }
}

/// A strategy's stability by each of some `yardsticks`, which cover all the runs. It is much quicker
/// than a whole [outcome](super::follow).
pub fn stabilities(
    case: RetireeCase,
    strategy: &Strategy,
    experience: &Experience,
    yardsticks: &[Yardstick],
) -> Vec<Stability> {
    let (retiree, runs) = (case.retiree, experience.runs());
    let legs = case.solved_legs(strategy);
    let mut year = Conditions::new(case, &legs, experience, runs);
    let mut twins = [Viewpoint::Simulated, Viewpoint::Infinite]
        .map(|world| (Account::new(retiree, &legs, world, runs), Flows::default()));
    let mut all: Vec<Stability> =
        yardsticks.iter().map(|&own| Stability::new(own, retiree)).collect();
    let last_age = yardsticks.iter().map(|own| own.to_age).max().unwrap_or(0);
    let years = (retiree.age..=last_age).count().min(experience.years);
    for t in 0..years.min(retiree.pricing_rates.len()) {
        year.load(t);
        if year.if_alive.is_empty() {
            break;
        }
        twins.iter_mut().for_each(|(account, flows)| account.step(&year, flows));
        let [own, infinite] = twins.each_ref().map(|(_, flows)| &flows.payout);
        all.iter_mut().for_each(|stability| stability.step(&year, own, infinite));
    }
    all
}
