//! The `market.annuity_rate` keys.

use super::{CALENDAR, Frame, Key, RATE};
use crate::error::Result;
use crate::market::AnnuityRate;
use crate::messages::msg;

/// The rates that a `path` gives, by year from `start_year` on.
fn known(path: &Key, start_year: i32) -> Result<Vec<Option<f64>>> {
    let mut known = Vec::new();
    for (year, key) in path.entries()? {
        let Some(year) = year.parse::<i64>().ok().filter(|year| CALENDAR.contains(year)) else {
            return key.fault(msg!("scenario-path-year"));
        };
        let rate = key.number(RATE)?;
        if let Ok(t) = usize::try_from(year - i64::from(start_year)) {
            known.resize(known.len().max(t + 1), None);
            known[t] = Some(rate);
        }
    }
    Ok(known)
}

/// Only a study with a `frame` of dates can have a path.
pub fn read(key: &Key, frame: Option<Frame>) -> Result<AnnuityRate> {
    let dated = frame.map(|_| "path");
    key.allow(&Vec::from_iter(["mean", "sd", "persistence", "first"].into_iter().chain(dated)))?;
    let mut known = known(&key.get("path"), frame.map_or(0, |frame| frame.start_year))?;
    known.resize(known.len().max(1), None);
    let (first, mean) = (key.get("first"), key.get("mean"));
    let on_path = known.iter().copied().flatten().next();
    known[0] = match (known[0], first.optional(|key| key.number(RATE))?) {
        (Some(on_path), Some(_)) => Some(first.assume(on_path)),
        (on_path, stated) => on_path.or(stated),
    };
    Ok(AnnuityRate {
        // A path's own mean would price the first year at rates that had not yet come.
        mean: on_path.map_or_else(|| mean.number(RATE), |rate| mean.number_or(rate, RATE))?,
        sd: key.get("sd").number_or(0.0, 0.0..=0.5)?,
        persistence: key.get("persistence").optional(|key| key.number(0.0..=0.999))?.unwrap_or(0.0),
        known,
    })
}
