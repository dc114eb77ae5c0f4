//! Flags that several commands share.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;

use super::terminal::Terminal;
use super::values::{engine, format, histories, seconds, shard, whole};
use crate::Scenario;
use crate::error::Result;
use crate::input::Files;
use crate::pool::Engine;
use crate::scenario::built_in;
use crate::store::{Format, Shard, Start};
use crate::study::RunOptions;

#[derive(Args)]
pub struct ScenarioFlags {
    #[arg(default_value = built_in::DEFAULT)]
    scenario: String,
    #[arg(long = "set", value_name = "KEY=VALUE")]
    settings: Vec<String>,
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    runs: Option<String>,
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    seed: Option<String>,
    #[arg(long, value_name = "DIR")]
    inputs: Option<PathBuf>,
}

impl ScenarioFlags {
    pub fn files(&self) -> Result<Files> {
        self.inputs.as_deref().map_or_else(|| Ok(Files::default()), Files::copied_to)
    }

    /// Loads the scenario, with `more` settings after the user's.
    pub fn load(&self, more: &[String]) -> Result<Scenario> {
        self.load_from(self.files()?, more)
    }

    pub fn load_from(&self, files: Files, more: &[String]) -> Result<Scenario> {
        let short = [("runs", &self.runs), ("seed", &self.seed)];
        let short =
            short.into_iter().filter_map(|(key, value)| Some(format!("{key}={}", value.as_ref()?)));
        let settings: Vec<String> =
            self.settings.iter().cloned().chain(short).chain(more.iter().cloned()).collect();
        Scenario::load_from(files, &self.scenario, &settings)
    }
}

#[derive(Args)]
pub struct OutputFlags {
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[arg(long, value_name = "N", value_parser = whole(1..=1024_u16))]
    threads: Option<u16>,
    #[arg(long, value_name = "arrow|parquet", default_value = "arrow", value_parser = format)]
    format: Format,
    #[arg(long, value_name = "members|ledger", value_parser = engine)]
    engine: Option<Engine>,
}

impl OutputFlags {
    pub fn options(&self, terminal: Terminal) -> RunOptions {
        RunOptions {
            out: self.out.clone(),
            threads: self.threads.map(usize::from),
            format: self.format,
            engine: self.engine,
            language: terminal.lang,
            terminal: Some(terminal.lang),
            ..RunOptions::default()
        }
    }
}

#[derive(Args)]
pub struct RunFlags {
    #[command(flatten)]
    output: OutputFlags,
    #[arg(long, value_name = "N|all", value_parser = histories)]
    histories: Option<usize>,
    #[arg(long, value_name = "I/N", value_parser = shard)]
    shard: Option<Shard>,
    #[arg(long)]
    resume: bool,
    #[arg(long, conflicts_with = "resume")]
    restart: bool,
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = seconds)]
    checkpoint_every: Duration,
}

impl RunFlags {
    pub fn has_histories(&self) -> bool {
        self.histories.is_some()
    }

    pub fn options(&self, usual_histories: usize, terminal: Terminal) -> RunOptions {
        RunOptions {
            histories: self.histories.unwrap_or(usual_histories),
            shard: self.shard,
            start: match (self.resume, self.restart) {
                (true, _) => Start::Resume,
                (_, true) => Start::Restart,
                _ => Start::Fresh,
            },
            checkpoint_every: self.checkpoint_every,
            ..self.output.options(terminal)
        }
    }
}
