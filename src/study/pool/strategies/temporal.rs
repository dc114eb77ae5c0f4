//! The retiree's own account, spread over some `years`.

use super::kind::{Kind, RateName, Terms};
use crate::contract::{Contract, Factor, Leg, Product};
use crate::error::Result;

pub const KIND: Kind =
    Kind { name: "temporal", label: "product-temporal", keys: &["rate", "spread", "years"], legs };

pub fn contract(terms: &Terms) -> Result<Contract> {
    let product = Product::Withdrawal;
    Ok(Contract {
        product,
        factor: Factor::Certain(terms.years()?),
        rate: terms.rate(RateName::Pw, product)?,
    })
}

fn legs(terms: &Terms) -> Result<Vec<Leg>> {
    Ok(vec![Leg::whole(contract(terms)?)])
}
