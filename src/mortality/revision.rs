//! Revising the pricing table: every few years it becomes the best estimate of true mortality.
//!
//! That is the true table under the lasting shocks of the years that have passed. Unisex pricing and
//! the groups' pricing multipliers are choices, not estimates, so they stay. A tontine's table also
//! takes in the [`Selection`] of those who have joined the pool.

use crate::sampling::{RunSeed, Sampling};
use std::ops::Range;
use std::sync::Arc;

use super::basis::HIGHEST_PRICING_Q;
use super::shock::{FOR_EVER, Shock};
use super::{Bases, Basis, BasisId, Sex};

#[derive(Clone, Debug)]
pub struct Revision {
    /// Years between one edition of the table and the next.
    pub every: usize,
    pub start_year: i32,
    pub years: usize,
    pub seed: u64,
    pub sampling: Sampling,
    pub bases: Bases,
    /// One for each edition after the first. It is empty where every group dies as it is priced.
    pub selection: Arc<[Selection]>,
}

/// The pool's true q over its pricing q, as its mix of mortality groups makes that: by basis, by sex,
/// and by age from 0.
#[derive(Clone, Debug)]
pub struct Selection(pub Vec<[Vec<f64>; 2]>);

impl Selection {
    fn of(&self, basis: BasisId, sex: Sex, age: usize) -> f64 {
        self.0[usize::from(basis.0)][sex as usize].get(age).copied().unwrap_or(1.0)
    }
}

/// Someone to be priced, from year `first` of the study on.
#[derive(Clone, Copy, Debug)]
pub struct Life {
    pub basis: BasisId,
    pub sex: Sex,
    pub age: u32,
    pub first: usize,
    /// The pricing multiplier of the life's mortality group.
    pub multiplier: f64,
    /// Whether they are priced for a tontine.
    pub is_pooled: bool,
}

/// One sex's table along a life, with its weight in the pricing.
#[derive(Clone)]
struct SexTrend {
    sex: Sex,
    weight: f64,
    rates: Vec<f64>,
}

/// A life's q at a run's pace of improvement, before any shock to its level. It is the costly part
/// of an estimate, and all of a run's editions share it.
#[derive(Clone)]
pub struct Trend {
    life: Life,
    parts: Vec<SexTrend>,
    every: usize,
    selection: Arc<[Selection]>,
}

impl Revision {
    /// Whether any edition could differ from the first.
    pub fn can_matter(&self) -> bool {
        let is_mispriced =
            |basis: &Basis| basis.pricing != basis.actual || basis.longer_lives != [1.0; 2];
        let has_lasting_stress =
            self.bases.members().shocks.stresses.iter().any(|s| *s.0.end() == FOR_EVER);
        self.every < self.years
            && (self.is_random()
                || has_lasting_stress
                || !self.selection.is_empty()
                || self.bases.0.iter().any(is_mispriced))
    }

    /// Whether editions differ from run to run.
    pub fn is_random(&self) -> bool {
        self.bases.members().shocks.has_lasting_risk()
    }

    /// A run's shock, or with none, the fixed stresses alone.
    pub fn shock(&self, run: Option<usize>) -> Shock {
        let shocks = &self.bases.members().shocks;
        match run {
            Some(run) => {
                let seed = RunSeed { seed: self.seed, run, sampling: self.sampling };
                shocks.draw(seed, self.start_year, self.years)
            }
            None => shocks.certain(self.start_year, self.years),
        }
    }

    /// The years in which the edition of year `t` is in force.
    pub fn edition(&self, t: usize) -> Range<usize> {
        let from = t - t % self.every;
        from..self.years.min(from + self.every)
    }

    pub fn trend(&self, life: Life, shock: &Shock) -> Trend {
        let basis = &self.bases[life.basis];
        let part = |(sex, weight): (Sex, f64)| {
            let table = &basis.actual[sex as usize];
            let q = |(age, year): (u32, i32)| match age {
                // Unisex pricing may need one sex's table at an age that only the other's has.
                _ if age < *table.ages().start() => basis.pricing[sex as usize].q(age, year),
                _ if age >= table.omega() => f64::INFINITY,
                _ => table.uncapped(age, year, shock.pace) * basis.longer_lives[sex as usize],
            };
            let years =
                (life.age..basis.omega(life.sex)).zip(self.start_year + life.first as i32..);
            SexTrend { sex, weight, rates: years.map(|year| life.multiplier * q(year)).collect() }
        };
        let sexes = match basis.unisex {
            Some(women) => vec![(Sex::Male, 1.0 - women), (Sex::Female, women)],
            None => vec![(life.sex, 1.0)],
        };
        let parts = sexes.into_iter().map(part).collect();
        Trend { life, parts, every: self.every, selection: self.selection.clone() }
    }
}

