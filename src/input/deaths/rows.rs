//! The rows of a table of deaths or exposures: whose they are, and of which age and year.

use std::collections::{BTreeMap, BTreeSet};

use super::series::DeathSeries;
use super::vocabulary::PLACE;
use super::{DeathsChoice, Who};
use crate::error::{Result, refuse};
use crate::input::by_age::age::{age, check_single, is_open};
use crate::input::faults::Faults;
use crate::input::rows::{distinct, is_unlabelled};
use crate::input::sex::{BOTH_SEXES, SexCode, m_among};
use crate::input::sheet::Sheet;
use crate::input::text::{fold, header_name, is_one_of, listed, quoted};
use crate::input::{InputFile, number};
use crate::limits;
use crate::messages::{debug, msg};

/// So few reach this age that an open group from it on is fitted as the one age.
const OPEN_AGE_THAT_IS_ONE: u32 = 110;

/// The cells of one series that are wanted.
pub struct DeathRows {
    /// Each age and year's row and column.
    pub cells: BTreeMap<(u32, i32), (usize, usize)>,
    /// Whose they are, by a column of sexes, and whether it has others too.
    pub who: Option<Who>,
    pub has_others: bool,
    /// Where they lived, by a column such as `country`.
    pub place: Option<String>,
}

/// Sweden's deaths begin in 1751, before any year that a study can start in.
fn year(text: &str) -> Option<i32> {
    let early = number::whole(text).filter(|year| (1500..1800).contains(year));
    number::year(text).or(early.map(|year| year as i32))
}

/// Keeps those of `rows` that are of the sex `wanted`, and returns whose they are.
fn keep_one_sex(
    file: &mut InputFile,
    sheet: &Sheet,
    column: usize,
    all: &[&str],
    rows: &mut Vec<usize>,
    wanted: Option<Who>,
) -> Result<Option<Who>> {
    let codes: Vec<SexCode> = all.iter().copied().filter_map(SexCode::parse).collect();
    let who = |label: &str| match SexCode::parse(label) {
        Some(code) => code.sex(m_among(&codes)).map(Who::One),
        None => is_one_of(&fold(label), BOTH_SEXES).then_some(Who::Total),
    };
    let labels = distinct(sheet, rows, column);
    let kept: Vec<&str> = match (wanted, &labels[..]) {
        (_, []) => return Ok(None),
        (_, [only]) if wanted.is_none() || who(only).is_none() => return Ok(who(only)),
        (None, _) => return refuse(msg!("deaths-which-sex", all = listed(&labels))),
        (Some(_), _) => labels.iter().copied().filter(|label| who(label) == wanted).collect(),
    };
    if kept.is_empty() {
        return refuse(msg!("deaths-no-such-sex", all = listed(&labels), key = file.key));
    }
    file.say_once(msg!("read-rows-of", name = debug(&kept[0])));
    rows.retain(|&row| {
        kept.contains(&sheet.text(row, column)) || is_unlabelled(sheet, row, column)
    });
    Ok(wanted)
}

fn cells(
    file: &mut InputFile,
    series: &DeathSeries,
    rows: &[usize],
    choice: &DeathsChoice,
) -> Result<BTreeMap<(u32, i32), (usize, usize)>> {
    let block = series.table.block;
    let sheet = block.sheet;
    let years = series.table.year.map(|column| column.index);
    let mut faults = Faults::new(sheet);
    let mut ages = BTreeSet::new();
    let mut open_groups = BTreeSet::new();
    let mut cells = BTreeMap::new();
    for &row in rows {
        let label = sheet.text(row, block.age_column);
        let mut bad = |column: usize, cause| {
            faults.add::<()>((row, column), sheet.text(block.top, column), cause);
        };
        let Some(age) = age(label).filter(|&age| age <= limits::AGE) else {
            bad(block.age_column, msg!("cell-not-a-single-age"));
            continue;
        };
        ages.insert(age);
        for column in &series.columns {
            let year = match years.map(|years| (years, sheet.text(row, years))) {
                // When a territory changes, `2017-` is the population before and `2017+` after.
                Some((_, text)) if text.strip_suffix('-').and_then(year).is_some() => None,
                Some((years, text)) => year(text).or_else(|| {
                    bad(years, msg!("cell-not-a-single-year"));
                    None
                }),
                None => column.year,
            };
            let Some(year) = year.filter(|&year| choice.wants(age, year)) else { continue };
            if is_open(label) && age < OPEN_AGE_THAT_IS_ONE {
                open_groups.insert(label);
            } else if let Some((first, _)) = cells.insert((age, year), (row, column.index)) {
                let [first, line] = [first, row].map(|row| sheet.line(row));
                return refuse(msg!("deaths-cell-twice", age, year, first, line, key = file.key));
            }
        }
    }
    faults.finish()?;
    check_single(ages.into_iter())?;
    for label in open_groups {
        file.note(msg!("deaths-open-group", label = quoted(label)));
    }
    Ok(cells)
}

pub fn read(
    file: &mut InputFile,
    series: &DeathSeries,
    choice: &DeathsChoice,
) -> Result<DeathRows> {
    let block = series.table.block;
    let sheet = block.sheet;
    let mut rows =
        choice.reading.pick_rows(sheet, &block.headers(), block.rows.clone(), &file.key)?;
    let (mut who, mut has_others) = (None, false);
    if let Some(column) = series.table.sex.map(|column| column.index) {
        let all = distinct(sheet, &block.rows, column);
        who = keep_one_sex(file, sheet, column, &all, &mut rows, choice.who)?;
        has_others = all.len() > 1;
    }
    file.note_hidden(sheet, rows.iter().copied());
    let places = block.columns.iter().find(|column| is_one_of(&header_name(&column.header), PLACE));
    let place = places.zip(rows.first()).map(|(column, &row)| sheet.text(row, column.index).into());
    Ok(DeathRows { cells: cells(file, series, &rows, choice)?, who, has_others, place })
}
