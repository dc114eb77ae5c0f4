//! Writing files so that they outlast a kill or a power cut.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use crate::error::{OnFile, Result};

/// Forces a file, or a folder's list of names, to disk.
pub fn sync(path: &Path) -> Result<()> {
    // Windows syncs only files, and only those open for writing.
    if cfg!(windows) && path.is_dir() {
        return Ok(());
    }
    let file = File::options().read(true).write(cfg!(windows)).open(path);
    match file.and_then(|file| file.sync_all()) {
        // Some network file systems cannot.
        Err(error)
            if matches!(error.kind(), io::ErrorKind::InvalidInput | io::ErrorKind::Unsupported) =>
        {
            Ok(())
        }
        outcome => outcome.writing(path),
    }
}

/// Forces files to disk, with every folder from theirs up to `folder`.
pub fn sync_files<'a>(folder: &Path, names: impl IntoIterator<Item = &'a str>) -> Result<()> {
    let mut folders = BTreeSet::new();
    for name in names {
        sync(&folder.join(name))?;
        folders.extend(Path::new(name).ancestors().skip(1));
    }
    folders.into_iter().rev().try_for_each(|inner| sync(&folder.join(inner)))
}

/// Makes a folder and any above it, and forces their names to disk.
pub fn make_folder(folder: &Path) -> Result<()> {
    let missing = folder.ancestors().take_while(|folder| !folder.exists()).count();
    fs::create_dir_all(folder).writing(folder)?;
    // A parent that we may write but not read cannot be synced.
    folder.ancestors().skip(1).take(missing).for_each(|parent| drop(sync(parent)));
    Ok(())
}

/// Writes a file so that it is either all on disk or not there.
pub fn write_whole(path: &Path, pieces: &[impl AsRef<[u8]>]) -> Result<()> {
    let draft = path.with_added_extension("draft");
    let write = || {
        let mut file = File::create(&draft).writing(path)?;
        pieces.iter().try_for_each(|piece| file.write_all(piece.as_ref())).writing(path)?;
        drop(file);
        put_in_place(&draft, path)
    };
    write().inspect_err(|_| drop(fs::remove_file(&draft)))
}

/// Gives a finished draft its name.
pub fn put_in_place(draft: &Path, path: &Path) -> Result<()> {
    sync(draft)?;
    fs::rename(draft, path).writing(path)?;
    path.parent().filter(|folder| folder.is_dir()).map_or(Ok(()), sync)
}

pub fn link_or_copy(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to.parent().unwrap_or(to)).writing(to)?;
    // Copying onto an earlier link would empty the file that it links to.
    drop(fs::remove_file(to));
    fs::hard_link(from, to).or_else(|_| fs::copy(from, to).map(drop)).writing(to)
}
