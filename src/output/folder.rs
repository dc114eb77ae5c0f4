//! The result folder. It is built as `<out>.partial` and takes its name only when whole, so an
//! earlier result outlives any run that fails.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::{Manifest, Results, manifest};
use crate::error::{OnFile, Result, refuse};

/// Marks a partial folder as ours, and is held while a run works in it.
const LOCK: &str = "tontina.lock";
/// Where work in progress lives inside the partial folder. It is never part of a result.
const SCRATCH: &str = "checkpoint";
/// Unfinished work that took longer than this is not thrown away unasked.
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
    /// As the user gave it.
    shown: PathBuf,
    target: PathBuf,
    partial: PathBuf,
    lock: File,
}

/// Writes a file so that it is either all there or not there.
pub fn write_whole(path: &Path, pieces: &[impl AsRef<[u8]>]) -> Result<()> {
    let draft = path.with_added_extension("draft");
    let written = File::create(&draft)
        .and_then(|mut file| pieces.iter().try_for_each(|piece| file.write_all(piece.as_ref())));
    let written = written.and_then(|()| fs::rename(&draft, path));
    written.inspect_err(|_| drop(fs::remove_file(&draft))).writing(path)
}

pub fn link_or_copy(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to.parent().unwrap_or(to)).writing(to)?;
    // Copying onto an earlier link would empty the file that it links to.
    drop(fs::remove_file(to));
    fs::hard_link(from, to).or_else(|_| fs::copy(from, to).map(drop)).writing(to)
}

/// Every file under `folder`, by its path in it, sorted.
pub fn list(folder: &Path) -> Result<Vec<String>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).reading(folder)? {
        let entry = entry.reading(folder)?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if entry.file_type().reading(folder)?.is_dir() {
            files.extend(list(&entry.path())?.into_iter().map(|file| format!("{name}/{file}")));
        } else if ![".DS_Store", "Thumbs.db", "desktop.ini", LOCK].contains(&name.as_str()) {
            files.push(name);
        }
    }
    files.sort();
    Ok(files)
}

/// Refuses a folder that holds anything but an earlier result.
fn check_replaceable(target: &Path) -> Result<()> {
    if !target.exists() {
        return Ok(());
    }
    if !target.is_dir() {
        return refuse(format!("{} is a file, and --out needs a folder", target.display()));
    }
    let mut ours = BTreeSet::new();
    if let Ok(manifest) = Manifest::read(target) {
        ours.extend(
            manifest.files.into_iter().chain([manifest::FILE.into(), crate::report::FILE.into()]),
        );
    }
    // Look at the top first: the folder could be a whole home directory.
    let top = fs::read_dir(target).reading(target)?.flatten().filter(|entry| entry.path().is_dir());
    let mut folders = top.map(|entry| format!("{}/", entry.file_name().to_string_lossy()));
    let foreign =
        match folders.find(|name| !ours.iter().any(|file: &String| file.starts_with(name))) {
            None => list(target)?.into_iter().find(|file| !ours.contains(file)),
            found => found,
        };
    foreign.map_or(Ok(()), |name| {
        refuse(format!(
            "{} holds `{name}`, which is not part of an earlier result; move it or choose another --out",
            target.display()
        ))
    })
}

pub fn remove(path: &Path) -> Result<()> {
    match path.symlink_metadata() {
        Ok(found) if found.is_dir() => fs::remove_dir_all(path).writing(path),
        Ok(_) => fs::remove_file(path).writing(path),
        Err(_) => Ok(()),
    }
}

/// The full path of `out`, if a result may be put there.
pub fn resolve_target(out: &Path) -> Result<PathBuf> {
    let target = out.canonicalize().or_else(|_| std::path::absolute(out)).reading(out)?;
    let target: PathBuf = target.components().collect();
    let working = std::env::current_dir().and_then(|folder| folder.canonicalize());
    if target.file_name().is_none() || working.is_ok_and(|folder| folder.starts_with(&target)) {
        return refuse(format!(
            "--out {} would replace the working folder; name one inside it",
            out.display()
        ));
    }
    check_replaceable(&target)?;
    Ok(target)
}

