//! Programmed withdrawal: the retiree's own account, spread over their expected life.

use super::kind::{RateName, StrategyKeys, StrategyKind};
use crate::contract::{Bounds, Contract, Leg, Product};
use crate::error::Result;
use crate::messages::msg;
use crate::scenario::{Key, RATE, SHARE};

pub const KIND: StrategyKind = StrategyKind {
    name: "pw",
    keys: &["rate", "spread", "factor", "minimum", "rate_band", "last_rate", "smoothing"],
    legs,
};

/// From `minimum`, `rate_band` and `last_rate`.
pub fn bounds(key: &Key) -> Result<Bounds> {
    let band = key.get("rate_band");
    let last_rate = key.get("last_rate");
    if last_rate.is_set() && !band.is_set() {
        return last_rate.fault(msg!("scenario-needs-rate-band"));
    }
    Ok(Bounds {
        minimum: key.get("minimum").optional(Key::income)?.unwrap_or(0.0),
        rate_band: if band.is_on() { Some(band.number(SHARE)?) } else { None },
        last_rate: last_rate.optional(|key| key.number(RATE))?,
    })
}

fn legs(terms: &StrategyKeys) -> Result<Vec<Leg>> {
    let contract = terms.for_life(Product::Withdrawal, RateName::Pw)?;
    Ok(vec![Leg::whole(Contract { bounds: bounds(&terms.key)?, ..contract })])
}
