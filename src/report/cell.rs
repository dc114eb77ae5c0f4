//! A cell of a table on a page. It keeps its numbers, for the files that are made from the page.

use super::Figure;
use crate::messages::{Language, say};

#[derive(Clone)]
pub enum Cell {
    Text(String),
    /// A key or a file's hash, which is set apart from prose.
    Code(String),
    Figure(Figure),
    /// A figure with words after it, such as "from 85".
    Noted(Figure, String),
    Range([Figure; 2]),
}

/// A row, from texts and figures.
macro_rules! cells {
    ($($cell:expr),* $(,)?) => { vec![$($crate::report::Cell::from($cell)),*] };
}

pub(crate) use cells;

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<Figure> for Cell {
    fn from(figure: Figure) -> Self {
        Self::Figure(figure)
    }
}

impl From<[Figure; 2]> for Cell {
    fn from(ends: [Figure; 2]) -> Self {
        Self::Range(ends)
    }
}

impl Cell {
    pub fn figures(&self) -> &[Figure] {
        match self {
            Self::Text(_) | Self::Code(_) => &[],
            Self::Figure(figure) | Self::Noted(figure, _) => std::slice::from_ref(figure),
            Self::Range(ends) => ends,
        }
    }

    pub fn said(&self, lang: Language) -> String {
        self.said_among(Figure::are_in_millions(self.figures().iter()), lang)
    }

    pub(super) fn said_among(&self, millions: bool, lang: Language) -> String {
        match self {
            Self::Text(text) | Self::Code(text) => text.clone(),
            Self::Figure(figure) => figure.said_among(millions, lang),
            Self::Noted(figure, note) => format!("{} {note}", figure.said_among(millions, lang)),
            Self::Range(ends) => match ends.map(|end| end.said_among(millions, lang)) {
                [low, high] if low == high => low,
                [low, high] => say!(lang, "range", low, high),
            },
        }
    }
}
