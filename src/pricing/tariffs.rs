//! The distinct prices that households are given.
//!
//! A *tariff* is a contract, a household state, and the birth cohorts of those who are alive in it. So a
//! widowed member has a single life's tariff. Funds share one unless the rate is the fund's. Mortality
//! groups share one unless pricing tells them apart, and years of entry unless the terms count from entry.

use hashbrown::DefaultHashBuilder;
use indexmap::IndexSet;

use super::editions::PricedLives;
use crate::contract::{ByState, Contract, Mortality, PoolRules, Rate, State, Yields};
use crate::mortality::revision::{Life, Revision};

/// What prices are made from: a pool's design, or what is stored about one retiree.
pub trait PricingBasis: Sync {
    fn rules(&self) -> PoolRules;

    /// A life's q on the first pricing table, for each year to the last age.
    fn first_rates(&self, life: Life) -> Vec<f64>;

    /// `None` where the pricing table never changes.
    fn revision(&self) -> Option<&Revision>;

    /// What a fund is expected to earn for a member of this age, before the fee.
    fn mean_return(&self, fund: usize, age: usize) -> f64;

    /// Whether that goes by age.
    fn is_glide(&self, fund: usize) -> bool;

    /// What the rate of a member of this age, in this fund, can depend on.
    fn yields(&self, fund: usize, age: usize, annuity_rate: f64) -> Yields {
        Yields { mean_return: self.mean_return(fund, age), fee: self.rules().fee, annuity_rate }
    }
}

/// A household as it joins, in the year that its lives are first priced from.
#[derive(Clone, Copy)]
pub struct Buyer {
    pub member: Life,
    pub spouse: Option<Life>,
    pub fund: usize,
}

impl Buyer {
    pub fn state(&self) -> State {
        State::on_entry(self.spouse.is_some())
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Tariff {
    contract: usize,
    pub state: State,
    /// Places among the priced lives, for those who are alive.
    pub member: Option<usize>,
    pub spouse: Option<usize>,
    pub fund: usize,
    /// The year of the study that durations count from, and the member's age then. Terms that go by
    /// age alone count from birth.
    pub entry: isize,
    pub entry_age: u32,
}

pub struct Tariffs<'a> {
    pub basis: Box<dyn PricingBasis + 'a>,
    contracts: Vec<Contract>,
    pub(super) lives: PricedLives,
    pub(super) all: IndexSet<Tariff, DefaultHashBuilder>,
}

impl<'a> Tariffs<'a> {
    pub fn new(basis: impl PricingBasis + 'a) -> Self {
        Self {
            basis: Box::new(basis),
            contracts: Vec::new(),
            lives: PricedLives::default(),
            all: IndexSet::default(),
        }
    }

    pub fn count(&self) -> usize {
        self.all.len()
    }

    /// The tariff of a sale in each state. A single life has its own in every place.
    pub fn add(&mut self, contract: &Contract, buyer: Buyer) -> ByState<usize> {
        let basis = &*self.basis;
        let known = self.contracts.iter().position(|known| known == contract);
        self.contracts.extend(known.is_none().then_some(*contract));
        // Only a tontine's table learns from the pool's own mix of members.
        let is_pooled = contract.is_tontine()
            && basis.revision().is_some_and(|revision| !revision.selection.is_empty());
        let mut priced = |life: Life| self.lives.add(Life { is_pooled, ..life }, basis);
        let Life { age, first, .. } = buyer.member;
        let entry_age = if contract.counts_from_entry() { age } else { 0 };
        let follows_fund = matches!(contract.rate, Rate::Fund { .. });
        let single = Tariff {
            contract: known.unwrap_or(self.contracts.len() - 1),
            state: State::Member,
            member: Some(priced(buyer.member)),
            spouse: None,
            fund: if follows_fund { buyer.fund } else { 0 },
            entry: first as isize - (age - entry_age) as isize,
            entry_age,
        };
        let Some(spouse) = buyer.spouse.map(priced) else {
            return [self.all.insert_full(single).0; 3];
        };
        let couple = Tariff { state: State::Both, spouse: Some(spouse), ..single };
        let mut widowed = Tariff { state: State::Spouse, member: None, ..couple };
        let goes_by_members_age = contract.counts_from_entry()
            || contract.first_year(0) > 0
            || (follows_fund && basis.is_glide(buyer.fund));
        if !goes_by_members_age {
            widowed.entry = -1;
        }
        [single, couple, widowed].map(|tariff| self.all.insert_full(tariff).0)
    }

    pub fn contract(&self, tariff: usize) -> &Contract {
        &self.contracts[self.all[tariff].contract]
    }

    /// Its q in year `t`, on the first pricing table.
    pub fn first_mortality(&self, tariff: usize, t: usize) -> Mortality {
        let q = |life: Option<usize>| life.map_or(1.0, |life| self.lives.first_rate(life, t));
        Mortality { member: q(self.all[tariff].member), spouse: q(self.all[tariff].spouse) }
    }

    /// Whether its terms move with the annuity rate.
    pub fn follows_the_market(&self, tariff: usize) -> bool {
        self.contract(tariff).rate.is_random()
    }

    /// Whether they move with a run's shocks to mortality. An annuity keeps the table that it was sold on.
    pub fn follows_mortality(&self, tariff: usize) -> bool {
        self.basis.revision().is_some_and(|revision| {
            let has_first_table = self.contract(tariff).is_annuity()
                && self.all[tariff].entry < revision.every as isize;
            revision.is_random() && !has_first_table
        })
    }
}
