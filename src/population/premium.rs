//! The distribution of entrants' balances.

use crate::limits;
use crate::stats::normal;

/// A lognormal has no ends, so the quantiles this far from them stand in.
const LOGNORMAL_TAIL: f64 = 1e-4;

/// How entrants' balances are spread.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Premium {
    Uniform {
        low: f64,
        span: f64,
    },
    /// The logarithm is uniform over `span`, up from that of `low`.
    LogUniform {
        low: f64,
        span: f64,
    },
    /// `sigma` is the standard deviation of the logarithm.
    LogNormal {
        median: f64,
        sigma: f64,
    },
}

/// eˣ in single precision for |x| < 80, with no branch or call, so that a loop of them uses vector instructions.
#[inline]
pub(super) fn exp(x: f32) -> f32 {
    // Adding 1.5 · 2²³ leaves the nearest integer in the low bits.
    const ROUND: f32 = 12_582_912.0;
    let shifted = x * std::f32::consts::LOG2_E + ROUND;
    let rest = x - (shifted - ROUND) * std::f32::consts::LN_2;
    let square = rest * rest;
    let even = 1.0 + square * (1.0 / 2.0 + square * (1.0 / 24.0 + square * (1.0 / 720.0)));
    let odd = 1.0 + square * (1.0 / 6.0 + square * (1.0 / 120.0));
    f32::from_bits((even + odd * rest).to_bits().wrapping_add(shifted.to_bits() << 23))
}

impl Premium {
    /// The first half of a draw, from a uniform `quantile` or for a lognormal from a normal `score`. It is the
    /// logarithm of a multiple. Single precision tells 16 million premiums apart.
    pub(super) fn exponent(&self, quantile: f32, score: f64) -> f32 {
        match *self {
            Self::Uniform { .. } => 0.0,
            Self::LogUniform { span, .. } => span as f32 * quantile,
            Self::LogNormal { sigma, .. } => (sigma * score) as f32,
        }
    }

    /// The second half, from the same `quantile` and that `multiple`.
    pub(super) fn amount(&self, quantile: f32, multiple: f32) -> f64 {
        match *self {
            Self::Uniform { low, span } => low + span * f64::from(quantile),
            Self::LogUniform { low, .. } => low * f64::from(multiple),
            Self::LogNormal { median, .. } => f64::min(median * f64::from(multiple), limits::MONEY),
        }
    }

    pub fn quantile(self, share: f32) -> f64 {
        let within_tails = f64::from(share).clamp(LOGNORMAL_TAIL, 1.0 - LOGNORMAL_TAIL);
        let score = if self.is_lognormal() { normal::quantile(within_tails) } else { 0.0 };
        self.amount(share, exp(self.exponent(share, score)))
    }

    /// The same spread of amounts that are all this `factor` larger.
    pub fn times(self, factor: f64) -> Self {
        match self {
            Self::Uniform { low, span } => Self::Uniform { low: factor * low, span: factor * span },
            Self::LogUniform { low, span } => Self::LogUniform { low: factor * low, span },
            Self::LogNormal { median, sigma } => Self::LogNormal { median: factor * median, sigma },
        }
    }

    pub fn is_lognormal(self) -> bool {
        matches!(self, Self::LogNormal { .. })
    }

    pub fn mean(self) -> f64 {
        match self {
            Self::LogUniform { low, span } if span > 0.0 => low * libm::expm1(span) / span,
            Self::LogNormal { median, sigma } => median * libm::exp(sigma * sigma / 2.0),
            _ => self.quantile(0.5),
        }
    }

    pub fn mean_square(self) -> f64 {
        match self {
            Self::Uniform { span, .. } => self.mean() * self.mean() + span * span / 12.0,
            Self::LogUniform { low, span } => {
                Self::LogUniform { low: low * low, span: 2.0 * span }.mean()
            }
            Self::LogNormal { median, sigma } => {
                Self::LogNormal { median: median * median, sigma: 2.0 * sigma }.mean()
            }
        }
    }

    /// The part of the mean that comes from balances of `least` or more.
    pub fn mean_from(self, least: f64) -> f64 {
        match self {
            Self::LogNormal { median, sigma } if sigma > 0.0 && least > 0.0 => {
                self.mean() * normal::cdf(sigma - libm::log(least / median) / sigma)
            }
            Self::Uniform { low, span } if span > 0.0 => {
                let high = low + span;
                let from = least.clamp(low, high);
                (high - from) / span * f64::midpoint(from, high)
            }
            Self::LogUniform { low, span } if span > 0.0 => {
                let high = low * libm::exp(span);
                (high - least.clamp(low, high)) / span
            }
            _ if self.mean() >= least => self.mean(),
            _ => 0.0,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exp_matches_the_library() {
        for x in (0..5000_i16).map(|step| f32::from(step) / 99.0) {
            let error = f64::from(exp(x)) / f64::from(x).exp() - 1.0;
            assert!(error.abs() < f64::from(2.0 * f32::EPSILON * (1.0 + x)), "{x}");
        }
    }

    #[test]
    fn the_means_are_those_of_many_even_quantiles() {
        const COUNT: usize = 20_000;
        for premium in [
            Premium::Uniform { low: 100.0, span: 900.0 },
            Premium::Uniform { low: 500.0, span: 0.0 },
            Premium::LogUniform { low: 100.0, span: 2.0 },
            Premium::LogNormal { median: 400.0, sigma: 0.5 },
        ] {
            let balances = Vec::from_iter(
                (0..COUNT).map(|i| premium.quantile((i as f32 + 0.5) / COUNT as f32)),
            );
            let mean = |of: &dyn Fn(f64) -> f64| {
                balances.iter().map(|&x| of(x)).sum::<f64>() / COUNT as f64
            };
            assert!((mean(&|x| x * x) / premium.mean_square() - 1.0).abs() < 1e-3);
            for least in [0.0, 450.0, 600.0, 1e5] {
                let wanted = mean(&|x| if x >= least { x } else { 0.0 });
                assert!((premium.mean_from(least) - wanted).abs() < 0.1, "{premium:?}, {least}");
            }
        }
    }
}
