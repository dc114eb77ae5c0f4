//! Finding the tables by age in a sheet: side by side, stacked, or under mort.soa.org's preamble.

use std::ops::Range;

use itertools::Itertools;

use super::age::{age, is_like_age, is_of_no_age};
use super::column::{self, AgeColumn};
use super::vocabulary::{
    AGE_HEADERS, AGE_WORDS, BY_BIRTH, BY_CALENDAR, COHORT, ColumnContent, IMPROVEMENT,
};
use crate::input::number;
use crate::input::sex::sex_named;
use crate::input::sheet::Sheet;
use crate::input::text::{fold, header_name, is_one_of, mentions, words};

/// A header may be stacked over this many rows.
const HEADER_ROWS: usize = 4;
/// A life table is short, and a wrong file may be long or wide.
const SEARCHED_ROWS: usize = 20_000;
const WIDEST: usize = 1_000;
const MOST_TABLES: usize = 1_000;

/// What mort.soa.org says above a table.
#[derive(Clone, Default)]
pub struct Preamble {
    pub content_type: String,
    pub description: String,
    pub axes: Vec<String>,
    /// A power of ten that the values carry.
    pub scaling: Option<String>,
}

/// One table: a column of ages and the columns beside it.
#[derive(Clone)]
pub struct AgeBlock<'a> {
    pub sheet: &'a Sheet,
    pub title: String,
    pub age_column: usize,
    /// The first row of the header, and the last.
    pub top: usize,
    pub header_row: usize,
    pub rows: Vec<usize>,
    pub columns: Vec<AgeColumn>,
    pub preamble: Option<Preamble>,
    /// What its rows have in common, such as `Male` and `PROBDEATH`.
    pub labels: String,
}

/// The nearest preamble row above `top` whose label ends with `label`.
fn labelled(sheet: &Sheet, top: usize, label: &str) -> Option<usize> {
    let is_it =
        |text: &str| !text.starts_with(|c: char| c.is_ascii_digit()) && fold(text).ends_with(label);
    (0..top).rev().take(2000).find(|&row| is_it(sheet.text(row, 0)))
}

impl Preamble {
    fn above(sheet: &Sheet, top: usize) -> Self {
        let value = |label: &str| labelled(sheet, top, label).map_or("", |row| sheet.text(row, 1));
        let axes =
            labelled(sheet, top, "axisname").into_iter().flat_map(|row| sheet.filled(row).skip(1));
        let scaling = value("scaling factor");
        Self {
            content_type: value("content type").into(),
            description: value("table description").into(),
            axes: axes.map(|cell| cell.1.into()).collect(),
            scaling: (!scaling.is_empty() && number::whole(scaling) != Some(0))
                .then(|| scaling.into()),
        }
    }

    pub fn is_scale(&self) -> bool {
        mentions(&words(&self.content_type), IMPROVEMENT)
    }
}

/// Where a table is: its age header, and the columns that are its own.
struct BlockPlace {
    top: usize,
    age_column: usize,
    columns: Range<usize>,
    /// The row of the next age header under it.
    end: usize,
}

fn title(sheet: &Sheet, place: &BlockPlace) -> String {
    let above = place.top.saturating_sub(3)..place.top;
    let rows = above.filter(|&row| age(sheet.text(row, place.age_column)).is_none());
    let cells =
        rows.flat_map(|row| sheet.filled(row).filter(|cell| place.columns.contains(&cell.0)));
    cells.map(|cell| cell.1).collect::<Vec<_>>().join(" ")
}

