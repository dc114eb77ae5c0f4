//! Settling a real year: actual deaths and returns in; credits, statements and a reconciliation out.
//!
//! | File | Says |
//! |---|---|
//! | `keys`, `stated`, `needs` | the `[settle]` keys; what they state; and the returns and rates that the roster needs |
//! | `books` | the year, in whole units of money |
//! | `statements`, `totals`, `check` | the tables |
//! | `next_roster`, `printed` | next year's roster, and the members' statements |
//! | `page`, `sheets` | the report and the workbook |

mod books;
mod check;
mod keys;
mod needs;
mod next_roster;
mod page;
mod printed;
mod sheets;
mod stated;
mod statements;
mod totals;

use std::path::Path;

pub use page::REPORTER;

use self::books::Books;
use self::stated::Stated;
use super::kind::write_tables;
use super::options::RunOptions;
use crate::error::Result;
use crate::input::Files;
use crate::messages::Language;
use crate::scenario::{self, Gathered, Loaded};
use crate::store::Sink;
use crate::table::Table;

/// What a household takes on disk: in the tables and the roster, and in print.
const BYTES: [f64; 2] = [450.0, 2_500.0];

/// A year that has been worked out, with every file and key checked.
pub struct Settlement {
    pub(super) name: String,
    pub gathered: Gathered,
    stated: Stated,
    books: Books,
    /// The figures that differ from the administrator's own.
    differences: Table,
}

impl Settlement {
    /// Opens a scenario and applies each `KEY=VALUE`, as any study does.
    pub fn load(files: Files, source: &str, settings: &[String]) -> Result<Self> {
        let Loaded { name, value: stated, gathered } =
            scenario::load(files, source, settings, keys::read)?;
        let books = Books::close(&stated)?;
        let differences = check::differences(&stated, &books);
        Ok(Self { name, gathered, stated, books, differences })
    }

    /// The first of the differences, with their ids. Only the user's own screen may show it.
    pub fn differences_as_text(&self, lang: Language) -> String {
        check::as_text(&self.differences, self.stated.unit, lang)
    }

    pub(super) fn year(&self) -> i32 {
        self.stated.year
    }

    pub(super) fn bytes_on_disk(&self) -> f64 {
        (BYTES[0] + f64::from(self.stated.is_printed) * BYTES[1]) * self.books.entries.len() as f64
    }

    /// All but the report and the workbook, which are drawn from these.
    pub(super) fn write_files(&self, folder: &Path, options: &RunOptions) -> Result<()> {
        let Self { stated, books, differences, .. } = self;
        let sink = Sink::Folder(folder, options.format);
        statements::write(sink, stated, books)?;
        next_roster::write(folder, stated, books)?;
        let mut tables = totals::tables(stated, books, differences);
        tables.push(("check", differences.clone()));
        write_tables(sink, &tables)?;
        if stated.is_printed {
            printed::write(folder, (stated, books), &self.gathered.resolved, options)?;
        }
        Ok(())
    }
}
