//! A household, as pricing sees it.

use crate::contract::{ByOwner, Contract, Owner, State};
use crate::mortality::BasisId;
use crate::mortality::revision::Life;

/// A household as it enters the study, in the year that its lives are first priced from.
#[derive(Clone, Copy)]
pub struct Buyer {
    pub member: Life,
    pub spouse: Option<Life>,
    /// Who of them is alive.
    pub state: State,
    /// How long before that it bought its contracts.
    pub years_in_force: u32,
    pub fund: usize,
    /// Which of several outlooks it meets. Members all meet their run's, which is 0.
    pub outlook: usize,
}

impl Buyer {
    /// The household as it makes a new purchase so many `years` on, in this `state`.
    pub fn later(self, years: usize, state: State) -> Self {
        let older =
            |life: Life| Life { age: life.age + years as u32, first: life.first + years, ..life };
        Self {
            member: older(self.member),
            spouse: self.spouse.map(older),
            state,
            years_in_force: 0,
            ..self
        }
    }

    /// The member's and the spouse's, which is 0 without one.
    pub fn ages(&self) -> ByOwner<u32> {
        [self.member.age, self.spouse.map_or(0, |spouse| spouse.age)]
    }

    /// The same when it bought its contracts.
    pub fn entry_ages(&self) -> ByOwner<u32> {
        self.ages().map(|age| age.saturating_sub(self.years_in_force))
    }

    pub fn life_of(&mut self, person: Owner) -> Option<&mut Life> {
        match person {
            Owner::Member => Some(&mut self.member),
            Owner::Spouse => self.spouse.as_mut(),
        }
    }

    /// Its lives as a `contract` prices them. The owner's partner is on the spouses' table, as the law has it,
    /// even with a pension of their own. But a tontine is fair only on the tables that people die by.
    pub fn for_pricing(mut self, contract: &Contract) -> Self {
        let partner = self.life_of(contract.owner.other());
        if let Some(life) =
            partner.filter(|own| own.basis == BasisId::MEMBERS && !contract.is_tontine())
        {
            life.basis = BasisId::SPOUSES;
        }
        self
    }
}