impl Trend {
    /// Writes the pricing q for each year of the life, in the edition made after `seen` years of the study.
    pub fn write_rates(&self, shock: &Shock, seen: usize, edition: &mut [f64]) {
        edition.fill(0.0);
        let Life { age, first, basis, is_pooled, .. } = self.life;
        let selection =
            self.selection.get((seen / self.every).wrapping_sub(1)).filter(|_| is_pooled);
        for SexTrend { sex, weight, rates } in &self.parts {
            let add = |q: &mut f64, moved: f64| *q += weight * f64::min(moved, 1.0);
            let by_year = edition.iter_mut().zip(rates);
            if selection.is_none() && !shock.goes_by_age() {
                // One multiplier for the whole life, so the loop can use vector instructions.
                let expected = shock.expected(*sex, age, seen, first);
                by_year.for_each(|(q, rate)| add(q, rate * expected));
                continue;
            }
            for (lived, (q, rate)) in by_year.enumerate() {
                let expected = shock.expected(*sex, age + lived as u32, seen, first + lived);
                let selected =
                    selection.map_or(1.0, |pool| pool.of(basis, *sex, age as usize + lived));
                add(q, rate * expected * selected);
            }
        }
        edition.iter_mut().for_each(|q| *q = q.min(HIGHEST_PRICING_Q));
        edition[self.parts[0].rates.len()] = 1.0;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mortality::LifeTable;
    use crate::mortality::shock::Shocks;

    const MAN: Life = Life {
        basis: BasisId::MEMBERS,
        sex: Sex::Male,
        age: 60,
        first: 0,
        multiplier: 1.0,
        is_pooled: true,
    };

    fn revision(shocks: Shocks) -> Revision {
        let tables = ["CB-H-2020", "RV-M-2020"].map(|name| LifeTable::built_in(name).unwrap());
        let members = Basis {
            actual: tables.clone(),
            pricing: tables,
            unisex: None,
            shocks,
            longer_lives: [1.0; 2],
        };
        Revision {
            selection: [].into(),
            every: 5,
            start_year: 2030,
            years: 20,
            seed: 1,
            sampling: Sampling::Sobol,
            bases: Bases(vec![members]),
        }
    }

    /// The man's q at 80 in the edition made after `seen` years, over the table's.
    fn ratio(revision: &Revision, seen: usize) -> f64 {
        let shock = revision.shock(Some(0));
        let mut rates = [0.0; 51];
        revision.trend(MAN, &shock).write_rates(&shock, seen, &mut rates);
        rates[20] / revision.bases.members().actual[0].q(80, 2050)
    }

    #[test]
    fn an_edition_takes_in_a_stress_with_no_end_once_it_has_shown_in_the_deaths() {
        let revision =
            revision(Shocks { stresses: vec![(2035..=FOR_EVER, 0.5)], ..Shocks::default() });
        assert!(revision.can_matter());
        assert_eq!([5, 10].map(|seen| ratio(&revision, seen)), [1.0, 0.5]);
    }

    #[test]
    fn it_leaves_out_pandemics_and_stresses_that_end() {
        let revision = revision(Shocks {
            pandemic_probability: 1.0,
            pandemic_multiplier: 3.0,
            stresses: vec![(2030..=2400, 0.5)],
            ..Shocks::default()
        });
        assert!(!revision.can_matter());
        assert_eq!(ratio(&revision, 10), 1.0);
    }

    #[test]
    fn it_knows_the_level_the_pace_and_last_years_walk_but_not_this_years() {
        let shocks =
            Shocks { level_sd: 0.1, improvement_sd: 0.5, random_walk_sd: 0.1, ..Shocks::default() };
        let revision = revision(shocks);
        let shock = revision.shock(Some(0));
        let table = &revision.bases.members().actual[0];
        let wanted = shock.level[9] * table.uncapped(80, 2050, shock.pace) / table.q(80, 2050);
        assert!((ratio(&revision, 10) / wanted - 1.0).abs() < 1e-14);
    }
}
