//! The keys that the closed pools share.

use super::{Closed, Cohort, Deaths};
use crate::error::Result;
use crate::limits;
use crate::messages::msg;
use crate::mortality::Sex;
use crate::scenario::mortality::{self, age_within};
use crate::scenario::{AGES, Frame, Key, MONEY};

pub fn closed(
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

pub fn deaths(key: &Key, closed: &Closed) -> Result<Option<Deaths>> {
    let names: Vec<&String> = closed.cohorts.iter().map(|cohort| &cohort.name).collect();
    let mut deaths = vec![vec![0; names.len()]; closed.frame.years];
    for key in key.items() {
        key.allow(&["year", "cohort", "count"])?;
        let year = key.get("year").whole::<usize>(1..=closed.frame.years as i64)?;
        let cohort = key.get("cohort").one_of(&names)?;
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
