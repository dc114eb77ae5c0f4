//! What a page is drawn from.

use serde_json::Value as Json;

use super::selection::{CaseByCase, RowSelection};
use crate::Results;
use crate::error::Result;
use crate::messages::Language;
use crate::table::Table;

/// A result, or one case of a sweep.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub results: &'a Results,
    pub scenario: &'a Json,
    pub case: Option<(usize, &'a CaseByCase)>,
    pub selection: RowSelection<'a>,
    pub lang: Language,
    /// Whether the reader asked about a household, so that a population's totals must not lead.
    pub is_about_household: bool,
}

impl<'a> Source<'a> {
    /// The whole of a result.
    pub fn of(results: &'a Results, lang: Language) -> Self {
        let scenario = &results.manifest.scenario;
        Self {
            results,
            scenario,
            case: None,
            selection: RowSelection::default(),
            lang,
            is_about_household: false,
        }
    }

    /// A table, or an empty one where the study left it out.
    pub fn table(&self, name: &str) -> Result<Table> {
        match self.case {
            Some((case, tables)) => tables.table(self.results, name, case),
            None => self.selection.table(self.results, self.results.batches(name)?),
        }
    }

    /// A number from the scenario, by its path with slashes.
    pub fn setting(&self, pointer: &str) -> f64 {
        self.scenario.pointer(pointer).and_then(Json::as_f64).unwrap_or(f64::NAN)
    }
}
