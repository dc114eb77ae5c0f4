//! A simulated figure and its error. Every standard error comes from here.
//!
//! Runs are dealt in turn to 16 batches, so a run is in the same one however many follow it. The runs of
//! a batch may depend on each other, as a [scramble's](crate::sampling) do, but the batches are
//! independent. So their spread gives the error, and the spread of their differences a paired error.

use itertools::Itertools;

use super::Estimate;

pub const BATCHES: usize = 16;

#[derive(Clone, Debug)]
pub struct Sampled {
    pub mean: f64,
    /// What each batch adds to the figure's error. They sum to zero.
    pub batches: Vec<f64>,
}

/// The sum of each `width` values in a row.
pub fn sums_by_run(values: &[f64], width: usize) -> Vec<f64> {
    values.chunks(width).map(|run| run.iter().sum()).collect()
}

/// Each batch's sum of a `term` of two lists, in which a run has `width` values in a row.
pub(super) fn sums_by_batch(
    [first, second]: [&[f64]; 2],
    width: usize,
    term: impl Fn(f64, f64) -> f64,
) -> Vec<f64> {
    let round = BATCHES * width;
    let mut sums = vec![0.0; round.min(first.len())];
    for (first, second) in first.chunks(round).zip(second.chunks(round)) {
        for ((sum, &first), &second) in sums.iter_mut().zip(first).zip(second) {
            *sum += term(first, second);
        }
    }
    sums_by_run(&sums, width)
}

/// Equal figures can differ by rounding, and with no sampling error that would look significant.
fn beyond_rounding(gap: f64, figure: f64) -> f64 {
    if gap.abs() <= 1e-9 * figure.abs() { 0.0 } else { gap }
}

impl Sampled {
    pub const UNKNOWN: Self = Self { mean: f64::NAN, batches: Vec::new() };

    /// `origin` + Σ `sums` / Σ `weights`, by the delta method. Both lists are by batch.
    pub(super) fn of_batches(origin: f64, sums: &[f64], weights: &[f64]) -> Self {
        let total: f64 = weights.iter().sum();
        let mean = sums.iter().sum::<f64>() / total;
        // A heavy batch pulls the mean towards itself, and so hides a part of its error. This gives that
        // part back. It is 1 for equal batches, and NaN where only one counts.
        let concentration: f64 = weights.iter().map(|own| (own / total) * (own / total)).sum();
        let unhidden = match concentration < 1.0 {
            true => ((1.0 - 1.0 / sums.len() as f64) / (1.0 - concentration)).sqrt(),
            false => f64::NAN,
        };
        let part = |(sum, weight): (&f64, &f64)| unhidden * (sum - mean * weight) / total;
        Self { mean: origin + mean, batches: sums.iter().zip(weights).map(part).collect() }
    }

    /// The mean of `values`, which are by run. Equal values give exactly that value, and no error.
    pub fn mean_of(values: &[f64]) -> Self {
        let Some(&origin) = values.first() else { return Self::UNKNOWN };
        let sums = sums_by_batch([values; 2], 1, |value, _| value - origin);
        Self::of_batches(origin, &sums, &sums_by_batch([values; 2], 1, |_, _| 1.0))
    }

    /// The share of the runs in which something happened.
    pub fn share_of(happened: impl IntoIterator<Item = bool>) -> Self {
        let ones = Vec::from_iter(happened.into_iter().map(f64::from));
        Self::ratio(&ones, &vec![1.0; ones.len()])
    }

    /// Σ `numerators` / Σ `denominators`, which are by run.
    pub fn ratio(numerators: &[f64], denominators: &[f64]) -> Self {
        let [sums, weights] =
            [numerators, denominators].map(|own| sums_by_batch([own; 2], 1, |value, _| value));
        Self::of_batches(0.0, &sums, &weights)
    }

    /// A function of the figure, given its `value` and its `slope` there.
    pub fn through(&self, value: f64, slope: f64) -> Self {
        Self { mean: value, batches: self.batches.iter().map(|part| slope * part).collect() }
    }

    pub fn times(&self, factor: f64) -> Self {
        self.through(factor * self.mean, factor)
    }

    /// The figure plus `weight` times another that has the same draws.
    pub fn plus(&self, weight: f64, other: &Self) -> Self {
        let pairs = self.batches.iter().zip_longest(&other.batches).map(|pair| pair.or(&0.0, &0.0));
        Self {
            mean: self.mean + weight * other.mean,
            batches: pairs.map(|(own, others)| own + weight * others).collect(),
        }
    }

    pub fn estimate(&self) -> Estimate {
        let count = self.batches.len() as f64;
        let squares: f64 = self.batches.iter().map(|part| part * part).sum();
        let se = if count > 1.0 { (squares * count / (count - 1.0)).sqrt() } else { f64::NAN };
        Estimate { mean: self.mean, se }
    }

    /// The difference, with its paired error.
    pub fn minus(&self, other: &Self) -> Estimate {
        self.plus(-1.0, other).estimate().beyond_rounding_of(self.mean)
    }

    /// The same with its batches, so that it can be compared in turn.
    pub fn less(&self, other: &Self) -> Self {
        let (gap, Estimate { mean, se }) = (self.plus(-1.0, other), self.minus(other));
        gap.through(mean, if se == 0.0 { 0.0 } else { 1.0 })
    }
}

impl Estimate {
    /// A difference between figures about as large as this `figure`, less what is mere rounding.
    pub fn beyond_rounding_of(self, figure: f64) -> Self {
        Self { mean: beyond_rounding(self.mean, figure), se: beyond_rounding(self.se, figure) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stats::moments;

    #[test]
    fn the_error_is_the_spread_of_the_batches_means() {
        let values = Vec::from_iter((0..160).map(|run| f64::from(run * run % 37)));
        let of_batch = |batch| values.iter().skip(batch).step_by(BATCHES).sum::<f64>() / 10.0;
        let (mean, variance) = moments(&Vec::from_iter((0..BATCHES).map(of_batch)));
        let found = Sampled::mean_of(&values).estimate();
        assert!((found.mean - mean).abs() < 1e-12);
        assert!((found.se - (variance / 16.0).sqrt()).abs() < 1e-12);
    }

    #[test]
    fn equal_values_have_no_error_and_one_value_has_no_known_error() {
        let equal = Sampled::mean_of(&[0.1; 77]).estimate();
        assert_eq!((equal.mean, equal.se), (0.1, 0.0));
        assert!(Sampled::mean_of(&[0.1]).estimate().se.is_nan());
        assert!(Sampled::ratio(&[3.0, 0.0], &[2.0, 0.0]).estimate().se.is_nan());
    }

    #[test]
    fn what_two_figures_share_is_no_part_of_their_differences_error() {
        let a = Sampled::mean_of(&[101.0, 203.0]);
        let b = Sampled::mean_of(&[100.0, 200.0]);
        let gap = a.minus(&b);
        assert_eq!((gap.mean, gap.se, b.estimate().se), (2.0, 1.0, 50.0));
    }

    #[test]
    fn one_more_event_is_no_clear_difference_and_ten_more_are() {
        let [few, one_more, ten_more] =
            [500, 501, 510].map(|count| Sampled::share_of((0..1000).map(|run| run < count)));
        assert_eq!(few.mean, 0.5);
        assert!(!one_more.minus(&few).is_clear(1000.0) && !few.minus(&ten_more).is_clear(1000.0));
        assert!(ten_more.minus(&few).is_clear(1000.0));
    }
}
