//! Comparing two stored results, into a result of its own.

use std::path::Path;

use super::difference::{self, Figures, Kinship};
use super::kind::{Tables, write_tables};
use super::options::RunOptions;
use super::produce::produce;
use super::run;
use crate::error::{Result, refuse};
use crate::messages::{Message, Note, msg};
use crate::report::changed_keys;
use crate::scenario::Gathered;
use crate::store::{Manifest, Results, Side, Sink};
use crate::table::Table;

fn open(folder: &Path) -> Result<Results> {
    let results = Results::read(folder)?;
    let manifest = &results.manifest;
    results.check_not_a_shard()?;
    if manifest.sweep.is_some() || manifest.sides.is_some() {
        return refuse(msg!("compare-not-single", folder));
    }
    if manifest.is_settlement() {
        return refuse(msg!("compare-a-settlement", folder));
    }
    Ok(results)
}

fn figures(results: &Results) -> Result<Figures<'_>> {
    results
        .guarded(|| Figures::read(&results.manifest.scenario, &|name| results.optional_table(name)))
}

/// Why the errors are not paired, and what was left out.
fn remarks(a: &Figures, b: &Figures, tables: &Tables) -> Vec<Message> {
    let mut remarks = Vec::new();
    let rows = &tables[0].1;
    if rows.is_empty() {
        return vec![msg!("compare-nothing-in-common")];
    }
    let has_errors = rows.numbers("difference_se").iter().any(|error| !error.is_nan());
    if has_errors && !rows.numbers("paired").contains(&1.0) {
        remarks.push(if a.main_name != "scorecard" {
            msg!("compare-unpaired-study")
        } else if a.scenario["seed"] != b.scenario["seed"] {
            msg!("compare-unpaired-seeds")
        } else {
            msg!("compare-unpaired-release")
        });
    }
    let subjects = |rows: &Table| rows.groups("strategy").len();
    let matched = match rows.has("retiree") {
        true => rows.groups("retiree").iter().map(|(_, rows)| subjects(rows)).sum(),
        false => subjects(rows),
    };
    let [only_a, only_b] = [a, b].map(|own| own.subjects.len().saturating_sub(matched));
    if only_a + only_b > 0 {
        remarks.push(msg!("compare-left-out", only_a, only_b));
    }
    remarks
}

/// Each result's own notes, and whether it is from before a correction.
fn notes_of(results: &Results, side: Message, other: &Results) -> Vec<Note> {
    let own = &results.manifest;
    let outdated = own.outdated().map(Note::from);
    let said = |note: &Note| match other.manifest.notes.contains(note) {
        true => note.clone(),
        false => note.about(&side),
    };
    outdated.iter().chain(&own.notes).map(said).collect()
}

/// It goes by its folder's name, or by its path where the other has that name too.
fn side(results: &Results, other: &Results) -> Side {
    let Manifest { scenario, defaults, inputs, .. } = results.manifest.clone();
    let [own, other] = [results, other].map(|side| side.folder.canonicalize().unwrap_or_default());
    let name = own.file_name().filter(|&name| own == other || other.file_name() != Some(name));
    let folder = name.unwrap_or(results.folder.as_os_str()).to_string_lossy().into();
    Side { folder, scenario, defaults, inputs }
}

/// Writes B less A at `options.out`.
pub fn compare(a: &Path, b: &Path, options: &RunOptions) -> Result<Results> {
    let out = options.folder("comparison", "");
    let [a, b] = [open(a)?, open(b)?];
    let [own, other] = [figures(&a)?, figures(&b)?];
    let mut tables = difference::between(&own, &other, Kinship::Strangers);
    let mut notes: Vec<Note> = remarks(&own, &other, &tables).into_iter().map(Note::from).collect();
    for note in [notes_of(&a, msg!("column-value_a"), &b), notes_of(&b, msg!("column-value_b"), &a)]
        .concat()
    {
        if !notes.contains(&note) {
            notes.push(note);
        }
    }

    let sides = [side(&a, &b), side(&b, &a)];
    tables.push(("assumptions", changed_keys::table(sides.each_ref())));
    let name = format!("{} → {}", sides[0].folder, sides[1].folder);
    let Side { scenario, inputs, .. } = sides[0].clone();
    let gathered = Gathered { resolved: scenario, inputs, notes, ..Gathered::default() };
    let manifest = Manifest {
        sides: Some(Box::new(sides)),
        made_of: vec![a.as_source()?, b.as_source()?],
        ..run::manifest_of(&name, "compare", &gathered, options)?
    };
    produce(&out, None, manifest, options, |folder| {
        write_tables(Sink::Folder(folder.path(), options.format), &tables)
    })
}
