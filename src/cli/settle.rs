//! `tontina settle`. Its flags are short for the scenario's `[settle]` keys.

use std::path::PathBuf;

use itertools::Itertools;

use super::terminal::Terminal;
use super::values::{Advice, Parsed, format, whole};
use crate::error::{Result, refuse};
use crate::input::Files;
use crate::messages::msg;
use crate::store::Format;
use crate::study::RunOptions;
use crate::study::settle::Settlement;

/// `C=-3.4%`.
fn fund_and_return(text: &str) -> Parsed<(String, String)> {
    let (fund, earned) = text.rsplit_once('=').ok_or_else(|| Advice(msg!("value-return")))?;
    Ok((fund.trim().into(), earned.into()))
}

#[derive(clap::Args)]
pub struct SettleCommand {
    scenario: String,
    #[arg(long, value_parser = whole(1800..=2500))]
    year: Option<i32>,
    #[arg(long, value_name = "FILE")]
    roster: Option<String>,
    #[arg(long, value_name = "FILE")]
    deaths: Option<String>,
    #[arg(long = "return", value_name = "FUND=RETURN", value_parser = fund_and_return)]
    returns: Vec<(String, String)>,
    #[arg(long, value_name = "KEY=VALUE")]
    next: Vec<String>,
    #[arg(long, value_name = "FILE")]
    check: Option<String>,
    #[arg(long)]
    print: bool,
    #[arg(long, conflicts_with = "print")]
    no_print: bool,
    #[arg(long = "set", value_name = "KEY=VALUE")]
    settings: Vec<String>,
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[arg(long, value_name = "arrow|parquet", default_value = "arrow", value_parser = format)]
    format: Format,
}

impl SettleCommand {
    /// The flags come before `--set`, which can then say how to read their files.
    fn settings(&self) -> Result<Vec<String>> {
        if let Some(fund) = self.returns.iter().map(|own| &own.0).duplicates().next() {
            return refuse(msg!("settle-return-twice", fund));
        }
        let files = [("roster", &self.roster), ("deaths", &self.deaths), ("check", &self.check)];
        let file = |(key, path): (&str, &Option<String>)| {
            Some(format!("settle.{key}={}", toml::Value::from(path.as_deref()?)))
        };
        let mut settings = Vec::from_iter(self.year.map(|year| format!("settle.year={year}")));
        settings.extend(files.into_iter().filter_map(file));
        settings.extend(
            self.returns.iter().map(|(fund, earned)| format!("settle.returns.\"{fund}\"={earned}")),
        );
        settings.extend(self.next.iter().map(|setting| format!("settle.next.{setting}")));
        settings
            .extend((self.print || self.no_print).then(|| format!("settle.print={}", self.print)));
        Ok([settings, self.settings.clone()].concat())
    }

    pub fn execute(self, terminal: Terminal) -> Result<String> {
        let settlement = Settlement::load(Files::default(), &self.scenario, &self.settings()?)?;
        terminal.inputs(&settlement.gathered.inputs);
        terminal.notes(&settlement.gathered.notes);
        let Self { out, format, .. } = self;
        let options = RunOptions { out, format, language: terminal.lang, ..RunOptions::default() };
        let results = settlement.write(&options)?;
        let differences = settlement.differences_as_text(terminal.lang);
        Ok(format!("{}\n{differences}{}", results.headline, terminal.files(&results)))
    }
}
