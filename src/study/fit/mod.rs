//! A model of mortality, fitted to deaths and exposures. Its keys are the flags of `tontina fit`.

mod keys;
mod page;
mod printed;
mod tables;

pub use page::REPORTER;

use super::kind::Tables;
use crate::error::Result;
use crate::mortality::Sex;
use crate::mortality::fit::Fit;
use crate::scenario::{Gathered, from_flags};

pub struct FitStudy {
    pub fit: Fit,
    /// That of the people who were observed, if they are all of one.
    pub sex: Option<Sex>,
    pub gathered: Gathered,
}

impl FitStudy {
    /// Reads the files and fits. `flags` are each key's name and value.
    pub fn new(flags: &[(&str, String)]) -> Result<Self> {
        let ((fit, sex), gathered) = from_flags(flags, keys::read)?;
        Ok(Self { fit, sex, gathered })
    }

    pub fn tables(&self) -> Tables {
        tables::of(&self.fit)
    }
}
