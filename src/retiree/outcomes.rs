//! Playing every strategy for every retiree, into tables.

use rayon::prelude::*;

use super::account::{Account, Flows, World};
use super::conditions::Conditions;
use super::scorecard::{MEASURES, Scorecard, Scores};
use super::worth::MoneysWorth;
use super::yardstick::Comparison;
use super::{Retiree, Valuation, Withheld, first_pooled_age, ranking, solved_legs};
use crate::contract::{Contract, Leg, Strategy};
use crate::pool::experience::Experience;
use crate::simd::vectorized;
use crate::stats::{Estimate, Sampled, Selector, Weights};
use crate::table::{Row, Table};

const SOURCES: [&str; 3] = ["capital", "investment_return", "survivor_credit"];

#[derive(Default)]
pub struct Outcomes {
    pub summary: Table,
    pub scorecard: Table,
    pub ranking: Table,
    pub sources: Table,
    pub variance: Table,
}

/// One strategy being played for one retiree.
struct Projection<'a> {
    strategy: &'a Strategy,
    legs: Vec<Leg>,
    account: Account,
    scorecard: Scorecard,
    worth: MoneysWorth,
    comparison: Option<Comparison>,
    /// For a strategy of tontines alone: this year's and the cumulative amounts of each source.
    sources: Option<[[Vec<f64>; 2]; 3]>,
    bequests: Table,
    tables: Outcomes,
}

impl Outcomes {
    pub fn of(valuation: &Valuation, retirees: &[Retiree], experience: &Experience) -> Self {
        let each: Vec<Self> = retirees
            .par_iter()
            .with_max_len(1)
            .map(|retiree| follow(valuation, retiree, experience))
            .collect();
        each.into_iter().fold(Self::default(), Self::and)
    }

    fn and(mut self, other: Self) -> Self {
        self.summary.append(other.summary);
        self.scorecard.append(other.scorecard);
        self.ranking.append(other.ranking);
        self.sources.append(other.sources);
        self.variance.append(other.variance);
        self
    }

    /// About how many rows the tables have for all the retirees, over a study of `years`.
    pub fn rows(valuation: &Valuation, years: usize) -> f64 {
        let ages: usize =
            valuation.retirees.iter().map(|retiree| retiree.pricing_rates.len().min(years)).sum();
        // Payout and bequest; a tontine adds its sources and its variance.
        let each_age =
            |strategy: &Strategy| if strategy.has_tontine() { 3 + SOURCES.len() } else { 2 };
        ages as f64 * valuation.strategies.iter().map(each_age).sum::<usize>() as f64
    }

    /// About how many bytes [`of`](Self::of) needs besides its rows.
    pub fn memory(valuation: &Valuation, runs: usize, threads: usize) -> f64 {
        let vectors: usize =
            valuation.strategies.iter().map(|strategy| 26 + 6 * strategy.legs.len()).sum();
        8.0 * runs as f64 * (vectors + 48) as f64 * threads.min(valuation.retirees.len()) as f64
    }
}

fn follow(valuation: &Valuation, retiree: &Retiree, experience: &Experience) -> Outcomes {
    let (runs, compared) = (experience.runs(), valuation.yardstick.runs);
    let mut year = Conditions::new(
        runs,
        compared,
        valuation.strategies.iter().flat_map(|strategy| &strategy.legs),
    );
    let mut projections: Vec<Projection> =
        valuation.strategies.iter().map(|s| Projection::new(valuation, retiree, s, runs)).collect();
    let mut scratch = [(); 2].map(|()| (Flows::new(runs), Selector::default()));
    let half = projections.len().div_ceil(2).max(1);
    for t in 0..experience.years.min(retiree.pricing_rates.len()) {
        year.load(t, valuation, retiree, experience);
        // The true table may end before the pricing table does.
        if year.if_alive.is_empty() {
            break;
        }
        // In halves, so that a thread with no retiree left can help with this one.
        projections.par_chunks_mut(half).zip(&mut scratch).for_each(
            |(projections, (flows, selector))| {
                projections.iter_mut().for_each(|projection| {
                    projection.step(valuation, retiree, &year, flows, selector)
                });
            },
        );
    }
    let (tables, scores): (Vec<Outcomes>, Vec<Scores>) = projections
        .into_iter()
        .map(|projection| projection.finish(valuation, retiree, &year))
        .unzip();
    let ranking = ranking::table(retiree, &valuation.strategies, &scores);
    Outcomes { ranking, ..tables.into_iter().fold(Outcomes::default(), Outcomes::and) }
}

impl<'a> Projection<'a> {
    fn new(valuation: &Valuation, retiree: &Retiree, strategy: &'a Strategy, runs: usize) -> Self {
        let legs = solved_legs(strategy, valuation, retiree);
        let first_year = legs
            .iter()
            .filter(|leg| leg.share > 0.0)
            .map(|leg| leg.contract.first_year(retiree.age))
            .min();
        let compared = Some(valuation.yardstick.runs).filter(|&runs| runs > 0);
        let zeros = |_| [vec![0.0; runs], vec![0.0; runs]];
        Self {
            strategy,
            account: Account::new(&legs, World::Simulated, runs),
            scorecard: Scorecard::new(
                valuation.preferences,
                retiree,
                first_year.unwrap_or(0),
                runs,
            ),
            worth: MoneysWorth::new(runs),
            comparison: compared
                .filter(|_| strategy.has_tontine())
                .map(|runs| Comparison::new(&legs, runs)),
            sources: legs.iter().all(|leg| leg.contract.is_tontine()).then(|| SOURCES.map(zeros)),
            legs,
            bequests: Table::default(),
            tables: Outcomes::default(),
        }
    }

