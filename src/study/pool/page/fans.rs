//! The charts of what a retiree gets at each age.

use super::names;
use super::units::Units;
use crate::messages::say;
use crate::report::words::{self, age_axis};
use crate::report::{Chart, Section, Source};
use crate::table::Table;

/// More bands than this hide each other.
const OVERLAID: usize = 4;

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

fn of_strategies(source: &Source, measure: &str, rows: &Table, all: &[String]) -> Option<Chart> {
    let mut chart = chart(source, measure, rows);
    let mut strategies = rows.groups("strategy");
    strategies.retain(|(_, rows)| has_any(rows));
    let mut shown = 0;
    for (name, rows) in &strategies {
        let (style, is_first) = names::style(source, name, all);
        let is_shown = strategies.len() <= OVERLAID || (is_first && shown < OVERLAID);
        shown += usize::from(is_shown);
        chart.styled_fan(
            &names::strategy(source, name),
            (style, is_shown),
            rows,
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
