//! The keys of a population that is counted in people: `pool.enrolment` by sex, and `pool.in_force`.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::entrants::{by_sex, premiums};
use super::take_up;
use crate::error::Result;
use crate::input::roster::Payouts;
use crate::limits;
use crate::messages::msg;
use crate::mortality::{Sex, common_ages};
use crate::population::{Design, Generation, PensionsInPayment};
use crate::scenario::mortality::age_within;
use crate::scenario::{Key, MONEY, SHARE};

/// The ages that every table of a pensioner of this `sex` has.
fn covered_ages(design: &Design, sex: Sex) -> RangeInclusive<u32> {
    let of_groups = design.groups.iter().map(|group| design.bases[group.basis].ages(sex));
    of_groups.fold(design.bases.pensioners_ages(sex), |all, own| common_ages(&all, &own))
}

/// The share of those who were of one age who live to the other, which they reach in the study's first year.
fn survival(design: &Design, sex: Sex, from: u32, to: u32) -> f64 {
    let basis = design.bases.members();
    let from = from.max(*basis.ages(sex).start()).min(to);
    let rates = basis.actual[sex as usize].cohort(from, design.start_year - (to - from) as i32);
    rates.iter().take((to - from) as usize).map(|q| 1.0 - q).product()
}

/// The ages that an entry's `name` gives: `70`, `70-74` or `95+`.
fn band(name: &str, last_age: u32) -> Option<RangeInclusive<u32>> {
    let age = |text: &str| text.trim().parse::<u32>().ok();
    let (first, last) = match (name.strip_suffix('+'), name.split_once(['-', '–'])) {
        (Some(first), _) => (age(first)?, last_age.max(age(first)?)),
        (_, Some((first, last))) => (age(first)?, age(last)?),
        _ => (age(name)?, age(name)?),
    };
    (first <= last).then_some(first..=last)
}

/// The people of one `sex` by age. Within a band, each age has as many as the table leaves alive.
fn by_age(key: &Key, sex: Sex, design: &Design) -> Result<BTreeMap<u32, f64>> {
    let (covered, mut people) = (covered_ages(design, sex), BTreeMap::new());
    for (name, key) in key.entries()? {
        let Some(ages) = band(name, *covered.end()) else {
            return key.fault(msg!("scenario-not-ages"));
        };
        age_within(&key, *ages.start(), &covered)?;
        age_within(&key, *ages.end(), &covered)?;
        let count = key.number(0.0..=limits::MEMBERS as f64)?;
        let weights =
            Vec::from_iter(ages.clone().map(|age| survival(design, sex, *ages.start(), age)));
        for (age, weight) in ages.zip(&weights) {
            if people.insert(age, count * weight / weights.iter().sum::<f64>()).is_some() {
                return key.fault(msg!("scenario-age-twice", age));
            }
        }
    }
    Ok(people)
}

fn in_payment(key: &Key, payouts: &Payouts, design: &mut Design) -> Result<PensionsInPayment> {
    for needed in [key.get("pension"), key.get("payout")].iter().filter(|own| !own.is_set()) {
        needed.fault::<()>(msg!("scenario-in-force-needs"))?;
    }
    let income = |key: &Key| match key.income()? {
        income if MONEY.contains(&income) => Ok(income),
        _ => key.amount(MONEY),
    };
    let pensions = premiums(&key.get("pension"), income)?.into();
    let shares = take_up::shares(&key.get("payout"), payouts, design)?;
    let empty_share = key.get("empty_accounts").number_or(0.0, SHARE)?;
    let mut empty = Vec::new();
    for (product, &share) in design.products.iter().zip(&shares) {
        let is_simple = product.only_contract().is_some_and(|own| {
            own.first_year(0) == 0 && !own.is_tontine() && !own.has_money_back()
        });
        if share > 0.0 && !is_simple {
            return key
                .get("payout")
                .fault(msg!("scenario-not-held-in-force", name = product.name));
        }
        empty.push(if product.is_programmed_withdrawal() { empty_share } else { 0.0 });
    }
    Ok(PensionsInPayment { pensions, shares, empty })
}

/// Adds those who retired before the study. Men and women who retired in one year are a generation.
fn add_in_force(key: &Key, design: &mut Design) -> Result<()> {
    let people = [
        by_age(&key.get("male"), Sex::Male, design)?,
        by_age(&key.get("female"), Sex::Female, design)?,
    ];
    let retired_at =
        design.entrants.ages.each_ref().map(|ages| ages.start().midpoint(*ages.end()) as i32);
    for years in -(limits::AGE as i32)..=limits::AGE as i32 {
        let ages = retired_at.map(|age| (age + years).clamp(0, limits::AGE as i32) as u32);
        let count = |sex: usize| {
            people[sex].get(&ages[sex]).filter(|_| ages[sex] as i32 == retired_at[sex] + years)
        };
        let counts = [0, 1].map(|sex| count(sex).map_or(0.0, |count| count / design.represents));
        if counts == [0.0; 2] {
            continue;
        }
        let years_in_force = years.max(1) as u32;
        let can_marry =
            Sex::BOTH.iter().all(|&sex| covered_ages(design, sex).contains(&ages[sex as usize]));
        let married = if can_marry { design.entrants.married } else { [0.0; 2] };
        let alive = |sex: Sex| match (can_marry, ages[sex as usize]) {
            (true, age) => survival(design, sex, age.saturating_sub(years_in_force), age),
            _ => 1.0,
        };
        let (entry, ages) = ((0, years_in_force as u8), ages.map(|age| age..=age));
        design.generations.push(Generation::new(
            entry,
            counts,
            ages,
            married,
            Sex::BOTH.map(alive),
        ));
    }
    Ok(())
}

