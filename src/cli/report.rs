//! `tontina report`.

use std::path::PathBuf;

use super::terminal::Terminal;
use crate::error::Result;
use crate::store::Results;

#[derive(clap::Args)]
pub struct ReportCommand {
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

impl ReportCommand {
    pub fn execute(self, terminal: Terminal) -> Result<String> {
        let results = Results::read(&self.folder)?;
        results.check_not_a_shard()?;
        crate::study::draw_report(
            &results,
            terminal.asked_for.unwrap_or(results.manifest.language),
        )?;
        Ok(format!(
            "{} {}\n",
            terminal.lang.label("terminal-report"),
            self.folder.join(crate::store::ours::REPORT).display()
        ))
    }
}
