//! Building a table row by row.

use std::fmt::Display;

use super::{Column, Table};
use crate::stats::{Band, Estimate};

/// A row being added. The first row names the columns; the rest give them in the same order.
pub struct Row<'a> {
    table: &'a mut Table,
    place: usize,
}

impl Table {
    pub(crate) fn row(&mut self) -> Row<'_> {
        Row { table: self, place: 0 }
    }
}

impl Row<'_> {
    fn push(mut self, name: &str, value: Column) -> Self {
        match self.table.columns.get_mut(self.place) {
            Some((known, column)) => {
                assert_eq!(known, name);
                column.append(value);
            }
            None => self.table.columns.push((name.into(), value)),
        }
        self.place += 1;
        self
    }

    pub fn text(self, name: &str, value: impl Display) -> Self {
        self.push(name, Column::Text(vec![value.to_string()]))
    }

    /// Our limits keep every count, age and year within 32 bits.
    pub fn int(self, name: &str, value: impl TryInto<i32>) -> Self {
        self.push(name, Column::Int(vec![value.try_into().unwrap_or(i32::MAX)]))
    }

    pub fn number(self, name: &str, value: f64) -> Self {
        self.push(name, Column::Number(vec![value]))
    }

    pub fn flag(self, name: &str, value: bool) -> Self {
        self.push(name, Column::Flag(vec![value]))
    }

    /// The columns `name` and `name_se`.
    pub fn estimate(self, name: &str, estimate: Estimate) -> Self {
        self.number(name, estimate.mean).number(&format!("{name}_se"), estimate.se)
    }

    /// The columns `mean`, `mean_se` and `p5` to `p95`, and then the percentiles' errors.
    pub fn band(self, band: Band) -> Self {
        let percentiles = Band::COLUMNS.into_iter().zip(band.percentiles);
        let row = self.estimate("mean", band.estimate);
        let row = percentiles.clone().fold(row, |row, (name, own)| row.number(name, own.mean));
        percentiles.fold(row, |row, (name, own)| row.number(&format!("{name}_se"), own.se))
    }
}
