//! The keys of a historical backtest.

use super::sequence::Sequence;
use super::tables::{Backtest, BacktestStudy};
use super::window::{BacktestPension, Costs};
use crate::error::Result;
use crate::limits;
use crate::messages::msg;
use crate::scenario::{AGES, COMMON_KEYS, Key, MONEY, RATE, SHARE, history, market};

const HISTORY_KEYS: [&str; 7] =
    ["market", "portfolio", "retiree", "grid", "confidence", "costs", "pension"];

fn costs(key: &Key) -> Result<Costs> {
    key.allow(&["fund", "wealth_tax", "gains_tax", "cost_basis"])?;
    let tax = key.get("gains_tax");
    let rates = 0.0..=0.9;
    let gains_tax = if tax.is_table() {
        tax.allow(&["stocks", "bonds"])?;
        [tax.get("stocks").number(rates.clone())?, tax.get("bonds").number(rates)?]
    } else {
        [tax.number_or(0.0, rates)?; 2]
    };
    let yearly = key.get("fund").number_or(0.0, 0.0..=0.2)?
        + key.get("wealth_tax").number_or(0.0, 0.0..=0.2)?;
    Ok(Costs { yearly, gains_tax, cost_basis: key.get("cost_basis").number_or(1.0, 0.0..=10.0)? })
}

fn pension(root: &Key) -> Result<BacktestPension> {
    let key = root.get("pension");
    let retiree = root.get("retiree");
    key.allow(&["from_age", "amount"])?;
    retiree.allow(&["age", "wealth"])?;
    if !key.is_set() {
        return Ok(BacktestPension::default());
    }
    let (age, from): (usize, usize) =
        (retiree.get("age").whole(AGES)?, key.get("from_age").whole(AGES)?);
    let rate =
        key.get("amount").number(0.0..=limits::MONEY)? / retiree.get("wealth").number(MONEY)?;
    Ok(BacktestPension { first_month: 12 * from.saturating_sub(age), rate })
}

fn backtest(root: &Key) -> Result<Backtest> {
    let key = root.get("market");
    let grid = root.get("grid");
    key.get("model").choice_or_first(&[("history", ())])?;
    grid.allow(&["rates", "stocks", "years", "keep"])?;
    let history = history::history(&key, &[])?;
    let horizon = |key: &Key| match key.whole::<usize>(1..=limits::YEARS)? {
        years if 12 * years <= history.months() => Ok(years),
        years => key.fault(msg!("scenario-history-too-short", years, months = history.months())),
    };
    Ok(Backtest {
        portfolio: market::portfolio(root, &history.names)?,
        rates: grid.get("rates").list(|key| key.number(SHARE))?,
        stocks: grid.get("stocks").list(|key| key.number(SHARE))?,
        horizons: grid.get("years").list(horizon)?,
        keeps: grid.get("keep").numbers_or(&[0.0], 0.0..=100.0)?,
        confidence: root.get("confidence").number_or(0.95, SHARE)?,
        costs: costs(&root.get("costs"))?,
        pension: pension(root)?,
        history,
    })
}

fn sequence((name, key): (&str, Key)) -> Result<Sequence> {
    key.allow(&["wealth", "withdrawal", "indexation", "returns", "years", "timing"])?;
    let returns = key.get("returns").list(|key| key.number(-1.0..=10.0))?;
    let years =
        key.get("years").whole_or(returns.len(), 1..=limits::YEARS)?.min(limits::YEARS as usize);
    Ok(Sequence {
        name: name.into(),
        wealth: key.get("wealth").number(MONEY)?,
        withdrawal: key.get("withdrawal").number(0.0..=limits::MONEY)?,
        indexation: key.get("indexation").number_or(0.0, RATE)?,
        returns: returns.into_iter().cycle().take(years).collect(),
        in_advance: key.get("timing").choice_or_first(&[("start", true), ("end", false)])?,
    })
}

pub fn read(root: &Key) -> Result<BacktestStudy> {
    root.allow(&[&COMMON_KEYS[..], &HISTORY_KEYS, &["paths"]].concat())?;
    let sequences: Vec<Sequence> =
        root.get("paths").entries()?.into_iter().map(sequence).collect::<Result<_>>()?;
    let wanted = sequences.is_empty() || HISTORY_KEYS.iter().any(|key| root.get(key).is_set());
    Ok(BacktestStudy { backtest: wanted.then(|| backtest(root)).transpose()?, sequences })
}
