//! One range's rows of `sensitivity`, `tornado`, `break_even` and `population_sensitivity`.

use itertools::Itertools;

use super::break_even::{self, Gap, Point};
use super::range::CheckedRange;
use super::trial::{Baseline, Trial};
use crate::describe;
use crate::error::Result;
use crate::measures::retiree::LifetimeMeasure;
use crate::stats::Sampled;
use crate::study::difference::{self, Kinship};
use crate::study::kind::Tables;
use crate::study::pool::retiree_tables::name_of;
use crate::table::{Column, Row, Table};

/// How one retiree's strategies rank in the baseline.
struct Ranking {
    /// The retiree's place.
    retiree: usize,
    /// The score, unless too few strategies have one.
    measure: LifetimeMeasure,
    /// The places of the strategies that have the measure, from the highest down.
    order: Vec<usize>,
}

impl Ranking {
    fn of(baseline: &Baseline, retiree: usize) -> Self {
        let strategies = baseline.study.valuation.strategies.len();
        let by = |measure: LifetimeMeasure| {
            let figure = |&place: &usize| baseline.trial.figure(retiree, place, measure).mean;
            let known = (0..strategies).filter(|place| !figure(place).is_nan());
            let order = known.sorted_by(|a, b| figure(b).total_cmp(&figure(a))).collect();
            Self { retiree, measure, order }
        };
        Some(by(LifetimeMeasure::Score))
            .filter(|ranking| ranking.order.len() >= strategies.min(2))
            .unwrap_or_else(|| by(LifetimeMeasure::LifetimeIncome))
    }

    fn figure(&self, trial: &Trial, strategy: usize) -> Sampled {
        trial.figure(self.retiree, strategy, self.measure)
    }

    /// How far one strategy is ahead of a `rival` in a `trial`. With no rival, it is its own figure.
    fn lead(
        &self,
        baseline: &Baseline,
        trial: &Trial,
        (strategy, rival): (usize, Option<usize>),
    ) -> Sampled {
        baseline.on_all_runs(trial, |trial| {
            let own = self.figure(trial, strategy);
            rival.iter().fold(own, |own, &rival| own.less(&self.figure(trial, rival)))
        })
    }

    /// The highest of another type than the first, or else the second. A variant of the same
    /// product moves with the first, so the lead over it would hide what matters.
    fn nearest_rival(&self, baseline: &Baseline) -> Option<usize> {
        let kind = |&place: &usize| {
            let name = &baseline.study.valuation.strategies[place].name;
            describe::kind(&baseline.trial.scenario, name)
        };
        let (first, others) = self.order.split_first()?;
        others.iter().find(|other| kind(other) != kind(first)).or(others.first()).copied()
    }
}

/// One end of a range.
struct End<'a> {
    key: &'a str,
    name: &'static str,
    setting: f64,
    trial: &'a Trial,
}

impl End<'_> {
    fn row<'t>(&self, table: &'t mut Table) -> Row<'t> {
        table.row().text("key", self.key).text("end", self.name).number("setting", self.setting)
    }
}

/// Adds a figure in the baseline and at an end, and their paired difference.
fn change<'t>(row: Row<'t>, baseline: &Sampled, value: &Sampled) -> Row<'t> {
    row.estimate("baseline", baseline.estimate())
        .estimate("value", value.estimate())
        .estimate("difference", value.minus(baseline))
}

/// The rows that `compare` would give for the baseline and this end, on the runs that the end has.
fn sensitivity(baseline: &Baseline, end: &End) -> Result<Table> {
    let figures = [baseline.paired_with(end.trial).figures()?, end.trial.figures()?];
    let (_, compared) = &difference::between(&figures[0], &figures[1], Kinship::Cases)[0];
    let mut ends = Table::default();
    (0..compared.len()).for_each(|_| _ = end.row(&mut ends).int("runs", end.trial.runs));
    let values = [("baseline", "value_a"), ("value", "value_b")]
        .map(|(name, side)| (name, Column::Number(compared.numbers(side))));
    Ok(ends
        .beside(compared.only(&["retiree", "strategy", "measure"]))
        .beside(Table::from_columns(values))
        .beside(compared.only(&["difference", "difference_se", "balance"])))
}

/// The first strategy's lead over its nearest rival.
fn tornado(table: &mut Table, baseline: &Baseline, ranking: &Ranking, end: &End) {
    let Some(&leader) = ranking.order.first() else { return };
    let valuation = &baseline.study.valuation;
    let name = |place: Option<usize>| place.map_or("", |place| &valuation.strategies[place].name);
    let rival = ranking.nearest_rival(baseline);
    let lead = |trial: &Trial| ranking.lead(baseline, trial, (leader, rival));
    let at_end = |place: usize| ranking.figure(end.trial, place);
    // Only a strategy that is ahead by more than rounding takes the first place.
    let highest = ranking.order.iter().copied().reduce(|highest, other| {
        let lead = ranking.lead(baseline, end.trial, (other, Some(highest)));
        if lead.mean > 0.0 { other } else { highest }
    });
    let retiree = &valuation.retirees[ranking.retiree];
    let row = end
        .row(table)
        .int("retiree", retiree.number)
        .text("strategy", name(Some(leader)))
        .text("rival", name(rival))
        .text("measure", name_of(ranking.measure));
    change(row, &lead(&baseline.trial), &lead(end.trial))
        .text("first", name(highest.filter(|&place| !at_end(place).mean.is_nan())))
        .number("balance", retiree.balance);
}

