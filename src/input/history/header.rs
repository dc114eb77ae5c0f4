//! Finding a history's header: where its dates are, and what its other columns are called.

use super::vocabulary::{DATE, DATE_WORDS, MONTH, SHARE_VALUE, YEAR};
use crate::error::{Result, refuse};
use crate::input::date;
use crate::input::number;
use crate::input::sheet::{Sheet, column_name};
use crate::input::text::{fold, header_name, is_one_of, mentions};
use crate::messages::msg;

const TITLE_ROWS: usize = 200;
const WIDEST: usize = 1_000;

#[derive(Clone, Copy)]
pub struct HistoryHeader {
    pub row: usize,
    pub dates: usize,
    /// The column of years, where `dates` holds only the months.
    pub years: Option<usize>,
}

#[derive(Clone)]
pub struct HistoryColumn {
    pub index: usize,
    pub name: String,
    /// Whether the file gives it no header, so that `name` is only its letter.
    pub is_bare: bool,
}

/// A month without its year: `3`, or `marzo`.
pub fn month_of_year(text: &str) -> Option<i32> {
    match date::parts(text)? {
        (numbers, Some(month)) if numbers.is_empty() => Some(month),
        _ => number::whole(text).filter(|month| (1..=12).contains(month)).map(|month| month as i32),
    }
}

pub fn is_like_date(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit()) || month_of_year(text).is_some()
}

/// Whether a row is the last of a header whose dates are in `column`.
fn heads_dates(sheet: &Sheet, row: usize, column: usize) -> bool {
    let is_value = |row: usize| is_like_date(sheet.text(row, column)) && sheet.width(row) > 1;
    let Some(first) = (row + 1..row + 3).find(|&below| is_value(below)) else { return false };
    // A row of units may come between, but not another header: Shiller has `Date` above `Fraction`.
    let is_header =
        |row: usize| sheet.filled(row).any(|cell| is_one_of(&header_name(cell.1), DATE));
    sheet.filled(row).count() > 1 && !(row + 1..first).any(is_header)
}

fn headed(sheet: &Sheet, is_dates: &dyn Fn(&str) -> bool) -> Option<HistoryHeader> {
    (0..sheet.rows().min(TITLE_ROWS)).find_map(|row| {
        let named =
            |list: &str| sheet.filled(row).find(|cell| is_one_of(&header_name(cell.1), list));
        let candidates = sheet.filled(row).take(WIDEST).filter(|cell| is_dates(cell.1));
        // A whole date says more than a month beside it.
        let (dates, _) = candidates.min_by_key(|cell| {
            is_one_of(&header_name(cell.1), MONTH) || header_name(cell.1).len() == 3
        })?;
        let has_only_months =
            (row + 1..row + 3).any(|row| month_of_year(sheet.text(row, dates)).is_some());
        let years = named(YEAR).map(|cell| cell.0).filter(|_| has_only_months);
        heads_dates(sheet, row, dates).then_some(HistoryHeader { row, dates, years })
    })
}

/// A blank corner with names to its right and dates under it.
fn bare_corner(sheet: &Sheet) -> Option<HistoryHeader> {
    (0..sheet.rows().min(TITLE_ROWS)).find_map(|row| {
        let dates = sheet.filled(row).next()?.0.checked_sub(1)?;
        let is_date =
            |row: usize| sheet.text(row, dates).len() >= 4 && is_like_date(sheet.text(row, dates));
        let has_values = number::is_number(sheet.cell(row + 1, dates + 1));
        ((row + 1..row + 4).all(is_date) && has_values).then_some(HistoryHeader {
            row,
            dates,
            years: None,
        })
    })
}

impl HistoryHeader {
    /// `given` is the header that the scenario names for the dates.
    pub fn find(sheet: &Sheet, given: Option<&str>, key: &str) -> Result<Self> {
        let found = match given {
            Some(name) => headed(sheet, &|text| fold(text) == fold(name)),
            None => headed(sheet, &|text| is_one_of(&header_name(text), DATE))
                .or_else(|| {
                    headed(sheet, &|text| {
                        mentions(&fold(text), DATE_WORDS) && fold(text).split(' ').count() <= 3
                    })
                })
                .or_else(|| headed(sheet, &|text| is_one_of(&header_name(text), YEAR)))
                .or_else(|| bare_corner(sheet)),
        };
        found.map_or_else(|| refuse(msg!("history-no-dates", key)), Ok)
    }

    /// The columns beside the dates. `first` is the first row of values.
    pub fn columns(&self, sheet: &Sheet, first: usize) -> Vec<HistoryColumn> {
        // A fund's name may stand over two columns, such as its share value and its assets.
        let second = (self.row + 1..first)
            .next()
            .filter(|&row| sheet.filled(row).any(|cell| mentions(&fold(cell.1), SHARE_VALUE)));
        let width = (self.row..first).map(|row| sheet.width(row)).max().unwrap_or(0).min(WIDEST);
        let mut columns = Vec::new();
        let mut over = "";
        for index in (0..width).filter(|&index| index != self.dates && Some(index) != self.years) {
            let own = sheet.text(self.row, index);
            if !own.is_empty() {
                over = own;
            }
            let name = match second.map(|row| sheet.text(row, index)) {
                Some(under) if mentions(&fold(under), SHARE_VALUE) => over.into(),
                Some(under) if !under.is_empty() => format!("{over} {under}"),
                _ => own.into(),
            };
            let is_bare = name.is_empty();
            columns.push(HistoryColumn {
                index,
                name: if is_bare { column_name(index) } else { name },
                is_bare,
            });
        }
        columns
    }
}
