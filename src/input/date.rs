//! Dates in the orders and languages people write them.

use super::sheet::Sheet;
use super::text::{fold, quoted};
use crate::error::{Result, refuse};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DateOrder {
    DayFirst,
    MonthFirst,
}

/// A year below 100 was written with two digits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Date {
    pub year: i32,
    pub month: i32,
    pub day: i32,
}

const MONTHS: [&str; 12] = [
    "january enero",
    "february febrero",
    "march marzo",
    "april abril",
    "may mayo",
    "june junio",
    "july julio",
    "august agosto",
    "september septiembre setiembre",
    "october octubre",
    "november noviembre",
    "december diciembre",
];

fn valid(year: i32, month: i32, day: i32) -> Option<Date> {
    let leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    let days = [31, 28 + i32::from(leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
    let last = *days.get(usize::try_from(month - 1).ok()?)?;
    ((1..=last).contains(&day) && year <= 2500).then_some(Date { year, month, day })
}

/// A number, and how many digits it was written with.
type Written = (i32, usize);

/// The numbers in a date, and a month given by name.
pub fn parts(text: &str) -> Option<(Vec<Written>, Option<i32>)> {
    // Drop a time of day, with the hour that comes before its first colon.
    let date = text.split_once(':').map_or(text, |(before, _)| {
        before.trim_end_matches(|c: char| c.is_ascii_digit()).trim_end_matches(['T', ' '])
    });
    let folded = date.contains(char::is_alphabetic).then(|| fold(date));
    let (mut numbers, mut named) = (Vec::with_capacity(3), None);
    let words = folded.as_deref().unwrap_or(date).split(['-', '/', '.', ' ', ',']);
    for word in words.filter(|word| !["", "de", "del", "of"].contains(word)) {
        let digits = ["st", "nd", "rd", "th"].iter().find_map(|end| word.strip_suffix(end));
        if let Ok(number) = digits.unwrap_or(word).parse() {
            numbers.push((number, digits.unwrap_or(word).len()));
        } else {
            let is_it =
                |names: &&str| word.len() >= 3 && names.split(' ').any(|n| n.starts_with(word));
            named = Some(MONTHS.iter().position(is_it).filter(|_| named.is_none())? as i32 + 1);
        }
    }
    Some((numbers, named))
}

impl DateOrder {
    pub fn name(self) -> &'static str {
        if self == Self::DayFirst { "day first" } else { "month first" }
    }

    /// The date in `text`. The order matters only where the year is last and the month a number.
    pub fn parse(self, text: &str) -> Option<Date> {
        let (numbers, named) = parts(text)?;
        match (numbers.as_slice(), named) {
            (&[(year, 4), (day, _)] | &[(day, _), (year, 2 | 4)], Some(month)) => {
                valid(year, month, day)
            }
            (&[(year, 4), (month, _), (day, _)], None) => valid(year, month, day),
            (&[(a, _), (b, _), (year, 2 | 4)], None) if self == Self::DayFirst => valid(year, b, a),
            (&[(a, _), (b, _), (year, 2 | 4)], None) => valid(year, a, b),
            (&[(packed, 8)], None) => valid(packed / 10_000, packed / 100 % 100, packed % 100),
            // Excel's day count, from a date column that lost its format. Smaller counts would
            // be years.
            (&[(days @ 2500.., 4 | 5)], None) => {
                let kind = calamine::ExcelDateTimeType::DateTime;
                let (year, month, day, ..) =
                    calamine::ExcelDateTime::new(days.into(), kind, false).to_ymd_hms_milli();
                valid(year.into(), month.into(), day.into())
            }
            _ => None,
        }
    }

    /// The order that a column uses, or `None` if no date in it depends on one.
    pub fn detect(
        sheet: &Sheet,
        places: impl Iterator<Item = (usize, usize)>,
        given: Option<Self>,
        key: &str,
    ) -> Result<Option<Self>> {
        if given.is_some() {
            return Ok(given);
        }
        let (mut days, mut months, mut ambiguous) = (0_usize, 0_usize, None);
        for (row, column) in places {
            let text = sheet.text(row, column);
            match (Self::DayFirst.parse(text), Self::MonthFirst.parse(text)) {
                (Some(a), Some(b)) if a != b => ambiguous = ambiguous.or(Some((row, text))),
                (Some(_), None) => days += 1,
                (None, Some(_)) => months += 1,
                _ => {}
            }
            if days.abs_diff(months) > 1000 {
                break;
            }
        }
        match ambiguous {
            Some((row, text)) if days == months => refuse(format!(
                "row {}: the date {} is ambiguous, and no other date settles which of day and \
                 month comes first. Set `{key}.dates` to \"day-first\" or \"month-first\"",
                sheet.line(row),
                quoted(text),
            )),
            _ if months > days => Ok(Some(Self::MonthFirst)),
            _ => Ok((days > 0).then_some(Self::DayFirst)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings() {
        let spellings = [
            "1955-04-13",
            "1955/4/13 00:00:00",
            "1955-04-13T00:00:00.000Z",
            "13.04.1955",
            "13/4/1955 12:00 a. m.",
            "13-abr-1955",
            "13 de Abril de 1955",
            "April 13th, 1955",
            "19550413",
            "20192",
        ];
        for text in spellings {
            assert_eq!(DateOrder::DayFirst.parse(text), valid(1955, 4, 13), "{text}");
        }
        assert_eq!(DateOrder::DayFirst.parse("2 August 1955"), valid(1955, 8, 2));
        for text in ["29/02/1955", "13/13/1955", "1955", "soon", "1/2/195"] {
            assert_eq!(DateOrder::DayFirst.parse(text), None, "{text}");
        }
    }
}
