//! The `public_finance` and `present_value` tables: the yearly flows as a finance ministry reads them.

use super::censuses::{ByRun, Censuses};
use crate::experience::census::{Measure, World};
use crate::experience::reading::Economy;
use crate::store::saved::Plan;
use crate::table::{Row, Table};

const FLOWS: [Measure; 4] =
    [Measure::StatePension, Measure::SocialInsurance, Measure::PensionsPaid, Measure::Bequests];

fn flows(censuses: &Censuses) -> Vec<Measure> {
    let known = censuses.layout.measures();
    FLOWS.into_iter().filter(|own| known.contains(own)).collect()
}

/// Adds a `measure`'s sum over some `years`, each with its weight, and the same as a share of GDP.
fn add_sum(
    row: Row,
    censuses: &Censuses,
    economy: Economy,
    measure: Measure,
    years: &[(usize, f64)],
) {
    let gdp: f64 = years
        .iter()
        .map(|&(t, weight)| weight * economy.gdp * libm::pow(1.0 + economy.growth, t as f64))
        .sum();
    let in_world = |world: World| {
        let mut sums = vec![0.0; censuses.experience.runs()];
        for &(t, weight) in years {
            sums.iter_mut()
                .zip(censuses.total(world, None, measure, t))
                .for_each(|(sum, own)| *sum += weight * own);
        }
        ByRun::Total(sums)
    };
    let own = in_world(World::AsOffered);
    let mean = own.sampled().estimate();
    let row = row.text("measure", measure.name()).estimate("mean", mean).number("gdp", gdp);
    let row = row.estimate("share_of_gdp", mean.times(1.0 / gdp));
    if censuses.layout.is_compared {
        let without = in_world(World::WithoutTontines);
        let change = own.sampled().minus(&without.sampled());
        own.against(&without, row).estimate("difference_of_gdp", change.times(1.0 / gdp));
    }
}

pub fn by_year(plan: &Plan, censuses: &Censuses) -> Table {
    let mut table = Table::default();
    let Some(economy) = plan.reading.economy else { return table };
    for (t, year) in (0..plan.shape.years).zip(plan.valuation.start_year..) {
        for measure in flows(censuses) {
            add_sum(table.row().int("year", year), censuses, economy, measure, &[(t, 1.0)]);
        }
    }
    table
}

/// Of all the study's years, in the first. A year's flow counts as paid when it opens.
pub fn present_values(plan: &Plan, censuses: &Censuses) -> Table {
    let mut table = Table::default();
    let Some(economy) = plan.reading.economy else { return table };
    let discount = |t: usize| (t, libm::pow(1.0 + economy.discount_rate, -(t as f64)));
    let years = Vec::from_iter((0..plan.shape.years).map(discount));
    let first = plan.valuation.start_year;
    for measure in flows(censuses) {
        let row =
            table.row().int("first_year", first).int("last_year", first + years.len() as i32 - 1);
        add_sum(row, censuses, economy, measure, &years);
    }
    table
}
