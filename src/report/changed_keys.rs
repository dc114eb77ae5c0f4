//! The assumptions in which two scenarios differ.

use indexmap::IndexMap;
use itertools::Itertools;
use serde_json::Value as Json;

use super::assumptions::as_toml;
use super::{Cell, Grid, cells};
use crate::describe::{self, Path};
use crate::input::{Input, percentage};
use crate::messages::{Language, say};
use crate::store::Side;
use crate::table::Table;

/// Keys that change no number.
const REMARKS: [&str; 4] = ["description", "version", "base", "vary"];
/// Lists whose items make sense only whole.
const EVENTS: [&str; 3] = ["market.stresses", "mortality.shock.stresses", "deaths"];

/// A key, and its value on each side. That is null on a side that lacks it.
pub struct Change {
    pub path: Vec<String>,
    values: [Json; 2],
}

/// Each single value or plain list in a scenario, by its key.
fn leaves(path: Vec<String>, value: &Json, found: &mut IndexMap<Vec<String>, Json>) {
    let under = |name: String| [&path[..], &[name]].concat();
    match value {
        Json::Object(keys) => {
            keys.iter().for_each(|(name, value)| leaves(under(name.clone()), value, found))
        }
        Json::Array(items) if items.iter().any(Json::is_object) => {
            let numbered = items.iter().zip(1_usize..);
            numbered.for_each(|(item, place)| leaves(under(place.to_string()), item, found));
        }
        Json::String(text) => {
            drop(found.insert(path, percentage(text).map_or(value.clone(), Json::from)))
        }
        _ => drop(found.insert(path, value.clone())),
    }
}

fn with_hash(input: &Input) -> Json {
    format!("{} ({:.8})", input.file_name(), input.sha256).into()
}

/// A side's assumptions. A file counts by its contents, and not by its path.
fn assumed(side: &Side) -> IndexMap<Vec<String>, Json> {
    let mut found = IndexMap::new();
    leaves(Vec::new(), &side.scenario, &mut found);
    let is_label = |path: &Path| path.len() == 3 && path[0] == "strategies" && path[2] == "label";
    found.retain(|path, _| !path.is_empty() && !REMARKS.contains(&&*path[0]) && !is_label(path));
    for input in &side.inputs {
        found.shift_remove(&describe::path(&format!("{}.file", input.key)));
        found.insert(describe::path(&input.key), with_hash(input));
    }
    found
}

/// Whether two values are equal, if 1 and 1.0 are.
fn is_same(one: &Json, other: &Json) -> bool {
    match (one, other) {
        (Json::Array(a), Json::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| is_same(a, b))
        }
        _ if one.is_f64() || other.is_f64() => one.as_f64() == other.as_f64(),
        _ => one == other,
    }
}

fn inputs_at<'a>(side: &'a Side, path: &Path) -> Vec<&'a Input> {
    side.inputs.iter().filter(|input| input.key == path.join(".")).collect()
}

/// Each single key that differs.
fn differing(sides: [&Side; 2]) -> Vec<Change> {
    let [a, b] = sides.map(assumed);
    let differs = |path: &&Vec<String>| {
        let [own, others] =
            sides.map(|side| Vec::from_iter(inputs_at(side, path).iter().map(|file| &file.sha256)));
        match (a.get(*path), b.get(*path)) {
            _ if !own.is_empty() => own != others,
            (Some(a), Some(b)) => !is_same(a, b),
            // An earlier release lacks the later keys, and did what their defaults do.
            (Some(_), None) => !sides[0].defaults.contains(&path.join(".")),
            (None, _) => !sides[1].defaults.contains(&path.join(".")),
        }
    };
    let change = |path: &Vec<String>| Change {
        path: path.clone(),
        values: [&a, &b].map(|own| own.get(path).cloned().unwrap_or_default()),
    };
    a.keys().chain(b.keys()).unique().filter(differs).map(change).collect()
}

pub fn value_at<'a>(scenario: &'a Json, path: &Path) -> &'a Json {
    path.iter().fold(scenario, |value, part| match (value, part.parse::<usize>()) {
        (Json::Array(_), Ok(place)) => &value[place.wrapping_sub(1)],
        _ => &value[part],
    })
}

/// The key that a reader would say has changed: a stress, a file, or a table that one side lacks.
fn enclosing(path: &Path, sides: [&Side; 2]) -> Vec<String> {
    let is_whole = |length: &usize| {
        let above = &path[..*length];
        let is_table = |side: &&Side| match value_at(&side.scenario, above) {
            Json::Array(items) => items.iter().any(Json::is_object),
            other => other.is_object(),
        };
        let leads_to_event = EVENTS.iter().any(|key| key.starts_with(&(above.join(".") + ".")));
        EVENTS.contains(&&*above.join(".")) || (!sides.iter().all(is_table) && !leads_to_event)
    };
    path[..(1..path.len()).find(is_whole).unwrap_or(path.len())].into()
}

/// The changes as a reader would count them.
pub fn changes(sides: [&Side; 2]) -> Vec<Change> {
    let change = |path: Vec<String>| {
        let files = sides.map(|side| inputs_at(side, &path).first().copied());
        let are_namesakes = files[0].map(Input::file_name) == files[1].map(Input::file_name);
        let values = [0, 1].map(|side| match files[side] {
            Some(file) if are_namesakes => with_hash(file),
            Some(file) => file.file_name().into(),
            None => value_at(&sides[side].scenario, &path).clone(),
        });
        Change { path, values }
    };
    let paths = differing(sides).into_iter().map(|own| enclosing(&own.path, sides));
    let is_real = |Change { path, values }: &Change| {
        let adds_years = path.last().is_some_and(|name| name == "extra_years");
        !values
            .iter()
            .all(|value| describe::is_nothing(value) || (adds_years && value.as_f64() == Some(0.0)))
    };
    paths.unique().map(change).filter(is_real).collect()
}

/// The first few `changes` in words, and a count of the rest. `None` if there are none.
pub fn listed(
    changes: &[Change],
    sides: [&Side; 2],
    most: usize,
    lang: Language,
) -> Option<String> {
    let said = |Change { path, values }: &Change| {
        lang.say(&describe::change(path, values.each_ref(), sides.map(|side| &side.scenario)))
    };
    let more = changes.len().saturating_sub(most);
    let rest = (more > 0).then(|| say!(lang, "change-and-more", more));
    (!changes.is_empty()).then(|| changes.iter().take(most).map(said).chain(rest).join(". "))
}

/// The `assumptions` table of a comparison.
pub fn table(sides: [&Side; 2]) -> Table {
    let mut table = Table::default();
    for Change { path, values } in differing(sides) {
        let [a, b] = values.map(|own| if own.is_null() { String::new() } else { as_toml(&own) });
        table.row().text("key", path.join(".")).text("value_a", a).text("value_b", b);
    }
    table
}

pub fn grid(sides: [&Side; 2], lang: Language) -> Grid {
    let row = |Change { path, values }: Change| {
        let [a, b] = [0, 1]
            .map(|side| lang.say(&describe::value(&path, &values[side], &sides[side].scenario)));
        let owner = sides[usize::from(values[0].is_null())];
        cells![lang.say(&describe::name(&path, &owner.scenario)), a, b, Cell::Code(path.join("."))]
    };
    Grid::headed(4, &["page-assumption", "column-value_a", "column-value_b", "page-key"], lang)
        .with_rows(changes(sides).into_iter().map(row))
}
