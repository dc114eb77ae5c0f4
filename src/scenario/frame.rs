//! The keys and ranges that studies have in common.

use std::ops::RangeInclusive;

use super::Key;
use crate::error::Result;
use crate::limits;

pub const COMMON_KEYS: [&str; 5] = ["study", "version", "base", "description", "vary"];
pub const RATE: RangeInclusive<f64> = -0.5..=1.0;
pub const SHARE: RangeInclusive<f64> = 0.0..=1.0;
pub const FEE: RangeInclusive<f64> = 0.0..=0.2;
pub const MONEY: RangeInclusive<f64> = 1e-6..=limits::MONEY;
pub const AGES: RangeInclusive<i64> = 0..=limits::AGE as i64;
pub const CALENDAR: RangeInclusive<i64> = 1800..=2500;

/// The keys that every simulated study has.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub start_year: i32,
    pub years: usize,
    pub runs: usize,
    pub seed: u64,
}

impl Frame {
    /// Reads the frame, and refuses any top-level key outside it and the study's `own`.
    pub fn read(root: &Key, years: usize, own: &[&str]) -> Result<Self> {
        root.allow(&[&COMMON_KEYS[..], &["start_year", "years", "runs", "seed"], own].concat())?;
        Ok(Self {
            start_year: root.get("start_year").whole_or(2021, CALENDAR)?,
            years: root.get("years").whole_or(years, 1..=limits::YEARS)?,
            runs: root.get("runs").whole_or(10_000, 1..=limits::RUNS)?,
            seed: root.get("seed").whole_or(1, 0..=i64::MAX)?,
        })
    }
}

/// How many of the first runs an optional part of the study covers: 0 when it is off.
pub fn covered_runs(key: &Key, usual: usize, runs: usize) -> Result<usize> {
    let count = key.get("runs");
    let wanted = if count.is_text() {
        count.choice(&[("all", runs)])?
    } else {
        count.whole_or(usual.min(runs), 0..=limits::RUNS)?
    };
    Ok(if key.get("enabled").flag_or(true)? { wanted.min(runs) } else { 0 })
}
