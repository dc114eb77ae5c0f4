//! Joining shards into the result that one unsharded run would have written.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use serde_json::Value as Json;

use super::monitor::Monitor;
use super::options::RunOptions;
use super::pool::tables;
use super::produce::produce;
use super::{sensitivity, sweep};
use crate::error::{Result, refuse};
use crate::market::Market;
use crate::messages::{Language, Message, msg};
use crate::sampling::Sampling;
use crate::scenario;
use crate::store::checkpoint::Checkpoint;
use crate::store::disk::link_or_copy;
use crate::store::ours::{self, SHARD, case_folder};
use crate::store::saved::v1;
use crate::store::{MODEL_REVISION, Manifest, Results, Shard, Sink, joint_engine};

/// Whether shards hold runs, from which this release draws the tables, and not finished tables.
fn holds_runs(manifest: &Manifest) -> bool {
    manifest.study == "pool" && manifest.sweep.is_none()
}

/// The revision of the numbers that a shard holds. It is today's unless they have been corrected since.
fn revision_held(shard: &Results) -> u64 {
    let manifest = &shard.manifest;
    let has_census =
        || saved(shard).and_then(|own| own.plan()).is_ok_and(|own| own.shape.census.is_some());
    let is_current = manifest.outdated().is_none()
        || (holds_runs(manifest) && !manifest.has_corrected_runs(has_census()));
    if is_current { MODEL_REVISION } else { manifest.model_revision }
}

/// The keys under `scorecard` that both studies leave at their defaults. No run depends on them, so
/// shards join even if a default has changed between their releases.
fn scorecard_defaults<'a>(first: &'a Manifest, other: &Manifest) -> Vec<&'a String> {
    // The first release kept no list of defaults.
    let is_default = |manifest: &Manifest, name: &str| {
        manifest.defaults.is_empty() || manifest.defaults.contains(&format!("scorecard.{name}"))
    };
    let names = first.scenario["scorecard"].as_object().into_iter().flat_map(|keys| keys.keys());
    names.filter(|name| is_default(first, name) && is_default(other, name)).collect()
}

/// Says how two shards' studies differ, if they do.
fn difference(shards: [&Results; 2]) -> Option<Message> {
    let [first, other] = shards.map(|own| &own.manifest);
    let is_reread = first.has_corrected_input() != other.has_corrected_input()
        && first.model_revision != other.model_revision;
    if revision_held(shards[0]) != revision_held(shards[1]) || is_reread {
        return Some(msg!("merge-other-release"));
    }
    let mut was = first.identity();
    let mut now = other.identity();
    if first.model_revision == 1 {
        v1::restate(&mut was.json, &now.json);
    }
    if other.model_revision == 1 {
        v1::restate(&mut now.json, &was.json);
    }
    if first.model_revision == other.model_revision {
        return was.mismatch(&now);
    }
    for name in scorecard_defaults(first, other) {
        if let Some(default) = now.json.pointer_mut(&format!("/scenario/scorecard/{name}")) {
            *default = first.scenario["scorecard"][name].clone();
        }
    }
    was.mismatch(&now).map(|cause| msg!("merge-across-releases", cause))
}

/// The first shard of the latest release among them. Its settings are the result's.
fn latest(shards: &[(Shard, Results)]) -> &Results {
    let first_of_latest =
        shards.iter().min_by_key(|shard| Reverse(shard.1.manifest.model_revision));
    &first_of_latest.unwrap_or(&shards[0]).1
}

/// Refuses a shard that this program cannot judge, or that has a file which its manifest leaves out.
fn check_listed(results: &Results) -> Result<()> {
    let manifest = &results.manifest;
    let shown = results.folder.display();
    if manifest.model_revision > MODEL_REVISION {
        return refuse(msg!("merge-later-release", shown));
    }
    let listed: BTreeSet<&String> = manifest.files.iter().collect();
    let is_unlisted =
        |file: &&String| !listed.contains(file) && file.contains('/') && !file.ends_with(".draft");
    match ours::list(&results.folder)?.iter().find(is_unlisted) {
        Some(file) => refuse(msg!("merge-unlisted-file", shown, file)),
        None => Ok(()),
    }
}

/// The shards in order, once they are known to be every part of one study.
fn complete_set(folders: &[PathBuf]) -> Result<Vec<(Shard, Results)>> {
    let mut shards: Vec<(Shard, Results)> = Vec::new();
    for folder in folders {
        let results = Results::read(folder)?;
        let shown = folder.display();
        let Some(shard) = results.manifest.shard else {
            return refuse(msg!("merge-not-a-shard", shown));
        };
        if let Some((first, _)) = shards.first() {
            let other = latest(&shards);
            let counts = (first.count != shard.count)
                .then(|| msg!("merge-other-split", count = shard.count, other_count = first.count));
            if let Some(cause) = difference([other, &results]).or(counts) {
                return refuse(msg!("merge-mismatch", folder = other.folder, shown, cause));
            }
        }
        if let Some((_, twin)) = shards.iter().find(|known| known.0 == shard) {
            return refuse(msg!(
                "merge-repeated",
                index = shard.index,
                count = shard.count,
                folder = twin.folder,
                shown
            ));
        }
        check_listed(&results)?;
        shards.push((shard, results));
    }
    shards.sort_by_key(|shard| shard.0.index);
    let count = shards.first().map_or(1, |shard| shard.0.count);
    let absent = (1..=count).filter(|index| shards.iter().all(|shard| shard.0.index != *index));
    match &absent.take(20).map(|index| format!("{index}/{count}")).collect::<Vec<_>>()[..] {
        [] => Ok(shards),
        missing => refuse(msg!("merge-missing", missing = missing.join(", "))),
    }
}

