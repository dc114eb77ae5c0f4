//! Doubts about a series that is valid, but has the signature or the header of something else.

use super::HistoryChoice;
use super::names::MarketSeries;
use super::signature::{self, SeriesKind, mean, standard_deviation};
use super::vocabulary::{FUND_LETTERS, FUND_WORDS, NOMINAL, NOT_A_RETURN, OVER_A_YEAR, REAL};
use crate::error::{Result, refuse};
use crate::input::InputFile;
use crate::input::sheet::Sheet;
use crate::input::text::{is_one_of, mentions, quoted, words};
use crate::input::wording::{CUMULATIVE, QUALIFIERS, Wording, not_understood};
use crate::messages::{debug, msg};

/// Inflation's monthly standard deviation is mostly below this, and few funds' are.
const STEADY: f64 = 0.005;
/// A mean monthly return above this is more likely a yearly rate.
const FASTEST: f64 = 0.025;
/// Even in Japan, prices move by more than this in a typical month.
const STILLEST_PRICES: f64 = 0.0003;

fn on_pace(file: &mut InputFile, series: &MarketSeries, returns: &[f64]) {
    let header = &series.column.name;
    let is_yearly_inflation = series.is_inflation()
        && mean(returns) > 0.01
        && (signature::wanders(returns) || mentions(&words(header), OVER_A_YEAR));
    if mean(returns) > FASTEST || is_yearly_inflation {
        let yearly = (100.0 * (libm::pow(1.0 + mean(returns), 12.0) - 1.0)).round();
        file.note(msg!("history-may-be-yearly", header = debug(&header), yearly));
    }
}

fn on_inflation(
    file: &mut InputFile,
    series: &MarketSeries,
    rates: &[f64],
    choice: &HistoryChoice,
) {
    let header = &series.column.name;
    let key = file.key.clone();
    // Mexico's share index is the IPC.
    let falls = rates.iter().filter(|&&rate| rate < -0.02).count();
    if 10 * falls > rates.len() {
        file.note(msg!("history-inflation-like-fund", header = debug(&header), key));
    }
    let typical = signature::typical_size(rates);
    if choice.is_scaled() && typical > 0.0 && typical < STILLEST_PRICES {
        on_tiny_returns(file, series);
    }
}

fn on_fund(file: &mut InputFile, series: &MarketSeries, returns: &[f64], has_inflation: bool) {
    let header = &series.column.name;
    let key = file.key.clone();
    let said = words(header);
    let is_known = is_one_of(&said, FUND_LETTERS)
        || mentions(&words(&series.name), FUND_WORDS)
        || series.name != header.split('(').next().unwrap_or("").trim();
    let is_steady = mean(returns) > 0.0 && standard_deviation(returns) < STEADY;
    if !has_inflation && !is_known && is_steady {
        file.note(msg!("history-fund-like-inflation", header = debug(&header), key));
    }
    if has_inflation && mentions(&said, REAL) && !said.contains("real estate") {
        file.note(msg!("history-deflated-twice", header = debug(&header), key));
    }
}

/// For a column that `unit` shrinks, though it looked like fractions.
pub fn on_tiny_returns(file: &mut InputFile, series: &MarketSeries) {
    let header = &series.column.name;
    let key = file.key.clone();
    file.note(msg!("history-barely-moves", header = debug(&header), key));
}

pub fn on_series(
    file: &mut InputFile,
    series: &MarketSeries,
    returns: &[f64],
    all: &[MarketSeries],
    choice: &HistoryChoice,
) {
    on_pace(file, series, returns);
    if series.is_inflation() {
        on_inflation(file, series, returns, choice);
    } else {
        on_fund(file, series, returns, all.iter().any(MarketSeries::is_inflation));
    }
}

/// For returns that a header or a title calls nominal, with no inflation to make them real.
pub fn on_nominal(file: &mut InputFile, sheet: &Sheet, header_row: usize, all: &[MarketSeries]) {
    let headers = all.iter().map(|series| series.column.name.clone());
    let mut texts = headers.chain((0..header_row).map(|row| sheet.joined(row)));
    let nominal =
        texts.find(|text| mentions(&words(text), NOMINAL) && !mentions(&words(text), REAL));
    if let Some(text) = nominal.filter(|_| !all.iter().any(MarketSeries::is_inflation)) {
        file.note(msg!("history-nominal-taken-as-real", text = quoted(&text)));
    }
}

/// Refuses a header with a word that makes its figures something other than one month's return,
/// or a level, unless the `columns` key names it.
pub fn check_wording(
    series: &MarketSeries,
    kind: SeriesKind,
    choice: &HistoryChoice,
    key: &str,
) -> Result<()> {
    let mut wording = Wording::of(&series.column.name);
    let lists = [QUALIFIERS, NOT_A_RETURN, CUMULATIVE];
    // A level is cumulative by its nature.
    let lists = if kind == SeriesKind::Levels { &lists[..2] } else { &lists[..] };
    match lists.iter().find_map(|list| wording.take(list)) {
        Some(words) if choice.reading.column(&series.name).is_none() => {
            let key = format!("{key}.columns");
            refuse(not_understood(&series.column.name, words, &series.name, &key))
        }
        _ => Ok(()),
    }
}
