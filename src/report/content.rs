//! One block of a report's section.

use super::{Chart, Grid};

pub enum Content {
    Findings(Vec<String>),
    Text(String),
    Grid(Grid),
    Chart(Box<Chart>),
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
