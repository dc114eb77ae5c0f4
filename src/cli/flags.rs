//! Flags that several commands share.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;

use crate::error::Result;
use crate::input::Files;
use crate::language::Language;
use crate::limits;
use crate::mortality::Sex;
use crate::output::{Format, Shard, Start};
use crate::scenario::{Scenario, built_in};
use crate::study::RunOptions;

type Parsed<T> = std::result::Result<T, String>;

fn one_of<T: Copy>(text: &str, choices: &[(&str, T)]) -> Parsed<T> {
    let found = choices.iter().find(|choice| choice.0.eq_ignore_ascii_case(text));
    found.map(|choice| choice.1).ok_or_else(|| {
        format!("write {}", choices.iter().map(|c| c.0).collect::<Vec<_>>().join(" or "))
    })
}

pub fn language(text: &str) -> Parsed<Language> {
    one_of(text, &[("en", Language::English), ("es", Language::Spanish)])
}

pub fn sex(text: &str) -> Parsed<Sex> {
    one_of(text, &Sex::CHOICES)
}

fn format(text: &str) -> Parsed<Format> {
    one_of(text, &[("arrow", Format::Arrow), ("parquet", Format::Parquet)])
}

fn histories(text: &str) -> Parsed<usize> {
    text.parse()
        .or_else(|_| one_of(text, &[("all", u32::MAX as usize)]))
        .map_err(|_| "write a number of runs, or all".into())
}

fn shard(text: &str) -> Parsed<Shard> {
    let parsed = text
        .split_once('/')
        .and_then(|(i, n)| Some(Shard { index: i.parse().ok()?, count: n.parse().ok()? }));
    let valid = parsed
        .filter(|shard| (1..=shard.count).contains(&shard.index) && shard.count <= limits::SHARDS);
    valid.ok_or_else(|| "write I/N with I from 1 to N, such as 2/8; N is at most 100000".into())
}

fn seconds(text: &str) -> Parsed<Duration> {
    text.parse()
        .ok()
        .and_then(|s| Duration::try_from_secs_f64(s).ok())
        .ok_or_else(|| "write a number of seconds".into())
}

/// `0.05` or `5%`.
pub fn fraction(text: &str) -> Parsed<f64> {
    let valid =
        crate::scenario::percentage(text).or(text.parse().ok()).filter(|share| share.abs() < 1.0);
    valid
        .ok_or_else(|| "write a fraction below 1, such as 0.05, or a percentage, such as 5%".into())
}

#[derive(Args)]
pub struct ScenarioFlags {
    /// A TOML file, or the name of a built-in scenario
    #[arg(default_value = built_in::DEFAULT)]
    scenario: String,
    /// Change a key, such as pool.size=1000
    #[arg(long = "set", value_name = "KEY=VALUE")]
    settings: Vec<String>,
    /// Short for --set runs=N
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    runs: Option<String>,
    /// Short for --set seed=N
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    seed: Option<String>,
    /// Read input files from the copies that DIR/index.json lists, as cluster workers do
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
    /// The result folder [default: output/<scenario>]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// The tables' file format
    #[arg(long, value_name = "arrow|parquet", default_value = "arrow", value_parser = format)]
    format: Format,
    /// The report's language
    #[arg(long, value_name = "en|es", default_value = "en", value_parser = language)]
    lang: Language,
}

impl OutputFlags {
    pub fn options(&self) -> RunOptions {
        RunOptions {
            out: self.out.clone(),
            threads: self.threads.map(usize::from),
            format: self.format,
            language: self.lang,
            show_progress: true,
            ..RunOptions::default()
        }
    }
}

#[derive(Args)]
pub struct RunFlags {
    #[command(flatten)]
    output: OutputFlags,
    /// How many runs to write member by member [default: 1; 0 in a sweep]
    #[arg(long, value_name = "N|all", value_parser = histories)]
    histories: Option<usize>,
    /// Do only part I of N, for `tontina merge` to join
    #[arg(long, value_name = "I/N", value_parser = shard)]
    shard: Option<Shard>,
    /// Continue a run that was stopped
    #[arg(long)]
    resume: bool,
    /// Discard a stopped run, however long it had worked
    #[arg(long, conflicts_with = "resume")]
    restart: bool,
    /// How often finished runs are saved
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = seconds)]
    checkpoint_every: Duration,
}

impl RunFlags {
    pub fn options(&self, usual_histories: usize) -> RunOptions {
        RunOptions {
            histories: self.histories.unwrap_or(usual_histories),
            shard: self.shard,
            start: match (self.resume, self.restart) {
                (true, _) => Start::Resume,
                (_, true) => Start::Restart,
                _ => Start::Fresh,
            },
            checkpoint_every: self.checkpoint_every,
            ..self.output.options()
        }
    }
}
