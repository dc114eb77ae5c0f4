//! The members' accounts, as one engine or the other keeps them.

use super::engine::Engine;
use super::household_ledger::HouseholdLedger;
use super::ledger::{Ledger, Trace};
use super::member_loop::MemberLoop;
use super::shared::Pool;

pub enum Accounts<'a> {
    Members(MemberLoop),
    /// The ledger has a quicker form for a design that [moves by class](super::Design::moves_by_class).
    Ledger(Box<Ledger>),
    Households(HouseholdLedger<'a>),
}

impl<'a> Accounts<'a> {
    pub fn new(engine: Engine, pool: &'a Pool) -> Self {
        match engine {
            Engine::Members => Self::Members(MemberLoop::new(pool.design)),
            Engine::Ledger if pool.design.moves_by_class() => {
                Self::Ledger(Box::new(Ledger::new(pool.classes)))
            }
            Engine::Ledger => Self::Households(HouseholdLedger::new(pool.household_classes())),
        }
    }

    /// Empties them for another run. Only a `traced` one can give histories and an audit quickly.
    pub fn clear(&mut self, traced: bool) {
        match self {
            Self::Members(members) => members.clear(),
            Self::Ledger(ledger) => ledger.clear(traced),
            Self::Households(ledger) => ledger.clear(),
        }
    }

    pub fn trace(&self) -> Option<&Trace> {
        match self {
            Self::Members(_) | Self::Households(_) => None,
            Self::Ledger(ledger) => ledger.trace.as_ref(),
        }
    }
}
