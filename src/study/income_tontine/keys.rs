//! The keys of a study of income tontines.

use super::schedule::PayoutSchedule;
use super::tables::IncomeStudy;
use crate::error::Result;
use crate::limits;
use crate::messages::msg;
use crate::scenario::mortality::age_within;
use crate::scenario::{AGES, Frame, Key};
use crate::study::closed::keys::{closed, deaths};
use crate::study::closed::{Closed, Cohort};

/// Whether equitable prices exist is checked on every set of cohorts.
const MOST_PRICED_COHORTS: usize = 12;

fn schedule(key: &Key, closed: &Closed, rate: f64) -> Result<PayoutSchedule> {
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
        let first = closed.cohorts[0].clone();
        let age = key.get("age");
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
        "flat" => Ok(PayoutSchedule::Flat),
        "proportional" => Ok(PayoutSchedule::Proportional),
        "natural" if key.get("age").is_set() => life().map(PayoutSchedule::Survival),
        "natural" => Ok(PayoutSchedule::Natural),
        _ => Ok(PayoutSchedule::Crra(life()?, key.get("risk_aversion").number(0.1..=10.0)?)),
    }
}

pub fn read(root: &Key) -> Result<IncomeStudy> {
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
