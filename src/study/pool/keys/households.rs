//! The keys that hold for every household: `payments`, `[households]` and `[state_pension]`.

use crate::contract::{Payments, StatePension, Test};
use crate::error::Result;
use crate::limits;
use crate::market::Market;
use crate::messages::msg;
use crate::projection::retiree::Households;
use crate::scenario::{AGES, Key, RATE, SHARE};

/// The base up to which the pension is whole, and that from which there is none.
fn thresholds(key: &Key) -> Result<Option<[f64; 2]>> {
    let keys = [key.get("full_below"), key.get("none_above")];
    if !keys.iter().any(Key::is_set) {
        return Ok(None);
    }
    let full_below = keys[0].income()?;
    let none_above = keys[1].income()?;
    if none_above < full_below {
        return keys[1].fault(msg!("scenario-below-full-pension"));
    }
    Ok(Some([full_below, none_above]))
}

fn means_test(key: &Key, market: &Market) -> Result<Test> {
    let rate = key.get("reference_rate");
    if key.get("tested_on").choice_or_first(&[("reference", false), ("paid", true)])? {
        rate.optional(|rate| rate.number(RATE))?;
        return Ok(Test::Paid);
    }
    Ok(Test::Reference(match &market.annuity_rate {
        Some(market) => rate.number_or(market.mean, RATE)?,
        None => rate.number(RATE)?,
    }))
}

fn state_pension(key: &Key, market: &Market) -> Result<Option<StatePension>> {
    if !key.is_on() {
        return Ok(None);
    }
    key.allow(&["amount", "from_age", "full_below", "none_above", "tested_on", "reference_rate"])?;
    let thresholds = thresholds(key)?;
    let is_tested = thresholds.is_some()
        || ["tested_on", "reference_rate"].iter().any(|name| key.get(name).is_set());
    let [full_below, none_above] = thresholds.unwrap_or([limits::MONEY; 2]);
    Ok(Some(StatePension {
        amount: key.get("amount").income()?,
        from_age: key.get("from_age").whole_or(65, AGES)?,
        full_below,
        none_above,
        test: if is_tested { means_test(key, market)? } else { Test::Paid },
    }))
}

pub fn read(root: &Key, market: &Market) -> Result<Households> {
    let key = root.get("households");
    key.allow(&["survivor_share", "equivalence_scale"])?;
    let usual = Households::USUAL;
    let survivor_share =
        key.get("survivor_share").optional(|key| key.number_or(usual.survivor_share, SHARE))?;
    let scale = key
        .get("equivalence_scale")
        .optional(|key| key.number_or(usual.equivalence_scale, 1.0..=2.0))?;
    Ok(Households {
        payments: root.get("payments").choice_or_first(&Payments::CHOICES)?,
        survivor_share: survivor_share.unwrap_or(usual.survivor_share),
        equivalence_scale: scale.unwrap_or(usual.equivalence_scale),
        state_pension: state_pension(&root.get("state_pension"), market)?,
    })
}

/// Writes out the defaults that only a study with couples uses.
pub fn assume_for_couples(root: &Key, households: &Households) {
    let key = root.get("households");
    key.get("survivor_share").assume(households.survivor_share);
    key.get("equivalence_scale").assume(households.equivalence_scale);
}
