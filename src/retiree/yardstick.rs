//! A strategy beside itself in the infinite pool: is it stable, and where does its risk come from?

use super::account::{Account, Flows, World};
use super::conditions::Conditions;
use super::{Leg, Panel, Retiree};
use crate::output::Row;
use crate::stats::{Estimate, moments, percentiles};

pub struct Comparison {
    infinite: (Account, Flows),
    market_only: (Account, Flows),
    /// By run: whether the payout has stayed close to the infinite pool's so far.
    stable: Vec<bool>,
}

fn centred(values: &[f64]) -> Vec<f64> {
    let mean = moments(values).0;
    values.iter().map(|value| value - mean).collect()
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
    pub fn new(legs: &[Leg], runs: usize) -> Self {
        let world = |world| (Account::new(legs, world, runs), Flows::new(runs));
        Self {
            infinite: world(World::Infinite),
            market_only: world(World::MarketOnly),
            stable: vec![true; runs],
        }
    }

    /// Moves on a year, in which the simulated pool paid `payouts`.
    pub fn step(&mut self, panel: &Panel, retiree: &Retiree, year: &Conditions, payouts: &[f64]) {
        for (account, flows) in [&mut self.infinite, &mut self.market_only] {
            account.step(retiree, panel.sharing, year, flows);
        }
        if retiree.age + year.t as u32 <= panel.yardstick.to_age {
            for ((stable, payout), infinite) in
                self.stable.iter_mut().zip(payouts).zip(&self.infinite.1.payout)
            {
                *stable &= *payout >= (1.0 - panel.yardstick.within) * infinite;
            }
        }
    }

    pub fn stability(&self) -> Estimate {
        Estimate::share(self.stable.iter().filter(|&&stable| stable).count(), self.stable.len())
    }

    /// Splits this year's variance in order: what the market-only payout explains, what the
    /// infinite pool's adds, and the rest. The parts are never negative and sum to the total.
    pub fn write<'a>(&self, row: Row<'a>, payouts: &[f64]) -> Row<'a> {
        let (infinite, runs) = (&self.infinite.1.payout, self.stable.len());
        let (mut rest, market, mut mortality) =
            (centred(&payouts[..runs]), centred(&self.market_only.1.payout), centred(infinite));
        let (total, noise) = (squares(&rest), 1e-20 * squares(infinite));
        explain(&mut mortality, &market, noise);
        let parts = [
            explain(&mut rest, &market, noise),
            explain(&mut rest, &mortality, noise),
            squares(&rest),
        ];
        let [p5, p50, p95] = percentiles(infinite, [0.05, 0.5, 0.95]);
        let freedom = runs as f64 - 1.0;
        row.number("variance", total / freedom)
            .number("market", parts[0] / freedom)
            .number("systematic_mortality", parts[1] / freedom)
            .number("pool_size", parts[2] / freedom)
            .estimate("infinite_mean", Estimate::of(infinite))
            .number("infinite_p5", p5)
            .number("infinite_p50", p50)
            .number("infinite_p95", p95)
            .int("compared_runs", runs)
    }
}
