//! Block bootstraps of history. Every series, and inflation, takes the same months.

use nalgebra::DMatrix;
use rand::{Rng, RngExt};

use super::{History, MarketPath, weighted};
use crate::random::{Purpose, Stream, stream, uniform};
use crate::stats::moments;

#[derive(Clone, Copy, Debug)]
pub enum Blocks {
    /// This many consecutive months, never past the end of the history.
    Fixed(usize),
    /// Politis and Romano's: geometric lengths of this mean, wrapping round at the end.
    Stationary(f64),
}

#[derive(Clone, Debug)]
pub struct Bootstrap {
    blocks: Blocks,
    series: usize,
    /// By month: each series' real growth, then 1 + inflation.
    months: Vec<f64>,
}

impl Bootstrap {
    pub fn new(history: &History, blocks: Blocks) -> Self {
        let series = history.names.len();
        let mut columns: Vec<Vec<f64>> = (0..series).map(|i| history.real_growth(i)).collect();
        columns.push(history.inflation.iter().map(|inflation| 1.0 + inflation).collect());
        let month = |m: usize| columns.iter().map(move |column| column[m]);
        Self { blocks, series, months: (0..history.months()).flat_map(month).collect() }
    }

    /// Fills the path. Returns 1: history explains none of the annuity rate.
    pub(super) fn draw(&self, draws: &mut Stream, path: &mut MarketPath) -> f64 {
        let width = self.series + 1;
        let count = self.months.len() / width;
        let mut month = 0;
        let years = path.growth.chunks_exact_mut(path.funds).zip(&mut path.inflation);
        for (t, (year, inflation)) in years.enumerate() {
            year.fill(1.0);
            *inflation = 1.0;
            for step in 12 * t..12 * (t + 1) {
                month = match self.blocks {
                    Blocks::Fixed(length) if step % length == 0 => {
                        draws.random_range(0..=(count - length) as u32) as usize
                    }
                    Blocks::Stationary(mean)
                        if step == 0 || uniform(draws.next_u32()) * mean < 1.0 =>
                    {
                        draws.random_range(0..count as u32) as usize
                    }
                    _ if month + 1 == count => 0,
                    _ => month + 1,
                };
                let row = &self.months[month * width..][..width];
                year.iter_mut().zip(&row[..self.series]).for_each(|(year, month)| *year *= month);
                *inflation *= row[self.series];
            }
        }
        path.annuity_rate.fill(0.0);
        1.0
    }

    /// A series' expected yearly log return; `None` for a fund that is not one of the series.
    pub fn mean_log(&self, series: usize, real: bool) -> Option<f64> {
        if series >= self.series {
            return None;
        }
        let logs: Vec<f64> = self
            .months
            .chunks_exact(self.series + 1)
            .map(|month| libm::log(month[series] * if real { 1.0 } else { month[self.series] }))
            .collect();
        // Fixed blocks draw the months near either end less often.
        let length = if let Blocks::Fixed(length) = self.blocks { length } else { 1 };
        let total: f64 = logs.windows(length).map(|block| block.iter().sum::<f64>()).sum();
        Some(12.0 * total / (length * (logs.len() + 1 - length)) as f64)
    }

    /// Many resampled years. They have a stream of their own, so they do not move with the seed.
    fn resampled(&self, years: usize) -> MarketPath {
        let mut path = MarketPath {
            funds: self.series,
            growth: vec![1.0; years * self.series],
            inflation: vec![1.0; years],
            annuity_rate: Vec::new(),
        };
        self.draw(&mut stream(0, 0, Purpose::Calibration), &mut path);
        path
    }

    /// Mean yearly returns, which price payouts.
    pub fn mean_returns(&self) -> Vec<f64> {
        const YEARS: usize = 400_000;
        let path = self.resampled(YEARS);
        let total = |series: usize| (0..YEARS).map(|t| path.growth(t)[series]).sum::<f64>();
        (0..self.series).map(|series| total(series) / YEARS as f64 - 1.0).collect()
    }

    /// The covariance of the series' yearly log returns, good to about 1%.
    pub(super) fn log_covariance(&self) -> DMatrix<f64> {
        const YEARS: usize = 50_000;
        let path = self.resampled(YEARS);
        let from_mean = |series: usize| {
            let logs = Vec::from_iter((0..YEARS).map(|t| libm::log(path.growth(t)[series])));
            let mean = moments(&logs).0;
            Vec::from_iter(logs.iter().map(|log| log - mean))
        };
        let deviations: Vec<Vec<f64>> = (0..self.series).map(from_mean).collect();
        DMatrix::from_fn(self.series, self.series, |i, j| {
            weighted(&deviations[i], &deviations[j]) / (YEARS - 1) as f64
        })
    }
}
