//! What a pool's report may say of which strategy does best: only what paired errors bear out.

use itertools::Itertools;

use super::units::Units;
use super::{assumed, names};
use crate::messages::say;
use crate::report::caveats::number;
use crate::report::{Figure, Source, words};
use crate::stats::LEAST_RUNS;
use crate::table::Table;

/// The strategies at one end of a measure.
struct End {
    names: String,
    /// That of the first of them.
    row: Table,
    is_one: bool,
}

/// The lowest and the highest, or `None` if no strategy is clearly apart from another.
fn ends(source: &Source, scores: &Table, rows: &Table) -> Option<[End; 2]> {
    let leaders = ["above_lowest", "below_highest"]
        .map(|gap| words::leaders(rows, gap, source.setting("/runs")));
    if leaders.iter().all(|leaders| leaders.len() == rows.len()) {
        return None;
    }
    Some(leaders.map(|rows| {
        let names: Vec<String> =
            rows.texts("strategy").iter().map(|name| names::strategy(source, name)).collect();
        End {
            names: words::one_of(source.lang, &names),
            is_one: names.len() == 1,
            row: scores.filter("strategy", rows.text("strategy")),
        }
    }))
}

fn income(source: &Source, scores: &Table, rows: &Table, assumed: &str) -> String {
    let lang = source.lang;
    let Some([low, high]) = ends(source, scores, rows) else {
        return say!(lang, "ranking-lifetime-income-differs", assumed);
    };
    let units = Units::of(source, scores);
    let [least, most] =
        [&low, &high].map(|end| units.money(units.score(&end.row, "lifetime_income")));
    say!(lang, "ranking-income", assumed, highest = high.names, most, lowest = low.names, least)
}

fn first_place(source: &Source, scores: &Table, rows: &Table, assumed: &str) -> String {
    let lang = source.lang;
    let weight = number(source.scenario, "/scorecard/bequest_weight");
    let basis = say!(lang, "ranking-basis", assumed, weight, is_weighted = weight > 0.0);
    match ends(source, scores, rows) {
        None => say!(lang, "ranking-no-difference", basis),
        Some([_, End { names, row, is_one }]) => {
            let units = Units::of(source, scores);
            let most = units.rate_of_pay(units.score(&row, "score"));
            if is_one {
                say!(lang, "ranking-first", basis, names, most)
            } else {
                say!(lang, "ranking-tied", basis, names, most)
            }
        }
    }
}

/// The nearest weights on bequests, above and below the scenario's, at which another strategy would
/// have the highest score. Scores are linear in the weight, so each tie follows by division.
fn turning_weights(source: &Source, scores: &Table) -> Vec<String> {
    let lang = source.lang;
    let Some(leader) = words::extreme(scores, "score", 1.0) else { return Vec::new() };
    let units = Units::of(source, scores);
    let bequest = |row: &Table| row.number("bequest_as_pension");
    let tie = |rival: Table| {
        let lead = leader.number("certainty_equivalent") - rival.number("certainty_equivalent");
        let weight = lead / (bequest(&rival) - bequest(&leader));
        let leaves_the_same = [&rival, &leader]
            .map(|row| lang.number(bequest(row), units.income_decimals))
            .iter()
            .all_equal();
        (weight >= 0.0 && !leaves_the_same).then_some((weight, rival))
    };
    let mut ties: Vec<(f64, Table)> = scores.rows().filter_map(tie).collect();
    ties.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (above, below): (Vec<_>, Vec<_>) =
        ties.into_iter().partition(|(_, rival)| bequest(rival) > bequest(&leader));
    let leader = names::strategy(source, &leader.text("strategy"));
    let said = |(weight, rival): &(f64, Table), is_above: bool| {
        let rival = names::strategy(source, &rival.text("strategy"));
        let weight = lang.number(*weight, if *weight < 0.095 { 3 } else { 2 });
        say!(lang, "ranking-turns", rival, leader, weight, is_above)
    };
    let turns =
        [above.first().map(|tie| said(tie, true)), below.last().map(|tie| said(tie, false))];
    turns.into_iter().flatten().collect()
}

fn shortfall(source: &Source, scores: &Table, rows: &Table, assumed: &str) -> Option<String> {
    let lang = source.lang;
    let [low, high] = ends(source, scores, rows)?;
    let [least, most] = [&low, &high]
        .map(|end| Figure::of(&end.row, "shortfall_probability", 1).percent().said(lang));
    let share = lang.exact_percent(source.setting("/scorecard/shortfall_share"));
    let [lowest, highest] = [low.names, high.names];
    (least != most)
        .then(|| say!(lang, "ranking-shortfall", assumed, share, least, lowest, most, highest))
}

/// The return that a ranking of one retiree's `scores` assumes. `None` where there is nothing to rank,
/// or the figures have been corrected since they were stored.
fn basis(source: &Source, scores: &Table, ranking: &Table) -> Option<String> {
    assumed::of_retiree(source, scores).filter(|_| !ranking.is_empty() && scores.len() > 1)
}

fn has_enough_runs(source: &Source) -> bool {
    source.setting("/runs") >= LEAST_RUNS
}

/// Which strategy ranks first, in one sentence. `ranking` has the retiree's rows of that table.
pub fn verdict(source: &Source, scores: &Table, ranking: &Table) -> Option<String> {
    let assumed = basis(source, scores, ranking)?;
    let [by_score, by_income] =
        ["score", "lifetime_income"].map(|own| ranking.filter("measure", own));
    match by_score.len() {
        _ if !has_enough_runs(source) => Some(say!(source.lang, "ranking-too-few-runs")),
        2.. => Some(first_place(source, scores, &by_score, &assumed)),
        _ => (by_income.len() > 1).then(|| income(source, scores, &by_income, &assumed)),
    }
}

/// The strategies that a ranking by score leaves out, if there are any.
pub fn left_out(source: &Source, scores: &Table) -> Option<String> {
    let lang = source.lang;
    let unranked = scores.rows().filter(|row| row.number("score").is_nan());
    let names =
        Vec::from_iter(unranked.map(|row| words::quoted(lang, &names::strategy_of(source, &row))));
    (!names.is_empty()).then(|| say!(lang, "ranking-left-out", names = words::all_of(lang, &names)))
}

/// The strategies that the verdict leaves out, and the weights on bequests that would change it.
pub fn what_would_turn_it(source: &Source, scores: &Table, ranking: &Table) -> Vec<String> {
    let lang = source.lang;
    let is_ranked = basis(source, scores, ranking).is_some() && has_enough_runs(source);
    if !is_ranked || ranking.filter("measure", "score").len() < 2 {
        return Vec::new();
    }
    let turns = Some(turning_weights(source, scores)).filter(|turns| !turns.is_empty());
    let turns =
        turns.map(|turns| format!("{} {}", turns.join(" "), say!(lang, "ranking-weight-of-one")));
    left_out(source, scores).into_iter().chain(turns).collect()
}

/// How the strategies rank by lifetime income, and by the chance of a shortfall.
pub fn by_other_measures(source: &Source, scores: &Table, ranking: &Table) -> Vec<String> {
    let Some(assumed) = basis(source, scores, ranking).filter(|_| has_enough_runs(source)) else {
        return Vec::new();
    };
    let [by_income, by_shortfall] =
        ["lifetime_income", "shortfall_probability"].map(|own| ranking.filter("measure", own));
    let income = (by_income.len() > 1).then(|| income(source, scores, &by_income, &assumed));
    income.into_iter().chain(shortfall(source, scores, &by_shortfall, &assumed)).collect()
}
