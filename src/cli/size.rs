//! `tontina size`.

use clap::value_parser;

use super::flags::{OutputFlags, ScenarioFlags, fraction};
use crate::error::{Result, refuse};
use crate::limits;
use crate::study::size::{self, Target};

#[derive(clap::Args)]
pub struct Flags {
    #[command(flatten)]
    scenario: ScenarioFlags,
    /// How sure the payout must be to stay stable
    #[arg(long, value_name = "P", default_value = "0.95", value_parser = fraction)]
    probability: f64,
    /// How far below the infinite pool's it may fall [default: yardstick.within, or 10%]
    #[arg(long, value_name = "X", value_parser = fraction)]
    within: Option<f64>,
    /// The last age that counts [default: yardstick.to_age, or 95]
    #[arg(long, value_name = "AGE")]
    to_age: Option<u32>,
    /// Which of the scenario's retirees, counted from 1
    #[arg(long, value_name = "N", default_value = "1", value_parser = value_parser!(u32).range(1..))]
    retiree: u32,
    /// [default: the first with a tontine in it]
    #[arg(long, value_name = "NAME")]
    strategy: Option<String>,
    /// The largest pool to try
    #[arg(long, value_name = "N", default_value = "100000", value_parser = value_parser!(u32).range(1..=limits::MEMBERS))]
    max_size: u32,
    #[command(flatten)]
    output: OutputFlags,
}

impl Flags {
    pub fn execute(self) -> Result<String> {
        if self.probability <= 0.0 {
            return refuse("--probability must be above 0");
        }
        let within = self.within.map(|share| format!("yardstick.within={share}"));
        let to_age = self.to_age.map(|age| format!("yardstick.to_age={age}"));
        let fixed = ["yardstick.enabled=true", "yardstick.runs=all", "fairness.enabled=false"]
            .map(String::from);
        let scenario = self
            .scenario
            .load(&within.into_iter().chain(to_age).chain(fixed).collect::<Vec<_>>())?;
        super::say_inputs(&scenario.gathered.inputs);
        super::say_notes(&scenario.gathered.notes);
        let target = Target {
            probability: self.probability,
            retiree: self.retiree as usize,
            strategy: self.strategy,
            max_size: self.max_size as usize,
        };
        Ok(super::describe(&size::run(&scenario, &target, &self.output.options())?))
    }
}
