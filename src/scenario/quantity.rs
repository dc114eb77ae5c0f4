//! Keys that hold numbers, percentages, counts and shares.

use std::ops::RangeInclusive;

use serde_json::Value as Json;

use super::key::Key;
use super::tree::Value;
use crate::describe;
use crate::error::Result;
use crate::limits;
use crate::messages::{Message, msg};

impl Key<'_> {
    /// A number or, unless it is money, a percentage.
    pub fn number(&self, range: RangeInclusive<f64>) -> Result<f64> {
        let is_money = *range.end() >= limits::MONEY;
        self.quantity(range, is_money)
    }

    /// Money whose upper limit is another amount.
    pub fn money(&self, range: RangeInclusive<f64>) -> Result<f64> {
        self.quantity(range, true)
    }

    fn quantity(&self, range: RangeInclusive<f64>, is_money: bool) -> Result<f64> {
        if let Some(share) = self.percentage().filter(|share| !is_money && range.contains(share)) {
            return Ok(self.assume(share));
        }
        match self.value() {
            Some(&Value::Dotted(x)) if range.contains(&x) => {
                if is_money {
                    let name = self.name();
                    let thousands = (1000.0 * x).round();
                    self.context.note(msg!("scenario-point-in-money", name, x, thousands));
                }
                Ok(x)
            }
            Some(&Value::Integer(n)) if range.contains(&(n as f64)) => Ok(n as f64),
            Some(&Value::Float(x)) if range.contains(&x) => Ok(x),
            _ => self.expected(self.wanted_number(range, is_money)),
        }
    }

    /// A range in the unit that the value was written in. A share's is given as percentages too.
    fn wanted_number(&self, range: RangeInclusive<f64>, is_money: bool) -> Message {
        let (least, most) = range.into_inner();
        match (self.percentage().filter(|_| !is_money), describe::is_share(&self.path)) {
            (Some(_), _) => msg!("wanted-percentage", least, most),
            (None, true) => msg!("wanted-share", least, most),
            (None, false) => msg!("wanted-number", least, most),
        }
    }

    pub fn number_or(&self, default: f64, range: RangeInclusive<f64>) -> Result<f64> {
        self.read_or(default, || self.number(range))
    }

    pub fn numbers_or(&self, default: &[f64], range: RangeInclusive<f64>) -> Result<Vec<f64>> {
        self.read_or(default.to_vec(), || self.list(|item| item.number(range.clone())))
    }

    pub fn whole<T: TryFrom<i64>>(&self, range: RangeInclusive<i64>) -> Result<T> {
        let whole = match self.value() {
            Some(&Value::Dotted(x)) if range.contains(&((1000.0 * x).round() as i64)) => {
                let thousands = (1000.0 * x).round();
                let written = format!("{x:.3}");
                return self.fault(msg!("scenario-point-in-count", written, x, thousands));
            }
            Some(&Value::Integer(n)) => Some(n),
            Some(&(Value::Float(x) | Value::Dotted(x))) if x.fract() == 0.0 && x.abs() < 9e15 => {
                Some(x as i64)
            }
            _ => None,
        };
        match whole.filter(|n| range.contains(n)).and_then(|n| T::try_from(n).ok()) {
            Some(n) => Ok(n),
            None => {
                // As text, because a seed has more digits than a float holds.
                self.expected(msg!(
                    "wanted-whole-number",
                    least = range.start().to_string(),
                    most = range.end().to_string()
                ))
            }
        }
    }

    pub fn whole_or<T>(&self, default: T, range: RangeInclusive<i64>) -> Result<T>
    where
        T: TryFrom<i64> + Into<Json> + Clone,
    {
        self.read_or(default, || self.whole(range))
    }

    /// Refuses `weights` of which some are percentages and others counts, such as "50%" and 50.
    pub fn check_weights(&self, weights: &[Self]) -> Result<()> {
        let is_count =
            |key: &Self| key.percentage().is_none() && key.number(0.0..=1e12).unwrap_or(1.0) >= 1.0;
        if weights.iter().any(|key| key.percentage().is_some()) && weights.iter().any(is_count) {
            return self.fault(msg!("scenario-mixed-shares"));
        }
        Ok(())
    }

    /// Scales weights to sum to 1.
    pub fn normalised(&self, mut weights: Vec<f64>) -> Result<Vec<f64>> {
        let total: f64 = weights.iter().sum();
        if total <= 0.0 {
            return self.fault(msg!("scenario-zero-shares"));
        }
        weights.iter_mut().for_each(|weight| *weight /= total);
        Ok(weights)
    }

    /// A table of weights by name, as one share for each of `names`.
    pub fn shares<S: AsRef<str>>(&self, names: &[S]) -> Result<Vec<f64>> {
        self.check_weights(&self.values()?)?;
        let mut weights = vec![0.0; names.len()];
        for (name, key) in self.entries()? {
            weights[key.place_of(name, names)?] += key.number(0.0..=1e12)?;
        }
        self.normalised(weights)
    }
}
