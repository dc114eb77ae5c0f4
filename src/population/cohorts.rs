//! How mortality cohorts are numbered.
//!
//! A *cohort* is a sex, a mortality group and a birth year: its people share one true q. Those of one
//! sex and group are adjacent, oldest first. Members and spouses are numbered apart.

use std::ops::Range;

use super::{Design, Followed, Profile};
use crate::mortality::{Basis, Sex};

#[derive(Clone, Copy, Debug)]
pub struct Cohorts {
    birth_years: usize,
    groups: usize,
    /// The first cohort's age in the first year.
    oldest: usize,
    /// By sex: the lowest age at entry, and the last age.
    pub ages: [(usize, usize); 2],
}

impl Cohorts {
    /// The cohorts of members and of spouses, with room for the `followed` lives.
    pub fn of(design: &Design, followed: &[Followed]) -> [Self; 2] {
        let drawn = design.profiles().into_iter().map(|(profile, _)| profile);
        let listed = design.roster.members.iter();
        let followed = |is_spouse: bool| {
            followed.iter().filter(move |life| life.is_spouse == is_spouse).map(|life| life.profile)
        };
        let alive = listed.clone().filter(|member| !member.is_widowed);
        let members = drawn.clone().chain(alive.map(|member| member.profile));
        let drawn_spouses = drawn.filter(|_| design.draws_members()).flat_map(|member| {
            design.entrants.spouses(member).filter_map(move |own| Some(own.0?.profile(member)))
        });
        let spouses = listed.filter_map(|member| Some(member.spouse?.profile(member.profile)));
        [
            Self::holding(design, &design.basis, members.chain(followed(false))),
            Self::holding(
                design,
                &design.spouse_basis,
                drawn_spouses.chain(spouses).chain(followed(true)),
            ),
        ]
    }

    fn holding(design: &Design, basis: &Basis, people: impl Iterator<Item = Profile>) -> Self {
        let mut ages = Sex::BOTH.map(|sex| basis.omega(sex) as usize).map(|omega| (omega, omega));
        let mut oldest = 0;
        let mut youngest = usize::MAX;
        for Profile { sex, age, .. } in people {
            let age = usize::from(age);
            let (lowest, _) = &mut ages[sex as usize];
            *lowest = age.min(*lowest);
            oldest = oldest.max(age);
            youngest = youngest.min(age);
        }
        let birth_years = (oldest + design.years).saturating_sub(youngest);
        Self { birth_years, groups: design.groups.len(), oldest, ages }
    }

    pub fn count(&self) -> usize {
        2 * self.groups * self.birth_years
    }

    fn first_of(&self, sex: Sex, group: usize) -> usize {
        (sex as usize * self.groups + group) * self.birth_years
    }

    /// The cohort of someone with this profile in year `t`.
    pub fn place(&self, person: Profile, t: usize) -> usize {
        self.first_of(person.sex, person.group.into()) + self.oldest + t - usize::from(person.age)
    }

    /// The cohorts of one sex and group that can have people in year `t`, and the age of the first.
    pub fn living(&self, sex: Sex, group: usize, t: usize) -> (Range<usize>, usize) {
        let (lowest, omega) = self.ages[sex as usize];
        let end = (self.oldest + t + 1).saturating_sub(lowest).min(self.birth_years);
        let start = (self.oldest + t).saturating_sub(omega).min(end);
        let first = self.first_of(sex, group);
        (first + start..first + end, self.oldest + t - start)
    }
}
