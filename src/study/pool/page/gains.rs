//! Who gains by the tontine and who loses: by tenth of income, sex and age.

use super::units;
use crate::messages::say;
use crate::report::{Chart, Figure, Grid, Section, Source, cells};
use crate::stats::t95;
use crate::table::Table;

fn name(source: &Source, row: &Table) -> String {
    say!(source.lang, "gains-category", by = row.text("by"), category = row.text("category"))
}

/// From the `gains` table: its last year in full, and the mean change in each.
pub fn section(source: &Source, gains: &Table) -> Option<Section> {
    let lang = source.lang;
    let years = (!gains.is_empty()).then(|| gains.groups("year"))?;
    let (_, rows) = years.last()?;
    let (year, (unit, factor)) = (rows.number("year"), units::income(source));
    let change =
        |row: &Table| Figure::of(row, "relative_change", 2).percent().signed().with_error();
    let decimals = if factor * rows.number("income") < 1_000.0 { 2 } else { 0 };
    let money = |row: &Table, column: &str| Figure::of(row, column, decimals).times(factor);
    let row = |row: Table| {
        let [better, worse] =
            ["better_off", "worse_off"].map(|own| Figure::of(&row, own, 1).percent());
        cells![
            name(source, &row),
            money(&row, "income").roughly(),
            money(&row, "income_change").signed().with_error(),
            change(&row),
            better,
            worse
        ]
    };
    let header = [
        "column-category",
        "column-income",
        "column-income_change",
        "column-relative_change",
        "column-better_off",
        "column-worse_off",
    ];

    let tenths = Vec::from_iter(rows.filter("by", "income_tenth").rows());
    let said = |row: &Table| match change(row) {
        relative if relative.value.is_finite() => relative.said(lang),
        _ => format!("{} {unit}", money(row, "income_change").signed().with_error().said(lang)),
    };
    let [poorest, richest] = [tenths.first()?, tenths.last()?].map(said);
    let title = say!(lang, "gains-chart", year, poorest, richest);
    let mut chart = Chart::new(&title, lang.label("gains-axis"), "").neutral();
    let (values, margins): (Vec<f64>, Vec<f64>) = tenths
        .iter()
        .map(change)
        .map(|own| (own.value, t95(source.setting("/runs")) * own.error))
        .unzip();
    chart.lying_bars(
        lang.label("gains-axis"),
        &Vec::from_iter(tenths.iter().map(|own| name(source, own))),
        &values,
        &margins,
    );

    let mut section = Section::new(lang.label("gains-title"))
        .with(say!(lang, "gains-caption", year, unit))
        .with(chart)
        .with(Grid::headed(1, &header, lang).with_rows(rows.rows().map(row)));
    if years.len() > 1 {
        let mut by_year = Grid::headed(1, &header[..1], lang)
            .with_rows(rows.rows().map(|own| cells![name(source, &own)]));
        for (year, others) in &years {
            let same = |own: Table| {
                change(
                    &others.filter("by", own.text("by")).filter("category", own.text("category")),
                )
            };
            by_year.add_column(year, rows.rows().map(same));
        }
        section = section.with(lang.label("gains-by-year")).with(by_year);
    }
    Some(section)
}
