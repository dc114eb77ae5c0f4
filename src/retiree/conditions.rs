//! One year as a retiree meets it, across all runs.

use super::chances::Chances;
use super::credits::MembersByRun;
use super::flows::World;
use super::terms::{PriceList, Priced};
use super::{Retiree, Valuation};
use crate::contract::year::net_growth;
use crate::contract::{Contract, Leg, State};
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
    pub chances: Chances,
    /// How much each branch counts: while the member lives, for a widowed spouse, and on the last death.
    pub if_alive: Weights,
    pub if_widowed: Weights,
    pub on_death: Weights,
    /// As `if_alive`, among the yardstick's runs.
    pub if_alive_compared: Weights,
    prices: PriceList,
    /// The same without random shocks to mortality, where those move the pricing table.
    unshocked_prices: Option<PriceList>,
}

impl Conditions {
    /// For strategies with these legs, in `runs`, of which the first are `compared` with the yardstick.
    pub fn new<'a>(
        valuation: &Valuation,
        retiree: &Retiree,
        strategies: impl Iterator<Item = &'a [Leg]>,
        runs: usize,
        compared: usize,
    ) -> Self {
        let mut contracts = Vec::new();
        for leg in strategies.flatten() {
            if !contracts.contains(&leg.contract) {
                contracts.push(leg.contract);
            }
        }
        let is_shocked =
            retiree.revised.as_ref().is_some_and(|revised| revised.revision.is_random());
        let prices = |runs| PriceList::new(&contracts, valuation, retiree, runs);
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
            chances: Chances::new(retiree, runs),
            if_widowed: Weights::default(),
            if_alive: Weights::default(),
            on_death: Weights::default(),
            if_alive_compared: Weights::default(),
            prices: prices(Some(runs)),
            unshocked_prices: (is_shocked && compared > 0).then(|| prices(None)),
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
        self.chances.load(t, retiree, valuation.seed, experience);
        self.weigh_runs();
        self.load_growth(retiree, experience);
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
        self.prices.load(t, valuation, retiree, &self.annuity_rate);
        if let Some(prices) = &mut self.unshocked_prices {
            prices.load(t, valuation, retiree, &self.annuity_rate[..self.market_only_scales.len()]);
        }
    }

    fn load_growth(&mut self, retiree: &Retiree, experience: &Experience) {
        let Some(glide) = &retiree.glide else {
            return experience.fill(Series::Growth(retiree.fund), self.t, &mut self.growth);
        };
        self.growth.fill(0.0);
        for (fund, weight) in glide.weights_at(retiree.age as usize + self.t).iter().enumerate() {
            let of_fund = experience.column(Series::Growth(fund), self.t);
            self.growth
                .iter_mut()
                .zip(of_fund)
                .for_each(|(mixed, growth)| *mixed += weight * growth);
        }
    }

    fn weigh_runs(&mut self) {
        let runs = self.growth.len();
        self.if_alive = self.chances.among(runs, State::has_member);
        self.if_alive_compared = self.chances.among(self.infinite_scales.len(), State::has_member);
        if self.chances.width() > 1 {
            self.if_widowed = self.chances.among(runs, |state| state == State::Spouse);
        }
        self.on_death = self.chances.on_last_death();
    }

    /// The terms of any other.
    pub fn priced(&self, contract: &Contract) -> &Priced {
        self.prices.of(contract)
    }

    /// The same as they would be in this `world`.
    pub fn priced_in(&self, world: World, contract: &Contract) -> &Priced {
        match (world, &self.unshocked_prices) {
            (World::MarketOnly, Some(prices)) => prices.of(contract),
            _ => self.priced(contract),
        }
    }
}
