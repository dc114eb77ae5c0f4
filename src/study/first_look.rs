//! A rough answer in about a second, to show while the whole study runs.

use super::{Scenario, Study};
use crate::messages::{Message, msg};

const RUNS: usize = 128;
/// A run of a population costs far more than one of a pool.
const POPULATION_RUNS: usize = 4;

/// Members that are quickest to run. They matter to a retiree only through the pool's luck.
const PLAIN_MEMBERS: [&str; 2] =
    ["pool.entrants.married=0", "pool.entrants.payout={ immediate = 1 }"];

pub struct FirstLook {
    /// What to change in the scenario.
    pub settings: Vec<String>,
    /// How it falls short of the whole study.
    pub caveat: Message,
}

/// `None` for a study that is quick as it is. A search for the pool's size turns on who its members
/// are, so it differs from the whole study in its runs alone.
pub fn of(scenario: &Scenario, is_search: bool) -> Option<FirstLook> {
    let Study::Pool(study) = &scenario.study else { return None };
    let design = &study.design;
    let is_population =
        design.census.is_some() && (!design.has_roster() || !design.generations.all().is_empty());
    let runs = study.runs.min(if is_population { POPULATION_RUNS } else { RUNS });
    let is_simplified =
        !is_search && !is_population && !design.has_roster() && !design.has_plain_members();
    let mut settings = vec![
        format!("runs={runs}"),
        "fairness.enabled=false".into(),
        "yardstick.enabled=false".into(),
    ];
    if is_simplified {
        settings.extend(PLAIN_MEMBERS.map(String::from));
    }
    Some(FirstLook { settings, caveat: msg!("first-look", runs, is_simplified) })
}
