//! `tontina run`.

use super::flags::{RunFlags, ScenarioFlags};
use super::terminal::Terminal;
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
    pub fn execute(self, terminal: Terminal) -> Result<String> {
        let scenario = self.scenario.load(&[])?;
        terminal.inputs(&scenario.gathered.inputs);
        terminal.notes(&scenario.gathered.notes);
        if let Study::Pool(_) = scenario.study {
            super::interrupt::mention_resume(terminal.lang);
        }
        let results = crate::study::write(&scenario, &self.run.options(1, terminal))?;
        terminal
            .notes(results.manifest.notes.get(scenario.gathered.notes.len()..).unwrap_or_default());
        Ok(terminal.describe(&results))
    }
}
