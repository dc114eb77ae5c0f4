//! `tontina compare`.

use std::path::PathBuf;

use super::terminal::Terminal;
use super::values::format;
use crate::error::Result;
use crate::store::Format;
use crate::study::RunOptions;
use crate::study::compare::compare;

#[derive(clap::Args)]
pub struct CompareCommand {
    #[arg(value_name = "A")]
    baseline: PathBuf,
    #[arg(value_name = "B")]
    changed: PathBuf,
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[arg(long, value_name = "arrow|parquet", default_value = "arrow", value_parser = format)]
    format: Format,
}

impl CompareCommand {
    pub fn execute(self, terminal: Terminal) -> Result<String> {
        let options = RunOptions {
            out: self.out,
            format: self.format,
            language: terminal.lang,
            ..RunOptions::default()
        };
        let results = compare(&self.baseline, &self.changed, &options)?;
        terminal.notes(&results.manifest.notes);
        Ok(terminal.describe(&results))
    }
}
