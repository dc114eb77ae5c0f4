//! Statistics in which runs count unequally. A figure "if alive" weights each run by the chance of
//! being alive in it, so that it describes survivors and not simulations.

use super::sampled::{sums_by_batch, sums_by_run};
use super::{Band, Estimate, Sampled, Selector};
use crate::lanes::sum_by;

#[derive(Clone, Debug, Default)]
pub struct Weights {
    /// By value. They sum to 1, or are all 0 where no run counts.
    shares: Vec<f64>,
    /// How many values each run has, in a row.
    width: usize,
    by_batch: Vec<f64>,
    effective_runs: f64,
    effective_values: f64,
}

/// Kish's (Σw)² / Σw²: how many equal weights would be as precise.
fn effective_count(amounts: &[f64], total: f64) -> f64 {
    if amounts.iter().all(|&amount| amount == amounts[0]) {
        return amounts.len() as f64;
    }
    1.0 / sum_by(amounts, |amount| (amount / total) * (amount / total))
}

impl Weights {
    /// From amounts by run, in any unit, none negative.
    pub fn new(amounts: &[f64]) -> Self {
        Self::by_branch(amounts, 1)
    }

    /// Equal for the runs whose value is not NaN.
    pub fn where_known(values: &[f64]) -> Self {
        Self::new(&Vec::from_iter(values.iter().map(|value| f64::from(!value.is_nan()))))
    }

    /// From amounts of which each run has `width` in a row.
    pub fn by_branch(amounts: &[f64], width: usize) -> Self {
        let total = sum_by(amounts, |amount| amount);
        if total <= 0.0 {
            return Self { shares: vec![0.0; amounts.len()], width, ..Self::default() };
        }
        let shares: Vec<f64> = amounts.iter().map(|amount| amount / total).collect();
        let effective_values = effective_count(amounts, total);
        Self {
            by_batch: sums_by_batch([&shares; 2], width, |share, _| share),
            shares,
            width,
            effective_runs: match width {
                1 => effective_values,
                _ => effective_count(&sums_by_run(amounts, width), total),
            },
            effective_values,
        }
    }

    pub fn shares(&self) -> &[f64] {
        &self.shares
    }

    /// Whether no run counts, as at an age that nobody reaches.
    pub fn is_empty(&self) -> bool {
        self.effective_runs == 0.0
    }

    /// How many equal runs would be as precise, were they independent.
    pub fn effective_runs(&self) -> f64 {
        self.effective_runs
    }

    /// Bessel's correction, n / (n − 1). One run says nothing of its own spread.
    pub fn bessel(&self) -> f64 {
        let runs = self.effective_runs;
        if runs > 1.0 { runs / (runs - 1.0) } else { f64::NAN }
    }

    /// The mean of a `term` of each of the `values`.
    pub fn mean_by(&self, values: &[f64], term: impl Fn(f64) -> f64) -> Sampled {
        let Some(first) = self.shares.iter().position(|&share| share > 0.0) else {
            return Sampled::UNKNOWN;
        };
        // Measured from one of the terms, so that equal terms give exactly that one.
        let origin = term(values[first]);
        let weighted = |share: f64, value: f64| match share > 0.0 {
            true => share * (term(value) - origin),
            false => 0.0,
        };
        let sums = sums_by_batch([&self.shares, values], self.width, weighted);
        Sampled::of_batches(origin, &sums, &self.by_batch)
    }

    pub fn mean(&self, values: &[f64]) -> Sampled {
        self.mean_by(values, |value| value)
    }

    /// The weighted share of the values that are `hits`.
    pub fn share(&self, hits: impl IntoIterator<Item = bool>) -> Sampled {
        let share = self.mean(&Vec::from_iter(hits.into_iter().map(f64::from)));
        Sampled { mean: share.mean.clamp(0.0, 1.0), ..share }
    }

