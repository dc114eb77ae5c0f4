//! Differences between two results, as a report says them.

use super::brief::{MOST_ROWS, MOST_SENTENCES};
use super::sheet::ExportUnit;
use super::words::column_name;
use super::{Brief, Chart, Figure, Grid, Source, cells};
use crate::describe;
use crate::messages::say;
use crate::stats::{Estimate, LEAST_RUNS, t95};
use crate::table::Table;

/// The rows of a `difference` table whose two values are known, and not the same.
pub fn changed(rows: &Table) -> Table {
    let gaps = rows.numbers("difference");
    rows.take(&Vec::from_iter((0..gaps.len()).filter(|&row| gaps[row].abs() > 0.0)))
}

/// Those of the shorter side.
fn runs(source: &Source) -> f64 {
    let sides = source.results.manifest.sides.iter().flat_map(|sides| sides.iter());
    sides.filter_map(|side| side.scenario["runs"].as_f64()).fold(source.setting("/runs"), f64::min)
}

/// The warning that no difference is [clear](is_clear), however large, if that is so.
pub fn too_few_runs(source: &Source) -> Option<String> {
    (runs(source) < LEAST_RUNS)
        .then(|| say!(source.lang, "effect-too-few-runs", least = LEAST_RUNS))
}

/// Whether the first row's difference is beyond its error, either way. One with no error is exact.
pub fn is_clear(source: &Source, row: &Table) -> bool {
    let size = Estimate { mean: row.number("difference").abs(), se: row.number("difference_se") };
    let is_exact = size.se == 0.0 || (size.se.is_nan() && runs(source) != 1.0);
    size.mean > 0.0 && (is_exact || size.is_clear(runs(source)))
}

/// The first row's difference as a share of its baseline.
pub fn relative(row: &Table) -> Figure {
    let size = row.number("value_a").abs();
    Figure::of(row, "difference", 1).times(1.0 / size).percent().signed()
}

/// "is 3.6% higher", "is the same", or that the runs cannot tell.
pub fn movement(source: &Source, row: &Table) -> String {
    let lang = source.lang;
    let gap = row.number("difference");
    match relative(row) {
        _ if gap == 0.0 => say!(lang, "compare-stays"),
        _ if !is_clear(source, row) => say!(lang, "compare-unclear"),
        share if !share.value.is_finite() => {
            say!(lang, "compare-from-nothing", is_higher = gap > 0.0)
        }
        share => {
            let share = share.said(lang).replace(['+', '-'], "");
            say!(lang, "compare-moves", share, is_higher = gap > 0.0)
        }
    }
}

/// A bar for each named row's change, as a share of its baseline.
pub fn chart(source: &Source, title: &str, named: &[(String, Table)]) -> Chart {
    let axis = source.lang.label("compare-chart-axis");
    let names = Vec::from_iter(named.iter().map(|own| own.0.clone()));
    let shares = Vec::from_iter(named.iter().map(|own| relative(&own.1)));
    let margins = Vec::from_iter(shares.iter().map(|share| t95(runs(source)) * share.error));
    let mut chart = Chart::new(title, axis, "").neutral();
    chart.lying_bars(axis, &names, &Vec::from_iter(shares.iter().map(|own| own.value)), &margins);
    chart
}

/// What the column `strategy` stands for. Outside a pool it joins the cells that name a row of the study's
/// main table.
fn subject(source: &Source, row: &Table) -> String {
    let (lang, name) = (source.lang, row.text("strategy"));
    match (row.text("measure").as_str(), &Vec::from_iter(name.split(" · "))[..]) {
        ("safe_rate" | "lowest_rate", &[stocks, years, keep]) => {
            let [stocks, years, keep] =
                [stocks, years, keep].map(|own| own.parse().unwrap_or(f64::NAN));
            let [stocks, keep] = [stocks, keep].map(|share| lang.exact_percent(share));
            say!(lang, "compare-row-of-backtest", stocks, years, keep)
        }
        (_, &[test, strategy, point]) => {
            say!(lang, "compare-row-of-frontier", test, strategy, point)
        }
        _ => lang.say(&describe::strategy(source.scenario, &name)),
    }
}

