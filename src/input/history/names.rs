//! Which column is which fund, and which is inflation.

use super::header::HistoryColumn;
use super::vocabulary::{
    BESIDE_A_FUND, FUND_WORDS, FUNDS, INFLATION, INFLATION_WORDS, NOT_A_FUND, UF,
};
use super::{DATES, HistoryChoice};
use crate::error::{Result, refuse};
use crate::input::rows::column_named;
use crate::input::text::{header_name, is_one_of, mentions, words};
use crate::limits;
use crate::messages::{debug, msg};

/// A column in use, under the name that scenarios know it by.
pub struct MarketSeries {
    pub name: String,
    pub column: HistoryColumn,
}

impl MarketSeries {
    pub fn is_inflation(&self) -> bool {
        self.name == INFLATION
    }
}

/// The name that a header gives its series, unless it is not a series.
fn usual_name(column: &HistoryColumn) -> Option<&str> {
    let header = &column.name;
    let whole = header_name(&column.name);
    let bare = header.split('(').next().unwrap_or(header).trim();
    let said = words(bare);
    if let Some((name, _)) = FUNDS.iter().find(|fund| is_one_of(&whole, fund.1)) {
        Some(name)
    } else if is_one_of(&whole, UF)
        || (mentions(&said, INFLATION_WORDS) && !mentions(&said, FUND_WORDS))
    {
        Some(INFLATION)
    } else if column.is_bare || is_one_of(&whole, NOT_A_FUND) || mentions(&said, BESIDE_A_FUND) {
        None
    } else {
        Some(bare)
    }
}

/// The series among columns of numbers, in the file's order.
pub fn series(
    columns: &[HistoryColumn],
    choice: &HistoryChoice,
    key: &str,
) -> Result<Vec<MarketSeries>> {
    let headers: Vec<(usize, &str)> =
        columns.iter().map(|column| (column.index, &*column.name)).collect();
    let mut given = Vec::new();
    for (name, header) in choice.reading.columns.iter().filter(|given| given.0 != DATES) {
        given.push((
            column_named(&headers, header, &format!("{key}.columns.{name}"))?,
            name.as_str(),
        ));
    }
    let mut all: Vec<MarketSeries> = Vec::new();
    for column in columns {
        let is_free = |name: &&str| given.iter().all(|given| given.1 != *name);
        let own = given.iter().find(|given| given.0 == column.index).map(|given| given.1);
        let Some(name) = own.or(usual_name(column).filter(is_free)) else { continue };
        if let Some(twin) = all.iter().find(|known| known.name == name) {
            return refuse(msg!(
                "history-two-columns",
                shown = debug(&name),
                first = debug(&twin.column.name),
                second = debug(&column.name),
                key,
                name
            ));
        }
        all.push(MarketSeries { name: name.into(), column: column.clone() });
    }
    if !(1..=limits::HISTORY_COLUMNS)
        .contains(&all.iter().filter(|series| !series.is_inflation()).count())
    {
        return refuse(msg!("history-column-count", most = limits::HISTORY_COLUMNS));
    }
    Ok(all)
}
