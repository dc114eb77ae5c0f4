//! The keys that hold for every household: `payments`, `[households]` and `[state_pension]`.

use itertools::Itertools;

use crate::contract::{Payments, StatePension, Test};
use crate::dated::Dated;
use crate::error::Result;
use crate::limits;
use crate::market::Market;
use crate::messages::msg;
use crate::projection::retiree::Households;
use crate::scenario::{AGES, Frame, Key, RATE, SHARE};

/// The base up to which the pension is whole, and that from which there is none.
fn thresholds(key: &Key) -> Result<Option<[Dated<f64>; 2]>> {
    let [full_below, none_above] = [key.get("full_below"), key.get("none_above")];
    if !full_below.is_set() && !none_above.is_set() {
        return Ok(None);
    }
    Ok(Some([full_below.dated(Key::income)?, none_above.dated(Key::income)?]))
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

fn state_pension(key: &Key, market: &Market, frame: Frame) -> Result<Option<Dated<StatePension>>> {
    if !key.is_on() {
        return Ok(None);
    }
    key.allow(&[
        "amount",
        "from_age",
        "full_below",
        "none_above",
        "tested_on",
        "reference_rate",
        "growth",
        "coverage",
    ])?;
    let thresholds = thresholds(key)?;
    let is_tested = thresholds.is_some()
        || ["tested_on", "reference_rate"].iter().any(|name| key.get(name).is_set());
    let [full_below, none_above] = thresholds.unwrap_or([limits::MONEY; 2].map(Dated::always));
    let amount = key.get("amount").dated(Key::income)?;
    let from_age = key.get("from_age").whole_or(65, AGES)?;
    let test = if is_tested { means_test(key, market)? } else { Test::Paid };
    let growth = key.get("growth").optional(|key| key.number_or(0.0, -0.1..=0.1))?.unwrap_or(0.0);
    let in_year = |year: i32| {
        let grown = libm::pow(1.0 + growth, f64::from((year - frame.start_year).max(0)));
        let [amount, full_below, none_above] =
            [&amount, &full_below, &none_above].map(|own| grown * own.at(year));
        match none_above < full_below {
            true => key.get("none_above").fault(msg!("scenario-below-full-pension")),
            false => Ok((year, StatePension { amount, from_age, full_below, none_above, test })),
        }
    };
    let changes = [&amount, &full_below, &none_above].into_iter().flat_map(Dated::steps);
    let growing = (frame.start_year..).take(if growth == 0.0 { 0 } else { frame.years });
    Ok(Dated::new(
        changes.map(|step| step.0).chain(growing).unique().map(in_year).collect::<Result<_>>()?,
    ))
}

pub fn read(root: &Key, market: &Market, frame: Frame) -> Result<Households> {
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
        state_pension: state_pension(&root.get("state_pension"), market, frame)?,
    })
}

/// Writes out the defaults that only a study with couples uses.
pub fn assume_for_couples(root: &Key, households: &Households) {
    let key = root.get("households");
    key.get("survivor_share").assume(households.survivor_share);
    key.get("equivalence_scale").assume(households.equivalence_scale);
}
