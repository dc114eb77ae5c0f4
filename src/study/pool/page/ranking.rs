//! What a pool's report may say of which strategy does best: only what paired errors bear out.

use super::units::Units;
use super::{assumed, names};
use crate::messages::say;
use crate::report::caveats::number;
use crate::report::{Source, words};
use crate::stats::LEAST_RUNS;
use crate::table::Table;

/// The strategies at one end of a measure.
struct End {
    names: String,
    value: f64,
    is_one: bool,
}

/// The lowest and the highest, or `None` if no strategy is clearly apart from another.
fn ends(source: &Source, rows: &Table) -> Option<[End; 2]> {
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
            value: rows.number("value"),
            is_one: names.len() == 1,
        }
    }))
}

fn income(source: &Source, rows: &Table, assumed: &str) -> String {
    let lang = source.lang;
    let Some([low, high]) = ends(source, rows) else {
        return say!(lang, "ranking-lifetime-income-differs", assumed);
    };
    let [least, most] = [low.value, high.value].map(|value| Units::of(source, rows).sum(value));
    say!(lang, "ranking-income", assumed, highest = high.names, most, lowest = low.names, least)
}

fn first_place(source: &Source, rows: &Table, assumed: &str) -> String {
    let lang = source.lang;
    let weight = number(source.scenario, "/scorecard/bequest_weight");
    let basis = say!(lang, "ranking-basis", assumed, weight, is_weighted = weight > 0.0);
    match ends(source, rows) {
        None => say!(lang, "ranking-no-difference", basis),
        Some([_, End { names, value, is_one }]) => {
            let most = Units::of(source, rows).rate_of_pay(value);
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
        let leaves_the_same = units.income(bequest(&rival)) == units.income(bequest(&leader));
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
    let greater = match above.first() {
        Some(tie) => said(tie, true),
        None => say!(lang, "ranking-never-turns", leader),
    };
    let smaller = below.last().map(|tie| said(tie, false));
    [greater].into_iter().chain(smaller).chain([say!(lang, "ranking-weight-of-one")]).collect()
}

fn shortfall(source: &Source, rows: &Table, assumed: &str) -> Option<String> {
    let lang = source.lang;
    let [low, high] = ends(source, rows)?;
    let [least, most] = [low.value, high.value].map(|chance| lang.percent(chance, 1));
    let share = lang.exact_percent(source.setting("/scorecard/shortfall_share"));
    let [lowest, highest] = [low.names, high.names];
    (least != most)
        .then(|| say!(lang, "ranking-shortfall", assumed, share, least, lowest, most, highest))
}

/// `scores` and `ranking` are one retiree's rows. Figures that have been corrected since they were
/// stored rank nothing.
pub fn findings(source: &Source, scores: &Table, ranking: &Table) -> Vec<String> {
    let lang = source.lang;
    let Some(assumed) = assumed::of_retiree(source, scores).filter(|_| !ranking.is_empty()) else {
        return Vec::new();
    };
    if source.setting("/runs") < LEAST_RUNS {
        return vec![lang.label("ranking-too-few-runs").into()];
    }
    let of = |measure: &str| ranking.filter("measure", measure);
    let mut findings = vec![income(source, &of("lifetime_income"), &assumed)];
    if !of("score").is_empty() {
        let mut sentences = vec![first_place(source, &of("score"), &assumed)];
        let unranked = scores.rows().filter(|row| row.number("score").is_nan());
        let names: Vec<String> =
            unranked.map(|row| names::strategy(source, &row.text("strategy"))).collect();
        if !names.is_empty() {
            sentences.push(say!(lang, "ranking-left-out", names = names.join(", ")));
        }
        sentences.extend(turning_weights(source, scores));
        findings.push(sentences.join(" "));
    }
    findings.extend(shortfall(source, &of("shortfall_probability"), &assumed));
    findings
}
