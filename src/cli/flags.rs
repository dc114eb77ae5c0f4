//! Flags that several commands share.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;

use super::terminal::Terminal;
use super::values::{engine, format, histories, seconds, shard, whole};
use crate::Scenario;
use crate::error::Result;
use crate::input::Files;
use crate::projection::Engine;
use crate::scenario::built_in;
use crate::store::{Format, Recorded, Shard, Start};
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
    #[arg(long, value_name = "DIR")]
    recorded: Option<PathBuf>,
}

/// Loads the scenario that the flags name.
pub struct Loader<'a> {
    flags: &'a ScenarioFlags,
    files: Files,
    recorded: Option<Recorded>,
}

impl ScenarioFlags {
    /// One that may load it several times, and reads each file only once.
    pub fn loader(&self) -> Result<Loader<'_>> {
        let once = self.loader_for_one()?;
        Ok(Loader { files: once.files.remembering(), ..once })
    }

    fn loader_for_one(&self) -> Result<Loader<'_>> {
        let files =
            self.inputs.as_deref().map_or_else(|| Ok(Files::default()), Files::copied_to)?;
        let recorded = self.recorded.as_deref().map(|folder| Recorded::in_result(folder, &files));
        Ok(Loader { flags: self, recorded: recorded.transpose()?, files })
    }

    /// Loads the scenario, with `more` settings after the user's.
    pub fn load(&self, more: &[String]) -> Result<Scenario> {
        self.loader_for_one()?.load(0, more)
    }
}

impl Loader<'_> {
    /// The scenario of a sweep's `case`, with `more` settings after the user's.
    pub fn load(&self, case: usize, more: &[String]) -> Result<Scenario> {
        self.load_moved(case, more, &[])
    }

    /// The same with further keys `moved`, of which stored work has no record.
    pub fn load_moved(&self, case: usize, more: &[String], moved: &[String]) -> Result<Scenario> {
        let ScenarioFlags { scenario, settings, runs, seed, .. } = self.flags;
        let short = [("runs", runs), ("seed", seed)];
        let short =
            short.into_iter().filter_map(|(key, value)| Some(format!("{key}={}", value.as_ref()?)));
        let settings: Vec<String> =
            settings.iter().cloned().chain(short).chain(more.iter().cloned()).collect();
        let files = self.files.clone();
        match &self.recorded {
            Some(recorded) => {
                Scenario::load_as_recorded(files, scenario, [&settings, moved], recorded, case)
            }
            None => Scenario::load_from(files, scenario, &[&settings, moved].concat()),
        }
    }

    /// If an earlier release began the stopped work for `out`, later loads follow its record.
    /// Returns whether they do.
    pub fn follow_stopped_work(&mut self, out: &Path) -> bool {
        let Some(recorded) = Recorded::in_stopped_work(out) else { return false };
        self.recorded = Some(recorded);
        true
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

/// For work that can be split into shards, stopped and taken up again.
#[derive(Args)]
pub struct ResumableFlags {
    #[command(flatten)]
    output: OutputFlags,
    #[arg(long, value_name = "I/N", value_parser = shard)]
    shard: Option<Shard>,
    #[arg(long)]
    pub resume: bool,
    #[arg(long, conflicts_with = "resume")]
    restart: bool,
}

impl ResumableFlags {
    pub fn options(&self, terminal: Terminal) -> RunOptions {
        RunOptions {
            shard: self.shard,
            start: match (self.resume, self.restart) {
                (true, _) => Start::Resume,
                (_, true) => Start::Restart,
                _ => Start::Fresh,
            },
            ..self.output.options(terminal)
        }
    }
}

#[derive(Args)]
pub struct RunFlags {
    #[command(flatten)]
    pub work: ResumableFlags,
    #[arg(long, value_name = "N|all", value_parser = histories)]
    histories: Option<usize>,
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
            checkpoint_every: self.checkpoint_every,
            ..self.work.options(terminal)
        }
    }
}