/// Adds each year's new pensioners. A `pool.size` of the user's own makes the first year's so many households.
fn add_entrants(pool: &Key, people: &[[f64; 2]], design: &mut Design) -> Result<()> {
    let ages = design.entrants.ages.clone();
    for (sex, key) in Sex::BOTH.into_iter().zip(by_sex(&pool.get("entrants").get("age"))?) {
        for age in [ages[sex as usize].start(), ages[sex as usize].end()] {
            age_within(&key, *age, &covered_ages(design, sex))?;
        }
    }
    let married = design.entrants.married;
    let generation = |t: usize, times: f64| {
        Generation::new(
            (t, 0),
            people[t].map(|count| times * count),
            ages.clone(),
            married,
            [1.0; 2],
        )
    };
    let (size, households) = (pool.get("size"), generation(0, 1.0).households().round());
    let wanted = match size.is_users() && households > 0.0 && !pool.get("roster").is_set() {
        true => f64::from(size.whole::<u32>(1..=limits::MEMBERS)?),
        false => size.assume(households as usize) as f64,
    };
    for t in 0..people.len() {
        let times = if t == 0 && wanted != households { wanted / households } else { 1.0 };
        design.generations.push(generation(t, times / design.represents));
    }
    Ok(())
}

/// The shares with a pension of their own. Among the married, `spouse_is_member` goes by the partner's sex.
fn has_pension(entrants: &Key) -> Result<[[f64; 2]; 2]> {
    let (usual, married) =
        (by_sex(&entrants.get("has_pension"))?, by_sex(&entrants.get("spouse_is_member"))?);
    let of_sex = |sex: usize| {
        let usual = usual[sex].number_or(1.0, SHARE)?;
        Ok([usual, married[1 - sex].optional(|key| key.number(SHARE))?.unwrap_or(usual)])
    };
    Ok([of_sex(0)?, of_sex(1)?])
}

/// Says so if the user set a key that this population has no use for, and takes it off the record.
fn pass_over(key: &Key) {
    if key.is_users() {
        key.context.note(msg!("scenario-passed-over-in-people", key = key.name()));
    }
    key.forget();
}

/// Gives the design its generations, with the `people` who retire in each year.
pub fn read(pool: &Key, people: &[[f64; 2]], payouts: &Payouts, design: &mut Design) -> Result<()> {
    let (entrants, in_force) = (pool.get("entrants"), pool.get("in_force"));
    if in_force.is_on() {
        in_force.allow(&["male", "female", "pension", "payout", "empty_accounts"])?;
        if pool.get("roster").is_set() {
            in_force
                .context
                .note(msg!("scenario-roster-for-in-force", represents = design.represents));
            in_force.forget();
        } else {
            design.generations.in_payment = in_payment(&in_force, payouts, design)?;
            add_in_force(&in_force, design)?;
        }
    }
    if !people.is_empty() {
        add_entrants(pool, people, design)?;
    }
    if design.generations.all().is_empty() {
        pass_over(&entrants.get("has_pension"));
        return Ok(());
    }
    design.generations.has_pension = has_pension(&entrants)?;
    if !people.is_empty() && !pool.get("roster").is_set() {
        ["female_share", "spouse_age_gap"].iter().for_each(|name| pass_over(&entrants.get(name)));
    }
    design.size += design.generations.households(0);
    if design.size > limits::MEMBERS as usize {
        return pool.fault(msg!("scenario-too-many-in-first-year", most = limits::MEMBERS));
    }
    if design.size == 0 && !pool.get("roster").is_set() {
        let in_sample: f64 = design.generations.joining(0).iter().map(Generation::households).sum();
        let (size, represents) = ((in_sample * design.represents).round(), design.represents);
        return pool.fault(match size > 0.0 {
            true => msg!("scenario-nobody-in-sample", size, represents),
            false => msg!("scenario-empty-first-year", start_year = design.start_year),
        });
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::band;

    #[test]
    fn a_band_is_one_age_two_or_an_open_end() {
        let bands = ["70", "70-74", "70 – 74", "95+", "74-70", "old"].map(|name| band(name, 110));
        assert_eq!(
            bands,
            [Some(70..=70), Some(70..=74), Some(70..=74), Some(95..=110), None, None]
        );
    }
}
