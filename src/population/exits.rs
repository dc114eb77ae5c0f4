//! How households leave their state: the share that meets each fate in a year, and the years that
//! one household draws.

use super::Household;
use crate::contract::{Contract, Fate, Mortality, State, Surrender};
use crate::lanes::Lanes;

/// How much of each model point meets each fate in one year.
#[derive(Clone, Copy, Default)]
pub struct Exits(pub [Lanes; Fate::COUNT]);

impl Exits {
    /// Households die in the share that their chance gives, and nobody leaves alive.
    #[inline(always)]
    pub fn by_death(state: State, q: Mortality<Lanes>) -> Self {
        let mut exits = Self::default();
        state.each_fate(
            q,
            #[inline(always)]
            |fate, chance| exits.0[fate.place()] = chance,
        );
        exits
    }

    /// The holders of a `contract` meet each fate in the share that its chance gives.
    #[inline(always)]
    pub fn expected(contract: &Contract, state: State, q: Mortality<Lanes>) -> Self {
        let mut exits = Self::by_death(state, q);
        if let Some(surrender) = contract.surrender {
            state.each_fate(q, |fate, chance| {
                let leaving = chance * surrender.chance(state, fate);
                exits.0[fate.place()] = chance - leaving;
                exits.0[Fate::Surrenders.place()] += leaving;
            });
        }
        exits
    }

    #[inline(always)]
    pub fn of(&self, fate: Fate) -> Lanes {
        self.0[fate.place()]
    }
}

/// A household's time with a tontine.
#[derive(Clone, Copy)]
pub struct Membership {
    /// The year in which it joins the pool, if it lives until then.
    pub from: usize,
    pub exits: ExitYears,
}

impl Membership {
    /// Its time in either of two tontines.
    pub fn or(self, other: Self) -> Self {
        let surrender = self.exits.surrender.max(other.exits.surrender);
        Self { from: self.from.min(other.from), exits: ExitYears { surrender, ..self.exits } }
    }
}

/// The years in which a household's lives end, which it draws on entry. The study's length stands
/// for any later year, and 0 for someone who is not there.
#[derive(Clone, Copy)]
pub struct ExitYears {
    pub member: u16,
    pub spouse: u16,
    /// The year in which it leaves a contract alive. That comes before the year's deaths.
    pub surrender: u16,
}

impl ExitYears {
    const NEVER: u16 = u16::MAX;

    pub fn by_death(member: u16, spouse: u16) -> Self {
        Self { member, spouse, surrender: Self::NEVER }
    }

    /// The same lives of a `household` that may `surrender` from the year of `entry` on. The year in which it does is the inverse of
    /// its distribution at a uniform `draw`.
    pub fn surrendering(
        self,
        surrender: &Surrender,
        (household, entry): (Household, usize),
        draw: f64,
    ) -> Self {
        let last = self.last_death();
        if last < entry {
            return self;
        }
        // A couple whose deaths fall in one year never has anyone alone.
        let is_couple_to_the_end =
            household.state_on_entry() == State::Both && self.spouse == self.member;
        let in_last_year = surrender.chance(State::on_entry(is_couple_to_the_end), Fate::Dies);
        let staying = surrender.staying(last - entry);
        let year = if draw > staying {
            entry + (libm::log(draw) / libm::log1p(-surrender.rate)) as usize
        } else if draw > staying * (1.0 - in_last_year) {
            last
        } else {
            return self;
        };
        Self { surrender: year.min(last) as u16, ..self }
    }

    /// The same lives in a contract that cannot be surrendered.
    pub fn staying(self) -> Self {
        Self::by_death(self.member, self.spouse)
    }

    /// Who is alive as year `t` opens, of a household that entered in this `state`. Somebody must be.
    pub fn state_in(self, t: usize, state: State) -> State {
        match (state, usize::from(self.member) < t, usize::from(self.spouse) < t) {
            (State::Both, true, _) => State::Spouse,
            (State::Both, _, true) => State::Member,
            _ => state,
        }
    }

    /// How year `t` ends.
    pub fn fate(self, t: usize) -> Fate {
        if usize::from(self.surrender) == t {
            return Fate::Surrenders;
        }
        Fate::of(usize::from(self.member) > t, usize::from(self.spouse) > t)
    }

    /// The year in which a household leaves this `state`.
    pub fn next(self, state: State) -> usize {
        let death = match state {
            State::Member => self.member,
            State::Both => self.member.min(self.spouse),
            State::Spouse => self.spouse,
        };
        death.min(self.surrender).into()
    }

    /// The year after which nobody is left.
    fn last_death(self) -> usize {
        self.member.max(self.spouse).into()
    }

    /// The year in which the household ends, by death or by surrender.
    pub fn last(self) -> usize {
        self.last_death().min(self.surrender.into())
    }

    /// The year of death of the member and of the spouse, for those who entered the study alive in this
    /// `state`, unless the household has left by then.
    pub fn deaths(self, state: State) -> [Option<usize>; 2] {
        [(self.member, state.has_member()), (self.spouse, state.has_spouse())]
            .map(|(year, was_alive)| (was_alive && year < self.surrender).then_some(year.into()))
    }
}
