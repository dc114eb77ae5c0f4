//! Payout rates and credit weights for every class and year.
//!
//! A class does not know when its members joined, so their terms may go by age but not by years
//! since entry.

use super::Design;
use super::classes::Classes;
use crate::contract::Yields;
use crate::simd::Aligned;

pub struct Pricing {
    classes: Classes,
    /// The share of the balance paid out, by year and class.
    payout_rates: Aligned,
    /// The sharing rule's weight, by year and life.
    weights: Aligned,
    /// The pricing q, by year and life.
    mortality: Vec<f64>,
}

impl Pricing {
    /// Whether each run needs its own.
    pub fn is_random(design: &Design) -> bool {
        design.options.iter().any(|option| option.contract.rate.is_random())
    }

    /// `annuity_rates` has one for each year of the study.
    pub fn new(design: &Design, classes: Classes, annuity_rates: &[f64]) -> Self {
        let mut pricing = Self {
            classes,
            payout_rates: Aligned::filled(0.0, classes.years * classes.count()),
            weights: Aligned::filled(0.0, classes.years * classes.lives()),
            mortality: vec![0.0; classes.years * classes.lives()],
        };
        for life in 0..classes.lives() {
            if let Some(first) = classes.first_year(life) {
                pricing.price_life(design, life, first, &annuity_rates[first..]);
            }
        }
        pricing
    }

    /// Prices a life, and each of its classes, from the `first` year in which it can have members.
    fn price_life(&mut self, design: &Design, life: usize, first: usize, annuity_rates: &[f64]) {
        let classes = self.classes;
        let stratum = life / classes.cohorts;
        let cohort = life % classes.cohorts;
        let (sex, group) = classes.stratum(stratum);
        let age = classes.age(cohort, first) as u32;
        let multiplier = design.groups[group].pricing_multiplier;
        let rates =
            design.basis.pricing_rates(sex, multiplier, age, design.start_year + first as i32);
        for (t, &q) in (first..classes.years).zip(&rates) {
            self.weights[t * classes.lives() + life] = design.sharing.weight(q);
            self.mortality[t * classes.lives() + life] = q;
        }
        for line in classes.lines_of(stratum) {
            let (_, fund, option) = classes.line(line);
            let yields = |year: usize| Yields {
                mean_return: design.mean_returns[fund],
                fee: design.fee,
                // Years after the study are priced, but not kept.
                annuity_rate: annuity_rates.get(year).copied().unwrap_or(0.0),
            };
            let payout_rates = design.options[option].contract.payout_rates(age, &rates, yields);
            for (t, payout_rate) in (first..classes.years).zip(payout_rates) {
                self.payout_rates[t * classes.count() + line * classes.cohorts + cohort] =
                    payout_rate;
            }
        }
    }

    /// By class.
    pub fn payout_rates(&self, t: usize) -> &[f64] {
        &self.payout_rates[t * self.classes.count()..][..self.classes.count()]
    }

    /// By life.
    pub fn weights(&self, t: usize) -> &[f64] {
        &self.weights[t * self.classes.lives()..][..self.classes.lives()]
    }

    /// By life.
    pub fn mortality(&self, t: usize) -> &[f64] {
        &self.mortality[t * self.classes.lives()..][..self.classes.lives()]
    }
}
