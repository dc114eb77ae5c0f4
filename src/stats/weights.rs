//! Statistics in which runs count unequally. A figure "if alive" weights each run by the chance of
//! being alive in it, so that it describes survivors and not simulations.

use super::{Band, Batched, Estimate, Sampled, Selector};
use crate::lanes::{dot_by, sum_by};

#[derive(Clone, Debug, Default)]
pub struct Weights {
    /// By run. They sum to 1, or are all 0 where no run counts.
    shares: Vec<f64>,
    squares: Vec<f64>,
    equal: bool,
    effective_runs: f64,
    /// Where a run has several values, the weights of whole runs. Errors come from these.
    of_runs: Option<Box<Self>>,
    /// And each value's share of its run's weight up to there, for the run's running mean.
    steps: Vec<f64>,
}

/// The sum of each `width` values in a row.
pub fn sums_by_run(values: &[f64], width: usize) -> Vec<f64> {
    values.chunks(width).map(|run| run.iter().sum()).collect()
}

impl Weights {
    /// From amounts in any unit, none negative.
    pub fn new(amounts: &[f64]) -> Self {
        let total = sum_by(amounts, |amount| amount);
        if total <= 0.0 {
            let zeros = vec![0.0; amounts.len()];
            return Self { shares: zeros.clone(), squares: zeros, ..Self::default() };
        }
        let shares: Vec<f64> = amounts.iter().map(|amount| amount / total).collect();
        let squares: Vec<f64> = shares.iter().map(|share| share * share).collect();
        let equal = amounts.iter().all(|&amount| amount == amounts[0]);
        let effective_runs =
            if equal { amounts.len() as f64 } else { 1.0 / sum_by(&squares, |square| square) };
        Self { shares, squares, equal, effective_runs, ..Self::default() }
    }

    /// The same where each run has `width` values in a row.
    pub fn by_branch(amounts: &[f64], width: usize) -> Self {
        let mut weights = Self::new(amounts);
        if width > 1 {
            weights.of_runs = Some(Box::new(Self::new(&sums_by_run(amounts, width))));
            weights.steps = weights.shares.clone();
            for run in weights.steps.chunks_mut(width) {
                let mut total = 0.0;
                for step in run.iter_mut().filter(|share| **share > 0.0) {
                    total += *step;
                    *step /= total;
                }
            }
        }
        weights
    }

    /// Each run's own weighted mean.
    fn means_by_run(&self, values: &[f64], runs: usize) -> Vec<f64> {
        let width = self.shares.len() / runs;
        let mean = |(steps, values): (&[f64], &[f64])| {
            // A running mean, which leaves equal values exactly as they are.
            let counted = steps.iter().zip(values).filter(|pair| *pair.0 > 0.0);
            counted.fold(0.0, |mean, (step, value)| mean + (value - mean) * step)
        };
        self.steps.chunks(width).zip(values.chunks(width)).map(mean).collect()
    }

    pub fn shares(&self) -> &[f64] {
        &self.shares
    }

    /// Whether no run counts, as at an age that nobody reaches.
    pub fn is_empty(&self) -> bool {
        self.effective_runs == 0.0
    }

    /// Kish's (Σw)² / Σw²: how many equal runs would be as precise.
    pub fn effective_runs(&self) -> f64 {
        self.of_runs.as_ref().map_or(self.effective_runs, |runs| runs.effective_runs)
    }

    /// Bessel's correction, n / (n − 1). One run says nothing of its own error.
    pub fn bessel(&self) -> f64 {
        let runs = self.effective_runs();
        if runs > 1.0 { runs / (runs - 1.0) } else { f64::NAN }
    }

    /// The mean, and the delta method's variance of it.
    fn moments(&self, values: &[f64]) -> (f64, f64) {
        let Some(first) = self.shares.iter().position(|&share| share > 0.0) else {
            return (f64::NAN, f64::NAN);
        };
        // Measured from one of the values, so that equal values give that value exactly.
        let origin = values[first];
        let mean = origin + dot_by(&self.shares, values, |x| x - origin);
        (mean, dot_by(&self.squares, values, |x| (x - mean) * (x - mean)))
    }

