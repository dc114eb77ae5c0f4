//! How many households join, and how many of them are simulated: `pool.size`, `pool.enrolment`,
//! `pool.represents` and `pool.managers`.

use std::collections::BTreeMap;

use crate::error::Result;
use crate::input::{Unit, entrants};
use crate::limits;
use crate::messages::msg;
use crate::population::Enrolment;
use crate::scenario::{Frame, Key, reading};

/// Rounding that moves the grossed-up number of households by more than this earns a note.
const ROUNDING: f64 = 0.01;

/// The households that are simulated.
pub struct Sample {
    /// In the first year. It is 0 where a roster or people will set it.
    pub size: usize,
    pub enrolment: Enrolment,
    /// How many each stands for, in the whole population.
    pub represents: f64,
    /// By year and sex, where entrants are counted in people. They are of the whole population.
    pub people: Vec<[f64; 2]>,
}

/// Whether entrants are given by sex. A flag's way of giving them replaces the scenario's.
fn counts_people(key: &Key) -> Result<bool> {
    let given =
        |names: [&str; 2]| Vec::from_iter(names.iter().filter_map(|name| key.get(name).given()));
    let [people, households] = [["male", "female"], ["entrants", "file"]].map(given);
    let [people_flag, households_flag] =
        [&people, &households].map(|own| own.iter().any(Key::is_from_flag));
    if people.is_empty() || households.is_empty() {
        return Ok(!people.is_empty());
    }
    if people_flag == households_flag {
        return key.fault(msg!("scenario-people-or-households"));
    }
    let replaced = if people_flag { households } else { people };
    replaced.iter().for_each(Key::forget);
    Ok(people_flag)
}

/// By year and sex. A count between two years that are given lies on the line between them.
fn people(key: &Key, frame: Frame) -> Result<Vec<[f64; 2]>> {
    key.allow(&["male", "female", "growth", "entrants", "file"])?;
    let count = |key: &Key| key.number(0.0..=limits::MEMBERS as f64);
    let [men, women] = [key.get("male").dated(count)?, key.get("female").dated(count)?];
    let growth = key.get("growth").optional(|key| key.number(-1.0..=1.0))?.unwrap_or(0.0);
    let in_year = |t: usize| {
        let grown = libm::pow(1.0 + growth, t as f64);
        [&men, &women].map(|own| (grown * own.interpolated(frame.start_year + t as i32)).round())
    };
    Ok((0..frame.years).map(in_year).collect())
}

fn growing(key: &Key, years: usize) -> Result<Vec<f64>> {
    key.allow(&["entrants", "growth", "file", "male", "female"])?;
    let entrants: f64 = key.get("entrants").whole::<u32>(0..=limits::MEMBERS)?.into();
    let growth = key.get("growth").number_or(0.0, -1.0..=1.0)?;
    Ok((1..years).map(|t| (entrants * libm::pow(1.0 + growth, t as f64 - 1.0)).round()).collect())
}

/// The file's counts by calendar year, where the key names one.
fn file(key: &Key) -> Result<Option<BTreeMap<i32, f64>>> {
    let is_a_name = key.text().is_ok_and(|text| text.contains(['.', '/', '\\']));
    if !is_a_name && !key.get("file").is_set() {
        return Ok(None);
    }
    // A flag's file replaces what the scenario gives.
    let is_replaced = |own: &Key| key.get("file").is_from_flag() && !own.is_from_flag();
    let is_beside = |name: &&str| key.get(name).given().is_some_and(|own| !is_replaced(&own));
    if ["entrants", "growth"].iter().any(is_beside) {
        return key.fault(msg!("scenario-file-or-entrants"));
    }
    let (path, mut reading) =
        reading::file(key, &["entrants", "growth", "male", "female", "columns", "unit"])?;
    key.get("columns").allow(&entrants::FIELDS)?;
    reading.units = reading::units(key, &[("entrants", &Unit::COUNTS)])?;
    key.input(&path.file()?, |file| entrants::read(file, &reading)).map(Some)
}

/// The counts from the second year on. The file's last holds after it ends.
fn later_years(key: &Key, counts: &BTreeMap<i32, f64>, frame: Frame) -> Result<Vec<f64>> {
    let last = counts.keys().last().copied().filter(|&last| last >= frame.start_year);
    let of_year = |year: i32| match counts.get(&last.map_or(year, |last| year.min(last))) {
        Some(count) => Ok(count.round()),
        None => key.fault(msg!("scenario-entrants-year-missing", year)),
    };
    let end = frame.start_year + frame.years as i32;
    if let Some(last) = last.filter(|&last| last + 1 < end) {
        key.context.note(msg!(
            "scenario-entrants-held",
            year = last,
            count = counts[&last].round()
        ));
    }
    (frame.start_year + 1..end).map(of_year).collect()
}

