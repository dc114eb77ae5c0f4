//! Names and figures as a report says them.

use itertools::Itertools;

use super::Figure;
use crate::messages::{Language, Message, say};
use crate::stats::Estimate;
use crate::table::Table;

/// What a column or a measure is called. The message for `first_payout` is `column-first_payout`.
pub fn column_name(name: &str, lang: Language) -> String {
    lang.try_to_say(&Message::new(format!("column-{name}"))).unwrap_or_else(|| name.into())
}

/// The row in which a column is highest, or with a negative `sign` lowest.
pub fn extreme(table: &Table, column: &str, sign: f64) -> Option<Table> {
    let values = table.numbers(column);
    let known = (0..values.len()).rev().filter(|&row| !values[row].is_nan());
    known
        .max_by(|&a, &b| (sign * values[a]).total_cmp(&(sign * values[b])))
        .map(|row| table.take(&[row]))
}

/// The rows that paired sampling error cannot tell from the leader. `gap` is the column of each
/// one's distance from it.
pub fn leaders(table: &Table, gap: &str, runs: f64) -> Table {
    let [gaps, errors] = [gap, &format!("{gap}_se")].map(|column| table.numbers(column));
    let is_behind = |row: usize| Estimate { mean: gaps[row], se: errors[row] }.is_clear(runs);
    table.take(&(0..table.len()).filter(|&row| !is_behind(row)).collect::<Vec<_>>()).sorted_by(gap)
}

/// "“A”", or "“A” or “B” (too close to tell apart)".
pub fn one_of(lang: Language, names: &[String]) -> String {
    let all = names.iter().map(|name| quoted(lang, name)).join(lang.label("or"));
    if names.len() == 1 { all } else { say!(lang, "too-close-to-tell", names = all) }
}

/// How a figure differs among `named` things: "runs from 1 for “A” to 2 for “B”", or "is 1 in each case".
/// Where the gap is within the figures' own errors, neither end is named.
pub fn across(
    lang: Language,
    named: &[(String, Figure)],
    write: impl Fn(Figure) -> String,
) -> String {
    let known = named.iter().filter(|own| !own.1.value.is_nan());
    let ends = known.clone().minmax_by(|a, b| a.1.value.total_cmp(&b.1.value)).into_option();
    let Some(((lowest, low), (highest, high))) = ends else { return say!(lang, "across-unknown") };
    let is_within_error = high.value - low.value <= 2.0 * libm::hypot(low.error, high.error);
    let [low, high] = [*low, *high].map(write);
    match (known.count(), low == high) {
        (1, _) => say!(lang, "across-one", value = low),
        (_, true) => say!(lang, "across-alike", value = low),
        _ if is_within_error => say!(lang, "across-between", low, high),
        _ => say!(lang, "across-range", low, lowest, high, highest),
    }
}

/// "A, B and C".
pub fn all_of(lang: Language, items: &[String]) -> String {
    match items.split_last() {
        Some((last, others)) if !others.is_empty() => others.join(", ") + lang.label("and") + last,
        _ => items.concat(),
    }
}

pub fn quoted(lang: Language, text: &str) -> String {
    say!(lang, "quoted", text)
}

pub fn percents(shares: &[f64]) -> Vec<f64> {
    shares.iter().map(|share| 100.0 * share).collect()
}

pub fn age_axis(lang: Language) -> &'static str {
    lang.label("page-age-years")
}

pub fn year_axis(lang: Language) -> &'static str {
    lang.label("page-year")
}

pub fn findings_title(lang: Language) -> &'static str {
    lang.label("page-findings")
}

pub fn fan_caption(lang: Language) -> &'static str {
    lang.label("page-lines-means-bands")
}

pub fn median_caption(lang: Language) -> &'static str {
    lang.label("page-lines-medians-bands")
}

pub fn replay_title(lang: Language) -> &'static str {
    lang.label("page-under-given-deaths")
}

/// A figure in the scenario's own money, with decimals only where it is small.
pub fn money(row: &Table, column: &str) -> Figure {
    Figure::of(row, column, if row.optional(column).abs() < 100.0 { 2 } else { 0 })
}
