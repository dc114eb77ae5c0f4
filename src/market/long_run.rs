//! A market's long-run means. They price payouts, so they come from the model and do not move
//! with a study's seed or number of runs.

use libm::log;

use super::{Market, MarketPath, Model};
use crate::random::Purpose;
use crate::sampling::RunSeed;

const YEARS: usize = 400_000;
/// Drawn a part at a time, so that many funds need little memory.
const PARTS: usize = 20;

/// Many simulated years of two funds.
pub struct LongRun {
    /// Each fund's growth, by year.
    growth: [Vec<f64>; 2],
    /// Each fund's simulated mean log growth less its true one, where the model gives that.
    errors: [f64; 2],
}

fn mean_log(growth: impl Iterator<Item = f64>) -> f64 {
    growth.map(log).sum::<f64>() / YEARS as f64
}

impl LongRun {
    pub fn new(market: &Market, funds: [usize; 2], real: bool) -> Self {
        let market = &Market { mean_error: None, stresses: Vec::new(), ..market.clone() };
        let seed = RunSeed::independent(0, 0);
        let mut draws = seed.stream(Purpose::Calibration);
        let mut path = MarketPath::default();
        let mut growth = [Vec::new(), Vec::new()];
        for _ in 0..PARTS {
            market.draw_funds(seed, &mut draws, YEARS / PARTS, &mut path);
            for (t, &inflation) in path.inflation.iter().enumerate() {
                for (growth, fund) in growth.iter_mut().zip(funds) {
                    growth.push(path.growth(t)[fund] * if real { 1.0 } else { inflation });
                }
            }
        }
        let error = |i: usize| {
            let exact = match &market.model {
                Model::Parametric(model) => model.assets.get(funds[i]).map(|fund| fund.mean_log()),
                Model::Bootstrap(model) => model.mean_log(funds[i], real),
                Model::Replay(_) => None,
            };
            exact.map_or(0.0, |exact| mean_log(growth[i].iter().copied()) - exact)
        };
        Self { errors: [error(0), error(1)], growth }
    }

    /// The mean log return of a mix with `share` in the first fund, restored each year.
    ///
    /// The funds' own errors are control variates: they remove nearly all of a mix's, and all of a
    /// single fund's.
    pub fn mean_log_return(&self, share: f64) -> f64 {
        let mix = |first: f64, second: f64| share * first + (1.0 - share) * second;
        let years = self.growth[0].iter().zip(&self.growth[1]);
        mean_log(years.map(|(&first, &second)| mix(first, second)))
            - mix(self.errors[0], self.errors[1])
    }
}
