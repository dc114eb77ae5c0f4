//! Sums and incomes, with their currency and period.

use serde::Deserialize;
use serde_json::Value as Json;

use crate::input::money::{self, Money};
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
