//! How the ledger's classes are numbered.
//!
//! A *stratum* is a sex and mortality group. A *life* is a stratum and birth cohort: its members
//! share one q. A *line* is a stratum, fund and payout option. A *class* is a line and cohort: its
//! members' balances grow by one factor. Cohorts are adjacent, oldest first, so loops over them
//! use vector instructions.

use std::ops::Range;

use super::{Design, Profile};
use crate::mortality::Sex;
use crate::simd::LANES;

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
    pub fn new(design: &Design, followed: &[Profile]) -> Self {
        let mut ages =
            Sex::BOTH.map(|sex| design.basis.omega(sex) as usize).map(|omega| (omega, omega));
        let (mut oldest, mut youngest) = (0, usize::MAX);
        let drawn = design.profiles().into_iter().map(|profile| profile.0);
        let listed = design.roster.members.iter().map(|member| member.profile);
        for Profile { sex, age, .. } in drawn.chain(listed).chain(followed.iter().copied()) {
            let (age, lowest) = (usize::from(age), &mut ages[sex as usize].0);
            (*lowest, oldest, youngest) = (age.min(*lowest), oldest.max(age), youngest.min(age));
        }
        Self {
            years: design.years,
            cohorts: (oldest.saturating_sub(youngest) + design.years).next_multiple_of(LANES),
            groups: design.groups.len(),
            funds: design.market.funds.len(),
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
        let ((sex, group), age) = (self.stratum(stratum), self.age(class % self.cohorts, t));
        Profile { sex, age: age as u8, fund: fund as u8, option: option as u8, group: group as u8 }
    }

    /// The cohorts of a stratum that can have members in year `t`.
    pub fn living(&self, stratum: usize, t: usize) -> Range<usize> {
        let (lowest, omega) = self.ages[stratum / self.groups];
        let end = (self.oldest + t + 1).saturating_sub(lowest);
        (self.oldest + t).saturating_sub(omega).min(end)..end
    }
}
