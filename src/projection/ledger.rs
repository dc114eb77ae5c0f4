//! The book of one run, with drawn exits.
//!
//! A household holds units of an *account*, which is one model point. Where households are grouped, those
//! of a class share an account, and otherwise each has its own. Exits are drawn on entry, so a household
//! waits in the *diary* for the year of its next. At a couple's first death, what is kept buys units in
//! the survivor's class.

use super::catalogue::Catalogue;
use super::grouping::Engine;
use super::pot::Live;
use super::year::{ModelPoint, project_year};
use crate::contract::{ByState, Fate, Holding, State, Statement};
use crate::population::{ExitYears, Exits};
use crate::pricing::Prices;

/// The units that one household may hold. Outside them it opens another account, since its own units or
/// the others' would be lost in rounding.
const UNITS: std::ops::Range<f64> = 1e-6..1e6;

/// A sum that keeps its rounding error (Knuth's two-sum). A large holder can then leave without
/// disturbing the small ones.
#[derive(Clone, Copy, Default)]
struct ExactSum {
    rounded: f64,
    error: f64,
}

impl ExactSum {
    fn add(&mut self, term: f64) {
        let sum = self.rounded + term;
        let taken_in = sum - self.rounded;
        self.error += (self.rounded - (sum - taken_in)) + (term - taken_in);
        self.rounded = sum;
    }
}

struct Account {
    /// That of one unit.
    holding: Holding,
    units: ExactSum,
    holders: u32,
    state: State,
    /// By state: its own class, and those that its households can move to.
    classes: ByState<u32>,
    /// The units that leave it this year.
    leaving: Exits,
    /// What a couple's unit becomes this year: for a widowed member, and for a widowed spouse.
    widowed: [Holding; 2],
}

impl Account {
    fn class(&self) -> u32 {
        self.classes[self.state as usize]
    }

    /// This year's, once the leavers have sold their units.
    fn exits(&self) -> Exits {
        let mut exits = self.leaving;
        if self.holders > 0 {
            exits.add(Fate::Survives(self.state), self.units.rounded + self.units.error);
        }
        exits
    }
}

/// A household in the diary.
#[derive(Clone, Copy)]
struct Holder {
    units: f64,
    account: u32,
    exits: ExitYears,
}

/// A year's money, summed over the pool.
#[derive(Clone, Copy, Debug, Default)]
pub struct Totals {
    /// Both instalments, after commission.
    pub paid: f64,
    /// The late one, before commission.
    pub paid_late: f64,
    pub bequeathed: f64,
    /// The part of that which contracts promised.
    pub death_benefits: f64,
    /// At the year's end.
    pub assets: f64,
}

impl Totals {
    fn add(&mut self, units: f64, statement: &Statement) {
        self.paid += units * statement.payout;
        self.paid_late += units * statement.paid_late;
        self.bequeathed += units * statement.bequest;
        self.death_benefits += units * statement.death_benefit;
        self.assets += units * statement.closing.balance;
    }
}

pub struct Ledger {
    is_grouped: bool,
    accounts: Vec<Account>,
    /// Places in `accounts`: those that have holders, oldest first, and those that can be used again.
    open: Vec<u32>,
    closed: Vec<u32>,
    /// By class: the account that its entrants join.
    joinable: Vec<Option<u32>>,
    /// By year. The last page is for exits after the study.
    diary: Vec<Vec<Holder>>,
}

impl Ledger {
    pub const BYTES_PER_ACCOUNT: usize = size_of::<Account>() + size_of::<ModelPoint>();
    pub const BYTES_PER_HOLDER: usize = size_of::<Holder>();

    pub fn new(engine: Engine, years: usize) -> Self {
        Self {
            is_grouped: engine == Engine::Ledger,
            accounts: Vec::new(),
            open: Vec::new(),
            closed: Vec::new(),
            joinable: Vec::new(),
            diary: vec![Vec::new(); years + 1],
        }
    }

    /// Empties it for another run.
    pub fn clear(&mut self) {
        self.accounts.clear();
        self.open.clear();
        self.closed.clear();
        self.joinable.fill(None);
        self.diary.iter_mut().for_each(Vec::clear);
    }

