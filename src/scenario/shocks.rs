//! The `mortality.shock` keys.

use std::sync::Arc;

use super::{CALENDAR, Key, SHARE};
use crate::error::Result;
use crate::input::model_file;
use crate::messages::msg;
use crate::mortality::fitted::FittedModel;
use crate::mortality::period::{AgePattern, PeriodRisk};
use crate::mortality::shock::{FOR_EVER, Shocks};
use crate::mortality::{LifeTable, Sex};

/// `extra_years` is in the life expectancy at this age.
const RETIREMENT_AGE: u32 = 65;

/// The model whose file, or folder, `file` names. It counts as the input of `key`.
fn model(key: &Key, file: &Key, sex: Option<Sex>) -> Result<FittedModel> {
    key.input(&file.file_or_model()?, |file| model_file::read(file, sex))
}

fn fitted(key: &Key) -> Result<Option<PeriodRisk>> {
    if !key.is_on() {
        return Ok(None);
    }
    let shared = if key.is_table() {
        key.allow(&["file", "male", "female", "correlation", "uncertain_drift"])?;
        key.get("file").optional(|file| model(key, file, None))?
    } else {
        Some(model(key, key, None)?)
    };
    let [male, female] = Sex::BOTH.map(|sex| match (key.get(sex.name()), &shared) {
        (own, Some(shared)) if !own.is_set() => Ok(shared.clone()),
        (own, None) if !own.is_set() => own.fault(msg!("scenario-model-missing", key = key.name())),
        (own, _) => model(&own, &own, Some(sex)),
    });
    let models = [male?, female?];
    let correlation = key.get("correlation");
    Ok(Some(PeriodRisk {
        correlation: match models[0].correlation_with(&models[1]) {
            Some(measured) => correlation.number_or((1e6 * measured).round() / 1e6, -1.0..=1.0)?,
            None if correlation.is_set() => correlation.number(-1.0..=1.0)?,
            None => return correlation.fault(msg!("scenario-no-common-years")),
        },
        uncertain_drift: key.get("uncertain_drift").flag_or(false)?,
        by_sex: models.each_ref().map(AgePattern::of),
    }))
}

pub fn read(key: &Key) -> Result<Shocks> {
    key.allow(&[
        "level_sd",
        "improvement_sd",
        "random_walk_sd",
        "fitted",
        "pandemic",
        "stresses",
        "extra_years",
    ])?;
    let mut shocks = Shocks {
        level_sd: key.get("level_sd").number_or(0.0, 0.0..=0.5)?,
        improvement_sd: key.get("improvement_sd").number_or(0.0, 0.0..=2.0)?,
        random_walk_sd: key.get("random_walk_sd").number_or(0.0, 0.0..=0.5)?,
        fitted: fitted(&key.get("fitted"))?.map(Arc::new),
        ..Shocks::default()
    };
    if let Some(pandemic) = key.get("pandemic").given() {
        pandemic.allow(&["probability", "multiplier"])?;
        shocks.pandemic_probability = pandemic.get("probability").number(SHARE)?;
        shocks.pandemic_multiplier = pandemic.get("multiplier").number(0.0..=1e6)?;
    }
    for stress in key.get("stresses").items() {
        stress.allow(&["from_year", "to_year", "multiplier"])?;
        let from: i32 = stress.get("from_year").whole(CALENDAR)?;
        let to = stress
            .get("to_year")
            .given()
            .map_or(Ok(FOR_EVER), |key| key.whole(from.into()..=9999))?;
        shocks.stresses.push((from..=to, stress.get("multiplier").number(0.0..=1e6)?));
    }
    Ok(shocks)
}

/// What `extra_years`, under the shock's `key`, multiplies each of the `used` sexes' q by.
pub fn longer_lives(
    key: &Key,
    tables: &[LifeTable; 2],
    used: &[Sex],
    year: i32,
) -> Result<[f64; 2]> {
    let key = key.get("extra_years");
    let mut multipliers = [1.0; 2];
    let years = key.optional(|key| key.number(-15.0..=30.0))?.unwrap_or(0.0);
    for &sex in used.iter().filter(|_| years != 0.0) {
        let table = &tables[sex as usize];
        match table.multiplier_for(years, RETIREMENT_AGE, year) {
            Some(multiplier) => multipliers[sex as usize] = multiplier,
            None => {
                return key.fault(msg!("scenario-extra-years-unreachable", name = table.name()));
            }
        }
    }
    Ok(multipliers)
}
