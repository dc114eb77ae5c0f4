//! Users' files, as they really save them. A file is read right or refused; nothing is guessed.

mod columnar;
mod date;
mod delimited;
mod faults;
mod files;
pub mod history;
pub mod life_table;
mod number;
mod rate_columns;
pub mod roster;
mod roster_columns;
mod sheet;
pub mod text;
mod workbook;
mod xtbml;

use std::path::Path;

pub use columnar::read_table;
pub use date::DateOrder;
pub use files::{Files, catch_panic};
pub use number::DecimalMark;
use sheet::Sheet;

use crate::error::{Result, refuse};
use crate::language::Note;

/// The scenario keys that settle how any table is read.
#[derive(Clone, Debug, Default)]
pub struct Reading {
    pub sheet: Option<String>,
    pub encoding: Option<&'static encoding_rs::Encoding>,
    pub separator: Option<u8>,
    pub decimal: Option<DecimalMark>,
    pub dates: Option<DateOrder>,
}

/// A file being read, and what there is to say of it.
pub struct InputFile {
    /// Its name without the folder, for notes.
    pub name: String,
    /// The scenario key that names it, for messages that say what to set.
    pub key: String,
    pub bytes: Vec<u8>,
    pub read_as: Vec<String>,
    pub notes: Vec<Note>,
}

impl InputFile {
    pub fn new(path: &Path, key: String, bytes: Vec<u8>) -> Self {
        let name = path.file_name().unwrap_or_default().to_string_lossy().into();
        Self { name, key, bytes, read_as: Vec::new(), notes: Vec::new() }
    }

    fn note(&mut self, en: String, es: String) {
        self.notes.push(Note::new(format!("{}: {en}", self.name), format!("{}: {es}", self.name)));
    }

    /// A column whose header we do not know may be one that the user meant us to read.
    fn note_unused(&mut self, headers: &[String]) {
        if !headers.is_empty() {
            self.note(
                format!("these columns are not used: {headers:?}."),
                format!("no se usan estas columnas: {headers:?}."),
            );
        }
    }

    /// Every sheet of cells in the file. Its first bytes tell its kind, whatever its name says.
    fn sheets(&mut self, reading: &Reading) -> Result<Vec<Sheet>> {
        let bytes = std::mem::take(&mut self.bytes);
        let (sheets, how) = match bytes.as_slice() {
            [b'P', b'K', 3, 4, ..] => (workbook::read_xlsx(&bytes)?, "xlsx workbook".into()),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => (workbook::read_xls(&bytes)?, "xls workbook".into()),
            [b'P', b'A', b'R', b'1', ..] => (vec![columnar::read(bytes)?], "Parquet".into()),
            [b'A', b'R', b'R', b'O', b'W', b'1', ..] | [0xFF, 0xFF, 0xFF, 0xFF, ..] => {
                (vec![columnar::read(bytes)?], "Arrow".into())
            }
            [0x1F, 0x8B, ..] => return refuse("is compressed with gzip; unpack it first"),
            _ => {
                let (text, encoding) = text::decode(bytes, reading.encoding)?;
                if text.trim_start().starts_with('<') {
                    (xtbml::read(&text)?, format!("XTbML in {encoding}"))
                } else {
                    let (sheet, separator) = delimited::read(&text, reading.separator)?;
                    (vec![sheet], format!("{encoding} text, {separator}-separated"))
                }
            }
        };
        self.read_as.push(how);
        let Some(wanted) = &reading.sheet else { return Ok(sheets) };
        let names: Vec<String> = sheets.iter().map(|sheet| sheet.name.clone()).collect();
        match sheets.into_iter().find(|sheet| text::fold(&sheet.name) == text::fold(wanted)) {
            Some(sheet) => Ok(vec![sheet]),
            None => {
                refuse(format!("has no sheet `{wanted}` (`{}.sheet`); it has {names:?}", self.key))
            }
        }
    }

    /// The one sheet in which `find` finds its header.
    fn sheet_with<T>(
        &mut self,
        reading: &Reading,
        find: impl Fn(&Sheet) -> Result<T>,
    ) -> Result<(Sheet, T)> {
        let (mut found, mut first_error) = (Vec::new(), None);
        for sheet in self.sheets(reading)?.into_iter().filter(|sheet| sheet.rows() > 0) {
            match find(&sheet) {
                Ok(header) => found.push((sheet, header)),
                Err(error) => first_error = first_error.or(Some(error)),
            }
        }
        if found.len() > 1 {
            let names: Vec<&String> = found.iter().map(|(sheet, _)| &sheet.name).collect();
            return refuse(format!(
                "sheets {names:?} could each be meant; set `{}.sheet`",
                self.key
            ));
        }
        let Some((sheet, header)) = found.pop() else {
            return first_error.map_or_else(|| refuse("is empty"), Err);
        };
        if !sheet.name.is_empty() {
            self.read_as.push(format!("sheet `{}`", sheet.name));
        }
        Ok((sheet, header))
    }
}
