//! The partial folder, in which a result is built. It goes to `--out` only when whole, so an earlier
//! result outlives any run that fails. Once it has a manifest its work is done, and no later failure
//! undoes that.

use std::cell::Cell;
use std::fs::{self, File};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::landing::{self, INNER_PARTIAL};
use super::ours::{self, Contents, LOCK, REPORT, SCRATCH, SHARD};
use super::{Manifest, Results, disk, manifest};
use crate::error::{OnFile, Result, refuse};
use crate::messages::msg;

/// Work that took longer than this is not thrown away unasked.
const WORTH_KEEPING: Duration = Duration::from_secs(600);

/// What to do with the work of a run that was stopped.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Start {
    /// Start again, unless that would lose much.
    #[default]
    Fresh,
    Resume,
    Restart,
}

pub struct WorkFolder {
    target: PathBuf,
    partial: PathBuf,
    lock: File,
    is_renamed: Cell<bool>,
}

/// Whether files cannot be moved into `folder` from beside it.
fn is_mount_point(folder: &Path) -> bool {
    #[cfg(unix)]
    {
        use std::os::unix::fs::MetadataExt;
        let device = |path: &Path| path.metadata().map(|found| found.dev()).ok();
        if device(folder) != folder.parent().and_then(device) {
            return true;
        }
    }
    // A bind mount keeps its device. Linux compares mounts before it looks for the file to rename.
    let name = format!("tontina.absent.{}", std::process::id());
    fs::rename(folder.with_file_name(&name), folder.join(name))
        .is_err_and(|e| e.kind() == ErrorKind::CrossesDevices)
}

/// `<target>.partial`, or a folder inside a target that is a mount point, so that the work is on its disk.
pub(super) fn partial_of(target: &Path) -> PathBuf {
    let beside = target.with_added_extension("partial");
    let inside = target.join(INNER_PARTIAL);
    if inside.exists() || (target.is_dir() && is_mount_point(target)) { inside } else { beside }
}

/// Refuses an `out` at which the `new` result may not be put.
pub fn check_target(out: &Path, new: &Manifest) -> Result<()> {
    let target = landing::full_path(out)?;
    let partial = partial_of(&target);
    // What a stopped run left there may be cleared.
    let left = ours::list(&partial).unwrap_or_default();
    left.iter().try_for_each(|file| new.spare_source(&partial.join(file)))?;
    if landing::was_interrupted(&partial) {
        Ok(())
    } else {
        landing::check_replaceable(&target, new)
    }
}

/// The bytes that a stopped run for `out` has already written.
pub fn already_written(out: &Path) -> Result<u64> {
    let partial = partial_of(&landing::full_path(out)?);
    let files = ours::list(&partial).unwrap_or_default();
    Ok(files.iter().flat_map(|file| partial.join(file).metadata()).map(|file| file.len()).sum())
}

/// Makes the partial folder, as private as the target, and returns its path.
fn create(target: &Path) -> Result<PathBuf> {
    let mut partial = partial_of(target);
    if !partial.join(LOCK).exists()
        && fs::read_dir(&partial).is_ok_and(|mut entries| entries.next().is_some())
    {
        return refuse(msg!("folder-in-the-way", partial));
    }
    if let Err(error) = disk::make_folder(&partial) {
        // We may be allowed to write in the target, and not beside it.
        if !target.is_dir() {
            return Err(error);
        }
        partial = target.join(INNER_PARTIAL);
        disk::make_folder(&partial)?;
    }
    #[cfg(unix)]
    if let Ok(found) = target.metadata() {
        use std::os::unix::fs::PermissionsExt;
        // A file system that has no modes refuses this.
        drop(fs::set_permissions(
            &partial,
            fs::Permissions::from_mode(found.permissions().mode() | 0o700),
        ));
    }
    Ok(partial)
}

impl WorkFolder {
    pub fn open(out: &Path, start: Start) -> Result<Self> {
        let target = landing::full_path(out)?;
        let partial = create(&target)?;
        let lock_path = partial.join(LOCK);
        let lock = disk::open_for_locking(&lock_path)?;
        if !disk::try_lock(&lock, &lock_path)? {
            return refuse(msg!("folder-locked", out));
        }
        landing::settle(&partial, &target)?;
        if let Some(name) = Contents::of(&partial)?.others.first() {
            return refuse(msg!("folder-foreign-in-partial", partial, name));
        }
        let folder = Self { target, partial, lock, is_renamed: Cell::new(false) };
        folder.take_up(start)?;
        Ok(folder)
    }

