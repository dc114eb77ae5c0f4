//! The study of optimal withdrawals.

use rayon::prelude::*;

use super::policy::Policy;
use super::problem::{Problem, TwoAssets};
use super::scores;
use super::search::frontier;
use super::solver::Resolution;
use super::trial::{GroupGain, TrialWorld, WithdrawalRule};
use crate::error::Result;
use crate::market::Market;
use crate::measures::retiree::group_gains;
use crate::population::Design;
use crate::projection::Engine;
use crate::stats::{Band, Selector};
use crate::study::kind::{Tables, Tabulate};
use crate::study::monitor::Monitor;
use crate::study::pool::PoolStudy;
use crate::table::Table;

/// Percentile paths come from this many of the first runs.
const PATH_RUNS: usize = 10_000;

#[derive(Debug)]
pub enum Policies {
    /// Each κ, with its W* if that is given.
    Solve(TwoAssets, Resolution, Vec<(f64, Option<f64>)>),
    Stored(Vec<Policy>),
}

#[derive(Debug)]
pub enum Gains {
    Normal(f64),
    /// As the pool's first retiree meets them.
    Pool(Box<PoolStudy>),
}

/// A world to test in.
#[derive(Debug)]
pub struct TestMarket {
    pub name: String,
    pub market: Market,
    pub portfolio: [usize; 2],
    pub gains: Gains,
}

#[derive(Debug)]
pub struct ConstantMix {
    pub withdrawal: f64,
    pub stocks: f64,
    pub tontine: bool,
}

#[derive(Debug)]
pub struct ControlStudy {
    pub problem: Problem,
    pub policies: Policies,
    pub constant: Vec<ConstantMix>,
    pub tests: Vec<TestMarket>,
    pub runs: usize,
    pub seed: u64,
}

impl ControlStudy {
    fn pools(&self) -> impl Iterator<Item = &PoolStudy> {
        self.tests.iter().filter_map(|test| match &test.gains {
            Gains::Pool(pool) => Some(&**pool),
            Gains::Normal(_) => None,
        })
    }

    fn world<'a>(
        &self,
        test: &'a TestMarket,
        engine: Option<Engine>,
        monitor: &Monitor,
    ) -> Result<TrialWorld<'a>> {
        let group_gain = match &test.gains {
            Gains::Normal(sd) => GroupGain::Normal(*sd),
            Gains::Pool(pool) => {
                let experience = pool.experience(&pool.lives, 0, engine, monitor)?;
                let retiree = &pool.valuation.retirees[0];
                GroupGain::Simulated(group_gains(
                    &pool.valuation,
                    retiree,
                    &experience,
                    self.problem.years(),
                ))
            }
        };
        Ok(TrialWorld {
            market: &test.market,
            portfolio: test.portfolio,
            group_gain,
            seed: self.seed,
        })
    }

    fn paths(&self, name: &str, world: &TrialWorld, policies: &[Policy]) -> Table {
        let years = self.problem.years();
        let futures = world.draw(self.problem.years(), 0..self.runs.min(PATH_RUNS));
        let of_one = |point: usize| {
            let policy = &policies[point];
            let mut table = Table::default();
            let mut selector = Selector::default();
            let mut write = |measure: &str, t: usize, values: &[f64]| {
                let row = table
                    .row()
                    .text("test", name)
                    .int("point", point + 1)
                    .number("kappa", policy.kappa);
                row.text("measure", measure).int("year", t).band(Band::of(values, &mut selector));
            };
            let endings =
                futures.follow(&self.problem, &WithdrawalRule::Optimal(policy), |t, choices| {
                    write("wealth", t, choices.wealth);
                    write("withdrawal", t, choices.withdrawals);
                    write("stock_share", t, choices.stock_shares);
                });
            write("wealth", years, &endings.final_wealth);
            table
        };
        Table::stacked((0..policies.len()).into_par_iter().map(of_one).collect::<Vec<_>>())
    }
}

impl Policies {
    /// How many policies there are, and about how many levels of wealth each has.
    fn size(&self) -> (usize, usize) {
        match self {
            Self::Solve(_, resolution, points) => (points.len(), resolution.nodes),
            Self::Stored(policies) => (policies.len(), 1024),
        }
    }
}

impl Tabulate for ControlStudy {
    fn memory(&self) -> f64 {
        let (points, nodes) = self.policies.size();
        let pool = |pool: &PoolStudy| pool.memory(pool.runs, None);
        self.runs as f64 * (16.0 * (points + self.constant.len()) as f64 + 110.0)
            + 250.0 * (points * nodes * self.problem.years()) as f64
            + self.pools().map(pool).fold(0.0, f64::max)
    }

    fn designs(&self) -> Vec<&Design> {
        self.pools().map(|pool| &pool.design).collect()
    }

    fn disk(&self) -> f64 {
        let (points, nodes) = self.policies.size();
        50.0 * (points * nodes * self.problem.years()) as f64
    }

    fn tables(&self, engine: Option<Engine>, monitor: &Monitor) -> Result<Tables> {
        let policies = match &self.policies {
            Policies::Solve(market, resolution, points) => {
                let _span = tracing::info_span!("solve", points = points.len()).entered();
                monitor.begin(points.len(), "policies")?;
                frontier(&self.problem, *market, *resolution, points, monitor)?
            }
            Policies::Stored(policies) => policies.clone(),
        };
        let constant = self.constant.iter().map(|&ConstantMix { withdrawal, stocks, tontine }| {
            WithdrawalRule::Constant { withdrawal, stocks, tontine }
        });
        let rules: Vec<WithdrawalRule> =
            policies.iter().map(WithdrawalRule::Optimal).chain(constant).collect();
        let mut scores = Table::default();
        let mut paths = Table::default();
        for test in &self.tests {
            let _span = tracing::info_span!("test", name = test.name).entered();
            let world = self.world(test, engine, monitor)?;
            scores.append(scores::table(
                &test.name,
                &self.problem,
                &world,
                &rules,
                self.runs,
                monitor,
            )?);
            paths.append(self.paths(&test.name, &world, &policies));
        }
        let stored =
            Table::stacked((1..).zip(&policies).map(|(point, policy)| policy.to_table(point)));
        Ok(vec![("frontier", scores), ("paths", paths), ("policies", stored)])
    }
}
