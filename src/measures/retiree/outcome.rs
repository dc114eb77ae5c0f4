//! What one strategy gives one retiree, per 100 invested.

use std::collections::BTreeMap;

use super::changes::Change;
use super::insurer::Insurer;
use super::ranking::Standing;
use super::scorecard::LifetimeMeasure;
use super::sources::{MeanSource, Sources};
use super::utility::Withheld;
use super::yardstick::Variance;
use crate::stats::{Band, Sampled};

pub struct Outcome {
    /// From the first year to the last that anyone can be alive in.
    pub years: Vec<YearOutcome>,
    /// The year of the first payout, counted from 0.
    pub first_year: usize,
    pub first_payout: Sampled,
    /// The mean, if the member lives that long.
    pub later_payout: Sampled,
    /// The chance then of a payout under the plain annuity's.
    pub below_annuity: Sampled,
    pub pricing_rate: f64,
    /// The lifetime figures that are known.
    pub lifetime: BTreeMap<LifetimeMeasure, Sampled>,
    /// Against the other strategies, in each measure that two or more have.
    pub standings: BTreeMap<LifetimeMeasure, Standing>,
    /// Why there is no certainty equivalent.
    pub withheld: Option<Withheld>,
    pub typical_cut: Sampled,
    pub worst_cut: Sampled,
    /// For annuities, where the study follows lives to their end.
    pub insurer: Option<Insurer>,
    /// The share of the premium that pays nothing in the first year.
    pub deferred_share: f64,
    /// The chance that the payout stays close to the infinite pool's.
    pub stability: Sampled,
}

/// Something that a household gets in a year.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Amount {
    /// Four incomes while the member lives.
    Payout,
    StatePension,
    SocialInsurance,
    TotalIncome,
    /// The same four incomes for a widowed spouse.
    SurvivorPayout,
    SurvivorStatePension,
    SurvivorSocialInsurance,
    SurvivorTotalIncome,
    /// If the last death is in this year.
    Bequest,
}

pub struct YearOutcome {
    /// The amounts that anyone can get this year.
    pub amounts: BTreeMap<Amount, Spread>,
    /// For a strategy with a tontine, where there is a yardstick.
    pub variance: Option<Variance>,
    /// For a strategy of tontines alone.
    pub sources: Option<Sources<MeanSource>>,
    /// For the member's own contract under a strategy that is one tontine, from its second payment.
    pub changes: Vec<Change>,
}

/// An amount across runs.
pub struct Spread {
    pub band: Band,
    /// What the runs are worth once they are weighted.
    pub effective_runs: f64,
}
