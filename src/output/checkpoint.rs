//! Saved runs. A checkpoint and a shard hold the same two things: what the study is, in
//! `study.bin`, and blocks of experience, in `runs-*.bin`.

use std::fs;
use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value as Json;

pub use super::manifest::mismatch;
use super::{stored, v1};
use crate::error::{Error, OnFile, Result, refuse};
use crate::pool::experience::Block;
use crate::scenario::sha256;

const STUDY: &str = "study.bin";
const SEAL: &str = "seal.bin";

/// Adds the way out to a refusal of saved work.
pub fn cannot_resume(error: Error) -> Error {
    Error::Input(format!("cannot resume: {error}. Use --restart to start again"))
}

fn hashes(folder: &Path) -> Result<Vec<(String, String)>> {
    let hashed = |file: String| {
        let path = folder.join(&file);
        Ok((file, sha256(&fs::read(&path).reading(&path)?)))
    };
    super::folder::list(folder)?
        .into_iter()
        .filter(|file| !file.starts_with(SEAL))
        .map(hashed)
        .collect()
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
                let hint = if header.version == 1 && cause.contains(v1::OLD_PRO_RATA) {
                    ". Its runs follow the rule that is now called `pro-rata`, so ask for that to continue them"
                } else {
                    ""
                };
                return refuse(format!(
                    "the checkpoint in {} is from {cause}{hint}",
                    folder.display()
                ))
                .map_err(cannot_resume);
            }
            if header.version == stored::VERSION {
                return Ok(found);
            }
            // The header is written anew, and the saved runs keep their fingerprint.
            checkpoint = found;
        }
        fs::create_dir_all(folder).writing(folder)?;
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
        let identity = serde_json::from_str(&identity).reading(&path)?;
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

    pub fn save(&self, blocks: &[&Block]) -> Result<()> {
        let Some(first) = blocks.iter().map(|block| block.runs.start).min() else { return Ok(()) };
        stored::write(
            &self.folder.join(format!("runs-{:08}.bin", first + 1)),
            &(&self.fingerprint, blocks),
        )
    }

    /// Marks the files in `folder` as a finished part of this study.
    pub fn seal(&self, folder: &Path) -> Result<()> {
        stored::write(&folder.join(SEAL), &(&self.fingerprint, hashes(folder)?))
    }

    /// Whether `folder` was sealed by an earlier release, whose tables lack the corrections since.
    pub fn is_outdated(folder: &Path) -> bool {
        stored::read(&folder.join(SEAL)).is_ok_and(|seal| seal.version < stored::VERSION)
    }

    /// Whether `folder` was sealed. It is refused if it has changed since.
    pub fn is_sealed(&self, folder: &Path) -> Result<bool> {
        if !folder.join(SEAL).exists() {
            return Ok(false);
        }
        match stored::read(&folder.join(SEAL))?.decode::<(String, Vec<(String, String)>)>()? {
            (fingerprint, _) if fingerprint != self.fingerprint => {
                refuse(format!("{} is from another scenario", folder.display()))
            }
            (_, sealed) if sealed != hashes(folder)? => {
                refuse(format!("{} is damaged", folder.display()))
            }
            _ => Ok(true),
        }
    }

    /// Every saved block, in order. Their history files must be whole, under `histories`.
    pub fn blocks(&self, histories: &Path) -> Result<Vec<Saved>> {
        let mut blocks = Vec::new();
        for entry in fs::read_dir(&self.folder).reading(&self.folder)? {
            let (path, name) =
                entry.map(|entry| (entry.path(), entry.file_name())).reading(&self.folder)?;
            if name.to_str().is_some_and(|name| name.starts_with("runs-") && name.ends_with(".bin"))
            {
                let file = stored::read(&path)?;
                let version = file.version;
                let (fingerprint, saved): (String, Vec<Block>) = if version == 1 {
                    let (fingerprint, old): (String, Vec<v1::Block>) = file.decode()?;
                    (fingerprint, old.into_iter().map(Block::from).collect())
                } else {
                    file.decode()?
                };
                if fingerprint != self.fingerprint {
                    return refuse(format!("{} is from another scenario", path.display()));
                }
                for (file, size) in saved.iter().flat_map(|block| &block.files) {
                    if !histories.join(file).metadata().is_ok_and(|found| found.len() == *size) {
                        let file = histories.join(file);
                        return refuse(format!(
                            "{} is damaged: its {} is missing or cut short",
                            path.display(),
                            file.display()
                        ));
                    }
                }
                blocks.extend(saved.into_iter().map(|block| Saved { version, block }));
            }
        }
        blocks.sort_by_key(|saved| saved.block.runs.start);
        match blocks.windows(2).find(|pair| pair[0].block.runs.end > pair[1].block.runs.start) {
            Some(pair) => refuse(format!(
                "{} is damaged: it holds run {} twice",
                self.folder.display(),
                pair[1].block.runs.start + 1
            )),
            None => Ok(blocks),
        }
    }
}
