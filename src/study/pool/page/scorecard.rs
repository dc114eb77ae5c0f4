//! The findings and the scorecard of a pool study.

use super::{names, ranking};
use crate::messages::say;
use crate::report::words::{self, with_error};
use crate::report::{Content, Grid, Section, Source};
use crate::table::Table;

/// Each column with its scale and decimals.
const COLUMNS: [(&str, f64, usize); 6] = [
    ("first_payout", 1.0, 2),
    ("lifetime_income", 1.0, 1),
    ("expected_bequest", 1.0, 1),
    ("moneys_worth", 1.0, 3),
    ("certainty_equivalent", 1.0, 2),
    ("shortfall_probability", 100.0, 1),
];

pub fn figures(source: &Source, row: &Table) -> Vec<String> {
    COLUMNS
        .iter()
        .map(|&(column, scale, decimals)| with_error(source.lang, row, column, scale, decimals))
        .collect()
}

pub fn header(source: &Source) -> [&'static str; 6] {
    [
        source.lang.label("pool-first-payout"),
        source.lang.label("pool-lifetime-income"),
        source.lang.label("pool-expected-bequest"),
        source.lang.label("pool-moneys-worth"),
        source.lang.label("pool-certainty-equivalent-income"),
        source.lang.label("pool-chance-shortfall"),
    ]
}

/// One retiree's scorecard, narrow enough for a terminal.
pub fn short(source: &Source, rows: &Table) -> Grid {
    let mut grid = Grid::new(
        1,
        &[
            source.lang.label("pool-strategy"),
            source.lang.label("pool-first"),
            source.lang.label("pool-lifetime"),
            source.lang.label("pool-bequest"),
            source.lang.label("pool-worth"),
            source.lang.label("pool-certain"),
            source.lang.label("pool-shortfall"),
        ],
    );
    for row in rows.rows() {
        let figures = COLUMNS.iter().map(|&(column, scale, decimals)| {
            source.lang.number(scale * row.number(column), decimals)
        });
        grid.rows.push([row.text("strategy")].into_iter().chain(figures).collect());
    }
    grid
}

fn findings(source: &Source, rows: &Table, summary: &Table, ranks: &Table) -> Vec<String> {
    let lang = source.lang;
    let mut findings = Vec::new();
    let payouts = summary.filter("retiree", rows.text("retiree")).filter("measure", "payout");
    let late = payouts
        .numbers("age")
        .into_iter()
        .fold(0.0, f64::max)
        .min((rows.number("entry_age") + 20.0).max(90.0));
    // One sentence for each product, from its first strategy.
    let mut products = Vec::new();
    for row in rows.rows() {
        let name = row.text("strategy");
        let product = names::product(source, &name);
        if products.contains(&product) || products.len() == 3 {
            continue;
        }
        products.push(product);
        let label = names::strategy(source, &name);
        let then = payouts.filter("strategy", &name).filter("age", late);
        let [first, mean, low, high] = [
            row.number("first_payout"),
            then.number("mean"),
            then.number("p5"),
            then.number("p95"),
        ]
        .map(|x| lang.number(x, 2));
        let mut text = if low == high && low == first {
            say!(lang, "pool-level-payout", label, first, late)
        } else {
            say!(lang, "pool-varying-payout", label, first, late, mean, low, high)
        };
        match row.number("expected_bequest") {
            left if left >= 0.05 => {
                text += &say!(lang, "pool-heirs-expect", left = lang.number(left, 1))
            }
            left if left >= 0.0 => text += lang.label("pool-leaves-nothing-heirs"),
            _ => {}
        }
        findings.push(text);
    }
    findings.extend(ranking::findings(
        source,
        rows,
        &ranks.filter("retiree", rows.text("retiree")),
    ));
    if rows.number("lifetime_income").is_nan() {
        findings.push(lang.label("pool-study-too-short").into());
    }
    findings
}

pub fn explanation(source: &Source) -> String {
    let lang = source.lang;
    let aversion = lang.exact(source.setting("/scorecard/risk_aversion"));
    let share = lang.exact_percent(source.setting("/scorecard/shortfall_share"));
    let outside = match source.setting("/scorecard/outside_income") {
        income if income > 0.0 => {
            let income = lang.exact(income);
            say!(lang, "pool-with-outside-income", income)
        }
        _ => String::new(),
    };
    let rate = match source.setting("/scorecard/riskless_rate") {
        none if none.is_nan() => lang.label("pool-own-pricing-rate").into(),
        rate => lang.exact_percent(rate),
    };
    say!(lang, "pool-scorecard-caption", rate, aversion, outside, share)
}

/// The opening sections, with one view for each of `retirees`.
pub fn sections(
    source: &Source,
    retirees: &[Table],
    summary: &Table,
    ranks: &Table,
) -> [Section; 2] {
    let lang = source.lang;
    let grid = |rows: &Table| {
        let mut grid =
            Grid::new(1, &[&[lang.label("pool-strategy-heading")], &header(source)[..]].concat());
        grid.rows.extend(rows.rows().map(|row| {
            [vec![names::strategy(source, &row.text("strategy"))], figures(source, &row)].concat()
        }));
        grid
    };
    let runs = source.setting("/runs");
    let size = source.setting("/pool/size");
    let about = |rows: &Table| {
        let who = names::retiree(source, rows);
        say!(lang, "pool-about", who, size, runs)
    };
    let found =
        retirees.iter().map(|rows| Content::Findings(findings(source, rows, summary, ranks)));
    [
        Section::new(words::findings_title(lang))
            .with_each(retirees.iter().map(about))
            .with_each(found),
        Section::new(lang.label("page-scorecard"))
            .with_each(retirees.iter().map(grid))
            .with(explanation(source)),
    ]
}
