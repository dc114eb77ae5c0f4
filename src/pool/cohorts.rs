//! Households that hold the same terms in every year.
//!
//! A *cohort* is a [class](super::classes), with the spouse's life if there is one, and with the
//! year of entry if the contract counts from it. Only those that can be occupied are made.

use hashbrown::HashMap;

use super::classes::Classes;
use super::tariffs::Tariffs;
use super::true_mortality::Rates;
use crate::contract::{Contract, Lives, Mortality, State};
use crate::population::{Design, Profile, Spouse};

#[derive(PartialEq, Eq, Hash)]
struct Traits {
    class: usize,
    spouse_life: Option<usize>,
    entry: Option<usize>,
}

pub struct Cohort {
    /// The first year in which it can have members, and who they are then.
    pub first: usize,
    pub profile: Profile,
    pub spouse: Option<Spouse>,
    pub contract: Contract,
    /// The member's birth cohort, as [classes](super::classes) count them.
    pub born: usize,
    life: usize,
    spouse_life: Option<usize>,
    /// Its place in [`Cohorts::tariffs`].
    pub tariff: usize,
}

impl Cohort {
    pub fn states(&self) -> &'static [State] {
        State::open_to(self.spouse_life.is_some())
    }

    pub fn state_on_entry(&self) -> State {
        State::on_entry(self.spouse_life.is_some())
    }

    #[inline(always)]
    pub fn mortality(&self, rates: Rates) -> Mortality {
        Mortality {
            member: rates.members[self.life],
            spouse: self.spouse_life.map_or(1.0, |life| rates.spouses[life]),
        }
    }
}

pub struct Cohorts {
    classes: Classes,
    spouse_classes: Option<Classes>,
    /// In order of their first years.
    pub all: Vec<Cohort>,
    places: HashMap<Traits, usize>,
    pub tariffs: Tariffs,
}

impl Cohorts {
    pub fn new(classes: Classes, spouse_classes: Option<Classes>) -> Self {
        Self {
            classes,
            spouse_classes,
            all: Vec::new(),
            places: HashMap::new(),
            tariffs: Tariffs::default(),
        }
    }

    fn traits(
        &self,
        contract: &Contract,
        profile: Profile,
        spouse: Option<Spouse>,
        t: usize,
    ) -> Traits {
        let life =
            |(spouse, classes): (Spouse, Classes)| classes.place(spouse.profile(profile), t).0;
        Traits {
            class: self.classes.place(profile, t).1,
            spouse_life: spouse.zip(self.spouse_classes).map(life),
            entry: contract.counts_from_entry().then_some(t),
        }
    }

    /// The place of the cohort of a household that joins in year `t`. Years come in order.
    pub fn add(
        &mut self,
        design: &Design,
        profile: Profile,
        spouse: Option<Spouse>,
        t: usize,
    ) -> usize {
        let contract = design.options[usize::from(profile.option)];
        let traits = self.traits(&contract, profile, spouse, t);
        if let Some(&place) = self.places.get(&traits) {
            return place;
        }
        let life = self.classes.place(profile, t).0;

        let cohort = Cohort {
            first: t,
            profile,
            spouse,
            contract,
            born: life % self.classes.cohorts,
            life,
            spouse_life: traits.spouse_life,
            tariff: self.tariffs.add(design, contract, profile, spouse, t),
        };
        self.places.insert(traits, self.all.len());
        self.all.push(cohort);
        self.all.len() - 1
    }

    /// How many can have had members by year `t`.
    pub fn begun_by(&self, t: usize) -> usize {
        self.all.partition_point(|cohort| cohort.first <= t)
    }

    /// A cohort as the first pricing table sees it in its first year.
    pub fn as_first_priced(&self, cohort: &Cohort) -> Lives<'_> {
        self.tariffs.as_first_priced(cohort.tariff, cohort.first)
    }
}
