//! Differences in retirees' scores and in a population's totals, for comparisons and sweeps.

use std::ops::Range;

use super::totals::Scale;
use super::units::Units;
use crate::messages::say;
use crate::report::words::column_name;
use crate::report::{Cell, Figure, Grid, Source};
use crate::study::pool::scores::{Counts, SCORES, counts};
use crate::table::Table;

/// Places among the scores. In pesos they are too wide for one table.
pub const AMOUNTS: Range<usize> = 0..5;
pub const PARTS: [Range<usize>; 3] = [AMOUNTS, 5..10, 10..SCORES.len()];

/// The change in the measure of this `row`.
pub fn change(source: &Source, row: &Table) -> Figure {
    Units::of(source, row).figure(row, "difference", &row.text("measure")).signed().with_error()
}

/// Whether the score of these `rows` is anything but the certainty equivalent, on either side.
pub fn weighs_bequests(rows: &Table) -> bool {
    let [score, certain] =
        ["score", "certainty_equivalent"].map(|name| rows.filter("measure", name));
    !score.is_empty()
        && ["value_a", "value_b"].iter().any(|side| score.texts(side) != certain.texts(side))
}

/// The changes in some `wanted` scores, with a row for each of `named`. `None` if no such
/// score is known.
pub fn grid(
    source: &Source,
    heading: &str,
    named: &[(String, Table)],
    wanted: Range<usize>,
) -> Option<Grid> {
    let lang = source.lang;
    let is_known =
        |measure: &&&str| named.iter().any(|(_, rows)| !rows.filter("measure", measure).is_empty());
    let mut measures: Vec<&str> = SCORES[wanted].iter().filter(is_known).copied().collect();
    if named.iter().all(|(_, rows)| !weighs_bequests(rows)) {
        measures.retain(|&measure| measure != "score");
    }
    let title = |measure: &&str| match (column_name(measure, lang), counts(measure)) {
        (name, Counts::Share) => say!(lang, "compare-in-points", name),
        (name, _) => name,
    };
    let row = |(name, rows): &(String, Table)| {
        let changes =
            measures.iter().map(|measure| change(source, &rows.filter("measure", measure)));
        [name.as_str().into()].into_iter().chain(changes.map(Cell::from)).collect()
    };
    (!measures.is_empty()).then(|| Grid {
        header: [heading.into()].into_iter().chain(measures.iter().map(title)).collect(),
        rows: named.iter().map(row).collect(),
        labels: 1,
    })
}

/// What the amounts of these `rows` are in, and what their errors are.
pub fn caption(source: &Source, rows: &Table) -> String {
    let units = Units::of(source, rows).caption();
    let is_paired = rows.numbers("paired").contains(&1.0);
    say!(source.lang, "compare-caption", units, is_paired)
}

/// The money that suits rows of `population_difference`.
pub fn scale(source: &Source, rows: &Table) -> Scale {
    Scale::for_pensions(source, &super::totals::PENSIONS.rows(rows).numbers("value_a"))
}