    /// Keeps or clears what a stopped run left.
    fn take_up(&self, start: Start) -> Result<()> {
        let shard = self.partial.join(SHARD);
        if !self.is_finished() && shard.exists() && !self.scratch().exists() {
            fs::rename(&shard, self.scratch()).writing(&shard)?;
        }
        if start == Start::Fresh && self.time_spent() > WORTH_KEEPING {
            return refuse(msg!("folder-much-work", partial = self.partial));
        }
        match start {
            Start::Resume if self.is_finished() => Ok(()),
            // Tables are drawn again from the checkpoint.
            Start::Resume if self.scratch().exists() => self.clear(|entry| entry.is_file()),
            _ => self.clear(|_| true),
        }
    }

    fn clear(&self, is_stale: impl Fn(&Path) -> bool) -> Result<()> {
        // The manifest first, so that what is left cannot pass for a result.
        ours::remove(&self.partial.join(manifest::FILE))?;
        let entries =
            fs::read_dir(&self.partial).reading(&self.partial)?.flatten().map(|entry| entry.path());
        entries.filter(|entry| is_stale(entry)).try_for_each(|entry| ours::remove(&entry))?;
        if !self.scratch().exists() {
            // The lock's time is when the work began.
            drop(self.lock.set_modified(std::time::SystemTime::now()));
        }
        Ok(())
    }

    /// How long the stopped run had been working when it last saved.
    fn time_spent(&self) -> Duration {
        let mut files = ours::list(&self.partial).unwrap_or_default();
        files.retain(|file| file.starts_with(SCRATCH) || file == manifest::FILE);
        if self.is_finished() {
            files.push(LOCK.into());
        }
        let times = || files.iter().flat_map(|file| self.partial.join(file).metadata()?.modified());
        let span = times().max().zip(times().min());
        span.and_then(|(last, first)| last.duration_since(first).ok()).unwrap_or_default()
    }

    pub fn path(&self) -> &Path {
        &self.partial
    }

    pub fn scratch(&self) -> PathBuf {
        self.partial.join(SCRATCH)
    }

    /// Whether every table is written, and only the report and the move to `--out` may be left.
    pub fn is_finished(&self) -> bool {
        self.partial.join(manifest::FILE).exists()
    }

    /// Turns the checkpoint into a shard's saved work.
    pub fn keep_as_shard(&self) -> Result<()> {
        fs::rename(self.scratch(), self.partial.join(SHARD)).writing(&self.partial)
    }

    /// The result so far.
    pub fn results(&self, mut manifest: Manifest) -> Result<Results> {
        manifest.files = ours::list(&self.partial)?;
        manifest.files.retain(|file| {
            !file.starts_with(SCRATCH) && !file.ends_with(".draft") && file != manifest::FILE
        });
        Ok(Results { folder: self.partial.clone(), manifest, headline: String::new() })
    }

    /// Forces the tables to disk and lists them in the manifest.
    pub fn finish(&self, manifest: &Manifest) -> Result<()> {
        // An earlier release's shard or stopped run left them open.
        manifest.close_ids(&self.partial);
        disk::sync_files(&self.partial, manifest.files.iter().map(String::as_str))?;
        manifest.write(&self.partial)
    }

    /// Puts the finished result, with its report if it has one, at `--out`.
    pub fn land(&self, manifest: &mut Manifest) -> Result<()> {
        if self.partial.join(REPORT).exists() && !manifest.files.iter().any(|file| file == REPORT) {
            manifest.files.push(REPORT.into());
            manifest.files.sort();
        }
        manifest.write(&self.partial)?;
        manifest.close_ids(&self.partial);
        ours::remove(&self.scratch())?;
        // Windows cannot rename a folder that has an open file, as our lock is.
        if !self.target.exists() && fs::rename(&self.partial, &self.target).is_ok() {
            self.is_renamed.set(true);
            drop(fs::remove_file(self.target.join(LOCK)));
            drop(self.target.parent().map(disk::sync));
            return Ok(());
        }
        disk::make_folder(&self.target)?;
        landing::move_into(&self.partial, &self.target, manifest)
    }

    /// Whether it holds work that a later run could take up.
    pub fn has_work(&self) -> bool {
        self.is_finished() || self.scratch().exists() || self.partial.join(SHARD).exists()
    }

    /// Removes the folder, unless it holds such work or something that is not ours.
    pub fn close(self) {
        // Once it has been renamed, its old name may be another run's.
        if self.has_work() || self.is_renamed.get() {
            return;
        }
        if self.clear(|_| true).is_ok()
            && fs::read_dir(&self.partial).is_ok_and(|entries| entries.count() == 1)
        {
            drop(self.lock);
            drop(fs::remove_file(self.partial.join(LOCK)));
            drop(fs::remove_dir(&self.partial));
        }
    }
}
