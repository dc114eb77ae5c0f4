//! What a kind of study gives the report.

use serde_json::Value as Json;

use super::{borrowed, stresses};
use crate::error::Result;
use crate::messages::Language;
use crate::report::page::Draw;
use crate::report::sheet::{self, ExportSheet};
use crate::report::{Page, Source};

/// Sentences about a resolved scenario.
pub type Lines = fn(&Json, Language) -> Vec<String>;

#[derive(Clone, Copy)]
pub struct Reporter {
    pub page: Draw,
    /// A sweep's page with its named cases side by side. Without it, they are shown one at a time.
    pub overlaid: Option<Overlay>,
    /// Its tables as a workbook has them.
    pub sheets: fn(&Source) -> Result<Vec<ExportSheet>>,
    /// What the study does not model, and a reader might assume that it does.
    pub left_out: Lines,
    pub stresses: Lines,
    pub warnings: Lines,
    /// The inputs that it still shares with a paper or an illustration.
    pub borrowed: Lines,
    /// Whether returns have any bearing on it.
    pub has_market: bool,
}

type Overlay = fn(&Source, &[String]) -> Result<Page>;

impl Reporter {
    pub const fn new(page: Draw, left_out: Lines) -> Self {
        Self {
            page,
            overlaid: None,
            sheets: sheet::plain,
            left_out,
            stresses: stresses::of,
            warnings: |_, _| Vec::new(),
            borrowed: borrowed::of,
            has_market: true,
        }
    }
}
