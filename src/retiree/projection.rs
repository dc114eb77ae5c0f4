//! Projecting every strategy for one retiree, year by year, in all runs at once.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::benchmark::Benchmark;
use super::branch::Setting;
use super::changes::Changes;
use super::conditions::Conditions;
use super::flows::{Flows, World};
use super::household_account::HouseholdAccount;
use super::income::Means;
use super::outcome::{Amount, Outcome, Spread, YearOutcome};
use super::ranking::standings;
use super::scorecard::{Scorecard, Scores};
use super::sources::{SourceByRun, Sources};
use super::strategy::{first_pooled_age, first_year, pricing_rate, solved_legs};
use super::yardstick::Comparison;
use super::{Retiree, Valuation, insurer};
use crate::contract::{Leg, Strategy};
use crate::pool::experience::Experience;
use crate::stats::{Batched, Selector, Weights};

/// Changes are split in this many of the first runs. Their logarithms are costly.
const SPLIT_RUNS: usize = 2_000;

/// One strategy, for one retiree.
struct Projection<'a> {
    valuation: &'a Valuation,
    retiree: &'a Retiree,
    legs: Vec<Leg>,
    means: Means<'a>,
    account: HouseholdAccount,
    scorecard: Scorecard<'a>,
    comparison: Option<Comparison>,
    sources: Option<Sources<SourceByRun>>,
    changes: Option<Changes>,
    years: Vec<YearOutcome>,
}

/// Room for one thread to work in.
struct Scratch {
    flows: Flows,
    selector: Selector,
}

/// About how many bytes [`project`] needs.
pub fn memory(valuation: &Valuation, runs: usize) -> f64 {
    let of_retiree = |retiree: &Retiree| {
        let of_strategy = |strategy: &Strategy| 34 + 20 * strategy.legs.len();
        // Each run's shocks, and each life's trend and two editions of its table.
        let revisions = retiree
            .revised
            .as_ref()
            .map_or(0, |revised| 6 * revised.revision.years + 8 * retiree.lives().years());
        retiree.states().len() * (valuation.strategies.iter().map(of_strategy).sum::<usize>() + 48)
            + revisions
    };
    8.0 * runs as f64 * valuation.retirees.iter().map(of_retiree).max().unwrap_or(0) as f64
}

/// The outcome of each of the valuation's strategies.
pub fn project(valuation: &Valuation, retiree: &Retiree, experience: &Experience) -> Vec<Outcome> {
    let runs = experience.runs();
    let strategies = &valuation.strategies;
    let legs = strategies.iter().map(|strategy| &strategy.legs[..]);
    let mut year = Conditions::new(valuation, retiree, legs, runs, valuation.yardstick.runs);
    let mut projections: Vec<Projection> = strategies
        .iter()
        .map(|strategy| Projection::new(valuation, retiree, strategy, runs))
        .collect();
    // In two halves, so that a thread with no retiree left can help with this one.
    let half = projections.len().div_ceil(2).max(1);
    let branches = runs * retiree.states().len();
    let new_scratch = || Scratch { flows: Flows::new(branches), selector: Selector::default() };
    let mut scratch = [new_scratch(), new_scratch()];
    let mut benchmark = Benchmark::new(runs);
    for t in 0..experience.years.min(retiree.lives().years()) {
        year.load(t, valuation, retiree, experience);
        // The true table may end before the pricing table does.
        if year.on_death.is_empty() {
            break;
        }
        benchmark.add(valuation, retiree, &year);
        projections.par_chunks_mut(half).zip(&mut scratch).for_each(|(projections, scratch)| {
            projections
                .iter_mut()
                .for_each(|projection| projection.step(&year, &benchmark, scratch));
        });
    }
    let (mut outcomes, scores): (Vec<Outcome>, Vec<Scores>) = projections
        .into_iter()
        .map(|projection| projection.finish(&year, &benchmark, experience))
        .unzip();
    for (outcome, own) in outcomes.iter_mut().zip(&scores) {
        outcome.standings = standings(own, &scores);
    }
    outcomes
}

impl<'a> Projection<'a> {
    fn new(
        valuation: &'a Valuation,
        retiree: &'a Retiree,
        strategy: &Strategy,
        runs: usize,
    ) -> Self {
        let legs = solved_legs(strategy, valuation, retiree);
        let compared = valuation.yardstick.runs;
        let branches = runs * retiree.states().len();
        let means = Means::new(valuation, retiree);
        let first_year = first_year(&legs, retiree);
        Self {
            valuation,
            retiree,
            means,
            account: HouseholdAccount::new(retiree, &legs, World::Simulated, runs),
            scorecard: Scorecard::new(valuation.preferences, retiree, means, first_year, branches),
            comparison: (compared > 0 && strategy.has_tontine())
                .then(|| Comparison::new(retiree, &legs, valuation.yardstick)),
            sources: legs
                .iter()
                .all(|leg| leg.contract.is_tontine())
                .then(|| Sources::new(branches)),
            changes: match legs[..] {
                [Leg { contract, .. }] if contract.is_tontine() => {
                    Some(Changes::new(contract, runs.min(SPLIT_RUNS), retiree.states().len()))
                }
                _ => None,
            },
            legs,
            years: Vec::new(),
        }
    }