/// What a row is of, where the caller has a `case` for it too: "First dividend (Cut: 1%)".
fn row_name(source: &Source, row: &Table, case: Option<String>) -> String {
    let details =
        [Some(subject(source, row)), case].into_iter().flatten().filter(|own| !own.is_empty());
    let measure = column_name(&row.text("measure"), source.lang);
    match Vec::from_iter(details).join("; ") {
        none if none.is_empty() => measure,
        details => format!("{measure} ({details})"),
    }
}

/// A row's two values and its change, in the study's own units.
fn figures(source: &Source, row: &Table) -> [Figure; 3] {
    let [a, b] = ["value_a", "value_b"].map(|column| row.number(column));
    let is_share = ExportUnit::usual(&row.text("measure"), source.lang) == ExportUnit::Share;
    let decimals = match a.abs().max(b.abs()) {
        _ if is_share => 2,
        _ if a.fract() == 0.0 && b.fract() == 0.0 => 0,
        1_000.0.. => 0,
        1.0.. => 2,
        _ => 4,
    };
    let change = Figure::change(row, decimals);
    let [a, b] = [a, b].map(|value| Figure::exact(value, decimals).known_to(change.error));
    [a, b, change].map(|figure| if is_share { figure.percent() } else { figure })
}

/// Some `rows` of a `difference` table of any study.
pub fn grid(source: &Source, rows: &Table, case: &dyn Fn(&Table) -> Option<String>) -> Grid {
    let header = ["column-measure", "column-value_a", "column-value_b", "column-difference"];
    let row = |row: Table| {
        let [a, b, change] = figures(source, &row);
        cells![row_name(source, &row, case(&row)), a, b, change]
    };
    Grid::headed(1, &header, source.lang).with_rows(rows.rows().map(row))
}

/// The largest changes among `rows`, by their share of the baseline. Clear ones come first.
pub fn brief(source: &Source, rows: &Table, case: &dyn Fn(&Table) -> Option<String>) -> Brief {
    let lang = source.lang;
    let weight = |row: Table| (is_clear(source, &row), relative(&row).value.abs().max(0.0));
    let weights = Vec::from_iter(rows.rows().map(weight));
    let mut order = Vec::from_iter(0..rows.len());
    order
        .sort_by(|&a, &b| weights[b].partial_cmp(&weights[a]).unwrap_or(std::cmp::Ordering::Equal));
    let largest = rows.take(&order[..order.len().min(MOST_ROWS)]);
    let named = Vec::from_iter(largest.rows().map(|row| (row_name(source, &row, case(&row)), row)));
    let moved = Vec::from_iter(named.iter().filter(|own| own.1.number("difference").abs() > 0.0));
    let sentence = |(name, row): &&(String, Table)| {
        let [a, b, _] = figures(source, row).map(|figure| figure.said(lang));
        say!(lang, "compare-goes", name, a, b, is_clear = is_clear(source, row))
    };
    let mut sentences = Vec::from_iter(moved.iter().take(MOST_SENTENCES).map(sentence));
    let mut drawn = named.clone();
    drawn.retain(|own| relative(&own.1).value.is_finite());
    let title = match drawn.first().filter(|own| is_clear(source, &own.1)) {
        Some((name, row)) => say!(lang, "compare-largest", name, how = movement(source, row)),
        None => say!(lang, "compare-none-clear"),
    };
    if sentences.is_empty() {
        sentences.push(say!(lang, "compare-nothing-changes"));
    }
    Brief {
        sentences,
        chart: Some(chart(source, &title, &drawn)),
        grid: grid(source, &largest, case),
        caption: Vec::from_iter(
            (largest.len() < rows.len())
                .then(|| say!(lang, "compare-largest-rows", rows = rows.len())),
        ),
        ..Brief::default()
    }
}
