//! A plain single life's balances, per 100 invested, moved through a year in all runs at once. It
//! is the quick form of [`household_account`](super::household_account), and is tested against it.

use itertools::izip;

use super::Retiree;
use super::conditions::Conditions;
use super::credits::Stake;
use super::flows::{Flows, World};
use crate::contract::year::{annuity_payout, with_credit};
use crate::contract::{Contract, Leg, Product, Sharing, Year};
use crate::simd::vectorized;

/// One leg in every run.
struct Holding {
    contract: Contract,
    /// Balances; for an annuity, its payouts once the first year has fixed them.
    amounts: Vec<f64>,
}

pub struct Account {
    world: World,
    holdings: Vec<Holding>,
    /// By run: see [`credits`](super::credits).
    dilution: Vec<f64>,
}

impl Account {
    pub fn new(legs: &[Leg], world: World, runs: usize) -> Self {
        let holding =
            |leg: &Leg| Holding { contract: leg.contract, amounts: vec![100.0 * leg.share; runs] };
        Self { world, holdings: legs.iter().map(holding).collect(), dilution: vec![1.0; runs] }
    }

    /// Each annuity with its payouts.
    pub fn annuities(&self) -> impl Iterator<Item = (Contract, &[f64])> {
        let annuities = self.holdings.iter().filter(|holding| holding.contract.is_annuity());
        annuities.map(|holding| (holding.contract, &holding.amounts[..]))
    }

    /// The balances of each other leg.
    pub fn balances(&self) -> impl Iterator<Item = &[f64]> {
        let accounts = self.holdings.iter().filter(|holding| !holding.contract.is_annuity());
        accounts.map(|holding| &holding.amounts[..])
    }

    pub fn step(
        &mut self,
        retiree: &Retiree,
        sharing: Sharing,
        year: &Conditions,
        flows: &mut Flows,
    ) {
        flows.details = None;
        vectorized(
            #[inline(always)]
            || {
                self.pay_and_grow(retiree, year, flows);
                if self.holdings.iter().any(|holding| holding.contract.is_tontine()) {
                    self.credit(retiree, sharing, year, flows);
                }
            },
        );
    }

    #[inline(always)]
    fn pay_and_grow(&mut self, retiree: &Retiree, year: &Conditions, flows: &mut Flows) {
        let Flows { payout, drawn, bequest, at_risk, .. } = flows;
        [&mut *payout, drawn, bequest, at_risk].into_iter().for_each(|flow| flow.fill(0.0));
        for Holding { contract, amounts } in &mut self.holdings {
            let runs = amounts.len();
            let payout_rates = &year.payout_rates(contract)[..runs];
            let (growth, left) = match contract.product {
                Product::Withdrawal => (&year.growth[..runs], &mut bequest[..runs]),
                Product::Tontine { .. } => (&year.net_growth[..runs], &mut at_risk[..runs]),
                Product::Annuity { loading } => {
                    if year.t == 0 {
                        for (amount, &payout_rate) in amounts.iter_mut().zip(payout_rates) {
                            *amount = annuity_payout(*amount, loading, payout_rate);
                        }
                    }
                    payout.iter_mut().zip(&*amounts).for_each(|(payout, level)| *payout += level);
                    continue;
                }
            };
            let is_deferred = year.t < contract.first_year(retiree.age);
            for (balance, &payout_rate, &net_growth, drawn, left) in
                izip!(amounts, payout_rates, growth, &mut *drawn, left)
            {
                let payout_rate = if is_deferred { 0.0 } else { payout_rate };
                let year = Year { payout_rate, net_growth };
                let at_risk = year.at_risk(*balance);
                *drawn += year.payout(*balance);
                *left += at_risk;
                *balance = at_risk;
            }
        }
        payout.iter_mut().zip(&*drawn).for_each(|(payout, drawn)| *payout += drawn);
    }

    #[inline(always)]
    fn credit(
        &mut self,
        retiree: &Retiree,
        sharing: Sharing,
        year: &Conditions,
        flows: &mut Flows,
    ) {
        let Flows { bequest, at_risk, credit_rate, .. } = flows;
        let weight = year.weight;
        match self.world {
            World::Simulated => {
                let runs = at_risk.len();
                let money = retiree.money();
                let members = year.members.among(0..runs);
                let dilution = &mut self.dilution[..runs];
                let credit_rate = &mut credit_rate[..runs];
                let bequest = &mut bequest[..runs];
                // Until each is replaced by its rate of credit, these are the runs' weights.
                credit_rate.fill(weight);
                if !sharing.is_linear() {
                    for (weight, at_risk) in credit_rate.iter_mut().zip(&*at_risk) {
                        *weight = sharing.weigh(*weight, at_risk * money);
                    }
                }
                for (run, at_risk) in at_risk.iter().enumerate() {
                    let stake = Stake {
                        balance: at_risk * money,
                        weight: credit_rate[run],
                        dilution: dilution[run],
                    };
                    let share = members(run).share_with(stake, sharing);
                    credit_rate[run] = share.credit_rate;
                    bequest[run] += at_risk * share.bequest_rate;
                    dilution[run] = share.dilution;
                }
            }
            World::Infinite => rates_at_scales(sharing, &year.infinite_scales, weight, credit_rate),
            World::MarketOnly => {
                rates_at_scales(sharing, &year.market_only_scales, weight, credit_rate)
            }
        }
        for holding in self.holdings.iter_mut().filter(|holding| holding.contract.is_tontine()) {
            for (balance, &rate) in holding.amounts.iter_mut().zip(&*credit_rate) {
                *balance = with_credit(*balance, rate);
            }
        }
    }
}

/// Sets each run's rate of credit, from its credit per unit of claim.
#[inline(always)]
fn rates_at_scales(sharing: Sharing, scales: &[f64], weight: f64, rates: &mut [f64]) {
    for (rate, &scale) in rates.iter_mut().zip(scales) {
        *rate = sharing.credit_at(scale).rate(weight);
    }
}
