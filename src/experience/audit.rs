//! What the fairness audit records of each run.

use std::ops::AddAssign;

/// Sums over one kind of member's years.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    /// Credits and estate payments, less forfeitures.
    pub gain: f64,
    pub at_risk: f64,
    /// Σ q · loss and Σ q · loss², by the true q: the mean of the forfeitures, and about
    /// their variance.
    pub expected_loss: f64,
    pub loss_variance: f64,
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.gain += other.gain;
        self.at_risk += other.at_risk;
        self.expected_loss += other.expected_loss;
        self.loss_variance += other.loss_variance;
    }
}

impl Tally {
    /// From one unit's tally, that of a household with so many `units`.
    pub fn times(self, units: f64) -> Self {
        Self {
            gain: self.gain * units,
            at_risk: self.at_risk * units,
            expected_loss: self.expected_loss * units,
            loss_variance: self.loss_variance * units * units,
        }
    }
}
