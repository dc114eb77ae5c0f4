//! A life annuity, bought from an insurer.

use super::kind::{RateName, StrategyKeys, StrategyKind};
use crate::contract::{Contract, Increase, Leg, Product};
use crate::error::Result;
use crate::limits;
use crate::scenario::Key;

pub const KIND: StrategyKind = StrategyKind {
    name: "annuity",
    keys: &[
        "rate",
        "spread",
        "factor",
        "loading",
        "increase",
        "guarantee_years",
        "bequest_share",
        "money_back",
    ],
    legs,
};

fn increase(key: &Key) -> Result<Option<Increase>> {
    if !key.is_on() {
        return Ok(None);
    }
    key.allow(&["years", "by"])?;
    let years = key.get("years").whole(0..=limits::AGE.into())?;
    let by = key.get("by").number(0.0..=5.0)?;
    Ok((years > 0 && by > 0.0).then_some(Increase { years, by }))
}

/// An annuity that pays from the later of `first_age` and `wait` years on.
pub fn contract(terms: &StrategyKeys, (first_age, wait): (u32, usize)) -> Result<Contract> {
    let product = Product::Annuity { loading: loading(&terms.key)?, first_age, wait };
    let mut contract = terms.for_life(product, RateName::Market)?;
    contract.benefits.increase = increase(&terms.key.get("increase"))?;
    Ok(contract)
}

pub fn loading(key: &Key) -> Result<f64> {
    key.get("loading").number_or(0.0, -0.5..=0.9)
}

fn legs(terms: &StrategyKeys) -> Result<Vec<Leg>> {
    Ok(vec![Leg::whole(contract(terms, (0, 0))?)])
}
