//! What the audit adds up.

use std::ops::AddAssign;

use crate::contract::year::Midyear;
use crate::contract::{Mortality, State};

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
    /// One year of a balance whose true rate is `q`.
    pub(super) fn of_year(gain: f64, at_risk: f64, q: f64) -> Self {
        let mut tally = Self { gain, at_risk, ..Self::default() };
        tally.add_risk(q, at_risk);
        tally
    }

    /// The same for a household that opens the year in this `state`.
    #[inline(always)]
    pub(super) fn of_household(gain: f64, midyear: &Midyear, state: State, q: Mortality) -> Self {
        let mut tally = Self { gain, at_risk: midyear.at_risk, ..Self::default() };
        state.each_fate(q, |fate, chance| tally.add_risk(chance, midyear.split(fate).released));
        tally
    }

    /// Counts a `chance` of forfeiting this `loss`.
    fn add_risk(&mut self, chance: f64, loss: f64) {
        self.expected_loss += chance * loss;
        self.loss_variance += chance * loss * loss;
    }

    pub(super) fn since(self, earlier: Self) -> Self {
        Self {
            gain: self.gain - earlier.gain,
            at_risk: self.at_risk - earlier.at_risk,
            expected_loss: self.expected_loss - earlier.expected_loss,
            loss_variance: self.loss_variance - earlier.loss_variance,
        }
    }

    /// From one unit's tally, that of members who hold `units`, whose squares sum to `squares`.
    pub(super) fn times(self, units: f64, squares: f64) -> Self {
        Self {
            gain: self.gain * units,
            at_risk: self.at_risk * units,
            expected_loss: self.expected_loss * units,
            loss_variance: self.loss_variance * squares,
        }
    }
}
