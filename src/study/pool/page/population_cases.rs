//! What a sweep of a population opens on: each case's totals in its last year.

use itertools::chain;

use super::totals::{self, OLD, PENSIONS, POVERTY, STATE_PENSION, SWEPT, Scale, Total};
use super::{changes, population, poverty};
use crate::error::Result;
use crate::messages::say;
use crate::report::brief::MOST_ROWS;
use crate::report::selection::{RowSelection, spread};
use crate::report::{
    Brief, Chart, Figure, Grid, Section, Source, cells, differences, sweep, words,
};
use crate::study::pool::population::ALL;
use crate::table::Table;

/// The totals that the brief has room for.
const TOLD: [Total; 3] = [PENSIONS, STATE_PENSION, POVERTY];

/// Each case's name, and the rows of its last key year.
fn last_years(source: &Source, rows: &Table, names: &[String]) -> Vec<(String, Table)> {
    let last = |(_, rows): (_, Table)| {
        (
            names[rows.number("case") as usize - 1].clone(),
            rows.filter("year", totals::told_year(source, &rows)),
        )
    };
    rows.groups("case").into_iter().map(last).collect()
}

/// A row for each case, with a `figure` of each total that is counted.
fn grid(
    source: &Source,
    scale: &Scale,
    totals: &[Total],
    cases: &[(String, Table)],
    figure: impl Fn(Total, &Table) -> Figure,
) -> Grid {
    let lang = source.lang;
    let mut grid = Grid::headed(1, &["sweep-case"], lang)
        .with_rows(cases.iter().map(|case| cells![case.0.as_str()]));
    grid.add_column(
        lang.label("page-year"),
        cases.iter().map(|case| lang.plain(case.1.number("year"))),
    );
    for total in
        totals.iter().copied().filter(|own| cases.iter().any(|case| !own.rows(&case.1).is_empty()))
    {
        grid.add_column(
            &scale.heading(total),
            cases.iter().map(|case| figure(total, &total.rows(&case.1))),
        );
    }
    grid
}

/// How a total differs from the first case's, in the case that is furthest from it.
fn largest_change(
    source: &Source,
    total: Total,
    changes: &[(String, Table)],
) -> Option<(f64, String)> {
    let lang = source.lang;
    let rows =
        changes.iter().map(|(name, rows)| (name, total.rows(rows))).filter(|own| !own.1.is_empty());
    let size = |row: &Table| match differences::is_clear(source, row) {
        true => differences::relative(row).value.abs(),
        false => 0.0,
    };
    let (name, row) = rows.max_by(|a, b| size(&a.1).total_cmp(&size(&b.1)))?;
    let (total, year) = (total.name(lang), row.number("year"));
    let said = match size(&row) > 0.0 {
        true => say!(
            lang,
            "sweep-total-moves",
            total,
            year,
            name,
            how = differences::movement(source, &row)
        ),
        false => say!(lang, "sweep-total-stays", total, year),
    };
    Some((size(&row), said))
}

/// The brief, and sections of every total and its paired change. `None` for a sweep without a census.
pub fn of(source: &Source, names: &[String]) -> Result<Option<(Brief, Vec<Section>)>> {
    let lang = source.lang;
    let mut rows = Table::default();
    for total in SWEPT.into_iter().chain([OLD]) {
        let columns = ["case", "year", "product", "measure", "mean", "mean_se"];
        let selection = RowSelection {
            measure: Some(total.measure),
            columns: Some(&columns),
            ..RowSelection::default()
        };
        let own = Source { selection, ..*source }.table("population")?.filter("product", ALL);
        if !own.is_empty() {
            rows.append(own);
        }
    }
    if rows.is_empty() {
        return Ok(None);
    }
    let scale = Scale::of(source, &rows);
    let cases = last_years(source, &rows, names);
    let level = |total: Total, rows: &Table| scale.level(total, rows, "mean");
    let paired = source.table("population_difference")?;
    let changed = last_years(source, &paired, names);
    let told = TOLD.map(|total| (total, largest_change(source, total, &changed)));
    let told = Vec::from_iter(told.into_iter().filter_map(|(total, own)| Some((total, own?))));
    let charted =
        told.iter().rev().max_by(|a, b| a.1.0.total_cmp(&b.1.0)).map_or(PENSIONS, |own| own.0);

    let drawn = spread(cases.len(), MOST_ROWS).into_iter().map(|place| &cases[place]);
    let levels =
        Vec::from_iter(drawn.map(|(name, rows)| {
            (name.clone(), scale.figure(charted, &charted.rows(rows), "mean"))
        }));
    let heading = scale.heading(charted);
    let across = words::across(lang, &levels, |own| own.said(lang));
    let title = say!(lang, "sweep-total-chart", heading, across);
    let mut chart = Chart::new(&title, &heading, "").neutral();
    let (drawn, values): (Vec<String>, Vec<f64>) =
        levels.into_iter().map(|own| (own.0, own.1.value)).unzip();
    chart.lying_bars(&heading, &drawn, &values, &[]);

    let mut sentences = Vec::from_iter(told.into_iter().map(|own| own.1.1));
    sentences.extend(sentences.is_empty().then(|| format!("{title}.")));
    let is_varied = source
        .results
        .manifest
        .sweep
        .iter()
        .any(|own| own.keys.iter().any(|key| key == "poverty_line"));
    let line = (!POVERTY.rows(&rows).is_empty() && !is_varied)
        .then(|| say!(lang, "poverty-means", who = poverty::who(source, &rows)));
    let brief = Brief {
        subject: sweep::subject(source)
            .into_iter()
            .chain([say!(lang, "sweep-first-case", first = names[0])])
            .collect(),
        sentences,
        chart: Some(chart),
        grid: grid(source, &scale, &TOLD, &cases, level),
        caption: vec![say!(lang, "population-caption")],
        caveats: chain!(differences::too_few_runs(source), population::scope(source), line)
            .collect(),
    };
    let levels = grid(source, &scale, &SWEPT, &cases, level);
    let mut sections = vec![Section::new(lang.label("population-every-total")).with(levels)];
    let scale = changes::scale(source, &paired);
    let grid = grid(source, &scale, &SWEPT, &changed, |total, rows| scale.difference(total, rows));
    let section = Section::new(lang.label("sweep-change-from-first")).with(grid);
    sections.extend((!changed.is_empty()).then_some(section));
    Ok(Some((brief, sections)))
}
