//! Statistics across runs.

mod bins;
mod bisection;
mod chance_range;
mod interval;
pub mod normal;
mod percentile;
mod sampled;
mod weights;

pub use bins::{BINS, bin};
pub use bisection::bisect;
pub use chance_range::{Loss, chance_range};
pub use interval::{LEAST_RUNS, t95};
pub use percentile::{Selector, percentiles};
pub use sampled::{BATCHES, Sampled, sums_by_run};
pub use weights::Weights;

use crate::lanes::sum_by;

/// A simulated figure and its standard error, which is NaN for a single run.
#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    pub mean: f64,
    pub se: f64,
}

impl Estimate {
    pub const UNKNOWN: Self = Self { mean: f64::NAN, se: f64::NAN };

    /// The mean of `values`, which are by run.
    pub fn of(values: &[f64]) -> Self {
        Sampled::mean_of(values).estimate()
    }

    /// For a figure that is a logarithm.
    pub fn exp(self) -> Self {
        let mean = libm::exp(self.mean);
        Self { mean, se: mean * self.se }
    }

    pub fn times(self, factor: f64) -> Self {
        Self { mean: factor * self.mean, se: factor.abs() * self.se }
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
    pub percentiles: [Estimate; 5],
}

impl Band {
    pub const LEVELS: [f64; 5] = [0.05, 0.25, 0.5, 0.75, 0.95];
    pub const COLUMNS: [&str; 5] = ["p5", "p25", "p50", "p75", "p95"];

    /// Of `values` by run. A run whose value is NaN does not count.
    pub fn of(values: &[f64], selector: &mut Selector) -> Self {
        Weights::where_known(values).band(values, selector)
    }
}

/// Percentiles of `values` by run, with their errors.
pub fn percentiles_of_runs<const N: usize>(values: &[f64], levels: [f64; N]) -> [Estimate; N] {
    Weights::where_known(values).percentiles(values, levels, &mut Selector::default())
}

/// The mean of the worst `tail` share of `values`.
pub fn expected_shortfall(values: &[f64], tail: f64) -> Sampled {
    let [threshold] = percentiles(values, [tail]);
    let terms: Vec<f64> =
        values.iter().map(|value| threshold + (value - threshold).min(0.0) / tail).collect();
    Sampled::mean_of(&terms)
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
        let values: Vec<f64> = (1..=100).map(f64::from).collect();
        assert!((expected_shortfall(&values, 0.05).mean - 3.0).abs() < 1e-12);
    }
}
