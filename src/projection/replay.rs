//! Households' years again, at the credits that their run shared out.
//!
//! No household is kept. They are drawn again, and go through a ledger a batch at a time.

use super::book::Book;
use super::catalogue::{Catalogue, MarketYear};
use super::grouping::Engine;
use super::history::Histories;
use super::ledger::{Arrival, Holder, Ledger};
use super::pot::Replayed;
use super::sales::Member;
use crate::contract::{Contract, Fate, Means, Mortality, Owner, Sharing, State, Statement};
use crate::lanes::{LANES, Lanes, vectorized};
use crate::market::MarketPath;
use crate::population::{Entrant, Household, Savings, TrueMortality};
use crate::pricing::Prices;

/// One unit of a model point, once it has been through a year.
pub struct PointYear<'a> {
    /// By fate. The point's numbers are in its `lane`.
    pub statements: &'a [Statement; Fate::COUNT],
    pub lane: usize,
    pub state: State,
    pub contract: &'a Contract,
    /// The point's true q.
    pub q: Mortality,
}

/// An owner in one of some households, as one number.
#[derive(Clone, Copy)]
pub(super) struct Pensioner(pub u32);

impl Pensioner {
    pub fn new(place: usize, owner: Owner) -> Self {
        Self(2 * place as u32 + owner as u32)
    }

    pub fn all(members: &[Member]) -> impl Iterator<Item = Self> {
        let of_member = |(place, member): (usize, &Member)| {
            member.entrant.household.owners().map(move |owner| Self::new(place, owner))
        };
        members.iter().enumerate().flat_map(of_member)
    }

    /// The household's.
    pub fn place(self) -> usize {
        self.0 as usize / 2
    }

    pub fn owner(self) -> Owner {
        Owner::BOTH[self.0 as usize % 2]
    }
}

/// All that households' years depend on, in one run.
pub struct Replay<'a, 'run> {
    pub(super) catalogue: &'run mut Catalogue<'a>,
    pub(super) prices: &'run mut Prices,
    pub(super) ledger: &'run mut Ledger,
    pub(super) market: &'run MarketPath,
    pub(super) mortality: &'run TrueMortality,
    /// The pot's credit per unit of claim, by year.
    pub(super) scales: &'run [f64],
}

/// Takes the set at this `place` among those in force through its year, and leaves its `statements` by fate.
fn statements_of(
    book: &mut Book,
    place: usize,
    sharing: &Sharing,
    scale: f64,
    statements: &mut [Statement; Fate::COUNT],
) {
    let mut pot = Replayed::AtScale(Lanes::all(scale));
    vectorized(
        #[inline(always)]
        || {
            book.project(
                place..place + 1,
                sharing,
                &mut pot,
                #[inline(always)]
                |_, fate, _, statement| statements[fate.place()] = *statement,
            );
        },
    );
}

impl Replay<'_, '_> {
    /// The reference pension that its owner's premium would have bought in a `contract` at a fixed rate.
    /// Where a roster gives no original premium, their balance buys it as the household enters the study.
    fn notional_pension(
        &mut self,
        contract: &Contract,
        household: Household,
        savings: Savings,
    ) -> f64 {
        if let Some(premium) = savings.original_premium {
            return premium * self.catalogue.notional_rate(contract, household);
        }
        let Catalogue { tariffs, design, of_run, .. } = self.catalogue;
        let rate = of_run.notional_rates.entry((household, contract.owner)).or_insert_with(|| {
            let tariff =
                tariffs.add(contract, design.buyer(household))[household.state_on_entry() as usize];
            self.prices.terms_of_one(tariffs, tariff, household.entry()).pension_rate[0]
        });
        savings.balance * *rate
    }

    /// Those of an `owner` who enters the study with this `balance`. `notional` is the contract that the state
    /// pension is tested on, if any is.
    #[inline(always)]
    pub fn means(
        &mut self,
        (entrant, owner): (&Entrant, Owner),
        balance: f64,
        notional: Option<Contract>,
    ) -> Means {
        let (design, household) = (self.catalogue.design, entrant.household);
        let savings = entrant.savings(design, owner, balance);
        let mut bought =
            |own| self.notional_pension(&Contract { owner, ..own }, household, savings);
        Means {
            notional_annuity: notional.map_or(0.0, &mut bought),
            social_insurance: self
                .catalogue
                .awards
                .of(design, (household, owner), savings)
                .unwrap_or_default(),
            other_income: 0.0,
        }
    }

