//! Total returns from Robert Shiller's prices, dividends and yields.

use super::header::HistoryColumn;
use super::signature::SeriesKind;
use super::table::{HistoryTable, UnbrokenMonths};
use super::vocabulary::SHILLER;
use crate::error::{Result, refuse};
use crate::input::faults::Faults;
use crate::input::sheet::Cell;
use crate::input::text::{header_name, listed};
use crate::input::{InputFile, number};
use crate::market::{History, bond_return};
use crate::messages::msg;

/// The price, dividend, consumer prices and yield, if the table is Shiller's. His workbook has
/// `Price` and `Dividend` in real terms too, so `P` and `D` come before them.
pub fn columns(all: &[HistoryColumn], key: &str) -> Result<Option<Vec<HistoryColumn>>> {
    let headed = |name: &str| -> Vec<&HistoryColumn> {
        all.iter().filter(|column| header_name(&column.name) == name).collect()
    };
    let found = SHILLER.map(|names| names.split(", ").map(headed).find(|found| !found.is_empty()));
    match &found {
        [Some(_), Some(_), Some(_), None] => {
            return refuse(msg!("history-shiller-no-yield"));
        }
        [Some(_), Some(_), Some(_), Some(_)] => {}
        _ => return Ok(None),
    }
    let only = |found: Vec<&HistoryColumn>| match found[..] {
        [only] => Ok(only.clone()),
        _ => refuse(msg!(
            "history-ambiguous-columns",
            all = listed(&found.iter().map(|column| &column.name).collect::<Vec<_>>()),
            key
        )),
    };
    found.into_iter().flatten().map(only).collect::<Result<_>>().map(Some)
}

pub fn read(
    file: &mut InputFile,
    table: &HistoryTable,
    columns: &[HistoryColumn],
) -> Result<History> {
    let mut faults = Faults::new(table.sheet);
    // The yield is in percent, with or without the sign.
    let parse = |cell: Cell| {
        Some(table.mark.parse(cell)? * if number::has_unit(cell) { 100.0 } else { 1.0 })
    };
    let mut levels = Vec::new();
    for column in columns {
        let mut values = table.values(column, SeriesKind::Levels, parse, &mut faults);
        table.as_levels(column, &mut values, &mut faults);
        levels.push(values);
    }
    faults.finish()?;
    let UnbrokenMonths { first_month, series } = table.unbroken_months(file, &levels)?;
    let [price, dividend, prices, percent_yield] = [0, 1, 2, 3].map(|place| &series[place]);
    let months = || 0..price.len() - 1;
    let names: Vec<&String> = columns.iter().map(|column| &column.name).collect();
    file.read_as.push(msg!("read-shiller", all = listed(&names)));
    Ok(History {
        first_month,
        names: vec!["stocks".into(), "bonds".into()],
        returns: vec![
            months().map(|t| (price[t + 1] + dividend[t + 1] / 12.0) / price[t] - 1.0).collect(),
            months()
                .map(|t| bond_return(percent_yield[t] / 100.0, percent_yield[t + 1] / 100.0))
                .collect(),
        ],
        inflation: months().map(|t| prices[t + 1] / prices[t] - 1.0).collect(),
    })
}
