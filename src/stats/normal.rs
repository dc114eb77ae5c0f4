//! The standard normal distribution, on `libm` so that every processor gives the same bits.

use std::f64::consts::{FRAC_1_SQRT_2, TAU};

/// The chance of a value below `z`.
pub fn cdf(z: f64) -> f64 {
    libm::erfc(-z * FRAC_1_SQRT_2) / 2.0
}

/// The inverse of [`cdf`] by Newton's method, for a chance from 1e-6 to 1 − 1e-6.
pub fn quantile(chance: f64) -> f64 {
    let density = |z: f64| libm::exp(-z * z / 2.0) / TAU.sqrt();
    let mut z = 0.0;
    // From 0 each step falls short, so the steps close in from one side.
    for _ in 0..50 {
        let step = (chance - cdf(z)) / density(z);
        z += step;
        if step.abs() < 1e-9 {
            break;
        }
    }
    z
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stats::Z95;

    #[test]
    fn the_quantile_inverts_the_distribution() {
        assert!((quantile(0.975) - Z95).abs() < 1e-12);
        for chance in [1e-6, 0.01, 0.5, 0.9, 1.0 - 1e-6] {
            assert!((cdf(quantile(chance)) / chance - 1.0).abs() < 1e-12);
        }
    }
}
