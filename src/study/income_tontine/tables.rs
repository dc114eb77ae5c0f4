//! The study of income tontines.

use rayon::prelude::*;

use super::equitable::{Pricer, Tontine};
use super::schedule::{PayoutSchedule, Timeline, survival};
use crate::error::Result;
use crate::projection::Engine;
use crate::stats::{Selector, Weights};
use crate::study::closed::{Closed, Cohort, Deaths, survivors};
use crate::study::kind::{Tables, Tabulate};
use crate::study::monitor::Monitor;
use crate::table::Table;

#[derive(Debug)]
pub struct IncomeStudy {
    pub closed: Closed,
    /// Compounded continuously.
    pub rate: f64,
    pub continuous: bool,
    pub schedules: Vec<(String, PayoutSchedule)>,
    pub deaths: Option<Deaths>,
}

/// One cohort in one run, at the end of each year. Counting one member apart from the others lets
/// that one be taken as alive.
struct CohortLives {
    others: Vec<f64>,
    one: Vec<f64>,
    /// The true chance of being alive.
    survival: Vec<f64>,
}

fn survival_curve(rates: &[f64]) -> Vec<f64> {
    let mut alive = 1.0;
    let year = |q: &f64| {
        alive *= 1.0 - q;
        alive
    };
    rates.iter().map(year).collect()
}

impl IncomeStudy {
    /// By run and cohort.
    fn draw(&self) -> Vec<Vec<CohortLives>> {
        let true_rates = self.closed.true_rates();
        let run = |run: usize| {
            let (rates, mut draws) = true_rates(run);
            let lives = |(cohort, rates): (&Cohort, &Vec<f64>)| CohortLives {
                others: survivors(&mut draws, cohort.members - 1, rates),
                one: survivors(&mut draws, 1, rates),
                survival: survival_curve(rates),
            };
            self.closed.cohorts.iter().zip(&rates).map(lives).collect()
        };
        (0..self.closed.frame.runs).into_par_iter().map(run).collect()
    }

    /// One member's shares in each cohort, per unit of the pool's stake.
    fn each(&self, pricer: &Pricer, tontine: &Tontine) -> Vec<f64> {
        let holdings = pricer.holdings(&tontine.shares);
        holdings
            .iter()
            .zip(&self.closed.cohorts)
            .map(|(held, cohort)| held / cohort.members as f64)
            .collect()
    }

    /// The pool's payout rate at each whole year, and a survivor's, per 100 staked.
    fn bands(
        &self,
        (name, schedule): &(String, PayoutSchedule),
        pricer: &Pricer,
        tontine: &Tontine,
        runs: &[Vec<CohortLives>],
    ) -> [Table; 2] {
        let cohorts = &self.closed.cohorts;
        let each = self.each(pricer, tontine);
        let holdings = pricer.holdings(&tontine.shares);
        let mut pool = Table::default();
        let mut own = Table::default();
        let mut selector = Selector::default();
        // Yearly payments are in arrears.
        let first_year = if self.continuous { 0 } else { 1 };
        for year in first_year..=self.closed.frame.years {
            let alive: Vec<f64> =
                cohorts.iter().map(|cohort| survival(&self.closed, cohort, year as f64)).collect();
            let rate = 100.0
                * tontine.scale
                * schedule.shape(&self.closed, year as f64, alive.iter().copied(), &holdings);
            pool.row().text("schedule", name).int("year", year).number("payout_rate", rate);
            for (i, cohort) in cohorts.iter().enumerate().filter(|&(i, _)| alive[i] > 0.0) {
                let chance = |run: &Vec<CohortLives>| {
                    year.checked_sub(1).map_or(1.0, |t| run[i].survival[t])
                };
                let if_alive = Weights::new(&runs.iter().map(chance).collect::<Vec<f64>>());
                if if_alive.is_empty() {
                    continue;
                }
                let surviving = |run: &[CohortLives]| -> f64 {
                    let count = |j: usize| match year.checked_sub(1) {
                        Some(t) => run[j].others[t] + if i == j { 1.0 } else { run[j].one[t] },
                        None => cohorts[j].members as f64,
                    };
                    (0..cohorts.len()).map(|j| each[j] * count(j)).sum()
                };
                let payouts: Vec<f64> =
                    runs.iter().map(|run| rate * tontine.shares[i] / surviving(run)).collect();
                let row =
                    own.row().text("schedule", name).text("cohort", &cohort.name).int("year", year);
                row.int("age", cohort.age as usize + year)
                    .band(if_alive.band(&payouts, &mut selector));
            }
        }
        [pool, own]
    }

