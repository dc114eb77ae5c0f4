//! What would change an earlier answer.

use super::folder::{DRAFT, Folder};
use crate::error::{OnFile, Result, refuse};
use crate::messages::{Message, msg};
use crate::scenario::{Gathered, StatedRange, built_ins};
use crate::store::Results;
use crate::study::RunOptions;
use crate::study::sensitivity::{Loader, Question, SensitivityPlan};

/// Whether a result is one run of a pool, with its scenario beside it.
pub fn is_offered(folder: &Folder, name: &str, results: &Results) -> bool {
    results.manifest.study == "pool"
        && results.manifest.sweep.is_none()
        && folder.scenario_file(name).is_ok_and(|file| file.is_file())
}

/// The text of the scenario that gave the result `name`.
pub fn scenario_of(folder: &Folder, name: &str) -> Result<String> {
    if !is_offered(folder, name, &folder.result(name)?) {
        return refuse(msg!("web-not-found"));
    }
    let path = folder.scenario_file(name)?;
    std::fs::read_to_string(&path).reading(&path)
}

/// A form writes its scenario out without ranges, so they come from the built-in one that it describes.
fn built_in_ranges(gathered: &Gathered) -> Vec<StatedRange> {
    let mut all = built_ins().map(|(_, own)| own);
    let own = all.find(|own| own.resolved["description"] == gathered.resolved["description"]);
    own.map(|own| own.ranges).unwrap_or_default()
}

/// Plans or runs the analysis of the first retiree, in the scenario `name` that has this `text`.
fn with_plan<T>(
    (folder, name, text): (&Folder, &str, &str),
    ranges: Vec<StatedRange>,
    options: &RunOptions,
    then: impl FnOnce(SensitivityPlan, Loader) -> Result<T>,
) -> Result<T> {
    let load = |settings: &[String]| folder.load(name, text, settings);
    then(SensitivityPlan::new(&load, &Question { ranges, retiree: Some(1) }, options)?, &load)
}

/// The scenario `text` with the ranges of its analysis, so that the command repeats it.
pub fn written_out(folder: &Folder, text: &str, options: &RunOptions) -> Result<String> {
    let scenario = folder.load(DRAFT, text, &[])?;
    let mut keys: toml::Table =
        toml::from_str(text).or_else(|error| refuse(Message::verbatim(error.to_string())))?;
    if scenario.gathered.ranges.is_empty() {
        let ranges = built_in_ranges(&scenario.gathered);
        let fitting = with_plan((folder, DRAFT, text), ranges, options, |plan, _| {
            Ok(plan.manifest.sensitivity)
        })?;
        let ranges = fitting.into_iter().flat_map(|own| own.ranges).filter_map(|range| {
            Some((range.key, toml::Value::try_from([range.low, range.high]).ok()?))
        });
        keys.insert("ranges".into(), toml::Table::from_iter(ranges).into());
    }
    Ok(keys.to_string())
}

pub fn run(folder: &Folder, name: &str, text: &str, options: &RunOptions) -> Result<Results> {
    with_plan((folder, name, text), Vec::new(), options, |plan, load| plan.run(load, options))
}
