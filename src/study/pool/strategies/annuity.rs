//! A level life annuity, bought from an insurer.

use super::kind::{Kind, RateName, Terms};
use crate::contract::{Leg, Product};
use crate::error::Result;

pub const KIND: Kind = Kind {
    name: "annuity",
    label: "product-annuity",
    keys: &["rate", "spread", "factor", "loading"],
    legs,
};

fn legs(terms: &Terms) -> Result<Vec<Leg>> {
    let loading = terms.key.get("loading").number_or(0.0, -0.5..=0.9)?;
    Ok(vec![Leg::whole(terms.for_life(Product::Annuity { loading }, RateName::Market)?)])
}
