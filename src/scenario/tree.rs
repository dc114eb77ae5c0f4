//! A scenario as written: TOML values that remember their line, with `--set` applied.

use std::path::PathBuf;
use std::rc::Rc;

use indexmap::IndexMap;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::describe;
use crate::error::{Failure, Result, refuse};
use crate::messages::{Message, msg};

/// Tables that list a user's own things, or describe one thing. Over a `base` they replace the
/// base's table, where any other table is merged key by key.
const REPLACED_WHOLE: [&str; 19] = [
    "glides",
    "fitted",
    "funds",
    "mixes",
    "correlations",
    "fund",
    "payout",
    "balance",
    "pension",
    "groups",
    "cohorts",
    "strategies",
    "schedules",
    "tests",
    "paths",
    "table",
    "male",
    "female",
    "roster",
];

/// A market's keys that do not depend on its model, and those that history has no use for.
const BESIDE_THE_MODEL: [&str; 4] = ["annuity_rate", "estimated_from_years", "glides", "stresses"];
const REPLACED_BY_HISTORY: [&str; 2] = ["funds", "correlations"];

/// A scenario file, a built-in scenario or a flag.
#[derive(Debug)]
pub struct ScenarioSource {
    pub name: String,
    /// What its paths are relative to.
    pub folder: PathBuf,
    pub is_built_in: bool,
}

impl ScenarioSource {
    /// A user's text that is in no file, so its paths start from the working folder.
    pub fn named(name: impl Into<String>) -> Self {
        Self { name: name.into(), folder: PathBuf::new(), is_built_in: false }
    }
}

#[derive(Clone, Debug)]
pub struct Origin {
    pub source: Rc<ScenarioSource>,
    pub line: Option<usize>,
}

impl Origin {
    pub fn message(&self) -> Message {
        match self.line {
            Some(line) => msg!("scenario-line", source = self.source.name, line),
            None => Message::verbatim(&self.source.name),
        }
    }
}

#[derive(Clone, Debug)]
pub enum Value {
    Text(String),
    Integer(i64),
    Float(f64),
    /// Such as 10.000: ten to TOML, and ten thousand to a Chilean.
    Dotted(f64),
    Flag(bool),
    List(Vec<Node>),
    Table(IndexMap<String, Node>),
}

#[derive(Clone, Debug)]
pub struct Node {
    pub value: Value,
    pub origin: Origin,
}

fn looks_grouped(number: &str) -> bool {
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    number.split_once('.').is_some_and(|(whole, rest)| {
        whole.len() <= 3
            && !whole.starts_with('0')
            && rest.len() == 3
            && is_digits(whole)
            && is_digits(rest)
    })
}

fn convert(value: &Spanned<DeValue>, origin: &dyn Fn(usize) -> Origin) -> Node {
    let converted = match value.get_ref() {
        DeValue::String(text) => Value::Text(text.to_string()),
        DeValue::Integer(n) => i64::from_str_radix(n.as_str(), n.radix())
            .map_or_else(|_| Value::Float(n.as_str().parse().unwrap_or(f64::NAN)), Value::Integer),
        DeValue::Float(x) if looks_grouped(x.as_str()) => {
            Value::Dotted(x.as_str().parse().unwrap_or(f64::NAN))
        }
        DeValue::Float(x) => Value::Float(x.as_str().parse().unwrap_or(f64::NAN)),
        DeValue::Boolean(flag) => Value::Flag(*flag),
        DeValue::Datetime(date) => Value::Text(date.to_string()),
        DeValue::Array(items) => Value::List(items.iter().map(|v| convert(v, origin)).collect()),
        DeValue::Table(table) => convert_table(table, origin),
    };
    Node { value: converted, origin: origin(value.span().start) }
}

fn convert_table(table: &DeTable, origin: &dyn Fn(usize) -> Origin) -> Value {
    let entry = |(key, value): (&Spanned<_>, _)| {
        let node = Node { origin: origin(key.span().start), ..convert(value, origin) };
        (ToString::to_string(key.get_ref()), node)
    };
    Value::Table(table.iter().map(entry).collect())
}

