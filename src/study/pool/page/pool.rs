//! The charts of the pool itself.

use crate::report::words::year_axis;
use crate::report::{Chart, Section, Source};
use crate::table::Table;

/// Whether the measure of these `rows` ever moves, from year to year or from run to run.
fn varies(rows: &Table) -> bool {
    let values = ["p5", "mean", "p95"].map(|column| rows.numbers(column)).concat();
    let mut known = values.iter().filter(|value| !value.is_nan());
    known.next().is_some_and(|first| known.any(|value| (value - first).abs() > 1e-9 * first.abs()))
}

/// The mean number of households in each state.
fn households(source: &Source, years: &Table) -> Option<Chart> {
    let lang = source.lang;
    let [all, couples, widowed] =
        ["members", "couples", "widowed_spouses"].map(|name| years.filter("measure", name));
    if couples.is_empty() {
        return None;
    }
    let x = all.numbers("year");
    let [all, couples, widowed] = [all, couples, widowed].map(|rows| rows.numbers("mean"));
    let alone: Vec<f64> = (0..x.len()).map(|t| all[t] - couples[t] - widowed[t]).collect();
    let mut chart = Chart::new(
        lang.label("pool-households-title"),
        year_axis(lang),
        lang.label("pool-households"),
    )
    .neutral();
    chart.bars(lang.label("state-both"), &x, &couples);
    chart.bars(lang.label("state-member"), &x, &alone);
    chart.bars(lang.label("state-spouse"), &x, &widowed);
    Some(chart)
}

/// The pool's group gain and membership, with one band for each of `cases`.
pub fn section(source: &Source, cases: &[(String, Table)]) -> Option<Section> {
    let lang = source.lang;
    let charts = [
        ("group_gain", lang.label("pool-group-gain"), lang.label("pool-actual-expected-credits")),
        ("members", lang.label("pool-membership"), lang.label("page-members")),
    ];
    let mut section = Section::new(lang.label("pool-section"));
    for (measure, title, unit) in charts {
        let rows: Vec<Table> =
            cases.iter().map(|(_, years)| years.filter("measure", measure)).collect();
        if !rows.iter().any(varies) {
            continue;
        }
        let mut chart = Chart::new(title, year_axis(lang), unit);
        if cases.len() == 1 {
            chart = chart.neutral();
        }
        cases.iter().zip(&rows).for_each(|((name, _), rows)| chart.fan(name, rows, "year", lang));
        section = match measure {
            "members" => section.with(chart.reaching_zero()),
            _ => section.with(lang.label("pool-group-gain-caption")).with(chart),
        };
    }
    if let [(_, years)] = cases
        && let Some(chart) = households(source, years)
    {
        section = section.with(chart);
    }
    (!section.blocks.is_empty()).then_some(section)
}