    pub fn mean(&self, values: &[f64]) -> Estimate {
        if let Some(runs) = &self.of_runs {
            return runs.mean(&self.means_by_run(values, runs.shares.len()));
        }
        if self.equal {
            return Estimate::of(values);
        }
        let (mean, variance) = self.moments(values);
        Estimate { mean, se: (variance * self.bessel()).sqrt() }
    }

    /// The mean, with what each run adds to its error.
    fn sampled(&self, values: &[f64]) -> Sampled {
        if let Some(runs) = &self.of_runs {
            return runs.sampled(&self.means_by_run(values, runs.shares.len()));
        }
        let mean = self.moments(values).0;
        let runs = self.shares.len() as f64;
        let influence = self.shares.iter().zip(values).map(|(share, x)| runs * share * (x - mean));
        Sampled { mean, influence: influence.collect() }
    }

    pub fn batched(&self, values: &[f64]) -> Batched {
        Batched { estimate: self.mean(values), batches: self.sampled(values).by_batch() }
    }

    /// The weighted share of runs that are `hits`.
    pub fn share(&self, hits: &[bool]) -> Estimate {
        if self.equal && self.of_runs.is_none() {
            return Estimate::share(hits.iter().filter(|&&hit| hit).count(), hits.len());
        }
        let values: Vec<f64> = hits.iter().map(|&hit| f64::from(hit)).collect();
        let (mean, variance) = match &self.of_runs {
            Some(runs) => runs.moments(&self.means_by_run(&values, runs.shares.len())),
            None => self.moments(&values),
        };
        Estimate { mean: mean.clamp(0.0, 1.0), se: variance.sqrt() }
    }

    /// Percentiles at rising `levels`. Under equal weights they are NumPy's.
    pub fn percentiles<const N: usize>(
        &self,
        values: &[f64],
        levels: [f64; N],
        selector: &mut Selector,
    ) -> [f64; N] {
        if self.is_empty() {
            [f64::NAN; N]
        } else if self.equal {
            selector.select(values, levels)
        } else {
            selector.select_weighted(values, &self.shares, self.effective_runs, levels)
        }
    }

    pub fn band(&self, values: &[f64], selector: &mut Selector) -> Band {
        let percentiles = self.percentiles(values, Band::LEVELS, selector);
        Band { estimate: self.mean(values), percentiles }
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
        let estimate = weights.mean(&[2.0, 6.0, 1e9]);
        assert_eq!(estimate.mean, 5.0);
        // (9/16 + 9/16) · 1.6 / 0.6
        assert!((estimate.se - 3.0_f64.sqrt()).abs() < 1e-12);
        assert_eq!(weights.share(&[true, false, true]).mean, 0.25);
        assert_eq!(Weights::new(&[1.0, 3.0, 0.0, 0.0]).resample(), [0, 1, 1, 1]);
        assert_eq!(Weights::new(&[0.1; 7]).resample(), [0, 1, 2, 3, 4, 5, 6]);
    }

    #[test]
    fn nearly_equal_weights_give_the_plain_band() {
        let values: Vec<f64> = (0..101).map(|i| f64::from(i * i % 37)).collect();
        let amounts: Vec<f64> = (0..101).map(|i| 1.0 + 1e-13 * f64::from(i)).collect();
        let mut selector = Selector::default();
        let weighted = Weights::new(&amounts).band(&values, &mut selector);
        let plain = Band::of(&values, &mut selector);
        assert!((weighted.estimate.se - plain.estimate.se).abs() < 1e-9);
        for (weighted, plain) in weighted.percentiles.into_iter().zip(plain.percentiles) {
            assert!((weighted - plain).abs() < 1e-8);
        }
    }

    #[test]
    fn a_runs_branches_count_as_one_run() {
        let weights = Weights::by_branch(&[0.25, 0.75, 1.0, 0.0], 2);
        let estimate = weights.mean(&[4.0, 0.0, 3.0, 99.0]);
        assert_eq!((estimate.mean, estimate.se, weights.effective_runs()), (2.0, 1.0, 2.0));
    }

    #[test]
    fn where_no_run_counts_nothing_is_known() {
        let band = Weights::new(&[0.0; 3]).band(&[1.0, 2.0, 3.0], &mut Selector::default());
        assert!(band.estimate.mean.is_nan() && band.percentiles[2].is_nan());
    }
}
