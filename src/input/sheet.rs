//! Rows of cells, the form that every kind of file is read into.

use std::hash::{BuildHasher, Hash};

use calamine::Dimensions;
use hashbrown::hash_table::Entry;
use hashbrown::{DefaultHashBuilder, HashTable};
use indicatif::HumanBytes;

use super::room::Room;
use crate::error::{Result, refuse};
use crate::limits;
use crate::messages::{Message, msg};

/// What a file stored in a cell.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Stored {
    #[default]
    Text,
    /// A number, which no locale can make ambiguous.
    Number,
    /// An error such as `#N/A`, or a value of a type that we cannot read.
    Unreadable,
    /// A formula that was never worked out.
    Formula,
}

/// The character that leads a cell's text where it is not plain text.
const MARKS: [(Stored, char); 3] =
    [(Stored::Number, '\u{1}'), (Stored::Unreadable, '\u{2}'), (Stored::Formula, '\u{3}')];

#[derive(Clone, Copy, Debug, Default)]
pub struct Cell<'a> {
    pub text: &'a str,
    pub stored: Stored,
}

impl<'a> Cell<'a> {
    pub fn text(text: &'a str) -> Self {
        Self { text, stored: Stored::Text }
    }

    pub fn is_number(self) -> bool {
        self.stored == Stored::Number
    }

    /// Why the cell has no value, though it is not blank.
    pub fn fault(self) -> Option<Message> {
        match self.stored {
            Stored::Text | Stored::Number => None,
            Stored::Unreadable => Some(msg!("cell-unreadable")),
            Stored::Formula => Some(msg!("cell-unsaved-formula")),
        }
    }
}

/// All cells share one string, so that memory stays close to the file's size.
#[derive(Debug, Default)]
pub struct Sheet {
    pub name: String,
    pub is_hidden: bool,
    /// Whether a table in it was printed in parts, which have been joined.
    pub is_joined: bool,
    /// The lines that a workbook hides or filters out, in order.
    pub hidden_lines: Vec<usize>,
    /// Cells that a spreadsheet shows as one. Only the first has a value.
    pub merged: Vec<Dimensions>,
    /// Whether its workbook counts days from 1904, and not from 1900.
    pub counts_from_1904: bool,
    text: String,
    cell_ends: Vec<u32>,
    /// Each row's first cell, and its number as the user's editor shows it. None is blank.
    rows: Vec<(u32, u32)>,
    room: Room,
}

/// Refuses a row past the last that a sheet may have, or one with too many `bytes` in a line or cell.
pub fn check_row(line: usize, bytes: usize) -> Result<()> {
    if line > limits::ROWS {
        return refuse(msg!("file-too-many-rows", rows = limits::ROWS));
    }
    if bytes > limits::LINE_BYTES { too_long(line) } else { Ok(()) }
}

fn too_long(line: usize) -> Result<()> {
    let bytes = HumanBytes(limits::LINE_BYTES as u64);
    refuse(msg!("file-row-too-long", line, columns = limits::COLUMNS, bytes))
}

impl Sheet {
    /// An empty one, whose cells take from `room`.
    pub fn new(name: &str, room: &Room) -> Self {
        Self { name: name.into(), room: room.clone(), ..Self::default() }
    }

    /// One like it, with no cells.
    pub fn emptied(&self) -> Self {
        Self {
            hidden_lines: self.hidden_lines.clone(),
            counts_from_1904: self.counts_from_1904,
            ..Self::new(&self.name, &self.room)
        }
    }

    /// Adds a cell. Cells come row by row and left to right; blank ones may be left out.
    pub fn push(&mut self, line: usize, column: usize, cell: Cell) -> Result<()> {
        check_row(line, cell.text.len())?;
        let blank = |c: char| c.is_whitespace() || c.is_control() || "\u{feff}\u{200b}".contains(c);
        let text = cell.text.trim_matches(blank);
        if text.is_empty() {
            // Blanks are not kept, but they take time to pass over.
            return self.room.take(cell.text.len() as u64);
        }
        if column >= limits::COLUMNS {
            return too_long(line);
        }
        if self.rows.last().is_none_or(|row| row.1 as usize != line) {
            self.room.take(size_of::<(u32, u32)>() as u64)?;
            self.rows.push((self.cell_ends.len() as u32, line as u32));
        }
        let place = self.rows[self.rows.len() - 1].0 as usize + column;
        if place < self.cell_ends.len() {
            return refuse(msg!("file-cells-out-of-order", line));
        }
        let ends = place + 1 - self.cell_ends.len();
        self.room.take((size_of::<u32>() * ends + cell.text.len()) as u64)?;
        self.cell_ends.resize(place, self.text.len() as u32);
        self.text.extend(MARKS.iter().find(|mark| mark.0 == cell.stored).map(|mark| mark.1));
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
        match MARKS.iter().find(|mark| text.starts_with(mark.1)) {
            Some(&(stored, _)) => Cell { text: &text[1..], stored },
            None => Cell::text(text),
        }
    }

    pub fn text(&self, row: usize, column: usize) -> &str {
        self.cell(row, column).text
    }

    /// The row's cells that are not blank, with their columns.
    pub fn filled(&self, row: usize) -> impl Iterator<Item = (usize, &str)> {
        (0..self.width(row)).map(move |c| (c, self.text(row, c))).filter(|cell| !cell.1.is_empty())
    }

    pub fn is_merged(&self, row: usize, column: usize) -> bool {
        self.merged.iter().any(|area| area.contains(self.line(row) as u32 - 1, column as u32))
    }

    /// Each of `rows` whose text in `column` has the `key` of an earlier one, with the first row
    /// that has it. Blanks do not count.
    pub fn repeats<'a, K: Hash + Eq>(
        &'a self,
        rows: &[usize],
        column: usize,
        key: impl Fn(&'a str) -> K,
    ) -> Vec<(u32, u32)> {
        let hasher = DefaultHashBuilder::default();
        let mut seen = HashTable::with_capacity(rows.len());
        let text = |row: &u32| self.text(*row as usize, column);
        let hash = |row: &u32| hasher.hash_one(key(text(row)));
        let rows = rows.iter().map(|&row| row as u32);
        // Hashed ahead, so that the waits for a table larger than the cache overlap.
        let hashes: Vec<u64> = rows.clone().map(|row| hash(&row)).collect();
        let mut repeats = Vec::new();
        for (row, code) in rows.zip(hashes) {
            match seen.entry(code, |first| key(text(first)) == key(text(&row)), hash) {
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

/// A column by its letters in a spreadsheet: `column A` for 0, `column AA` for 26.
pub fn column_name(column: usize) -> String {
    format!("column {}", letters(column))
}

pub fn letters(column: usize) -> String {
    let mut letters = String::new();
    let mut rest = column + 1;
    while rest > 0 {
        letters.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
        rest = (rest - 1) / 26;
    }
    letters
}

#[cfg(test)]
mod tests {
    #[test]
    fn columns_are_lettered_as_in_a_spreadsheet() {
        let names = [0, 25, 26, 701, 702].map(super::column_name);
        assert_eq!(names, ["column A", "column Z", "column AA", "column ZZ", "column AAA"]);
    }
}
