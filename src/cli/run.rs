//! `tontina run`.

use super::flags::{RunFlags, ScenarioFlags};
use super::terminal::Terminal;
use crate::error::Result;
use crate::messages::msg;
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
        if !scenario.varied().is_empty() {
            terminal.notes(&[msg!("run-one-case-of-a-sweep").into()]);
        }
        if let Study::Pool(_) = scenario.study {
            super::interrupt::mention_resume(terminal.lang);
        }
        let is_huge = matches!(&scenario.study, Study::Pool(study) if study.is_too_large_to_list());
        if is_huge && !self.run.has_histories() {
            terminal.notes(&[msg!("run-no-histories-unasked").into()]);
        }
        let results =
            crate::study::write(&scenario, &self.run.options(usize::from(!is_huge), terminal))?;
        terminal
            .notes(results.manifest.notes.get(scenario.gathered.notes.len()..).unwrap_or_default());
        Ok(terminal.describe(&results))
    }
}
