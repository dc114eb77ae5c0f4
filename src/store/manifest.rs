//! `manifest.json`: what a result is and what went into it. Only a finished result has one.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use super::{Format, disk};
use crate::error::{OnFile, Result, refuse};
use crate::input::Input;
use crate::limits;
use crate::messages::{Language, Message, Note, debug, msg};

pub const FILE: &str = "manifest.json";
/// Raise this when a stored result changes meaning, and keep reading the earlier ones.
pub const FORMAT_VERSION: u64 = 1;
/// Raise this when a correction, a default or a built-in scenario changes the numbers that a command gives.
pub const MODEL_REVISION: u64 = 3;

/// The fingerprint of the engine that every release so far has had.
pub const RELEASED_ENGINE: &str = "f4bcf5af3b1222a6";

/// What a `stored` fingerprint would be today. The first release kept none, and the second took its own
/// from a smaller study.
pub(super) fn restated_engine(stored: Option<&str>) -> &str {
    stored.filter(|&stored| stored != "f1170255d1746cb5").unwrap_or(RELEASED_ENGINE)
}

fn first_revision() -> u64 {
    1
}

/// Part `index` of `count`, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shard {
    pub index: usize,
    pub count: usize,
}

impl Shard {
    /// This shard's share of `total` runs or cases.
    pub fn part(shard: Option<Self>, total: usize) -> std::ops::Range<usize> {
        shard.map_or(0..total, |Self { index, count }| {
            total * (index - 1) / count..total * index / count
        })
    }
}

/// One combination of a sweep's values.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Case {
    pub values: Vec<Json>,
    pub scenario: Json,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sweep {
    pub keys: Vec<String>,
    pub cases: Vec<Case>,
}

/// A key's plausible ends, as they were written.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Range {
    pub key: String,
    pub low: Json,
    pub high: Json,
}

/// What a sensitivity analysis was asked.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sensitivity {
    /// `None` for all.
    pub retiree: Option<usize>,
    /// The runs of each case that needs a pool of its own.
    pub case_runs: usize,
    pub ranges: Vec<Range>,
}

/// One of the two results that a comparison is of.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Side {
    pub folder: String,
    pub scenario: Json,
    pub defaults: BTreeSet<String>,
    pub inputs: Vec<Input>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Manifest {
    pub format_version: u64,
    pub program_version: String,
    #[serde(default = "first_revision")]
    pub model_revision: u64,
    /// `ledger`, `members`, or `mixed` where parts of the work were done by each. `None` for a
    /// study with no open pool.
    #[serde(default)]
    pub engine: Option<String>,
    /// Two programs with the same fingerprint simulate the same runs.
    pub engine_fingerprint: String,
    pub name: String,
    /// The scenario's `study`, or `size` for a search over pool sizes, or `sensitivity`, `settle`, `fit` or `compare`.
    pub study: String,
    /// With every default written out. In a sweep, the first case's; in a comparison, A's.
    pub scenario: Json,
    /// Its keys that are at their defaults; in a sweep, in every case. Earlier releases kept none.
    #[serde(default)]
    pub defaults: BTreeSet<String>,
    pub inputs: Vec<Input>,
    /// The manifests of the results that it is being compared or merged from. They are not stored.
    #[serde(skip)]
    pub made_of: Vec<Input>,
    pub notes: Vec<Note>,
    pub format: Format,
    pub language: Language,
    pub histories: usize,
    pub sweep: Option<Sweep>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sensitivity: Option<Sensitivity>,
    /// A comparison's A and B.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sides: Option<Box<[Side; 2]>>,
    pub shard: Option<Shard>,
    /// Every other file of the result, by its path in the folder.
    pub files: Vec<String>,
    /// The XXH64 of each of those but the report. Earlier releases kept none.
    #[serde(default)]
    pub checksums: BTreeMap<String, String>,
}

/// The engine of work that is made of these parts.
pub fn joint_engine<S: AsRef<str>>(parts: impl IntoIterator<Item = S>) -> Option<String> {
    let mut parts = parts.into_iter();
    let first = parts.next()?;
    let is_one = parts.all(|other| other.as_ref() == first.as_ref());
    Some(if is_one { first.as_ref() } else { "mixed" }.into())
}

/// Earlier releases quoted the first row that they took for a roster's footnote, which may have
/// been a member's. It must not pass into a new report, export, comparison or merged result.
fn drop_quoted_row(note: &mut Note) {
    let Some((lead, _)) = note.en.split_once(" on are taken as notes, not members: \"") else {
        return;
    };
    if let Some((subject, line)) = lead.rsplit_once(": the rows from ") {
        *note = Note::from(msg!("roster-footnotes", line, text = "")).about(subject);
    }
}

impl Manifest {
    pub fn read(folder: &Path) -> Result<Self> {
        let path = folder.join(FILE);
        if !path.is_file() {
            return refuse(msg!("stored-unfinished", folder, file = FILE));
        }
        Self::parse(&std::fs::read(&path).reading(&path)?, &path)
    }

