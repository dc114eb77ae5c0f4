//! A strategy beside itself in the infinite pool: is it stable, and where does its risk come from?

use super::stability::Stability;
use crate::contract::Leg;
use crate::projection::retiree::{Account, Conditions, Flows, Retiree, Viewpoint, Yardstick};
use crate::stats::{Estimate, Sampled, Selector, Weights};

/// One year's variance of the payout, if alive, and its parts, which sum to it.
pub struct Variance {
    pub total: f64,
    pub market: f64,
    pub systematic_mortality: f64,
    pub pool_size: f64,
    /// The payout in the infinite pool.
    pub infinite_mean: Estimate,
    pub infinite_p5: Estimate,
    pub infinite_p50: Estimate,
    pub infinite_p95: Estimate,
    pub compared_runs: usize,
    pub effective_runs: f64,
}

/// The strategy in another pool, on the same draws.
struct Twin {
    account: Account,
    flows: Flows,
}

pub struct Comparison {
    infinite: Twin,
    market_only: Twin,
    runs: usize,
    stability: Stability,
}

/// Deviations from the mean, scaled so that plain sums of squares are the weighted ones.
fn centred(values: &[f64], weights: &Weights) -> Vec<f64> {
    let mean = weights.mean(values).mean;
    values
        .iter()
        .zip(weights.shares())
        .map(|(value, share)| (value - mean) * share.sqrt())
        .collect()
}

fn squares(values: &[f64]) -> f64 {
    values.iter().map(|value| value * value).sum()
}

/// Takes out of `values` what `cause` explains by least squares, and returns its sum of squares.
/// A cause smaller than `noise` is rounding, and explains nothing.
fn explain(values: &mut [f64], cause: &[f64], noise: f64) -> f64 {
    let size = squares(cause);
    if size <= noise {
        return 0.0;
    }
    let slope = values.iter().zip(cause).map(|(value, cause)| value * cause).sum::<f64>() / size;
    values.iter_mut().zip(cause).for_each(|(value, cause)| *value -= slope * cause);
    slope * slope * size
}

impl Comparison {
    pub fn new(retiree: &Retiree, legs: &[Leg], yardstick: Yardstick) -> Self {
        let runs = yardstick.runs;
        let world = |world| Twin {
            account: Account::new(retiree, legs, world, runs),
            flows: Flows::default(),
        };
        Self {
            runs,
            infinite: world(Viewpoint::Infinite),
            market_only: world(Viewpoint::MarketOnly),
            stability: Stability::new(yardstick, retiree),
        }
    }

    /// Moves on a year, in which the simulated pool paid `payouts`.
    pub fn step(&mut self, year: &Conditions, payouts: &[f64]) {
        for Twin { account, flows } in [&mut self.infinite, &mut self.market_only] {
            account.step(year, flows);
        }
        self.stability.step(year, payouts, &self.infinite.flows.payout);
    }

    pub fn stability(&self) -> Sampled {
        self.stability.share.clone()
    }

    /// Splits this year's variance in order: what the market-only payout explains, what the
    /// infinite pool's adds, and the rest. The parts are never negative and sum to the total.
    pub fn variance(
        &self,
        weights: &Weights,
        payouts: &[f64],
        selector: &mut Selector,
    ) -> Variance {
        let infinite = &self.infinite.flows.payout;
        let infinite_mean = weights.mean(infinite).estimate();
        let mut rest = centred(&payouts[..infinite.len()], weights);
        let market = centred(&self.market_only.flows.payout, weights);
        let mut mortality = centred(infinite, weights);
        let total = squares(&rest);
        let noise = 1e-20 * infinite_mean.mean * infinite_mean.mean;
        explain(&mut mortality, &market, noise);
        let by_market = explain(&mut rest, &market, noise);
        let by_mortality = explain(&mut rest, &mortality, noise);
        let [infinite_p5, infinite_p50, infinite_p95] =
            weights.percentiles(infinite, [0.05, 0.5, 0.95], selector);
        let bessel = weights.bessel();
        Variance {
            total: total * bessel,
            market: by_market * bessel,
            systematic_mortality: by_mortality * bessel,
            pool_size: squares(&rest) * bessel,
            infinite_mean,
            infinite_p5,
            infinite_p50,
            infinite_p95,
            compared_runs: self.runs,
            effective_runs: weights.effective_runs(),
        }
    }
}
