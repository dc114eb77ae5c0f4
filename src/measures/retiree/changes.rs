//! Why a tontine's pension changes from one year to the next. In every run the parts multiply to the
//! whole.
//!
//! | Part | Is |
//! |---|---|
//! | Pool deaths | The balance, over what it would be with the credit that the factor assumes |
//! | Revision | The old table's factor over the new one's |
//! | Smoothing | What it holds back or makes up this year, and what last year's cost the account |
//! | Markets | The rest: the return against the rate that the factor assumes, and any change in that rate |

use crate::contract::sharing::nominal_gain;
use crate::contract::{ByState, Contract, Fate, Holding, Stake, State, Terms};
use crate::population::Exits;
use crate::projection::retiree::{Account, Conditions};
use crate::projection::{ModelPoint, Replayed, project_year};
use crate::stats::{Estimate, Selector, Weights};

/// An emptied account has no logarithm, so no change counts as more than this many times.
const LARGEST_CHANGE: f64 = 1e6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cause {
    Markets,
    PoolDeaths,
    Revision,
    Smoothing,
    Whole,
}

impl Cause {
    const ALL: [Self; 5] =
        [Self::Markets, Self::PoolDeaths, Self::Revision, Self::Smoothing, Self::Whole];
}

/// What one cause multiplies the pension by, among those alive. Means are geometric, so that they too
/// multiply to the whole.
pub struct Change {
    pub cause: Cause,
    pub this_year: Estimate,
    /// Of its logarithm.
    pub sd: f64,
    /// Since the first payment.
    pub cumulative: f64,
    pub cumulative_p5: f64,
    pub cumulative_p95: f64,
    pub effective_runs: f64,
}

/// What each cause multiplies one branch's pension by.
#[derive(Clone, Copy)]
struct Multipliers {
    whole: f64,
    pool_deaths: f64,
    revision: f64,
    smoothing: f64,
}

impl Multipliers {
    const NONE: Self = Self { whole: 1.0, pool_deaths: 1.0, revision: 1.0, smoothing: 1.0 };

    /// In the order of [`Cause::ALL`].
    fn logarithms(self) -> [f64; 5] {
        let log = |factor: f64| match factor {
            _ if factor == 1.0 || factor.is_nan() => 0.0,
            _ => libm::log(factor.clamp(1.0 / LARGEST_CHANGE, LARGEST_CHANGE)),
        };
        let [whole, deaths, revision, smoothing] =
            [self.whole, self.pool_deaths, self.revision, self.smoothing].map(log);
        [whole - deaths - revision - smoothing, deaths, revision, smoothing, whole]
    }
}

/// What a branch remembers of last year.
#[derive(Clone, Copy, Default)]
struct Memory {
    pension: f64,
    /// Its closing balance, had its credit been the one that the factor assumes.
    fairly_credited: f64,
    /// Last year's share in this year's smoothing factor.
    smoothing: f64,
}

pub struct Changes {
    contract: Contract,
    /// How many of the first runs are followed.
    runs: usize,
    /// These are by branch.
    factors: Vec<Multipliers>,
    memories: Vec<Memory>,
    cumulative: Vec<[f64; 5]>,
}

impl Changes {
    pub fn new(contract: Contract, runs: usize, states: usize) -> Self {
        Self {
            contract,
            runs,
            factors: vec![Multipliers::NONE; runs * states],
            memories: vec![Memory::default(); runs * states],
            cumulative: vec![[0.0; 5]; runs * states],
        }
    }

