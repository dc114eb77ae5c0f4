//! The report's languages, and remarks that exist in each.

use serde::{Deserialize, Serialize};

/// The language of a report.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Language {
    /// English, with numbers as 1,234.5.
    #[default]
    #[serde(rename = "en")]
    English,
    /// Chilean Spanish, with numbers as 1.234,5.
    #[serde(rename = "es")]
    Spanish,
}

impl Language {
    pub(crate) fn pick<T>(self, english: T, spanish: T) -> T {
        match self {
            Self::English => english,
            Self::Spanish => spanish,
        }
    }

    /// A number with grouped thousands, or a dash where there is none.
    pub(crate) fn number(self, value: f64, decimals: usize) -> String {
        if !value.is_finite() {
            return "–".into();
        }
        let (group, point) = self.pick((',', '.'), ('.', ','));
        let plain = format!("{:.decimals$}", value.abs());
        let (whole, fraction) = plain.split_once('.').unwrap_or((&plain, ""));
        let negative = value < 0.0 && plain.contains(|c| ('1'..='9').contains(&c));
        let mut text = String::from(if negative { "-" } else { "" });
        for (i, digit) in whole.chars().enumerate() {
            if i > 0 && (whole.len() - i) % 3 == 0 {
                text.push(group);
            }
            text.push(digit);
        }
        if decimals > 0 {
            text.push(point);
        }
        text + fraction
    }

    /// A number with the decimals it needs, up to eight.
    pub(crate) fn exact(self, value: f64) -> String {
        let plain = format!("{value:.8}");
        self.number(value, plain.trim_end_matches('0').split_once('.').map_or(0, |(_, f)| f.len()))
    }

    /// A share as a percentage with the decimals it needs.
    pub(crate) fn exact_percent(self, share: f64) -> String {
        self.exact(100.0 * share) + "%"
    }

    pub(crate) fn percent(self, share: f64, decimals: usize) -> String {
        self.number(100.0 * share, decimals) + if share.is_finite() { "%" } else { "" }
    }
}

/// Something the reader of a result should know, such as a table closed early.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Note {
    pub en: String,
    pub es: String,
}

impl Note {
    pub fn new(en: impl Into<String>, es: impl Into<String>) -> Self {
        Self { en: en.into(), es: es.into() }
    }
}

#[cfg(test)]
mod tests {
    use super::Language::{English, Spanish};

    #[test]
    fn numbers_follow_the_language() {
        assert_eq!(English.number(-1234567.891, 2), "-1,234,567.89");
        assert_eq!(Spanish.number(1234.5, 1), "1.234,5");
        assert_eq!(English.number(-0.001, 2), "0.00");
        assert_eq!(Spanish.exact_percent(0.0265), "2,65%");
        assert_eq!(English.exact(10000.0), "10,000");
    }
}
