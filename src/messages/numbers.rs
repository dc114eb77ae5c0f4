//! Numbers as each language writes them.

use fluent_bundle::types::{FluentNumber, FluentNumberStyle};

use super::Language;

/// `value` with `least` to `most` decimals.
fn digits(value: f64, least: usize, most: usize) -> String {
    let mut digits = format!("{value:.most$}");
    for _ in least..most {
        if digits.ends_with('0') {
            digits.pop();
        }
    }
    digits.trim_end_matches('.').into()
}

impl Language {
    /// Digits such as `-1234.5`, with this language's marks; a dash for what is not a number.
    fn written(self, digits: &str, is_grouped: bool) -> String {
        let (between_thousands, decimal_mark) = match self {
            Self::English => (',', '.'),
            Self::Spanish => ('.', ','),
        };
        let Some(value) = digits.parse::<f64>().ok().filter(|value| value.is_finite()) else {
            return "–".into();
        };
        let digits = digits.trim_start_matches('-');
        let (whole, decimals) = digits.split_once('.').unwrap_or((digits, ""));
        // What rounds to zero has no sign.
        let mut written = String::from(if value < 0.0 { "-" } else { "" });
        for (place, digit) in whole.chars().enumerate() {
            if is_grouped && place > 0 && (whole.len() - place).is_multiple_of(3) {
                written.push(between_thousands);
            }
            written.push(digit);
        }
        if !decimals.is_empty() {
            written.push(decimal_mark);
            written.push_str(decimals);
        }
        written
    }

    /// A number with grouped thousands, or a dash where there is none.
    pub(crate) fn number(self, value: f64, decimals: usize) -> String {
        self.written(&digits(value, decimals, decimals), true)
    }

    /// A number with the decimals it needs, up to eight.
    pub(crate) fn exact(self, value: f64) -> String {
        self.written(&digits(value, 0, 8), true)
    }

    /// A number with all its digits and no grouping, as suits a year.
    pub(crate) fn plain(self, value: f64) -> String {
        self.written(&value.to_string(), false)
    }

    /// A share as a percentage with the decimals it needs.
    pub(crate) fn exact_percent(self, share: f64) -> String {
        self.exact(100.0 * share) + "%"
    }

    pub(crate) fn percent(self, share: f64, decimals: usize) -> String {
        self.number(100.0 * share, decimals) + if share.is_finite() { "%" } else { "" }
    }

    /// A number in a message, with the options that Fluent's `NUMBER` gave it.
    pub(super) fn in_message(self, FluentNumber { value, options }: &FluentNumber) -> String {
        let is_percent = options.style == FluentNumberStyle::Percent;
        let value = if is_percent { 100.0 * value } else { *value };
        let digits = match (options.minimum_fraction_digits, options.maximum_fraction_digits) {
            (None, None) => value.to_string(),
            (Some(least), None) => digits(value, least, least),
            (least, Some(most)) => digits(value, least.unwrap_or(0), most),
        };
        self.written(&digits, options.use_grouping) + if is_percent { "%" } else { "" }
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
        assert_eq!(Spanish.plain(2021.5), "2021,5");
        assert_eq!(Spanish.number(-123456.0, 0), "-123.456");
        assert_eq!(English.number(999.6, 0), "1,000");
        assert_eq!(English.number(f64::NEG_INFINITY, 0), "–");
        assert_eq!(English.percent(f64::NAN, 1), "–");
    }
}
