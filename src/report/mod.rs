//! `report.html`: one file that works offline, drawn from the written results alone.
//!
//! A study describes its report as a [`page::Page`] of text, tables and charts; the rest is shared.

mod assumptions;
mod backtest;
mod caveats;
mod chart;
mod control;
mod fairness;
mod glossary;
mod html;
mod income;
mod natural;
mod overlay;
mod page;
mod pool;
mod ranking;
mod scorecard;
mod selection;
mod size;
mod sweep;
mod words;

pub use assumptions::flatten as assumptions;
use serde_json::Value as Json;

use self::caveats::Caveats;
use self::page::Page;
use self::selection::{CaseByCase, Selection};
use crate::error::{Result, refuse};
use crate::input::catch_panic;
use crate::messages::{Language, msg};
use crate::output::disk::write_whole;
use crate::output::{Results, Table, ours};

/// The most pairs of a retiree and a strategy that a report draws.
pub const MOST_VIEWS: usize = 600;

/// What a page is drawn from: a result, or one case of a sweep.
#[derive(Clone, Copy)]
struct Source<'a> {
    results: &'a Results,
    scenario: &'a Json,
    case: Option<(usize, &'a CaseByCase)>,
    selection: Selection<'a>,
    lang: Language,
}

impl Source<'_> {
    /// A table, or an empty one where the study left it out.
    fn table(&self, name: &str) -> Result<Table> {
        match self.case {
            Some((case, tables)) => tables.table(self.results, name, case),
            None => self.selection.table(self.results, self.results.batches(name)?),
        }
    }

    /// A number from the scenario, by its path with slashes.
    fn setting(&self, pointer: &str) -> f64 {
        self.scenario.pointer(pointer).and_then(Json::as_f64).unwrap_or(f64::NAN)
    }

    fn page(&self) -> Result<Page> {
        match self.results.manifest.study.as_str() {
            "pool" => pool::page(self),
            "natural-fund" => natural::page(self),
            "income-tontine" => income::page(self),
            "overlay-fund" => overlay::page(self),
            "control" => control::page(self),
            "backtest" => backtest::page(self),
            "size" => size::page(self),
            other => refuse(msg!("page-unknown-study", other)),
        }
    }
}

fn page(results: &Results, lang: Language) -> Result<Page> {
    let source = Source {
        results,
        scenario: &results.manifest.scenario,
        case: None,
        selection: Selection::default(),
        lang,
    };
    match &results.manifest.sweep {
        Some(cases) => sweep::page(&source, cases),
        None => source.page(),
    }
}

/// Draws the report into the result's folder, and returns its main table as text for a terminal.
pub fn write(results: &Results, lang: Language) -> Result<String> {
    let _span = tracing::info_span!("report").entered();
    results.check_files(|file| !file.contains('/'))?;
    let draw = || -> Result<_> {
        let mut page = page(results, lang)?;
        page.sections.push(assumptions::section(&results.manifest, lang));
        let headline = page.headline();
        page.trim(lang);
        let caveats = Caveats::of(&results.manifest, &page.left_out, lang);
        Ok((
            html::render(&page, &caveats, &results.manifest, lang)?,
            caveats.headline() + &headline,
        ))
    };
    // A table or manifest with no checksum may have been edited since it was written.
    let (pieces, headline) = catch_panic(draw)
        .or_else(|cause| refuse(msg!("page-cannot-draw", folder = results.folder, cause)))??;
    write_whole(&results.folder.join(ours::REPORT), &pieces)?;
    Ok(headline)
}
