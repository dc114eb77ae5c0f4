//! The figures of a chosen series, in single units.

use std::collections::{BTreeMap, BTreeSet};

use super::series::DeathSeries;
use super::vocabulary::SUPPRESSED;
use super::{DeathsChoice, DeathsMeasure, Who, rows};
use crate::error::{Result, refuse};
use crate::input::faults::Faults;
use crate::input::sex::sex_named;
use crate::input::sheet::Cell;
use crate::input::text::{fold, is_one_of, quoted};
use crate::input::wording::Wording;
use crate::input::{DecimalMark, InputFile, Unit, number, unit};
use crate::messages::{debug, msg};

/// One measure by age and year.
pub struct DeathFigures {
    pub measure: DeathsMeasure,
    pub values: BTreeMap<(u32, i32), f64>,
    /// The cells that are marked as not known. One that is blank, a dash or absent may mean none.
    pub unknown: BTreeSet<(u32, i32)>,
    pub who: Option<Who>,
    /// Whether the file has the same measure for other people too.
    pub has_others: bool,
    pub country: Option<String>,
    /// Whether the `unit` key vouches for their scale.
    pub is_unit_given: bool,
    /// The scenario key that names their file.
    pub key: String,
}

fn is_suppressed(cell: Cell) -> bool {
    cell.text.starts_with(['<', '≤']) || is_one_of(&fold(cell.text), SUPPRESSED)
}

/// The unit by the `unit` key, or else by the header.
fn unit_of(
    file: &InputFile,
    series: &DeathSeries,
    measure: DeathsMeasure,
    given: Option<Unit>,
) -> Result<Unit> {
    let table = series.table;
    let key = &file.key;
    let unit = match given.or(series.unit) {
        Some(unit) => unit,
        None => {
            let block = table.block;
            let sheet = block.sheet;
            let foot = (block.rows[block.rows.len() - 1] + 1..sheet.rows())
                .take_while(|&row| !number::is_number(sheet.cell(row, block.age_column)));
            let notes = table.title_rows.clone().chain(foot);
            unit::check_notes(
                sheet,
                notes.filter(|&row| !number::is_number(sheet.cell(row, series.columns[0].index))),
                key,
            )?;
            let mut title = Wording::of(&table.title);
            if measure.is_exposure() && title.take("months, meses, days, dias").is_some() {
                return refuse(msg!("file-unit-in-note", text = quoted(&table.title), key));
            }
            Unit::ONE
        }
    };
    // "Deaths (months)" or "population (%)" is some other figure.
    let is_rate = matches!(measure, DeathsMeasure::Rates | DeathsMeasure::Probabilities);
    if (unit.per_year != 1.0 && !measure.is_exposure()) || (unit.power < 0 && !is_rate) {
        return refuse(msg!("deaths-wrong-unit", name = quoted(&series.name), key));
    }
    Ok(Unit { power: if is_rate { -unit.power.abs() } else { unit.power }, ..unit })
}

pub fn read(
    file: &mut InputFile,
    series: &DeathSeries,
    has_others: bool,
    choice: &DeathsChoice,
) -> Result<DeathFigures> {
    let block = series.table.block;
    let sheet = block.sheet;
    let measure = series.measure.unwrap_or(DeathsMeasure::Deaths);
    let rows = rows::read(file, series, choice)?;
    if rows.cells.is_empty() {
        return refuse(msg!("deaths-none-wanted"));
    }
    let width =
        block.columns.iter().map(|column| column.index).fold(block.age_column, usize::max) + 1;
    let is_last = (block.top..=block.header_row).all(|row| sheet.width(row) <= width);
    if let Some(&(row, _)) = rows.cells.values().find(|cell| is_last && sheet.width(cell.0) > width)
    {
        return refuse(msg!("history-row-too-wide", line = sheet.line(row)));
    }

    let given = choice.reading.unit(measure.unit_field());
    let unit = unit_of(file, series, measure, given)?;
    let mark = decimal_mark(series, &rows, unit, choice, &file.key)?;
    let mut faults = Faults::new(sheet);
    let (mut values, mut unknown) = (BTreeMap::new(), BTreeSet::new());
    let mut suppressed = 0;
    for (&place, &(row, column)) in &rows.cells {
        let cell = sheet.cell(row, column);
        match mark.parse_scaled(cell, unit.power).map(|value| value / unit.per_year) {
            Some(value) if (0.0..measure.most()).contains(&value) => {
                _ = values.insert(place, value)
            }
            None if ["", "-", "–", "—"].contains(&cell.text) => {}
            None if number::is_missing(cell) || is_suppressed(cell) => {
                suppressed += usize::from(is_suppressed(cell));
                unknown.insert(place);
            }
            value => {
                let cause = match value {
                    Some(..0.0) => msg!("cell-negative"),
                    Some(_) if measure == DeathsMeasure::Probabilities => {
                        msg!("cell-not-a-probability")
                    }
                    _ => msg!("cell-not-a-number"),
                };
                faults.add::<()>((row, column), sheet.text(block.header_row, column), cause);
            }
        }
    }
    faults.finish()?;

    let name = debug(&series.name);
    file.read_as.push(msg!(
        "read-figures",
        measure = measure.field(),
        name,
        factor = libm::exp10(unit.power.into()) / unit.per_year,
        is_plain = unit == Unit::ONE
    ));
    file.say_once(mark.name());
    if measure == DeathsMeasure::Population {
        file.note(msg!("deaths-population-as-exposure"));
    }
    if suppressed > 0 {
        file.note(msg!("deaths-suppressed", count = suppressed));
    }
    // A file's name is the last word on whose its figures are.
    let by_name = sex_named(&file.name).map(Who::One).filter(|&who| Some(who) == choice.who);
    Ok(DeathFigures {
        measure,
        values,
        unknown,
        who: rows.who.or(series.who).or(choice.stated).or(by_name),
        has_others: has_others || rows.has_others,
        country: series.table.country().map(String::from).or(rows.place),
        is_unit_given: given.is_some(),
        key: file.key.clone(),
    })
}

/// The mark that the series' rows use, in any of their columns.
fn decimal_mark(
    series: &DeathSeries,
    rows: &rows::DeathRows,
    unit: Unit,
    choice: &DeathsChoice,
    key: &str,
) -> Result<DecimalMark> {
    let block = series.table.block;
    let rows: BTreeSet<usize> = rows.cells.values().map(|cell| cell.0).collect();
    let figures = block
        .columns
        .iter()
        .filter(|column| series.table.year.is_none_or(|year| year.index != column.index));
    let places =
        rows.iter().flat_map(|&row| figures.clone().map(move |column| (row, column.index)));
    DecimalMark::detect(block.sheet, places.clone(), choice.reading.decimal, key).or_else(|doubt| {
        // People come whole, so in a population 160.000 and 160,000 are both grouped.
        let is_whole = series.measure == Some(DeathsMeasure::Population) && unit == Unit::ONE;
        let has_points =
            places.clone().any(|(row, column)| block.sheet.text(row, column).contains('.'));
        match (is_whole, has_points) {
            (true, true) => Ok(DecimalMark::Comma),
            (true, false) => Ok(DecimalMark::Point),
            (false, _) => Err(doubt),
        }
    })
}
