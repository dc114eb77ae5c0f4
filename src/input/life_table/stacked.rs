//! Tables stacked under one header, with a column that says each row's year, sex or measure.

use std::collections::BTreeMap;

use super::{TableChoice, TableYear};
use crate::error::{Result, refuse};
use crate::input::by_age::AgeBlock;
use crate::input::by_age::age::{age, is_open};
use crate::input::by_age::vocabulary::{ColumnContent, PHRASES};
use crate::input::by_age::{AgeColumn, mentioned};
use crate::input::rows::distinct;
use crate::input::sex::{SexCode, m_among};
use crate::input::text::{listed, quoted, words};
use crate::input::{InputFile, number};
use crate::messages::{Message, debug, msg};
use crate::mortality::Sex;

/// The sex of each of a column's different labels.
fn sexes(labels: &[&str]) -> Vec<Option<Sex>> {
    let codes: Vec<SexCode> = labels.iter().copied().filter_map(SexCode::parse).collect();
    labels.iter().map(|label| SexCode::parse(label)?.sex(m_among(&codes))).collect()
}

impl<'a> AgeBlock<'a> {
    /// Each row's label in a column. A blank one repeats the one above, as in a pivot table.
    fn labels_in(&self, column: &AgeColumn) -> Vec<&'a str> {
        let mut last = "";
        let label = |&row: &usize| {
            last = Some(self.sheet.text(row, column.index))
                .filter(|text| !text.is_empty())
                .unwrap_or(last);
            last
        };
        self.rows.iter().map(label).collect()
    }

    fn keep(&mut self, file: &mut InputFile, column: &AgeColumn, label: &str) {
        let mut labels = self.labels_in(column).into_iter();
        self.rows.retain(|_| labels.next() == Some(label));
        file.read_as.push(msg!(
            "read-rows-where",
            column = debug(&column.label),
            value = debug(&label)
        ));
    }

    /// The first two rows with one age, and one label in any column of `years`, by their places.
    fn repeated_age(&self, years: Option<&AgeColumn>) -> Option<[usize; 2]> {
        let years = years.map(|column| self.labels_in(column)).unwrap_or_default();
        let mut seen = BTreeMap::new();
        self.rows.iter().enumerate().find_map(|(place, &row)| {
            let label = self.sheet.text(row, self.age_column);
            Some([seen.insert((age(label)?, is_open(label), years.get(place)), place)?, place])
        })
    }

    /// Turns each column of figures into one for each year's rows, as if the years stood side by side.
    fn spread_years(&mut self, years: &AgeColumn) -> Result<()> {
        let mut by_year = BTreeMap::<i32, Vec<usize>>::new();
        for (label, &row) in self.labels_in(years).into_iter().zip(&self.rows) {
            let Some(year) = number::year(label) else {
                let (line, cause) = (self.sheet.line(row), msg!("cell-not-a-single-year"));
                return refuse(msg!("file-bad-label", line, text = quoted(label), cause));
            };
            by_year.entry(year).or_default().push(row);
        }
        let for_each_year = |column: &AgeColumn| match self.is_label(column) {
            true => vec![column.clone()],
            false => Vec::from_iter(by_year.iter().map(|(&year, rows)| AgeColumn {
                year: Some(year),
                rows: Some(rows.clone()),
                ..column.clone()
            })),
        };
        self.columns = self.columns.iter().flat_map(for_each_year).collect();
        Ok(())
    }

    fn is_label(&self, column: &AgeColumn) -> bool {
        match column.content {
            ColumnContent::SexLabel | ColumnContent::YearLabel => true,
            _ => !self.has_numbers(column),
        }
    }
}

/// The one label that the scenario wants without saying so: its sex, or the measure q.
fn evident<'a>(column: &AgeColumn, labels: &[&'a str], sex: Option<Sex>) -> Option<&'a str> {
    let sexes = sexes(labels);
    let is_wanted = |place: &usize| match column.content {
        _ if sexes.iter().any(Option::is_some) => sex.is_some() && sexes[*place] == sex,
        ColumnContent::SexLabel | ColumnContent::YearLabel => false,
        _ => mentioned(&words(labels[*place]), &PHRASES) == Some(ColumnContent::Deaths),
    };
    match (0..labels.len()).filter(is_wanted).collect::<Vec<_>>()[..] {
        [only] => Some(labels[only]),
        _ => None,
    }
}

/// Leaves the block with the rows of one table, and returns their year if the scenario picked it.
pub fn pick_rows(
    file: &mut InputFile,
    block: &mut AgeBlock,
    choice: &TableChoice,
) -> Result<Option<i32>> {
    let sheet = block.sheet;
    let key = file.key.clone();
    let columns: Vec<AgeColumn> =
        block.columns.iter().filter(|c| block.is_label(c)).cloned().collect();
    let all_rows = block.rows.clone();
    block.rows = choice.reading.pick_rows(sheet, &block.headers(), all_rows.clone(), &key)?;
    if block.rows.len() == 1 && all_rows.len() > 1 {
        return refuse(msg!("table-one-row", key));
    }
    block
        .columns
        .retain(|c| !choice.reading.ignores(&c.label) && !choice.reading.ignores(&c.header));

    let mut picked_year = None;
    let years = columns.iter().find(|column| column.content == ColumnContent::YearLabel);
    if let (Some(TableYear::One(year)), Some(column)) = (choice.year, years) {
        let labels = distinct(sheet, &block.rows, column.index);
        let Some(label) = labels.iter().find(|label| number::year(label) == Some(year)) else {
            return refuse(msg!("table-no-rows-for-year", year, key, all = years_listed(&labels)));
        };
        block.keep(file, column, label);
        picked_year = Some(year);
    }
    let followed = years.filter(|_| matches!(choice.year, Some(TableYear::All)));
    while let Some([first, second]) = block.repeated_age(followed) {
        let parts = |column: &&AgeColumn| {
            let labels = block.labels_in(column);
            labels[first] != labels[second] && !labels[first].is_empty()
        };
        let Some(column) = columns.iter().find(parts) else { break };
        let labels = distinct(sheet, &block.rows, column.index);
        match evident(column, &labels, choice.sex) {
            Some(label) => block.keep(file, column, label),
            None if column.content == ColumnContent::YearLabel
                && number::year(labels[0]).is_some() =>
            {
                let is_by_cohort = block.is_by_cohort();
                return refuse(
                    msg!("table-for-each-year", all = years_listed(&labels), key, is_by_cohort)
                        .offering(
                            format!("{key}.year"),
                            labels
                                .iter()
                                .filter_map(|label| Some(number::year(label)?.to_string())),
                        ),
                );
            }
            None => {
                return refuse(
                    msg!(
                        "table-for-each-label",
                        label = debug(&column.label),
                        all = listed(&labels),
                        key,
                        example = debug(&labels[0])
                    )
                    .offering(
                        format!("{key}.rows.{}", toml::Value::from(column.label.as_str())),
                        &labels,
                    ),
                );
            }
        }
    }
    for column in &columns {
        if let [only] = distinct(sheet, &block.rows, column.index)[..] {
            let all = distinct(sheet, &all_rows, column.index);
            let sex =
                all.iter().position(|label| *label == only).and_then(|place| sexes(&all)[place]);
            block.labels += &format!(" {}", sex.map_or(only, |sex| sex.name()));
        }
    }
    followed.map(|years| block.spread_years(years)).transpose()?;
    Ok(picked_year)
}

fn years_listed(labels: &[&str]) -> Message {
    match labels {
        [first, .., last] => msg!("table-span-of-years", count = labels.len(), first, last),
        _ => listed(labels),
    }
}
