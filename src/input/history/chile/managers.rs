//! From one fund's daily share values to its monthly returns, for one manager or for the system.

use std::collections::{BTreeMap, BTreeSet};

use super::share_values::{Day, ManagedFund, ShareValues};
use crate::error::{Result, refuse};
use crate::input::date::Date;
use crate::input::history::months::CLOSED_DAYS;
use crate::input::text::{fold, listed};
use crate::market::Month;
use crate::messages::{debug, msg};

/// Managers hold much the same assets. One whose day is this far from the median's has had its shares
/// redefined: the first limit holds on the day that another disappears, and the second on any day.
const MERGER_GAP: f64 = 0.01;
const ANY_GAP: f64 = 0.1;

/// A jump in a share value that is no return.
pub struct Rebasing {
    pub manager: String,
    pub date: Date,
    pub jump: f64,
}

pub struct Returns {
    /// Nominal.
    pub by_month: BTreeMap<Month, f64>,
    pub rebasings: Vec<Rebasing>,
}

/// The managers whose share values jump between two days, each with its true growth.
fn jumps<'a>(before: &Day, now: &'a Day) -> Vec<(&'a String, f64)> {
    let growth = |(name, holding): (&'a String, &ManagedFund)| {
        Some((name, holding.share_value / before.get(name)?.share_value))
    };
    let mut growths: Vec<(&String, f64)> = now.iter().filter_map(growth).collect();
    growths.sort_by(|a, b| a.1.total_cmp(&b.1));
    // Of two in the middle, the calmer is taken.
    let middle = growths.get(growths.len().saturating_sub(1) / 2..=growths.len() / 2);
    let middle = middle.into_iter().flatten().map(|manager| manager.1);
    let Some(median) = middle.min_by(|a, b| (a - 1.0).abs().total_cmp(&(b - 1.0).abs())) else {
        return Vec::new();
    };

    let gone: Vec<f64> =
        before.iter().filter(|old| !now.contains_key(old.0)).map(|old| old.1.share_value).collect();
    let limit = if gone.is_empty() { ANY_GAP } else { MERGER_GAP };
    let true_growth = |name: &'a String| {
        // The merged fund usually goes on with the shares of the one that disappeared.
        let mut taken_over = gone.iter().map(|old| now[name].share_value / old);
        (name, taken_over.find(|growth| (growth - median).abs() < MERGER_GAP).unwrap_or(median))
    };
    let jumping = growths.into_iter().filter(|(_, growth)| (growth - median).abs() > limit);
    jumping.map(|(name, _)| true_growth(name)).collect()
}

/// Each month's last day, with share values that run on through any jump.
fn month_ends(values: &ShareValues, rebasings: &mut Vec<Rebasing>) -> BTreeMap<Month, Day> {
    let days: Vec<(&Date, &Day)> = values.0.iter().collect();
    let mut scales = BTreeMap::<&String, f64>::new();
    let mut ends = BTreeMap::new();
    for (place, &(&date, day)) in days.iter().enumerate() {
        let earlier = place.checked_sub(1).map(|before| days[before]);
        if let Some((_, before)) = earlier.filter(|(then, _)| then.days_to(date) <= CLOSED_DAYS + 1)
        {
            for (name, growth) in jumps(before, day) {
                let written = day[name].share_value / before[name].share_value;
                *scales.entry(name).or_insert(1.0) *= growth / written;
                rebasings.push(Rebasing { manager: name.clone(), date, jump: written - 1.0 });
            }
        }
        // The files list every day, so one that stops short of a month's end has not finished it.
        let is_end = match days.get(place + 1) {
            Some((next, _)) => {
                next.in_month() != date.in_month() && date.days_left() <= CLOSED_DAYS
            }
            None => date.days_left() == 0,
        };
        if is_end {
            let mut day = day.clone();
            for (name, holding) in &mut day {
                holding.share_value *= scales.get(name).unwrap_or(&1.0);
            }
            ends.insert(date.in_month(), day);
        }
    }
    ends
}

/// The mean return of those who are there at both ends, weighted by their assets at the first.
fn weighted_return(before: &Day, now: &Day, manager: Option<&String>) -> Option<f64> {
    let mut assets = 0.0;
    let mut grown = 0.0;
    for (name, old) in before.iter().filter(|old| manager.is_none_or(|name| name == old.0)) {
        if let Some(new) = now.get(name) {
            let weight = if manager.is_some() { f64::from(old.assets > 0.0) } else { old.assets };
            assets += weight;
            grown += weight * new.share_value / old.share_value;
        }
    }
    Some(grown / assets - 1.0).filter(|value| value.is_finite())
}

pub fn monthly_returns(values: &ShareValues, manager: Option<&str>) -> Result<Returns> {
    let known: BTreeSet<&String> = values.0.values().flat_map(Day::keys).collect();
    let named = |wanted: &str| match known.iter().find(|name| fold(name) == fold(wanted)) {
        Some(&name) => Ok(name),
        None => {
            let all = listed(&Vec::from_iter(&known));
            refuse(msg!("shares-no-such-manager", name = debug(wanted), all))
        }
    };
    let manager = manager.map(named).transpose()?;

    let mut rebasings = Vec::new();
    let ends = month_ends(values, &mut rebasings);
    rebasings.retain(|rebasing| manager.is_none_or(|name| *name == rebasing.manager));
    let of_month = |(month, before): (&Month, &Day)| {
        let next = month.plus(1);
        Some((next, weighted_return(before, ends.get(&next)?, manager)?))
    };
    Ok(Returns { by_month: ends.iter().filter_map(of_month).collect(), rebasings })
}
