//! A history's numbers, over its first unbroken stretch of months.

use super::header::HistoryColumn;
use super::months::Calendar;
use super::signature::SeriesKind;
use super::vocabulary::{MISSING_CODES, MISSING_FRACTION};
use crate::error::{Result, refuse};
use crate::input::faults::Faults;
use crate::input::sheet::{Cell, Sheet};
use crate::input::{DecimalMark, InputFile, number};
use crate::market::Month;
use crate::messages::msg;

pub const LEAST_MONTHS: usize = 24;

pub struct HistoryTable<'a> {
    pub sheet: &'a Sheet,
    pub calendar: Calendar,
    pub mark: DecimalMark,
}

/// Months in a row in which every column has a value.
pub struct UnbrokenMonths {
    pub first_month: Month,
    /// By column, and then month.
    pub series: Vec<Vec<f64>>,
}

impl HistoryTable<'_> {
    /// Each month's value, or `None` where it is missing. `parse` reads a cell.
    pub fn values(
        &self,
        column: &HistoryColumn,
        kind: SeriesKind,
        parse: impl Fn(Cell) -> Option<f64>,
        faults: &mut Faults,
    ) -> Vec<Option<f64>> {
        let is_code = |value: f64| {
            let signed = if kind == SeriesKind::Returns { -value.abs() } else { value };
            MISSING_CODES.contains(&signed)
        };
        let value = |row: usize| {
            let cell = self.sheet.cell(row, column.index);
            let written = Cell { text: cell.text.trim_end_matches(['%', ' ']), ..cell };
            if self.mark.parse(written).is_some_and(is_code) || number::is_missing(cell) {
                return None;
            }
            let value = parse(cell).or_else(|| {
                faults.add((row, column.index), &column.name, msg!("cell-not-a-number"))
            });
            value.filter(|&value| value != MISSING_FRACTION)
        };
        self.calendar.rows.iter().map(|dated| dated.row).map(value).collect()
    }

    /// Levels have no zero, so there it stands for "missing".
    pub fn as_levels(
        &self,
        column: &HistoryColumn,
        values: &mut [Option<f64>],
        faults: &mut Faults,
    ) {
        for (value, dated) in values.iter_mut().zip(&self.calendar.rows) {
            *value = match *value {
                Some(0.0) => None,
                Some(..0.0) => {
                    faults.add((dated.row, column.index), &column.name, msg!("cell-negative"))
                }
                other => other,
            };
        }
    }

    pub fn unbroken_months(
        &self,
        file: &mut InputFile,
        columns: &[Vec<Option<f64>>],
    ) -> Result<UnbrokenMonths> {
        let rows = &self.calendar.rows;
        let is_whole = |place: usize| columns.iter().all(|column| column[place].is_some());
        let skipped = (0..rows.len()).take_while(|&place| !is_whole(place)).count();
        let first_month = rows.get(skipped).map_or(Month(0), |row| row.month);
        let follows = |&place: &usize| {
            is_whole(place) && rows[place].month == first_month.plus(place - skipped)
        };
        let length = (skipped..rows.len()).take_while(follows).count();
        if length < LEAST_MONTHS {
            return refuse(msg!(
                "history-too-short",
                length,
                is_daily = self.calendar.is_daily,
                least = LEAST_MONTHS
            ));
        }
        let left = rows.len() - length;
        if left > 0 {
            let first = first_month.to_string();
            let last = first_month.plus(length - 1).to_string();
            let gap = (left > skipped)
                .then(|| msg!("history-gap", month = first_month.plus(length).to_string()));
            file.note(msg!("history-cut", first, last, gap, left));
        }
        let cut = |column: &Vec<Option<f64>>| {
            column[skipped..skipped + length].iter().flatten().copied().collect()
        };
        Ok(UnbrokenMonths { first_month, series: columns.iter().map(cut).collect() })
    }
}
