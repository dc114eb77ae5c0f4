//! Money's worth: the present value of what a strategy pays, with each leg discounted at the return
//! of what backs it. This is for a plain single life: a household's account keeps its own.

use super::account::Account;
use super::conditions::Conditions;
use super::flows::Flows;
use super::{Retiree, Valuation};
use crate::contract::Factor;
use crate::simd::vectorized;
use crate::stats::Sampled;

/// Every vector has one number for each run.
struct Annuity {
    interest: Vec<f64>,
    /// The next payout, discounted to the start.
    discounted: Vec<f64>,
}

pub struct MoneysWorth {
    /// By run, per 100 invested.
    value: Vec<f64>,
    annuities: Vec<Annuity>,
}

impl MoneysWorth {
    pub fn new(runs: usize) -> Self {
        Self { value: vec![0.0; runs], annuities: Vec::new() }
    }

    /// Takes note of the annuities that `account` has bought in the first year.
    pub fn open(
        &mut self,
        valuation: &Valuation,
        retiree: &Retiree,
        year: &Conditions,
        account: &Account,
    ) {
        for (contract, payouts) in account.annuities() {
            let interest = |&rate: &f64| valuation.riskless_rate(retiree, &contract, 0, rate);
            let interest = year.annuity_rate.iter().map(interest).collect();
            self.annuities.push(Annuity { interest, discounted: payouts.to_vec() });
        }
    }

    pub fn add(&mut self, year: &Conditions, flows: &Flows) {
        let runs = self.value.len();
        let value = &mut self.value[..runs];
        let alive = &year.chances.opening[..runs];
        let q = &year.chances.all_die[..runs];
        let opening = &year.opening_discount[..runs];
        let closing = &year.closing_discount[..runs];
        let drawn = &flows.drawn[..runs];
        let bequest = &flows.bequest[..runs];
        vectorized(
            #[inline(always)]
            || {
                for run in 0..runs {
                    let to_heirs = q[run] * closing[run] * bequest[run];
                    value[run] += alive[run] * (opening[run] * drawn[run] + to_heirs);
                }
                for annuity in &mut self.annuities {
                    let interest = &annuity.interest[..runs];
                    let discounted = &mut annuity.discounted[..runs];
                    for run in 0..runs {
                        value[run] += alive[run] * discounted[run];
                        discounted[run] /= 1.0 + interest[run];
                    }
                }
            },
        );
    }

    /// Per 1 invested. The few who outlive the `last` year keep their balances and their annuities.
    pub fn finish(mut self, retiree: &Retiree, last: &Conditions, account: &Account) -> Sampled {
        let outliving = &last.chances.closing;
        for balances in account.balances() {
            for (run, value) in self.value.iter_mut().enumerate() {
                *value += outliving[run] * last.closing_discount[run] * balances[run];
            }
        }
        if last.t + 1 < retiree.pricing_rates.len() {
            for Annuity { interest, discounted } in self.annuities {
                let mut payout_rates = interest;
                Factor::AnnuityDue.payout_rates_by_run(
                    retiree.lives(),
                    last.t + 1,
                    &mut payout_rates,
                );
                for (run, value) in self.value.iter_mut().enumerate() {
                    *value += outliving[run] * discounted[run] / payout_rates[run];
                }
            }
        }
        Sampled::mean_of(self.value.iter().map(|per_100| per_100 / 100.0).collect())
    }
}
