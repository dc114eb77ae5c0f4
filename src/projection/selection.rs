//! What a revision learns of who has joined the pool.
//!
//! The money that the pool expects to have taken in before a revision is followed to each age, by the
//! true mortality of its own group and birth cohort. The [`Selection`] at that age is then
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

/// The two sums by age, for one sex of members or of spouses.
#[derive(Clone, Copy)]
struct Exposure {
    deaths: [f64; AGES],
    priced: [f64; AGES],
}

impl Exposure {
    /// Takes in the `money` of an `entry` in year `t`.
    fn add(&mut self, design: &Design, entry: Entry, t: usize, mut money: f64) {
        let basis = if entry.is_spouse { &design.spouse_basis } else { &design.basis };
        let group = &design.groups[usize::from(entry.group)];
        let table = &basis.actual[entry.sex as usize];
        let rates = table.cohort(entry.age as u32, design.start_year + t as i32);
        for (age, q) in (entry.age..AGES).zip(rates) {
            self.deaths[age] += money * group.multiplier;
            self.priced[age] += money * group.pricing_multiplier;
            money *= f64::max(0.0, 1.0 - group.multiplier * q);
        }
    }

    /// An age that nobody has had takes the ratio of the nearest that someone has.
    fn ratios(&self) -> Vec<f64> {
        let Self { deaths, priced } = self;
        let nearest = |age: usize| {
            (0..AGES).filter(|&own| priced[own] > 0.0).min_by_key(|own| own.abs_diff(age))
        };
        (0..AGES).map(|age| nearest(age).map_or(1.0, |age| deaths[age] / priced[age])).collect()
    }
}

/// The selection at each revision, where they are made `every` so many years.
pub fn at_each_revision(design: &Design, every: usize) -> Vec<Selection> {
    let (infinite, years) = Pool::new(design, design.size, &[]).at_mean_returns(false);
    // Of members and of spouses, and then by sex.
    let mut exposures = [[Exposure { deaths: [0.0; AGES], priced: [0.0; AGES] }; 2]; 2];
    let mut selections = Vec::new();
    for (t, (inflows, expected)) in infinite.inflows.iter().zip(years).enumerate() {
        if t > 0 && t % every == 0 {
            let [members, spouses] = exposures.map(|by_sex| by_sex.map(|own| own.ratios()));
            selections.push(Selection { members, spouses });
        }
        let mut joined = BTreeMap::new();
        let drawn = inflows.entrant.iter().map(|inflow| (inflow, expected.drawn));
        for (inflow, times) in drawn.chain(inflows.listed.iter().map(|inflow| (inflow, 1.0))) {
            let mut add = |Profile { sex, age, group, .. }: Profile, is_spouse: bool| {
                let entry = Entry { is_spouse, sex, group, age: age.into() };
                *joined.entry(entry).or_insert(0.0) +=
                    times * (inflow.money + inflow.in_force.balance);
            };
            let (profile, spouse) = (inflow.household.profile(), inflow.household.spouse());
            if !inflow.household.is_widowed() {
                add(profile, false);
            }
            if let Some(spouse) = spouse {
                add(spouse.profile(profile), true);
            }
        }
        for (entry, money) in joined {
            exposures[usize::from(entry.is_spouse)][entry.sex as usize]
                .add(design, entry, t, money);
        }
    }
    selections
}
