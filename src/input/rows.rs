//! The columns and rows that a file's keys ask for.

use indexmap::IndexSet;

use super::sheet::Sheet;
use super::text::{fold, listed};
use super::{Reading, Unit};
use crate::error::{Result, refuse};
use crate::messages::{debug, msg};

/// The different texts of a column, in order.
pub fn distinct<'a>(sheet: &'a Sheet, rows: &[usize], column: usize) -> Vec<&'a str> {
    let texts: IndexSet<&str> = rows.iter().map(|&row| sheet.text(row, column)).collect();
    texts.into_iter().filter(|text| !text.is_empty()).collect()
}

/// Whether a row lacks its label only because it was not split. It stays, to be reported.
pub fn is_unlabelled(sheet: &Sheet, row: usize, column: usize) -> bool {
    sheet.text(row, column).is_empty() && sheet.is_unsplit(row)
}

/// The column that `key` names, among each column's place and header.
pub fn column_named(headers: &[(usize, &str)], name: &str, key: &str) -> Result<usize> {
    let exact = headers.iter().find(|header| header.1 == name);
    match exact.or_else(|| headers.iter().find(|header| fold(header.1) == fold(name))) {
        Some(header) => Ok(header.0),
        None => {
            let all: Vec<&str> = headers.iter().map(|header| header.1).collect();
            refuse(msg!("file-no-such-column", name = debug(&name), key, all = listed(&all)))
        }
    }
}

impl Reading {
    /// The header that the `columns` key gives for a field.
    pub fn column(&self, field: &str) -> Option<&str> {
        self.columns.iter().find(|given| given.0 == field).map(|given| given.1.as_str())
    }

    /// The unit that the `unit` key gives for a field.
    pub(super) fn unit(&self, field: &str) -> Option<Unit> {
        self.units.iter().find(|given| given.0 == field).map(|given| given.1)
    }

    /// Whether the `ignore` key names this column.
    pub(super) fn ignores(&self, header: &str) -> bool {
        self.ignore.iter().any(|name| fold(name) == fold(header))
    }

    /// Whether `ignore` or `rows` names this column, so that nobody need be told of it.
    pub(super) fn accounts_for(&self, header: &str) -> bool {
        self.ignores(header) || self.rows.iter().any(|picked| fold(&picked.0) == fold(header))
    }

    /// Those of `rows` that the `rows` key asks for. A name in `ignore` must be a column, too.
    pub(super) fn pick_rows(
        &self,
        sheet: &Sheet,
        headers: &[(usize, &str)],
        mut rows: Vec<usize>,
        key: &str,
    ) -> Result<Vec<usize>> {
        for name in &self.ignore {
            column_named(headers, name, &format!("{key}.ignore"))?;
        }
        for (name, wanted) in &self.rows {
            let column = column_named(headers, name, &format!("{key}.rows"))?;
            let all = distinct(sheet, &rows, column);
            let is_wanted = |text: &&str| wanted.iter().any(|value| fold(value) == fold(text));
            let kept: IndexSet<&str> = all.iter().copied().filter(is_wanted).collect();
            if let Some(absent) = wanted.iter().find(|w| kept.iter().all(|k| fold(k) != fold(w))) {
                return refuse(msg!(
                    "file-no-such-row",
                    name = debug(&name),
                    absent = debug(&absent),
                    key,
                    all = listed(&all)
                ));
            }
            rows.retain(|&row| {
                kept.contains(sheet.text(row, column)) || is_unlabelled(sheet, row, column)
            });
        }
        Ok(rows)
    }
}
