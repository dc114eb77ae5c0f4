//! What a report is made of.

use std::collections::BTreeSet;

use super::{Chart, Source};
use crate::error::Result;
use crate::messages::{Language, say};

/// A table of text. The first `labels` columns name the row, and the rest are figures.
#[derive(Clone, Default)]
pub struct Grid {
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
    pub labels: usize,
}

pub enum Content {
    Findings(Vec<String>),
    Text(String),
    Grid(Grid),
    Chart(Box<Chart>),
}

pub struct Section {
    pub title: String,
    /// Each with the choice of the page's selector that shows it, or `None` for all.
    pub blocks: Vec<(Option<usize>, Content)>,
}

#[derive(Default)]
pub struct Page {
    pub title: String,
    /// The selector's label and choices; none or one choice hides it.
    pub selector: (String, Vec<String>),
    /// The choice that it starts at.
    pub first_choice: usize,
    /// The answer that a reader came for, which goes before the caveats.
    pub lead: Option<Section>,
    pub sections: Vec<Section>,
    /// What the terminal shows: a few sentences and one short table.
    pub summary: (String, Grid),
    /// What the tables hold and the page does not draw.
    pub left_out: Vec<String>,
}

/// With the library of charts, these keep a page under 25 MB.
const CHART_BYTES: usize = 10_000_000;
const GRID_BYTES: usize = 8_000_000;
/// The markup around a cell's text.
const CELL_BYTES: usize = 80;

impl Grid {
    pub fn new(labels: usize, header: &[&str]) -> Self {
        Self { header: header.iter().map(|&name| name.into()).collect(), rows: Vec::new(), labels }
    }

    pub fn to_text(&self) -> String {
        let rows = || [&self.header].into_iter().chain(&self.rows);
        let width =
            |column: usize| rows().map(|row| row[column].chars().count()).max().unwrap_or(0);
        let widths: Vec<usize> = (0..self.header.len()).map(width).collect();
        let pad = |(column, (cell, &width)): (usize, (&String, &usize))| {
            if column < self.labels { format!("{cell:<width$}") } else { format!("{cell:>width$}") }
        };
        rows()
            .map(|row| {
                row.iter().zip(&widths).enumerate().map(pad).collect::<Vec<_>>().join("  ") + "\n"
            })
            .collect()
    }
}

impl From<Grid> for Content {
    fn from(grid: Grid) -> Self {
        Self::Grid(grid)
    }
}

impl From<Chart> for Content {
    fn from(chart: Chart) -> Self {
        Self::Chart(Box::new(chart))
    }
}

impl From<String> for Content {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<&str> for Content {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl Section {
    pub fn new(title: &str) -> Self {
        Self { title: title.into(), blocks: Vec::new() }
    }

    pub fn with(mut self, content: impl Into<Content>) -> Self {
        self.blocks.push((None, content.into()));
        self
    }

    /// Adds one block for each choice of the selector.
    pub fn with_each<C: Into<Content>>(self, contents: impl IntoIterator<Item = C>) -> Self {
        self.with_some(contents.into_iter().map(Some))
    }

    /// The same, where some choices have nothing to show.
    pub fn with_some<C: Into<Content>>(
        mut self,
        contents: impl IntoIterator<Item = Option<C>>,
    ) -> Self {
        let blocks = contents.into_iter().enumerate();
        self.blocks
            .extend(blocks.filter_map(|(view, content)| Some((Some(view), content?.into()))));
        self
    }
}

impl Page {
    /// Makes `section` the lead. Any earlier lead follows it.
    pub fn open_with(&mut self, section: Section) {
        let earlier = self.lead.replace(section);
        self.sections.splice(0..0, earlier);
    }

    /// The opening section, and then the first chart under its own section's title.
    pub fn into_excerpt(mut self) -> Self {
        let mut sections = self.lead.take().into_iter().chain(std::mem::take(&mut self.sections));
        let lead = sections.next();
        let is_chart = |block: &(Option<usize>, Content)| matches!(block.1, Content::Chart(_));
        let has_chart = |section: &Section| section.blocks.iter().any(is_chart);
        let mut charted =
            sections.find(has_chart).filter(|_| !lead.as_ref().is_some_and(has_chart));
        if let Some(section) = &mut charted {
            // Only a text just above the chart is about it.
            let first = section.blocks.iter().position(is_chart).unwrap_or(0);
            let has_caption = first == 1 && matches!(section.blocks[0].1, Content::Text(_));
            let mut charts = section.blocks.split_off(first);
            let mut views = BTreeSet::new();
            charts.retain(|block| is_chart(block) && views.insert(block.0));
            section.blocks.truncate(usize::from(has_caption));
            section.blocks.extend(charts);
        }
        Self { lead, sections: Vec::from_iter(charted), ..self }
    }

    /// Drops the charts and rows that are beyond what a browser opens at once, and says so.
    pub fn trim(&mut self, lang: Language) {
        let mut chart_room = CHART_BYTES;
        let mut grid_room = GRID_BYTES;
        let mut charts = 0;
        let mut rows = 0;
        // The assumptions come last, and are never cut.
        for section in self.sections.split_last_mut().into_iter().flat_map(|(_, others)| others) {
            section.blocks.retain_mut(|(_, content)| match content {
                Content::Chart(chart) => {
                    let left = chart_room.checked_sub(chart.bytes());
                    match left {
                        Some(left) => chart_room = left,
                        None => charts += 1,
                    }
                    left.is_some()
                }
                Content::Grid(grid) => {
                    let before = grid.rows.len();
                    grid.rows.retain(|row| {
                        grid_room = grid_room
                            .saturating_sub(row.iter().map(|cell| cell.len() + CELL_BYTES).sum());
                        grid_room > 0
                    });
                    rows += before - grid.rows.len();
                    true
                }
                _ => true,
            });
        }
        if charts + rows > 0 {
            self.left_out.push(say!(lang, "page-trimmed", charts, rows));
        }
    }

    pub fn headline(&self) -> String {
        if self.summary.1.rows.is_empty() {
            return format!("{}\n", self.summary.0);
        }
        format!("{}\n\n{}", self.summary.0, self.summary.1.to_text())
    }
}

/// How a study draws its page.
pub type Draw = fn(&Source) -> Result<Page>;
