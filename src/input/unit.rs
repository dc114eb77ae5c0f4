//! The unit that a column's figures are in, as its header, a note or the `unit` key gives it.

use super::InputFile;
use super::sheet::Sheet;
use super::text::{fold, mentions, quoted};
use super::wording::Wording;
use crate::error::{Result, refuse};
use crate::messages::msg;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unit {
    /// Of ten: −2 for percent, 3 for thousands.
    pub power: i32,
    /// For a length of time, how many make a year.
    pub per_year: f64,
}

/// What rates may be given in, with each one's power of ten.
pub const UNITS: [(&str, i32); 5] =
    [("fraction", 0), ("percent", -2), ("per-mille", -3), ("per-10000", -4), ("per-100000", -5)];

/// A multiple's words in a header, and its power of ten. Each comes before any that it contains.
const MULTIPLES: [(&str, i32); 5] = [
    ("million, millions, millon, millones, mill, mm, 1000000, 1 000 000, 000000", 6),
    ("100000, 100 000, cien mil, hundred thousand", 5),
    ("10000, 10 000, diez mil, ten thousand", 4),
    ("1000, 1 000, 000, k, mil, miles, mille, milhares, thousand, thousands", 3),
    ("percent, per cent, pct, porcentaje, por ciento, per 100, por 100", 2),
];

const LENGTHS: [(&str, f64); 3] = [
    ("month, months, mes, meses", 12.0),
    ("week, weeks, semanas", 52.1775),
    ("day, days, dias", 365.25),
];

impl Unit {
    pub const ONE: Self = Self::power(0);
    /// What people and money may be counted in.
    pub const COUNTS: [(&str, Self); 3] =
        [("ones", Self::ONE), ("thousands", Self::power(3)), ("millions", Self::power(6))];
    /// What exposures may be in, besides.
    pub const TIMES: [(&str, Self); 3] = [
        ("years", Self::ONE),
        ("months", Self { power: 0, per_year: LENGTHS[0].1 }),
        ("days", Self { power: 0, per_year: LENGTHS[2].1 }),
    ];

    pub const fn power(power: i32) -> Self {
        Self { power, per_year: 1.0 }
    }
}

impl Wording {
    /// Takes a multiple, and returns its power of ten. That is negative for one that divides, as in
    /// "per 1,000" and "percent".
    pub fn take_power(&mut self) -> Option<i32> {
        let whole = self.clone();
        let (phrase, power) = MULTIPLES.iter().find_map(|own| Some((self.take(own.0)?, own.1)))?;
        let follows = |lead: &&str| whole.clone().take(&format!("{lead} {phrase}")).is_some();
        let divides = power == 2 || ["per", "por", "cada"].iter().any(follows);
        self.take("x, cada");
        Some(if divides { -power } else { power })
    }

    /// Takes a length of time, and returns how many make a year.
    pub fn take_length(&mut self) -> Option<f64> {
        self.take_first(&LENGTHS)
    }
}

impl InputFile {
    /// Says that a column of people or money is in this `power` of ten. Where neither its header
    /// nor a key gives one, the titles and footnotes in `notes` must name none.
    pub(super) fn account_for_multiple(
        &mut self,
        sheet: &Sheet,
        (row, column): (usize, usize),
        power: Option<i32>,
        notes: impl Iterator<Item = usize>,
    ) -> Result<()> {
        let Some(power) = power else { return check_notes(sheet, notes, &self.key) };
        if power > 0 {
            let name = self.quote_header(sheet.text(row, column), column);
            let factor = libm::exp10(power.into());
            self.note(msg!("read-in-multiples", name, factor, is_thousands = power == 3));
        }
        Ok(())
    }
}

/// Refuses a table whose titles or footnotes, in `rows`, speak of a multiple. They seldom make
/// plain which columns it is of.
pub fn check_notes(sheet: &Sheet, rows: impl Iterator<Item = usize>, key: &str) -> Result<()> {
    match rows.map(|row| sheet.joined(row)).find(|text| names_a_multiple(text)) {
        Some(text) => refuse(
            msg!("file-unit-in-note", text = quoted(&text), key)
                .offering(format!("{key}.unit"), Unit::COUNTS.map(|unit| unit.0)),
        ),
        None => Ok(()),
    }
}

