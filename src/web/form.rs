//! From a filled form to a scenario's text and a task.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::Value as Json;

use super::folder::Folder;
use super::questions::{
    CRASH, CRASH_YEAR, CURRENCY, Field, FieldKind, FormPart, PROBABILITY, Question, TAKE_UP,
};
use super::task::Task;
use crate::error::{Result, refuse};
use crate::input::{Files, money};
use crate::messages::{Language, Message, msg};
use crate::scenario::{self, Gathered, built_in, percentage};
use crate::study::size::{self, Target};

/// What a scenario is called until it has a result.
const DRAFT: &str = "scenario";

#[derive(Deserialize)]
pub struct Form {
    question: Question,
    /// By field.
    #[serde(default)]
    values: BTreeMap<String, String>,
    /// The scenario, once the user has edited it.
    pub(super) text: Option<String>,
}

/// What the user called an upload.
pub fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

fn quoted(text: &str) -> String {
    toml::Value::from(text).to_string()
}

/// A scenario with its bases and settings worked in, as TOML.
fn written_out(files: Files, source: &str, settings: &[String]) -> Result<String> {
    let mut keys = scenario::load(files, source, settings, |_| Ok(()))?.gathered.resolved;
    keys.as_object_mut().map(|keys| keys.shift_remove("base"));
    toml::to_string(&keys).or_else(|error| refuse(Message::verbatim(error.to_string())))
}

/// A number as the page's language writes it: in Spanish, 2.000 is two thousand.
fn unambiguous(text: &str, lang: Language) -> String {
    let [with_point, with_comma] = money::readings(text);
    let number = if lang == Language::Spanish {
        with_comma.or(with_point)
    } else {
        with_point.or(with_comma)
    };
    match number {
        Some(whole) if whole.fract() == 0.0 => whole.to_string(),
        // Three decimals would look like a group of thousands again.
        Some(number) => format!("{number:.6}"),
        None => text.into(),
    }
}

/// A refusal that names a field that has no key.
fn refuse_at<T>(field: Field, cause: Message) -> Result<T> {
    refuse(msg!("web-field-fault", field = field.id, cause))
}

impl Form {
    pub(super) fn value(&self, field: Field) -> &str {
        self.values.get(field.id).map_or("", |value| value.trim())
    }

    pub(super) fn fields(&self, wanted: impl Fn(FormPart) -> bool) -> impl Iterator<Item = Field> {
        self.question.fields().into_iter().filter(move |field| wanted(field.part))
    }

    fn share(&self, field: Field) -> Result<f64> {
        let share = percentage(&format!("{}%", self.value(field).trim_end_matches('%')));
        let share = share.filter(|share| 0.0 < *share && *share < 1.0);
        share.map_or_else(|| refuse_at(field, msg!("web-wanted-percentage")), Ok)
    }

    /// The tontine gets its share, and the other products keep their proportions.
    fn take_up(&self) -> Result<String> {
        let share = self.share(TAKE_UP)?;
        let usual = built_in::as_written(self.question.base().0);
        let others = usual["pool"]["entrants"]["payout"].as_object().into_iter().flatten();
        let others = others.filter(|product| product.0 != "tontina");
        let others = others.map(|(name, weight)| (name, weight.as_f64().unwrap_or(0.0)));
        let total: f64 = others.clone().map(|product| product.1).sum();
        let weights = others.map(|(name, weight)| {
            format!("{name} = {:.4}, ", 100.0 * (1.0 - share) * weight / total)
        });
        Ok(format!("{{ {}tontina = {:.4} }}", weights.collect::<String>(), 100.0 * share))
    }

    /// `KEY=VALUE`, unless the field is empty or has no key.
    fn setting(&self, field: Field, lang: Language) -> Result<Option<String>> {
        let text = self.value(field);
        let value = match field.kind {
            _ if field.id == TAKE_UP.id => self.take_up()?,
            FieldKind::Money { .. } if text.is_empty() => {
                return refuse_at(field, msg!("web-wanted-amount"));
            }
            _ if text.is_empty() || field.key.is_empty() => return Ok(None),
            FieldKind::Number => unambiguous(text, lang),
            FieldKind::Percent => quoted(&format!("{}%", text.trim_end_matches('%'))),
            // An amount may name its own currency.
            FieldKind::Money { period, .. } if money::split(text).1.is_some() => {
                quoted(&format!("{text}{period}"))
            }
            FieldKind::Money { period, .. } => {
                quoted(&format!("{} {}{period}", unambiguous(text, lang), self.value(CURRENCY)))
            }
            FieldKind::Choice(_) | FieldKind::File => quoted(text),
        };
        Ok(Some(format!("{}={value}", field.key)))
    }

    fn settings(&self, fields: impl Iterator<Item = Field>, lang: Language) -> Result<Vec<String>> {
        fields.filter_map(|field| self.setting(field, lang).transpose()).collect()
    }

