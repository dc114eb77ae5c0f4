//! The study of a natural tontine fund.

use rayon::prelude::*;

use super::{Progress, Tables, Tabulate};
use crate::cohort::Closed;
use crate::cohort::natural::{Accounts, Design, Futures};
use crate::error::Result;
use crate::market::Market;
use crate::output::{Row, Table};
use crate::stats::{Band, Estimate, Selector, line, moments, percentiles};

#[derive(Debug)]
pub struct NaturalStudy {
    pub closed: Closed,
    pub market: Market,
    pub portfolio: [usize; 2],
    pub real: bool,
    /// `None` prices each mix at its own mean log return.
    pub pricing_rate: Option<f64>,
    pub design: Design,
    pub frontier: Vec<Design>,
    /// What the retiree who invests alone takes; by default the fund's first dividend.
    pub withdrawal_alone: Option<f64>,
    /// How many of the first runs have their accounts written out.
    pub accounted: usize,
}

/// How one design fared.
struct Outcome {
    design: Design,
    pricing_rate: f64,
    first_dividend: Estimate,
    mean_dividend: Estimate,
    median_dividend: f64,
    /// Empty a year before the end, and empty at the end.
    ruin: [Estimate; 2],
    median_leftover: f64,
    alone: (f64, Estimate, f64),
}

fn share_empty(amounts: &[f64]) -> Estimate {
    Estimate::share(amounts.iter().filter(|&&amount| amount <= 0.0).count(), amounts.len())
}

impl Outcome {
    fn write<'a>(&self, row: Row<'a>) -> Row<'a> {
        let Design { stocks, cut, floor, cap, .. } = self.design;
        row.number("stocks", stocks)
            .number("cut", cut)
            .number("floor", floor)
            .number("cap", if cap.is_finite() { cap } else { f64::NAN })
            .number("pricing_rate", self.pricing_rate)
            .estimate("first_dividend", self.first_dividend)
            .estimate("mean_dividend", self.mean_dividend)
            .number("median_dividend", self.median_dividend)
            .estimate("ruin", self.ruin[0])
            .estimate("ruin_with_last_payment", self.ruin[1])
            .number("median_leftover", self.median_leftover)
            .number("alone_withdrawal", self.alone.0)
            .estimate("alone_ruin", self.alone.1)
            .number("alone_median_wealth", self.alone.2)
    }
}

impl NaturalStudy {
    fn outcome(
        &self,
        futures: &Futures,
        design: Design,
        pricing_rate: f64,
        mut each_year: impl FnMut(usize, &Accounts),
    ) -> Outcome {
        let (runs, years) = (futures.runs(), futures.years.len());
        let (mut dividends, mut means) = (Vec::with_capacity(runs * years), vec![0.0; runs]);
        let (mut ruin, mut leftover) = ([Estimate::UNKNOWN; 2], f64::NAN);
        futures.play(&design, pricing_rate, |t, accounts| {
            dividends.extend(&accounts.dividend);
            means
                .iter_mut()
                .zip(&accounts.dividend)
                .for_each(|(mean, dividend)| *mean += dividend / years as f64);
            if t + 1 == years {
                ruin = [share_empty(&accounts.opening), share_empty(&accounts.closing)];
                leftover = percentiles(&accounts.closing, [0.5])[0]
                    / self.closed.cohorts[0].members as f64;
            }
            each_year(t, accounts);
        });
        let first_dividend = Estimate::of(&dividends[..runs]);
        let withdrawal = self.withdrawal_alone.unwrap_or(first_dividend.mean);
        let wealth = futures.alone(design.stocks, withdrawal);
        Outcome {
            design,
            pricing_rate,
            first_dividend,
            mean_dividend: Estimate::of(&means),
            median_dividend: percentiles(&dividends, [0.5])[0],
            ruin,
            median_leftover: leftover,
            alone: (withdrawal, share_empty(&wealth), percentiles(&wealth, [0.5])[0]),
        }
    }

    fn pricing_rate(&self, futures: &Futures, stocks: f64) -> f64 {
        self.pricing_rate.unwrap_or_else(|| futures.mean_log_return(stocks))
    }

