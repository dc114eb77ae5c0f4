//! `tontina run`.

use super::flags::{RunFlags, ScenarioFlags};
use crate::error::Result;
use crate::study::Study;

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
        if let Study::Pool(_) = scenario.study {
            super::interrupt::mention_resume();
        }
        let results = crate::study::run(&scenario, &self.run.options(1))?;
        super::say_notes(
            results.manifest.notes.get(scenario.gathered.notes.len()..).unwrap_or_default(),
        );
        Ok(super::describe(&results))
    }
}
