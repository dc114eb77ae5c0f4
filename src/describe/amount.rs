//! Sums and incomes, with their currency and period.

use serde::Deserialize;
use serde_json::Value as Json;

use crate::input::money::{self, Money};
use crate::input::percentage;
use crate::messages::{Message, msg};

/// An amount as a scenario writes it.
pub(super) struct Amount<'a> {
    number: f64,
    /// Empty where neither it nor the scenario names one.
    currency: &'a str,
    is_monthly: bool,
}

impl<'a> Amount<'a> {
    pub fn of(value: &'a Json, scenario: &'a Json) -> Option<Self> {
        let unit = scenario["money"]["unit"].as_str().unwrap_or_default();
        let Some(text) = value.as_str() else {
            return Some(Self { number: value.as_f64()?, currency: unit, is_monthly: false });
        };
        let (amount, period) = money::split_period(text);
        let (number, currency) = money::split(amount.trim());
        let [with_point, with_comma] = money::readings(number);
        Some(Self {
            number: with_point.or(with_comma)?,
            currency: currency.unwrap_or(unit),
            is_monthly: period.and_then(money::periods_in_a_year) == Some(12.0),
        })
    }

    /// "CLP 80,000,000".
    pub fn as_sum(&self) -> Message {
        let number = msg!("value-number", number = self.number);
        match self.currency {
            "" => number,
            currency => Message::joined([Message::verbatim(currency), number], " "),
        }
    }

    /// "UF 2 a month".
    pub fn as_income(&self) -> Message {
        msg!("units-each-payment", amount = self.as_sum(), is_monthly = self.is_monthly)
    }
}

/// "UF 2 a month", unless the income is absent or 0.
pub fn income(written: &Json, scenario: &Json) -> Option<Message> {
    Amount::of(written, scenario).filter(|amount| amount.number > 0.0).map(|own| own.as_income())
}

/// A number, a percentage or an amount, as one number. Money is in the scenario's unit, and a year's.
pub fn magnitude(written: &Json, scenario: &Json) -> Option<f64> {
    let of_amount = || {
        let amount = Amount::of(written, scenario)?;
        let rate = match Money::deserialize(&scenario["money"]) {
            Ok(money) => money.rate(amount.currency)?,
            Err(_) => 1.0,
        };
        Some(amount.number * if amount.is_monthly { 12.0 } else { 1.0 } / rate)
    };
    written.as_f64().or_else(|| percentage(written.as_str()?)).or_else(of_amount)
}

/// For a `model` that is an amount in words: what a [`magnitude`] is multiplied by to be in its currency
/// and period, and those two as words around a number.
pub fn written_like(
    model: &Json,
    scenario: &Json,
) -> Option<(f64, impl Fn(String) -> Message + use<>)> {
    model.as_str().filter(|text| percentage(text).is_none())?;
    let Amount { number, currency, is_monthly } = Amount::of(model, scenario)?;
    let currency = currency.to_owned();
    let said = move |number: String| {
        let amount = Message::verbatim(format!("{currency} {number}").trim());
        if is_monthly { msg!("units-each-payment", amount, is_monthly) } else { amount }
    };
    Some((number / magnitude(model, scenario)?, said))
}

/// A sum in the currency that reports show.
pub fn sum_shown(written: &Json, scenario: &Json) -> Option<Message> {
    let amount = Amount::of(written, scenario)?;
    let Ok(money) = Money::deserialize(&scenario["money"]) else { return Some(amount.as_sum()) };
    let number = amount.number * money.rate(&money.show)? / money.rate(amount.currency)?;
    let steps = if number < 100.0 { 100.0 } else { 1.0 };
    Some(
        Amount { number: (number * steps).round() / steps, currency: &money.show, ..amount }
            .as_sum(),
    )
}
