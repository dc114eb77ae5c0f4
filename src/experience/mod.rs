//! What runs boil down to: a few numbers a year, from which every retiree's outcome follows.

mod audit;
pub mod census;
pub mod reading;

pub use audit::Tally;

use std::collections::BTreeMap;
use std::ops::Range;

use itertools::iproduct;

use self::census::{CensusLayout, Figure};
use crate::market::{Market, MarketPath};
use crate::population::{Design, Person};
use crate::sampling::{RunSeed, Sampling};

/// One number for each run and year.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Series {
    Members,
    Joined,
    Died,
    Assets,
    Paid,
    Released,
    Claims,
    GroupGain,
    Bequeathed,
    /// Late instalments and death benefits are recorded only for a design that is not [plain](Design::is_plain).
    PaidLate,
    DeathBenefits,
    /// Couples and widowed spouses are counted only where there are couples.
    Couples,
    Widowed,
    /// How many households surrender, and what they take. Both are recorded only where any may.
    Left,
    Surrendered,
    AnnuityRate,
    /// 1 + a fund's return.
    Growth(usize),
    /// The true q of a followed life.
    Mortality(usize),
    /// The infinite pool's credit per unit of claim. Only the yardstick's runs have it.
    Infinite,
    /// The infinite pool's credit without random shocks to mortality.
    MarketOnly,
    Census(Figure),
}

impl Series {
    pub const OF_YARDSTICK: [Self; 2] = [Self::Infinite, Self::MarketOnly];
}

/// How many years, funds and followed lives each run has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shape {
    pub years: usize,
    pub funds: usize,
    pub lives: usize,
    pub is_plain: bool,
    pub has_couples: bool,
    pub has_surrenders: bool,
    pub census: Option<CensusLayout>,
}

impl Shape {
    pub fn of(design: &Design, lives: &[Person]) -> Self {
        Self {
            years: design.years,
            funds: design.market.funds.len(),
            lives: lives.len(),
            is_plain: design.is_plain(),
            has_couples: design.has_couples(),
            has_surrenders: design.has_surrenders(),
            census: CensusLayout::of(design),
        }
    }

    /// The series that every run has.
    pub fn series(self) -> impl Iterator<Item = Series> {
        use Series::*;
        let of_any_pool = [
            Members,
            Joined,
            Died,
            Assets,
            Paid,
            Released,
            Claims,
            GroupGain,
            Bequeathed,
            AnnuityRate,
        ];
        of_any_pool
            .into_iter()
            .chain([PaidLate, DeathBenefits].into_iter().filter(move |_| !self.is_plain))
            .chain([Couples, Widowed].into_iter().filter(move |_| self.has_couples))
            .chain([Left, Surrendered].into_iter().filter(move |_| self.has_surrenders))
            .chain((0..self.funds).map(Growth))
            .chain((0..self.lives).map(Mortality))
            .chain(self.census.into_iter().flat_map(CensusLayout::figures).map(Census))
    }

    /// About how many bytes one run takes, with the yardstick's two series.
    pub fn bytes(&self) -> f64 {
        8.0 * ((self.series().count() + 2) * self.years) as f64
    }
}

/// Consecutive runs: the piece of work that a thread takes, and that a checkpoint stores.
#[derive(Clone, Debug)]
pub struct Block {
    pub runs: Range<usize>,
    /// Each series' values, by year and run.
    pub series: BTreeMap<Series, Vec<f64>>,
    /// By audited run and cell.
    pub audits: Vec<Vec<Tally>>,
}

impl Block {
    pub fn new(runs: Range<usize>) -> Self {
        Self { runs, series: BTreeMap::new(), audits: Vec::new() }
    }

    /// Drops the room that was kept for the runs from `end` on.
    pub fn end_at(&mut self, end: usize) {
        let [room, count] = [self.runs.len(), end - self.runs.start];
        for values in self.series.values_mut() {
            *values = values.chunks(room).flat_map(|year| &year[..count]).copied().collect();
        }
        self.runs.end = end;
    }

    /// Sets one run's values of a series, year by year.
    pub fn set(&mut self, series: Series, run: usize, by_year: impl ExactSizeIterator<Item = f64>) {
        let count = self.runs.len();
        let values = self.series.entry(series).or_insert_with(|| vec![0.0; by_year.len() * count]);
        for (t, value) in by_year.enumerate() {
            values[t * count + run - self.runs.start] = value;
        }
    }

    /// One year of a series, by run.
    pub fn column(&self, series: Series, t: usize) -> &[f64] {
        &self.series[&series][t * self.runs.len()..][..self.runs.len()]
    }

    /// Draws the runs' annuity rates again. Nothing else in a run depends on them, unless members
    /// hold a contract at the market's rate.
    pub fn redraw_annuity_rates(
        &mut self,
        years: usize,
        market: &Market,
        (seed, sampling): (u64, Sampling),
    ) {
        let mut path = MarketPath::default();
        for run in self.runs.clone() {
            market.draw(RunSeed { seed, run, sampling }, years, &mut path);
            self.set(Series::AnnuityRate, run, path.annuity_rate.iter().copied());
        }
    }
}

/// All runs, in order.
#[derive(Clone)]
pub struct Experience {
    pub years: usize,
    pub blocks: Vec<Block>,
}

impl Experience {
    pub fn runs(&self) -> usize {
        self.blocks.last().map_or(0, |block| block.runs.end)
    }

    pub fn has(&self, series: Series) -> bool {
        self.blocks.first().is_some_and(|block| block.series.contains_key(&series))
    }

    /// The same runs, with just these `series`.
    pub fn only(&self, series: &[Series]) -> Self {
        let mut only = Self { years: self.years, blocks: vec![Block::new(0..self.runs())] };
        only.copy(series, self);
        only
    }

    /// Takes some `series` from an `other` that has the same runs.
    pub fn copy(&mut self, series: &[Series], other: &Self) {
        for (&series, t) in iproduct!(series, 0..self.years) {
            let by_run = other.column(series, t);
            for block in &mut self.blocks {
                block.series.entry(series).or_default().extend(&by_run[block.runs.clone()]);
            }
        }
    }

    /// Fills `values` with one year of a series, for as many runs as it has room for.
    pub fn fill(&self, series: Series, t: usize, values: &mut [f64]) {
        let wanted = values.len();
        for block in self.blocks.iter().take_while(|block| block.runs.start < wanted) {
            let values = &mut values[block.runs.start..block.runs.end.min(wanted)];
            values.copy_from_slice(&block.column(series, t)[..values.len()]);
        }
    }

    pub fn column(&self, series: Series, t: usize) -> Vec<f64> {
        let mut values = vec![0.0; self.runs()];
        self.fill(series, t, &mut values);
        values
    }
}