fn block<'a>(sheet: &'a Sheet, place: &BlockPlace) -> Option<AgeBlock<'a>> {
    let &BlockPlace { top, age_column, end, .. } = place;
    let label = |row: usize| sheet.text(row, age_column);
    let has_figure =
        |row: usize| (0..sheet.width(row)).any(|c| number::is_number(sheet.cell(row, c)));
    let is_total = |row: usize| is_of_no_age(label(row)) && has_figure(row);
    let first = (top + 1..end.min(top + HEADER_ROWS + 1))
        .find(|&row| is_like_age(label(row)) || is_total(row))?;
    let width = (top..first).map(|row| sheet.width(row)).max()?.min(place.columns.start + WIDEST);
    let mut places: Vec<usize> = (place.columns.start..place.columns.end.min(width)).collect();
    places.retain(|&column| column != age_column);

    let is_soa = header_name(label(top)) == "rowcolumn";
    // The row above heads groups of columns if it has several cells over them. Else it is a title.
    let heads_groups = |&row: &usize| {
        let cells = places
            .iter()
            .filter(|&&column| column > age_column && !sheet.text(row, column).is_empty());
        !is_soa && age(label(row)).is_none() && cells.count() > 1
    };
    // Higher up, only a row of sexes does, and only if it starts over the first column.
    let heads_sexes = |&row: &usize| {
        let beside = places.iter().filter(|&&column| column > age_column);
        let mut sexes = beside.map(|&column| sex_named(sheet.text(row, column)));
        sexes.next().flatten().is_some() && sexes.any(|sex| sex.is_some())
    };
    let next_above = top.checked_sub(1).filter(heads_groups);
    let over = next_above.and_then(|row| row.checked_sub(1)).filter(heads_sexes).or(next_above);
    let mut columns = column::read(sheet, over, top..first, &places);
    // It runs to its last age before the next table, so a bad row in between is seen as one.
    let end = (first..end).find(|&row| label(row).starts_with("Table #")).unwrap_or(end);
    let has_value = |row: usize| {
        columns.iter().any(|c| sheet.text(row, c.index).starts_with(|c: char| c.is_ascii_digit()))
    };
    let is_row = |&row: &usize| {
        number::whole(label(row)).is_some()
            || (is_like_age(label(row)) && has_value(row))
            || sheet.is_unsplit(row)
    };
    let last = (first..end).rev().find(is_row)?;
    let in_use = |&row: &usize| {
        !label(row).is_empty() || columns.iter().any(|c| !sheet.text(row, c.index).is_empty())
    };
    let rows = (first..=last).filter(|row| in_use(row) && !is_of_no_age(label(*row))).collect();

    let preamble = is_soa.then(|| Preamble::above(sheet, top));
    if let Some(preamble) = &preamble {
        for column in columns.iter_mut().filter(|column| column.content != ColumnContent::ByYear) {
            column.content = if preamble.is_scale() {
                ColumnContent::Improvement
            } else {
                ColumnContent::Unnamed
            };
        }
    }
    let named = is_soa.then(|| labelled(sheet, top, "table name")).flatten();
    Some(AgeBlock {
        sheet,
        title: named.map_or_else(|| title(sheet, place), |row| sheet.text(row, 1).into()),
        age_column,
        top,
        header_row: first - 1,
        rows,
        columns,
        preamble,
        labels: String::new(),
    })
    .filter(|block| !block.columns.is_empty() && !block.rows.is_empty())
}

/// The row and column of each age header. `x` under or beside `Age` is the same header.
fn age_headers(sheet: &Sheet, is_header: &dyn Fn(&str) -> bool) -> Vec<(usize, usize)> {
    let mut found: Vec<(usize, usize)> = Vec::new();
    // mort.soa.org's preamble names its axes, too: `AxisName:`, `Age`.
    for row in
        (0..sheet.rows().min(SEARCHED_ROWS)).filter(|&row| !sheet.text(row, 0).contains("->"))
    {
        let cells =
            sheet.filled(row).take(WIDEST).filter(|cell| cell.1.contains(char::is_alphabetic));
        let mut headers: Vec<(usize, &str)> = cells.filter(|cell| is_header(cell.1)).collect();
        // R heads its row numbers `X`, and publishers put an x for a figure that they withhold.
        let has_age = |&(_, left): &(usize, usize)| age(sheet.text(row, left)).is_some();
        if headers.iter().any(|header| header.1.len() > 1) || found.iter().any(has_age) {
            headers.retain(|header| header.1.len() > 1);
        }
        for (column, _) in headers {
            let continues = |&(top, left): &(usize, usize)| {
                let is_under = left == column
                    && row - top < HEADER_ROWS
                    && (top + 1..row).all(|between| !is_like_age(sheet.text(between, column)));
                is_under || (top == row && left + 1 == column)
            };
            if found.len() < MOST_TABLES && !found.iter().any(continues) {
                found.push((row, column));
            }
        }
    }
    found
}

