//! Writing files so that they outlast a kill or a power cut, and open to nobody new.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use tempfile::NamedTempFile;

use crate::error::{OnFile, Result};

/// A draft's name is these two, with random letters between.
const DRAFT: [&str; 2] = ["tontina-", ".draft"];
const DRAFT_LETTERS: usize = 12;

/// Whether the file system lacks the call, as network shares may lack locks and flushes.
pub fn is_unsupported(error: &io::Error) -> bool {
    // Rust gives these two no kind. macOS's ENOTSUP is not its EOPNOTSUPP.
    #[cfg(unix)]
    if let Some(rustix::io::Errno::NOTSUP | rustix::io::Errno::NOLCK) =
        rustix::io::Errno::from_io_error(error)
    {
        return true;
    }
    // ERROR_INVALID_FUNCTION and ERROR_NOT_SUPPORTED.
    (cfg!(windows) && matches!(error.raw_os_error(), Some(1 | 50)))
        || matches!(error.kind(), io::ErrorKind::InvalidInput | io::ErrorKind::Unsupported)
}

/// Opens a file to hold a lock on. Windows cannot lock one that is open only to append.
pub fn open_for_locking(path: &Path) -> Result<File> {
    File::options().read(true).write(true).create(true).truncate(false).open(path).writing(path)
}

/// Whether this process now holds the file's only lock. It does wherever there are no locks.
pub fn try_lock(file: &File, path: &Path) -> Result<bool> {
    match file.try_lock() {
        Err(fs::TryLockError::WouldBlock) => Ok(false),
        Err(fs::TryLockError::Error(error)) if !is_unsupported(&error) => Err(error).writing(path),
        _ => Ok(true),
    }
}

fn flush(file: &File) -> io::Result<()> {
    file.sync_all().or_else(|error| if is_unsupported(&error) { Ok(()) } else { Err(error) })
}

/// Forces a file, or a folder's list of names, to disk.
pub fn sync(path: &Path) -> Result<()> {
    // Windows syncs only files, and only those open for writing.
    if cfg!(windows) && path.is_dir() {
        return Ok(());
    }
    let file = File::options().read(true).write(cfg!(windows)).open(path);
    file.and_then(|file| flush(&file)).writing(path)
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

/// Gives `new` the permissions and group of what it replaces, if that exists. A file system that
/// has neither refuses, and then there is nothing to keep.
pub fn keep_access(replaced: &Path, new: &Path) {
    let Ok(found) = replaced.metadata() else { return };
    #[cfg(unix)]
    drop(std::os::unix::fs::chown(new, None, Some(std::os::unix::fs::MetadataExt::gid(&found))));
    drop(fs::set_permissions(new, found.permissions()));
}

/// Takes away every right of other users. Windows has no modes, and a file's folder decides.
pub fn close_to_others(path: &Path) {
    #[cfg(unix)]
    if let Ok(found) = path.metadata() {
        use std::os::unix::fs::PermissionsExt;
        let own = fs::Permissions::from_mode(found.permissions().mode() & 0o700);
        drop(fs::set_permissions(path, own));
    }
    #[cfg(not(unix))]
    let _ = path;
}

pub fn is_draft(name: &str) -> bool {
    let letters = name.strip_prefix(DRAFT[0]).and_then(|rest| rest.strip_suffix(DRAFT[1]));
    letters.is_some_and(|letters| letters.len() == DRAFT_LETTERS)
}

/// A new file beside `path`, under a name that no other has. It is deleted unless it is put in place.
fn draft_of(path: &Path) -> Result<NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(DRAFT[0]).suffix(DRAFT[1]).rand_bytes(DRAFT_LETTERS);
    // A plain file has the user's usual permissions, where a temporary one would be private.
    let folder = path.parent().unwrap_or(path);
    builder.make_in(folder, |draft| File::create_new(draft)).writing(path)
}

/// Has `fill` write a file, so that it is either all on disk or not there.
pub fn replace(path: &Path, fill: impl FnOnce(&mut NamedTempFile) -> Result<()>) -> Result<()> {
    let mut draft = draft_of(path)?;
    // What it replaces may be private, or closed to writing.
    if path.exists() {
        close_to_others(draft.path());
    }
    fill(&mut draft)?;
    keep_access(path, draft.path());
    flush(draft.as_file()).writing(path)?;
    draft.into_temp_path().persist(path).map_err(io::Error::from).writing(path)?;
    path.parent().filter(|folder| folder.is_dir()).map_or(Ok(()), sync)
}

pub fn write_whole(path: &Path, pieces: &[impl AsRef<[u8]>]) -> Result<()> {
    replace(path, |draft| {
        let file = draft.as_file_mut();
        pieces.iter().try_for_each(|piece| file.write_all(piece.as_ref())).writing(path)
    })
}

pub fn link_or_copy(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to.parent().unwrap_or(to)).writing(to)?;
    // Copying onto an earlier link would empty the file that it links to.
    drop(fs::remove_file(to));
    fs::hard_link(from, to).or_else(|_| fs::copy(from, to).map(drop)).writing(to)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[cfg(unix)]
    fn a_call_that_a_share_lacks_is_no_failure_and_a_full_disk_is() {
        use rustix::io::Errno;
        for lacking in [Errno::NOTSUP, Errno::OPNOTSUPP, Errno::NOSYS, Errno::NOLCK, Errno::INVAL] {
            assert!(is_unsupported(&lacking.into()), "{lacking}");
        }
        for failure in [Errno::NOSPC, Errno::IO, Errno::ACCESS] {
            assert!(!is_unsupported(&failure.into()), "{failure}");
        }
    }

    #[test]
    fn a_lock_has_one_holder_and_its_file_is_open_to_read_and_write() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("lock");
        let [mut first, second] = [(); 2].map(|()| open_for_locking(&path).unwrap());
        assert!(try_lock(&first, &path).unwrap() && !try_lock(&second, &path).unwrap());
        assert_eq!(io::read_to_string(&mut first).unwrap(), "");
    }

    #[test]
    fn two_drafts_of_one_file_do_not_collide() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.csv");
        let write = |draft: &mut NamedTempFile| {
            assert!(is_draft(draft.path().file_name().unwrap().to_str().unwrap()));
            draft.write_all(b"outer").unwrap();
            write_whole(&path, &["inner and longer"])
        };
        replace(&path, write).unwrap();
        assert_eq!(fs::read_to_string(&path).unwrap(), "outer");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
