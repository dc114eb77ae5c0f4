//! Errors. Inside the crate one is a [`Failure`], which can be said in any language. The library's
//! callers get it as an [`Error`], in English.

use std::any::Any;
use std::fmt::Display;
use std::io;
use std::path::Path;

use crate::messages::{Argument, Language, Message, ToArgument, debug, msg};

/// Why a study could not be read, run or stored.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A scenario, flag or file is at fault. The message names the cause.
    #[error("{0}")]
    Input(String),
    /// Anything else, such as a full disk.
    #[error("{0}")]
    System(String),
    /// The study was stopped through its [`Cancel`](crate::Cancel).
    #[error("{}", Language::English.say(&Failure::cancelled().message))]
    Cancelled,
}

impl Error {
    /// The command's exit status for this error: 2 for bad input, otherwise 1.
    pub fn exit_status(&self) -> u8 {
        match self {
            Self::Input(_) => 2,
            _ => 1,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Blame {
    Input,
    System,
    Cancelled,
}

#[derive(Clone, Debug)]
pub struct Failure {
    blame: Blame,
    pub message: Message,
}

pub type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    pub fn input(message: Message) -> Self {
        Self { blame: Blame::Input, message }
    }

    pub fn system(message: Message) -> Self {
        Self { blame: Blame::System, message }
    }

    pub fn cancelled() -> Self {
        Self { blame: Blame::Cancelled, message: msg!("run-cancelled") }
    }

    pub fn is_input(&self) -> bool {
        self.blame == Blame::Input
    }

    /// The same failure, with one more sentence.
    pub fn followed_by(self, more: Message) -> Self {
        Self { message: Message::joined([self.message, more], ". "), ..self }
    }

    /// The same failure, led by where it happened.
    pub fn within(self, subject: impl ToArgument) -> Self {
        Self { message: msg!("about", subject, message = self.message), ..self }
    }
}

impl ToArgument for Failure {
    fn to_argument(&self) -> Argument {
        self.message.to_argument()
    }
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        let text = Language::English.say(&failure.message);
        match failure.blame {
            Blame::Input => Self::Input(text),
            Blame::System => Self::System(text),
            Blame::Cancelled => Self::Cancelled,
        }
    }
}

/// Bad input, with its cause.
pub fn refuse<T>(cause: Message) -> Result<T> {
    Err(Failure::input(cause))
}

/// A library's own words. The system's usual complaints have translations.
fn cause(error: &(impl Display + 'static)) -> Message {
    let system = (error as &dyn Any).downcast_ref::<io::Error>();
    msg!("library-error", kind = system.map(|error| debug(&error.kind())), text = error.to_string())
}

/// Names the file in a library's error.
pub trait OnFile<T> {
    fn reading(self, path: &Path) -> Result<T>;
    fn writing(self, path: &Path) -> Result<T>;
}

impl<T, E: Display + 'static> OnFile<T> for std::result::Result<T, E> {
    fn reading(self, path: &Path) -> Result<T> {
        self.map_err(|error| Failure::input(msg!("cannot-read", path, cause = cause(&error))))
    }

    fn writing(self, path: &Path) -> Result<T> {
        self.map_err(|error| Failure::system(msg!("cannot-write", path, cause = cause(&error))))
    }
}
