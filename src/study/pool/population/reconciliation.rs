//! The `reconciliation` table: our figures beside the official ones.

use super::censuses::Censuses;
use crate::experience::census::World;
use crate::store::saved::Plan;
use crate::table::Table;

/// The real country has no tontine, so ours are of the world without one where the study has that.
/// A target has a row if the study has its year and its measure.
pub fn table(plan: &Plan, censuses: &Censuses) -> Table {
    let world = if censuses.layout.is_compared { World::WithoutTontines } else { World::AsOffered };
    let mut table = Table::default();
    for target in &plan.reading.targets {
        let t = usize::try_from(target.year - plan.valuation.start_year).ok();
        let measures =
            t.filter(|&t| t < plan.shape.years).map(|t| censuses.measures(world, None, t));
        let Some((_, by_run)) = measures.into_iter().flatten().find(|own| own.0 == target.measure)
        else {
            continue;
        };
        let ours = by_run.sampled();
        table
            .row()
            .int("year", target.year)
            .text("measure", &target.measure)
            .estimate("mean", ours.estimate())
            .number("official", target.official)
            .estimate(
                "relative_gap",
                ours.through(ours.mean / target.official - 1.0, 1.0 / target.official).estimate(),
            )
            .flag("calibrated", target.is_calibrated)
            .text("source", &target.source);
    }
    table
}
