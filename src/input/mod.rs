//! Users' files, as they really save them. A file is read right or refused; nothing is guessed.

mod aligned;
mod arrow_bytes;
mod batches;
mod by_age;
mod columnar;
mod date;
pub mod deaths;
mod delimited;
pub mod entrants;
mod faults;
mod files;
mod formats;
#[cfg(feature = "fuzzing")]
pub mod fuzzing;
pub mod history;
pub mod life_table;
pub mod model_file;
pub mod money;
mod number;
mod packed;
mod record;
mod room;
pub mod roster;
mod rows;
mod sex;
mod sheet;
pub mod text;
mod unit;
mod unsplit;
mod wording;
mod workbook;
mod workbook_size;
mod xlsx_layout;
mod xtbml;

use std::path::Path;

pub use batches::{read_all, read_table};
pub use date::DateOrder;
pub use delimited::SEPARATORS;
pub use files::{Files, catch_panic, guarded};
pub use number::{DecimalMark, percentage};
pub use record::{Input, each_piece, sha256, sha256_of_file};
use sheet::Sheet;
pub use unit::{UNITS, Unit};

use crate::error::{Result, refuse};
use crate::messages::{Message, Note, ToArgument, debug, msg};
use crate::mortality::Sex;

/// The scenario keys that settle how any table is read.
#[derive(Clone, Debug, Default)]
pub struct Reading {
    pub sheet: Option<String>,
    pub encoding: Option<&'static encoding_rs::Encoding>,
    pub separator: Option<u8>,
    pub decimal: Option<DecimalMark>,
    pub dates: Option<DateOrder>,
    /// Only the rows in which each of these columns holds one of these values.
    pub rows: Vec<(String, Vec<String>)>,
    /// Columns to pass over.
    pub ignore: Vec<String>,
    /// Fields, each with the header of its column.
    pub columns: Vec<(String, String)>,
    /// Fields, each with the unit of its figures.
    pub units: Vec<(&'static str, Unit)>,
}

/// Whether a column of this name is needed. A columnar file's other columns are not even unpacked.
type Wanted<'a> = &'a dyn Fn(&str) -> bool;

/// A file being read, and what there is to say of it.
pub struct InputFile {
    /// Its name without the folder, for notes.
    pub name: String,
    /// The scenario key that names it, for messages that say what to set.
    pub key: String,
    pub bytes: Vec<u8>,
    pub read_as: Vec<Message>,
    pub notes: Vec<Note>,
    hidden_sheets: Vec<String>,
    /// Whether it lists people, so that nothing stored may quote it.
    is_personal: bool,
}

impl InputFile {
    pub fn new(path: &Path, key: String, bytes: Vec<u8>) -> Self {
        let name = path.file_name().unwrap_or_default().to_string_lossy().into();
        let (read_as, notes, hidden_sheets) = Default::default();
        Self { name, key, bytes, read_as, notes, hidden_sheets, is_personal: false }
    }

    /// Some of the file's own text, for a note or for the line on how it was read.
    fn quote(&self, text: impl ToArgument) -> Message {
        if self.is_personal { Message::confidential(text, "…") } else { Message::verbatim(text) }
    }

    /// The same for a column's header, which its letters can stand in for.
    fn quote_header(&self, header: &str, column: usize) -> Message {
        match self.is_personal {
            true => Message::confidential(debug(header), sheet::letters(column)),
            false => Message::verbatim(debug(header)),
        }
    }

    /// What `read` makes of the file. The user cannot see a hidden sheet, so they are told of it.
    pub fn read<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outcome = read(self);
        if self.hidden_sheets.is_empty() {
            return outcome;
        }
        let sheets = self.quote(debug(&self.hidden_sheets));
        self.read_as.push(msg!("read-hidden-sheets", sheets));
        outcome.or_else(|error| refuse(error.message.above(msg!("file-hidden-sheets", sheets))))
    }

    /// Hidden rows are read, because a filter that was left on must not drop members.
    fn note_hidden(&mut self, sheet: &Sheet, rows: impl Iterator<Item = usize>) {
        let is_hidden = |line: &usize| sheet.hidden_lines.binary_search(line).is_ok();
        let mut hidden = rows.map(|row| sheet.line(row)).filter(is_hidden);
        if let Some(first) = hidden.next() {
            let count = 1 + hidden.count();
            self.note(msg!("file-hidden-rows", count, first));
        }
    }

    /// Adds to the line on how the file was read, unless it is there already.
    fn say_once(&mut self, how: Message) {
        if !self.read_as.contains(&how) {
            self.read_as.push(how);
        }
    }

    fn note(&mut self, message: Message) {
        self.notes.push(Note::from(message).about(&self.name));
    }

    /// Says so if the rates, by what some `place` in the file says, are not of the sex `wanted`.
    fn note_other_sex(&mut self, place: Message, found: Option<Sex>, wanted: Option<Sex>) {
        if let Some((sex, _)) = found.zip(wanted).filter(|(found, wanted)| found != wanted) {
            self.note(msg!("table-other-sex", place, sex = sex.name(), key = self.key));
        }
    }

    /// A column whose header we do not know may be one that the user meant us to read.
    fn note_unused(&mut self, headers: &[String]) {
        if !headers.is_empty() {
            self.note(msg!("file-unused-columns", headers = debug(&headers)));
        }
    }

    /// Every sheet in which `find` finds its header. There is at least one.
    fn sheets_with<T>(
        &mut self,
        reading: &Reading,
        wanted: Wanted,
        find: impl Fn(&Sheet) -> Result<T>,
    ) -> Result<Vec<(Sheet, T)>> {
        let mut found = Vec::new();
        let mut first_error = None;
        for sheet in self.sheets(reading, wanted)?.into_iter().filter(|sheet| sheet.rows() > 0) {
            match find(&sheet) {
                Ok(header) => found.push((sheet, header)),
                Err(error) => first_error = first_error.or(Some(error)),
            }
        }
        if found.is_empty() {
            return first_error.map_or_else(|| refuse(msg!("file-empty")), Err);
        }
        Ok(found)
    }

    fn only_sheet<T>(&mut self, mut found: Vec<(Sheet, T)>) -> Result<(Sheet, T)> {
        if found.len() != 1 {
            let names: Vec<&String> = found.iter().map(|(sheet, _)| &sheet.name).collect();
            return refuse(
                msg!("file-ambiguous-sheets", names = debug(&names), key = self.key)
                    .offering(format!("{}.sheet", self.key), &names),
            );
        }
        let (sheet, header) = found.remove(0);
        if !sheet.name.is_empty() {
            self.read_as.push(msg!("read-sheet", name = self.quote(&sheet.name)));
        }
        Ok((sheet, header))
    }
}
