//! All that a person reads, in each language. The texts are the Fluent files in `messages/`.
//!
//! Code that knows the reader's language calls [`say!`] or [`Language::label`]. Code that does not,
//! such as a file's reader, makes a [`Message`] with [`msg!`], and the front end says it.

mod catalogue;
mod language;
mod message;
mod note;
mod numbers;

pub use language::Language;
pub use message::{Argument, Message, ToArgument, debug};
pub use note::Note;

/// A message and its arguments: `msg!("id", key, line = row + 1)`.
macro_rules! msg {
    ($id:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        $crate::messages::Message::new($id)
            $(.with(stringify!($name), &$crate::messages::msg!(@value $name $($value)?)))*
    };
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
}

/// The same message as text: `say!(lang, "id", key)`.
macro_rules! say {
    ($lang:expr, $($message:tt)*) => { $lang.say(&$crate::messages::msg!($($message)*)) };
}

pub(crate) use {msg, say};
