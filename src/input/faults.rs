//! Bad rows, gathered so that the user can mend them all in one go.

use std::fmt::Display;

use super::sheet::Sheet;
use super::text::quoted;
use crate::error::{Result, refuse};

const SHOWN: usize = 20;

pub struct Faults<'a> {
    sheet: &'a Sheet,
    shown: Vec<String>,
    rows: usize,
    last_row: Option<usize>,
    /// What would mend several rows at once: its gist, and the rest of it.
    advice: Vec<(String, String)>,
}

impl<'a> Faults<'a> {
    pub fn new(sheet: &'a Sheet) -> Self {
        Self { sheet, shown: Vec::new(), rows: 0, last_row: None, advice: Vec::new() }
    }

    /// Whether another bad row would still be shown.
    pub fn has_room(&self) -> bool {
        self.rows < SHOWN
    }

    /// Adds advice, unless some with the same gist is there.
    pub fn advise(&mut self, gist: String, rest: String) {
        if self.advice.iter().all(|known| known.0 != gist) {
            self.advice.push((gist, rest));
        }
    }

    /// Records a bad cell. Returns `None`, to stand in for the value that could not be read.
    pub fn add<T>(
        &mut self,
        (row, column): (usize, usize),
        header: &str,
        cause: impl Display,
    ) -> Option<T> {
        self.rows += usize::from(self.last_row.replace(row) != Some(row));
        if self.rows <= SHOWN {
            let cell = self.sheet.cell(row, column);
            let cause = cell.fault().map_or_else(|| cause.to_string(), Into::into);
            self.shown.push(format!(
                "\n  row {}, column {}, value {}: {cause}",
                self.sheet.line(row),
                quoted(header),
                quoted(cell.text)
            ));
        }
        None
    }

    pub fn finish(self) -> Result<()> {
        let heading = match self.rows {
            0 => return Ok(()),
            1 => "1 bad row".into(),
            2..=SHOWN => format!("{} bad rows", self.rows),
            _ => format!("{} bad rows; the first {SHOWN}", self.rows),
        };
        let advice: String =
            self.advice.iter().map(|(gist, rest)| format!("\n{gist}{rest}")).collect();
        refuse(format!("{heading}:{}{advice}", self.shown.concat()))
    }
}
