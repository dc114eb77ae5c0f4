//! Real members under group self-annuitization, against `tests/expected/stable-years.csv`. The test
//! is here because it needs the histories of more runs than could be written to files.

use rayon::prelude::*;
use serde::Deserialize;

use crate::Scenario;
use crate::mortality::LifeTable;
use crate::population::Profile;
use crate::projection::{Engine, Pool, Run};
use crate::study::kinds::Study;

const RUNS: usize = 100_000;

/// Two closed cohorts. `benefit_ratio` is the second's first income over the first's.
#[derive(Debug, Deserialize)]
struct PublishedCase {
    n1: usize,
    age1: u32,
    n2: usize,
    age2: u32,
    benefit_ratio: f64,
    published_stable_years: f64,
}

fn scenario(case: &PublishedCase) -> Scenario {
    let rate = libm::expm1(0.02);
    let factor = |age: u32| LifeTable::gompertz(85.0, 10.0).unwrap().annuity_due(age, 2021, rate);
    let member = |age: u32, income: f64| format!("male,{age},{}\n", 100.0 * income * factor(age));
    let roster = member(case.age1, 1.0).repeat(case.n1)
        + &member(case.age2, case.benefit_ratio).repeat(case.n2);
    let roster: String =
        roster.lines().enumerate().map(|(id, row)| format!("{id},{row}\n")).collect();
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("roster.csv"), format!("id,sex,age,balance\n{roster}"))
        .unwrap();
    let years = case.published_stable_years as usize + 4;
    let text = format!(
        "years = {years}
        sampling = 'independent'
        mortality.table = {{ law = 'gompertz', modal = 85, dispersion = 10 }}
        market.funds.sure = {{ mean = {rate}, sd = 0 }}
        pool = {{ roster = 'roster.csv', enrolment = 'closed', sharing = 'group-self-annuitization' }}"
    );
    let path = folder.path().join("cohorts.toml");
    std::fs::write(&path, text).unwrap();
    Scenario::load(path.to_str().unwrap(), &[]).unwrap()
}

/// The first year in which the members of a profile are paid under 90% of their first income.
fn first_shortfall(run: &mut Run, profile: Profile) -> Option<usize> {
    // They are paid alike, so the one who lives longest stands for them all.
    let mut shortfall = None;
    run.replay(usize::MAX, |members, replay| {
        let founders = members.iter().filter(|own| own.entrant.household.profile() == profile);
        let longest = founders.max_by_key(|own| own.entrant.exits.last()).unwrap();
        let history = replay.histories(&[*longest], Engine::Ledger);
        let years = history.iter().next().unwrap().years;
        shortfall =
            years.iter().position(|year| year.entries.pension < 0.9 * years[0].entries.pension);
    });
    shortfall
}

fn stable_years(case: &PublishedCase) -> f64 {
    let Study::Pool(study) = scenario(case).study else { unreachable!() };
    let design = &study.design;
    let pool = Pool::new(design, design.size, &[]);
    let profile = design.roster.members[0].profile;
    let mut shortfalls = vec![0.0; design.years];
    let mut run = Run::new(&pool, Engine::Ledger);
    for number in 0..RUNS {
        run.simulate(number);
        if let Some(year) = first_shortfall(&mut run, profile) {
            shortfalls[year] += 1.0 / RUNS as f64;
        }
    }
    // The time at which 5% have fallen short, interpolated between years.
    let mut so_far = 0.0;
    for (year, share) in shortfalls.into_iter().enumerate() {
        if so_far + share > 0.05 {
            return year as f64 - 1.0 + (0.05 - so_far) / share;
        }
        so_far += share;
    }
    f64::INFINITY
}

#[test]
fn income_is_stable_for_the_published_years() {
    let file = include_str!("../../../tests/expected/stable-years.csv");
    let cases: Vec<PublishedCase> =
        csv::Reader::from_reader(file.as_bytes()).deserialize().map(Result::unwrap).collect();
    assert_eq!(cases.len(), 27);
    cases.par_iter().for_each(|case| {
        let found = stable_years(case);
        assert!((found - case.published_stable_years).abs() <= 0.3, "{case:?}: {found}");
    });
}
