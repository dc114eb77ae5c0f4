//! Payout rates and credit weights for every class and year. All runs share them.

use std::ops::Range;

use super::Design;
use super::classes::Classes;
use crate::simd::LANES;

/// One line's part of a year.
pub struct Stretch {
    pub fund: usize,
    pub classes: Range<usize>,
    pub lives: Range<usize>,
}

pub struct Pricing {
    classes: Classes,
    /// The share of the balance paid out, by year and class.
    payout: Vec<f64>,
    /// The sharing rule's weight, by year and life.
    weight: Vec<f64>,
    /// The rate of credit if all goes as priced, by year and life.
    expected: Vec<f64>,
    /// By year: the living classes, widened to whole vectors. The extra ones are empty.
    stretches: Vec<Vec<Stretch>>,
}

impl Pricing {
    pub fn new(design: &Design, classes: Classes) -> Self {
        let (years, cohorts) = (classes.years, classes.cohorts);
        let mut payout = vec![0.0; years * classes.count()];
        let mut weight = vec![0.0; years * classes.lives()];
        let mut expected = weight.clone();
        for life in 0..classes.lives() {
            let (stratum, cohort) = (life / cohorts, life % cohorts);
            let Some(first) = (0..years).find(|&t| classes.living(stratum, t).contains(&cohort)) else {
                continue;
            };
            let ((sex, group), age) = (classes.stratum(stratum), classes.age(cohort, first) as u32);
            let (multiplier, year) = (design.groups[group].pricing_multiplier, design.start_year + first as i32);
            let rates = design.basis.pricing_rates(sex, multiplier, age, year);
            for (t, &q) in (first..years).zip(&rates) {
                weight[t * classes.lives() + life] = design.sharing.weight(q);
                expected[t * classes.lives() + life] = design.sharing.expected_credit(q);
            }
            let products = classes.funds * classes.options;
            for line in stratum * products..(stratum + 1) * products {
                let (_, fund, option) = classes.line(line);
                let (growth, mut due) = (1.0 + design.mean_returns[fund] - design.fee, 0.0);
                for (step, q) in rates.iter().enumerate().rev() {
                    due = 1.0 + (1.0 - q) * due / growth;
                    if first + step < years && age + step as u32 >= design.options[option].first_age {
                        payout[(first + step) * classes.count() + line * cohorts + cohort] = 1.0 / due;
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
        let stretches = (0..years).map(|t| (0..classes.lines()).map(|line| stretch(t, line)).collect()).collect();
        Self { classes, payout, weight, expected, stretches }
    }

    pub fn payout(&self, t: usize) -> &[f64] {
        &self.payout[t * self.classes.count()..][..self.classes.count()]
    }

    pub fn weight(&self, t: usize) -> &[f64] {
        &self.weight[t * self.classes.lives()..][..self.classes.lives()]
    }

    pub fn expected_credit(&self, t: usize) -> &[f64] {
        &self.expected[t * self.classes.lives()..][..self.classes.lives()]
    }

    pub fn stretches(&self, t: usize) -> &[Stretch] {
        &self.stretches[t]
    }
}
