//! Showing and handing out the folder's results.

use std::path::Path;

use serde_json::{Value as Json, json};

use super::folder::Folder;
use super::reply::{HTML, Reply};
use crate::error::{OnFile, Result, refuse};
use crate::messages::{Language, msg, say};
use crate::report::{self, Source, export};
use crate::store::Results;
use crate::study::{member_page, reporter};

const TEXT: &str = "text/plain; charset=utf-8";
const WORKBOOK: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

fn description(results: &Results, lang: Language) -> String {
    let manifest = &results.manifest;
    match manifest.sides.as_deref() {
        Some([a, b]) => say!(lang, "web-comparison-of", a = a.folder, b = b.folder),
        None => manifest.scenario["description"].as_str().unwrap_or_default().into(),
    }
}

pub fn list(folder: &Folder, lang: Language) -> Json {
    let entry = |(name, results): (String, Results)| {
        let manifest = &results.manifest;
        let can_compare = manifest.sides.is_none() && manifest.sweep.is_none();
        json!({ "name": name, "description": description(&results, lang), "can_compare": can_compare })
    };
    folder.results().into_iter().map(entry).collect()
}

/// A path as one word of a POSIX shell, or of PowerShell.
fn shell_word(path: &Path) -> String {
    let text = path.to_string_lossy();
    if text.chars().all(|c| c.is_ascii_alphanumeric() || "/._-".contains(c)) {
        return text.into();
    }
    format!("'{}'", text.replace('\'', if cfg!(windows) { "''" } else { r"'\''" }))
}

/// The lines that repeat a result into `output/NAME`. `None` for one that has no scenario here.
fn command(folder: &Folder, name: &str, lang: Language) -> Option<String> {
    let results = folder.result(name).ok()?;
    let out = |name: &str| shell_word(&Path::new("output").join(name));
    let flags = format!("--out {} --lang {}", out(name), lang.code());
    if let Some([a, b]) = results.manifest.sides.as_deref() {
        let side =
            |name: &str| folder.result(name).ok().filter(|side| side.manifest.sides.is_none());
        side(&a.folder).and(side(&b.folder))?;
        let runs = command(folder, &a.folder, lang)? + &command(folder, &b.folder, lang)?;
        return Some(format!(
            "{runs}tontina compare {} {} {flags}\n",
            out(&a.folder),
            out(&b.folder)
        ));
    }
    let scenario = shell_word(&folder.scenario_file(name).ok().filter(|file| file.is_file())?);
    Some(match results.optional_table("size").ok()?.number("probability") {
        none if none.is_nan() => format!("tontina run {scenario} {flags}\n"),
        probability => format!("tontina size {scenario} --probability {probability} {flags}\n"),
    })
}

pub fn view(folder: &Folder, name: &str, lang: Language) -> Result<Json> {
    let results = folder.result(name)?;
    Ok(json!({
        "description": description(&results, lang),
        "html": report::excerpt(&results, reporter(&results)?, lang)?,
        "command": command(folder, name, lang),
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
    Ok(report::render(&results, reporter(&results)?, lang)?.0.concat())
}

pub fn download(folder: &Folder, name: &str, what: &str, lang: Language) -> Result<Reply> {
    let results = folder.result(name)?;
    Ok(match what {
        "report" => Reply::download(HTML, &format!("{name}.html"), report(folder, name, lang)?),
        "workbook" => {
            let bytes = export::workbook(&results, reporter(&results)?, lang)?;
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
            command(folder, name, lang).unwrap_or_default(),
        ),
        _ => return refuse(msg!("web-not-found")),
    })
}

#[cfg(test)]
mod tests {
    #[cfg(unix)]
    #[test]
    fn a_folders_name_stays_text_in_a_command() {
        assert_eq!(super::shell_word("/a/0001-size.toml".as_ref()), "/a/0001-size.toml");
        assert_eq!(super::shell_word("/it's $(x)".as_ref()), r"'/it'\''s $(x)'");
    }
}
