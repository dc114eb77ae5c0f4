//! Statistics across runs.

mod bisection;
pub mod normal;
mod paired;
mod percentile;
mod weights;

pub use bisection::bisect;
pub use paired::{BATCHES, Batched, Events, LEAST_RUNS, Sampled};
pub use percentile::{Selector, percentiles};
pub use weights::{Weights, sums_by_run};

use crate::lanes::sum_by;

/// The normal quantile of a two-sided 95% interval.
pub const Z95: f64 = 1.959_963_984_540_054;

/// A simulated figure and its standard error, which is NaN for a single run.
#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    pub mean: f64,
    pub se: f64,
}

impl Estimate {
    pub const UNKNOWN: Self = Self { mean: f64::NAN, se: f64::NAN };

    pub fn of(values: &[f64]) -> Self {
        let (mean, variance) = moments(values);
        Self { mean, se: (variance / values.len() as f64).sqrt() }
    }

    /// The share of `runs` that are `hits`.
    pub fn share(hits: usize, runs: usize) -> Self {
        let mean = hits as f64 / runs as f64;
        Self { mean, se: (mean * (1.0 - mean) / runs as f64).sqrt() }
    }
}

/// The mean and the sample variance. Equal values give that value and exactly 0.
pub fn moments(values: &[f64]) -> (f64, f64) {
    let Some(&first) = values.first() else { return (f64::NAN, f64::NAN) };
    let n = values.len() as f64;
    let mean = first + sum_by(values, |x| x - first) / n;
    (mean, sum_by(values, |x| (x - mean) * (x - mean)) / (n - 1.0))
}

/// The mean and the percentiles that a fan chart draws.
#[derive(Clone, Copy, Debug)]
pub struct Band {
    pub estimate: Estimate,
    pub percentiles: [f64; 5],
}

impl Band {
    pub const LEVELS: [f64; 5] = [0.05, 0.25, 0.5, 0.75, 0.95];
    pub const COLUMNS: [&str; 5] = ["p5", "p25", "p50", "p75", "p95"];

    pub fn of(values: &[f64], selector: &mut Selector) -> Self {
        Self { estimate: Estimate::of(values), percentiles: selector.select(values, Self::LEVELS) }
    }
}

/// The mean of the worst `tail` share of `values`.
pub fn expected_shortfall(values: &[f64], tail: f64) -> Sampled {
    let [threshold] = percentiles(values, [tail]);
    let terms: Vec<f64> =
        values.iter().map(|value| threshold + (value - threshold).min(0.0) / tail).collect();
    Sampled::mean_of(terms)
}

/// Wilson's 95% interval for a probability seen as `share` of `runs`.
pub fn wilson(share: f64, runs: f64) -> (f64, f64) {
    let pull = Z95 * Z95 / runs;
    let half = (pull * (share * (1.0 - share) + pull / 4.0)).sqrt();
    let centre = share + pull / 2.0;
    (((centre - half) / (1.0 + pull)).max(0.0), ((centre + half) / (1.0 + pull)).min(1.0))
}

/// The least-squares line through the points, as (intercept, slope).
pub fn line(x: &[f64], y: &[f64]) -> (f64, f64) {
    let (mean_x, variance) = moments(x);
    let mean_y = moments(y).0;
    let products: f64 = x.iter().zip(y).map(|(x, y)| (x - mean_x) * (y - mean_y)).sum();
    let slope = products / (x.len() as f64 - 1.0) / variance;
    (mean_y - slope * mean_x, slope)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn known_values() {
        assert_eq!(moments(&[1.0, 2.0, 6.0]), (3.0, 7.0));
        assert_eq!(moments(&[0.1; 77]), (0.1, 0.0));
        assert_eq!(line(&[0.0, 1.0, 2.0], &[1.0, 3.0, 5.0]), (1.0, 2.0));
        // The roots of (p − 81/263)² = 1.96² · p(1 − p) / 263.
        let (low, high) = wilson(81.0 / 263.0, 263.0);
        assert!((low - 0.2553).abs() < 1e-4 && (high - 0.3662).abs() < 1e-4);
        let values: Vec<f64> = (1..=100).map(f64::from).collect();
        assert!((expected_shortfall(&values, 0.05).mean - 3.0).abs() < 1e-12);
    }
}
