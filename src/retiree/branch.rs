//! What the legs of a [household's account](super::household_account) have in common.

use super::conditions::Conditions;
use super::{Retiree, Valuation};
use crate::contract::{Contract, Holding};

/// The year that every run meets.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub valuation: &'a Valuation,
    pub retiree: &'a Retiree,
    pub year: &'a Conditions,
}

/// A leg that has a balance: a withdrawal or a tontine.
pub struct Fund {
    pub contract: Contract,
    /// By branch.
    pub holdings: Vec<Holding>,
}

/// One branch's year, summed over legs. See [`Flows`](super::flows::Flows).
#[derive(Default)]
pub struct Year {
    pub payout: f64,
    pub reference: f64,
    pub received: f64,
    pub bequest: f64,
    pub invested: f64,
    pub at_risk: f64,
    pub credit: f64,
    /// What the year adds to the money's worth.
    pub worth: f64,
}
