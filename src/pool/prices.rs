//! The terms that members hold, on one path of annuity rates. Each table is made when first asked for.

use std::sync::OnceLock;

use super::Design;
use super::classes::Classes;
use super::cohorts::Cohorts;
use super::pricing::Pricing;
use super::schedule::terms_in;
use crate::contract::{State, Terms};

/// One year's terms by cohort and state. They lie together, because a year reads them all.
#[derive(Clone, Default)]
struct YearTerms {
    /// The place of the first cohort that can still have members.
    first: usize,
    terms: Vec<Terms>,
}

impl YearTerms {
    /// Places come in order. Those of cohorts that have died out are filled, and never read.
    fn put(&mut self, place: usize, by_state: &[Terms]) {
        if self.terms.is_empty() {
            self.first = place;
        }
        self.terms.resize(place - self.first, by_state[0]);
        self.terms.extend(by_state);
    }
}

pub struct CohortTerms {
    /// By cohort: the place of its first state.
    places: Vec<usize>,
    years: Vec<YearTerms>,
}

impl CohortTerms {
    fn new(design: &Design, cohorts: &Cohorts, annuity_rates: &[f64]) -> Self {
        let mut places = Vec::with_capacity(cohorts.all.len());
        let mut years = vec![YearTerms::default(); design.years];
        let mut place = 0;
        for cohort in &cohorts.all {
            let rates = &annuity_rates[cohort.first..];
            let schedule =
                terms_in(design, cohort.profile, cohorts.lives(cohort), 0..rates.len(), rates);
            let states = cohort.states().len();
            for (year, by_state) in years[cohort.first..].iter_mut().zip(schedule.chunks(states)) {
                year.put(place, by_state);
            }
            places.push(place);
            place += states;
        }
        years.iter_mut().for_each(|year| year.terms.shrink_to_fit());
        Self { places, years }
    }

    #[inline(always)]
    pub fn of(&self, cohort: usize, t: usize, state: State) -> &Terms {
        let year = &self.years[t];
        &year.terms[self.places[cohort] - year.first + state as usize]
    }
}

pub struct Prices {
    /// By year.
    annuity_rates: Vec<f64>,
    by_class: OnceLock<Pricing>,
    by_cohort: OnceLock<CohortTerms>,
}

impl Prices {
    /// Whether each run needs its own.
    pub fn are_random(design: &Design) -> bool {
        design.options.iter().any(|option| option.contract.rate.is_random())
    }

    pub fn new(annuity_rates: Vec<f64>) -> Self {
        Self { annuity_rates, by_class: OnceLock::new(), by_cohort: OnceLock::new() }
    }

    /// For a design that [moves by class](Design::moves_by_class).
    pub fn by_class(&self, design: &Design, classes: Classes) -> &Pricing {
        self.by_class.get_or_init(|| Pricing::new(design, classes, &self.annuity_rates))
    }

    pub fn by_cohort(&self, design: &Design, cohorts: &Cohorts) -> &CohortTerms {
        self.by_cohort.get_or_init(|| CohortTerms::new(design, cohorts, &self.annuity_rates))
    }
}
