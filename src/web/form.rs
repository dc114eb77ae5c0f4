//! From a filled form to a scenario's text and a task.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::Value as Json;

use super::folder::{DRAFT, Folder};
use super::offers::{self, Offer};
use super::questions::{
    CURRENCY, Field, FieldKind, FormPart, PROBABILITY, Question, ROSTER, TAKE_UP,
};
use super::task::Task;
use super::typed::{self, Amount, UsualRange};
use crate::error::{Result, refuse};
use crate::input::{Files, money};
use crate::messages::{Language, Message, msg, say};
use crate::scenario::{self, Gathered, built_in};
use crate::study::size::{self, Target};

#[derive(Deserialize)]
pub struct Form {
    question: Question,
    /// By field.
    #[serde(default)]
    values: BTreeMap<String, String>,
    /// What has been asked about its files.
    #[serde(default)]
    pub(super) offers: Vec<Offer>,
    /// The scenario, once the user has edited it.
    pub(super) text: Option<String>,
    /// The page's, which says how its numbers are written.
    #[serde(skip)]
    pub(super) lang: Language,
}

/// A form that is fit to run.
pub struct Checked {
    pub task: Task,
    /// From reading its scenario.
    pub gathered: Gathered,
    /// What a what-if changes, in words.
    pub change: Option<String>,
}

fn quoted(text: &str) -> String {
    toml::Value::from(text).to_string()
}

/// A scenario with its bases and settings worked in, as TOML.
pub fn written_out(files: Files, source: &str, settings: &[String]) -> Result<String> {
    let mut keys = scenario::load(files, source, settings, |_| Ok(()))?.gathered.resolved;
    keys.as_object_mut().map(|keys| keys.shift_remove("base"));
    toml::to_string(&keys).or_else(|error| refuse(Message::verbatim(error.to_string())))
}

/// Once a base's size is written out, it would overrule the first year in a file of entrants.
fn without_overruling_size(text: &str, folder: &Folder) -> Option<String> {
    let notes = folder.load(DRAFT, text, &[]).ok()?.gathered.notes;
    notes.iter().find(|note| note.is("scenario-size-over-file"))?;
    let mut keys: Json = toml::from_str(text).ok()?;
    keys["pool"].as_object_mut()?.shift_remove("size");
    toml::to_string(&keys).ok()
}

/// A refusal of what was typed in a field.
pub fn refuse_at<T>(field: Field, cause: Message) -> Result<T> {
    refuse(msg!("web-field-fault", field = field.id, cause))
}

impl Form {
    pub(super) fn value(&self, field: Field) -> &str {
        self.values.get(field.id).map_or("", |value| value.trim())
    }

    pub(super) fn fields(&self, wanted: impl Fn(FormPart) -> bool) -> impl Iterator<Item = Field> {
        self.question.fields().into_iter().filter(move |field| wanted(field.part))
    }

    pub(super) fn number(&self, field: Field) -> Result<f64> {
        let number = typed::number(self.value(field), self.lang);
        number.map_or_else(|| refuse_at(field, msg!("web-wanted-number")), Ok)
    }

    fn share(&self, field: Field) -> Result<f64> {
        match self.number(field) {
            Ok(percent) if 0.0 < percent && percent < 100.0 => Ok(percent / 100.0),
            _ => refuse_at(field, msg!("web-wanted-percentage")),
        }
    }

