//! The smallest pool in which a retiree's payout is stable enough.

mod ladder;
mod question;
mod sensitivity;
mod trial;

pub use question::Target;

use std::collections::BTreeMap;

use self::ladder::{STRIDE, ladder};
use self::question::SizeQuestion;
use self::trial::Trials;
use super::kind::{Tables, write_tables};
use super::kinds::Study;
use super::load::Scenario;
use super::options::RunOptions;
use super::pool::PoolStudy;
use super::produce::produce;
use super::run;
use crate::error::{Result, refuse};
use crate::messages::msg;
use crate::stats::Estimate;
use crate::store::{Manifest, Results, Sink};
use crate::table::Table;

/// What a scenario needs for a search.
pub const SETTINGS: [&str; 3] =
    ["yardstick.enabled=true", "yardstick.runs=all", "fairness.enabled=false"];
pub const USUAL_MAX_SIZE: u32 = 100_000;

struct Search<'a> {
    trials: Trials<'a>,
    question: SizeQuestion<'a>,
    /// The stability found at each rung tried.
    curve: BTreeMap<usize, Estimate>,
    /// What the runs are worth once weighted by survival, which is the same at every size.
    effective_runs: f64,
}

impl Search<'_> {
    fn stability(&mut self, rung: usize) -> Result<Estimate> {
        if !self.curve.contains_key(&rung) {
            let found = &self.trials.at(rung, &[self.question])?[0];
            if found.effective_runs == 0.0 {
                return refuse(msg!(
                    "size-age-not-reached",
                    to_age = self.question.yardstick.to_age
                ));
            }
            self.effective_runs = found.effective_runs;
            self.curve.insert(rung, found.share.estimate());
        }
        Ok(self.curve[&rung])
    }

    /// The first rung that is `enough`: climbs in strides, then halves the last stride.
    fn first(&mut self, enough: impl Fn(Estimate) -> bool) -> Result<Option<usize>> {
        let top = self.trials.sizes.len() - 1;
        let mut below = None;
        let mut rung = 0;
        while !enough(self.stability(rung)?) {
            if rung == top {
                return Ok(None);
            }
            below = Some(rung);
            rung = top.min(rung + STRIDE);
        }
        while let Some(middle) =
            below.map(|below| usize::midpoint(below, rung)).filter(|&middle| Some(middle) != below)
        {
            if enough(self.stability(middle)?) { rung = middle } else { below = Some(middle) }
        }
        Ok(Some(rung))
    }

    fn tables(mut self, target: &Target) -> Result<Tables> {
        let wanted = self.question.probability;
        let found = self.first(|found| found.mean >= wanted)?;
        let runs = self.effective_runs;
        // Below `low` a pool is shown to fall short, and from `high` it is shown to be enough.
        let low = self.first(|found| found.interval_of_chance(runs).1 >= wanted)?;
        let always = Estimate { mean: 1.0, se: 0.0 };
        let high = if found.is_some() && always.interval_of_chance(runs).0 >= wanted {
            self.first(|found| found.interval_of_chance(runs).0 >= wanted)?
        } else {
            None
        };

        let sizes = &self.trials.sizes;
        let known = |rung: Option<usize>| rung.map_or(f64::NAN, |rung| sizes[rung] as f64);
        let is_yearly = self.trials.study.design.enrolment.yearly_entrants().is_some();
        let mut answer = Table::default();
        self.question.row(self.trials.study, &mut answer, |row| {
            row.number("size", known(found))
                .number("size_low", known(low))
                .number("size_high", known(high))
                .int("max_size", target.max_size)
                .flag("counts_yearly_entrants", is_yearly)
        });
        let mut curve = Table::default();
        for (&rung, &stability) in &self.curve {
            let (low, high) = stability.interval_of_chance(runs);
            let row = curve.row().int("size", sizes[rung]).estimate("stability", stability);
            row.number("low", low).number("high", high);
        }
        let start = found.unwrap_or(sizes.len() - 1);
        let mut tables = vec![("size", answer), ("curve", curve)];
        if target.with_sensitivity {
            tables
                .push(("sensitivity", sensitivity::table(&mut self.trials, self.question, start)?));
        }
        Ok(tables)
    }
}

fn pool_of(scenario: &Scenario) -> Result<&PoolStudy> {
    match &scenario.study {
        Study::Pool(study) => Ok(study),
        Study::Whole(_) => refuse(msg!("size-needs-a-pool")),
    }
}

/// Refuses what a search would refuse, without simulating.
pub fn check(scenario: &Scenario, target: &Target) -> Result<()> {
    SizeQuestion::new(pool_of(scenario)?, target).map(drop)
}

pub fn search(scenario: &Scenario, target: &Target, options: &RunOptions) -> Result<Results> {
    let study = pool_of(scenario)?;
    let question = SizeQuestion::new(study, target)?;
    let manifest = Manifest { study: "size".into(), ..run::manifest(scenario, options)? };
    options.on_threads(|| {
        study.at_size(target.max_size).check_memory(options)?;
        produce(&options.folder(scenario.name(), "-size"), None, manifest, options, |folder| {
            let sizes = ladder(target.max_size);
            let trials = Trials {
                study,
                lives: study.lives.clone(),
                yardstick: None,
                sizes,
                engine: options.engine,
                monitor: options.monitor(),
            };
            let search =
                Search { trials, question, curve: BTreeMap::new(), effective_runs: f64::NAN };
            write_tables(Sink::Folder(folder.path(), options.format), &search.tables(target)?)
        })
    })
}
