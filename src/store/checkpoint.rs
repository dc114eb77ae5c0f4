//! Saved runs. A checkpoint and a shard hold the same two things: what the study is, in
//! `study.bin`, and blocks of experience, in `runs-*.bin`.

use std::fs;
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use super::manifest::FIRST_ENGINE;
use super::{MODEL_REVISION, checksum, disk, ours, stored, v1, v2};
use crate::error::{Failure, OnFile, Result, refuse};
use crate::input::sha256;
use crate::messages::{Language, msg};
use crate::pool::experience::{Block, WrittenFile};

pub use super::manifest::mismatch;

const STUDY: &str = "study.bin";
const SEAL: &str = "seal.bin";

/// Adds the way out to a refusal of saved work.
pub fn cannot_resume(error: Failure) -> Failure {
    Failure::input(msg!("stored-cannot-resume", error))
}

/// The same for one piece of the work, which can be done again alone.
pub fn cannot_resume_piece(error: Failure) -> Failure {
    Failure::input(msg!("stored-cannot-resume-piece", error))
}

/// What a finished case of a sweep is made of.
#[derive(Serialize, Deserialize)]
pub struct Seal {
    fingerprint: String,
    model_revision: u64,
    tables: Vec<WrittenFile>,
    histories: Vec<WrittenFile>,
}

fn tables_in(folder: &Path) -> Result<Vec<String>> {
    Ok(ours::list(folder)?.into_iter().filter(|file| !file.starts_with(SEAL)).collect())
}

/// Forces files to disk, and takes their checksums.
fn secure(folder: &Path, files: Vec<String>) -> Result<Vec<WrittenFile>> {
    disk::sync_files(folder, files.iter().map(String::as_str))?;
    files.into_par_iter().map(|name| checksum::record(folder, name)).collect()
}

/// Refuses `record`, the file that lists them, unless all of `files` are as they were written.
fn check_files(record: &Path, folder: &Path, files: Vec<&WrittenFile>) -> Result<()> {
    let damaged =
        |file: &WrittenFile| Some((folder.join(&file.name), checksum::damage(folder, file)?));
    match files.into_par_iter().find_map_first(damaged) {
        Some((path, how)) => refuse(msg!("stored-file-damaged", record, path, how)),
        None => Ok(()),
    }
}

pub struct Checkpoint {
    folder: PathBuf,
    /// Ties each file of runs to its study.
    fingerprint: String,
}

/// What `study.bin` says of the study.
pub struct Header {
    pub version: u32,
    pub identity: Json,
}

/// A block of runs, with the format version of the file that it came from.
pub struct Saved {
    pub version: u32,
    pub block: Block,
}

impl Checkpoint {
    /// Starts a checkpoint in `folder`, or takes up the one there if it is of the same study.
    pub fn open<T: Serialize>(folder: &Path, identity: &Json, plan: &T) -> Result<Self> {
        let text = identity.to_string();
        let mut checkpoint = Self { folder: folder.into(), fingerprint: sha256(text.as_bytes()) };
        if folder.join(STUDY).exists() {
            let (found, mut header) = Self::read(folder).map_err(cannot_resume)?;
            if header.version == 1 {
                v1::restate(&mut header.identity, identity);
            }
            if let Some(cause) = mismatch(&header.identity, identity) {
                let is_renamed =
                    header.version == 1 && Language::English.say(&cause).contains(v1::OLD_PRO_RATA);
                let hint = is_renamed.then(|| msg!("stored-rule-renamed"));
                return refuse(msg!("stored-other-checkpoint", folder, cause, hint))
                    .map_err(cannot_resume);
            }
            if header.version == stored::VERSION {
                return Ok(found);
            }
            // The header is written anew, and the saved runs keep their fingerprint.
            checkpoint = found;
        }
        disk::make_folder(folder)?;
        // As JSON, so that a later release can add to the plan and still read this one.
        let plan = serde_json::to_string(plan).writing(folder)?;
        stored::write(&folder.join(STUDY), &(text, &checkpoint.fingerprint, plan))?;
        Ok(checkpoint)
    }

    /// The checkpoint in `folder`.
    pub fn read(folder: &Path) -> Result<(Self, Header)> {
        let path = folder.join(STUDY);
        let file = stored::read(&path)?;
        let (identity, fingerprint) = if file.version == 1 {
            let identity: String = file.decode()?;
            let fingerprint = sha256(identity.as_bytes());
            (identity, fingerprint)
        } else {
            file.decode()?
        };
        let mut identity: serde_json::Map<String, Json> =
            serde_json::from_str(&identity).reading(&path)?;
        identity.entry("engine").or_insert(FIRST_ENGINE.into());
        let identity = identity.into();
        Ok((
            Self { folder: folder.into(), fingerprint },
            Header { version: file.version, identity },
        ))
    }

