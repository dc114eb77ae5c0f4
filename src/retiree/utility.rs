//! The certainty equivalent: the level pension with the same expected utility, under constant
//! relative risk aversion, with outside income added to both.

use super::conditions::Conditions;
use super::{Preferences, Retiree};
use crate::simd::vectorized;
use crate::stats::{Sampled, moments};

/// A certainty equivalent is withheld if this share of the years alive holds most of the disutility.
const RARE_YEARS: f64 = 0.01;
/// Per 100 invested. Less would print as 0.00.
const NEXT_TO_NOTHING: f64 = 0.005;

/// Why there is no certainty equivalent.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Withheld {
    NoIncome,
    RareYears,
    ShortStudy,
}

impl Withheld {
    /// As the scorecard's `certainty_equivalent_note` has it.
    pub fn note(self) -> &'static str {
        match self {
            Self::NoIncome => "some years alive have next to no income",
            Self::RareYears => "over half the disutility comes from under 1% of the years alive",
            Self::ShortStudy => "the study ends before the retiree's life does",
        }
    }
}

#[derive(Clone, Copy, Default)]
struct Bin {
    years: f64,
    disutility: f64,
}

/// Expected years alive, by their disutility. The bins are four to each doubling.
struct Histogram(Vec<Bin>);

impl Histogram {
    const BINS: usize = 1 << 13;

    fn new() -> Self {
        Self(vec![Bin::default(); Self::BINS])
    }

    fn add(&mut self, years: &[f64], disutility: &[f64]) {
        let bins = &mut self.0[..Self::BINS];
        for (&years, &disutility) in years.iter().zip(disutility) {
            // A logarithmic bin, from the float's exponent and the first two bits of its mantissa.
            let bin = &mut bins[(disutility.to_bits() >> 50) as usize % Self::BINS];
            bin.years += years;
            bin.disutility += years * disutility;
        }
    }

    /// The share of all disutility that falls in the `worst` share of the years.
    fn share_in(&self, worst: f64) -> f64 {
        let mut years_left = worst * self.0.iter().map(|bin| bin.years).sum::<f64>();
        let mut in_worst = 0.0;
        for bin in self.0.iter().rev().filter(|bin| bin.years > 0.0) {
            let taken = years_left.min(bin.years);
            in_worst += bin.disutility * taken / bin.years;
            years_left -= taken;
        }
        in_worst / self.0.iter().map(|bin| bin.disutility).sum::<f64>()
    }
}

pub struct Utility {
    risk_aversion: f64,
    discount_rate: f64,
    /// A year, per 100 invested.
    outside_income: f64,
    /// The first year's mean income, the unit in which utility stays clear of overflow.
    unit: f64,
    /// By run: the expected discounted sums of income^(1 − aversion), and of years.
    powers: Vec<f64>,
    years: Vec<f64>,
    /// Only above an aversion of 1 is a year's utility a loss with a natural zero.
    disutility: Option<Histogram>,
}

impl Utility {
    pub fn new(preferences: Preferences, retiree: &Retiree, runs: usize) -> Self {
        Self {
            risk_aversion: preferences.risk_aversion,
            discount_rate: preferences.discount_rate,
            outside_income: 100.0 * preferences.outside_income / retiree.balance,
            unit: 1.0,
            powers: vec![0.0; runs],
            years: vec![0.0; runs],
            disutility: (preferences.risk_aversion > 1.0).then(Histogram::new),
        }
    }

    pub fn add(&mut self, year: &Conditions, payouts: &[f64]) {
        if year.t == 0 {
            let first = moments(payouts).0 + self.outside_income;
            self.unit = if first > 0.0 { first } else { 1.0 };
        }
        let discount = libm::pow(1.0 + self.discount_rate, -(year.t as f64));
        let per_unit = 1.0 / self.unit;
        let runs = payouts.len();
        let alive = &year.survival[..runs];
        let mut terms = payouts.to_vec();
        vectorized(
            #[inline(always)]
            || {
                terms.iter_mut().for_each(|term| *term = (*term + self.outside_income) * per_unit);
                let incomes = terms.iter_mut();
                // The usual aversions are spared a call to `pow`.
                match self.risk_aversion {
                    1.0 => incomes.for_each(|x| *x = libm::log(*x)),
                    2.0 => incomes.for_each(|x| *x = 1.0 / *x),
                    3.0 => incomes.for_each(|x| *x = 1.0 / (*x * *x)),
                    aversion => incomes.for_each(|x| *x = libm::pow(*x, 1.0 - aversion)),
                }
                let powers = &mut self.powers[..runs];
                let years = &mut self.years[..runs];
                for (run, term) in terms.iter_mut().enumerate() {
                    // A run in which the retiree is dead must add 0, even if its term is infinite.
                    *term = if alive[run] > 0.0 { discount * *term } else { 0.0 };
                    powers[run] += alive[run] * *term;
                    years[run] += alive[run] * discount;
                }
            },
        );
        if let Some(histogram) = &mut self.disutility {
            histogram.add(alive, &terms);
        }
    }

    pub fn certainty_equivalent(&self) -> Result<Sampled, Withheld> {
        let per_year = Sampled::ratio(&self.powers, &self.years);
        let mean = per_year.mean;
        // A year alive with no income is infinitely bad from a risk aversion of 1 up.
        if !mean.is_finite() {
            return Err(Withheld::NoIncome);
        }
        if self.disutility.as_ref().is_some_and(|years| years.share_in(RARE_YEARS) > 0.5) {
            return Err(Withheld::RareYears);
        }
        // The level income, and its derivative by the mean.
        let power = 1.0 - self.risk_aversion;
        let level =
            self.unit * if power == 0.0 { libm::exp(mean) } else { libm::pow(mean, 1.0 / power) };
        let slope = if power == 0.0 { level } else { level / (power * mean) };
        if level - self.outside_income < NEXT_TO_NOTHING {
            return Err(Withheld::NoIncome);
        }
        Ok(per_year.through(level - self.outside_income, slope))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_worst_years_share_is_found() {
        let mut histogram = Histogram::new();
        histogram.add(&[0.5, 99.5], &[300.0, 1.0]);
        // The worst year is half a year at 300 and half a year at 1.
        assert!((histogram.share_in(0.01) - 150.5 / 249.5).abs() < 1e-12);
    }
}