    fn step(
        &mut self,
        year: &Conditions,
        benchmark: &Benchmark,
        Scratch { flows, selector }: &mut Scratch,
    ) {
        let setting = Setting { valuation: self.valuation, retiree: self.retiree, year };
        if let Some(changes) = &mut self.changes {
            changes.open(setting, &self.account);
        }
        self.account.step(self.valuation, self.retiree, year, flows);
        self.scorecard.add(year, flows, benchmark);
        let member_lives = !year.if_alive.is_empty();
        self.years.push(YearOutcome {
            amounts: self.amounts(year, flows, selector),
            variance: self.comparison.as_mut().filter(|_| member_lives).map(|comparison| {
                comparison.step(self.valuation, self.retiree, year, &flows.payout);
                comparison.variance(&year.if_alive_compared, &flows.payout, selector)
            }),
            sources: self
                .sources
                .as_mut()
                .filter(|_| member_lives)
                .map(|sources| sources.step(year, flows)),
            changes: self
                .changes
                .as_mut()
                .map_or(Vec::new(), |changes| changes.close(setting, selector)),
        });
    }

    fn amounts(
        &self,
        year: &Conditions,
        flows: &Flows,
        selector: &mut Selector,
    ) -> BTreeMap<Amount, Spread> {
        let mut amounts = BTreeMap::new();
        let mut add = |amount: Amount, values: &[f64], weights: &Weights| {
            if !weights.is_empty() {
                let band = weights.band(values, selector);
                amounts.insert(amount, Spread { band, effective_runs: weights.effective_runs() });
            }
        };
        add(Amount::Payout, &flows.payout, &year.if_alive);
        add(Amount::SurvivorPayout, &flows.payout, &year.if_widowed);
        add(Amount::Bequest, &flows.bequest, &year.on_death);
        if self.means.adds_income() {
            let incomes = self.means.by_branch(year.t, &flows.payout);
            let totals: Vec<f64> = incomes.iter().map(|income| income.total).collect();
            add(Amount::TotalIncome, &totals, &year.if_alive);
            add(Amount::SurvivorTotalIncome, &totals, &year.if_widowed);
            if self.means.has_state_pension() {
                let own: Vec<f64> = incomes.iter().map(|income| income.state_pension).collect();
                add(Amount::StatePension, &own, &year.if_alive);
                add(Amount::SurvivorStatePension, &own, &year.if_widowed);
            }
        }
        amounts
    }

    /// Unknown unless the retiree is followed to the yardstick's age, and pooled by then.
    fn stability(&self, last: &Conditions) -> Batched {
        let to_age = self.valuation.yardstick.to_age;
        let is_reached = self.retiree.age + last.t as u32 >= to_age
            || last.t + 1 >= self.retiree.pricing_rates.len();
        let is_pooled = first_pooled_age(&self.legs, self.retiree).is_some_and(|age| age <= to_age);
        match &self.comparison {
            Some(comparison) if is_reached && is_pooled => comparison.stability(),
            _ => Batched::UNKNOWN,
        }
    }

    /// The outcome, but for its standings, and the run-by-run scores that those need.
    fn finish(
        self,
        last: &Conditions,
        benchmark: &Benchmark,
        experience: &Experience,
    ) -> (Outcome, Scores) {
        let stability = self.stability(last);
        let worth = self.account.moneys_worth(last);
        let scores = self.scorecard.finish(last, worth, benchmark);
        let deferred = self.legs.iter().filter(|leg| leg.contract.first_year(self.retiree.age) > 0);
        let outcome = Outcome {
            years: self.years,
            first_year: scores.first_year,
            first_payout: scores.first_payout.clone(),
            later_payout: scores.later_payout.clone(),
            below_annuity: scores.below_annuity.clone(),
            pricing_rate: pricing_rate(&self.legs, self.valuation, self.retiree),
            lifetime: scores
                .lifetime
                .iter()
                .map(|(&measure, figure)| (measure, figure.batched()))
                .collect(),
            standings: Default::default(),
            withheld: scores.withheld,
            typical_cut: scores
                .cuts
                .as_ref()
                .map_or(Batched::UNKNOWN, |cuts| cuts.typical.batched()),
            worst_cut: scores.cuts.as_ref().map_or(Batched::UNKNOWN, |cuts| cuts.worst.batched()),
            insurer: if scores.lifetime.is_empty() {
                None
            } else {
                insurer::of(&self.legs, self.valuation, self.retiree, experience)
            },
            deferred_share: deferred.fold(0.0, |sum, leg| sum + leg.share),
            stability,
        };
        (outcome, scores)
    }
}
