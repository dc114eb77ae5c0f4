//! Who is poor, by age and sex, with the widowed apart.

use super::totals::{self, POVERTY, Scale};
use crate::describe;
use crate::messages::say;
use crate::report::words::year_axis;
use crate::report::{Chart, Figure, Grid, Section, Source, cells};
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
fn grid(source: &Source, rows: &Table, cell: impl Fn(&Table) -> Figure) -> Grid {
    let lang = source.lang;
    let fewest = ENOUGH_PEOPLE * totals::represents(source) / source.setting("/runs");
    let mut grid = Grid::new(1, &[lang.label("page-age-years")]);
    let mut bands = rows.groups("age_band");
    bands.sort_by(|a, b| a.0.cmp(&b.0));
    grid.rows = bands
        .iter()
        .map(|(band, _)| cells![band.replace("0-64", lang.label("poverty-under-65"))])
        .collect();
    for (sex, is_widowed, label) in COLUMNS {
        let own = |rows: &Table| rows.filter("sex", sex).filter("widowed", is_widowed);
        if own(rows).is_empty() {
            continue;
        }
        grid.header.push(lang.label(label).into());
        for (cells, (_, rows)) in grid.rows.iter_mut().zip(&bands) {
            let row = own(rows);
            let is_known = row.number("people") >= fewest;
            cells.push(if is_known { cell(&row) } else { Figure::exact(f64::NAN, 0) }.into());
        }
    }
    grid
}

/// "CLP 300,000 a month".
pub fn line(source: &Source) -> String {
    let line = describe::income(&source.scenario["poverty_line"], source.scenario);
    line.map_or("0".into(), |line| source.lang.say(&line))
}

/// `all` are the population's rows for all products together.
pub fn section(source: &Source, all: &Table, poverty: &Table, scale: &Scale) -> Section {
    let lang = source.lang;
    let year = totals::last_year(poverty);
    let then = poverty.filter("year", year);
    let mut chart = Chart::new(POVERTY.name(lang), year_axis(lang), "%").neutral().reaching_zero();
    chart.fan(lang.label("pool-mean-5th-95th"), &scale.band(POVERTY, all), "year", lang);
    let mut section = Section::new(lang.label("poverty-title"))
        .with(say!(lang, "poverty-caption", line = line(source), year))
        .with(grid(source, &then, |row| Figure::of(row, "mean", 1).times(100.0)));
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
