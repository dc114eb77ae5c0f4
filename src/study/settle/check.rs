//! An administrator's own figures against ours.

use super::books::Books;
use super::stated::Stated;
use crate::input::roster::own_figures::FIGURES;
use crate::input::text::quoted;
use crate::measures::settled::SmallestUnit;
use crate::messages::{Language, say};
use crate::report::words::column_name;
use crate::report::{Figure, Grid, cells};
use crate::table::Table;

/// A terminal or a page lists no more than this.
const LISTED: usize = 50;

/// The `check` table: a row for each figure that differs by more than the tolerance. A household
/// that their file leaves out counts as having nothing.
pub fn differences(stated: &Stated, books: &Books) -> Table {
    let mut table = Table::default();
    if stated.own_figures.iter().all(Option::is_none) {
        return table;
    }
    // Their figures need not be rounded, and the last bit of a subtraction is no difference.
    let most = stated.tolerance + stated.unit.amount(1e-3);
    for (place, own) in books.accounts(stated).enumerate() {
        let ours = [own.entries.credit, own.entries.closing, own.next_pension];
        for ((figure, theirs), ours) in FIGURES.iter().zip(&stated.own_figures).zip(ours) {
            let Some(theirs) = theirs.as_ref().map(|all| all[place]) else { continue };
            let ours = stated.unit.amount(ours);
            let gap = if theirs.is_nan() { -ours } else { theirs - ours };
            if gap.abs() > most {
                table
                    .row()
                    .text("source_id", stated.design.roster.ids.of(own.listed))
                    .int("row", own.row.line)
                    .text("measure", figure.0)
                    .number("ours", ours)
                    .number("theirs", theirs)
                    .number("gap", gap);
            }
        }
    }
    table
}

/// The first of the `differences` by their rows in the roster, and a word on the rest.
pub fn grid(differences: &Table, decimals: usize, lang: Language) -> (Grid, String) {
    let first = differences.take(&Vec::from_iter(0..differences.len().min(LISTED)));
    let line = |own: Table| {
        let [ours, theirs, gap] =
            ["ours", "theirs", "gap"].map(|name| Figure::exact(own.number(name), decimals));
        cells![own.text("row"), column_name(&own.text("measure"), lang), ours, theirs, gap]
    };
    let header = ["column-row", "column-measure", "column-ours", "column-theirs", "column-gap"];
    let caption = say!(lang, "settle-check-listed", shown = first.len(), all = differences.len());
    (Grid::headed(2, &header, lang).with_rows(first.rows().map(line)), caption)
}

/// The same with each household's id, or nothing where none differs.
pub fn as_text(differences: &Table, unit: SmallestUnit, lang: Language) -> String {
    if differences.is_empty() {
        return String::new();
    }
    let (mut grid, caption) = grid(differences, unit.decimals, lang);
    grid.add_column(
        lang.label("column-source_id"),
        differences.texts("source_id").iter().map(|id| quoted(id)),
    );
    format!("{}{caption}\n\n", grid.to_text(lang))
}
