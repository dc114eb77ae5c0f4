//! A followed retiree, and any spouse.

use std::sync::Arc;

use crate::contract::{Award, ByOwner, Lives, Owner, State};
use crate::market::Glide;
use crate::mortality::revision::{Life, Revision};
use crate::mortality::{BasisId, Sex};
use crate::pricing::Buyer;

#[derive(Clone, Debug)]
pub struct Retiree {
    /// Counted from 1, in the scenario's order.
    pub number: usize,
    pub sex: Sex,
    pub age: u32,
    pub fund: usize,
    pub fund_name: String,
    pub group_name: String,
    /// The household's, with any that the spouse has.
    pub balance: f64,
    /// Which of the experience's followed lives is theirs.
    pub life: usize,
    /// The basis that they are priced on, and their q on its first table, from now to omega.
    pub basis: BasisId,
    pub pricing_rates: Vec<f64>,
    /// In the first year.
    pub mean_return: f64,
    /// If their fund is one.
    pub glide: Option<Glide>,
    /// `None` where the pricing tables never change.
    pub revised: Option<Revised>,
    /// Money a year, which counts in the state pension's test too.
    pub other_income: f64,
    /// The member's and the spouse's. `None` for a spouse with no pension, or a study with no social insurance.
    pub awards: ByOwner<Option<Award>>,
    pub spouse: Option<Partner>,
}

/// How a retiree's pricing is revised.
#[derive(Clone, Debug)]
pub struct Revised {
    pub revision: Arc<Revision>,
    /// The pricing multiplier of the retiree's mortality group.
    pub multiplier: f64,
}

/// A retiree's spouse.
#[derive(Clone, Debug)]
pub struct Partner {
    pub sex: Sex,
    pub age: u32,
    pub life: usize,
    pub pricing_rates: Vec<f64>,
    pub other_income: f64,
    /// For one who is a member too.
    pub own: Option<OwnPension>,
}

/// A spouse's own savings.
#[derive(Clone, Debug)]
pub struct OwnPension {
    pub balance: f64,
    /// The member's and the spouse's q on the spouses' first table, by which each covers the other.
    pub rates_as_spouses: ByOwner<Vec<f64>>,
}

impl Retiree {
    fn spouses_pension(&self) -> Option<&OwnPension> {
        self.spouse.as_ref()?.own.as_ref()
    }

    pub fn has_two_pensions(&self) -> bool {
        self.spouses_pension().is_some()
    }

    pub fn owners(&self) -> impl Iterator<Item = Owner> + use<> {
        Owner::each(self.has_two_pensions())
    }

    pub fn premium_of(&self, owner: Owner) -> f64 {
        owner.part_of(self.balance, self.spouses_pension().map_or(0.0, |own| own.balance))
    }

    /// On entry. The spouse's is 0 without one.
    pub fn ages(&self) -> ByOwner<u32> {
        [self.age, self.spouse.as_ref().map_or(0, |spouse| spouse.age)]
    }

    /// The q from entry on of one of the household's lives, on one of the tables that price it.
    pub fn rates_of(&self, life: Life) -> &[f64] {
        let is_member = (life.sex, life.age) == (self.sex, self.age);
        match (&self.spouse, self.spouses_pension()) {
            (_, Some(own)) if life.basis == BasisId::SPOUSES => {
                &own.rates_as_spouses[usize::from(!is_member)]
            }
            (Some(spouse), _) if !is_member || life.basis != self.basis => &spouse.pricing_rates,
            _ => &self.pricing_rates,
        }
    }

    pub fn lives(&self) -> Lives<'_> {
        let spouse = self.spouse.as_ref().map_or(&[][..], |spouse| &spouse.pricing_rates);
        Lives { member: &self.pricing_rates, spouse }
    }

    pub fn buyer(&self) -> Buyer {
        let multiplier = self.revised.as_ref().map_or(1.0, |revised| revised.multiplier);
        let life =
            |basis, sex, age| Life { basis, sex, age, first: 0, multiplier, is_pooled: true };
        let spouses = if self.has_two_pensions() { BasisId::MEMBERS } else { BasisId::SPOUSES };
        Buyer {
            state: self.state_on_entry(),
            years_in_force: 0,
            member: life(self.basis, self.sex, self.age),
            spouse: self.spouse.as_ref().map(|spouse| life(spouses, spouse.sex, spouse.age)),
            fund: self.fund,
            outlook: 0,
        }
    }

    pub fn states(&self) -> &'static [State] {
        State::open_to(self.spouse.is_some())
    }

    pub fn state_on_entry(&self) -> State {
        State::on_entry(self.spouse.is_some())
    }

    /// Money, for each 1 of an amount per 100 invested.
    pub fn money(&self) -> f64 {
        self.balance / 100.0
    }
}
