//! The `frontier` table: how each way of withdrawing fares in one world.

use rayon::prelude::*;

use super::problem::Problem;
use super::trial::{Endings, TrialWorld, WithdrawalRule};
use crate::error::Result;
use crate::stats::{Estimate, Sampled, expected_shortfall, percentiles_of_runs};
use crate::study::monitor::Monitor;
use crate::table::Table;

/// Runs that one thread takes at a time.
const CHUNK: usize = 1024;

struct PolicyFigures {
    /// The mean, a year.
    withdrawal: Sampled,
    shortfall: Sampled,
}

impl PolicyFigures {
    fn of(problem: &Problem, endings: &Endings) -> Self {
        Self {
            withdrawal: Sampled::mean_of(&endings.withdrawn).times(1.0 / problem.years() as f64),
            shortfall: expected_shortfall(&endings.final_wealth, problem.tail),
        }
    }

    /// The higher of each figure.
    fn highest(self, other: Self) -> Self {
        let higher = |a: Sampled, b: Sampled| if b.mean > a.mean { b } else { a };
        Self {
            withdrawal: higher(self.withdrawal, other.withdrawal),
            shortfall: higher(self.shortfall, other.shortfall),
        }
    }
}

/// Every rule's endings, in chunks of runs.
struct PolicyTrials(Vec<Vec<Endings>>);

impl PolicyTrials {
    fn new(
        problem: &Problem,
        world: &TrialWorld,
        rules: &[WithdrawalRule],
        runs: usize,
        monitor: &Monitor,
    ) -> Result<Self> {
        monitor.begin(runs, "runs")?;
        let chunk = |number: usize| {
            let runs = number * CHUNK..runs.min((number + 1) * CHUNK);
            let futures = world.draw(problem.years(), runs.clone());
            let endings =
                rules.iter().map(|rule| futures.follow(problem, rule, |_, _| ())).collect();
            monitor.advance(runs.len()).map(|()| endings)
        };
        (0..runs.div_ceil(CHUNK)).into_par_iter().map(chunk).collect::<Result<_>>().map(Self)
    }

    fn endings(&self, rule: usize) -> Endings {
        let mut all = Endings::default();
        for chunk in &self.0 {
            all.withdrawn.extend(&chunk[rule].withdrawn);
            all.final_wealth.extend(&chunk[rule].final_wealth);
        }
        all
    }
}

/// The policies come first among `rules`, and then the constant mixes.
pub fn table(
    test: &str,
    problem: &Problem,
    world: &TrialWorld,
    rules: &[WithdrawalRule],
    runs: usize,
    monitor: &Monitor,
) -> Result<Table> {
    let trials = PolicyTrials::new(problem, world, rules, runs, monitor)?;
    let policies = rules.partition_point(|rule| matches!(rule, WithdrawalRule::Optimal(_)));
    let mut table = Table::default();
    for alike in [0..policies, policies..rules.len()] {
        let figures = alike.clone().map(|point| PolicyFigures::of(problem, &trials.endings(point)));
        let Some(highest) = figures.reduce(PolicyFigures::highest) else { continue };
        for point in alike {
            let endings = trials.endings(point);
            let own = PolicyFigures::of(problem, &endings);
            let left = &endings.final_wealth;
            let in_debt = Sampled::share_of(left.iter().map(|&wealth| wealth < 0.0));
            let (strategy, policy, stocks) = match rules[point] {
                WithdrawalRule::Optimal(policy) => ("optimal", Some(policy), f64::NAN),
                WithdrawalRule::Constant { stocks, .. } => ("constant", None, stocks),
            };
            let simulated_value = policy.map_or(Estimate::UNKNOWN, |policy| {
                let objective = |run: usize| {
                    endings.withdrawn[run] + problem.reward(policy.kappa, policy.w_star, left[run])
                };
                Estimate::of(&(0..runs).map(objective).collect::<Vec<_>>())
            });
            table
                .row()
                .text("test", test)
                .text("strategy", strategy)
                .int("point", point + 1)
                .number("kappa", policy.map_or(f64::NAN, |policy| policy.kappa))
                .number("stocks", stocks)
                .estimate("mean_withdrawal", own.withdrawal.estimate())
                .estimate("expected_shortfall", own.shortfall.estimate())
                .estimate("median_final_wealth", percentiles_of_runs(left, [0.5])[0])
                .estimate("debt_probability", in_debt.estimate())
                .number("w_star", policy.map_or(f64::NAN, |policy| policy.w_star))
                .number("solver_value", policy.map_or(f64::NAN, |policy| policy.value))
                .estimate("simulated_value", simulated_value)
                .estimate("withdrawal_below_highest", highest.withdrawal.minus(&own.withdrawal))
                .estimate("shortfall_below_highest", highest.shortfall.minus(&own.shortfall));
        }
    }
    Ok(table)
}
