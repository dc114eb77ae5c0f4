//! Sweeps: one study for each combination of values, on common random numbers, in joined tables.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use arrow_array::{
    ArrayRef, BooleanArray, Float64Array, Int32Array, Int64Array, RecordBatch, StringArray,
};
use serde_json::Value as Json;

use super::load::Scenario;
use super::monitor::Monitor;
use super::options::{Destination, RunOptions};
use super::produce::produce;
use super::run::{self, check_disk};
use crate::error::{OnFile, Result, refuse};
use crate::messages::msg;
use crate::scenario::flag_value;
use crate::store::checkpoint::{Checkpoint, cannot_resume_piece};
use crate::store::ours::{case_folder, histories_of, list, remove};
use crate::store::{
    Case, Format, Manifest, Results, Shard, Sweep, TableWriter, WorkFolder, joint_engine,
    read_batches,
};
use crate::{limits, machine};

/// Loads the scenario with a case's `KEY=VALUE` settings.
pub type Loader<'a> = &'a (dyn Fn(&[String]) -> Result<Scenario> + Sync);

/// The bytes of memory that a case takes while the sweep runs, for each byte of its scenario as JSON.
const MANIFEST_MEMORY: f64 = 100.0;

/// Splits at the commas that are outside brackets and quotes.
fn split_values(text: &str) -> Vec<&str> {
    let mut depth = 0;
    let mut quote = None;
    let mut is_escaped = false;
    let is_separator = |c: char| {
        match (c, quote) {
            _ if is_escaped => is_escaped = false,
            // As in TOML, only double quotes have escapes.
            ('\\', Some('"')) => is_escaped = true,
            (_, Some(open)) => quote = Some(open).filter(|&open| open != c),
            ('"' | '\'', _) => quote = Some(c),
            ('[' | '{', _) => depth += 1,
            (']' | '}', _) => depth -= 1,
            _ => return c == ',' && depth == 0,
        }
        false
    };
    text.split(is_separator).map(str::trim).collect()
}

/// The varied keys, and each case's value for each, the last key changing fastest.
pub fn grid(varied: &[String]) -> Result<(Vec<String>, Vec<Vec<&str>>)> {
    let mut keys = Vec::new();
    let mut cases = vec![Vec::new()];
    for flag in varied {
        let (key, values) = flag
            .split_once('=')
            .map_or(("", vec![]), |(key, text)| (key.trim(), split_values(text)));
        if key.is_empty() || values.contains(&"") {
            return refuse(msg!("vary-no-values", flag));
        }
        if key == "study" || keys.iter().any(|known| known == key) {
            return refuse(msg!("vary-key-twice", flag));
        }
        if let Some((_, value)) =
            values.iter().enumerate().find(|(i, value)| values[..*i].contains(value))
        {
            return refuse(msg!("vary-value-twice", flag, value));
        }
        if cases.len() * values.len() > limits::SWEEP_CASES {
            return refuse(msg!("vary-too-many-cases", flag, most = limits::SWEEP_CASES));
        }
        keys.push(key.to_string());
        cases = cases
            .iter()
            .flat_map(|case| values.iter().map(move |value| [&case[..], &[*value]].concat()))
            .collect();
    }
    Ok((keys, cases))
}

/// A sweep with every case checked.
pub struct Plan {
    pub manifest: Manifest,
    pub scenario_files: Vec<PathBuf>,
    settings: Vec<Vec<String>>,
    disk: f64,
}

impl Plan {
    /// Loads each case in turn, so that a bad one stops the sweep before any work.
    pub fn new(load: Loader, varied: &[String], options: &RunOptions) -> Result<Self> {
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
            let scenario = load(settings)?;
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
        for (case, settings) in manifests.iter().zip(&settings) {
            manifest.defaults.retain(|key| case.defaults.contains(key));
            for input in &case.inputs {
                if !manifest.inputs.contains(input) {
                    manifest.inputs.push(input.clone());
                }
            }
            for note in &case.notes {
                let everywhere = manifests.iter().all(|other| other.notes.contains(note));
                let note = if everywhere { note.clone() } else { note.about(&settings.join(", ")) };
                if !manifest.notes.contains(&note) {
                    manifest.notes.push(note);
                }
            }
        }
        let case = |(values, case): (&Vec<&str>, Manifest)| Case {
            values: values.iter().map(|text| flag_value(text)).collect(),
            scenario: case.scenario,
        };
        manifest.sweep =
            Some(Sweep { cases: grid.iter().zip(manifests).map(case).collect(), keys });
        Ok(Self { manifest, scenario_files, settings, disk: disk + checkpoint })
    }
}

/// Whether a stopped run finished this case, with the corrections of this release.
fn is_done(
    checkpoint: &Checkpoint,
    case: usize,
    to: &Destination,
    monitor: &Monitor,
) -> Result<bool> {
    if Checkpoint::is_outdated(to.tables) {
        monitor.note(&msg!("run-case-again", case = case + 1));
        remove(to.tables)?;
    }
    checkpoint.is_sealed(to.tables, to.histories).map_err(cannot_resume_piece)
}

