//! Lifetime figures for one retiree and strategy. Each year counts by the run's true chance that
//! the retiree is alive in it, so no death of theirs is drawn and none adds noise.

use std::collections::BTreeMap;

use super::account::Flows;
use super::conditions::Conditions;
use super::utility::{Utility, Withheld};
use super::{Preferences, Retiree};
use crate::simd::vectorized;
use crate::stats::{Estimate, Sampled, moments};

/// A study too short to follow more than this share of lives to their end has no lifetime figures.
const MOST_OUTLIVING: f64 = 0.001;

/// A lifetime figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Measure {
    LifetimeIncome,
    ExpectedBequest,
    MoneysWorth,
    CertaintyEquivalent,
    ShortfallProbability,
}

pub struct Scores {
    pub first_payout: Estimate,
    pub first_year: usize,
    /// Those that are known.
    pub lifetime: BTreeMap<Measure, Sampled>,
    pub withheld: Option<Withheld>,
}

/// Every vector has one number for each run.
pub struct Scorecard {
    shortfall_share: f64,
    first_year: usize,
    first_payout: Vec<f64>,
    mean_first_payout: Estimate,
    income: Vec<f64>,
    bequest: Vec<f64>,
    /// The chance of being alive at the first shortfall.
    shortfall: Vec<f64>,
    utility: Utility,
}

impl Scorecard {
    pub fn new(
        preferences: Preferences,
        retiree: &Retiree,
        first_year: usize,
        runs: usize,
    ) -> Self {
        let zeros = || vec![0.0; runs];
        Self {
            shortfall_share: preferences.shortfall_share,
            first_year,
            first_payout: zeros(),
            mean_first_payout: Estimate::UNKNOWN,
            income: zeros(),
            bequest: zeros(),
            shortfall: zeros(),
            utility: Utility::new(preferences, retiree, runs),
        }
    }

    pub fn add(&mut self, year: &Conditions, flows: &Flows) {
        if year.t == self.first_year {
            self.first_payout.copy_from_slice(&flows.payout);
            self.mean_first_payout = year.if_alive.mean(&flows.payout);
        }
        self.utility.add(year, &flows.payout);
        // The margin keeps rounding from making a level payout fall short of itself.
        let least_share = self.shortfall_share * (1.0 - 1e-12);
        let runs = self.income.len();
        let alive = &year.survival[..runs];
        let q = &year.mortality[..runs];
        let payout = &flows.payout[..runs];
        let left = &flows.bequest[..runs];
        let income = &mut self.income[..runs];
        let bequest = &mut self.bequest[..runs];
        let first = &self.first_payout[..runs];
        let shortfall = &mut self.shortfall[..runs];
        vectorized(
            #[inline(always)]
            || {
                for run in 0..runs {
                    income[run] += alive[run] * payout[run];
                    bequest[run] += alive[run] * q[run] * left[run];
                }
                for run in 0..runs {
                    // Survival only falls, so the greatest is that at the first shortfall.
                    let short =
                        if payout[run] < least_share * first[run] { alive[run] } else { 0.0 };
                    shortfall[run] = shortfall[run].max(short);
                }
            },
        );
    }

    /// `last` is the study's last year for this retiree.
    pub fn finish(self, last: &Conditions, worth: Sampled) -> Scores {
        let mut scores = Scores {
            first_payout: self.mean_first_payout,
            first_year: self.first_year,
            lifetime: BTreeMap::new(),
            withheld: Some(Withheld::ShortStudy),
        };
        if moments(&last.outliving()).0 <= MOST_OUTLIVING {
            let certain = self.utility.certainty_equivalent();
            scores.withheld = certain.as_ref().err().copied();
            scores.lifetime = BTreeMap::from([
                (Measure::LifetimeIncome, Sampled::mean_of(self.income)),
                (Measure::ExpectedBequest, Sampled::mean_of(self.bequest)),
                (Measure::MoneysWorth, worth),
                (Measure::ShortfallProbability, Sampled::mean_of(self.shortfall)),
            ]);
            if let Ok(certain) = certain {
                scores.lifetime.insert(Measure::CertaintyEquivalent, certain);
            }
        }
        scores
    }
}