    /// Takes the book through year `t`, and leaves by set and lane what `read` makes of each fate that occurs.
    fn read_year<T: Copy + Default>(
        &mut self,
        t: usize,
        read: &impl Fn(&PointYear, Fate) -> T,
        readings: &mut Vec<[[T; Fate::COUNT]; LANES]>,
    ) {
        let Self { ledger, catalogue, .. } = self;
        let book = &mut ledger.book;
        readings.resize(book.points.len(), [[T::default(); Fate::COUNT]; LANES]);
        let mut statements = [Statement::default(); Fate::COUNT];
        for place in 0..book.in_force.len() {
            statements_of(book, place, &catalogue.design.sharing, self.scales[t], &mut statements);
            let set = book.in_force[place];
            let (points, record) = (&book.points[set], &book.records[set]);
            let (state, contract) = (points.terms.state, &points.terms.contract);
            for lane in (0..LANES).filter(|&lane| record.is_open[lane]) {
                let q = self
                    .mortality
                    .of_household(catalogue.class(record.classes[lane]).key.cohorts, t);
                let point = PointYear { statements: &statements, lane, state, contract, q };
                points.each_fate(|fate, units| {
                    if units[lane] > 0.0 {
                        readings[set][lane][fate.place()] = read(&point, fate);
                    }
                });
            }
        }
    }

    /// Takes some `pensioners` of the `members` through their years. They are in order of entry. `arrives` gets
    /// each of their contracts, and `in_year` each year once it is open.
    pub(super) fn go_through(
        &mut self,
        (members, pensioners): (&[Member], &[Pensioner]),
        engine: Engine,
        mut arrives: impl FnMut(&Arrival),
        mut in_year: impl FnMut(&mut Self, usize),
    ) {
        let years = self.scales.len();
        let entry = |own: &Pensioner| members[own.place()].entrant.household.entry();
        self.ledger.start(engine, years);
        let mut waiting = pensioners.iter().peekable();
        for t in pensioners.first().map_or(years, entry)..years {
            let Self { ledger, catalogue, prices, market, .. } = self;
            while let Some(&pensioner) = waiting.next_if(|own| entry(own) == t) {
                let (member, owner) = (&members[pensioner.place()], pensioner.owner());
                let offer =
                    catalogue.offer(member.as_buyer(owner), owner, member.products[owner as usize]);
                let arrival = |part| catalogue.arrival(part, member, pensioner.0, prices);
                ledger.arrivals.extend(catalogue.offers.parts[offer].iter().map(arrival));
            }
            ledger.arrivals.iter().for_each(&mut arrives);
            ledger.admit(t, catalogue);
            if waiting.peek().is_none() && ledger.holders(t).next().is_none() {
                break;
            }
            let year =
                MarketYear { t, funds: market.growth(t), annuity_rates: &market.annuity_rate };
            vectorized(
                #[inline(always)]
                || ledger.open_year(year, catalogue, prices),
            );
            in_year(self, t);
            self.ledger.close_year(t, self.catalogue, self.prices);
        }
    }

    /// Takes some `members`, who are in order of entry, through their years.
    ///
    /// `read` says what is wanted of a point's year under a fate. For each year of each contract, `take`
    /// gets the member's place with the owner, the year, the units held, and that reading of one unit.
    pub fn project<T: Copy + Default>(
        &mut self,
        members: &[Member],
        engine: Engine,
        read: impl Fn(&PointYear, Fate) -> T,
        mut take: impl FnMut((usize, Owner), usize, f64, &T),
    ) {
        let mut readings = Vec::new();
        let in_year = |replay: &mut Self, t: usize| {
            replay.read_year(t, &read, &mut readings);
            let with_money =
                replay.ledger.holders(t).filter(|own| replay.ledger.book.has_money(own.place));
            with_money.for_each(|&Holder { units, place, exits, tag, .. }| {
                let reading = &readings[place.set()][place.lane()][exits.fate(t).place()];
                take((Pensioner(tag).place(), Pensioner(tag).owner()), t, units, reading);
            });
        };
        self.go_through(
            (members, &Vec::from_iter(Pensioner::all(members))),
            engine,
            |_| {},
            in_year,
        );
    }

    /// The years from entry of each of some `members`.
    pub fn histories(&mut self, members: &[Member], engine: Engine) -> Histories {
        let mut histories = Histories::empty(members, self.catalogue.design);
        let read = |point: &PointYear, fate: Fate| {
            let entries = &point.statements[fate.place()].entries;
            entries.zip(entries, |amounts, _| amounts[point.lane])
        };
        self.project(members, engine, read, |whose, t, units, of_unit| {
            let sum = histories.entries(whose, t - members[whose.0].entrant.household.entry());
            *sum = sum.zip(of_unit, |sum, amount| sum + units * amount);
        });
        histories
    }
}
