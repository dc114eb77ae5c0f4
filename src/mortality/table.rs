//! A life table: q by age and calendar year.

use std::ops::RangeInclusive;

use super::{Improvement, Law};
use crate::error::{Failure, Result, refuse};
use crate::limits;
use crate::messages::msg;
use crate::stats::bisect;

/// One-year death probabilities by age, projected by calendar year.
///
/// q(age, year) = q(age, base year) · Π (1 − AA(age, y)) over the years y after the base year.
/// Nobody outlives [`omega`](Self::omega), where q is 1.
#[derive(Clone, Debug, PartialEq)]
pub struct LifeTable {
    name: String,
    first_age: u32,
    rates: Vec<f64>,
    pub(crate) base_year: i32,
    pub(crate) improvement: Improvement,
    pub(crate) law: Option<Law>,
    /// Whether omega ends the law too, and not only its yearly rates.
    pub(crate) law_ends: bool,
}

impl LifeTable {
    /// A table without improvement, from q at `first_age` and each age after it.
    ///
    /// It ends at the first q of 1, or else is closed at its last age. Rates outside 0 to 1 and
    /// ages above 150 are refused.
    pub fn from_rates(name: &str, first_age: u32, rates: &[f64]) -> crate::Result<Self> {
        Ok(Self::closed(name, first_age, rates)?)
    }

    /// [`from_rates`](Self::from_rates), with a failure that can be translated.
    pub(crate) fn closed(name: &str, first_age: u32, rates: &[f64]) -> Result<Self> {
        if let Some(i) = rates.iter().position(|q| !(0.0..=1.0).contains(q)) {
            let age = first_age as usize + i;
            return refuse(msg!("mortality-q-out-of-range", age, q = rates[i]));
        }
        let ages = rates.iter().position(|&q| q == 1.0).map_or(rates.len(), |last| last + 1);
        if ages == 0 || first_age as usize + ages - 1 > limits::AGE as usize {
            return refuse(msg!("mortality-no-rates", age = limits::AGE));
        }
        let mut rates = rates[..ages].to_vec();
        rates[ages - 1] = 1.0;
        let improvement = Improvement::none();
        Ok(Self {
            name: name.into(),
            first_age,
            rates,
            base_year: 2000,
            improvement,
            law: None,
            law_ends: false,
        })
    }

    /// Gompertz's law: the force of mortality is exp((age − modal) / dispersion) / dispersion.
    ///
    /// `modal` may be 30 to 150 and `dispersion` 1 to 50. Yearly rates end at age 120.
    pub fn gompertz(modal: f64, dispersion: f64) -> crate::Result<Self> {
        if !(30.0..=150.0).contains(&modal) || !(1.0..=50.0).contains(&dispersion) {
            return Err(Failure::input(msg!("mortality-gompertz-range")).into());
        }
        Ok(Self::from_law(Law { accident: 0.0, modal, dispersion }, 120)?)
    }

    /// Makeham's law: the force of mortality is a + b · cᵃᵍᵉ. Yearly rates end at age 120.
    pub fn makeham(a: f64, b: f64, c: f64) -> crate::Result<Self> {
        if !((0.0..=1.0).contains(&a) && (1e-15..=1.0).contains(&b) && (1.001..=3.0).contains(&c)) {
            return Err(Failure::input(msg!("mortality-makeham-range")).into());
        }
        Ok(Self::from_law(Law::makeham(a, b, c), 120)?)
    }

    pub(crate) fn from_law(law: Law, omega: u32) -> Result<Self> {
        // Past this rate q / (1 − q) says more about rounding than about the law.
        let q = |age: u32| Some(1.0 - law.survival(age.into(), 1.0)).filter(|&q| q < 0.999);
        let rates: Vec<f64> = (0..=omega).map(|age| q(age).unwrap_or(1.0)).collect();
        let name = if law.accident == 0.0 { "Gompertz" } else { "Makeham" };
        Ok(Self { law: Some(law), ..Self::closed(name, 0, &rates)? })
    }

    pub(crate) fn improved(self, base_year: i32, improvement: Improvement) -> Self {
        let law = self.law.filter(|_| improvement.is_none());
        Self { base_year, improvement, law, ..self }
    }

