//! `tontina sweep`.

use super::flags::{Loader, RunFlags, ScenarioFlags};
use super::terminal::Terminal;
use crate::error::{Result, refuse};
use crate::messages::msg;
use crate::study::sweep::SweepPlan;

#[derive(clap::Args)]
pub struct SweepCommand {
    #[command(flatten)]
    scenario: ScenarioFlags,
    #[arg(long, value_name = "KEY=V1,V2,...")]
    vary: Vec<String>,
    #[command(flatten)]
    run: RunFlags,
}

impl SweepCommand {
    pub fn execute(self, terminal: Terminal) -> Result<String> {
        let options = self.run.options(0, terminal);
        let mut loader = self.scenario.loader()?;
        let varied = if self.vary.is_empty() { loader.load(0, &[])?.varied() } else { self.vary };
        if varied.is_empty() {
            return refuse(msg!("vary-missing"));
        }
        let plan_with = |loader: &Loader| {
            let load = |case, settings: &[String]| loader.load(case, settings);
            options.on_threads(|| SweepPlan::new(&load, &varied, &options))
        };
        let mut plan = plan_with(&loader)?;
        if self.run.work.resume && loader.follow_stopped_work(&plan.folder(&options)) {
            plan = plan_with(&loader)?;
        }
        let said = plan.manifest.notes.len();
        terminal.inputs(&plan.manifest.inputs);
        terminal.notes(&plan.manifest.notes);
        super::interrupt::mention_resume(terminal.lang);
        let results = plan.run(&|case, settings| loader.load(case, settings), &options)?;
        terminal.notes(results.manifest.notes.get(said..).unwrap_or_default());
        Ok(terminal.describe(&results))
    }
}
