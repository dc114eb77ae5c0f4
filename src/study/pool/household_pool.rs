//! Real couples in an open pool, against `tests/expected/household-pool.csv`. The test is here
//! because it needs the histories of more runs than could be written to files.

use std::collections::BTreeMap;

use rayon::prelude::*;
use serde::Deserialize;

use crate::Scenario;
use crate::contract::{Fate, State};
use crate::projection::{Engine, PointYear, Pool, Run};
use crate::study::kinds::Study;

/// A deviation is then good to about 1%, and its tolerance is 4%.
const RUNS: usize = 4_096;
const AT_ONCE: usize = 512;
const START: i32 = 2027;

#[derive(Debug, Deserialize)]
struct Expected {
    size: usize,
    bequest_share: f64,
    level_sd: f64,
    measure: String,
    year: i32,
    value: f64,
}

/// The count, sum and sum of squares of each figure, by year.
#[derive(Default)]
struct Moments(BTreeMap<&'static str, Vec<[f64; 3]>>);

impl Moments {
    fn of(&mut self, figure: &'static str) -> &mut Vec<[f64; 3]> {
        self.0.entry(figure).or_insert_with(|| vec![[0.0; 3]; 55])
    }

    fn add(&mut self, figure: &'static str, t: usize, value: f64) {
        add_to(&mut self.of(figure)[t], [1.0, value, value * value]);
    }

    fn add_run(&mut self, run: &mut Run) {
        for (t, year) in run.years.iter().enumerate() {
            self.add("group_gain", t, year.pot.group_gain);
            self.add("couples", t, year.heads.couples as f64 / year.heads.members as f64);
            self.add("widowed_spouses", t, year.heads.widowed as f64 / year.heads.members as f64);
        }
        run.replay(usize::MAX, |members, replay| {
            let founders =
                &members[..members.partition_point(|own| own.entrant.household.entry() == 0)];
            let read = |point: &PointYear, fate: Fate| {
                let pension = point.statements[fate.place()].entries.pension[point.lane];
                (pension, point.state == State::Spouse)
            };
            let mut first_pensions = vec![0.0; founders.len()];
            let take = |(owner, _): (usize, _),
                        t: usize,
                        units: f64,
                        &(pension, is_spouses): &(f64, bool)| {
                if t == 0 {
                    first_pensions[owner] = units * pension;
                }
                if t.is_multiple_of(10) {
                    let figure = if is_spouses { "spouse_pension" } else { "member_pension" };
                    self.add(figure, t, units * pension / first_pensions[owner]);
                }
            };
            replay.project(founders, Engine::Ledger, read, take);
        });
    }

    fn joined(mut self, other: Self) -> Self {
        for (figure, years) in other.0 {
            self.of(figure).iter_mut().zip(years).for_each(|(own, more)| add_to(own, more));
        }
        self
    }

    fn measure(&self, name: &str, year: i32) -> f64 {
        let figure = name.trim_end_matches("_mean").trim_end_matches("_sd");
        let [count, sum, squares] = self.0[figure][(year - START) as usize];
        let mean = sum / count;
        if name.ends_with("_sd") { (squares / count - mean * mean).sqrt() } else { mean }
    }
}

fn add_to(sums: &mut [f64; 3], more: [f64; 3]) {
    sums.iter_mut().zip(more).for_each(|(sum, more)| *sum += more);
}

fn simulate(Expected { size, bequest_share, level_sd, .. }: &Expected) -> Moments {
    let text = format!(
        "base = 'chile-2026'
        start_year = {START}
        mortality.spouse.female = 'B-M-2020'
        mortality.shock = {{ level_sd = {level_sd}, improvement_sd = 0 }}
        strategies.held = {{ type = 'tontine', bequest_share = {bequest_share} }}
        pool.size = {size}
        pool.entrants = {{ payout.held = 1, married = {{ male = 0.7, female = 0.5 }} }}"
    );
    let Study::Pool(study) = Scenario::from_toml(&text).unwrap().study else { unreachable!() };
    let pool = Pool::new(&study.design, *size, &[]);
    let part = |first: usize| {
        let mut sums = Moments::default();
        let mut run = Run::new(&pool, Engine::Ledger);
        for number in first * AT_ONCE..(first + 1) * AT_ONCE {
            run.simulate(number);
            sums.add_run(&mut run);
        }
        sums
    };
    (0..RUNS / AT_ONCE).into_par_iter().map(part).reduce(Moments::default, Moments::joined)
}

#[test]
fn a_pool_of_couples_agrees_with_an_independent_simulation() {
    let file = include_str!("../../../tests/expected/household-pool.csv");
    let rows: Vec<Expected> =
        csv::Reader::from_reader(file.as_bytes()).deserialize().map(Result::unwrap).collect();
    assert_eq!(rows.len(), 62);
    for case in rows.chunk_by(|a, b| a.size == b.size) {
        let sums = simulate(&case[0]);
        for row in case {
            let tolerance = match (row.measure.ends_with("_sd"), row.year) {
                (false, _) => 0.015,
                (true, 2067) => 0.08,
                (true, _) => 0.04,
            };
            let found = sums.measure(&row.measure, row.year);
            assert!((found / row.value - 1.0).abs() <= tolerance, "{row:?}: {found}");
        }
    }
}