    /// An unusual amount is asked about, unless it names its currency.
    fn amount(&self, field: Field, text: &str, range: UsualRange) -> Result<Amount> {
        let lang = self.lang;
        let Some((amount, is_named)) = Amount::read(text, self.value(CURRENCY) == "UF", lang)
        else {
            return refuse_at(
                field,
                msg!("web-wanted-amount", is_savings = field.key.ends_with("balance")),
            );
        };
        let Some(other) = amount.doubt(range).filter(|_| !is_named) else { return Ok(amount) };
        let (typed, other) = (amount.said(lang), other.map(|other| other.said(lang)));
        let question = msg!("web-which-amount", typed, other, has_other = other.is_some());
        refuse_at(field, question.offering(field.key, [typed].into_iter().chain(other)))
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
    fn setting(&self, field: Field) -> Result<Option<String>> {
        let text = self.value(field);
        let value = match field.kind {
            _ if field.id == TAKE_UP.id => self.take_up()?,
            FieldKind::Money { pesos: 0.0, .. } if matches!(text, "" | "0") => return Ok(None),
            FieldKind::Money { range, is_monthly: false, .. } => {
                quoted(&self.amount(field, text, range)?.for_scenario())
            }
            FieldKind::Money { range, .. } => {
                let text = match money::split_period(text) {
                    (amount, Some(period)) if money::periods_in_a_year(period) == Some(12.0) => {
                        amount
                    }
                    _ => text,
                };
                quoted(&format!("{}/month", self.amount(field, text, range)?.for_scenario()))
            }
            _ if text.is_empty() || field.key.is_empty() => return Ok(None),
            FieldKind::Number => typed::for_scenario(self.number(field)?),
            FieldKind::Percent => quoted(&format!("{}%", self.number(field)?)),
            FieldKind::Choice(_) => quoted(text),
            FieldKind::Returns => {
                let Some(returns) = typed::returns(text, self.lang) else {
                    return refuse_at(field, msg!("web-wanted-returns"));
                };
                let entry = |(fund, percent)| format!("{} = \"{percent}%\"", quoted(fund));
                format!("{{ {} }}", Vec::from_iter(returns.into_iter().map(entry)).join(", "))
            }
            FieldKind::File if field.id == ROSTER.id => {
                format!(
                    "{{ file = {}, default_currency = {} }}",
                    quoted(text),
                    quoted(self.value(CURRENCY))
                )
            }
            FieldKind::File => format!("{{ file = {} }}", quoted(text)),
        };
        Ok(Some(format!("{}={value}", field.key)))
    }

    pub(super) fn settings(&self, wanted: impl Fn(FormPart) -> bool) -> Result<Vec<String>> {
        self.fields(wanted).filter_map(|field| self.setting(field).transpose()).collect()
    }

    /// The field of the uploaded file that a dotted key is about.
    pub(super) fn file_at(&self, key: &str) -> Option<Field> {
        let is_filled =
            |field: &Field| field.kind == FieldKind::File && !self.value(*field).is_empty();
        self.fields(|_| self.text.is_none()).filter(is_filled).find(|field| field.holds(key))
    }

    /// The whole scenario: the user's own text, or else the one that the fields give.
    pub fn scenario(&self, folder: &Folder) -> Result<String> {
        if let Some(text) = &self.text {
            return Ok(text.clone());
        }
        let (base, first) = self.question.base();
        let (base, mut settings) = match self.question {
            Question::Settle => self.terms(),
            _ => (base, first.iter().map(|&setting| setting.into()).collect()),
        };
        settings.extend(self.settings(|part| part != FormPart::Asked)?);
        settings.extend(offers::settings(
            self.offers.iter().filter(|offer| self.file_at(&offer.key).is_some()),
        ));
        let text = written_out(folder.files(DRAFT, "").0, base, &settings)?;
        Ok(self
            .file_at("pool.enrolment")
            .and_then(|_| without_overruling_size(&text, folder))
            .unwrap_or(text))
    }

    /// A search of the scenario `text`, for the target that is asked about.
    fn search(&self, text: &str, folder: &Folder) -> Result<Task> {
        let (files, source) = folder.files(DRAFT, text);
        let text = written_out(files, &source, &self.settings(|part| part == FormPart::Asked)?)?;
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

    /// Checks every key and file of the scenario `text`, and what is asked about it.
    pub fn check(&self, text: String, folder: &Folder) -> Result<Checked> {
        let load = || folder.load(DRAFT, &text, &[]).map(|scenario| scenario.gathered);
        let (gathered, task, change) = match self.question {
            Question::Settle => return self.settlement(text, folder),
            Question::Household | Question::Country => {
                (load()?, Task::Run { kind: self.question.name(), text }, None)
            }
            Question::Size => (load()?, self.search(&text, folder)?, None),
            Question::WhatIf => {
                let gathered = load()?;
                let (changed, listed) = self.changed(&text, &gathered, folder)?;
                (
                    gathered,
                    Task::WhatIf { baseline: text, changed },
                    Some(say!(self.lang, "web-will-change", listed)),
                )
            }
        };
        Ok(Checked { task, gathered, change })
    }
}
