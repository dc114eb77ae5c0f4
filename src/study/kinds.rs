//! Every kind of study.

use super::kind::{Kind, Tabulate};
use super::{
    backtest, difference, fit, income_tontine, natural_fund, optimal_withdrawal, overlay_fund,
    pool, settle,
};
use crate::error::{Result, refuse};
use crate::messages::{Language, msg};
use crate::report::Reporter;
use crate::scenario::Key;
use crate::{Results, report};

/// All but the pool, which alone has histories, checkpoints and shards of its runs.
const KINDS: &[Kind] = &[
    natural_fund::KIND,
    income_tontine::KIND,
    overlay_fund::KIND,
    optimal_withdrawal::KIND,
    backtest::KIND,
];

#[derive(Debug)]
pub enum Study {
    Pool(Box<pool::PoolStudy>),
    Whole(Box<dyn Tabulate>),
}

/// The study that a scenario describes.
pub fn read(root: &Key) -> Result<Study> {
    let others = KINDS.iter().map(|kind| (kind.name, Some(kind)));
    let choices: Vec<_> = [("pool", None)].into_iter().chain(others).collect();
    Ok(match root.get("study").choice_or_first(&choices)? {
        None => Study::Pool(Box::new(pool::read(root)?)),
        Some(kind) => Study::Whole((kind.read)(root)?),
    })
}

/// What draws a result's report and its sheets.
pub fn reporter(results: &Results) -> Result<&'static Reporter> {
    Ok(match results.manifest.study.as_str() {
        "pool" => &pool::REPORTER,
        "size" => &pool::SIZE_REPORTER,
        "sensitivity" => &pool::SENSITIVITY_REPORTER,
        "compare" => &difference::REPORTER,
        "settle" => &settle::REPORTER,
        "fit" => &fit::REPORTER,
        other => match KINDS.iter().find(|kind| kind.name == other) {
            Some(kind) => &kind.reporter,
            None => return refuse(msg!("page-unknown-study", other)),
        },
    })
}

/// Draws a result's report, and returns its answer as text for a terminal.
pub fn draw_report(results: &Results, lang: Language) -> Result<String> {
    report::write(&report::Source::of(results, lang), reporter(results)?)
}
