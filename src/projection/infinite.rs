//! The infinite pool: the same design, with exits and entrants at their expectations.
//!
//! Each class is one model point, which meets every fate in the share that its chance gives.

use super::catalogue::{Catalogue, ClassKey, MarketYear};
use super::inflows::{Inflow, Inflows};
use super::pool::Pool;
use super::pot::Live;
use super::year::{ModelPoints, project_year};
use crate::contract::{Fate, Holding, Mortality};
use crate::lanes::{LANES, Lanes, by_lane, vectorized};
use crate::population::Exits;
use crate::pricing::{Outlook, Prices};

/// All the households of one class.
#[derive(Clone, Copy)]
struct WholeClass {
    class: u32,
    households: f64,
    /// Their sum.
    holding: Holding,
}

/// The classes that have households as a year opens.
#[derive(Default)]
struct Occupied {
    /// By line.
    lines: Vec<Vec<WholeClass>>,
    /// By class: its place in its line.
    places: Vec<Option<u32>>,
    households: f64,
}

impl Occupied {
    #[inline(always)]
    fn add(&mut self, joining: WholeClass, catalogue: &Catalogue) {
        let (class, line) = (joining.class as usize, catalogue.class(joining.class).line);
        if class >= self.places.len() || line >= self.lines.len() {
            self.places.resize(self.places.len().max(class + 1), None);
            self.lines.resize(self.lines.len().max(line + 1), Vec::new());
        }
        self.households += joining.households;
        if let Some(place) = self.places[class] {
            let known = &mut self.lines[line][place as usize];
            known.households += joining.households;
            known.holding = known.holding.zip(&joining.holding, |known, joining| known + joining);
        } else {
            self.places[class] = Some(self.lines[line].len() as u32);
            self.lines[line].push(joining);
        }
    }

    /// Takes every class through the `year`, and leaves those who outlive it. Returns the pot's scale.
    #[inline(always)]
    fn project(
        &mut self,
        year: MarketYear,
        (catalogue, prices): (&Catalogue, &mut Prices),
        mortality: &impl Fn(&ClassKey, usize) -> Mortality,
        book: &mut Vec<ModelPoints>,
    ) -> f64 {
        let opening = std::mem::take(&mut self.lines);
        self.lines.extend(opening.iter().map(|line| Vec::with_capacity(line.len() + LANES)));
        self.places.fill(None);
        self.households = 0.0;
        let sets = Vec::from_iter(opening.iter().flat_map(|line| line.chunks(LANES)));
        book.clear();
        for set in &sets {
            // Spare lanes repeat the last class, with no money.
            let classes = by_lane(
                #[inline(always)]
                |lane| set[lane.min(set.len() - 1)].class,
            );
            let (terms, growth) = catalogue.terms_and_growth(classes, year, prices);
            let q = by_lane(
                #[inline(always)]
                |lane| mortality(&catalogue.class(classes[lane]).key, year.t),
            );
            let q = Mortality {
                member: Lanes::from_fn(|lane| q[lane].member),
                spouse: Lanes::from_fn(|lane| q[lane].spouse),
            };
            let holding = Holding::from_fn(|lane| {
                set.get(lane).map_or(Holding::default(), |own| own.holding)
            });
            book.push(ModelPoints {
                exits: Exits::expected(terms.state, q),
                terms,
                holding,
                growth,
            });
        }
        let mut pot = Live::default();
        project_year(
            book,
            &catalogue.design.sharing,
            &mut pot,
            #[inline(always)]
            |set, fate, share, statement| {
                let Fate::Survives(next) = fate else { return };
                let closing = statement.closing.map(
                    #[inline(always)]
                    |amount| share * amount,
                );
                for (lane, own) in (0..LANES).zip(sets[set]).filter(|&(lane, _)| share[lane] > 0.0)
                {
                    let class = catalogue.class(own.class).by_state[next as usize];
                    let households = share[lane] * own.households;
                    self.add(
                        WholeClass { class, households, holding: closing.in_lane(lane) },
                        catalogue,
                    );
                }
            },
        );
        pot.shared.scale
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

    /// Each of its years. `funds` gives their 1 + return in a year, and `mortality` a class's q.
    pub fn project<'a>(
        &self,
        catalogue: &Catalogue,
        prices: &mut Prices,
        funds: impl Fn(usize) -> &'a [f64],
        mortality: impl Fn(&ClassKey, usize) -> Mortality,
    ) -> Vec<ExpectedYear> {
        let (mut occupied, mut book) = (Occupied::default(), Vec::new());
        let mut years = Vec::new();
        for (t, inflows) in self.inflows.iter().enumerate() {
            let mut admit = |inflows: &[Inflow], times: f64| {
                for inflow in inflows {
                    occupied.add(entering(inflow, times, catalogue, prices), catalogue);
                }
                occupied.households
            };
            let before = admit(&[], 0.0);
            let drawn = catalogue.design.vacancies(self.size, t, admit(&inflows.listed, 1.0));
            let households = admit(&inflows.entrant, drawn);
            let year = MarketYear { t, funds: funds(t), annuity_rates: &[] };
            let scale = vectorized(
                #[inline(always)]
                || occupied.project(year, (catalogue, prices), &mortality, &mut book),
            );
            years.push(ExpectedYear { joined: households - before, drawn, households, scale });
        }
        years
    }
}

/// So many `times` an `inflow`, as it joins.
fn entering(inflow: &Inflow, times: f64, catalogue: &Catalogue, prices: &mut Prices) -> WholeClass {
    let mut holding = Holding::new(times * inflow.money);
    let class = catalogue.class(inflow.class);
    if !class.can_group {
        // Beside older members' smoothed pensions, an entrant's must count as already set.
        let terms =
            prices.terms_of_one(&catalogue.tariffs, class.key.tariff, inflow.household.entry());
        holding.last_pension = holding.balance * terms.pension_rate[0];
    }
    WholeClass { class: inflow.class, households: times * inflow.households, holding }
}

impl Pool<'_> {
    /// The infinite pool at mean returns. Deaths are by the first pricing table if `as_priced`, and
    /// otherwise by the true one without random shocks.
    pub(super) fn at_mean_returns(&self, as_priced: bool) -> (InfinitePool, Vec<ExpectedYear>) {
        let mut catalogue = Catalogue::new(self.design, self.cohorts);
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
