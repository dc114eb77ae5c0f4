//! The natural tontine fund: one cohort, paid a dividend that would use the fund up by its last year.

use itertools::izip;
use rayon::prelude::*;

use crate::contract::annuity_due;
use crate::market::{Market, MarketPath};
use crate::sampling::RunSeed;
use crate::stats::Weights;
use crate::study::closed::{Closed, survivors};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CutWhen {
    Always,
    FirstYears(usize),
    /// When the year just ended lost money in nominal terms.
    LosingYears,
}

#[derive(Clone, Copy, Debug)]
pub struct FundDesign {
    pub stocks: f64,
    /// Bounds on the dividend, as multiples of the first year's after the cut.
    pub floor: f64,
    pub cap: f64,
    /// Taken off the dividend rate.
    pub cut: f64,
    pub cut_when: CutWhen,
}

/// One year of every run. All designs meet the same ones.
#[derive(Clone, Default)]
pub struct FundYear {
    /// Nominal growth.
    pub stocks: Vec<f64>,
    pub bonds: Vec<f64>,
    /// 1 + inflation, or 1 where amounts are nominal.
    pub deflator: Vec<f64>,
    pub survivors: Vec<f64>,
    /// Each run counts by its survivors, in any figure about a survivor.
    pub if_alive: Weights,
}

/// One run's part of a [`FundYear`].
struct FundDraw {
    stocks: f64,
    bonds: f64,
    deflator: f64,
    survivors: f64,
}

pub struct FundFutures {
    pub years: Vec<FundYear>,
    /// By run and year: every year's `if_alive`, with each year counting the same.
    pub if_alive: Weights,
    members: f64,
    stake: f64,
    pricing_rates: Vec<f64>,
}

/// A year's money in every run. Payments fall at its end, in that day's money.
pub struct Accounts {
    pub opening: Vec<f64>,
    /// Declared for each survivor.
    pub dividend: Vec<f64>,
    /// To all survivors; less than declared if the fund runs out.
    pub paid: Vec<f64>,
    pub closing: Vec<f64>,
}

impl FundYear {
    pub fn growth(&self, stocks: f64) -> impl Iterator<Item = f64> {
        self.stocks
            .iter()
            .zip(&self.bonds)
            .map(move |(stock, bond)| stocks * stock + (1.0 - stocks) * bond)
    }
}

impl FundFutures {
    pub fn draw(closed: &Closed, market: &Market, [stock, bond]: [usize; 2], real: bool) -> Self {
        let frame = closed.frame;
        let cohort = &closed.cohorts[0];
        let true_rates = closed.true_rates();
        let run = |run: usize| -> Vec<FundDraw> {
            let mut path = MarketPath::default();
            market.draw(RunSeed::independent(frame.seed, run), frame.years, &mut path);
            let (rates, mut draws) = true_rates(run);
            let year = |(t, alive): (usize, f64)| {
                let growth = path.growth(t);
                let inflation = path.inflation[t];
                FundDraw {
                    stocks: growth[stock] * inflation,
                    bonds: growth[bond] * inflation,
                    deflator: if real { inflation } else { 1.0 },
                    survivors: alive,
                }
            };
            survivors(&mut draws, cohort.members, &rates[0])
                .into_iter()
                .enumerate()
                .map(year)
                .collect()
        };
        let runs: Vec<Vec<FundDraw>> = (0..frame.runs).into_par_iter().map(run).collect();
        let year = |t: usize| {
            let by_run = |amount: fn(&FundDraw) -> f64| -> Vec<f64> {
                runs.iter().map(|run| amount(&run[t])).collect()
            };
            let survivors = by_run(|draw| draw.survivors);
            FundYear {
                stocks: by_run(|draw| draw.stocks),
                bonds: by_run(|draw| draw.bonds),
                deflator: by_run(|draw| draw.deflator),
                if_alive: Weights::new(&survivors),
                survivors,
            }
        };
        let years: Vec<FundYear> = (0..frame.years).into_par_iter().map(year).collect();
        let of_run = |run: usize| years.iter().map(move |year| year.if_alive.shares()[run]);
        let shares = Vec::from_iter((0..frame.runs).flat_map(of_run));
        Self {
            if_alive: Weights::by_branch(&shares, frame.years),
            years,
            members: cohort.members as f64,
            stake: cohort.stake,
            pricing_rates: closed.pricing_rates(cohort),
        }
    }

