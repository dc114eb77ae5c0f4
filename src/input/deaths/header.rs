//! Finding the header of a table of deaths or exposures, and what each of its columns holds.

use super::vocabulary::*;
use super::{Measure, Who};
use crate::error::{Result, refuse};
use crate::input::sex::{FEMALE, MALE, sex_named};
use crate::input::sheet::Sheet;
use crate::input::text::{fold, header_name, is_one_of, mentions, without, words};
use crate::messages::msg;

const TITLE_ROWS: usize = 50;

/// A column of figures.
pub struct Column {
    pub index: usize,
    pub name: String,
    /// `None` where the header names only a sex, as the Human Mortality Database's do.
    pub measure: Option<Measure>,
    pub who: Option<Who>,
}

pub struct Header {
    pub row: usize,
    pub year: usize,
    pub age: usize,
    pub sex: Option<usize>,
    pub figures: Vec<Column>,
    pub unknown: Vec<String>,
    /// The rows above the header.
    pub title: String,
}

fn measure_named(text: &str) -> Option<Measure> {
    let said = words(text);
    if mentions(&said, RATES) || is_one_of(&header_name(text), RATE_HEADERS) {
        Some(Measure::Rates)
    } else if mentions(&said, EXPOSURE) && mentions(&said, INITIAL) {
        Some(Measure::InitialExposure)
    } else if mentions(&said, DEATHS) {
        Some(Measure::Deaths)
    } else if mentions(&said, EXPOSURE) {
        Some(Measure::Exposure)
    } else {
        mentions(&said, POPULATION).then_some(Measure::Population)
    }
}

fn figures(index: usize, name: &str) -> Option<Column> {
    let said = words(name);
    let who = sex_named(name).map(Who::One).or(mentions(&said, BOTH_SEXES).then_some(Who::Total));
    let names_only_who = [MALE, FEMALE, BOTH_SEXES, "sexes, sexos"]
        .iter()
        .fold(said, |rest, list| without(&rest, list))
        .is_empty();
    let measure = measure_named(name);
    let is_known = measure.is_some() || (who.is_some() && names_only_who);
    is_known.then(|| Column { index, name: name.into(), measure, who })
}

impl Header {
    fn in_row(sheet: &Sheet, row: usize) -> Option<Self> {
        let named = |list: &str| {
            sheet.filled(row).find(|cell| is_one_of(&header_name(cell.1), list)).map(|cell| cell.0)
        };
        // R writes its row numbers under `X`, so a header in words comes first.
        let age = named("age, edad").or(named(AGE))?;
        let mut header = Self {
            row,
            year: named(YEAR)?,
            age,
            sex: named(SEX),
            figures: Vec::new(),
            unknown: Vec::new(),
            title: (0..row).map(|above| sheet.joined(above)).collect::<Vec<_>>().join(" "),
        };
        let labels = [Some(header.year), Some(header.age), header.sex];
        for (index, name) in sheet.filled(row).filter(|cell| !labels.contains(&Some(cell.0))) {
            match figures(index, name) {
                Some(column) => header.figures.push(column),
                None => header.unknown.push(name.into()),
            }
        }
        Some(header).filter(|header| !header.figures.is_empty())
    }

    pub fn find(sheet: &Sheet) -> Result<Self> {
        match (0..sheet.rows().min(TITLE_ROWS)).find_map(|row| Self::in_row(sheet, row)) {
            Some(header) if mentions(&words(&header.title), BY_COHORT) => {
                refuse(msg!("deaths-by-cohort"))
            }
            Some(header) => Ok(header),
            None => refuse(msg!("deaths-no-header")),
        }
    }

    /// What the title says that the file holds.
    pub fn titled(&self) -> Option<Measure> {
        // A country's name comes first, and could hold a letter such as D or E.
        measure_named(self.title.split_once(',').map_or(&self.title, |(_, rest)| rest))
    }

    /// The country in the title of one of the Human Mortality Database's files.
    pub fn country(&self) -> Option<String> {
        let (country, _) = self.title.split_once(',')?;
        mentions(&fold(&self.title), "methods protocol").then(|| country.trim().into())
    }
}
