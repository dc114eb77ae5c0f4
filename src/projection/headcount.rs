//! How many households a run has. Their exits are drawn on entry, so no money is needed to count them.

use crate::contract::{Fate, State};
use crate::population::{Design, Entrant, ExitYears};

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

/// What will happen at one year's end.
#[derive(Clone, Copy, Default)]
struct DueExits {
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
    due: Vec<DueExits>,
}

impl Headcount {
    pub fn new(years: usize) -> Self {
        Self { households: 0, now: Heads::default(), due: vec![DueExits::default(); years + 1] }
    }

    /// Counts in an `entrant`, who has exits `from_pool` if it holds a tontine.
    #[inline(always)]
    pub fn admit(&mut self, entrant: &Entrant, design: &Design, from_pool: Option<ExitYears>) {
        self.households += 1;
        self.due[entrant.exits_from_study(design, from_pool).last()].ended += 1;
        let Some(exits) = from_pool else { return };
        let last = exits.last();
        self.now.joined += 1;
        match exits.fate(last) {
            Fate::Surrenders => self.due[last].left += 1,
            _ => self.due[last].died += 1,
        }
        if entrant.household.is_widowed() {
            self.now.widowed += 1;
            self.due[last].widowed_ended += 1;
        } else if entrant.household.spouse().is_some() {
            let first_exit = exits.next(State::Both);
            let is_widowed = usize::from(exits.fate(first_exit) == Fate::Survives(State::Spouse));
            self.now.couples += 1;
            self.due[first_exit].couples_ended += 1;
            self.due[first_exit].spouses_widowed += is_widowed;
            self.due[last].widowed_ended += is_widowed;
        }
    }

    /// The count of year `t`, once its entrants are in. Years come in order.
    pub fn close_year(&mut self, t: usize) -> Heads {
        let due = self.due[t];
        let heads = Heads {
            members: self.now.members + self.now.joined,
            died: due.died,
            left: due.left,
            ..self.now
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
