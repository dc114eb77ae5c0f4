//! What runs boil down to: a few numbers a year, from which every retiree's outcome follows.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::audit::Tally;
use super::{Profile, Run};
use crate::market::{Market, MarketPath};

/// One number for each run and year.
#[derive(Clone, Copy)]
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
    AnnuityRate,
    /// 1 + a fund's return.
    Growth(usize),
    /// The true q of a followed life.
    Mortality(usize),
    /// The infinite pool's credit per unit of claim. Only the yardstick's runs have it.
    Infinite,
    /// The same without random shocks to mortality.
    MarketOnly,
}

/// The counts that place a series. Checkpoints and shards depend on this order.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shape {
    pub years: usize,
    pub funds: usize,
    pub lives: usize,
}

impl Shape {
    fn place(&self, series: Series) -> usize {
        match series {
            Series::Members => 0,
            Series::Joined => 1,
            Series::Died => 2,
            Series::Assets => 3,
            Series::Paid => 4,
            Series::Released => 5,
            Series::Claims => 6,
            Series::GroupGain => 7,
            Series::Bequeathed => 8,
            Series::AnnuityRate => 9,
            Series::Growth(fund) => 10 + fund,
            Series::Mortality(life) => 10 + self.funds + life,
            Series::Infinite => 10 + self.funds + self.lives,
            Series::MarketOnly => 11 + self.funds + self.lives,
        }
    }

    /// The numbers in one run.
    pub fn width(&self, with_yardstick: bool) -> usize {
        (self.place(Series::Infinite) + 2 * usize::from(with_yardstick)) * self.years
    }

    /// Boils `run` down into `row`, whose length says whether the yardstick is wanted.
    pub fn record(&self, run: &Run, lives: &[Profile], row: &mut [f64]) {
        let scales = (row.len() == self.width(true)).then(|| run.infinite_scales());
        for (t, year) in run.years.iter().enumerate() {
            let mut set =
                |series: Series, value: f64| row[self.place(series) * self.years + t] = value;
            let totals = year.totals;
            set(Series::Members, year.members as f64);
            set(Series::Joined, year.joined as f64);
            set(Series::Died, totals.died as f64);
            set(Series::Assets, totals.assets);
            set(Series::Paid, totals.paid);
            set(Series::Released, totals.released);
            set(Series::Claims, totals.claims);
            set(
                Series::GroupGain,
                if totals.expected > 0.0 { totals.released / totals.expected } else { f64::NAN },
            );
            set(Series::Bequeathed, totals.bequeathed);
            set(Series::AnnuityRate, run.market.annuity_rate[t]);
            (0..self.funds).for_each(|fund| set(Series::Growth(fund), run.market.growth(t)[fund]));
            (0..self.lives)
                .for_each(|life| set(Series::Mortality(life), run.true_rate(lives[life], t)));
            if let Some([infinite, market_only]) = &scales {
                set(Series::Infinite, infinite[t]);
                set(Series::MarketOnly, market_only[t]);
            }
        }
    }
}

/// Consecutive runs: the piece of work that a thread takes, and that a checkpoint stores.
#[derive(Debug, Serialize, Deserialize)]
pub struct Block {
    pub runs: Range<usize>,
    /// By series, year and run.
    pub numbers: Vec<f64>,
    /// By audited run and cell.
    pub audits: Vec<Vec<Tally>>,
    /// The history files written for these runs.
    pub files: Vec<WrittenFile>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct WrittenFile {
    /// Its path in the result folder.
    pub name: String,
    pub size: u64,
    /// Earlier releases kept none.
    pub checksum: Option<u64>,
}

impl Block {
    /// From `rows`, which hold one run after another.
    pub fn transposed(runs: Range<usize>, rows: &[f64]) -> Self {
        let width = rows.len() / runs.len();
        let mut numbers = Vec::with_capacity(rows.len());
        for place in 0..width {
            numbers.extend(rows.chunks_exact(width).map(|row| row[place]));
        }
        Self { runs, numbers, audits: Vec::new(), files: Vec::new() }
    }

    pub fn column(&self, shape: &Shape, series: Series, t: usize) -> &[f64] {
        &self.numbers[(shape.place(series) * shape.years + t) * self.runs.len()..]
            [..self.runs.len()]
    }

    /// Draws the runs' annuity rates again. Nothing else in a run depends on them.
    pub fn redraw_annuity_rates(&mut self, shape: &Shape, market: &Market, seed: u64) {
        let first = shape.place(Series::AnnuityRate) * shape.years;
        let mut path = MarketPath::default();
        for (place, run) in self.runs.clone().enumerate() {
            market.draw(seed, run, shape.years, &mut path);
            for (t, &rate) in path.annuity_rate.iter().enumerate() {
                self.numbers[(first + t) * self.runs.len() + place] = rate;
            }
        }
    }
}

/// All runs, in order.
pub struct Experience {
    pub shape: Shape,
    pub blocks: Vec<Block>,
}

impl Experience {
    pub fn runs(&self) -> usize {
        self.blocks.last().map_or(0, |block| block.runs.end)
    }

    /// Fills `values` with one year of a series, for as many runs as it has room for.
    pub fn fill(&self, series: Series, t: usize, values: &mut [f64]) {
        let wanted = values.len();
        for block in self.blocks.iter().take_while(|block| block.runs.start < wanted) {
            let values = &mut values[block.runs.start..block.runs.end.min(wanted)];
            values.copy_from_slice(&block.column(&self.shape, series, t)[..values.len()]);
        }
    }

    pub fn column(&self, series: Series, t: usize) -> Vec<f64> {
        let mut values = vec![0.0; self.runs()];
        self.fill(series, t, &mut values);
        values
    }
}
