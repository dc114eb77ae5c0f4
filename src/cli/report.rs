//! `tontina report`.

use std::path::PathBuf;

use super::flags::language;
use crate::error::{Result, refuse};
use crate::language::Language;
use crate::output::Results;

#[derive(clap::Args)]
pub struct Flags {
    /// A result folder
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// The report's language [default: the run's]
    #[arg(long, value_name = "en|es", value_parser = language)]
    lang: Option<Language>,
}

impl Flags {
    pub fn execute(self) -> Result<String> {
        let results = Results::open(&self.folder)?;
        if results.manifest.shard.is_some() {
            return refuse(format!(
                "{} is a shard; join the shards with `tontina merge` first",
                self.folder.display()
            ));
        }
        crate::report::write(&results, self.lang.unwrap_or(results.manifest.language))?;
        Ok(format!("Report: {}\n", self.folder.join(crate::output::ours::REPORT).display()))
    }
}
