//! A table of how many households join in each calendar year.

use std::collections::BTreeMap;

use super::faults::Faults;
use super::rows::column_named;
use super::sex::{BOTH_SEXES, FEMALE, MALE, sex_named};
use super::sheet::Sheet;
use super::text::{fold, header_name, is_one_of, listed, quoted};
use super::wording::{FORECAST, Wording, not_understood};
use super::{DecimalMark, InputFile, Reading, number};
use crate::error::{Result, refuse};
use crate::limits;
use crate::messages::{Message, debug, msg};
use crate::mortality::Sex;

const TITLE_ROWS: usize = 50;

/// The fields that the `columns` key may name.
pub const FIELDS: [&str; 2] = ["year", "entrants"];

/// Whole headers, without their spaces or brackets.
const YEAR: &str = "year, ano, anio, period, periodo, calendaryear, entryyear, anodeingreso";
/// Words in a header.
const COUNT: &str = "entrants, entrantes, ingresos, altas, pensioners, pensionados, pensionadas, retirees, \
    retirements, jubilados, jubilaciones, members, afiliados, households, hogares, people, personas, count, \
    number, numero, cantidad, n";
const HARMLESS: &str = "new, nuevos, nuevas, annual, anual, anuales, yearly, each year, year, ano, joining, \
    vejez, old age, estimated, estimados, pool";

#[derive(Clone, Copy)]
struct EntrantsHeader {
    row: usize,
    year: usize,
}

impl EntrantsHeader {
    fn find(sheet: &Sheet, reading: &Reading, key: &str) -> Result<Self> {
        let is_year = |text: &str| match reading.column("year") {
            Some(given) => fold(given) == fold(text),
            None => is_one_of(&header_name(text), YEAR),
        };
        let in_row = |row: usize| {
            let (year, _) = sheet.filled(row).find(|cell| is_year(cell.1))?;
            (sheet.filled(row).count() > 1).then_some(Self { row, year })
        };
        let found = (0..sheet.rows().min(TITLE_ROWS)).find_map(in_row);
        found.map_or_else(|| refuse(msg!("entrants-no-header", key)), Ok)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum EntrantCounts {
    Total,
    Entrants,
    One(Sex),
    Other,
}

#[derive(Clone)]
struct EntrantsColumn<'a> {
    index: usize,
    name: &'a str,
    counts: EntrantCounts,
    /// The power of ten that its header states.
    power: Option<i32>,
    left_over: Option<String>,
}

impl<'a> EntrantsColumn<'a> {
    fn new((index, name): (usize, &'a str)) -> Self {
        let mut wording = Wording::of(name);
        let power = wording.clone().take_power().filter(|&power| power > 0);
        if power.is_some() {
            wording.take_power();
        }
        let is_count = wording.take(COUNT).is_some();
        let is_total = wording.take(BOTH_SEXES).is_some();
        let counts = match sex_named(name) {
            Some(sex) => EntrantCounts::One(sex),
            None if is_total => EntrantCounts::Total,
            None if is_count => EntrantCounts::Entrants,
            None => EntrantCounts::Other,
        };
        let left_over = wording.left_over(&[MALE, FEMALE, FORECAST, HARMLESS].join(", "));
        Self { index, name, counts, power, left_over }
    }
}

/// The file's rows of years, to be read by any of its columns.
struct Years<'a> {
    sheet: &'a Sheet,
    header: EntrantsHeader,
    rows: Vec<usize>,
    reading: &'a Reading,
    key: &'a str,
}

impl Years<'_> {
    /// The columns to add up: a total, one count, or the men's and the women's. Where the file has
    /// more than one of these they must agree, since one may be a stock or a sum of money.
    fn counted<'c>(&self, all: &[EntrantsColumn<'c>]) -> Option<Vec<EntrantsColumn<'c>>> {
        let those = |is: &dyn Fn(&EntrantsColumn) -> bool| -> Vec<EntrantsColumn<'c>> {
            all.iter().filter(|column| is(column)).cloned().collect()
        };
        let clear =
            |counts: EntrantCounts| those(&|own| own.counts == counts && own.left_over.is_none());
        let [men, women] = Sex::BOTH.map(|sex| clear(EntrantCounts::One(sex)));
        let has_sexes = men.len() == 1 && women.len() == 1;
        let sexes = [men, women].concat();
        let agrees = |own: &[EntrantsColumn]| !has_sexes || self.are_equal(own, &sexes);
        match (&clear(EntrantCounts::Total)[..], &clear(EntrantCounts::Entrants)[..]) {
            (total @ [only], counts) => {
                let others = those(&|own| own.counts != EntrantCounts::Total);
                let parts = those(&|own| own.counts == EntrantCounts::Entrants);
                let is_unopposed = (counts.is_empty() || self.are_equal(total, &parts))
                    && agrees(total)
                    && !others.iter().any(|other| self.is_stock_of(only, other));
                (is_unopposed || self.are_equal(total, &others)).then(|| total.into())
            }
            ([], count @ [_]) => agrees(count).then(|| count.into()),
            ([], []) => has_sexes.then_some(sexes),
            _ => None,
        }
    }

    /// Whether two sets of columns have the same sums, but for rounding.
    fn are_equal(&self, these: &[EntrantsColumn], those: &[EntrantsColumn]) -> bool {
        let (Ok(these), Ok(those)) = (self.counts(these), self.counts(those)) else { return false };
        these.values().zip(those.values()).all(|(a, b)| (a - b).abs() <= 1.0 + 0.01 * a)
    }

    /// Whether `total` rises each year by `flow`.
    fn is_stock_of(&self, total: &EntrantsColumn, flow: &EntrantsColumn) -> bool {
        let [total, flow] =
            [total, flow].map(|own| self.counts(std::slice::from_ref(own)).unwrap_or_default());
        let rises = total.values().zip(total.values().skip(1)).map(|(last, next)| next - last);
        total.len() > 2 && flow.len() > 2 && rises.eq(flow.values().skip(1).copied())
    }

    /// The sum of some columns in each year.
    fn counts(&self, columns: &[EntrantsColumn]) -> Result<BTreeMap<i32, f64>> {
        let &Self { sheet, ref header, ref rows, reading, key } = self;
        let places =
            rows.iter().flat_map(|&row| columns.iter().map(move |column| (row, column.index)));
        // People come whole, so where nothing decides the mark, 160.000 and 160,000 are both grouped.
        let marks = match DecimalMark::detect(sheet, places, reading.decimal, key) {
            Ok(mark) => vec![mark],
            Err(error) if columns.iter().any(|column| self.power(column) > Some(0)) => {
                return Err(error);
            }
            Err(_) => vec![DecimalMark::Point, DecimalMark::Comma],
        };
        let count = |row: usize, column: &EntrantsColumn| {
            let cell = sheet.cell(row, column.index);
            let power = self.power(column).unwrap_or(0);
            let count =
                marks.iter().filter_map(|mark| mark.parse_scaled(cell, power)).reduce(f64::max)?;
            let is_count =
                (0.0..=limits::MEMBERS as f64).contains(&count) && !number::has_unit(cell);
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
                return refuse(msg!(
                    "entrants-year-twice",
                    year,
                    first,
                    line = sheet.line(row),
                    key
                ));
            }
            for column in columns {
                match count(row, column) {
                    Some(count) => *counts.entry(year).or_insert(0.0) += count,
                    None => bad(column.index, msg!("cell-not-a-count", most = limits::MEMBERS)),
                }
            }
        }
        faults.finish().map(|()| counts)
    }

    fn power(&self, column: &EntrantsColumn) -> Option<i32> {
        self.reading.unit("entrants").map(|unit| unit.power).or(column.power)
    }
}

