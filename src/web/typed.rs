//! Numbers and amounts as people type them.

use itertools::Itertools;

use crate::input::money::{self, DOLLAR_SIGN};
use crate::input::text::{fold, is_one_of};
use crate::messages::{Language, say};

const MULTIPLES: [(&str, f64); 2] =
    [("mil, thousand", 1e3), ("millon, millones, million, millions", 1e6)];

/// A number as the page's language writes it: in Spanish, 2.000 is two thousand.
pub fn number(text: &str, lang: Language) -> Option<f64> {
    let text = text.trim().trim_end_matches('%').trim_end();
    let [with_point, with_comma] = money::readings(text);
    let number = match lang {
        Language::Spanish => with_comma.or(with_point),
        Language::English => with_point.or(with_comma),
    };
    number.filter(|_| money::split(text).1.is_none())
}

/// Each fund and its percentage, from `C = -3.4%; E = 2.1%`. A comma after the percent sign parts them too.
pub fn returns(text: &str, lang: Language) -> Option<Vec<(&str, f64)>> {
    let pieces = text.split([';', '%']).map(|piece| piece.trim_start_matches([',', ' ']));
    let entries = pieces.filter(|piece| !piece.is_empty()).map(|piece| {
        let (fund, percent) = piece.split_once(['=', ':'])?;
        Some((fund.trim(), number(percent, lang)?))
    });
    entries.collect::<Option<Vec<_>>>().filter(|all| all.iter().map(|own| own.0).all_unique())
}

/// A number for a scenario's text, where three decimals would look like a group of thousands.
pub fn for_scenario(number: f64) -> String {
    let text = number.to_string();
    if text.split_once('.').is_some_and(|parts| parts.1.len() == 3) { text + "0" } else { text }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Amount {
    pub number: f64,
    pub is_in_uf: bool,
}

/// What amounts a field usually holds: its least and its most in pesos, and in UF.
pub type UsualRange = [[f64; 2]; 2];

impl Amount {
    /// Reads "80 millones" or "1.500 UF". Returns it with whether it names its own currency.
    pub fn read(text: &str, is_in_uf: bool, lang: Language) -> Option<(Self, bool)> {
        let is_figure = |c: char| c.is_ascii_digit();
        let (first, last) = (text.find(is_figure)?, text.rfind(is_figure)?);
        let mut number = number(&text[first..=last], lang)?;
        let (before, after) = (text[..first].trim(), fold(&text[last + 1..]));
        let mut words = after.split_whitespace().peekable();
        while let Some(multiple) =
            words.peek().and_then(|word| MULTIPLES.iter().find(|own| is_one_of(word, own.0)))
        {
            number = (number * multiple.1).round();
            words.next();
        }
        let after = Vec::from_iter(words.skip_while(|&word| word == "de")).join(" ");
        let mut named = Vec::new();
        for name in [before, &after].into_iter().filter(|name| !name.is_empty()) {
            let code =
                money::usual_code(name).filter(|code| ["UF", "CLP", DOLLAR_SIGN].contains(code))?;
            named.push(code == "UF");
        }
        let is_one = named.first() == named.last();
        let amount = Self { number, is_in_uf: named.first().copied().unwrap_or(is_in_uf) };
        // A sign or a point before the figures is no currency.
        (is_one && number > 0.0 && !before.ends_with(['-', '−', ',']) && before != ".")
            .then_some((amount, !named.is_empty()))
    }

    fn is_within(self, range: UsualRange) -> bool {
        let [least, most] = range[usize::from(self.is_in_uf)];
        (least..=most).contains(&self.number)
    }

    /// For an unusual amount, the usual one that may have been meant, if there is any.
    pub fn doubt(self, range: UsualRange) -> Option<Option<Self>> {
        let in_other_currency = Self { is_in_uf: !self.is_in_uf, ..self };
        let larger = MULTIPLES.map(|multiple| Self { number: self.number * multiple.1, ..self });
        let mut meant = [in_other_currency].into_iter().chain(larger);
        (!self.is_within(range)).then(|| meant.find(|other| other.is_within(range)))
    }

    /// "1,500 pesos", which reads back as itself.
    pub fn said(self, lang: Language) -> String {
        say!(lang, "web-amount", number = self.number, is_in_uf = self.is_in_uf)
    }

    pub fn for_scenario(self) -> String {
        format!("{} {}", for_scenario(self.number), if self.is_in_uf { "UF" } else { "CLP" })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::messages::Language::{English, Spanish};

    #[test]
    fn returns_are_read_as_people_type_them() {
        let both = Some(vec![("C", -3.4), ("E", 2.1)]);
        assert_eq!(returns("C = -3.4%, E = 2.1%", English), both);
        assert_eq!(returns("C: -3,4; E: 2,1 %", Spanish), both);
        for text in ["-3.4%", "C = 1, E = 2", "C = 1; C = 2"] {
            assert_eq!(returns(text, English), None, "{text}");
        }
    }

    #[test]
    fn the_pages_language_settles_a_number_with_two_readings() {
        assert_eq!(number("2.000", Spanish), Some(2000.0));
        assert_eq!(number("2,000", English), Some(2000.0));
        assert_eq!(number("80.000.000", English), Some(80e6));
        assert_eq!(number("2,125 %", Spanish).map(for_scenario).unwrap(), "2.1250");
        assert_eq!([number("many", English), number("65 UF", English)], [None; 2]);
    }

    #[test]
    fn an_amount_may_have_words_and_a_currency() {
        let read = |text, lang| Amount::read(text, false, lang).map(|own| own.0.for_scenario());
        for (text, lang, wanted) in [
            ("1.500 UF", Spanish, "1500 UF"),
            ("1.500 UF", English, "1.5 UF"),
            ("U.F. 2.000", Spanish, "2000 UF"),
            ("80 millones", English, "80000000 CLP"),
            ("$1,1 millón de pesos", Spanish, "1100000 CLP"),
            ("2 mil millones", Spanish, "2000000000 CLP"),
            ("$80.000.000.-", Spanish, "80000000 CLP"),
        ] {
            assert_eq!(read(text, lang).as_deref(), Some(wanted), "{text}");
        }
        for text in
            ["-5", "$-5", ".5", "0", "80 M", "5 USD", "$5 UF", "2 millones 500 mil", "mucho"]
        {
            assert_eq!(read(text, Spanish), None, "{text}");
        }
    }
}
