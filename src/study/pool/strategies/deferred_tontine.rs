//! A tontine that pays from an `age`, or after some `years`.

use super::kind::{Kind, Terms};
use crate::contract::Leg;
use crate::error::Result;
use crate::messages::msg;
use crate::mortality::Sex;

pub const KIND: Kind = Kind {
    name: "deferred-tontine",
    label: "product-deferred-tontine",
    keys: &[
        "rate",
        "spread",
        "factor",
        "age",
        "years",
        "guarantee_years",
        "bequest_share",
        "money_back",
        "smoothing",
    ],
    legs,
};

fn legs(terms: &Terms) -> Result<Vec<Leg>> {
    let basis = &terms.design.basis;
    let omega = basis.omega(Sex::Male).min(basis.omega(Sex::Female));
    let contract = match (terms.key.get("age").given(), terms.key.get("years").is_set()) {
        (Some(age), false) => terms.tontine(age.whole(0..=omega.into())?, 0)?,
        (None, true) => terms.tontine(0, terms.years()?)?,
        _ => return terms.key.fault(msg!("scenario-age-or-years")),
    };
    Ok(vec![Leg::whole(contract)])
}
