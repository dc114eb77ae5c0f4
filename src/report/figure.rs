//! A number as a page shows it: rounded to its standard error.

use libm::{exp10, log10};

use crate::messages::{Language, say};
use crate::table::Table;

/// A simulated figure shows no more digits than this, however small its error.
const MOST_DIGITS: i32 = 4;
/// A small change gets up to this many more decimals, so that it does not read as 0.
const MORE_DECIMALS: i32 = 4;

#[derive(Clone, Copy, Debug)]
pub struct Figure {
    pub value: f64,
    /// 0 or NaN for an exact figure.
    pub error: f64,
    /// Those that suit its unit. An exact figure shows them all.
    decimals: i32,
    pub is_percent: bool,
    is_change: bool,
    shows_error: bool,
}

/// The power of ten of a number's first digit.
fn leading_place(number: f64) -> i32 {
    log10(number.abs()).floor() as i32
}

pub fn round_to(number: f64, decimals: i32) -> f64 {
    // A power of ten is exact only when it is whole.
    let scale = exp10(decimals.abs().into());
    if decimals < 0 { (number / scale).round() * scale } else { (number * scale).round() / scale }
}

impl Figure {
    pub fn exact(value: f64, decimals: usize) -> Self {
        let decimals = decimals as i32;
        Self {
            value,
            error: 0.0,
            decimals,
            is_percent: false,
            is_change: false,
            shows_error: false,
        }
    }

    /// The first row's figure in a column, with its error if the table has one.
    pub fn of(row: &Table, column: &str, decimals: usize) -> Self {
        let error = row.optional(&format!("{column}_se"));
        Self { error, ..Self::exact(row.optional(column), decimals) }
    }

    /// The first row's `difference`, with its sign and its error.
    pub fn change(row: &Table, decimals: usize) -> Self {
        Self::of(row, "difference", decimals).signed().with_error()
    }

    pub fn signed(self) -> Self {
        Self { is_change: true, ..self }
    }

    /// Shows its error after a ±, unless that is too small to show.
    pub fn with_error(self) -> Self {
        Self { shows_error: true, ..self }
    }

    /// The same, with up to two more decimals where its error needs them.
    pub fn with_fine_error(self) -> Self {
        let needed = self.error.is_normal().then(|| -leading_place(self.error));
        let needed = needed.filter(|own| (self.decimals..=self.decimals + 2).contains(own));
        Self { decimals: needed.unwrap_or(self.decimals), ..self.with_error() }
    }

    /// Rounded as if this were its error.
    pub fn known_to(self, error: f64) -> Self {
        Self { error, ..self }
    }

    /// For a simulated figure whose error is not known: it gets no more than four digits.
    pub fn roughly(self) -> Self {
        // Half a unit of the last decimal is the least error that counts.
        self.known_to(self.error.max(0.51 * exp10(f64::from(-self.decimals))))
    }

    /// Another value, in the same form.
    pub fn at(self, value: f64) -> Self {
        Self { value, ..self }
    }

    pub fn times(self, factor: f64) -> Self {
        Self { value: factor * self.value, error: factor.abs() * self.error, ..self }
    }

    /// A share as a percentage, with the sign for it.
    pub fn percent(self) -> Self {
        Self { is_percent: true, ..self.times(100.0) }
    }

    /// The most decimals that it may show.
    pub fn finest_decimals(self) -> i32 {
        if !self.is_change || !self.value.is_normal() {
            return self.decimals;
        }
        (1 - leading_place(self.value)).clamp(self.decimals, self.decimals + MORE_DECIMALS)
    }

    fn is_exact(self) -> bool {
        self.error.is_nan() || round_to(self.error, self.finest_decimals()) == 0.0
    }

    fn decimals_of_most_digits(self) -> i32 {
        if self.value.is_normal() { MOST_DIGITS - 1 - leading_place(self.value) } else { i32::MAX }
    }

    /// The decimals that leave one digit of its error. −3 rounds to thousands.
    pub fn shown_decimals(self) -> i32 {
        let finest = self.finest_decimals();
        if self.is_exact() || !self.error.is_finite() {
            return finest;
        }
        let of_error = -leading_place(round_to(self.error, -leading_place(self.error)));
        // With no ± beside it, a 0 would be taken at its word.
        let keeps_a_digit = !self.shows_error && self.value.is_normal();
        let least = if keeps_a_digit { -leading_place(self.value) } else { i32::MIN };
        of_error.max(least).min(self.decimals_of_most_digits()).min(finest)
    }

