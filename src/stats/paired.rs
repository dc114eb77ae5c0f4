//! Differences between figures that come from the same runs.

use super::{Estimate, Z95, moments};

/// Below this many runs a standard error is itself too rough to judge by.
pub const LEAST_RUNS: f64 = 30.0;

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

    pub fn estimate(&self) -> Estimate {
        Estimate { mean: self.mean, se: Estimate::of(&self.influence).se }
    }

    /// The difference, with its paired standard error.
    pub fn minus(&self, other: &Self) -> Estimate {
        let gaps: Vec<f64> =
            self.influence.iter().zip(&other.influence).map(|(a, b)| a - b).collect();
        let gap = self.mean - other.mean;
        // Equal figures can differ by rounding, and with no sampling error that would look significant.
        let is_rounding = gap.abs() <= 1e-9 * self.mean.abs();
        Estimate { mean: if is_rounding { 0.0 } else { gap }, se: Estimate::of(&gaps).se }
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
    fn what_two_figures_share_is_no_part_of_their_differences_error() {
        let a = Sampled::mean_of(vec![101.0, 203.0]);
        let b = Sampled::mean_of(vec![100.0, 200.0]);
        let gap = a.minus(&b);
        assert_eq!((gap.mean, gap.se, b.estimate().se), (2.0, 1.0, 50.0));
        assert!(gap.is_clear(30.0) && !gap.is_clear(29.0));
        assert!(!Estimate { mean: 1.9, se: 1.0 }.is_clear(30.0));
    }
}
