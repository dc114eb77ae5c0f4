//! Households' years again, at the credits that their run shared out.
//!
//! No household is kept. They are drawn again, and go through a ledger a batch at a time.

use super::book::Book;
use super::catalogue::{Catalogue, MarketYear};
use super::grouping::Engine;
use super::history::Histories;
use super::ledger::{Holder, Ledger};
use super::pot::Replayed;
use super::sales::Member;
use crate::contract::{
    ByOwner, Contract, Fate, Means, Mortality, Owner, Sharing, State, Statement,
};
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
        let tariffs = &mut self.catalogue.tariffs;
        let sold = tariffs.add(contract, self.catalogue.design.buyer(household));
        let tariff = sold[household.state_on_entry() as usize];
        savings.balance
            * self.prices.terms_of_one(tariffs, tariff, household.entry()).pension_rate[0]
    }

    /// Those of an `owner` who enters the study with this `balance`. `notional` is the contract that the state
    /// pension is tested on, if any is.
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
        let Self { ledger, catalogue, prices, market, .. } = self;
        let year = MarketYear { t, funds: market.growth(t), annuity_rates: &market.annuity_rate };
        vectorized(
            #[inline(always)]
            || ledger.open_year(year, catalogue, prices),
        );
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

    /// Takes some `members`, who are in order of entry, through their years with the products that each `holds`.
    ///
    /// `read` says what is wanted of a point's year under a fate. For each year of each contract, `take`
    /// gets the member's place with the owner, the year, the units held, and that reading of one unit.
    pub fn project<T: Copy + Default>(
        &mut self,
        members: &[Member],
        holds: impl Fn(&Member) -> ByOwner<usize>,
        engine: Engine,
        read: impl Fn(&PointYear, Fate) -> T,
        mut take: impl FnMut((usize, Owner), usize, f64, &T),
    ) {
        self.ledger.start(engine, self.scales.len());
        let mut waiting = members.iter().enumerate().peekable();
        let mut readings = Vec::new();
        for t in members.first().map_or(0, |own| own.entrant.household.entry())..self.scales.len() {
            while let Some((place, member)) =
                waiting.next_if(|own| own.1.entrant.household.entry() == t)
            {
                let Member { entrant, .. } = member;
                for owner in entrant.household.owners() {
                    let offer = self.catalogue.offer(
                        entrant.household,
                        owner,
                        holds(member)[owner as usize],
                    );
                    let tag = 2 * place + owner as usize;
                    let arrival = |part| self.catalogue.arrival(part, entrant, tag, self.prices);
                    self.ledger
                        .arrivals
                        .extend(self.catalogue.offers.parts[offer].iter().map(arrival));
                }
            }
            self.ledger.admit(self.catalogue);
            if waiting.peek().is_none() && self.ledger.holders(t).next().is_none() {
                break;
            }
            self.read_year(t, &read, &mut readings);
            self.ledger.holders(t).for_each(|&Holder { units, place, exits, tag }| {
                take(
                    (tag as usize / 2, Owner::BOTH[tag as usize % 2]),
                    t,
                    units,
                    &readings[place.set()][place.lane()][exits.fate(t).place()],
                );
            });
            self.ledger.close_year(t, self.catalogue, self.prices);
        }
    }

    /// The years from entry of each of some `members`, with the products that each `holds`.
    pub fn histories(
        &mut self,
        members: &[Member],
        holds: impl Fn(&Member) -> ByOwner<usize>,
        engine: Engine,
    ) -> Histories {
        let mut histories = Histories::empty(members, self.catalogue.design);
        let read = |point: &PointYear, fate: Fate| {
            let entries = &point.statements[fate.place()].entries;
            entries.zip(entries, |amounts, _| amounts[point.lane])
        };
        self.project(members, holds, engine, read, |whose, t, units, of_unit| {
            let sum = histories.entries(whose, t - members[whose.0].entrant.household.entry());
            *sum = sum.zip(of_unit, |sum, amount| sum + units * amount);
        });
        histories
    }
}
