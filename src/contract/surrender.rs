//! Leaving a tontine alive, at a year's end and before its deaths.
//!
//! A leaver takes the balance less a charge, and no credit. Prices do not foresee it. So the charges raise
//! the others' credits, and each of the dying who gets out lowers them.

use super::household::{Fate, State};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Surrender {
    /// The yearly chance of leaving.
    pub rate: f64,
    /// The chance of leaving for someone who is alone, and would have died in that year.
    pub if_dying: f64,
    /// The share of a leaver's balance that goes to the pot.
    pub charge: f64,
}

impl Surrender {
    /// The chance that a household in this `state` leaves, in a year that would otherwise end in this `fate`.
    #[inline(always)]
    pub fn chance(&self, state: State, fate: Fate) -> f64 {
        if fate == Fate::Dies && state != State::Both { self.if_dying } else { self.rate }
    }

    /// The chance that a household has not left in so many `years` that it lived through.
    pub fn staying(&self, years: usize) -> f64 {
        libm::pow(1.0 - self.rate, years as f64)
    }
}
