//! The report of a pool study.

use super::{MOST_VIEWS, fairness, names, scorecard, views};
use crate::error::Result;
use crate::messages::say;
use crate::report::selection::Selection;
use crate::report::words::{self, age_axis, per_100, year_axis};
use crate::report::{Chart, Page, Section, Source};
use crate::table::Table;

/// More bands than this hide each other.
const OVERLAID: usize = 4;

/// A table's rows for each retiree in turn.
pub fn by_retiree(table: &Table) -> Vec<Table> {
    table.groups("retiree").into_iter().map(|group| group.1).collect()
}

/// The titles of the payout and bequest charts.
pub fn measures(source: &Source) -> [(&'static str, &'static str); 2] {
    let lang = source.lang;
    [
        ("payout", lang.label("pool-yearly-payout-alive")),
        ("bequest", lang.label("pool-bequest-death-age")),
    ]
}

fn fans(source: &Source, summary: &Table) -> Section {
    let lang = source.lang;
    let section = Section::new(lang.label("page-payouts-bequests")).with(words::fan_caption(lang));
    measures(source).into_iter().fold(section, |section, (measure, title)| {
        section.with_each(by_retiree(&summary.filter("measure", measure)).iter().map(|rows| {
            let strategies = rows.groups("strategy");
            let has_any = |rows: &Table| rows.numbers("mean").iter().any(|&mean| mean > 0.0);
            let any = strategies.iter().any(|strategy| has_any(&strategy.1));
            let mut chart =
                Chart::new(title, age_axis(lang), per_100(lang)).reaching_zero().showing(OVERLAID);
            for (name, rows) in &strategies {
                // Every strategy takes its turn in the palette, so it has one colour throughout.
                if has_any(rows) || !any {
                    chart.fan(&names::strategy(source, name), rows, "age", lang);
                } else {
                    chart.skip_colour();
                }
            }
            chart
        }))
    })
}

fn sources(source: &Source, table: &Table) -> Section {
    let lang = source.lang;
    let names = [
        lang.label("pool-own-capital"),
        lang.label("pool-investment-return"),
        lang.label("pool-survivor-credits"),
    ];
    let mut section = Section::new(lang.label("pool-where-payouts-come"))
        .with(lang.label("pool-tontines-mean-payout"));
    for (name, rows) in table.groups("strategy") {
        let label = names::strategy(source, &name);
        let retirees = by_retiree(&rows);
        let chart = |rows: &Table| {
            let mut chart = Chart::new(&label, age_axis(lang), per_100(lang));
            for ((_, part), name) in rows.groups("source").iter().zip(names) {
                chart.bars(name, &part.numbers("age"), &part.numbers("mean"));
            }
            chart
        };
        let totals = |rows: &Table| {
            let age = rows.texts("age").pop().unwrap_or_default();
            let last = rows.filter("age", &age).numbers("cumulative");
            let parts: Vec<String> = names
                .iter()
                .zip(last)
                .map(|(name, sum)| format!("{} {}", name.to_lowercase(), lang.number(sum, 0)))
                .collect();
            say!(lang, "pool-sources-in-all", age, parts = parts.join(", "))
        };
        section =
            section.with_each(retirees.iter().map(chart)).with_each(retirees.iter().map(totals));
    }
    section
}

