//! Households that hold the same terms in every year.
//!
//! A *cohort* is a [class](super::classes), with the spouse's life if there is one, and with the
//! year of entry if the contract counts from it. Only those that can be occupied are made.

use hashbrown::HashMap;

use super::classes::Classes;
use super::tariffs::Tariffs;
use super::true_mortality::Rates;
use super::{Design, PayoutOption, Profile, Spouse};
use crate::contract::{Contract, Lives, Mortality, State};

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

/// Households and money that join one cohort.
#[derive(Clone, Copy)]
pub struct Inflow {
    pub cohort: usize,
    pub heads: f64,
    pub money: f64,
}

pub struct Cohorts {
    options: Vec<PayoutOption>,
    classes: Classes,
    spouse_classes: Option<Classes>,
    /// In order of their first years.
    pub all: Vec<Cohort>,
    places: HashMap<Traits, usize>,
    pub tariffs: Tariffs,
    /// By year: one drawn entrant, spread over the cohorts; and the roster.
    pub entrant: Vec<Vec<Inflow>>,
    pub listed: Vec<Vec<Inflow>>,
}

impl Cohorts {
    pub fn new(design: &Design, classes: Classes, spouse_classes: Option<Classes>) -> Self {
        let mut cohorts = Self {
            options: design.options.clone(),
            classes,
            spouse_classes,
            all: Vec::new(),
            places: HashMap::new(),
            tariffs: Tariffs::default(),
            entrant: Vec::new(),
            listed: Vec::new(),
        };
        let profiles = if design.draws_members() { design.profiles() } else { Vec::new() };
        for t in 0..design.years {
            let may_draw = design.vacancies(1, t, 0.0) > 0.0;
            cohorts.add_entrant(design, if may_draw { &profiles } else { &[] }, t);
            cohorts.add_listed(design, t);
        }
        cohorts
    }

    /// About the most terms that they can have, found without making them.
    pub fn most_terms(design: &Design, classes: Classes) -> f64 {
        let years = design.years as f64;
        let mut drawn = 0.0;
        if design.draws_members() {
            for (profile, _) in design.profiles() {
                let spouses = design.entrants.spouses(profile);
                let states: usize =
                    spouses.map(|spouse| State::open_to(spouse.0.is_some()).len()).sum();
                let contract = &design.options[usize::from(profile.option)].contract;
                // Unless the year of entry counts, the ages of entry share their cohorts.
                let ages = design.entrants.ages[profile.sex as usize].clone().count() as f64;
                let cohorts = if contract.counts_from_entry() { years } else { 1.0 + years / ages };
                drawn += states as f64 * cohorts * years / 2.0;
            }
        }
        // Few couples are more than 20 years apart.
        let (gaps, states) = if design.roster.has_couples() { (40, 3.0) } else { (1, 1.0) };
        drawn
            + design.roster.members.len().min(gaps * classes.count()) as f64 * states * years / 2.0
    }

    fn add_entrant(&mut self, design: &Design, profiles: &[(Profile, f64)], t: usize) {
        let mut inflows = Vec::new();
        for &(profile, by_profile) in profiles {
            let premium = design.premium(profile).mean();
            for (spouse, by_spouse) in design.entrants.spouses(profile) {
                let heads = by_profile * by_spouse;
                let cohort = self.add(design, profile, spouse, t);
                inflows.push(Inflow { cohort, heads, money: heads * premium });
            }
        }
        self.entrant.push(inflows);
    }

    fn add_listed(&mut self, design: &Design, t: usize) {
        let roster = &design.roster;
        let mut inflows = std::collections::BTreeMap::new();
        for member in &roster.members[roster.joining(t)] {
            let cohort = self.add(design, member.profile, member.spouse, t);
            let inflow = inflows.entry(cohort).or_insert(Inflow { cohort, heads: 0.0, money: 0.0 });
            inflow.heads += 1.0;
            inflow.money += member.premium;
        }
        self.listed.push(inflows.into_values().collect());
    }

    fn traits(&self, profile: Profile, spouse: Option<Spouse>, t: usize) -> Traits {
        let contract = &self.options[usize::from(profile.option)].contract;
        let life =
            |(spouse, classes): (Spouse, Classes)| classes.place(spouse.profile(profile), t).0;
        Traits {
            class: self.classes.place(profile, t).1,
            spouse_life: spouse.zip(self.spouse_classes).map(life),
            entry: contract.counts_from_entry().then_some(t),
        }
    }

    fn add(
        &mut self,
        design: &Design,
        profile: Profile,
        spouse: Option<Spouse>,
        t: usize,
    ) -> usize {
        let traits = self.traits(profile, spouse, t);
        if let Some(&place) = self.places.get(&traits) {
            return place;
        }
        let life = self.classes.place(profile, t).0;
        let contract = self.options[usize::from(profile.option)].contract;
        let cohort = Cohort {
            first: t,
            profile,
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

    pub fn options(&self) -> &[PayoutOption] {
        &self.options
    }

    /// The cohort of a household that joins in year `t`.
    pub fn place(&self, profile: Profile, spouse: Option<Spouse>, t: usize) -> usize {
        self.places[&self.traits(profile, spouse, t)]
    }

    /// A cohort as the first pricing table sees it in its first year.
    pub fn as_first_priced(&self, cohort: &Cohort) -> Lives<'_> {
        self.tariffs.as_first_priced(cohort.tariff, cohort.first)
    }
}
