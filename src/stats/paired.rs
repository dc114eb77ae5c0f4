//! Differences between figures that come from the same runs.

use itertools::Itertools;

use super::{Estimate, Z95, moments};

/// Below this many runs a standard error is itself too rough to judge by.
pub const LEAST_RUNS: f64 = 30.0;

/// A result keeps its figures' errors in this many batches of runs. A paired error from them is
/// itself good to 1 / √(2 · 199), or 5%.
pub const BATCHES: usize = 200;

/// A figure that keeps what each run adds to its error.
#[derive(Clone, Debug)]
pub struct Sampled {
    pub mean: f64,
    /// By run. Their mean has the figure's error: for a plain mean they are the values themselves.
    pub influence: Vec<f64>,
}

impl Sampled {
    pub fn mean_of(values: Vec<f64>) -> Self {
        Self { mean: moments(&values).0, influence: values }
    }

    /// Σ numerators / Σ denominators, by the delta method.
    pub fn ratio(numerators: &[f64], denominators: &[f64]) -> Self {
        let base = moments(denominators).0;
        let mean = moments(numerators).0 / base;
        let residuals = numerators.iter().zip(denominators).map(|(n, d)| (n - mean * d) / base);
        Self { mean, influence: residuals.collect() }
    }

    /// A function of the figure, given its `value` and its `slope` there.
    pub fn through(mut self, value: f64, slope: f64) -> Self {
        self.influence.iter_mut().for_each(|influence| *influence *= slope);
        Self { mean: value, ..self }
    }

    /// The figure plus `weight` times another from the same runs.
    pub fn plus(&self, weight: f64, other: &Self) -> Self {
        let sums = self.influence.iter().zip(&other.influence).map(|(a, b)| a + weight * b);
        Self { mean: self.mean + weight * other.mean, influence: sums.collect() }
    }

    pub fn estimate(&self) -> Estimate {
        Estimate { mean: self.mean, se: Estimate::of(&self.influence).se }
    }

    /// What each batch of runs adds to the figure's error (the method of batch means). Runs are
    /// dealt to the batches in turn, so a run is in the same one however many follow it.
    pub fn by_batch(&self) -> Vec<f64> {
        let runs = self.influence.len();
        let centre = moments(&self.influence).0;
        let mut batches = vec![0.0; runs.min(BATCHES)];
        for round in self.influence.chunks(BATCHES) {
            batches.iter_mut().zip(round).for_each(|(sum, own)| *sum += own - centre);
        }
        batches.iter().map(|sum| sum / runs as f64).collect()
    }

    pub fn batched(&self) -> Batched {
        Batched { estimate: self.estimate(), batches: self.by_batch() }
    }

    /// The difference, with its paired standard error.
    pub fn minus(&self, other: &Self) -> Estimate {
        let gaps: Vec<f64> =
            self.influence.iter().zip(&other.influence).map(|(a, b)| a - b).collect();
        Estimate {
            mean: beyond_rounding(self.mean - other.mean, self.mean),
            se: Estimate::of(&gaps).se,
        }
    }
}

/// Equal figures can differ by rounding, and with no sampling error that would look significant.
fn beyond_rounding(gap: f64, figure: f64) -> f64 {
    if gap.abs() <= 1e-9 * figure.abs() { 0.0 } else { gap }
}

/// A figure, with its error [by batch](Sampled::by_batch) where that is known.
#[derive(Clone, Debug)]
pub struct Batched {
    pub estimate: Estimate,
    pub batches: Vec<f64>,
}

impl Batched {
    pub const UNKNOWN: Self = Self { estimate: Estimate::UNKNOWN, batches: Vec::new() };

    pub fn times(&self, factor: f64) -> Self {
        let estimate =
            Estimate { mean: factor * self.estimate.mean, se: factor * self.estimate.se };
        Self { estimate, batches: self.batches.iter().map(|part| factor * part).collect() }
    }

    pub fn can_pair_with(&self, other: &Self) -> bool {
        !self.batches.is_empty() && !other.batches.is_empty()
    }

