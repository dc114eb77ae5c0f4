//! What a report is made of.

use super::chart::Chart;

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
    pub sections: Vec<Section>,
    /// What the terminal shows: a few sentences and one short table.
    pub summary: (String, Grid),
}

impl Grid {
    pub fn new(labels: usize, header: &[&str]) -> Self {
        Self { header: header.iter().map(|&name| name.into()).collect(), rows: Vec::new(), labels }
    }

    fn to_text(&self) -> String {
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
    pub fn with_each<C: Into<Content>>(mut self, contents: impl IntoIterator<Item = C>) -> Self {
        self.blocks.extend(
            contents.into_iter().enumerate().map(|(view, content)| (Some(view), content.into())),
        );
        self
    }
}

impl Page {
    pub fn headline(&self) -> String {
        format!("{}\n\n{}", self.summary.0, self.summary.1.to_text())
    }
}
