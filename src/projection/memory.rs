//! About how much memory a pool's runs take. It follows the households that exist, and their classes.

use hashbrown::HashSet;

use super::grouping::Engine;
use super::ledger::Ledger;
use super::run::TARIFFS_KEPT;
use crate::contract::State;
use crate::population::{Cohorts, Design, Enrolment, Household, Listed, Person};
use crate::pricing::Prices;

/// About how many years a household stays, and how many a class is in force.
const HOUSEHOLD_YEARS: f64 = 25.0;
const CLASS_YEARS: f64 = 35.0;

/// What a class and its tariff take in the catalogue's lists and maps.
const BYTES_PER_CLASS: f64 = 400.0;

/// How many households a run draws in all.
fn drawn(design: &Design, size: usize) -> f64 {
    let founders = design.roster.joining(0).len() as f64;
    let replaced = match design.enrolment {
        Enrolment::Constant => size as f64 * design.years as f64 / HOUSEHOLD_YEARS,
        Enrolment::Yearly(_) | Enrolment::Closed => 0.0,
    };
    design.most_households(size) + replaced - founders
}

/// How many classes drawn entrants could ever be in. Those born in one year share theirs, unless the
/// terms count from entry.
fn drawable_classes(design: &Design) -> f64 {
    let spouses = |&(profile, _): &(_, f64)| design.entrants.spouses(profile).count();
    let kinds = design.profiles().iter().map(spouses).sum::<usize>() as f64;
    let ages = design.entrants.ages.iter().map(|ages| ages.clone().count()).max().unwrap_or(1);
    let by_entry = design.tontines().any(|contract| contract.counts_from_entry())
        || design.products.iter().any(|product| product.switch_age().is_some());
    let years = design.years as f64;
    let products = if design.take_up.is_some() { design.contracts().count() } else { 1 };
    kinds * products as f64 * if by_entry { years } else { 1.0 + years / ages as f64 }
}

/// How many classes the roster's households could ever be in. A couple has one for each state.
fn listed_classes(design: &Design) -> f64 {
    let kind = |member: &Listed| (member.household(), member.product);
    let kinds = HashSet::<_>::from_iter(design.roster.members.iter().map(kind));
    let states =
        |(household, _): &(Household, u8)| State::open_to(household.spouse().is_some()).len();
    kinds.iter().map(states).sum::<usize>() as f64
}

/// In bytes, for a pool of this `size` on so many `threads`.
pub fn memory(
    design: &Design,
    size: usize,
    followed: &[Person],
    engine: Engine,
    threads: usize,
) -> f64 {
    let legs =
        design.products.iter().map(|product| product.contracts().count()).max().unwrap_or(1) as f64;
    let legs = legs * (1.0 + f64::from(design.has_two_pensions()));
    let (drawn, listed) = (drawn(design, size), design.roster.members.len() as f64);
    let drawable = if design.draws_members() { drawable_classes(design) } else { 0.0 };
    // A run's own classes stand beside those kept from earlier runs, and the infinite pool's.
    let model_entrants = design.model_entrants(design.years - 1).len() * design.years;
    let in_cache = 2.0 * legs * drawn + (TARIFFS_KEPT + model_entrants) as f64;
    let kinds = (0..design.years).map(|t| design.generations_kinds(t).len()).sum::<usize>();
    let drawable = drawable + legs * (kinds * design.products.len()) as f64;
    let classes = drawable.min(in_cache) + legs * listed_classes(design);

    let in_force = legs * design.most_households(size).min(drawn + listed);
    let points = if engine == Engine::Ledger { classes.min(in_force) } else { in_force };
    let book = points * Ledger::BYTES_PER_POINT as f64
        + legs * (drawn + listed) * Ledger::BYTES_PER_HOLDER as f64;
    let priced_years = CLASS_YEARS.min(design.years as f64);
    let prices = classes * (BYTES_PER_CLASS + priced_years * Prices::BYTES_PER_YEAR as f64);
    // Each cohort has its q and its survival in every year.
    let cohorts = Cohorts::of(design, followed).count();
    let mortality = (2 * size_of::<f64>() * cohorts * design.years) as f64;
    // Lists grow by doubling, so they hold about half as much again.
    threads as f64 * (1.5 * (book + prices) + mortality)
}
