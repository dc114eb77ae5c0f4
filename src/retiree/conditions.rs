//! One year as a retiree meets it, across all runs.

use super::credits::MembersByRun;
use super::{Retiree, Valuation};
use crate::contract::year::net_growth;
use crate::contract::{Contract, Factor, Leg, Rate};
use crate::pool::experience::{Experience, Series};
use crate::stats::Weights;

/// Every vector has one number for each run.
pub struct Conditions {
    pub t: usize,
    pub growth: Vec<f64>,
    /// After the pool's fee.
    pub net_growth: Vec<f64>,
    /// What 1 at the year's start, and at its end, is worth on entry at the fund's own returns.
    pub opening_discount: Vec<f64>,
    pub closing_discount: Vec<f64>,
    pub annuity_rate: Vec<f64>,
    pub members: MembersByRun,
    /// The infinite pool's credit per unit of claim, in the yardstick's runs.
    pub infinite_scales: Vec<f64>,
    /// The same without random shocks to mortality.
    pub market_only_scales: Vec<f64>,
    /// The retiree's true q, and their true chance of having lived until now.
    pub mortality: Vec<f64>,
    pub survival: Vec<f64>,
    /// How much each run counts for a figure if alive, and for one on death this year.
    pub if_alive: Weights,
    pub on_death: Weights,
    /// As `if_alive`, among the yardstick's runs.
    pub if_alive_compared: Weights,
    /// The sharing rule's weight on the retiree's balance.
    pub weight: f64,
    /// Payout rates, worked out once for all the legs that use them.
    payout_rates: Vec<((Factor, Rate), Vec<f64>)>,
}

impl Conditions {
    pub fn new<'a>(runs: usize, compared: usize, legs: impl Iterator<Item = &'a Leg>) -> Self {
        let mut payout_rates: Vec<(_, Vec<f64>)> = Vec::new();
        for basis in legs.map(|leg| (leg.contract.factor, leg.contract.rate)) {
            if payout_rates.iter().all(|known| known.0 != basis) {
                payout_rates.push((basis, vec![0.0; runs]));
            }
        }
        let zeros = || vec![0.0; runs];
        Self {
            t: 0,
            growth: zeros(),
            net_growth: zeros(),
            opening_discount: vec![1.0; runs],
            closing_discount: vec![1.0; runs],
            annuity_rate: zeros(),
            members: MembersByRun::default(),
            infinite_scales: vec![0.0; compared],
            market_only_scales: vec![0.0; compared],
            mortality: zeros(),
            survival: vec![1.0; runs],
            if_alive: Weights::default(),
            on_death: Weights::default(),
            if_alive_compared: Weights::default(),
            weight: 0.0,
            payout_rates,
        }
    }

    /// Moves on to year `t`. Years come in order.
    pub fn load(
        &mut self,
        t: usize,
        valuation: &Valuation,
        retiree: &Retiree,
        experience: &Experience,
    ) {
        self.t = t;
        self.survival.iter_mut().zip(&self.mortality).for_each(|(alive, q)| *alive *= 1.0 - q);
        experience.fill(Series::Mortality(retiree.life), t, &mut self.mortality);
        self.weigh_runs();
        experience.fill(Series::Growth(retiree.fund), t, &mut self.growth);
        self.opening_discount.copy_from_slice(&self.closing_discount);
        self.closing_discount
            .iter_mut()
            .zip(&self.growth)
            .for_each(|(discount, growth)| *discount /= growth);
        experience.fill(Series::AnnuityRate, t, &mut self.annuity_rate);
        self.members = MembersByRun::load(t, valuation.sharing, experience);
        experience.fill(Series::Infinite, t, &mut self.infinite_scales);
        experience.fill(Series::MarketOnly, t, &mut self.market_only_scales);
        for (net, gross) in self.net_growth.iter_mut().zip(&self.growth) {
            *net = net_growth(*gross, valuation.fee);
        }
        self.weight = valuation.sharing.weight(retiree.pricing_rates[t]);
        for ((factor, rate), rates) in &mut self.payout_rates {
            let interest =
                |annuity_rate: f64| rate.interest(valuation.yields(retiree, annuity_rate));
            if rate.is_random() {
                for (own, &annuity_rate) in rates.iter_mut().zip(&self.annuity_rate) {
                    *own = interest(annuity_rate);
                }
                factor.payout_rates_by_run(&retiree.pricing_rates, t, rates);
            } else {
                let mut known = [interest(valuation.mean_annuity_rate)];
                factor.payout_rates_by_run(&retiree.pricing_rates, t, &mut known);
                rates.fill(known[0]);
            }
        }
    }

    fn weigh_runs(&mut self) {
        self.if_alive = Weights::new(&self.survival);
        self.if_alive_compared = Weights::new(&self.survival[..self.infinite_scales.len()]);
        let dying: Vec<f64> =
            self.survival.iter().zip(&self.mortality).map(|(alive, q)| alive * q).collect();
        self.on_death = Weights::new(&dying);
        // In a year without deaths, the bequest is what the living would have left.
        if self.on_death.is_empty() {
            self.on_death = self.if_alive.clone();
        }
    }

    /// The chance, in each run, of living through this year.
    pub fn outliving(&self) -> Vec<f64> {
        self.survival.iter().zip(&self.mortality).map(|(alive, q)| alive * (1.0 - q)).collect()
    }

    /// The share of its balance that a contract pays this year, once it has begun to pay.
    pub fn payout_rates(&self, contract: &Contract) -> &[f64] {
        let mut known = self.payout_rates.iter();
        known
            .find(|known| known.0 == (contract.factor, contract.rate))
            .map_or(&[], |known| &known.1)
    }
}
