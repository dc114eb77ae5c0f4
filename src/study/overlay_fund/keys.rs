//! The keys of an overlay fund.

use super::model::{BreakEven, shares};
use super::tables::OverlayStudy;
use crate::error::Result;
use crate::limits;
use crate::messages::msg;
use crate::scenario::{Frame, Key, RATE, SHARE, market};
use crate::study::closed::keys::{closed, deaths};

/// The overlay solves its equations again after every death.
const MOST_OVERLAY_MEMBERS: i64 = 100_000;

fn break_even(key: Key) -> Result<(BreakEven, Vec<f64>, Vec<f64>)> {
    key.allow(&["members", "risky_shares", "mean", "riskless_rate", "volatility", "force"])?;
    let market = BreakEven {
        mean: key.get("mean").number(RATE)?,
        riskless_rate: key.get("riskless_rate").number(RATE)?,
        volatility: key.get("volatility").number(1e-3..=1.0)?,
        force: key.get("force").number(0.0..=10.0)?,
    };
    let members =
        key.get("members").list(|key| key.whole::<u32>(2..=limits::MEMBERS).map(f64::from))?;
    Ok((market, members, key.get("risky_shares").list(|key| key.number(SHARE))?))
}

pub fn read(root: &Key) -> Result<OverlayStudy> {
    let frame =
        Frame::read(root, 30, &["mortality", "market", "fund", "cohorts", "deaths", "break_even"])?;
    let listed = root.get("cohorts").named(100)?;
    let closed = closed(root, frame, &listed, &["force"], MOST_OVERLAY_MEMBERS)?;
    let investment = match (root.get("market").given(), root.get("fund")) {
        (None, fund) if fund.is_set() => return fund.fault(msg!("scenario-fund-needs-market")),
        (None, _) => None,
        (Some(key), fund) => {
            let market = market::dated(&key, frame, &[])?;
            let place = if market.funds.len() == 1 && !fund.is_set() {
                0
            } else {
                fund.one_of(&market.funds)?
            };
            Some((market, place))
        }
    };
    let force = |(_, key): &(&str, Key)| key.get("force").optional(|key| key.number(1e-9..=10.0));
    let study = OverlayStudy {
        forces: listed.iter().map(force).collect::<Result<_>>()?,
        investment,
        deaths: deaths(&root.get("deaths"), &closed)?,
        break_even: root.get("break_even").given().map(break_even).transpose()?,
        closed,
    };
    if shares(&study.founders(&study.pricing_forces())).is_none() {
        return root.get("cohorts").fault(msg!("scenario-no-fair-sharing"));
    }
    Ok(study)
}
