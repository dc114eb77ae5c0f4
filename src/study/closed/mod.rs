//! What the closed pools share: cohorts, their mortality and their deaths. It is no study itself.

pub mod keys;

use serde_json::Value as Json;

use crate::messages::{Language, say};
use crate::mortality::shock::{Shock, Shocks};
use crate::mortality::{Basis, LifeTable, Sex};
use crate::random::{Purpose, Stream, deaths, stream};
use crate::report::caveats::left_out;
use crate::sampling::RunSeed;
use crate::scenario::Frame;

/// Members who are alike in sex, age and stake.
#[derive(Clone, Debug)]
pub struct Cohort {
    pub name: String,
    pub sex: Sex,
    pub age: u32,
    pub members: u64,
    pub stake: f64,
}

/// A closed pool's members and their mortality.
#[derive(Debug)]
pub struct Closed {
    pub frame: Frame,
    pub cohorts: Vec<Cohort>,
    pub basis: Basis,
}

impl Closed {
    pub fn pricing_table(&self, cohort: &Cohort) -> &LifeTable {
        &self.basis.pricing[cohort.sex as usize]
    }

    /// Pricing q in each year of the study.
    pub fn pricing_rates(&self, cohort: &Cohort) -> Vec<f64> {
        let Frame { start_year, years, .. } = self.frame;
        let unshocked = Shocks::default().certain(start_year, years);
        unshocked.cohort(self.pricing_table(cohort), 1.0, cohort.sex, cohort.age, start_year)
    }

    /// A function from a run to its true q by cohort and year, and its stream for drawing deaths.
    pub fn true_rates(&self) -> impl Fn(usize) -> (Vec<Vec<f64>>, Stream) + Sync {
        let Frame { start_year, years, seed, .. } = self.frame;
        let shocks = &self.basis.shocks;
        let under = move |shock: Shock| -> Vec<Vec<f64>> {
            let rates = |cohort: &Cohort| {
                let Basis { actual, longer_lives, .. } = &self.basis;
                let sex = cohort.sex as usize;
                shock.cohort(&actual[sex], longer_lives[sex], cohort.sex, cohort.age, start_year)
            };
            self.cohorts.iter().map(rates).collect()
        };
        let certain = shocks.is_certain().then(|| under(shocks.certain(start_year, years)));
        move |run| {
            let rates = certain.clone().unwrap_or_else(|| {
                under(shocks.draw(RunSeed::independent(seed, run), start_year, years))
            });
            (rates, stream(seed, run, Purpose::CohortDeaths))
        }
    }
}

/// How many of `members` are alive at the end of each year.
pub fn survivors(draws: &mut Stream, mut members: u64, rates: &[f64]) -> Vec<f64> {
    let year = |&q: &f64| {
        members -= deaths(draws, members, q);
        members as f64
    };
    rates.iter().map(year).collect()
}

/// Given deaths, by year and cohort. Each falls before its year's payment.
pub type Deaths = Vec<Vec<u64>>;

pub fn left_out(scenario: &Json, lang: Language) -> Vec<String> {
    let mut lines = vec![say!(lang, "left-out-fees-taxes-spouses")];
    lines.extend(left_out::mortality_risk(scenario, lang));
    lines
}
