//! The factor F of a plain single life: the value of a pension of 1 a year. These are the quick
//! forms of the [recursion](super::recursion), which then comes down to:
//!
//! ```text
//! ä(t) = 1 + (1 − q(t)) · ä(t + 1) / (1 + i)
//! ```
//!
//! Here `rates` are the pricing q, one for each year, and `accumulation` is 1 + i.

use super::household::Lives;
use crate::simd::vectorized;

/// What paying monthly takes off a yearly annuity-due (Woolhouse's formula, to two terms).
pub const MONTHLY_ADJUSTMENT: f64 = 11.0 / 24.0;

/// ä in the first year of `rates`.
pub fn annuity_due(rates: &[f64], accumulation: f64) -> f64 {
    rates.iter().rev().fold(0.0, |later, q| 1.0 + (1.0 - q) * later / accumulation)
}

/// The same paid at each year's end, in each year of `rates`: a(t) = v · (1 − q(t)) · ä(t + 1).
/// `discount` is v.
pub fn annuities_in_arrears(rates: &[f64], discount: f64) -> Vec<f64> {
    let mut annuities = vec![0.0; rates.len()];
    let mut later = 0.0;
    for (t, q) in rates.iter().enumerate().rev() {
        annuities[t] = discount * (1.0 - q) * (1.0 + later);
        later = annuities[t];
    }
    annuities
}

/// What the balance is divided by.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Factor {
    AnnuityDue,
    /// Chile's *capital necesario unitario*: the annuity-due less 11/24.
    Cnu,
    /// An annuity-certain-due for what is left of this many years.
    Certain(usize),
    /// The same for the years until the member is of this age.
    CertainTo(u32),
}

impl Factor {
    /// The years of an annuity-certain that is bought at this `age`. A term that is already over
    /// leaves one payment. `None` for a factor on lives.
    pub fn term(self, age: u32) -> Option<usize> {
        match self {
            Self::Certain(years) => Some(years),
            Self::CertainTo(end) => Some(end.saturating_sub(age).max(1) as usize),
            Self::AnnuityDue | Self::Cnu => None,
        }
    }

    pub fn is_certain(self) -> bool {
        self.term(0).is_some()
    }

    /// The q that this factor allows for, from year `t` of a `life` on.
    fn decrements(self, life: Lives, t: usize) -> Vec<f64> {
        match self.term(life.age) {
            Some(years) => vec![0.0; years.saturating_sub(t).max(1)],
            None => life.member[t..].to_vec(),
        }
    }

    /// 1 / F, from ä.
    #[inline(always)]
    fn payout_rate_of(self, annuity_due: f64) -> f64 {
        let factor = if self == Self::Cnu { annuity_due - MONTHLY_ADJUSTMENT } else { annuity_due };
        // A CNU below 1 would pay more than the balance.
        1.0 / factor.max(1.0)
    }

    /// The share of the balance that is paid in year `t` of a life, 1 / F, at each run's rate of
    /// interest i, which it replaces. This restates the recursion for vector instructions.
    pub fn payout_rates_by_run(self, life: Lives, t: usize, interest: &mut [f64]) {
        /// Enough runs at once to keep the multipliers busy, and few enough for registers.
        const RUNS: usize = 64;
        let decrements = self.decrements(life, t);
        vectorized(
            #[inline(always)]
            || {
                for interest in interest.chunks_mut(RUNS) {
                    let mut discount = [1.0; RUNS];
                    for (discount, interest) in discount.iter_mut().zip(&*interest) {
                        *discount = 1.0 / (1.0 + interest);
                    }
                    let mut annuity = [1.0; RUNS];
                    for q in decrements.iter().rev().skip(1) {
                        for run in 0..RUNS {
                            annuity[run] = 1.0 + annuity[run] * (discount[run] * (1.0 - q));
                        }
                    }
                    for (payout_rate, annuity) in interest.iter_mut().zip(annuity) {
                        *payout_rate = self.payout_rate_of(annuity);
                    }
                }
            },
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const RATES: [f64; 4] = [0.1, 0.2, 0.5, 1.0];

    #[track_caller]
    fn assert_close(found: f64, wanted: f64) {
        assert!((found - wanted).abs() < 1e-14, "{found} is not {wanted}");
    }

    #[test]
    fn an_annuity_due_is_the_sum_of_discounted_survival() {
        assert_close(annuity_due(&RATES, 1.25), 1.0 + 0.9 * 0.8 + 0.72 * 0.64 + 0.36 * 0.512);
    }

    #[test]
    fn in_arrears_it_lacks_only_the_first_payment() {
        let in_arrears = annuities_in_arrears(&RATES, 0.8);
        for t in 0..RATES.len() {
            assert_close(in_arrears[t], annuity_due(&RATES[t..], 1.25) - 1.0);
        }
    }
}
