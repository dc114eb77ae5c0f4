//! Programmed withdrawal: the retiree's own account, spread over their expected life.

use super::kind::{Kind, RateName, Terms};
use crate::contract::{Leg, Product};
use crate::error::Result;

pub const KIND: Kind =
    Kind { name: "pw", label: "product-pw", keys: &["rate", "spread", "factor"], legs };

fn legs(terms: &Terms) -> Result<Vec<Leg>> {
    Ok(vec![Leg::whole(terms.for_life(Product::Withdrawal, RateName::Pw)?)])
}
