//! The Superintendencia de Pensiones' daily share values, made real by the UF.
//!
//! A month's real return is the change in share value / UF between two months' last days.

mod managers;
mod share_values;
mod uf;

pub use share_values::{ShareValues, are_in, fund_named_by};
pub use uf::{Uf, read as read_uf};

use std::collections::BTreeMap;

use self::managers::{Rebasing, Returns};
use crate::error::{Result, refuse};
use crate::market::{History, Month};
use crate::messages::{Message, msg};

/// Every month in a row that all of `series` have; the longest such stretch.
fn common_months(series: &[&BTreeMap<Month, f64>]) -> Vec<Month> {
    let is_in_all = |month: &Month| series.iter().all(|series| series.contains_key(month));
    let months: Vec<Month> = series[0].keys().copied().filter(is_in_all).collect();
    let stretches = months.chunk_by(|month, next| month.plus(1) == *next);
    stretches.max_by_key(|stretch| stretch.len()).unwrap_or_default().into()
}

/// A word on each gap in a `series` that ends the history at `first` or at `last`, though the
/// series itself goes on.
fn gaps_beside(
    first: Month,
    last: Month,
    name: &Message,
    series: &BTreeMap<Month, f64>,
) -> Vec<Message> {
    let pairs = series.keys().zip(series.keys().skip(1));
    let gaps = pairs.filter(|(before, after)| before.plus(1) < **after);
    gaps.filter(|(before, after)| **before == last || **after == first)
        .map(|(before, _)| msg!("shares-gap", name, month = before.plus(1).to_string()))
        .collect()
}

/// The history of some named funds under one `manager`, or else the whole system; and what a reader
/// should be told of it.
pub fn history(
    funds: &[(String, ShareValues)],
    uf: &Uf,
    manager: Option<&str>,
) -> Result<(History, Vec<Message>)> {
    let of_fund = |(name, values): &(String, ShareValues)| {
        managers::monthly_returns(values, manager)
            .map_err(|error| error.within(msg!("shares-fund", name)))
    };
    let returns: Vec<Returns> = funds.iter().map(of_fund).collect::<Result<_>>()?;
    let inflation = uf.changes();
    let series: Vec<_> = returns.iter().map(|fund| &fund.by_month).chain([&inflation]).collect();
    let months = common_months(&series);
    let (Some(&first), Some(&last)) = (months.first(), months.last()) else {
        return refuse(msg!("shares-no-common-month"));
    };

    let mut notes = Vec::new();
    if returns.iter().any(|fund| fund.by_month.len() > months.len()) {
        let names = funds.iter().map(|(name, _)| msg!("shares-fund", name));
        let names = names.chain([Message::verbatim(&uf.file)]);
        let gaps =
            names.zip(&series).flat_map(|(name, series)| gaps_beside(first, last, &name, series));
        let gaps = Message::joined(gaps, "");
        notes.push(msg!("shares-cut", first = first.to_string(), last = last.to_string(), gaps));
    }
    for ((name, _), fund) in funds.iter().zip(&returns) {
        for Rebasing { manager, date, jump } in &fund.rebasings {
            if (first..=last).contains(&date.in_month()) {
                notes.push(msg!("shares-rebased", manager, name, date = date.to_string(), jump));
            }
        }
    }
    let cut = |series: &BTreeMap<Month, f64>| months.iter().map(|month| series[month]).collect();
    let history = History {
        first_month: first,
        names: funds.iter().map(|fund| fund.0.clone()).collect(),
        returns: returns.iter().map(|fund| cut(&fund.by_month)).collect(),
        inflation: cut(&inflation),
    };
    Ok((history, notes))
}
