//! The numbers in a table's columns, by age.

use super::TableChoice;
use crate::error::{Result, refuse};
use crate::input::UNITS;
use crate::input::by_age::AgeBlock;
use crate::input::by_age::AgeColumn;
use crate::input::by_age::age;
use crate::input::faults::Faults;
use crate::input::{DecimalMark, InputFile, number};
use crate::messages::{debug, msg};

/// So few reach this age that an open group from it on may simply close the table.
pub const OPEN_AGE_THAT_CLOSES: u32 = 100;

/// A table that has been chosen, and the columns that have been taken from it.
pub struct Chosen<'a> {
    pub file: &'a mut InputFile,
    pub block: &'a AgeBlock<'a>,
    pub choice: &'a TableChoice,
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
    fn ages(&self, columns: &[&AgeColumn]) -> Result<Vec<(u32, usize)>> {
        let AgeBlock { sheet, rows, age_column, .. } = self.block;
        let has_value = |row: usize| {
            columns.iter().any(|column| !number::is_missing(sheet.cell(row, column.index)))
        };
        let mut rows = columns[0].rows.as_ref().unwrap_or(rows).clone();
        // Where the open group has moved over the years, each year has a value for just one.
        rows.retain(|&row| has_value(row) || !age::is_open(sheet.text(row, *age_column)));
        let ages = age::in_order(sheet, &rows, *age_column)?;
        let in_use = |&(_, row): &(u32, usize)| has_value(row);
        match (ages.iter().position(in_use), ages.iter().rposition(in_use)) {
            (Some(first), Some(last)) => Ok(ages[first..=last].into()),
            _ => refuse(msg!("table-empty-column", label = debug(&columns[0].label))),
        }
    }

    /// The age of the column's last row, if that is an open group which begins too early to close
    /// the table. Its label says so, or else the years that it is still expected to live.
    pub fn open_age(&self, column: &AgeColumn) -> Option<u32> {
        let AgeBlock { sheet, age_column, columns, .. } = self.block;
        let &(age, row) = self.ages(&[column]).ok()?.last()?;
        let figure = |column: &AgeColumn| number::under_either_mark(sheet.cell(row, column.index));
        let outlives_the_year = |own: &AgeColumn| {
            let is_long = figure(own).is_some_and(|years| (2.0..40.0).contains(&years));
            own.is_expectancy() && own.sex == column.sex && is_long
        };
        // A last q below 1 is that of one age.
        let is_last = figure(column).is_some_and(|figure| figure >= 1.0);
        let is_open = age::is_open(sheet.text(row, *age_column))
            || (is_last && columns.iter().any(outlives_the_year));
        (is_open && age < OPEN_AGE_THAT_CLOSES).then_some(age)
    }

    /// `power` is the power of ten that the values are in; by default, what each header says.
    pub fn values(&self, columns: &[&AgeColumn], power: Option<i32>) -> Result<ByAge> {
        let block = self.block;
        let sheet = self.block.sheet;
        let key = &self.file.key;
        let ages = self.ages(columns)?;
        let places =
            ages.iter().flat_map(|&(_, row)| block.columns.iter().map(move |c| (row, c.index)));
        let mark = DecimalMark::detect(sheet, places, self.choice.reading.decimal, key)?;
        let mut faults = Faults::new(sheet);
        let mut value = |row: usize, column: &AgeColumn| {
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
                return refuse(
                    msg!("table-unit-in-doubt", label = debug(&columns[0].label), key)
                        .offering(format!("{key}.unit"), UNITS.map(|unit| unit.0)),
                );
            }
        }
        Ok(ByAge { first_age: ages[0].0, rows })
    }
}
