//! Clearing what a workbench left unfinished when it was stopped.

use std::fs::{self, File};
use std::path::Path;

use super::folder::{KINDS, entries, is_numbered};
use crate::error::{Result, refuse};
use crate::messages::{Message, msg};
use crate::store::ours::{Contents, LOCK};
use crate::store::{MANIFEST, Start, WorkFolder, disk};

/// Leads the name of a first look's folder.
pub const FIRST_LOOK: &str = ".tmp";

/// Whether a folder holds only a first look's results, finished or not.
fn is_first_look(folder: &Path) -> bool {
    let is_result = |found: fs::DirEntry| {
        KINDS.contains(&found.file_name().to_string_lossy().trim_end_matches(".partial"))
            && Contents::of(&found.path()).is_ok_and(|contents| contents.others.is_empty())
    };
    folder.is_dir() && entries(folder).all(is_result)
}

/// Whether a folder was made for a result, as `0007-size`, and never got one.
fn is_unfilled(name: &str, folder: &Path) -> bool {
    is_numbered(name) && fs::read_dir(folder).is_ok_and(|mut found| found.next().is_none())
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
pub fn clear(root: &Path) -> (Option<File>, Vec<Message>) {
    let mut kept = Vec::new();
    // Unix can lock the folder itself, and Windows only a file in it.
    let lock = if cfg!(unix) {
        File::open(root).ok()
    } else {
        disk::open_for_locking(&root.join(LOCK)).ok()
    };
    let Some(lock) = lock else { return (None, kept) };
    if disk::try_lock(&lock, root).unwrap_or(false) {
        for found in entries(root).filter(|found| !found.path().is_symlink()) {
            let (name, path) = (found.file_name().to_string_lossy().into_owned(), found.path());
            if disk::is_draft(&name) {
                drop(fs::remove_file(path));
            } else if name.starts_with(FIRST_LOOK) && is_first_look(&path) {
                drop(fs::remove_dir_all(path));
            } else if is_unfilled(&name, &path) {
                kept.extend(clear_result(&path).err().map(|failure| failure.message));
            }
        }
        drop(lock.unlock());
    }
    // Where there are no locks, there is none to share.
    drop(lock.lock_shared());
    (Some(lock), kept)
}
