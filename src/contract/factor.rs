//! The factor F: the value of a pension of 1 a year. A balance W pays W / F.
//!
//! Every factor comes from one recursion, backwards from the last year, in which it is 1:
//!
//! ```text
//! ä(t) = 1 + (1 − q(t)) · ä(t + 1) / (1 + i)
//! ```
//!
//! Here `rates` are the pricing q, one for each year, and `accumulation` is 1 + i.

use crate::simd::vectorized;

/// What paying monthly takes off a yearly annuity-due (Woolhouse's formula, to two terms).
pub const MONTHLY_ADJUSTMENT: f64 = 11.0 / 24.0;

/// ä in each year of `rates`.
fn annuities_due(rates: &[f64], accumulation: f64) -> Vec<f64> {
    let mut annuities = vec![0.0; rates.len()];
    let mut later = 0.0;
    for (t, q) in rates.iter().enumerate().rev() {
        annuities[t] = 1.0 + (1.0 - q) * later / accumulation;
        later = annuities[t];
    }
    annuities
}

/// ä in the first year of `rates`.
pub fn annuity_due(rates: &[f64], accumulation: f64) -> f64 {
    annuities_due(rates, accumulation).first().copied().unwrap_or(0.0)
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
}

impl Factor {
    /// The q that this factor allows for, from year `t` of a life's `rates` on.
    fn decrements(self, rates: &[f64], t: usize) -> Vec<f64> {
        match self {
            Self::Certain(years) => vec![0.0; years.saturating_sub(t).max(1)],
            Self::AnnuityDue | Self::Cnu => rates[t..].to_vec(),
        }
    }

    /// 1 / F, from ä.
    #[inline(always)]
    fn payout_rate_of(self, annuity_due: f64) -> f64 {
        let factor = if self == Self::Cnu { annuity_due - MONTHLY_ADJUSTMENT } else { annuity_due };
        // A CNU below 1 would pay more than the balance.
        1.0 / factor.max(1.0)
    }

    /// The share of the balance that is paid in year `t` of a life: 1 / F.
    pub fn payout_rate(self, rates: &[f64], t: usize, accumulation: f64) -> f64 {
        self.payout_rate_of(annuity_due(&self.decrements(rates, t), accumulation))
    }

    /// [`payout_rate`](Self::payout_rate) in every year of a life, at one rate of interest.
    pub fn payout_rates_by_year(self, rates: &[f64], accumulation: f64) -> Vec<f64> {
        let mut annuities = annuities_due(&self.decrements(rates, 0), accumulation);
        annuities.resize(rates.len(), 1.0);
        annuities.into_iter().map(|annuity| self.payout_rate_of(annuity)).collect()
    }

    /// [`payout_rate`](Self::payout_rate) in year `t`, at each run's rate of interest i, which it
    /// replaces. This restates the recursion for vector instructions, without its division.
    pub fn payout_rates_by_run(self, rates: &[f64], t: usize, interest: &mut [f64]) {
        /// Enough runs at once to keep the multipliers busy, and few enough for registers.
        const RUNS: usize = 64;
        let decrements = self.decrements(rates, t);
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
    const FACTORS: [Factor; 4] =
        [Factor::AnnuityDue, Factor::Cnu, Factor::Certain(2), Factor::Certain(9)];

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

    #[test]
    fn an_annuity_certain_takes_no_account_of_death() {
        // d / (1 − vⁿ), with three of five years left.
        assert_close(Factor::Certain(5).payout_rate(&RATES, 2, 1.25), 0.2 / (1.0 - 0.512));
    }

    #[test]
    fn the_cnu_is_eleven_twenty_fourths_less_but_never_pays_more_than_the_balance() {
        assert_close(Factor::Cnu.payout_rate(&RATES, 1, 1.0), 1.0 / (2.2 - 11.0 / 24.0));
        assert_eq!(Factor::Cnu.payout_rate(&RATES, 3, 1.0), 1.0);
    }

    #[test]
    fn the_quick_forms_agree_with_the_plain_one() {
        // More runs than are taken at once.
        let interest: Vec<f64> = (0..100).map(|run| f64::from(run - 20) / 200.0).collect();
        for factor in FACTORS {
            for t in 0..RATES.len() {
                let mut by_run = interest.clone();
                factor.payout_rates_by_run(&RATES, t, &mut by_run);
                for (found, interest) in by_run.into_iter().zip(&interest) {
                    let wanted = factor.payout_rate(&RATES, t, 1.0 + interest);
                    assert_close(found, wanted);
                    assert_eq!(factor.payout_rates_by_year(&RATES, 1.0 + interest)[t], wanted);
                }
            }
        }
    }
}
