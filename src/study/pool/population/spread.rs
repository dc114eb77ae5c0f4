//! The `poverty_curve` and `gains` tables, which have the key years in which anyone is old.

use super::censuses::{ByRun, Censuses};
use crate::experience::census::{CURVE, Figure, Gain, Measure, Slice, World};
use crate::stats::{Sampled, moments};
use crate::store::saved::Plan;
use crate::table::Table;

fn year(plan: &Plan, t: usize) -> i32 {
    plan.valuation.start_year + t as i32
}

pub fn poverty_curve(plan: &Plan, censuses: &Censuses) -> Table {
    let mut table = Table::default();
    for &t in plan.reading.key_years.iter().filter(|_| plan.reading.poverty_line > 0.0) {
        let old = censuses.total(World::AsOffered, None, Measure::Old, t);
        for line in CURVE.filter(|_| moments(&old).0 > 0.0) {
            let share =
                |world| ByRun::Share(censuses.column(Figure::Under(world, line), t), old.clone());
            let (own, share_of_line) = (share(World::AsOffered), f64::from(line) / 20.0);
            let row = table
                .row()
                .int("year", year(plan, t))
                .number("line", share_of_line * plan.reading.poverty_line)
                .number("share_of_line", share_of_line)
                .estimate("mean", own.sampled().estimate());
            if censuses.layout.is_compared {
                own.against(&share(World::WithoutTontines), row);
            }
        }
    }
    table
}

pub fn gains(plan: &Plan, censuses: &Censuses) -> Table {
    let mut table = Table::default();
    for &t in plan.reading.key_years.iter().filter(|_| censuses.layout.is_compared) {
        for slice in Slice::all() {
            let [people, income, change, better, worse] =
                Gain::ALL.map(|(gain, _)| censuses.column(Figure::Gain(slice, gain), t));
            let ((by, category), count) = (slice.names(), moments(&people).0);
            if count == 0.0 {
                continue;
            }
            let each = |sums: &[f64]| Sampled::ratio(sums, &people).estimate();
            // Those who would have no income have no relative change.
            let scale = if moments(&income).0 > 0.0 { 1.0 } else { f64::NAN };
            let relative_change = Sampled::ratio(&change, &income).times(scale);
            table
                .row()
                .int("year", year(plan, t))
                .text("by", by)
                .text("category", category)
                .number("people", count)
                .estimate("income", each(&income))
                .estimate("income_change", each(&change))
                .estimate("relative_change", relative_change.estimate())
                .estimate("better_off", each(&better))
                .estimate("worse_off", each(&worse));
        }
    }
    table
}
