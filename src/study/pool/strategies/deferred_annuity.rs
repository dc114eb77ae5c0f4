//! A life annuity that is bought on entry, and pays from an `age` or after some `years`.

use super::annuity;
use super::kind::{StrategyKeys, StrategyKind};
use crate::contract::Leg;
use crate::error::Result;

pub const KIND: StrategyKind = StrategyKind {
    name: "deferred-annuity",
    keys: &[
        "rate",
        "spread",
        "factor",
        "age",
        "years",
        "loading",
        "guarantee_years",
        "bequest_share",
        "money_back",
    ],
    legs,
};

fn legs(terms: &StrategyKeys) -> Result<Vec<Leg>> {
    Ok(vec![Leg::whole(annuity::contract(terms, terms.date()?.deferral())?)])
}
