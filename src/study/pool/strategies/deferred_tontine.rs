//! A tontine that pays from an `age`, or after some `years`.

use super::kind::{StrategyKeys, StrategyKind};
use crate::contract::Leg;
use crate::error::Result;

pub const KIND: StrategyKind = StrategyKind {
    name: "deferred-tontine",
    keys: &[
        "rate",
        "spread",
        "factor",
        "age",
        "years",
        "guarantee_years",
        "bequest_share",
        "money_back",
        "smoothing",
        "surrender",
    ],
    legs,
};

fn legs(terms: &StrategyKeys) -> Result<Vec<Leg>> {
    let (first_age, wait) = terms.date()?.deferral();
    Ok(vec![Leg::whole(terms.tontine(first_age, wait)?)])
}
