//! Who is poor, by age and sex, with the widowed apart.

use super::totals::{self, POVERTY, Scale};
use super::units;
use crate::messages::say;
use crate::report::words::year_axis;
use crate::report::{Chart, Grid, Section, Source};
use crate::table::Table;

/// A share is shown only if the runs have had so many people in its cell, in all.
const ENOUGH_PEOPLE: f64 = 30.0;

const COLUMNS: [(&str, bool, &str); 4] = [
    ("male", false, "poverty-men"),
    ("male", true, "poverty-widowers"),
    ("female", false, "poverty-women"),
    ("female", true, "poverty-widows"),
];

/// One year's rows of `poverty`, with a `cell` for each.
fn grid(source: &Source, rows: &Table, cell: impl Fn(&Table) -> String) -> Grid {
    let lang = source.lang;
    let fewest = ENOUGH_PEOPLE * totals::represents(source) / source.setting("/runs");
    let mut grid = Grid::new(1, &[lang.label("page-age-years")]);
    let mut bands = rows.groups("age_band");
    bands.sort_by(|a, b| a.0.cmp(&b.0));
    grid.rows = bands
        .iter()
        .map(|(band, _)| vec![band.replace("0-64", lang.label("poverty-under-65"))])
        .collect();
    for (sex, is_widowed, label) in COLUMNS {
        let own = |rows: &Table| rows.filter("sex", sex).filter("widowed", is_widowed);
        if own(rows).is_empty() {
            continue;
        }
        grid.header.push(lang.label(label).into());
        for (cells, (_, rows)) in grid.rows.iter_mut().zip(&bands) {
            let row = own(rows);
            cells.push(if row.number("people") >= fewest { cell(&row) } else { "–".into() });
        }
    }
    grid
}

/// `all` are the population's rows for all products together.
pub fn section(source: &Source, all: &Table, poverty: &Table, scale: &Scale) -> Section {
    let lang = source.lang;
    let year = totals::last_year(poverty);
    let then = poverty.filter("year", year);
    let line = units::stated_income(&source.scenario["poverty_line"], lang).unwrap_or("0".into());
    let mut chart = Chart::new(POVERTY.name(lang), year_axis(lang), "%").neutral().reaching_zero();
    chart.fan(lang.label("pool-mean-5th-95th"), &scale.band(POVERTY, all), "year", lang);
    let mut section = Section::new(lang.label("poverty-title"))
        .with(say!(lang, "poverty-caption", line, year))
        .with(grid(source, &then, |row| lang.number(100.0 * row.number("mean"), 1)));
    if then.has("difference") {
        section =
            section
                .with(say!(lang, "poverty-effect-caption"))
                .with(grid(source, &then, |row| scale.difference(POVERTY, row)));
    }
    section = section.with(chart);
    match source.setting("/state_pension/from_age") {
        age if age > 0.0 => section.with(say!(lang, "poverty-before-state-pension", age)),
        _ => section,
    }
}
