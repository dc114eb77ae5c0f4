//! The Fluent files, and saying a message with them.

use std::collections::BTreeMap;
use std::sync::{LazyLock, Mutex, PoisonError};

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::types::{FluentNumber, FluentNumberOptions};
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};

use super::message::Argument;
use super::{Language, Message};

type Bundle = FluentBundle<FluentResource>;

static ENGLISH: LazyLock<Bundle> = LazyLock::new(|| {
    let mut bundle = bundle("en", include_str!("../../messages/en.ftl"));
    bundle.set_formatter(Some(|value, _| number(value, Language::English)));
    bundle
});

static SPANISH: LazyLock<Bundle> = LazyLock::new(|| {
    let mut bundle = bundle("es-CL", include_str!("../../messages/es.ftl"));
    bundle.set_formatter(Some(|value, _| number(value, Language::Spanish)));
    bundle
});

/// A fault in a file would cost only its own message, and `tests/suite/messages.rs` allows none.
fn bundle(locale: &str, text: &str) -> Bundle {
    let mut bundle = Bundle::new_concurrent(locale.parse().into_iter().collect());
    // Unicode's marks of direction would show in terminals, and no language of ours needs them.
    bundle.set_use_isolating(false);
    drop(bundle.add_builtins());
    let resource = FluentResource::try_new(text.into()).unwrap_or_else(|(sound, _)| sound);
    bundle.add_resource_overriding(resource);
    bundle
}

fn number(value: &FluentValue, lang: Language) -> Option<String> {
    let FluentValue::Number(number) = value else { return None };
    Some(lang.in_message(number))
}

impl Message {
    /// The message of this id, if there is one.
    pub fn known(id: String) -> Option<Self> {
        ENGLISH.has_message(&id).then(|| Self::new(id))
    }
}

impl Language {
    fn bundle(self) -> &'static Bundle {
        match self {
            Self::English => &ENGLISH,
            Self::Spanish => &SPANISH,
        }
    }

    fn value(self, argument: &Argument) -> Option<FluentValue<'static>> {
        let Argument::Number(number) = argument else { return self.text(argument).map(Into::into) };
        // Most numbers are years and rows, so grouping is for the message to ask for.
        let options = FluentNumberOptions { use_grouping: false, ..Default::default() };
        Some(FluentNumber::new(number.as_f64()?, options).into())
    }

    fn text(self, argument: &Argument) -> Option<String> {
        match argument {
            Argument::Number(number) => Some(self.plain(number.as_f64()?)),
            Argument::Text(text) => Some(text.clone()),
            Argument::Message(message) => self.try_to_say(message),
            Argument::List { items, between } => {
                let items: Option<Vec<String>> = items.iter().map(|item| self.text(item)).collect();
                Some(items?.join(between))
            }
        }
    }

    /// `None` if there is no such message, or it needs other arguments.
    pub(crate) fn try_to_say(self, message: &Message) -> Option<String> {
        let pattern = self.bundle().get_message(&message.id)?.value()?;
        let mut args = FluentArgs::new();
        for (name, argument) in message.args.iter() {
            args.set(name.clone(), self.value(argument)?);
        }
        let mut errors = Vec::new();
        let text = self.bundle().format_pattern(pattern, Some(&args), &mut errors);
        errors.is_empty().then(|| text.into())
    }

    pub(crate) fn say(self, message: &Message) -> String {
        self.try_to_say(message).unwrap_or_else(|| format!("{message:?}"))
    }

    /// A message without arguments, such as a title.
    pub(crate) fn label(self, id: &'static str) -> &'static str {
        static SAID: Mutex<BTreeMap<(u8, &str), &str>> = Mutex::new(BTreeMap::new());
        let mut said = SAID.lock().unwrap_or_else(PoisonError::into_inner);
        said.entry((self as u8, id)).or_insert_with(|| self.say(&Message::new(id)).leak())
    }
}

#[cfg(test)]
mod tests {
    use super::Language::{English, Spanish};
    use crate::messages::{Message, msg, say};

    #[test]
    fn counts_take_their_plural_and_their_grouping() {
        assert_eq!(say!(English, "count-members", count = 1), "1 member");
        assert_eq!(say!(English, "count-members", count = 2500), "2,500 members");
        assert_eq!(say!(Spanish, "count-members", count = 2500), "2.500 afiliados");
    }

    #[test]
    fn a_message_within_another_is_said_in_the_same_language() {
        let both =
            Message::joined([msg!("count-members", count = 1), Message::verbatim(0.5)], "; ");
        assert_eq!(Spanish.say(&both), "1 afiliado; 0,5");
    }

    #[test]
    fn users_text_is_never_read_as_fluent() {
        assert_eq!(English.say(&Message::verbatim("{ $text } { -term }")), "{ $text } { -term }");
    }
}
