//! The scenario's figures at one setting, on the draws that all settings share.

use std::collections::BTreeMap;

use rayon::prelude::*;
use serde_json::Value as Json;

use super::Loader;
use crate::describe;
use crate::error::{Result, refuse};
use crate::experience::Experience;
use crate::measures::retiree::{Detail, LifetimeMeasure, follow};
use crate::messages::msg;
use crate::projection::retiree::{Retiree, RetireeCase, Valuation};
use crate::stats::Sampled;
use crate::study::difference::Figures;
use crate::study::pool::{Effect, PoolStudy, effects, retiree_tables};
use crate::study::{RunOptions, Scenario, Study};
use crate::table::Table;

pub fn pool_of(scenario: &Scenario) -> &PoolStudy {
    match &scenario.study {
        Study::Pool(study) => study,
        Study::Whole(_) => unreachable!("no range may change the study"),
    }
}

/// How to load any case of an analysis.
#[derive(Clone, Copy)]
pub struct Cases<'a> {
    pub load: Loader<'a>,
    pub retiree: Option<usize>,
}

impl Cases<'_> {
    /// The scenario with these `settings`, following just the retirees who are asked about.
    pub fn load(self, settings: &[String]) -> Result<Scenario> {
        let mut scenario = (self.load)(settings)?;
        if let Study::Pool(study) = &mut scenario.study {
            let Valuation { retirees, yardstick, .. } = &mut study.valuation;
            // No ranking uses the infinite pool or the audit.
            (yardstick.runs, study.audited) = (0, 0);
            let count = retirees.len();
            retirees.retain(|own| self.retiree.is_none_or(|number| own.number == number));
            if retirees.is_empty() {
                return refuse(msg!("size-no-such-retiree", retiree = self.retiree, count));
            }
        }
        Ok(scenario)
    }
}

pub struct Trial {
    pub scenario: Json,
    pub runs: usize,
    /// By retiree: those of its tables that are about whole lives.
    tables: Vec<BTreeMap<&'static str, Table>>,
    /// By retiree and strategy.
    lifetimes: Vec<Vec<BTreeMap<LifetimeMeasure, Sampled>>>,
    /// Empty unless the population is counted with and without tontines.
    pub effects: Vec<Effect>,
}

impl Trial {
    fn new(scenario: &Scenario, experience: &Experience) -> Self {
        let study = pool_of(scenario);
        let valuation = &study.priced_valuation();
        let of_retiree = |retiree: &Retiree| {
            let outcomes =
                follow(RetireeCase { valuation, retiree }, experience, Detail::WholeLife);
            let all = retiree_tables::of(valuation, retiree, &outcomes);
            let mut tables = BTreeMap::from_iter(retiree_tables::NAMES.into_iter().zip(all));
            tables.retain(|name, _| ["scorecard", "ranking", "batches", "insurer"].contains(name));
            (tables, Vec::from_iter(outcomes.into_iter().map(|outcome| outcome.lifetime)))
        };
        let (tables, lifetimes) = valuation.retirees.par_iter().map(of_retiree).unzip();
        let scenario = scenario.gathered.resolved.clone();
        let effects = effects(&study.design, experience);
        Self { scenario, runs: study.runs, tables, lifetimes, effects }
    }

    /// Simulates at most the first `runs` of a scenario's pool, and follows its retirees.
    fn of_first(runs: usize, mut scenario: Scenario, options: &RunOptions) -> Result<Self> {
        if let Study::Pool(study) = &mut scenario.study {
            study.runs = study.runs.min(runs);
            scenario.gathered.resolved["runs"] = study.runs.into();
        }
        Ok(Self::new(&scenario, &simulate(pool_of(&scenario), options)?))
    }

    /// A table about its retirees, as a run would write it.
    pub fn table(&self, name: &str) -> Table {
        Table::stacked(self.tables.iter().filter_map(|own| own.get(name)).cloned())
    }

