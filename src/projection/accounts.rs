//! What a census needs of a replay: each product's money, and each pensioner's pension year by year.
//!
//! Money is summed as the book is projected. A pension is kept once for each model point, and a pensioner
//! has only their *spells* in those points. So no work is done for each household in each year.

use super::book::Place;
use super::grouping::Engine;
use super::ledger::Holder;
use super::pot::Replayed;
use super::replay::{Pensioner, Replay};
use super::sales::Member;
use crate::contract::{Entries, Fate, Owner};
use crate::lanes::{LANES, Lanes, vectorized};
use crate::population::Design;

/// The years in which a pensioner holds so many `units` of the point at a `place`.
#[derive(Clone, Copy)]
struct Spell {
    units: f64,
    place: Place,
    first: u16,
    /// The year after the last in which it has any money.
    end: u16,
    /// The same pensioner's spell before it in the list.
    earlier: Option<u32>,
}

/// One pensioner's contracts.
#[derive(Clone, Copy, Default)]
pub struct Account {
    /// As they enter the study.
    pub balance: f64,
    /// The first year that opens with nothing in them.
    pub empty_from: usize,
    product: usize,
    latest_spell: Option<u32>,
}

/// Those of some households.
#[derive(Default)]
pub struct Accounts {
    by_pensioner: Vec<Account>,
    spells: Vec<Spell>,
    /// The pension of a unit of each point, for each product's book in each year.
    pensions: Vec<Lanes>,
    /// By product and year: where its book begins there.
    books: Vec<Vec<usize>>,
    /// By set of the book: the year after the last one that each point opened with any money.
    empty_from: Vec<Lanes>,
}

impl Accounts {
    /// That of an `owner` in the household at this `place`.
    #[inline(always)]
    pub fn of(&self, place: usize, owner: Owner) -> &Account {
        &self.by_pensioner[Pensioner::new(place, owner).0 as usize]
    }

    /// Adds an `account`'s pension to each of the study's `years`, which are side by side.
    #[inline(always)]
    pub fn add_pensions(&self, account: &Account, years: &mut [Lanes]) {
        let mut next = account.latest_spell;
        while let Some(spell) = next {
            let Spell { units, place, first, end, earlier } = self.spells[spell as usize];
            let books = &self.books[account.product][first.into()..end.into()];
            for (t, book) in (usize::from(first)..).zip(books) {
                years[t / LANES][t % LANES] +=
                    units * self.pensions[book + place.set()][place.lane()];
            }
            next = earlier;
        }
    }

    /// Keeps the spells of some `holders` that end in year `t`.
    fn end_spells(&mut self, holders: &[Holder], t: usize) {
        for &Holder { units, place, since, tag, .. } in
            holders.iter().filter(|own| usize::from(own.since) <= t)
        {
            let account = &mut self.by_pensioner[tag as usize];
            let earlier = account.latest_spell.replace(self.spells.len() as u32);
            let end = self.empty_from[place.set()][place.lane()] as usize;
            account.empty_from = account.empty_from.max(end);
            self.spells.push(Spell { units, place, first: since, end: end as u16, earlier });
        }
    }
}

/// With its returns, an account lasts about this many times its balance over its minimum. Only speed depends on it.
const LASTS: f64 = 1.3;

/// Those of some `members` who hold any contract, each with their product, by product and year of entry.
/// Those whose points will end together are side by side, so that few lanes stand empty.
fn in_order(members: &[Member], design: &Design) -> Vec<(usize, Pensioner)> {
    let key = |pensioner: Pensioner| {
        let (Member { entrant, products, .. }, owner) =
            (&members[pensioner.place()], pensioner.owner());
        let product = products[owner as usize];
        let minimum = design.products[product].legs.first()?.contract.bounds.minimum;
        let (entry, exit) =
            (entrant.household.entry(), entrant.exits.next(entrant.household.state_on_entry()));
        let runs_out = entry as f64 + LASTS * entrant.premium_of(owner) / minimum;
        let end = runs_out.min(exit as f64) as usize;
        Some(((product << 20 | entry << 10 | end) as u64) << 32 | u64::from(pensioner.0))
    };
    let mut keys = Vec::from_iter(Pensioner::all(members).filter_map(key));
    keys.sort_unstable();
    keys.into_iter().map(|key| ((key >> 52) as usize, Pensioner(key as u32))).collect()
}

impl Replay<'_, '_> {
    /// Takes the book through year `t`. It adds each set's pension to the `accounts`, and returns all its money.
    fn sum_year(&mut self, t: usize, accounts: &mut Accounts) -> Entries {
        let Accounts { pensions, empty_from, .. } = accounts;
        let (book, start) = (&mut self.ledger.book, pensions.len());
        pensions.resize(start + book.points.len(), Lanes::ZERO);
        empty_from.resize(book.points.len(), Lanes::ZERO);
        let mut pot = Replayed::AtScale(Lanes::all(self.scales[t]));
        let sums = vectorized(
            #[inline(always)]
            || {
                let mut sums = Entries::<Lanes>::default();
                book.project(
                    0..book.in_force.len(),
                    &self.catalogue.design.sharing,
                    &mut pot,
                    #[inline(always)]
                    |(set, _), fate, units, statement| {
                        sums = sums.zip(
                            &statement.entries,
                            #[inline(always)]
                            |&sum, &amount| sum + units * amount,
                        );
                        if fate == Fate::Dies {
                            pensions[start + set] = statement.entries.pension;
                            let has_money = statement.entries.opening.is_positive();
                            empty_from[set] =
                                has_money.pick(Lanes::all(t as f64 + 1.0), empty_from[set]);
                        }
                    },
                );
                sums
            },
        );
        sums.zip(&sums, |sum, _| sum.sum())
    }

    /// Fills the `accounts` of some `members`, who are in order of entry. `take` gets each product's money in each year.
    pub fn accounts(
        &mut self,
        members: &[Member],
        engine: Engine,
        accounts: &mut Accounts,
        mut take: impl FnMut(usize, usize, &Entries),
    ) {
        let (design, years) = (self.catalogue.design, self.scales.len());
        accounts.by_pensioner.clear();
        accounts.by_pensioner.resize(2 * members.len(), Account::default());
        accounts.spells.clear();
        accounts.pensions.clear();
        accounts.books.resize(design.products.len(), vec![0; years]);

        let mut balances = vec![0.0; accounts.by_pensioner.len()];
        for holders in in_order(members, design).chunk_by(|a, b| a.0 == b.0) {
            let product = holders[0].0;
            let pensioners = Vec::from_iter(holders.iter().map(|own| own.1));
            self.go_through(
                (members, &pensioners),
                engine,
                |arrival| balances[arrival.tag as usize] += arrival.holding.balance,
                |replay, t| {
                    accounts.books[product][t] = accounts.pensions.len();
                    take(product, t, &replay.sum_year(t, accounts));
                    accounts.end_spells(replay.ledger.leaving(t), t);
                },
            );
            accounts.end_spells(self.ledger.leaving(years), years - 1);
            for Pensioner(own) in pensioners {
                let account = &mut accounts.by_pensioner[own as usize];
                (account.product, account.balance) = (product, balances[own as usize]);
            }
        }
    }
}
