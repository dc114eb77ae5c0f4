//! What a revision learns of who has joined the pool.
//!
//! The money that the pool expects to have taken in before a revision is followed to each age, by the
//! true mortality of its own group and birth cohort. The [`Selection`] at that age is then
//!
//! ```text
//! Σ money · multiplier / Σ money · pricing multiplier
//! ```
//!
//! A group that dies by other tables than it is priced on has their ratio in its multiplier. The selection falls with age in a mixed pool, because the frail die first.

use std::collections::BTreeMap;

use itertools::izip;

use super::Pool;
use crate::limits;
use crate::mortality::revision::Selection;
use crate::mortality::{BasisId, Sex};
use crate::population::{Design, Profile};

const AGES: usize = limits::AGE as usize + 1;

/// The people of one sex and group who joined at one age.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    basis: BasisId,
    pricing_basis: BasisId,
    sex: Sex,
    group: u8,
    age: usize,
}

/// The two sums by age, for those of one sex who are priced on one basis.
#[derive(Clone, Copy)]
struct Exposure {
    deaths: [f64; AGES],
    priced: [f64; AGES],
}

impl Exposure {
    /// Takes in the `money` of an `entry` in year `t`.
    fn add(&mut self, design: &Design, entry: Entry, t: usize, mut money: f64) {
        let group = &design.groups[usize::from(entry.group)];
        let [rates, usual] = [entry.basis, entry.pricing_basis].map(|basis| {
            let table = &design.bases[basis].actual[entry.sex as usize];
            table.cohort(entry.age as u32, design.start_year + t as i32)
        });
        for (age, q, usual) in izip!(entry.age..AGES, rates, usual) {
            self.deaths[age] +=
                money * group.multiplier * if usual > 0.0 { q / usual } else { 1.0 };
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
    // By basis, and then by sex.
    let none = Exposure { deaths: [0.0; AGES], priced: [0.0; AGES] };
    let mut exposures = vec![[none; 2]; design.bases.0.len()];
    let mut selections = Vec::new();
    for (t, (inflows, expected)) in infinite.inflows.iter().zip(years).enumerate() {
        if t > 0 && t % every == 0 {
            let ratios = exposures.iter().map(|by_sex| by_sex.map(|own| own.ratios()));
            selections.push(Selection(ratios.collect()));
        }
        let mut joined = BTreeMap::new();
        let drawn = inflows.entrant.iter().map(|inflow| (inflow, expected.drawn));
        for (inflow, times) in drawn.chain(inflows.listed.iter().map(|inflow| (inflow, 1.0))) {
            for person in design.people(inflow.household).into_iter().flatten() {
                let (Profile { sex, age, group, .. }, basis) = (person.profile, person.basis);
                let pricing_basis = design.life(person, t).basis;
                let entry = Entry { basis, pricing_basis, sex, group, age: age.into() };
                *joined.entry(entry).or_insert(0.0) +=
                    times * (inflow.money + inflow.in_force.balance);
            }
        }
        for (entry, money) in joined {
            exposures[usize::from(entry.pricing_basis.0)][entry.sex as usize]
                .add(design, entry, t, money);
        }
    }
    selections
}