    /// The table with each improvement factor averaged over the nearest `width` ages.
    ///
    /// `width` must be odd and at most 21; 1 leaves the factors as published.
    pub fn smoothed(self, width: u32) -> crate::Result<Self> {
        Ok(self.smoothed_over(width)?)
    }

    /// [`smoothed`](Self::smoothed), with a failure that can be translated.
    pub(crate) fn smoothed_over(self, width: u32) -> Result<Self> {
        if width.is_multiple_of(2) || width > 21 {
            return refuse(msg!("mortality-smoothing-width", width));
        }
        Ok(Self { improvement: self.improvement.smoothed(width), ..self })
    }

    /// The table's name, or the file it came from.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The ages that the table covers.
    pub fn ages(&self) -> RangeInclusive<u32> {
        self.first_age..=self.omega()
    }

    /// The last age anyone reaches.
    pub fn omega(&self) -> u32 {
        self.first_age + self.rates.len() as u32 - 1
    }

    /// The probability that someone of `age` on 1 January of `year` dies within the year.
    ///
    /// It is 1 from omega on, and NaN below the table's first age.
    pub fn q(&self, age: u32, year: i32) -> f64 {
        if age >= self.omega() { 1.0 } else { self.uncapped(age, year, 1.0).clamp(0.0, 1.0) }
    }

    /// q in the base year, from the first age.
    pub(crate) fn base_rates(&self) -> &[f64] {
        &self.rates
    }

    /// q below omega, with improvement at `pace` times the table's.
    pub(crate) fn uncapped(&self, age: u32, year: i32, pace: f64) -> f64 {
        let base = age.checked_sub(self.first_age).and_then(|i| self.rates.get(i as usize));
        base.map_or(f64::NAN, |q| q * self.improvement.reduction(age, self.base_year, year, pace))
    }

    /// q in each remaining year of life of someone of `age` in `year`.
    pub(crate) fn cohort(&self, age: u32, year: i32) -> Vec<f64> {
        (age..=self.omega().max(age)).zip(year..).map(|(age, year)| self.q(age, year)).collect()
    }

    /// The probability that someone of `age` in `year` lives `years` more.
    ///
    /// A law answers exactly, past omega too unless a scenario gave it one. A table spreads each year's deaths evenly.
    pub fn survival(&self, age: u32, year: i32, years: f64) -> f64 {
        let years = years.max(0.0);
        if let Some(law) = self.law {
            let to_omega = f64::from(self.omega().saturating_sub(age));
            if !self.law_ends || years <= to_omega {
                return law.survival(age.into(), years);
            }
            return law.survival(age.into(), to_omega) * (1.0 - (years - to_omega)).max(0.0);
        }
        let lived = |(t, q): (usize, &f64)| 1.0 - q * (years - t as f64).clamp(0.0, 1.0);
        self.cohort(age, year).iter().enumerate().map(lived).product()
    }

    /// What q must be multiplied by to add `years` to the life expectancy of someone of `age` in `year`.
    pub(crate) fn multiplier_for(&self, years: f64, age: u32, year: i32) -> Option<f64> {
        let rates = self.ages().contains(&age).then(|| self.cohort(age, year))?;
        let whole_years = |multiplier: f64| {
            let before_omega = rates[..rates.len() - 1].iter().rev();
            before_omega.fold(0.0, |later, q| (1.0 - multiplier * q).max(0.0) * (1.0 + later))
        };
        let wanted = whole_years(1.0) + years;
        let (_, multiplier) = bisect(60, |multiplier| whole_years(multiplier) < wanted)?;
        (whole_years(0.0) > wanted).then_some(multiplier)
    }

    /// The Gompertz law closest to this table over `ages`, for those of the first age in `year`.
    pub(crate) fn fit_gompertz(&self, ages: RangeInclusive<u32>, year: i32) -> Result<Law> {
        if *ages.start() < self.first_age || *ages.end() >= self.omega() {
            let name = &self.name;
            let first = self.first_age;
            let last = self.omega().saturating_sub(1);
            return refuse(msg!("mortality-fit-ages", name, first, last));
        }
        Law::fit(&ages.zip(year..).map(|(age, y)| (age, self.q(age, y))).collect::<Vec<_>>())
    }
}
