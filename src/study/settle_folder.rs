//! Writing a settled year's result folder.

use super::options::RunOptions;
use super::produce::produce;
use super::run;
use super::settle::{REPORTER, Settlement};
use crate::error::Result;
use crate::report::{Source, export};
use crate::store::ours::WORKBOOK;
use crate::store::{Manifest, Results, WorkFolder, disk};

impl Settlement {
    /// Writes the result folder, which is closed to other users.
    pub fn write(&self, options: &RunOptions) -> Result<Results> {
        let out = options.folder(&self.name, &format!("-{}", self.year()));
        let manifest = run::manifest_of(&self.name, "settle", &self.gathered, options)?;
        run::check_disk(&out, self.bytes_on_disk())?;
        produce(&out, None, manifest.clone(), options, |folder| {
            disk::close_to_others(folder.path());
            self.write_files(folder.path(), options)?;
            write_workbook(folder, manifest)
        })
    }
}

/// The workbook is drawn from the written tables, as `tontina export` would draw it.
fn write_workbook(folder: &WorkFolder, manifest: Manifest) -> Result<()> {
    let mut results = folder.results(manifest)?;
    results.record_checksums()?;
    let bytes = export::workbook(&Source::of(&results, results.manifest.language), &REPORTER)?;
    disk::write_whole(&folder.path().join(WORKBOOK), &[bytes])
}
