//! Numbers with decimal points or commas, thousands separators, currencies and percent signs.

use super::sheet::{Cell, Sheet, Stored};
use super::text::{fold, is_one_of, quoted};
use crate::error::{Result, refuse};
use crate::messages::{Message, msg};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DecimalMark {
    Point,
    Comma,
}

/// The signs of currencies, the longest first.
const CURRENCIES: [&str; 13] =
    ["CLP$", "U.F.", "US$", "USD", "CLP", "EUR", "GBP", "CLF", "UF", "uf", "€", "£", "$"];

/// The currency that a cell or a number format names.
pub fn currency_in(text: &str) -> Option<&'static str> {
    let is_plain = text.bytes().all(|byte| byte.is_ascii_digit() || b".,".contains(&byte));
    if is_plain { None } else { CURRENCIES.into_iter().find(|sign| text.contains(sign)) }
}

/// The share that text such as `0.5%` or `0,5 %` stands for.
pub fn percentage(text: &str) -> Option<f64> {
    let number = text.trim().strip_suffix('%')?.trim().replace(',', ".");
    // Read with an exponent, 0.15% is 0.0015 to the last bit.
    format!("{number}e-2").parse().ok()
}

fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\u{a0}' | '\u{202f}' | '\u{2009}' | '\'' | '’')
}

/// What stands for a missing value, folded; a dash or a dot folds to nothing.
const MISSING: &str = ", na, n a, nan, null, nd, n d, s i, s d";

pub fn is_missing(cell: Cell) -> bool {
    !cell.text.starts_with(|c: char| c.is_ascii_digit())
        && cell.stored != Stored::Formula
        && is_one_of(&fold(cell.text), MISSING)
}

/// The cell's value with a decimal point, or else with a comma.
pub fn under_either_mark(cell: Cell) -> Option<f64> {
    DecimalMark::Point.parse(cell).or_else(|| DecimalMark::Comma.parse(cell))
}

pub fn is_number(cell: Cell) -> bool {
    under_either_mark(cell).is_some()
}

/// Whether the cell carries its own percent or per-mille sign.
pub fn has_unit(cell: Cell) -> bool {
    cell.text.ends_with(['%', '‰'])
}

impl DecimalMark {
    pub fn name(self) -> Message {
        if self == Self::Point { msg!("read-decimal-point") } else { msg!("read-decimal-comma") }
    }

    /// The cell's value, if it is a number under this mark.
    pub fn parse(self, cell: Cell) -> Option<f64> {
        self.parse_scaled(cell, 0)
    }

    /// As `parse`, times 10^`power` unless the cell has its own unit. The power goes into the
    /// digits, so that `0.35%` and `0.0035` are the same number to the last bit.
    pub fn parse_scaled(self, cell: Cell, power: i32) -> Option<f64> {
        let (point, group) = match self {
            Self::Comma if !cell.is_number() => (',', '.'),
            _ => ('.', ','),
        };
        let mut text = cell.text;
        let mut power = power;
        for (sign, own) in [('%', -2), ('‰', -3)] {
            if let Some(rest) = text.strip_suffix(sign) {
                text = rest.trim_end();
                power = own;
            }
        }
        // Excel's accounting format writes zero as a currency and a dash.
        if currency_in(text).is_some_and(|sign| text.replace(sign, "").trim() == "-") {
            return Some(0.0);
        }
        // Chileans close an amount with a dash, so that nobody can add to it.
        text = text.strip_suffix(".-").or(text.strip_suffix(",-")).unwrap_or(text).trim_end();
        // Accountants put a negative amount in brackets.
        let bracketed = text.strip_prefix('(').and_then(|text| text.strip_suffix(')'));
        let mut negative = bracketed.or_else(|| text.strip_prefix(['-', '−']));
        text = negative.unwrap_or(text);
        if !text.starts_with(|c: char| c.is_ascii_digit())
            || !text.ends_with(|c: char| c.is_ascii_digit())
        {
            let bare = CURRENCIES
                .iter()
                .find_map(|sign| text.strip_prefix(sign).or(text.strip_suffix(sign)));
            text = bare.unwrap_or(text).trim();
            if negative.is_none() {
                negative = text.strip_prefix(['-', '−']);
                text = negative.or(text.strip_prefix('+')).unwrap_or(text);
            }
        }
        let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = digits.split_once(point).unwrap_or((digits, ""));
        let is_group = |c: char| c == group || is_space(c);
        let all_digits = |part: &str| part.bytes().all(|b| b.is_ascii_digit());
        let mut groups = whole.split(is_group);
        let first = groups.next().unwrap_or("");
        let grouped = first.len() < whole.len();
        let well_grouped = (1..=3).contains(&first.len())
            && !first.starts_with('0')
            && digits.len() == text.len()
            && groups.all(|group| group.len() == 3 && all_digits(group));
        if !all_digits(first) || !all_digits(fraction) || (grouped && !well_grouped) {
            return None;
        }
        let power = power.checked_add(exponent.parse().ok()?)?;
        let value: f64 = if !grouped && power == 0 && (point == '.' || fraction.is_empty()) {
            digits.trim_end_matches(point).parse().ok()?
        } else {
            format!("{}.{fraction}e{power}", whole.replace(is_group, "")).parse().ok()?
        };
        Some(if negative.is_some() { -value } else { value }).filter(|value| value.is_finite())
    }