/// The change in what offering a tontine changes.
fn population(table: &mut Table, baseline: &Baseline, end: &End) {
    for effect in &baseline.trial.effects {
        if effect.among(&end.trial.effects).is_some() {
            let moved = &baseline.on_all_runs(end.trial, |trial| trial.effect(effect));
            let row = end.row(table).int("year", effect.year).text("measure", effect.measure);
            change(row, &effect.difference, moved);
        }
    }
}

fn break_evens(
    baseline: &Baseline,
    range: &CheckedRange,
    rankings: &[Ranking],
    ends: &[End; 2],
) -> Result<Table> {
    let (key, valuation) = (&range.recorded.key, &baseline.study.valuation);
    let pairs = Vec::from_iter(rankings.iter().flat_map(|ranking| {
        let pairs = ranking.order.iter().copied().tuple_combinations();
        pairs.map(move |(own, rival)| (ranking, own, rival))
    }));
    let gaps = |trial: &Trial| {
        let gap = |&(ranking, own, rival): &(&Ranking, usize, usize)| {
            let lead = ranking.lead(baseline, trial, (own, Some(rival)));
            Gap::new(lead.estimate(), ranking.figure(trial, own).mean)
        };
        Vec::from_iter(pairs.iter().map(gap))
    };
    let run = |setting: f64| {
        // In this form, 1.125 is never taken for a thousand and more.
        let scenario = baseline.cases.load(&[format!("{key}={setting:e}")]).ok();
        scenario.map(|scenario| Ok(gaps(&baseline.vary(key, scenario)?))).transpose()
    };
    let point = |end: &End| Point { setting: end.setting, gaps: gaps(end.trial) };
    let mut points = Vec::from_iter(ends.iter().map(point));
    let [low, high] = ends.each_ref().map(|end| end.setting);
    let has_turned = |pair: usize| points.iter().all(|end| end.gaps[pair].lead.mean < 0.0);
    match range.own {
        Some(setting) if low < setting && setting < high => {
            points.push(Point { setting, gaps: gaps(&baseline.trial) })
        }
        // The baseline has an order that neither end has, so it may lie between them.
        None if (0..pairs.len()).any(has_turned) => {
            let middle = f64::midpoint(low, high);
            let setting = if range.is_whole { middle.round() } else { middle };
            let gaps = if low < setting && setting < high { run(setting)? } else { None };
            points.extend(gaps.map(|gaps| Point { setting, gaps }));
        }
        _ => {}
    }

    let mut table = Table::default();
    for found in break_even::find(points, range.is_whole, run)? {
        let (ranking, own, rival) = pairs[found.pair];
        table
            .row()
            .text("key", key)
            .int("retiree", valuation.retirees[ranking.retiree].number)
            .text("strategy", &valuation.strategies[own].name)
            .text("rival", &valuation.strategies[rival].name)
            .estimate("setting", found.setting)
            .flag("ahead_above", found.is_ahead_above);
    }
    Ok(table)
}

pub fn of_range(baseline: &Baseline, range: &CheckedRange) -> Result<Tables> {
    let key = &range.recorded.key;
    // An end at the scenario's own value is the baseline.
    let [low, high] = range.ends.each_ref().map(|(written, setting)| {
        let run = || baseline.vary(key, baseline.cases.load(&[format!("{key}={written}")])?);
        (range.own != Some(*setting)).then(run).transpose()
    });
    let trials = [low?, high?];
    let ends = [0, 1].map(|end| End {
        key,
        name: ["low", "high"][end],
        setting: range.ends[end].1,
        trial: trials[end].as_ref().unwrap_or(&baseline.trial),
    });
    let retirees = 0..baseline.study.valuation.retirees.len();
    let rankings = Vec::from_iter(retirees.map(|retiree| Ranking::of(baseline, retiree)));
    let [mut compared, mut bars, mut effects] = [(); 3].map(|()| Table::default());
    for end in &ends {
        compared.append(sensitivity(baseline, end)?);
        rankings.iter().for_each(|ranking| tornado(&mut bars, baseline, ranking, end));
        population(&mut effects, baseline, end);
    }
    Ok(vec![
        ("sensitivity", compared),
        ("tornado", bars),
        ("break_even", break_evens(baseline, range, &rankings, &ends)?),
        ("population_sensitivity", effects),
    ])
}
