//! How households leave their state: the share that meets each fate in a year, and the years that
//! one household draws.

use crate::contract::{Fate, Mortality, State};
use crate::lanes::Lanes;

/// How much of each model point meets each fate in one year.
#[derive(Clone, Copy, Default)]
pub struct Exits(pub [Lanes; Fate::COUNT]);

impl Exits {
    /// They meet each fate in the share that its chance gives.
    #[inline(always)]
    pub fn expected(state: State, q: Mortality<Lanes>) -> Self {
        let mut exits = Self::default();
        state.each_fate(
            q,
            #[inline(always)]
            |fate, chance| exits.0[fate.place()] = chance,
        );
        exits
    }

    #[inline(always)]
    pub fn of(&self, fate: Fate) -> Lanes {
        self.0[fate.place()]
    }
}

/// The years in which a household's lives end, which it draws on entry. The study's length stands
/// for any later year, and a single member has 0 for a spouse's.
#[derive(Clone, Copy, Default)]
pub struct ExitYears {
    pub member: u16,
    pub spouse: u16,
}

impl ExitYears {
    /// How year `t` ends.
    pub fn fate(self, t: usize) -> Fate {
        Fate::of(usize::from(self.member) > t, usize::from(self.spouse) > t)
    }

    /// The year in which a household leaves this `state`.
    pub fn next(self, state: State) -> usize {
        usize::from(match state {
            State::Member => self.member,
            State::Both => self.member.min(self.spouse),
            State::Spouse => self.spouse,
        })
    }

    /// The year after which nobody is left.
    pub fn last_death(self) -> usize {
        self.member.max(self.spouse).into()
    }
}