/// The parts of a dotted key.
fn split_key(key: &str) -> Result<Vec<String>> {
    let parts = describe::path(key);
    let has_open_quote = key.matches('"').count() % 2 == 1;
    if has_open_quote || parts.len() > 16 || parts.iter().any(String::is_empty) {
        return refuse(msg!("set-bad-key", key));
    }
    Ok(parts)
}

impl Node {
    pub fn parse(text: &str, source: ScenarioSource) -> Result<Self> {
        let source = Rc::new(source);
        let breaks: Vec<usize> = text.match_indices('\n').map(|(at, _)| at).collect();
        let line = |at: usize| breaks.partition_point(|&end| end < at) + 1;
        let origin = |at: usize| Origin { source: source.clone(), line: Some(line(at)) };
        let table = DeTable::parse(text).map_err(|error| {
            let at = error.span().map_or(0, |span| span.start);
            let shown: String =
                text.lines().nth(line(at) - 1).unwrap_or("").chars().take(120).collect();
            let hint = if shown.contains('\\') {
                Some(msg!("hint-windows-path"))
            } else if shown.contains(['“', '”', '‘', '’']) {
                Some(msg!("hint-curly-quotes"))
            } else if shown.split('#').next().is_some_and(|code| code.contains('%')) {
                Some(msg!("hint-percentage"))
            } else {
                None
            };
            let fault =
                msg!("scenario-not-toml", origin = origin(at).message(), cause = error.message());
            Failure::input(
                hint.into_iter().fold(fault.above(Message::verbatim(shown)), Message::above),
            )
        })?;
        let value = convert_table(table.get_ref(), &origin);
        Ok(Self { value, origin: Origin { source, line: None } })
    }

    /// A flag's value: TOML, or else a bare word.
    pub fn from_flag(text: &str, flag: String) -> Self {
        let source = Rc::new(ScenarioSource::named(flag));
        let origin = Origin { source, line: None };
        match DeValue::parse(text.trim()) {
            Ok(value) => convert(&value, &|_| origin.clone()),
            Err(_) => Self { value: Value::Text(text.trim().into()), origin },
        }
    }

    pub fn get(&self, key: &str) -> Option<&Self> {
        match &self.value {
            Value::Table(table) => table.get(key),
            _ => None,
        }
    }

    /// Applies `KEY=VALUE`. List items are numbered from 1.
    pub fn set(&mut self, setting: &str) -> Result<()> {
        let Some((key, text)) = setting.split_once('=') else {
            return refuse(msg!("set-no-value", setting));
        };
        let new = Self::from_flag(text, format!("--set {setting}"));
        let empty = || Self { value: Value::Table(IndexMap::new()), origin: new.origin.clone() };
        let mut node = self;
        for part in split_key(key)? {
            // A file's name is short for `{ file = name }`, so options can be added to it.
            if let Value::Text(_) = node.value {
                node.value = Value::Table(IndexMap::from([("file".into(), node.clone())]));
            }
            node = match &mut node.value {
                Value::Table(table) => table.entry(part).or_insert_with(empty),
                Value::List(items) => {
                    let count = items.len();
                    match part.parse::<usize>().ok().and_then(|n| items.get_mut(n.checked_sub(1)?))
                    {
                        Some(item) => item,
                        None => {
                            return refuse(msg!("set-bad-place", setting, part, count));
                        }
                    }
                }
                _ => return refuse(msg!("set-under-a-value", setting, part)),
            };
        }
        *node = new;
        Ok(())
    }

    fn is_history(&self) -> bool {
        let model = self.get("model").map(|model| &model.value);
        matches!(model, Some(Value::Text(name)) if name.eq_ignore_ascii_case("history"))
    }

