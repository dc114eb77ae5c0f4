//! Why a tontine's pension changes from one year to the next. In every run the parts multiply to the
//! whole.
//!
//! | Part | Is |
//! |---|---|
//! | Pool deaths | The balance, over what it would be with the credit that the factor assumes |
//! | Revision | The old table's factor over the new one's |
//! | Smoothing | What it holds back or makes up this year, and what last year's cost the account |
//! | Markets | The rest: the return against the rate that the factor assumes, and any change in that rate |

use super::branch::Setting;
use super::household_account::HouseholdAccount;
use crate::contract::sharing::nominal_gain;
use crate::contract::year::{Midyear, net_growth, with_credit};
use crate::contract::{Contract, Fate, Holding, State};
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

/// One branch's factors.
#[derive(Clone, Copy)]
struct Factors {
    whole: f64,
    pool_deaths: f64,
    revision: f64,
    smoothing: f64,
}

impl Factors {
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
    factors: Vec<Factors>,
    memories: Vec<Memory>,
    cumulative: Vec<[f64; 5]>,
}

/// The closing balance under this `fate`, with the credit that keeps a pension level.
fn fairly_credited(midyear: &Midyear, fate: Fate) -> f64 {
    let mut split = midyear.split(fate);
    split.kept = with_credit(split.kept, nominal_gain::RULE.weight(midyear.stakes.q));
    split.settle_alone().closing
}

impl Changes {
    pub fn new(contract: Contract, runs: usize, states: usize) -> Self {
        Self {
            contract,
            runs,
            factors: vec![Factors::NONE; runs * states],
            memories: vec![Memory::default(); runs * states],
            cumulative: vec![[0.0; 5]; runs * states],
        }
    }

    /// Looks at a household's `account` before it takes its year.
    pub fn open(&mut self, setting: Setting, account: &HouseholdAccount) {
        let chances = &setting.year.chances;
        for run in 0..self.runs {
            let mut next = [Memory::default(); 3];
            for &state in chances.states {
                let branch = chances.branch(run, state);
                if chances.opening[branch] > 0.0 {
                    let holding = account.first_holding(branch);
                    self.factors[branch] =
                        self.open_branch(setting, run, state, holding, &mut next);
                }
            }
            let first = chances.branch(run, State::Member);
            self.memories[first..][..chances.width()].copy_from_slice(&next[..chances.width()]);
        }
    }

    /// The branch's factors. It leaves in `next` the memories of the branches that it leads to.
    fn open_branch(
        &self,
        setting: Setting,
        run: usize,
        state: State,
        holding: Holding,
        next: &mut [Memory],
    ) -> Factors {
        let Setting { valuation, year, .. } = setting;
        let priced = year.priced(&self.contract);
        let terms = priced.now.of(run, state);
        let growth = net_growth(year.growth[run], self.contract.fee(valuation.fee));
        let midyear = terms.open(holding, growth);
        let unsmoothed = terms.open_paying(holding.balance * terms.pension_rate, holding, growth);
        let held_back = midyear.reference / unsmoothed.reference;
        state.each_fate(year.chances.mortality(run), |fate, _| {
            if let Fate::Survives(to) = fate
                && year.chances.leads_to(run, state, to)
            {
                let balance = fairly_credited(&midyear, fate);
                next[to as usize] = Memory {
                    pension: midyear.reference,
                    fairly_credited: balance,
                    smoothing: balance / fairly_credited(&unsmoothed, fate) / held_back,
                };
            }
        });

        let last = self.memories[year.chances.branch(run, state)];
        let replaced = priced.on_replaced_table.as_ref().map(|old| old.of(run, state));
        Factors {
            whole: midyear.reference / last.pension,
            pool_deaths: holding.balance / last.fairly_credited,
            revision: replaced.map_or(1.0, |old| terms.pension_rate / old.pension_rate),
            smoothing: last.smoothing * held_back,
        }
    }

    /// The year's changes, once the account has taken it. There are none until the second payment.
    pub fn close(&mut self, setting: Setting, selector: &mut Selector) -> Vec<Change> {
        let Setting { retiree, year, .. } = setting;
        let weights = year.chances.among(self.runs, State::has_member);
        if year.t <= self.contract.first_year(retiree.age) || weights.is_empty() {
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
