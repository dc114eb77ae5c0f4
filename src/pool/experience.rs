//! What runs boil down to: a few numbers a year, from which every retiree's outcome follows.

use std::collections::BTreeMap;
use std::ops::Range;

use super::Run;
use super::audit::Tally;
use super::census::{Figure, Layout};
use crate::market::{Market, MarketPath};
use crate::population::{Design, Followed};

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
    /// These two are recorded only for a design that is not [plain](Design::is_plain).
    PaidLate,
    DeathBenefits,
    /// These two, only for one with couples.
    Couples,
    Widowed,
    AnnuityRate,
    /// 1 + a fund's return.
    Growth(usize),
    /// The true q of a followed life.
    Mortality(usize),
    /// The infinite pool's credit per unit of claim. Only the yardstick's runs have it.
    Infinite,
    /// The same without random shocks to mortality.
    MarketOnly,
    Census(Figure),
}

/// How many years, funds and followed lives each run has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shape {
    pub years: usize,
    pub funds: usize,
    pub lives: usize,
    pub is_plain: bool,
    pub has_couples: bool,
    pub census: Option<Layout>,
}

impl Shape {
    pub fn of(design: &Design, lives: &[Followed]) -> Self {
        Self {
            years: design.years,
            funds: design.market.funds.len(),
            lives: lives.len(),
            is_plain: design.is_plain(),
            has_couples: design.has_couples(),
            census: Layout::of(design),
        }
    }

    /// About how many bytes one run takes.
    pub fn bytes(&self) -> f64 {
        let others = 12 + 2 * usize::from(!self.is_plain) + 2 * usize::from(self.has_couples);
        let figures = self.census.map_or(0, |layout| layout.figures().len());
        8.0 * ((others + figures + self.funds + self.lives) * self.years) as f64
    }
}

/// Consecutive runs: the piece of work that a thread takes, and that a checkpoint stores.
#[derive(Debug)]
pub struct Block {
    pub runs: Range<usize>,
    /// Each by year and run.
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
    fn set(&mut self, series: Series, run: usize, by_year: impl ExactSizeIterator<Item = f64>) {
        let count = self.runs.len();
        let values = self.series.entry(series).or_insert_with(|| vec![0.0; by_year.len() * count]);
        for (t, value) in by_year.enumerate() {
            values[t * count + run - self.runs.start] = value;
        }
    }

    /// Takes in one of its runs, with the true mortality of the followed `lives`.
    pub fn record(&mut self, run: &Run, lives: &[Followed]) {
        let mut set = |series: Series, of_year: &dyn Fn(usize) -> f64| {
            self.set(series, run.number, (0..run.years.len()).map(of_year));
        };
        let totals = |t: usize| &run.years[t].totals;
        set(Series::Members, &|t| run.years[t].members as f64);
        set(Series::Joined, &|t| run.years[t].joined as f64);
        set(Series::Died, &|t| totals(t).died as f64);
        set(Series::Assets, &|t| totals(t).assets);
        set(Series::Paid, &|t| totals(t).paid);
        set(Series::Released, &|t| totals(t).released);
        set(Series::Claims, &|t| totals(t).claims);
        set(Series::GroupGain, &|t| totals(t).group_gain());
        set(Series::Bequeathed, &|t| totals(t).bequeathed);
        if !run.pool.design.is_plain() {
            set(Series::PaidLate, &|t| totals(t).paid_late);
            set(Series::DeathBenefits, &|t| totals(t).death_benefits);
        }
        if run.pool.design.has_couples() {
            set(Series::Couples, &|t| totals(t).couples as f64);
            set(Series::Widowed, &|t| totals(t).widowed as f64);
        }
        set(Series::AnnuityRate, &|t| run.market.annuity_rate[t]);
        for fund in 0..run.pool.design.market.funds.len() {
            set(Series::Growth(fund), &|t| run.market.growth(t)[fund]);
        }
        for (life, &followed) in lives.iter().enumerate() {
            set(Series::Mortality(life), &|t| run.true_rate(followed, t));
        }
        if let Some((census, layout)) = run.census.as_ref().zip(Layout::of(run.pool.design)) {
            for figure in layout.figures() {
                set(Series::Census(figure), &|t| census.figure(figure, t));
            }
        }
    }

    /// Adds the infinite pool's series for that run.
    pub fn record_yardstick(&mut self, run: &Run) {
        self.set(Series::Infinite, run.number, run.infinite_scales().into_iter());
        self.set(Series::MarketOnly, run.number, run.market_only_scales().into_iter());
    }

    /// One year of a series, by run.
    pub fn column(&self, series: Series, t: usize) -> &[f64] {
        &self.series[&series][t * self.runs.len()..][..self.runs.len()]
    }

    /// Draws the runs' annuity rates again. Nothing else in a run depends on them.
    pub fn redraw_annuity_rates(&mut self, years: usize, market: &Market, seed: u64) {
        let mut path = MarketPath::default();
        for run in self.runs.clone() {
            market.draw(seed, run, years, &mut path);
            self.set(Series::AnnuityRate, run, path.annuity_rate.iter().copied());
        }
    }
}

/// All runs, in order.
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
