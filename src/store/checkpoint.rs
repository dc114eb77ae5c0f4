//! Saved runs. A checkpoint and a shard hold the same two things: what the study is, in
//! `study.bin`, and blocks of experience, in `runs-*.bin`.

use std::fs;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::identity::{Identity, state_sampling};
use super::manifest::restated_engine;
use super::saved::envelope::{self, Envelope};
use super::saved::format::{Header, Seal};
use super::saved::{Piece, Plan, Versioned, WrittenFile, files, v1};
use super::{MODEL_REVISION, Manifest, checksum, disk, joint_engine, ours};
use crate::error::{Failure, Result, refuse};
use crate::experience::Shape;
use crate::input::sha256;
use crate::messages::{Language, msg};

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
    files.par_iter().try_for_each(|file| {
        let path = folder.join(&file.name);
        match checksum::damage(folder, file) {
            Some(how) => refuse(msg!("stored-file-damaged", record, path, how)),
            None => Ok(()),
        }
    })
}

pub struct Checkpoint {
    folder: PathBuf,
    /// Its fingerprint ties each file of runs to its study.
    header: Header,
    /// The version of the format that the header was found in.
    version: u32,
}

impl Checkpoint {
    /// Starts a checkpoint in `folder`, or takes up the one there if it is of the same study.
    pub fn open(folder: &Path, manifest: &Manifest, plan: Option<&Plan>) -> Result<Self> {
        let identity = &manifest.identity_with_shard();
        let path = folder.join(STUDY);
        let mut header = Header {
            identity: identity.json.clone(),
            fingerprint: sha256(identity.json.to_string().as_bytes()),
            engine: manifest.engine.clone(),
            plan: files::plan_to_json(plan, &path)?,
            begun_in: MODEL_REVISION,
        };
        if path.exists() {
            let found = Self::read(folder).map_err(cannot_resume)?;
            found.check_study(identity).map_err(cannot_resume)?;
            // The saved runs keep their fingerprint.
            header.fingerprint = found.header.fingerprint.clone();
            header.begun_in = found.header.begun_in;
            let has_work =
                ours::list(folder)?.iter().any(|file| file != STUDY && !file.ends_with(".draft"));
            if has_work && header.engine.is_some() {
                header.engine = joint_engine(header.engine.iter().chain(&found.header.engine));
            }
            if found.version == envelope::VERSION && found.header == header {
                return Ok(found);
            }
        }
        disk::make_folder(folder)?;
        files::write_header(&path, &header)?;
        Ok(Self { folder: folder.into(), header, version: envelope::VERSION })
    }

    fn check_study(&self, wanted: &Identity) -> Result<()> {
        let mut found = self.identity();
        if self.version == 1 {
            v1::restate(&mut found.json, &wanted.json);
        }
        let Some(cause) = found.mismatch(wanted) else { return Ok(()) };
        let is_renamed =
            self.version == 1 && Language::English.say(&cause).contains(v1::OLD_PRO_RATA);
        let hint = is_renamed.then(|| msg!("stored-rule-renamed"));
        refuse(msg!("stored-other-checkpoint", folder = self.folder, cause, hint))
    }

    /// The checkpoint in `folder`.
    pub fn read(folder: &Path) -> Result<Self> {
        let Versioned { version, value: mut header } = files::read_header(&folder.join(STUDY))?;
        header.identity["engine"] = restated_engine(header.identity["engine"].as_str()).into();
        state_sampling(&mut header.identity["scenario"]);
        header.identity["sweep"].as_array_mut().into_iter().flatten().for_each(state_sampling);
        Ok(Self { folder: folder.into(), header, version })
    }

    /// The engine of all the work that was saved in `folder`, if any was.
    pub fn engine_in(folder: &Path) -> Result<Option<String>> {
        if folder.join(STUDY).exists() { Ok(Self::read(folder)?.header.engine) } else { Ok(None) }
    }

    pub fn identity(&self) -> Identity {
        Identity { json: self.header.identity.clone(), defaults: Default::default() }
    }

    /// The model revision that began the work.
    pub fn begun_in(&self) -> u64 {
        self.header.begun_in
    }

    /// The plan stored with a pool's study.
    pub fn plan(&self) -> Result<Plan> {
        files::plan_from_json(&self.header.plan, &self.folder.join(STUDY))
    }

    /// The history files, under `histories`, go to disk before their runs count as saved.
    pub fn save(&self, pieces: &[&Piece], histories: &Path) -> Result<()> {
        disk::sync_files(
            histories,
            pieces.iter().flat_map(|piece| &piece.files).map(|file| &*file.name),
        )?;
        let Some(first) = pieces.iter().map(|piece| piece.block.runs.start).min() else {
            return Ok(());
        };
        let path = self.folder.join(format!("runs-{:08}.bin", first + 1));
        files::write_pieces(&path, &self.header.fingerprint, pieces)
    }

