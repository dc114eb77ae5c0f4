//! The rules for sharing what the dead forfeit. Each shares out a pot in proportion to claims:
//!
//! ```text
//! claim  = balance at risk · weight
//! credit = claim · pot / Σ claims, less the balance itself if that went into the pot
//! ```

use super::Stake;
use crate::lanes::{Lanes, Mask};

/// Declares each rule's file, and lists its `RULE`.
macro_rules! rules {
    ($($file:ident,)*) => {
        $(pub mod $file;)*

        /// The values of `pool.sharing`. The first is the default.
        pub const RULES: &[Sharing] = &[$($file::RULE),*];
    };
}

rules! {
    nominal_gain,
    overlay,
    group_self_annuitization,
    pro_rata,
}

#[derive(Clone, Copy, Debug)]
pub struct Sharing {
    pub name: &'static str,
    /// The weight of a unit of balance, from its pricing q, which is below 1.
    weight: fn(Lanes) -> Lanes,
    /// What that is multiplied by, from the balance at risk. Households are not grouped under a rule
    /// that has this.
    pub by_balance: Option<fn(f64) -> f64>,
    /// Whether the estates of the year's dead have claims too.
    pub estates_share: bool,
    /// Whether survivors put their own balances in the pot.
    pub pools_balances: bool,
    pub fairness: Fairness,
}

/// How a rule's credits stand to [fair ones](Sharing::weight_and_fair_credit). A test checks what a rule says.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fairness {
    /// Each claim is itself the fair credit.
    ClaimIsFairCredit,
    /// Each credit is fair when deaths are as priced.
    WhenAsPriced,
    Unfair,
}

/// The credit on a unit of a stake.
#[derive(Clone, Copy, Debug)]
pub struct CreditRate {
    pub rate: Lanes,
    /// Whether the pot was shared out at all. It is not if nobody can take a credit.
    pub is_shared: Mask,
}

impl CreditRate {
    /// What the pricing table makes fair for a `stake`.
    pub fn fair(stake: &Stake) -> Self {
        Self { rate: stake.fair_credit, is_shared: Mask::ALL }
    }
}

impl Sharing {
    /// The forfeitures go to survivors by this weight, with no promise of fairness.
    const fn new(name: &'static str, weight: fn(Lanes) -> Lanes) -> Self {
        Self {
            name,
            weight,
            by_balance: None,
            estates_share: false,
            pools_balances: false,
            fairness: Fairness::Unfair,
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        RULES.iter().copied().find(|rule| rule.name == name)
    }

    /// For a unit of balance whose pricing rate is `q`: the weight of its claim, and the rate of credit that
    /// leaves it no expected gain or loss. That is q / (1 − q), or q where it is paid whether its holder
    /// lives or dies.
    #[inline(always)]
    pub fn weight_and_fair_credit(&self, q: Lanes) -> (Lanes, Lanes) {
        // At the last age the whole balance has been paid out.
        let is_at_risk = q.is_below(Lanes::ONE);
        let fair = is_at_risk.only(if self.estates_share { q } else { q / (1.0 - q) });
        match self.fairness {
            Fairness::ClaimIsFairCredit => (fair, fair),
            _ => (is_at_risk.only((self.weight)(q)), fair),
        }
    }

    /// The fair rate of credit, for one `q`.
    pub fn fair_credit(&self, q: f64) -> f64 {
        self.weight_and_fair_credit(Lanes::all(q)).1[0]
    }

    /// Whether it can be fair to couples, and to those with a death benefit.
    pub fn suits_households(self) -> bool {
        !self.estates_share && self.fairness != Fairness::Unfair
    }

    /// Whether twice the balance has twice the claim.
    pub fn is_linear(self) -> bool {
        self.by_balance.is_none()
    }

    /// What is shared out, from the balances of the year's dead and of its survivors.
    #[inline(always)]
    pub fn pot(&self, released: Lanes, survivors: Lanes) -> Lanes {
        if self.pools_balances { released + survivors } else { released }
    }

    /// The credit on a stake of this `weight`, where the pot over the claims is `scale`.
    #[inline(always)]
    pub fn credit_rate(&self, scale: Lanes, weight: Lanes) -> CreditRate {
        let is_shared = scale.is_positive();
        CreditRate {
            rate: is_shared.only(weight * scale - f64::from(self.pools_balances)),
            is_shared,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each member's q and balance.
    const POOL: [(f64, f64); 3] = [(0.01, 100.0), (0.2, 1e3), (0.05, 1e7)];

    /// Each one's weight and rate of credit, when deaths are as priced.
    fn as_priced(rule: Sharing) -> [(f64, f64); 3] {
        let weight = |q: f64, balance: f64| {
            (rule.weight)(Lanes::all(q))[0]
                * rule.by_balance.map_or(1.0, |multiplier| multiplier(balance))
        };
        let sharers = |q: f64| if rule.estates_share { 1.0 } else { 1.0 - q };
        let total = |of: &dyn Fn(f64, f64) -> f64| {
            Lanes::all(POOL.iter().map(|&(q, balance)| of(q, balance)).sum())
        };
        let pot =
            rule.pot(total(&|q, balance| q * balance), total(&|q, balance| (1.0 - q) * balance));
        let scale = pot / total(&|q, balance| sharers(q) * balance * weight(q, balance));
        POOL.map(|(q, balance)| {
            (weight(q, balance), rule.credit_rate(scale, Lanes::all(weight(q, balance))).rate[0])
        })
    }

    #[test]
    fn each_rule_is_as_fair_as_it_says() {
        for &rule in RULES {
            let is_fair = |rates: [f64; 3]| {
                (0..3).all(|i| (rates[i] - rule.fair_credit(POOL[i].0)).abs() < 1e-14)
            };
            let found = as_priced(rule);
            let fairness = if is_fair(found.map(|(weight, _)| weight)) {
                Fairness::ClaimIsFairCredit
            } else if is_fair(found.map(|(_, rate)| rate)) {
                Fairness::WhenAsPriced
            } else {
                Fairness::Unfair
            };
            assert_eq!(rule.fairness, fairness, "{}", rule.name);
        }
    }

    #[test]
    fn pro_rata_pays_everyone_one_rate() {
        for (_, rate) in as_priced(pro_rata::RULE) {
            assert!((rate - 500_201.0 / 9_500_899.0).abs() < 1e-15);
        }
    }

    #[test]
    fn every_rule_has_its_own_name_and_terms_that_go_together() {
        for (place, rule) in RULES.iter().enumerate() {
            assert!(RULES[..place].iter().all(|other| other.name != rule.name));
            // The dead have no balance left to pool.
            assert!(!(rule.estates_share && rule.pools_balances), "{}", rule.name);
        }
    }
}
