//! What reading a scenario gathers on the way: defaults, files and notes.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;
use sha2::{Digest, Sha256};

use super::key::Key;
use crate::error::Result;
use crate::input::{Files, InputFile};
use crate::limits;
use crate::messages::{Language, Message, Note};

/// A file that a scenario read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Input {
    pub key: String,
    pub path: PathBuf,
    pub sha256: String,
    /// How it was understood: encoding, separator, columns, rows.
    pub read_as: Vec<String>,
    /// The same for a terminal, in any language. It is not stored.
    #[serde(skip)]
    pub reading: Vec<Message>,
}

#[derive(Debug, Default)]
pub struct Gathered {
    /// The scenario with every default written out.
    pub resolved: Json,
    pub inputs: Vec<Input>,
    pub notes: Vec<Note>,
    /// Scenario files, which travel with the inputs but are compared by their keys.
    pub scenario_files: Vec<PathBuf>,
}

#[derive(Debug)]
pub struct Context {
    pub files: Files,
    pub gathered: RefCell<Gathered>,
}

pub fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

impl Context {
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

    pub fn note(&self, note: impl Into<Note>) {
        let note = note.into();
        let notes = &mut self.gathered.borrow_mut().notes;
        if !notes.contains(&note) {
            notes.push(note);
        }
    }

    /// Reads the file at `path` with `read`, and records its hash and how it was understood.
    pub fn input<T>(
        &self,
        key: &Key,
        path: &Path,
        read: impl FnOnce(&mut InputFile) -> Result<T>,
    ) -> Result<T> {
        let bytes = key.blame(self.files.read(path, limits::FILE_BYTES))?;
        let sha256 = sha256(&bytes);
        let mut file = InputFile::new(path, key.name(), bytes);
        let value = file.read(read).map_err(|error| error.within(path.display()))?;
        file.notes.into_iter().for_each(|note| self.note(note));
        let read_as = file.read_as.iter().map(|line| Language::English.say(line)).collect();
        let input =
            Input { key: key.name(), path: path.into(), sha256, read_as, reading: file.read_as };
        self.gathered.borrow_mut().inputs.push(input);
        Ok(value)
    }
}
