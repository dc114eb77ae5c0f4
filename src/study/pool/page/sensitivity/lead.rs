//! A lead, split into pooling, assumed return and charges.

use super::Told;
use crate::messages::say;
use crate::report::words::column_name;
use crate::report::{Cell, Content, Figure, Grid, Source};
use crate::study::pool::page::names;
use crate::study::pool::page::units::Units;
use crate::table::Table;

pub const PARTS: [&str; 3] = ["pooling", "assumed_return", "charges"];

/// A lead and its parts, under a name.
pub fn row(name: String, figure: impl Fn(&str) -> Figure) -> Vec<Cell> {
    let figures = ["lead"].into_iter().chain(PARTS).map(|column| figure(column).into());
    [name.into()].into_iter().chain(figures).collect()
}

/// `rows` are from `lead` or `population_lead`. The `lead` says what is split, and the `headings`
/// are over the names and the whole.
pub fn told(
    source: &Source,
    rows: &Table,
    lead: &str,
    headings: [&str; 2],
    cells: Vec<Vec<Cell>>,
) -> Told {
    let lang = source.lang;
    let parts = PARTS.map(|part| column_name(part, lang));
    let header = headings.into_iter().chain(parts.iter().map(String::as_str));
    let grid = Grid::new(1, &Vec::from_iter(header)).with_rows(cells);
    let rate = lang.percent(rows.number("annuity_rate"), 2);
    let mut caption = say!(lang, "lead-caption", rate);
    if rows.numbers("pooling").iter().any(|part| part.is_nan()) {
        caption = format!("{caption} {}", say!(lang, "lead-unknown"));
    }
    let blocks = || vec![Content::from(lead), grid.clone().into(), caption.clone().into()];
    Told { blocks: blocks(), printed: blocks() }
}

/// That of the plainest tontine, from one retiree's rows of `scorecard` and `lead`.
pub fn of_retiree(source: &Source, scores: &Table, leads: &Table) -> Told {
    let lang = source.lang;
    let plainest = names::plainest(source, &leads.texts("strategy"));
    let Some(tontine) = plainest.first().filter(|_| !leads.number("lead").is_nan()) else {
        return Told::default();
    };
    let (rows, units) = (leads.filter("strategy", tontine), Units::of(source, scores));
    let against = |own: Table| {
        let figure =
            |column: &str| units.figure(&own, column, "lifetime_income").signed().with_error();
        row(names::strategy(source, &own.text("rival")), figure)
    };
    let strategy = names::strategy(source, tontine);
    let lead = say!(lang, "lead-of-retiree", strategy, unit = units.of_measure("lifetime_income"));
    let headings = ["column-rival", "column-lead"].map(|id| lang.label(id));
    told(source, &rows, &lead, headings, rows.rows().map(against).collect())
}
