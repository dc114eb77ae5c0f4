//! The terms that members hold, on one path of annuity rates. Each table is made when first asked for.

use std::sync::OnceLock;

use super::Design;
use super::classes::Classes;
use super::cohorts::Cohorts;
use super::pricing::Pricing;
use crate::contract::{Cover, State, Terms, Yields};

/// Where a cohort's terms are, in a table by cohort, year and state.
#[derive(Clone, Copy)]
struct Place {
    start: usize,
    first_year: usize,
    states: usize,
}

pub struct CohortTerms {
    places: Vec<Place>,
    terms: Vec<Terms>,
}

impl CohortTerms {
    fn new(design: &Design, cohorts: &Cohorts, annuity_rates: &[f64]) -> Self {
        let mut places = Vec::with_capacity(cohorts.all.len());
        let mut terms = Vec::with_capacity(cohorts.terms());
        for cohort in &cohorts.all {
            let states = cohort.states().len();
            places.push(Place { start: terms.len(), first_year: cohort.first, states });
            let accumulation = |year: usize| {
                cohort.contract.accumulation(Yields {
                    mean_return: design.mean_returns[usize::from(cohort.profile.fund)],
                    fee: design.fee,
                    annuity_rate: annuity_rates[cohort.first + year],
                })
            };
            let cover = Cover { contract: &cohort.contract, lives: cohorts.lives(cohort) };
            terms.extend(cover.schedule_at(cohorts.years(cohort), accumulation));
        }
        Self { places, terms }
    }

    #[inline(always)]
    pub fn of(&self, cohort: usize, t: usize, state: State) -> &Terms {
        let Place { start, first_year, states } = self.places[cohort];
        &self.terms[start + (t - first_year) * states + state as usize]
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
