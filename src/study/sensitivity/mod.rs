//! What would change a pool's answer: each assumption at both ends of its range, and the values at
//! which strategies change places. The lead's parts and the best mix come from the same draws.
//!
//! The work comes in cases, as a sweep's does. The first is about the scenario as it stands, and
//! each later one is about one range.

mod break_even;
mod lead;
mod mix;
mod range;
mod tables;
mod trial;

use std::path::{Path, PathBuf};

use itertools::Itertools;

use self::range::CheckedRange;
use self::trial::{Baseline, Cases, pool_of};
use super::cases::{read_table, run_each};
use super::kind::{Tables, write_tables};
use super::kinds::Study;
use super::load::Scenario;
use super::options::RunOptions;
use super::produce::produce;
use super::run::{self, check_disk};
use crate::error::{Result, refuse};
use crate::messages::{Note, msg};
use crate::scenario::StatedRange;
use crate::store::disk::make_folder;
use crate::store::ours::list;
use crate::store::{Format, Manifest, Results, Sensitivity, Shard, Sink, TableWriter, WorkFolder};
use crate::table::Table;

pub use range::from_flag as range_from_flag;

/// The pool is run dozens of times, and a paired difference needs far fewer runs than a level does.
const USUAL_RUNS: usize = 64;
/// A run of a population costs far more than one of a pool.
const USUAL_POPULATION_RUNS: usize = 32;

/// Loads the scenario with a case's `KEY=VALUE` settings.
pub type Loader<'a> = &'a (dyn Fn(&[String]) -> Result<Scenario> + Sync);

pub struct Question {
    /// They take the place of the scenario's own, unless there are none.
    pub ranges: Vec<StatedRange>,
    /// Counted from 1; `None` for all.
    pub retiree: Option<usize>,
}

/// The runs of each case that needs a pool of its own. A user who has set the runs gets them all.
fn case_runs(scenario: &Scenario) -> Result<usize> {
    let Study::Pool(study) = &scenario.study else {
        return refuse(msg!("sensitivity-needs-a-pool"));
    };
    let usual = if study.design.census.is_some() { USUAL_POPULATION_RUNS } else { USUAL_RUNS };
    Ok(if scenario.gathered.are_runs_users { study.runs } else { study.runs.min(usual) })
}

/// An analysis with both ends of every range checked.
pub struct SensitivityPlan {
    pub manifest: Manifest,
    pub scenario_files: Vec<PathBuf>,
    retiree: Option<usize>,
    case_runs: usize,
    ranges: Vec<CheckedRange>,
}

impl SensitivityPlan {
    /// Loads every end in turn, so that a bad one stops the analysis before any run.
    pub fn new(load: Loader, question: &Question, options: &RunOptions) -> Result<Self> {
        let retiree = question.retiree;
        let cases = Cases { load, retiree };
        let baseline = cases.load(&[])?;
        let case_runs = case_runs(&baseline)?;
        let study = pool_of(&baseline);
        study.check_memory(options)?;

        let mut manifest = run::manifest(&baseline, options)?;
        let fewer_runs = || msg!("sensitivity-runs", case_runs, runs = study.runs);
        let mut notes = Vec::from_iter((case_runs < study.runs).then(fewer_runs));
        let own = &baseline.gathered.ranges;
        let wanted = if question.ranges.is_empty() { own } else { &question.ranges };
        let (ranges, left_out) = range::check_all(wanted, &baseline, cases, options)?;
        notes.extend(left_out);
        if study.design.census.is_some() && !study.has_effect() {
            notes.push(msg!("sensitivity-no-effect"));
        }
        manifest.notes.extend(notes.into_iter().map(Note::from));
        manifest.notes.extend(ranges.iter().flat_map(|range| range.notes.clone()));
        let recorded = ranges.iter().map(|range| range.recorded.clone()).collect();
        let manifest = Manifest {
            study: "sensitivity".into(),
            sensitivity: Some(Sensitivity { retiree, case_runs, ranges: recorded }),
            shard: options.shard,
            ..manifest
        };
        let scenario_files = baseline.gathered.scenario_files;
        Ok(Self { manifest, scenario_files, retiree, case_runs, ranges })
    }

    pub fn folder(&self, options: &RunOptions) -> PathBuf {
        options.folder(&self.manifest.name, "-sensitivity")
    }

    /// `load` must give each case as it did for the plan.
    pub fn run(self, load: Loader, options: &RunOptions) -> Result<Results> {
        let out = self.folder(options);
        options.on_threads(|| {
            check_disk(&out, 0.0)?;
            produce(&out, Some(options.start), self.manifest.clone(), options, |folder| {
                self.run_cases(folder, load, options)
            })
        })
    }

    fn run_cases(&self, folder: &WorkFolder, load: Loader, options: &RunOptions) -> Result<()> {
        let cases = Cases { load, retiree: self.retiree };
        let (count, monitor) = (self.manifest.cases(), options.monitor());
        monitor.begin(Shard::part(options.shard, count).len(), "cases")?;
        let baseline = Baseline::new(cases, self.case_runs, options)?;
        let folders = run_each(folder, &self.manifest, count, (options, &monitor), |case, to| {
            let tables = match case.checked_sub(1) {
                None => of_baseline(&baseline)?,
                Some(range) => tables::of_range(&baseline, &self.ranges[range])?,
            };
            make_folder(to.tables)?;
            write_tables(Sink::Folder(to.tables, options.format), &tables)?;
            monitor.advance(1)
        })?;
        if options.shard.is_none() { join(&folders, folder.path(), options.format) } else { Ok(()) }
    }
}

fn of_baseline(baseline: &Baseline) -> Result<Tables> {
    let mut tables = Tables::from_iter(
        ["scorecard", "ranking", "batches"].map(|name| (name, baseline.trial.table(name))),
    );
    tables.push(("effect", baseline.study.effect_table(&baseline.experience)));
    tables.extend(lead::tables(baseline)?);
    tables.extend(mix::tables(baseline)?);
    Ok(tables)
}

/// Stacks each table of the cases in `folders`.
pub fn join(folders: &[PathBuf], into: &Path, format: Format) -> Result<()> {
    let files = folders.iter().map(|folder| list(folder)).collect::<Result<Vec<_>>>()?.concat();
    let names = files.iter().filter_map(|file| file.strip_suffix(&format.file_name("")));
    names.unique().try_for_each(|name| {
        let parts = folders.iter().map(|folder| read_table(folder, name, format));
        let whole = Table::stacked(parts.collect::<Result<Vec<_>>>()?);
        TableWriter::new(into, name, format).write_table(&whole)
    })
}