/// A blank corner with headers to its right and rising ages under it.
fn bare_corner(sheet: &Sheet) -> Option<(usize, usize)> {
    (0..sheet.rows().min(200)).find_map(|row| {
        let column = sheet.filled(row).next()?.0.checked_sub(1)?;
        let ages: Vec<u32> =
            (row + 1..=row + 3).map_while(|row| age(sheet.text(row, column))).collect();
        let rises =
            ages.len() == 3 && ages.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]));
        // Rows that a data frame numbered from 0 or 1 would pass for ages.
        let has_years = sheet.filled(row).all(|cell| number::year(cell.1).is_some());
        (rises && (ages[0] > 1 || has_years)).then_some((row, column))
    })
}

fn under<'a>(sheet: &'a Sheet, headers: &[(usize, usize)]) -> Vec<AgeBlock<'a>> {
    let place = |&(top, age_column): &(usize, usize)| {
        // Tables side by side need not have their headers on one row.
        let beside = headers
            .iter()
            .filter(|other| other.0.abs_diff(top) <= HEADER_ROWS && other.1 != age_column);
        let start = if beside.clone().next().is_none() { 0 } else { age_column };
        let right = beside.map(|other| other.1).filter(|&column| column > age_column).min();
        let next = headers.iter().find(|other| other.1 == age_column && other.0 > top);
        BlockPlace {
            top,
            age_column,
            columns: start..right.unwrap_or(usize::MAX),
            end: next.map_or(sheet.rows(), |next| next.0),
        }
    };
    headers.iter().filter_map(|header| block(sheet, &place(header))).collect()
}

/// Every table by age in the sheets. The age header is `given`, or else the surest that any has.
pub fn find<'a>(sheets: &'a [Sheet], given: Option<&str>) -> Vec<AgeBlock<'a>> {
    let headed = |is_header: &dyn Fn(&str) -> bool| -> Vec<AgeBlock<'a>> {
        sheets.iter().flat_map(|sheet| under(sheet, &age_headers(sheet, is_header))).collect()
    };
    if let Some(given) = given {
        return headed(&|text| fold(text) == fold(given));
    }
    let mut found = headed(&|text| is_one_of(&header_name(text), AGE_HEADERS));
    if found.is_empty() {
        found = headed(&|text| {
            let text = words(text);
            mentions(&text, AGE_WORDS) && text.split(' ').count() <= 4 && age(&text).is_none()
        });
    }
    if found.is_empty() {
        found =
            sheets.iter().flat_map(|sheet| under(sheet, bare_corner(sheet).as_slice())).collect();
    }
    found
}

impl AgeBlock<'_> {
    pub fn with(&self, contents: &[ColumnContent]) -> Vec<&AgeColumn> {
        self.columns.iter().filter(|column| contents.contains(&column.content)).collect()
    }

    /// Its title, with what sets it apart from the other parts of its file.
    pub fn full_title(&self) -> String {
        match &self.preamble {
            Some(Preamble { description, .. }) if description.starts_with(&self.title) => {
                description.clone()
            }
            Some(Preamble { description, .. }) if !description.is_empty() => {
                format!("{}: {description}", self.title)
            }
            _ => self.title.clone(),
        }
    }

    /// Each column's place, under each name that a key may give it.
    pub fn headers(&self) -> Vec<(usize, &str)> {
        let ages = (self.age_column, self.sheet.text(self.top, self.age_column));
        let others =
            self.columns.iter().flat_map(|c| [(c.index, &*c.label), (c.index, &*c.header)]);
        others.chain([ages]).dedup().collect()
    }

    /// Whether its years are years of birth.
    pub fn is_by_cohort(&self) -> bool {
        let above = self.columns.iter().map(|column| column.above.as_str());
        let said = words(
            &above.chain([self.title.as_str(), &self.sheet.name]).collect::<Vec<_>>().join(" "),
        );
        mentions(&said, BY_BIRTH) || (mentions(&said, COHORT) && !mentions(&said, BY_CALENDAR))
    }

    pub fn has_numbers(&self, column: &AgeColumn) -> bool {
        self.rows.iter().any(|&row| number::is_number(self.sheet.cell(row, column.index)))
    }
}
