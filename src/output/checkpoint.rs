//! Saved runs. A checkpoint and a shard hold the same two things: what the study is, in
//! `study.bin`, and blocks of experience, in `runs-*.bin`.

use std::fs;
use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value as Json;

pub use super::manifest::mismatch;
use super::stored;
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

impl Checkpoint {
    /// Starts a checkpoint in `folder`, or takes up the one there if it is of the same study.
    pub fn open<T: Serialize + DeserializeOwned>(
        folder: &Path,
        identity: &Json,
        plan: &T,
    ) -> Result<Self> {
        if folder.join(STUDY).exists() {
            let (checkpoint, saved, _) = Self::read::<T>(folder).map_err(cannot_resume)?;
            return match mismatch(&saved, identity) {
                Some(cause) => {
                    refuse(format!("the checkpoint in {} is from {cause}", folder.display()))
                        .map_err(cannot_resume)
                }
                None => Ok(checkpoint),
            };
        }
        fs::create_dir_all(folder).writing(folder)?;
        let identity = identity.to_string();
        stored::write(&folder.join(STUDY), &(&identity, plan))?;
        Ok(Self { folder: folder.into(), fingerprint: sha256(identity.as_bytes()) })
    }

    /// The checkpoint in `folder`, its study's identity, and the plan stored with it.
    pub fn read<T: DeserializeOwned>(folder: &Path) -> Result<(Self, Json, T)> {
        let path = folder.join(STUDY);
        let (identity, plan): (String, T) = stored::read(&path)?;
        let checkpoint = Self { folder: folder.into(), fingerprint: sha256(identity.as_bytes()) };
        Ok((checkpoint, serde_json::from_str(&identity).reading(&path)?, plan))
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

    /// Whether `folder` was sealed. It is refused if it has changed since.
    pub fn is_sealed(&self, folder: &Path) -> Result<bool> {
        if !folder.join(SEAL).exists() {
            return Ok(false);
        }
        match stored::read::<(String, Vec<(String, String)>)>(&folder.join(SEAL))? {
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
    pub fn blocks(&self, histories: &Path) -> Result<Vec<Block>> {
        let mut blocks = Vec::new();
        for entry in fs::read_dir(&self.folder).reading(&self.folder)? {
            let (path, name) =
                entry.map(|entry| (entry.path(), entry.file_name())).reading(&self.folder)?;
            if name.to_str().is_some_and(|name| name.starts_with("runs-") && name.ends_with(".bin"))
            {
                let (fingerprint, saved): (String, Vec<Block>) = stored::read(&path)?;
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
                blocks.extend(saved);
            }
        }
        blocks.sort_by_key(|block| block.runs.start);
        match blocks.windows(2).find(|pair| pair[0].runs.end > pair[1].runs.start) {
            Some(pair) => refuse(format!(
                "{} is damaged: it holds run {} twice",
                self.folder.display(),
                pair[1].runs.start + 1
            )),
            None => Ok(blocks),
        }
    }
}
