//! The retiree's own account, spread over some `years`.

use super::kind::{Kind, RateName, Terms};
use crate::contract::{Contract, Factor, Leg, Product};
use crate::error::Result;

pub const KIND: Kind =
    Kind { name: "temporal", label: "product-temporal", keys: &["rate", "spread", "years"], legs };

pub fn contract(terms: &Terms) -> Result<Contract> {
    let product = Product::Withdrawal;
    let factor = Factor::Certain(terms.years()?);
    let contract = Contract::new(product, factor, terms.rate(RateName::Pw, product)?);
    Ok(Contract { benefits: terms.design.benefits, ..contract })
}

fn legs(terms: &Terms) -> Result<Vec<Leg>> {
    Ok(vec![Leg::whole(contract(terms)?)])
}
