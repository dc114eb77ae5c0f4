//! `tontina scenarios`.

use super::terminal::Terminal;
use crate::error::{Result, refuse};
use crate::messages::{msg, say};
use crate::scenario::built_in::{ALL, description, find};

#[derive(clap::Args)]
pub struct ScenariosCommand {
    name: Option<String>,
}

impl ScenariosCommand {
    pub fn execute(self, terminal: Terminal) -> Result<String> {
        let Some(name) = self.name else {
            let line = |(name, text): &(&str, &str)| {
                let said = say!(
                    terminal.lang,
                    "scenario-description",
                    name,
                    description = description(text)
                );
                format!("{name:<24}{said}\n")
            };
            return Ok(ALL.iter().map(line).collect());
        };
        match find(&name) {
            Some((_, text)) => Ok(text.into()),
            None => refuse(msg!(
                "scenario-no-such-built-in",
                name,
                names = ALL.map(|scenario| scenario.0).join(", ")
            )),
        }
    }
}
