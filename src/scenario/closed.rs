//! The keys of the closed-pool studies.

use super::key::Key;
use super::mortality::{self, age_within};
use super::pool::covered_runs;
use super::{AGES, Frame, MONEY, RATE, SHARE, market};
use crate::cohort::natural::{CutWhen, Design};
use crate::cohort::overlay::{self, BreakEven};
use crate::cohort::schedule::Schedule;
use crate::cohort::{Closed, Cohort, Deaths};
use crate::error::Result;
use crate::limits;
use crate::messages::msg;
use crate::mortality::Sex;
use crate::study::income::IncomeStudy;
use crate::study::natural::NaturalStudy;
use crate::study::overlay::OverlayStudy;

/// Whether equitable prices exist is checked on every set of cohorts.
const MOST_PRICED_COHORTS: usize = 12;
/// The overlay solves its equations again after every death.
const MOST_OVERLAY_MEMBERS: i64 = 100_000;

fn closed(
    root: &Key,
    frame: Frame,
    listed: &[(&str, Key)],
    own: &[&str],
    most: i64,
) -> Result<Closed> {
    let cohort = |(name, key): &(&str, Key)| {
        key.allow(&[&["sex", "age", "members", "stake"], own].concat())?;
        Ok(Cohort {
            name: (*name).into(),
            sex: key.get("sex").choice_or_first(&Sex::CHOICES)?,
            age: key.get("age").whole(AGES)?,
            members: key.get("members").whole(1..=most)?,
            stake: key.get("stake").number(MONEY)?,
        })
    };
    let cohorts: Vec<Cohort> = listed.iter().map(cohort).collect::<Result<_>>()?;
    let sexes: Vec<Sex> = cohorts.iter().map(|cohort| cohort.sex).collect();
    let basis = mortality::basis(&root.get("mortality"), frame, &sexes, &[])?;
    for (cohort, (_, key)) in cohorts.iter().zip(listed) {
        // Payments are in arrears, so someone at the last age would never get one.
        let ages = basis.ages(cohort.sex);
        age_within(&key.get("age"), cohort.age, &(*ages.start()..=ages.end().saturating_sub(1)))?;
    }
    Ok(Closed { frame, cohorts, basis })
}

fn deaths(key: &Key, closed: &Closed) -> Result<Option<Deaths>> {
    let names: Vec<&String> = closed.cohorts.iter().map(|cohort| &cohort.name).collect();
    let mut deaths = vec![vec![0; names.len()]; closed.frame.years];
    for key in key.items() {
        key.allow(&["year", "cohort", "count"])?;
        let (year, cohort) = (
            key.get("year").whole::<usize>(1..=closed.frame.years as i64)?,
            key.get("cohort").one_of(&names)?,
        );
        let left =
            closed.cohorts[cohort].members - deaths.iter().map(|year| year[cohort]).sum::<u64>();
        match key.get("count").whole_or(1_u64, 0..=limits::MEMBERS)? {
            count if count <= left => deaths[year - 1][cohort] += count,
            _ => {
                return key.fault(msg!("scenario-too-many-deaths", left, cohort = names[cohort]));
            }
        }
    }
    Ok(key.is_set().then_some(deaths))
}

fn fund_design(key: &Key) -> Result<Design> {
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
    Ok(Design {
        stocks: key.get("stocks").number_or(1.0, SHARE)?,
        floor,
        cap: key.get("cap").given().map_or(Ok(f64::INFINITY), |cap| cap.number(floor..=1e6))?,
        cut: key.get("cut").number_or(0.0, SHARE)?,
        cut_when,
    })
}

/// Every combination of the listed values, with the rest as in `design`.
fn frontier(key: &Key, design: Design) -> Result<Vec<Design>> {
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
        .flat_map(|&stocks| cuts.iter().map(move |&cut| Design { stocks, cut, ..design }));
    Ok(mixed
        .flat_map(|design| floors.iter().map(move |&floor| Design { floor, ..design }))
        .collect())
}

