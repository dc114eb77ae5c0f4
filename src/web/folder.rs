//! The workbench's working folder. Nothing outside it is read or written.
//!
//! It holds uploads in `files/`, and each result in a numbered folder, with its scenario beside it.

use std::fs;
use std::path::{Component, Path, PathBuf};
use std::sync::Mutex;

use crate::error::{OnFile, Result, refuse};
use crate::input::Files;
use crate::messages::{Language, debug, msg};
use crate::store::ours::Contents;
use crate::store::{MANIFEST, Results};
use crate::study::compare::compare;
use crate::study::settle::Settlement;
use crate::study::{RunOptions, Scenario};

#[derive(Clone)]
pub struct Folder {
    /// Canonical.
    root: PathBuf,
}

/// What a scenario is called until it has a result.
pub const DRAFT: &str = "scenario";

/// What the workbench calls its results. It clears nothing of another name.
pub const KINDS: [&str; 8] =
    ["household", "size", "country", "baseline", "what-if", "comparison", "sensitivity", "settle"];

/// Whether a name is one that the workbench gives, as `0007-size` is.
pub fn is_numbered(name: &str) -> bool {
    name.split_once('-')
        .is_some_and(|(number, kind)| number.parse::<u32>().is_ok() && KINDS.contains(&kind))
}

pub fn entries(folder: &Path) -> impl Iterator<Item = fs::DirEntry> + use<> {
    fs::read_dir(folder).into_iter().flatten().flatten()
}

/// The path of `name` in `folder`. It must be one plain name, and no link.
pub fn entry(folder: &Path, name: &str) -> Result<PathBuf> {
    let path = folder.join(name);
    // On Windows, a colon leads to a drive or to a file's hidden stream.
    let is_odd = |c: char| c.is_control() || c == '\\' || (cfg!(windows) && c == ':');
    let is_plain = Path::new(name).components().eq([Component::Normal(name.as_ref())])
        && !name.contains(is_odd);
    if is_plain && !path.is_symlink() {
        Ok(path)
    } else {
        refuse(msg!("file-outside-folder", path = debug(name)))
    }
}

/// We write no links, and one in a result could lead anywhere.
fn check_no_links(folder: &Path) -> Result<()> {
    entries(folder).try_for_each(|found| match found.file_type() {
        Ok(kind) if kind.is_symlink() => refuse(msg!("file-outside-folder", path = found.path())),
        Ok(kind) if kind.is_dir() => check_no_links(&found.path()),
        _ => Ok(()),
    })
}

impl Folder {
    pub fn open(path: &Path) -> Result<Self> {
        let mut builder = fs::DirBuilder::new();
        // Rosters are personal data, so other users of this machine are kept out.
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
        builder.recursive(true).create(path).writing(path)?;
        Ok(Self { root: path.canonicalize().reading(path)? })
    }

    pub fn path(&self) -> &Path {
        &self.root
    }

    /// The files that the scenario `name` may read, if this is its text; and its own path among them.
    pub fn files(&self, name: &str, text: &str) -> (Files, String) {
        let source = format!("{name}.toml");
        (Files::within(&self.root, &source, text), source)
    }

    pub fn load(&self, name: &str, text: &str, settings: &[String]) -> Result<Scenario> {
        let (files, source) = self.files(name, text);
        Scenario::load_from(files, &source, settings)
    }

    pub fn settlement(&self, name: &str, text: &str) -> Result<Settlement> {
        let (files, source) = self.files(name, text);
        Settlement::load(files, &source, &[])
    }

    pub fn scenario_file(&self, name: &str) -> Result<PathBuf> {
        entry(&self.root, &format!("{name}.toml"))
    }

    /// Has `work` fill a new numbered folder, and returns its name. If that fails, nothing is left.
    pub fn new_result(
        &self,
        kind: &str,
        work: impl FnOnce(&str, PathBuf) -> Result<Results>,
    ) -> Result<String> {
        let number = |entry: fs::DirEntry| {
            entry.file_name().to_str()?.split('-').next()?.parse::<u32>().ok()
        };
        let last = entries(&self.root).filter_map(number).max().unwrap_or(0);
        let mut next = u64::from(last);
        let name = loop {
            next += 1;
            let name = format!("{next:04}-{kind}");
            match fs::create_dir(self.root.join(&name)) {
                // Another job took it first.
                Err(error) if error.kind() == std::io::ErrorKind::AlreadyExists => {}
                made => break made.writing(&self.root).map(|()| name)?,
            }
        };
        let path = self.root.join(&name);
        work(&name, path.clone()).inspect_err(|_| {
            drop(fs::remove_dir_all(path.with_added_extension("partial")));
            drop(fs::remove_file(path.with_added_extension("toml")));
            drop(fs::remove_dir(&path));
        })?;
        Ok(name)
    }

    pub fn result(&self, name: &str) -> Result<Results> {
        let folder = entry(&self.root, name)?;
        if folder.join(MANIFEST).exists() {
            check_no_links(&folder)?;
        }
        Results::read(&folder)
    }

    /// Every finished result with its name, the latest first.
    pub fn results(&self) -> Vec<(String, Results)> {
        let names = entries(&self.root).filter_map(|entry| entry.file_name().into_string().ok());
        let names = names.filter(|name| !name.ends_with(".partial"));
        let mut all: Vec<_> =
            names.filter_map(|name| Some((name.clone(), self.result(&name).ok()?))).collect();
        all.sort_by(|a, b| b.0.cmp(&a.0));
        all
    }

    /// Removes a result with the scenario that the workbench wrote for it, unless it holds another file.
    pub fn delete(&self, name: &str) -> Result<()> {
        let results = self.result(name)?;
        if let Some(file) = Contents::of(results.folder())?.others.first() {
            return refuse(msg!("web-not-deleted", name, file));
        }
        fs::remove_dir_all(results.folder()).writing(results.folder())?;
        match self.scenario_file(name) {
            Ok(file) if is_numbered(name) && file.is_file() => {
                fs::remove_file(&file).writing(&file)
            }
            _ => Ok(()),
        }
    }

    /// Returns the name of the comparison of two results, which is made only once.
    pub fn compare(&self, [a, b]: [&str; 2], language: Language) -> Result<String> {
        static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
        let _turn = ONE_AT_A_TIME.lock();
        let is_of_these = |results: &Results| {
            results
                .manifest
                .sides
                .as_deref()
                .is_some_and(|[own, other]| own.folder == a && other.folder == b)
        };
        if let Some((name, _)) = self.results().into_iter().find(|known| is_of_these(&known.1)) {
            return Ok(name);
        }
        let [a, b] = [self.result(a)?, self.result(b)?];
        self.new_result("comparison", |_, out| {
            compare(
                a.folder(),
                b.folder(),
                &RunOptions { out: Some(out), language, ..RunOptions::default() },
            )
        })
    }
}
