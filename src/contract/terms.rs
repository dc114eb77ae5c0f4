//! What a contract promises for one year, to a household that opens it in one state.

use super::household::{ByState, State};
use super::sharing::Sharing;
use super::smoothing::Smoothing;
use super::stakes::Stakes;

/// What the pool sets for all of its contracts.
#[derive(Clone, Copy)]
pub struct PoolRules {
    pub fee: f64,
    pub sharing: Sharing,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Terms {
    pub state: State,
    /// 1 / F.
    pub pension_rate: f64,
    pub smoothing: Smoothing,
    /// w: what each state is paid, per unit of reference pension.
    pub shares: ByState<f64>,
    /// The share of the pension that is paid at the year's end.
    pub late: f64,
    /// The share of the balance that is charged.
    pub fee: f64,
    pub backing: Backing,
}

/// Who bears the risk of a long life, and what that adds to the terms.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Backing {
    OwnAccount {
        /// The 1 / F that last year's rate would give today, where a band needs that.
        at_last_rate: Option<f64>,
    },
    Pool {
        stakes: Stakes,
        /// What the sharing rule makes of the stakes' q.
        weight: f64,
        fair_credit: f64,
    },
    /// Both amounts are at the year's end, per unit of reference pension.
    Insurer {
        /// By the state then.
        reserves: ByState<f64>,
        /// What heirs are owed, but for a refund.
        on_death: f64,
    },
}

impl Backing {
    pub(super) fn of_pool(stakes: Stakes, sharing: Sharing) -> Self {
        let fair_credit = sharing.fair_credit(stakes.q);
        Self::Pool { stakes, weight: sharing.weight(stakes.q), fair_credit }
    }
}

impl Terms {
    /// w.
    pub fn share(&self) -> f64 {
        self.shares[self.state as usize]
    }
}
