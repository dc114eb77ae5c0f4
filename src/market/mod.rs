//! Markets: real yearly growth of named funds, inflation and the annuity rate.

mod annuity_rate;
mod block_length;
mod bootstrap;
mod cholesky;
mod glide;
mod history;
mod long_run;
mod mean_error;
mod parametric;
mod replay;

pub use annuity_rate::AnnuityRate;
pub use block_length::automatic_block_length;
pub use bootstrap::{Blocks, Bootstrap};
pub use glide::Glide;
pub use history::{History, Month, bond_return};
pub use long_run::LongRun;
pub use mean_error::MeanError;
pub use parametric::{Asset, Jumps, Parametric};
pub use replay::ReplayedHistory;

use std::ops::RangeInclusive;

use crate::random::{Purpose, Stream, normals};
use crate::sampling::{Components, HORIZON, RunSeed};

/// No fund loses more than 99% in a year, so that a unit of the pool always has a value.
pub const LEAST_GROWTH: f64 = 0.01;

#[derive(Clone, Debug)]
pub enum Model {
    Parametric(Parametric),
    Bootstrap(Bootstrap),
    Replay(ReplayedHistory),
}

impl Model {
    /// The error in its mean returns, if they were estimated from so many `years`. What has happened has none.
    pub fn mean_error(&self, years: f64) -> Option<MeanError> {
        let covariance = match self {
            Self::Parametric(model) => model.log_covariance(),
            Self::Bootstrap(model) => model.log_covariance(),
            Self::Replay(_) => return None,
        };
        Some(MeanError::new(&covariance, years))
    }

    /// The leading components of a run's normal draws: those of the `mean_error`, and then each year's.
    pub fn components(&self, mean_error: Option<&MeanError>) -> Components {
        match self {
            Self::Parametric(model) => {
                let deviation = mean_error.map_or(0.0, |error| 1.0 / error.years.sqrt());
                Components::of_walk(deviation).by(&model.components())
            }
            Self::Bootstrap(_) | Self::Replay(_) => {
                mean_error.map(MeanError::components).unwrap_or_default()
            }
        }
    }
}

/// A fund's return in some years of every run, whatever the model draws.
#[derive(Clone, Debug)]
pub struct Stress {
    /// Counted from the study's first.
    pub years: RangeInclusive<i32>,
    /// One of the model's own series.
    pub fund: usize,
    pub growth: f64,
}

#[derive(Clone, Debug)]
pub struct Market {
    /// The model's own series, then the mixes.
    pub funds: Vec<String>,
    pub model: Model,
    /// `None` where the model's means are taken as known.
    pub mean_error: Option<MeanError>,
    /// As [`Model::components`] gives them.
    pub components: Components,
    /// Weights on the model's series, restored every year.
    pub mixes: Vec<Vec<f64>>,
    pub annuity_rate: Option<AnnuityRate>,
    pub stresses: Vec<Stress>,
}

/// One run's market.
#[derive(Clone, Debug, Default)]
pub struct MarketPath {
    funds: usize,
    /// 1 + the real return, by year and then fund.
    growth: Vec<f64>,
    /// 1 + inflation, by year.
    pub inflation: Vec<f64>,
    pub annuity_rate: Vec<f64>,
}

impl MarketPath {
    /// Each fund's real growth in year `t`.
    pub fn growth(&self, t: usize) -> &[f64] {
        &self.growth[t * self.funds..][..self.funds]
    }
}

impl Market {
    /// The model's own series, without the mixes.
    pub fn own_funds(&self) -> &[String] {
        &self.funds[..self.funds.len() - self.mixes.len()]
    }

