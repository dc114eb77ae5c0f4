//! A household as it enters a run, with all that was drawn for it.

use super::{Design, ExitYears, Household, Listed, Membership, Savings};
use crate::contract::{ByOwner, Owner, Surrender};
use crate::random::uniform;

/// What a person of a [generation](super::Generation) brings into the study.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Provision {
    /// Their part of the household's premium.
    #[default]
    Savings,
    /// A pension that is in payment, whose balance follows from the run's prices. It is 0 for an empty account.
    Pension(f32),
    NoPension,
}

/// A household as it joins.
#[derive(Clone, Copy)]
pub struct Entrant {
    pub household: Household,
    /// The household's, and the part of it that is the spouse's own.
    pub premium: f64,
    pub spouses_premium: f64,
    pub provisions: ByOwner<Provision>,
    /// By death alone.
    pub exits: ExitYears,
    /// The member's place on the roster, for one who is listed.
    pub(super) listed: Option<u32>,
    /// A random word for the choice of product, where the design has take-up.
    pub choice: u32,
    /// Another for the year of surrender, where any product allows it.
    pub(super) leaving: u32,
    /// Half a word each for the member's and the spouse's months of contributions, where a census needs them.
    /// They break ties in a [rank](super::Coverage::rank) too.
    pub(super) contributions: [u16; 2],
}

impl Entrant {
    #[inline(always)]
    pub fn on_roster<'a>(&self, design: &'a Design) -> Option<&'a Listed> {
        self.listed.map(|place| &design.roster.members[place as usize])
    }

    #[inline(always)]
    pub fn premium_of(&self, owner: Owner) -> f64 {
        owner.part_of(self.premium, self.spouses_premium)
    }

    /// Gives the owners these `balances`.
    pub fn set_premiums(&mut self, balances: ByOwner<f64>) {
        (self.premium, self.spouses_premium) = (balances[0] + balances[1], balances[1]);
    }

    /// What is known of an `owner` who has this `balance` on entry. Months that no roster gives are drawn.
    #[inline(always)]
    pub fn savings(&self, design: &Design, owner: Owner, balance: f64) -> Savings {
        let row = self.on_roster(design).and_then(|listed| design.roster.particulars(listed));
        let past = row.map(|row| row.past(owner));
        let draw = uniform(u32::from(self.contributions[owner as usize]) << 16);
        let drawn = design.entrants.contribution_months(self.household.profile_of(owner), draw);
        Savings {
            contribution_months: past
                .and_then(|own| own.contribution_months)
                .map_or(drawn, u32::from),
            balance,
            original_premium: past.and_then(|own| own.original_premium),
        }
    }

    /// Its time in a tontine with these terms of `surrender`, which it holds `from` this year. One draw serves
    /// all its contracts, so it leaves like ones together.
    #[inline(always)]
    pub fn membership(&self, surrender: &Option<Surrender>, from: usize) -> Membership {
        let leaving =
            |own| self.exits.surrendering(own, (self.household, from), uniform(self.leaving));
        Membership { from, exits: surrender.as_ref().map_or(self.exits, leaving) }
    }

    /// Its exits from the study, given any time `in_pool`. A census follows a leaver's life to its end.
    #[inline(always)]
    pub fn exits_from_study(&self, design: &Design, in_pool: Option<Membership>) -> ExitYears {
        in_pool.filter(|_| design.census.is_none()).map_or(self.exits, |own| own.exits)
    }
}
