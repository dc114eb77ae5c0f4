//! Couples, death benefits, money with units and the state pension.

mod commands;
mod expected;
pub mod followed;
pub mod members;
mod refusals;
mod reports;
mod rosters;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use tontina::{RunOptions, Scenario, Simulation};

pub fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 8,
        ..ProptestConfig::default()
    }
}

pub fn simulate(text: &str, histories: usize) -> Simulation {
    let scenario = Scenario::from_toml(text).unwrap_or_else(|error| panic!("{error}\n{text}"));
    let mut options = RunOptions::default();
    options.histories = histories;
    tontina::simulate(&scenario, &options).unwrap()
}

/// Chile's tables from 2027, with one fund and no shocks.
pub const CHILE: &str = "start_year = 2027
    mortality.male = 'CB-H-2020'
    mortality.female = 'RV-M-2020'
    mortality.spouse.female = 'B-M-2020'";

/// A tontine that a couple can hold.
pub fn tontine() -> impl Strategy<Value = String> {
    let kind = select(vec![
        "type = 'tontine'",
        "type = 'tontine'",
        "type = 'deferred-tontine', years = 4",
    ]);
    let on_death = prop_oneof![
        Just(String::new()),
        (1..25).prop_map(|years| format!(", guarantee_years = {years}")),
        (0.05..1.0).prop_map(|share| format!(", bequest_share = {share}")),
    ];
    let charges = select(vec!["", ", commission = 0.02", ", fee = 0.01"]);
    (kind, on_death, charges)
        .prop_map(|(kind, on_death, charges)| format!("{{ {kind}{on_death}{charges} }}"))
}

/// `payments`, and the survivor's share.
pub fn frame() -> impl Strategy<Value = String> {
    (select(vec!["yearly", "monthly"]), select(vec![0.6, 0.6, 0.3, 1.0])).prop_map(
        |(payments, share)| {
            format!("payments = '{payments}'\nhouseholds.survivor_share = {share}\n{CHILE}")
        },
    )
}
