//! From a study's work to its result at `--out`, losing nothing on the way.

use std::path::Path;

use super::draw_report;
use super::options::RunOptions;
use super::pool::remarks;
use crate::error::{Result, refuse};
use crate::messages::msg;
use crate::store::checkpoint::{Checkpoint, cannot_resume};
use crate::store::{Manifest, Results, Start, WorkFolder, check_target, returns};

/// The result that a stopped run had finished, if it is of this study.
fn finished(folder: &WorkFolder, wanted: &Manifest) -> Result<Results> {
    let mut results = Results::read(folder.path())?;
    let is_later = results.manifest.model_revision > wanted.model_revision;
    let cause = results.manifest.identity_with_shard().mismatch(&wanted.identity_with_shard());
    if let Some(cause) = cause.or(is_later.then(|| msg!("run-other-release"))) {
        return refuse(msg!("run-other-result", path = folder.path(), cause));
    }
    results.check_files(|_| true)?;
    results.manifest.language = wanted.language;
    Ok(results)
}

fn finish(folder: &WorkFolder, mut manifest: Manifest) -> Result<Results> {
    // A stopped run may have used the other engine.
    if let Some(engine) = Checkpoint::engine_in(&folder.scratch())? {
        manifest.engine = Some(engine);
    }
    let is_shard = manifest.shard.is_some();
    if is_shard {
        folder.keep_as_shard()?;
    }
    let mut results = folder.results(manifest)?;
    returns::update(folder.path(), results.manifest.format, &results.manifest.files)?;
    results.record_checksums()?;
    // Tables merged from the first release's shards lack the columns that remarks read.
    if !is_shard && results.manifest.study == "pool" && results.manifest.model_revision > 1 {
        let notes = remarks::on(&|name, columns, take| results.each_part(name, columns, take))?;
        results.manifest.notes.extend(notes);
    }
    folder.finish(&results.manifest)?;
    Ok(results)
}

/// Does `work` in a partial folder, draws the report, and puts the result at `out`. `start` is
/// `None` for a command that has no `--resume`.
pub fn produce(
    out: &Path,
    start: Option<Start>,
    manifest: Manifest,
    options: &RunOptions,
    work: impl FnOnce(&WorkFolder) -> Result<()>,
) -> Result<Results> {
    // Sizing the work can take seconds.
    options.monitor().check()?;
    check_target(out, &manifest)?;
    let folder = WorkFolder::open(out, start.unwrap_or_default())?;
    if start == Some(Start::Resume) && !folder.has_work() {
        // A mistyped --out would otherwise redo a night's work unremarked.
        options.monitor().note(&msg!("run-nothing-to-resume", path = folder.path()));
    }
    let tables = if folder.is_finished() {
        Ok(finished(&folder, &manifest).map_err(cannot_resume)?)
    } else {
        work(&folder).and_then(|()| finish(&folder, manifest))
    };
    let outcome = tables.and_then(|mut results| {
        if results.manifest.shard.is_none() {
            results.headline = draw_report(&results, results.manifest.language)?;
        }
        folder.land(&mut results.manifest)?;
        Ok(Results { folder: out.into(), ..results })
    });
    let outcome = outcome.map_err(|error| {
        if folder.is_finished() {
            error.followed_by(msg!(
                "run-result-kept",
                path = folder.path(),
                can_resume = start.is_some()
            ))
        } else if folder.has_work() && !error.is_input() {
            error.followed_by(msg!("run-work-kept"))
        } else {
            error
        }
    });
    folder.close();
    outcome
}
