//! The terms that members hold, on one path of annuity rates and revisions. Each table is made when first asked for.

use std::sync::OnceLock;

use super::block_terms;
use super::classes::Classes;
use super::cohorts::Cohorts;
use super::household_classes::HouseholdClasses;
use super::household_pricing::Pricer;
use super::pricing::Pricing;
use super::schedule::Outlook;
use crate::contract::year::{Midyear, Refund};
use crate::contract::{Sharing, State, Terms};
use crate::population::Design;

/// A tontine's terms, with what the sharing rule makes of their stakes.
#[derive(Clone, Copy)]
pub struct PooledTerms {
    pub terms: Terms,
    pub weight: f64,
    pub fair_credit: f64,
}

impl PooledTerms {
    fn new(terms: Terms, sharing: Sharing) -> Self {
        let q = terms.stakes.q;
        Self { terms, weight: sharing.weight(q), fair_credit: sharing.fair_credit(q) }
    }

    /// The weight and the fair credit of a balance that has opened its year on these terms.
    #[inline(always)]
    pub fn claim_of(&self, midyear: &Midyear, sharing: &Sharing) -> (f64, f64) {
        if self.terms.refund == Refund::None && sharing.is_linear() {
            (self.weight, self.fair_credit)
        } else {
            own_claim(midyear.stakes.q, midyear.at_risk, sharing)
        }
    }
}

/// Money back gives each household stakes of its own, and some rules look at its balance.
#[cold]
fn own_claim(q: f64, at_risk: f64, sharing: &Sharing) -> (f64, f64) {
    (sharing.weigh(sharing.weight(q), at_risk), sharing.fair_credit(q))
}

/// One year's terms by tariff and state. They lie together, because a year reads them all.
#[derive(Clone, Default)]
struct YearTerms {
    /// The place of the first tariff that can still have members.
    first: usize,
    terms: Vec<PooledTerms>,
}

impl YearTerms {
    /// Places come in order. Those of tariffs that have died out are filled, and never read.
    fn put(&mut self, place: usize, by_state: &[Terms], sharing: Sharing) {
        if self.terms.is_empty() {
            self.first = place;
        }
        self.terms.resize(place - self.first, PooledTerms::new(by_state[0], sharing));
        self.terms.extend(by_state.iter().map(|&terms| PooledTerms::new(terms, sharing)));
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
                year.put(place, by_state, design.sharing);
            }
            places.push(place);
            place += states;
        }
        years.iter_mut().for_each(|year| year.terms.shrink_to_fit());
        Self { places: cohorts.all.iter().map(|cohort| places[cohort.tariff]).collect(), years }
    }

    #[inline(always)]
    pub fn of(&self, cohort: usize, t: usize, state: State) -> &Terms {
        &self.pooled(cohort, t, state).terms
    }

    #[inline(always)]
    pub fn pooled(&self, cohort: usize, t: usize, state: State) -> &PooledTerms {
        let year = &self.years[t];
        &year.terms[self.places[cohort] - year.first + state as usize]
    }
}

/// The terms of the household classes.
pub enum YearByYear<'a> {
    Kept(&'a [block_terms::YearTerms]),
    AsNeeded(Box<Pricer<'a>>),
}

impl YearByYear<'_> {
    /// Those from year `t` on, as far as they are known. Years come in order.
    pub fn since(&mut self, t: usize) -> &[block_terms::YearTerms] {
        match self {
            Self::Kept(years) => &years[t..],
            Self::AsNeeded(pricer) => pricer.since(t),
        }
    }
}

pub struct Prices {
    is_shared: bool,
    outlook: Outlook,
    by_class: OnceLock<Pricing>,
    by_household_class: OnceLock<Vec<block_terms::YearTerms>>,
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
        Self {
            is_shared: false,
            outlook,
            by_class: OnceLock::new(),
            by_household_class: OnceLock::new(),
            by_cohort: OnceLock::new(),
        }
    }

    /// Those that all runs share: at the mean annuity rate, and revised for the fixed stresses alone.
    pub fn typical(design: &Design) -> Self {
        Self { is_shared: true, ..Self::new(Outlook::typical(design)) }
    }

    /// For a design that [moves by class](Design::moves_by_class).
    pub fn by_class(&self, design: &Design, classes: Classes) -> &Pricing {
        self.by_class.get_or_init(|| Pricing::new(design, classes, &self.outlook))
    }

    /// By year, for a [linear](Design::is_linear) design.
    pub fn by_household_class(
        &self,
        design: &Design,
        classes: &HouseholdClasses,
    ) -> &[block_terms::YearTerms] {
        self.by_household_class.get_or_init(|| {
            Pricer::new(design, classes, &self.outlook, &mut Vec::new()).all_years()
        })
    }

    /// The same a year at a time, which is quicker where they are used only once.
    pub fn year_by_year<'a>(
        &'a self,
        design: &'a Design,
        classes: &'a HouseholdClasses,
        room: &'a mut Vec<block_terms::YearTerms>,
    ) -> YearByYear<'a> {
        if self.is_shared || self.by_household_class.get().is_some() {
            YearByYear::Kept(self.by_household_class(design, classes))
        } else {
            YearByYear::AsNeeded(Box::new(Pricer::new(design, classes, &self.outlook, room)))
        }
    }

    pub fn by_cohort(&self, design: &Design, cohorts: &Cohorts) -> &CohortTerms {
        self.by_cohort.get_or_init(|| CohortTerms::new(design, cohorts, &self.outlook))
    }
}
