//! A household: a member and perhaps a spouse, whose lives are independent.

use std::ops::{Mul, Sub};

/// Who is alive. The order lets a single life use the first place of a list by state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum State {
    /// The member alone, single or widowed.
    Member,
    Both,
    /// The spouse alone.
    Spouse,
}

/// One value for each [`State`].
pub type ByState<T> = [T; 3];

/// The partner whose savings bought a contract. It pays the whole pension while they live, and then the
/// survivor's share to the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Owner {
    Member,
    Spouse,
}

/// One value for the member and one for the spouse.
pub type ByOwner<T> = [T; 2];

impl Owner {
    pub const BOTH: ByOwner<Self> = [Self::Member, Self::Spouse];

    /// Those who have a pension of their own in a household.
    #[inline(always)]
    pub fn each(spouse_has_pension: bool) -> impl Iterator<Item = Self> + Clone {
        Self::BOTH.into_iter().take(1 + usize::from(spouse_has_pension))
    }

    /// What `of` gives for each. Unlike an array's `map`, it is always inlined.
    #[inline(always)]
    pub fn both<T>(mut of: impl FnMut(Self) -> T) -> ByOwner<T> {
        [of(Self::Member), of(Self::Spouse)]
    }

    pub fn other(self) -> Self {
        Self::BOTH[1 - self as usize]
    }

    #[inline(always)]
    pub fn is_alive(self, state: State) -> bool {
        match self {
            Self::Member => state.has_member(),
            Self::Spouse => state.has_spouse(),
        }
    }

    /// Themselves while they live, and then the other.
    pub fn or_survivor(self, state: State) -> Self {
        if self.is_alive(state) { self } else { self.other() }
    }

    /// Their part of a household's `whole` amount, of which so much is the spouse's.
    #[inline(always)]
    pub fn part_of(self, whole: f64, spouses: f64) -> f64 {
        match self {
            Self::Member => whole - spouses,
            Self::Spouse => spouses,
        }
    }
}

/// How a year ends for a household.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fate {
    Survives(State),
    /// Nobody is left.
    Dies,
    /// The household leaves the contract alive.
    Surrenders,
}

/// A year's q of each life.
#[derive(Clone, Copy, Debug, Default)]
pub struct Mortality<T = f64> {
    pub member: T,
    pub spouse: T,
}

impl Fate {
    pub const COUNT: usize = 5;

    /// From who is alive at the year's end.
    pub fn of(member: bool, spouse: bool) -> Self {
        match (member, spouse) {
            (true, true) => Self::Survives(State::Both),
            (true, false) => Self::Survives(State::Member),
            (false, true) => Self::Survives(State::Spouse),
            (false, false) => Self::Dies,
        }
    }

    /// Its place in a list by fate.
    pub fn place(self) -> usize {
        match self {
            Self::Survives(next) => next as usize,
            Self::Dies => 3,
            Self::Surrenders => 4,
        }
    }
}

impl State {
    pub const ALL: ByState<Self> = [Self::Member, Self::Both, Self::Spouse];

    /// The states that a couple, or a single life, can ever be in.
    pub fn open_to(is_couple: bool) -> &'static [Self] {
        if is_couple { &Self::ALL } else { &[Self::Member] }
    }

    pub fn on_entry(is_couple: bool) -> Self {
        if is_couple { Self::Both } else { Self::Member }
    }

    /// The states that a household in this one can be in later.
    pub fn and_later(self) -> impl Iterator<Item = Self> {
        // A couple's own comes last, once those that it leads to are known.
        let states = [Self::Member, Self::Spouse, Self::Both].into_iter();
        states.filter(move |&state| state == self || self == Self::Both)
    }

    pub fn name(self) -> &'static str {
        ["member", "both", "spouse"][self as usize]
    }

    pub fn has_member(self) -> bool {
        self != Self::Spouse
    }

    pub fn has_spouse(self) -> bool {
        self != Self::Member
    }

    /// Hands `take` each way that deaths can end the year, with its chance.
    #[inline(always)]
    pub fn each_fate<T>(self, q: Mortality<T>, mut take: impl FnMut(Fate, T))
    where
        T: Copy + Mul<Output = T>,
        f64: Sub<T, Output = T>,
    {
        match self {
            Self::Both => {
                take(Fate::Survives(Self::Member), (1.0 - q.member) * q.spouse);
                take(Fate::Survives(Self::Spouse), q.member * (1.0 - q.spouse));
                take(Fate::Survives(Self::Both), (1.0 - q.member) * (1.0 - q.spouse));
            }
            Self::Member => take(Fate::Survives(Self::Member), 1.0 - q.member),
            Self::Spouse => take(Fate::Survives(Self::Spouse), 1.0 - q.spouse),
        }
        take(Fate::Dies, self.chance_all_die(q));
    }

    #[inline(always)]
    pub fn chance_all_die<T: Mul<Output = T>>(self, q: Mortality<T>) -> T {
        match self {
            Self::Member => q.member,
            Self::Both => q.member * q.spouse,
            Self::Spouse => q.spouse,
        }
    }
}

/// A household as pricing sees it: each life's q, for each year to its last age.
#[derive(Clone, Copy, Debug)]
pub struct Lives<'a> {
    /// A list is empty for someone who is not there.
    pub member: &'a [f64],
    pub spouse: &'a [f64],
}

impl Lives<'_> {
    /// The years in which someone can be alive.
    pub fn years(self) -> usize {
        self.member.len().max(self.spouse.len())
    }

    pub fn mortality(self, t: usize) -> Mortality {
        let q = |rates: &[f64]| rates.get(t).copied().unwrap_or(1.0);
        Mortality { member: q(self.member), spouse: q(self.spouse) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_couples_year_ends_in_four_ways() {
        let mut found = Vec::new();
        let q = Mortality { member: 0.5, spouse: 0.25 };
        State::Both.each_fate(q, |fate, chance| found.push((fate, chance)));
        let wanted = [
            (Fate::of(true, false), 0.125),
            (Fate::of(false, true), 0.375),
            (Fate::of(true, true), 0.375),
            (Fate::of(false, false), 0.125),
        ];
        assert_eq!(found, wanted);
    }
}
