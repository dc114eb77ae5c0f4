//! Testing a way of withdrawing by Monte Carlo.

use std::ops::Range;

use super::policy::Policy;
use super::problem::Problem;
use crate::market::{Market, MarketPath};
use crate::random::{Purpose, normal, stream};

pub enum Rule<'a> {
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

pub struct World<'a> {
    pub market: &'a Market,
    pub portfolio: [usize; 2],
    pub group_gain: GroupGain,
    pub seed: u64,
}

/// By year and run: the growth of stocks, the growth of bonds, and G.
pub struct Futures(Vec<Vec<[f64; 3]>>);

impl World<'_> {
    pub fn draw(&self, years: usize, runs: Range<usize>) -> Futures {
        let mut path = MarketPath::default();
        let mut futures = vec![Vec::with_capacity(runs.len()); years];
        for run in runs {
            self.market.draw(self.seed, run, years, &mut path);
            let mut draws = stream(self.seed, run, Purpose::GroupGain);
            for (t, year) in futures.iter_mut().enumerate() {
                let gain = match &self.group_gain {
                    GroupGain::Normal(0.0) => 1.0,
                    GroupGain::Normal(sd) => (1.0 + sd * normal(&mut draws)).max(0.0),
                    GroupGain::Simulated(gains) => gains[t][run % gains[t].len()],
                };
                year.push([
                    path.growth(t)[self.portfolio[0]],
                    path.growth(t)[self.portfolio[1]],
                    gain,
                ]);
            }
        }
        Futures(futures)
    }
}

impl Futures {
    /// Follows `rule` in every run, and returns each run's total withdrawals and final wealth.
    /// `record` gets each year's wealth before the withdrawal, the withdrawal and the stock share.
    pub fn follow(
        &self,
        problem: &Problem,
        rule: &Rule,
        mut record: impl FnMut(usize, [&[f64]; 3]),
    ) -> [Vec<f64>; 2] {
        let runs = self.0[0].len();
        let [mut total, mut withdrawals, mut shares] = [(); 3].map(|()| vec![0.0; runs]);
        let mut wealth = vec![problem.wealth; runs];
        let pooled = !matches!(rule, Rule::Constant { tontine: false, .. });
        for (t, (year, &credit)) in self.0.iter().zip(&problem.credits).enumerate() {
            match *rule {
                Rule::Optimal(policy) => {
                    withdrawals.copy_from_slice(&wealth);
                    policy.withdrawals(t, &mut withdrawals);
                    for ((taken, left), &held) in
                        withdrawals.iter_mut().zip(&mut shares).zip(&wealth)
                    {
                        *taken = problem.allowed(*taken, held);
                        *left = held - *taken;
                    }
                    policy.stock_shares(t, &mut shares);
                }
                Rule::Constant { withdrawal, stocks, .. } => {
                    withdrawals.fill(withdrawal);
                    shares.fill(stocks);
                }
            }
            // Debt holds no stocks, earns no credits and pays no fee.
            shares
                .iter_mut()
                .zip(wealth.iter().zip(&withdrawals))
                .for_each(|(share, (held, taken))| *share *= f64::from(held > taken));
            record(t, [&wealth, &withdrawals, &shares]);
            let (after_fee, credit) = if pooled { (problem.after_fee, credit) } else { (1.0, 0.0) };
            for (((held, total), (taken, share)), [stock, bond, gain]) in
                wealth.iter_mut().zip(&mut total).zip(withdrawals.iter().zip(&shares)).zip(year)
            {
                let left = *held - taken;
                let beyond_market = if left > 0.0 {
                    after_fee * (1.0 + gain * credit)
                } else {
                    problem.debt_growth
                };
                *held = left * (share * stock + (1.0 - share) * bond) * beyond_market;
                *total += taken;
            }
        }
        [total, wealth]
    }
}
