//! `manifest.json`: what a result is and what went into it. Only a finished result has one.

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use super::Format;
use crate::error::{OnFile, Result, refuse};
use crate::input::Input;
use crate::limits;
use crate::messages::{Language, Message, Note, debug, msg};

pub const FILE: &str = "manifest.json";
/// Raise this when a stored result changes meaning, and keep reading the earlier ones.
pub const FORMAT_VERSION: u64 = 1;
/// Raise this when a correction changes the numbers that a scenario and seed give.
pub const MODEL_REVISION: u64 = 2;

/// The fingerprint of the engine of every release that did not record one.
pub const FIRST_ENGINE: &str = "f1170255d1746cb5";

fn first_engine() -> String {
    FIRST_ENGINE.into()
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
    #[serde(default = "first_engine")]
    pub engine_fingerprint: String,
    pub name: String,
    /// The scenario's `study`, or `size` for a search over pool sizes.
    pub study: String,
    /// With every default written out. In a sweep, the first case's.
    pub scenario: Json,
    pub inputs: Vec<Input>,
    pub notes: Vec<Note>,
    pub format: Format,
    pub language: Language,
    pub histories: usize,
    pub sweep: Option<Sweep>,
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

/// Before there were two engines, `engine` was the fingerprint, or absent.
fn name_the_engine(json: &mut Json) {
    let is_pool = json["study"] == "pool" || json["study"] == "size";
    let Some(keys) = json.as_object_mut() else { return };
    let is_fingerprint =
        |text: &str| text.len() == 16 && text.bytes().all(|b| b.is_ascii_hexdigit());
    if keys.get("engine").and_then(Json::as_str).is_some_and(is_fingerprint) {
        let fingerprint = keys.shift_remove("engine");
        keys.insert("engine_fingerprint".into(), fingerprint.into());
    }
    if is_pool {
        keys.entry("engine").or_insert("ledger".into());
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
        name_the_engine(&mut json);
        let manifest: Self = serde_json::from_value(json).reading(path)?;
        match manifest.flaw() {
            Some(flaw) => refuse(msg!("stored-flawed", path, flaw)),
            None => Ok(manifest),
        }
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
        super::disk::write_whole(&path, &[serde_json::to_vec_pretty(self).writing(&path)?])
    }

    /// The identity with the shard, which a checkpoint must match too.
    pub fn identity_with_shard(&self) -> Json {
        let mut identity = self.identity();
        identity["flags"]["--shard"] =
            self.shard.map(|shard| format!("{}/{}", shard.index, shard.count)).into();
        identity
    }

    /// What must be the same for two pieces of work to belong together. Input files count by
    /// their contents, so that they may sit at other paths on other machines.
    pub fn identity(&self) -> Json {
        let hashes =
            self.inputs.iter().map(|input| (input.key.clone(), Json::from(input.sha256.clone())));
        let portable = |scenario: &Json| {
            let mut scenario = scenario.clone();
            for input in &self.inputs {
                if let Some(place) =
                    scenario.pointer_mut(&format!("/{}", input.key.replace('.', "/")))
                {
                    *(if place.is_object() { &mut place["file"] } else { place }) = Json::Null;
                }
            }
            // What a base gives is already in the other keys.
            scenario.as_object_mut().map(|keys| keys.shift_remove("base"));
            scenario
        };
        let mut inputs = serde_json::Map::new();
        for (key, hash) in hashes {
            inputs
                .entry(key)
                .or_insert_with(|| Json::Array(Vec::new()))
                .as_array_mut()
                .into_iter()
                .for_each(|all| all.push(hash.clone()));
        }
        let cases = self.sweep.as_ref().map(|sweep| {
            sweep.cases.iter().map(|case| portable(&case.scenario)).collect::<Vec<_>>()
        });
        serde_json::json!({
            "engine": self.engine_fingerprint,
            "input file": inputs,
            "scenario": portable(&self.scenario),
            "sweep": cases,
            "flags": { "--histories": self.histories, "--format": self.format },
        })
    }
}

/// The dotted path to the first place where two values differ, with what each has there.
fn first_difference<'a>(was: &'a Json, now: &'a Json) -> Option<(Vec<String>, &'a Json, &'a Json)> {
    let under = |name: String, was, now| {
        first_difference(was, now).map(|(path, was, now)| ([vec![name], path].concat(), was, now))
    };
    match (was, now) {
        (Json::Object(a), Json::Object(b)) => {
            a.keys().chain(b.keys()).find_map(|key| under(key.clone(), &was[key], &now[key]))
        }
        (Json::Array(a), Json::Array(b)) if a.len() == b.len() => {
            (0..a.len()).find_map(|i| under((i + 1).to_string(), &a[i], &b[i]))
        }
        (Json::Number(a), Json::Number(b))
            if a.is_f64() != b.is_f64() && a.as_f64() == b.as_f64() =>
        {
            None
        }
        _ => (was != now).then(|| (Vec::new(), was, now)),
    }
}

/// A table whose entries are the same but in another order. Order decides who draws what.
fn first_reordering(was: &Json, now: &Json) -> Option<String> {
    let (Json::Object(a), Json::Object(b)) = (was, now) else {
        return was
            .as_array()?
            .iter()
            .zip(now.as_array()?)
            .find_map(|(was, now)| first_reordering(was, now));
    };
    a.iter().find_map(|(key, value)| {
        let (own, other) = (value.as_object(), b.get(key)?);
        let ordered = ["funds", "mixes", "payout", "groups", "strategies"].contains(&key.as_str());
        let moved =
            ordered && own.zip(other.as_object()).is_some_and(|(a, b)| !a.keys().eq(b.keys()));
        if moved { Some(key.clone()) } else { first_reordering(value, other) }
    })
}

/// Says how two identities differ, if they do.
pub fn mismatch(was: &Json, now: &Json) -> Option<Message> {
    let Some((path, was, now)) = first_difference(was, now) else {
        return first_reordering(was, now).map(|key| msg!("stored-other-order", key));
    };
    let short = |value: &Json| value.to_string().chars().take(80).collect::<String>();
    Some(match path.split_first() {
        Some((kind, _)) if kind == "engine" => {
            msg!("stored-other-fingerprint", was, now)
        }
        Some((kind, key)) if kind == "input file" => {
            msg!("stored-other-input", key = key.first().map_or("", String::as_str))
        }
        Some((kind, key)) if kind == "flags" => {
            msg!("stored-other-flags", key = key.join("."), was, now)
        }
        Some((kind, key)) if !key.is_empty() => msg!(
            "stored-other-value",
            kind,
            key = key.join("."),
            was = short(was),
            now = short(now)
        ),
        _ => msg!("stored-other-sweep"),
    })
}
