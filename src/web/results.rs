//! Showing and handing out the folder's results.

use std::time::UNIX_EPOCH;

use serde_json::{Value as Json, json};

use super::folder::Folder;
use super::reply::{HTML, Reply};
use super::{command, sensitivity};
use crate::describe;
use crate::error::{OnFile, Result, refuse};
use crate::messages::{Language, msg, say};
use crate::report::{self, Source, changed_keys, export, label};
use crate::store::ours::{PRINTED, ROSTER};
use crate::store::{MANIFEST, Results};
use crate::study::{member_page, reporter};

const TEXT: &str = "text/plain; charset=utf-8";
const WORKBOOK: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
/// A comparison's label names no more of its changes.
const NAMED: usize = 4;

/// A settlement's next roster and its members' statements, by their paths in the result.
fn own_files(results: &Results) -> impl Iterator<Item = &String> {
    results.manifest.files.iter().filter(|file| *file == ROSTER || file.starts_with(PRINTED))
}

/// Each of those with the words on its button.
fn buttons(results: &Results, lang: Language) -> Json {
    let parts = own_files(results).count().saturating_sub(1);
    let button = |(part, file): (usize, &String)| {
        let label = match file == ROSTER {
            true => say!(lang, "web-download-roster"),
            false => say!(lang, "web-download-statements", part = part + 1, parts),
        };
        json!({ "what": file, "label": label })
    };
    own_files(results).enumerate().map(button).collect()
}

/// Whether a result answers a question about a household. A comparison does if its baseline does.
fn is_about_household(results: &Results) -> bool {
    let name = results.manifest.sides.as_deref().map_or(&results.manifest.name, |[a, _]| &a.folder);
    ["household", "baseline", "what-if"].iter().any(|kind| name.ends_with(kind))
}

pub fn source(results: &Results, lang: Language) -> Source<'_> {
    Source { is_about_household: is_about_household(results), ..Source::of(results, lang) }
}

/// What a result is, from the scenario that ran.
fn description(results: &Results, lang: Language) -> String {
    let manifest = &results.manifest;
    let mut parts =
        Vec::from_iter(manifest.sensitivity.as_ref().map(|_| say!(lang, "sensitivity-title")));
    let has_population =
        ["population", "effect"].iter().any(|name| results.tables().contains(name));
    if let Some(sides @ [a, b]) = manifest.sides.as_deref() {
        let sides = sides.each_ref();
        parts.push(say!(lang, "web-comparison-of", a = a.folder, b = b.folder));
        parts.extend(changed_keys::listed(&changed_keys::changes(sides), sides, NAMED, lang));
    } else if let [first, others @ ..] = describe::items(&manifest.scenario["retirees"])
        && (is_about_household(results) || !has_population)
    {
        // A sensitivity analysis is of the first alone.
        let others = if manifest.sensitivity.is_some() { &[] } else { others };
        parts.push(say!(
            lang,
            "web-households",
            first = describe::household(first, &manifest.scenario),
            others = others.len(),
            has_others = !others.is_empty()
        ));
    } else if manifest.is_settlement() {
        parts.push(say!(lang, "settle-title", year = manifest.scenario["settle"]["year"]));
    } else if has_population {
        parts.push(say!(lang, "population-title"));
    }
    let probability =
        results.optional_table("size").map_or(f64::NAN, |size| size.number("probability"));
    parts.extend(
        (!probability.is_nan())
            .then(|| say!(lang, "size-if-probability", share = lang.exact_percent(probability))),
    );
    parts.extend(label::runs_and_files(manifest, lang));
    parts.extend(label::departures(manifest, lang));
    parts.join(" · ")
}

/// When it was finished, in milliseconds from 1970. The browser knows the reader's clock.
fn finished_at(results: &Results) -> Option<u64> {
    let written = results.folder().join(MANIFEST).metadata().ok()?.modified().ok()?;
    written.duration_since(UNIX_EPOCH).ok()?.as_millis().try_into().ok()
}

pub fn list(folder: &Folder, lang: Language) -> Json {
    let entry = |(name, results): (String, Results)| {
        let manifest = &results.manifest;
        json!({
            "name": name,
            "description": description(&results, lang),
            "finished_at": finished_at(&results),
            "can_compare": manifest.sides.is_none() && manifest.sweep.is_none() && !manifest.is_settlement(),
        })
    };
    folder.results().into_iter().map(entry).collect()
}

pub fn view(folder: &Folder, name: &str, lang: Language) -> Result<Json> {
    let results = folder.result(name)?;
    Ok(json!({
        "description": description(&results, lang),
        "finished_at": finished_at(&results),
        "html": report::excerpt(&source(&results, lang), reporter(&results)?)?,
        "command": command::lines(folder, name, lang),
        "has_sensitivity": sensitivity::is_offered(folder, name, &results),
        "own_files": buttons(&results, lang),
        "has_members": results.tables().contains(&"histories"),
    }))
}

/// An unknown member is an answer like any other, which the page shows at the field.
pub fn member(folder: &Folder, name: &str, who: &str, lang: Language) -> Result<Json> {
    let results = folder.result(name)?;
    Ok(match member_page(&Source::of(&results, lang), who) {
        Ok(page) => {
            json!({ "html": report::fragment(&page, None, &results.manifest, "member-", lang)? })
        }
        Err(failure) => json!({ "fault": lang.say(&failure.message) }),
    })
}

/// In the page's language, whatever the stored one's is.
pub fn report(folder: &Folder, name: &str, lang: Language) -> Result<String> {
    let results = folder.result(name)?;
    Ok(report::render(&source(&results, lang), reporter(&results)?)?.0.concat())
}

pub fn download(folder: &Folder, name: &str, what: &str, lang: Language) -> Result<Reply> {
    let results = folder.result(name)?;
    Ok(match what {
        "report" => Reply::download(HTML, &format!("{name}.html"), report(folder, name, lang)?),
        "workbook" => {
            let bytes = export::workbook(&source(&results, lang), reporter(&results)?)?;
            Reply::download(WORKBOOK, &format!("{name}.xlsx"), bytes)
        }
        "scenario" => {
            // A comparison's is B's, which holds the change.
            let own = results.manifest.sides.as_deref().map_or(name, |[_, b]| &b.folder);
            let path = folder.scenario_file(own)?;
            Reply::download(TEXT, &format!("{own}.toml"), std::fs::read(&path).reading(&path)?)
        }
        "command" => Reply::download(
            TEXT,
            &format!("{name}.txt"),
            command::lines(folder, name, lang).unwrap_or_default(),
        ),
        file if own_files(&results).any(|own| own == file) => {
            let path = results.folder().join(file);
            let kind = if file.ends_with(".html") { HTML } else { TEXT };
            let saved_as = format!("{name}-{}", file.rsplit('/').next().unwrap_or(file));
            Reply::download(kind, &saved_as, std::fs::read(&path).reading(&path)?)
        }
        _ => return refuse(msg!("web-not-found")),
    })
}
