//! Opening users' files, within limits and without a panic.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::fs::File;
use std::io::Read;
use std::panic::{self, AssertUnwindSafe};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, Once, PoisonError};

use indicatif::HumanBytes;

use crate::error::{OnFile, Result, refuse};
use crate::machine;
use crate::messages::{Message, msg};

const LARGE_FILE: u64 = 1 << 22;

/// Where files are found: at their paths, or in a folder of copies sent to another machine.
#[derive(Clone, Debug, Default)]
pub struct Files {
    copies: BTreeMap<PathBuf, PathBuf>,
    memory: Option<Arc<Mutex<Memory>>>,
    /// A folder that all paths start from, and may not leave. It has no links in its own path.
    root: Option<PathBuf>,
}

/// What was found at each path when it was first asked for.
#[derive(Debug, Default)]
struct Memory {
    exists: BTreeMap<PathBuf, bool>,
    bytes: BTreeMap<PathBuf, Vec<u8>>,
    /// Whether there are no other files.
    is_all: bool,
}

impl Files {
    /// `index.json` in `folder` maps each path, as the scenario resolves it, to its copy there.
    pub fn copied_to(folder: &Path) -> Result<Self> {
        let index = folder.join("index.json");
        let names: BTreeMap<PathBuf, PathBuf> =
            serde_json::from_slice(&std::fs::read(&index).reading(&index)?).reading(&index)?;
        Ok(Self {
            copies: names.into_iter().map(|(path, name)| (path, folder.join(name))).collect(),
            ..Self::default()
        })
    }

    /// These files, each read only once by all clones. A sweep loads its scenario for each case,
    /// and an edit made meanwhile must not reach the later ones.
    pub fn remembering(self) -> Self {
        Self { memory: Some(Arc::default()), ..self }
    }

    /// Files that are only in memory: each one's name and text.
    pub fn holding(files: &[(&str, &str)]) -> Self {
        let memory = Memory {
            exists: files.iter().map(|&(name, _)| (name.into(), true)).collect(),
            bytes: files.iter().map(|&(name, text)| (name.into(), text.into())).collect(),
            is_all: true,
        };
        Self { memory: Some(Arc::new(memory.into())), ..Self::default() }
    }

    /// One such file, and those in the folder `root`, which must be canonical. No other is opened.
    pub fn within(root: &Path, name: &str, text: &str) -> Self {
        let files = Self { root: Some(root.into()), ..Self::holding(&[(name, text)]) };
        files.memory().into_iter().for_each(|mut memory| memory.is_all = false);
        files
    }

    fn memory(&self) -> Option<MutexGuard<'_, Memory>> {
        Some(self.memory.as_ref()?.lock().unwrap_or_else(PoisonError::into_inner))
    }

    fn locate(&self, path: &Path) -> Result<PathBuf> {
        let Some(root) = &self.root else {
            return Ok(self.copies.get(path).map_or(path, PathBuf::as_path).into());
        };
        self.check_allowed(path)?;
        root.join(path).canonicalize().reading(path)
    }

    /// Refuses a path that leaves the root, by its own words or by a link.
    pub fn check_allowed(&self, path: &Path) -> Result<()> {
        let Some(root) = &self.root else { return Ok(()) };
        let joined = root.join(path);
        // The words come first, so that the answer tells nothing of what is outside.
        let is_outside = !joined.starts_with(root)
            || path.components().any(|part| part == Component::ParentDir)
            || joined.canonicalize().is_ok_and(|real| !real.starts_with(root));
        if is_outside { refuse(msg!("file-outside-folder", path)) } else { Ok(()) }
    }

    pub fn exists(&self, path: &Path) -> bool {
        let on_disk = || self.locate(path).is_ok_and(|path| path.exists() && !path.is_dir());
        match self.memory() {
            Some(memory) if memory.is_all => memory.exists.contains_key(path),
            Some(mut memory) => *memory.exists.entry(path.into()).or_insert_with(on_disk),
            None => on_disk(),
        }
    }

    pub fn read(&self, path: &Path, limit: u64) -> Result<Vec<u8>> {
        let Some(mut memory) = self.memory() else { return self.read_from_disk(path, limit) };
        if !memory.bytes.contains_key(path) {
            if memory.is_all {
                return refuse(msg!("file-absent", path));
            }
            memory.bytes.insert(path.into(), self.read_from_disk(path, limit)?);
        }
        Ok(memory.bytes[path].clone())
    }

    fn read_from_disk(&self, path: &Path, limit: u64) -> Result<Vec<u8>> {
        let file = File::open(self.locate(path)?).reading(path)?;
        let size = file.metadata().reading(path)?.len();
        let mut bytes = Vec::new();
        if size <= limit {
            if size > LARGE_FILE {
                // Its text, its cells, and what is made of them.
                machine::fit(
                    Message::verbatim(path),
                    3.0 * size as f64,
                    msg!("memory-advice-file"),
                )?;
            }
            bytes.reserve_exact(size as usize);
            // A pipe has no size until it has been read.
            file.take(limit + 1).read_to_end(&mut bytes).reading(path)?;
        }
        if size.max(bytes.len() as u64) > limit {
            return refuse(msg!("file-too-large", path, limit = HumanBytes(limit)));
        }
        Ok(bytes)
    }
}

thread_local!(static GUARDED: Cell<bool> = const { Cell::new(false) });

/// Runs a library's reader of a binary format. They can panic on damaged files; that is bad input.
pub fn guarded<T>(format: &str, read: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_panic(read).unwrap_or_else(|_| refuse(msg!("file-damaged", format)))
}

/// What `read` returns, or the message that it panics with, which is not printed.
pub fn catch_panic<T>(read: impl FnOnce() -> T) -> std::result::Result<T, String> {
    static QUIET: Once = Once::new();
    QUIET.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !GUARDED.get() {
                usual(info);
            }
        }));
    });
    let outer = GUARDED.replace(true);
    let result = panic::catch_unwind(AssertUnwindSafe(read));
    GUARDED.set(outer);
    result.map_err(|panic| panic.downcast::<String>().map_or_else(|_| String::new(), |text| *text))
}
