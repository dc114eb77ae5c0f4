//! The infinite pool: the same design, with exits and entrants at their expectations.
//!
//! Each class is one model point, which meets every fate in the share that its chance gives.

use super::catalogue::{Catalogue, Class};
use super::inflows::{Inflow, Inflows};
use super::pool::Pool;
use super::pot::Live;
use super::year::project_year;
use crate::contract::{ByState, Fate, Holding, Mortality, State};
use crate::population::Exits;
use crate::pricing::Prices;

/// All the households of one class.
#[derive(Clone, Copy)]
struct Point {
    classes: ByState<u32>,
    state: State,
    households: f64,
    /// Their sum.
    holding: Holding,
}

impl Point {
    fn class(&self) -> u32 {
        self.classes[self.state as usize]
    }
}

/// The classes that have households as a year opens.
#[derive(Default)]
struct Book {
    points: Vec<Point>,
    /// By class: its place in `points`.
    places: Vec<Option<u32>>,
}

impl Book {
    #[inline]
    fn add(&mut self, point: Point) {
        let class = point.class() as usize;
        if class >= self.places.len() {
            self.places.resize(class + 1, None);
        }
        if let Some(place) = self.places[class] {
            self.points[place as usize].households += point.households;
            self.points[place as usize].holding += point.holding;
        } else {
            self.places[class] = Some(self.points.len() as u32);
            self.points.push(point);
        }
    }

    fn households(&self) -> f64 {
        self.points.iter().map(|point| point.households).sum()
    }

    /// Leaves it empty, and its points in `taken`.
    fn empty_into(&mut self, taken: &mut Vec<Point>) {
        self.points.iter().for_each(|point| self.places[point.class() as usize] = None);
        taken.clear();
        std::mem::swap(&mut self.points, taken);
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
        let mut prices = Prices::forgetting_the_past(pool.typical_outlook());
        let inflows = (0..pool.design.years).map(|t| Inflows::new(t, catalogue, &mut prices));
        Self { size: pool.size, inflows: inflows.collect() }
    }

    /// Each of its years. `funds` gives their 1 + return in a year, and `mortality` a class's q.
    pub fn project<'a>(
        &self,
        catalogue: &Catalogue,
        prices: &mut Prices,
        funds: impl Fn(usize) -> &'a [f64],
        mortality: impl Fn(&Class, usize) -> Mortality,
    ) -> Vec<ExpectedYear> {
        let design = catalogue.design;
        let (mut book, mut points) = (Book::default(), Vec::new());
        let year = |(t, inflows): (usize, &Inflows)| {
            let mut admit = |book: &mut Book, inflows: &[Inflow], times: f64| {
                for inflow in inflows {
                    book.add(entering(inflow, times, catalogue, prices));
                }
            };
            let before = book.households();
            admit(&mut book, &inflows.listed, 1.0);
            let drawn = design.vacancies(self.size, t, book.households());
            admit(&mut book, &inflows.entrant, drawn);
            let households = book.households();

            book.empty_into(&mut points);
            points.iter().for_each(|point| catalogue.price(point.class(), t, prices));
            let model_points = Vec::from_iter(points.iter().map(|point| {
                let exits =
                    Exits::expected(point.state, mortality(catalogue.class(point.class()), t));
                catalogue.point(point.class(), (t, prices, funds(t)), point.holding, exits)
            }));
            let mut pot = Live::default();
            project_year(
                &model_points,
                &design.sharing,
                &mut pot,
                #[inline(always)]
                |place, fate, share, statement| {
                    if let (Fate::Survives(state), true) = (fate, share > 0.0) {
                        let Point { classes, households, .. } = points[place];
                        let holding = statement.closing.times(share);
                        book.add(Point { classes, state, households: share * households, holding });
                    }
                },
            );
            let scale = pot.credit.unwrap_or_default().scale;
            ExpectedYear { joined: households - before, drawn, households, scale }
        };
        self.inflows.iter().enumerate().map(year).collect()
    }
}

/// So many `times` an `inflow`, as it joins.
fn entering(inflow: &Inflow, times: f64, catalogue: &Catalogue, prices: &mut Prices) -> Point {
    let state = inflow.household.state_on_entry();
    let tariff = catalogue.class(inflow.classes[state as usize]).tariff;
    let terms = prices.terms(&catalogue.tariffs, tariff, inflow.household.entry.into());
    let money = times * inflow.money;
    // Beside older members' smoothed pensions, an entrant's must count as already set.
    let holding = Holding { last_pension: money * terms.pension_rate, ..Holding::new(money) };
    Point { classes: inflow.classes, state, households: times * inflow.households, holding }
}

impl Pool<'_> {
    /// The infinite pool at mean returns. Deaths are by the first pricing table if `as_priced`, and
    /// otherwise by the true one without random shocks.
    pub(super) fn at_mean_returns(&self, as_priced: bool) -> (InfinitePool, Vec<ExpectedYear>) {
        let mut catalogue = Catalogue::new(self.design, self.cohorts);
        let infinite = InfinitePool::new(self, &mut catalogue);
        let mut outlook = self.typical_outlook();
        // If all goes as priced, there is nothing to revise.
        outlook.shock.take_if(|_| as_priced);
        let growth = Vec::from_iter(self.design.mean_returns.iter().map(|mean| 1.0 + mean));
        let mortality = |class: &Class, t: usize| match as_priced {
            true => catalogue.tariffs.first_mortality(class.tariff, t),
            false => self.typical.of_household(class.cohorts, t),
        };
        let mut prices = Prices::forgetting_the_past(outlook);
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
