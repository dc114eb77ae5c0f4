//! What the page says at a form's fields: how a file was read, or what is wrong.

use serde_json::{Value as Json, json};

use super::form::{Checked, Form};
use super::offers::Offer;
use super::questions::{BALANCE, Field, FieldKind, FormPart, TO_AGE};
use crate::describe;
use crate::error::Failure;
use crate::messages::{Argument, Message, say};

/// The page's name for the box that holds the scenario's text.
const TEXT: &str = "text";

fn text_of<'a>(message: &'a Message, argument: &str) -> &'a str {
    message.argument(argument).and_then(Argument::text).unwrap_or_default()
}

/// A refusal without its advice to set a key under `file_key`, since the page offers the choice.
fn without_advice(text: &str, file_key: &str) -> String {
    let Some(advice) = text.find(&format!("`{file_key}.")) else { return text.into() };
    let end = [". ", "; ", "\n"].iter().filter_map(|stop| text[..advice].rfind(stop)).max();
    format!("{}.", text[..end.unwrap_or(text.len())].trim_end_matches('.'))
}

impl Form {
    /// Those that are not standing aside for the user's own text.
    fn fields_in_use(&self) -> impl Iterator<Item = Field> {
        self.fields(|part| self.text.is_none() || part == FormPart::Asked)
    }

    /// The field that a key is about. A table's fault, such as a retiree's, is at its `age`.
    fn field_at(&self, key: &str) -> Option<Field> {
        let find = |key: &str| self.fields_in_use().find(|field| field.holds(key));
        find(key).or_else(|| find(&format!("{key}.age")))
    }

    /// Words in place of keys, unless the user has the scenario's text before them.
    fn in_prose(&self, text: &str, scenario: &Json) -> String {
        if self.text.is_some() { text.into() } else { describe::prose(text, scenario, self.lang) }
    }

    /// How each file was understood, the scenario's notes and a what-if's change, each with its place.
    pub fn readings(&self, Checked { gathered, change, .. }: &Checked) -> Json {
        let lang = self.lang;
        let said = |field: Option<&str>, text: &str| json!({ "field": field, "text": self.in_prose(text, &gathered.resolved) });
        let files = gathered.inputs.iter().map(|input| {
            let how = Message::joined(&input.reading, "; ");
            let field = self.field_at(&input.key).map_or(TEXT, |field| field.id);
            said(Some(field), &say!(lang, "web-read-as", name = input.file_name(), how))
        });
        let notes = gathered.notes.iter().map(|note| said(None, &note.on_screen(lang)));
        let change = change.iter().map(|text| json!({ "field": "change", "text": text }));
        files.chain(notes).chain(change).collect()
    }

    /// What has been asked about the form's files, with what a `failure` asks anew.
    pub fn offers_shown(&self, failure: Option<&Failure>, scenario: &Json) -> Json {
        let new = failure.and_then(|failure| Offer::in_refusal(&failure.message));
        let new = new.filter(|new| !self.offers.iter().any(|known| known.is_same_as(new)));
        let shown = |offer: &Offer| {
            let field = self.file_at(&offer.key)?;
            let mut shown = offer.shown(field.key, scenario, self.lang);
            shown["field"] = field.id.into();
            Some(shown)
        };
        self.offers.iter().chain(&new).filter_map(shown).collect()
    }

    fn field_to_blame(&self, message: &Message, said: &str) -> Option<Field> {
        let is_named = |field: &Field| match self.value(*field) {
            path if field.kind == FieldKind::File && !path.is_empty() => said.contains(path),
            _ => field.id == text_of(message, "field"),
        };
        let named = self.fields_in_use().find(is_named);
        let of_search =
            || self.field_at(TO_AGE.key).filter(|_| message.argument("to_age").is_some());
        named.or_else(of_search).or_else(|| self.field_at(text_of(message, "key")))
    }

    /// The field that a failure concerns, if any does, and what to say there. `choices` are amounts
    /// to put in that field.
    pub fn blame(&self, failure: &Failure, scenario: &Json) -> Json {
        let (message, lang) = (&failure.message, self.lang);
        let whole = lang.say(message);
        let is_out_of_scale = matches!(message.argument("cause"), Some(Argument::Message(cause)) if cause.is("balances-mixed-scales"));
        let field = match self.field_to_blame(message, &whole) {
            None if is_out_of_scale && self.text.is_none() => {
                self.file_at("pool.roster").or(Some(BALANCE))
            }
            None if self.text.is_some() && !message.is("web-nothing-changed") => {
                return json!({ "field": TEXT, "text": whole });
            }
            found => found,
        };
        // The line and the key are of a text that the user has not seen.
        let mut text =
            match (message.argument("cause").filter(|_| message.is("scenario-fault")), field) {
                (Some(_), Some(field)) if is_out_of_scale => {
                    say!(lang, "web-out-of-scale", label = lang.label(field.id))
                }
                (Some(_), Some(field))
                    if field.kind == FieldKind::Number && message.argument("end").is_some() =>
                {
                    say!(
                        lang,
                        "web-wanted-age",
                        first = message.argument("start"),
                        last = message.argument("end")
                    )
                }
                (Some(cause), Some(field)) if field.key.starts_with(text_of(message, "key")) => {
                    say!(lang, "web-field-says", label = lang.label(field.id), cause)
                }
                (Some(cause), _) => {
                    let label = describe::name(&describe::path(text_of(message, "key")), scenario);
                    say!(lang, "web-field-says", label, cause)
                }
                _ => whole.replace("--to-age", &say!(lang, "quoted", text = lang.label(TO_AGE.id))),
            };
        let offer = Offer::in_refusal(message);
        let mut choices = Vec::new();
        match field {
            Some(field) if field.kind == FieldKind::File && !self.value(field).is_empty() => {
                let path = self.value(field);
                text = text.replace(path, path.rsplit('/').next().unwrap_or(path));
                if offer.is_some() {
                    text = without_advice(&text, field.key);
                }
            }
            _ => choices.extend(offer.into_iter().flat_map(|offer| offer.choices)),
        }
        let text = describe::prose(&text, scenario, lang);
        // A what-if starts with no change and a settlement with no files, which is no fault until they are run.
        let is_prompt = message.is("web-nothing-changed") || message.is("web-wanted-file");
        json!({ "field": field.map(|field| field.id), "text": text, "choices": choices, "is_prompt": is_prompt })
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn advice_to_set_a_key_gives_way_to_the_choice() {
        let text = "a.csv: the sex `M` is ambiguous. Set `pool.roster.m_means` to \"male\"";
        assert_eq!(super::without_advice(text, "pool.roster"), "a.csv: the sex `M` is ambiguous.");
    }
}
