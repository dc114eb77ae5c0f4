//! Names and figures as a report says them.

use crate::messages::{Language, Message, say};
use crate::stats::Estimate;
use crate::table::Table;

/// The first row's number in a column that not every table has, or else NaN.
pub fn optional(row: &Table, column: &str) -> f64 {
    if row.has(column) { row.number(column) } else { f64::NAN }
}

/// What a column or a measure is called. The message for `first_payout` is `column-first_payout`.
pub fn column_name(name: &str, lang: Language) -> String {
    lang.try_to_say(&Message::new(format!("column-{name}"))).unwrap_or_else(|| name.into())
}

/// Whether a written figure has not rounded to nothing.
fn is_visible(figure: &str) -> bool {
    figure.contains(|c| ('1'..='9').contains(&c))
}

/// A written `change` of size `gap`, with its sign, and its written `error` unless that rounds to nothing.
pub fn with_sign(gap: f64, change: &str, error: &str) -> String {
    let sign = if gap > 0.0 && is_visible(change) { "+" } else { "" };
    if is_visible(error) {
        format!("{sign}{change} ± {error}")
    } else if gap == 0.0 {
        "0".into()
    } else {
        format!("{sign}{change}")
    }
}

/// A column's figure in the first row, with its standard error unless that rounds to nothing.
pub fn with_error(
    lang: Language,
    row: &Table,
    column: &str,
    scale: f64,
    decimals: usize,
) -> String {
    let value = scale * optional(row, column);
    let error = lang.number(scale * optional(row, &format!("{column}_se")), decimals);
    let visible = is_visible(&error);
    lang.number(value, decimals) + &if visible { format!(" ± {error}") } else { String::new() }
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

/// "A", or "A or B (too close to tell apart)".
pub fn one_of(lang: Language, names: &[String]) -> String {
    match names {
        [only] => only.clone(),
        _ => say!(lang, "too-close-to-tell", names = names.join(lang.label("or"))),
    }
}

/// "1 to 2", or one figure where the two read alike.
pub fn range(lang: Language, [low, high]: [String; 2]) -> String {
    if low == high { low } else { say!(lang, "range", low, high) }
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

/// An amount in the scenario's own money, with decimals only where it is small.
pub fn money(lang: Language, amount: f64) -> String {
    lang.number(amount, if amount.abs() < 100.0 { 2 } else { 0 })
}
