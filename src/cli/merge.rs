//! `tontina merge`.

use std::path::PathBuf;

use super::terminal::Terminal;
use super::values::whole;
use crate::error::Result;
use crate::study::RunOptions;

#[derive(clap::Args)]
pub struct MergeCommand {
    #[arg(value_name = "DIR", required = true)]
    shards: Vec<PathBuf>,
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    #[arg(long, value_name = "N", value_parser = whole(1..=1024_u16))]
    threads: Option<u16>,
}

impl MergeCommand {
    pub fn execute(self, terminal: Terminal) -> Result<String> {
        let options =
            RunOptions { threads: self.threads.map(usize::from), ..RunOptions::default() };
        let results =
            crate::study::merge::merge(&self.shards, &self.out, terminal.asked_for, &options)?;
        terminal.notes(&results.manifest.notes);
        Ok(terminal.describe(&results))
    }
}
