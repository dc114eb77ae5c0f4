//! The `money` keys, and amounts with units such as `"2 UF/month"`.

use std::ops::RangeInclusive;

use indexmap::IndexMap;

use super::Key;
use crate::error::Result;
use crate::input::money::{self, Money};
use crate::limits;
use crate::messages::{debug, msg};

fn currency<'a>(key: &Key, name: &'a str) -> Result<&'a str> {
    let is_name = |c: char| c.is_alphabetic() || "$€£¥. ".contains(c);
    if name.trim().is_empty() || name.chars().count() > 24 || !name.chars().all(is_name) {
        return key.fault(msg!("money-bad-name", name = debug(name)));
    }
    Ok(name)
}

/// How many of the currency `name` make one `unit`.
fn rate(key: &Key, name: &str, unit: &str) -> Result<f64> {
    let rate = if key.is_text() {
        // `UF = "39703.50 CLP"` is the other way up: one of the currency, in the unit.
        let (number, named) = money::split(key.text()?);
        if !named.is_some_and(|named| money::is_same_currency(named, unit)) {
            return key.fault(msg!("money-rate-form", name, unit));
        }
        key.assume(1.0 / key.written_number(number, 1e-9..=1e9)?)
    } else {
        key.money(1e-9..=1e9)?
    };
    let are = |one: &str, other: &str| {
        money::is_same_currency(name, one) && money::is_same_currency(unit, other)
    };
    if (are("CLP", "UF") && rate < 1.0) || (are("UF", "CLP") && rate > 1.0) {
        return key.fault(msg!("money-rate-form", name, unit));
    }
    Ok(rate)
}

/// Reads `money`, after which amounts may name its currencies.
pub fn read(key: &Key) -> Result<()> {
    if !key.is_set() {
        return Ok(());
    }
    key.allow(&["unit", "rates", "show"])?;
    let unit = currency(&key.get("unit"), key.get("unit").text()?)?;
    let mut money = Money { unit: unit.into(), rates: IndexMap::new(), show: unit.into() };
    for (name, key) in key.get("rates").entries()? {
        let rate = rate(&key, currency(&key, name)?, unit)?;
        match money.rate(name) {
            None => drop(money.rates.insert(name.into(), rate)),
            Some(known) if known == rate => {}
            Some(known) => return key.fault(msg!("money-rate-twice", known)),
        }
    }
    let show = key.get("show");
    money.show = show.read_or(unit, || show.text())?.into();
    if money.rate(&money.show).is_none() {
        return show.fault(money.unknown(&money.show));
    }
    key.context.money.get_or_init(|| money);
    Ok(())
}

impl Key<'_> {
    /// Part of this key's text, as a number with either decimal mark.
    fn written_number(&self, number: &str, range: RangeInclusive<f64>) -> Result<f64> {
        match money::readings(number) {
            [Some(one), Some(other)] if one != other => {
                self.fault(msg!("money-ambiguous", number, one, other))
            }
            [Some(value), _] | [_, Some(value)] if range.contains(&value) => Ok(value),
            _ => self.expected(msg!("wanted-amount")),
        }
    }

    /// How many of `currency`, which this key names, make one of the scenario's unit.
    pub fn rate_of(&self, currency: &str) -> Result<f64> {
        match self.context.money.get() {
            Some(money) => {
                money.rate(currency).map_or_else(|| self.fault(money.unknown(currency)), Ok)
            }
            None => self.fault(msg!("money-not-set", currency)),
        }
    }

    /// `times` the amount in `text`, in the scenario's unit.
    fn converted(&self, text: &str, times: f64, range: RangeInclusive<f64>) -> Result<f64> {
        let (number, currency) = money::split(text.trim());
        let written = self.written_number(number, 0.0..=f64::MAX)?;
        let amount = times * written / currency.map_or(Ok(1.0), |name| self.rate_of(name))?;
        if !range.contains(&amount) {
            return self.expected(msg!("wanted-number", least = range.start(), most = range.end()));
        }
        Ok(amount)
    }

    /// The text before any period, and how many such periods make a year.
    fn period(&self) -> Result<(&str, Option<f64>)> {
        let (amount, period) = money::split_period(self.text()?);
        let Some(period) = period else { return Ok((amount, None)) };
        match money::periods_in_a_year(period) {
            None => self.fault(msg!("money-unknown-period", period)),
            known => Ok((amount, known)),
        }
    }

    /// A sum of money, in the scenario's unit.
    pub fn amount(&self, range: RangeInclusive<f64>) -> Result<f64> {
        if !self.is_text() {
            return self.money(range);
        }
        match self.period()? {
            (amount, None) => self.converted(amount, 1.0, range),
            (_, Some(_)) => self.fault(msg!("money-not-an-income")),
        }
    }

    /// Money a year, in the scenario's unit.
    pub fn income(&self) -> Result<f64> {
        let range = 0.0..=limits::MONEY;
        if !self.is_text() {
            return self.money(range);
        }
        let (amount, per_year) = self.period()?;
        if per_year.is_none() && money::split(amount).1.is_some() {
            self.context.note(msg!("money-taken-as-yearly", name = self.name(), amount));
        }
        self.converted(amount, per_year.unwrap_or(1.0), range)
    }

    pub fn amount_or(&self, default: f64, range: RangeInclusive<f64>) -> Result<f64> {
        self.read_or(default, || self.amount(range))
    }

    pub fn income_or(&self, default: f64) -> Result<f64> {
        self.read_or(default, || self.income())
    }
}
