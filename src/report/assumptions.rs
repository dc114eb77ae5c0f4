//! Every assumption behind a result: the resolved scenario and the files that it read.

use itertools::Itertools;
use serde_json::Value as Json;

use super::{Cell, Grid, Section, cases, cells};
use crate::describe::{self, Path};
use crate::input::Input;
use crate::messages::{Language, say};
use crate::store::Manifest;

/// A value on one line, close to TOML.
pub fn as_toml(value: &Json) -> String {
    match value {
        Json::Array(items) => format!("[{}]", items.iter().map(as_toml).join(", ")),
        Json::Object(keys) => {
            let mut pairs = keys.iter().map(|(key, value)| format!("{key} = {}", as_toml(value)));
            format!("{{ {} }}", pairs.join(", "))
        }
        other => other.to_string(),
    }
}

/// The scenario's keys. A table stays on one line unless its keys have names of their own, it lists
/// named things, or it is long.
fn keys<'a>(path: &Path, value: &'a Json) -> Vec<(Vec<String>, &'a Json)> {
    let under = |name: &dyn ToString| [path, &[name.to_string()]].concat();
    match value {
        Json::Object(entries)
            if entries.values().all(Json::is_object)
                || value.to_string().len() > 250
                || entries.keys().any(|name| describe::has_own_name(&under(name))) =>
        {
            entries.iter().flat_map(|(name, value)| keys(&under(name), value)).collect()
        }
        Json::Array(items) if !items.is_empty() && items.iter().all(Json::is_object) => {
            (1_usize..).zip(items).map(|(place, item)| (under(&place), item)).collect()
        }
        _ => vec![(path.into(), value)],
    }
}

/// Each key and its value as a scenario would give them, for `tontina check`.
pub fn flatten(scenario: &Json) -> Vec<(String, String)> {
    keys(&[], scenario).into_iter().map(|(path, value)| (path.join("."), as_toml(value))).collect()
}

pub fn grid(scenario: &Json, lang: Language) -> Grid {
    let row = |(path, value): (Vec<String>, &Json)| {
        let [name, value] =
            [describe::name(&path, scenario), describe::value(&path, value, scenario)];
        cells![lang.say(&name), lang.say(&value), Cell::Code(path.join("."))]
    };
    let is_assumption = |key: &(Vec<String>, _)| {
        key.0.first().is_some_and(|first| !["description", "version", "vary"].contains(&&**first))
    };
    Grid::headed(3, &["page-assumption", "page-value", "page-key"], lang)
        .with_rows(keys(&[], scenario).into_iter().filter(is_assumption).map(row))
}

pub fn files(manifest: &Manifest, lang: Language) -> Grid {
    let row = |Input { path, key, sha256, .. }: &Input| {
        let name = lang.say(&describe::name(&describe::path(key), &manifest.scenario));
        cells![name, Cell::Code(path.display().to_string()), Cell::Code(sha256.clone())]
    };
    Grid::headed(3, &["page-assumption", "page-input-file", "page-sha-256"], lang)
        .with_rows(manifest.inputs.iter().map(row))
}

/// Whose assumptions are listed, where a result has several scenarios.
pub fn scope(manifest: &Manifest, lang: Language) -> Option<String> {
    match &manifest.sweep {
        Some(sweep) => {
            let varied = cases::varied(sweep, lang).join("; ");
            Some(say!(lang, "page-first-case-only", varied))
        }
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::Files;
    use crate::scenario::{self, built_in};

    #[test]
    fn every_built_in_assumption_has_words() {
        for (name, _) in built_in::ALL {
            let loaded = scenario::load(Files::holding(&[]), name, &[""; 0], |_| Ok(())).unwrap();
            for (_, lang) in Language::CHOICES {
                for row in grid(&loaded.gathered.resolved, lang).rows {
                    let said = format!("{}: {}", row[0].said(lang), row[1].said(lang));
                    // A test's own settings are the one value that is code.
                    let is_code = said.contains(['_', '{', '[']) && !said.contains('=');
                    assert!(!is_code && !said.starts_with(char::is_lowercase), "{name}: {said}");
                }
            }
        }
    }
}
