//! A fitted model of mortality by age and year, and its projection.
//!
//! ```text
//! predictor(age, year) = level(age) + loadings(age) · indexes(year)
//! ```
//!
//! The period indexes are a random walk with drift. Lee-Carter has one, and its second is 0.

use libm::{exp, expm1, log};
use nalgebra::{Matrix2, Vector2};

use super::{Improvement, LifeTable};
use crate::error::Result;
use crate::stats::{line, moments};

/// Lee-Carter's predictor goes on beyond its last age at the slope of this many.
const SLOPE_AGES: usize = 15;
/// As a law's, a projected table ends here, or where q reaches this.
const OMEGA: u32 = 120;
const HIGHEST_Q: f64 = 0.999;
/// Improvement is worked out for this many years. After them, the last year's holds.
const PROJECTED_YEARS: i32 = 300;
/// A correlation from fewer steps says too little.
const LEAST_SHARED_STEPS: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    LeeCarter,
    Cbd,
}

impl Family {
    pub const CHOICES: [(&str, Self); 2] = [("lee-carter", Self::LeeCarter), ("cbd", Self::Cbd)];

    pub fn name(self) -> &'static str {
        Self::CHOICES[self as usize].0
    }

    /// How many period indexes it has.
    pub fn indexes(self) -> usize {
        if self == Self::Cbd { 2 } else { 1 }
    }
}

/// What the predictor is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Link {
    /// The log of the central death rate m.
    Log,
    /// The logit of q.
    Logit,
}

impl Link {
    pub const CHOICES: [(&str, Self); 2] = [("log", Self::Log), ("logit", Self::Logit)];

    pub fn name(self) -> &'static str {
        Self::CHOICES[self as usize].0
    }

    /// Deaths for each unit of exposure: m, or q.
    pub fn rate(self, predictor: f64) -> f64 {
        match self {
            Self::Log => exp(predictor),
            Self::Logit => 1.0 / (1.0 + exp(-predictor)),
        }
    }

    pub fn predictor(self, rate: f64) -> f64 {
        log(if self == Self::Log { rate } else { rate / (1.0 - rate) })
    }

    /// The variance of deaths for each unit of exposure.
    pub fn variance(self, rate: f64) -> f64 {
        if self == Self::Log { rate } else { rate * (1.0 - rate) }
    }

    /// The exposure that the rate is of: central, or initial.
    pub fn exposure(self, deaths: f64, central: f64) -> f64 {
        if self == Self::Log { central } else { central + deaths / 2.0 }
    }

    /// q, under a force that is constant within the year.
    pub fn q(self, rate: f64) -> f64 {
        if self == Self::Log { -expm1(-rate) } else { rate }
    }

    /// How far ln q moves for each unit that the predictor does.
    fn elasticity(self, predictor: f64) -> f64 {
        let rate = self.rate(predictor);
        if self == Self::Log { rate / expm1(rate) } else { 1.0 - rate }
    }
}

/// A random walk with drift.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Walk {
    pub drift: Vector2<f64>,
    /// Of a year's step.
    pub covariance: Matrix2<f64>,
    /// The years that the drift was measured over. Its own covariance is a step's over this.
    pub span: f64,
}

impl Walk {
    /// Estimates it from three years or more. A step over a gap counts as that many years' worth.
    pub fn through(years: &[i32], indexes: &[Vector2<f64>]) -> Self {
        let last = years.len() - 1;
        let span = f64::from(years[last] - years[0]);
        let drift = (indexes[last] - indexes[0]) / span;
        let squared = |step: usize| {
            let gap = f64::from(years[step + 1] - years[step]);
            let surprise = indexes[step + 1] - indexes[step] - drift * gap;
            surprise * surprise.transpose() / gap
        };
        Self {
            drift,
            covariance: (0..last).map(squared).sum::<Matrix2<f64>>() / (last - 1) as f64,
            span,
        }
    }

    /// The standard deviation of each index's step.
    pub fn step_sd(&self) -> Vector2<f64> {
        self.covariance.diagonal().map(f64::sqrt)
    }

    /// The variance of one year's step in `loadings` · indexes.
    pub fn variance_of(&self, loadings: Vector2<f64>) -> f64 {
        loadings.dot(&(self.covariance * loadings)).max(0.0)
    }

