//! Which files we wrote. Nothing else is ever listed in a result, or deleted.
//!
//! A file is ours if it and each folder above it bear a name that we give. That needs no record,
//! so it also holds for what a killed run or an earlier release left.

use std::fs;
use std::path::{Path, PathBuf};

use super::{disk, manifest};
use crate::error::{OnFile, Result};
use crate::input::model_file;

/// Marks a partial folder as ours, and is held while a run works in it.
pub const LOCK: &str = "tontina.lock";
/// Where work in progress lives inside the partial folder. It is never part of a result.
pub const SCRATCH: &str = "checkpoint";
/// The folder of a shard's result that holds what `merge` reads.
pub const SHARD: &str = "shard";
/// Where an earlier result waits, inside the partial folder, until the new one is in place.
pub const REPLACED: &str = "replaced";
pub const REPORT: &str = "report.html";
/// A settlement's own files, and the folder of its members' statements.
pub const ROSTER: &str = "roster.csv";
pub const WORKBOOK: &str = "reconciliation.xlsx";
pub const PRINTED: &str = "printed";

/// Every table that any release has written.
const TABLES: &[&str] = &[
    "accounts",
    "assumptions",
    "batches",
    "best_mix",
    "break_even",
    "changes",
    "check",
    "curve",
    "difference",
    "dividends",
    "effect",
    "experience",
    "factors",
    "fairness",
    "fit",
    "forecast",
    "frontier",
    "gains",
    "insurer",
    "lead",
    "market",
    "mix",
    "outcome",
    "parameters",
    "paths",
    "payouts",
    "policies",
    "pool",
    "population",
    "population_batches",
    "population_difference",
    "population_lead",
    "population_sensitivity",
    "poverty",
    "poverty_curve",
    "present_value",
    "prices",
    "public_finance",
    "ranking",
    "reconciliation",
    "replay",
    "residuals",
    "safe_rates",
    "schedules",
    "scorecard",
    "sensitivity",
    "settlement",
    "size",
    "sources",
    "statements",
    "success",
    "summary",
    "tornado",
    "variance",
    "wealth",
    "windows",
    "worst",
    "years",
];
/// The tables that are a folder, with a file for each run.
pub const HISTORY_FOLDERS: [&str; 3] = ["members", "histories", "returns"];
const FOLDERS: [&str; 5] = ["cases", PRINTED, SCRATCH, SHARD, REPLACED];
/// What a file manager leaves in any folder that it shows.
const LITTER: [&str; 3] = [".DS_Store", "Thumbs.db", "desktop.ini"];

/// Whether a name is `lead`, then `digits` digits.
fn is_numbered(name: &str, lead: &str, digits: usize) -> bool {
    name.strip_prefix(lead)
        .is_some_and(|n| n.len() == digits && n.bytes().all(|b| b.is_ascii_digit()))
}

/// Where a case's tables wait, under a checkpoint or a shard, until all are joined.
pub fn case_folder(under: &Path, case: usize) -> PathBuf {
    under.join(format!("case-{:04}", case + 1))
}

pub fn histories_of(result: &Path, case: usize) -> PathBuf {
    case_folder(&result.join("cases"), case)
}

/// One `part` of the printed statements in a `result`, counted from 0.
pub fn printed_file(result: &Path, part: usize) -> PathBuf {
    result.join(PRINTED).join(format!("statements-{:05}.html", part + 1))
}

pub fn is_table(name: &str) -> bool {
    TABLES.contains(&name)
}

fn is_our_folder(name: &str) -> bool {
    FOLDERS.contains(&name)
        || HISTORY_FOLDERS.contains(&name)
        || is_numbered(name.strip_suffix(".runs").unwrap_or(name), "case-", 4)
}

fn is_our_file(name: &str) -> bool {
    if disk::is_draft(name) {
        return true;
    }
    // The drafts that earlier releases left are named after their files.
    let name = name.strip_suffix(".draft").unwrap_or(name);
    match name.split_once('.') {
        Some((table, "arrow" | "parquet")) => is_table(table) || is_numbered(table, "run-", 8),
        Some((stem, "bin")) => ["study", "seal"].contains(&stem) || is_numbered(stem, "runs-", 8),
        Some((stem, "html")) if is_numbered(stem, "statements-", 5) => true,
        _ => [manifest::FILE, REPORT, ROSTER, WORKBOOK, model_file::NAME].contains(&name),
    }
}

/// What a folder holds, by paths in it, sorted. Others' folders are named, and not entered.
#[derive(Default)]
pub struct Contents {
    pub ours: Vec<String>,
    pub others: Vec<String>,
}

impl Contents {
    pub fn of(folder: &Path) -> Result<Self> {
        let mut contents = Self::default();
        contents.add(folder, "")?;
        contents.ours.sort();
        contents.others.sort();
        Ok(contents)
    }

    fn add(&mut self, folder: &Path, lead: &str) -> Result<()> {
        for entry in fs::read_dir(folder).reading(folder)? {
            let entry = entry.reading(folder)?;
            let name = entry.file_name().to_string_lossy().into_owned();
            let is_folder = entry.file_type().reading(folder)?.is_dir();
            match is_folder {
                true if is_our_folder(&name) => {
                    self.add(&entry.path(), &format!("{lead}{name}/"))?
                }
                true => self.others.push(format!("{lead}{name}/")),
                false if name == LOCK || LITTER.contains(&name.as_str()) => {}
                false if is_our_file(&name) => self.ours.push(format!("{lead}{name}")),
                false => self.others.push(format!("{lead}{name}")),
            }
        }
        Ok(())
    }
}

/// Our files under `folder`, by their paths in it, sorted; none if there is no such folder.
pub fn list(folder: &Path) -> Result<Vec<String>> {
    if folder.is_dir() { Ok(Contents::of(folder)?.ours) } else { Ok(Vec::new()) }
}

/// Deletes a file of ours; or all that is ours in a folder of ours, and the folder if that empties it.
pub fn remove(path: &Path) -> Result<()> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    match path.symlink_metadata() {
        Ok(found) if found.is_dir() && is_our_folder(&name) => {
            for entry in fs::read_dir(path).reading(path)? {
                remove(&entry.reading(path)?.path())?;
            }
            drop(fs::remove_dir(path));
            Ok(())
        }
        Ok(found) if !found.is_dir() && (is_our_file(&name) || LITTER.contains(&&*name)) => {
            fs::remove_file(path).writing(path)
        }
        _ => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_our_names_are_removed() {
        let root = tempfile::tempdir().unwrap();
        let ours = [
            "checkpoint/case-0001.runs/runs-00000001.bin.draft",
            "checkpoint/case-0001/pool.arrow",
        ];
        let others = [
            "checkpoint/case-0001/mine.arrow",
            "checkpoint/copy/pool.arrow",
            "checkpoint/runs-1.bin",
        ];
        for file in ours.iter().chain(&others).map(|file| root.path().join(file)) {
            fs::create_dir_all(file.parent().unwrap()).unwrap();
            fs::write(file, "").unwrap();
        }
        assert_eq!(list(root.path()).unwrap(), ours);
        remove(&root.path().join(SCRATCH)).unwrap();
        assert!(others.iter().all(|file| root.path().join(file).exists()));
        assert!(list(root.path()).unwrap().is_empty());
    }
}
