//! The certainty equivalent: the level pension with the same expected utility, under constant
//! relative risk aversion, with other income added to both. A couple's income is divided by what
//! it needs, against one person.

use super::income::OtherIncome;
use crate::contract::{ByOwner, Situation};
use crate::projection::retiree::{Conditions, Flows, Preferences, Retiree};
use crate::stats::{Sampled, bisect, moments, sums_by_run};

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
/// Each is kept in two halves that runs take in turn, since like runs would wait on one sum.
struct Histogram(Vec<[Bin; 2]>);

impl Histogram {
    const BINS: usize = 1 << 13;

    fn new() -> Self {
        Self(vec![[Bin::default(); 2]; Self::BINS])
    }

    fn add(&mut self, years: &[f64], disutility: &[f64]) {
        let bins = &mut self.0[..Self::BINS];
        for (run, (&years, &disutility)) in years.iter().zip(disutility).enumerate() {
            // A logarithmic bin, from the float's exponent and the first two bits of its mantissa.
            let bin = &mut bins[(disutility.to_bits() >> 50) as usize % Self::BINS][run % 2];
            bin.years += years;
            bin.disutility += years * disutility;
        }
    }

    /// The share of all disutility that falls in the `worst` share of the years.
    fn share_in(&self, worst: f64) -> f64 {
        let whole = |[a, b]: &[Bin; 2]| Bin {
            years: a.years + b.years,
            disutility: a.disutility + b.disutility,
        };
        let bins = || self.0.iter().map(whole);
        let mut years_left = worst * bins().map(|bin| bin.years).sum::<f64>();
        let mut in_worst = 0.0;
        for bin in bins().rev().filter(|bin| bin.years > 0.0) {
            let taken = years_left.min(bin.years);
            in_worst += bin.disutility * taken / bin.years;
            years_left -= taken;
        }
        in_worst / bins().map(|bin| bin.disutility).sum::<f64>()
    }
}

pub struct Utility<'a> {
    preferences: Preferences,
    other_income: OtherIncome<'a>,
    /// The branches in a run.
    width: usize,
    /// A year, per 100 invested.
    outside_income: f64,
    /// The first year's mean income, the unit in which utility stays clear of overflow.
    unit: f64,
    /// By branch: the expected discounted sum of income^(1 − aversion).
    powers: Vec<f64>,
    /// By run: the expected discounted years in each situation.
    years: Vec<(Situation, Vec<f64>)>,
    /// Only above an aversion of 1 is a year's utility a loss with a natural zero.
    disutility: Option<Histogram>,
}

/// Turns each income into income^(1 − aversion), or its logarithm at an aversion of 1.
fn to_powers(incomes: &mut [f64], risk_aversion: f64) {
    let incomes = incomes.iter_mut();
    // The usual aversions are spared a call to `pow`.
    match risk_aversion {
        1.0 => incomes.for_each(|x| *x = libm::log(*x)),
        2.0 => incomes.for_each(|x| *x = 1.0 / *x),
        3.0 => incomes.for_each(|x| *x = 1.0 / (*x * *x)),
        aversion => incomes.for_each(|x| *x = libm::pow(*x, 1.0 - aversion)),
    }
}

impl<'a> Utility<'a> {
    pub fn new(
        preferences: Preferences,
        retiree: &Retiree,
        other_income: OtherIncome<'a>,
        branches: usize,
    ) -> Self {
        Self {
            preferences,
            other_income,
            width: retiree.states().len(),
            outside_income: 100.0 * preferences.outside_income / retiree.balance,
            unit: 1.0,
            powers: vec![0.0; branches],
            years: Vec::new(),
            disutility: (preferences.risk_aversion > 1.0).then(Histogram::new),
        }
    }

    /// Whether a year's income is just the pension and the outside income.
    fn is_simple(&self) -> bool {
        self.width == 1 && !self.other_income.is_any()
    }

    /// The income of one person who would live as well.
    fn equivalent(&self, situation: &Situation, pensions: ByOwner<f64>) -> f64 {
        (self.other_income.beside(situation, pensions).total + self.outside_income)
            / self.other_income.needs(situation.state())
    }

    fn add_years(&mut self, situation: Situation, alive: &[f64], discount: f64) {
        let place = self.years.iter().position(|known| known.0 == situation).unwrap_or_else(|| {
            self.years.push((situation, vec![0.0; alive.len() / self.width]));
            self.years.len() - 1
        });
        let by_run = self.years[place].1.iter_mut();
        let add = |(years, alive): (&mut f64, &f64)| *years += alive * discount;
        match self.width {
            // Without a stride, the loop can use vector instructions.
            1 => by_run.zip(alive).for_each(add),
            width => {
                by_run.zip(alive[situation.state() as usize..].iter().step_by(width)).for_each(add)
            }
        }
    }

