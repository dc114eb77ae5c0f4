//! Projecting every strategy for one retiree, year by year, in all runs at once.

use rayon::prelude::*;

use super::account::{Account, Flows, World};
use super::conditions::Conditions;
use super::outcome::{Outcome, Spread, YearOutcome};
use super::ranking::standings;
use super::scorecard::{Scorecard, Scores};
use super::sources::{SourceByRun, Sources};
use super::strategy::{first_pooled_age, solved_legs};
use super::worth::MoneysWorth;
use super::yardstick::Comparison;
use super::{Retiree, Valuation};
use crate::contract::{Leg, Strategy};
use crate::pool::experience::Experience;
use crate::stats::{Estimate, Selector, Weights};

/// One strategy, for one retiree.
struct Projection<'a> {
    valuation: &'a Valuation,
    retiree: &'a Retiree,
    legs: Vec<Leg>,
    account: Account,
    scorecard: Scorecard,
    worth: MoneysWorth,
    comparison: Option<Comparison>,
    sources: Option<Sources<SourceByRun>>,
    years: Vec<YearOutcome>,
}

/// Room for one thread to work in.
struct Scratch {
    flows: Flows,
    selector: Selector,
}

/// About how many bytes [`project`] needs.
pub fn memory(valuation: &Valuation, runs: usize) -> f64 {
    let vectors: usize =
        valuation.strategies.iter().map(|strategy| 26 + 6 * strategy.legs.len()).sum();
    8.0 * runs as f64 * (vectors + 48) as f64
}

/// The outcome of each of the valuation's strategies.
pub fn project(valuation: &Valuation, retiree: &Retiree, experience: &Experience) -> Vec<Outcome> {
    let runs = experience.runs();
    let strategies = &valuation.strategies;
    let legs = strategies.iter().flat_map(|strategy| &strategy.legs);
    let mut year = Conditions::new(runs, valuation.yardstick.runs, legs);
    let mut projections: Vec<Projection> = strategies
        .iter()
        .map(|strategy| Projection::new(valuation, retiree, strategy, runs))
        .collect();
    // In two halves, so that a thread with no retiree left can help with this one.
    let half = projections.len().div_ceil(2).max(1);
    let new_scratch = || Scratch { flows: Flows::new(runs), selector: Selector::default() };
    let mut scratch = [new_scratch(), new_scratch()];
    for t in 0..experience.years.min(retiree.pricing_rates.len()) {
        year.load(t, valuation, retiree, experience);
        // The true table may end before the pricing table does.
        if year.if_alive.is_empty() {
            break;
        }
        projections.par_chunks_mut(half).zip(&mut scratch).for_each(|(projections, scratch)| {
            projections.iter_mut().for_each(|projection| projection.step(&year, scratch));
        });
    }
    let (mut outcomes, scores): (Vec<Outcome>, Vec<Scores>) =
        projections.into_iter().map(|projection| projection.finish(&year)).unzip();
    for (outcome, own) in outcomes.iter_mut().zip(&scores) {
        outcome.standings = standings(own, &scores);
    }
    outcomes
}

fn spread(values: &[f64], weights: &Weights, selector: &mut Selector) -> Spread {
    Spread { band: weights.band(values, selector), effective_runs: weights.effective_runs() }
}

impl<'a> Projection<'a> {
    fn new(
        valuation: &'a Valuation,
        retiree: &'a Retiree,
        strategy: &Strategy,
        runs: usize,
    ) -> Self {
        let legs = solved_legs(strategy, valuation, retiree);
        let held = legs.iter().filter(|leg| leg.share > 0.0);
        let first_year = held.map(|leg| leg.contract.first_year(retiree.age)).min().unwrap_or(0);
        let compared = valuation.yardstick.runs;
        Self {
            valuation,
            retiree,
            account: Account::new(&legs, World::Simulated, runs),
            scorecard: Scorecard::new(valuation.preferences, retiree, first_year, runs),
            worth: MoneysWorth::new(runs),
            comparison: (compared > 0 && strategy.has_tontine())
                .then(|| Comparison::new(&legs, compared)),
            sources: legs.iter().all(|leg| leg.contract.is_tontine()).then(|| Sources::new(runs)),
            legs,
            years: Vec::new(),
        }
    }

    fn step(&mut self, year: &Conditions, Scratch { flows, selector }: &mut Scratch) {
        self.account.step(self.retiree, self.valuation.sharing, year, flows);
        if year.t == 0 {
            self.worth.open(self.valuation, self.retiree, year, &self.account);
        }
        self.worth.add(year, flows);
        self.scorecard.add(year, flows);
        self.years.push(YearOutcome {
            payout: spread(&flows.payout, &year.if_alive, selector),
            bequest: spread(&flows.bequest, &year.on_death, selector),
            variance: self.comparison.as_mut().map(|comparison| {
                comparison.step(self.valuation, self.retiree, year, &flows.payout);
                comparison.variance(&year.if_alive_compared, &flows.payout, selector)
            }),
            sources: self.sources.as_mut().map(|sources| sources.step(year, flows)),
        });
    }

    /// Unknown unless the retiree is followed to the yardstick's age, and pooled by then.
    fn stability(&self, last: &Conditions) -> Estimate {
        let to_age = self.valuation.yardstick.to_age;
        let is_reached = self.retiree.age + last.t as u32 >= to_age
            || last.t + 1 == self.retiree.pricing_rates.len();
        let is_pooled = first_pooled_age(&self.legs, self.retiree).is_some_and(|age| age <= to_age);
        match &self.comparison {
            Some(comparison) if is_reached && is_pooled => comparison.stability(),
            _ => Estimate::UNKNOWN,
        }
    }

    /// The outcome, but for its standings, and the run-by-run scores that those need.
    fn finish(self, last: &Conditions) -> (Outcome, Scores) {
        let stability = self.stability(last);
        let worth = self.worth.finish(self.retiree, last, &self.account);
        let scores = self.scorecard.finish(last, worth);
        let deferred = self.legs.iter().filter(|leg| leg.contract.first_year(self.retiree.age) > 0);
        let outcome = Outcome {
            years: self.years,
            first_year: scores.first_year,
            first_payout: scores.first_payout,
            lifetime: scores
                .lifetime
                .iter()
                .map(|(&measure, figure)| (measure, figure.estimate()))
                .collect(),
            standings: Default::default(),
            withheld: scores.withheld,
            deferred_share: deferred.fold(0.0, |sum, leg| sum + leg.share),
            stability,
        };
        (outcome, scores)
    }
}
