//! The year's books: every household through the year, in whole units of money.

use super::stated::Stated;
use crate::contract::{Entries, Fate, State};
use crate::error::Result;
use crate::measures::settled::{Change, Experience, experience, in_whole_units};
use crate::messages::msg;
use crate::population::{Listed, Particulars};
use crate::projection::{MarketYear, Observed, Policy, RealBook, RealYear, Shared};

pub struct Books {
    /// Both are by place on the roster. The entries count the currency's smallest unit.
    pub entries: Vec<Entries>,
    years: Vec<RealYear>,
    /// In the roster's order.
    pub policies: Vec<Policy>,
    pub pot: Shared,
    pub experience: Vec<Experience>,
}

/// One household's page of the books. Its amounts count the currency's smallest unit.
pub struct Account<'a> {
    pub listed: &'a Listed,
    pub row: &'a Particulars,
    pub state: State,
    /// By its deaths alone.
    pub fate: Fate,
    pub entries: &'a Entries,
    pub next_pension: f64,
    pub owed: f64,
    pub change: Option<Change>,
    /// The same year before rounding, in the currency itself.
    pub exact: &'a RealYear,
    /// Who is alive next year, unless it then holds nothing.
    pub goes_on: Option<State>,
}

impl Account<'_> {
    /// Whether it is a couple that lost one life, and goes on.
    pub fn is_bereaved(&self) -> bool {
        self.goes_on.is_some_and(|next| next != self.state)
    }
}

impl Books {
    pub fn close(stated: &Stated) -> Result<Self> {
        let Stated { t, design, annuity_rates: [annuity_rates, later_rates], unit, .. } = stated;
        // A fund without a return has no holders, or their own balances stand in for it.
        let funds =
            Vec::from_iter(stated.growth.iter().map(|&own| if own.is_nan() { 1.0 } else { own }));
        let market = MarketYear { t: *t, funds: &funds, annuity_rates };
        let mut book =
            RealBook::open(Observed { design, market, later: stated.later(), later_rates });
        if stated.has_own_balances {
            stated.refuse_rows(book.take_own_balances(), |_| msg!("settle-impossible-closing"))?;
        }
        let pot = book.project();
        let entries = in_whole_units(book.years.iter().map(|year| &year.entries), *unit);
        let (years, policies) = book
            .close(|place| unit.amount(entries[place].closing), |pension| unit.rounded(pension));
        let experience = experience(&design.roster, &years);
        Ok(Self { entries, years, policies, pot, experience })
    }

    pub fn account<'a>(&'a self, stated: &'a Stated, place: usize) -> Account<'a> {
        let (roster, unit) = (&stated.design.roster, stated.unit);
        let (listed, row) = (&roster.members[place], &roster.particulars[place]);
        let (entries, exact) = (&self.entries[place], &self.years[place]);
        let state = listed.household().state_on_entry();
        let fate = row.fate(state);
        let next_pension = unit.count(exact.next.actual);
        let has_left = row.surrendered_on.is_some() && exact.entries.closing == 0.0;
        Account {
            listed,
            row,
            state,
            fate,
            entries,
            next_pension,
            owed: unit.count(exact.owed),
            change: Change::of(exact.entries.pension, &exact.next, [entries.pension, next_pension]),
            exact,
            goes_on: match fate {
                Fate::Survives(next) if !has_left => Some(next),
                _ => None,
            },
        }
    }

    pub fn accounts<'a>(&'a self, stated: &'a Stated) -> impl Iterator<Item = Account<'a>> {
        (0..self.entries.len()).map(|place| self.account(stated, place))
    }
}
