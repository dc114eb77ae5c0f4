//! How far a few balances dominate a pool.

use super::{Design, Profile};
use crate::contract::sharing;

/// The pool in its first year.
#[derive(Clone, Copy, Debug, Default)]
pub struct Concentration {
    /// The largest nominal gain that a member can have.
    pub largest_gain: f64,
    expected_forfeitures: f64,
    balances: f64,
    squared_balances: f64,
}

/// balance · q / (1 − q). Those at the last age have nothing left at risk.
pub fn nominal_gain(balance: f64, q: f64) -> f64 {
    balance * sharing::nominal_gain::RULE.weight(q)
}

impl Concentration {
    pub fn of(design: &Design) -> Self {
        let mut rates = hashbrown::HashMap::new();
        let mut q = |profile: Profile| {
            *rates.entry((profile.sex, profile.age, profile.group)).or_insert_with(|| {
                let q = design.pricing_rates(design.life(profile, false, 0))[0];
                if q < 1.0 { q } else { 0.0 }
            })
        };
        let mut pool = Self::default();
        for member in &design.roster.members {
            let q = q(member.profile);
            pool.largest_gain = pool.largest_gain.max(nominal_gain(member.premium, q));
            if member.year == 0 {
                pool.expected_forfeitures += member.premium * q;
                pool = pool.with(member.premium);
            }
        }
        for (profile, chance) in design.profiles().into_iter().filter(|_| design.draws_members()) {
            let q = q(profile);
            let premium = design.premium(profile);
            pool.largest_gain = pool.largest_gain.max(nominal_gain(premium.quantile(1.0), q));
            if !design.has_roster() {
                let members = design.size as f64 * chance;
                pool.expected_forfeitures += members * premium.mean() * q;
                pool.balances += members * premium.mean();
                pool.squared_balances += members * premium.mean_square();
            }
        }
        pool
    }

    /// The same pool with one more balance in its effective size.
    pub fn with(mut self, balance: f64) -> Self {
        self.balances += balance;
        self.squared_balances += balance * balance;
        self
    }

    /// A nominal gain over what the pool expects to forfeit. Forsyth's condition 3.1 wants it small.
    pub fn share_of_forfeitures(&self, gain: f64) -> f64 {
        gain / self.expected_forfeitures
    }

    /// (Σ balance)² / Σ balance²: how many equal balances would share as smoothly.
    pub fn effective_size(&self) -> f64 {
        self.balances * self.balances / self.squared_balances
    }
}
