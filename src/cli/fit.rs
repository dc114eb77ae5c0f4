//! `tontina fit`: Gompertz's law to a table, or with `--model`, a model to deaths and exposures.

use std::path::PathBuf;

use super::terminal::Terminal;
use super::values::{Advice, Parsed, age, one_of, whole};
use crate::error::{Result, refuse};
use crate::input::deaths::Who;
use crate::messages::msg;
use crate::mortality::fitted::{Family, Link};
use crate::scenario::table_from_flag;
use crate::study::RunOptions;
use crate::study::fit::FitStudy;

/// The ages that Gompertz's law is fitted over, unless others are given.
const GOMPERTZ_AGES: [u32; 2] = [65, 94];

/// `1961-2011`.
fn years(text: &str) -> Parsed<[u32; 2]> {
    let both = text
        .split_once(['-', '–', ':'])
        .and_then(|(first, last)| Some([first.trim().parse().ok()?, last.trim().parse().ok()?]));
    both.filter(|&[first, last]| 1500 <= first && first <= last && last <= 2500)
        .ok_or_else(|| Advice(msg!("value-years")))
}

#[derive(clap::Args)]
pub struct FitCommand {
    #[arg(value_name = "TABLE|DATA")]
    table: String,
    #[arg(long, value_name = "lee-carter|cbd", value_parser = |text: &str| one_of(text, &Family::CHOICES))]
    model: Option<Family>,
    #[arg(long, value_name = "AGE", value_parser = age)]
    from: Option<u32>,
    #[arg(long, value_name = "AGE", value_parser = age)]
    to: Option<u32>,
    #[arg(long, value_parser = whole(1800..=2500), conflicts_with = "model")]
    year: Option<i32>,
    #[arg(long, value_name = "male|female|total", value_parser = |text: &str| one_of(text, &Who::CHOICES))]
    sex: Option<Who>,
    #[arg(long, value_name = "FILE", requires = "model")]
    exposures: Option<String>,
    #[arg(long, value_name = "FIRST-LAST", value_parser = years, requires = "model")]
    years: Option<[u32; 2]>,
    #[arg(long, value_name = "log|logit", value_parser = |text: &str| one_of(text, &Link::CHOICES), requires = "model")]
    link: Option<Link>,
    #[arg(long, value_name = "N", value_parser = whole(0..=1000_u32), requires = "model")]
    clip: Option<u32>,
    #[arg(long, value_name = "DIR", requires = "model")]
    out: Option<PathBuf>,
    #[arg(long, requires = "model")]
    json: bool,
}

impl FitCommand {
    fn gompertz(self, terminal: Terminal) -> Result<String> {
        let sex = match self.sex {
            Some(Who::Total) => return refuse(msg!("fit-total-needs-model")),
            Some(Who::One(sex)) => Some(sex),
            None => None,
        };
        let (table, gathered) = table_from_flag("table", &self.table, sex, self.year)
            .or_else(|error| refuse(error.message.above(msg!("fit-deaths-need-model"))))?;
        terminal.inputs(&gathered.inputs);
        terminal.notes(&gathered.notes);
        let ages = self.from.unwrap_or(GOMPERTZ_AGES[0])..=self.to.unwrap_or(GOMPERTZ_AGES[1]);
        let law = table.fit_gompertz(ages, self.year.unwrap_or(table.base_year))?;
        Ok(format!(
            "{{ law = \"gompertz\", modal = {:.6}, dispersion = {:.6} }}\n",
            law.modal, law.dispersion
        ))
    }

    /// The flags that were given, as a fit's keys.
    fn keys(&self) -> Vec<(&'static str, String)> {
        let keys = [
            ("data", Some(self.table.clone())),
            ("exposures", self.exposures.clone()),
            ("sex", self.sex.map(|who| who.name().into())),
            ("model", self.model.map(|family| family.name().into())),
            ("link", self.link.map(|link| link.name().into())),
            ("from", self.from.map(|age| age.to_string())),
            ("to", self.to.map(|age| age.to_string())),
            ("period", self.years.map(|years| format!("{years:?}"))),
            ("clip", self.clip.map(|cohorts| cohorts.to_string())),
        ];
        keys.into_iter().filter_map(|(key, value)| Some((key, value?))).collect()
    }

    pub fn execute(self, terminal: Terminal) -> Result<String> {
        if self.model.is_none() {
            return self.gompertz(terminal);
        }
        let study = FitStudy::new(&self.keys())?;
        terminal.inputs(&study.gathered.inputs);
        terminal.notes(&study.gathered.notes);
        let options = RunOptions { language: terminal.lang, ..RunOptions::default() };
        let results = self.out.map(|out| study.write(&out, &options)).transpose()?;
        if self.json {
            return Ok(format!("{:#}\n", study.to_json()));
        }
        let files = results.map(|results| format!("\n{}", terminal.files(&results)));
        Ok(study.to_text(terminal.lang) + &files.unwrap_or_default())
    }
}
