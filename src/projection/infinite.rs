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
    /// Room for those who are widowed in a year: their new class, their number and their holding.
    widowed: Vec<(u32, f64, Holding)>,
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

    /// Takes in so many `times` an `inflow`.
    fn admit(&mut self, inflow: &Inflow, times: f64, catalogue: &Catalogue, prices: &mut Prices) {
        let mut holding = Holding::new(times * inflow.money);
        let class = catalogue.class(inflow.class);
        if !class.can_group {
            // Beside older members' smoothed pensions, an entrant's must count as already set.
            let terms =
                prices.terms_of_one(&catalogue.tariffs, class.key.tariff, inflow.household.entry());
            holding.last_pension = holding.balance * terms.pension_rate[0];
        }
        let holding = holding.zip(&inflow.in_force, |new, in_force| new + times * in_force);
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
        book.price(year, catalogue, prices);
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
            *exits = Exits::expected(&terms.contract, terms.state, q);
        }
        let mut pot = Live::default();
        book.project(0..book.in_force.len(), &catalogue.design.sharing, &mut pot, |_, _, _| {});
        pot.shared.scale
    }

    /// Keeps those who outlive the year, and moves the widowed to their new classes.
    fn close_year(&mut self, catalogue: &Catalogue) {
        let mut widowed = std::mem::take(&mut self.widowed);
        for set in std::mem::take(&mut self.book.in_force) {
            let (state, exits) = (self.book.points[set].terms.state, self.book.points[set].exits);
            for next in [State::Member, State::Spouse].into_iter().filter(|_| state == State::Both)
            {
                let shares = exits.of(Fate::Survives(next));
                for lane in (0..LANES)
                    .filter(|&lane| self.book.records[set].is_open[lane] && shares[lane] > 0.0)
                {
                    let (class, holding) = self.book.moved(Place::new(set, lane), next, catalogue);
                    let households = shares[lane] * self.households[set][lane];
                    widowed.push((class, households, holding.map(|amount| shares[lane] * amount)));
                }
            }
            let staying = exits.of(Fate::Survives(state));
            self.households[set] = staying * self.households[set];
            self.book.points[set].holding =
                self.book.records[set].closing[state as usize].map(|own| staying * own);
            self.book.close_empty(set, staying);
        }
        for (class, households, holding) in widowed.drain(..) {
            self.add(class, households, holding, catalogue);
        }
        self.widowed = widowed;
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
            book.close_year(catalogue);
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
