//! An own account whose whole balance buys another strategy at an `age`.

use itertools::Itertools;

use super::kind::{StrategyKeys, StrategyKind};
use crate::contract::{Leg, Product, Switch};
use crate::error::Result;
use crate::messages::msg;
use crate::scenario::Key;

pub const KIND: StrategyKind = StrategyKind { name: "switch", keys: &["from", "to", "age"], legs };

/// The legs of the strategy that a `key` names.
fn named(terms: &StrategyKeys, key: &Key) -> Result<Vec<Leg>> {
    let name = key.assume(terms.names[key.one_of(terms.names)?]);
    match (terms.legs_of)(name)? {
        Some(legs) if legs.iter().all(|leg| leg.switch.is_none()) => Ok(legs),
        _ => key.fault(msg!("scenario-two-switches", name)),
    }
}

fn legs(terms: &StrategyKeys) -> Result<Vec<Leg>> {
    let (from, to) = (terms.key.get("from"), terms.key.get("to"));
    let (left, legs) = (named(terms, &from)?, named(terms, &to)?);
    if let Some(leg) = left.iter().find(|leg| leg.contract.product != Product::Withdrawal) {
        return from
            .fault(msg!("scenario-switch-irrevocable", is_annuity = leg.contract.is_annuity()));
    }
    let [account] = &left[..] else { return from.fault(msg!("scenario-switch-from-a-blend")) };
    // A member's year of surrender is drawn on entry, before the switch divides the balance.
    let tontines = legs.iter().filter(|leg| leg.contract.is_tontine());
    if !tontines.map(|leg| leg.contract.surrender).all_equal() {
        return to.fault(msg!("scenario-switch-two-surrenders"));
    }
    let switch = Switch { age: terms.age(&terms.key.get("age"))?, legs };
    Ok(vec![Leg { switch: Some(switch), ..account.clone() }])
}
