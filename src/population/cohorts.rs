//! How mortality cohorts are numbered.
//!
//! A *cohort* is a basis, a sex, a mortality group and a birth year: its people share one true q. Those
//! that differ only in birth year are adjacent, oldest first.

use std::ops::Range;

use super::{Design, Household, Person, Profile};
use crate::mortality::{Basis, Sex};

/// The cohorts of those who die by one basis.
#[derive(Clone, Debug)]
pub struct BasisCohorts {
    first: usize,
    birth_years: usize,
    /// The groups that have any such people.
    pub groups: Range<usize>,
    /// The first cohort's age in the first year.
    oldest: usize,
    /// By sex: the lowest age at entry, and the last age.
    pub ages: [(usize, usize); 2],
}

impl BasisCohorts {
    fn empty(basis: &Basis) -> Self {
        let ages = Sex::BOTH.map(|sex| basis.omega(sex) as usize).map(|omega| (omega, omega));
        Self { first: 0, birth_years: 0, groups: 0..0, oldest: 0, ages }
    }

    /// Makes room for someone with this profile to join in any of so many `years`.
    fn widen(&mut self, Profile { sex, age, group, .. }: Profile, years: usize) {
        let (age, group) = (usize::from(age), usize::from(group));
        if self.groups.is_empty() {
            (self.groups, self.oldest, self.birth_years) = (group..group + 1, age, years);
        }
        let youngest = age.min(self.oldest + years - self.birth_years);
        self.oldest = self.oldest.max(age);
        self.birth_years = self.oldest + years - youngest;
        self.groups = self.groups.start.min(group)..self.groups.end.max(group + 1);
        let (lowest, _) = &mut self.ages[sex as usize];
        *lowest = age.min(*lowest);
    }

    fn count(&self) -> usize {
        2 * self.groups.len() * self.birth_years
    }

    fn first_of(&self, sex: Sex, group: usize) -> usize {
        self.first
            + (sex as usize * self.groups.len() + group - self.groups.start) * self.birth_years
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

#[derive(Clone, Debug)]
pub struct Cohorts {
    pub by_basis: Vec<BasisCohorts>,
}

impl Cohorts {
    /// Those of members and of spouses, with room for the `followed` lives.
    pub fn of(design: &Design, followed: &[Person]) -> Self {
        let drawn = design.profiles().into_iter().flat_map(|(member, _)| {
            let spouses = design.entrants.spouses(member).filter(|_| design.draws_members());
            let spouses = [None].into_iter().chain(spouses.map(|(spouse, _)| spouse));
            spouses.map(move |spouse| Household::new(member, spouse, 0))
        });
        let households = drawn.chain(design.roster.members.iter().map(|own| own.household()));
        let kinds = (0..design.years).flat_map(|t| design.generations_kinds(t));
        let households = households.chain(kinds.map(|(household, _)| household));
        let people = households.flat_map(|household| design.people(household)).flatten();
        let mut by_basis = Vec::from_iter(design.bases.0.iter().map(BasisCohorts::empty));
        for Person { profile, basis } in people.chain(followed.iter().copied()) {
            by_basis[usize::from(basis.0)].widen(profile, design.years);
        }
        for place in 1..by_basis.len() {
            by_basis[place].first = by_basis[place - 1].first + by_basis[place - 1].count();
        }
        Self { by_basis }
    }

    pub fn count(&self) -> usize {
        self.by_basis.iter().map(BasisCohorts::count).sum()
    }

    /// The cohort of someone who is this person in year `t`.
    pub fn place(&self, Person { profile, basis }: Person, t: usize) -> usize {
        let own = &self.by_basis[usize::from(basis.0)];
        own.first_of(profile.sex, profile.group.into()) + own.oldest + t - usize::from(profile.age)
    }
}
