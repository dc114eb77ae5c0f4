//! Reading deaths and exposures by age and year: the Human Mortality Database's files, long tables,
//! or matrices with a column for each year.

mod choose;
mod figures;
mod pairing;
mod rows;
mod series;
mod vocabulary;

use std::ops::RangeInclusive;

pub use figures::DeathFigures;
pub use pairing::{Paired, paired};

use self::series::{DeathSeries, DeathsTable};
use super::text::{listed, words};
use super::{InputFile, Reading, by_age};
use crate::error::{Failure, Result, refuse};
use crate::messages::msg;
use crate::mortality::Sex;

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

    pub fn name(self) -> &'static str {
        if let Self::One(sex) = self { sex.name() } else { "total" }
    }
}

/// Of two that would do, the earlier is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum DeathsMeasure {
    Deaths,
    /// Central death rates, m.
    Rates,
    /// Of dying within the year, q.
    Probabilities,
    /// Central, in years lived.
    Exposure,
    InitialExposure,
    /// It stands in for the central exposure.
    Population,
}

/// What the `columns` key may name: each [`DeathsMeasure`] in order, and the labels.
pub const FIELDS: [&str; 9] = [
    "deaths",
    "rates",
    "probabilities",
    "exposure",
    "initial_exposure",
    "population",
    "year",
    "age",
    "sex",
];

impl DeathsMeasure {
    const OF_DEATHS: [Self; 3] = [Self::Deaths, Self::Rates, Self::Probabilities];
    const OF_EXPOSURE: [Self; 3] = [Self::Exposure, Self::InitialExposure, Self::Population];

    fn is_exposure(self) -> bool {
        self >= Self::Exposure
    }

    fn field(self) -> &'static str {
        FIELDS[self as usize]
    }

    /// Its field in the `unit` key.
    fn unit_field(self) -> &'static str {
        match self {
            Self::Deaths => "deaths",
            Self::Rates | Self::Probabilities => "rates",
            _ => "exposure",
        }
    }

    /// What every figure is below.
    fn most(self) -> f64 {
        if self == Self::Probabilities { 1.0_f64.next_up() } else { 1e12 }
    }
}

/// What to take from a file.
#[derive(Clone)]
pub struct DeathsChoice {
    pub reading: Reading,
    pub who: Option<Who>,
    /// Whose its figures are by its `sex` key, for a file that does not say.
    pub stated: Option<Who>,
    pub ages: RangeInclusive<u32>,
    pub years: RangeInclusive<i32>,
}

impl DeathsChoice {
    fn wants(&self, age: u32, year: i32) -> bool {
        self.ages.contains(&age) && self.years.contains(&year)
    }
}

/// The two things that a fit needs, or why the file has none. Either may come from another file.
pub struct Found {
    pub deaths: Result<DeathFigures>,
    pub exposures: Result<DeathFigures>,
}

/// A table's series, with what its title and the file's role say of those whose headers do not.
fn series_of<'a>(
    table: &'a DeathsTable,
    choice: &DeathsChoice,
    untitled: DeathsMeasure,
) -> (Vec<DeathSeries<'a>>, bool) {
    let mut all = table.series();
    all.retain(|series| !choice.reading.accounts_for(&series.columns[0].header));
    let is_life_table = table.is_life_table(&all);
    for series in &mut all {
        let column = series.columns[0];
        let is_symbol =
            words(&column.header).split(' ').any(|word| ["d", "dx", "e", "ex"].contains(&word));
        // A header such as `Male` or `2019` leaves the measure to the title.
        let is_bare = series.left_over.is_none() && (series.who.is_some() || table.year.is_none());
        series.measure = match series.measure {
            _ if is_life_table && is_symbol => None,
            None if is_bare => Some(table.titled().unwrap_or(untitled)),
            own => own,
        };
        series.who = series.who.or(table.who().filter(|_| table.sex.is_none()));
    }
    (all, is_life_table)
}

/// `untitled` is what a column holds if neither its header nor the file's title says.
pub fn read(file: &mut InputFile, choice: &DeathsChoice, untitled: DeathsMeasure) -> Result<Found> {
    let key = &file.key.clone();
    let mut sheets = file.sheets(&choice.reading, &|_| true)?;
    let blocks = by_age::tables(&mut sheets, choice.reading.column("age"))?;
    let Some(first) = blocks.first() else {
        return refuse(msg!("deaths-no-column", field = "age", key));
    };
    let tables = Vec::from_iter(
        blocks.iter().map(|block| DeathsTable::new(block, &blocks, &choice.reading)),
    );
    // Where blocks for each sex are stacked, only the first may say what they all hold.
    let of_sheet = |table: &DeathsTable| {
        let first = tables.iter().find(|first| std::ptr::eq(first.block.sheet, table.block.sheet));
        first.and_then(DeathsTable::titled).unwrap_or(untitled)
    };
    let (all, life_tables): (Vec<_>, Vec<bool>) =
        tables.iter().map(|table| series_of(table, choice, of_sheet(table))).unzip();
    let all: Vec<DeathSeries> = all.concat();
    let lacks = |field: &str| {
        let all = listed(&Vec::from_iter(first.headers().iter().map(|header| header.1)));
        Failure::input(msg!("deaths-no-column", field, key).above(msg!("deaths-has-columns", all)))
    };
    if all.is_empty() && tables[0].year.is_none() {
        return Err(lacks("year"));
    }

    let mut take = |measures: [DeathsMeasure; 3]| -> Result<Result<DeathFigures>> {
        let (series, has_others) = match choose::pick(&all, &measures, choice, key) {
            Ok(Some(picked)) => picked,
            Ok(None) if life_tables.contains(&true) => {
                return Ok(refuse(msg!("deaths-life-table")));
            }
            Ok(None) => return Ok(Err(lacks(measures[0].field()))),
            Err(failure) => return Ok(Err(failure)),
        };
        if series.table.block.is_by_cohort() {
            return refuse(msg!("deaths-by-cohort"));
        }
        let name = &series.table.block.sheet.name;
        if !name.is_empty() {
            file.say_once(msg!("read-sheet", name));
        }
        let is_unused = |other: &&DeathSeries| {
            std::ptr::eq(other.table, series.table)
                && (other.measure.is_none() || other.left_over.is_some())
                && choice.reading.columns.iter().all(|given| !other.columns[0].is_named(&given.1))
        };
        file.note_unused(&Vec::from_iter(
            all.iter().filter(is_unused).map(|other| other.name.clone()),
        ));
        figures::read(file, &series, has_others, choice).map(Ok)
    };
    let deaths = take(DeathsMeasure::OF_DEATHS)?;
    let exposures = take(DeathsMeasure::OF_EXPOSURE)?;
    let named =
        |figures: Result<DeathFigures>| figures.map_err(|failure| failure.within(&file.name));
    Ok(Found { deaths: named(deaths), exposures: named(exposures) })
}
