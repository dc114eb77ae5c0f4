//! A figure as a result stores it, and the difference between two.

use crate::stats::{BATCHES, Estimate, Sampled};

#[derive(Clone)]
pub struct StoredFigure {
    pub estimate: Estimate,
    /// What each batch of runs adds to its error. It is empty where the result does not say.
    pub batches: Vec<f64>,
}

impl StoredFigure {
    pub const UNKNOWN: Self = Self { estimate: Estimate::UNKNOWN, batches: Vec::new() };

    fn sampled(&self) -> Sampled {
        Sampled { mean: self.estimate.mean, batches: self.batches.clone() }
    }

    pub fn times(&self, factor: f64) -> Self {
        Self {
            estimate: self.estimate.times(factor),
            batches: self.sampled().times(factor).batches,
        }
    }

    /// Whether both dealt their runs to the same batches. A release once dealt them to 200.
    pub fn can_pair_with(&self, other: &Self) -> bool {
        let [own, others] = [self.batches.len(), other.batches.len()];
        own.min(others) > 0 && (own > BATCHES) == (others > BATCHES)
    }

    /// The difference. Its error is paired where it can be, and otherwise that of independent figures.
    pub fn minus(&self, other: &Self) -> Estimate {
        if self.can_pair_with(other) {
            return self.sampled().minus(&other.sampled());
        }
        let (own, others) = (self.estimate, other.estimate);
        Estimate { mean: own.mean - others.mean, se: libm::hypot(own.se, others.se) }
            .beyond_rounding_of(own.mean)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_are_paired_only_where_their_batches_match() {
        let stored = |values: &[f64]| {
            let sampled = Sampled::mean_of(values);
            StoredFigure { estimate: sampled.estimate(), batches: sampled.batches }
        };
        let (a, b) = (stored(&[101.0, 203.0]), stored(&[100.0, 200.0]));
        assert_eq!(a.minus(&b).se, 1.0);
        for batches in [Vec::new(), vec![0.0; 200]] {
            assert_eq!(a.minus(&StoredFigure { batches, ..b }).se, libm::hypot(51.0, 50.0));
        }
    }
}
