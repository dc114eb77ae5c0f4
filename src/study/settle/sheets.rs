//! A settlement's workbook. It knows households by their rows in the roster, and holds no id.

use super::statements::{CHANGES, ENTRIES};
use crate::error::Result;
use crate::input::text::is_one_of;
use crate::report::Source;
use crate::report::sheet::{ExportSheet, ExportUnit};
use crate::table::Table;

/// A workbook lists no more households than this. Polars reads any number.
const MOST_ROWS: usize = 20_000;

const AMOUNTS: &str =
    "premiums, unexplained, claim, owed, pension, next_pension, ours, theirs, gap";
const COUNTS: &str = "ended, bereaved, left, reported_late, differing, decimals";

/// Without ids, and without the particulars that would tell who someone is.
fn anonymous(table: Table) -> Table {
    let is_kept = |name: &&str| !is_one_of(name, "source_id, member, year, age, sex, spouse_age");
    table.only(&Vec::from_iter(table.columns().into_iter().filter(is_kept)))
}

/// The households that owe the pool for pensions that were paid after a death.
fn owed(source: &Source) -> Result<Table> {
    let mut all = Table::default();
    source.results.each_part("statements", &["row", "owed"], |part| {
        let owed = part.numbers("owed");
        all.append(part.take(&Vec::from_iter((0..owed.len()).filter(|&row| owed[row] > 0.0))));
    })?;
    Ok(all)
}

pub fn all(source: &Source) -> Result<Vec<ExportSheet>> {
    let (lang, totals) = (source.lang, source.table("settlement")?);
    let money = ExportUnit::money(&totals.text("currency"), totals.number("decimals") as usize);
    let unit_of = |column: &str| match column {
        _ if ENTRIES.iter().any(|entry| entry.0 == column) || is_one_of(column, AMOUNTS) => {
            money.clone()
        }
        _ if is_one_of(column, COUNTS) => ExportUnit::Count,
        _ if CHANGES.contains(&column) || is_one_of(column, "low, high, released, deaths") => {
            ExportUnit::Number
        }
        "row" => ExportUnit::Label,
        _ => ExportUnit::usual(column, lang),
    };
    let is_listed = totals.number("households") <= MOST_ROWS as f64;
    let check = anonymous(source.table("check")?);
    let tables = [
        ("reconciliation", source.table("reconciliation")?),
        (
            "statements",
            if is_listed { anonymous(source.table("statements")?) } else { Table::default() },
        ),
        ("owed", if totals.number("owed") > 0.0 { owed(source)? } else { Table::default() }),
        ("check", check.take(&Vec::from_iter(0..check.len().min(MOST_ROWS)))),
        ("experience", source.table("experience")?),
        ("settlement", totals),
    ];
    let filled = tables.into_iter().filter(|own| !own.1.is_empty());
    Ok(filled.map(|(name, table)| ExportSheet::new(name, &table, lang, unit_of)).collect())
}
