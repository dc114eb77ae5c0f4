//! What the retiree may do, and what they aim for.

use crate::market::Asset;

#[derive(Clone, Debug)]
pub struct Problem {
    pub wealth: f64,
    pub least_withdrawal: f64,
    pub most_withdrawal: f64,
    /// The tontine's expected rate of credit at the end of each year; 0 without one.
    pub credits: Vec<f64>,
    /// What the tontine's fee leaves of a unit each year; 1 without one.
    pub after_fee: f64,
    /// What a unit of debt grows by each year, beyond the bonds' growth.
    pub debt_growth: f64,
    /// The share of worst outcomes that the expected shortfall averages.
    pub tail: f64,
    /// A tiny weight on final wealth, which settles the controls where nothing else does.
    pub stabilization: f64,
}

/// Stocks, bonds, and the correlation of their diffusions.
#[derive(Clone, Copy, Debug)]
pub struct TwoAssets(pub [Asset; 2], pub f64);

impl Problem {
    pub fn years(&self) -> usize {
        self.credits.len()
    }

    /// Nobody borrows to take more than the least.
    pub fn allowed(&self, withdrawal: f64, wealth: f64) -> f64 {
        withdrawal.min(wealth).min(self.most_withdrawal).max(self.least_withdrawal)
    }

    /// The part of the objective that final wealth decides. Its mean, at the best `w_star`, is κ
    /// times the expected shortfall (Rockafellar and Uryasev).
    pub fn reward(&self, kappa: f64, w_star: f64, wealth: f64) -> f64 {
        kappa * (w_star + (wealth - w_star).min(0.0) / self.tail) + self.stabilization * wealth
    }
}
