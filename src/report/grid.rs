//! A table on a page, with its figures aligned.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::{Cell, Figure};
use crate::messages::{Language, say};

/// The first `labels` columns name the row, and the rest are figures.
#[derive(Clone, Default)]
pub struct Grid {
    pub header: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
    pub labels: usize,
}

/// A cell's text, and unseen characters to follow it, so that the units of its column line up.
pub struct Aligned {
    pub text: String,
    pub padding: String,
}

/// How many of each character follow a figure's units digit. All digits are as wide as 0.
fn after_the_units(text: &str, lang: Language) -> BTreeMap<char, usize> {
    let is_grouping = |c: char| lang.label("chart-number-marks").ends_with(c);
    let tail = text
        .trim_start_matches(|c: char| c.is_ascii_digit() || "+-–".contains(c) || is_grouping(c));
    tail.chars().map(|c| if c.is_ascii_digit() { '0' } else { c }).counts().into_iter().collect()
}

/// What a column becomes in a file: itself, or itself and its errors, or the two ends of its ranges.
#[derive(Clone, Copy, PartialEq)]
pub enum Spread {
    One,
    WithError,
    Ends,
}

impl Spread {
    /// A cell's numbers, each with the figure that says how it is rounded.
    pub fn numbers(self, cell: &Cell) -> Vec<(f64, Figure)> {
        match (self, cell.figures()) {
            (Self::WithError, &[own]) => vec![(own.value, own), (own.error, own)],
            (_, figures) => figures.iter().map(|&own| (own.value, own)).collect(),
        }
    }
}

impl Grid {
    pub fn new(labels: usize, header: &[&str]) -> Self {
        Self { header: header.iter().map(|&name| name.into()).collect(), rows: Vec::new(), labels }
    }

    /// With headings from their messages.
    pub fn headed(labels: usize, ids: &[&'static str], lang: Language) -> Self {
        Self::new(labels, &Vec::from_iter(ids.iter().map(|id| lang.label(id))))
    }

    pub fn with_rows(self, rows: impl IntoIterator<Item = Vec<Cell>>) -> Self {
        Self { rows: rows.into_iter().collect(), ..self }
    }

    pub fn add_column<C: Into<Cell>>(&mut self, heading: &str, cells: impl IntoIterator<Item = C>) {
        self.header.push(heading.into());
        self.rows.iter_mut().zip(cells).for_each(|(row, cell)| row.push(cell.into()));
    }

    pub fn without_column(mut self, place: usize) -> Self {
        self.header.remove(place);
        self.rows.iter_mut().for_each(|row| drop(row.remove(place)));
        Self { labels: self.labels - usize::from(place < self.labels), ..self }
    }

    fn column(&self, place: usize) -> impl Iterator<Item = &Cell> {
        self.rows.iter().map(move |row| &row[place])
    }

    fn aligned_column(&self, place: usize, lang: Language) -> Vec<Aligned> {
        let millions = Figure::are_in_millions(self.column(place).flat_map(Cell::figures));
        let texts = Vec::from_iter(self.column(place).map(|cell| cell.said_among(millions, lang)));
        let tail = |(cell, text): (&Cell, &String)| {
            (cell.figures().len() == 1).then(|| after_the_units(text, lang))
        };
        let tails = Vec::from_iter(self.column(place).zip(&texts).map(tail));
        let mut widest = BTreeMap::new();
        for (&c, &count) in tails.iter().flatten().flatten() {
            widest.insert(c, count.max(widest.get(&c).copied().unwrap_or(0)));
        }
        let padding = |tail: BTreeMap<char, usize>| -> String {
            let lacking = |(&c, &most): (&char, &usize)| {
                std::iter::repeat_n(c, most - tail.get(&c).copied().unwrap_or(0))
            };
            widest.iter().flat_map(lacking).collect()
        };
        let aligned = |(text, tail): (_, Option<_>)| Aligned {
            text,
            padding: tail.map(padding).unwrap_or_default(),
        };
        texts.into_iter().zip(tails).map(aligned).collect()
    }

    /// By column, and then by row.
    pub fn aligned(&self, lang: Language) -> Vec<Vec<Aligned>> {
        (0..self.header.len()).map(|place| self.aligned_column(place, lang)).collect()
    }

    /// How a column spreads in a file, and the heading of each part.
    pub fn in_a_file(&self, place: usize, lang: Language) -> (Spread, Vec<String>) {
        let figures = || self.column(place).flat_map(Cell::figures);
        let mut name = self.header[place].clone();
        if figures().any(|figure| figure.is_percent) && !name.contains('%') {
            name += " (%)";
        }
        if self.column(place).any(|cell| cell.figures().len() == 2) {
            (Spread::Ends, vec![say!(lang, "sheet-from", name), say!(lang, "sheet-to", name)])
        } else if figures().any(|figure| figure.shown_error().is_some()) {
            (Spread::WithError, vec![name.clone(), format!("{name} ±")])
        } else {
            (Spread::One, vec![name])
        }
    }

    pub fn to_text(&self, lang: Language) -> String {
        let of_column = |(place, cells): (usize, Vec<Aligned>)| {
            let padded = |own: Aligned| own.text + &" ".repeat(own.padding.chars().count());
            let lines =
                [self.header[place].clone()].into_iter().chain(cells.into_iter().map(padded));
            let lines = Vec::from_iter(lines);
            let width = lines.iter().map(|line| line.chars().count()).max().unwrap_or(0);
            let fill = |line: String| match place < self.labels {
                true => format!("{line:<width$}"),
                false => format!("{line:>width$}"),
            };
            Vec::from_iter(lines.into_iter().map(fill))
        };
        let columns = Vec::from_iter(self.aligned(lang).into_iter().enumerate().map(of_column));
        let line = |row: usize| columns.iter().map(|column| &column[row]).join("  ");
        (0..=self.rows.len()).map(|row| format!("{}\n", line(row).trim_end())).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::cells;

    #[test]
    fn a_columns_figures_share_their_scale_and_line_up_on_their_units() {
        let row = |name: &str, value: f64, error: f64| {
            cells![name, Figure::exact(value, 0).known_to(error).with_error()]
        };
        let rows =
            [row("a", 131_222_446.0, 1_510_494.0), row("b", 4_414_085.0, 3e4), row("c", 0.0, 0.0)];
        let text = Grid::new(1, &["", "Sum"]).with_rows(rows).to_text(Language::English);
        let wanted = ["a  131 million ± 2", "b    4.41 million ± 0.03", "c    0"];
        assert_eq!(Vec::from_iter(text.lines().skip(1)), wanted);
    }
}
