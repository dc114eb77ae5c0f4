//! Systematic mortality risk: how a run's true q departs from the table, for everyone at once.

use std::ops::RangeInclusive;
use std::sync::{Arc, LazyLock};

use itertools::izip;
use rand::RngExt;

use super::period::{PeriodPath, PeriodRisk};
use super::{LifeTable, Sex};
use crate::random::{Purpose, normals};
use crate::sampling::{Components, HORIZON, RunSeed};

/// The last year of a stress that has no end.
pub const FOR_EVER: i32 = i32::MAX;

static WALK: LazyLock<Components> = LazyLock::new(|| Components::of_walk(0.0));

/// The sources of systematic risk. The default has none.
#[derive(Clone, Debug, Default)]
pub struct Shocks {
    pub level_sd: f64,
    pub improvement_sd: f64,
    /// The yearly step of a random walk in ln q.
    pub random_walk_sd: f64,
    pub fitted: Option<Arc<PeriodRisk>>,
    pub pandemic_probability: f64,
    pub pandemic_multiplier: f64,
    /// Calendar years, and what q is multiplied by in them.
    pub stresses: Vec<(RangeInclusive<i32>, f64)>,
}

/// One run's departure from the table.
#[derive(Clone, Debug)]
pub struct Shock {
    /// What the improvement factors are multiplied by.
    pub pace: f64,
    /// What q is multiplied by, in each year of the study.
    pub level: Vec<f64>,
    /// The part of that which is there to stay: all but pandemics, and stresses that end.
    lasting: Vec<f64>,
    /// With its path for each sex.
    fitted: Option<(Arc<PeriodRisk>, [PeriodPath; 2])>,
}

impl Shocks {
    pub fn is_certain(&self) -> bool {
        !self.has_lasting_risk() && self.pandemic_probability == 0.0
    }

    /// Whether runs differ in what lasts.
    pub fn has_lasting_risk(&self) -> bool {
        [self.level_sd, self.improvement_sd, self.random_walk_sd] != [0.0; 3]
            || self.fitted.is_some()
    }

    /// The fixed stresses alone, which are no risk since every run has them.
    pub fn certain(&self, start_year: i32, years: usize) -> Shock {
        let level = |counts: fn(&RangeInclusive<i32>) -> bool| {
            let stress = |year: i32| {
                let in_force = self.stresses.iter().filter(|(years, _)| years.contains(&year));
                in_force.filter(|(years, _)| counts(years)).map(|stress| stress.1).product::<f64>()
            };
            (start_year..).take(years).map(stress).collect()
        };
        let lasting = level(|years| *years.end() == FOR_EVER);
        Shock { pace: 1.0, level: level(|_| true), lasting, fitted: None }
    }

    pub fn draw(&self, seed: RunSeed, start_year: i32, years: usize) -> Shock {
        let mut shock = self.certain(start_year, years);
        if self.level_sd > 0.0 || self.improvement_sd > 0.0 {
            let mut normals = normals(seed.stream(Purpose::TableShock), 2);
            seed.spread(Purpose::TableShock, &Components::axes(2), &mut normals);
            let level = (1.0 + self.level_sd * normals[0]).max(0.0);
            shock.level.iter_mut().chain(&mut shock.lasting).for_each(|year| *year *= level);
            shock.pace += self.improvement_sd * normals[1];
        }
        if self.random_walk_sd > 0.0 {
            let mut normals = normals(seed.stream(Purpose::RandomWalk), years.max(HORIZON));
            // This walk has no error in its drift.
            normals.insert(0, 0.0);
            seed.spread(Purpose::RandomWalk, &WALK, &mut normals);
            let mut walk = 0.0;
            for (year, lasting, step) in izip!(&mut shock.level, &mut shock.lasting, &normals[1..])
            {
                // The drift keeps the mean of q on the table.
                walk += self.random_walk_sd * (step - self.random_walk_sd / 2.0);
                let walked = libm::exp(walk);
                *year *= walked;
                *lasting *= walked;
            }
        }
        shock.fitted = self.fitted.clone().map(|risk| (risk.clone(), risk.draw(seed, years)));
        if self.pandemic_probability > 0.0 {
            let mut draws = seed.stream(Purpose::Pandemic);
            for year in &mut shock.level {
                if draws.random::<f64>() < self.pandemic_probability {
                    *year *= self.pandemic_multiplier;
                }
            }
        }
        shock
    }
}

impl Shock {
    pub fn goes_by_age(&self) -> bool {
        self.fitted.is_some()
    }

    /// What a fitted model multiplies q by in year `t`, besides the level.
    pub fn by_age(&self, sex: Sex, age: u32, t: usize) -> f64 {
        self.expected_by_age(sex, age, t + 1, t)
    }

    /// The best estimate of all that multiplies q in year `t`, once `seen` years have passed.
    pub fn expected(&self, sex: Sex, age: u32, seen: usize, t: usize) -> f64 {
        self.lasting[seen - 1] * self.expected_by_age(sex, age, seen, t.max(seen))
    }

    /// A fitted model's part of that.
    fn expected_by_age(&self, sex: Sex, age: u32, seen: usize, t: usize) -> f64 {
        let Some((risk, paths)) = &self.fitted else { return 1.0 };
        risk.expected(&paths[sex as usize], sex, age, seen, t)
    }

    /// The true q, year by year, of someone of `age` when the study starts. `stress` multiplies it.
    pub fn cohort(
        &self,
        table: &LifeTable,
        stress: f64,
        sex: Sex,
        age: u32,
        start_year: i32,
    ) -> Vec<f64> {
        let q = |(t, age, year, level): (usize, u32, i32, &f64)| {
            let level = level * stress * self.by_age(sex, age, t);
            match table.law {
                // A closed design follows a law past its table's omega, unless it was given one.
                Some(_) if table.law_ends && age >= table.omega() => 1.0,
                Some(law) => (level * (1.0 - law.survival(age.into(), 1.0))).min(1.0),
                None if age >= table.omega() => 1.0,
                None => (level * table.uncapped(age, year, self.pace)).min(1.0),
            }
        };
        izip!(0.., age.., start_year.., &self.level).map(q).collect()
    }
}