    /// Drops the scenario's own funds, if a flag has turned its market to history.
    pub fn make_way_for_history(&mut self) {
        let Value::Table(keys) = &mut self.value else { return };
        let is_turned = |market: &&mut Self| {
            market.is_history()
                && market.get("model").is_some_and(|model| model.origin.line.is_none())
        };
        if let Some(Self { value: Value::Table(market), .. }) =
            keys.get_mut("market").filter(is_turned)
        {
            market.retain(|key, node| {
                !REPLACED_BY_HISTORY.contains(&key.as_str()) || node.origin.line.is_none()
            });
        }
    }

    /// Whether the two give entrants in different ways: by a file, by a number, or by sex.
    fn rivals(&self, other: &Self) -> bool {
        let way = |own: &Self| {
            ["file", "entrants", "male", "female"].iter().position(|key| own.get(key).is_some())
        };
        matches!((way(self), way(other)), (Some(own), Some(others)) if own.min(2) != others.min(2))
    }

    /// Takes each value in `changes`, as `--set` would. A mortality table is one value, however it is written.
    pub fn change(&mut self, changes: &Self) {
        let (Value::Table(own), Value::Table(new)) = (&mut self.value, &changes.value) else {
            return *self = changes.clone();
        };
        for (key, node) in new {
            match own.get_mut(key).filter(|_| !["male", "female", "table"].contains(&&**key)) {
                Some(known) => known.change(node),
                None => drop(own.insert(key.clone(), node.clone())),
            }
        }
    }

    /// This scenario written over `base`.
    pub fn over(self, base: Self) -> Self {
        let turns_to_history = self.is_history() && !base.is_history();
        let changes_model = self.get("model").is_some_and(|model| match base.get("model") {
            Some(old) => old.to_json() != model.to_json(),
            None => turns_to_history && base.get("funds").is_some(),
        });
        match (self.value, base.value) {
            (Value::Table(mut own), Value::Table(old)) if turns_to_history && changes_model => {
                for (key, node) in old.into_iter().filter(|old| BESIDE_THE_MODEL.contains(&&*old.0))
                {
                    own.entry(key).or_insert(node);
                }
                Self { value: Value::Table(own), origin: self.origin }
            }
            (Value::Table(own), Value::Table(mut merged)) if !changes_model => {
                for (key, node) in own {
                    let node = match merged.get(&key) {
                        Some(old)
                            if !(REPLACED_WHOLE.contains(&key.as_str())
                                || key == "enrolment" && node.rivals(old)) =>
                        {
                            node.over(old.clone())
                        }
                        _ => node,
                    };
                    merged.insert(key, node);
                }
                Self { value: Value::Table(merged), origin: self.origin }
            }
            (value, _) => Self { value, origin: self.origin },
        }
    }

    pub fn from_json(json: &serde_json::Value, origin: &Origin) -> Self {
        use serde_json::Value as Json;
        let node = |json: &Json| Self::from_json(json, origin);
        let value = match json {
            Json::String(text) => Value::Text(text.clone()),
            Json::Bool(flag) => Value::Flag(*flag),
            Json::Array(items) => Value::List(items.iter().map(node).collect()),
            Json::Object(keys) => {
                Value::Table(keys.iter().map(|(key, value)| (key.clone(), node(value))).collect())
            }
            _ => json
                .as_i64()
                .map_or(Value::Float(json.as_f64().unwrap_or(f64::NAN)), Value::Integer),
        };
        Self { value, origin: origin.clone() }
    }

    pub fn to_json(&self) -> serde_json::Value {
        match &self.value {
            Value::Text(text) => text.as_str().into(),
            Value::Integer(n) => (*n).into(),
            Value::Float(x) | Value::Dotted(x) => (*x).into(),
            Value::Flag(flag) => (*flag).into(),
            Value::List(items) => items.iter().map(Self::to_json).collect(),
            Value::Table(table) => table.iter().map(|(k, v)| (k.clone(), v.to_json())).collect(),
        }
    }
}
