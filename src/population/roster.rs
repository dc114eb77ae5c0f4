//! The user's own members, and what their rows say of their past.

use std::ops::Range;

use chrono::{Datelike, NaiveDate};

use super::{Household, Profile, Spouse};
use crate::contract::{Fate, Owner, State};

/// A household on a roster.
#[derive(Clone, Copy, Debug)]
pub struct Listed {
    /// Its balance as it enters the study, and the part of that which is the spouse's own.
    pub premium: f64,
    pub spouses_premium: f64,
    /// The member's, even if only the spouse is alive.
    pub profile: Profile,
    pub spouse: Option<Spouse>,
    /// Who is alive. A dead spouse is kept only if their contract still pays.
    pub state: State,
    /// The year in which it enters the study, counted from the first.
    pub year: u16,
    /// How long it has held its product by then.
    pub years_in_force: u8,
    /// The place of the member's product among the design's.
    pub product: u8,
    /// Its place among the rows that were read. The households of a weighted row share one.
    pub row: u32,
}

impl Listed {
    pub fn household(&self) -> Household {
        Household::new(self.profile, self.spouse, self.year.into())
            .in_force(self.years_in_force, self.state)
    }

    pub fn premium_of(&self, owner: Owner) -> f64 {
        owner.part_of(self.premium, self.spouses_premium)
    }
}

/// What a roster says of one life's end.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Survival {
    /// The roster has no column for it.
    #[default]
    Unrecorded,
    Alive,
    Died(NaiveDate),
}

impl Survival {
    pub fn date_of_death(self) -> Option<NaiveDate> {
        if let Self::Died(date) = self { Some(date) } else { None }
    }

    /// Whether the life had ended by 1 January of a `year`.
    pub fn died_before(self, year: i32) -> bool {
        self.date_of_death().is_some_and(|date| date.year() < year)
    }
}

/// A household's money in one contract, as a roster states it.
#[derive(Clone, Copy, Debug, Default)]
pub struct StatedHolding {
    pub balance: f64,
    /// The last yearly pension, after commission, at the share that the household now gets. 0 if unknown.
    pub pension: f64,
    /// The premium less the pensions paid so far.
    pub unpaid: f64,
}

impl StatedHolding {
    /// One of which only the `balance` is known.
    pub fn of(balance: f64) -> Self {
        Self { balance, pension: 0.0, unpaid: balance }
    }
}

/// What a row may say of one owner's contracts beyond their balance.
#[derive(Clone, Debug, Default)]
pub struct Past {
    /// As in a [`StatedHolding`].
    pub pension: Option<f64>,
    pub original_premium: Option<f64>,
    pub paid_to_date: Option<f64>,
    /// `None` where the roster has no column for it.
    pub contribution_months: Option<u16>,
    /// One for each leg of a product that has several; or none.
    pub parts: Box<[StatedHolding]>,
}

/// What a row may say beyond who its household is and what it holds.
#[derive(Clone, Debug, Default)]
pub struct Particulars {
    pub members_past: Past,
    /// Only where the spouse has a pension.
    pub spouses_past: Option<Box<Past>>,
    /// The member's and the spouse's.
    pub lives: [Survival; 2],
    pub surrendered_on: Option<NaiveDate>,
    pub weight: Option<f64>,
    /// An administrator's own figure, for a year that is being settled.
    pub closing_before_credits: Option<f64>,
    /// The row's number in the user's file.
    pub line: u32,
}

impl Particulars {
    /// Who is left of a household in this `state`, after its recorded deaths.
    pub fn fate(&self, state: State) -> Fate {
        let [member, spouse] = self.lives.map(|life| life.date_of_death().is_none());
        Fate::of(state.has_member() && member, state.has_spouse() && spouse)
    }

    pub fn past(&self, owner: Owner) -> &Past {
        self.spouses_past
            .as_deref()
            .filter(|_| owner == Owner::Spouse)
            .unwrap_or(&self.members_past)
    }
}

