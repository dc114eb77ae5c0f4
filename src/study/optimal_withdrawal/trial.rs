//! Testing a way of withdrawing by Monte Carlo.

use std::ops::Range;

use itertools::izip;

use super::policy::Policy;
use super::problem::Problem;
use crate::market::{Market, MarketPath};
use crate::random::{Purpose, normal, stream};
use crate::sampling::RunSeed;

pub enum WithdrawalRule<'a> {
    Optimal(&'a Policy),
    Constant { withdrawal: f64, stocks: f64, tontine: bool },
}

/// Where the group gain G, which multiplies the tontine's credits, comes from.
pub enum GroupGain {
    /// Of mean 1 and this deviation, each year anew.
    Normal(f64),
    /// By year and run of a simulated pool. Its runs are used in turn, over and over.
    Simulated(Vec<Vec<f64>>),
}

pub struct TrialWorld<'a> {
    pub market: &'a Market,
    pub portfolio: [usize; 2],
    pub group_gain: GroupGain,
    pub seed: u64,
}

/// One year of one run.
#[derive(Clone, Copy)]
struct TrialDraw {
    /// Growth.
    stocks: f64,
    bonds: f64,
    group_gain: f64,
}

/// By year and run.
pub struct TrialFutures(Vec<Vec<TrialDraw>>);

/// One year's choices, by run.
pub struct Choices<'a> {
    /// Before the withdrawal.
    pub wealth: &'a [f64],
    pub withdrawals: &'a [f64],
    pub stock_shares: &'a [f64],
}

/// By run.
#[derive(Default)]
pub struct Endings {
    pub withdrawn: Vec<f64>,
    pub final_wealth: Vec<f64>,
}

impl TrialWorld<'_> {
    pub fn draw(&self, years: usize, runs: Range<usize>) -> TrialFutures {
        let mut path = MarketPath::default();
        let mut futures = vec![Vec::with_capacity(runs.len()); years];
        for run in runs {
            self.market.draw(RunSeed::independent(self.seed, run), years, &mut path);
            let mut draws = stream(self.seed, run, Purpose::GroupGain);
            for (t, year) in futures.iter_mut().enumerate() {
                let group_gain = match &self.group_gain {
                    GroupGain::Normal(0.0) => 1.0,
                    GroupGain::Normal(sd) => (1.0 + sd * normal(&mut draws)).max(0.0),
                    GroupGain::Simulated(gains) => gains[t][run % gains[t].len()],
                };
                let [stocks, bonds] = self.portfolio.map(|fund| path.growth(t)[fund]);
                year.push(TrialDraw { stocks, bonds, group_gain });
            }
        }
        TrialFutures(futures)
    }
}

impl TrialFutures {
    /// Follows `rule` in every run, and hands `record` each year's choices.
    pub fn follow(
        &self,
        problem: &Problem,
        rule: &WithdrawalRule,
        mut record: impl FnMut(usize, Choices),
    ) -> Endings {
        let runs = self.0[0].len();
        let mut withdrawn = vec![0.0; runs];
        let mut withdrawals = vec![0.0; runs];
        let mut shares = vec![0.0; runs];
        let mut wealth = vec![problem.wealth; runs];
        let pooled = !matches!(rule, WithdrawalRule::Constant { tontine: false, .. });
        for (t, (year, &credit)) in self.0.iter().zip(&problem.credits).enumerate() {
            match *rule {
                WithdrawalRule::Optimal(policy) => {
                    withdrawals.copy_from_slice(&wealth);
                    policy.withdrawals(t, &mut withdrawals);
                    for (taken, left, &held) in izip!(withdrawals.iter_mut(), &mut shares, &wealth)
                    {
                        *taken = problem.allowed(*taken, held);
                        *left = held - *taken;
                    }
                    policy.stock_shares(t, &mut shares);
                }
                WithdrawalRule::Constant { withdrawal, stocks, .. } => {
                    withdrawals.fill(withdrawal);
                    shares.fill(stocks);
                }
            }
            // Debt holds no stocks, earns no credits and pays no fee.
            for (share, held, taken) in izip!(&mut shares, &wealth, &withdrawals) {
                if held <= taken {
                    *share = 0.0;
                }
            }
            record(
                t,
                Choices { wealth: &wealth, withdrawals: &withdrawals, stock_shares: &shares },
            );
            let (after_fee, credit) = if pooled { (problem.after_fee, credit) } else { (1.0, 0.0) };
            for (held, total, taken, share, draw) in
                izip!(&mut wealth, &mut withdrawn, &withdrawals, &shares, year)
            {
                let left = *held - taken;
                let beyond_market = if left > 0.0 {
                    after_fee * (1.0 + draw.group_gain * credit)
                } else {
                    problem.debt_growth
                };
                *held = left * (share * draw.stocks + (1.0 - share) * draw.bonds) * beyond_market;
                *total += taken;
            }
        }
        Endings { withdrawn, final_wealth: wealth }
    }
}
