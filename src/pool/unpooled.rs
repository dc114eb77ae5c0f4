//! The terms of withdrawals and annuities in one run. Each tariff is priced when first asked for.

use std::sync::OnceLock;

use super::prices::Prices;
use super::schedule::{Editions, Outlook, Sale, Tables};
use super::tariffs::Tariffs;
use crate::contract::{ByState, State, Terms};
use crate::population::Design;

/// One tariff's terms. Each list is by year from the tariff's first, and the first two then by state.
pub struct Schedule {
    first: usize,
    states: usize,
    terms: Vec<Terms>,
    /// For a withdrawal with a band: the 1 / F that last year's rate would give.
    at_last_rate: Vec<Option<f64>>,
    /// For an annuity: the rate that its insurer earns.
    earned: Vec<f64>,
}

impl Schedule {
    #[inline(always)]
    fn place(&self, t: usize, state: State) -> usize {
        (t - self.first) * self.states + state as usize
    }

    #[inline(always)]
    pub fn terms(&self, t: usize, state: State) -> &Terms {
        &self.terms[self.place(t, state)]
    }

    #[inline(always)]
    pub fn at_last_rate(&self, t: usize, state: State) -> Option<f64> {
        self.at_last_rate.get(self.place(t, state)).copied().flatten()
    }

    #[inline(always)]
    pub fn earned(&self, t: usize) -> f64 {
        self.earned[t - self.first]
    }

    /// F by state as year `t` opens. It is 0 once nobody can be alive.
    #[inline(always)]
    pub fn factors(&self, t: usize) -> ByState<f64> {
        let mut factors = [0.0; 3];
        let by_state = self.terms.iter().skip(self.place(t, State::Member)).take(self.states);
        for (factor, terms) in factors.iter_mut().zip(by_state) {
            *factor = if terms.pension_rate > 0.0 { 1.0 / terms.pension_rate } else { 0.0 };
        }
        factors
    }
}

pub struct UnpooledPrices {
    outlook: Outlook,
    editions: Vec<Editions>,
    /// By tariff.
    schedules: Vec<OnceLock<Schedule>>,
}

impl UnpooledPrices {
    /// Whether each run needs its own.
    pub fn are_random(design: &Design) -> bool {
        let mut legs = design.products.iter().flat_map(|product| &product.legs);
        Prices::follow_mortality(design) || legs.any(|leg| leg.contract.rate.is_random())
    }

    pub fn new(design: &Design, tariffs: &Tariffs, outlook: Outlook) -> Self {
        Self {
            editions: tariffs.editions(design, &outlook),
            schedules: tariffs.all.iter().map(|_| OnceLock::new()).collect(),
            outlook,
        }
    }

    #[inline(always)]
    pub fn schedule(&self, design: &Design, tariffs: &Tariffs, tariff: usize) -> &Schedule {
        self.schedules[tariff].get_or_init(|| {
            let tariff = &tariffs.all[tariff];
            let sale = &tariff.sale;
            let tables = tariff.tables(&self.editions);
            let mut schedule = Schedule {
                first: sale.first,
                states: tariff.states().len(),
                terms: Vec::new(),
                at_last_rate: Vec::new(),
                earned: Vec::new(),
            };
            if sale.contract.is_annuity() {
                self.price_annuity(design, sale, tables, &mut schedule);
            } else {
                schedule.terms = self.outlook.schedule(design, sale, tables);
                schedule.at_last_rate = self.at_last_rates(design, sale, tables);
            }
            schedule
        })
    }

    /// An annuity keeps the table and the rate that it was sold on.
    fn price_annuity(&self, design: &Design, sale: &Sale, tables: Tables, schedule: &mut Schedule) {
        let yields = |lived| sale.yields(design, lived, self.outlook.annuity_rates[sale.first]);
        let years = design.years - sale.first;
        // One year more gives the reserve as the study closes.
        let cover = tables.cover(sale, sale.first);
        schedule.terms =
            cover.terms_in(0..years + 1, |lived| sale.contract.accumulation(yields(lived)));
        let earned =
            |lived| sale.contract.earned(yields(lived), design.market.annuity_rate.is_some());
        schedule.earned = (0..years).map(earned).collect();
    }

    fn at_last_rates(&self, design: &Design, sale: &Sale, tables: Tables) -> Vec<Option<f64>> {
        let bounds = sale.contract.bounds;
        if bounds.rate_band.is_none() {
            return Vec::new();
        }
        let mut rates = Vec::new();
        if sale.contract.rate.is_random() {
            let last_rate = |t: usize| self.outlook.annuity_rates[t.saturating_sub(1)];
            let terms = self.outlook.schedule_at(design, sale, tables, last_rate);
            rates.extend(terms.iter().map(|terms| Some(terms.pension_rate)));
        }
        // Only the scenario can say what the rate was before the study.
        if sale.first == 0 {
            let cover = tables.cover(sale, 0);
            let given = bounds.last_rate.map(|rate| cover.year(0, &[1.0 + rate]));
            rates.resize(rates.len().max(cover.states().len()), None);
            for (state, rate) in rates.iter_mut().enumerate().take(cover.states().len()) {
                *rate = given.as_ref().map(|terms| terms[state].pension_rate);
            }
        }
        rates
    }
}
