//! What a result was made from is never replaced or deleted.
//!
//! A source is known by its contents, so the rule holds from any folder, and for a file that has
//! been moved or renamed.

use std::path::{Path, PathBuf};

use super::Manifest;
use crate::error::{Result, refuse};
use crate::input::{Input, sha256_of_file};
use crate::messages::msg;

impl Manifest {
    /// The files that it read, those of both sides of a comparison, and the results it was made of.
    fn sources(&self) -> impl Iterator<Item = &Input> {
        let of_sides = self.sides.iter().flat_map(|sides| &**sides).flat_map(|side| &side.inputs);
        self.inputs.iter().chain(of_sides).chain(&self.made_of)
    }

    /// Refuses to replace or delete `file` if it is a source.
    pub fn spare_source(&self, file: &Path) -> Result<()> {
        let Some(size) = file.metadata().ok().filter(|found| found.is_file()).map(|f| f.len())
        else {
            return Ok(());
        };
        // Hashing a large history is needless where the sizes differ.
        if self.sources().all(|source| source.size.is_some_and(|own| own != size)) {
            return Ok(());
        }
        let hash = sha256_of_file(file)?;
        // A replay writes out the policies that it read. Such a copy may go, since the source that
        // this process has just read stays.
        let is_elsewhere = |source: &Input| {
            source.size.is_some()
                && same_file::is_same_file(&source.path, file).is_ok_and(|same| !same)
        };
        match self.sources().find(|source| source.sha256 == hash && !is_elsewhere(source)) {
            Some(source) => refuse(msg!("out-over-a-source", file, key = source.key)),
            None => Ok(()),
        }
    }

    /// The same for the result in `folder`, whose sources may have been edited since it was made.
    pub fn spare_edited_source(&self, folder: &Path, file: &Path) -> Result<()> {
        self.spare_source(file)?;
        let Ok(real) = file.canonicalize() else { return Ok(()) };
        // A source's path starts from the run's working folder, which is mostly above the result.
        let folder = folder.canonicalize().unwrap_or_default();
        let starts: Vec<PathBuf> =
            folder.ancestors().chain([".".as_ref()]).map(Into::into).collect();
        let is_there = |source: &&Input| {
            let mut places =
                starts.iter().flat_map(|start| start.join(&source.path).canonicalize());
            places.next().is_some_and(|place| place == real)
        };
        match self.sources().find(is_there) {
            Some(source) => refuse(msg!("out-over-a-source", file, key = source.key)),
            None => Ok(()),
        }
    }
}
