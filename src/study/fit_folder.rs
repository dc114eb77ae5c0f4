//! Writing a fit as a result folder: its model file, its tables and its report.

use std::path::Path;

use super::fit::FitStudy;
use super::kind::write_tables;
use super::options::RunOptions;
use super::produce::produce;
use super::run;
use crate::error::Result;
use crate::input::model_file;
use crate::store::disk::write_whole;
use crate::store::{Results, Sink};

impl FitStudy {
    pub fn write(&self, out: &Path, options: &RunOptions) -> Result<Results> {
        let data = self.gathered.inputs.first().and_then(|input| input.path.file_stem());
        let name = data.unwrap_or_default().to_string_lossy();
        let manifest = run::manifest_of(&name, "fit", &self.gathered, options)?;
        produce(out, None, manifest, options, |folder| {
            let model = model_file::to_text(&self.fit.model, self.sex);
            write_whole(&folder.path().join(model_file::NAME), &[model])?;
            write_tables(Sink::Folder(folder.path(), options.format), &self.tables())
        })
    }
}