/// A shard's saved work, which must be of the study that its manifest describes.
fn saved(results: &Results) -> Result<Checkpoint> {
    let checkpoint = Checkpoint::read(&results.folder.join(SHARD))?;
    match results.manifest.identity_with_shard().mismatch(&checkpoint.identity()) {
        Some(cause) => refuse(msg!("merge-foreign-runs", folder = results.folder, cause)),
        None => Ok(checkpoint),
    }
}

/// The market and seed of a manifest's scenario, unless that market needs a file of history.
fn stored_market(scenario: &Json) -> Result<Option<(Market, u64)>> {
    if scenario["market"]["model"] == "history" {
        return Ok(None);
    }
    scenario::stored(scenario, |root| {
        Ok(Some((
            scenario::market::read(&root.get("market"), &[])?,
            root.get("seed").whole(0..=i64::MAX)?,
        )))
    })
}

fn join_runs(shards: &[(Shard, Results)], into: &Path, monitor: &Monitor) -> Result<()> {
    let lead = latest(shards);
    let mut plan = saved(lead)?.plan()?;
    let stored = |results: &Results| -> u64 {
        let files = results.manifest.files.iter().filter(|file| file.starts_with(SHARD));
        files.flat_map(|file| results.folder.join(file).metadata()).map(|file| file.len()).sum()
    };
    tables::check_room(&plan, shards.iter().map(|shard| stored(&shard.1) as f64).sum(), into)?;
    let mut blocks = Vec::new();
    for (shard, results) in shards {
        let own = saved(results)?.pieces(plan.shape, &results.folder)?;
        if own.iter().map(|saved| saved.value.block.runs.len()).sum::<usize>()
            != Shard::part(Some(*shard), plan.runs).len()
        {
            return refuse(msg!("merge-runs-missing", folder = results.folder));
        }
        blocks.extend(own);
    }
    // Version 1 tied each year's annuity rate to the return still to come.
    if blocks.iter().any(|saved| saved.version == 1)
        && let Some((market, seed)) = stored_market(&lead.manifest.scenario)?
    {
        for saved in blocks.iter_mut().filter(|saved| saved.version == 1) {
            saved.value.block.redraw_annuity_rates(
                plan.shape.years,
                &market,
                (seed, Sampling::Independent),
            );
        }
    }
    let blocks: Vec<_> = blocks.into_iter().map(|saved| saved.value.block).collect();
    tables::complete(&mut plan, &blocks);
    tables::write(&plan, blocks, Sink::Folder(into, lead.manifest.format), monitor)
}

/// Each case's sealed folder of tables, in order.
fn case_folders(shards: &[(Shard, Results)], cases: usize) -> Result<Vec<PathBuf>> {
    let mut folders = Vec::new();
    for (shard, results) in shards {
        let checkpoint = saved(results)?;
        for case in Shard::part(Some(*shard), cases) {
            folders.push(case_folder(&results.folder.join(SHARD), case));
            if !checkpoint.is_sealed(&folders[case], &ours::histories_of(&results.folder, case))? {
                return refuse(msg!(
                    "merge-case-missing",
                    folder = results.folder,
                    case = case + 1
                ));
            }
        }
    }
    Ok(folders)
}

/// The report is in `language`, or else in the shards'.
pub fn merge(
    folders: &[PathBuf],
    out: &Path,
    language: Option<Language>,
    options: &RunOptions,
) -> Result<Results> {
    let shards = complete_set(folders)?;
    let made_of = shards.iter().map(|shard| shard.1.as_source()).collect::<Result<_>>()?;
    let mut manifest = Manifest { shard: None, made_of, ..latest(&shards).manifest.clone() };
    manifest.engine = joint_engine(shards.iter().flat_map(|(_, results)| &results.manifest.engine));
    manifest.language = language.unwrap_or(manifest.language);
    if shards.iter().any(|shard| shard.1.manifest.model_revision < MODEL_REVISION) {
        let are_all_earlier = manifest.model_revision < MODEL_REVISION;
        manifest.notes.push(msg!("merge-as-recorded", are_all_earlier).into());
    }
    if manifest.model_revision == 1 && holds_runs(&manifest) {
        v1::restate(&mut manifest.scenario, &serde_json::Value::Null);
    }
    manifest.model_revision = revision_held(latest(&shards));
    options.on_threads(|| {
        for (_, results) in &shards {
            // The saved work has checksums of its own, so here it need only exist.
            results.check_files(|file| {
                !file.starts_with(SHARD) || !results.folder.join(file).exists()
            })?;
        }
        produce(out, None, manifest.clone(), options, |folder| {
            let cases = || case_folders(&shards, manifest.cases());
            match &manifest.sweep {
                Some(sweep) => sweep::join(sweep, &cases()?, folder.path(), manifest.format)?,
                None if manifest.sensitivity.is_some() => {
                    sensitivity::join(&cases()?, folder.path(), manifest.format)?
                }
                None if holds_runs(&manifest) => {
                    join_runs(&shards, folder.path(), &options.monitor())?
                }
                None => {
                    let only = &cases()?[0];
                    let mut tables = ours::list(only)?
                        .into_iter()
                        .filter(|file| file.ends_with(&manifest.format.file_name("")));
                    tables.try_for_each(|file| {
                        link_or_copy(&only.join(&file), &folder.path().join(&file))
                    })?;
                }
            }
            for (_, results) in &shards {
                let mut histories =
                    results.manifest.files.iter().filter(|file| !file.starts_with(SHARD));
                histories.try_for_each(|file| {
                    link_or_copy(&results.folder.join(file), &folder.path().join(file))
                })?;
            }
            Ok(())
        })
    })
}