    /// As a comparison would read them.
    pub fn figures(&self) -> Result<Figures<'_>> {
        Figures::read(&self.scenario, &|name| Ok(self.table(name)))
    }

    /// The `retiree` and the `strategy` are by their places.
    pub fn figure(&self, retiree: usize, strategy: usize, measure: LifetimeMeasure) -> Sampled {
        self.lifetimes[retiree][strategy].get(&measure).cloned().unwrap_or(Sampled::UNKNOWN)
    }

    /// What offering a tontine changes here, in the year and the measure of another trial's effect.
    pub fn effect(&self, other: &Effect) -> Sampled {
        other.among(&self.effects).cloned().unwrap_or(Sampled::UNKNOWN)
    }
}

/// The scenario as it stands, against which every other setting is tried.
pub struct Baseline<'a> {
    pub cases: Cases<'a>,
    pub options: &'a RunOptions,
    pub study: PoolStudy,
    pub experience: Experience,
    pub trial: Trial,
    /// Its first runs alone, where cases that need a pool of their own get no more than those.
    shortened: Option<Trial>,
}

fn simulate(study: &PoolStudy, options: &RunOptions) -> Result<Experience> {
    study.experience(&study.lives, 0, options.engine, &options.silent_monitor())
}

impl<'a> Baseline<'a> {
    pub fn new(cases: Cases<'a>, case_runs: usize, options: &'a RunOptions) -> Result<Self> {
        let scenario = cases.load(&[])?;
        let study = pool_of(&scenario).clone();
        let experience = simulate(&study, options)?;
        let trial = Trial::new(&scenario, &experience);
        let shorten = || Trial::of_first(case_runs, scenario, options);
        let shortened = (case_runs < study.runs).then(shorten).transpose()?;
        Ok(Self { cases, options, study, experience, trial, shortened })
    }

    /// The baseline on just the runs that a `trial` has.
    pub fn paired_with(&self, trial: &Trial) -> &Trial {
        self.shortened.as_ref().filter(|own| own.runs == trial.runs).unwrap_or(&self.trial)
    }

    /// A `figure` of a `trial` as all the runs would give it: the baseline's, plus what the trial
    /// changes on the runs that it has. Most of those runs' luck cancels in that change.
    pub fn on_all_runs(&self, trial: &Trial, figure: impl Fn(&Trial) -> Sampled) -> Sampled {
        let own = figure(trial);
        // A sure figure, such as the gap between two strategies that have become one, has no luck.
        if own.estimate().se == 0.0 {
            return own;
        }
        let luck = figure(self.paired_with(trial)).less(&figure(&self.trial));
        if luck.mean.is_nan() { own } else { own.plus(-1.0, &luck) }
    }

    /// Runs a scenario's pool, and follows its retirees.
    pub fn run(&self, scenario: Scenario) -> Result<Trial> {
        let runs = self.shortened.as_ref().unwrap_or(&self.trial).runs;
        Trial::of_first(runs, scenario, self.options)
    }

    /// The same for a `scenario` that differs in one `key`. Where no member of the pool is touched
    /// by that key, the baseline's runs are the scenario's own, and need not be made again.
    pub fn vary(&self, key: &str, scenario: Scenario) -> Result<Trial> {
        self.options.silent_monitor().check()?;
        let PoolStudy { design, lives, .. } = pool_of(&scenario);
        let has_same_members = design.census.is_none()
            && design.products == self.study.design.products
            && *lives == self.study.lives;
        let is_priced_on_market = design.contracts().any(|contract| contract.rate.is_random());
        let path = describe::path(key);
        match Vec::from_iter(path.iter().map(String::as_str))[..] {
            ["scorecard", ..] => Ok(Trial::new(&scenario, &self.experience)),
            ["strategies" | "state_pension" | "social_insurance" | "retirees", ..]
            | ["households", "equivalence_scale"]
                if has_same_members =>
            {
                Ok(Trial::new(&scenario, &self.experience))
            }
            ["market", "annuity_rate", ..] if has_same_members && !is_priced_on_market => {
                let mut experience = self.experience.clone();
                experience.blocks.iter_mut().for_each(|block| {
                    let seed = (design.seed, design.sampling);
                    block.redraw_annuity_rates(design.years, &design.market, seed)
                });
                Ok(Trial::new(&scenario, &experience))
            }
            _ => self.run(scenario),
        }
    }
}
