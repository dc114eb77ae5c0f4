//! A small table in memory: what studies return and reports read.

mod column;
mod row;

pub use column::Column;
pub use row::Row;

use std::borrow::Cow;
use std::fmt::Display;
use std::ops::Range;

use arrow_array::RecordBatch;
use arrow_schema::ArrowError;

use crate::error::refuse;
use crate::messages::{Language, Message, msg};

/// A result table, read whole into memory.
///
/// A null number reads as NaN.
///
/// # Panics
///
/// Reading or filtering by a column that the table lacks panics, as a bad index does, so that a
/// mistyped name cannot pass for an empty column. Check a name that comes from a user with
/// [`require`](Self::require). The default table has no columns, and every name reads as empty.
#[derive(Clone, Debug, Default)]
pub struct Table {
    columns: Vec<(String, Column)>,
}

impl Table {
    pub(crate) fn from_columns<'a>(columns: impl IntoIterator<Item = (&'a str, Column)>) -> Self {
        Self { columns: columns.into_iter().map(|(name, column)| (name.into(), column)).collect() }
    }

    /// Adds the rows of a table with the same columns.
    pub(crate) fn append(&mut self, other: Self) {
        if self.columns.is_empty() {
            *self = other;
        } else {
            self.columns.iter_mut().zip(other.columns).for_each(|(own, more)| own.1.append(more.1));
        }
    }

    /// The table with each of `names` that it has multiplied by its row's factor, and their errors too.
    pub(crate) fn scaled(mut self, names: &[&str], factors: &[f64]) -> Self {
        for (name, column) in &mut self.columns {
            let figure = name.strip_suffix("_se").unwrap_or(name);
            if let (true, Column::Number(values)) = (names.contains(&figure), column) {
                values.iter_mut().zip(factors).for_each(|(value, factor)| *value *= factor);
            }
        }
        self
    }

    /// Those of `names` that it has, in that order.
    pub(crate) fn only(&self, names: &[&str]) -> Self {
        let found = |name: &&str| self.columns.iter().find(|column| column.0 == *name).cloned();
        Self { columns: names.iter().filter_map(found).collect() }
    }

    /// With the columns of a table that has as many rows. They replace any of the same names.
    pub(crate) fn beside(mut self, other: Self) -> Self {
        for (name, column) in other.columns {
            match self.columns.iter_mut().find(|own| own.0 == name) {
                Some(own) => own.1 = column,
                None => self.columns.push((name, column)),
            }
        }
        self
    }

    pub(crate) fn each_column(&self) -> impl Iterator<Item = (&str, &Column)> {
        self.columns.iter().map(|(name, column)| (name.as_str(), column))
    }

    /// Stacks tables that have the same columns.
    pub(crate) fn stacked(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut whole = Self::default();
        parts.into_iter().for_each(|part| whole.append(part));
        whole
    }

    pub(crate) fn to_batch(&self) -> Result<RecordBatch, ArrowError> {
        let columns = self.columns.iter().map(|(name, column)| (name, column.to_array(), true));
        RecordBatch::try_from_iter_with_nullable(columns)
    }

    pub(crate) fn from_batches(batches: &[RecordBatch]) -> Result<Self, ArrowError> {
        let Some(first) = batches.first() else { return Ok(Self::default()) };
        let batch = arrow_select::concat::concat_batches(first.schema_ref(), batches)?;
        let named = batch.schema_ref().fields().iter().zip(batch.columns());
        let columns =
            named.map(|(field, array)| Ok((field.name().clone(), Column::from_array(array)?)));
        Ok(Self { columns: columns.collect::<Result<_, ArrowError>>()? })
    }

    /// Those of `columns` that the batch has.
    pub(crate) fn from_columns_of(
        batch: &RecordBatch,
        columns: &[&str],
    ) -> Result<Self, ArrowError> {
        let places: Vec<usize> =
            columns.iter().flat_map(|column| batch.schema_ref().index_of(column)).collect();
        Self::from_batches(&[batch.project(&places)?])
    }

    /// `None` only in a table without columns.
    #[track_caller]
    fn column(&self, name: &str) -> Option<&Column> {
        let found = self.columns.iter().find(|column| column.0 == name);
        assert!(
            found.is_some() || self.columns.is_empty(),
            "{}",
            Language::English.say(&self.lacks(name))
        );
        found.map(|column| &column.1)
    }

    fn lacks(&self, name: &str) -> Message {
        msg!("stored-no-such-column", name, columns = self.columns().join(", "))
    }

    /// Whether there is a column of this name.
    pub fn has(&self, name: &str) -> bool {
        self.columns.iter().any(|column| column.0 == name)
    }

    /// The table, or an error that names the first of these columns that it lacks.
    pub fn require(&self, names: &[&str]) -> crate::Result<&Self> {
        Ok(self.check_columns(names)?)
    }

    pub(crate) fn check_columns(&self, names: &[&str]) -> crate::error::Result<&Self> {
        match names.iter().find(|name| !self.has(name)) {
            Some(name) => refuse(self.lacks(name)),
            None => Ok(self),
        }
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        self.columns.first().map_or(0, |column| column.1.len())
    }

    /// Whether there are no rows.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The names of the columns, in order.
    pub fn columns(&self) -> Vec<&str> {
        self.columns.iter().map(|column| column.0.as_str()).collect()
    }

    /// A column as numbers. True is 1, false is 0, and text is NaN.
    #[track_caller]
    pub fn numbers(&self, name: &str) -> Vec<f64> {
        self.column(name).map(Column::numbers).unwrap_or_default()
    }

    /// A column as text.
    #[track_caller]
    pub fn texts(&self, name: &str) -> Vec<String> {
        self.column(name)
            .iter()
            .flat_map(|column| (0..column.len()).map(|row| column.text(row).into()))
            .collect()
    }

    /// The first row's number in a column, or NaN.
    #[track_caller]
    pub fn number(&self, name: &str) -> f64 {
        self.numbers(name).first().copied().unwrap_or(f64::NAN)
    }

    /// The first row's number in a column that not every table has, or else NaN.
    pub(crate) fn optional(&self, name: &str) -> f64 {
        if self.has(name) { self.number(name) } else { f64::NAN }
    }

    /// The first row's text in a column, or nothing.
    pub(crate) fn text(&self, name: &str) -> String {
        self.column(name)
            .filter(|column| column.len() > 0)
            .map(|column| column.text(0).into())
            .unwrap_or_default()
    }

    pub(crate) fn take(&self, rows: &[usize]) -> Self {
        Self {
            columns: self
                .columns
                .iter()
                .map(|(name, column)| (name.clone(), column.take(rows)))
                .collect(),
        }
    }

    /// The rows in which a column, as text, equals `value`.
    #[track_caller]
    pub fn filter(&self, name: &str, value: impl Display) -> Self {
        let value = value.to_string();
        self.take(
            &self
                .stretches(name)
                .filter(|stretch| stretch.0 == value)
                .flat_map(|stretch| stretch.1)
                .collect::<Vec<_>>(),
        )
    }

    #[track_caller]
    fn stretches(&self, name: &str) -> impl Iterator<Item = (Cow<'_, str>, Range<usize>)> {
        self.column(name).into_iter().flat_map(|column| {
            column.stretches().into_iter().map(|rows| (column.text(rows.start), rows))
        })
    }

    pub(crate) fn sorted_by(&self, name: &str) -> Self {
        let values = self.numbers(name);
        let mut rows: Vec<usize> = (0..values.len()).collect();
        rows.sort_by(|&a, &b| values[a].total_cmp(&values[b]));
        self.take(&rows)
    }

    pub(crate) fn is_like(&self, other: &Self) -> bool {
        self.columns() == other.columns()
    }

    /// One table for each value of a column, in order of first appearance.
    pub(crate) fn groups(&self, name: &str) -> Vec<(String, Self)> {
        let mut groups = indexmap::IndexMap::<String, Vec<usize>>::new();
        for (value, rows) in self.stretches(name) {
            groups.entry(value.into()).or_default().extend(rows);
        }
        groups.into_iter().map(|(value, rows)| (value, self.take(&rows))).collect()
    }

    /// Each row as a table of its own.
    pub(crate) fn rows(&self) -> impl Iterator<Item = Self> {
        (0..self.len()).map(|row| self.take(&[row]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ages() -> Table {
        Table::from_columns([("age", Column::Int(vec![65, 66]))])
    }

    #[test]
    #[should_panic(expected = "no column `aeg`; it has age")]
    fn a_mistyped_column_cannot_be_read() {
        ages().number("aeg");
    }

    #[test]
    #[should_panic(expected = "no column `aeg`")]
    fn a_mistyped_column_cannot_filter_even_when_no_row_is_left() {
        ages().filter("age", 99).filter("aeg", 65);
    }

    #[test]
    fn a_users_name_can_be_checked_first() {
        assert_eq!(ages().require(&["age"]).unwrap().numbers("age"), [65.0, 66.0]);
        let error = ages().require(&["age", "sex"]).unwrap_err();
        assert_eq!(error.to_string(), "the table has no column `sex`; it has age");
    }
}
