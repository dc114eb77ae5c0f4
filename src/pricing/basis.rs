//! The tables, returns and rules that prices are made from.

use super::buyer::Buyer;
use crate::contract::{Contract, Lives, Owner, PoolRules, Yields, factor};
use crate::lanes::Lanes;
use crate::mortality::revision::{Life, Revision};

/// A pool's design, or what is stored about one retiree.
pub trait PricingBasis: Sync {
    fn rules(&self) -> PoolRules;

    /// The same birth cohort, from the first year in which any of it could join.
    fn earliest(&self, life: Life) -> Life;

    /// A life's q on the first pricing table, for each year to the last age.
    fn first_rates(&self, life: Life) -> Vec<f64>;

    /// The same from so many `years` before the life's first. A basis with no table has only its own.
    fn earlier_rates(&self, life: Life, years: u32) -> Vec<f64> {
        [vec![0.0; years as usize], self.first_rates(life)].concat()
    }

    /// A `contract`'s F on the first table when a `buyer` bought it, at each of some rates of `interest`.
    fn factor_on_entry(&self, contract: &Contract, buyer: Buyer, interest: Lanes) -> Lanes {
        let buyer = buyer.for_pricing(contract);
        let rates = |person: Owner, life: Option<Life>| {
            // Whoever has died since was alive when a contract in force was bought.
            let life = life.filter(|_| buyer.years_in_force > 0 || person.is_alive(buyer.state));
            life.map_or(Vec::new(), |life| self.earlier_rates(life, buyer.years_in_force))
        };
        let (member, spouse) =
            (rates(Owner::Member, Some(buyer.member)), rates(Owner::Spouse, buyer.spouse));
        let lives = Lives { member: &member, spouse: &spouse };
        factor(contract, buyer.entry_ages()[contract.owner as usize], lives, interest)
    }

    /// The q of the person whom a rate's band is measured on in year `t`.
    fn representative(&self, t: usize) -> Vec<f64>;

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
