//! The rows of a table of deaths or exposures: whose they are, and of which age and year.

use std::collections::BTreeMap;

use super::header::Header;
use super::vocabulary::BOTH_SEXES;
use super::{Choice, Who};
use crate::error::{Result, refuse};
use crate::input::faults::Faults;
use crate::input::life_table::age::{age, is_like_age};
use crate::input::rows::distinct;
use crate::input::sex::{SexCode, m_among};
use crate::input::sheet::Sheet;
use crate::input::text::{fold, is_one_of, listed};
use crate::input::{InputFile, number};
use crate::limits;
use crate::messages::{debug, msg};

/// Each row by its age and year.
pub type Rows = BTreeMap<(u32, i32), usize>;

/// Sweden's deaths begin in 1751, before any year that a study can start in.
fn year(text: &str) -> Option<i32> {
    let early = number::whole(text).filter(|year| (1500..1800).contains(year));
    number::year(text).or(early.map(|year| year as i32))
}

/// Those of `rows` that are of the sex wanted, where a column gives each row's.
fn of_one_sex(
    file: &mut InputFile,
    sheet: &Sheet,
    column: usize,
    mut rows: Vec<usize>,
    wanted: Option<Who>,
) -> Result<Vec<usize>> {
    let labels = distinct(sheet, &rows, column);
    let codes: Vec<SexCode> = labels.iter().copied().filter_map(SexCode::parse).collect();
    let who = |label: &str| match SexCode::parse(label) {
        Some(code) => code.sex(m_among(&codes)).map(Who::One),
        None => is_one_of(&fold(label), BOTH_SEXES).then_some(Who::Total),
    };
    let kept: Vec<&str> = match (wanted, &labels[..]) {
        (None, [] | [_]) => return Ok(rows),
        (Some(_), [only]) if who(only).is_none() => return Ok(rows),
        (None, _) => return refuse(msg!("deaths-which-sex", all = listed(&labels))),
        (Some(_), _) => labels.iter().copied().filter(|label| who(label) == wanted).collect(),
    };
    if kept.is_empty() {
        let key = &file.key;
        return refuse(msg!("deaths-no-such-sex", all = listed(&labels), key));
    }
    let name = debug(&kept[0]);
    file.read_as.push(msg!("read-rows-of", name));
    rows.retain(|&row| kept.contains(&sheet.text(row, column)));
    Ok(rows)
}

pub fn read(file: &mut InputFile, sheet: &Sheet, header: &Header, choice: &Choice) -> Result<Rows> {
    let has_labels = |&row: &usize| {
        sheet.text(row, header.year).starts_with(|c: char| c.is_ascii_digit())
            || is_like_age(sheet.text(row, header.age))
    };
    // Notes may follow the last row of figures.
    let last = (header.row + 1..sheet.rows()).rfind(has_labels).unwrap_or(header.row);
    let headers: Vec<(usize, &str)> = sheet.filled(header.row).collect();
    let all = (header.row + 1..=last).collect();
    let mut rows = choice.reading.pick_rows(sheet, &headers, all, &file.key)?;
    if let Some(column) = header.sex {
        rows = of_one_sex(file, sheet, column, rows, choice.who)?;
    }
    file.note_hidden(sheet, rows.iter().copied());

    let mut faults = Faults::new(sheet);
    let mut found = Rows::new();
    for row in rows {
        let mut bad = |column: usize, cause| {
            faults.add::<()>((row, column), sheet.text(header.row, column), cause);
        };
        let age = age(sheet.text(row, header.age)).filter(|&age| age <= limits::AGE);
        match (age, year(sheet.text(row, header.year))) {
            (None, _) => bad(header.age, msg!("cell-not-a-single-age")),
            (_, None) => bad(header.year, msg!("cell-not-a-single-year")),
            (Some(age), Some(year)) if choice.wants(age, year) => {
                if let Some(first) = found.insert((age, year), row) {
                    let [first, line] = [first, row].map(|row| sheet.line(row));
                    return refuse(msg!(
                        "deaths-cell-twice",
                        age,
                        year,
                        first,
                        line,
                        key = file.key
                    ));
                }
            }
            _ => {}
        }
    }
    faults.finish().map(|()| found)
}
