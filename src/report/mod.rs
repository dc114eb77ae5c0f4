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
mod size;
mod sweep;
mod words;

pub use assumptions::flatten as assumptions;
use serde_json::Value as Json;

use self::caveats::Caveats;
use self::page::Page;
use crate::error::{Result, refuse};
use crate::input::catch_panic;
use crate::language::Language;
use crate::output::disk::write_whole;
use crate::output::{Results, Table};

pub const FILE: &str = "report.html";
pub const MOST_VIEWS: usize = 600;

/// What a page is drawn from: a result, or one case of a sweep.
#[derive(Clone, Copy)]
struct Source<'a> {
    results: &'a Results,
    scenario: &'a Json,
    case: Option<usize>,
    lang: Language,
}

impl Source<'_> {
    /// A table, or an empty one where the study left it out.
    fn table(&self, name: &str) -> Result<Table> {
        if !self.results.tables().contains(&name) {
            return Ok(Table::default());
        }
        let table = self.results.table(name)?;
        Ok(self.case.map(|case| table.filter("case", case + 1)).unwrap_or(table))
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
            other => {
                refuse(format!("this program cannot draw a report for a study of kind `{other}`"))
            }
        }
    }
}

fn page(results: &Results, lang: Language) -> Result<Page> {
    let source = Source { results, scenario: &results.manifest.scenario, case: None, lang };
    match &results.manifest.sweep {
        Some(cases) => sweep::page(&source, cases),
        None => source.page(),
    }
}

/// Draws the report into the result's folder, and returns its main table as text for a terminal.
pub fn write(results: &Results, lang: Language) -> Result<String> {
    let _span = tracing::info_span!("report").entered();
    // A stored table may have lost a column since it was written.
    let mut page = catch_panic(|| page(results, lang)).or_else(|cause| {
        refuse(format!("cannot draw a report from {}: {cause}", results.folder.display()))
    })??;
    page.sections.push(assumptions::section(&results.manifest, lang));
    let caveats = Caveats::of(&results.manifest, lang);
    write_whole(
        &results.folder.join(FILE),
        &html::render(&page, &caveats, &results.manifest, lang)?,
    )?;
    Ok(caveats.headline() + &page.headline())
}