const PLURALS: &str = "thousands, millions, miles, millones, milhares, 000s, 1000s";
/// After a figure these belong to it, as in "160 mil".
const SINGULARS: [&str; 5] = ["thousand", "million", "mil", "millon", "mill"];
/// As in `('000)` and `x 1.000`, without their marks.
const FACTORS: [&str; 6] = ["000", "1000", "10000", "100000", "000000", "1000000"];
/// What leads such a figure where it is a unit, and not a count.
const BEFORE_A_FACTOR: [&str; 8] = ["(", "[", "x", "×", " in", " en", "per", "por"];

/// Each figure in `text`: what comes before it, and its digits with their groups of three joined.
fn figures(text: &str) -> Vec<(&str, String)> {
    let mut figures: Vec<(&str, String)> = Vec::new();
    let mut last_end = 0;
    for digits in text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty()) {
        let start = last_end + text[last_end..].find(digits).unwrap_or(0);
        let before = &text[last_end..start];
        let is_group = digits.len() == 3 && [".", ",", " ", "\u{a0}"].contains(&before);
        match figures.last_mut() {
            Some((_, figure)) if is_group && !is_year(figure) => figure.push_str(digits),
            _ => figures.push((before.trim_end(), digits.into())),
        }
        last_end = start + digits.len();
    }
    figures
}

fn is_year(word: &str) -> bool {
    word.parse().is_ok_and(|year: u32| (1800..=2500).contains(&year))
}

fn names_a_multiple(text: &str) -> bool {
    let is_bare = |clause: &str| {
        let folded = fold(clause);
        let mut before = "";
        folded.split(' ').any(|word| {
            let follows_a_figure = before.parse::<u32>().is_ok() && !is_year(before);
            before = word;
            SINGULARS.contains(&word) && !follows_a_figure
        })
    };
    let is_factor = |(before, figure): &(&str, String)| {
        let is_led = BEFORE_A_FACTOR.iter().any(|lead| before.ends_with(lead));
        FACTORS.contains(&figure.as_str()) && (is_led || figure.starts_with('0'))
    };
    mentions(&fold(text), PLURALS)
        || text.contains("M$")
        || text.split(['(', '[', ':', ';']).any(is_bare)
        || figures(&text.to_lowercase()).iter().any(is_factor)
}

#[cfg(test)]
mod tests {
    use super::{Wording, names_a_multiple};

    #[test]
    fn a_headers_multiple_counts_or_divides() {
        for (header, power) in [
            ("deaths ('000)", 3),
            ("Saldo MM$", 6),
            ("Defunciones por edad (miles)", 3),
            ("rate (%)", -2),
            ("tasa por cada 100.000", -5),
            ("q ‰", -3),
            ("deaths per 1,000", -3),
        ] {
            assert_eq!(Wording::of(header).take_power(), Some(power), "{header}");
        }
    }

    #[test]
    fn a_multiple_is_found_beside_any_figures() {
        for text in [
            "Pensionados (miles), 2027-2030",
            "Table 1 ('000)",
            "Table 1 (thousand persons)",
            "Entrants 2027-2030, 000",
            "Entrants 2027 000s",
            "Cuadro 3. Millones de personas",
            "Entrants, x 1,000",
            "entrants x1000",
        ] {
            assert!(names_a_multiple(text), "{text}");
        }
    }

    #[test]
    fn a_figure_is_no_multiple() {
        for text in [
            "From 160,000 in 2027",
            "Desde 160 000",
            "160 mil al año",
            "1.6 million",
            "2000",
            "1.000 afiliados",
            "dd/mm/yyyy",
        ] {
            assert!(!names_a_multiple(text), "{text}");
        }
    }
}
