//! The pot: how a year's forfeitures become credits.

use crate::contract::{Credit, Fate, Sharing, Stake};

pub trait Pot {
    /// Takes in the `stake` of so many `units` that meet this `fate`.
    fn collect(&mut self, _fate: Fate, _units: f64, _stake: &Stake) {}

    /// Called once every stake is in.
    fn share_out(&mut self, _sharing: &Sharing) {}

    /// The rate of credit on a stake. `None` if nobody can take a credit.
    fn credit_rate(&self, fate: Fate, stake: &Stake) -> Option<f64>;
}

/// Sums over some stakes.
#[derive(Clone, Copy, Debug, Default)]
pub struct StakeSums {
    pub released: f64,
    pub kept: f64,
    /// Σ claimant · weight.
    pub claims: f64,
    /// The credits that would be fair on the pricing table.
    pub fair_credits: f64,
}

impl StakeSums {
    pub fn add(&mut self, units: f64, stake: &Stake) {
        self.released += units * stake.released;
        self.kept += units * stake.kept;
        self.claims += units * stake.claimant * stake.weight;
        self.fair_credits += units * stake.claimant * stake.fair_credit;
    }

    /// What was released, over the credits that would be fair. NaN if none would be.
    pub fn group_gain(&self) -> f64 {
        if self.fair_credits > 0.0 { self.released / self.fair_credits } else { f64::NAN }
    }
}

/// A pool's own pot, which shares out what its book releases.
#[derive(Clone, Copy, Debug, Default)]
pub struct Live {
    pub sums: StakeSums,
    /// `None` if nobody can take one.
    pub credit: Option<Credit>,
}

impl Pot for Live {
    fn collect(&mut self, _: Fate, units: f64, stake: &Stake) {
        self.sums.add(units, stake);
    }

    fn share_out(&mut self, sharing: &Sharing) {
        self.credit = sharing.credit(self.sums.released, self.sums.kept, self.sums.claims);
    }

    fn credit_rate(&self, _: Fate, stake: &Stake) -> Option<f64> {
        self.credit.map(|credit| credit.rate(stake.weight))
    }
}

/// A pot whose rate of credit on each stake is already known.
pub struct Replayed<F>(pub F);

impl<F: Fn(&Stake) -> Option<f64>> Pot for Replayed<F> {
    fn credit_rate(&self, _: Fate, stake: &Stake) -> Option<f64> {
        self.0(stake)
    }
}