impl Plan {
    /// `load` must give each case as it did for the plan.
    pub fn run(self, load: Loader, options: &RunOptions) -> Result<Results> {
        let out = options.folder(&self.manifest.name, "-sweep");
        options.on_threads(|| {
            check_disk(&out, self.disk)?;
            produce(&out, Some(options.start), self.manifest.clone(), options, |folder| {
                self.run_cases(folder, load, options)
            })
        })
    }

    fn run_cases(&self, folder: &WorkFolder, load: Loader, options: &RunOptions) -> Result<()> {
        let Plan { manifest, settings, .. } = self;
        let checkpoint = Checkpoint::open(&folder.scratch(), manifest, None)?;
        let whole = RunOptions { shard: None, ..options.clone() };
        let monitor = options.monitor();
        let folders: Vec<PathBuf> =
            (0..settings.len()).map(|case| case_folder(&folder.scratch(), case)).collect();
        for case in Shard::part(options.shard, settings.len()) {
            let to = Destination {
                tables: &folders[case],
                histories: &histories_of(folder.path(), case),
                checkpoint: &folders[case].with_extension("runs"),
            };
            if !is_done(&checkpoint, case, &to, &monitor)? {
                monitor.part(msg!("run-case-of", case = case + 1, count = settings.len()));
                let scenario = load(&settings[case])?;
                scenario.study.execute(
                    &to,
                    &run::manifest(&scenario, options)?,
                    &whole,
                    &monitor,
                )?;
                checkpoint.seal(to.tables, Some(to.histories))?;
            }
            remove(to.checkpoint)?;
        }
        match (&manifest.sweep, options.shard) {
            (Some(sweep), None) => join(sweep, &folders, folder.path(), options.format),
            _ => Ok(()),
        }
    }
}

/// A key's value in one case, as a column of the narrowest type that holds it in every case.
fn key_column(sweep: &Sweep, key: usize, case: usize, rows: usize) -> ArrayRef {
    let all = |is: fn(&Json) -> bool| sweep.cases.iter().all(|case| is(&case.values[key]));
    let value = &sweep.cases[case].values[key];
    match value {
        Json::Number(n) if all(Json::is_i64) => {
            Arc::new(Int64Array::from_value(n.as_i64().unwrap_or(0), rows))
        }
        Json::Number(n) if all(Json::is_number) => {
            Arc::new(Float64Array::from_value(n.as_f64().unwrap_or(0.0), rows))
        }
        Json::Bool(flag) if all(Json::is_boolean) => {
            Arc::new(BooleanArray::from(vec![*flag; rows]))
        }
        Json::String(text) => Arc::new(StringArray::from(vec![text.as_str(); rows])),
        other => Arc::new(StringArray::from(vec![other.to_string(); rows])),
    }
}

/// Stacks each table of the cases in `folders`, led by a column for each varied key.
pub fn join(sweep: &Sweep, folders: &[PathBuf], into: &Path, format: Format) -> Result<()> {
    let mut writers = BTreeMap::new();
    for (case, folder) in folders.iter().enumerate() {
        for file in list(folder)? {
            let Some(table) = file.strip_suffix(&format.file_name("")) else { continue };
            let writer = writers
                .entry(table.to_string())
                .or_insert_with(|| TableWriter::new(into, table, format));
            for batch in read_batches(&folder.join(&file), format)? {
                let batch = batch?;
                let rows = batch.num_rows();
                let keys = sweep
                    .keys
                    .iter()
                    .enumerate()
                    .map(|(key, name)| (name.clone(), key_column(sweep, key, case, rows)));
                let own = batch
                    .schema_ref()
                    .fields()
                    .iter()
                    .map(|field| field.name().clone())
                    .zip(batch.columns().iter().cloned());
                let number = (
                    "case".to_string(),
                    Arc::new(Int32Array::from_value(case as i32 + 1, rows)) as ArrayRef,
                );
                // A column that repeats a varied key holds the same values, and would clash.
                let columns = keys
                    .chain(own.filter(|column| !sweep.keys.contains(&column.0)))
                    .chain([number]);
                writer.write(
                    &RecordBatch::try_from_iter_with_nullable(
                        columns.map(|(name, array)| (name, array, true)),
                    )
                    .writing(into)?,
                )?;
            }
        }
    }
    writers.into_values().try_for_each(TableWriter::finish)
}

#[cfg(test)]
mod tests {
    #[test]
    fn values_are_split_as_toml_would_read_them() {
        let values = super::split_values(r#""a\",b","c\\",'d\',[1, 2]"#);
        assert_eq!(values, [r#""a\",b""#, r#""c\\""#, r"'d\'", "[1, 2]"]);
    }
}
