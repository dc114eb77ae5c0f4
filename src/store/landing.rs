//! Putting a finished result at `--out`.
//!
//! A folder that is already there stays, with its permissions and owner, and only its contents are
//! exchanged. That also works where it is a mount point. The manifest leaves first and arrives last,
//! so a mix of two results never passes for one.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::ours::{self, Contents, REPLACED, REPORT, ROSTER, WORKBOOK};
use super::{Manifest, checksum, disk, manifest};
use crate::error::{OnFile, Result, refuse};
use crate::messages::msg;

/// The partial folder's name where it has to be inside `--out`.
pub const INNER_PARTIAL: &str = "tontina.partial";

/// The full path of `out`, if it is a place for a result.
pub fn full_path(out: &Path) -> Result<PathBuf> {
    let target = out.canonicalize().or_else(|_| std::path::absolute(out)).reading(out)?;
    let target: PathBuf = target.components().collect();
    let working = std::env::current_dir().and_then(|folder| folder.canonicalize());
    if target.file_name().is_none() || working.is_ok_and(|folder| folder.starts_with(&target)) {
        return refuse(msg!("folder-is-working-folder", out));
    }
    if target.exists() && !target.is_dir() {
        return refuse(msg!("folder-is-a-file", target));
    }
    Ok(target)
}

/// Refuses a folder that holds anything but an earlier result that the `new` one may replace.
pub fn check_replaceable(target: &Path, new: &Manifest) -> Result<()> {
    if !target.exists() {
        return Ok(());
    }
    let Contents { ours, others } = Contents::of(target)?;
    let mut listed = BTreeSet::new();
    ours.iter().try_for_each(|file| new.spare_source(&target.join(file)))?;
    if let Ok(earlier) = Manifest::read(target) {
        // Scenarios read fitted models and next year reads a settlement, so neither is just an old result.
        if earlier.kind() != new.kind() {
            return refuse(msg!(
                "folder-other-kind",
                target,
                kind = earlier.kind(),
                new = new.kind()
            ));
        }
        let [year, new_year] = [&earlier, new].map(|own| &own.scenario["settle"]["year"]);
        if year != new_year {
            return refuse(msg!("folder-other-year", target, year));
        }
        // Users add next year's entrants to a settlement's roster, and their notes to its workbook.
        for name in [ROSTER, WORKBOOK].into_iter().filter(|name| target.join(name).exists()) {
            let sum = checksum::in_hex(checksum::of_file(&target.join(name))?);
            if earlier.checksums.get(name).is_some_and(|written| *written != sum) {
                return refuse(msg!("folder-edited-file", target, name));
            }
        }
        listed.extend(earlier.files.into_iter().chain([manifest::FILE.into(), REPORT.into()]));
    }
    // A file system keeps its own `lost+found`.
    let others = others
        .iter()
        .filter(|name| ![INNER_PARTIAL, "lost+found"].contains(&name.trim_end_matches('/')));
    let unlisted = ours.iter().filter(|&file| !listed.contains(file) && !disk::is_draft(file));
    match others.chain(unlisted).next() {
        None => Ok(()),
        Some(name) => refuse(msg!("folder-foreign-file", target, name)),
    }
}

/// The top-level names that hold `files`, less the manifest.
fn top_names(files: &[String]) -> BTreeSet<&str> {
    files
        .iter()
        .filter_map(|file| file.split('/').next())
        .filter(|&name| name != manifest::FILE)
        .collect()
}

fn move_each<'a>(names: impl IntoIterator<Item = &'a str>, from: &Path, to: &Path) -> Result<()> {
    for name in names.into_iter().filter(|name| from.join(name).symlink_metadata().is_ok()) {
        fs::rename(from.join(name), to.join(name)).writing(&to.join(name))?;
    }
    Ok(())
}

fn exchange(partial: &Path, target: &Path, new: &Manifest) -> Result<()> {
    let files = &new.files;
    let aside = partial.join(REPLACED);
    let earlier = ours::list(target)?;
    let names = files.iter().map(String::as_str).chain([manifest::FILE]);
    let paths: BTreeSet<&Path> = names.flat_map(|file| Path::new(file).ancestors()).collect();
    for path in paths.into_iter().filter(|path| path.parent().is_some()) {
        disk::keep_access(&target.join(path), &partial.join(path));
    }
    new.close_ids(partial);
    disk::make_folder(&aside)?;
    // A folder that holds only a file manager's litter would still be in the way.
    let leaving = [manifest::FILE].into_iter().chain(top_names(&earlier)).chain(top_names(files));
    move_each(leaving, target, &aside)?;
    move_each(top_names(files).into_iter().chain([manifest::FILE]), partial, target)?;
    new.close_ids(target);
    disk::sync(target)
}

pub fn was_interrupted(partial: &Path) -> bool {
    partial.join(REPLACED).is_dir()
}

/// Settles an exchange that was begun: undoes it if the new manifest has not arrived, and otherwise
/// deletes the earlier result.
pub fn settle(partial: &Path, target: &Path) -> Result<()> {
    let aside = partial.join(REPLACED);
    if was_interrupted(partial) && partial.join(manifest::FILE).exists() {
        let files = Manifest::read(partial)?.files;
        let arrived = top_names(&files).into_iter().filter(|name| !partial.join(name).exists());
        move_each(arrived.collect::<Vec<_>>(), target, partial)?;
        move_each(
            top_names(&ours::list(&aside)?).into_iter().chain([manifest::FILE]),
            &aside,
            target,
        )?;
    }
    ours::remove(&aside)
}

/// Moves the result in `partial` into the existing folder `target`.
pub fn move_into(partial: &Path, target: &Path, new: &Manifest) -> Result<()> {
    // The user may have saved something there while we worked.
    check_replaceable(target, new)?;
    let outcome = exchange(partial, target, new);
    outcome.and(settle(partial, target))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A result of two tables whose every file says `word`.
    fn result(folder: &Path, tables: [&str; 2], word: &str) {
        let mut manifest = Manifest::read(Path::new("tests/released/v1/arrow")).unwrap();
        manifest.files = tables.map(Into::into).into();
        fs::create_dir_all(folder).unwrap();
        manifest.write(folder).unwrap();
        tables.iter().for_each(|table| fs::write(folder.join(table), word).unwrap());
    }

    #[test]
    fn an_exchange_that_is_killed_at_any_step_leaves_both_results_whole() {
        let old = ["pool.arrow", "years.arrow"];
        let new = ["pool.arrow", "size.arrow"];
        for steps in 0..=5 {
            let root = tempfile::tempdir().unwrap();
            let [target, partial] = ["out", "out.partial"].map(|name| root.path().join(name));
            result(&target, old, "old");
            result(&partial, new, "new");
            let aside = partial.join(REPLACED);
            fs::create_dir(&aside).unwrap();
            let leaving = [manifest::FILE, old[0], old[1]].map(|name| (name, &target, &aside));
            let arriving = new.map(|name| (name, &partial, &target));
            for (name, from, to) in leaving.into_iter().chain(arriving).take(steps) {
                move_each([name], from, to).unwrap();
            }
            settle(&partial, &target).unwrap();
            for (folder, tables, word) in [(&target, old, "old"), (&partial, new, "new")] {
                assert_eq!(
                    ours::list(folder).unwrap(),
                    [manifest::FILE, tables[0], tables[1]],
                    "{steps}"
                );
                assert_eq!(fs::read_to_string(folder.join(tables[0])).unwrap(), word);
            }
        }
    }
}
