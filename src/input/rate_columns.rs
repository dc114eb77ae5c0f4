//! Finding the tables by age in a sheet: side by side, stacked, or under mort.soa.org's preamble.

use std::ops::Range;

use super::number;
use super::sheet::Sheet;
use super::text::{fold, has_word, header_name, quoted};
use crate::error::{Result, refuse};
use crate::mortality::Sex;

const AGE_HEADERS: [&str; 10] =
    ["age", "ages", "edad", "edades", "x", "agex", "edadx", "attainedage", "ageyears", "rowcolumn"];

/// A header may be stacked over this many rows.
const HEADER_ROWS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Content {
    Deaths,
    Survivors,
    Improvement,
    /// One calendar year of an improvement scale.
    Year(i32),
    Other,
}

#[derive(Clone, Debug)]
pub struct Column {
    pub index: usize,
    pub header: String,
    pub content: Content,
}

/// One table: a column of ages and the columns beside it.
pub struct Block<'a> {
    pub sheet: &'a Sheet,
    pub title: String,
    pub age_column: usize,
    pub rows: Range<usize>,
    pub columns: Vec<Column>,
    /// The select part of a select-and-ultimate table, by duration.
    pub is_select: bool,
    /// A power of ten that mort.soa.org says the values carry.
    pub scaling: Option<String>,
}

/// An age, where the last may be written `110+`.
pub fn age(text: &str) -> Option<u32> {
    number::whole(text.trim_end_matches(['+', '*', ' ']))
}

/// The sex that a header or title names, if it names just one.
pub fn sex_named(text: &str) -> Option<Sex> {
    let text = fold(text);
    let male = has_word(&text, &["male", "males", "men", "hombre", "hombres", "masculino"]);
    let female = has_word(&text, &["female", "females", "women", "mujer", "mujeres", "femenino"]);
    (male != female).then_some(if male { Sex::Male } else { Sex::Female })
}

fn names_improvement(folded: &str) -> bool {
    let words =
        ["aa", "aax", "improvement", "improvements", "mejoramiento", "mejora", "projection"];
    has_word(folded, &words)
}

fn content(header: &str, own_line: &str) -> Content {
    let folded = fold(header);
    let deaths =
        ["q", "qx", "1000qx", "1000q", "mortality", "mortalidad", "probability", "probabilidad"];
    let first = folded.split(' ').next().unwrap_or("");
    match number::year(own_line) {
        _ if ["q", "qx"].contains(&first) => Content::Deaths,
        Some(year) => Content::Year(year),
        None if names_improvement(&folded) || first == "factor" => Content::Improvement,
        // Central death rates, counts and expectations stand beside q in published life tables.
        None if has_word(&folded, &["m", "mx", "central", "px", "survival", "supervivencia"]) => {
            Content::Other
        }
        None if has_word(&folded, &deaths) => Content::Deaths,
        None if header.starts_with("Lx") || header.starts_with("L(") => Content::Other,
        None if has_word(
            &folded,
            &["l", "lx", "survivors", "sobrevivientes", "supervivientes"],
        ) =>
        {
            Content::Survivors
        }
        None if ["rate", "tasa"].contains(&folded.as_str()) => Content::Deaths,
        None if sex_named(header).is_some() && !folded.contains(' ') => Content::Deaths,
        None => Content::Other,
    }
}

/// The value of the nearest preamble line above `row` whose label ends with `label`.
fn preamble<'a>(sheet: &'a Sheet, row: usize, label: &str, column: usize) -> Option<&'a str> {
    let mut above = (0..row).rev().take(2000);
    above.find(|&r| fold(sheet.text(r, 0)).ends_with(label)).map(|r| sheet.text(r, column))
}

fn block(sheet: &Sheet, top: usize, columns: Range<usize>) -> Option<Block<'_>> {
    let age_column = columns.start;
    let is_age = |row: usize| age(sheet.text(row, age_column)).is_some();
    let is_group =
        |row: usize| sheet.text(row, age_column).starts_with(|c: char| c.is_ascii_digit());
    let first = (top + 1..sheet.rows().min(top + HEADER_ROWS + 1)).find(|&row| is_group(row))?;
    // It runs to its last age before the next table, so a bad row in between is seen as one.
    let starts_table = |row: &usize| {
        let name = header_name(sheet.text(*row, age_column));
        AGE_HEADERS.contains(&name.as_str()) || name == "table"
    };
    let next = (first..sheet.rows()).find(starts_table).unwrap_or(sheet.rows());
    let has_value =
        |row: usize| sheet.text(row, age_column + 1).starts_with(|c: char| c.is_ascii_digit());
    let last = (first..next).rev().find(|&row| is_age(row) || (is_group(row) && has_value(row)))?;

    let is_soa = header_name(sheet.text(top, age_column)) == "rowcolumn";
    let soa = |label, column| preamble(sheet, top, label, column).filter(|_| is_soa);
    let title = soa("table name", 1).map(String::from).unwrap_or_else(|| {
        let above = (top.saturating_sub(3)..top).filter(|&row| !is_age(row));
        let cells =
            above.flat_map(|row| sheet.filled(row).filter(|cell| columns.contains(&cell.0)));
        cells.map(|cell| cell.1).collect::<Vec<_>>().join(" ")
    });
    let is_scale = soa("content type", 1).is_some_and(|text| names_improvement(&fold(text)));
    let column = |index: usize| {
        let lines: Vec<&str> =
            (top..first).map(|r| sheet.text(r, index)).filter(|t| !t.is_empty()).collect();
        let numbered = lines.iter().rfind(|line| number::year(line).is_some()).or(lines.last())?;
        let content = match content(&lines.join(" "), numbered) {
            Content::Other if number::whole(numbered).is_none() => Content::Other,
            Content::Other if is_soa && is_scale => Content::Improvement,
            Content::Other if is_soa => Content::Deaths,
            content => content,
        };
        Some(Column { index, header: lines.join(" "), content })
    };
    let found: Vec<Column> = columns.skip(1).filter_map(column).collect();
    let by_duration = found.iter().filter(|c| c.content == Content::Deaths).count() > 1;
    Some(Block {
        sheet,
        title,
        age_column,
        rows: first..last + 1,
        is_select: is_soa && by_duration,
        scaling: soa("scaling factor", 1)
            .filter(|s| age(s).is_none_or(|n| n != 0) && !s.is_empty())
            .map(Into::into),
        columns: found,
    })
    .filter(|block| !block.columns.is_empty())
}