    /// The error that is shown, if any is.
    pub fn shown_error(self) -> Option<f64> {
        Some(round_to(self.error, self.shown_decimals())).filter(|&e| self.shows_error && e > 0.0)
    }

    /// Whether figures that stand together are said in millions: none is less than one, and some
    /// are rough ones of ten or more.
    pub fn are_in_millions<'a>(figures: impl Iterator<Item = &'a Self>) -> bool {
        let sized = Vec::from_iter(figures.filter(|own| own.value.is_normal()));
        sized.iter().all(|own| own.value.abs() >= 1e6)
            && sized.iter().any(|own| own.value.abs() >= 1e7 && own.shown_decimals() <= -3)
    }

    /// "377,000", "+0.23 ± 0.01" or "131 million ± 2".
    pub fn said(self, lang: Language) -> String {
        self.said_among(Self::are_in_millions([self].iter()), lang)
    }

    /// The same in a column, whose figures are all in millions or none.
    pub(super) fn said_among(self, millions: bool, lang: Language) -> String {
        let in_millions = millions && self.value.is_normal();
        let (decimals, shift) = match in_millions {
            true => (self.shown_decimals().min(self.decimals_of_most_digits()), 6),
            false => (self.shown_decimals(), 0),
        };
        let written = |number: f64| {
            let places = (decimals + shift).max(0) as usize;
            lang.number(round_to(number, decimals) / exp10(shift.into()), places)
        };
        let rounded = round_to(self.value, decimals);
        let error = self.shown_error().filter(|_| rounded.is_finite());
        let number = match written(self.value) {
            _ if self.is_change && rounded == 0.0 && error.is_none() => "0".into(),
            number if in_millions => say!(lang, "in-millions", number, is_one = number == "1"),
            number => number,
        };
        let sign = if self.is_change && rounded > 0.0 { "+" } else { "" };
        let unit = if self.is_percent && rounded.is_finite() { "%" } else { "" };
        let error = error.map(|error| format!(" ± {}", written(error))).unwrap_or_default();
        format!("{sign}{number}{unit}{error}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::messages::Language::{English, Spanish};

    fn figure(value: f64, error: f64, decimals: usize) -> Figure {
        Figure::exact(value, decimals).known_to(error).with_error()
    }

    #[test]
    fn a_figure_keeps_one_digit_of_its_error() {
        let lifetime = figure(131_222_446.0, 1_510_494.0, 0);
        assert_eq!(lifetime.said(English), "131 million ± 2");
        assert_eq!(lifetime.said(Spanish), "131 millones ± 2");
        assert_eq!(figure(376_796.0, 2_100.0, 0).said(English), "377,000 ± 2,000");
        assert_eq!(figure(6.8123, 0.096, 2).said(Spanish), "6,8 ± 0,1");
        assert_eq!(figure(0.4412, 0.021, 1).percent().said(English), "44% ± 2");
    }

    #[test]
    fn an_exact_figure_keeps_its_digits_and_a_nearly_exact_one_has_four() {
        assert_eq!(figure(359_355.2, 1e-9, 0).said(English), "359,355");
        assert_eq!(figure(80e6, f64::NAN, 0).said(English), "80,000,000");
        assert_eq!(figure(13_524_471.0, 1_521.0, 0).said(English), "13.52 million");
        assert_eq!(figure(f64::NAN, 1.0, 0).percent().said(English), "–");
    }

    #[test]
    fn only_a_figure_that_shows_its_error_may_round_to_zero() {
        assert_eq!(figure(400.0, 2_000.0, 0).said(English), "0 ± 2,000");
        assert_eq!(Figure::exact(420.0, 0).known_to(2_000.0).said(English), "400");
    }

    #[test]
    fn a_fine_error_gets_its_decimals_but_mere_rounding_does_not() {
        let said = |error: f64| figure(0.8684, error, 2).with_fine_error().said(English);
        assert_eq!([0.0042, 1e-15, 0.0].map(said), ["0.868 ± 0.004", "0.87", "0.87"]);
    }

    #[test]
    fn a_small_change_gets_the_decimals_that_it_needs() {
        let said = |gap: f64, error: f64| figure(gap, error, 1).signed().said(English);
        assert_eq!(said(12.34, 0.52), "+12.3 ± 0.5");
        assert_eq!(said(-0.0123, 0.002), "-0.012 ± 0.002");
        assert_eq!(said(3.0, f64::NAN), "+3.0");
        assert_eq!(said(0.0, 0.0), "0");
    }
}
