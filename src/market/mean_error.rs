//! The error in mean returns that were estimated from N years.
//!
//! Each run draws one error δ ~ Normal(0, Σ / N), where Σ is the covariance of the funds' yearly log
//! returns. It adds δ − diag(Σ) / 2N to every year's, which leaves each year's expected return as
//! stated. A fund's log growth over t years then has variance σ² (t + t² / N).

use nalgebra::DMatrix;

use super::cholesky::{lower_factor, principal_components};
use super::weighted;
use crate::sampling::Components;

#[derive(Clone, Debug)]
pub struct MeanError {
    /// N.
    pub(super) years: f64,
    /// By fund: σ / √N.
    standard_errors: Vec<f64>,
    /// The lower Cholesky factor of the errors' correlations.
    factor: Vec<Vec<f64>>,
}

impl MeanError {
    pub(super) fn new(covariance: &DMatrix<f64>, years: f64) -> Self {
        let funds = covariance.nrows();
        let deviations: Vec<f64> = (0..funds).map(|i| covariance[(i, i)].sqrt()).collect();
        let correlation = DMatrix::from_fn(funds, funds, |i, j| {
            let scale = deviations[i] * deviations[j];
            // A riskless fund's mean is known, and its error is correlated with none.
            if scale > 0.0 { covariance[(i, j)] / scale } else { f64::from(i == j) }
        });
        Self {
            years,
            standard_errors: deviations.iter().map(|sd| sd / years.sqrt()).collect(),
            factor: lower_factor(&correlation),
        }
    }

    /// The principal components of the errors' normal draws.
    pub(super) fn components(&self) -> Components {
        principal_components(&self.factor)
    }

    /// What each fund's growth is multiplied by in every year of a run, from a normal draw for each.
    pub(super) fn multipliers(&self, normals: &[f64]) -> Vec<f64> {
        let multiplier = |(error, row): (&f64, &Vec<f64>)| {
            libm::exp(error * weighted(row, normals) - error * error / 2.0)
        };
        self.standard_errors.iter().zip(&self.factor).map(multiplier).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::{Purpose, normals, stream};
    use crate::stats::{line, moments};

    #[test]
    fn errors_have_the_funds_covariance_over_the_years_and_keep_the_mean() {
        let covariance = [0.04, 0.01, 0.0, 0.01, 0.01, 0.0, 0.0, 0.0, 0.0];
        let error = MeanError::new(&DMatrix::from_row_slice(3, 3, &covariance), 4.0);
        let runs: Vec<Vec<f64>> = (0..40_000)
            .map(|run| error.multipliers(&normals(stream(1, run, Purpose::MeanError), 3)))
            .collect();
        let of_fund = |fund: usize| Vec::from_iter(runs.iter().map(|run| run[fund]));
        let [first, second] = [0, 1].map(|i| Vec::from_iter(of_fund(i).into_iter().map(libm::log)));
        // Each tolerance is four standard errors.
        assert!((moments(&of_fund(0)).0 - 1.0).abs() < 0.002);
        assert!((moments(&first).1 / 0.01 - 1.0).abs() < 0.028);
        assert!((line(&first, &second).1 - 0.25).abs() < 0.009);
        assert!(of_fund(2).iter().all(|&multiplier| multiplier == 1.0));
    }
}
