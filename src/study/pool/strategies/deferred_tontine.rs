//! A tontine that pays from an `age`, or after some `years`.

use super::kind::{Kind, RateName, Terms};
use crate::contract::{Leg, Product};
use crate::error::Result;
use crate::messages::msg;
use crate::mortality::Sex;

pub const KIND: Kind = Kind {
    name: "deferred-tontine",
    label: "product-deferred-tontine",
    keys: &["rate", "spread", "factor", "age", "years"],
    legs,
};

fn legs(terms: &Terms) -> Result<Vec<Leg>> {
    let basis = &terms.design.basis;
    let omega = basis.omega(Sex::Male).min(basis.omega(Sex::Female));
    let product = match (terms.key.get("age").given(), terms.key.get("years").is_set()) {
        (Some(age), false) => Product::Tontine { first_age: age.whole(0..=omega.into())?, wait: 0 },
        (None, true) => Product::Tontine { first_age: 0, wait: terms.years()? },
        _ => return terms.key.fault(msg!("scenario-age-or-years")),
    };
    Ok(vec![Leg::whole(terms.for_life(product, RateName::Fund)?)])
}
