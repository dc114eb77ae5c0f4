//! Actual against expected deaths, by number and by amount.
//!
//! Those who surrendered are left out, since nobody reports their deaths.

use std::collections::BTreeMap;

use crate::contract::Fate;
use crate::mortality::Sex;
use crate::population::Roster;
use crate::projection::RealYear;
use crate::stats::{Loss, chance_range};

const AGE_BAND: u8 = 10;

/// A group of people, or the money of them all.
pub struct Experience {
    pub is_amount: bool,
    /// `None` for all. A band is its first and last age.
    pub sex: Option<Sex>,
    pub ages: Option<[u8; 2]>,
    /// People, or what would be released if they all died.
    pub exposed: f64,
    pub actual: f64,
    pub expected: f64,
    pub range: [f64; 2],
}

/// Some independent losses, and what they came to.
#[derive(Default)]
struct Exposure {
    losses: Vec<Loss>,
    exposed: f64,
    actual: f64,
}

impl Exposure {
    fn add(&mut self, loss: Loss, exposed: f64, actual: f64) {
        self.losses.push(loss);
        self.exposed += exposed;
        self.actual += actual;
    }

    fn of(mut self, is_amount: bool, sex: Option<Sex>, ages: Option<[u8; 2]>) -> Experience {
        let Self { exposed, actual, .. } = self;
        let expected = self.losses.iter().map(Loss::mean).sum();
        let range = chance_range(&mut self.losses, !is_amount);
        Experience { is_amount, sex, ages, exposed, actual, expected, range }
    }
}

/// By amount; by number; and then by number for each sex and band of age.
pub fn experience(roster: &Roster, years: &[RealYear]) -> Vec<Experience> {
    let (mut money, mut people) = (Exposure::default(), Exposure::default());
    let mut groups = BTreeMap::<(Sex, u8), Exposure>::new();
    for ((listed, row), year) in roster.members.iter().zip(&roster.particulars).zip(years) {
        if row.surrendered_on.is_some() {
            continue;
        }
        let state = listed.household().state_on_entry();
        let (mut loss, mut outcomes) = (Loss::default(), 0);
        state.each_fate(year.q, |fate, chance| {
            if fate != Fate::Survives(state) {
                loss.0[outcomes] = (chance, year.at_stake[fate.place()]);
                outcomes += 1;
            }
        });
        let fate = Some(row.fate(state)).filter(|&fate| fate != Fate::Survives(state));
        let released = fate.map_or(0.0, |fate| year.at_stake[fate.place()]);
        money.add(loss, year.at_stake[Fate::Dies.place()], released);

        let member = state.has_member().then_some((listed.profile.sex, listed.profile.age));
        let spouse = listed.spouse.filter(|_| state.has_spouse()).map(|own| (own.sex, own.age));
        let lives = [(member, year.q.member), (spouse, year.q.spouse)].into_iter().zip(row.lives);
        for ((person, q), life) in lives {
            let Some((sex, age)) = person else { continue };
            let died = f64::from(life.date_of_death().is_some());
            for exposure in [&mut people, groups.entry((sex, age / AGE_BAND)).or_default()] {
                exposure.add(Loss::of_one(q), 1.0, died);
            }
        }
    }
    let groups = groups.into_iter().map(|((sex, band), own)| {
        own.of(false, Some(sex), Some([band * AGE_BAND, band * AGE_BAND + AGE_BAND - 1]))
    });
    [money.of(true, None, None), people.of(false, None, None)].into_iter().chain(groups).collect()
}
