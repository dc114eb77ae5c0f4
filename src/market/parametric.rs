//! Correlated lognormal funds, with or without Kou's double-exponential jumps.

use itertools::izip;
use libm::{exp, expm1, log1p};
use nalgebra::DMatrix;
use rand::RngExt;

use super::cholesky::{lower_factor, principal_components};
use super::{MarketPath, weighted};
use crate::random::{Stream, exponential, normal};
use crate::sampling::Components;

/// Poisson jumps in the log price, exponential in size on either side.
#[derive(Clone, Copy, Debug)]
pub struct Jumps {
    pub per_year: f64,
    pub up_probability: f64,
    /// One over the mean size of a jump up; above 1, or the mean return is infinite.
    pub eta_up: f64,
    pub eta_down: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct Asset {
    /// The yearly return that pricing expects, jumps included. The draws may have another true mean.
    pub mean: f64,
    /// The mean and deviation of the log return between jumps.
    pub drift: f64,
    pub volatility: f64,
    pub jumps: Option<Jumps>,
}

impl Asset {
    /// The lognormal with this arithmetic mean and deviation.
    pub fn from_moments(mean: f64, sd: f64) -> Self {
        let variance = log1p(sd * sd / ((1.0 + mean) * (1.0 + mean)));
        Self { mean, drift: log1p(mean) - variance / 2.0, volatility: variance.sqrt(), jumps: None }
    }

    pub fn from_log_moments(drift: f64, volatility: f64) -> Self {
        Self { mean: expm1(drift + volatility * volatility / 2.0), drift, volatility, jumps: None }
    }

    /// The expected log return, jumps included.
    pub fn mean_log(&self) -> f64 {
        let jumps = |Jumps { per_year, up_probability: up, eta_up, eta_down }| {
            per_year * (up / eta_up - (1.0 - up) / eta_down)
        };
        self.drift + self.jumps.map_or(0.0, jumps)
    }

    /// The jump diffusion whose expected growth in a year is exp(`mu`).
    pub fn jump_diffusion(mu: f64, volatility: f64, jumps: Jumps) -> Self {
        let Jumps { per_year, up_probability: up, eta_up, eta_down } = jumps;
        let mean_jump = up * eta_up / (eta_up - 1.0) + (1.0 - up) * eta_down / (eta_down + 1.0);
        let drift = mu - per_year * (mean_jump - 1.0) - volatility * volatility / 2.0;
        Self { mean: expm1(mu), drift, volatility, jumps: Some(jumps).filter(|_| per_year > 0.0) }
    }
}

impl Jumps {
    /// The variance of the sum of one year's jumps.
    fn variance(&self) -> f64 {
        let Self { per_year, up_probability: up, eta_up, eta_down } = *self;
        2.0 * per_year * (up / (eta_up * eta_up) + (1.0 - up) / (eta_down * eta_down))
    }

    /// The sum of one year's jumps.
    fn draw(&self, draws: &mut Stream) -> f64 {
        let mut clock = exponential(draws);
        let mut sum = 0.0;
        while clock < self.per_year {
            let up = draws.random::<f64>() < self.up_probability;
            sum += exponential(draws) / if up { self.eta_up } else { -self.eta_down };
            clock += exponential(draws);
        }
        sum
    }
}

#[derive(Clone, Debug)]
pub struct Parametric {
    pub assets: Vec<Asset>,
    /// Of the assets' normal draws, and in the last row the annuity rate's.
    pub correlation: DMatrix<f64>,
    /// Rows of the lower Cholesky factor of `correlation`.
    factor: Vec<Vec<f64>>,
}

impl Parametric {
    /// Fails with the smallest eigenvalue if the correlations are not positive semi-definite.
    pub fn new(assets: Vec<Asset>, correlation: DMatrix<f64>) -> Result<Self, f64> {
        let smallest = correlation.symmetric_eigenvalues().min();
        if smallest < -1e-10 {
            return Err(smallest);
        }
        Ok(Self { assets, factor: lower_factor(&correlation), correlation })
    }

    /// The covariance of the assets' yearly log returns. Each one's jumps are its own.
    pub(super) fn log_covariance(&self) -> DMatrix<f64> {
        let count = self.assets.len();
        DMatrix::from_fn(count, count, |i, j| {
            let [own, other] = [self.assets[i], self.assets[j]];
            let of_jumps = own.jumps.filter(|_| i == j).map_or(0.0, |jumps| jumps.variance());
            own.volatility * other.volatility * self.correlation[(i, j)] + of_jumps
        })
    }

    /// The principal components of the assets' normal draws.
    pub(super) fn components(&self) -> Components {
        principal_components(&self.factor[..self.assets.len()])
    }

    /// Adds so many `years` of normal draws to a list, and returns their jumps. Both are by year and asset.
    pub(super) fn draw(
        &self,
        draws: &mut Stream,
        years: usize,
        normals: &mut Vec<f64>,
    ) -> Vec<f64> {
        let mut jumps = Vec::new();
        for _ in 0..years {
            normals.extend(self.assets.iter().map(|_| normal(draws)));
            let jump = |asset: &Asset| asset.jumps.map_or(0.0, |jumps| jumps.draw(draws));
            jumps.extend(self.assets.iter().map(jump));
        }
        jumps
    }

    /// Fills the path from those draws, and returns the deviation of the annuity rate's given the funds'.
    pub(super) fn fill(&self, normals: &[f64], jumps: &[f64], path: &mut MarketPath) -> f64 {
        let count = self.assets.len();
        let years = path.growth.chunks_exact_mut(path.funds).zip(&mut path.annuity_rate);
        for ((year, rate), normals, jumps) in
            izip!(years, normals.chunks(count), jumps.chunks(count))
        {
            for (growth, asset, row, jump) in izip!(year, &self.assets, &self.factor, jumps) {
                *growth = exp(asset.drift + asset.volatility * weighted(row, normals) + jump);
            }
            *rate = weighted(&self.factor[count], normals);
        }
        path.inflation.fill(1.0);
        self.factor[count][count]
    }
}
