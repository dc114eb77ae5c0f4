//! The study of a natural tontine fund.

use itertools::izip;
use rayon::prelude::*;

use super::model::{Accounts, FundDesign, FundFutures};
use crate::error::Result;
use crate::market::{LongRun, Market};
use crate::projection::Engine;
use crate::stats::{Band, Estimate, Sampled, Selector, line, moments, percentiles_of_runs};
use crate::study::closed::Closed;
use crate::study::kind::{Tables, Tabulate};
use crate::study::monitor::Monitor;
use crate::table::{Row, Table};

#[derive(Debug)]
pub struct NaturalStudy {
    pub closed: Closed,
    pub market: Market,
    pub portfolio: [usize; 2],
    pub real: bool,
    /// `None` prices each mix at its own mean log return.
    pub pricing_rate: Option<f64>,
    pub design: FundDesign,
    pub frontier: Vec<FundDesign>,
    /// What the retiree who invests alone takes; by default the fund's first dividend.
    pub withdrawal_alone: Option<f64>,
    /// How many of the first runs have their accounts written out.
    pub accounted: usize,
}

type Pricing = dyn Fn(f64) -> f64 + Sync;

/// How one design fared.
struct FundOutcome {
    runs: usize,
    design: FundDesign,
    pricing_rate: f64,
    first_dividend: Estimate,
    mean_dividend: Estimate,
    median_dividend: Estimate,
    /// Empty a year before the end.
    ruin: Sampled,
    /// Empty at the end.
    ruin_with_last_payment: Sampled,
    median_leftover: Estimate,
    alone: Alone,
}

/// How one member fares who invests alone.
struct Alone {
    withdrawal: f64,
    ruin: Estimate,
    median_wealth: Estimate,
}

fn empty(amounts: &[f64]) -> Sampled {
    Sampled::share_of(amounts.iter().map(|&amount| amount <= 0.0))
}

impl FundOutcome {
    /// Whether it pays more with no more ruin of this kind, or as much with clearly less.
    fn beats(&self, other: &Self, ruin: fn(&Self) -> &Sampled) -> bool {
        let own = ruin(self);
        let others = ruin(other);
        if self.first_dividend.mean == other.first_dividend.mean {
            others.minus(own).is_clear(self.runs as f64)
        } else {
            self.first_dividend.mean > other.first_dividend.mean && own.mean <= others.mean
        }
    }

    fn write<'a>(&self, row: Row<'a>) -> Row<'a> {
        let FundDesign { stocks, cut, floor, cap, .. } = self.design;
        row.number("stocks", stocks)
            .number("cut", cut)
            .number("floor", floor)
            .number("cap", if cap.is_finite() { cap } else { f64::NAN })
            .number("pricing_rate", self.pricing_rate)
            .estimate("first_dividend", self.first_dividend)
            .estimate("mean_dividend", self.mean_dividend)
            .estimate("median_dividend", self.median_dividend)
            .estimate("ruin", self.ruin.estimate())
            .estimate("ruin_with_last_payment", self.ruin_with_last_payment.estimate())
            .estimate("median_leftover", self.median_leftover)
            .number("alone_withdrawal", self.alone.withdrawal)
            .estimate("alone_ruin", self.alone.ruin)
            .estimate("alone_median_wealth", self.alone.median_wealth)
    }
}

impl NaturalStudy {
    fn outcome(
        &self,
        futures: &FundFutures,
        design: FundDesign,
        pricing_rate: f64,
        mut each_year: impl FnMut(usize, &Accounts),
    ) -> FundOutcome {
        let runs = futures.runs();
        let years = futures.years.len();
        // The dividends by run and year, and a survivor's mean in each year that has any.
        let (mut dividends, mut means) = (vec![0.0; runs * years], Vec::new());
        let mut ruin = Sampled::UNKNOWN;
        let mut ruin_with_last_payment = Sampled::UNKNOWN;
        let mut leftover = Estimate::UNKNOWN;
        futures.project(&design, pricing_rate, |t, accounts| {
            let of_year = dividends[t..].iter_mut().step_by(years);
            of_year.zip(&accounts.dividend).for_each(|(kept, &dividend)| *kept = dividend);
            let if_alive = &futures.years[t].if_alive;
            means.extend((!if_alive.is_empty()).then(|| if_alive.mean(&accounts.dividend)));
            if t + 1 == years {
                ruin = empty(&accounts.opening);
                ruin_with_last_payment = empty(&accounts.closing);
                let [median] = percentiles_of_runs(&accounts.closing, [0.5]);
                leftover = median.times(1.0 / self.closed.cohorts[0].members as f64);
            }
            each_year(t, accounts);
        });
        let first_dividend =
            Estimate::of(&Vec::from_iter(dividends.iter().step_by(years).copied()));
        let per_year = 1.0 / means.len() as f64;
        let total = means.into_iter().reduce(|sum, mean| sum.plus(1.0, &mean));
        let withdrawal = self.withdrawal_alone.unwrap_or(first_dividend.mean);
        let wealth = futures.alone(design.stocks, withdrawal);
        FundOutcome {
            runs,
            design,
            pricing_rate,
            first_dividend,
            mean_dividend: total
                .map_or(Estimate::UNKNOWN, |total| total.times(per_year).estimate()),
            median_dividend: futures.if_alive.percentiles(
                &dividends,
                [0.5],
                &mut Selector::default(),
            )[0],
            ruin,
            ruin_with_last_payment,
            median_leftover: leftover,
            alone: Alone {
                withdrawal,
                ruin: empty(&wealth).estimate(),
                median_wealth: percentiles_of_runs(&wealth, [0.5])[0],
            },
        }
    }

