//! The smallest pool in which a retiree's payout is stable enough.

use std::collections::BTreeMap;

use super::kind::{Tables, write_tables};
use super::kinds::Study;
use super::load::Scenario;
use super::monitor::Monitor;
use super::options::RunOptions;
use super::pool::PoolStudy;
use super::pool::retiree_tables::Subject;
use super::produce::produce;
use super::run;
use crate::error::{Result, refuse};
use crate::machine;
use crate::messages::{debug, msg};
use crate::pool::Engine;
use crate::retiree::{self, Valuation, Yardstick, first_pooled_age, solved_legs};
use crate::stats::{Estimate, wilson};
use crate::store::{Manifest, Results, Sink};
use crate::table::Table;

/// Rungs of the ladder of sizes for each factor of ten: steps of about 5%.
const RUNGS_PER_DECADE: f64 = 48.0;

pub struct Target {
    pub probability: f64,
    /// Counted from 1.
    pub retiree: usize,
    pub strategy: Option<String>,
    pub max_size: usize,
}

/// The sizes worth telling apart, to two significant figures.
fn ladder(largest: usize) -> Vec<usize> {
    let rung = |step: u32| {
        let size = libm::pow(10.0, f64::from(step) / RUNGS_PER_DECADE).round() as usize;
        let unit = 10_usize.pow(size.ilog10().saturating_sub(1));
        (size + unit / 2) / unit * unit
    };
    let mut sizes: Vec<usize> =
        (0..).map(rung).take_while(|&size| size < largest).chain([largest]).collect();
    sizes.dedup();
    sizes
}

/// The study's valuation, cut down to the retiree and strategy asked about.
fn narrow(study: &PoolStudy, target: &Target) -> Result<Valuation> {
    let Valuation { retirees, strategies, yardstick, .. } = &study.valuation;
    let Some(retiree) = retirees.get(target.retiree - 1) else {
        return refuse(msg!(
            "size-no-such-retiree",
            retiree = target.retiree,
            count = retirees.len()
        ));
    };
    let pooled = || strategies.iter().filter(|strategy| strategy.has_tontine());
    let Some(strategy) =
        pooled().find(|s| target.strategy.as_ref().is_none_or(|name| *name == s.name))
    else {
        let names: Vec<&String> = pooled().map(|strategy| &strategy.name).collect();
        return refuse(msg!("size-needs-a-tontine", names = debug(&names)));
    };
    let last_age = retiree.age as usize + study.design.years.min(retiree.pricing_rates.len()) - 1;
    if !(retiree.age as usize + 1..=last_age).contains(&(yardstick.to_age as usize)) {
        return refuse(msg!(
            "size-age-not-followed",
            to_age = yardstick.to_age,
            age = retiree.age + 1,
            last_age
        ));
    }
    let first_pooled = first_pooled_age(&solved_legs(strategy, &study.valuation, retiree), retiree);
    if first_pooled.is_none_or(|age| age > yardstick.to_age) {
        let first = first_pooled.map(|age| msg!("size-first-pooled-age", age));
        return refuse(msg!(
            "size-nothing-pooled",
            to_age = yardstick.to_age,
            name = strategy.name,
            first
        ));
    }
    if !study.design.sharing.is_linear() {
        return refuse(msg!("run-no-yardstick", rule = study.design.sharing.name));
    }
    if study.design.has_roster() {
        return refuse(msg!("size-fixed-by-roster"));
    }
    let yardstick = Yardstick { runs: study.runs, ..*yardstick };
    Ok(Valuation {
        retirees: vec![retiree.clone()],
        strategies: vec![strategy.clone()],
        yardstick,
        ..study.valuation.clone()
    })
}

struct Search<'a> {
    study: &'a PoolStudy,
    valuation: &'a Valuation,
    sizes: Vec<usize>,
    engine: Option<Engine>,
    monitor: Monitor,
    /// The stability found at each rung tried.
    curve: BTreeMap<usize, Estimate>,
    /// What the runs are worth once weighted by survival, which is the same at every size.
    effective_runs: f64,
}

