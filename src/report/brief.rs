//! The answer that a report opens with. It fills the first screen, the first printed page and a
//! workbook's first sheet.

use super::selection::spread;
use super::{Chart, Content, Grid};
use crate::messages::{Language, say};

pub const MOST_SENTENCES: usize = 3;
pub const MOST_ROWS: usize = 10;

#[derive(Default)]
pub struct Brief {
    /// Whom or what it is about, a line for each.
    pub subject: Vec<String>,
    pub sentences: Vec<String>,
    /// Its title states its finding.
    pub chart: Option<Chart>,
    pub grid: Grid,
    /// Under the table.
    pub caption: Vec<String>,
    /// What could change this answer. The whole result's caveats follow them.
    pub caveats: Vec<String>,
}

impl Brief {
    /// Keeps to three sentences and ten rows. Returns the whole of what it has cut.
    pub fn shorten(&mut self, lang: Language) -> Vec<Content> {
        let mut whole = Vec::new();
        if self.sentences.len() > MOST_SENTENCES {
            whole.push(Content::Findings(self.sentences.split_off(MOST_SENTENCES)));
        }
        let rows = self.grid.rows.len();
        if rows > MOST_ROWS {
            whole.push(self.grid.clone().into());
            let kept = spread(rows, MOST_ROWS).into_iter().map(|row| self.grid.rows[row].clone());
            self.grid.rows = kept.collect();
            self.caption.push(say!(lang, "page-some-rows", shown = MOST_ROWS, rows));
        }
        whole
    }

    /// As the blocks of a section, where another answer leads the page.
    pub fn into_blocks(self) -> impl Iterator<Item = Content> {
        let findings = Content::Findings([self.sentences, self.caveats].concat());
        let blocks = [
            (!self.subject.is_empty()).then(|| self.subject.join(" · ").into()),
            Some(findings),
            self.chart.map(Content::from),
            (!self.grid.rows.is_empty()).then(|| self.grid.into()),
            (!self.caption.is_empty()).then(|| self.caption.join(" ").into()),
        ];
        blocks.into_iter().flatten()
    }
}
