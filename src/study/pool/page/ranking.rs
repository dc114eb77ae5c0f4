//! What a pool's report may say of which strategy does best: only what paired errors bear out.

use super::names;
use super::units::Units;
use crate::messages::say;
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

fn income(source: &Source, rows: &Table) -> String {
    let lang = source.lang;
    let Some([low, high]) = ends(source, rows) else {
        return lang.label("ranking-lifetime-income-differs").into();
    };
    let [least, most] = [low.value, high.value].map(|value| Units::of(source, rows).sum(value));
    say!(lang, "ranking-income", highest = high.names, most, lowest = low.names, least)
}

fn certainty_equivalent(source: &Source, rows: &Table) -> String {
    let lang = source.lang;
    match ends(source, rows) {
        None => say!(lang, "ranking-no-difference"),
        Some([_, End { names, value, is_one }]) => {
            let most = Units::of(source, rows).rate_of_pay(value);
            if is_one {
                say!(lang, "ranking-first", names, most)
            } else {
                say!(lang, "ranking-tied", names, most)
            }
        }
    }
}

fn shortfall(source: &Source, rows: &Table) -> Option<String> {
    let lang = source.lang;
    let [low, high] = ends(source, rows)?;
    let [least, most] = [low.value, high.value].map(|chance| lang.percent(chance, 1));
    let share = lang.exact_percent(source.setting("/scorecard/shortfall_share"));
    (least != most).then(|| {
        say!(
            lang,
            "ranking-shortfall",
            share,
            least,
            lowest = low.names,
            most,
            highest = high.names
        )
    })
}

/// `scores` and `ranking` are one retiree's rows.
pub fn findings(source: &Source, scores: &Table, ranking: &Table) -> Vec<String> {
    let lang = source.lang;
    if ranking.is_empty() {
        return Vec::new();
    }
    if source.setting("/runs") < LEAST_RUNS {
        return vec![lang.label("ranking-too-few-runs").into()];
    }
    let mut findings = vec![income(source, &ranking.filter("measure", "lifetime_income"))];
    let certain = ranking.filter("measure", "certainty_equivalent");
    if !certain.is_empty() {
        let mut finding = certainty_equivalent(source, &certain);
        let unranked = scores.rows().filter(|row| row.number("certainty_equivalent").is_nan());
        let names: Vec<String> =
            unranked.map(|row| names::strategy(source, &row.text("strategy"))).collect();
        if !names.is_empty() {
            finding += " ";
            finding += &say!(lang, "ranking-left-out", names = names.join(", "));
        }
        findings.push(finding);
    }
    findings.extend(shortfall(source, &ranking.filter("measure", "shortfall_probability")));
    findings
}
