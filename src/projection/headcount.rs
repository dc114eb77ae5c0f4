//! How many households a run has. Their exits are drawn on entry, so no money is needed to count them.

use crate::contract::{ByState, Fate, State};
use crate::population::{Design, Entrant, Membership};

/// Households with a tontine in one year.
#[derive(Clone, Copy, Debug, Default)]
pub struct Heads {
    /// After the year's entrants and before its exits: all of them, those with both alive, and those
    /// with the spouse alone.
    pub members: usize,
    pub couples: usize,
    pub widowed: usize,
    pub joined: usize,
    /// Households in which nobody is left, and those that surrender.
    pub died: usize,
    pub left: usize,
}

/// What will happen in one year.
#[derive(Clone, Copy, Default)]
struct Due {
    /// As it opens, by state.
    joined: ByState<usize>,
    /// The rest are at its end.
    died: usize,
    left: usize,
    couples_ended: usize,
    spouses_widowed: usize,
    widowed_ended: usize,
    /// Households that end, with a tontine or without.
    ended: usize,
}

pub struct Headcount {
    /// Every household, with a tontine or without.
    pub households: usize,
    now: Heads,
    /// By year. The last is for exits after the study.
    due: Vec<Due>,
}

impl Headcount {
    pub fn new(years: usize) -> Self {
        Self { households: 0, now: Heads::default(), due: vec![Due::default(); years + 1] }
    }

    /// Counts in an `entrant`, who has a time `in_pool` if it holds a tontine or will switch to one.
    #[inline(always)]
    pub fn admit(&mut self, entrant: &Entrant, design: &Design, in_pool: Option<Membership>) {
        self.households += 1;
        self.due[entrant.exits_from_study(design, in_pool).last()].ended += 1;
        let in_pool = in_pool.filter(|own| own.from <= own.exits.last());
        let Some(Membership { from, exits }) = in_pool else { return };
        let (state, last) =
            (exits.state_in(from, entrant.household.state_on_entry()), exits.last());
        self.due[from].joined[state as usize] += 1;
        match exits.fate(last) {
            Fate::Surrenders => self.due[last].left += 1,
            _ => self.due[last].died += 1,
        }
        if state == State::Spouse {
            self.due[last].widowed_ended += 1;
        } else if state == State::Both {
            let first_exit = exits.next(State::Both);
            let is_widowed = usize::from(exits.fate(first_exit) == Fate::Survives(State::Spouse));
            self.due[first_exit].couples_ended += 1;
            self.due[first_exit].spouses_widowed += is_widowed;
            self.due[last].widowed_ended += is_widowed;
        }
    }

    /// The count of year `t`, once its entrants are in. Years come in order.
    pub fn close_year(&mut self, t: usize) -> Heads {
        let due = self.due[t];
        let joined = due.joined.iter().sum();
        let heads = Heads {
            members: self.now.members + joined,
            couples: self.now.couples + due.joined[State::Both as usize],
            widowed: self.now.widowed + due.joined[State::Spouse as usize],
            joined,
            died: due.died,
            left: due.left,
        };
        self.households -= due.ended;
        self.now = Heads {
            members: heads.members - due.died - due.left,
            couples: heads.couples - due.couples_ended,
            widowed: heads.widowed + due.spouses_widowed - due.widowed_ended,
            ..Heads::default()
        };
        heads
    }
}
