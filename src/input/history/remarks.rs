//! Warnings about a series that is valid, but has the signature of something else.

use super::Choice;
use super::names::Series;
use super::signature::{self, mean, standard_deviation};
use super::vocabulary::{FUND_LETTERS, FUND_WORDS, OVER_A_YEAR, REAL};
use crate::input::InputFile;
use crate::input::text::{is_one_of, mentions, words};
use crate::messages::{debug, msg};

/// Inflation's monthly standard deviation is mostly below this, and few funds' are.
const STEADY: f64 = 0.005;
/// A mean monthly return above this is more likely a yearly rate.
const FASTEST: f64 = 0.025;
/// Even in Japan, prices move by more than this in a typical month.
const STILLEST_PRICES: f64 = 0.0003;

fn on_pace(file: &mut InputFile, series: &Series, returns: &[f64]) {
    let header = &series.column.name;
    let is_yearly_inflation = series.is_inflation()
        && mean(returns) > 0.01
        && (signature::wanders(returns) || mentions(&words(header), OVER_A_YEAR));
    if mean(returns) > FASTEST || is_yearly_inflation {
        let yearly = (100.0 * (libm::pow(1.0 + mean(returns), 12.0) - 1.0)).round();
        file.note(msg!("history-may-be-yearly", header = debug(&header), yearly));
    }
}

fn on_inflation(file: &mut InputFile, series: &Series, rates: &[f64], choice: &Choice) {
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

fn on_fund(file: &mut InputFile, series: &Series, returns: &[f64], has_inflation: bool) {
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
pub fn on_tiny_returns(file: &mut InputFile, series: &Series) {
    let header = &series.column.name;
    let key = file.key.clone();
    file.note(msg!("history-barely-moves", header = debug(&header), key));
}

pub fn on_series(
    file: &mut InputFile,
    series: &Series,
    returns: &[f64],
    all: &[Series],
    choice: &Choice,
) {
    on_pace(file, series, returns);
    if series.is_inflation() {
        on_inflation(file, series, returns, choice);
    } else {
        on_fund(file, series, returns, all.iter().any(Series::is_inflation));
    }
}
