//! The charts of the pool itself.

use crate::messages::say;
use crate::report::words::year_axis;
use crate::report::{Chart, Section, Source};
use crate::table::Table;

/// Whether the measure of these `rows` ever moves, from year to year or from run to run.
fn varies(rows: &Table) -> bool {
    let values = ["p5", "mean", "p95"].map(|column| rows.numbers(column)).concat();
    let mut known = values.iter().filter(|value| !value.is_nan());
    known.next().is_some_and(|first| known.any(|value| (value - first).abs() > 1e-9 * first.abs()))
}

/// How many households each simulated one stands for, in the case that some `rows` are of.
fn represents(source: &Source, rows: &Table) -> f64 {
    let sweep = source.results.manifest.sweep.as_ref();
    let case =
        sweep.and_then(|sweep| sweep.cases.get((rows.optional("case") as usize).checked_sub(1)?));
    case.map_or(source.scenario, |case| &case.scenario)["pool"]["represents"]
        .as_f64()
        .unwrap_or(1.0)
}

/// Some `rows` of a count of the sample's households, as those that they stand for.
fn grossed_up(source: &Source, rows: Table) -> Table {
    let factors = vec![represents(source, &rows); rows.len()];
    rows.scaled(&["mean", "p5", "p25", "p50", "p75", "p95"], &factors)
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
    let [all, couples, widowed] =
        [all, couples, widowed].map(|rows| grossed_up(source, rows).numbers("mean"));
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
        let of_case = |(_, years): &(String, Table)| match years.filter("measure", measure) {
            rows if measure == "members" => grossed_up(source, rows),
            rows => rows,
        };
        let rows = Vec::from_iter(cases.iter().map(of_case));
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
    let is_sample = cases.iter().any(|(_, years)| represents(source, years) > 1.0);
    let note = is_sample.then(|| say!(lang, "pool-of-a-sample"));
    (!section.blocks.is_empty()).then(|| note.into_iter().fold(section, Section::with))
}