/// Why no column can be taken for the entrants.
fn why_none(all: &[EntrantsColumn], key: &str) -> Message {
    let counts = Vec::from_iter(all.iter().filter(|column| column.counts != EntrantCounts::Other));
    match counts.first() {
        Some(EntrantsColumn { name, left_over: Some(words), .. })
            if counts.iter().all(|own| own.left_over.is_some()) =>
        {
            not_understood(name, words, "entrants", &format!("{key}.columns.entrants"))
        }
        _ => {
            let names = Vec::from_iter(all.iter().map(|column| column.name));
            let all = listed(&names);
            msg!("entrants-which-column", all, key)
                .offering(format!("{key}.columns.entrants"), names)
        }
    }
}

/// The counts by calendar year.
pub fn read(file: &mut InputFile, reading: &Reading) -> Result<BTreeMap<i32, f64>> {
    let key = &file.key.clone();
    let found =
        file.sheets_with(reading, &|_| true, |sheet| EntrantsHeader::find(sheet, reading, key))?;
    let (sheet, header) = &file.only_sheet(found)?;
    let headers: Vec<(usize, &str)> = sheet.filled(header.row).collect();
    let is_free =
        |&(column, name): &(usize, &str)| column != header.year && !reading.accounts_for(name);
    let mut others: Vec<EntrantsColumn> =
        headers.iter().copied().filter(is_free).map(EntrantsColumn::new).collect();

    let all_rows = rows_of_years(file, sheet, header)?;
    let foot = all_rows.last().map_or(0, |last| last + 1)..sheet.rows();
    let notes = (0..header.row).chain(foot.filter(|&row| sheet.filled(row).count() == 1));
    let rows = reading.pick_rows(sheet, &headers, all_rows, key)?;
    file.note_hidden(sheet, rows.iter().copied());
    let years = Years { sheet, header: *header, rows, reading, key };

    let columns = match reading.column("entrants") {
        Some(name) => {
            let index = column_named(&headers, name, &format!("{key}.columns.entrants"))?;
            vec![EntrantsColumn::new((index, sheet.text(header.row, index)))]
        }
        None => years.counted(&others).map_or_else(|| refuse(why_none(&others, key)), Ok)?,
    };
    others.retain(|other| columns.iter().all(|column| column.index != other.index));
    file.note_unused(&Vec::from_iter(others.iter().map(|other| other.name.to_string())));
    for total in others.iter().filter(|other| other.counts == EntrantCounts::Total) {
        file.note(msg!("entrants-not-the-total", name = debug(total.name)));
    }
    if columns.len() > 1 {
        file.note(msg!("entrants-sexes-added"));
    }
    for column in &columns {
        file.account_for_multiple(
            sheet,
            (header.row, column.index),
            years.power(column),
            notes.clone(),
        )?;
    }
    let counts = years.counts(&columns)?;
    file.read_as.push(msg!(
        "read-entrants",
        columns = debug(&Vec::from_iter(columns.iter().map(|column| column.name))),
        years = counts.len(),
        total = counts.values().sum::<f64>()
    ));
    Ok(counts)
}

/// Those below the header, less any total or notes at the foot.
fn rows_of_years(
    file: &mut InputFile,
    sheet: &Sheet,
    header: &EntrantsHeader,
) -> Result<Vec<usize>> {
    let has_year = |&row: &usize| {
        let text = sheet.text(row, header.year);
        let is_footnote = sheet.filled(row).count() == 1 && number::year(text).is_none();
        (text.starts_with(|c: char| c.is_ascii_digit()) && !is_footnote) || sheet.is_unsplit(row)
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
