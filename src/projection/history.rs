//! Households' years, as a replay leaves them.

use super::sales::Member;
use crate::contract::{ByOwner, Entries, Owner, State};
use crate::population::Design;

/// One year of a household.
#[derive(Clone, Copy)]
pub struct HouseholdYear {
    pub t: usize,
    /// Who is alive as it opens.
    pub state: State,
    /// Summed over some of its contracts.
    pub entries: Entries,
}

/// The years of one household.
#[derive(Clone, Copy)]
pub struct History<'a> {
    /// With the member's contracts.
    pub years: &'a [HouseholdYear],
    /// The spouse's contracts in the same years. It is empty unless the spouse has a pension.
    pub spouses: &'a [Entries],
}

impl History<'_> {
    /// Those of each owner's contracts, in the year at this `place`.
    pub fn entries(&self, place: usize) -> ByOwner<Option<&Entries>> {
        [Some(&self.years[place].entries), self.spouses.get(place)]
    }

    pub fn pensions(&self, place: usize) -> ByOwner<f64> {
        Owner::both(|owner| self.entries(place)[owner as usize].map_or(0.0, |own| own.pension))
    }

    /// Each year with all the household's contracts.
    pub fn summed(&self) -> impl Iterator<Item = HouseholdYear> {
        self.years.iter().enumerate().map(|(place, year)| match self.spouses.get(place) {
            Some(more) => HouseholdYear { entries: year.entries.zip(more, |a, b| a + b), ..*year },
            None => *year,
        })
    }
}

/// The years of some households.
pub struct Histories {
    years: Vec<HouseholdYear>,
    spouses: Vec<Entries>,
    /// By household: where its years begin in those two lists. One more says where the last one's end.
    starts: Vec<ByOwner<usize>>,
}

impl Histories {
    /// With no money in them yet.
    pub(super) fn empty(members: &[Member], design: &Design) -> Self {
        let mut all = Self { years: Vec::new(), spouses: Vec::new(), starts: vec![[0; 2]] };
        for member in members {
            let before = all.years.len();
            let empty = |(t, state)| HouseholdYear { t, state, entries: Entries::default() };
            all.years.extend(member.states(design).map(empty));
            if member.entrant.household.has_two_pensions() {
                all.spouses.extend((before..all.years.len()).map(|_| Entries::default()));
            }
            all.starts.push([all.years.len(), all.spouses.len()]);
        }
        all
    }

    /// Those of an `owner` in the household at this `place`, so many `years` after its entry.
    #[inline(always)]
    pub(super) fn entries(&mut self, (place, owner): (usize, Owner), years: usize) -> &mut Entries {
        let at = self.starts[place][owner as usize] + years;
        match owner {
            Owner::Member => &mut self.years[at].entries,
            Owner::Spouse => &mut self.spouses[at],
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = History<'_>> {
        self.starts.windows(2).map(|own| History {
            years: &self.years[own[0][0]..own[1][0]],
            spouses: &self.spouses[own[0][1]..own[1][1]],
        })
    }
}
