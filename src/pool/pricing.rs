//! Payout rates and credit weights for every class and year, laid out for vector instructions.
//!
//! A class does not know when its members joined, so their terms may go by age but not by years
//! since entry.

use std::sync::OnceLock;

use super::classes::Classes;
use super::schedule::{Outlook, Sale, Tables};
use crate::contract::{Holding, State};
use crate::population::{Design, Profile};
use crate::simd::Aligned;

pub struct Pricing {
    classes: Classes,
    /// The share of the opening balance that is paid at once, by year and class.
    payout_rates: Aligned,
    /// The same at the year's end. It is empty where pensions are yearly.
    late_rates: Vec<f64>,
    /// The sharing rule's weight, by year and life.
    weights: Aligned,
    /// The pricing q, by year and life.
    mortality: Vec<f64>,
}

impl Pricing {
    pub fn new(design: &Design, classes: Classes, outlook: &Outlook) -> Self {
        let pays_late = design.benefits.payments.late() > 0.0;
        let mut pricing = Self {
            classes,
            late_rates: vec![0.0; if pays_late { classes.years * classes.count() } else { 0 }],
            payout_rates: Aligned::filled(0.0, classes.years * classes.count()),
            weights: Aligned::filled(0.0, classes.years * classes.lives()),
            mortality: vec![0.0; classes.years * classes.lives()],
        };
        for life in 0..classes.lives() {
            if let Some(first) = classes.first_year(life) {
                pricing.price_life(design, life, first, outlook);
            }
        }
        pricing
    }

    /// Prices a life, and each of its classes, from the `first` year in which it can have members.
    fn price_life(&mut self, design: &Design, life: usize, first: usize, outlook: &Outlook) {
        let classes = self.classes;
        let lines = classes.lines_of(life / classes.cohorts);
        let cohort = life % classes.cohorts;
        let profile = |line: usize| classes.profile(line * classes.cohorts + cohort, first);
        let priced = design.life(profile(lines.start), false, first);
        let editions =
            outlook.editions(design, priced, &design.pricing_rates(priced), &OnceLock::new());
        for years in editions.years_from(first) {
            let rates = editions.rates(first, years.start).iter().skip(years.start - first);
            for (t, &q) in years.zip(rates) {
                let place = t * classes.lives() + life;
                self.weights[place] = design.sharing.weight(q);
                self.mortality[place] = q;
            }
        }
        let tables = Tables { member: &editions, spouse: None };
        for line in lines {
            let Profile { option, fund, age, .. } = profile(line);
            let contract = design.options[usize::from(option)];
            let sale = Sale { contract, fund: fund.into(), age: age.into(), first };
            for (t, terms) in (first..).zip(outlook.schedule(design, &sale, tables)) {
                let place = t * classes.count() + line * classes.cohorts + cohort;
                self.payout_rates[place] = terms.open(Holding::new(1.0), 1.0).paid;
                if let Some(late_rate) = self.late_rates.get_mut(place) {
                    *late_rate = terms.late_instalment(State::Member) * terms.pension_rate;
                }
            }
        }
    }

    /// By class, where pensions are monthly.
    pub fn late_rates(&self, t: usize) -> Option<&[f64]> {
        self.late_rates.chunks(self.classes.count()).nth(t)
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
