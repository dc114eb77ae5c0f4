//! The stationary bootstrap's best mean block length: Politis and White (2004), as corrected by
//! Patton, Politis and White (2009).

use crate::stats::moments;

/// The mean block length for one series, in its own periods; at least 1.
pub fn automatic_block_length(series: &[f64]) -> f64 {
    let n = series.len() as f64;
    let mean = moments(series).0;
    let covariance = |lag: usize| {
        let pairs = series.iter().zip(series.iter().skip(lag));
        pairs.map(|(a, b)| (a - mean) * (b - mean)).sum::<f64>() / n
    };
    let run = (libm::log10(n).sqrt().ceil() as usize).max(5);
    let most = n.sqrt().ceil() as usize + run;
    let covariances: Vec<f64> = (0..=most + run).map(covariance).collect();

    // The window is twice the lag after which `run` autocorrelations in a row are negligible.
    let negligible = 2.0 * (libm::log10(n) / n).sqrt() * covariances[0];
    let quiet = |lag: &usize| covariances[lag + 1..=lag + run].iter().all(|c| c.abs() < negligible);
    let window = (1..=most).find(quiet).map_or(most, |lag| (2 * lag).min(most));

    let mut bias = 0.0;
    let mut spectrum = covariances[0];
    for (lag, covariance) in covariances.iter().enumerate().take(window + 1).skip(1) {
        let flat_top = (2.0 - 2.0 * lag as f64 / window as f64).min(1.0);
        bias += 2.0 * flat_top * lag as f64 * covariance;
        spectrum += 2.0 * flat_top * covariance;
    }
    let length = libm::cbrt(bias * bias / (spectrum * spectrum) * n);
    length.max(1.0).min((3.0 * n.sqrt()).min(n / 3.0).ceil())
}

#[cfg(test)]
mod tests {
    use crate::random::{Purpose, normal, stream};

    /// For an AR(1) series the best length is (2ρ / (1 − ρ²))^(2/3) · n^(1/3).
    #[test]
    fn matches_theory_for_an_autoregression() {
        let rho = 0.6_f64;
        let n = 200_000;
        let mut draws = stream(1, 0, Purpose::Market);
        let mut last = 0.0;
        let step = |_| {
            last = rho * last + normal(&mut draws);
            last
        };
        let found = super::automatic_block_length(&(0..n).map(step).collect::<Vec<_>>());
        let theory = (2.0 * rho / (1.0 - rho * rho)).powf(2.0 / 3.0) * f64::from(n).cbrt();
        assert!((found / theory - 1.0).abs() < 0.1, "{found} against {theory}");
        assert_eq!(super::automatic_block_length(&[0.01; 60]), 1.0);
    }
}
