//! Scenarios: TOML and `--set`, checked once into studies that cannot be invalid.

mod backtest;
mod balances;
pub mod built_in;
mod closed;
mod context;
mod control;
mod key;
mod market;
mod mortality;
mod mortality_notes;
mod pool;
mod reading;
mod retirees;
mod roster;
mod strategies;
mod tree;

use std::cell::RefCell;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use context::{Context, Gathered};
pub(crate) use context::{Input, sha256};
use key::{Key, suggest};
pub(crate) use tree::percentage;
use tree::{Node, Source};

use crate::error::{Result, refuse};
use crate::input::{Files, text};
use crate::limits;
use crate::market::Market;
use crate::messages::{Language, msg};
use crate::mortality::{LifeTable, Sex};
use crate::study::Study;
use crate::study::pool::PoolStudy;

const VERSION: i64 = 1;
const COMMON_KEYS: [&str; 4] = ["study", "version", "base", "description"];
const RATE: RangeInclusive<f64> = -0.5..=1.0;
const SHARE: RangeInclusive<f64> = 0.0..=1.0;
const MONEY: RangeInclusive<f64> = 1e-6..=limits::MONEY;
const AGES: RangeInclusive<i64> = 0..=limits::AGE as i64;
const CALENDAR: RangeInclusive<i64> = 1800..=2500;

/// A study with all its input files read and every key checked.
#[derive(Debug)]
pub struct Scenario {
    name: String,
    pub(crate) gathered: Gathered,
    pub(crate) study: Study,
}

/// The keys that every simulated study has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    pub start_year: i32,
    pub years: usize,
    pub runs: usize,
    pub seed: u64,
}

impl Frame {
    /// Reads the frame, and refuses any top-level key outside it and the study's `own`.
    fn read(root: &Key, years: usize, own: &[&str]) -> Result<Self> {
        root.allow(&[&COMMON_KEYS[..], &["start_year", "years", "runs", "seed"], own].concat())?;
        Ok(Self {
            start_year: root.get("start_year").whole_or(2021, CALENDAR)?,
            years: root.get("years").whole_or(years, 1..=limits::YEARS)?,
            runs: root.get("runs").whole_or(10_000, 1..=limits::RUNS)?,
            seed: root.get("seed").whole_or(1, 0..=i64::MAX)?,
        })
    }
}

/// A file wins over a built-in scenario of the same name.
fn open(context: &Context, path: &Path, name: &str, depth: usize) -> Result<Node> {
    let (text, source) = if context.files.exists(path) {
        let bytes = context.files.read(path, limits::SCENARIO_BYTES)?;
        let (text, _) = text::decode(bytes, None).map_err(|error| error.within(path.display()))?;
        context.gathered.borrow_mut().scenario_files.push(path.into());
        (
            text,
            Source {
                name: path.display().to_string(),
                folder: path.parent().unwrap_or(path).into(),
            },
        )
    } else if let Some((name, text)) = built_in::find(name) {
        (text.into(), Source { name: name.into(), folder: PathBuf::new() })
    } else {
        let nearest = suggest(name, &built_in::ALL.map(|scenario| scenario.0));
        return refuse(msg!("scenario-not-found", path, nearest));
    };
    let node = Node::parse(&text, source)?;
    let Some(base) = Key::root(context, &node).get("base").given() else { return Ok(node) };
    if depth == 8 {
        return base.fault(msg!("scenario-base-too-deep"));
    }
    let opened = base.blame(open(context, &base.file()?, base.text()?, depth + 1))?;
    Ok(node.over(opened))
}

/// Reads `node` with `read`, gathering defaults and notes in `context`.
fn resolve<T>(context: &Context, node: &Node, read: impl FnOnce(&Key) -> Result<T>) -> Result<T> {
    context.record(&[], node.to_json());
    read(&Key::root(context, node))
}

fn study(root: &Key) -> Result<Study> {
    let version: i64 = root.get("version").whole_or(VERSION, 1..=i64::MAX)?;
    if version > VERSION {
        return root.get("version").fault(msg!(
            "scenario-later-version",
            version,
            latest = VERSION
        ));
    }
    root.get("description").label()?;
    type Reader = fn(&Key) -> Result<Study>;
    let readers: &[(&str, Reader)] = &[
        ("pool", |root| Ok(Study::Pool(Box::new(pool::read(root)?)))),
        ("natural-fund", |root| Ok(Study::Whole(Box::new(closed::natural(root)?)))),
        ("income-tontine", |root| Ok(Study::Whole(Box::new(closed::income(root)?)))),
        ("overlay-fund", |root| Ok(Study::Whole(Box::new(closed::overlay(root)?)))),
        ("control", |root| Ok(Study::Whole(Box::new(control::read(root)?)))),
        ("backtest", |root| Ok(Study::Whole(Box::new(backtest::read(root)?)))),
    ];
    root.get("study").choice_or_first(readers)?(root)
}

