//! Studies: each joins the models, and leaves tables in a result folder.

pub mod backtest;
pub mod control;
mod engine;
mod fairness;
pub mod income;
pub mod merge;
pub mod natural;
pub mod overlay;
pub mod pool;
mod produce;
mod progress;
mod remarks;
mod runs;
pub mod size;
pub mod sweep;

use std::fmt::Debug;
use std::path::{Path, PathBuf};
use std::time::Duration;

use produce::produce;
pub use progress::{Progress, say};

use crate::error::{Failure, Result, refuse};
use crate::machine;
use crate::messages::{Language, msg};
use crate::output::checkpoint::Checkpoint;
use crate::output::{
    Format, Manifest, Results, Shard, Start, Table, TableWriter, already_written, ours,
};
use crate::scenario::Scenario;

/// A usual report, most of which is its library of charts.
const REPORT_BYTES: f64 = 5e6;

pub type Tables = Vec<(&'static str, Table)>;

/// A study that is quick enough to run in one piece, with no checkpoint or shard.
pub trait Tabulate: Debug + Send + Sync {
    /// About how many bytes it needs.
    fn memory(&self) -> f64;
    /// About how many bytes its tables take on disk, where that can be much.
    fn disk(&self) -> f64 {
        0.0
    }
    fn tables(&self, progress: &Progress) -> Result<Tables>;
}

#[derive(Debug)]
pub enum Study {
    Pool(Box<pool::PoolStudy>),
    Whole(Box<dyn Tabulate>),
}

/// How to run a study and where to put it. None of these changes a number in the result.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RunOptions {
    /// The result folder; by default `output/<scenario>`. An earlier result there is replaced.
    pub out: Option<PathBuf>,
    /// By default, one for each core.
    pub threads: Option<usize>,
    /// How many of a pool's runs are written member by member; by default 1.
    pub histories: usize,
    /// The tables' file format.
    pub format: Format,
    /// The report's language.
    pub language: Language,
    pub(crate) shard: Option<Shard>,
    pub(crate) start: Start,
    pub(crate) checkpoint_every: Duration,
    /// The language of the terminal that shows progress, if one does.
    pub(crate) terminal: Option<Language>,
}

impl Default for RunOptions {
    fn default() -> Self {
        Self {
            out: None,
            threads: None,
            histories: 1,
            format: Format::default(),
            language: Language::default(),
            shard: None,
            start: Start::default(),
            checkpoint_every: Duration::from_secs(5),
            terminal: None,
        }
    }
}

impl RunOptions {
    /// `--out`, or a folder named after the scenario, the kind of work and the shard.
    fn folder(&self, name: &str, kind: &str) -> PathBuf {
        let shard = self.shard.map(|shard| format!("-shard-{}-of-{}", shard.index, shard.count));
        let usual =
            || Path::new("output").join(format!("{name}{kind}{}", shard.unwrap_or_default()));
        self.out.clone().unwrap_or_else(usual)
    }

    fn progress(&self) -> Progress {
        Progress::new(self.terminal)
    }

    fn manifest(&self, scenario: &Scenario) -> Result<Manifest> {
        Ok(Manifest::new(scenario, engine::fingerprint()?, self.format, self.language))
    }

    pub(crate) fn on_threads<T: Send>(&self, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
        let threads =
            rayon::ThreadPoolBuilder::new().num_threads(self.threads.unwrap_or(0)).build();
        threads
            .map_err(|error| Failure::system(msg!("run-no-threads", error = error.to_string())))?
            .install(work)
    }
}

/// About how many bytes of disk a study needs.
#[derive(Clone, Copy, Default)]
pub struct Disk {
    pub tables: f64,
    pub histories: f64,
    pub checkpoint: f64,
}

/// Where one study's files go.
pub struct Destination<'a> {
    pub tables: &'a Path,
    pub histories: &'a Path,
    pub checkpoint: &'a Path,
}

fn write_tables(folder: &Path, format: Format, tables: &Tables) -> Result<()> {
    tables.iter().try_for_each(|(name, table)| {
        assert!(ours::is_table(name), "add `{name}` to the tables in output/ours.rs");
        TableWriter::new(folder, name, format).write_table(table)
    })
}

impl Study {
    /// Refuses what cannot fit in memory, and returns what it needs of the disk.
    pub(crate) fn plan(&self, options: &RunOptions) -> Result<Disk> {
        match self {
            Self::Pool(study) => study.plan(options),
            Self::Whole(_) if options.shard.is_some_and(|shard| shard.count > 1) => {
                refuse(msg!("run-cannot-shard"))
            }
            Self::Whole(study) => {
                machine::fit_in_memory(study.memory())?;
                Ok(Disk { tables: study.disk(), ..Disk::default() })
            }
        }
    }

    fn execute(
        &self,
        to: &Destination,
        manifest: &Manifest,
        options: &RunOptions,
        progress: &Progress,
    ) -> Result<()> {
        match self {
            Self::Pool(study) => {
                let checkpoint =
                    Checkpoint::open(to.checkpoint, &identity(manifest), &study.summary_plan())?;
                study.execute(to, &checkpoint, options, progress)
            }
            // As its own only shard, it can be sent to a cluster and merged like any other.
            Self::Whole(study) if manifest.shard.is_some() => {
                let (tables, folder) =
                    (study.tables(progress)?, sweep::case_folder(to.checkpoint, 0));
                let checkpoint = Checkpoint::open(to.checkpoint, &identity(manifest), &())?;
                write_tables(&folder, options.format, &tables)?;
                checkpoint.seal(&folder, None)
            }
            Self::Whole(study) => write_tables(to.tables, options.format, &study.tables(progress)?),
        }
    }
}

/// The manifest's identity with the shard, which a checkpoint must match too.
fn identity(manifest: &Manifest) -> serde_json::Value {
    let mut identity = manifest.identity();
    identity["flags"]["--shard"] =
        manifest.shard.map(|shard| format!("{}/{}", shard.index, shard.count)).into();
    identity
}

/// Disk space that a run needs beyond what a stopped one has already written.
fn check_disk(out: &Path, bytes: f64) -> Result<()> {
    let written = already_written(out)?;
    tracing::info!(bytes, written, "disk needed");
    machine::fit_on_disk(out, bytes + REPORT_BYTES - written as f64)
}

/// Runs a scenario, and writes its tables, manifest and report.
///
/// The same scenario gives the same tables on any number of threads. The folder appears only when
/// it is whole; one that holds anything but an earlier result is refused.
pub fn run(scenario: &Scenario, options: &RunOptions) -> crate::Result<Results> {
    Ok(write(scenario, options)?)
}

/// [`run`], with a failure that can be translated.
pub fn write(scenario: &Scenario, options: &RunOptions) -> Result<Results> {
    let out = options.folder(scenario.name(), "");
    let mut manifest = Manifest { shard: options.shard, ..options.manifest(scenario)? };
    if let Study::Pool(study) = &scenario.study {
        manifest.histories = options.histories.min(study.runs);
    }
    options.on_threads(|| {
        let disk = scenario.study.plan(options)?;
        check_disk(&out, disk.tables + disk.histories + disk.checkpoint)?;
        produce(&out, Some(options.start), manifest.clone(), options, |folder| {
            let to = Destination {
                tables: folder.path(),
                histories: folder.path(),
                checkpoint: &folder.scratch(),
            };
            scenario.study.execute(&to, &manifest, options, &options.progress())
        })
    })
}
