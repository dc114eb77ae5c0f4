//! What a revision learns of who has joined the pool.
//!
//! The money that the pool expects to have taken in before a revision is followed to each age, by its
//! group's true mortality. The [`Selection`] at that age is then
//!
//! ```text
//! Σ money · multiplier / Σ money · pricing multiplier
//! ```
//!
//! It falls with age in a mixed pool, because the frail die first.

use std::collections::BTreeMap;

use super::Pool;
use crate::limits;
use crate::mortality::Sex;
use crate::mortality::revision::Selection;
use crate::population::{Design, Profile};

const AGES: usize = limits::AGE as usize + 1;

/// The people of one sex and group who joined at one age.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    is_spouse: bool,
    sex: Sex,
    group: u8,
    age: usize,
}

/// By age, for one sex of members or of spouses. `year` is the revision's.
fn by_age(
    design: &Design,
    joined: &BTreeMap<Entry, f64>,
    is_spouse: bool,
    sex: Sex,
    year: i32,
) -> Vec<f64> {
    let basis = if is_spouse { &design.spouse_basis } else { &design.basis };
    let mut deaths = [0.0; AGES];
    let mut priced = [0.0; AGES];
    for (entry, &premiums) in
        joined.iter().filter(|own| (own.0.is_spouse, own.0.sex) == (is_spouse, sex))
    {
        let group = &design.groups[usize::from(entry.group)];
        let mut money = premiums;
        for (age, q) in
            (entry.age..AGES).zip(basis.actual[sex as usize].cohort(entry.age as u32, year))
        {
            deaths[age] += money * group.multiplier;
            priced[age] += money * group.pricing_multiplier;
            money *= f64::max(0.0, 1.0 - group.multiplier * q);
        }
    }
    // An age that nobody has had takes the ratio of the nearest that someone has.
    let nearest =
        |age: usize| (0..AGES).filter(|&own| priced[own] > 0.0).min_by_key(|own| own.abs_diff(age));
    (0..AGES).map(|age| nearest(age).map_or(1.0, |age| deaths[age] / priced[age])).collect()
}

/// The selection at each revision, where they are made `every` so many years.
pub fn at_each_revision(design: &Design, every: usize) -> Vec<Selection> {
    let (infinite, years) = Pool::new(design, design.size, &[]).at_mean_returns(false);
    let mut joined = BTreeMap::new();
    let mut selections = Vec::new();
    for (t, (inflows, expected)) in infinite.inflows.iter().zip(years).enumerate() {
        if t > 0 && t % every == 0 {
            let year = design.start_year + t as i32;
            let both =
                |is_spouse| Sex::BOTH.map(|sex| by_age(design, &joined, is_spouse, sex, year));
            selections.push(Selection { members: both(false), spouses: both(true) });
        }
        let drawn = inflows.entrant.iter().map(|inflow| (inflow, expected.drawn));
        for (inflow, times) in drawn.chain(inflows.listed.iter().map(|inflow| (inflow, 1.0))) {
            let mut add = |Profile { sex, age, group, .. }: Profile, is_spouse: bool| {
                let entry = Entry { is_spouse, sex, group, age: age.into() };
                *joined.entry(entry).or_insert(0.0) += times * inflow.money;
            };
            let (profile, spouse) = (inflow.household.profile(), inflow.household.spouse());
            add(profile, false);
            if let Some(spouse) = spouse {
                add(spouse.profile(profile), true);
            }
        }
    }
    selections
}
