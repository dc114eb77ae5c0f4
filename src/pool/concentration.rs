//! How far a few balances dominate a pool.

use super::{Design, Profile};
use crate::contract::sharing;

/// The pool in its first year.
#[derive(Clone, Copy, Debug, Default)]
pub struct Concentration {
    /// The largest nominal gain that a member can have.
    pub largest_gain: f64,
    /// One who has only part of a balance in the pool counts by that part.
    pub members: f64,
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
        let wanted = |profile: Profile| match design.take_up {
            Some(_) => design
                .wanted_shares(profile.group, 0)
                .iter()
                .zip(&design.products)
                .map(|(share, product)| share * product.pooled_share())
                .sum(),
            None => 1.0,
        };
        for member in &design.roster.members {
            let pooled = match &design.take_up {
                Some(take_up) if take_up.is_on_roster => {
                    design.products[usize::from(member.product)].pooled_share()
                }
                _ => wanted(member.profile),
            };
            if pooled == 0.0 {
                continue;
            }
            let q = q(member.profile);
            pool.largest_gain = pool.largest_gain.max(nominal_gain(member.premium, q));
            if member.year == 0 {
                pool.expected_forfeitures += pooled * member.premium * q;
                pool.add(pooled, member.premium, member.premium * member.premium);
            }
        }
        for (profile, chance) in design.profiles().into_iter().filter(|_| design.draws_members()) {
            let pooled = wanted(profile);
            if pooled == 0.0 {
                continue;
            }
            let q = q(profile);
            let premium = design.premium(profile);
            pool.largest_gain = pool.largest_gain.max(nominal_gain(premium.quantile(1.0), q));
            if !design.has_roster() {
                let members = design.size as f64 * chance * pooled;
                pool.expected_forfeitures += members * premium.mean() * q;
                pool.add(members, premium.mean(), premium.mean_square());
            }
        }
        pool
    }

    fn add(&mut self, members: f64, mean: f64, mean_square: f64) {
        self.members += members;
        self.balances += members * mean;
        self.squared_balances += members * mean_square;
    }

    /// The same pool with one more balance in its effective size.
    pub fn with(mut self, balance: f64) -> Self {
        self.add(1.0, balance, balance * balance);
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
