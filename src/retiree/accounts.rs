//! A strategy's money in all runs, in the account that suits the retiree.

use super::account::Account;
use super::conditions::Conditions;
use super::flows::{Flows, World};
use super::household_account::HouseholdAccount;
use super::{Retiree, Valuation};
use crate::contract::Leg;

pub enum Accounts {
    Plain(Account),
    Household(HouseholdAccount),
}

impl Accounts {
    pub fn new(retiree: &Retiree, legs: &[Leg], world: World, runs: usize) -> Self {
        if retiree.is_plain_with(legs) {
            Self::Plain(Account::new(legs, world, runs))
        } else {
            Self::Household(HouseholdAccount::new(retiree, legs, world, runs))
        }
    }

    pub fn step(
        &mut self,
        valuation: &Valuation,
        retiree: &Retiree,
        year: &Conditions,
        flows: &mut Flows,
    ) {
        match self {
            Self::Plain(account) => account.step(retiree, valuation.sharing, year, flows),
            Self::Household(account) => account.step(valuation, retiree, year, flows),
        }
    }
}
