//! A table of how many households join in each calendar year.

use std::collections::BTreeMap;

use super::faults::Faults;
use super::multiples::names_a_multiple;
use super::sex::sex_named;
use super::sheet::Sheet;
use super::text::{fold, header_name, is_one_of, listed, mentions, quoted};
use super::{DecimalMark, InputFile, Reading, number};
use crate::error::{Result, refuse};
use crate::limits;
use crate::messages::{debug, msg};
use crate::mortality::Sex;

const TITLE_ROWS: usize = 50;

/// Whole headers, without their spaces or brackets.
const YEAR: &str = "year, ano, anio, period, periodo, calendaryear, entryyear, anodeingreso";
const TOTAL: &str = "total, both, ambos, ambossexos";
/// Words in a header.
const COUNT: &str = "entrants, entrantes, ingresos, pensioners, pensionados, pensionadas, retirees, \
    jubilados, members, afiliados, households, hogares, people, personas, count, number, numero, \
    cantidad, n";

struct Header {
    row: usize,
    year: usize,
}

impl Header {
    fn find(sheet: &Sheet) -> Result<Self> {
        let in_row = |row: usize| {
            let (year, _) = sheet.filled(row).find(|cell| is_one_of(&header_name(cell.1), YEAR))?;
            (sheet.filled(row).count() > 1).then_some(Self { row, year })
        };
        let found = (0..sheet.rows().min(TITLE_ROWS)).find_map(in_row);
        found.map_or_else(|| refuse(msg!("entrants-no-header")), Ok)
    }
}

/// The columns to add up: one count, or else the men's and the women's.
fn counted<'a>(headers: &[(usize, &'a str)], key: &str) -> Result<Vec<(usize, &'a str)>> {
    let those = |is: &dyn Fn(&str) -> bool| -> Vec<(usize, &'a str)> {
        headers.iter().copied().filter(|header| is(header.1)).collect()
    };
    let totals = those(&|name| is_one_of(&header_name(name), TOTAL));
    let counts = those(&|name| mentions(&fold(name), COUNT) && sex_named(name).is_none());
    let [men, women] = Sex::BOTH.map(|sex| those(&|name| sex_named(name) == Some(sex)));
    match (&totals[..], &counts[..], &men[..], &women[..]) {
        ([only], ..) | ([], [only], ..) => Ok(vec![*only]),
        ([], [], [men], [women]) => Ok(vec![*men, *women]),
        _ => {
            let all: Vec<&str> = headers.iter().map(|header| header.1).collect();
            refuse(msg!("entrants-which-column", all = listed(&all), key))
        }
    }
}

/// The counts by calendar year.
pub fn read(file: &mut InputFile, reading: &Reading) -> Result<BTreeMap<i32, f64>> {
    let key = file.key.clone();
    let found = file.sheets_with(reading, &|_| true, Header::find)?;
    let (sheet, header) = file.only_sheet(found)?;
    let headers: Vec<(usize, &str)> = sheet.filled(header.row).collect();
    let mut others = headers.clone();
    others.retain(|&(column, name)| column != header.year && !reading.accounts_for(name));
    let columns = counted(&others, &key)?;
    others.retain(|other| !columns.contains(other));
    file.note_unused(&Vec::from_iter(others.iter().map(|other| other.1.to_string())));
    if columns.len() > 1 {
        file.note(msg!("entrants-sexes-added"));
    }

    let rows = rows_of_years(file, &sheet, &header)?;
    check_units(&sheet, &header, &columns, &rows)?;
    let rows = reading.pick_rows(&sheet, &headers, rows, &key)?;
    file.note_hidden(&sheet, rows.iter().copied());
    let counts = counts(&sheet, &header, &columns, &rows, reading, &key)?;
    let names: Vec<&str> = columns.iter().map(|column| column.1).collect();
    file.read_as.push(msg!(
        "read-entrants",
        columns = debug(&names),
        years = counts.len(),
        total = counts.values().sum::<f64>()
    ));
    Ok(counts)
}

/// Refuses a table in thousands, whether its title, a header or a note at its foot says so.
fn check_units(
    sheet: &Sheet,
    header: &Header,
    columns: &[(usize, &str)],
    rows: &[usize],
) -> Result<()> {
    let foot = rows.last().map_or(0, |last| last + 1)..sheet.rows();
    let notes = foot.filter(|&row| sheet.filled(row).count() == 1);
    let around = (0..header.row).chain(notes).map(|row| sheet.joined(row));
    let mut labels = around.chain(columns.iter().map(|column| column.1.into()));
    match labels.find(|text| names_a_multiple(text)) {
        Some(text) => refuse(msg!("entrants-in-thousands", text = quoted(&text))),
        None => Ok(()),
    }
}

/// Those below the header, less any total or notes at the foot.
fn rows_of_years(file: &mut InputFile, sheet: &Sheet, header: &Header) -> Result<Vec<usize>> {
    let has_year = |&row: &usize| {
        let text = sheet.text(row, header.year);
        let is_footnote = sheet.filled(row).count() == 1 && number::year(text).is_none();
        text.starts_with(|c: char| c.is_ascii_digit()) && !is_footnote
    };
    let Some(last) = (header.row + 1..sheet.rows()).rfind(has_year) else {
        return refuse(msg!("entrants-no-rows"));
    };
    if last + 1 < sheet.rows() {
        let text = quoted(&sheet.joined(last + 1));
        file.note(msg!("entrants-footnotes", line = sheet.line(last + 1), text));
    }
    Ok((header.row + 1..=last).collect())
}

fn counts(
    sheet: &Sheet,
    header: &Header,
    columns: &[(usize, &str)],
    rows: &[usize],
    reading: &Reading,
    key: &str,
) -> Result<BTreeMap<i32, f64>> {
    let places = rows.iter().flat_map(|&row| columns.iter().map(move |column| (row, column.0)));
    // People come whole, so where nothing decides the mark, 160.000 and 160,000 are both grouped.
    let marks = match DecimalMark::detect(sheet, places, reading.decimal, key) {
        Ok(mark) => vec![mark],
        Err(_) => vec![DecimalMark::Point, DecimalMark::Comma],
    };
    let count = |row: usize, column: usize| {
        let cell = sheet.cell(row, column);
        let count = marks.iter().filter_map(|mark| mark.parse(cell)).reduce(f64::max)?;
        let is_count = (0.0..=limits::MEMBERS as f64).contains(&count) && !number::has_unit(cell);
        is_count.then_some(count)
    };
    let mut faults = Faults::new(sheet);
    let mut lines = BTreeMap::new();
    let mut counts = BTreeMap::new();
    for &row in rows {
        let mut bad = |column: usize, cause| {
            faults.add::<()>((row, column), sheet.text(header.row, column), cause);
        };
        let Some(year) = number::year(sheet.text(row, header.year)) else {
            bad(header.year, msg!("cell-not-a-single-year"));
            continue;
        };
        if let Some(first) = lines.insert(year, sheet.line(row)) {
            return refuse(msg!("entrants-year-twice", year, first, line = sheet.line(row), key));
        }
        for &(column, _) in columns {
            match count(row, column) {
                Some(count) => *counts.entry(year).or_insert(0.0) += count,
                None => bad(column, msg!("cell-not-a-count", most = limits::MEMBERS)),
            }
        }
    }
    faults.finish().map(|()| counts)
}
