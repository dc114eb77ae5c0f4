//! The infinite pool: the same design, with exits and entrants at their expectations.
//!
//! Each class is one model point, which meets every fate in the share that its chance gives.

use super::book::{Book, Place};
use super::catalogue::{Catalogue, ClassKey, MarketYear};
use super::inflows::{Inflow, Inflows};
use super::pool::Pool;
use super::pot::Live;
use super::year::ModelPoints;
use crate::contract::{Fate, Holding, Mortality, State};
use crate::lanes::{LANES, Lanes, by_lane, vectorized};
use crate::population::Exits;
use crate::pricing::{Outlook, Prices};

/// A book in which a point's holding is that of all its class's households.
#[derive(Default)]
struct ExpectedBook {
    book: Book,
    /// By set.
    households: Vec<Lanes>,
    /// Room for those who change class in a year: the class and state that they end it in, their number and their holding.
    moving: Vec<(u32, State, f64, Holding)>,
}

impl ExpectedBook {
    fn households(&self) -> f64 {
        self.households.iter().fold(Lanes::ZERO, |sum, &set| sum + set).sum()
    }

    #[inline(always)]
    fn add(&mut self, class: u32, households: f64, holding: Holding, catalogue: &Catalogue) {
        let place = self.book.joinable(class).unwrap_or_else(|| {
            let place = self.book.open(class, true, catalogue);
            self.households.resize(self.book.points.len(), Lanes::ZERO);
            place
        });
        self.households[place.set()][place.lane()] += households;
        let held = &mut self.book.points[place.set()].holding;
        held.set_lane(
            place.lane(),
            held.in_lane(place.lane()).zip(&holding, |held, more| held + more),
        );
    }

    /// What a `premium` holds in a `class` that it joins in year `t`.
    fn bought(
        premium: f64,
        (class, t): (u32, usize),
        catalogue: &Catalogue,
        prices: &mut Prices,
    ) -> Holding {
        let mut holding = Holding::new(premium);
        let class = catalogue.class(class);
        if !class.follows_balance {
            // Beside older members' smoothed pensions, an entrant's must count as already set.
            let terms = prices.terms_of_one(&catalogue.tariffs, class.key.tariff, t);
            holding.last_pension = premium * terms.pension_rate[0];
        }
        holding
    }

    /// Takes in so many `times` an `inflow`.
    fn admit(&mut self, inflow: &Inflow, times: f64, catalogue: &Catalogue, prices: &mut Prices) {
        let entry = (inflow.class, inflow.household.entry());
        let new = Self::bought(times * inflow.money, entry, catalogue, prices);
        let holding = new.zip(&inflow.in_force, |new, in_force| new + times * in_force);
        self.add(inflow.class, times * inflow.households, holding, catalogue);
    }

    /// Takes every class through the `year`, and returns the pot's scale.
    #[inline(always)]
    fn project(
        &mut self,
        year: MarketYear,
        (catalogue, prices): (&Catalogue, &mut Prices),
        mortality: &impl Fn(&ClassKey, usize) -> Mortality,
    ) -> f64 {
        let book = &mut self.book;
        // A class with no money still counts its households.
        book.price(year, catalogue, prices, |_| true);
        for &set in &book.in_force {
            let classes = book.records[set].classes;
            let q = by_lane(
                #[inline(always)]
                |lane| mortality(&catalogue.class(classes[lane]).key, year.t),
            );
            let q = Mortality {
                member: Lanes::from_fn(|lane| q[lane].member),
                spouse: Lanes::from_fn(|lane| q[lane].spouse),
            };
            let ModelPoints { terms, exits, .. } = &mut book.points[set];
            // A whole class's balance cannot be judged against one household's minimum.
            terms.contract.bounds.minimum = 0.0;
            *exits = Exits::expected(&terms.contract, terms.state, q);
        }
        let mut pot = Live::default();
        book.project(0..book.in_force.len(), &catalogue.design.sharing, &mut pot, |_, _, _, _| {});
        pot.shared.scale
    }

