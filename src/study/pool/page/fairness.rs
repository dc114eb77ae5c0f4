//! The fairness audit's page.

use crate::describe;
use crate::messages::{Language, say};
use crate::report::words::percents;
use crate::report::{Chart, Content, Section, Source};
use crate::stats::{LEAST_RUNS, t95};
use crate::table::Table;

/// An audit has some forty cells, so at 95% two would stand out by chance alone. Under Student's t, one in
/// 2,000 is so many errors from zero.
const CLEAR_ERRORS: f64 = 4.4;

fn dimension(lang: Language, name: &str) -> &'static str {
    match name {
        "sex" => lang.label("fairness-sex"),
        "age_band" => lang.label("fairness-age"),
        "fund" => lang.label("fairness-fund"),
        "payout_option" => lang.label("fairness-payout-option"),
        "balance_decile" => lang.label("fairness-decile-balance-entry"),
        "household_state" => lang.label("fairness-household"),
        _ => lang.label("fairness-mortality-group"),
    }
}

fn categories(source: &Source, rows: &Table) -> Vec<String> {
    let lang = source.lang;
    let dimension = rows.text("dimension");
    let translate = |name: String| match (dimension.as_str(), name.as_str()) {
        ("sex", "male") => say!(lang, "fairness-men"),
        ("sex", "female") => say!(lang, "fairness-women"),
        ("household_state", "both") => say!(lang, "state-both"),
        ("household_state", "member") => say!(lang, "state-member"),
        ("household_state", "spouse") => say!(lang, "state-spouse"),
        ("payout_option", _) => lang.say(&describe::payout_option(source.scenario, &name)),
        _ => name,
    };
    rows.texts("category").into_iter().map(translate).collect()
}

/// For each dimension, who clearly gains most and who clearly loses most.
fn findings(source: &Source, case: &str, audit: &Table) -> Vec<String> {
    let lang = source.lang;
    let lead = if case.is_empty() { String::new() } else { format!("{case}. ") };
    if audit.number("audited_runs") < LEAST_RUNS {
        return vec![lead + lang.label("fairness-too-few-runs")];
    }
    if !audit.has("judged") || audit.number("expected_deaths").is_nan() {
        return vec![lead + lang.label("fairness-old-audit")];
    }
    let mut findings = Vec::new();
    for (name, rows) in audit.filter("judged", true).groups("dimension") {
        let gains = rows.numbers("gain");
        let errors = rows.numbers("gain_se");
        let names = categories(source, &rows);
        let clear = |sign: f64| {
            let clear = (0..gains.len())
                .filter(|&i| sign * gains[i] > (CLEAR_ERRORS * errors[i]).max(1e-9));
            let most = clear.max_by(|&a, &b| (sign * gains[a]).total_cmp(&(sign * gains[b])))?;
            let name = &names[most];
            let share = match gains[most].abs() {
                tiny if tiny < 1e-4 => lang.label("fairness-tiny-share").into(),
                share => lang.percent(share, 2),
            };
            Some(if sign > 0.0 {
                say!(lang, "fairness-gains", name, share)
            } else {
                say!(lang, "fairness-loses", name, share)
            })
        };
        let said: Vec<String> = [clear(1.0), clear(-1.0)].into_iter().flatten().collect();
        findings.extend(
            (!said.is_empty())
                .then(|| format!("{lead}{}: {}.", dimension(lang, &name), said.join("; "))),
        );
    }
    let unjudged = audit.filter("judged", false);
    if findings.is_empty() && unjudged.len() < audit.len() {
        findings.push(lead.clone() + lang.label("fairness-all-fair"));
    }
    if !unjudged.is_empty() {
        let of_one = |(name, rows): (String, Table)| {
            format!("{} ({})", dimension(lang, &name), categories(source, &rows).join("; "))
        };
        let names: Vec<String> = unjudged.groups("dimension").into_iter().map(of_one).collect();
        findings.push(lead + &say!(lang, "fairness-too-few-deaths", names = names.join("; ")));
    }
    findings
}

/// The audits of `cases`, overlaid.
pub fn section(source: &Source, cases: &[(String, Table)]) -> Section {
    let lang = source.lang;
    let first = cases.first().map(|case| case.1.clone()).unwrap_or_default();
    let runs = lang.exact(first.number("audited_runs"));
    let mut section = Section::new(lang.label("fairness-title"))
        .with(Content::Findings(
            cases.iter().flat_map(|(name, audit)| findings(source, name, audit)).collect(),
        ))
        .with(say!(lang, "fairness-caption", runs));
    for (name, _) in first.groups("dimension").iter().filter(|group| group.1.len() > 1) {
        let mut chart =
            Chart::new(dimension(lang, name), "", lang.label("fairness-net-gain-balance"))
                .reaching_zero();
        if cases.len() == 1 {
            chart = chart.neutral();
        }
        for (case, audit) in cases {
            let rows = audit.filter("dimension", name);
            // The wide interval of a category that cannot be judged would flatten all the others.
            let judged = if rows.has("judged") { rows.numbers("judged") } else { Vec::new() };
            let is_drawn = |row: usize| !judged.contains(&1.0) || judged[row] == 1.0;
            let gains = rows.numbers("gain").into_iter().enumerate();
            let gains: Vec<f64> =
                gains.map(|(row, gain)| if is_drawn(row) { gain } else { f64::NAN }).collect();
            let margins: Vec<f64> = rows
                .numbers("gain_se")
                .iter()
                .map(|error| 100.0 * t95(rows.number("audited_runs")) * error)
                .collect();
            chart.intervals(
                if case.is_empty() { dimension(lang, name) } else { case },
                &categories(source, &rows),
                &percents(&gains),
                &margins,
            );
        }
        section = section.with(chart);
    }
    section
}