impl Past {
    /// Whether it shows a pension that began before the study.
    pub fn has_begun(&self) -> bool {
        self.pension.is_some_and(|pension| pension > 0.0) || !self.parts.is_empty()
    }

    /// What it holds in one `leg` of so many `legs`. Without parts, that leg has its `share` of the `balance`.
    pub fn holding(&self, (leg, legs): (usize, usize), share: f64, balance: f64) -> StatedHolding {
        let unpaid = self
            .original_premium
            .map_or(balance, |premium| premium - self.paid_to_date.unwrap_or(0.0));
        self.parts.get(leg).copied().unwrap_or(StatedHolding {
            balance: share * balance,
            pension: self.pension.filter(|_| legs == 1).unwrap_or(0.0),
            unpaid: share * unpaid,
        })
    }
}

/// One text for each row, all in one string.
#[derive(Clone, Debug, Default)]
pub struct Texts {
    all: String,
    ends: Vec<u32>,
}

impl Texts {
    pub fn push(&mut self, text: &str) {
        self.all.push_str(text);
        self.ends.push(self.all.len() as u32);
    }

    /// Empty for a row that has none.
    pub fn of(&self, member: &Listed) -> &str {
        let row = member.row as usize;
        let Some(&end) = self.ends.get(row) else { return "" };
        &self.all[row.checked_sub(1).map_or(0, |before| self.ends[before]) as usize..end as usize]
    }

    pub fn rows(&self) -> usize {
        self.ends.len()
    }

    pub fn bytes(&self) -> usize {
        self.all.len()
    }
}

/// Every run reads this one copy.
#[derive(Clone, Debug, Default)]
pub struct Roster {
    pub members: Vec<Listed>,
    pub ids: Texts,
    /// Only a roster that is being settled has these.
    pub names: Texts,
    /// By row. It is empty if the file has no column for any of them.
    pub particulars: Vec<Particulars>,
    /// The latest date of death in the file. Those who have none are known to have lived until then.
    pub recorded_until: Option<NaiveDate>,
    has_couples: bool,
    has_two_pensions: bool,
}

impl Roster {
    pub fn push(&mut self, id: &str, member: Listed) {
        self.has_couples |= member.spouse.is_some();
        self.has_two_pensions |= member.household().has_two_pensions();
        self.members.push(Listed { row: self.ids.rows() as u32, ..member });
        self.ids.push(id);
    }

    pub fn has_couples(&self) -> bool {
        self.has_couples
    }

    pub fn has_two_pensions(&self) -> bool {
        self.has_two_pensions
    }

    pub fn has_contribution_months(&self) -> bool {
        self.particulars.first().is_some_and(|row| row.members_past.contribution_months.is_some())
    }

    /// Each pensioner's own balance.
    pub fn premiums(&self) -> impl Iterator<Item = f64> {
        self.members
            .iter()
            .flat_map(|member| member.household().owners().map(|own| member.premium_of(own)))
    }

    pub fn particulars(&self, member: &Listed) -> Option<&Particulars> {
        self.particulars.get(member.row as usize)
    }

    /// Gives each member who has had none the spouse that `spouse_of` finds for them.
    pub fn marry(&mut self, mut spouse_of: impl FnMut(Profile) -> Option<Spouse>) {
        for member in self.members.iter_mut().filter(|member| member.spouse.is_none()) {
            member.spouse = spouse_of(member.profile);
            member.state = State::on_entry(member.spouse.is_some());
        }
        self.has_couples = self.members.iter().any(|member| member.spouse.is_some());
    }

    /// The places of those who join in year `t`, once the members are in order of entry.
    pub fn joining(&self, t: usize) -> Range<usize> {
        let before = |t: usize| self.members.partition_point(|member| usize::from(member.year) < t);
        before(t)..before(t + 1)
    }
}