pub fn natural(root: &Key) -> Result<NaturalStudy> {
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
    let (market, rate) = (market::read(&root.get("market"))?, root.get("pricing_rate"));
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
            .given()
            .map(|key| key.number(0.0..=limits::MONEY))
            .transpose()?,
        accounted: covered_runs(&root.get("accounts"), 1_000, frame.runs)?,
        closed,
        market,
        design,
    })
}

fn schedule(key: &Key, closed: &Closed, rate: f64) -> Result<Schedule> {
    let kind = key
        .get("type")
        .choice(&["flat", "natural", "proportional", "crra"].map(|name| (name, name)))?;
    let own: &[&str] = match kind {
        "natural" => &["type", "age"],
        "crra" => &["type", "age", "risk_aversion"],
        _ => &["type"],
    };
    key.allow(own)?;
    let life = || {
        let (first, age) = (closed.cohorts[0].clone(), key.get("age"));
        let ages = closed.basis.ages(first.sex);
        Ok(Cohort {
            age: age_within(
                &age,
                age.whole_or(first.age, AGES)?,
                &(*ages.start()..=ages.end() - 1),
            )?,
            ..first
        })
    };
    match kind {
        "flat" if rate <= 0.0 => key.fault(msg!("scenario-flat-needs-rate")),
        "flat" => Ok(Schedule::Flat),
        "proportional" => Ok(Schedule::Proportional),
        "natural" if key.get("age").is_set() => life().map(Schedule::Survival),
        "natural" => Ok(Schedule::Natural),
        _ => Ok(Schedule::Crra(life()?, key.get("risk_aversion").number(0.1..=10.0)?)),
    }
}

pub fn income(root: &Key) -> Result<IncomeStudy> {
    let frame = Frame::read(
        root,
        35,
        &["mortality", "cohorts", "rate", "payments", "schedules", "deaths"],
    )?;
    let closed = closed(
        root,
        frame,
        &root.get("cohorts").named(MOST_PRICED_COHORTS)?,
        &[],
        limits::MEMBERS,
    )?;
    let rate = root.get("rate").number(-0.05..=1.0)?;
    let named = |(name, key): &(&str, Key)| Ok(((*name).into(), schedule(key, &closed, rate)?));
    Ok(IncomeStudy {
        rate,
        continuous: root
            .get("payments")
            .choice_or_first(&[("continuous", true), ("yearly", false)])?,
        schedules: root.get("schedules").named(50)?.iter().map(named).collect::<Result<_>>()?,
        deaths: deaths(&root.get("deaths"), &closed)?,
        closed,
    })
}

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

pub fn overlay(root: &Key) -> Result<OverlayStudy> {
    let frame =
        Frame::read(root, 30, &["mortality", "market", "fund", "cohorts", "deaths", "break_even"])?;
    let listed = root.get("cohorts").named(100)?;
    let closed = closed(root, frame, &listed, &["force"], MOST_OVERLAY_MEMBERS)?;
    let investment = match (root.get("market").given(), root.get("fund")) {
        (None, fund) if fund.is_set() => return fund.fault(msg!("scenario-fund-needs-market")),
        (None, _) => None,
        (Some(key), fund) => {
            let market = market::read(&key)?;
            let place = if market.funds.len() == 1 && !fund.is_set() {
                0
            } else {
                fund.one_of(&market.funds)?
            };
            Some((market, place))
        }
    };
    let force = |(_, key): &(&str, Key)| {
        key.get("force").given().map(|key| key.number(1e-9..=10.0)).transpose()
    };
    let study = OverlayStudy {
        forces: listed.iter().map(force).collect::<Result<_>>()?,
        investment,
        deaths: deaths(&root.get("deaths"), &closed)?,
        break_even: root.get("break_even").given().map(break_even).transpose()?,
        closed,
    };
    if overlay::shares(&study.founders(&study.pricing_forces())).is_none() {
        return root.get("cohorts").fault(msg!("scenario-no-fair-sharing"));
    }
    Ok(study)
}
