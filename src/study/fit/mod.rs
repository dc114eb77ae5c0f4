//! A model of mortality, fitted to deaths and exposures. Its keys are the flags of `tontina fit`.

mod keys;
mod page;
mod printed;
mod tables;

pub use page::REPORTER;

use std::path::Path;

use super::kind::write_tables;
use super::options::RunOptions;
use super::produce::produce;
use super::run;
use crate::error::Result;
use crate::input::model_file;
use crate::mortality::fit::Fit;
use crate::scenario::{Gathered, from_flags};
use crate::store::disk::write_whole;
use crate::store::{Results, Sink};

pub struct FitStudy {
    fit: Fit,
    pub gathered: Gathered,
}

impl FitStudy {
    /// Reads the files and fits. `flags` are each key's name and value.
    pub fn new(flags: &[(&str, String)]) -> Result<Self> {
        let (fit, gathered) = from_flags(flags, keys::read)?;
        Ok(Self { fit, gathered })
    }

    /// Writes the model file, the tables and the report into the folder `out`.
    pub fn write(&self, out: &Path, options: &RunOptions) -> Result<Results> {
        let data = self.gathered.inputs.first().and_then(|input| input.path.file_stem());
        let name = data.unwrap_or_default().to_string_lossy();
        let manifest = run::manifest_of(&name, "fit", &self.gathered, options)?;
        produce(out, None, manifest, options, |folder| {
            let model = model_file::to_text(&self.fit.model);
            write_whole(&folder.path().join(model_file::NAME), &[model])?;
            write_tables(Sink::Folder(folder.path(), options.format), &tables::of(&self.fit))
        })
    }
}