/// The first year's households, and later years' as the scenario counts them.
fn whole_population(pool: &Key, frame: Frame) -> Result<(usize, Enrolment)> {
    let key = pool.get("enrolment");
    let size = pool.get("size");
    let counts = file(&key)?;
    let enrolment = match &counts {
        Some(counts) => Enrolment::Yearly(later_years(&key, counts, frame)?),
        None if key.is_table() => Enrolment::Yearly(growing(&key, frame.years)?),
        None => match key.choice_or_first(&[("constant", true), ("closed", false)])? {
            true => Enrolment::Constant,
            false => Enrolment::Closed,
        },
    };
    if pool.get("roster").is_set() {
        return Ok((0, enrolment));
    }
    let Some(first) = counts.and_then(|counts| Some(counts.get(&frame.start_year)?.round())) else {
        return Ok((size.whole(1..=limits::MEMBERS)?, enrolment));
    };
    let file = key.get("file").given().unwrap_or(key.clone());
    let is_own = size.is_from_flag() || size.is_set() && size.is_written_with(&file);
    if is_own {
        let size: usize = size.whole(1..=limits::MEMBERS)?;
        if size as f64 != first {
            key.context.note(msg!("scenario-size-over-file", size, first, year = frame.start_year));
        }
        return Ok((size, enrolment));
    }
    if !(1.0..=limits::MEMBERS as f64).contains(&first) {
        return key.fault(msg!("scenario-empty-first-year", start_year = frame.start_year));
    }
    Ok((size.assume(first as usize), enrolment))
}

/// One in `represents` of each count. What rounding leaves over is carried to the next year.
fn sampled(counts: impl Iterator<Item = f64>, represents: f64) -> Vec<f64> {
    let mut so_far = 0.0;
    let of_year = |count: f64| {
        let before = f64::round(so_far / represents);
        so_far += count;
        f64::round(so_far / represents) - before
    };
    counts.map(of_year).collect()
}

pub fn read(pool: &Key, frame: Frame) -> Result<Sample> {
    let key = pool.get("enrolment");
    let people = if counts_people(&key)? { people(&key, frame)? } else { Vec::new() };
    let (size, mut enrolment) = match people.is_empty() {
        true => whole_population(pool, frame)?,
        false => (0, Enrolment::Closed),
    };
    let represents = pool.get("represents").optional(|key| key.number(1.0..=1e8))?;
    let managers =
        pool.get("managers").optional(|key| key.whole_or(1_u32, 1..=1_000))?.unwrap_or(1);
    if managers > 1 && pool.get("roster").is_set() {
        return pool.get("managers").fault(msg!("scenario-managers-beside-roster"));
    }
    let represents = represents.unwrap_or(1.0) * f64::from(managers);
    let first = (size as f64 / represents).round();
    if size > 0 && first == 0.0 {
        return pool.fault(msg!("scenario-nobody-in-sample", size, represents));
    }
    if (first * represents - size as f64).abs() > ROUNDING * size as f64 {
        pool.context.note(msg!("scenario-sample-rounded", size, first, whole = first * represents));
    }
    if let Enrolment::Yearly(later) = &mut enrolment {
        let all = [size as f64].into_iter().chain(later.iter().copied());
        *later = sampled(all, represents).split_off(1);
    }
    let later = if let Enrolment::Yearly(later) = &enrolment { &later[..] } else { &[] };
    let total = later.iter().sum::<f64>() + people.as_flattened().iter().sum::<f64>() / represents;
    if total > 10.0 * limits::MEMBERS as f64 {
        let total = format!("{total:.2e}");
        return key.fault(msg!("scenario-too-many-entrants", total, most = 10 * limits::MEMBERS));
    }
    Ok(Sample { size: first as usize, enrolment, represents, people })
}

#[cfg(test)]
mod tests {
    use super::sampled;

    #[test]
    fn a_sample_of_small_years_loses_nobody_to_rounding() {
        assert_eq!(sampled([140.0; 5].into_iter(), 100.0), [1.0, 2.0, 1.0, 2.0, 1.0]);
    }
}