impl Search<'_> {
    fn stability(&mut self, rung: usize) -> Result<f64> {
        if !self.curve.contains_key(&rung) {
            self.monitor.part(msg!("count-members", count = self.sizes[rung]));
            let experience = self.study.experience(
                self.sizes[rung],
                self.study.runs,
                self.engine,
                &self.monitor,
            )?;
            let priced_scales = self.study.priced_scales(self.sizes[rung]);
            let valuation = Valuation { priced_scales, ..self.valuation.clone() };
            let retiree = &valuation.retirees[0];
            let outcome = &retiree::project(&valuation, retiree, &experience)[0];
            let to_age = valuation.yardstick.to_age;
            let at_that_age = outcome.years.get((to_age - retiree.age) as usize);
            let Some(variance) = at_that_age.and_then(|year| year.variance.as_ref()) else {
                return refuse(msg!("size-age-not-reached", to_age));
            };
            self.effective_runs = variance.effective_runs;
            self.curve.insert(rung, outcome.stability);
        }
        Ok(self.curve[&rung].mean)
    }

    /// The first size that is `enough`: climbs in strides, then halves the last stride.
    fn first(&mut self, enough: impl Fn(f64) -> bool) -> Result<Option<usize>> {
        let top = self.sizes.len() - 1;
        let mut below = None;
        let mut rung = 0;
        while !enough(self.stability(rung)?) {
            if rung == top {
                return Ok(None);
            }
            below = Some(rung);
            rung = top.min(rung + 16);
        }
        while let Some(middle) =
            below.map(|below| usize::midpoint(below, rung)).filter(|&middle| Some(middle) != below)
        {
            if enough(self.stability(middle)?) { rung = middle } else { below = Some(middle) }
        }
        Ok(Some(self.sizes[rung]))
    }

    fn tables(mut self, target: &Target) -> Result<Tables> {
        let wanted = target.probability;
        let size = self.first(|found| found >= wanted)?;
        let runs = self.effective_runs;
        // Below `low` a pool is shown to fall short, and from `high` it is shown to be enough.
        let low = self.first(|found| wilson(found, runs).1 >= wanted)?;
        let high = if size.is_some() && wilson(1.0, runs).0 >= wanted {
            self.first(|found| wilson(found, runs).0 >= wanted)?
        } else {
            None
        };

        let Valuation { retirees, strategies, yardstick, .. } = self.valuation;
        let subject =
            Subject { valuation: self.valuation, retiree: &retirees[0], strategy: &strategies[0] };
        let known = |size: Option<usize>| size.map_or(f64::NAN, |size| size as f64);
        let mut answer = Table::default();
        subject.row(&mut answer, |row| {
            row.number("probability", wanted)
                .number("within", yardstick.within)
                .int("to_age", yardstick.to_age)
                .number("size", known(size))
                .number("size_low", known(low))
                .number("size_high", known(high))
                .int("max_size", target.max_size)
        });
        let mut curve = Table::default();
        for (&rung, &stability) in &self.curve {
            let (low, high) = wilson(stability.mean, runs);
            curve
                .row()
                .int("size", self.sizes[rung])
                .estimate("stability", stability)
                .number("low", low)
                .number("high", high);
        }
        Ok(vec![("size", answer), ("curve", curve)])
    }
}

pub fn search(scenario: &Scenario, target: &Target, options: &RunOptions) -> Result<Results> {
    let Study::Pool(study) = &scenario.study else {
        return refuse(msg!("size-needs-a-pool"));
    };
    let valuation = narrow(study, target)?;
    let manifest = Manifest { study: "size".into(), ..run::manifest(scenario, options)? };
    options.on_threads(|| {
        machine::fit_in_memory(study.memory(study.runs, target.max_size, options.engine))?;
        produce(&options.folder(scenario.name(), "-size"), None, manifest, options, |folder| {
            let monitor = options.monitor();
            let search = Search {
                study,
                valuation: &valuation,
                sizes: ladder(target.max_size),
                engine: options.engine,
                monitor,
                curve: BTreeMap::new(),
                effective_runs: f64::NAN,
            };
            write_tables(Sink::Folder(folder.path(), options.format), &search.tables(target)?)
        })
    })
}
