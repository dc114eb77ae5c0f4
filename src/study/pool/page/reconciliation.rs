//! Our figures beside the official ones.

use super::totals::{Scale, Total};
use crate::messages::say;
use crate::report::words::column_name;
use crate::report::{Figure, Grid, Section, Source, cells};
use crate::table::Table;

/// How far off the rows that are real tests are, at worst. `None` without official figures.
pub fn verdict(source: &Source, rows: &Table) -> Option<String> {
    let lang = source.lang;
    let tests = (!rows.is_empty()).then(|| rows.filter("calibrated", false))?;
    let gap = |row: &Table| row.number("relative_gap").abs();
    let Some(worst) = tests.rows().max_by(|a, b| gap(a).total_cmp(&gap(b))) else {
        return Some(say!(lang, "official-all-calibrated"));
    };
    Some(say!(
        lang,
        "official-verdict",
        tests = tests.len(),
        calibrated = rows.len() - tests.len(),
        gap = Figure::of(&worst, "relative_gap", 1).percent().signed().said(lang),
        name = column_name(&worst.text("measure"), lang),
        year = worst.number("year")
    ))
}

/// From the `reconciliation` table.
pub fn section(source: &Source, rows: &Table, scale: &Scale) -> Option<Section> {
    let lang = source.lang;
    let row = |row: Table| {
        let measure = row.text("measure");
        let (name, ours, official) = match Total::of(&measure) {
            Some(total) => (
                scale.heading(total),
                scale.level(total, &row, "mean"),
                scale.written(total, &row, "official"),
            ),
            None => (
                column_name(&measure, lang),
                Figure::of(&row, "mean", 0).with_error(),
                Figure::of(&row, "official", 0),
            ),
        };
        let kind =
            if row.text("calibrated") == "true" { "official-calibrated" } else { "official-test" };
        let gap = Figure::of(&row, "relative_gap", 1).percent().signed();
        cells![
            name,
            lang.plain(row.number("year")),
            lang.label(kind),
            row.text("source"),
            ours,
            official,
            gap
        ]
    };
    let header = [
        "column-measure",
        "page-year",
        "official-kind",
        "column-source",
        "official-ours",
        "column-official",
        "column-relative_gap",
    ];
    let is_compared = source.results.tables().contains(&"effect");
    let section = Section::new(lang.label("official-title")).with(verdict(source, rows)?);
    let grid = Grid::headed(4, &header, lang).with_rows(rows.rows().map(row));
    Some(section.with(grid).with(say!(lang, "official-caption", is_compared)))
}
