//! A stored result, opened for reading.

use std::path::{Path, PathBuf};

use super::{Manifest, Table};
use crate::error::{OnFile, Result, refuse};
use crate::input::read_table;

/// A finished result folder.
#[derive(Clone, Debug)]
pub struct Results {
    pub(crate) folder: PathBuf,
    pub(crate) manifest: Manifest,
    /// What the command prints of a result that it has just written.
    pub(crate) headline: String,
}

impl Results {
    /// Opens the result in `folder`. An unfinished one, or one in a later format, is refused.
    pub fn open(folder: impl AsRef<Path>) -> Result<Self> {
        let folder = folder.as_ref().to_path_buf();
        Ok(Self { manifest: Manifest::read(&folder)?, folder, headline: String::new() })
    }

    /// Where the result is.
    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// What the run had to say, such as a warning that the pool is too concentrated.
    pub fn notes(&self) -> Vec<&str> {
        self.manifest.notes.iter().map(|note| note.en.as_str()).collect()
    }

    /// The names of the result's tables, such as `summary` and `histories`.
    pub fn tables(&self) -> Vec<&str> {
        let ending = self.manifest.format.file_name("");
        let tables = self
            .manifest
            .files
            .iter()
            .filter_map(|file| file.strip_suffix(&ending)?.split('/').next());
        let mut names: Vec<&str> = tables.collect();
        names.dedup();
        names
    }

    /// Reads a table whole. A table that is a folder of files, such as `histories`, can be large.
    pub fn table(&self, name: &str) -> Result<Table> {
        if !self.tables().contains(&name) {
            let (folder, tables) = (self.folder.display(), self.tables().join(", "));
            return refuse(format!("{folder} has no table `{name}`; it has {tables}"));
        }
        let read = |file: &String| {
            let path = self.folder.join(file);
            read_table(std::fs::read(&path).reading(&path)?)
                .map_err(|error| error.within(path.display()))
        };
        let parts: Vec<Table> = self
            .manifest
            .files
            .iter()
            .filter(|file| file.split(['/', '.']).next() == Some(name))
            .map(read)
            .collect::<Result<_>>()?;
        if parts.iter().any(|part| !part.is_like(&parts[0])) {
            return refuse(format!(
                "the files of `{name}` in {} differ in their columns",
                self.folder.display()
            ));
        }
        Ok(Table::stacked(parts))
    }
}
