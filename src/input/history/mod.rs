//! Reading market history: Shiller's data, Chile's share values, or a table of monthly returns or of levels.

pub mod chile;
mod header;
mod months;
mod names;
mod remarks;
mod returns;
mod shiller;
mod signature;
mod table;
mod vocabulary;

pub use signature::SeriesKind;
pub use table::LEAST_MONTHS;

use self::header::{HistoryColumn, HistoryHeader};
use self::months::Calendar;
use self::table::HistoryTable;
use super::sheet::Sheet;
use super::text::listed;
use super::{DecimalMark, InputFile, Reading, number};
use crate::error::{Result, refuse};
use crate::market::History;
use crate::messages::msg;

/// The field of the dates. Any other in the `columns` key is a series.
const DATES: &str = "date";

/// The keys that settle how a history is read.
#[derive(Default)]
pub struct HistoryChoice {
    pub reading: Reading,
    /// The power of ten that returns are in.
    pub power: Option<i32>,
    pub kind: Option<SeriesKind>,
}

impl HistoryChoice {
    /// Whether `unit` says that returns are not fractions.
    fn is_scaled(&self) -> bool {
        self.power.is_some_and(|power| power < 0)
    }
}

/// The one sheet that holds a history. Yearly ones are passed over, unless there is no other.
fn sheet(file: &mut InputFile, choice: &HistoryChoice) -> Result<(Sheet, HistoryHeader)> {
    let key = file.key.clone();
    let find = |sheet: &Sheet| HistoryHeader::find(sheet, choice.reading.column(DATES), &key);
    let mut found = file.sheets_with(&choice.reading, &|_| true, find)?;
    let checks: Vec<Result<()>> =
        found.iter().map(|(sheet, header)| months::check_monthly(sheet, *header)).collect();
    let mut is_monthly = checks.iter().map(Result::is_ok);
    found.retain(|_| is_monthly.next() == Some(true));
    if found.is_empty() {
        checks.into_iter().collect::<Result<()>>()?;
    }
    file.only_sheet(found)
}

pub fn read(file: &mut InputFile, choice: &HistoryChoice) -> Result<History> {
    let reading = &choice.reading;
    let key = file.key.clone();
    let (sheet, header) = sheet(file, choice)?;
    if chile::are_in(&sheet) {
        return refuse(msg!("shares-need-uf", key));
    }
    let below = header.row + 1..sheet.rows();
    let first = below.clone().find(|&row| header::is_like_date(sheet.text(row, header.dates)));
    let mut columns = header.columns(&sheet, first.unwrap_or(below.start));
    let places = columns.iter().map(|column| column.index).chain(header.years);
    let width = places.fold(header.dates, usize::max) + 1;
    let headers: Vec<(usize, &str)> =
        columns.iter().map(|column| (column.index, &*column.name)).collect();
    let rows = reading.pick_rows(&sheet, &headers, below.collect(), &key)?;
    columns.retain(|column| !reading.accounts_for(&column.name));

    let levels = shiller::columns(&columns, &key)?;
    let calendar = Calendar::read(file, &sheet, header, &rows, reading, levels.is_some())?;
    let rows: Vec<usize> = calendar.rows.iter().map(|dated| dated.row).collect();
    file.note_hidden(&sheet, rows.iter().copied());
    let has_numbers = |column: &HistoryColumn| {
        rows.iter().any(|&row| number::is_number(sheet.cell(row, column.index)))
    };
    let is_blank = |column: &HistoryColumn| column.is_bare && !has_numbers(column);
    columns.retain(|column| !is_blank(column));
    let table = |used: &[HistoryColumn]| -> Result<HistoryTable> {
        let places =
            rows.iter().flat_map(|&row| used.iter().map(move |column| (row, column.index)));
        let mark = DecimalMark::detect(&sheet, places, reading.decimal, &key)?;
        Ok(HistoryTable { sheet: &sheet, calendar, mark })
    };
    let unused = |used: &[HistoryColumn]| -> Vec<String> {
        let others =
            columns.iter().filter(|column| used.iter().all(|used| used.index != column.index));
        others.map(|column| column.name.clone()).collect()
    };

    let (history, mark) = if let Some(levels) = levels {
        let table = table(&levels)?;
        let history = shiller::read(file, &table, &levels)?;
        if columns.len() > levels.len() {
            file.read_as.push(msg!("read-unused", all = listed(&unused(&levels))));
        }
        (history, table.mark)
    } else {
        if let Some(&row) = rows.iter().find(|&&row| sheet.width(row) > width) {
            return refuse(msg!("history-row-too-wide", line = sheet.line(row)));
        }
        let numeric: Vec<HistoryColumn> =
            columns.iter().filter(|column| has_numbers(column)).cloned().collect();
        let series = names::series(&numeric, choice, &key)?;
        let used: Vec<HistoryColumn> = series.iter().map(|series| series.column.clone()).collect();
        file.note_unused(&unused(&used));
        let table = table(&used)?;
        let history = returns::read(file, &table, &series, choice)?;
        remarks::on_nominal(file, &sheet, header.row, &series);
        (history, table.mark)
    };
    file.read_as.push(mark.name());
    file.read_as.push(msg!(
        "read-months",
        months = history.months(),
        names = history.names.join(", "),
        first_month = history.first_month.to_string()
    ));
    Ok(history)
}