    fn chosen_design(&self, futures: &Futures) -> Tables {
        let (cohort, pricing_rate) =
            (&self.closed.cohorts[0], self.pricing_rate(futures, self.design.stocks));
        let rates = futures.dividend_rates(pricing_rate);
        let (mut yearly, mut selector) = (Table::default(), Selector::default());
        let mut rows: Vec<Vec<[f64; 8]>> = vec![Vec::new(); self.accounted];
        let outcome = self.outcome(futures, self.design, pricing_rate, |t, accounts| {
            let year = &futures.years[t];
            let received: Vec<f64> = accounts
                .paid
                .iter()
                .zip(&year.survivors)
                .filter(|pair| *pair.1 > 0.0)
                .map(|(paid, alive)| paid / alive)
                .collect();
            for (measure, values) in [
                ("dividend", &accounts.dividend),
                ("received", &received),
                ("fund", &accounts.closing),
                ("survivors", &year.survivors),
            ] {
                let row = yearly
                    .row()
                    .text("measure", measure)
                    .int("year", t + 1)
                    .int("age", cohort.age as usize + t + 1);
                row.band(Band::of(values, &mut selector)).number("dividend_rate", rates[t]);
            }
            for (run, (rows, growth)) in
                rows.iter_mut().zip(year.growth(self.design.stocks)).enumerate()
            {
                let (opening, dividend, paid, closing) = (
                    accounts.opening[run],
                    accounts.dividend[run],
                    accounts.paid[run],
                    accounts.closing[run],
                );
                let (survivors, eroded) =
                    (year.survivors[run], closing * (year.deflator[run] - 1.0));
                rows.push([
                    survivors,
                    opening,
                    opening * (growth - 1.0),
                    dividend,
                    paid,
                    dividend * survivors - paid,
                    eroded,
                    closing,
                ]);
            }
        });
        let mut ledger = Table::default();
        for (run, t, amounts) in rows
            .iter()
            .enumerate()
            .flat_map(|(run, rows)| rows.iter().enumerate().map(move |(t, row)| (run, t, row)))
        {
            let names = [
                "opening",
                "investment_return",
                "dividend",
                "paid",
                "shortfall",
                "inflation",
                "closing",
            ];
            let row = ledger
                .row()
                .int("run", run + 1)
                .int("year", t + 1)
                .int("survivors", amounts[0] as i64);
            names
                .into_iter()
                .zip(&amounts[1..])
                .fold(row, |row, (name, &amount)| row.number(name, amount));
        }
        let (medians, mut summary) = (yearly.filter("measure", "dividend"), Table::default());
        outcome
            .write(summary.row())
            .number("median_slope", line(&medians.numbers("year"), &medians.numbers("p50")).1);
        vec![("outcome", summary), ("dividends", yearly), ("accounts", ledger)]
    }

    fn frontier(&self, futures: &Futures, progress: &Progress) -> Table {
        progress.begin(self.frontier.len(), "designs");
        let of_one_mix = |designs: &[Design]| -> Vec<Outcome> {
            let pricing_rate = self.pricing_rate(futures, designs[0].stocks);
            let outcomes = designs
                .par_iter()
                .map(|&design| self.outcome(futures, design, pricing_rate, |_, _| ()));
            outcomes.inspect(|_| progress.advance(1)).collect()
        };
        let outcomes: Vec<Outcome> = self
            .frontier
            .par_chunk_by(|a, b| a.stocks == b.stocks)
            .flat_map_iter(of_one_mix)
            .collect();
        let mut table = Table::default();
        for outcome in &outcomes {
            // No other design pays as much with less ruin, or more with as little.
            let efficient = |kind: usize| {
                let point =
                    |outcome: &Outcome| (outcome.first_dividend.mean, outcome.ruin[kind].mean);
                let own = point(outcome);
                !outcomes
                    .iter()
                    .map(point)
                    .any(|other| other != own && other.0 >= own.0 && other.1 <= own.1)
            };
            outcome
                .write(table.row())
                .flag("efficient", efficient(0))
                .flag("efficient_with_last_payment", efficient(1));
        }
        table
    }
}

/// The moments of the yearly returns that were drawn.
fn returns(futures: &Futures) -> Table {
    let series = |stocks: f64| -> Vec<f64> {
        futures
            .years
            .iter()
            .flat_map(|year| {
                year.growth(stocks)
                    .zip(&year.deflator)
                    .map(|(growth, deflator)| growth / deflator - 1.0)
            })
            .collect()
    };
    let (both, mut table) = ([series(1.0), series(0.0)], Table::default());
    let [stocks, bonds] = both.each_ref().map(|returns| moments(returns));
    let correlation = line(&both[0], &both[1]).1 * (stocks.1 / bonds.1).sqrt();
    for ((name, returns), (mean, variance)) in
        ["stocks", "bonds"].into_iter().zip(&both).zip([stocks, bonds])
    {
        let (mut cubes, mut fourths, sd) = (0.0, 0.0, variance.sqrt());
        for z in returns.iter().map(|value| (value - mean) / sd) {
            cubes += z * z * z;
            fourths += z * z * z * z;
        }
        let count = returns.len() as f64;
        let row = table
            .row()
            .text("series", name)
            .number("mean", mean)
            .number("sd", sd)
            .number("skewness", cubes / count);
        row.number("excess_kurtosis", fourths / count - 3.0).number("correlation", correlation);
    }
    table
}

impl Tabulate for NaturalStudy {
    fn memory(&self) -> f64 {
        let (frame, threads) = (self.closed.frame, rayon::current_num_threads() as f64);
        frame.years as f64
            * (frame.runs as f64 * (80.0 + 20.0 * threads) + 250.0 * self.accounted as f64)
    }

    fn tables(&self, progress: &Progress) -> Result<Tables> {
        let futures = Futures::draw(&self.closed, &self.market, self.portfolio, self.real);
        let (mut tables, moments) =
            rayon::join(|| self.chosen_design(&futures), || returns(&futures));
        tables.extend([("market", moments), ("frontier", self.frontier(&futures, progress))]);
        Ok(tables)
    }
}
