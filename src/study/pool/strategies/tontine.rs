//! A tontine that pays from the first year.

use super::kind::{StrategyKeys, StrategyKind};
use crate::contract::Leg;
use crate::error::Result;

pub const KIND: StrategyKind = StrategyKind {
    name: "tontine",
    keys: &[
        "rate",
        "spread",
        "factor",
        "guarantee_years",
        "bequest_share",
        "money_back",
        "smoothing",
        "surrender",
    ],
    legs,
};

fn legs(terms: &StrategyKeys) -> Result<Vec<Leg>> {
    Ok(vec![Leg::whole(terms.tontine(0, 0)?)])
}
