//! The pot: how a year's forfeitures become credits. Its *scale* is the credit per unit of claim.

use crate::contract::{CreditRate, Fate, Sharing, Stake};
use crate::lanes::Lanes;

pub trait Pot {
    /// Takes in the `stake` of so many `units` that meet this `fate`.
    fn collect(&mut self, _fate: Fate, _units: Lanes, _stake: &Stake) {}

    /// Called once every stake is in.
    fn share_out(&mut self, _sharing: &Sharing) {}

    fn credit_rate(&self, fate: Fate, stake: &Stake, sharing: &Sharing) -> CreditRate;
}

/// Sums over some stakes.
#[derive(Clone, Copy, Debug, Default)]
pub struct StakeSums {
    pub released: Lanes,
    pub kept: Lanes,
    /// Σ claimant · weight.
    pub claims: Lanes,
    /// The credits that would be fair on the pricing table.
    pub fair_credits: Lanes,
}

impl StakeSums {
    #[inline(always)]
    pub fn add(&mut self, units: Lanes, stake: &Stake) {
        self.released += units * stake.released;
        self.kept += units * stake.kept;
        self.claims += units * stake.claimant * stake.weight;
        self.fair_credits += units * stake.claimant * stake.fair_credit;
    }
}

/// How a pool's pot was shared out in one year.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shared {
    pub released: f64,
    pub claims: f64,
    /// What was released, over the credits that would be fair. NaN if none would be.
    pub group_gain: f64,
    /// The credit per unit of claim. It is 0 if nobody can take a credit.
    pub scale: f64,
}

/// A pool's own pot, which shares out what its book releases.
#[derive(Default)]
pub struct Live {
    sums: StakeSums,
    pub shared: Shared,
}

impl Pot for Live {
    #[inline(always)]
    fn collect(&mut self, _: Fate, units: Lanes, stake: &Stake) {
        self.sums.add(units, stake);
    }

    #[inline(always)]
    fn share_out(&mut self, sharing: &Sharing) {
        let StakeSums { released, kept, claims, fair_credits } = self.sums;
        let pot = sharing.pot(released, kept).sum();
        let (released, claims, fair_credits) = (released.sum(), claims.sum(), fair_credits.sum());
        self.shared = Shared {
            released,
            claims,
            group_gain: if fair_credits > 0.0 { released / fair_credits } else { f64::NAN },
            scale: if claims > 0.0 { pot / claims } else { 0.0 },
        };
    }

    #[inline(always)]
    fn credit_rate(&self, _: Fate, stake: &Stake, sharing: &Sharing) -> CreditRate {
        sharing.credit_rate(Lanes::all(self.shared.scale), stake.weight)
    }
}

/// A pot whose credits are already known.
pub enum Replayed {
    AtScale(Lanes),
    /// The credits that the pricing table makes fair under the rule.
    Fair,
    /// The credits that keep a survivor's pension level, which is what the factor assumes.
    Level,
}

impl Pot for Replayed {
    #[inline(always)]
    fn credit_rate(&self, _: Fate, stake: &Stake, sharing: &Sharing) -> CreditRate {
        match *self {
            Self::AtScale(scale) => sharing.credit_rate(scale, stake.weight),
            Self::Fair => CreditRate::fair(stake),
            Self::Level => {
                CreditRate { rate: stake.q.per(1.0 - stake.q), ..CreditRate::fair(stake) }
            }
        }
    }
}