    /// Looks at a household's `account` before it takes its year.
    pub fn open(&mut self, year: &Conditions, account: &Account) {
        let chances = &year.chances;
        let now = year.terms.now(&self.contract);
        let before_revision = year.terms.before_revision(&self.contract);
        for run in 0..self.runs {
            let mut next = [Memory::default(); 3];
            for &state in chances.states {
                let branch = chances.branch(run, state);
                if chances.opening[branch] <= 0.0 {
                    continue;
                }
                let (terms, holding) = (now[state as usize].of(run), account.holdings(branch)[0]);
                let (pension, balances) = self.fairly_credited(year, run, terms, holding);
                // With no last pension to follow, none is smoothed.
                let (unsmoothed, unsmoothed_balances) = match self.contract.is_smoothed() {
                    true => self.fairly_credited(
                        year,
                        run,
                        terms,
                        Holding { last_pension: 0.0, ..holding },
                    ),
                    false => (pension, balances),
                };
                let held_back = pension / unsmoothed;
                for &to in chances.states.iter().filter(|&&to| chances.leads_to(run, state, to)) {
                    let fairly_credited = balances[to as usize];
                    let smoothing = fairly_credited / unsmoothed_balances[to as usize] / held_back;
                    next[to as usize] = Memory { pension, fairly_credited, smoothing };
                }
                let last = self.memories[branch];
                let replaced = before_revision[state as usize].map(|old| old.of(run));
                self.factors[branch] = Multipliers {
                    whole: pension / last.pension,
                    pool_deaths: holding.balance / last.fairly_credited,
                    revision: replaced.map_or(1.0, |old| terms.pension_rate / old.pension_rate),
                    smoothing: last.smoothing * held_back,
                };
            }
            let first = chances.branch(run, State::Member);
            self.memories[first..][..chances.width()].copy_from_slice(&next[..chances.width()]);
        }
    }

    /// A `holding`'s reference pension, and its closing balance in each state with the credit that keeps a
    /// pension level.
    fn fairly_credited(
        &self,
        year: &Conditions,
        run: usize,
        terms: &Terms,
        holding: Holding,
    ) -> (f64, ByState<f64>) {
        let (contract, growth) = (&self.contract, year.growth[run]);
        let point = ModelPoint { contract, terms, holding, growth, exits: Exits::default() };
        let fair = nominal_gain::RULE;
        let (mut pension, mut balances) = (0.0, [0.0; 3]);
        let mut pot = Replayed(|stake: &Stake| Some(fair.weight(stake.q)));
        project_year(&[point], &fair, &mut pot, |_, fate, _, statement| {
            if let Fate::Survives(next) = fate {
                (pension, balances[next as usize]) =
                    (statement.reference(), statement.closing.balance);
            }
        });
        (pension, balances)
    }

    /// The year's changes, once the account has taken it. There are none until the second payment.
    pub fn close(&mut self, year: &Conditions, selector: &mut Selector) -> Vec<Change> {
        let weights = year.chances.among(self.runs, State::has_member);
        if year.t <= self.contract.first_year(year.case.retiree.age) || weights.is_empty() {
            return Vec::new();
        }
        let logarithms: Vec<[f64; 5]> =
            self.factors.iter().map(|factors| factors.logarithms()).collect();
        for (sums, logarithms) in self.cumulative.iter_mut().zip(&logarithms) {
            sums.iter_mut().zip(logarithms).for_each(|(sum, logarithm)| *sum += logarithm);
        }
        let causes = Cause::ALL
            .into_iter()
            .filter(|&cause| cause != Cause::Smoothing || self.contract.is_smoothed());
        let changes =
            causes.map(|cause| self.summed_up(cause, &logarithms, &weights, selector)).collect();
        year.chances.carry(&mut self.cumulative);
        changes
    }

    fn summed_up(
        &self,
        cause: Cause,
        logarithms: &[[f64; 5]],
        weights: &Weights,
        selector: &mut Selector,
    ) -> Change {
        let of_cause =
            |all: &[[f64; 5]]| Vec::from_iter(all.iter().map(|causes| causes[cause as usize]));
        let this_year = of_cause(logarithms);
        let cumulative = of_cause(&self.cumulative);
        let Estimate { mean, se } = weights.mean(&this_year);
        let squares: Vec<f64> =
            this_year.iter().map(|value| (value - mean) * (value - mean)).collect();
        let [cumulative_p5, cumulative_p95] =
            weights.percentiles(&cumulative, [0.05, 0.95], selector).map(libm::exp);
        Change {
            cause,
            this_year: Estimate { mean: libm::exp(mean), se: libm::exp(mean) * se },
            sd: (weights.mean(&squares).mean * weights.bessel()).sqrt(),
            cumulative: libm::exp(weights.mean(&cumulative).mean),
            cumulative_p5,
            cumulative_p95,
            effective_runs: weights.effective_runs(),
        }
    }
}