    /// The mark that the cells at `places` use. Those that only one mark can read decide it.
    pub fn detect(
        sheet: &Sheet,
        places: impl Iterator<Item = (usize, usize)>,
        given: Option<Self>,
        key: &str,
    ) -> Result<Self> {
        let cells = places.map(|(row, column)| (row, sheet.cell(row, column)));
        Self::detect_among(sheet, cells, given, key)
    }

    /// The same, from cells with their rows.
    pub fn detect_among<'a>(
        sheet: &Sheet,
        cells: impl Iterator<Item = (usize, Cell<'a>)>,
        given: Option<Self>,
        key: &str,
    ) -> Result<Self> {
        if let Some(mark) = given {
            return Ok(mark);
        }
        let mut points = 0_usize;
        let mut commas = 0_usize;
        let mut ambiguous = None;
        for (row, cell) in cells {
            if cell.is_number() || !cell.text.contains(['.', ',']) {
                continue;
            }
            match (Self::Point.parse(cell), Self::Comma.parse(cell)) {
                (Some(a), Some(b)) if a != b => ambiguous = ambiguous.or(Some((row, cell, a, b))),
                (Some(_), None) => points += 1,
                (None, Some(_)) => commas += 1,
                _ => {}
            }
            // Cells that disagree with a majority this large are reported as bad rows.
            if points.abs_diff(commas) > 1000 {
                break;
            }
        }
        match ambiguous {
            Some((row, cell, a, b)) if points == commas => refuse(
                msg!(
                    "file-ambiguous-number",
                    line = sheet.line(row),
                    text = quoted(cell.text),
                    a,
                    b,
                    key
                )
                .offering(format!("{key}.decimal"), ["point", "comma"]),
            ),
            _ => Ok(if commas > points { Self::Comma } else { Self::Point }),
        }
    }
}

/// A whole number that is not negative: `65`, `65.0`, `65,00`.
pub fn whole(text: &str) -> Option<u32> {
    let (digits, zeros) = text.split_once(['.', ',']).unwrap_or((text, ""));
    // Three zeros could be a thousands group.
    digits.parse().ok().filter(|_| zeros.len() != 3 && zeros.bytes().all(|b| b == b'0'))
}

/// A calendar year, which a spreadsheet may have grouped (`2.025`) or starred (`2036*`).
pub fn year(text: &str) -> Option<i32> {
    let text = text.trim_end_matches(['*', '+', ' ']);
    let grouped = || text.replace(['.', ',', ' '], "").parse().ok().filter(|_| text.len() == 5);
    whole(text).or_else(grouped).filter(|year| (1800..=2500).contains(year)).map(|year| year as i32)
}

#[cfg(test)]
mod tests {
    use super::DecimalMark::{Comma, Point};
    use super::*;

    #[test]
    fn spellings() {
        let cases = [
            ("1,234.5", Some(1234.5), None),
            ("1.234,5", None, Some(1234.5)),
            ("1.500", Some(1.5), Some(1500.0)),
            ("0.500", Some(0.5), None),
            ("1.500.000", None, Some(1.5e6)),
            ("1\u{a0}234,5", None, Some(1234.5)),
            ("$ 1,234.50", Some(1234.5), None),
            ("$-12", Some(-12.0), Some(-12.0)),
            ("(12.5)", Some(-12.5), None),
            ("12,5 UF", None, Some(12.5)),
            ("$45.300.000.-", None, Some(45.3e6)),
            ("0.35 %", Some(0.0035), None),
            ("6,381E-04", None, Some(0.0006381)),
            ("12,34,5", None, None),
            ("NaN", None, None),
            ("1e999", None, None),
            ("$ -", Some(0.0), Some(0.0)),
            ("-   €", Some(0.0), Some(0.0)),
            ("-", None, None),
            ("", None, None),
        ];
        for (text, point, comma) in cases {
            let cell = Cell::text(text);
            assert_eq!((Point.parse(cell), Comma.parse(cell)), (point, comma), "{text}");
        }
    }
}