    pub fn runs(&self) -> usize {
        self.years[0].stocks.len()
    }

    /// Each year's dividend rate: one over the temporary annuity, in arrears, for the years left.
    pub fn dividend_rates(&self, pricing_rate: f64) -> Vec<f64> {
        // An annuity in arrears is one in advance for a year more, less its first payment.
        let rates = [&self.pricing_rates[..], &[1.0]].concat();
        let in_arrears = |t: usize| annuity_due(&rates[t..], libm::expm1(pricing_rate)) - 1.0;
        (0..self.pricing_rates.len()).map(|t| 1.0 / in_arrears(t)).collect()
    }

    /// The dividend that the floor and the cap are multiples of.
    pub fn base_dividend(&self, design: &FundDesign, pricing_rate: f64) -> f64 {
        (self.dividend_rates(pricing_rate)[0] - design.cut).max(0.0) * self.stake
    }

    /// Runs the fund, and hands `take` each year's accounts.
    pub fn project(
        &self,
        design: &FundDesign,
        pricing_rate: f64,
        mut take: impl FnMut(usize, &Accounts),
    ) {
        let runs = self.runs();
        let base = self.base_dividend(design, pricing_rate);
        let floor = design.floor * base;
        let cap = if design.cap.is_finite() { design.cap * base } else { f64::INFINITY };
        let zeros = || vec![0.0; runs];
        let mut accounts = Accounts {
            opening: zeros(),
            dividend: zeros(),
            paid: zeros(),
            closing: vec![self.members * self.stake; runs],
        };
        let founders = vec![self.members; runs];
        for (t, (year, rate)) in
            self.years.iter().zip(self.dividend_rates(pricing_rate)).enumerate()
        {
            std::mem::swap(&mut accounts.opening, &mut accounts.closing);
            let members =
                t.checked_sub(1).map_or(&founders, |before| &self.years[before].survivors);
            // The cut applies whenever the year's growth is below this.
            let cut_below = match design.cut_when {
                CutWhen::FirstYears(years) if t >= years => 0.0,
                CutWhen::LosingYears => 1.0,
                _ => f64::INFINITY,
            };
            let Accounts { opening, dividend, paid, closing } = &mut accounts;
            let growth = year.growth(design.stocks);
            for (&opening, &members, growth, survivors, deflator, dividend, paid, closing) in izip!(
                &*opening,
                members,
                growth,
                &year.survivors,
                &year.deflator,
                dividend,
                paid,
                closing
            ) {
                let rate = if growth < cut_below { rate - design.cut } else { rate };
                *dividend = if members > 0.0 {
                    (rate * opening / members).max(floor).min(cap)
                } else {
                    0.0
                };
                *paid = (*dividend * survivors).min(opening * growth);
                *closing = (opening * growth - *paid) / deflator;
            }
            take(t, &accounts);
        }
    }

    /// What one member would be left with in each run, investing alone and taking `withdrawal` at
    /// the end of every year whether alive or not.
    pub fn alone(&self, stocks: f64, withdrawal: f64) -> Vec<f64> {
        let mut wealth = vec![self.stake; self.runs()];
        for year in &self.years {
            for (wealth, growth, deflator) in
                izip!(wealth.iter_mut(), year.growth(stocks), &year.deflator)
            {
                *wealth = (*wealth * growth - withdrawal).max(0.0) / deflator;
            }
        }
        wealth
    }
}
