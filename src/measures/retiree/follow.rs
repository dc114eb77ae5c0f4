//! Following one retiree under every strategy, year by year, in all runs at once.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::benchmark::Benchmark;
use super::changes::Changes;
use super::income::OtherIncome;
use super::insurer::AnnuityBook;
use super::outcome::{Amount, Outcome, Spread, YearOutcome};
use super::ranking::standings;
use super::scorecard::Scorecard;
use super::sources::{Cumulative, Sources};
use super::strategy::{first_pooled_age, first_year, pricing_rate};
use super::yardstick::Comparison;
use crate::contract::{Leg, Owner, Strategy};
use crate::experience::Experience;
use crate::projection::retiree::{
    Account, Conditions, Flows, Retiree, RetireeCase, Valuation, Viewpoint,
};
use crate::stats::{Sampled, Selector, Weights};

/// Changes are split in this many of the first runs. Their logarithms are costly.
const SPLIT_RUNS: usize = 2_048;

/// How much of an outcome is wanted.
#[derive(Clone, Copy, PartialEq)]
pub enum Detail {
    EachYear,
    /// The scorecard alone, which saves working out each year's percentiles and splits.
    WholeLife,
}

/// One strategy, for one retiree.
struct Following<'a> {
    case: RetireeCase<'a>,
    detail: Detail,
    legs: Vec<Leg>,
    other_income: OtherIncome<'a>,
    account: Account,
    scorecard: Scorecard<'a>,
    comparison: Option<Comparison>,
    sources: Option<Sources<Cumulative>>,
    changes: Option<Changes>,
    policies: Option<AnnuityBook>,
    years: Vec<YearOutcome>,
}

/// Room for one thread to work in.
#[derive(Default)]
struct Scratch {
    flows: Flows,
    selector: Selector,
}

