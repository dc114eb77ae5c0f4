//! Running one scenario into a result folder.

use std::collections::BTreeMap;
use std::path::Path;

use super::Study;
use super::fingerprint::fingerprint;
use super::kind::write_tables;
use super::load::Scenario;
use super::monitor::Monitor;
use super::options::{Destination, Disk};
use super::produce::produce;
use crate::error::{Result, refuse};
use crate::messages::msg;
use crate::sampling::Sampling;
use crate::scenario::Gathered;
use crate::store::checkpoint::Checkpoint;
use crate::store::ours::case_folder;
use crate::store::{
    FORMAT_VERSION, MODEL_REVISION, Manifest, Shard, Sink, already_written, joint_engine,
};
use crate::{Engine, Results, RunOptions, machine};

/// A usual report, most of which is its library of charts.
const REPORT_BYTES: f64 = 5e6;

impl Study {
    /// About how many bytes it needs while it runs.
    pub fn memory(&self, options: &RunOptions) -> f64 {
        match self {
            Self::Pool(study) => {
                let runs = Shard::part(options.shard, study.runs).len();
                study.memory(runs, options.engine)
            }
            Self::Whole(study) => study.memory(),
        }
    }

    /// How many runs are written member by member, unless the user says.
    pub fn usual_histories(&self) -> usize {
        usize::from(!matches!(self, Self::Pool(study) if study.is_too_large_to_list()))
    }

    /// Refuses what cannot fit in memory, and returns what it needs of the disk.
    pub fn plan(&self, options: &RunOptions) -> Result<Disk> {
        if matches!(self, Self::Whole(_)) && options.shard.is_some_and(|shard| shard.count > 1) {
            return refuse(msg!("run-cannot-shard"));
        }
        machine::fit_in_memory(self.memory(options))?;
        Ok(match self {
            Self::Pool(study) => study.disk(options),
            Self::Whole(study) => Disk { tables: study.disk(), ..Disk::default() },
        })
    }

    /// The engine that its pools will run on, as the manifest names it.
    fn engine(&self, wanted: Option<Engine>) -> Result<Option<String>> {
        let designs = match self {
            Self::Pool(study) => vec![&study.design],
            Self::Whole(study) => study.designs(),
        };
        let engines =
            designs.into_iter().map(|design| Engine::choose(wanted, design).map(Engine::name));
        Ok(joint_engine(engines.collect::<Result<Vec<_>>>()?))
    }

    pub fn execute(
        &self,
        to: &Destination,
        manifest: &Manifest,
        options: &RunOptions,
        monitor: &Monitor,
    ) -> Result<()> {
        match self {
            Self::Pool(study) => study.execute(to, manifest, options, monitor),
            // As its own only shard, it can be sent to a cluster and merged like any other.
            Self::Whole(study) if manifest.shard.is_some() => {
                let tables = study.tables(options.engine, monitor)?;
                let folder = case_folder(to.checkpoint, 0);
                let checkpoint = Checkpoint::open(to.checkpoint, manifest, None)?;
                write_tables(Sink::Folder(&folder, options.format), &tables)?;
                checkpoint.seal(&folder, None)
            }
            Self::Whole(study) => write_tables(
                Sink::Folder(to.tables, options.format),
                &study.tables(options.engine, monitor)?,
            ),
        }
    }
}

/// The manifest of a result that has no files yet.
pub fn manifest(scenario: &Scenario, options: &RunOptions) -> Result<Manifest> {
    let study = scenario.gathered.resolved["study"].as_str().unwrap_or_default();
    Ok(Manifest {
        engine: scenario.study.engine(options.engine)?,
        ..manifest_of(scenario.name(), study, &scenario.gathered, options)?
    })
}

/// That of any result with no open pool.
pub fn manifest_of(
    name: &str,
    study: &str,
    gathered: &Gathered,
    options: &RunOptions,
) -> Result<Manifest> {
    let Gathered { resolved, defaults, inputs, notes, .. } = gathered;
    let is_sobol = resolved["sampling"] == Sampling::Sobol.name();
    let sampling = if is_sobol { Sampling::Sobol } else { Sampling::Independent };
    Ok(Manifest {
        format_version: FORMAT_VERSION,
        program_version: env!("CARGO_PKG_VERSION").into(),
        model_revision: MODEL_REVISION,
        engine: None,
        engine_fingerprint: fingerprint(sampling)?.into(),
        name: name.into(),
        study: study.into(),
        scenario: resolved.clone(),
        defaults: defaults.clone(),
        inputs: inputs.clone(),
        made_of: Vec::new(),
        notes: notes.clone(),
        format: options.format,
        language: options.language,
        histories: 0,
        sweep: None,
        sensitivity: None,
        sides: None,
        shard: None,
        files: Vec::new(),
        checksums: BTreeMap::new(),
    })
}

/// Disk space that a run needs beyond what a stopped one has already written.
pub fn check_disk(out: &Path, bytes: f64) -> Result<()> {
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
    let mut manifest = Manifest { shard: options.shard, ..manifest(scenario, options)? };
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
            scenario.study.execute(&to, &manifest, options, &options.monitor())
        })
    })
}
