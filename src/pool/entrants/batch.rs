//! Households that join together.

use std::hint::select_unpredictable;

use itertools::izip;

use super::spouses::Married;
use crate::contract::{Fate, State};
use crate::population::Spouse;

/// The years in which a household's lives end. The study's length stands for any later year, and a
/// single member has 0 for a spouse's.
#[derive(Clone, Copy)]
pub struct Deaths {
    pub member: u16,
    pub spouse: u16,
}

impl Deaths {
    #[inline(always)]
    pub fn fate(self, t: usize) -> Fate {
        Fate::of(usize::from(self.member) > t, usize::from(self.spouse) > t)
    }

    /// The year of the next, for a household in this `state`.
    #[inline(always)]
    pub fn next(self, state: State) -> u16 {
        // Without a branch, since the processor cannot predict who has died.
        let if_alive = |is_alive: bool, death: u16| select_unpredictable(is_alive, death, u16::MAX);
        if_alive(state.has_member(), self.member).min(if_alive(state.has_spouse(), self.spouse))
    }

    /// The state of a couple after its first death, unless both die in that year.
    #[inline(always)]
    pub fn survivor(self) -> Option<State> {
        let state = select_unpredictable(self.member > self.spouse, State::Member, State::Spouse);
        (self.member != self.spouse).then_some(state)
    }

    /// The year after which nobody is left.
    pub fn last(self) -> usize {
        self.member.max(self.spouse).into()
    }
}

pub struct Batch<'a> {
    /// The members'.
    pub class: &'a [u32],
    pub premium: &'a [f64],
    /// The year of death; the study's length for those who outlive it.
    pub death: &'a [u32],
    /// A random word for the choice of product, where the design has take-up.
    pub choice: &'a [u32],
    /// The first member's place on the roster, if they come from it.
    pub listed: Option<usize>,
    pub(super) spouses: &'a [Married],
}

/// One of a batch.
#[derive(Clone, Copy)]
pub struct Entrant {
    /// The member's.
    pub class: usize,
    pub premium: f64,
    pub spouse: Option<Spouse>,
    pub choice_of_spouse: usize,
    pub deaths: Deaths,
}

impl Entrant {
    #[inline(always)]
    pub fn state(self) -> State {
        State::on_entry(self.spouse.is_some())
    }
}

impl Batch<'_> {
    #[inline(always)]
    pub fn entrants(&self) -> impl Iterator<Item = Entrant> {
        izip!(self.class, self.premium, self.death, self.spouses).map(
            |(&class, &premium, &death, married)| Entrant {
                class: class as usize,
                premium,
                spouse: married.spouse,
                choice_of_spouse: married.choice.into(),
                deaths: Deaths { member: death as u16, spouse: married.death },
            },
        )
    }
}
