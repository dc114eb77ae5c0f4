//! A header's words, taken one meaning at a time.
//!
//! Any word may change what a column holds: "expected deaths", "entrants (cumulative)". So a reader
//! takes the words that it understands, and a column with words left over is not used unasked.

use super::number;
use super::text::{quoted, without, words};
use crate::messages::{Message, msg};

/// Words that change nothing, in any header.
const FILLERS: &str = "a, al, and, as, at, by, count, counts, cantidad, cod, column, de, del, do, dos, el, en, for, \
    in, la, las, los, n, no, nro, num, number, numbers, numero, of, on, para, per, por, s, the, to, \
    total, totales, valor, value, values, y";

/// Words that make a column something other than the plain figure. Where a header may hold any
/// name, as a fund's or a table's may, only these count as left over.
pub const QUALIFIERS: &str = "log, ln, logit, logarithm, logaritmo, difference, diferencia, ratio, \
    variance, varianza, standard error, standard deviation, std error, std dev, stdev, volatility, \
    volatilidad, lower bound, upper bound, lower limit, upper limit, ci, confidence, ytd, year to date";
pub const CUMULATIVE: &str =
    "cumulative, cumulated, cum, accumulated, acumulado, acumulada, acumulados, acumuladas";
pub const FORECAST: &str = "expected, projected, forecast, fitted, predicted, esperado, esperada, \
    esperados, esperadas, proyectado, proyectada, proyectados, proyectadas";

/// The folded words that have not been taken, with a space at each end.
#[derive(Clone)]
pub struct Wording(String);

impl Wording {
    pub fn of(text: &str) -> Self {
        // Folding would drop these signs. In Chile, M$ is a thousand pesos.
        let signs = [
            ("%", " percent "),
            ("‰", " per mille "),
            ("MM$", " millions $"),
            ("M$", " thousands $"),
        ];
        let spelt = signs.iter().fold(text.to_string(), |text, sign| text.replace(sign.0, sign.1));
        Self(format!(" {} ", words(&spelt)))
    }

    /// Takes each of the comma-separated `phrases` that is there, and returns the longest.
    pub fn take<'a>(&mut self, phrases: &'a str) -> Option<&'a str> {
        let mut phrases: Vec<&str> = phrases.split(", ").collect();
        phrases.sort_by_key(|phrase| std::cmp::Reverse(phrase.len()));
        let mut longest = None;
        for phrase in phrases {
            let padded = format!(" {phrase} ");
            while self.0.contains(&padded) {
                self.0 = self.0.replace(&padded, " ");
                longest = longest.or(Some(phrase));
            }
        }
        longest
    }

    /// Takes the first of some lists that it mentions, and returns what that list means.
    pub fn take_first<T: Copy>(&mut self, lists: &[(&str, T)]) -> Option<T> {
        lists.iter().find(|list| self.take(list.0).is_some()).map(|list| list.1)
    }

    /// Takes the first calendar year.
    pub fn take_year(&mut self) -> Option<i32> {
        let year = self.0.split(' ').find_map(number::year)?;
        self.take(&year.to_string());
        Some(year)
    }

    /// The words that nobody took, less those that are `harmless` to this reader.
    pub fn left_over(mut self, harmless: &str) -> Option<String> {
        self.take(harmless);
        Some(without(self.0.trim(), FILLERS)).filter(|rest| !rest.is_empty())
    }
}

/// Why a column is not taken for a `field`, and the key that would take it anyway.
pub fn not_understood(header: &str, words: &str, field: &str, key: &str) -> Message {
    msg!("file-words-left-over", header = quoted(header), words = quoted(words), field, key)
        .offering(key, [header])
}

#[cfg(test)]
mod tests {
    use super::Wording;

    #[test]
    fn what_no_list_takes_is_left_over() {
        let mut wording = Wording::of("Number of expected Deaths, 2019 (all causes)");
        assert_eq!(
            (wording.take("death, deaths"), wording.take_year()),
            (Some("deaths"), Some(2019))
        );
        assert_eq!(wording.clone().left_over("all, all causes").unwrap(), "expected");
        assert_eq!(wording.left_over("all causes, expected"), None);
    }
}