/// The pool study that `key` names with `pool`, changed by the settings in its `set`.
fn nested_pool(key: &Key) -> Result<PoolStudy> {
    let (name, context) = (
        key.get("pool"),
        Context { files: key.context.files.clone(), gathered: RefCell::default() },
    );
    let mut node = name.blame(open(&context, &name.file()?, name.text()?, 0))?;
    for setting in key.get("set").items() {
        setting.blame(node.set(setting.text()?))?;
    }
    let pool = name.blame(resolve(&context, &node, |root| {
        root.get("study").choice_or_first(&[("pool", ())])?;
        pool::read(root)
    }))?;
    let Gathered { resolved, inputs, notes, scenario_files } = context.gathered.into_inner();
    key.get("scenario").assume(resolved);
    notes.into_iter().for_each(|note| key.context.note(note));
    let mut outer = key.context.gathered.borrow_mut();
    outer.inputs.extend(
        inputs
            .into_iter()
            .map(|input| Input { key: format!("{}.scenario.{}", key.name(), input.key), ..input }),
    );
    outer.scenario_files.extend(scenario_files);
    Ok(pool)
}

impl Scenario {
    /// Loads a TOML file or a built-in scenario, then applies each `KEY=VALUE` of `settings`, as
    /// `--set` does.
    pub fn load(source: &str, settings: &[&str]) -> crate::Result<Self> {
        Ok(Self::load_from(Files::default(), source, settings)?)
    }

    pub(crate) fn load_from(
        files: Files,
        source: &str,
        settings: &[impl AsRef<str>],
    ) -> Result<Self> {
        let _span = tracing::info_span!("scenario", source).entered();
        let context = Context { files, gathered: RefCell::default() };
        let path = Path::new(source);
        let mut node = open(&context, path, source, 0)?;
        settings.iter().try_for_each(|setting| node.set(setting.as_ref()))?;
        if let Some(base) = node.get("base").filter(|base| base.origin.line.is_none()) {
            let origin = base.origin.message();
            return refuse(msg!("scenario-base-in-flag", origin));
        }
        let study = resolve(&context, &node, study)?;
        let name = match built_in::find(source) {
            Some((name, _)) if !context.files.exists(path) => name.into(),
            _ => path.file_stem().unwrap_or_default().to_string_lossy().into(),
        };
        Ok(Self { name, study, gathered: context.gathered.into_inner() })
    }

    /// The built-in name, or the file's name without its ending.
    pub fn name(&self) -> &str {
        &self.name
    }
}

/// The market and seed of a manifest's scenario, unless that market needs a file of history.
pub(crate) fn stored_market(scenario: &serde_json::Value) -> Result<Option<(Market, u64)>> {
    if scenario["market"]["model"] == "history" {
        return Ok(None);
    }
    let context = Context { files: Files::default(), gathered: RefCell::default() };
    let node = Node::from_json(scenario, &Node::from_flag("{}", "manifest.json".into()).origin);
    resolve(&context, &node, |root| {
        Ok(Some((market::read(&root.get("market"))?, root.get("seed").whole(0..=i64::MAX)?)))
    })
}

/// A flag's value, as the manifest would hold it.
pub(crate) fn flag_value(text: &str) -> serde_json::Value {
    percentage(text).map_or_else(|| Node::from_flag(text, String::new()).to_json(), Into::into)
}

/// A life table named by a flag, in any of the forms that a scenario takes.
pub(crate) fn table_from_flag(
    flag: &str,
    text: &str,
    sex: Option<Sex>,
    year: Option<i32>,
) -> Result<(LifeTable, Gathered)> {
    let context = Context { files: Files::default(), gathered: RefCell::default() };
    let mut node = Node::from_flag("{}", String::new());
    if let tree::Value::Table(keys) = &mut node.value {
        keys.insert(flag.into(), Node::from_flag(text, format!("--{flag} {text}")));
    }
    let table = resolve(&context, &node, |root| {
        let table = mortality::table(&root.get(flag), sex, year.unwrap_or(2000))?;
        mortality_notes::backwards(root, &table, year.unwrap_or(table.base_year));
        Ok(table)
    })
    .or_else(|error| {
        if !Language::English.say(&error.message).contains(&format!("`{flag}."))
            || text.contains('{')
        {
            return Err(error);
        }
        refuse(error.message.above(msg!("scenario-key-beside-file", text)))
    })?;
    Ok((table, context.gathered.into_inner()))
}