    fn step(
        &mut self,
        valuation: &Valuation,
        retiree: &Retiree,
        year: &Conditions,
        flows: &mut Flows,
        selector: &mut Selector,
    ) {
        self.account.step(retiree, valuation.sharing, year, flows);
        if year.t == 0 {
            self.worth.open(valuation, retiree, year, &self.account);
        }
        self.worth.add(year, flows);
        self.scorecard.add(year, flows);
        let (age, calendar) = (retiree.age as usize + year.t, valuation.start_year + year.t as i32);
        let lead = |row| retiree.lead(row, self.strategy);
        let when = |row| Row::int(row, "age", age).int("year", calendar);
        for (table, measure, values, weights) in [
            (&mut self.tables.summary, "payout", &flows.payout, &year.if_alive),
            (&mut self.bequests, "bequest", &flows.bequest, &year.on_death),
        ] {
            let row = when(lead(table.row()).text("measure", measure))
                .band(weights.band(values, selector))
                .number("effective_runs", weights.effective_runs());
            retiree.trail(row);
        }
        if let Some(comparison) = &mut self.comparison {
            comparison.step(valuation, retiree, year, &flows.payout);
            let row = when(lead(self.tables.variance.row()));
            retiree.trail(comparison.write(row, &year.if_alive_compared, &flows.payout, selector));
        }
        if let Some(sources) = &mut self.sources {
            vectorized(
                #[inline(always)]
                || split_payout(sources, year, flows),
            );
            for (name, [now, so_far]) in SOURCES.into_iter().zip(sources) {
                so_far.iter_mut().zip(&*now).for_each(|(so_far, now)| *so_far += now);
                let row =
                    retiree.lead(self.tables.sources.row(), self.strategy).text("source", name);
                let row = row.int("age", age).int("year", calendar);
                retiree.trail(
                    row.estimate("mean", year.if_alive.mean(now))
                        .estimate("cumulative", year.if_alive.mean(so_far)),
                );
            }
        }
    }

    fn finish(
        mut self,
        valuation: &Valuation,
        retiree: &Retiree,
        last: &Conditions,
    ) -> (Outcomes, Scores) {
        let worth = self.worth.finish(retiree, last, &self.account);
        let scores = self.scorecard.finish(last, worth);
        let mut row = retiree
            .lead(self.tables.scorecard.row(), self.strategy)
            .estimate("first_payout", scores.first_payout);
        for (measure, figure) in MEASURES.into_iter().zip(&scores.lifetime) {
            row =
                row.estimate(measure, figure.as_ref().map_or(Estimate::UNKNOWN, Sampled::estimate));
        }
        let row = row.int("first_payout_age", retiree.age as usize + scores.first_year);
        let deferred = self.legs.iter().filter(|leg| leg.contract.first_year(retiree.age) > 0);
        let reached = retiree.age + last.t as u32 >= valuation.yardstick.to_age
            || last.t + 1 == retiree.pricing_rates.len();
        let pooled = first_pooled_age(&self.legs, retiree)
            .is_some_and(|age| age <= valuation.yardstick.to_age);
        let stability = self
            .comparison
            .filter(|_| reached && pooled)
            .map_or(Estimate::UNKNOWN, |c| c.stability());
        retiree.trail(
            row.number("deferred_share", deferred.fold(0.0, |sum, leg| sum + leg.share))
                .estimate("stability", stability)
                .text("certainty_equivalent_note", scores.withheld.map_or("", Withheld::note)),
        );
        self.tables.summary.append(self.bequests);
        (self.tables, scores)
    }
}

/// A payout is the year's return after the fee, plus its credit, plus the fall in the balance.
#[inline(always)]
fn split_payout(
    [[capital, _], [earned, _], [credit, _]]: &mut [[Vec<f64>; 2]; 3],
    year: &Conditions,
    flows: &Flows,
) {
    let parts = capital.iter_mut().zip(earned).zip(credit);
    let causes =
        flows.at_risk.iter().zip(&flows.credit_rate).zip(flows.payout.iter().zip(&year.net_growth));
    for (((capital, earned), credit), ((grown, rate), (payout, growth))) in parts.zip(causes) {
        (*earned, *credit) = (grown - grown / growth, grown * rate);
        *capital = payout - *earned - *credit;
    }
}

/// The group gain that a retiree with a flat tontine meets, by year and run, given that they live
/// through `years`. Runs come as often as the retiree survives in them.
pub fn group_gains(
    valuation: &Valuation,
    retiree: &Retiree,
    experience: &Experience,
    years: usize,
) -> Vec<Vec<f64>> {
    let legs = [Leg::whole(Contract::level_tontine(0, 0))];
    let runs = experience.runs();
    let (mut account, mut flows) = (Account::new(&legs, World::Simulated, runs), Flows::new(runs));
    let mut year = Conditions::new(runs, 0, legs.iter());
    let gains = |t: usize| {
        year.load(t, valuation, retiree, experience);
        account.step(retiree, valuation.sharing, &year, &mut flows);
        let expected = valuation.sharing.fair_credit(retiree.pricing_rates[t]);
        flows
            .credit_rate
            .iter()
            .map(|rate| if expected > 0.0 { rate / expected } else { 1.0 })
            .collect()
    };
    let gains: Vec<Vec<f64>> = (0..years).map(gains).collect();
    let survivors = Weights::new(&year.outliving());
    if survivors.is_empty() {
        return gains;
    }
    let picked = survivors.resample();
    gains.iter().map(|gains| picked.iter().map(|&run| gains[run]).collect()).collect()
}