/// Every table by age in the sheet.
pub fn blocks(sheet: &Sheet) -> Vec<Block<'_>> {
    let age_headers = |row: usize| -> Vec<usize> {
        // mort.soa.org's preamble names its axes, too: `AxisName:`, `Age`.
        let in_preamble = sheet.text(row, 0).contains("->");
        let is_header = |cell: &(usize, &str)| {
            !in_preamble && AGE_HEADERS.contains(&header_name(cell.1).as_str())
        };
        sheet.filled(row).filter(is_header).map(|cell| cell.0).take(200).collect()
    };
    // A life table is short, and a wrong file may be long.
    let headers: Vec<Vec<usize>> = (0..sheet.rows().min(20_000)).map(age_headers).collect();
    let mut found = Vec::new();
    for (row, &start) in headers
        .iter()
        .enumerate()
        .flat_map(|(row, starts)| starts.iter().map(move |start| (row, start)))
    {
        // Tables side by side need not have their headers on one row.
        let near = row.saturating_sub(HEADER_ROWS)..headers.len().min(row + HEADER_ROWS + 1);
        let neighbours =
            || headers[near.clone()].iter().flatten().copied().filter(|&other| other != start);
        let width = (row..row + HEADER_ROWS).map(|row| sheet.width(row)).max().unwrap_or(0);
        let block = block(
            sheet,
            row,
            start..neighbours().filter(|&other| other > start).min().unwrap_or(width),
        );
        found.extend(if start > 0 && neighbours().next().is_none() {
            with_left_columns(sheet, row, start, block)
        } else {
            block
        });
    }
    found
}

/// Adds the columns to the left of a lone age column.
fn with_left_columns<'a>(
    sheet: &'a Sheet,
    top: usize,
    start: usize,
    right: Option<Block<'a>>,
) -> Option<Block<'a>> {
    let left = sheet.filled(top).take_while(|cell| cell.0 < start);
    let left = left.map(|(index, text)| Column {
        index,
        header: text.into(),
        content: content(text, text),
    });
    let last = (top + 1..sheet.rows()).rev().find(|&row| age(sheet.text(row, start)).is_some())?;
    let mut block = right.unwrap_or(Block {
        sheet,
        title: String::new(),
        age_column: start,
        rows: top + 1..last + 1,
        columns: Vec::new(),
        is_select: false,
        scaling: None,
    });
    block.columns.splice(0..0, left);
    Some(block).filter(|block| !block.columns.is_empty())
}

impl Block<'_> {
    pub fn with(&self, content: Content) -> Vec<&Column> {
        self.columns.iter().filter(|column| column.content == content).collect()
    }

    /// The rows in rising order of age, each with its age. Ages must be single and consecutive.
    pub fn ages(&self) -> Result<Vec<(u32, usize)>> {
        let mut ages = Vec::new();
        for row in self.rows.clone() {
            let text = self.sheet.text(row, self.age_column);
            let in_use = |column: &Column| !self.sheet.text(row, column.index).is_empty();
            match age(text) {
                Some(age) => ages.push((age, row)),
                None if text.is_empty() && !self.columns.iter().any(in_use) => {}
                None => {
                    let grouped =
                        text.split(['-', '–', 'a']).filter_map(|part| age(part.trim())).count()
                            == 2;
                    let cause = if grouped {
                        "an age group: this is an abridged table, and single ages are needed"
                    } else {
                        "not an age"
                    };
                    return refuse(format!(
                        "row {}: {} is {cause}",
                        self.sheet.line(row),
                        quoted(text)
                    ));
                }
            }
        }
        ages.sort_unstable();
        let steps = || {
            ages.windows(2)
                .map(|pair| (pair[1].0 - pair[0].0, pair[0].0, self.sheet.line(pair[1].1)))
        };
        if steps().filter(|step| step.0 >= 4).count() >= 2 {
            return refuse(
                "is an abridged table: its ages are several years apart, and single ages are needed",
            );
        }
        match steps().find(|step| step.0 != 1) {
            Some((0, age, line)) => refuse(format!("row {line}: age {age} appears twice")),
            Some((_, age, line)) => {
                refuse(format!("row {line}: age {} is missing before it", age + 1))
            }
            None if ages.last().is_some_and(|last| last.0 <= crate::limits::AGE) => Ok(ages),
            None => refuse(format!("has ages above the limit of {}", crate::limits::AGE)),
        }
    }
}
