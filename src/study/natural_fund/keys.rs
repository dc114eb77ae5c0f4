//! The keys of a natural tontine fund.

use super::model::{CutWhen, FundDesign};
use super::tables::NaturalStudy;
use crate::error::Result;
use crate::limits;
use crate::messages::msg;
use crate::scenario::{Frame, Key, RATE, SHARE, covered_runs, market};
use crate::study::closed::keys::closed;

fn fund_design(key: &Key) -> Result<FundDesign> {
    key.allow(&["stocks", "floor", "cap", "cut", "cut_when", "cut_years"])?;
    let floor = key.get("floor").number_or(0.0, 0.0..=10.0)?;
    let whens = [
        ("always", CutWhen::Always),
        ("first-years", CutWhen::FirstYears(0)),
        ("losing-years", CutWhen::LosingYears),
    ];
    let cut_when = match (key.get("cut_when").choice_or_first(&whens)?, key.get("cut_years")) {
        (CutWhen::FirstYears(_), years) => CutWhen::FirstYears(years.whole(0..=limits::YEARS)?),
        (_, years) if years.is_set() => {
            return years.fault(msg!("scenario-needs-first-years"));
        }
        (when, _) => when,
    };
    Ok(FundDesign {
        stocks: key.get("stocks").number_or(1.0, SHARE)?,
        floor,
        cap: key.get("cap").given().map_or(Ok(f64::INFINITY), |cap| cap.number(floor..=1e6))?,
        cut: key.get("cut").number_or(0.0, SHARE)?,
        cut_when,
    })
}

/// Every combination of the listed values, with the rest as in `design`.
fn frontier(key: &Key, design: FundDesign) -> Result<Vec<FundDesign>> {
    key.allow(&["stocks", "cuts", "floors"])?;
    if !key.is_set() {
        return Ok(Vec::new());
    }
    let stocks = key.get("stocks").numbers_or(&[design.stocks], SHARE)?;
    let cuts = key.get("cuts").numbers_or(&[design.cut], SHARE)?;
    let floors = key.get("floors").numbers_or(&[design.floor], 0.0..=design.cap.min(10.0))?;
    if stocks.len() * cuts.len() * floors.len() > 10_000 {
        return key.fault(msg!("scenario-too-many-designs"));
    }
    let mixed = stocks
        .iter()
        .flat_map(|&stocks| cuts.iter().map(move |&cut| FundDesign { stocks, cut, ..design }));
    Ok(mixed
        .flat_map(|design| floors.iter().map(move |&floor| FundDesign { floor, ..design }))
        .collect())
}

pub fn read(root: &Key) -> Result<NaturalStudy> {
    let own = [
        "mortality",
        "market",
        "portfolio",
        "cohort",
        "terms",
        "pricing_rate",
        "design",
        "frontier",
        "alone",
        "accounts",
    ];
    let frame = Frame::read(root, 30, &own)?;
    let closed = closed(root, frame, &[("all", root.get("cohort"))], &[], limits::MEMBERS)?;
    if let Some(year) = closed.pricing_rates(&closed.cohorts[0]).iter().position(|&q| q > 0.999_999)
    {
        return root.get("years").fault(msg!("scenario-nobody-to-pay", years = frame.years, year));
    }
    let market = market::dated(&root.get("market"), frame, &[])?;
    let rate = root.get("pricing_rate");
    let design = fund_design(&root.get("design"))?;
    root.get("alone").allow(&["withdrawal"])?;
    root.get("accounts").allow(&["enabled", "runs"])?;
    Ok(NaturalStudy {
        portfolio: market::portfolio(root, &market.funds)?,
        real: root.get("terms").choice_or_first(&[("real", true), ("nominal", false)])?,
        pricing_rate: if rate.is_set() && !rate.is_text() {
            Some(rate.number(RATE)?)
        } else {
            rate.choice_or_first(&[("mean-log-return", None)])?
        },
        frontier: frontier(&root.get("frontier"), design)?,
        withdrawal_alone: root
            .get("alone")
            .get("withdrawal")
            .optional(|key| key.number(0.0..=limits::MONEY))?,
        accounted: covered_runs(&root.get("accounts"), 1_000, frame.runs)?,
        closed,
        market,
        design,
    })
}
