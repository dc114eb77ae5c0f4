//! The retiree's own account, spread over some `years`, or until an `age`.

use super::kind::{Milestone, RateName, StrategyKeys, StrategyKind};
use super::pw;
use crate::contract::{Contract, Factor, Leg, Product};
use crate::error::Result;

pub const KIND: StrategyKind = StrategyKind {
    name: "temporal",
    keys: &["rate", "spread", "age", "years", "rate_band", "last_rate"],
    legs,
};

pub fn contract(terms: &StrategyKeys) -> Result<Contract> {
    let product = Product::Withdrawal;
    let factor = match terms.date()? {
        Milestone::AtAge(age) => Factor::CertainTo(age),
        Milestone::AfterYears(years) => Factor::Certain(years),
    };
    let contract = Contract::new(product, factor, terms.rate(RateName::Pw, product)?);
    Ok(Contract { benefits: terms.design.benefits, bounds: pw::bounds(&terms.key)?, ..contract })
}

fn legs(terms: &StrategyKeys) -> Result<Vec<Leg>> {
    Ok(vec![Leg::whole(contract(terms)?)])
}
