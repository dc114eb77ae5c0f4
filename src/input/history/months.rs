//! A history's column of dates, as one row for each month.

use super::header::{HistoryHeader, month_of_year};
use crate::error::{Result, refuse};
use crate::input::date::{self, Date, Dates};
use crate::input::sheet::{Cell, Sheet};
use crate::input::text::quoted;
use crate::input::{DateOrder, InputFile, Reading, number};
use crate::market::Month;
use crate::messages::msg;

/// A year of two digits ends a series in the hundred years up to this one.
const LATEST_YEAR: i32 = 2049;
/// A month's last trading day is within this many days of its end.
pub const CLOSED_DAYS: i32 = 4;

#[derive(Clone, Copy)]
pub struct Dated {
    pub month: Month,
    pub row: usize,
    /// Its day is 1 where the file gives only the month.
    pub date: Date,
}

pub struct Calendar {
    /// In order, and one for each month.
    pub rows: Vec<Dated>,
    /// Whether each row is the last of several in its month.
    pub is_daily: bool,
}

/// The date or month in a cell. Its year may have two digits.
fn parse(cell: Cell, dates: Dates, is_shiller: bool) -> Option<Date> {
    // As in `2000M01`.
    let unmarked =
        cell.text.split_once(['M', 'm']).filter(|(year, _)| number::year(year).is_some());
    let text = unmarked.map_or(cell.text.into(), |(year, month)| format!("{year}-{month}"));
    let (numbers, named) = date::parts(&text).or_else(|| date::parts(cell.text))?;
    let (year, month) = match (numbers.as_slice(), named) {
        // As a number, 1871.10 loses its zero: January is 1871.01.
        (&[(year, 4), (1, 1)], None)
            if text.contains(['.', ',']) && (is_shiller || cell.is_number()) =>
        {
            (year, 10)
        }
        (&[(year, 4), (month, 1 | 2)] | &[(month, 1 | 2), (year, 4)], None)
        | (&[(year, 2 | 4)], Some(month)) => (year, month),
        (&[(packed, 6)], None) if packed >= 150_000 => (packed / 100, packed % 100),
        (&[(packed, 6)], None) => (packed % 10_000, packed / 10_000),
        _ => return dates.parse(cell.text),
    };
    (1..=12).contains(&month).then_some(Date { year, month, day: 1 })
}

/// Gives each year of two digits the century that keeps it next to its neighbour.
fn add_centuries(rows: &mut [(usize, Date)]) {
    if rows.iter().any(|row| row.1.year >= 100) {
        return;
    }
    for place in 1..rows.len() {
        let before = rows[place - 1].1.year;
        rows[place].1.year = before + (rows[place].1.year - before + 50).rem_euclid(100) - 50;
    }
    let last = rows.iter().map(|row| row.1.year).max().unwrap_or(0);
    let shift = (LATEST_YEAR - last).div_euclid(100) * 100;
    rows.iter_mut().for_each(|row| row.1.year = (row.1.year + shift).max(0));
}

/// The rows that have a date, in the file's order.
fn dated(
    sheet: &Sheet,
    header: HistoryHeader,
    rows: &[usize],
    dates: Dates,
    is_shiller: bool,
) -> Vec<Dated> {
    let mut year = None;
    let date = |&row: &usize| {
        let cell = sheet.cell(row, header.dates);
        let Some(years) = header.years else { return Some((row, parse(cell, dates, is_shiller)?)) };
        // A year may stand only beside its first month.
        if !sheet.text(row, years).is_empty() {
            year = number::year(sheet.text(row, years));
        }
        Some((row, Date { year: year?, month: month_of_year(cell.text)?, day: 1 }))
    };
    let mut found: Vec<(usize, Date)> = rows.iter().filter_map(date).collect();
    add_centuries(&mut found);
    found.retain(|row| row.1.year >= 100);
    found.into_iter().map(|(row, date)| Dated { month: date.in_month(), row, date }).collect()
}

