//! `tontina run`.

use super::flags::{RunFlags, ScenarioFlags};
use super::terminal::Terminal;
use crate::error::Result;
use crate::messages::msg;
use crate::study::{Scenario, Study};

#[derive(clap::Args)]
pub struct RunCommand {
    #[command(flatten)]
    scenario: ScenarioFlags,
    #[command(flatten)]
    run: RunFlags,
}

impl RunCommand {
    fn load(&self, terminal: Terminal) -> Result<Scenario> {
        if !self.run.work.resume {
            return self.scenario.load(&[]);
        }
        let mut loader = self.scenario.loader()?;
        let today = loader.load(0, &[])?;
        let out = self.run.options(0, terminal).folder(today.name(), "");
        if loader.follow_stopped_work(&out) { loader.load(0, &[]) } else { Ok(today) }
    }

    pub fn execute(self, terminal: Terminal) -> Result<String> {
        let scenario = self.load(terminal)?;
        terminal.inputs(&scenario.gathered.inputs);
        terminal.notes(&scenario.gathered.notes);
        if !scenario.varied().is_empty() {
            terminal.notes(&[msg!("run-one-case-of-a-sweep").into()]);
        }
        if let Study::Pool(_) = scenario.study {
            super::interrupt::mention_resume(terminal.lang);
        }
        let histories = scenario.study.usual_histories();
        if histories == 0 && !self.run.has_histories() {
            terminal.notes(&[msg!("run-no-histories-unasked").into()]);
        }
        let results = crate::study::write(&scenario, &self.run.options(histories, terminal))?;
        terminal
            .notes(results.manifest.notes.get(scenario.gathered.notes.len()..).unwrap_or_default());
        Ok(terminal.describe(&results))
    }
}
