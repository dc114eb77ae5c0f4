//! Why a tontine's pension changes from one year to the next. In every run the parts multiply to the
//! whole.
//!
//! | Part | Is |
//! |---|---|
//! | Pool deaths | The balance, over what it would be with the credit that the factor assumes |
//! | Revision | The old table's factor over the new one's |
//! | Smoothing | What it holds back or makes up this year, and what last year's cost the account |
//! | Markets | The rest: the return against the rate that the factor assumes, and any change in that rate |

use itertools::iproduct;

use crate::contract::{ByState, Contract, Fate, Holding, State, Terms};
use crate::lanes::{LANES, Lanes};
use crate::population::Exits;
use crate::projection::retiree::{Account, Conditions};
use crate::projection::{ModelPoints, Replayed, project_year};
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
    pub cumulative_p5: Estimate,
    pub cumulative_p95: Estimate,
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
struct LastYear {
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
    /// The three lists are by branch.
    factors: Vec<Multipliers>,
    memories: Vec<LastYear>,
    cumulative: Vec<[f64; 5]>,
}

/// In a `set` of runs: a `holding`'s reference pension, and its closing balance in each state with the
/// credit that keeps a pension level.
fn level_year(
    year: &Conditions,
    set: usize,
    terms: &Terms,
    holding: Holding<Lanes>,
) -> (Lanes, ByState<Lanes>) {
    let points = ModelPoints {
        terms,
        holding,
        growth: year.growth[terms.contract.owner as usize][set],
        at_risk: None,
        exits: Exits::default(),
    };
    let (mut pension, mut balances) = (Lanes::ZERO, [Lanes::ZERO; 3]);
    project_year(
        &[points],
        &year.case.valuation.sharing,
        &mut Replayed::Level,
        |_, fate, _, statement| {
            if let Fate::Survives(next) = fate {
                (pension, balances[next as usize]) =
                    (statement.closing.last_pension, statement.closing.balance);
            }
        },
    );
    (pension, balances)
}

impl Changes {
    pub fn new(contract: Contract, runs: usize, states: usize) -> Self {
        Self {
            contract,
            runs,
            factors: vec![Multipliers::NONE; runs * states],
            memories: vec![LastYear::default(); runs * states],
            cumulative: vec![[0.0; 5]; runs * states],
        }
    }

    /// Looks at a household's `account` before it takes its year.
    pub fn open(&mut self, year: &Conditions, account: &Account) {
        let (chances, priced) = (&year.chances, year.terms.of(&(0, self.contract)));
        let mut next = vec![LastYear::default(); self.memories.len()];
        for (set, &state) in iproduct!(0..self.runs.div_ceil(LANES), chances.states) {
            let (terms, holding) = (priced.now(state, set), account.first_holding(set, state));
            let (pension, balances) = level_year(year, set, terms, holding);
            // With no last pension to follow, none is smoothed.
            let (unsmoothed, unsmoothed_balances) = match self.contract.is_smoothed() {
                true => {
                    level_year(year, set, terms, Holding { last_pension: Lanes::ZERO, ..holding })
                }
                false => (pension, balances),
            };
            let held_back = pension / unsmoothed;
            let revision = priced
                .before_revision(state, set)
                .map_or(Lanes::ONE, |old| terms.pension_rate / old);
            for (lane, run) in (0..LANES).zip(set * LANES..self.runs) {
                let branch = chances.branch(run, state);
                if chances.opening[branch] <= 0.0 {
                    continue;
                }
                for &to in chances.states.iter().filter(|&&to| chances.leads_to(run, state, to)) {
                    let fairly_credited = balances[to as usize][lane];
                    let smoothing =
                        fairly_credited / unsmoothed_balances[to as usize][lane] / held_back[lane];
                    next[chances.branch(run, to)] =
                        LastYear { pension: pension[lane], fairly_credited, smoothing };
                }
                let last = self.memories[branch];
                self.factors[branch] = Multipliers {
                    whole: pension[lane] / last.pension,
                    pool_deaths: holding.balance[lane] / last.fairly_credited,
                    revision: revision[lane],
                    smoothing: last.smoothing * held_back[lane],
                };
            }
        }
        self.memories = next;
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
        let logarithm = weights.mean(&this_year).estimate();
        let square = |value: f64| (value - logarithm.mean) * (value - logarithm.mean);
        let [cumulative_p5, cumulative_p95] =
            weights.percentiles(&cumulative, [0.05, 0.95], selector).map(Estimate::exp);
        Change {
            cause,
            this_year: logarithm.exp(),
            sd: (weights.mean_by(&this_year, square).mean * weights.bessel()).sqrt(),
            cumulative: libm::exp(weights.mean(&cumulative).mean),
            cumulative_p5,
            cumulative_p95,
            effective_runs: weights.effective_runs(),
        }
    }
}
