//! What one retiree can expect of one strategy, in the report's units.

use super::units::Units;
use super::{names, products};
use crate::measures::retiree::LATER_YEARS;
use crate::messages::say;
use crate::report::{Cell, Figure, Source};
use crate::table::Table;

/// The age at which a report shows the pension of the retiree in these `rows` again: the scenario's
/// `shown_age`, or else [`LATER_YEARS`] after entry.
fn shown_age(source: &Source, rows: &Table) -> f64 {
    let (entry_age, stated) = (rows.number("entry_age"), source.setting("/scorecard/shown_age"));
    if stated > entry_age { stated } else { entry_age + LATER_YEARS as f64 }
}

/// The first of `rows` from that age on, or else the last.
pub fn later(source: &Source, rows: &Table) -> Table {
    let ages = rows.numbers("age");
    let first_late = ages.iter().copied().find(|&age| age >= shown_age(source, rows));
    rows.filter("age", first_late.unwrap_or_else(|| ages.iter().copied().fold(0.0, f64::max)))
}

pub struct Prospects<'a> {
    source: &'a Source<'a>,
    /// The strategy's, or in a sweep the case's.
    pub name: String,
    pub units: Units,
    /// Its rows of the scorecard, and of the member's and the widowed spouse's pensions.
    pub scores: Table,
    pub own: Table,
    pub widowed: Table,
    /// Whether the pension is fixed once it is bought.
    pub is_fixed: bool,
}

impl<'a> Prospects<'a> {
    /// From a row of the scorecard, and that retiree's rows of `summary`.
    pub fn new(source: &'a Source<'a>, scores: Table, summary: &Table) -> Self {
        let key = scores.text("strategy");
        let summary = summary.filter("strategy", &key);
        let [own, widowed] =
            ["payout", "survivor_payout"].map(|name| summary.filter("measure", name));
        let (name, units) = (names::strategy(source, &key), Units::of(source, &scores));
        Self {
            source,
            name,
            units,
            scores,
            own,
            widowed,
            is_fixed: products::is_fixed(source, &key),
        }
    }

    pub fn named(self, name: String) -> Self {
        Self { name, ..self }
    }

    /// All that spreads a fixed pension is the rate that it is bought at, which is no risk of a fall.
    /// So its mean stands for each percentile, as it does for its first pension.
    pub fn column(&self, percentile: &'static str) -> &'static str {
        if self.is_fixed { "mean" } else { percentile }
    }

    pub fn score(&self, measure: &str) -> Figure {
        self.units.score(&self.scores, measure)
    }

    /// A percentile of the member's pension in the year of [`later`].
    pub fn later_pension(&self, percentile: &'static str) -> Figure {
        let then = later(self.source, &self.own);
        let years = then.number("age") - then.number("entry_age");
        if self.is_fixed && !products::steps(self.source, &self.scores.text("strategy"), years) {
            return self.score("first_payout");
        }
        self.units.income(&then, self.column(percentile))
    }

    /// The chance in that year of less than the plain annuity. The scorecard has it only [`LATER_YEARS`] on.
    pub fn under_annuity(&self) -> Figure {
        let years = shown_age(self.source, &self.scores) - self.scores.number("entry_age");
        let known = Figure::of(&self.scores, "below_annuity_probability", 0).percent();
        if years == LATER_YEARS as f64 { known } else { known.times(f64::NAN) }
    }

    /// "from 85", for a pension that does not start at once.
    pub fn deferral(&self) -> Option<String> {
        let age = self.scores.number("first_payout_age");
        (age > self.scores.number("entry_age"))
            .then(|| say!(self.source.lang, "answer-from-age", age))
    }

    pub fn first_pension(&self) -> Cell {
        match self.deferral() {
            Some(note) => Cell::Noted(self.score("first_payout"), note),
            None => self.score("first_payout").into(),
        }
    }

    /// An `amount` that stands for the first pension, with when that starts.
    pub fn starting(&self, amount: String) -> String {
        self.deferral().into_iter().fold(amount, |amount, note| format!("{amount} {note}"))
    }
}
