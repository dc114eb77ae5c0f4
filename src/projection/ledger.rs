//! The book of one run, with drawn exits.
//!
//! A household holds units of an *account*, which is one model point. Where households are grouped, those
//! of a class share an account, and otherwise each has its own. Exits are drawn on entry, so a household
//! waits in the *diary* for the year of its next. At a couple's first death, what is kept buys units in
//! the survivor's class.

use std::ops::Range;

use super::catalogue::{Catalogue, MarketYear};
use super::grouping::Engine;
use super::pot::Pot;
use super::year::{ModelPoints, project_year};
use crate::contract::{Fate, Holding, Sharing, State, Statement};
use crate::lanes::{LANES, Lanes, by_lane};
use crate::population::{ExitYears, Exits};
use crate::pricing::Prices;

/// The units that one household may hold. Outside them it opens another account, since its own units or
/// the others' would be lost in rounding.
const UNITS: Range<f64> = 1e-6..1e6;

/// A sum that keeps its rounding error (Knuth's two-sum). A large holder can then leave without
/// disturbing the small ones.
#[derive(Clone, Copy, Default)]
struct ExactSum {
    rounded: f64,
    error: f64,
}

impl ExactSum {
    #[inline(always)]
    fn add(&mut self, term: f64) {
        let sum = self.rounded + term;
        let taken_in = sum - self.rounded;
        self.error += (self.rounded - (sum - taken_in)) + (term - taken_in);
        self.rounded = sum;
    }
}

#[derive(Default)]
struct Account {
    /// That of one unit.
    holding: Holding,
    /// Those of the households that stay, and how many they are.
    units: ExactSum,
    holders: u32,
    class: u32,
    /// By fate: the units that leave it this year.
    leaving: [f64; Fate::COUNT],
    /// What a couple's unit becomes this year: for a widowed member, and for a widowed spouse.
    widowed: [Holding; 2],
}

/// One contract of a household, as it enters a class.
#[derive(Clone, Copy)]
pub struct Arrival {
    pub class: u32,
    pub holding: Holding,
    pub exits: ExitYears,
    /// Any number by which the caller knows the household.
    pub owner: u32,
}

/// A household in the diary.
#[derive(Clone, Copy)]
pub struct Holder {
    pub units: f64,
    pub account: u32,
    pub exits: ExitYears,
    pub owner: u32,
}

#[derive(Default)]
pub struct Ledger {
    is_grouped: bool,
    accounts: Vec<Account>,
    /// Places in `accounts`: by line, those that have holders; and those that can be used again.
    open: Vec<Vec<u32>>,
    closed: Vec<u32>,
    /// By class: the account that its arrivals join.
    joinable: Vec<Option<u32>>,
    /// By year. The last page is for exits after the study.
    diary: Vec<Vec<Holder>>,
    /// This year's model points, and where in `open` each set's accounts are.
    book: Vec<ModelPoints>,
    places: Vec<(usize, Range<usize>)>,
}

impl Ledger {
    pub const BYTES_PER_ACCOUNT: usize = size_of::<Account>() + size_of::<ModelPoints>() / LANES;
    pub const BYTES_PER_HOLDER: usize = size_of::<Holder>();

    /// Empties it for a study of so many `years`.
    pub fn start(&mut self, engine: Engine, years: usize) {
        self.is_grouped = engine == Engine::Ledger;
        self.accounts.clear();
        self.open.iter_mut().for_each(Vec::clear);
        self.closed.clear();
        self.joinable.fill(None);
        self.diary.resize(years + 1, Vec::new());
        self.diary.iter_mut().for_each(Vec::clear);
    }

    #[inline(always)]
    pub fn admit(
        &mut self,
        Arrival { class, holding, exits, owner }: Arrival,
        state: State,
        catalogue: &Catalogue,
    ) {
        let joinable = self.joinable.get(class as usize).copied().flatten();
        let bought = |account: u32| {
            (account, holding.balance / self.accounts[account as usize].holding.balance)
        };
        let (account, units) = match joinable.map(bought) {
            Some((account, units)) if UNITS.contains(&units) => (account, units),
            _ if holding.balance > 0.0 => (self.open_account(class, holding, catalogue), 1.0),
            _ => return,
        };
        self.accounts[account as usize].units.add(units);
        self.accounts[account as usize].holders += 1;
        self.diary[exits.next(state)].push(Holder { units, account, exits, owner });
    }

    /// Returns its place.
    #[inline(never)]
    fn open_account(&mut self, class: u32, holding: Holding, catalogue: &Catalogue) -> u32 {
        let account = Account { holding, class, ..Account::default() };
        let place = self.closed.pop().unwrap_or(self.accounts.len() as u32);
        match self.accounts.get_mut(place as usize) {
            Some(closed) => *closed = account,
            None => self.accounts.push(account),
        }
        let line = catalogue.class(class).line;
        self.open.resize(self.open.len().max(line + 1), Vec::new());
        self.open[line].push(place);
        if self.is_grouped && catalogue.class(class).can_group {
            self.joinable.resize(self.joinable.len().max(class as usize + 1), None);
            self.joinable[class as usize] = Some(place);
        }
        place
    }

