//! A temporal withdrawal for some `years` or until an `age`, then a deferred tontine or annuity.

use super::kind::{StrategyKeys, StrategyKind};
use super::{annuity, temporal};
use crate::contract::{ANNUITY_RATIOS, Benefits, Contract, Factor, Leg, Product, Rate, Split};
use crate::error::Result;
use crate::messages::msg;
use crate::scenario::SHARE;

pub const KIND: StrategyKind = StrategyKind {
    name: "temporal-deferred",
    keys: &[
        "rate",
        "spread",
        "rate_band",
        "last_rate",
        "age",
        "years",
        "then",
        "deferred_share",
        "annuity_ratio",
        "loading",
        "guarantee_years",
    ],
    legs,
};

fn deferred_tontine(terms: &StrategyKeys, (first_age, wait): (u32, usize)) -> Result<Contract> {
    match ["annuity_ratio", "loading"].into_iter().find_map(|name| terms.key.get(name).given()) {
        Some(key) => key.fault(msg!("scenario-needs-then-annuity")),
        None => Ok(Contract::level_tontine(first_age, wait)),
    }
}

/// `rate` is the withdrawal's, so the annuity is at the market's.
fn deferred_annuity(terms: &StrategyKeys, (first_age, wait): (u32, usize)) -> Result<Contract> {
    if terms.design.market.annuity_rate.is_none() {
        return terms.key.get("then").fault(msg!("scenario-needs-annuity-rate", name = "annuity"));
    }
    let product = Product::Annuity { loading: annuity::loading(&terms.key)?, first_age, wait };
    Ok(Contract::new(product, Factor::AnnuityDue, Rate::Market { spread: 0.0 }))
}

fn legs(terms: &StrategyKeys) -> Result<Vec<Leg>> {
    let (key, deferral) = (&terms.key, terms.date()?.deferral());
    let deferred =
        match key.get("then").choice_or_first(&[("tontine", false), ("annuity", true)])? {
            true => deferred_annuity(terms, deferral)?,
            false => deferred_tontine(terms, deferral)?,
        };
    let benefits = Benefits { on_death: terms.death_benefit()?, ..terms.design.benefits };
    let (given, ratio) = (key.get("deferred_share"), key.get("annuity_ratio"));
    let split = match given.is_set() {
        true if ratio.is_set() => return ratio.fault(msg!("scenario-share-or-ratio")),
        true => Split::Given,
        false if deferred.is_annuity() => {
            Split::OfFirstPayment(ratio.number_or(1.0, ANNUITY_RATIOS)?)
        }
        false => Split::Level,
    };
    let share = given.optional(|key| key.number(SHARE))?.unwrap_or(0.0);
    Ok(vec![
        Leg::new(1.0 - share, temporal::contract(terms)?),
        Leg { split, ..Leg::new(share, Contract { benefits, ..deferred }) },
    ])
}
