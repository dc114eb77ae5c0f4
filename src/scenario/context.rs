//! What reading a scenario gathers on the way: defaults, files and notes.

use std::cell::{OnceCell, RefCell};
use std::collections::BTreeSet;
use std::path::PathBuf;

use serde_json::Value as Json;

use crate::input::money::Money;
use crate::input::{Files, Input};
use crate::messages::{Message, Note};

/// One key's low and high end, which only loading the scenario at each can check.
#[derive(Clone, Debug)]
pub struct StatedRange {
    pub key: String,
    /// As `--set` would take them.
    pub ends: [String; 2],
    pub is_built_in: bool,
    /// The line or the flag that gave it.
    pub origin: Message,
}

#[derive(Debug, Default)]
pub struct Gathered {
    /// The scenario with every default written out.
    pub resolved: Json,
    /// The dotted keys that are at their defaults, written or not.
    pub defaults: BTreeSet<String>,
    pub inputs: Vec<Input>,
    pub notes: Vec<Note>,
    /// Scenario files, which travel with the inputs but are compared by their keys.
    pub scenario_files: Vec<PathBuf>,
    pub ranges: Vec<StatedRange>,
    /// Whether a user set `runs`, and not a built-in scenario or the default.
    pub are_runs_users: bool,
}

#[derive(Debug)]
pub struct Context {
    pub files: Files,
    pub gathered: RefCell<Gathered>,
    /// Set once `money` is read, if the scenario has it.
    pub money: OnceCell<Money>,
}

impl Context {
    pub fn new(files: Files) -> Self {
        Self { files, gathered: RefCell::default(), money: OnceCell::new() }
    }

    pub fn record(&self, path: &[String], value: Json) {
        let mut gathered = self.gathered.borrow_mut();
        let mut place = &mut gathered.resolved;
        for part in path {
            // As in `--set`, a file's name is short for `{ file = name }`.
            if place.is_string() {
                *place = serde_json::json!({ "file": place.take() });
            }
            place = match (place, part.parse::<usize>()) {
                (Json::Array(items), Ok(n)) => &mut items[n - 1],
                (place @ (Json::Object(_) | Json::Null), _) => &mut place[part.as_str()],
                _ => return,
            };
        }
        *place = value;
    }

    pub fn mark_default(&self, path: &[String]) {
        self.gathered.borrow_mut().defaults.insert(path.join("."));
    }

    pub fn note(&self, note: impl Into<Note>) {
        let note = note.into();
        let notes = &mut self.gathered.borrow_mut().notes;
        if !notes.contains(&note) {
            notes.push(note);
        }
    }
}