    /// What an error in the drift adds to the variance after these `years`, in steps' worth.
    pub fn drift_error(&self, years: f64) -> f64 {
        years * years / self.span
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct FittedModel {
    pub family: Family,
    pub link: Link,
    pub first_age: u32,
    /// The level and the loadings are by age.
    pub levels: Vec<f64>,
    pub loadings: Vec<Vector2<f64>>,
    /// The years that had data, and the indexes in each.
    pub years: Vec<i32>,
    pub indexes: Vec<Vector2<f64>>,
    pub walk: Walk,
    pub converged: bool,
}

impl FittedModel {
    pub fn last_age(&self) -> u32 {
        self.first_age + self.levels.len() as u32 - 1
    }

    pub fn last_year(&self) -> i32 {
        self.years[self.years.len() - 1]
    }

    pub fn is_finite(&self) -> bool {
        let vectors = self.loadings.iter().chain(&self.indexes).chain([&self.walk.drift]);
        vectors.flatten().chain(&self.levels).chain(&self.walk.covariance).all(|x| x.is_finite())
    }

    /// The predictor at these places among the fitted ages and years.
    pub fn fitted(&self, age: usize, year: usize) -> f64 {
        self.levels[age] + self.loadings[age].dot(&self.indexes[year])
    }

    /// The predictor in the last fitted year, and the loadings, at any age. Below the fitted ages,
    /// the first stands in. Above them the predictor is a straight line in age.
    pub fn latest(&self, age: u32) -> (f64, Vector2<f64>) {
        let year = self.years.len() - 1;
        let place = (age.clamp(self.first_age, self.last_age()) - self.first_age) as usize;
        let beyond = f64::from(age.saturating_sub(self.last_age()));
        if self.family == Family::Cbd || beyond == 0.0 {
            let loadings = self.loadings[place] + Vector2::new(0.0, beyond);
            return (self.levels[place] + loadings.dot(&self.indexes[year]), loadings);
        }
        let oldest = (place + 1).saturating_sub(SLOPE_AGES)..=place;
        let (ages, predictors): (Vec<f64>, Vec<f64>) =
            oldest.map(|age| (age as f64, self.fitted(age, year))).unzip();
        let slope = line(&ages, &predictors).1.max(0.0);
        (self.fitted(place, year) + slope * beyond, self.loadings[place])
    }

    /// How far ln q at this age moves for each unit of the indexes.
    pub fn loadings_on_q(&self, age: u32) -> Vector2<f64> {
        let (predictor, loadings) = self.latest(age);
        loadings * self.link.elasticity(predictor.clamp(-30.0, 30.0))
    }

    /// The correlation of two models' yearly steps in their first indexes, if they share enough years.
    pub fn correlation_with(&self, other: &Self) -> Option<f64> {
        if self == other {
            return Some(1.0);
        }
        let step = |model: &Self, year: i32| {
            let index = |year: i32| Some(model.indexes[model.years.binary_search(&year).ok()?].x);
            Some(index(year)? - index(year - 1)?)
        };
        let shared = self.years.iter().filter_map(|&year| step(self, year).zip(step(other, year)));
        let (own, others): (Vec<f64>, Vec<f64>) = shared.unzip();
        if own.len() < LEAST_SHARED_STEPS {
            return None;
        }
        let correlation = line(&own, &others).1 * (moments(&own).1 / moments(&others).1).sqrt();
        correlation.is_finite().then(|| correlation.clamp(-1.0, 1.0))
    }

    /// The table of the last fitted year, improving as the drift implies.
    pub fn table(&self, name: &str) -> Result<LifeTable> {
        let mut rates = Vec::new();
        let mut factors = Vec::new();
        for age in self.first_age..=OMEGA.max(self.last_age()) {
            let (predictor, loadings) = self.latest(age);
            let fall = loadings.dot(&self.walk.drift);
            let q = |years: i32| {
                let q = self.link.q(self.link.rate(predictor + fall * f64::from(years)));
                q.max(f64::MIN_POSITIVE)
            };
            rates.push(if q(0) < HIGHEST_Q { q(0) } else { 1.0 });
            factors.push((0..PROJECTED_YEARS).map(|years| 1.0 - q(years + 1) / q(years)).collect());
        }
        let improvement =
            Improvement { first_age: self.first_age, first_year: self.last_year() + 1, factors };
        Ok(LifeTable::closed(name, self.first_age, &rates)?.improved(self.last_year(), improvement))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_step_over_a_missing_year_has_twice_the_drift_and_variance() {
        let indexes = [0.0, -2.0, -3.0, -4.0].map(|k| Vector2::new(k, 0.0));
        let walk = Walk::through(&[2000, 2001, 2003, 2004], &indexes);
        assert_eq!(walk.drift.x, -1.0);
        assert_eq!(walk.covariance.m11, (1.0 + 1.0 / 2.0 + 0.0) / 2.0);
    }

    #[test]
    fn the_elasticity_is_the_slope_of_ln_q() {
        for (_, link) in Link::CHOICES {
            let ln_q = |predictor: f64| log(link.q(link.rate(predictor)));
            let slope = (ln_q(-0.999_99) - ln_q(-1.000_01)) / 2e-5;
            assert!((link.elasticity(-1.0) - slope).abs() < 1e-9);
        }
    }
}
