//! Bad rows, gathered so that the user can mend them all in one go.

use super::sheet::Sheet;
use super::text::quoted;
use crate::error::{Result, refuse};
use crate::messages::{Message, msg};

const SHOWN: usize = 20;

pub struct Faults<'a> {
    sheet: &'a Sheet,
    shown: Vec<Message>,
    rows: usize,
    last_row: Option<usize>,
    /// What would mend several rows at once: its gist, and the rest of it.
    advice: Vec<(Message, Message)>,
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
    pub fn advise(&mut self, gist: Message, rest: Message) {
        if self.advice.iter().all(|known| known.0 != gist) {
            self.advice.push((gist, rest));
        }
    }

    /// Records a bad cell. Returns `None`, to stand in for the value that could not be read.
    pub fn add<T>(
        &mut self,
        (row, column): (usize, usize),
        header: &str,
        cause: Message,
    ) -> Option<T> {
        if self.last_row.replace(row) != Some(row) {
            self.rows += 1;
        }
        if self.rows <= SHOWN {
            let cell = self.sheet.cell(row, column);
            let cause = self.sheet.fault(row, column).unwrap_or(cause);
            let line = self.sheet.line(row);
            let header = if header.is_empty() {
                msg!("file-no-header")
            } else {
                Message::verbatim(quoted(header))
            };
            self.shown.push(msg!("file-bad-cell", line, header, value = quoted(cell.text), cause));
        }
        None
    }

    pub fn finish(self) -> Result<()> {
        let heading = match self.rows {
            0 => return Ok(()),
            rows @ ..=SHOWN => msg!("file-bad-rows", rows),
            rows => msg!("file-many-bad-rows", rows, shown = SHOWN),
        };
        let rows = heading.above(Message::joined(self.shown, "\n  "));
        let advice =
            self.advice.into_iter().map(|(gist, rest)| Message::joined([gist, rest], ", "));
        refuse(Message::joined([rows].into_iter().chain(advice), "\n"))
    }
}