/// Only one order of day and month gives every row a date, with few leaps between them.
fn in_best_order(
    sheet: &Sheet,
    header: HistoryHeader,
    rows: &[usize],
    reading: &Reading,
    is_shiller: bool,
) -> Vec<Dated> {
    let orders =
        reading.dates.map_or(vec![DateOrder::MonthFirst, DateOrder::DayFirst], |order| vec![order]);
    let score = |rows: &Vec<Dated>| {
        let steps = rows.windows(2).filter(|pair| pair[0].month.0.abs_diff(pair[1].month.0) == 1);
        (rows.len(), steps.count())
    };
    let each = orders
        .into_iter()
        .map(|order| dated(sheet, header, rows, Dates::of(sheet, order), is_shiller));
    each.max_by_key(score).unwrap_or_default()
}

/// Refuses dates that are a year or a quarter apart.
pub fn check_monthly(sheet: &Sheet, header: HistoryHeader) -> Result<()> {
    let rows: Vec<usize> = (header.row + 1..sheet.rows()).take(8).collect();
    let years = rows.iter().filter(|&&row| {
        let text = sheet.text(row, header.dates);
        text.len() == 4 && number::year(text).is_some()
    });
    let is_all_apart = |months: u32| {
        [DateOrder::DayFirst, DateOrder::MonthFirst].iter().any(|&order| {
            let dated = dated(sheet, header, &rows, Dates::of(sheet, order), false);
            dated.len() > 5
                && dated.windows(2).all(|pair| pair[0].month.0.abs_diff(pair[1].month.0) == months)
        })
    };
    let period = match years.count() {
        6.. => "year",
        _ if is_all_apart(12) => "year",
        _ if is_all_apart(3) => "quarter",
        _ => return Ok(()),
    };
    refuse(msg!("history-not-monthly", period))
}

/// Notes or a table of years may follow the last month, but nothing else that starts like a date.
fn check_undated(
    file: &mut InputFile,
    sheet: &Sheet,
    header: HistoryHeader,
    rows: &[usize],
    dated: &[Dated],
) -> Result<()> {
    let (first, last) =
        dated.first().zip(dated.last()).map_or((0, 0), |(first, last)| (first.row, last.row));
    let label = |row: usize| sheet.text(row, header.dates);
    let mut after_heading = false;
    for &row in
        rows.iter().filter(|row| dated.binary_search_by_key(*row, |dated| dated.row).is_err())
    {
        let is_value = label(row).starts_with(|c: char| c.is_ascii_digit())
            && sheet.width(row) > header.dates + 1;
        if row > last && after_heading && is_value && number::year(label(row)).is_some() {
            let line = sheet.line(row);
            file.note(msg!("history-yearly-figures-unused", line));
            break;
        }
        if is_value || (first..last).contains(&row) || (row > last && sheet.is_unsplit(row)) {
            let cause = sheet.fault(row, header.dates).unwrap_or(msg!("cell-not-a-month"));
            return refuse(msg!(
                "file-bad-label",
                line = sheet.line(row),
                text = quoted(label(row)),
                cause
            ));
        }
        after_heading = row > last;
    }
    Ok(())
}

impl Calendar {
    pub fn read(
        file: &mut InputFile,
        sheet: &Sheet,
        header: HistoryHeader,
        rows: &[usize],
        reading: &Reading,
        is_shiller: bool,
    ) -> Result<Self> {
        let mut dated = in_best_order(sheet, header, rows, reading, is_shiller);
        check_undated(file, sheet, header, rows, &dated)?;
        dated.sort_by_key(|dated| (dated.month, dated.date.day));
        let months = dated.chunk_by(|a, b| a.month == b.month).count();
        let is_daily = dated.len() >= 3 * months && months > 0;
        let is_repeat = |pair: &&[Dated]| {
            pair[0].month == pair[1].month && (!is_daily || pair[0].date == pair[1].date)
        };
        if let Some(pair) = dated.windows(2).find(is_repeat) {
            return refuse(msg!(
                "history-month-twice",
                line = sheet.line(pair[1].row),
                month = pair[1].month.to_string(),
                key = file.key
            ));
        }
        if is_daily {
            let last_days = dated.chunk_by(|a, b| a.month == b.month).filter_map(<[Dated]>::last);
            dated =
                last_days.copied().filter(|last| last.date.days_left() <= CLOSED_DAYS).collect();
        }
        Ok(Self { rows: dated, is_daily })
    }

    /// Whether the rows are dated at their months' ends, and not at their starts.
    pub fn is_at_ends(&self) -> bool {
        self.rows.first().is_some_and(|first| first.date.day > 15)
    }
}
