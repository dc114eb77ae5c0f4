//! Lifetime figures for one retiree and strategy. Each year counts by the run's true chance that
//! someone in the household is alive in it, so a single life's death adds no noise.

use std::collections::BTreeMap;

use itertools::izip;

use super::benchmark::Benchmark;
use super::cuts::{CutScores, Cuts};
use super::income::OtherIncome;
use super::utility::{Utility, Withheld};
use crate::projection::retiree::{Chances, Conditions, Flows, Preferences, Retiree};
use crate::stats::{Sampled, moments, sums_by_run};

/// A study too short to follow more than this share of lives to their end has no lifetime figures.
const MOST_OUTLIVING: f64 = 0.001;

/// The later payout is this many years after entry.
pub const LATER_YEARS: usize = 20;

/// A lifetime figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LifetimeMeasure {
    LifetimeIncome,
    ExpectedBequest,
    MoneysWorth,
    CertaintyEquivalent,
    ShortfallProbability,
    BequestAsPension,
    /// What strategies are ranked by: the certainty equivalent, plus the weighted bequest as a pension.
    Score,
}

pub struct Scores {
    pub first_payout: Sampled,
    pub later_payout: Sampled,
    pub below_annuity: Sampled,
    pub first_year: usize,
    /// The lifetime figures that are known.
    pub lifetime: BTreeMap<LifetimeMeasure, Sampled>,
    pub withheld: Option<Withheld>,
    pub cuts: Option<CutScores>,
}

/// Every vector has one number for each branch.
pub struct Scorecard<'a> {
    preferences: Preferences,
    first_year: usize,
    first_reference: Vec<f64>,
    first_payout: Sampled,
    later_payout: Sampled,
    below_annuity: Sampled,
    income: Vec<f64>,
    bequest: Vec<f64>,
    discounted_bequest: Vec<f64>,
    /// 1 until the first shortfall, and 0 from then on.
    unharmed: Vec<f64>,
    /// The chance of being alive at the first shortfall.
    shortfall: Vec<f64>,
    /// The chance of dying after one. It has the same mean, and couples need it: a widowed branch
    /// changes the path that it follows, so it could count more than one first shortfall.
    died_harmed: Vec<f64>,
    utility: Utility<'a>,
    cuts: Cuts,
}

impl<'a> Scorecard<'a> {
    pub fn new(
        preferences: Preferences,
        retiree: &Retiree,
        other_income: OtherIncome<'a>,
        first_year: usize,
        branches: usize,
    ) -> Self {
        let zeros = || vec![0.0; branches];
        Self {
            preferences,
            first_year,
            first_reference: zeros(),
            first_payout: Sampled::UNKNOWN,
            later_payout: Sampled::UNKNOWN,
            below_annuity: Sampled::UNKNOWN,
            income: zeros(),
            bequest: zeros(),
            discounted_bequest: zeros(),
            unharmed: vec![1.0; branches],
            shortfall: zeros(),
            died_harmed: zeros(),
            cuts: Cuts::new(branches),
            utility: Utility::new(preferences, retiree, other_income, branches),
        }
    }

    pub fn add(&mut self, year: &Conditions, flows: &Flows, benchmark: &Benchmark) {
        if year.t == self.first_year {
            self.first_reference.copy_from_slice(&flows.reference);
            self.first_payout = year.if_alive.mean(&flows.payout);
        }
        if year.t == LATER_YEARS && !year.if_alive.is_empty() {
            self.later_payout = year.if_alive.mean(&flows.payout);
            self.below_annuity = benchmark.chance_of_less(year, &flows.payout);
        }
        self.utility.add(year, flows);
        self.cuts.add(year, &flows.reference);
        // The margin keeps rounding from making a level payout fall short of itself.
        let least_share = self.preferences.shortfall_share * (1.0 - 1e-12);
        let closing_discount = self.preferences.discount(year.t + 1);
        for (i, alive) in year.chances.opening.iter().enumerate() {
            self.income[i] += alive * flows.received[i];
            self.bequest[i] += alive * flows.bequeathed[i];
            self.discounted_bequest[i] += alive * flows.bequeathed[i] * closing_discount;
            if flows.reference[i] < least_share * self.first_reference[i] {
                self.shortfall[i] += alive * std::mem::take(&mut self.unharmed[i]);
            }
        }
        if year.chances.width() > 1 {
            let Chances { opening, all_die, .. } = &year.chances;
            for (died, alive, q, unharmed) in
                izip!(&mut self.died_harmed, opening, all_die, &self.unharmed)
            {
                *died += alive * q * (1.0 - unharmed);
            }
        }
        year.chances.carry(&mut self.first_reference);
        year.chances.carry(&mut self.unharmed);
    }

    /// `last` is the study's last year for this retiree.
    pub fn finish(self, last: &Conditions, worth: Sampled, benchmark: &Benchmark) -> Scores {
        let mut scores = Scores {
            first_payout: self.first_payout,
            later_payout: self.later_payout,
            below_annuity: self.below_annuity,
            first_year: self.first_year,
            lifetime: BTreeMap::new(),
            withheld: Some(Withheld::ShortStudy),
            cuts: None,
        };
        let by_run = |by_branch: &[f64]| sums_by_run(by_branch, last.chances.width());
        if moments(&by_run(&last.chances.closing)).0 <= MOST_OUTLIVING {
            scores.cuts = Some(self.cuts.finish(last));
            let certain = self.utility.certainty_equivalent();
            scores.withheld = certain.as_ref().err().copied();
            let shortfall =
                if last.chances.width() > 1 { &self.died_harmed } else { &self.shortfall };
            scores.lifetime = BTreeMap::from([
                (LifetimeMeasure::LifetimeIncome, Sampled::mean_of(&by_run(&self.income))),
                (LifetimeMeasure::ExpectedBequest, Sampled::mean_of(&by_run(&self.bequest))),
                (LifetimeMeasure::MoneysWorth, worth),
                (LifetimeMeasure::ShortfallProbability, Sampled::mean_of(&by_run(shortfall))),
            ]);
            let bequest = benchmark.as_pension(&by_run(&self.discounted_bequest));
            if let Ok(certain) = certain {
                let score = certain.plus(self.preferences.bequest_weight, &bequest);
                scores.lifetime.insert(LifetimeMeasure::Score, score);
                scores.lifetime.insert(LifetimeMeasure::CertaintyEquivalent, certain);
            }
            scores.lifetime.insert(LifetimeMeasure::BequestAsPension, bequest);
        }
        scores
    }
}
