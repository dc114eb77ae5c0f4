//! The scenario that stored work recorded. Built-in scenarios and defaults change between releases,
//! and work that is taken up again keeps the ones that it began with.

use std::collections::BTreeSet;
use std::path::Path;

use serde_json::Value as Json;

use super::checkpoint::Checkpoint;
use super::folder::partial_of;
use super::identity::{is_same, portable};
use super::ours::{SCRATCH, SHARD};
use super::saved::v1;
use super::{MODEL_REVISION, Manifest, landing, manifest};
use crate::error::Result;
use crate::input::{Files, Input};
use crate::limits;

/// A built-in scenario's description as c66d646 recorded it, and as it is today.
const REWORDED: [&str; 2] = [
    "Chile's new pensioners from 2027, with and without a tontine: the state's bill, and who is poor",
    "All of Chile's old from 2027, with and without a tontine: the state's bill, and who is poor",
];

pub struct Recorded {
    /// An [identity](super::identity::Identity)'s JSON.
    identity: Json,
    revision: u64,
}

/// A key that stored work recorded otherwise than today's scenario has it.
#[derive(Debug, PartialEq)]
pub struct RecordedKey {
    /// A list's items count from 1.
    pub path: Vec<String>,
    /// `None` for a key that was not set.
    pub value: Option<Json>,
    /// Whether today's scenario has the key at its default.
    pub is_default: bool,
}

/// Whether a value holds the place of an input file, whose path is not recorded.
fn names_a_file(value: &Json) -> bool {
    match value {
        Json::Array(items) => items.iter().any(names_a_file),
        Json::Object(keys) => keys.values().any(names_a_file),
        other => other.is_null(),
    }
}

fn differences(
    path: Vec<String>,
    [recorded, today]: [Option<&Json>; 2],
    defaults: &BTreeSet<String>,
) -> Vec<RecordedKey> {
    let under = |name: String, values| differences([&path[..], &[name]].concat(), values, defaults);
    let is_default = defaults.contains(&path.join("."));
    match (recorded, today) {
        (Some(Json::Object(was)), Some(Json::Object(now))) => {
            let names = was.keys().chain(now.keys().filter(|name| !was.contains_key(*name)));
            names.flat_map(|name| under(name.clone(), [was.get(name), now.get(name)])).collect()
        }
        (Some(Json::Array(was)), Some(Json::Array(now))) if was.len() == now.len() => (0..was
            .len())
            .flat_map(|place| under((place + 1).to_string(), [was.get(place), now.get(place)]))
            .collect(),
        (Some(was), Some(now)) if is_same(was, now) => Vec::new(),
        (Some(was), _) if names_a_file(was) => Vec::new(),
        // The key came later, and its default is what the earlier release did.
        (None, _) if is_default => Vec::new(),
        _ => vec![RecordedKey { path, value: recorded.cloned(), is_default }],
    }
}

impl Recorded {
    fn of(manifest: &Manifest) -> Self {
        Self { identity: manifest.identity().json, revision: manifest.model_revision }
    }

    /// That of the result or the shard in `folder`.
    pub fn in_result(folder: &Path, files: &Files) -> Result<Self> {
        let path = folder.join(manifest::FILE);
        Ok(Self::of(&Manifest::parse(&files.read(&path, limits::FILE_BYTES)?, &path)?))
    }

    /// That of the stopped work for `out`, if an earlier release began it. Damaged work has none,
    /// and is refused when it is opened.
    pub fn in_stopped_work(out: &Path) -> Option<Self> {
        let partial = partial_of(&landing::full_path(out).ok()?);
        let of_checkpoint = |name: &str| {
            let checkpoint = Checkpoint::read(&partial.join(name)).ok()?;
            Some(Self { identity: checkpoint.identity().json, revision: checkpoint.begun_in() })
        };
        let saved = [SCRATCH, SHARD].into_iter().find_map(of_checkpoint);
        let found = saved.or_else(|| Some(Self::of(&Manifest::read(&partial).ok()?)));
        found.filter(|recorded| recorded.revision < MODEL_REVISION)
    }

    /// Where a sweep's `case`, or else the one scenario, differs from `today`'s resolved scenario.
    /// There are none if the two have other descriptions, and so build on other scenarios.
    pub fn keys(
        &self,
        case: usize,
        today: &Json,
        inputs: &[Input],
        defaults: &BTreeSet<String>,
    ) -> Vec<RecordedKey> {
        let today = portable(today, inputs);
        let mut own =
            self.identity["sweep"].get(case).unwrap_or(&self.identity["scenario"]).clone();
        if self.revision == 1 {
            v1::restate(&mut own, &today);
        }
        let descriptions = [&own["description"], &today["description"]];
        if !own.is_object()
            || (descriptions[0] != descriptions[1]
                && descriptions.map(Json::as_str) != REWORDED.map(Some))
        {
            return Vec::new();
        }
        differences(Vec::new(), [Some(&own), Some(&today)], defaults)
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn keys(recorded: Json, today: Json, defaults: &[&str]) -> Vec<(String, Option<Json>)> {
        let recorded = Recorded { identity: json!({ "scenario": recorded }), revision: 2 };
        let defaults = defaults.iter().map(|&key| key.into()).collect();
        let keys = recorded.keys(0, &today, &[], &defaults).into_iter();
        keys.map(|key| (key.path.join("."), key.value)).collect()
    }

    #[test]
    fn changed_added_and_dropped_keys_are_found_but_not_later_defaults_or_files() {
        let recorded = json!({ "a": [{ "b": 1 }], "same": 2, "dropped": 3, "roster": null });
        let today = json!({ "a": [{ "b": 5 }], "same": 2.0, "added": 4, "later": 0 });
        let wanted = [("a.1.b", Some(json!(1))), ("dropped", Some(json!(3))), ("added", None)];
        assert_eq!(
            keys(recorded, today, &["later"]),
            wanted.map(|(key, value)| (key.into(), value))
        );
    }

    #[test]
    fn another_scenario_takes_nothing_from_the_record() {
        let scenario =
            |description: &str, runs: u32| json!({ "description": description, "runs": runs });
        assert_eq!(keys(scenario("one", 1), scenario("one", 2), &[]).len(), 1);
        assert!(keys(scenario("one", 1), scenario("other", 2), &[]).is_empty());
    }
}
