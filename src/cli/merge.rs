//! `tontina merge`.

use std::path::PathBuf;

use crate::error::Result;
use crate::study::RunOptions;

#[derive(clap::Args)]
pub struct Flags {
    /// Every shard's folder, in any order
    #[arg(value_name = "DIR", required = true)]
    shards: Vec<PathBuf>,
    /// The result folder
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

impl Flags {
    pub fn execute(self) -> Result<String> {
        let options =
            RunOptions { threads: self.threads.map(usize::from), ..RunOptions::default() };
        let results = crate::study::merge::merge(&self.shards, &self.out, &options)?;
        super::say_notes(&results.manifest.notes);
        Ok(super::describe(&results))
    }
}
