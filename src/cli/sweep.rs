//! `tontina sweep`.

use super::flags::{RunFlags, ScenarioFlags};
use crate::error::Result;

#[derive(clap::Args)]
pub struct Flags {
    #[command(flatten)]
    scenario: ScenarioFlags,
    /// A key and its values, such as pool.size=1000,5000. Several make a grid
    #[arg(long, value_name = "KEY=V1,V2,...", required = true)]
    vary: Vec<String>,
    #[command(flatten)]
    run: RunFlags,
}

impl Flags {
    pub fn execute(self) -> Result<String> {
        let results = crate::study::sweep::run(
            &|case| self.scenario.load(case),
            &self.vary,
            &self.run.options(0),
        )?;
        super::say_notes(&results.manifest.notes);
        Ok(super::describe(&results))
    }
}
