//! The standard normal distribution, on `libm` so that every processor gives the same bits.

use std::f64::consts::{FRAC_1_SQRT_2, TAU};

/// The chance of a value below `z`.
pub fn cdf(z: f64) -> f64 {
    libm::erfc(-z * FRAC_1_SQRT_2) / 2.0
}

pub fn density(z: f64) -> f64 {
    libm::exp(-z * z / 2.0) / TAU.sqrt()
}

/// The inverse of [`cdf`], by Newton's method on its logarithm.
pub fn quantile(chance: f64) -> f64 {
    let log_tail = libm::log(chance.min(1.0 - chance));
    // The logarithm is concave and this start is too low, so the steps close in from one side.
    let mut z = -(-2.0 * log_tail).sqrt();
    loop {
        let (below, density) = (cdf(z), density(z));
        let step = (log_tail - libm::log(below)) * below / density;
        z += step;
        if step < 1e-8 || step.is_nan() {
            return if chance > 0.5 { -z } else { z };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quantile_inverts_the_distribution() {
        assert!((quantile(0.975) - 1.959_963_984_540_054).abs() < 1e-12);
        for chance in [1e-17, 1e-6, 0.01, 0.5, 0.9, 1.0 - 1e-6] {
            assert!((cdf(quantile(chance)) / chance - 1.0).abs() < 1e-12);
        }
    }
}