fn risk(source: &Source, variance: &Table, scorecard: &Table) -> Section {
    let lang = source.lang;
    let name = variance.text("strategy");
    let runs = lang.exact(variance.number("compared_runs"));
    let label = names::strategy(source, &name);
    let causes = [
        lang.label("pool-markets"),
        lang.label("pool-systematic-mortality"),
        lang.label("pool-size-risk"),
    ];
    let chart = |rows: Table| {
        let title = say!(lang, "pool-variance-title", label);
        let mut chart = Chart::new(&title, age_axis(lang), lang.label("pool-share-variance"));
        for (column, cause) in
            ["market", "systematic_mortality", "pool_size"].into_iter().zip(causes)
        {
            let shares: Vec<f64> = rows
                .numbers(column)
                .iter()
                .zip(rows.numbers("variance"))
                .map(|(part, all)| 100.0 * part / all)
                .collect();
            chart.bars(cause, &rows.numbers("age"), &shares);
        }
        chart
    };
    let within = lang.exact_percent(source.setting("/yardstick/within"));
    let age = source.setting("/yardstick/to_age");
    let stability = |row: Table| match words::with_error(lang, &row, "stability", 100.0, 1) {
        _ if row.number("stability").is_nan() => String::new(),
        share => say!(lang, "pool-stability", share, age, within),
    };
    Section::new(lang.label("pool-where-risk-comes"))
        .with(say!(lang, "pool-first-runs-repeated", runs))
        .with_each(by_retiree(&variance.filter("strategy", &name)).into_iter().map(chart))
        .with_each(by_retiree(&scorecard.filter("strategy", &name)).into_iter().map(stability))
}

/// The pool's group gain and membership, with one band for each of `cases`.
pub fn the_pool(source: &Source, cases: &[(String, Table)]) -> Section {
    let lang = source.lang;
    let charts = [
        ("group_gain", lang.label("pool-group-gain"), lang.label("pool-actual-expected-credits")),
        ("members", lang.label("pool-membership"), lang.label("page-members")),
    ];
    let section =
        Section::new(lang.label("pool-section")).with(lang.label("pool-group-gain-caption"));
    charts.into_iter().fold(section, |section, (measure, title, unit)| {
        let mut chart = Chart::new(title, year_axis(lang), unit);
        for (name, years) in cases {
            chart.fan(name, &years.filter("measure", measure), "year", lang);
        }
        section.with(if measure == "members" { chart.reaching_zero() } else { chart })
    })
}

/// The page of as many retirees as fit, each with all the strategies.
pub fn page(source: &Source) -> Result<Page> {
    let views = views::all(source.results)?;
    let retirees = views.chunk_by(|a, b| a.0 == b.0).count();
    let strategies = views.len().div_ceil(retirees.max(1)).max(1);
    let drawn = (MOST_VIEWS / strategies).clamp(1, retirees.max(1));
    let views = views::first(&views, drawn * strategies);
    let selection = Selection { views: Some(&views), ..source.selection };
    let mut page = of_selection(&Source { selection, ..*source })?;
    if drawn < retirees {
        page.left_out.push(say!(source.lang, "pool-retirees-left-out", drawn, retirees));
    }
    Ok(page)
}

fn of_selection(source: &Source) -> Result<Page> {
    let lang = source.lang;
    let summary = source.table("summary")?;
    let scores = source.table("scorecard")?;
    let retirees = by_retiree(&scores);
    let mut sections =
        Vec::from(scorecard::sections(source, &retirees, &summary, &source.table("ranking")?));
    sections.push(fans(source, &summary));
    let parts = source.table("sources")?;
    let variance = source.table("variance")?;
    let audit = source.table("fairness")?;
    if !parts.is_empty() {
        sections.push(sources(source, &parts));
    }
    sections.push(the_pool(
        source,
        &[(lang.label("pool-mean-5th-95th").into(), source.table("years")?)],
    ));
    if !variance.is_empty() {
        sections.push(risk(source, &variance, &scores));
    }
    if !audit.is_empty() {
        sections.push(fairness::section(source, &[(String::new(), audit)]));
    }

    let first = retirees.first().cloned().unwrap_or_default();
    let lead = say!(
        lang,
        "pool-headline",
        who = names::retiree(source, &first),
        runs = source.setting("/runs")
    );
    Ok(Page {
        title: lang.label("pool-title").into(),
        selector: (
            lang.label("page-retiree").into(),
            retirees.iter().map(|rows| names::retiree(source, rows)).collect(),
        ),
        sections,
        summary: (lead, scorecard::short(source, &first)),
        ..Page::default()
    })
}
