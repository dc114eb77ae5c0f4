//! Payout rates and credit weights for every class and year. All runs share them.

use std::ops::Range;

use super::classes::Classes;
use super::{Credit, Design};
use crate::simd::{Aligned, LANES, lanes, lanes_mut};

/// One line's part of a year.
pub struct Stretch {
    pub fund: usize,
    pub classes: Range<usize>,
    pub lives: Range<usize>,
}

impl Stretch {
    /// The same classes and lives, counted in whole vectors.
    #[inline(always)]
    pub fn vectors(&self) -> [Range<usize>; 2] {
        [
            self.classes.start / LANES..self.classes.end / LANES,
            self.lives.start / LANES..self.lives.end / LANES,
        ]
    }
}

pub struct Pricing {
    classes: Classes,
    /// The share of the balance paid out, by year and class.
    payout: Aligned,
    /// The sharing rule's weight, by year and life.
    weight: Aligned,
    /// The pricing q, by year and life.
    mortality: Vec<f64>,
    /// By year: the living classes, widened to whole vectors. The extra ones are empty.
    stretches: Vec<Vec<Stretch>>,
}

impl Pricing {
    pub fn new(design: &Design, classes: Classes) -> Self {
        let (years, cohorts) = (classes.years, classes.cohorts);
        let mut payout = Aligned::filled(0.0, years * classes.count());
        let mut weight = Aligned::filled(0.0, years * classes.lives());
        let mut mortality = weight.to_vec();
        for life in 0..classes.lives() {
            let (stratum, cohort) = (life / cohorts, life % cohorts);
            let Some(first) = (0..years).find(|&t| classes.living(stratum, t).contains(&cohort))
            else {
                continue;
            };
            let ((sex, group), age) = (classes.stratum(stratum), classes.age(cohort, first) as u32);
            let (multiplier, year) =
                (design.groups[group].pricing_multiplier, design.start_year + first as i32);
            let rates = design.basis.pricing_rates(sex, multiplier, age, year);
            for (t, &q) in (first..years).zip(&rates) {
                weight[t * classes.lives() + life] = design.sharing.weight(q);
                mortality[t * classes.lives() + life] = q;
            }
            let products = classes.funds * classes.options;
            for line in stratum * products..(stratum + 1) * products {
                let (_, fund, option) = classes.line(line);
                let (growth, mut due) = (1.0 + design.mean_returns[fund] - design.fee, 0.0);
                for (step, q) in rates.iter().enumerate().rev() {
                    due = 1.0 + (1.0 - q) * due / growth;
                    if first + step < years && age + step as u32 >= design.options[option].first_age
                    {
                        payout[(first + step) * classes.count() + line * cohorts + cohort] =
                            1.0 / due;
                    }
                }
            }
        }
        let stretch = |t: usize, line: usize| {
            let (stratum, fund, _) = classes.line(line);
            let living = classes.living(stratum, t);
            let (start, end) = (living.start / LANES * LANES, living.end.next_multiple_of(LANES));
            let within = |row: usize| row * cohorts + start..row * cohorts + end;
            Stretch { fund, classes: within(line), lives: within(stratum) }
        };
        let stretches = (0..years)
            .map(|t| (0..classes.lines()).map(|line| stretch(t, line)).collect())
            .collect();
        Self { classes, payout, weight, mortality, stretches }
    }

    pub fn payout(&self, t: usize) -> &[f64] {
        &self.payout[t * self.classes.count()..][..self.classes.count()]
    }

    pub fn weight(&self, t: usize) -> &[f64] {
        &self.weight[t * self.classes.lives()..][..self.classes.lives()]
    }

    pub fn mortality(&self, t: usize) -> &[f64] {
        &self.mortality[t * self.classes.lives()..][..self.classes.lives()]
    }

    /// Adds the credit to each class's amount.
    #[inline(always)]
    pub fn credit(&self, t: usize, credit: Credit, amounts: &mut [f64]) {
        let (amounts, weights) = (lanes_mut(amounts), lanes(self.weight(t)));
        for [at, lives] in self.stretches(t).iter().map(Stretch::vectors) {
            for (amount, weight) in amounts[at].iter_mut().zip(&weights[lives]) {
                *amount = std::array::from_fn(|i| amount[i] * (1.0 + credit.rate(weight[i])));
            }
        }
    }

    pub fn stretches(&self, t: usize) -> &[Stretch] {
        &self.stretches[t]
    }
}
