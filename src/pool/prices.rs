//! The terms that members hold, on one path of annuity rates and revisions. Each table is made when first asked for.

use std::sync::OnceLock;

use super::Design;
use super::classes::Classes;
use super::cohorts::Cohorts;
use super::pricing::Pricing;
use super::schedule::Outlook;
use crate::contract::{State, Terms};

/// One year's terms by tariff and state. They lie together, because a year reads them all.
#[derive(Clone, Default)]
struct YearTerms {
    /// The place of the first tariff that can still have members.
    first: usize,
    terms: Vec<Terms>,
}

impl YearTerms {
    /// Places come in order. Those of tariffs that have died out are filled, and never read.
    fn put(&mut self, place: usize, by_state: &[Terms]) {
        if self.terms.is_empty() {
            self.first = place;
        }
        self.terms.resize(place - self.first, by_state[0]);
        self.terms.extend(by_state);
    }
}

pub struct CohortTerms {
    /// By cohort: the place of its tariff's first state.
    places: Vec<usize>,
    years: Vec<YearTerms>,
}

impl CohortTerms {
    fn new(design: &Design, cohorts: &Cohorts, outlook: &Outlook) -> Self {
        let tariffs = &cohorts.tariffs;
        let editions = tariffs.editions(design, outlook);
        let mut places = Vec::with_capacity(tariffs.all.len());
        let mut years = vec![YearTerms::default(); design.years];
        let mut place = 0;
        for tariff in &tariffs.all {
            let schedule = outlook.schedule(design, &tariff.sale, tariff.tables(&editions));
            let states = tariff.states().len();
            for (year, by_state) in
                years[tariff.sale.first..].iter_mut().zip(schedule.chunks(states))
            {
                year.put(place, by_state);
            }
            places.push(place);
            place += states;
        }
        years.iter_mut().for_each(|year| year.terms.shrink_to_fit());
        Self { places: cohorts.all.iter().map(|cohort| places[cohort.tariff]).collect(), years }
    }

    #[inline(always)]
    pub fn of(&self, cohort: usize, t: usize, state: State) -> &Terms {
        let year = &self.years[t];
        &year.terms[self.places[cohort] - year.first + state as usize]
    }
}

pub struct Prices {
    outlook: Outlook,
    by_class: OnceLock<Pricing>,
    by_cohort: OnceLock<CohortTerms>,
}

impl Prices {
    /// Whether each run needs its own.
    pub fn are_random(design: &Design) -> bool {
        Self::follow_the_market(design) || Self::follow_mortality(design)
    }

    pub fn follow_the_market(design: &Design) -> bool {
        design.options.iter().any(|option| option.rate.is_random())
    }

    pub fn follow_mortality(design: &Design) -> bool {
        design.revision.as_ref().is_some_and(|revision| revision.is_random())
    }

    pub fn new(outlook: Outlook) -> Self {
        Self { outlook, by_class: OnceLock::new(), by_cohort: OnceLock::new() }
    }

    /// For a design that [moves by class](Design::moves_by_class).
    pub fn by_class(&self, design: &Design, classes: Classes) -> &Pricing {
        self.by_class.get_or_init(|| Pricing::new(design, classes, &self.outlook))
    }

    pub fn by_cohort(&self, design: &Design, cohorts: &Cohorts) -> &CohortTerms {
        self.by_cohort.get_or_init(|| CohortTerms::new(design, cohorts, &self.outlook))
    }
}
