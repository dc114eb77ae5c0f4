//! Studies: each joins the models, and leaves tables in a result folder.

pub mod backtest;
pub mod control;
mod fairness;
pub mod income;
pub mod merge;
pub mod natural;
pub mod overlay;
pub mod pool;
mod progress;
mod remarks;
mod runs;
pub mod size;
pub mod sweep;

use std::fmt::Debug;
use std::path::{Path, PathBuf};
use std::time::Duration;

pub use progress::{Progress, say};

use crate::error::{Error, OnFile, Result, refuse};
use crate::language::Language;
use crate::output::checkpoint::Checkpoint;
use crate::output::{Format, Manifest, Results, Shard, Start, Table, TableWriter, WorkFolder};
use crate::report;
use crate::scenario::Scenario;

/// The folder of a shard's result that holds what `merge` reads.
const SHARD_FOLDER: &str = "shard";

pub type Tables = Vec<(&'static str, Table)>;

/// A study that is quick enough to run in one piece, with no checkpoint or shard.
pub trait Tabulate: Debug + Send + Sync {
    /// About how many bytes it needs.
    fn memory(&self) -> f64;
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
    pub(crate) show_progress: bool,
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
            show_progress: false,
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

    pub(crate) fn on_threads<T: Send>(&self, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
        let threads =
            rayon::ThreadPoolBuilder::new().num_threads(self.threads.unwrap_or(0)).build();
        threads
            .map_err(|error| Error::System(format!("cannot start threads: {error}")))?
            .install(work)
    }
}

/// Where one study's files go.
pub struct Destination<'a> {
    pub tables: &'a Path,
    pub histories: &'a Path,
    pub checkpoint: &'a Path,
}

fn write_tables(folder: &Path, format: Format, tables: &Tables) -> Result<()> {
    tables
        .iter()
        .try_for_each(|(name, table)| TableWriter::new(folder, name, format).write_table(table))
}

impl Study {
    /// Refuses what cannot fit in memory, and returns about how many bytes of disk it needs.
    pub(crate) fn plan(&self, options: &RunOptions) -> Result<f64> {
        match self {
            Self::Pool(study) => study.plan(options),
            Self::Whole(_) if options.shard.is_some_and(|shard| shard.count > 1) => refuse(
                "--shard splits the runs of a pool study or the cases of a sweep; this study runs in one piece",
            ),
            Self::Whole(study) => crate::limits::fit_in_memory(study.memory()).map(|()| 0.0),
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
                checkpoint.seal(&folder)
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

/// Does `work` in a partial folder, draws the report, and puts the result at `out`.
fn produce(
    out: &Path,
    start: Start,
    mut manifest: Manifest,
    work: impl FnOnce(&WorkFolder) -> Result<()>,
) -> Result<Results> {
    let folder = WorkFolder::open(out, start)?;
    if start == Start::Resume && !folder.scratch().exists() {
        // A mistyped --out would otherwise redo a night's work unremarked.
        say(format!(
            "note: {} has nothing to resume, so this run starts from the beginning.",
            folder.path().display()
        ));
    }
    let outcome = work(&folder).and_then(|()| match manifest.shard {
        Some(_) => std::fs::rename(folder.scratch(), folder.path().join(SHARD_FOLDER))
            .writing(folder.path())
            .map(|()| String::new()),
        None => {
            manifest.notes.extend(remarks::on(&folder.results(manifest.clone())?)?);
            report::write(&folder.results(manifest.clone())?, manifest.language)
        }
    });
    let error = match outcome {
        Ok(headline) => return folder.finish(manifest, headline),
        Err(error) => error,
    };
    match (folder.abandon(), error) {
        (true, Error::System(cause)) => Err(Error::System(format!(
            "{cause}. The work so far is kept; add --resume to continue it"
        ))),
        (_, error) => Err(error),
    }
}

/// Disk space that a run needs beyond what a stopped one has already written.
fn check_disk(out: &Path, bytes: f64) -> Result<()> {
    let partial = out.with_added_extension("partial");
    let files = crate::output::list(&partial).unwrap_or_default();
    let written: u64 =
        files.iter().flat_map(|file| partial.join(file).metadata()).map(|file| file.len()).sum();
    tracing::info!(bytes, written, "disk needed");
    crate::limits::fit_on_disk(out, bytes - written as f64)
}

/// Runs a scenario, and writes its tables, manifest and report.
///
/// The same scenario gives the same tables on any number of threads. The folder appears only when
/// it is whole; one that holds anything but an earlier result is refused.
pub fn run(scenario: &Scenario, options: &RunOptions) -> Result<Results> {
    let out = options.folder(scenario.name(), "");
    let mut manifest = Manifest {
        shard: options.shard,
        ..Manifest::new(scenario, options.format, options.language)
    };
    if let Study::Pool(study) = &scenario.study {
        manifest.histories = options.histories.min(study.runs);
    }
    options.on_threads(|| {
        check_disk(&out, scenario.study.plan(options)?)?;
        produce(&out, options.start, manifest.clone(), |folder| {
            let to = Destination {
                tables: folder.path(),
                histories: folder.path(),
                checkpoint: &folder.scratch(),
            };
            scenario.study.execute(&to, &manifest, options, &Progress::new(options.show_progress))
        })
    })
}
