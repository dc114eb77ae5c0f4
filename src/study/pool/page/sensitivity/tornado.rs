//! How far each assumption moves one figure, from the furthest down.

use itertools::Itertools;

use super::Assumption;
use crate::messages::say;
use crate::report::{Cell, Chart, Figure, Grid, Source, cells, differences};
use crate::stats::t95;
use crate::table::Table;

/// A brief has room for so many bars.
pub const IN_BRIEF: usize = 7;
/// An assumption matters if it clearly moves the figure by this share of it.
const MATERIAL: f64 = 0.1;
/// The characters of the longest bar on a terminal.
const TEXT_WIDTH: usize = 10;

pub struct Bar<'a> {
    pub assumption: &'a Assumption<'a>,
    /// These three are at the low end and the high one.
    pub rows: [Table; 2],
    pub values: [Figure; 2],
    changes: [Figure; 2],
}

impl Bar<'_> {
    /// The largest fall and the largest rise. Either may be 0.
    fn reach(&self) -> [f64; 2] {
        let changes = self.changes.iter().map(|change| change.value);
        [-changes.clone().fold(0.0, f64::min), changes.fold(0.0, f64::max)]
    }

    fn is_clear(&self, source: &Source) -> [bool; 2] {
        self.rows.each_ref().map(|row| differences::is_clear(source, row))
    }
}

pub struct Tornado<'a> {
    source: &'a Source<'a>,
    pub baseline: Figure,
    pub bars: Vec<Bar<'a>>,
}

impl<'a> Tornado<'a> {
    /// `rows` have the figure at each end of each range. `figure` reads one of a row's columns.
    pub fn new(
        source: &'a Source<'a>,
        assumptions: &'a [Assumption<'a>],
        rows: &Table,
        figure: impl Fn(&Table, &str) -> Figure,
    ) -> Self {
        let bar = |assumption: &'a Assumption| {
            let own = rows.filter("key", assumption.key());
            let rows = ["low", "high"].map(|end| own.filter("end", end));
            let [values, changes] = ["value", "difference"]
                .map(|column| rows.each_ref().map(|row| figure(row, column)));
            (!own.is_empty()).then_some(Bar { assumption, rows, values, changes })
        };
        let length = |bar: &Bar| bar.reach().iter().sum::<f64>();
        let bars = assumptions.iter().filter_map(bar);
        let bars = bars.sorted_by(|a, b| length(b).total_cmp(&length(a))).collect();
        Self { source, baseline: figure(rows, "baseline"), bars }
    }

    /// The bars that move the figure beyond sampling error.
    pub fn clear(&self) -> impl Iterator<Item = &Bar<'a>> {
        self.bars.iter().filter(|bar| bar.is_clear(self.source).contains(&true))
    }

    /// Which assumptions matter to the figure and which do not. It is `what` in the sentences.
    pub fn what_matters(&self, what: &str) -> Vec<String> {
        let lang = self.source.lang;
        let is_large = |change: &Figure| change.value.abs() > MATERIAL * self.baseline.value.abs();
        let mut classes: [Vec<&str>; 3] = Default::default();
        for bar in &self.bars {
            let mut ends = bar.changes.iter().zip(bar.is_clear(self.source));
            let class = if ends.any(|(change, is_clear)| is_clear && is_large(change)) {
                0
            } else if bar.changes.iter().any(|change| is_large(change) || change.value.is_nan()) {
                2
            } else {
                1
            };
            classes[class].push(&bar.assumption.name);
        }
        let [much, little, unknown] = classes.map(|names| names.join("; "));
        let sentences = [
            (!much.is_empty()).then(|| say!(lang, "tornado-much", what, names = much)),
            (!little.is_empty()).then(|| say!(lang, "tornado-little", what, names = little)),
            (!unknown.is_empty()).then(|| say!(lang, "tornado-unknown", what, names = unknown)),
        ];
        sentences.into_iter().flatten().collect()
    }

    pub fn longest(&self) -> f64 {
        self.bars.iter().flat_map(Bar::reach).fold(0.0, f64::max)
    }

    /// Some of its `bars`, with a line where the figure reaches 0 if that is near.
    pub fn chart(&self, title: &str, axis: &str, bars: &[&Bar]) -> Chart {
        let lang = self.source.lang;
        let name = |bar: &&Bar| format!("{} ({})", bar.assumption.name, bar.assumption.span);
        let names = Vec::from_iter(bars.iter().map(name));
        let errors = t95(self.source.setting("/runs"));
        let mut chart = Chart::new(title, axis, "").neutral().overlaid();
        for (end, label) in ["tornado-low-end", "tornado-high-end"].into_iter().enumerate() {
            let changes = bars.iter().map(|bar| bar.changes[end]);
            let (changes, margins): (Vec<f64>, Vec<f64>) =
                changes.map(|change| (change.value, errors * change.error)).unzip();
            chart.lying_bars(lang.label(label), &names, &changes, &margins);
        }
        let is_near =
            self.baseline.value != 0.0 && self.baseline.value.abs() < 2.0 * self.longest();
        if is_near {
            chart.upright_line(-self.baseline.value);
        }
        let to_zero = self.baseline.times(-1.0).signed().said(lang);
        chart.noting(&say!(lang, "tornado-note", is_near, to_zero))
    }

    /// The figure at both ends of some of its `bars`.
    pub fn grid(&self, bars: &[&Bar]) -> Grid {
        let row = |bar: &&Bar| {
            cells![&*bar.assumption.name, &*bar.assumption.span, bar.values[0], bar.values[1]]
        };
        let header = ["page-assumption", "tornado-range", "tornado-at-low", "tornado-at-high"];
        Grid::headed(2, &header, self.source.lang).with_rows(bars.iter().map(row))
    }

    pub fn first(&self, count: usize) -> Vec<&Bar<'a>> {
        self.bars.iter().take(count).collect()
    }

    pub fn all(&self) -> Vec<&Bar<'a>> {
        self.first(self.bars.len())
    }

    /// The same [grid](Self::grid) with its bars in characters, for a terminal.
    pub fn as_text(&self, bars: &[&Bar]) -> Grid {
        let blocks =
            |reach: f64| "█".repeat((TEXT_WIDTH as f64 * reach / self.longest()).round() as usize);
        let drawn = |bar: &&Bar| {
            let [fall, rise] = bar.reach().map(blocks);
            Cell::from(format!("{fall:>TEXT_WIDTH$}│{rise:<TEXT_WIDTH$}"))
        };
        let mut grid = self.grid(bars);
        grid.add_column("", bars.iter().map(drawn));
        grid
    }
}
