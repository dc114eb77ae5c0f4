//! `tontina size`.

use super::flags::{OutputFlags, ScenarioFlags};
use super::terminal::Terminal;
use super::values::{age, fraction, whole};
use crate::error::Result;
use crate::limits;
use crate::study::size::{self, Target};

#[derive(clap::Args)]
pub struct SizeCommand {
    #[command(flatten)]
    scenario: ScenarioFlags,
    #[arg(long, value_name = "P", default_value = "0.95", value_parser = fraction)]
    probability: f64,
    #[arg(long, value_name = "X", value_parser = fraction)]
    within: Option<f64>,
    #[arg(long, value_name = "AGE", value_parser = age)]
    to_age: Option<u32>,
    #[arg(long, value_name = "N", default_value = "1", value_parser = whole(1..=u32::MAX))]
    retiree: u32,
    #[arg(long, value_name = "NAME")]
    strategy: Option<String>,
    #[arg(long, value_name = "N", default_value_t = size::USUAL_MAX_SIZE, value_parser = whole(1..=limits::MEMBERS as u32))]
    max_size: u32,
    #[command(flatten)]
    output: OutputFlags,
}

impl SizeCommand {
    pub fn execute(self, terminal: Terminal) -> Result<String> {
        let within = self.within.map(|share| format!("yardstick.within={share}"));
        let to_age = self.to_age.map(|age| format!("yardstick.to_age={age}"));
        let fixed = size::SETTINGS.map(String::from);
        let scenario = self
            .scenario
            .load(&within.into_iter().chain(to_age).chain(fixed).collect::<Vec<_>>())?;
        terminal.inputs(&scenario.gathered.inputs);
        terminal.notes(&scenario.gathered.notes);
        let target = Target {
            probability: self.probability,
            retiree: self.retiree as usize,
            strategy: self.strategy,
            max_size: self.max_size as usize,
            with_sensitivity: true,
        };
        Ok(terminal.describe(&size::search(&scenario, &target, &self.output.options(terminal))?))
    }
}