    /// Takes in the `holding` of a household in this `state`, which has these `classes` by state.
    #[inline]
    pub fn admit(
        &mut self,
        classes: ByState<u32>,
        state: State,
        holding: Holding,
        exits: ExitYears,
    ) {
        if holding.balance <= 0.0 {
            return;
        }
        let joinable = self.joinable.get(classes[state as usize] as usize).copied().flatten();
        let bought = |account: u32| {
            (account, holding.balance / self.accounts[account as usize].holding.balance)
        };
        let (account, units) = match joinable.map(bought) {
            Some((account, units)) if UNITS.contains(&units) => (account, units),
            _ => (self.open_account(classes, state, holding), 1.0),
        };
        self.accounts[account as usize].units.add(units);
        self.accounts[account as usize].holders += 1;
        self.diary[exits.next(state)].push(Holder { units, account, exits });
    }

    /// Returns its place.
    fn open_account(&mut self, classes: ByState<u32>, state: State, holding: Holding) -> u32 {
        let account = Account {
            holding,
            units: ExactSum::default(),
            holders: 0,
            state,
            classes,
            leaving: Exits::default(),
            widowed: Default::default(),
        };
        let class = account.class() as usize;
        let place = self.closed.pop().unwrap_or(self.accounts.len() as u32);
        match self.accounts.get_mut(place as usize) {
            Some(closed) => *closed = account,
            None => self.accounts.push(account),
        }
        self.open.push(place);
        if self.is_grouped {
            self.joinable.resize(self.joinable.len().max(class + 1), None);
            self.joinable[class] = Some(place);
        }
        place
    }

    /// Takes every account through year `t`, in which the market's `funds` grow so.
    pub fn close_year(
        &mut self,
        t: usize,
        catalogue: &Catalogue,
        prices: &mut Prices,
        funds: &[f64],
    ) -> (Totals, Live) {
        let leavers = std::mem::take(&mut self.diary[t]);
        for holder in &leavers {
            let account = &mut self.accounts[holder.account as usize];
            account.leaving.add(holder.exits.fate(t), holder.units);
            account.units.add(-holder.units);
            account.holders -= 1;
        }

        let open = || self.open.iter().map(|&place| &self.accounts[place as usize]);
        open().for_each(|account| catalogue.price(account.class(), t, prices));
        let book = Vec::from_iter(open().map(|account| {
            catalogue.point(account.class(), (t, prices, funds), account.holding, account.exits())
        }));
        let (mut totals, mut pot) = (Totals::default(), Live::default());
        project_year(
            &book,
            &catalogue.design.sharing,
            &mut pot,
            #[inline(always)]
            |point, fate, units, statement| {
                totals.add(units, statement);
                let account = &mut self.accounts[self.open[point] as usize];
                match fate {
                    Fate::Survives(next) if next == account.state => {
                        account.holding = statement.closing
                    }
                    Fate::Survives(next) => {
                        account.widowed[usize::from(next == State::Spouse)] = statement.closing
                    }
                    _ => {}
                }
            },
        );

        let widowed = Vec::from_iter(leavers.iter().filter_map(|holder| {
            let Fate::Survives(state) = holder.exits.fate(t) else { return None };
            let account = &self.accounts[holder.account as usize];
            let holding = account.widowed[usize::from(state == State::Spouse)].times(holder.units);
            Some((account.classes, state, holding, holder.exits))
        }));
        self.close_empty_accounts();
        for (classes, state, holding, exits) in widowed {
            self.admit(classes, state, holding, exits);
        }
        self.diary[t] = leavers;
        (totals, pot)
    }

    fn close_empty_accounts(&mut self) {
        self.open.retain(|&place| {
            let account = &mut self.accounts[place as usize];
            account.leaving = Exits::default();
            if account.holders == 0 {
                self.closed.push(place);
                if let Some(joinable) = self.joinable.get_mut(account.class() as usize) {
                    joinable.take_if(|joinable| *joinable == place);
                }
            }
            account.holders > 0
        });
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
