//! The choices that the page offers where a file cannot be read without a key.

use serde::Deserialize;
use serde_json::{Value as Json, json};

use crate::describe;
use crate::input::text::is_one_of;
use crate::messages::{Language, Message, msg};

/// The keys whose choices are our own words, and not the file's.
const IN_OUR_WORDS: &str = "decimal, dates, m_means, kind, unit, year, codes";

#[derive(Clone, Deserialize)]
pub struct Offer {
    /// Dotted, under that of its file.
    pub key: String,
    /// With none, the user writes the value.
    pub choices: Vec<String>,
    /// Empty until the user has answered.
    #[serde(default)]
    pub value: String,
}

impl Offer {
    pub fn in_refusal(refusal: &Message) -> Option<Self> {
        let (key, choices) = refusal.offer()?;
        let choices = choices.into_iter().map(String::from).collect();
        Some(Self { key: key.into(), choices, value: String::new() })
    }

    pub fn is_same_as(&self, other: &Self) -> bool {
        (&self.key, &self.choices) == (&other.key, &other.choices)
    }

    /// As the page shows it, for a file whose own key is `file_key`. The message that asks for `sheet` is
    /// `ask-sheet`.
    pub fn shown(&self, file_key: &str, scenario: &Json, lang: Language) -> Json {
        let path = describe::path(
            self.key.strip_prefix(file_key).unwrap_or_default().trim_start_matches('.'),
        );
        let (first, last) = (&path[0], &path[path.len() - 1]);
        let term =
            Message::known(format!("term-{last}")).unwrap_or_else(|| Message::verbatim(last));
        let question =
            Message::known(format!("ask-{first}")).unwrap_or_else(|| Message::verbatim(first));
        let label = |value: &String| match Message::known(format!("choice-{value}")) {
            _ if path.get(1).is_some_and(|field| field == "payout") => {
                describe::payout_option(scenario, value)
            }
            _ if first == "ignore" => msg!("web-pass-over", header = value),
            Some(ours) if is_one_of(first, IN_OUR_WORDS) => ours,
            _ => Message::verbatim(value),
        };
        json!({
            "key": self.key,
            "choices": self.choices,
            "value": self.value,
            "question": lang.say(&question.with("name", &last).with("term", &term)),
            "labels": Json::from_iter(self.choices.iter().map(|value| lang.say(&label(value)))),
        })
    }
}

/// `KEY=VALUE` for each of the `offers` that is answered. Several columns may be passed over.
pub fn settings<'a>(offers: impl Iterator<Item = &'a Offer> + Clone) -> Vec<String> {
    let answered = offers.filter(|offer| !offer.value.is_empty());
    let setting = |Offer { key, value, .. }: &Offer| {
        let value = match value.trim().parse::<i32>() {
            Ok(year) if key.ends_with("year") => year.into(),
            _ if key.ends_with(".ignore") => {
                let same = answered.clone().filter(|other| other.key == *key);
                Vec::from_iter(same.map(|other| other.value.as_str())).into()
            }
            _ => toml::Value::from(value.as_str()),
        };
        format!("{key}={value}")
    };
    answered.clone().map(setting).collect()
}
