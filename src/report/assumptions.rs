//! Every assumption behind a result: the resolved scenario and the files that it read.

use serde_json::Value as Json;

use super::glossary::meaning;
use super::{Grid, Section};
use crate::input::Input;
use crate::messages::{Language, say};
use crate::store::Manifest;

/// A value on one line: as a report in `lang` shows it, or else close to TOML.
pub fn show(value: &Json, lang: Option<Language>) -> String {
    let between = lang.map_or(", ", |lang| lang.label("list-separator"));
    match (value, lang) {
        (Json::Array(items), _) => format!(
            "[{}]",
            items.iter().map(|item| show(item, lang)).collect::<Vec<_>>().join(between)
        ),
        (Json::Object(keys), _) => {
            let pairs: Vec<String> =
                keys.iter().map(|(key, value)| format!("{key} = {}", show(value, lang))).collect();
            format!("{{ {} }}", pairs.join(between))
        }
        (Json::String(text), Some(_)) => text.clone(),
        (Json::Bool(flag), Some(lang)) => lang.label(if *flag { "yes" } else { "no" }).into(),
        // What may be a year is not grouped.
        (Json::Number(number), Some(lang)) => match number.as_f64().unwrap_or(0.0) {
            large if (1e3..1e15).contains(&large.abs()) && !(1900.0..2200.0).contains(&large) => {
                lang.exact(large)
            }
            // A seed may have more digits than a float holds.
            _ if !number.is_f64() => number.to_string(),
            small => lang.plain(small),
        },
        (other, _) => other.to_string(),
    }
}

/// The scenario as dotted keys. A table stays on one line unless the glossary explains its keys,
/// it lists named things, or it is long.
fn rows<'a>(key: String, value: &'a Json, found: &mut Vec<(String, &'a Json)>) {
    let under = |name: &dyn std::fmt::Display| {
        if key.is_empty() { name.to_string() } else { format!("{key}.{name}") }
    };
    match value {
        Json::Object(keys)
            if keys.values().all(Json::is_object)
                || value.to_string().len() > 250
                || keys.keys().any(|name| super::glossary::explains(&under(name))) =>
        {
            keys.iter().for_each(|(name, value)| rows(under(name), value, found));
        }
        Json::Array(items) if !items.is_empty() && items.iter().all(Json::is_object) => {
            found.extend((1..).zip(items).map(|(place, item): (usize, _)| (under(&place), item)));
        }
        _ => found.push((key, value)),
    }
}

fn keys(scenario: &Json) -> Vec<(String, &Json)> {
    let mut found = Vec::new();
    rows(String::new(), scenario, &mut found);
    found
}

/// Each key and its value, for a terminal.
pub fn flatten(scenario: &Json) -> Vec<(String, String)> {
    keys(scenario).into_iter().map(|(key, value)| (key, show(value, None))).collect()
}

pub fn grid(scenario: &Json, lang: Language) -> Grid {
    let mut grid = Grid::new(
        3,
        &[lang.label("page-assumption"), lang.label("page-key"), lang.label("page-value")],
    );
    let mut last = String::new();
    for (key, value) in keys(scenario)
        .into_iter()
        .filter(|row| !["description", "version"].contains(&row.0.as_str()))
    {
        let said = meaning(&key, lang);
        let value = show(value, Some(lang));
        let value =
            value.strip_prefix("{ ").and_then(|value| value.strip_suffix(" }")).unwrap_or(&value);
        grid.rows.push(vec![
            if said == last { String::new() } else { said.clone() },
            key,
            value.into(),
        ]);
        last = said;
    }
    grid
}

pub fn files(manifest: &Manifest, lang: Language) -> Grid {
    let header = ["page-input-file", "page-key", "page-sha-256"].map(|id| lang.label(id));
    let row = |input: &Input| {
        vec![input.path.display().to_string(), input.key.clone(), input.sha256.clone()]
    };
    Grid { rows: manifest.inputs.iter().map(row).collect(), ..Grid::new(3, &header) }
}

/// Whose assumptions are listed, where a result has several scenarios.
pub fn scope(manifest: &Manifest, lang: Language) -> Option<String> {
    match &manifest.sweep {
        Some(sweep) => Some(say!(lang, "page-first-case-only", varied = sweep.keys.join(", "))),
        None => manifest.sides.as_ref().map(|_| say!(lang, "compare-assumptions-of-a")),
    }
}

pub fn section(manifest: &Manifest, lang: Language) -> Section {
    let mut section = Section::new(lang.label("page-assumptions"));
    if let Some(scope) = scope(manifest, lang) {
        section = section.with(scope);
    }
    section = section.with(grid(&manifest.scenario, lang));
    if manifest.inputs.is_empty() { section } else { section.with(files(manifest, lang)) }
}