impl WorkFolder {
    pub fn open(out: &Path, start: Start) -> Result<Self> {
        let target = resolve_target(out)?;
        let partial = target.with_added_extension("partial");
        let lock_path = partial.join(LOCK);
        if !lock_path.exists()
            && fs::read_dir(&partial).is_ok_and(|mut entries| entries.next().is_some())
        {
            return refuse(format!(
                "{} is in the way, and is not an unfinished run",
                partial.display()
            ));
        }
        fs::create_dir_all(&partial).writing(&partial)?;
        let lock =
            File::options().append(true).create(true).open(&lock_path).writing(&lock_path)?;
        // Some network file systems have no locks; only a lock that is held stops us.
        if let Err(fs::TryLockError::WouldBlock) = lock.try_lock() {
            return refuse(format!("another run is writing {}", out.display()));
        }
        let folder = Self { shown: out.into(), target, partial, lock };
        folder.recover()?;
        if start == Start::Fresh && folder.time_spent() > WORTH_KEEPING {
            return refuse(format!(
                "{} holds over ten minutes of an unfinished run; add --resume to continue it, or \
                 --restart to discard it",
                folder.partial.display()
            ));
        }
        // A run that was stopped on the point of finishing has dropped its checkpoint.
        let keep = start == Start::Resume && folder.scratch().exists();
        for entry in fs::read_dir(&folder.partial).reading(&folder.partial)?.flatten() {
            if entry.file_name() != LOCK && !(keep && entry.path().is_dir()) {
                remove(&entry.path())?;
            }
        }
        Ok(folder)
    }

    fn set_aside(&self) -> PathBuf {
        self.target.with_added_extension("replaced.partial")
    }

    /// Puts back an earlier result if a run was killed between the two renames of `finish`.
    fn recover(&self) -> Result<()> {
        let old = self.set_aside();
        if !self.target.exists() && old.join(manifest::FILE).exists() {
            fs::rename(&old, &self.target).writing(&self.target)?;
        }
        remove(&old)
    }

    /// How long the stopped run had been working when it last saved.
    fn time_spent(&self) -> Duration {
        let files = list(&self.scratch()).unwrap_or_default();
        let times: Vec<_> = files
            .iter()
            .flat_map(|file| self.scratch().join(file).metadata()?.modified())
            .collect();
        times
            .iter()
            .max()
            .zip(times.iter().min())
            .and_then(|(last, first)| last.duration_since(*first).ok())
            .unwrap_or_default()
    }

    pub fn path(&self) -> &Path {
        &self.partial
    }

    pub fn scratch(&self) -> PathBuf {
        self.partial.join(SCRATCH)
    }

    /// The result so far, for the report to read.
    pub fn results(&self, mut manifest: Manifest) -> Result<Results> {
        manifest.files = list(&self.partial)?;
        manifest.files.retain(|file| !file.starts_with(SCRATCH));
        Ok(Results { folder: self.partial.clone(), manifest, headline: String::new() })
    }

    /// Writes the manifest and gives the folder its name.
    pub fn finish(self, manifest: Manifest, headline: String) -> Result<Results> {
        let manifest = self.results(manifest)?.manifest;
        // The user may have saved something there while we worked.
        check_replaceable(&self.target)?;
        manifest.write(&self.partial)?;
        remove(&self.scratch())?;
        let old = self.set_aside();
        if self.target.exists() {
            fs::rename(&self.target, &old).writing(&self.target)?;
        }
        // Windows cannot rename a folder that has an open file.
        drop(self.lock);
        if let Err(error) = fs::rename(&self.partial, &self.target) {
            drop(fs::rename(&old, &self.target));
            return Err(error).writing(&self.target);
        }
        remove(&self.target.join(LOCK))?;
        remove(&old)?;
        Ok(Results { folder: self.shown, manifest, headline })
    }

    /// After a failure: keeps the folder only if it has something to resume from.
    pub fn abandon(self) -> bool {
        let resumable = self.scratch().exists();
        if !resumable {
            drop(self.lock);
            drop(remove(&self.partial));
        }
        resumable
    }
}
