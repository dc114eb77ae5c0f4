//! A temporal withdrawal for some `years` or until an `age`, then a deferred tontine.

use super::kind::{StrategyKeys, StrategyKind};
use super::temporal;
use crate::contract::{Contract, Leg};
use crate::error::Result;
use crate::scenario::SHARE;

pub const KIND: StrategyKind = StrategyKind {
    name: "temporal-deferred",
    keys: &["rate", "spread", "age", "years", "deferred_share"],
    legs,
};

fn legs(terms: &StrategyKeys) -> Result<Vec<Leg>> {
    let given = terms.key.get("deferred_share").optional(|key| key.number(SHARE))?;
    let share = given.unwrap_or(0.0);
    let (first_age, wait) = terms.date()?.deferral();
    let deferred =
        Contract { benefits: terms.design.benefits, ..Contract::level_tontine(first_age, wait) };
    Ok(vec![
        Leg::new(1.0 - share, temporal::contract(terms)?),
        Leg { share, contract: deferred, solved: given.is_none() },
    ])
}
