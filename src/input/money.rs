//! Currencies, and amounts that name one.

use indexmap::IndexMap;
use serde::Deserialize;

use super::DecimalMark;
use super::sheet::Cell;
use super::text::{fold, is_one_of};
use crate::messages::{Message, msg};

/// The sign of pesos and of several dollars.
pub const DOLLAR_SIGN: &str = "$";

/// Codes, each with its other names once folded.
const NAMES: [(&str, &str); 6] = [
    ("UF", "uf, u f, ufs, clf, unidad de fomento, unidades de fomento"),
    ("CLP", "clp, peso chileno, pesos chilenos, ch"),
    ("USD", "usd, us, dolar, dolares, dollar, dollars"),
    ("EUR", "eur, euro, euros"),
    ("GBP", "gbp, pounds"),
    (DOLLAR_SIGN, "peso, pesos"),
];

/// The code of a currency that we know by this sign or name.
pub fn usual_code(name: &str) -> Option<&'static str> {
    let folded = match name.trim() {
        DOLLAR_SIGN => "pesos".into(),
        "€" => "eur".into(),
        "£" => "gbp".into(),
        name => fold(name),
    };
    NAMES.iter().find(|names| is_one_of(&folded, names.1)).map(|names| names.0)
}

fn code(name: &str) -> String {
    usual_code(name).map_or_else(|| name.trim().to_uppercase(), Into::into)
}

/// In one file with `CLP`, `$` is the peso.
pub fn is_same_currency(one: &str, other: &str) -> bool {
    let code = |name: &str| code(name).replace(DOLLAR_SIGN, "CLP");
    one == other || code(one) == code(other)
}

/// An amount's number, and the currency that is written after or before it.
pub fn split(text: &str) -> (&str, Option<&str>) {
    let is_digit = |c: char| c.is_ascii_digit();
    let is_name = |c: char| c.is_alphabetic() || "$€£¥".contains(c);
    let (Some(first), Some(last)) = (text.find(is_digit), text.rfind(is_digit)) else {
        return (text, None);
    };
    if let Some(offset) = text[last..].find(is_name) {
        let (number, currency) = text.split_at(last + offset);
        return (number.trim(), Some(currency.trim()));
    }
    if text.starts_with(is_name) {
        let currency = text[..first].trim_end_matches(|c: char| c != '.' && !is_name(c));
        return (text[currency.len()..].trim(), Some(currency));
    }
    (text, None)
}

/// An income's amount, and the period that is written after it.
pub fn split_period(text: &str) -> (&str, Option<&str>) {
    let parts = ["/", " per ", " a ", " al ", " por "].iter().find_map(|per| text.rsplit_once(per));
    parts.map_or((text, None), |(amount, period)| (amount, Some(period)))
}

/// How many of a period, such as `mes`, make a year.
pub fn periods_in_a_year(period: &str) -> Option<f64> {
    let periods = [
        ("month, mo, mes, mensual, mensuales", 12.0),
        ("year, yr, ano, anio, anual, anuales", 1.0),
    ];
    periods.iter().find(|names| is_one_of(&fold(period), names.0)).map(|names| names.1)
}

/// What a number means with a decimal point, and with a decimal comma.
pub fn readings(number: &str) -> [Option<f64>; 2] {
    let number = number.replace('_', "");
    [DecimalMark::Point, DecimalMark::Comma].map(|mark| mark.parse(Cell::text(&number)))
}

/// A scenario's `money`.
#[derive(Clone, Debug, Deserialize)]
pub struct Money {
    /// What bare amounts and stored tables are in.
    pub unit: String,
    /// How many of each other currency make one of the unit.
    #[serde(default)]
    pub rates: IndexMap<String, f64>,
    /// What the terminal and the report use.
    pub show: String,
}

impl Money {
    /// How many of this currency make one of the unit. `$` is the peso, or else the US dollar.
    pub fn rate(&self, currency: &str) -> Option<f64> {
        let of = |wanted: &str| {
            let stated = self.rates.iter().map(|(name, &rate)| (name, rate));
            let mut all = [(&self.unit, 1.0)].into_iter().chain(stated);
            all.find(|(name, _)| code(name) == wanted).map(|(_, rate)| rate)
        };
        match code(currency).as_str() {
            DOLLAR_SIGN => of(DOLLAR_SIGN).or_else(|| of("CLP")).or_else(|| {
                of("USD").filter(|_| currency.trim() == DOLLAR_SIGN && of("UF").is_none())
            }),
            code => of(code),
        }
    }

    pub fn currencies(&self) -> Vec<&str> {
        [&self.unit].into_iter().chain(self.rates.keys()).map(String::as_str).collect()
    }

    /// Why `currency` has no [rate](Self::rate).
    pub fn unknown(&self, currency: &str) -> Message {
        let known = self.currencies();
        msg!("money-unknown-currency", currency, known = known.join(", "), unit = self.unit)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn money(unit: &str, rates: &[(&str, f64)]) -> Money {
        let rates = rates.iter().map(|&(name, rate)| (name.into(), rate)).collect();
        Money { unit: unit.into(), rates, show: unit.into() }
    }

    #[test]
    fn a_currency_may_stand_on_either_side() {
        assert_eq!(split("80.000.000 CLP"), ("80.000.000", Some("CLP")));
        assert_eq!(split("U.F. 2,5"), ("2,5", Some("U.F.")));
        assert_eq!(split("$-45.300.-"), ("-45.300.-", Some("$")));
        assert_eq!(split("8e7 pesos"), ("8e7", Some("pesos")));
        assert_eq!(split("1,500.25"), ("1,500.25", None));
    }

    #[test]
    fn a_currency_is_known_by_any_of_its_names() {
        let chile = money("UF", &[("CLP", 40_000.0), ("usd", 42.0)]);
        let rates =
            ["U.F.", "clf", "$", "Pesos", "CLP$", "US$", "EUR"].map(|name| chile.rate(name));
        let peso = Some(40_000.0);
        assert_eq!(rates, [Some(1.0), Some(1.0), peso, peso, peso, Some(42.0), None]);
    }

    #[test]
    fn pesos_are_never_taken_for_dollars() {
        assert_eq!(money("USD", &[]).rate("$"), Some(1.0));
        assert_eq!(money("USD", &[]).rate("pesos"), None);
        assert_eq!(money("UF", &[("USD", 42.0)]).rate("$"), None);
    }
}
