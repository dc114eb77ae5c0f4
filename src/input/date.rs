//! Dates in the orders and languages people write them.

use std::fmt;

use chrono::{Datelike, Days, NaiveDate};

use super::sheet::Sheet;
use super::text::{quoted, words};
use crate::error::{Result, refuse};
use crate::market::Month;
use crate::messages::{Message, msg};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DateOrder {
    DayFirst,
    MonthFirst,
}

/// A year below 100 was written with two digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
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

const FILLERS: [&str; 8] = ["", "de", "del", "of", "st", "nd", "rd", "th"];

fn valid(year: i32, month: i32, day: i32) -> Option<Date> {
    NaiveDate::from_ymd_opt(year, month.try_into().ok()?, day.try_into().ok()?)?;
    (year <= 2500).then_some(Date { year, month, day })
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{:02}", self.in_month(), self.day)
    }
}

impl Date {
    pub fn in_month(self) -> Month {
        Month::new(self.year, self.month)
    }

    pub fn days_to(self, later: Self) -> i32 {
        let count = |Self { year, month, day }| {
            NaiveDate::from_ymd_opt(year, month as u32, day as u32)
                .map_or(0, |d| d.num_days_from_ce())
        };
        count(later) - count(self)
    }

    /// How many days of its month come after it.
    pub fn days_left(self) -> i32 {
        let first = NaiveDate::from_ymd_opt(self.year, self.month as u32, 1);
        first.map_or(0, |first| i32::from(first.num_days_in_month()) - self.day)
    }
}

/// How one column writes its dates.
#[derive(Clone, Copy)]
pub struct Dates {
    order: DateOrder,
    /// Day 0 of the count that a spreadsheet shows where a date has lost its format.
    day_zero: Option<NaiveDate>,
}

/// A number, and how many digits it was written with.
type Written = (i32, usize);

/// The numbers in a date, and a month given by name.
pub fn parts(text: &str) -> Option<(Vec<Written>, Option<i32>)> {
    // Drop a time of day, with the hour that comes before its first colon.
    let date = text.split_once(':').map_or(text, |(before, _)| {
        before.trim_end_matches(|c: char| c.is_ascii_digit()).trim_end_matches(['T', ' '])
    });
    // A data frame writes 19550413 as 19550413.0 once its column has a blank.
    let date = date.strip_suffix(".0").filter(|whole| whole.parse::<u32>().is_ok()).unwrap_or(date);
    let folded = date.contains(char::is_alphabetic).then(|| words(date));
    let mut numbers = Vec::with_capacity(3);
    let mut named = None;
    let pieces = folded.as_deref().unwrap_or(date).split(['-', '/', '.', ' ', ',']);
    for word in pieces.filter(|word| !FILLERS.contains(word)) {
        if let Ok(number) = word.parse() {
            numbers.push((number, word.len()));
        } else {
            let is_it =
                |names: &&str| word.len() >= 3 && names.split(' ').any(|n| n.starts_with(word));
            named = Some(MONTHS.iter().position(is_it).filter(|_| named.is_none())? as i32 + 1);
        }
    }
    Some((numbers, named))
}

impl Dates {
    pub fn of(sheet: &Sheet, order: DateOrder) -> Self {
        let (year, month, day) = if sheet.counts_from_1904 { (1904, 1, 1) } else { (1899, 12, 30) };
        Self { order, day_zero: NaiveDate::from_ymd_opt(year, month, day) }
    }

    fn year_last(self, first: i32, second: i32, year: i32) -> Option<Date> {
        match self.order {
            DateOrder::DayFirst => valid(year, second, first),
            DateOrder::MonthFirst => valid(year, first, second),
        }
    }

