//! What a report is made of: a brief, and then sections that start folded.

use super::{Brief, Chart, Content, Grid, Source};
use crate::error::Result;
use crate::messages::{Language, say};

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
    /// One for the whole page, or one for each choice of the selector.
    pub briefs: Vec<Brief>,
    pub sections: Vec<Section>,
    /// What a terminal prints after the brief's sentences, if not the brief's own table.
    pub printed: Vec<Content>,
    /// What the tables hold and the page does not draw.
    pub left_out: Vec<String>,
}

/// With the library of charts, these keep a page under 25 MB.
const CHART_BYTES: usize = 10_000_000;
const GRID_BYTES: usize = 8_000_000;
/// A cell with its markup.
const CELL_BYTES: usize = 110;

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
    /// The choice of the selector that shows the brief at this place, if the selector changes it.
    pub fn view_of_brief(&self, place: usize) -> Option<usize> {
        (self.briefs.len() > 1).then_some(place)
    }

    /// The brief that the page opens with.
    pub fn first_brief(&self) -> Option<&Brief> {
        self.briefs.get(self.first_choice).or(self.briefs.first())
    }

    /// Puts a first section under `title`, of what `take` gives of each brief, unless that is nothing.
    fn fold_from_briefs(&mut self, title: &str, take: impl Fn(&mut Brief) -> Vec<Content>) {
        let mut section = Section::new(title);
        for place in 0..self.briefs.len() {
            let view = self.view_of_brief(place);
            section.blocks.extend(take(&mut self.briefs[place]).into_iter().map(|own| (view, own)));
        }
        self.sections.splice(0..0, (!section.blocks.is_empty()).then_some(section));
    }

    /// Turns the briefs into a first section under `title`.
    pub fn fold_briefs(&mut self, title: &str) {
        self.fold_from_briefs(title, |brief| std::mem::take(brief).into_blocks().collect());
        self.briefs.clear();
    }

    /// Makes `brief` the answer. The earlier ones are folded under `title`, and not printed.
    pub fn open_with(&mut self, brief: Brief, title: &str) {
        self.fold_briefs(title);
        self.printed.clear();
        self.briefs = vec![brief];
    }

    /// Keeps the briefs to one screen, and folds the rest of them.
    pub fn shorten_briefs(&mut self, lang: Language) {
        self.fold_from_briefs(lang.label("page-answer-in-full"), |brief| brief.shorten(lang));
    }

    /// Drops the charts and rows that are beyond what a browser opens at once, and says so.
    pub fn trim(&mut self, lang: Language) {
        let grid_bytes = |rows: usize, grid: &Grid| rows * grid.header.len() * CELL_BYTES;
        let [mut chart_room, mut grid_room] = [CHART_BYTES, GRID_BYTES];
        for Brief { chart, grid, .. } in &self.briefs {
            chart_room = chart_room.saturating_sub(chart.as_ref().map_or(0, Chart::bytes));
            grid_room = grid_room.saturating_sub(grid_bytes(grid.rows.len(), grid));
        }
        let [mut charts, mut rows] = [0, 0];
        for section in &mut self.sections {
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
                    let kept = grid.rows.len().min(grid_room / grid_bytes(1, grid).max(1));
                    grid_room -= grid_bytes(kept, grid);
                    rows += grid.rows.drain(kept..).count();
                    true
                }
                _ => true,
            });
        }
        if charts + rows > 0 {
            self.left_out.push(say!(lang, "page-trimmed", charts, rows));
        }
    }
}

/// How a study draws its page.
pub type Draw = fn(&Source) -> Result<Page>;
