//! Typed reads of scenario keys. Every refusal names the key and its line, and every default that
//! is used goes into the resolved scenario.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use serde_json::Value as Json;

use super::context::Context;
use super::tree::{Node, Origin, Value};
use crate::error::{Failure, Result};
use crate::input::{Input, InputFile, model_file, percentage};
use crate::limits;
use crate::messages::{Language, Message, debug, msg};

/// A place in the scenario, which may or may not hold a value.
#[derive(Clone)]
pub struct Key<'a> {
    pub context: &'a Context,
    pub path: Vec<String>,
    pub(super) node: Option<&'a Node>,
    /// Its own line, or that of the nearest table above it.
    origin: &'a Origin,
    /// How many parts of the path the scenario has written.
    written: usize,
}

/// "did you mean", or else the whole list.
pub fn suggest<S: AsRef<str>>(given: &str, known: &[S]) -> Message {
    let known: Vec<&str> = known.iter().map(AsRef::as_ref).collect();
    let given = given.to_lowercase();
    let likeness =
        |name: &&str| (1000.0 * strsim::jaro_winkler(&given, &name.to_lowercase())) as u32;
    match known.iter().copied().rev().max_by_key(likeness) {
        Some(nearest) if likeness(&nearest) >= 800 => msg!("suggest-nearest", nearest),
        Some(_) => msg!("suggest-all", known = known.join(", ")),
        None => msg!("suggest-none"),
    }
}

impl<'a> Key<'a> {
    pub fn root(context: &'a Context, node: &'a Node) -> Self {
        Self { context, path: Vec::new(), node: Some(node), origin: &node.origin, written: 0 }
    }

    fn child(&self, name: &str, node: Option<&'a Node>) -> Self {
        let path = self.path.iter().cloned().chain([name.into()]).collect();
        let written = if node.is_some() { self.written + 1 } else { self.written };
        Self { path, node, written, origin: node.map_or(self.origin, |node| &node.origin), ..*self }
    }

    pub fn get(&self, name: &str) -> Self {
        self.child(name, self.node.and_then(|node| node.get(name)))
    }

    pub fn name(&self) -> String {
        self.path.join(".")
    }

