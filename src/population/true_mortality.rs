//! A run's true mortality, and the search for a year of death in it. One shock moves members and spouses.

use std::hint::select_unpredictable;

use itertools::iproduct;

use super::{Cohorts, Design, Person};
use crate::contract::Mortality;
use crate::mortality::Sex;
use crate::mortality::shock::Shock;

/// Below this share of a cohort left alive, its survival curve is too coarse to scale from.
const LEAST_SURVIVING: f64 = 1e-200;

/// The true tables' improvement factors, which all runs share: by basis, by sex, by year, and by age from
/// the last down.
pub struct Improvements(Vec<[Vec<Vec<f64>>; 2]>);

impl Improvements {
    pub fn new(design: &Design, cohorts: &Cohorts) -> Self {
        let factors = |basis: usize, sex: usize| {
            let improvement = &design.bases.0[basis].actual[sex].improvement;
            let (lowest, omega) = cohorts.by_basis[basis].ages[sex];
            let in_year = |year: i32| {
                (lowest..=omega).rev().map(|age| improvement.factor(age as u32, year)).collect()
            };
            (design.start_year + 1..).take(design.years).map(in_year).collect()
        };
        Self((0..design.bases.0.len()).map(|basis| [0, 1].map(|sex| factors(basis, sex))).collect())
    }
}

pub struct TrueMortality {
    pub cohorts: Cohorts,
    count: usize,
    years: usize,
    /// q by year and cohort.
    rates: Vec<f64>,
    /// By cohort: the share alive as each year opens. It is 1 until the cohort can join.
    survival: Vec<f64>,
}

impl TrueMortality {
    pub fn new(cohorts: &Cohorts, years: usize) -> Self {
        let count = cohorts.count();
        Self {
            cohorts: cohorts.clone(),
            count,
            years,
            rates: vec![0.0; years * count],
            survival: vec![1.0; count * (years + 1)],
        }
    }

    pub fn project(&mut self, design: &Design, improvements: &Improvements, shock: &Shock) {
        for (basis, sex) in iproduct!(0..design.bases.0.len(), Sex::BOTH) {
            if !self.cohorts.by_basis[basis].groups.is_empty() {
                self.project_table(
                    design,
                    (basis, sex),
                    &improvements.0[basis][sex as usize],
                    shock,
                );
            }
        }
    }

    /// Projects one true table under the `shock`.
    fn project_table(
        &mut self,
        design: &Design,
        (basis, sex): (usize, Sex),
        improvement: &[Vec<f64>],
        shock: &Shock,
    ) {
        let (cohorts, basis) = (&self.cohorts.by_basis[basis], &design.bases.0[basis]);
        let table = &basis.actual[sex as usize];
        let (lowest, omega) = cohorts.ages[sex as usize];
        // From the last age of the true or the pricing table, death is certain.
        let certain_from = omega.min(table.omega() as usize);
        let ages = || (lowest..=omega).rev();
        let mut period = Vec::from_iter(
            ages().map(|age| table.uncapped(age as u32, design.start_year, shock.pace)),
        );
        for (t, level) in shock.level.iter().enumerate() {
            let level = level * basis.longer_lives[sex as usize];
            let by_age = |(q, age): (&f64, usize)| q * shock.by_age(sex, age as u32, t);
            let moved: Option<Vec<f64>> =
                shock.goes_by_age().then(|| period.iter().zip(ages()).map(by_age).collect());
            let this_year = moved.as_ref().unwrap_or(&period);
            for group in cohorts.groups.clone() {
                let (living, oldest) = cohorts.living(sex, group, t);
                if living.is_empty() {
                    continue;
                }
                let level = level * design.groups[group].multiplier;
                let rates = &mut self.rates[t * self.count..][living.clone()];
                for (q, table) in rates.iter_mut().zip(&this_year[omega.saturating_sub(oldest)..]) {
                    *q = (table * level).min(1.0);
                }
                rates[..(oldest + 1).saturating_sub(certain_from).min(living.len())].fill(1.0);
                let curves =
                    self.survival[living.start * (self.years + 1)..].chunks_mut(self.years + 1);
                for (q, curve) in rates.iter().zip(curves) {
                    curve[t + 1] = curve[t] * (1.0 - q);
                }
                if oldest == omega {
                    self.survival[living.start * (self.years + 1)..][t + 1..=self.years].fill(0.0);
                }
            }
            for (q, factor) in period.iter_mut().zip(&improvement[t]) {
                *q *= (1.0 - factor * shock.pace).max(0.0);
            }
        }
    }

    pub fn rate(&self, cohort: usize, t: usize) -> f64 {
        self.rates[t * self.count + cohort]
    }

    /// The years in which some people who are alive at the start of `t` die, from each one's cohort and a
    /// uniform draw. The study's length stands for any later year.
    ///
    /// It is a binary search of each survival curve. They go in step, so that none waits on another.
    #[inline]
    pub fn deaths<const N: usize>(&self, people: &[(usize, f64); N], t: usize) -> [usize; N] {
        let start = people.map(|(cohort, _)| cohort * (self.years + 1));
        let mut last_alive = start.map(|start| start + t);
        let least: [f64; N] = std::array::from_fn(|i| people[i].1 * self.survival[last_alive[i]]);
        let mut span = self.years + 1 - t;
        while span > 1 {
            let half = span / 2;
            for (place, least) in last_alive.iter_mut().zip(least) {
                *place = select_unpredictable(
                    self.survival[*place + half] > least,
                    *place + half,
                    *place,
                );
            }
            span -= half;
        }
        std::array::from_fn(|i| match least[i] > LEAST_SURVIVING {
            true => last_alive[i] - start[i],
            false => self.death_year_by_year(people[i], t),
        })
    }

    /// One person's year of death.
    pub fn death(&self, cohort: usize, t: usize, draw: f64) -> usize {
        self.deaths(&[(cohort, draw)], t)[0]
    }

    /// For a cohort whose survival curve has run out before `t`.
    #[cold]
    fn death_year_by_year(&self, (cohort, draw): (usize, f64), t: usize) -> usize {
        let mut alive = 1.0;
        let dies = |&year: &usize| {
            alive *= 1.0 - self.rate(cohort, year);
            alive <= draw
        };
        (t..self.years).find(dies).unwrap_or(self.years)
    }

    /// The q in year `t` of a member and a spouse in these cohorts.
    #[inline]
    pub fn of_household(&self, [member, spouse]: [Option<u32>; 2], t: usize) -> Mortality {
        let q = |cohort: Option<u32>| cohort.map_or(1.0, |cohort| self.rate(cohort as usize, t));
        Mortality { member: q(member), spouse: q(spouse) }
    }

    /// The q in year `t` of someone who is followed from the first year.
    pub fn of_followed(&self, followed: Person, t: usize) -> f64 {
        self.rate(self.cohorts.place(followed, 0), t)
    }
}
