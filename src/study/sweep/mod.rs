//! Sweeps: one study for each combination of values, on common random numbers, in joined tables.

mod grid;
mod join;

pub use grid::{grid, split_values};
pub use join::join;

use std::path::PathBuf;

use super::cases::run_each;
use super::load::Scenario;
use super::options::RunOptions;
use super::produce::produce;
use super::run::{self, check_disk};
use crate::error::Result;
use crate::machine;
use crate::messages::msg;
use crate::report::cases;
use crate::scenario::flag_value;
use crate::store::{Case, Manifest, Results, Shard, Sweep, WorkFolder, joint_engine};

/// Loads the scenario of a case, from its number and its `KEY=VALUE` settings.
pub type CaseLoader<'a> = &'a (dyn Fn(usize, &[String]) -> Result<Scenario> + Sync);

/// The bytes of memory that a case takes while the sweep runs, for each byte of its scenario as JSON.
const MANIFEST_MEMORY: f64 = 100.0;

/// A sweep with every case checked.
pub struct SweepPlan {
    pub manifest: Manifest,
    pub scenario_files: Vec<PathBuf>,
    settings: Vec<Vec<String>>,
    disk: f64,
}

impl SweepPlan {
    /// Loads each case in turn, so that a bad one stops the sweep before any work.
    pub fn new(load: CaseLoader, varied: &[String], options: &RunOptions) -> Result<Self> {
        let (keys, grid) = grid(varied)?;
        let setting = |values: &Vec<&str>| {
            keys.iter().zip(values).map(|(key, value)| format!("{key}={value}")).collect()
        };
        let settings: Vec<Vec<String>> = grid.iter().map(setting).collect();
        let own = Shard::part(options.shard, grid.len());
        let whole = RunOptions { shard: None, ..options.clone() };
        let mut manifests = Vec::new();
        let mut scenario_files = Vec::new();
        let mut disk = 0.0;
        let mut checkpoint = 0.0;
        for (case, settings) in settings.iter().enumerate() {
            let scenario = load(case, settings)?;
            if own.contains(&case) {
                let needed = scenario.study.plan(&whole)?;
                // A case's tables are on disk twice while they are being joined.
                disk += needed.histories
                    + needed.tables * if options.shard.is_some() { 1.0 } else { 2.0 };
                checkpoint = f64::max(checkpoint, needed.checkpoint);
            }
            if case == 0 {
                let text = scenario.gathered.resolved.to_string().len();
                machine::fit_in_memory(MANIFEST_MEMORY * (text * grid.len()) as f64)?;
            }
            manifests.push(run::manifest(&scenario, options)?);
            scenario_files.extend(scenario.gathered.scenario_files);
        }
        let mut manifest = Manifest {
            notes: Vec::new(),
            shard: options.shard,
            histories: options.histories,
            engine: joint_engine(manifests.iter().flat_map(|case| &case.engine)),
            ..manifests[0].clone()
        };
        let case = |(values, case): (&Vec<&str>, &mut Manifest)| Case {
            values: values.iter().map(|text| flag_value(text)).collect(),
            scenario: case.scenario.take(),
        };
        let sweep = Sweep { cases: grid.iter().zip(&mut manifests).map(case).collect(), keys };
        for (case, name) in manifests.iter().zip(cases::messages(&sweep)) {
            let subject = msg!("sweep-in-the-case", name);
            manifest.defaults.retain(|key| case.defaults.contains(key));
            for input in &case.inputs {
                if !manifest.inputs.contains(input) {
                    manifest.inputs.push(input.clone());
                }
            }
            for note in &case.notes {
                let everywhere = manifests.iter().all(|other| other.notes.contains(note));
                let note = if everywhere { note.clone() } else { note.about(&subject) };
                if !manifest.notes.contains(&note) {
                    manifest.notes.push(note);
                }
            }
        }
        manifest.sweep = Some(sweep);
        Ok(Self { manifest, scenario_files, settings, disk: disk + checkpoint })
    }

    pub fn folder(&self, options: &RunOptions) -> PathBuf {
        options.folder(&self.manifest.name, "-sweep")
    }

    /// `load` must give each case as it did for the plan.
    pub fn run(self, load: CaseLoader, options: &RunOptions) -> Result<Results> {
        let out = self.folder(options);
        options.on_threads(|| {
            check_disk(&out, self.disk)?;
            produce(&out, Some(options.start), self.manifest.clone(), options, |folder| {
                self.run_cases(folder, load, options)
            })
        })
    }

    fn run_cases(&self, folder: &WorkFolder, load: CaseLoader, options: &RunOptions) -> Result<()> {
        let SweepPlan { manifest, settings, .. } = self;
        let whole = RunOptions { shard: None, ..options.clone() };
        let monitor = options.monitor();
        let count = settings.len();
        let folders = run_each(folder, manifest, count, (options, &monitor), |case, to| {
            monitor.part(msg!("run-case-of", case = case + 1, count));
            let scenario = load(case, &settings[case])?;
            scenario.study.execute(to, &run::manifest(&scenario, options)?, &whole, &monitor)
        })?;
        match (&manifest.sweep, options.shard) {
            (Some(sweep), None) => join(sweep, &folders, folder.path(), options.format),
            _ => Ok(()),
        }
    }
}