    pub fn add(&mut self, year: &Conditions, flows: &Flows) {
        let payouts = &flows.payout;
        let situations: Vec<Situation> = year
            .chances
            .states
            .iter()
            .map(|&state| self.other_income.situation(state, year.t))
            .collect();
        let mut terms: Vec<f64> = if self.is_simple() {
            payouts.iter().map(|payout| payout + self.outside_income).collect()
        } else {
            let pairs = flows.pensions().zip(situations.iter().cycle());
            pairs.map(|(pensions, situation)| self.equivalent(situation, pensions)).collect()
        };
        if year.t == 0 {
            let first = if self.is_simple() {
                moments(payouts).0 + self.outside_income
            } else {
                year.if_alive.mean(&terms).mean
            };
            self.unit = if first > 0.0 { first } else { 1.0 };
        }
        let discount = self.preferences.discount(year.t);
        let per_unit = 1.0 / self.unit;
        let alive = &year.chances.opening[..payouts.len()];
        terms.iter_mut().for_each(|term| *term *= per_unit);
        to_powers(&mut terms, self.preferences.risk_aversion);
        let powers = &mut self.powers[..alive.len()];
        for (branch, term) in terms.iter_mut().enumerate() {
            // A branch in which nobody is alive must add 0, even if its term is infinite.
            *term = if alive[branch] > 0.0 { discount * *term } else { 0.0 };
            powers[branch] += alive[branch] * *term;
        }
        situations.into_iter().for_each(|situation| self.add_years(situation, alive, discount));
        if let Some(histogram) = &mut self.disutility {
            histogram.add(alive, &terms);
        }
    }

    pub fn certainty_equivalent(&self) -> Result<Sampled, Withheld> {
        let powers = sums_by_run(&self.powers, self.width);
        // A year alive with no income is infinitely bad from a risk aversion of 1 up.
        if !moments(&powers).0.is_finite() {
            return Err(Withheld::NoIncome);
        }
        if self.disutility.as_ref().is_some_and(|years| years.share_in(RARE_YEARS) > 0.5) {
            return Err(Withheld::RareYears);
        }
        let level = if self.is_simple() {
            self.in_closed_form(&powers)
        } else {
            self.by_bisection(&powers)
        };
        if level.mean >= NEXT_TO_NOTHING { Ok(level) } else { Err(Withheld::NoIncome) }
    }

    fn in_closed_form(&self, powers: &[f64]) -> Sampled {
        let per_year = Sampled::ratio(powers, &self.years[0].1);
        let mean = per_year.mean;
        // The level income, and its derivative by the mean.
        let power = 1.0 - self.preferences.risk_aversion;
        let level =
            self.unit * if power == 0.0 { libm::exp(mean) } else { libm::pow(mean, 1.0 / power) };
        let slope = if power == 0.0 { level } else { level / (power * mean) };
        per_year.through(level - self.outside_income, slope)
    }

    /// By run: what [`powers`](Self::powers) would be under this level `reference` pension.
    fn powers_at(&self, reference: f64) -> Vec<f64> {
        let mut sums = vec![0.0; self.powers.len() / self.width];
        for (situation, years) in &self.years {
            let shares = self.other_income.level_pensions[situation.state() as usize];
            let mut term =
                [self.equivalent(situation, shares.map(|own| own * reference)) / self.unit];
            to_powers(&mut term, self.preferences.risk_aversion);
            for (sum, &years) in sums.iter_mut().zip(years).filter(|pair| *pair.1 > 0.0) {
                *sum += years * term[0];
            }
        }
        sums
    }

    fn by_bisection(&self, powers: &[f64]) -> Sampled {
        let mean_at = |reference: f64| moments(&self.powers_at(reference)).0;
        let wanted = moments(powers).0;
        // Above an aversion of 1, a lower power is better.
        let is_enough = |reference: f64| {
            (mean_at(reference) > wanted) != (self.preferences.risk_aversion > 1.0)
        };
        let (_, high) = bisect(55, is_enough).unwrap_or_default();
        // The delta method, on the equation that the level pension solves.
        let step = 1e-5 * high;
        let slope = (mean_at(high + step) - mean_at(high - step)) / (2.0 * step);
        let gaps = powers.iter().zip(self.powers_at(high)).map(|(own, level)| own - level);
        Sampled::mean_of(&Vec::from_iter(gaps)).through(high, 1.0 / slope)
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
