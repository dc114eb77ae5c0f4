//! The retiree's own account, spread over some `years`, or until an `age`.

use super::kind::{Date, Kind, RateName, Terms};
use crate::contract::{Contract, Factor, Leg, Product};
use crate::error::Result;

pub const KIND: Kind = Kind {
    name: "temporal",
    label: "product-temporal",
    keys: &["rate", "spread", "age", "years"],
    legs,
};

pub fn contract(terms: &Terms) -> Result<Contract> {
    let product = Product::Withdrawal;
    let factor = match terms.date()? {
        Date::AtAge(age) => Factor::CertainTo(age),
        Date::AfterYears(years) => Factor::Certain(years),
    };
    let contract = Contract::new(product, factor, terms.rate(RateName::Pw, product)?);
    Ok(Contract { benefits: terms.design.benefits, ..contract })
}

fn legs(terms: &Terms) -> Result<Vec<Leg>> {
    Ok(vec![Leg::whole(contract(terms)?)])
}
