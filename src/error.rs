//! The crate's one error type.

use std::fmt::Display;
use std::path::Path;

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
}

/// A result whose error is [`Error`].
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// The command's exit status for this error: 2 for bad input, otherwise 1.
    pub fn exit_status(&self) -> u8 {
        match self {
            Self::Input(_) => 2,
            Self::System(_) => 1,
        }
    }

    /// The same error, with one more sentence.
    pub(crate) fn followed_by(self, more: impl Display) -> Self {
        match self {
            Self::Input(cause) => Self::Input(format!("{cause}. {more}")),
            Self::System(cause) => Self::System(format!("{cause}. {more}")),
        }
    }

    /// The same error, led by where it happened.
    pub(crate) fn within(self, place: impl Display) -> Self {
        match self {
            Self::Input(cause) => Self::Input(format!("{place}: {cause}")),
            Self::System(cause) => Self::System(format!("{place}: {cause}")),
        }
    }
}

/// Bad input, with its cause.
pub(crate) fn refuse<T>(cause: impl Into<String>) -> Result<T> {
    Err(Error::Input(cause.into()))
}

/// Names the file in a library's error.
pub(crate) trait OnFile<T> {
    fn reading(self, path: &Path) -> Result<T>;
    fn writing(self, path: &Path) -> Result<T>;
}

impl<T, E: Display> OnFile<T> for std::result::Result<T, E> {
    fn reading(self, path: &Path) -> Result<T> {
        self.map_err(|e| Error::Input(format!("cannot read {}: {e}", path.display())))
    }

    fn writing(self, path: &Path) -> Result<T> {
        self.map_err(|e| Error::System(format!("cannot write {}: {e}", path.display())))
    }
}