    /// Sells the units of the `year`'s leavers, and makes its book. Returns how many sets of points that has.
    #[inline(always)]
    pub fn open_year(
        &mut self,
        year: MarketYear,
        catalogue: &Catalogue,
        prices: &mut Prices,
    ) -> usize {
        for holder in &self.diary[year.t] {
            let account = &mut self.accounts[holder.account as usize];
            account.leaving[holder.exits.fate(year.t).place()] += holder.units;
            account.units.add(-holder.units);
            account.holders -= 1;
        }
        self.book.clear();
        self.places.clear();
        for (line, open) in self.open.iter().enumerate() {
            for (set, places) in open.chunks(LANES).enumerate() {
                // Spare lanes repeat the last account, with no units.
                let accounts = by_lane(
                    #[inline(always)]
                    |lane| &self.accounts[places[lane.min(places.len() - 1)] as usize],
                );
                let (terms, growth) =
                    catalogue.terms_and_growth(by_lane(|lane| accounts[lane].class), year, prices);
                let is_used =
                    Lanes::from_fn(|lane| lane as f64).is_below(Lanes::all(places.len() as f64));
                let mut exits = Exits::default();
                for (fate, units) in exits.0.iter_mut().enumerate() {
                    *units = is_used.only(Lanes::from_fn(|lane| accounts[lane].leaving[fate]));
                }
                let staying = Lanes::from_fn(|lane| {
                    accounts[lane].units.rounded + accounts[lane].units.error
                });
                let has_holders =
                    Lanes::from_fn(|lane| accounts[lane].holders.into()).is_positive();
                exits.0[Fate::Survives(terms.state).place()] =
                    (is_used & has_holders).only(staying);
                let holding = Holding::from_fn(|lane| accounts[lane].holding);
                self.book.push(ModelPoints { terms, holding, growth, exits });
                self.places.push((line, set * LANES..set * LANES + places.len()));
            }
        }
        self.book.len()
    }

    /// Takes some `sets` of the book through the year. `take` gets each fate with its units and its statement.
    #[inline(always)]
    pub fn project(
        &mut self,
        sets: Range<usize>,
        sharing: &Sharing,
        pot: &mut impl Pot,
        mut take: impl FnMut(Fate, Lanes, &Statement),
    ) {
        let (book, places) = (&self.book[sets.clone()], &self.places[sets]);
        project_year(
            book,
            sharing,
            pot,
            #[inline(always)]
            |set, fate, units, statement| {
                take(fate, units, statement);
                let Fate::Survives(next) = fate else { return };
                let (line, places) = &places[set];
                let (stays, closing) = (next == book[set].terms.state, statement.closing);
                for (lane, &place) in (0..LANES).zip(&self.open[*line][places.clone()]) {
                    let Account { holding, widowed, .. } = &mut self.accounts[place as usize];
                    *(if stays {
                        holding
                    } else {
                        &mut widowed[usize::from(next == State::Spouse)]
                    }) = closing.in_lane(lane);
                }
            },
        );
    }

    /// A `set` of the book, with the place and the class of each of its accounts.
    pub fn points(&self, set: usize) -> (&ModelPoints, impl Iterator<Item = (u32, u32)>) {
        let (line, places) = &self.places[set];
        let accounts = self.open[*line][places.clone()].iter();
        (&self.book[set], accounts.map(|&place| (place, self.accounts[place as usize].class)))
    }

    /// One more than the highest place of an account.
    pub fn account_count(&self) -> usize {
        self.accounts.len()
    }

    /// Every household that opened year `t`, until that year is closed.
    pub fn holders(&self, t: usize) -> impl Iterator<Item = &Holder> {
        self.diary[t..].iter().flatten()
    }

    /// Closes the accounts that nobody holds, and moves the widowed of year `t` to their new classes.
    pub fn close_year(&mut self, t: usize, catalogue: &Catalogue) {
        let widowed = Vec::from_iter(self.diary[t].iter().filter_map(
            |&Holder { units, account, exits, owner }| {
                let Fate::Survives(state) = exits.fate(t) else { return None };
                let Account { class, widowed, .. } = &self.accounts[account as usize];
                let holding =
                    widowed[usize::from(state == State::Spouse)].map(|amount| units * amount);
                let class = catalogue.class(*class).by_state[state as usize];
                Some((Arrival { class, holding, exits, owner }, state))
            },
        ));
        for open in &mut self.open {
            open.retain(|&place| {
                let account = &mut self.accounts[place as usize];
                account.leaving = [0.0; Fate::COUNT];
                if account.holders == 0 {
                    self.closed.push(place);
                    if let Some(joinable) = self.joinable.get_mut(account.class as usize) {
                        joinable.take_if(|joinable| *joinable == place);
                    }
                }
                account.holders > 0
            });
        }
        for (arrival, state) in widowed {
            self.admit(arrival, state, catalogue);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::ExactSum;

    #[test]
    fn a_large_holder_leaves_the_small_ones_exactly_their_units() {
        let mut units = ExactSum::default();
        [1e-6, 1e6 / 3.0, -1e6 / 3.0].into_iter().for_each(|term| units.add(term));
        assert_eq!(units.rounded + units.error, 1e-6);
    }
}
