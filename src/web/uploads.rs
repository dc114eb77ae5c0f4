//! Taking in a file that the user drops on the page.
//!
//! A library that runs out of memory ends its process, and no limit of ours can foresee every way
//! in which a file makes it do so. So another process unpacks each upload first.

use std::io::{self, Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use indicatif::HumanBytes;

use super::folder::{Folder, entries, entry};
use crate::error::{OnFile, Result, refuse};
use crate::input::{InputFile, sha256};
use crate::machine;
use crate::messages::msg;
use crate::store::disk;

pub const UPLOAD_BYTES: u64 = 64 << 20;
const ALL_UPLOADS_BYTES: u64 = 1 << 30;
const UPLOADS: &str = "files";

/// The other process's part: unpacks its standard input within a quarter of the free memory. Any
/// other fault of the file is for the workbench to report, beside the keys that may settle it.
pub fn try_upload() -> Result<()> {
    machine::keep_to_share(0.25);
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).reading(Path::new(UPLOADS))?;
    match InputFile::new(Path::new(UPLOADS), String::new(), bytes).try_unpacking() {
        Err(failure) if failure.message.is("memory-lacking") => Err(failure),
        _ => Ok(()),
    }
}

fn unpacks_safely(bytes: &[u8]) -> io::Result<bool> {
    let mut command = Command::new(std::env::current_exe()?);
    command.args(["serve", "--try-upload"]).stdout(Stdio::null()).stderr(Stdio::null());
    let mut trial = command.stdin(Stdio::piped()).spawn()?;
    // If it has died already, its status says so.
    drop(trial.stdin.take().map(|mut input| input.write_all(bytes)));
    Ok(trial.wait()?.success())
}

impl Folder {
    /// Stores an upload, and returns the path by which a scenario names it. Its folder is named by its
    /// contents, so a later file of the same name does not change an earlier result's input.
    pub fn keep_upload(&self, name: &str, bytes: &[u8]) -> Result<String> {
        let is_forbidden = |c: char| cfg!(windows) && ":*?\"<>|".contains(c);
        let name = name.replace(is_forbidden, "-");
        let uploads = entry(self.path(), UPLOADS)?;
        let hash = &sha256(bytes)[..12];
        let folder = entry(&uploads, hash)?;
        let path = entry(&folder, &name)?;
        let kept = entries(&uploads)
            .flat_map(|folder| entries(&folder.path()))
            .flat_map(|file| file.metadata());
        if kept.map(|file| file.len()).sum::<u64>() + bytes.len() as u64 > ALL_UPLOADS_BYTES {
            return refuse(msg!(
                "web-uploads-full",
                limit = HumanBytes(ALL_UPLOADS_BYTES),
                folder = uploads
            ));
        }
        if !unpacks_safely(bytes).reading(Path::new(&name))? {
            return refuse(msg!("web-upload-needs-memory", name));
        }
        disk::make_folder(&folder)?;
        // An upload may be a roster.
        disk::close_to_others(&folder);
        disk::write_whole(&path, &[bytes])?;
        disk::close_to_others(&path);
        Ok(format!("{UPLOADS}/{hash}/{name}"))
    }
}
