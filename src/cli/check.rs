//! `tontina check`.

use std::path::PathBuf;

use super::flags::ScenarioFlags;
use super::sensitivity::QuestionFlags;
use super::terminal::Terminal;
use crate::error::Result;
use crate::messages::say;
use crate::study::RunOptions;
use crate::study::sweep::SweepPlan;

#[derive(clap::Args)]
pub struct CheckCommand {
    #[command(flatten)]
    scenario: ScenarioFlags,
    #[arg(long, value_name = "KEY=V1,V2,...", conflicts_with_all = ["range", "retiree"])]
    vary: Vec<String>,
    #[arg(long, conflicts_with = "vary")]
    sensitivity: bool,
    #[command(flatten)]
    question: QuestionFlags,
    #[arg(long)]
    json: bool,
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

impl CheckCommand {
    pub fn execute(self, terminal: Terminal) -> Result<String> {
        let options = RunOptions { histories: 0, ..RunOptions::default() };
        let loader = self.scenario.loader()?;
        let load = |case, settings: &[String]| loader.load(case, settings);
        let (manifest, scenario_files) = if self.sensitivity || self.question.are_given() {
            let plan = self.question.plan(&loader, &options)?;
            (plan.manifest, plan.scenario_files)
        } else {
            let plan = SweepPlan::new(&load, &self.vary, &options)?;
            (plan.manifest, plan.scenario_files)
        };
        self.out.as_deref().map(|out| crate::store::check_target(out, &manifest)).transpose()?;
        let cases = manifest.cases();
        if self.json {
            let files =
                scenario_files.iter().chain(manifest.inputs.iter().map(|input| &input.path));
            let files: Vec<_> = files.map(|path| path.to_string_lossy()).collect();
            let name = &manifest.name;
            let study = &manifest.study;
            let scenario = &manifest.scenario;
            let checked = serde_json::json!({ "name": name, "study": study, "cases": cases, "files": files, "scenario": scenario });
            return Ok(format!("{checked:#}\n"));
        }
        let mut text = String::new();
        for (key, value) in crate::report::assumptions::flatten(&manifest.scenario) {
            text += &format!("{key} = {value}\n");
        }
        for input in &manifest.inputs {
            text += &format!("\n{} ({})\n", input.path.display(), input.key);
            input
                .reading
                .iter()
                .for_each(|line| text += &format!("  {}\n", terminal.lang.say(line)));
        }
        manifest.notes.iter().for_each(|note| text += &format!("\n{}\n", terminal.note(note)));
        let verdict =
            say!(terminal.lang, "check-valid", name = manifest.name, study = manifest.study, cases);
        Ok(format!("{text}\n{verdict}\n"))
    }
}
