//! The work that answers a question: a first look, and then the whole study.

use std::path::PathBuf;

use rayon::prelude::*;

use super::folder::Folder;
use super::leftovers::FIRST_LOOK;
use super::{results, sensitivity};
use crate::error::{OnFile, Result};
use crate::messages::{Language, Message};
use crate::report;
use crate::store::Results;
use crate::store::disk::write_whole;
use crate::study::compare::compare;
use crate::study::size::{self, Target};
use crate::study::{self, RunOptions, Scenario, first_look};

/// Each holds its scenarios as text.
pub enum Task {
    Run { kind: &'static str, text: String },
    Size { text: String, target: Target },
    WhatIf { baseline: String, changed: String },
    Sensitivity { text: String },
    Settle { text: String },
}

pub struct RoughAnswer {
    /// In each language, since the reader may change it.
    pub html: Vec<String>,
    pub caveat: Message,
}

#[derive(PartialEq)]
enum Depth {
    FirstLook,
    Whole,
}

impl Task {
    /// The scenarios, each with what its result is called.
    fn scenarios(&self) -> Vec<(&'static str, &str)> {
        match self {
            Self::Run { kind, text } => vec![(kind, text)],
            Self::Size { text, .. } => vec![("size", text)],
            Self::Sensitivity { text } => vec![("sensitivity", text)],
            Self::Settle { text } => vec![("settle", text)],
            Self::WhatIf { baseline, changed } => {
                vec![("baseline", baseline), ("what-if", changed)]
            }
        }
    }

    fn load(
        &self,
        folder: &Folder,
        name: &str,
        text: &str,
        settings: &[String],
    ) -> Result<Scenario> {
        let mut settings = settings.to_vec();
        if let Self::Size { .. } = self {
            settings.extend(size::SETTINGS.map(String::from));
        }
        folder.load(name, text, &settings)
    }

    /// A first look leaves out what only the whole report and the members' lives need.
    fn run(
        &self,
        scenario: &Scenario,
        out: PathBuf,
        depth: Depth,
        options: &RunOptions,
    ) -> Result<Results> {
        let is_whole = depth == Depth::Whole;
        let histories = if is_whole { scenario.study.usual_histories() } else { 0 };
        let options = RunOptions { out: Some(out), histories, ..options.clone() };
        match self {
            Self::Size { target, .. } => size::search(
                scenario,
                &Target { with_sensitivity: is_whole, ..target.clone() },
                &options,
            ),
            _ => study::write(scenario, &options),
        }
    }

    /// A rough answer, which is not kept.
    pub fn first_look(&self, folder: &Folder, options: &RunOptions) -> Result<Option<RoughAnswer>> {
        // An analysis is about an answer that has been seen already, and a settlement has no rough form.
        if let Self::Sensitivity { .. } | Self::Settle { .. } = self {
            return Ok(None);
        }
        let scenarios = self.scenarios();
        let (name, text) = scenarios[0];
        let Some(look) =
            first_look::of(&self.load(folder, name, text, &[])?, matches!(self, Self::Size { .. }))
        else {
            return Ok(None);
        };
        let scratch =
            tempfile::TempDir::with_prefix_in(FIRST_LOOK, folder.path()).writing(folder.path())?;
        let run = |&(name, text): &(&str, &str)| {
            self.run(
                &self.load(folder, name, text, &look.settings)?,
                scratch.path().join(name),
                Depth::FirstLook,
                options,
            )
        };
        let mut results = scenarios.par_iter().map(run).collect::<Result<Vec<_>>>()?;
        if let [a, b] = &results[..] {
            let options =
                RunOptions { out: Some(scratch.path().join("comparison")), ..options.clone() };
            results = vec![compare(a.folder(), b.folder(), &options)?];
        }
        let html = |lang| {
            report::excerpt(&results::source(&results[0], lang), study::reporter(&results[0])?)
        };
        let html = Language::CHOICES.iter().map(|choice| html(choice.1)).collect::<Result<_>>()?;
        Ok(Some(RoughAnswer { html, caveat: look.caveat }))
    }

    /// Returns the name of the result that answers the question. `begin` hears of each part, and
    /// of how many there are.
    pub fn whole_study(
        &self,
        folder: &Folder,
        options: &RunOptions,
        begin: impl Fn(usize, usize),
    ) -> Result<String> {
        let scenarios = self.scenarios();
        let mut names = Vec::new();
        let mut work = || {
            for (part, &(kind, text)) in scenarios.iter().enumerate() {
                begin(part + 1, scenarios.len());
                names.push(folder.new_result(kind, |name, out| {
                    if let Self::Sensitivity { .. } = self {
                        let text = sensitivity::written_out(folder, text, options)?;
                        write_whole(&folder.scenario_file(name)?, &[&text])?;
                        let options = RunOptions { out: Some(out), ..options.clone() };
                        return sensitivity::run(folder, name, &text, &options);
                    }
                    write_whole(&folder.scenario_file(name)?, &[text])?;
                    if let Self::Settle { .. } = self {
                        let options = RunOptions { out: Some(out), ..options.clone() };
                        return folder.settlement(name, text)?.write(&options);
                    }
                    let scenario = self.load(folder, name, text, &[])?;
                    self.run(&scenario, out, Depth::Whole, options)
                })?);
            }
            match &names[..] {
                [baseline, changed] => folder.compare([baseline, changed], options.language),
                _ => Ok(names[0].clone()),
            }
        };
        // A baseline alone answers nothing that was asked.
        work().inspect_err(|_| names.iter().for_each(|name| drop(folder.delete(name))))
    }
}
