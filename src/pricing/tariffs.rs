//! The distinct prices that households are given.
//!
//! A *tariff* is a contract, a household state, and the birth cohorts of those who are alive in it. So a
//! widowed member has a single life's tariff. Funds share one unless the rate is the fund's. Mortality
//! groups share one unless pricing tells them apart, and years of entry unless the terms count from entry.

use hashbrown::HashMap;

use super::basis::PricingBasis;
use super::buyer::Buyer;
use super::editions::PricedLives;
use crate::contract::{ByState, Contract, Mortality, PoolRules, Rate, State};
use crate::lanes::LANES;
use crate::mortality::revision::Life;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Tariff {
    /// Places among the priced lives, for those who are alive.
    pub member: Option<usize>,
    pub spouse: Option<usize>,
    pub fund: usize,
    /// The year of entry, and the owner's age then. Terms that go by age alone count from birth.
    pub entry: isize,
    pub entry_age: u32,
    pub outlook: usize,
}

impl Tariff {
    /// The year whose table and rate an annuity keeps. One that was sold before the study has the first's.
    pub fn sold_in(&self) -> usize {
        self.entry.max(0) as usize
    }
}

/// A tariff's set, and its lane there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TariffId(u32);

impl TariffId {
    pub(super) fn set(self) -> usize {
        self.0 as usize / LANES
    }

    pub(super) fn lane(self) -> usize {
        self.0 as usize % LANES
    }
}

/// Tariffs of one line, which are priced side by side.
pub(super) struct TariffSet {
    pub line: usize,
    pub tariffs: Vec<Tariff>,
}

/// A *line* is a contract and a state. Its households can share a set of lanes.
pub struct Tariffs<'a> {
    pub basis: Box<dyn PricingBasis + 'a>,
    pub rules: PoolRules,
    contracts: Vec<Contract>,
    pub(super) lives: PricedLives,
    pub(super) sets: Vec<TariffSet>,
    /// By line: the set that is being filled.
    filling: HashMap<usize, usize>,
    places: HashMap<(usize, Tariff), TariffId>,
}

impl<'a> Tariffs<'a> {
    /// Lines are numbered in the order of the `contracts`, and then as others are sold.
    pub fn new(basis: impl PricingBasis + 'a, contracts: Vec<Contract>) -> Self {
        Self {
            rules: basis.rules(),
            basis: Box::new(basis),
            contracts,
            lives: PricedLives::default(),
            sets: Vec::new(),
            filling: HashMap::new(),
            places: HashMap::new(),
        }
    }

    pub fn count(&self) -> usize {
        self.places.len()
    }

    /// The tariff of a sale in each state. Someone alone has their own in every place.
    pub fn add(&mut self, contract: &Contract, buyer: Buyer) -> ByState<TariffId> {
        let (basis, buyer) = (&*self.basis, buyer.for_pricing(contract));
        let known = self.contracts.iter().position(|known| known == contract);
        self.contracts.extend(known.is_none().then_some(*contract));
        let first_line = State::ALL.len() * known.unwrap_or(self.contracts.len() - 1);
        // Only a tontine's table learns from the pool's own mix of members.
        let is_pooled = contract.is_tontine()
            && basis.revision().is_some_and(|revision| !revision.selection.is_empty());
        let mut priced = |life: Life| self.lives.add(Life { is_pooled, ..life }, basis);
        let (owner, first) = (contract.owner, buyer.member.first);
        let [age, entry_age] = [buyer.ages(), buyer.entry_ages()].map(|ages| ages[owner as usize]);
        let entry_age = if contract.counts_from_entry() { entry_age } else { 0 };
        let follows_fund = matches!(contract.rate, Rate::Fund { .. });
        let goes_by_owners_age = contract.counts_from_entry()
            || contract.first_year(0) > 0
            || (follows_fund && basis.is_glide(buyer.fund));
        let member = buyer.state.has_member().then(|| priced(buyer.member));
        let spouse = buyer.spouse.filter(|_| buyer.state.has_spouse()).map(priced);
        let mut in_state = |state: State| {
            let is_dated = goes_by_owners_age || owner.is_alive(state);
            let tariff = Tariff {
                member: member.filter(|_| state.has_member()),
                spouse: spouse.filter(|_| state.has_spouse()),
                fund: if follows_fund { buyer.fund } else { 0 },
                entry: if is_dated { first as isize - (age - entry_age) as isize } else { -1 },
                entry_age,
                outlook: buyer.outlook,
            };
            self.place(first_line + state as usize, tariff)
        };
        match buyer.state {
            State::Both => State::ALL.map(in_state),
            alone => [in_state(alone); 3],
        }
    }

    fn place(&mut self, line: usize, tariff: Tariff) -> TariffId {
        *self.places.entry((line, tariff)).or_insert_with(|| {
            let set = self.filling.entry(line).or_insert(usize::MAX);
            if self.sets.get(*set).is_none_or(|set| set.tariffs.len() == LANES) {
                *set = self.sets.len();
                self.sets.push(TariffSet { line, tariffs: Vec::new() });
            }
            self.sets[*set].tariffs.push(tariff);
            TariffId((*set * LANES + self.sets[*set].tariffs.len() - 1) as u32)
        })
    }

    pub fn line(&self, tariff: TariffId) -> usize {
        self.sets[tariff.set()].line
    }

    pub fn contract_and_state(&self, line: usize) -> (&Contract, State) {
        (&self.contracts[line / State::ALL.len()], State::ALL[line % State::ALL.len()])
    }

    /// A tariff's q in year `t`, on the first pricing table.
    pub fn first_mortality(&self, tariff: TariffId, t: usize) -> Mortality {
        let Tariff { member, spouse, .. } = self.sets[tariff.set()].tariffs[tariff.lane()];
        let q = |life: Option<usize>| life.map_or(1.0, |life| self.lives.first_rate(life, t));
        Mortality { member: q(member), spouse: q(spouse) }
    }
}