    /// The date in `text`. The order matters only where the year is last and the month a number.
    pub fn parse(self, text: &str) -> Option<Date> {
        let (numbers, named) = parts(text)?;
        match (numbers.as_slice(), named) {
            (&[(year, 4), (day, _)] | &[(day, _), (year, 2 | 4)], Some(month)) => {
                valid(year, month, day)
            }
            (&[(year, 4), (month, _), (day, _)], None) => valid(year, month, day),
            (&[(first, _), (second, _), (year, 2 | 4)], None) => {
                self.year_last(first, second, year)
            }
            // No month is 18, 19 or 20, so eight digits are never a date with the year at each end.
            // As a number, DDMMYYYY loses a leading zero.
            (&[(packed, 7 | 8)], None) => {
                let year_first = valid(packed / 10_000, packed / 100 % 100, packed % 100);
                let year_last =
                    self.year_last(packed / 1_000_000, packed / 10_000 % 100, packed % 10_000);
                [year_first, year_last].into_iter().flatten().find(|date| date.year >= 1800)
            }
            // A spreadsheet's count of days. Smaller counts would be years.
            (&[(days @ 2500.., 4 | 5)], None) => {
                let date = self.day_zero?.checked_add_days(Days::new(days as u64))?;
                valid(date.year(), date.month() as i32, date.day() as i32)
            }
            _ => None,
        }
    }

    /// The date of a death or a surrender, in a study that begins in the year `start`. Where a year is
    /// being `settled`, none can be later.
    pub fn of_exit(
        self,
        text: &str,
        start: i32,
        settled: Option<i32>,
    ) -> std::result::Result<NaiveDate, Message> {
        let Date { mut year, month, day } = self.parse(text).ok_or(msg!("cell-not-a-date"))?;
        if year < 100 {
            // The nearest such year is meant. A distant one may be the day of 29-03-10, misread.
            year = start - 50 + (year - start + 50).rem_euclid(100);
            if settled.is_some_and(|settled| year < settled - 1) {
                return Err(msg!("cell-not-a-full-date"));
            }
        }
        if let Some(year) = settled.filter(|&settled| year > settled) {
            return Err(msg!("cell-after-the-year", year));
        }
        // Databases write 1 January 1900 for a date that they lack.
        let date = NaiveDate::from_ymd_opt(year, month as u32, day as u32);
        date.filter(|_| year > 1900).ok_or(msg!("cell-not-a-date"))
    }
}

impl DateOrder {
    pub fn name(self) -> Message {
        if self == Self::DayFirst { msg!("read-day-first") } else { msg!("read-month-first") }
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
        let [day_first, month_first] =
            [Self::DayFirst, Self::MonthFirst].map(|order| Dates::of(sheet, order));
        let mut days = 0_usize;
        let mut months = 0_usize;
        let mut ambiguous = None;
        for (row, column) in places {
            let text = sheet.text(row, column);
            match (day_first.parse(text), month_first.parse(text)) {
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
            Some((row, text)) if days == months => refuse(
                msg!("file-ambiguous-date", line = sheet.line(row), text = quoted(text), key)
                    .offering(format!("{key}.dates"), ["day-first", "month-first"]),
            ),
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
        let dates = Dates::of(&Sheet::default(), DateOrder::DayFirst);
        let spellings = [
            "1955-04-13",
            "1955/4/13 00:00:00",
            "1955-04-13T00:00:00.000Z",
            "13.04.1955",
            "13/4/1955 12:00 a. m.",
            "13-abr-1955",
            "13 de Abril de 1955",
            "April 13th, 1955",
            "13APR1955",
            "19550413",
            "19550413.0",
            "13041955",
            "1955-04-13T00:00:00+01:00",
            "20192",
        ];
        for text in spellings {
            assert_eq!(dates.parse(text), valid(1955, 4, 13), "{text}");
        }
        assert_eq!(dates.parse("2 August 1955"), valid(1955, 8, 2));
        assert_eq!(dates.parse("3041955"), valid(1955, 4, 3));
        for text in ["29/02/1955", "13/13/1955", "1955", "soon", "1/2/195"] {
            assert_eq!(dates.parse(text), None, "{text}");
        }
    }
}
