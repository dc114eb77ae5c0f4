//! `tontina sweep`.

use super::flags::{RunFlags, ScenarioFlags};
use super::terminal::Terminal;
use crate::error::{Result, refuse};
use crate::messages::msg;
use crate::study::sweep::Plan;

#[derive(clap::Args)]
pub struct Flags {
    #[command(flatten)]
    scenario: ScenarioFlags,
    #[arg(long, value_name = "KEY=V1,V2,...")]
    vary: Vec<String>,
    #[command(flatten)]
    run: RunFlags,
}

impl Flags {
    pub fn execute(self, terminal: Terminal) -> Result<String> {
        let options = self.run.options(0, terminal);
        let files = self.scenario.files()?.remembering();
        let load = |case: &[String]| self.scenario.load_from(files.clone(), case);
        let varied = if self.vary.is_empty() { load(&[])?.varied() } else { self.vary };
        if varied.is_empty() {
            return refuse(msg!("vary-missing"));
        }
        let plan = options.on_threads(|| Plan::new(&load, &varied, &options))?;
        let said = plan.manifest.notes.len();
        terminal.inputs(&plan.manifest.inputs);
        terminal.notes(&plan.manifest.notes);
        super::interrupt::mention_resume(terminal.lang);
        let results = plan.run(&load, &options)?;
        terminal.notes(results.manifest.notes.get(said..).unwrap_or_default());
        Ok(terminal.describe(&results))
    }
}
