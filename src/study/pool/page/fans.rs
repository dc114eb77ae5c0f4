//! The charts of what a retiree gets at each age.

use super::names;
use super::prospects::{Prospects, later};
use super::units::Units;
use crate::messages::say;
use crate::report::words::{self, age_axis};
use crate::report::{Chart, Section, Source, Style};
use crate::table::Table;

/// More bands than this hide each other.
pub const OVERLAID: usize = 4;
pub const FAN: [&str; 3] = ["p5", "mean", "p95"];
/// A brief's chart ends at this age, or this many years after entry if that is later. Few live longer,
/// and their wide band would flatten the rest.
const LAST_AGE: f64 = 100.0;
const LEAST_YEARS: f64 = 25.0;

/// The measures of `summary` that are charted.
pub const MEASURES: [&str; 5] =
    ["payout", "survivor_payout", "total_income", "survivor_total_income", "bequest"];

pub fn has_any(rows: &Table) -> bool {
    rows.numbers("mean").iter().any(|&mean| mean > 0.0)
}

/// An empty chart for one retiree's `rows` of one measure.
pub fn chart(source: &Source, measure: &str, rows: &Table) -> Chart {
    let lang = source.lang;
    let units = Units::of(source, rows);
    let sex = names::spouse(rows).map(|(sex, _)| sex);
    let is_couple = sex.is_some();
    let title = match measure {
        "payout" => say!(lang, "pool-payout-alive", is_money = units.are_money()),
        "survivor_payout" => say!(lang, "pool-widowed-payout", sex),
        "total_income" => say!(lang, "pool-total-income"),
        "survivor_total_income" => say!(lang, "pool-widowed-total-income", sex),
        _ => say!(lang, "pool-bequest-death-age", is_couple),
    };
    let x = match measure {
        _ if !is_couple => age_axis(lang).into(),
        "survivor_payout" | "survivor_total_income" => say!(lang, "pool-widowed-age", sex),
        _ => say!(lang, "pool-members-age"),
    };
    let y = if measure == "bequest" { units.sum_axis() } else { units.income_axis() };
    Chart::new(&title, &x, &y).reaching_zero()
}

/// The age of whoever gets the measure of these `rows`. The tables always give the member's.
pub fn ages(rows: &Table) -> Vec<f64> {
    let gap = match names::spouse(rows) {
        Some((_, age)) if rows.text("measure").starts_with("survivor") => {
            age - rows.number("entry_age")
        }
        _ => 0.0,
    };
    rows.numbers("age").iter().map(|age| age + gap).collect()
}

/// What a chart of medians finds in the year of [`later`].
fn finding(source: &Source, drawn: &[&Prospects]) -> String {
    let lang = source.lang;
    let Prospects { units, own, .. } = drawn[0];
    let age = later(source, own).number("age");
    let comparable = drawn.iter().filter(|other| later(source, &other.own).number("age") == age);
    let medians =
        Vec::from_iter(comparable.map(|own| (own.name.clone(), own.later_pension("p50"))));
    say!(lang, "answer-chart", age, across = words::across(lang, &medians, |own| units.money(own)))
}

/// A brief's chart: each one's median pension within its band, under a title that is its finding.
pub fn of_medians(source: &Source, drawn: &[(&Prospects, Style)]) -> Chart {
    let lang = source.lang;
    let mut chart =
        chart(source, "payout", &drawn[0].0.scores).noting(lang.label("answer-chart-note"));
    chart.title = finding(source, &Vec::from_iter(drawn.iter().map(|own| own.0)));
    for (prospects, style) in drawn {
        let last = LAST_AGE.max(prospects.own.number("entry_age") + LEAST_YEARS);
        let mut ages = prospects.own.numbers("age");
        ages.retain(|&age| age <= last);
        let rows = prospects.own.take(&Vec::from_iter(0..ages.len()));
        let columns = ["p5", "p50", "p95"].map(|column| prospects.column(column));
        chart.styled_band(&prospects.name, (style.clone(), true), (&rows, columns), &ages, lang);
    }
    chart
}

fn of_strategies(source: &Source, measure: &str, rows: &Table, all: &[String]) -> Option<Chart> {
    let mut chart = chart(source, measure, rows);
    let mut strategies = rows.groups("strategy");
    strategies.retain(|(_, rows)| has_any(rows));
    let mut shown =
        names::plainest(source, &Vec::from_iter(strategies.iter().map(|own| own.0.clone())));
    shown.truncate(OVERLAID);
    for (key, rows) in &strategies {
        let look =
            (names::style(source, key, all), strategies.len() <= OVERLAID || shown.contains(key));
        chart.styled_band(
            &names::strategy(source, key),
            look,
            (rows, FAN),
            &ages(rows),
            source.lang,
        );
    }
    (!chart.is_empty()).then_some(chart)
}

/// `summaries` are by retiree.
pub fn section(source: &Source, summaries: &[Table], strategies: &[String]) -> Section {
    let lang = source.lang;
    let section = Section::new(lang.label("page-payouts-bequests")).with(words::fan_caption(lang));
    MEASURES.into_iter().fold(section, |section, measure| {
        let chart = |rows: &Table| {
            of_strategies(source, measure, &rows.filter("measure", measure), strategies)
        };
        section.with_some(summaries.iter().map(chart))
    })
}
