//! A strategy's balances, per 100 invested, moved through a year in all runs at once.

use super::conditions::Conditions;
use super::credits::Stake;
use super::{Leg, Product, Retiree};
use crate::pool::Sharing;
use crate::simd::vectorized;

/// The pool that credits come from.
#[derive(Clone, Copy)]
pub enum World {
    Simulated,
    Infinite,
    /// The infinite pool without random shocks to mortality.
    MarketOnly,
}

/// A year's flows, by run.
pub struct Flows {
    pub payout: Vec<f64>,
    /// The part of it that comes from balances, and not from an insurer.
    pub drawn: Vec<f64>,
    /// What heirs get if the retiree dies this year.
    pub bequest: Vec<f64>,
    /// The tontine legs' balance after growth and before credits.
    pub at_risk: Vec<f64>,
    /// Their rate of credit.
    pub credit_rate: Vec<f64>,
}

impl Flows {
    pub fn new(runs: usize) -> Self {
        let zeros = || vec![0.0; runs];
        Self {
            payout: zeros(),
            drawn: zeros(),
            bequest: zeros(),
            at_risk: zeros(),
            credit_rate: zeros(),
        }
    }
}

pub struct Account {
    world: World,
    /// Each leg with its balances; an annuity holds its payout instead.
    legs: Vec<(Leg, Vec<f64>)>,
    /// By run: see [`credits`](super::credits).
    dilution: Vec<f64>,
}

impl Account {
    pub fn new(legs: &[Leg], world: World, runs: usize) -> Self {
        Self {
            world,
            dilution: vec![1.0; runs],
            legs: legs.iter().map(|leg| (*leg, vec![100.0 * leg.share; runs])).collect(),
        }
    }

    /// Each annuity with its payouts, once the first year has fixed them.
    pub fn annuities(&self) -> impl Iterator<Item = (&Leg, &[f64])> {
        self.legs.iter().filter(|leg| leg.0.is_annuity()).map(|(leg, payouts)| (leg, &payouts[..]))
    }

    /// The balances of each other leg.
    pub fn balances(&self) -> impl Iterator<Item = &[f64]> {
        self.legs.iter().filter(|leg| !leg.0.is_annuity()).map(|leg| &leg.1[..])
    }

    pub fn step(
        &mut self,
        retiree: &Retiree,
        sharing: Sharing,
        year: &Conditions,
        flows: &mut Flows,
    ) {
        vectorized(
            #[inline(always)]
            || {
                self.pay_and_grow(retiree, year, flows);
                if self.legs.iter().any(|leg| leg.0.is_tontine()) {
                    self.credit(retiree, sharing, year, flows);
                }
            },
        );
    }

    #[inline(always)]
    fn pay_and_grow(&mut self, retiree: &Retiree, year: &Conditions, flows: &mut Flows) {
        let Flows { payout, drawn, bequest, at_risk, .. } = flows;
        [&mut *payout, drawn, bequest, at_risk].into_iter().for_each(|flow| flow.fill(0.0));
        for (leg, balances) in &mut self.legs {
            let rates = year.payout_rates(leg);
            let (growth, left) = match leg.product {
                Product::Withdrawal => (&year.growth, &mut *bequest),
                Product::Tontine { .. } => (&year.net_growth, &mut *at_risk),
                Product::Annuity { loading } => {
                    if year.t == 0 {
                        balances
                            .iter_mut()
                            .zip(rates)
                            .for_each(|(level, rate)| *level *= (1.0 - loading) * rate);
                    }
                    payout.iter_mut().zip(&*balances).for_each(|(payout, level)| *payout += level);
                    continue;
                }
            };
            let paying = f64::from(year.t >= leg.first_year(retiree));
            let runs = balances.len();
            let (rates, growth) = (&rates[..runs], &growth[..runs]);
            let (drawn, left) = (&mut drawn[..runs], &mut left[..runs]);
            for (run, balance) in balances.iter_mut().enumerate() {
                let paid = *balance * rates[run] * paying;
                *balance = (*balance - paid) * growth[run];
                drawn[run] += paid;
                left[run] += *balance;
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
                let money = retiree.balance / 100.0;
                let members = year.members.first(runs);
                let dilution = &mut self.dilution[..runs];
                let credit_rate = &mut credit_rate[..runs];
                let bequest = &mut bequest[..runs];
                for (run, at_risk) in at_risk.iter().enumerate() {
                    let stake = Stake { balance: at_risk * money, weight, dilution: dilution[run] };
                    let share = members(run).share_with(stake, sharing);
                    credit_rate[run] = share.credit_rate;
                    bequest[run] += at_risk * share.bequest_rate;
                    dilution[run] = share.dilution;
                }
            }
            World::Infinite | World::MarketOnly => {
                let scales = &year.infinite[usize::from(matches!(self.world, World::MarketOnly))];
                credit_rate
                    .iter_mut()
                    .zip(scales)
                    .for_each(|(rate, scale)| *rate = sharing.credit_at(*scale).rate(weight));
            }
        }
        for (_, balances) in self.legs.iter_mut().filter(|leg| leg.0.is_tontine()) {
            balances
                .iter_mut()
                .zip(&*credit_rate)
                .for_each(|(balance, rate)| *balance *= 1.0 + rate);
        }
    }
}
