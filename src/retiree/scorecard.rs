//! Lifetime figures for one retiree and strategy. Each year counts by the run's true chance that
//! the retiree is alive in it, so no death of theirs is drawn and none adds noise.

use super::account::Flows;
use super::conditions::Conditions;
use super::{Preferences, Retiree};
use crate::output::Row;
use crate::simd::vectorized;
use crate::stats::{Estimate, moments};

/// A study too short to follow more than this share of lives to their end has no lifetime figures.
const MOST_OUTLIVING: f64 = 0.001;

/// Every vector has one number for each run.
pub struct Scorecard {
    preferences: Preferences,
    first_year: usize,
    first_payout: Vec<f64>,
    mean_first_payout: Estimate,
    /// The first year's mean payout, the unit in which utility stays clear of overflow.
    unit: f64,
    income: Vec<f64>,
    bequest: Vec<f64>,
    utility: Vec<f64>,
    discounted_years: Vec<f64>,
    /// The chance of being alive at the first shortfall.
    shortfall: Vec<f64>,
}

/// Adds `weight` · survival · u(payout) to each run's utility.
#[inline(always)]
fn add_utility(
    sums: &mut [f64],
    year: &Conditions,
    payouts: &[f64],
    weight: f64,
    utility: impl Fn(f64) -> f64,
) {
    for ((sum, &alive), &payout) in sums.iter_mut().zip(&year.survival).zip(payouts) {
        let gained = weight * alive * utility(payout);
        *sum += if alive > 0.0 { gained } else { 0.0 };
    }
}

impl Scorecard {
    pub fn new(preferences: Preferences, first_year: usize, runs: usize) -> Self {
        let zeros = || vec![0.0; runs];
        Self {
            preferences,
            first_year,
            first_payout: zeros(),
            mean_first_payout: Estimate::UNKNOWN,
            unit: 1.0,
            income: zeros(),
            bequest: zeros(),
            utility: zeros(),
            discounted_years: zeros(),
            shortfall: zeros(),
        }
    }

    pub fn add(&mut self, year: &Conditions, flows: &Flows) {
        if year.t == self.first_year {
            self.first_payout.copy_from_slice(&flows.payout);
            self.mean_first_payout = year.if_alive.mean(&flows.payout);
        }
        if year.t == 0 {
            self.unit = Some(moments(&flows.payout).0).filter(|&mean| mean > 0.0).unwrap_or(1.0);
        }
        let Preferences { risk_aversion, discount_rate, shortfall_share, .. } = self.preferences;
        let per_unit = 1.0 / self.unit;
        let patience = libm::pow(1.0 + discount_rate, -(year.t as f64));
        vectorized(
            #[inline(always)]
            || {
                for (run, alive) in year.survival.iter().enumerate() {
                    self.income[run] += alive * flows.payout[run];
                    self.bequest[run] += alive * year.mortality[run] * flows.bequest[run];
                }
                let sums = self.shortfall.iter_mut().zip(&mut self.discounted_years);
                for (((shortfall, years), &alive), (payout, first)) in
                    sums.zip(&year.survival).zip(flows.payout.iter().zip(&self.first_payout))
                {
                    // The margin keeps rounding from making a level payout fall short of itself.
                    let short = *payout < shortfall_share * (1.0 - 1e-12) * first;
                    // As a maximum, because a conditional store is slow.
                    *shortfall = shortfall.max(f64::from(short) * alive);
                    *years += patience * alive;
                }
                let (sums, payouts) = (&mut self.utility, &flows.payout);
                match risk_aversion {
                    1.0 => add_utility(sums, year, payouts, patience, |c| libm::log(c * per_unit)),
                    2.0 => add_utility(sums, year, payouts, patience, |c| 1.0 / (c * per_unit)),
                    3.0 => add_utility(sums, year, payouts, patience, |c| {
                        1.0 / (c * per_unit * c * per_unit)
                    }),
                    _ => add_utility(sums, year, payouts, patience, |c| {
                        libm::pow(c * per_unit, 1.0 - risk_aversion)
                    }),
                }
            },
        );
    }

    /// The level income for life that is worth as much, under constant relative risk aversion.
    fn certainty_equivalent(&self) -> Estimate {
        let Estimate { mean, se } = Estimate::ratio(&self.utility, &self.discounted_years);
        let power = 1.0 - self.preferences.risk_aversion;
        // A year alive with no income is infinitely bad from a risk aversion of 1 up.
        if !mean.is_finite() || (mean == 0.0 && power != 0.0) {
            return Estimate { mean: 0.0, se: 0.0 };
        }
        let (level, slope) = if power == 0.0 {
            (libm::exp(mean), 1.0)
        } else {
            (libm::pow(mean, 1.0 / power), 1.0 / (power * mean))
        };
        Estimate { mean: level, se: (level * slope * se).abs() }.scaled(self.unit)
    }

    /// `last` is the study's last year for this retiree.
    pub fn write<'a>(
        &self,
        row: Row<'a>,
        retiree: &Retiree,
        last: &Conditions,
        worth: Estimate,
    ) -> Row<'a> {
        let whole_life = moments(&last.outliving()).0 <= MOST_OUTLIVING;
        let lifetime = |estimate: Estimate| if whole_life { estimate } else { Estimate::UNKNOWN };
        row.estimate("first_payout", self.mean_first_payout)
            .estimate("lifetime_income", lifetime(Estimate::of(&self.income)))
            .estimate("expected_bequest", lifetime(Estimate::of(&self.bequest)))
            .estimate("moneys_worth", lifetime(worth))
            .estimate("certainty_equivalent", lifetime(self.certainty_equivalent()))
            .estimate("shortfall_probability", lifetime(Estimate::of(&self.shortfall)))
            .int("first_payout_age", retiree.age as usize + self.first_year)
    }
}
