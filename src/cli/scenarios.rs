//! `tontina scenarios`.

use crate::error::{Result, refuse};
use crate::scenario::built_in::{ALL, description, find};

#[derive(clap::Args)]
pub struct Flags {
    /// The scenario to print
    name: Option<String>,
}

impl Flags {
    pub fn execute(self) -> Result<String> {
        let Some(name) = self.name else {
            return Ok(ALL
                .iter()
                .map(|(name, text)| format!("{name:<24}{}\n", description(text)))
                .collect());
        };
        match find(&name) {
            Some((_, text)) => Ok(text.into()),
            None => refuse(format!(
                "no built-in scenario `{name}`; there are {}",
                ALL.map(|scenario| scenario.0).join(", ")
            )),
        }
    }
}