    /// Percentiles at these `levels`. Under equal weights they are NumPy's.
    ///
    /// A percentile's error is that of the share below it, times the slope of the quantile function there
    /// (Woodruff). The slope is taken over two binomial deviations on each side.
    pub fn percentiles<const N: usize>(
        &self,
        values: &[f64],
        levels: [f64; N],
        selector: &mut Selector,
    ) -> [Estimate; N] {
        if self.is_empty() {
            return [Estimate::UNKNOWN; N];
        }
        let around = levels.map(|level| {
            let reach = 2.0 * (level * (1.0 - level) / self.effective_runs).sqrt();
            [(level - reach).max(0.0), level, (level + reach).min(1.0)]
        });
        let found =
            selector.select(values, &self.shares, self.effective_values, around.as_flattened());
        std::array::from_fn(|place| {
            let ([from, _, to], [low, percentile, high]) =
                (around[place], found.as_chunks().0[place]);
            // Values that differ from it by mere rounding must all fall on one side.
            let limit = percentile + 1e-9 * (percentile.abs() + high - low);
            let below = self.mean_by(values, |value| f64::from(value <= limit));
            below.through(percentile, (low - high) / (to - from)).estimate()
        })
    }

    pub fn band(&self, values: &[f64], selector: &mut Selector) -> Band {
        let percentiles = self.percentiles(values, Band::LEVELS, selector);
        Band { estimate: self.mean(values).estimate(), percentiles }
    }

    /// As many runs again, each picked about as often as it weighs (systematic resampling).
    pub fn resample(&self) -> Vec<usize> {
        let count = self.shares.len();
        let mut run = 0;
        let mut before = 0.0;
        let pick = |place: usize| {
            let point = (place as f64 + 0.5) / count as f64;
            while run + 1 < count && before + self.shares[run] < point {
                before += self.shares[run];
                run += 1;
            }
            run
        };
        (0..count).map(pick).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn known_values() {
        let weights = Weights::new(&[1.0, 3.0, 0.0]);
        assert_eq!(weights.effective_runs(), 1.6);
        let estimate = weights.mean(&[2.0, 6.0, f64::NAN]).estimate();
        assert_eq!(estimate.mean, 5.0);
        // (9/16 + 9/16) · 1.6 / 0.6
        assert!((estimate.se - 3.0_f64.sqrt()).abs() < 1e-12);
        assert_eq!(weights.share([true, false, true]).mean, 0.25);
        assert_eq!(Weights::new(&[1.0, 3.0, 0.0, 0.0]).resample(), [0, 1, 1, 1]);
        assert_eq!(Weights::new(&[0.1; 7]).resample(), [0, 1, 2, 3, 4, 5, 6]);
    }

    #[test]
    fn a_percentiles_error_is_its_spread_over_samples() {
        let of_sample = |sample: usize| {
            let mut draws = crate::random::stream(1, sample, crate::random::Purpose::Market);
            let values = Vec::from_iter((0..512).map(|_| crate::random::normal(&mut draws)));
            let weights = Weights::new(&Vec::from_iter(values.iter().map(|x| libm::exp(x / 4.0))));
            weights.band(&values, &mut Selector::default()).percentiles
        };
        let samples = Vec::from_iter((0..2000).map(of_sample));
        for level in 0..Band::LEVELS.len() {
            let found = Vec::from_iter(samples.iter().map(|sample| sample[level].mean));
            let stated = samples.iter().map(|sample| sample[level].se).sum::<f64>() / 2000.0;
            let spread = crate::stats::moments(&found).1.sqrt();
            assert!((stated / spread - 1.0).abs() < 0.1, "{stated} against {spread}");
        }
    }

    #[test]
    fn a_runs_branches_count_as_one_run() {
        let weights = Weights::by_branch(&[0.25, 0.75, 1.0, 0.0], 2);
        let estimate = weights.mean(&[4.0, 0.0, 3.0, 99.0]).estimate();
        assert_eq!((estimate.mean, estimate.se, weights.effective_runs()), (2.0, 1.0, 2.0));
    }

    #[test]
    fn where_no_run_counts_nothing_is_known() {
        let band = Weights::new(&[0.0; 3]).band(&[1.0, 2.0, 3.0], &mut Selector::default());
        assert!(band.estimate.mean.is_nan() && band.percentiles[2].mean.is_nan());
    }
}
