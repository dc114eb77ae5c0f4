//! A series of Chile's unit of account, the *unidad de fomento*, in pesos.

use std::collections::BTreeMap;

use crate::error::{Result, refuse};
use crate::input::faults::Faults;
use crate::input::history::header::{HistoryColumn, HistoryHeader};
use crate::input::history::months::Calendar;
use crate::input::history::signature::SeriesKind;
use crate::input::history::table::HistoryTable;
use crate::input::history::vocabulary::UF_WORDS;
use crate::input::text::{listed, mentions, words};
use crate::input::{DecimalMark, InputFile, Reading, number};
use crate::market::Month;
use crate::messages::{debug, msg};

/// The UF has never moved by this much in a month since the pension funds began.
const LARGEST_CHANGE: f64 = 0.2;

pub struct Uf {
    /// The name of the file that it is from.
    pub file: String,
    /// On each month's last day.
    values: BTreeMap<Month, f64>,
}

impl Uf {
    /// Inflation, by month.
    pub fn changes(&self) -> BTreeMap<Month, f64> {
        let change = |(month, before): (&Month, &f64)| {
            let next = month.plus(1);
            Some((next, self.values.get(&next)? / before - 1.0))
        };
        self.values.iter().filter_map(change).collect()
    }
}

pub fn read(file: &mut InputFile, reading: &Reading) -> Result<Uf> {
    let key = file.key.clone();
    let find =
        |sheet: &_| HistoryHeader::find(sheet, None, &key).or_else(|_| refuse(msg!("uf-no-dates")));
    let found = file.sheets_with(reading, &|_| true, find)?;
    let (sheet, header) = file.only_sheet(found)?;
    let rows: Vec<usize> = (header.row + 1..sheet.rows()).collect();
    let mut calendar = Calendar::read(file, &sheet, header, &rows, reading, false)?;
    calendar.rows.retain(|dated| dated.date.days_left() == 0);
    if calendar.rows.len() < 2 {
        return refuse(msg!("uf-no-last-days"));
    }

    let mut columns = header.columns(&sheet, header.row + 1);
    let places = |column: &HistoryColumn| {
        Vec::from_iter(calendar.rows.iter().map(|d| (d.row, column.index)))
    };
    columns.retain(|column| {
        let is_number = |(row, column)| number::is_number(sheet.cell(row, column));
        !reading.ignores(&column.name) && places(column).into_iter().any(is_number)
    });
    let names_the_uf = |column: &&HistoryColumn| mentions(&words(&column.name), UF_WORDS);
    let named: Vec<&HistoryColumn> = columns.iter().filter(names_the_uf).collect();
    let column = match (&named[..], &columns[..]) {
        (&[column], _) | (_, [column]) => column,
        _ => {
            let all = listed(&Vec::from_iter(columns.iter().map(|column| &column.name)));
            return refuse(msg!("uf-which-column", all));
        }
    };
    if columns.iter().any(|column| column.is_bare) && columns.len() > 1 {
        return refuse(msg!("history-row-too-wide", line = sheet.line(calendar.rows[0].row)));
    }

    let mark = DecimalMark::detect(&sheet, places(column).into_iter(), reading.decimal, &key)?;
    let table = HistoryTable { sheet: &sheet, calendar, mark };
    let mut faults = Faults::new(&sheet);
    let mut values = table.values(column, SeriesKind::Levels, |cell| mark.parse(cell), &mut faults);
    table.as_levels(column, &mut values, &mut faults);
    faults.finish()?;
    let dated = table.calendar.rows.iter().zip(values);
    let values = dated.filter_map(|(dated, value)| Some((dated.month, value?))).collect();
    let uf = Uf { file: file.name.clone(), values };
    if let Some((month, _)) =
        uf.changes().into_iter().find(|change| change.1.abs() > LARGEST_CHANGE)
    {
        return refuse(msg!("uf-leaps", month = month.to_string()));
    }
    file.read_as.push(mark.name());
    file.read_as.push(msg!("read-uf", name = debug(&column.name), months = uf.values.len()));
    Ok(uf)
}