    /// What a survivor of each cohort is paid under the given deaths, per 100 staked.
    fn replay(
        &self,
        name: &str,
        deaths: &Deaths,
        each: &[f64],
        tontine: &Tontine,
        timeline: &Timeline,
    ) -> Table {
        let cohorts = &self.closed.cohorts;
        let mut table = Table::default();
        let mut alive: Vec<u64> = cohorts.iter().map(|cohort| cohort.members).collect();
        let mut cumulative = vec![0.0; cohorts.len()];
        for (t, (deaths, paid)) in deaths.iter().zip(timeline.by_year(&tontine.payouts)).enumerate()
        {
            alive.iter_mut().zip(deaths).for_each(|(alive, deaths)| *alive -= deaths);
            let surviving: f64 =
                alive.iter().zip(each).map(|(&alive, each)| alive as f64 * each).sum();
            for (i, cohort) in cohorts.iter().enumerate() {
                let payout =
                    if alive[i] > 0 { 100.0 * paid * tontine.shares[i] / surviving } else { 0.0 };
                cumulative[i] += payout;
                let row = table
                    .row()
                    .text("schedule", name)
                    .text("cohort", &cohort.name)
                    .int("year", t + 1);
                row.int("survivors", alive[i])
                    .number("payout", payout)
                    .number("cumulative", cumulative[i]);
            }
        }
        table
    }
}

impl Tabulate for IncomeStudy {
    fn memory(&self) -> f64 {
        (self.closed.frame.runs * self.closed.cohorts.len()) as f64
            * (24.0 * self.closed.frame.years as f64 + 100.0)
    }

    fn tables(&self, _: Option<Engine>, monitor: &Monitor) -> Result<Tables> {
        let cohorts = &self.closed.cohorts;
        let lives: Vec<&Cohort> = cohorts
            .iter()
            .chain(self.schedules.iter().filter_map(|named| named.1.life()))
            .collect();
        let timeline = Timeline::new(&self.closed, &lives, self.rate, self.continuous);
        let pricer = Pricer::new(&self.closed, &timeline);
        let runs = self.draw();
        let mut prices = Table::default();
        let mut schedules = Table::default();
        let mut payouts = Table::default();
        let mut replay = Table::default();
        monitor.begin(self.schedules.len(), "schedules")?;
        for named in &self.schedules {
            let tontine = pricer.price(&named.1);
            let pricing = match named.1 {
                PayoutSchedule::Proportional => "annuity",
                _ if tontine.equitable => "equitable",
                _ if tontine.favoured.is_empty() => "none-found",
                _ => "none-exist",
            };
            for (i, cohort) in cohorts.iter().enumerate() {
                let annuity = timeline.present_value(
                    timeline.times.iter().map(|&t| survival(&self.closed, cohort, t)),
                );
                let row = prices
                    .row()
                    .text("schedule", &named.0)
                    .text("cohort", &cohort.name)
                    .text("prices", pricing);
                let row = row
                    .number("shares", tontine.shares[i])
                    .number("value", tontine.values[i])
                    .number("annuity", annuity);
                row.flag("favoured", tontine.favoured.contains(&i));
            }
            let [pool, own] = self.bands(named, &pricer, &tontine, &runs);
            schedules.append(pool);
            payouts.append(own);
            if let Some(deaths) = &self.deaths {
                replay.append(self.replay(
                    &named.0,
                    deaths,
                    &self.each(&pricer, &tontine),
                    &tontine,
                    &timeline,
                ));
            }
            monitor.advance(1)?;
        }
        Ok(vec![
            ("prices", prices),
            ("schedules", schedules),
            ("payouts", payouts),
            ("replay", replay),
        ])
    }
}
