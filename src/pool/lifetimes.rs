//! A run's true mortality, and the search for a year of death in it.

use super::classes::Classes;

use crate::mortality::shock::Shock;
use crate::mortality::{Basis, Sex};
use crate::population::{Design, Group};

/// The years of survival that [`Lifetimes::ahead`] can give at once.
pub const AHEAD: usize = 64;

/// Improvement by year, sex and age from the last down; every run shares it.
pub struct Trend(Vec<[Vec<f64>; 2]>);

impl Trend {
    pub fn new(design: &Design, basis: &Basis, classes: Classes) -> Self {
        let factors = |year: i32, sex: usize| {
            let improvement = &basis.actual[sex].improvement;
            let (lowest, omega) = classes.ages[sex];
            (lowest..=omega).rev().map(|age| improvement.factor(age as u32, year)).collect()
        };
        Self(
            (design.start_year + 1..)
                .take(design.years)
                .map(|year| Sex::BOTH.map(|sex| factors(year, sex as usize)))
                .collect(),
        )
    }
}

pub struct Lifetimes {
    pub classes: Classes,
    /// By year and life.
    rates: Vec<f64>,
    /// By life: the share alive at the start of each year, from 1 before the cohort can join.
    survival: Vec<f64>,
}

impl Lifetimes {
    pub fn new(classes: Classes) -> Self {
        let stride = classes.years + 1 + AHEAD;
        let mut survival = vec![0.0; classes.lives() * stride];
        for (life, curve) in survival.chunks_exact_mut(stride).enumerate() {
            curve[..=classes.first_year(life).unwrap_or(0)].fill(1.0);
        }
        Self { classes, rates: vec![0.0; classes.years * classes.lives()], survival }
    }

    fn stride(&self) -> usize {
        self.classes.years + 1 + AHEAD
    }

    /// Projects the true tables under `shock`.
    pub fn project(&mut self, design: &Design, basis: &Basis, trend: &Trend, shock: &Shock) {
        let classes = self.classes;
        let stride = self.stride();
        for (sex, table) in basis.actual.iter().enumerate() {
            let (lowest, omega) = classes.ages[sex];
            // From the last age of the true or the pricing table, death is certain.
            let certain = (omega + 1).saturating_sub(omega.min(table.omega() as usize));
            let start = |age: usize| table.uncapped(age as u32, design.start_year, shock.pace);
            let mut period: Vec<f64> = (lowest..=omega).rev().map(start).collect();
            for (t, level) in shock.level.iter().enumerate() {
                let level = level * basis.longer_lives[sex];
                let by_age =
                    |(q, age): (&f64, usize)| q * shock.by_age(Sex::BOTH[sex], age as u32, t);
                let moved: Option<Vec<f64>> = shock
                    .goes_by_age()
                    .then(|| period.iter().zip((lowest..=omega).rev()).map(by_age).collect());
                let this_year = moved.as_ref().unwrap_or(&period);
                for (group, Group { multiplier, .. }) in design.groups.iter().enumerate() {
                    let stratum = sex * classes.groups + group;
                    let living = classes.living(stratum, t);
                    if living.is_empty() {
                        continue;
                    }
                    let first = stratum * classes.cohorts + living.start;
                    let level = level * multiplier;
                    let skipped = omega - classes.age(living.start, t);
                    let rates = &mut self.rates[t * classes.lives() + first..][..living.len()];
                    for (q, table) in rates.iter_mut().zip(&this_year[skipped..]) {
                        *q = (table * level).min(1.0);
                    }
                    rates[..certain.saturating_sub(skipped).min(living.len())].fill(1.0);
                    for (q, curve) in
                        rates.iter().zip(self.survival[first * stride + t..].chunks_mut(stride))
                    {
                        curve[1] = curve[0] * (1.0 - q);
                    }
                }
                for (q, factor) in period.iter_mut().zip(&trend.0[t][sex]) {
                    *q *= (1.0 - factor * shock.pace).max(0.0);
                }
            }
        }
    }

    /// True q in year `t`, by life.
    pub fn rates(&self, t: usize) -> &[f64] {
        &self.rates[t * self.classes.lives()..][..self.classes.lives()]
    }

    /// The share of a life alive at the start of `t` and of the `N` years after it; zeros follow the
    /// study's end. `None` if an earlier year killed the whole cohort, leaving nothing to scale from.
    #[inline(always)]
    pub fn ahead<const N: usize>(&self, life: usize, t: usize) -> Option<(f64, &[f64; N])> {
        let (&now, later) =
            self.survival[life * self.stride()..][t..self.stride()].split_first()?;
        Some((now, later.first_chunk()?)).filter(|_| now > 1e-200)
    }

    /// The year in which someone alive at the start of `t` dies, given a uniform `draw`.
    /// The study's length stands for any later year.
    pub fn death(&self, life: usize, t: usize, draw: f64) -> usize {
        if let Some((now, _)) = self.ahead::<0>(life, t) {
            let later = &self.survival[life * self.stride()..][t + 1..=self.classes.years];
            return t + later.partition_point(|&alive| alive > draw * now);
        }
        let mut alive = 1.0;
        let dies = |&year: &usize| {
            alive *= 1.0 - self.rates(year)[life];
            alive <= draw
        };
        (t..self.classes.years).find(dies).unwrap_or(self.classes.years)
    }
}