    /// Keeps those who outlive year `t`, and moves those who are widowed or switch to their new classes.
    fn close_year(&mut self, t: usize, catalogue: &Catalogue, prices: &mut Prices) {
        let mut moving = std::mem::take(&mut self.moving);
        for set in std::mem::take(&mut self.book.in_force) {
            let (state, exits) = (self.book.points[set].terms.state, self.book.points[set].exits);
            let record = &self.book.records[set];
            let switches =
                record.classes.map(|own| catalogue.bought_in(t + 1, own, state).is_some());
            for next in state.and_later() {
                let shares = exits.of(Fate::Survives(next));
                let moves = |&lane: &usize| {
                    (next != state || switches[lane]) && record.is_open[lane] && shares[lane] > 0.0
                };
                for lane in (0..LANES).filter(moves) {
                    let (class, holding) = self.book.moved(Place::new(set, lane), next, catalogue);
                    let households = shares[lane] * self.households[set][lane];
                    moving.push((class, next, households, holding.map(|own| shares[lane] * own)));
                }
            }
            let survivors = exits.of(Fate::Survives(state));
            let staying = Lanes::from_fn(|lane| if switches[lane] { 0.0 } else { survivors[lane] });
            self.households[set] = staying * self.households[set];
            self.book.points[set].holding = record.closing[state as usize].map(|own| staying * own);
            self.book.close_empty(set, staying);
        }
        for (class, state, households, holding) in moving.drain(..) {
            let Some(bought) = catalogue.bought_in(t + 1, class, state) else {
                self.add(class, households, holding, catalogue);
                continue;
            };
            // A pool with switches has a census, which counts its households in a class of their own.
            for part in bought.iter().filter(|part| part.pooled_from.is_some()) {
                let premium = part.share * holding.balance;
                let new = Self::bought(premium, (part.class, t + 1), catalogue, prices);
                self.add(part.class, 0.0, new, catalogue);
            }
        }
        self.moving = moving;
    }
}

pub struct ExpectedYear {
    /// All who join, and those of them who are not on the roster.
    pub joined: f64,
    pub drawn: f64,
    /// After the entrants and before the exits.
    pub households: f64,
    /// The credit per unit of claim.
    pub scale: f64,
}

pub struct InfinitePool {
    size: usize,
    /// By year.
    pub inflows: Vec<Inflows>,
}

impl InfinitePool {
    pub fn new(pool: &Pool, catalogue: &mut Catalogue) -> Self {
        let mut prices = Prices::forgetting_the_past(vec![pool.typical_outlook()]);
        let inflows = (0..pool.design.years).map(|t| Inflows::new(t, catalogue, &mut prices));
        Self { size: pool.size, inflows: inflows.collect() }
    }

    /// Projects the pool through every year. `funds` gives their 1 + return in a year, and `mortality` a class's q.
    pub fn project<'a>(
        &self,
        catalogue: &Catalogue,
        prices: &mut Prices,
        funds: impl Fn(usize) -> &'a [f64],
        mortality: impl Fn(&ClassKey, usize) -> Mortality,
    ) -> Vec<ExpectedYear> {
        let mut book = ExpectedBook::default();
        let mut years = Vec::new();
        for (t, inflows) in self.inflows.iter().enumerate() {
            let before = book.households();
            inflows.listed.iter().for_each(|inflow| book.admit(inflow, 1.0, catalogue, prices));
            let drawn = catalogue.design.vacancies(self.size, t, book.households());
            inflows.entrant.iter().for_each(|inflow| book.admit(inflow, drawn, catalogue, prices));
            let households = book.households();

            let year = MarketYear { t, funds: funds(t), annuity_rates: &[] };
            let scale = vectorized(
                #[inline(always)]
                || book.project(year, (catalogue, prices), &mortality),
            );
            book.close_year(t, catalogue, prices);
            years.push(ExpectedYear { joined: households - before, drawn, households, scale });
        }
        years
    }
}

impl Pool<'_> {
    /// The infinite pool at mean returns. Deaths are by the first pricing table if `as_priced`, and
    /// otherwise by the true one without random shocks.
    pub(super) fn at_mean_returns(&self, as_priced: bool) -> (InfinitePool, Vec<ExpectedYear>) {
        let mut catalogue = Catalogue::new(self.design, &self.cohorts);
        let infinite = InfinitePool::new(self, &mut catalogue);
        // If all goes as priced, there is nothing to revise.
        let first_table = Outlook::new(vec![self.design.mean_annuity_rate()], None);
        let outlook = if as_priced { first_table } else { self.typical_outlook() };
        let growth = Vec::from_iter(self.design.mean_returns.iter().map(|mean| 1.0 + mean));
        let mortality = |class: &ClassKey, t: usize| match as_priced {
            true => catalogue.tariffs.first_mortality(class.tariff, t),
            false => self.typical.of_household(class.cohorts, t),
        };
        let mut prices = Prices::forgetting_the_past(vec![outlook]);
        let years = infinite.project(&catalogue, &mut prices, |_| &growth, mortality);
        (infinite, years)
    }

    /// How many households a run can expect to have in all, and how many household-years.
    pub fn expected_rows(&self) -> (f64, f64) {
        let (_, years) = self.at_mean_returns(false);
        (years.iter().map(|year| year.joined).sum(), years.iter().map(|year| year.households).sum())
    }

    /// The credit per unit of claim in each year, if returns and deaths are as priced.
    pub fn priced_scales(&self) -> Vec<f64> {
        self.at_mean_returns(true).1.iter().map(|year| year.scale).collect()
    }
}
