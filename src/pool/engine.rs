//! One run of the pool, year by year.

use super::classes::Classes;
use super::entrants::{Batch, Intake};
use super::infinite::InfinitePool;
use super::ledger::{Ledger, Totals};
use super::lifetimes::{Lifetimes, Trend};
use super::lottery::Lottery;
use super::pricing::Pricing;
use super::{Design, Profile};
use crate::market::{LEAST_GROWTH, MarketPath};

/// A design at one size, with the tables that all its runs share.
pub struct Pool<'a> {
    pub design: &'a Design,
    pub size: usize,
    pub(super) classes: Classes,
    pub(super) pricing: Pricing,
    pub(super) infinite: InfinitePool,
    /// The true mortality without its random shocks.
    pub(super) typical: Lifetimes,
    trend: Trend,
    pub(super) lottery: Lottery,
}

#[derive(Clone, Copy, Debug)]
pub struct Year {
    /// After the year's entrants and before its deaths.
    pub members: usize,
    pub joined: usize,
    pub totals: Totals,
}

/// Each class's unit value, units and dying units as each year opens.
#[derive(Default)]
pub struct Trace {
    pub value: Vec<Vec<f64>>,
    pub units: Vec<Vec<f64>>,
    pub dying: Vec<Vec<f64>>,
}

/// The latest run, and the memory that the next one reuses.
pub struct Run<'a> {
    pub pool: &'a Pool<'a>,
    /// Counted from 0.
    pub number: usize,
    pub years: Vec<Year>,
    pub market: MarketPath,
    /// Empty unless asked for.
    pub trace: Trace,
    pub(super) lifetimes: Lifetimes,
    ledger: Ledger,
}

impl<'a> Pool<'a> {
    /// `followed` are the retirees, whose cohorts need true rates too.
    pub fn new(design: &'a Design, size: usize, followed: &[Profile]) -> Self {
        let classes = Classes::new(design, followed);
        let (trend, mut typical) = (Trend::new(design, classes), Lifetimes::new(classes));
        typical.project(
            design,
            &trend,
            &design.basis.shocks.certain(design.start_year, design.years),
        );
        let lottery = Lottery::new(design, classes);
        let (pricing, infinite) =
            (Pricing::new(design, classes), InfinitePool::new(design, classes));
        Self { design, size, classes, pricing, infinite, typical, trend, lottery }
    }

    /// About how many bytes a pool and its runs on `threads` take, whatever its size.
    pub fn memory(design: &Design, followed: &[Profile], threads: usize) -> f64 {
        let classes = Classes::new(design, followed);
        8.0 * classes.count() as f64 * (classes.years + 1) as f64 * (2.0 + 12.0 * threads as f64)
    }
}

impl<'a> Run<'a> {
    pub fn new(pool: &'a Pool) -> Self {
        let (lifetimes, ledger) = (Lifetimes::new(pool.classes), Ledger::new(pool.classes));
        Self {
            pool,
            number: 0,
            years: Vec::new(),
            market: MarketPath::default(),
            trace: Trace::default(),
            lifetimes,
            ledger,
        }
    }

    /// A fund's growth in year `t`, after the fee.
    pub fn net_growth(&self, t: usize, fund: usize) -> f64 {
        (self.market.growth(t)[fund] - self.pool.design.fee).max(LEAST_GROWTH)
    }

    pub fn simulate(&mut self, number: usize, traced: bool) {
        let (pool, design) = (self.pool, self.pool.design);
        self.number = number;
        design.market.draw(design.seed, number, design.years, &mut self.market);
        let shock = design.basis.shocks.draw(design.seed, number, design.start_year, design.years);
        self.lifetimes.project(design, &pool.trend, &shock);
        self.ledger.clear();
        self.years.clear();
        self.trace = Trace::default();

        let mut intake = Intake::new(pool, &self.lifetimes, number);
        let (mut members, mut growth) = (0, Vec::new());
        for t in 0..design.years {
            let listed = design.roster.joining(t).len();
            let drawn = design.vacancies(pool.size, t, (members + listed) as f64) as usize;
            intake.year(t, drawn, |batch| self.ledger.admit(&batch));
            members += listed + drawn;
            if traced {
                self.trace.value.push(self.ledger.value.to_vec());
                self.trace.units.push(self.ledger.units.to_vec());
                self.trace.dying.push(self.ledger.dying(t).to_vec());
            }
            growth.clear();
            growth.extend((0..pool.classes.funds).map(|fund| self.net_growth(t, fund)));
            let totals = self.ledger.close_year(t, &pool.pricing, &growth, design.sharing);
            self.years.push(Year { members, joined: listed + drawn, totals });
            members -= totals.died;
        }
        self.trace.value.extend(traced.then(|| self.ledger.value.to_vec()));
    }

    /// Hands `take` every member again, with the year they joined in.
    pub(super) fn replay(&self, mut take: impl FnMut(usize, Batch)) {
        let design = self.pool.design;
        let mut intake = Intake::new(self.pool, &self.lifetimes, self.number);
        for (t, year) in self.years.iter().enumerate() {
            intake.year(t, year.joined - design.roster.joining(t).len(), |batch| take(t, batch));
        }
    }

    /// What a unit pays each year in a traced run, while any founder of this profile is left.
    #[cfg(test)]
    pub fn incomes_per_unit(&self, profile: Profile) -> Vec<f64> {
        let (_, class) = self.pool.classes.place(profile, 0);
        let years = (0..self.years.len()).take_while(|&t| self.trace.units[t][class] > 0.0);
        years.map(|t| self.trace.value[t][class] * self.pool.pricing.payout(t)[class]).collect()
    }

    /// The true q in year `t` of someone who had this profile in the first year.
    pub fn true_rate(&self, profile: Profile, t: usize) -> f64 {
        self.lifetimes.rates(t)[self.pool.classes.place(profile, 0).0]
    }
}
