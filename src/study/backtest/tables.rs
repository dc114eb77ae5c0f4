//! The historical backtest of fixed real withdrawals.

use rayon::prelude::*;

use super::sequence::{BacktestYear, Sequence};
use super::window::{BacktestPension, Costs, windows};
use crate::error::Result;
use crate::market::History;
use crate::projection::Engine;
use crate::stats::{Band, moments, percentiles};
use crate::study::kind::{Tables, Tabulate};
use crate::study::monitor::Monitor;
use crate::table::Table;

const WORST_LISTED: usize = 10;

#[derive(Debug)]
pub struct Backtest {
    pub history: History,
    pub portfolio: [usize; 2],
    pub rates: Vec<f64>,
    pub stocks: Vec<f64>,
    pub horizons: Vec<usize>,
    /// Shares of the starting wealth, in real terms, that must be left for a window to succeed.
    pub keeps: Vec<f64>,
    pub confidence: f64,
    pub costs: Costs,
    pub pension: BacktestPension,
}

#[derive(Debug)]
pub struct BacktestStudy {
    pub backtest: Option<Backtest>,
    pub sequences: Vec<Sequence>,
}

/// Rows of the backtest's tables.
#[derive(Default)]
struct BacktestRows {
    success: Table,
    safe_rates: Table,
    worst: Table,
    windows: Table,
}

impl Backtest {
    /// For one mix and horizon.
    fn cell(&self, stocks: f64, years: usize) -> BacktestRows {
        let windows =
            windows(&self.history, self.portfolio, stocks, years, self.costs, self.pension);
        let mut rows = BacktestRows::default();
        let start = |window: usize| self.history.first_month.plus(window);
        for &rate in &self.rates {
            let left: Vec<f64> =
                windows.iter().map(|window| window.final_wealth(rate).max(0.0)).collect();
            let (mean, percentiles) = (moments(&left).0, percentiles(&left, Band::LEVELS));
            for &keep in &self.keeps {
                let failures = left.iter().filter(|&&left| left <= keep).count();
                let row = rows
                    .success
                    .row()
                    .number("stocks", stocks)
                    .int("horizon", years)
                    .number("keep", keep)
                    .number("rate", rate);
                let row = row
                    .int("windows", left.len())
                    .int("failures", failures)
                    .number("success", 1.0 - failures as f64 / left.len() as f64);
                // Windows overlap, so the usual standard error would mislead.
                Band::COLUMNS
                    .into_iter()
                    .zip(percentiles)
                    .fold(row.number("mean", mean), |row, (name, value)| row.number(name, value));
            }
        }
        for &keep in &self.keeps {
            let mut ranked: Vec<(f64, usize)> =
                windows.iter().map(|window| window.safe_rate(keep)).zip(0..).collect();
            ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
            let allowed_to_fail = (((1.0 - self.confidence) * ranked.len() as f64 + 1e-9) as usize)
                .min(ranked.len() - 1);
            let row = rows
                .safe_rates
                .row()
                .number("stocks", stocks)
                .int("horizon", years)
                .number("keep", keep);
            row.number("confidence", self.confidence)
                .number("safe_rate", ranked[allowed_to_fail].0)
                .number("lowest_rate", ranked[0].0);
            for (rank, &(rate, window)) in (1..=WORST_LISTED).zip(&ranked) {
                let row = rows
                    .worst
                    .row()
                    .number("stocks", stocks)
                    .int("horizon", years)
                    .number("keep", keep);
                row.int("rank", rank).text("start", start(window)).number("safe_rate", rate);
            }
        }
        for (place, window) in windows.iter().enumerate() {
            rows.windows
                .row()
                .number("stocks", stocks)
                .int("horizon", years)
                .text("start", start(place))
                .number("safe_rate", window.safe_rate(0.0));
        }
        rows
    }
}

impl Tabulate for BacktestStudy {
    fn memory(&self) -> f64 {
        let rows = |b: &Backtest| {
            (b.stocks.len() * b.horizons.len()) as f64
                * (b.history.months() + (b.rates.len() + WORST_LISTED) * b.keeps.len()) as f64
        };
        300.0 * self.backtest.as_ref().map_or(0.0, rows)
    }

    /// Nearly all of its memory is its rows.
    fn disk(&self) -> f64 {
        self.memory() / 6.0
    }

    fn tables(&self, _: Option<Engine>, monitor: &Monitor) -> Result<Tables> {
        monitor.check()?;
        let mut all = BacktestRows::default();
        if let Some(backtest) = &self.backtest {
            let cases = Vec::from_iter(itertools::iproduct!(&backtest.stocks, &backtest.horizons));
            let cells = cases.par_iter().map(|&(&stocks, &years)| backtest.cell(stocks, years));
            for cell in cells.collect::<Vec<_>>() {
                all.success.append(cell.success);
                all.safe_rates.append(cell.safe_rates);
                all.worst.append(cell.worst);
                all.windows.append(cell.windows);
            }
        }
        let mut paths = Table::default();
        for sequence in &self.sequences {
            for (year, BacktestYear { opening, withdrawal, closing }) in (1..).zip(sequence.years())
            {
                let row = paths.row().text("path", &sequence.name).int("year", year);
                row.number("opening", opening)
                    .number("withdrawal", withdrawal)
                    .number("closing", closing);
            }
        }
        Ok(vec![
            ("success", all.success),
            ("safe_rates", all.safe_rates),
            ("worst", all.worst),
            ("windows", all.windows),
            ("paths", paths),
        ])
    }
}
