//! The two ways to run a pool. Given the same draws, they agree to 1e-9.

use crate::error::{Result, refuse};
use crate::messages::msg;
use crate::population::Design;

/// How a pool's years are worked out. Results agree to 1e-9, whichever is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Visits every member every year. It can run any pool.
    Members,
    /// Moves whole classes of members at once. It is much quicker, and needs a sharing rule and
    /// contracts that are linear in the balance.
    Ledger,
}

impl Engine {
    pub(crate) const CHOICES: [(&str, Self); 2] =
        [("members", Self::Members), ("ledger", Self::Ledger)];

    /// The one `wanted`, or else the quickest that can run the pool.
    pub(crate) fn choose(wanted: Option<Self>, design: &Design) -> Result<Self> {
        match wanted {
            Some(Self::Ledger) if !design.sharing.is_linear() => {
                refuse(msg!("run-ledger-cannot", rule = design.sharing.name))
            }
            Some(Self::Ledger) if design.census.is_some() => {
                refuse(msg!("run-ledger-cannot-count"))
            }
            Some(Self::Ledger) if !design.is_linear() => {
                refuse(msg!("run-ledger-cannot-households"))
            }
            Some(engine) => Ok(engine),
            None => Ok(Self::quickest_for(design)),
        }
    }

    pub(crate) fn quickest_for(design: &Design) -> Self {
        if design.is_linear() { Self::Ledger } else { Self::Members }
    }

    pub(crate) fn name(self) -> &'static str {
        Self::CHOICES[self as usize].0
    }
}
