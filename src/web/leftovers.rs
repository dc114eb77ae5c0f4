//! Clearing what a workbench left unfinished when it was stopped.

use std::fs::{self, File};
use std::path::Path;

use super::folder::{entries, entry};
use crate::error::{Result, refuse};
use crate::messages::{Message, msg};
use crate::store::ours::{Contents, LOCK};
use crate::store::{MANIFEST, Start, WorkFolder, disk};

/// Leads the name of a first look's folder.
pub const FIRST_LOOK: &str = ".tmp";

/// Whether a folder holds only results, finished or not.
fn is_first_look(folder: &Path) -> bool {
    let is_result = |found: fs::DirEntry| {
        !found.path().is_symlink()
            && Contents::of(&found.path()).is_ok_and(|contents| contents.others.is_empty())
    };
    folder.is_dir() && entries(folder).all(is_result)
}

/// Whether a folder was made for a result, as `0007-size`, and never got one.
fn is_unfilled(name: &str, folder: &Path) -> bool {
    let is_numbered =
        |(number, _): (&str, &str)| number.len() >= 4 && number.parse::<u32>().is_ok();
    name.split_once('-').is_some_and(is_numbered)
        && fs::read_dir(folder).is_ok_and(|mut found| found.next().is_none())
}

/// Removes an unfinished result as Cancel would have, unless the command line would keep its work.
fn clear_result(folder: &Path) -> Result<()> {
    let partial = folder.with_added_extension("partial");
    if partial.join(MANIFEST).exists() {
        return refuse(msg!("run-result-kept", path = partial, can_resume = true));
    }
    WorkFolder::open(folder, Start::Fresh)?.close();
    drop(fs::remove_file(folder.with_added_extension("toml")));
    drop(fs::remove_dir(folder));
    Ok(())
}

/// Clears the leftovers in `root`, unless another workbench is at work there. Returns a lock to
/// hold while this one is, and a word on each leftover that stays.
pub fn clear(root: &Path) -> Result<(File, Vec<Message>)> {
    let path = entry(root, LOCK)?;
    let lock = disk::open_for_locking(&path)?;
    let mut kept = Vec::new();
    if disk::try_lock(&lock, &path)? {
        for found in entries(root).filter(|found| !found.path().is_symlink()) {
            let (name, path) = (found.file_name().to_string_lossy().into_owned(), found.path());
            if disk::is_draft(&name) {
                drop(fs::remove_file(path));
            } else if name.starts_with(FIRST_LOOK) && is_first_look(&path) {
                drop(fs::remove_dir_all(path));
            } else if is_unfilled(&name, &path) && !name.ends_with(".partial") {
                kept.extend(clear_result(&path).err().map(|failure| failure.message));
            }
        }
        drop(lock.unlock());
    }
    // Where there are no locks, there is none to share.
    drop(lock.lock_shared());
    Ok((lock, kept))
}