/// About how many bytes [`follow`] needs.
pub fn memory(valuation: &Valuation, runs: usize) -> f64 {
    let of_retiree = |retiree: &Retiree| {
        let of_strategy =
            |strategy: &Strategy| 34 + 20 * retiree.owners().count() * strategy.contracts().count();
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
pub fn follow(case: RetireeCase, experience: &Experience, detail: Detail) -> Vec<Outcome> {
    let RetireeCase { valuation, retiree } = case;
    let runs = experience.runs();
    let strategies = &valuation.strategies;
    let mut followed: Vec<Following> =
        strategies.iter().map(|strategy| Following::new(case, strategy, runs, detail)).collect();
    let legs = followed.iter().flat_map(|following| &following.legs);
    let mut year = Conditions::new(case, legs, experience, valuation.yardstick.runs);
    // In two halves, so that a thread with no retiree left can help with this one.
    let half = followed.len().div_ceil(2).max(1);
    let mut scratch = [Scratch::default(), Scratch::default()];
    let mut benchmark = Benchmark::new(case, runs);
    for t in 0..experience.years.min(retiree.lives().years()) {
        year.load(t);
        // The true table may end before the pricing table does.
        if year.on_death.is_empty() {
            break;
        }
        benchmark.add(&year);
        followed.par_chunks_mut(half).zip(&mut scratch).for_each(|(followed, scratch)| {
            followed.iter_mut().for_each(|following| following.step(&year, &benchmark, scratch));
        });
    }
    let mut outcomes =
        Vec::from_iter(followed.into_iter().map(|following| following.finish(&year, &benchmark)));
    for place in 0..outcomes.len() {
        let all = Vec::from_iter(outcomes.iter().map(|outcome| &outcome.lifetime));
        outcomes[place].standings = standings(all[place], &all);
    }
    outcomes
}

impl<'a> Following<'a> {
    fn new(case: RetireeCase<'a>, strategy: &Strategy, runs: usize, detail: Detail) -> Self {
        let RetireeCase { valuation, retiree } = case;
        let legs = case.solved_legs(strategy);
        let compared = valuation.yardstick.runs;
        let branches = runs * retiree.states().len();
        let other_income = OtherIncome::new(case);
        let first_year = first_year(&legs, retiree);
        let is_split =
            detail == Detail::EachYear && legs.iter().all(|leg| leg.contract.is_tontine());
        Self {
            case,
            detail,
            other_income,
            account: Account::new(retiree, &legs, Viewpoint::Simulated, runs),
            scorecard: Scorecard::new(
                valuation.preferences,
                retiree,
                other_income,
                first_year,
                branches,
            ),
            comparison: (compared > 0 && strategy.has_tontine())
                .then(|| Comparison::new(retiree, &legs, valuation.yardstick)),
            sources: is_split.then(|| Sources::new(branches)),
            changes: match legs[..legs.partition_point(|leg| leg.contract.owner == Owner::Member)] {
                [Leg { contract, .. }] if is_split => {
                    Some(Changes::new(contract, runs.min(SPLIT_RUNS), retiree.states().len()))
                }
                _ => None,
            },
            policies: AnnuityBook::new(retiree, &legs, runs),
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
        if let Some(changes) = &mut self.changes {
            changes.open(year, &self.account);
        }
        self.policies.iter_mut().for_each(|policies| policies.step(year, flows));
        self.account.step(year, flows);
        self.scorecard.add(year, flows, benchmark);
        let member_lives = !year.if_alive.is_empty();
        self.years.push(YearOutcome {
            amounts: match self.detail {
                Detail::EachYear => self.amounts(year, flows, selector),
                Detail::WholeLife => BTreeMap::new(),
            },
            variance: self.comparison.as_mut().filter(|_| member_lives).map(|comparison| {
                comparison.step(year, &flows.payout);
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
                .map_or(Vec::new(), |changes| changes.close(year, selector)),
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
        if self.other_income.is_any() {
            let incomes = self.other_income.by_branch(year.t, flows);
            let totals: Vec<f64> = incomes.iter().map(|income| income.total).collect();
            add(Amount::TotalIncome, &totals, &year.if_alive);
            add(Amount::SurvivorTotalIncome, &totals, &year.if_widowed);
            if self.other_income.households.state_pension.is_some() {
                let own: Vec<f64> = incomes.iter().map(|income| income.state_pension).collect();
                add(Amount::StatePension, &own, &year.if_alive);
                add(Amount::SurvivorStatePension, &own, &year.if_widowed);
            }
            let own: Vec<f64> = incomes.iter().map(|income| income.social_insurance).collect();
            let [members, spouses] = self.case.retiree.awards;
            if members.is_some() {
                add(Amount::SocialInsurance, &own, &year.if_alive);
            }
            if spouses.is_some() {
                add(Amount::SurvivorSocialInsurance, &own, &year.if_widowed);
            }
        }
        amounts
    }

    /// Unknown unless the retiree is followed to the yardstick's age, and pooled by then.
    fn stability(&self, last: &Conditions) -> Sampled {
        let to_age = self.case.valuation.yardstick.to_age;
        let is_reached = self.case.retiree.age + last.t as u32 >= to_age
            || last.t + 1 >= self.case.retiree.pricing_rates.len();
        let is_pooled =
            first_pooled_age(&self.legs, self.case.retiree).is_some_and(|age| age <= to_age);
        match &self.comparison {
            Some(comparison) if is_reached && is_pooled => comparison.stability(),
            _ => Sampled::UNKNOWN,
        }
    }

    /// The outcome, but for its standings.
    fn finish(self, last: &Conditions, benchmark: &Benchmark) -> Outcome {
        let stability = self.stability(last);
        let worth = Sampled::mean_of(&self.account.worth());
        let scores = self.scorecard.finish(last, worth, benchmark);
        let deferred = self.legs.iter().filter(|leg| leg.first_year(self.case.retiree.ages()) > 0);
        let (typical_cut, worst_cut) = scores
            .cuts
            .map_or((Sampled::UNKNOWN, Sampled::UNKNOWN), |cuts| (cuts.typical, cuts.worst));
        Outcome {
            years: self.years,
            first_year: scores.first_year,
            first_payout: scores.first_payout,
            later_payout: scores.later_payout,
            below_annuity: scores.below_annuity,
            pricing_rate: pricing_rate(&self.legs, self.case),
            insurer: self.policies.filter(|_| !scores.lifetime.is_empty()).map(AnnuityBook::finish),
            lifetime: scores.lifetime,
            standings: Default::default(),
            withheld: scores.withheld,
            typical_cut,
            worst_cut,
            deferred_share: deferred.fold(0.0, |sum, leg| sum + leg.share),
            stability,
        }
    }
}
