//! The kinds of household that a pool draws, and their chances.

use std::ops::RangeInclusive;

use itertools::iproduct;

use super::{Profile, Spouse};
use crate::contract::most_months;
use crate::mortality::Sex;

/// The chances of each trait among drawn entrants, all independent.
#[derive(Clone, Debug)]
pub struct Entrants {
    pub female_share: f64,
    pub ages: [RangeInclusive<u32>; 2],
    /// By a pensioner's own sex.
    pub contribution_months: [RangeInclusive<u32>; 2],
    pub funds: Vec<f64>,
    pub options: Vec<f64>,
    /// By the member's sex: the share who have a spouse, and the spouse's age less the member's.
    pub married: [f64; 2],
    pub age_gaps: [RangeInclusive<i32>; 2],
    /// The same way: the share of spouses who have a pension of their own.
    pub spouse_is_member: [f64; 2],
}

fn spouse_at_gap(member: Profile, gap: i32) -> Spouse {
    let age = (i32::from(member.age) + gap).max(0) as u8;
    Spouse { sex: member.sex.other(), age, has_pension: false }
}

impl Entrants {
    /// Every profile that they can have, with its chance, where groups have these `shares`.
    pub fn profiles(&self, shares: &[f64]) -> Vec<(Profile, f64)> {
        let mut profiles = Vec::new();
        for (sex, share) in Sex::BOTH.into_iter().zip([1.0 - self.female_share, self.female_share])
        {
            let ages = self.ages[sex as usize].clone();
            let by_age = share / ages.clone().count() as f64;
            let numbered = |chances: &[f64]| Vec::from_iter((0..=u8::MAX).zip(chances.to_vec()));
            for ((group, by_group), age, (fund, by_fund), (option, by_option)) in
                iproduct!(numbered(shares), ages, numbered(&self.funds), numbered(&self.options))
            {
                let chance = by_age * by_group * by_fund * by_option;
                if chance > 0.0 {
                    profiles.push((Profile { sex, age: age as u8, fund, option, group }, chance));
                }
            }
        }
        profiles
    }

    /// The spouse of a drawn member, or none, from a uniform `draw`. Another draw decides their pension.
    pub fn spouse(&self, member: Profile, draw: f64) -> Option<Spouse> {
        let (married, gaps) =
            (self.married[member.sex as usize], &self.age_gaps[member.sex as usize]);
        let gap = (draw / married * f64::from(gaps.end() - gaps.start() + 1)) as i32;
        (draw < married).then(|| spouse_at_gap(member, gaps.start() + gap))
    }

    /// The months of a pensioner with this `profile`, from a uniform `draw`. None has more than a working life.
    #[inline(always)]
    pub fn contribution_months(&self, profile: Profile, draw: f64) -> u32 {
        let months = &self.contribution_months[profile.sex as usize];
        let drawn = months.start() + (draw * f64::from(months.end() - months.start() + 1)) as u32;
        drawn.min(most_months(profile.age.into()))
    }

    /// Each spouse that a drawn member can have, with its chance.
    pub fn spouses(&self, member: Profile) -> impl Iterator<Item = (Option<Spouse>, f64)> + use<> {
        let (married, gaps) =
            (self.married[member.sex as usize], &self.age_gaps[member.sex as usize]);
        let each = married / gaps.clone().count() as f64;
        let members = self.spouse_is_member[member.sex as usize];
        let kinds = iproduct!(gaps.clone(), [(false, 1.0 - members), (true, members)]);
        let spouses = kinds.map(move |(gap, (has_pension, chance))| {
            (Some(Spouse { has_pension, ..spouse_at_gap(member, gap) }), each * chance)
        });
        std::iter::once((None, 1.0 - married)).chain(spouses).filter(|&(_, chance)| chance > 0.0)
    }
}