    /// The plan stored with the study. `Old` is its type in version 1.
    pub fn plan<T: DeserializeOwned, Old: DeserializeOwned + Into<T>>(&self) -> Result<T> {
        let path = self.folder.join(STUDY);
        let file = stored::read(&path)?;
        if file.version == 1 {
            return file.decode().map(|(_, plan): (String, Old)| plan.into());
        }
        let (_, _, plan): (String, String, String) = file.decode()?;
        serde_json::from_str(&plan).reading(&path)
    }

    /// The blocks' history files, under `histories`, go to disk before the blocks count as saved.
    pub fn save(&self, blocks: &[&Block], histories: &Path) -> Result<()> {
        disk::sync_files(
            histories,
            blocks.iter().flat_map(|block| &block.files).map(|file| &*file.name),
        )?;
        let Some(first) = blocks.iter().map(|block| block.runs.start).min() else { return Ok(()) };
        stored::write(
            &self.folder.join(format!("runs-{:08}.bin", first + 1)),
            &(&self.fingerprint, blocks),
        )
    }

    /// Marks the tables in `folder`, and the files under `histories`, as a finished part of this study.
    pub fn seal(&self, folder: &Path, histories: Option<&Path>) -> Result<()> {
        let seal = Seal {
            fingerprint: self.fingerprint.clone(),
            model_revision: MODEL_REVISION,
            tables: secure(folder, tables_in(folder)?)?,
            histories: histories
                .map_or(Ok(Vec::new()), |folder| secure(folder, ours::list(folder)?))?,
        };
        stored::write(&folder.join(SEAL), &seal)?;
        disk::sync(&self.folder)
    }

    /// Whether `folder` was sealed by a release with other corrections than this one's.
    pub fn is_outdated(folder: &Path) -> bool {
        let revision = |seal: stored::Stored| match seal.version {
            1 => Ok(1),
            2 => Ok(2),
            _ => seal.decode().map(|seal: Seal| seal.model_revision),
        };
        stored::read(&folder.join(SEAL))
            .and_then(revision)
            .is_ok_and(|found| found != MODEL_REVISION)
    }

    /// Whether `folder` was sealed. It is refused if it, or its `histories`, have changed since.
    pub fn is_sealed(&self, folder: &Path, histories: &Path) -> Result<bool> {
        let path = folder.join(SEAL);
        if !path.exists() {
            return Ok(false);
        }
        let (file, tables) = (stored::read(&path)?, tables_in(folder)?);
        let (fingerprint, is_whole) = if file.version <= 2 {
            let (fingerprint, hashes): v2::Seal = file.decode()?;
            let is_same = |(name, hash): &(String, String)| {
                fs::read(folder.join(name)).is_ok_and(|bytes| sha256(&bytes) == *hash)
            };
            let all_open =
                ours::list(histories)?.iter().all(|name| checksum::opens(&histories.join(name)));
            (fingerprint, hashes.len() == tables.len() && hashes.iter().all(is_same) && all_open)
        } else {
            let seal: Seal = file.decode()?;
            check_files(folder, folder, seal.tables.iter().collect())?;
            check_files(folder, histories, seal.histories.iter().collect())?;
            (seal.fingerprint, seal.tables.len() == tables.len())
        };
        if fingerprint != self.fingerprint {
            return refuse(msg!("stored-other-scenario", path = folder));
        }
        if is_whole { Ok(true) } else { refuse(msg!("stored-damaged", path = folder)) }
    }

    fn saved_in(&self, path: &Path, histories: &Path) -> Result<Vec<Saved>> {
        fn upgraded<Old: Into<Block>>(
            (fingerprint, old): (String, Vec<Old>),
        ) -> (String, Vec<Block>) {
            (fingerprint, old.into_iter().map(Into::into).collect())
        }
        let file = stored::read(path)?;
        let (fingerprint, blocks) = match file.version {
            1 => upgraded::<v1::Block>(file.decode()?),
            2 => upgraded::<v2::Block>(file.decode()?),
            _ => file.decode()?,
        };
        if fingerprint != self.fingerprint {
            return refuse(msg!("stored-other-scenario", path));
        }
        check_files(path, histories, blocks.iter().flat_map(|block| &block.files).collect())?;
        Ok(blocks.into_iter().map(|block| Saved { version: file.version, block }).collect())
    }

    /// Every saved block, in order. Their history files must be whole, under `histories`.
    pub fn blocks(&self, histories: &Path) -> Result<Vec<Saved>> {
        let mut blocks = Vec::new();
        for name in ours::list(&self.folder)? {
            if name.starts_with("runs-") && name.ends_with(".bin") {
                blocks.extend(self.saved_in(&self.folder.join(name), histories)?);
            }
        }
        blocks.sort_by_key(|saved| saved.block.runs.start);
        match blocks.windows(2).find(|pair| pair[0].block.runs.end > pair[1].block.runs.start) {
            Some(pair) => refuse(msg!(
                "stored-run-twice",
                folder = self.folder,
                run = pair[1].block.runs.start + 1
            )),
            None => Ok(blocks),
        }
    }
}
