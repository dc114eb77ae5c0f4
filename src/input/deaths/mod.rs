//! Reading deaths and exposures by age and year: the Human Mortality Database's files, or long tables.

mod header;
mod rows;
mod vocabulary;

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use self::header::{Column, Header};
use super::faults::Faults;
use super::sheet::Sheet;
use super::text::{fold, listed};
use super::{DecimalMark, InputFile, Reading, number};
use crate::error::{Result, refuse};
use crate::messages::{debug, msg};
use crate::mortality::Sex;
use crate::mortality::fit::{Count, Observations};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Who {
    One(Sex),
    Total,
}

impl Who {
    pub const CHOICES: [(&str, Self); 3] = [
        ("male", Self::One(Sex::Male)),
        ("female", Self::One(Sex::Female)),
        ("total", Self::Total),
    ];
}

/// Of two that would do, the earlier is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Measure {
    Deaths,
    /// Central death rates.
    Rates,
    /// Central, in years lived.
    Exposure,
    InitialExposure,
    /// It stands in for the central exposure.
    Population,
}

impl Measure {
    fn is_exposure(self) -> bool {
        self >= Self::Exposure
    }
}

/// What to take from a file.
#[derive(Clone)]
pub struct Choice {
    pub reading: Reading,
    pub who: Option<Who>,
    pub ages: RangeInclusive<u32>,
    pub years: RangeInclusive<i32>,
}

impl Choice {
    fn wants(&self, age: u32, year: i32) -> bool {
        self.ages.contains(&age) && self.years.contains(&year)
    }
}

/// One column's figures by age and year, without those that are missing.
pub struct Figures {
    measure: Measure,
    values: BTreeMap<(u32, i32), f64>,
    country: Option<String>,
}

/// What a file has of the two things that a fit needs.
pub struct Found {
    pub deaths: Option<Figures>,
    pub exposures: Option<Figures>,
}

/// The one column of `candidates` that is of the best measure and the sex wanted.
fn pick<'a>(
    mut candidates: Vec<(Measure, &'a Column)>,
    wanted: Option<Who>,
    key: &str,
) -> Result<Option<(Measure, &'a Column)>> {
    let Some(best) = candidates.iter().map(|candidate| candidate.0).min() else { return Ok(None) };
    candidates.retain(|candidate| candidate.0 == best);
    let all = listed(&candidates.iter().map(|candidate| &candidate.1.name).collect::<Vec<_>>());
    let names_a_sex = |candidate: &(_, &Column)| matches!(candidate.1.who, Some(Who::One(_)));
    let is_by_sex = candidates.iter().any(names_a_sex);
    if is_by_sex && wanted.is_some() {
        candidates.retain(|candidate| candidate.1.who.or(Some(Who::Total)) == wanted);
    }
    match candidates[..] {
        [only] => Ok(Some(only)),
        [] => refuse(msg!("deaths-no-such-sex", all, key)),
        _ if is_by_sex && wanted.is_none() => refuse(msg!("deaths-which-sex", all)),
        _ => refuse(msg!("history-ambiguous-columns", all, key)),
    }
}

fn values(
    sheet: &Sheet,
    rows: &rows::Rows,
    column: &Column,
    mark: DecimalMark,
    faults: &mut Faults,
) -> BTreeMap<(u32, i32), f64> {
    let value = |(&place, &row): (&(u32, i32), &usize)| {
        let cell = sheet.cell(row, column.index);
        let cause = match mark.parse(cell) {
            _ if number::is_missing(cell) => return None,
            Some(value @ 0.0..1e12) => return Some((place, value)),
            Some(..0.0) => msg!("cell-negative"),
            _ => msg!("cell-not-a-number"),
        };
        faults.add((row, column.index), &column.name, cause)
    };
    rows.iter().filter_map(value).collect()
}

/// `untitled` is what a column holds if neither its header nor the file's title says.
pub fn read(file: &mut InputFile, choice: &Choice, untitled: Measure) -> Result<Found> {
    let found = file.sheets_with(&choice.reading, &|_| true, Header::find)?;
    let (sheet, mut header) = file.only_sheet(found)?;
    header.figures.retain(|column| !choice.reading.accounts_for(&column.name));
    header.unknown.retain(|name| !choice.reading.accounts_for(name));
    file.note_unused(&header.unknown);

    let rows = rows::read(file, &sheet, &header, choice)?;
    if rows.is_empty() {
        return refuse(msg!("deaths-none-wanted"));
    }
    let width = sheet.width(header.row);
    if let Some(&row) = rows.values().find(|&&row| sheet.width(row) > width) {
        return refuse(msg!("history-row-too-wide", line = sheet.line(row)));
    }
    let usual = header.titled().unwrap_or(untitled);
    let (exposures, deaths) = header
        .figures
        .iter()
        .map(|column| (column.measure.unwrap_or(usual), column))
        .partition(|(measure, _)| measure.is_exposure());
    let picked = [pick(deaths, choice.who, &file.key)?, pick(exposures, choice.who, &file.key)?];

    let columns = || picked.iter().flatten().map(|(_, column)| column.index);
    let places = rows.values().flat_map(|&row| columns().map(move |column| (row, column)));
    let mark = DecimalMark::detect(&sheet, places, choice.reading.decimal, &file.key)?;
    let mut faults = Faults::new(&sheet);
    let [deaths, exposures] = picked.map(|picked| {
        let (measure, column) = picked?;
        let name = debug(&column.name);
        file.read_as.push(match measure {
            Measure::Deaths => msg!("read-deaths", name),
            Measure::Rates => msg!("read-death-rates", name),
            Measure::Exposure | Measure::Population => msg!("read-exposures", name),
            Measure::InitialExposure => msg!("read-initial-exposures", name),
        });
        if measure == Measure::Population {
            file.note(msg!("deaths-population-as-exposure"));
        }
        let values = values(&sheet, &rows, column, mark, &mut faults);
        Some(Figures { measure, values, country: header.country() })
    });
    faults.finish()?;
    file.read_as.push(mark.name());
    Ok(Found { deaths, exposures })
}

/// The cells that both have.
pub fn paired(deaths: &Figures, exposures: &Figures) -> Result<Observations> {
    if let (Some(first), Some(second)) = (&deaths.country, &exposures.country)
        && fold(first) != fold(second)
    {
        return refuse(msg!("deaths-two-countries", first, second));
    }
    let are_rates = deaths.measure == Measure::Rates;
    let is_initial = exposures.measure == Measure::InitialExposure;
    if are_rates && is_initial {
        return refuse(msg!("deaths-rates-of-initial"));
    }
    let count = |(place, &figure): (&(u32, i32), &f64)| {
        let exposure = *exposures.values.get(place)?;
        let deaths = if are_rates { figure * exposure } else { figure };
        let exposure = if is_initial { exposure - deaths / 2.0 } else { exposure };
        Some((*place, Count { deaths, exposure }))
    };
    let observed: Observations = deaths.values.iter().filter_map(count).collect();
    let are_too_many = observed.values().filter(|count| count.deaths >= count.exposure).count();
    let exposed = observed.values().filter(|count| count.exposure > 0.0).count();
    if exposed > 0 && 10 * are_too_many > 9 * observed.len() {
        return refuse(msg!("deaths-above-exposures"));
    }
    Ok(observed)
}