    /// `path` is where the bytes are from.
    pub fn parse(bytes: &[u8], path: &Path) -> Result<Self> {
        let mut json: Json = serde_json::from_slice(bytes).reading(path)?;
        if let Some(other) =
            json["format_version"].as_u64().filter(|&found| found != FORMAT_VERSION)
        {
            return refuse(msg!("stored-other-version", path, other, known = FORMAT_VERSION));
        }
        let engine = restated_engine(json["engine_fingerprint"].as_str()).into();
        json.as_object_mut().map(|keys| keys.insert("engine_fingerprint".into(), engine));
        let mut manifest: Self = serde_json::from_value(json).reading(path)?;
        // The first release had no other engine, and did not name it.
        if manifest.engine.is_none() && manifest.study == "pool" {
            manifest.engine = Some("ledger".into());
        }
        manifest.notes.iter_mut().for_each(drop_quoted_row);
        match manifest.flaw() {
            Some(flaw) => refuse(msg!("stored-flawed", path, flaw)),
            None => Ok(manifest),
        }
    }

    /// How many cases its work comes in. A sensitivity analysis has its baseline, and each range.
    pub fn cases(&self) -> usize {
        let of_sweep = self.sweep.as_ref().map(|sweep| sweep.cases.len());
        of_sweep.unwrap_or(1 + self.sensitivity.as_ref().map_or(0, |own| own.ranges.len()))
    }

    pub fn is_settlement(&self) -> bool {
        self.study == "settle"
    }

    /// `fit`, `settle` or `study`. A result replaces only one of its own kind.
    pub fn kind(&self) -> &str {
        if ["fit", "settle"].contains(&&*self.study) { &self.study } else { "study" }
    }

    /// Closes to other users the files under `folder` that hold a roster's ids, and all of a settlement.
    pub fn close_ids(&self, folder: &Path) {
        if self.is_settlement() {
            let files = self.files.iter().map(String::as_str).chain([FILE]);
            let paths = BTreeSet::from_iter(files.flat_map(|file| Path::new(file).ancestors()));
            paths.into_iter().for_each(|path| disk::close_to_others(&folder.join(path)));
        } else if self.inputs.iter().any(|input| input.key == "pool.roster") {
            let lists_members = |file: &&String| file.split('/').any(|part| part == "members");
            let files = self.files.iter().filter(lists_members);
            files.for_each(|file| disk::close_to_others(&folder.join(file)));
        }
    }

    /// The latest revision that changed the numbers of its kind of study.
    pub fn last_correction(&self) -> u64 {
        match self.scenario["study"].as_str() {
            Some("pool") => 3,
            Some("backtest") => 1,
            _ => 2,
        }
    }

    /// Whether it reads a file that releases before that revision took in another way.
    pub fn has_corrected_input(&self) -> bool {
        const SIGNS: [&str; 7] = [
            "read-in-multiples",
            "roster-ages-as-of",
            "roster-joined-earlier",
            "roster-pensions-read",
            "entrants-not-the-total",
            "table-open-group-extended",
            "table-parts-joined",
        ];
        self.notes.iter().any(|note| SIGNS.iter().any(|id| note.is(id)))
    }

    /// Whether a pool's runs, and not only the tables drawn from them, differ before that revision.
    /// They do if members may hold smoothing, a band, or an annuity that is not at the market's rate. So they
    /// do if the study `has_census`, if revisions took in the pool's mix, or if an input is now read in another way.
    pub fn has_corrected_runs(&self, has_census: bool) -> bool {
        let is_corrected = |terms: &Json| {
            let is_at_market = terms["rate"] == "market" && terms["spread"].as_f64() == Some(0.0);
            terms["smoothing"].as_f64().is_some_and(|years| years > 1.0)
                || terms["rate_band"].is_number()
                || (terms["type"] == "annuity" && !is_at_market)
        };
        let mut strategies = self.scenario["strategies"].as_object().into_iter().flatten();
        // In those releases, members of the ledger held none of them.
        has_census
            || (self.engine.as_deref() != Some("ledger")
                && strategies.any(|(_, terms)| is_corrected(terms)))
            || self.scenario["mortality"]["pricing"]["by_experience"] == true
            || self.has_corrected_input()
    }

    /// The warning that its numbers have been corrected since, if they have.
    pub fn outdated(&self) -> Option<Message> {
        let revision = self.model_revision;
        (revision < self.last_correction()).then(|| msg!("caveat-outdated", revision))
    }

    /// What no manifest of ours has.
    fn flaw(&self) -> Option<Message> {
        if let Some(Sweep { keys, cases }) = &self.sweep
            && (cases.is_empty() || cases.iter().any(|case| case.values.len() != keys.len()))
        {
            return Some(msg!("stored-flawed-sweep"));
        }
        if let Some(Shard { index, count }) = self.shard
            && (!(1..=count).contains(&index) || count > limits::SHARDS)
        {
            return Some(msg!("stored-no-such-shard", index, count));
        }
        let is_outside =
            |file: &&String| file.split(['/', '\\']).any(|part| ["", ".."].contains(&part));
        self.files
            .iter()
            .find(is_outside)
            .map(|file| msg!("stored-file-outside", file = debug(&file)))
    }

    pub fn write(&self, folder: &Path) -> Result<()> {
        let path = folder.join(FILE);
        disk::write_whole(&path, &[serde_json::to_vec_pretty(self).writing(&path)?])
    }
}
