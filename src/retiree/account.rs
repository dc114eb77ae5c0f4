//! A strategy's balances, per 100 invested, moved through a year in all runs at once.

use super::conditions::Conditions;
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
        Self { payout: zeros(), bequest: zeros(), at_risk: zeros(), credit_rate: zeros() }
    }
}

pub struct Account {
    world: World,
    /// Each leg with its balances; an annuity holds its payout instead.
    legs: Vec<(Leg, Vec<f64>)>,
}

impl Account {
    pub fn new(legs: &[Leg], world: World, runs: usize) -> Self {
        Self { world, legs: legs.iter().map(|leg| (*leg, vec![100.0 * leg.share; runs])).collect() }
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
        let Flows { payout, bequest, at_risk, .. } = flows;
        [&mut *payout, bequest, at_risk].into_iter().for_each(|flow| flow.fill(0.0));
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
            let moved = balances.iter_mut().zip(payout.iter_mut().zip(left));
            for ((balance, (payout, left)), (rate, growth)) in moved.zip(rates.iter().zip(growth)) {
                let paid = *balance * rate * paying;
                *balance = (*balance - paid) * growth;
                *payout += paid;
                *left += *balance;
            }
        }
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
        let (weight, money, estates) = (year.weight, retiree.balance / 100.0, sharing.estates());
        match self.world {
            World::Simulated => {
                let pool = year.released.iter().zip(&year.claims).zip(&year.assets);
                let own = credit_rate.iter_mut().zip(bequest).zip(&*at_risk);
                for (((rate, bequest), balance), ((released, claims), assets)) in own.zip(pool) {
                    // The retiree's own claim joins the pool's; had they died, so would their balance.
                    let own = balance * money;
                    let all_claims = claims + own * weight;
                    // Adding 1 to nothing keeps the division safe without a branch.
                    let claimed = f64::from(all_claims > 0.0);
                    let share = claimed * weight / (all_claims + (1.0 - claimed));
                    let pooled = sharing.pooled();
                    let pot = if pooled > 0.0 && *claims > 0.0 { *assets } else { *released }
                        + pooled * own;
                    *rate = share * pot - claimed * pooled;
                    *bequest += balance
                        * (estates * share * (released + own)
                            + f64::from(claims + estates * all_claims == 0.0));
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
