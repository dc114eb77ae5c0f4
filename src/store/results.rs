//! A stored result, opened for reading.

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::ours::{REPORT, ROSTER, WORKBOOK};
use super::{Batches, Manifest, checksum, manifest, read_batches};
use crate::error::{OnFile, Result, refuse};
use crate::input::{Input, catch_panic, read_all, read_table};
use crate::messages::msg;
use crate::table::Table;

/// Nothing is drawn from these files, so a change to one does no harm.
const MAY_BE_EDITED: [&str; 3] = [REPORT, ROSTER, WORKBOOK];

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
    pub fn open(folder: impl AsRef<Path>) -> crate::Result<Self> {
        Ok(Self::read(folder.as_ref())?)
    }

    pub(crate) fn read(folder: &Path) -> Result<Self> {
        Ok(Self {
            manifest: Manifest::read(folder)?,
            folder: folder.into(),
            headline: String::new(),
        })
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
    ///
    /// A file that is not as it was written is refused.
    pub fn table(&self, name: &str) -> crate::Result<Table> {
        Ok(self.whole_table(name)?)
    }

    fn whole_table(&self, name: &str) -> Result<Table> {
        if !self.tables().contains(&name) {
            let folder = self.folder.display();
            let tables = self.tables().join(", ");
            return refuse(msg!("stored-no-such-table", folder, name, tables));
        }
        let read = |file: &String| {
            self.check(file)?;
            let path = self.folder.join(file);
            read_table(std::fs::read(&path).reading(&path)?)
                .map_err(|error| error.within(path.display()))
        };
        let parts: Vec<Table> = self
            .manifest
            .files
            .iter()
            .filter(|file| file.split(['/', '.']).next() == Some(name) && *file != WORKBOOK)
            .map(read)
            .collect::<Result<_>>()?;
        if parts.iter().any(|part| !part.is_like(&parts[0])) {
            return refuse(msg!("stored-columns-differ", name, folder = self.folder));
        }
        Ok(Table::stacked(parts))
    }

    /// The result as the source of another, known by its manifest.
    pub(crate) fn as_source(&self) -> Result<Input> {
        let path = self.folder.join(manifest::FILE);
        let bytes = std::fs::read(&path).reading(&path)?;
        Ok(Input::new(self.folder.display().to_string(), &path, &bytes))
    }

    pub(crate) fn record_checksums(&mut self) -> Result<()> {
        let files = Vec::from_iter(self.manifest.files.iter().filter(|file| *file != REPORT));
        let sums = files.par_iter().map(|file| checksum::of_file(&self.folder.join(file)));
        let sums: Vec<_> = sums.collect::<Result<_>>()?;
        self.manifest.checksums =
            files.into_iter().cloned().zip(sums.into_iter().map(checksum::in_hex)).collect();
        Ok(())
    }

    fn check(&self, file: &str) -> Result<()> {
        let path = self.folder.join(file);
        let folder = self.folder.display();
        if !path.is_file() {
            return refuse(msg!("stored-table-missing", folder, file));
        }
        match self.manifest.checksums.get(file) {
            Some(sum) if *sum != checksum::in_hex(checksum::of_file(&path)?) => {
                refuse(msg!("stored-table-changed", folder, file))
            }
            _ => Ok(()),
        }
    }

    /// Refuses the result unless those of its files that are `wanted` are as they were written.
    pub(crate) fn check_files(&self, wanted: impl Fn(&str) -> bool) -> Result<()> {
        let files = self
            .manifest
            .files
            .iter()
            .filter(|file| !MAY_BE_EDITED.contains(&file.as_str()) && wanted(file));
        Vec::from_iter(files)
            .par_iter()
            .find_map_first(|file| self.check(file).err())
            .map_or(Ok(()), Err)
    }

    /// The batches of a table that is one file; none if the study left it out. The caller has
    /// checked the file.
    pub(crate) fn batches(&self, name: &str) -> Result<Batches> {
        let file = self.manifest.format.file_name(name);
        let path = self.folder.join(&file);
        if !self.manifest.files.contains(&file) {
            return Ok(Box::new(std::iter::empty()));
        }
        if self.manifest.checksums.contains_key(&file) {
            return read_batches(&path, self.manifest.format);
        }
        // With no checksum it may be damaged, and only the careful reader is safe.
        let all = read_all(std::fs::read(&path).reading(&path)?)
            .map_err(|error| error.within(path.display()))?;
        Ok(Box::new(all.into_iter().map(Ok)))
    }

    /// Refuses a shard, which has no tables until it is merged.
    pub(crate) fn check_not_a_shard(&self) -> Result<()> {
        match self.manifest.shard {
            Some(_) => refuse(msg!("report-of-a-shard", folder = self.folder)),
            None => Ok(()),
        }
    }

    /// Does `work` on the tables. One with no checksum may have been edited since it was written,
    /// so a panic counts as bad input.
    pub(crate) fn guarded<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        catch_panic(work)
            .or_else(|cause| refuse(msg!("page-cannot-draw", folder = self.folder, cause)))?
    }

    /// A table that is one file, checked; an empty one if the study left it out.
    pub(crate) fn optional_table(&self, name: &str) -> Result<Table> {
        if self.tables().contains(&name) { self.whole_table(name) } else { Ok(Table::default()) }
    }

    /// Hands `take` some columns of a table, a batch of rows at a time.
    pub(crate) fn each_part(
        &self,
        name: &str,
        columns: &[&str],
        mut take: impl FnMut(Table),
    ) -> Result<()> {
        for batch in self.batches(name)? {
            let part = Table::from_columns_of(&batch?, columns).reading(&self.folder)?;
            part.check_columns(columns).map_err(|error| error.within(self.folder.display()))?;
            take(part);
        }
        Ok(())
    }
}
