//! Who is poor: at each line, and by age and sex, with the widowed apart.

use itertools::Itertools;
use serde_json::Value as Json;

use super::totals::{self, GAP, OLD, POVERTY, Scale};
use super::units;
use crate::describe;
use crate::experience::census::OLD_AGE;
use crate::messages::{Language, say};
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
fn line_of(scenario: &Json, lang: Language) -> String {
    describe::income(&scenario["poverty_line"], scenario).map_or("0".into(), |line| lang.say(&line))
}

/// "of those of 65 and over with less than CLP 300,000 a month". `totals` are any rows by measure: a result
/// that has no count of the old took poverty at every age.
pub fn who(source: &Source, totals: &Table) -> String {
    let line = line_of(source.scenario, source.lang);
    say!(source.lang, "poverty-who", line, is_by_age = !OLD.rows(totals).is_empty())
}

/// The same for the two sides of a comparison, whose lines may differ.
pub fn of_sides(source: &Source, totals: &Table) -> String {
    let sides = source.results.manifest.sides.iter().flat_map(|sides| sides.iter());
    let lines = Vec::from_iter(sides.map(|side| line_of(&side.scenario, source.lang)).dedup());
    let line = match &lines[..] {
        [first, second] => say!(source.lang, "poverty-two-lines", first, second),
        _ => line_of(source.scenario, source.lang),
    };
    say!(source.lang, "poverty-who", line, is_by_age = !OLD.rows(totals).is_empty())
}

/// A `share` that is already in percent, with the sign for it.
pub fn percent(share: Figure, lang: Language) -> String {
    share.times(0.01).percent().said(lang)
}

/// How those who are left out of the state pension are counted, if any are.
pub fn left_out(source: &Source) -> Option<String> {
    let coverage =
        source.scenario["state_pension"]["coverage"].as_f64().filter(|&own| own < 1.0)?;
    Some(say!(source.lang, "poverty-left-out", share = source.lang.exact_percent(1.0 - coverage)))
}

/// The share under one and a half times the line in a `year`, from the `poverty_curve` table.
pub fn at_a_higher_line(source: &Source, by_line: &Table, year: f64) -> Option<String> {
    let row = by_line
        .rows()
        .find(|row| (row.number("year"), row.number("share_of_line")) == (year, 1.5))?;
    let share = Figure::of(&row, "mean", 1).percent().with_fine_error().said(source.lang);
    let change = row.has("difference").then(|| {
        say!(
            source.lang,
            "poverty-moved-by",
            points = Figure::change(&row, 2).times(100.0).said(source.lang)
        )
    });
    Some(say!(source.lang, "poverty-higher-line", share, change))
}

/// The share under each line in one year, from its rows of `poverty_curve`.
fn curve(source: &Source, rows: &Table, section: Section) -> Section {
    let (lang, year) = (source.lang, rows.number("year"));
    let (unit, factor) = units::income(source);
    let lines = Vec::from_iter(rows.numbers("line").iter().map(|line| factor * line));
    let at = |share: f64| {
        rows.rows().find(|row| row.number("share_of_line") == share).unwrap_or_default()
    };
    let [low, high] = [1.0, 1.5]
        .map(|own| Figure::of(&at(own), "mean", 1).percent().with_fine_error().said(lang));
    let title =
        say!(lang, "poverty-curve-title", year, low, high, line = line_of(source.scenario, lang));
    let mut chart =
        Chart::new(&title, &say!(lang, "poverty-line-axis", unit), "%").neutral().reaching_zero();
    let sides = match rows.has("without") {
        true => &[("without", "column-without"), ("mean", "column-with")][..],
        false => &[("mean", "total-poverty")],
    };
    let mut grid = Grid::new(1, &[&say!(lang, "poverty-line-axis", unit)]);
    let shown = [0.75, 1.0, 1.05, 1.25, 1.5, 2.0].map(at);
    let decimals = if lines[0] < 100.0 { 2 } else { 0 };
    grid.rows.extend(
        shown
            .iter()
            .map(|row| cells![Figure::exact(factor * row.number("line"), decimals).said(lang)]),
    );
    for &(column, name) in sides {
        chart.line(
            lang.label(name),
            &lines,
            &Vec::from_iter(rows.numbers(column).iter().map(|own| 100.0 * own)),
        );
        grid.add_column(
            lang.label(name),
            shown.iter().map(|row| Figure::of(row, column, 2).percent().with_fine_error()),
        );
    }
    if rows.has("difference") {
        grid.add_column(
            lang.label("poverty-change-in-points"),
            shown.iter().map(|row| Figure::change(row, 2).times(100.0)),
        );
    }
    chart.upright_line(factor * at(1.0).number("line"));
    section.with(say!(lang, "poverty-curve-caption")).with(chart).with(grid)
}

/// `all` are the population's rows for all products together, and the two tables are `poverty` and `poverty_curve`.
pub fn section(
    source: &Source,
    all: &Table,
    [poverty, by_line]: [&Table; 2],
    scale: &Scale,
) -> Section {
    let lang = source.lang;
    let year = totals::told_year(source, all);
    let then = poverty.filter("year", year);
    let who = who(source, all);
    let mut chart = Chart::new(&say!(lang, "poverty-by-year", who), year_axis(lang), "%")
        .neutral()
        .reaching_zero();
    chart.fan(lang.label("pool-mean-5th-95th"), &scale.band(POVERTY, all), "year", lang);
    let mut section = Section::new(lang.label("poverty-title")).with(say!(
        lang,
        "poverty-caption",
        line = line_of(source.scenario, lang)
    ));
    section = left_out(source).into_iter().fold(section, Section::with);
    let gap = GAP.rows(all).filter("year", year);
    if gap.optional("mean").is_finite() {
        section = section.with(say!(
            lang,
            "poverty-gap",
            year,
            gap = percent(scale.level(GAP, &gap, "mean"), lang)
        ));
    }
    if !by_line.is_empty() && !by_line.filter("year", year).is_empty() {
        section = curve(source, &by_line.filter("year", year), section);
    }
    section =
        section
            .with(say!(lang, "poverty-cells-caption", year))
            .with(grid(source, &then, |row| Figure::of(row, "mean", 1).times(100.0).with_error()));
    if then.has("difference") {
        section =
            section
                .with(say!(lang, "poverty-effect-caption"))
                .with(grid(source, &then, |row| scale.difference(POVERTY, row)));
    }
    let counts_from = if OLD.rows(all).is_empty() { 0.0 } else { OLD_AGE.into() };
    match source.setting("/state_pension/from_age") {
        age if age > counts_from => {
            section.with(chart).with(say!(lang, "poverty-before-state-pension", age))
        }
        _ => section.with(chart),
    }
}
