//! `tontina run`.

use super::flags::{RunFlags, ScenarioFlags};
use crate::error::Result;

#[derive(clap::Args)]
pub struct Flags {
    #[command(flatten)]
    scenario: ScenarioFlags,
    #[command(flatten)]
    run: RunFlags,
}

impl Flags {
    pub fn execute(self) -> Result<String> {
        let scenario = self.scenario.load(&[])?;
        super::say_inputs(&scenario.gathered.inputs);
        super::say_notes(&scenario.gathered.notes);
        let results = crate::study::run(&scenario, &self.run.options(1))?;
        super::say_notes(&results.manifest.notes[scenario.gathered.notes.len()..]);
        Ok(super::describe(&results))
    }
}
