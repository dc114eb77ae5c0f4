//! `tontina sweep`.

use super::flags::{RunFlags, ScenarioFlags};
use crate::error::Result;
use crate::study::sweep::Plan;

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
        let options = self.run.options(0);
        let files = self.scenario.files()?.remembering();
        let load = |case: &[String]| self.scenario.load_from(files.clone(), case);
        let plan = options.on_threads(|| Plan::new(&load, &self.vary, &options))?;
        let said = plan.manifest.notes.len();
        super::say_inputs(&plan.manifest.inputs);
        super::say_notes(&plan.manifest.notes);
        super::interrupt::mention_resume();
        let results = plan.run(&load, &options)?;
        super::say_notes(results.manifest.notes.get(said..).unwrap_or_default());
        Ok(super::describe(&results))
    }
}
