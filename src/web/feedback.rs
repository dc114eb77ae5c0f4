//! What the page says at a form's fields: how a file was read, or what is wrong.

use serde_json::{Value as Json, json};

use super::form::{Form, file_name};
use super::questions::{Field, FieldKind, FormPart};
use crate::error::Failure;
use crate::messages::{Argument, Language, Message, say};
use crate::scenario::Gathered;

/// The page's name for the box that holds the scenario's text.
const TEXT: &str = "text";

impl Form {
    /// The field that holds an input's key, or else the scenario's text.
    fn place_of(&self, key: &str) -> &'static str {
        let is_in_use = |part: FormPart| self.text.is_none() || part == FormPart::Asked;
        let holds = |field: &Field| {
            !field.key.is_empty()
                && (key == field.key || key.starts_with(&format!("{}.", field.key)))
        };
        self.fields(is_in_use).find(holds).map_or(TEXT, |field| field.id)
    }

    /// How each file was understood, and the scenario's notes, each with the field to show it at.
    pub fn readings(&self, gathered: &Gathered, lang: Language) -> Json {
        let files = gathered.inputs.iter().map(|input| {
            let name = input.path.file_name().unwrap_or_default().to_string_lossy();
            let text = say!(lang, "web-read-as", name, how = Message::joined(&input.reading, "; "));
            json!({ "field": self.place_of(&input.key), "text": text })
        });
        let notes = gathered
            .notes
            .iter()
            .map(|note| json!({ "field": null, "text": note.on_screen(lang) }));
        files.chain(notes).collect()
    }

    /// The field that a failure concerns, if any does, and what to say there.
    pub fn blame(&self, failure: &Failure, lang: Language) -> Json {
        let message = &failure.message;
        let text_of = |name: &str| match message.argument(name) {
            Some(Argument::Text(text)) => text.as_str(),
            _ => "",
        };
        let whole = lang.say(message);
        let is_named = |field: &Field| match field.kind {
            FieldKind::File => {
                self.text.is_none()
                    && !self.value(*field).is_empty()
                    && whole.contains(self.value(*field))
            }
            _ => field.id == text_of("field"),
        };
        let field = match self.fields(|_| true).find(is_named) {
            Some(field) => field.id,
            None if message.argument("to_age").is_some() => self.place_of("yardstick.to_age"),
            None => self.place_of(text_of("key")),
        };
        let text = match message.argument("cause") {
            // The line and the key are of a text that the user has not seen.
            Some(cause) if field != TEXT && message.is("scenario-fault") => {
                say!(lang, "web-field-says", label = lang.label(field), cause)
            }
            _ => {
                match self
                    .fields(|_| true)
                    .find(|own| own.id == field && own.kind == FieldKind::File)
                {
                    Some(own) if !self.value(own).is_empty() => {
                        whole.replace(self.value(own), file_name(self.value(own)))
                    }
                    _ => whole,
                }
            }
        };
        json!({ "field": Some(field).filter(|&field| field != TEXT || self.text.is_some()), "text": text })
    }
}