    /// The difference. Its error is paired where both have batches, and otherwise that of
    /// independent figures.
    pub fn minus(&self, other: &Self) -> Estimate {
        let se = if self.can_pair_with(other) {
            let pairs = self.batches.iter().zip_longest(&other.batches);
            let squares: f64 =
                pairs.map(|pair| pair.or(&0.0, &0.0)).map(|(a, b)| (a - b) * (a - b)).sum();
            let count = self.batches.len().max(other.batches.len()) as f64;
            (squares * count / (count - 1.0)).sqrt()
        } else {
            libm::hypot(self.estimate.se, other.estimate.se)
        };
        let figure = self.estimate.mean;
        Estimate {
            mean: beyond_rounding(figure - other.estimate.mean, figure),
            se: beyond_rounding(se, figure),
        }
    }
}

/// The runs in which something happened, one bit each.
#[derive(Default)]
pub struct Events {
    bits: Vec<u64>,
    count: usize,
    runs: usize,
}

impl Events {
    pub fn among(values: &[f64], happened: impl Fn(f64) -> bool) -> Self {
        let word =
            |values: &[f64]| values.iter().fold(0, |word, &x| word << 1 | u64::from(happened(x)));
        let bits: Vec<u64> = values.chunks(64).map(word).collect();
        let count = bits.iter().map(|word| word.count_ones() as usize).sum();
        Self { bits, count, runs: values.len() }
    }

    pub fn share(&self) -> Estimate {
        Estimate::share(self.count, self.runs)
    }

    /// Only the runs in which the two differ add to the error.
    pub fn is_clearly_likelier_than(&self, other: &Self) -> bool {
        let runs = self.runs as f64;
        let differing =
            self.bits.iter().zip(&other.bits).map(|(a, b)| f64::from((a ^ b).count_ones()));
        let gap = self.share().mean - other.share().mean;
        let variance = (differing.sum::<f64>() / runs - gap * gap).max(0.0);
        Estimate { mean: gap, se: (variance / runs).sqrt() }.is_clear(runs)
    }
}

impl Estimate {
    /// Whether a difference from this many runs is above zero at 95% confidence.
    pub fn is_clear(self, runs: f64) -> bool {
        runs >= LEAST_RUNS && self.mean > Z95 * self.se
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_more_event_is_no_clear_difference_and_ten_more_are() {
        let runs: Vec<f64> = (0..1000).map(f64::from).collect();
        let [few, one_more, ten_more] =
            [500.0, 501.0, 510.0].map(|count| Events::among(&runs, |run| run < count));
        assert_eq!(few.share().mean, 0.5);
        assert!(
            !one_more.is_clearly_likelier_than(&few) && !few.is_clearly_likelier_than(&ten_more)
        );
        assert!(ten_more.is_clearly_likelier_than(&few));
    }

    #[test]
    fn with_a_batch_for_each_run_the_stored_error_is_the_paired_one() {
        let [a, b] = [vec![101.0, 203.0, 7.0], vec![100.0, 200.0, 9.0]].map(Sampled::mean_of);
        let stored = Sampled::batched;
        assert!((stored(&a).minus(&stored(&b)).se - a.minus(&b).se).abs() < 1e-12);
        let alone = Batched { batches: Vec::new(), ..stored(&b) };
        assert_eq!(stored(&a).minus(&alone).se, libm::hypot(a.estimate().se, b.estimate().se));
    }

    #[test]
    fn what_two_figures_share_is_no_part_of_their_differences_error() {
        let a = Sampled::mean_of(vec![101.0, 203.0]);
        let b = Sampled::mean_of(vec![100.0, 200.0]);
        let gap = a.minus(&b);
        assert_eq!((gap.mean, gap.se, b.estimate().se), (2.0, 1.0, 50.0));
        assert!(gap.is_clear(30.0) && !gap.is_clear(29.0));
        assert!(!Estimate { mean: 1.9, se: 1.0 }.is_clear(30.0));
    }
}