    /// What some fields say, as the setting that describes a result in the list.
    fn description(&self, fields: impl Iterator<Item = Field>, lang: Language) -> String {
        let said = |field: Field| {
            let value = match field.kind {
                FieldKind::Choice(choices) => {
                    let named = choices
                        .iter()
                        .find(|choice| choice.0 == self.value(field) && !choice.1.is_empty());
                    named.map_or(self.value(field), |choice| lang.label(choice.1))
                }
                FieldKind::File => file_name(self.value(field)),
                _ => self.value(field),
            };
            (!value.is_empty()).then(|| format!("{}: {value}", lang.label(field.id)))
        };
        format!("description={}", quoted(&fields.filter_map(said).collect::<Vec<_>>().join("; ")))
    }

    /// The whole scenario: the user's own text, or else the one that the fields give.
    pub fn scenario(&self, folder: &Folder, lang: Language) -> Result<String> {
        if let Some(text) = &self.text {
            return Ok(text.clone());
        }
        let (base, first) = self.question.base();
        let mut settings: Vec<String> = first.iter().map(|&setting| setting.into()).collect();
        settings.extend(self.settings(self.fields(|part| part != FormPart::Asked), lang)?);
        let fields = self.question.fields().into_iter();
        let telling =
            fields.filter(|field| field.part == FormPart::Main || field.kind == FieldKind::File);
        settings.push(self.description(telling, lang));
        written_out(folder.files(DRAFT, "").0, base, &settings)
    }

    /// The scenario `text` with the changes that are asked about. `baseline` is that text, resolved.
    fn changed(
        &self,
        text: &str,
        baseline: &Json,
        folder: &Folder,
        lang: Language,
    ) -> Result<String> {
        let has_crash = !self.value(CRASH).is_empty();
        let asked = || {
            self.fields(|part| part == FormPart::Asked)
                .filter(|field| has_crash || field.id != CRASH_YEAR.id)
        };
        let mut settings = self.settings(asked(), lang)?;
        if settings.is_empty() {
            return refuse_at(asked().next().unwrap_or(CRASH), msg!("web-nothing-changed"));
        }
        if has_crash {
            // The crash goes before the stresses that the baseline has.
            let stresses = &baseline["market"]["stresses"];
            let own = stresses.as_array().map_or(std::slice::from_ref(stresses), Vec::as_slice);
            let own: String = own
                .iter()
                .flat_map(toml::Value::try_from)
                .map(|stress| format!(", {stress}"))
                .collect();
            settings.insert(0, format!("market.stresses=[{{}}{own}]"));
        }
        settings.push(self.description(asked(), lang));
        let (files, source) = folder.files(DRAFT, text);
        written_out(files, &source, &settings)
    }

    /// A search of the scenario `text`, for the target that is asked about.
    fn search(&self, text: &str, folder: &Folder, lang: Language) -> Result<Task> {
        let mut settings = self.settings(self.fields(|part| part == FormPart::Asked), lang)?;
        if self.text.is_none() {
            settings.push(self.description(self.fields(|part| part != FormPart::More), lang));
        }
        let (files, source) = folder.files(DRAFT, text);
        let text = written_out(files, &source, &settings)?;
        let max_size = size::USUAL_MAX_SIZE as usize;
        let target = Target {
            probability: self.share(PROBABILITY)?,
            retiree: 1,
            strategy: None,
            max_size,
            with_sensitivity: true,
        };
        size::check(&folder.load(DRAFT, &text, &size::SETTINGS.map(String::from))?, &target)?;
        Ok(Task::Size { text, target })
    }

    /// The task, with every key and file checked, and what reading the scenario gathered.
    pub fn task(&self, text: String, folder: &Folder, lang: Language) -> Result<(Task, Gathered)> {
        let gathered = folder.load(DRAFT, &text, &[])?.gathered;
        let task = match self.question {
            Question::Household | Question::Country => {
                Task::Run { kind: self.question.name(), text }
            }
            Question::Size => self.search(&text, folder, lang)?,
            Question::WhatIf => {
                let changed = self.changed(&text, &gathered.resolved, folder, lang)?;
                folder.load(DRAFT, &changed, &[])?;
                Task::WhatIf { baseline: text, changed }
            }
        };
        Ok((task, gathered))
    }
}

#[cfg(test)]
mod tests {
    use super::unambiguous;
    use crate::messages::Language::{English, Spanish};

    #[test]
    fn the_pages_language_settles_a_number_with_two_readings() {
        assert_eq!(unambiguous("2.000", Spanish), "2000");
        assert_eq!(unambiguous("2,000", English), "2000");
        assert_eq!(unambiguous("2,125", Spanish), "2.125000");
        assert_eq!(unambiguous("80.000.000", English), "80000000");
        assert_eq!(unambiguous("many", English), "many");
    }
}
