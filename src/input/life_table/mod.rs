//! Reading mortality tables and improvement scales: find the tables by age, choose one, pick its
//! rows and columns, and check that the numbers are what they claim to be.

mod choose;
mod deaths;
mod meaning;
mod scale;
mod signature;
mod stacked;
mod values;

pub use scale::{ScaleChoice, ScaleKind};
pub use signature::{TableKind, unusual, usual_range};

use itertools::Itertools;

use self::values::Chosen;
use super::by_age::vocabulary::ColumnContent;
use super::by_age::{self, AgeColumn};
use super::sheet::column_name;
use super::text::listed;
use super::{InputFile, Reading, number};
use crate::error::{Result, refuse};
use crate::messages::{Message, debug, msg};
use crate::mortality::{Improvement, LifeTable, Sex};

/// Which of a file's years of rates to take.
#[derive(Clone, Copy)]
pub enum TableYear {
    One(i32),
    /// Each in its calendar year.
    All,
}

/// The fields that the `columns` key may name.
pub const FIELDS: [&str; 2] = ["age", "rates"];

/// The keys that pick a table out of a file.
#[derive(Default)]
pub struct TableChoice {
    pub reading: Reading,
    /// Words of the table's title.
    pub title: Option<String>,
    pub year: Option<TableYear>,
    pub kind: Option<TableKind>,
    pub scale: ScaleChoice,
    /// The power of ten that the values are in: −2 for percent, −3 for per mille.
    pub power: Option<i32>,
    /// Whom the table is for, which settles a file with a column for each sex.
    pub sex: Option<Sex>,
    /// The scenario gives the improvement, so the file's own is not read.
    pub rates_only: bool,
}

/// A table as the file has it.
pub struct LoadedTable {
    pub table: LifeTable,
    pub base_year: Option<i32>,
    pub improvement: Option<Improvement>,
}

fn as_scale(key: &str) -> Message {
    msg!("table-is-a-scale", key)
}

impl Chosen<'_> {
    /// Counts columns as used, and says so if they are the other sex's.
    fn take(&mut self, columns: &[&AgeColumn]) {
        self.used.extend(columns.iter().map(|column| column.index));
        let (found, place) = match columns[0].sex {
            Some(sex) => (Some(sex), msg!("table-column", label = debug(&columns[0].label))),
            None => (self.block.sex(), msg!("table-title")),
        };
        self.file.note_other_sex(place, found, self.choice.sex);
    }

    /// Names every column of numbers that was not used. One that we do not know earns a note.
    fn name_unused(&mut self) {
        let block = self.block;
        let mut known = Vec::new();
        let mut unknown = Vec::new();
        for column in block
            .columns
            .iter()
            .unique_by(|c| c.index)
            .filter(|c| !self.used.contains(&c.index) && block.has_numbers(c))
        {
            match column.content {
                ColumnContent::YearLabel | ColumnContent::SexLabel => {}
                _ if self.choice.reading.accounts_for(&column.label) => {}
                ColumnContent::Unknown => unknown.push(column.label.clone()),
                _ => known.push(column.label.clone()),
            }
        }
        let last =
            block.columns.iter().map(|column| column.index).fold(block.age_column, usize::max);
        let first_row = block.rows[0];
        let is_headless = |&index: &usize| {
            (block.header_row.saturating_sub(3)..=block.header_row)
                .all(|row| block.sheet.text(row, index).is_empty())
                && number::is_number(block.sheet.cell(first_row, index))
        };
        unknown.extend((block.age_column + 1..=last + 1).filter(is_headless).map(column_name));
        if !known.is_empty() {
            self.file.read_as.push(msg!("read-unused", all = listed(&known)));
        }
        self.file.note_unused(&unknown);
        self.file.note_hidden(block.sheet, block.rows.iter().copied());
    }
}

/// Gives `read` the one table that the choice leaves, and the year of its rows if they were picked by it.
fn read_chosen<T>(
    file: &mut InputFile,
    choice: &TableChoice,
    read: impl Fn(&mut Chosen, Option<i32>) -> Result<T>,
) -> Result<T> {
    let mut sheets = file.sheets(&choice.reading, &|_| true)?;
    let found = by_age::tables(&mut sheets, choice.reading.column("age"))?;
    let mut block = choose::table(file, found, choice)?;
    if block.sheet.is_joined {
        file.note(msg!("table-parts-joined"));
    }
    let year = stacked::pick_rows(file, &mut block, choice)?;
    let mut chosen = Chosen { file, block: &block, choice, used: Vec::new() };
    let value = read(&mut chosen, year)?;
    chosen.name_unused();
    Ok(value)
}

pub fn read_table(file: &mut InputFile, choice: &TableChoice) -> Result<LoadedTable> {
    read_chosen(file, choice, |chosen, year| chosen.life_table(year))
}

pub fn read_scale(file: &mut InputFile, choice: &TableChoice) -> Result<Improvement> {
    read_chosen(file, choice, |chosen, _| match chosen.improvement(choice.sex)? {
        Some(scale) => Ok(scale),
        None => refuse(msg!("scale-no-column", key = chosen.file.key)),
    })
}