    /// Marks the tables in `folder`, and the files under `histories`, as a finished part of this study.
    pub fn seal(&self, folder: &Path, histories: Option<&Path>) -> Result<()> {
        let seal = Seal {
            fingerprint: self.header.fingerprint.clone(),
            model_revision: MODEL_REVISION,
            tables: secure(folder, tables_in(folder)?)?,
            histories: histories
                .map_or(Ok(Vec::new()), |folder| secure(folder, ours::list(folder)?))?,
        };
        envelope::write(&folder.join(SEAL), &seal)?;
        disk::sync(&self.folder)
    }

    /// Whether `folder` was sealed without the `last_correction` of its study, or by a later release.
    pub fn is_outdated(folder: &Path, last_correction: u64) -> bool {
        let revision = |seal: Envelope| match seal.version {
            1 => Ok(1),
            _ => seal.decode().map(|seal: Seal| seal.model_revision),
        };
        envelope::read(&folder.join(SEAL))
            .and_then(revision)
            .is_ok_and(|found| !(last_correction..=MODEL_REVISION).contains(&found))
    }

    /// Whether `folder` was sealed. It is refused if it, or its `histories`, have changed since.
    pub fn is_sealed(&self, folder: &Path, histories: &Path) -> Result<bool> {
        let path = folder.join(SEAL);
        if !path.exists() {
            return Ok(false);
        }
        let file = envelope::read(&path)?;
        let tables = tables_in(folder)?;
        let (fingerprint, is_whole) = if file.version == 1 {
            let (fingerprint, hashes): v1::Seal = file.decode()?;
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
        if fingerprint != self.header.fingerprint {
            return refuse(msg!("stored-other-scenario", path = folder));
        }
        if is_whole { Ok(true) } else { refuse(msg!("stored-damaged", path = folder)) }
    }

    fn files_of_runs(&self) -> Result<Vec<PathBuf>> {
        let names = ours::list(&self.folder)?.into_iter();
        let names = names.filter(|name| name.starts_with("runs-") && name.ends_with(".bin"));
        Ok(names.map(|name| self.folder.join(name)).collect())
    }

    /// Discards the runs that an earlier release saved. Returns whether there were any.
    pub fn discard_earlier_runs(&self) -> Result<bool> {
        let mut files = self.files_of_runs()?;
        files
            .retain(|path| envelope::read(path).is_ok_and(|file| file.version < envelope::VERSION));
        files.iter().try_for_each(|path| ours::remove(path))?;
        Ok(!files.is_empty())
    }

    /// Every saved piece, in order. Their history files must be whole, under `histories`.
    pub fn pieces(&self, shape: Shape, histories: &Path) -> Result<Vec<Versioned<Piece>>> {
        let mut pieces = Vec::new();
        for path in self.files_of_runs()? {
            let own = files::read_pieces(&path, &self.header.fingerprint, shape)?;
            check_files(
                &path,
                histories,
                own.iter().flat_map(|piece| &piece.value.files).collect(),
            )?;
            pieces.extend(own);
        }
        pieces.sort_by_key(|piece| piece.value.block.runs.start);
        let mut next = 0;
        for runs in pieces.iter().map(|piece| &piece.value.block.runs) {
            if runs.start < next {
                return refuse(msg!(
                    "stored-run-twice",
                    folder = self.folder,
                    run = runs.start + 1
                ));
            }
            next = runs.end;
        }
        Ok(pieces)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{RunOptions, Scenario};

    const STUDY_TEXT: &str = "pool.size = 10
        mortality.table = 'CB-H-2020'
        market.funds = { A = { mean = 0.03, sd = 0 }, B = { mean = 0.02, sd = 0 } }\n";

    fn manifest(more: &str) -> Manifest {
        let scenario = Scenario::from_toml(&format!("{STUDY_TEXT}{more}")).unwrap();
        crate::study::manifest(&scenario, &RunOptions::default()).unwrap()
    }

    fn resumes(earlier: &Manifest, today: &Manifest) -> bool {
        let folder = tempfile::tempdir().unwrap();
        Checkpoint::open(folder.path(), earlier, None).unwrap();
        Checkpoint::open(folder.path(), today, None).is_ok()
    }

    #[test]
    fn a_checkpoint_from_before_a_key_existed_resumes_while_it_has_its_default() {
        let mut earlier = manifest("");
        earlier.scenario["pool"].as_object_mut().unwrap().shift_remove("fee").unwrap();
        earlier.scenario["pool"].as_object_mut().unwrap().shift_remove("sharing").unwrap();
        earlier.scenario.as_object_mut().unwrap().shift_remove("yardstick").unwrap();
        for default in ["", "pool.fee = 0", "pool.fee = '0%'", "pool.sharing = 'Nominal-Gain'"] {
            assert!(resumes(&earlier, &manifest(default)), "{default}");
        }
        for other in ["pool.fee = 0.01", "pool.sharing = 'overlay'", "yardstick.runs = 3"] {
            assert!(!resumes(&earlier, &manifest(other)), "{other}");
        }
    }

    #[test]
    fn one_more_fund_or_group_is_not_a_later_key() {
        assert!(!resumes(&manifest("pool.entrants.fund = { A = 1 }"), &manifest("")));
        let groups =
            ["pool.groups = { a = {}, b = {} }", "pool.groups = { a = {}, b = {}, c = {} }"];
        assert!(!resumes(&manifest(groups[0]), &manifest(groups[1])));
    }
}
