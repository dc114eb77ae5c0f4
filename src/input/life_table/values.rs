//! The numbers in a table's columns, by age.

use super::block::Block;
use super::column::Column;
use super::{Choice, age};
use crate::error::{Result, refuse};
use crate::input::faults::Faults;
use crate::input::{DecimalMark, InputFile, number};
use crate::messages::{debug, msg};

/// A table that has been chosen, and the columns that have been taken from it.
pub struct Chosen<'a> {
    pub file: &'a mut InputFile,
    pub block: &'a Block<'a>,
    pub choice: &'a Choice,
    pub used: Vec<usize>,
}

pub struct ByAge {
    pub first_age: u32,
    /// For each age, one value for each column.
    pub rows: Vec<Vec<f64>>,
}

impl ByAge {
    pub fn column(&self, place: usize) -> Vec<f64> {
        self.rows.iter().map(|row| row[place]).collect()
    }
}

impl Chosen<'_> {
    /// The ages with their rows. Missing values at either end shorten the table.
    fn ages(&self, columns: &[&Column]) -> Result<Vec<(u32, usize)>> {
        let Block { sheet, rows, age_column, .. } = self.block;
        let ages = age::in_order(sheet, rows, *age_column)?;
        let in_use = |&(_, row): &(u32, usize)| {
            columns.iter().any(|column| !number::is_missing(sheet.cell(row, column.index)))
        };
        match (ages.iter().position(in_use), ages.iter().rposition(in_use)) {
            (Some(first), Some(last)) => Ok(ages[first..=last].into()),
            _ => refuse(msg!("table-empty-column", label = debug(&columns[0].label))),
        }
    }

    /// `power` is the power of ten that the values are in; by default, what each header says.
    pub fn values(&self, columns: &[&Column], power: Option<i32>) -> Result<ByAge> {
        let block = self.block;
        let sheet = self.block.sheet;
        let key = &self.file.key;
        let ages = self.ages(columns)?;
        let places =
            ages.iter().flat_map(|&(_, row)| block.columns.iter().map(move |c| (row, c.index)));
        let mark = DecimalMark::detect(sheet, places, self.choice.reading.decimal, key)?;
        let mut faults = Faults::new(sheet);
        let mut value = |row: usize, column: &Column| {
            let width = sheet.width(row);
            if block.columns.len() == 1
                && width == column.index + 2
                && sheet.width(block.header_row) < width
            {
                let cause = msg!("cell-beyond-header");
                return faults.add((row, width - 1), "", cause);
            }
            let power = power.or(column.stated_power()).unwrap_or(0);
            mark.parse_scaled(sheet.cell(row, column.index), power).or_else(|| {
                let cause = msg!("cell-not-with-mark", mark = mark.name());
                faults.add((row, column.index), &column.label, cause)
            })
        };
        let rows: Vec<Vec<f64>> = ages
            .iter()
            .map(|&(_, row)| columns.iter().filter_map(|c| value(row, c)).collect())
            .collect();
        faults.finish()?;

        // Excel stores 1% as 0.01, whatever the header says.
        if let (None, Some(stated)) = (power, columns[0].stated_power()) {
            let largest = rows.iter().flatten().fold(0.0, |most: f64, value| most.max(value.abs()));
            let is_marked = number::has_unit(sheet.cell(ages[0].1, columns[0].index));
            if largest > 0.0 && largest <= 1.000_001 * libm::exp10(stated.into()) && !is_marked {
                return refuse(msg!("table-unit-in-doubt", label = debug(&columns[0].label), key));
            }
        }
        Ok(ByAge { first_age: ages[0].0, rows })
    }
}
