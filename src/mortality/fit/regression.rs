//! One step of Newton's method, for a few coefficients of a predictor that is linear in them.

use nalgebra::{SMatrix, SVector};

use super::Count;
use super::likelihood::kernel;
use crate::mortality::fitted::Link;

/// A step that moves no predictor by more than this is sure to raise the likelihood.
const SAFE_MOVE: f64 = 0.5;

/// A cell whose predictor is offset + covariates · coefficients.
pub struct Observation<const N: usize> {
    pub count: Count,
    pub offset: f64,
    pub covariates: SVector<f64, N>,
}

/// Moves `coefficients` towards the maximum, and returns the most that any predictor moved. That is
/// infinite if the points do not determine them.
pub fn step<const N: usize>(
    link: Link,
    points: impl Iterator<Item = Observation<N>> + Clone,
    coefficients: &mut SVector<f64, N>,
) -> f64 {
    let mut score = SVector::<f64, N>::zeros();
    let mut information = SMatrix::<f64, N, N>::zeros();
    for Observation { count, offset, covariates } in points.clone() {
        let rate = link.rate(offset + covariates.dot(coefficients));
        score += covariates * (count.deaths - count.exposure * rate);
        information += covariates * covariates.transpose() * (count.exposure * link.variance(rate));
    }
    let Some(factor) = information.cholesky() else { return f64::INFINITY };
    let mut change = factor.solve(&score);
    let moves = points.clone().map(|point| point.covariates.dot(&change).abs());
    let mut moved = moves.fold(0.0, f64::max);
    if !moved.is_finite() {
        return f64::INFINITY;
    }

    // Far from the maximum a whole step can overshoot, so it is halved until it gains.
    let likelihood = |at: SVector<f64, N>| -> f64 {
        let each = |point: Observation<N>| {
            kernel(link, point.count, point.offset + point.covariates.dot(&at))
        };
        points.clone().map(each).sum()
    };
    let gains = |change| likelihood(*coefficients + change) > likelihood(*coefficients);
    while moved > SAFE_MOVE && !gains(change) {
        change /= 2.0;
        moved /= 2.0;
    }
    *coefficients += change;
    moved
}

#[cfg(test)]
mod tests {
    use nalgebra::Vector1;

    use super::*;

    #[test]
    fn it_reaches_the_crude_rate_from_far_on_either_side() {
        for start in [-30.0, 5.0] {
            let count = Count { deaths: 3.0, exposure: 100.0 };
            let point = |_| Observation { count, offset: 0.0, covariates: Vector1::new(1.0) };
            let mut log_rate = Vector1::new(start);
            assert!((0..40).any(|_| step(Link::Log, (0..1).map(point), &mut log_rate) < 1e-12));
            assert!((libm::exp(log_rate.x) - 0.03).abs() < 1e-14);
        }
    }
}
