//! `tontina sensitivity`.

use super::flags::{Loader, ResumableFlags, ScenarioFlags};
use super::terminal::Terminal;
use super::values::{Retirees, retirees};
use crate::error::Result;
use crate::study::RunOptions;
use crate::study::sensitivity::{Question, SensitivityPlan, range_from_flag};

#[derive(clap::Args)]
pub struct QuestionFlags {
    #[arg(long, value_name = "KEY=LOW,HIGH")]
    range: Vec<String>,
    #[arg(long, value_name = "N|all", value_parser = retirees)]
    retiree: Option<Retirees>,
}

impl QuestionFlags {
    pub fn are_given(&self) -> bool {
        !self.range.is_empty() || self.retiree.is_some()
    }

    pub fn plan(&self, loader: &Loader, options: &RunOptions) -> Result<SensitivityPlan> {
        let ranges = self.range.iter().map(|flag| range_from_flag(flag)).collect::<Result<_>>()?;
        let question = Question { ranges, retiree: self.retiree.map_or(Some(1), |own| own.0) };
        let load = |moved: &[String]| loader.load_moved(0, &[], moved);
        options.on_threads(|| SensitivityPlan::new(&load, &question, options))
    }
}

#[derive(clap::Args)]
pub struct SensitivityCommand {
    #[command(flatten)]
    scenario: ScenarioFlags,
    #[command(flatten)]
    question: QuestionFlags,
    #[command(flatten)]
    work: ResumableFlags,
}

impl SensitivityCommand {
    pub fn execute(self, terminal: Terminal) -> Result<String> {
        let options = self.work.options(terminal);
        let mut loader = self.scenario.loader()?;
        let mut plan = self.question.plan(&loader, &options)?;
        if self.work.resume && loader.follow_stopped_work(&plan.folder(&options)) {
            plan = self.question.plan(&loader, &options)?;
        }
        terminal.inputs(&plan.manifest.inputs);
        terminal.notes(&plan.manifest.notes);
        super::interrupt::mention_resume(terminal.lang);
        let results = plan.run(&|moved| loader.load_moved(0, &[], moved), &options)?;
        Ok(terminal.describe(&results))
    }
}
