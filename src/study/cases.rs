//! Work that comes in cases, as a sweep's does. Each is sealed when it is done, so that the work can
//! be resumed, or shared among shards.

use std::path::{Path, PathBuf};

use super::monitor::Monitor;
use super::options::{Destination, RunOptions};
use crate::error::{OnFile, Result};
use crate::messages::msg;
use crate::store::checkpoint::{Checkpoint, cannot_resume_piece};
use crate::store::ours::{case_folder, histories_of, remove};
use crate::store::{Format, Manifest, Shard, WorkFolder, read_batches};
use crate::table::Table;

/// Has `work` do each of this shard's cases that is not yet done. Returns the folders of all `count`.
pub fn run_each(
    folder: &WorkFolder,
    manifest: &Manifest,
    count: usize,
    (options, monitor): (&RunOptions, &Monitor),
    mut work: impl FnMut(usize, &Destination) -> Result<()>,
) -> Result<Vec<PathBuf>> {
    let checkpoint = Checkpoint::open(&folder.scratch(), manifest, None)?;
    let folders = Vec::from_iter((0..count).map(|case| case_folder(&folder.scratch(), case)));
    for case in Shard::part(options.shard, count) {
        let to = Destination {
            tables: &folders[case],
            histories: &histories_of(folder.path(), case),
            checkpoint: &folders[case].with_extension("runs"),
        };
        if Checkpoint::is_outdated(to.tables, manifest.last_correction()) {
            monitor.note(&msg!("run-case-again", case = case + 1));
            remove(to.tables)?;
        }
        if !checkpoint.is_sealed(to.tables, to.histories).map_err(cannot_resume_piece)? {
            work(case, &to)?;
            checkpoint.seal(to.tables, Some(to.histories))?;
        }
        remove(to.checkpoint)?;
    }
    Ok(folders)
}

/// One of a case's tables, or an empty one.
pub fn read_table(folder: &Path, name: &str, format: Format) -> Result<Table> {
    let path = folder.join(format.file_name(name));
    if !path.exists() {
        return Ok(Table::default());
    }
    Table::from_batches(&read_batches(&path, format)?.collect::<Result<Vec<_>>>()?).reading(&path)
}
