//! A tontine that pays from the first year.

use super::kind::{Kind, RateName, Terms};
use crate::contract::{Leg, Product};
use crate::error::Result;

pub const KIND: Kind =
    Kind { name: "tontine", label: "product-tontine", keys: &["rate", "spread", "factor"], legs };

fn legs(terms: &Terms) -> Result<Vec<Leg>> {
    let product = Product::Tontine { first_age: 0, wait: 0 };
    Ok(vec![Leg::whole(terms.for_life(product, RateName::Fund)?)])
}
