//! Something to say, before its language is known.

use std::borrow::Cow;
use std::fmt::Debug;
use std::path::{self, Path, PathBuf};

use indexmap::IndexMap;
use indicatif::HumanBytes;
use serde::{Deserialize, Serialize};

use super::msg;

/// A message's id in the Fluent files, and its arguments.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Message {
    pub(super) id: Cow<'static, str>,
    pub(super) args: Box<IndexMap<Cow<'static, str>, Argument>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Argument {
    /// Picks plural forms, and is written with the language's decimal mark.
    Number(serde_json::Number),
    /// The same in every language.
    Text(String),
    Message(Message),
    List {
        items: Vec<Argument>,
        between: String,
    },
}

impl Argument {
    pub fn text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }
}

impl Message {
    pub fn new(id: impl Into<Cow<'static, str>>) -> Self {
        Self { id: id.into(), args: Box::default() }
    }

    pub fn with(mut self, name: &'static str, value: &impl ToArgument) -> Self {
        self.args.insert(name.into(), value.to_argument());
        self
    }

    /// Text that needs no translation, such as a file's name.
    pub fn verbatim(text: impl ToArgument) -> Self {
        msg!("verbatim", text)
    }

    /// Text from a file of personal data. Only the user's own screen shows it, and whatever is
    /// stored has the `stand_in`.
    pub fn confidential(text: impl ToArgument, stand_in: impl ToArgument) -> Self {
        Self::verbatim(text).with("stand_in", &stand_in)
    }

    /// The message as it may be stored, with a stand-in for all that is confidential.
    pub fn for_sharing(&self) -> Self {
        fn shared(argument: &Argument) -> Argument {
            match argument {
                Argument::Message(message) => Argument::Message(message.for_sharing()),
                Argument::List { items, between } => Argument::List {
                    items: items.iter().map(shared).collect(),
                    between: between.clone(),
                },
                plain => plain.clone(),
            }
        }
        if let Some(stand_in) = self.args.get("stand_in") {
            return Self::verbatim(stand_in);
        }
        let args = self.args.iter().map(|(name, argument)| (name.clone(), shared(argument)));
        Self { id: self.id.clone(), args: Box::new(args.collect()) }
    }

    /// One item after another.
    pub fn joined(items: impl IntoIterator<Item = impl ToArgument>, between: &str) -> Self {
        let items = items.into_iter().map(|item| item.to_argument()).collect();
        Self::verbatim(Argument::List { items, between: between.into() })
    }

    pub fn is(&self, id: &str) -> bool {
        self.id == id
    }

    /// The first argument of this name, here or in a message within.
    pub fn argument(&self, name: &str) -> Option<&Argument> {
        fn within<'a>(argument: &'a Argument, name: &str) -> Option<&'a Argument> {
            match argument {
                Argument::Message(message) => message.argument(name),
                Argument::List { items, .. } => items.iter().find_map(|item| within(item, name)),
                _ => None,
            }
        }
        self.args.get(name).or_else(|| self.args.values().find_map(|inner| within(inner, name)))
    }

    /// A refusal with the dotted `key` that would settle it, and the values that the key could take,
    /// so that a page can offer them. With no `choices`, the value is the user's to write.
    pub fn offering(
        self,
        key: impl ToArgument,
        choices: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Self {
        let choices = choices.into_iter().map(|choice| choice.as_ref().to_argument());
        self.with("offered_key", &key)
            .with("offered", &Argument::List { items: choices.collect(), between: String::new() })
    }

    /// The first key that is on [offer](Self::offering), with its choices.
    pub fn offer(&self) -> Option<(&str, Vec<&str>)> {
        let Argument::List { items, .. } = self.argument("offered")? else { return None };
        Some((
            self.argument("offered_key")?.text()?,
            items.iter().filter_map(Argument::text).collect(),
        ))
    }

    /// This message, with `more` on a line of its own.
    pub fn above(self, more: Self) -> Self {
        Self::joined([self, more], "\n  ")
    }
}

/// Users' text in quotes, with unseen characters spelt out.
pub fn debug(value: &(impl Debug + ?Sized)) -> String {
    format!("{value:?}")
}

/// What a message can take as an argument.
pub trait ToArgument {
    fn to_argument(&self) -> Argument;
}

macro_rules! arguments {
    ($($kind:ty),* => |$value:ident| $argument:expr) => {
        $(impl ToArgument for $kind {
            fn to_argument(&self) -> Argument {
                let $value = self;
                $argument
            }
        })*
    };
}

arguments!(Argument => |argument| argument.clone());
arguments!(Message => |message| Argument::Message(message.clone()));
arguments!(str, String, bool, Cow<'_, str>, path::Display<'_>, serde_json::Value => |text| Argument::Text(text.to_string()));
arguments!(Path, PathBuf => |path| path.display().to_argument());
arguments!(u32, u64, usize, i32, i64 => |count| Argument::Number((*count).into()));
arguments!(f64 => |number| {
    // JSON has no NaN or infinity.
    serde_json::Number::from_f64(*number).map_or_else(|| Argument::Text(number.to_string()), Argument::Number)
});
arguments!(HumanBytes => |bytes| {
    let text = bytes.to_string();
    let (amount, unit) = text.split_once(' ').unwrap_or_default();
    msg!("bytes", amount = amount.parse().unwrap_or(0.0_f64), unit).to_argument()
});

/// `None` says nothing.
impl<T: ToArgument> ToArgument for Option<T> {
    fn to_argument(&self) -> Argument {
        self.as_ref().map_or(Argument::Text(String::new()), T::to_argument)
    }
}

impl<T: ToArgument + ?Sized> ToArgument for &T {
    fn to_argument(&self) -> Argument {
        (**self).to_argument()
    }
}
