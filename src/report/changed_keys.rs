//! The assumptions in which two results differ.

use indexmap::IndexMap;
use itertools::Itertools;
use serde_json::Value as Json;

use super::Grid;
use super::assumptions::show;
use super::glossary::meaning;
use crate::messages::Language;
use crate::scenario::percentage;
use crate::store::Side;
use crate::table::Table;

/// Keys that change no number.
const REMARKS: [&str; 4] = ["description", "version", "base", "vary"];

/// Each single value or plain list in a scenario, by its dotted key.
fn leaves(key: String, value: &Json, found: &mut IndexMap<String, Json>) {
    let under = |name: &dyn std::fmt::Display| {
        if key.is_empty() { name.to_string() } else { format!("{key}.{name}") }
    };
    match value {
        Json::Object(keys) => {
            keys.iter().for_each(|(name, value)| leaves(under(name), value, found))
        }
        Json::Array(items) if items.iter().any(Json::is_object) => {
            (1..)
                .zip(items)
                .for_each(|(place, item): (usize, _)| leaves(under(&place), item, found));
        }
        Json::String(text) => {
            drop(found.insert(key, percentage(text).map_or(value.clone(), Json::from)))
        }
        _ => drop(found.insert(key, value.clone())),
    }
}

/// A side's assumptions. A file counts by its contents, and not by its path.
fn assumed(side: &Side) -> IndexMap<String, Json> {
    let mut found = IndexMap::new();
    leaves(String::new(), &side.scenario, &mut found);
    found.retain(|key, _| !REMARKS.contains(&key.as_str()));
    for input in &side.inputs {
        found.shift_remove(&format!("{}.file", input.key));
        let name = input.path.file_name().unwrap_or_default().to_string_lossy();
        let hash: String = input.sha256.chars().take(8).collect();
        found.insert(input.key.clone(), format!("{name} ({hash})").into());
    }
    found
}

/// Each key that differs, with its value on each side that has it.
fn differing(sides: &[Side; 2]) -> Vec<(String, [Option<Json>; 2])> {
    let [a, b] = sides.each_ref().map(assumed);
    let hashes = |side: &Side, key: &str| -> Vec<String> {
        side.inputs
            .iter()
            .filter(|input| input.key == key)
            .map(|input| input.sha256.clone())
            .collect()
    };
    let differs = |key: &&String| match (a.get(*key), b.get(*key)) {
        _ if !hashes(&sides[0], key).is_empty() => hashes(&sides[0], key) != hashes(&sides[1], key),
        (Some(a), Some(b)) => show(a, Some(Language::English)) != show(b, Some(Language::English)),
        // An earlier release lacks the later keys, and did what their defaults do.
        (Some(_), None) => !sides[0].defaults.contains(*key),
        (None, _) => !sides[1].defaults.contains(*key),
    };
    let keys = a.keys().chain(b.keys()).unique().filter(differs);
    keys.map(|key| (key.clone(), [a.get(key).cloned(), b.get(key).cloned()])).collect()
}

/// The `assumptions` table of a comparison.
pub fn table(sides: &[Side; 2]) -> Table {
    let mut table = Table::default();
    for (key, values) in differing(sides) {
        let [a, b] = values.map(|value| value.map_or(String::new(), |value| show(&value, None)));
        table.row().text("key", key).text("value_a", a).text("value_b", b);
    }
    table
}

pub fn grid(sides: &[Side; 2], lang: Language) -> Grid {
    let header = ["page-assumption", "page-key", "column-value_a", "column-value_b"];
    let row = |(key, values): (String, [Option<Json>; 2])| {
        let shown = |value: Option<Json>| {
            value.map_or(lang.label("compare-not-set").into(), |value| show(&value, Some(lang)))
        };
        [[meaning(&key, lang), key], values.map(shown)].concat()
    };
    Grid {
        rows: differing(sides).into_iter().map(row).collect(),
        ..Grid::new(4, &header.map(|id| lang.label(id)))
    }
}