    /// A function from the share in stocks to the rate that sets the dividend.
    fn pricing(&self) -> Box<Pricing> {
        match self.pricing_rate {
            Some(rate) => Box::new(move |_| rate),
            None => {
                let long_run = LongRun::new(&self.market, self.portfolio, self.real);
                Box::new(move |stocks| long_run.mean_log_return(stocks))
            }
        }
    }

    fn chosen_design(&self, futures: &FundFutures, pricing_rate: f64) -> Tables {
        let cohort = &self.closed.cohorts[0];
        let rates = futures.dividend_rates(pricing_rate);
        let mut yearly = Table::default();
        let mut selector = Selector::default();
        let mut by_run = vec![Table::default(); self.accounted];
        let outcome = self.outcome(futures, self.design, pricing_rate, |t, accounts| {
            let year = &futures.years[t];
            let received: Vec<f64> = accounts
                .paid
                .iter()
                .zip(&year.survivors)
                .map(|(paid, alive)| paid / alive.max(1.0))
                .collect();
            for (measure, band) in [
                ("dividend", year.if_alive.band(&accounts.dividend, &mut selector)),
                ("received", year.if_alive.band(&received, &mut selector)),
                ("fund", Band::of(&accounts.closing, &mut selector)),
                ("survivors", Band::of(&year.survivors, &mut selector)),
            ] {
                let row = yearly
                    .row()
                    .text("measure", measure)
                    .int("year", t + 1)
                    .int("age", cohort.age as usize + t + 1);
                row.band(band).number("dividend_rate", rates[t]);
            }
            for (run, table, growth) in izip!(0.., &mut by_run, year.growth(self.design.stocks)) {
                table
                    .row()
                    .int("run", run + 1)
                    .int("year", t + 1)
                    .int("survivors", year.survivors[run] as i64)
                    .number("opening", accounts.opening[run])
                    .number("investment_return", accounts.opening[run] * (growth - 1.0))
                    .number("dividend", accounts.dividend[run])
                    .number("paid", accounts.paid[run])
                    .number(
                        "shortfall",
                        accounts.dividend[run] * year.survivors[run] - accounts.paid[run],
                    )
                    .number("inflation", accounts.closing[run] * (year.deflator[run] - 1.0))
                    .number("closing", accounts.closing[run]);
            }
        });
        let dividends = yearly.filter("measure", "dividend");
        let mut medians = dividends.numbers("p50");
        // The last years have none if nobody is left in any run.
        medians.retain(|median| !median.is_nan());
        let slope = line(&dividends.numbers("year")[..medians.len()], &medians).1;
        let mut summary = Table::default();
        outcome.write(summary.row()).number("median_slope", slope);
        vec![("outcome", summary), ("dividends", yearly), ("accounts", Table::stacked(by_run))]
    }

    fn frontier(
        &self,
        futures: &FundFutures,
        pricing: &Pricing,
        monitor: &Monitor,
    ) -> Result<Table> {
        let of_one_mix = |designs: &[FundDesign]| -> Result<Vec<FundOutcome>> {
            let pricing_rate = pricing(designs[0].stocks);
            let outcome = |&design: &FundDesign| {
                let outcome = self.outcome(futures, design, pricing_rate, |_, _| ());
                monitor.advance(1).map(|()| outcome)
            };
            designs.par_iter().map(outcome).collect::<Result<Vec<_>>>()
        };
        let by_mix = Vec::from_iter(self.frontier.chunk_by(|a, b| a.stocks == b.stocks));
        let by_mix: Vec<_> = by_mix.into_par_iter().map(of_one_mix).collect::<Result<_>>()?;
        let outcomes: Vec<FundOutcome> = by_mix.into_iter().flatten().collect();
        let mut table = Table::default();
        for outcome in &outcomes {
            let efficient = |ruin: fn(&FundOutcome) -> &Sampled| {
                !outcomes.iter().any(|other| other.beats(outcome, ruin))
            };
            outcome.write(table.row()).flag("efficient", efficient(|outcome| &outcome.ruin)).flag(
                "efficient_with_last_payment",
                efficient(|outcome| &outcome.ruin_with_last_payment),
            );
        }
        Ok(table)
    }
}

/// The moments of the yearly returns that were drawn.
fn returns(futures: &FundFutures) -> Table {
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
    let both = [series(1.0), series(0.0)];
    let mut table = Table::default();
    let [stocks, bonds] = both.each_ref().map(|returns| moments(returns));
    let correlation = line(&both[0], &both[1]).1 * (stocks.1 / bonds.1).sqrt();
    for (name, returns, (mean, variance)) in izip!(["stocks", "bonds"], &both, [stocks, bonds]) {
        let mut cubes = 0.0;
        let mut fourths = 0.0;
        let sd = variance.sqrt();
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
        let frame = self.closed.frame;
        let threads = rayon::current_num_threads() as f64;
        frame.years as f64
            * (frame.runs as f64 * (120.0 + 20.0 * threads) + 250.0 * self.accounted as f64)
            + (self.frontier.len() * frame.runs) as f64 / 4.0
    }

    fn disk(&self) -> f64 {
        60.0 * (self.closed.frame.years * self.accounted) as f64
    }

    fn tables(&self, _: Option<Engine>, monitor: &Monitor) -> Result<Tables> {
        // The chosen design, and then the frontier's.
        monitor.begin(1 + self.frontier.len(), "designs")?;
        let futures = FundFutures::draw(&self.closed, &self.market, self.portfolio, self.real);
        let pricing = self.pricing();
        let (mut tables, moments) = rayon::join(
            || self.chosen_design(&futures, pricing(self.design.stocks)),
            || returns(&futures),
        );
        monitor.advance(1)?;
        tables.extend([
            ("market", moments),
            ("frontier", self.frontier(&futures, &pricing, monitor)?),
        ]);
        Ok(tables)
    }
}