    /// Fills the path's funds and inflation. `annuity_rate` gets the part of its normal draw that
    /// the funds explain, and the deviation of the rest is returned.
    fn draw_funds(
        &self,
        seed: RunSeed,
        draws: &mut Stream,
        years: usize,
        path: &mut MarketPath,
    ) -> f64 {
        let funds = self.funds.len();
        let own = self.own_funds().len();
        path.funds = funds;
        path.growth.resize(years * funds, 1.0);
        path.inflation.resize(years, 1.0);
        path.annuity_rate.resize(years, 0.0);
        let mut normals = normals(seed.stream(Purpose::MeanError), own);
        let unexplained = match &self.model {
            Model::Parametric(model) => {
                let jumps = model.draw(draws, years.max(HORIZON), &mut normals);
                seed.spread(Purpose::Market, &self.components, &mut normals);
                model.fill(&normals[own..], &jumps, path)
            }
            Model::Bootstrap(model) => {
                seed.spread(Purpose::Market, &self.components, &mut normals);
                model.draw(draws, path)
            }
            Model::Replay(model) => model.fill(path),
        };
        let lasting = self.mean_error.as_ref().map_or(Vec::new(), |own| own.multipliers(&normals));
        for (t, year) in (0..).zip(path.growth.chunks_exact_mut(funds)) {
            let (own, mixed) = year.split_at_mut(own);
            own.iter_mut().zip(&lasting).for_each(|(growth, error)| *growth *= error);
            for stress in self.stresses.iter().filter(|stress| stress.years.contains(&t)) {
                own[stress.fund] = stress.growth;
            }
            own.iter_mut().for_each(|growth| *growth = growth.max(LEAST_GROWTH));
            for (growth, weights) in mixed.iter_mut().zip(&self.mixes) {
                *growth = weighted(weights, own);
            }
        }
        unexplained
    }

    pub fn draw(&self, seed: RunSeed, years: usize, path: &mut MarketPath) {
        let unexplained = self.draw_funds(seed, &mut seed.stream(Purpose::Market), years, path);
        if let Some(annuity_rate) = &self.annuity_rate {
            annuity_rate.draw(seed, unexplained, &mut path.annuity_rate);
        }
    }

    /// Each fund's real return, as pricing expects it.
    pub fn mean_returns(&self) -> Vec<f64> {
        let mut means = match &self.model {
            Model::Parametric(model) => model.assets.iter().map(|asset| asset.mean).collect(),
            Model::Bootstrap(model) => model.mean_returns(),
            Model::Replay(model) => model.means.clone(),
        };
        let mixed: Vec<f64> = self.mixes.iter().map(|weights| weighted(weights, &means)).collect();
        means.extend(mixed);
        means
    }
}

fn weighted(weights: &[f64], values: &[f64]) -> f64 {
    weights.iter().zip(values).map(|(weight, value)| weight * value).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stats::{line, moments};

    #[test]
    fn the_annuity_rate_follows_last_years_return_and_foretells_nothing() {
        let correlation = nalgebra::DMatrix::from_row_slice(2, 2, &[1.0, -0.8, -0.8, 1.0]);
        let model = Parametric::new(vec![Asset::from_log_moments(0.0, 0.1)], correlation).unwrap();
        let market = Market {
            funds: vec!["fund".into()],
            model: Model::Parametric(model),
            mean_error: None,
            components: Components::default(),
            mixes: Vec::new(),
            annuity_rate: Some(AnnuityRate {
                mean: 0.0,
                sd: 0.1,
                persistence: 0.0,
                known: Vec::new(),
            }),
            stresses: Vec::new(),
        };
        let mut first_return = vec![];
        let mut first_rate = vec![];
        let mut second_rate = vec![];
        let mut path = MarketPath::default();
        for run in 0..40_000 {
            market.draw(RunSeed::independent(1, run), 2, &mut path);
            first_return.push(libm::log(path.growth(0)[0]));
            first_rate.push(path.annuity_rate[0]);
            second_rate.push(path.annuity_rate[1]);
        }
        // The standard deviations are equal, so a slope is a correlation, with a standard error of 0.005.
        assert!(line(&first_return, &first_rate).1.abs() < 0.02);
        assert!((line(&first_return, &second_rate).1 + 0.8).abs() < 0.02);
        for rates in [first_rate, second_rate] {
            assert!((moments(&rates).1.sqrt() - 0.1).abs() < 0.0015);
        }
    }
}
