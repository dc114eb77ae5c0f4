//! `tontina export`.

use std::path::PathBuf;

use super::terminal::Terminal;
use crate::error::Result;
use crate::report::export;
use crate::store::Results;
use crate::study::reporter;

#[derive(clap::Args)]
pub struct ExportCommand {
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    #[arg(long, value_name = "FILE.xlsx|FILE.csv|DIR")]
    out: PathBuf,
}

impl ExportCommand {
    pub fn execute(self, terminal: Terminal) -> Result<String> {
        let results = Results::read(&self.folder)?;
        let lang = terminal.asked_for.unwrap_or(results.manifest.language);
        let files = export::write(&results, reporter(&results)?, &self.out, lang)?;
        Ok(files.iter().map(|file| format!("{}\n", file.display())).collect())
    }
}
