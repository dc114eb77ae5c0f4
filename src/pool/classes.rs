//! How the ledger's classes are numbered.
//!
//! A *stratum* is a sex and mortality group. A *life* is a stratum and birth cohort: its members
//! share one q. A *line* is a stratum, fund and payout option. A *class* is a line and cohort: its
//! members' balances grow by one factor. Cohorts are adjacent, oldest first, so loops over them
//! use vector instructions.

use std::ops::Range;

use crate::mortality::{Basis, Sex};
use crate::population::{Design, Followed, Profile};
use crate::simd::LANES;

/// The classes of one line that can have members in a year, and their lives. It is widened to
/// whole vectors with classes that are empty.
pub struct Span {
    pub fund: usize,
    pub classes: Range<usize>,
    pub lives: Range<usize>,
    /// The most years after this one that its last class can have members in.
    pub years_left: usize,
}

impl Span {
    /// Each class with its life.
    pub fn places(&self) -> impl Iterator<Item = (usize, usize)> {
        self.classes.clone().zip(self.lives.clone())
    }

    #[inline(always)]
    pub fn class_vectors(&self) -> Range<usize> {
        self.classes.start / LANES..self.classes.end / LANES
    }

    #[inline(always)]
    pub fn life_vectors(&self) -> Range<usize> {
        self.lives.start / LANES..self.lives.end / LANES
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Classes {
    pub years: usize,
    /// Rounded up to whole vectors.
    pub cohorts: usize,
    pub groups: usize,
    pub funds: usize,
    pub options: usize,
    /// The first cohort's age in the first year.
    oldest: usize,
    /// The lowest age at entry, and the last age, by sex.
    pub ages: [(usize, usize); 2],
}

impl Classes {
    /// Room for the design's members and for the `followed` retirees' cohorts.
    pub fn new(design: &Design, followed: &[Followed]) -> Self {
        let drawn = design.profiles().into_iter().map(|profile| profile.0);
        let listed = design.roster.members.iter().map(|member| member.profile);
        let followed = followed.iter().filter(|life| !life.is_spouse).map(|life| life.profile);
        Self::holding(design, &design.basis, drawn.chain(listed).chain(followed))
    }

    /// The same for their spouses, if any has one. Only its lives are used.
    pub fn of_spouses(design: &Design, followed: &[Followed]) -> Option<Self> {
        let drawn = design.drawn_households().into_iter();
        let drawn = drawn.filter_map(|(member, spouse, _)| Some(spouse?.profile(member)));
        let members = design.roster.members.iter();
        let listed = members.filter_map(|member| Some(member.spouse?.profile(member.profile)));
        let followed = followed.iter().filter(|life| life.is_spouse).map(|life| life.profile);
        let mut spouses = drawn.chain(listed).chain(followed).peekable();
        spouses.peek()?;
        Some(Self::holding(design, &design.spouse_basis, spouses))
    }

    fn holding(design: &Design, basis: &Basis, profiles: impl Iterator<Item = Profile>) -> Self {
        let mut ages = Sex::BOTH.map(|sex| basis.omega(sex) as usize).map(|omega| (omega, omega));
        let mut oldest = 0;
        let mut youngest = usize::MAX;
        for Profile { sex, age, .. } in profiles {
            let age = usize::from(age);
            let (lowest, _) = &mut ages[sex as usize];
            *lowest = age.min(*lowest);
            oldest = oldest.max(age);
            youngest = youngest.min(age);
        }
        Self {
            years: design.years,
            cohorts: (oldest.saturating_sub(youngest) + design.years).next_multiple_of(LANES),
            groups: design.groups.len(),
            funds: design.funds.len(),
            options: design.options.len(),
            oldest,
            ages,
        }
    }

    pub fn strata(&self) -> usize {
        2 * self.groups
    }

    pub fn lives(&self) -> usize {
        self.strata() * self.cohorts
    }

    pub fn lines(&self) -> usize {
        self.strata() * self.funds * self.options
    }

    pub fn count(&self) -> usize {
        self.lines() * self.cohorts
    }

    /// A stratum's sex and group.
    pub fn stratum(&self, stratum: usize) -> (Sex, usize) {
        (Sex::BOTH[stratum / self.groups], stratum % self.groups)
    }

    /// A line's stratum, fund and payout option.
    pub fn line(&self, line: usize) -> (usize, usize, usize) {
        (line / (self.funds * self.options), line / self.options % self.funds, line % self.options)
    }

    pub fn lines_of(&self, stratum: usize) -> Range<usize> {
        let each = self.funds * self.options;
        stratum * each..(stratum + 1) * each
    }

    /// The first year in which a life can have members, if there is one.
    pub fn first_year(&self, life: usize) -> Option<usize> {
        (0..self.years)
            .find(|&t| self.living(life / self.cohorts, t).contains(&(life % self.cohorts)))
    }

    /// By year and line.
    pub fn spans(&self) -> Vec<Vec<Span>> {
        let span = |t: usize, line: usize| {
            let (stratum, fund, _) = self.line(line);
            let living = self.living(stratum, t);
            let start = living.start / LANES * LANES;
            let end = living.end.next_multiple_of(LANES);
            let within = |row: usize| row * self.cohorts + start..row * self.cohorts + end;
            let (_, omega) = self.ages[stratum / self.groups];
            let years_left = (omega + end).saturating_sub(self.oldest + t + 1);
            Span { fund, classes: within(line), lives: within(stratum), years_left }
        };
        (0..self.years).map(|t| (0..self.lines()).map(|line| span(t, line)).collect()).collect()
    }

    pub fn age(&self, cohort: usize, t: usize) -> usize {
        self.oldest + t - cohort
    }

    /// The life and class of someone with this profile in year `t`.
    #[inline]
    pub fn place(&self, profile: Profile, t: usize) -> (usize, usize) {
        let cohort = self.oldest + t - usize::from(profile.age);
        let stratum = profile.sex as usize * self.groups + usize::from(profile.group);
        let line = (stratum * self.funds + usize::from(profile.fund)) * self.options
            + usize::from(profile.option);
        (stratum * self.cohorts + cohort, line * self.cohorts + cohort)
    }

    /// The inverse of [`place`](Self::place).
    pub fn profile(&self, class: usize, t: usize) -> Profile {
        let (stratum, fund, option) = self.line(class / self.cohorts);
        let (sex, group) = self.stratum(stratum);
        let age = self.age(class % self.cohorts, t);
        Profile { sex, age: age as u8, fund: fund as u8, option: option as u8, group: group as u8 }
    }

    /// The cohorts of a stratum that can have members in year `t`.
    pub fn living(&self, stratum: usize, t: usize) -> Range<usize> {
        let (lowest, omega) = self.ages[stratum / self.groups];
        let end = (self.oldest + t + 1).saturating_sub(lowest);
        (self.oldest + t).saturating_sub(omega).min(end)..end
    }
}
