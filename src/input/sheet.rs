//! Rows of cells, the form that every kind of file is read into.

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::hash_table::Entry;
use hashbrown::{DefaultHashBuilder, HashTable};

use crate::error::{Result, refuse};
use crate::limits;

/// Leads a cell that the file stored as a number, which no locale can make ambiguous.
const NUMBER: char = '\u{1}';
/// Workbooks can place few cells far apart; this bounds the blanks between them too.
const CELLS: usize = 300_000_000;

#[derive(Clone, Copy, Debug, Default)]
pub struct Cell<'a> {
    pub text: &'a str,
    pub is_number: bool,
}

/// All cells share one string, so that memory stays close to the file's size.
#[derive(Debug, Default)]
pub struct Sheet {
    pub name: String,
    text: String,
    cell_ends: Vec<u32>,
    /// Each row's first cell, and its number as the user's editor shows it. None is blank.
    rows: Vec<(u32, u32)>,
}

impl Sheet {
    pub fn named(name: &str) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    /// Adds a cell. Cells come row by row and left to right; blank ones may be left out.
    pub fn push(&mut self, line: usize, column: usize, text: &str, is_number: bool) -> Result<()> {
        let blank = |c: char| c.is_whitespace() || c.is_control() || "\u{feff}\u{200b}".contains(c);
        let text = text.trim_matches(blank);
        if text.is_empty() {
            return Ok(());
        }
        if self.rows.last().is_none_or(|row| row.1 as usize != line) {
            self.rows.push((self.cell_ends.len() as u32, line as u32));
        }
        let place = self.rows[self.rows.len() - 1].0 as usize + column;
        if self.rows.len() > limits::ROWS {
            return refuse(format!("has more than the limit of {} rows", limits::ROWS));
        }
        if place >= CELLS || self.text.len() + text.len() > 2 * limits::UNPACKED_BYTES as usize {
            return refuse(format!("has more than the limit of {CELLS} cells or 2 GiB of text"));
        }
        if place < self.cell_ends.len() {
            return refuse(format!("is damaged: the cells of row {line} are out of order"));
        }
        self.cell_ends.resize(place, self.text.len() as u32);
        self.text.extend(is_number.then_some(NUMBER));
        self.text.push_str(text);
        self.cell_ends.push(self.text.len() as u32);
        Ok(())
    }

    pub fn rows(&self) -> usize {
        self.rows.len()
    }

    /// The row's number in the user's file.
    pub fn line(&self, row: usize) -> usize {
        self.rows[row].1 as usize
    }

    /// One past the row's last cell that is not blank.
    pub fn width(&self, row: usize) -> usize {
        let end = self.rows.get(row + 1).map_or(self.cell_ends.len(), |next| next.0 as usize);
        self.rows.get(row).map_or(0, |row| end - row.0 as usize)
    }

    pub fn cell(&self, row: usize, column: usize) -> Cell<'_> {
        if column >= self.width(row) {
            return Cell::default();
        }
        let place = self.rows[row].0 as usize + column;
        let start = place.checked_sub(1).map_or(0, |before| self.cell_ends[before]);
        let text = &self.text[start as usize..self.cell_ends[place] as usize];
        let number = text.strip_prefix(NUMBER);
        Cell { text: number.unwrap_or(text), is_number: number.is_some() }
    }

    pub fn text(&self, row: usize, column: usize) -> &str {
        self.cell(row, column).text
    }

    /// The row's cells that are not blank, with their columns.
    pub fn filled(&self, row: usize) -> impl Iterator<Item = (usize, &str)> {
        (0..self.width(row)).map(move |c| (c, self.text(row, c))).filter(|cell| !cell.1.is_empty())
    }

    /// Each of `rows` whose text in `column` came before, with the first row that has it. Blanks
    /// do not count.
    pub fn repeats(&self, rows: Range<usize>, column: usize) -> Vec<(u32, u32)> {
        let (hasher, mut seen) =
            (DefaultHashBuilder::default(), HashTable::with_capacity(rows.len()));
        let text = |row: &u32| self.text(*row as usize, column);
        let hash = |row: &u32| hasher.hash_one(text(row));
        let rows = rows.start as u32..rows.end as u32;
        // Hashed ahead, so that the waits for a table larger than the cache overlap.
        let (hashes, mut repeats): (Vec<u64>, _) =
            (rows.clone().map(|row| hash(&row)).collect(), Vec::new());
        for (row, code) in rows.zip(hashes) {
            match seen.entry(code, |first| text(first) == text(&row), hash) {
                Entry::Vacant(entry) => _ = entry.insert(row),
                Entry::Occupied(first) if !text(&row).is_empty() => {
                    repeats.push((row, *first.get()))
                }
                Entry::Occupied(_) => {}
            }
        }
        repeats
    }

    /// The row as one line of text.
    pub fn joined(&self, row: usize) -> String {
        self.filled(row).map(|cell| cell.1).collect::<Vec<_>>().join(" ")
    }
}