    pub fn value(&self) -> Option<&'a Value> {
        self.node.map(|node| &node.value)
    }

    pub fn is_set(&self) -> bool {
        self.node.is_some()
    }

    /// The key, if it holds a value.
    pub fn given(self) -> Option<Self> {
        self.is_set().then_some(self)
    }

    /// What `read` makes of the key, if it holds a value.
    pub fn optional<T>(&self, read: impl FnOnce(&Self) -> Result<T>) -> Result<Option<T>> {
        self.is_set().then(|| read(self)).transpose()
    }

    /// Whether it holds a value other than `false`, which takes away what a base gives.
    pub fn is_on(&self) -> bool {
        self.is_set() && !matches!(self.value(), Some(Value::Flag(false)))
    }

    pub fn is_table(&self) -> bool {
        matches!(self.value(), Some(Value::Table(_)))
    }

    /// Whether it holds text that is not a percentage.
    pub fn is_text(&self) -> bool {
        matches!(self.value(), Some(Value::Text(_))) && self.percentage().is_none()
    }

    pub(super) fn percentage(&self) -> Option<f64> {
        match self.value() {
            Some(Value::Text(text)) => percentage(text),
            _ => None,
        }
    }

    /// Whether a user wrote its value, or any part of it.
    pub fn is_users(&self) -> bool {
        self.node.is_some_and(Node::is_users)
    }

    pub fn is_from_flag(&self) -> bool {
        self.is_set() && self.origin.line.is_none()
    }

    /// Whether the two were written in one file, or by one flag.
    pub fn is_written_with(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.origin.source, &other.origin.source)
    }

    /// Its file and line, or its flag.
    pub fn origin(&self) -> Message {
        self.origin.message()
    }

    pub fn fault<T>(&self, cause: Message) -> Result<T> {
        Err(Failure::input(msg!(
            "scenario-fault",
            origin = self.origin.message(),
            key = self.name(),
            cause
        )))
    }

    /// Puts this key and its line in front of an error from elsewhere.
    pub fn blame<T>(&self, result: Result<T>) -> Result<T> {
        result.map_err(|error| {
            error.within(msg!("scenario-key", origin = self.origin.message(), key = self.name()))
        })
    }

    pub(super) fn expected<T>(&self, wanted: Message) -> Result<T> {
        let found = match self.value() {
            None => return self.fault(msg!("scenario-missing", wanted)),
            Some(Value::Text(text)) if self.percentage().is_some() => Message::verbatim(text),
            Some(Value::Text(text)) => msg!("found-text", text = debug(&text)),
            Some(Value::Integer(n)) => Message::verbatim(n.to_string()),
            Some(Value::Float(x)) => Message::verbatim(debug(x)),
            Some(Value::Dotted(x)) => Message::verbatim(format!("{x:.3}")),
            Some(Value::Flag(flag)) => Message::verbatim(flag),
            Some(Value::List(items)) => msg!("found-list", count = items.len()),
            Some(Value::Table(_)) => msg!("wanted-table"),
        };
        self.fault(msg!("scenario-wrong-value", wanted, found))
    }

    /// Records a value that the scenario left to us.
    pub fn assume<T: Into<Json> + Clone>(&self, value: T) -> T {
        self.context.record(&self.path, value.clone().into());
        // The key is at its default, and so is each table above it that was left out.
        for length in self.written + 1..=self.path.len() {
            self.context.mark_default(&self.path[..length]);
        }
        value
    }

    /// Takes a key that has no effect out of the record, so that no report lists it as an assumption.
    pub fn forget(&self) {
        let resolved = &mut self.context.gathered.borrow_mut().resolved;
        let Some((name, above)) = self.path.split_last() else { return };
        let table = above.iter().try_fold(resolved, |table, part| table.get_mut(part));
        table.and_then(Json::as_object_mut).map(|keys| keys.shift_remove(name));
    }

    /// What `read` makes of the key, or else the default.
    pub(super) fn read_or<T: Into<Json> + Clone>(
        &self,
        default: T,
        read: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        if !self.is_set() {
            return Ok(self.assume(default));
        }
        let value = read()?;
        if value.clone().into() == default.into() {
            self.context.mark_default(&self.path);
        }
        Ok(value)
    }

    /// Refuses anything but a table of these keys. An absent table passes.
    pub fn allow(&self, known: &[&str]) -> Result<()> {
        match self.entries()?.iter().find(|(name, _)| !known.contains(name)) {
            Some((name, key)) => {
                key.fault(msg!("scenario-unknown-key", nearest = suggest(name, known)))
            }
            None => Ok(()),
        }
    }

    /// The entries of a table, in the order written.
    pub fn entries(&self) -> Result<Vec<(&'a str, Self)>> {
        let table = match self.value() {
            None => return Ok(Vec::new()),
            Some(Value::Table(table)) => table,
            _ => return self.expected(msg!("wanted-table")),
        };
        if table.keys().any(|name| name.trim().is_empty() || name.contains(char::is_control)) {
            return self.fault(msg!("scenario-bad-name"));
        }
        Ok(table.iter().map(|(name, node)| (name.as_str(), self.child(name, Some(node)))).collect())
    }

    /// The entries of a table that must hold 1 to `most`.
    pub fn named(&self, most: usize) -> Result<Vec<(&'a str, Self)>> {
        let entries = self.entries()?;
        if entries.is_empty() || entries.len() > most {
            return self.fault(msg!("scenario-entry-count", most, count = entries.len()));
        }
        Ok(entries)
    }

    /// The items of a list. A single value is a list of one, and an absent one is empty.
    pub fn items(&self) -> Vec<Self> {
        match self.value() {
            None => Vec::new(),
            Some(Value::List(items)) => {
                (1..).zip(items).map(|(n, node)| self.child(&n.to_string(), Some(node))).collect()
            }
            Some(_) => vec![self.clone()],
        }
    }

    /// Refuses a list of over 1,000 items, here or anywhere under this key.
    pub fn check_lists(&self) -> Result<()> {
        match self.value() {
            Some(Value::List(items)) if items.len() > 1000 => self.expected(msg!("wanted-list")),
            Some(Value::List(_)) => self.items().iter().try_for_each(Self::check_lists),
            Some(Value::Table(table)) => {
                table.iter().try_for_each(|(name, node)| self.child(name, Some(node)).check_lists())
            }
            _ => Ok(()),
        }
    }

    /// A list of one value or more, each read by `read`.
    pub fn list<T>(&self, read: impl Fn(&Self) -> Result<T>) -> Result<Vec<T>> {
        let items = self.items();
        if items.is_empty() {
            return self.expected(msg!("wanted-list"));
        }
        items.iter().map(read).collect()
    }

    /// `[low, high]`, or one value for both.
    pub fn pair<T: PartialOrd + Copy>(&self, read: impl Fn(&Self) -> Result<T>) -> Result<(T, T)> {
        match self.items().iter().map(read).collect::<Result<Vec<T>>>()?[..] {
            [only] => Ok((only, only)),
            [low, high] if low <= high => Ok((low, high)),
            [_, _] => self.fault(msg!("scenario-pair-order")),
            _ => self.expected(msg!("wanted-pair")),
        }
    }

    pub fn flag(&self) -> Result<bool> {
        match self.value() {
            Some(&Value::Flag(flag)) => Ok(flag),
            _ => self.expected(msg!("wanted-flag")),
        }
    }

    pub fn flag_or(&self, default: bool) -> Result<bool> {
        self.read_or(default, || self.flag())
    }

    pub fn text(&self) -> Result<&'a str> {
        match self.value() {
            Some(Value::Text(text)) => Ok(text),
            _ => self.expected(msg!("wanted-text")),
        }
    }

    /// Text, or a whole number that `--set` took for one, such as a sheet named 2020.
    pub fn label(&self) -> Result<Option<String>> {
        match self.value() {
            None => Ok(None),
            Some(Value::Integer(n)) => Ok(Some(n.to_string())),
            _ => Ok(Some(self.text()?.into())),
        }
    }

    /// The place of this key's text among `names`; case matters only where it has to.
    pub fn one_of<S: AsRef<str>>(&self, names: &[S]) -> Result<usize> {
        match self.label()? {
            Some(text) => self.place_of(&text, names),
            None => self.fault(msg!("scenario-missing-choice", nearest = suggest("", names))),
        }
    }

    pub fn place_of<S: AsRef<str>>(&self, text: &str, names: &[S]) -> Result<usize> {
        let exact = names.iter().position(|name| name.as_ref() == text);
        match exact.or_else(|| names.iter().position(|n| n.as_ref().eq_ignore_ascii_case(text))) {
            Some(place) => Ok(place),
            None => {
                self.fault(msg!("scenario-unknown-choice", text, nearest = suggest(text, names)))
            }
        }
    }

    pub fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T> {
        let names: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
        let (name, value) = choices[self.one_of(&names)?];
        // The resolved scenario holds the usual spelling, which is what reports look for.
        self.assume(name);
        Ok(value)
    }

    /// A choice whose default is the first.
    pub fn choice_or_first<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T> {
        let names: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
        let name = self.read_or(names[0], || Ok(self.assume(names[self.one_of(&names)?])))?;
        Ok(choices[self.place_of(name, &names)?].1)
    }

    /// The values of a table's entries.
    pub fn values(&self) -> Result<Vec<Self>> {
        Ok(self.entries()?.into_iter().map(|entry| entry.1).collect())
    }

    /// A path, relative to the file it is written in or, in a flag, to the working folder.
    pub fn file(&self) -> Result<PathBuf> {
        Ok(self.origin.source.folder.join(self.text()?))
    }

    /// The same, or the model file in it if it is a fit's folder.
    pub fn file_or_model(&self) -> Result<PathBuf> {
        let path = self.file()?;
        let inside = path.join(model_file::NAME);
        Ok(if self.context.files.exists(&inside) { inside } else { path })
    }

    /// Reads the file at `path` with `read`, and records its hash and how it was understood.
    pub fn input<T>(
        &self,
        path: &Path,
        read: impl FnOnce(&mut InputFile) -> Result<T>,
    ) -> Result<T> {
        let bytes = self.blame(self.context.files.read(path, limits::FILE_BYTES))?;
        let input = Input::new(self.name(), path, &bytes);
        let mut file = InputFile::new(path, self.name(), bytes);
        let value = file.read(read).map_err(|error| error.within(path.display()))?;
        file.notes.into_iter().for_each(|note| self.context.note(note));
        let stored = |line: &Message| Language::English.say(&line.for_sharing());
        let read_as = file.read_as.iter().map(stored).collect();
        let input = Input { read_as, reading: file.read_as, ..input };
        self.context.gathered.borrow_mut().inputs.push(input);
        Ok(value)
    }
}
