//! The distinct prices that households are given, so that each is worked out once in a run.
//!
//! A *tariff* is a contract and the birth cohorts of those who hold it. Funds share one unless the
//! rate is the fund's, groups share one if pricing does not tell them apart, and years of entry
//! share one unless the contract counts from entry.

use hashbrown::{HashMap, HashSet};

use super::priced_lives::PricedLives;
use super::schedule::{Editions, Outlook, Sale, Tables};
use crate::contract::{Contract, Lives, Rate, State};
use crate::mortality::revision::Life;
use crate::population::{Design, Profile, Spouse};

pub struct Tariff {
    /// To the first who can hold it.
    pub sale: Sale,
    /// Places among the priced lives.
    member: usize,
    spouse: Option<usize>,
}

impl Tariff {
    pub fn states(&self) -> &'static [State] {
        State::open_to(self.spouse.is_some())
    }

    /// Its own, among all that [`Tariffs::editions`] gives.
    pub fn tables<'a>(&self, editions: &'a [Editions]) -> Tables<'a> {
        Tables { member: &editions[self.member], spouse: self.spouse.map(|life| &editions[life]) }
    }
}

#[derive(PartialEq, Eq, Hash)]
struct Traits {
    contract: usize,
    member: usize,
    spouse: Option<usize>,
    fund: Option<u8>,
    entry: Option<usize>,
}

#[derive(Default)]
pub struct Tariffs {
    /// In order of their first years.
    pub all: Vec<Tariff>,
    places: HashMap<Traits, usize>,
    contracts: Vec<Contract>,
    lives: PricedLives,
}

impl Tariffs {
    /// About the most terms that the tariffs of a `contract` can have, found without making them.
    pub fn most_terms(design: &Design, contract: &Contract) -> f64 {
        let years = design.years as f64;
        let mut kinds = HashSet::new();
        let mut terms = 0.0;
        let drawn = design.drawn_households().into_iter();
        let drawn = drawn.map(|(profile, spouse, _)| (profile, spouse, None));
        let listed = design.roster.members.iter();
        let listed = listed.map(|member| (member.profile, member.spouse, Some(member.year)));
        for (profile, spouse, year) in drawn.chain(listed) {
            let multiplier = design.life(profile, false, 0).multiplier.to_bits();
            let fund = matches!(contract.rate, Rate::Fund { .. }).then_some(profile.fund);
            if !kinds.insert((profile.sex, profile.age, spouse, multiplier, fund, year)) {
                continue;
            }
            let ages = design.entrants.ages[profile.sex as usize].clone().count() as f64;
            let tariffs = match year {
                Some(_) => 1.0,
                None if contract.counts_from_entry() => years,
                // The ages of entry then share their tariffs.
                None => 1.0 + years / ages,
            };
            terms += tariffs * State::open_to(spouse.is_some()).len() as f64 * years / 2.0;
        }
        terms
    }

    /// The place of the tariff of a household that joins in year `t`. Years come in order.
    pub fn add(
        &mut self,
        design: &Design,
        contract: Contract,
        profile: Profile,
        spouse: Option<Spouse>,
        t: usize,
    ) -> usize {
        let life = |profile, is_spouse| Life {
            is_pooled: contract.is_tontine(),
            ..design.life(profile, is_spouse, t)
        };
        let member = self.lives.add(design, life(profile, false));
        let spouse =
            spouse.map(|spouse| self.lives.add(design, life(spouse.profile(profile), true)));
        let traits = Traits {
            contract: self.add_contract(contract),
            member,
            spouse,
            fund: matches!(contract.rate, Rate::Fund { .. }).then_some(profile.fund),
            entry: contract.counts_from_entry().then_some(t),
        };
        *self.places.entry(traits).or_insert_with(|| {
            let sale =
                Sale { contract, fund: profile.fund.into(), age: profile.age.into(), first: t };
            self.all.push(Tariff { sale, member, spouse });
            self.all.len() - 1
        })
    }

    fn add_contract(&mut self, contract: Contract) -> usize {
        self.contracts.iter().position(|known| *known == contract).unwrap_or_else(|| {
            self.contracts.push(contract);
            self.contracts.len() - 1
        })
    }

    /// Those of every priced life, in one run.
    pub fn editions(&self, design: &Design, outlook: &Outlook) -> Vec<Editions> {
        self.lives.editions(design, outlook)
    }

    /// A tariff's household as the first pricing table sees it in year `t`.
    pub fn as_first_priced(&self, tariff: usize, t: usize) -> Lives<'_> {
        let Tariff { sale, member, spouse } = &self.all[tariff];
        let rates = |place: usize| self.lives.first_rates(place, t);
        Lives {
            age: sale.age + (t - sale.first) as u32,
            member: rates(*member),
            spouse: spouse.map_or(&[], rates),
        }
    }
}
