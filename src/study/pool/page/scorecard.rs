//! The findings and the scorecard of a pool study.

use std::ops::Range;

use super::units::Units;
use super::{caveats, names, ranking};
use crate::messages::say;
use crate::report::words::{self, with_error};
use crate::report::{Content, Grid, Section, Source};
use crate::table::Table;

/// A column of the scorecard, and the messages that head it in a report and in a terminal.
type Column = (&'static str, &'static str, Option<&'static str>);

const COLUMNS: [Column; 10] = [
    ("first_payout", "pool-first-payout", Some("pool-first")),
    ("lifetime_income", "pool-lifetime-income", Some("pool-lifetime")),
    ("expected_bequest", "pool-expected-bequest", Some("pool-bequest")),
    ("moneys_worth", "pool-moneys-worth", Some("pool-worth")),
    ("certainty_equivalent", "pool-certainty-equivalent-income", Some("pool-certain")),
    ("bequest_as_pension", "column-bequest_as_pension", None),
    ("shortfall_probability", "pool-chance-shortfall", Some("pool-shortfall")),
    ("typical_cut", "pool-typical-cut", Some("pool-cut")),
    ("worst_cut", "pool-worst-cut", Some("pool-worst")),
    ("below_annuity_probability", "pool-below-annuity", None),
];

/// In pesos the columns are too wide for one table. So these are in one, and the risks in another.
pub const AMOUNTS: Range<usize> = 0..6;
pub const RISKS: Range<usize> = 6..COLUMNS.len();

/// Some `wanted` columns of named `rows`, under a `heading` for their names.
pub fn grid(
    source: &Source,
    heading: &str,
    rows: &[(String, Table)],
    wanted: Range<usize>,
) -> Grid {
    let lang = source.lang;
    let columns = &COLUMNS[wanted];
    let headings = columns.iter().map(|column| lang.label(column.1));
    let mut grid = Grid::new(1, &Vec::from_iter([heading].into_iter().chain(headings)));
    for (name, row) in rows {
        let units = Units::of(source, row);
        let figure = |&(column, ..): &Column| {
            let (scale, decimals) = units.precision(column);
            with_error(lang, row, column, scale, decimals)
        };
        grid.rows.push([name.clone()].into_iter().chain(columns.iter().map(figure)).collect());
    }
    grid
}

/// One retiree's scorecard, narrow enough for a terminal.
pub fn short(source: &Source, rows: &Table) -> Grid {
    let lang = source.lang;
    let columns = || COLUMNS.iter().filter_map(|&(column, _, heading)| Some((column, heading?)));
    let headings = ["pool-strategy"].into_iter().chain(columns().map(|column| column.1));
    let mut grid = Grid::new(1, &Vec::from_iter(headings.map(|id| lang.label(id))));
    for row in rows.rows() {
        let units = Units::of(source, &row);
        let figures = columns().map(|(column, _)| {
            let (scale, decimals) = units.precision(column);
            lang.number(scale * words::optional(&row, column), decimals)
        });
        grid.rows.push([row.text("strategy")].into_iter().chain(figures).collect());
    }
    grid
}

fn findings(source: &Source, rows: &Table, summary: &Table, ranks: &Table) -> Vec<String> {
    let lang = source.lang;
    let units = Units::of(source, rows);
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
        let first = units.in_full(row.number("first_payout"));
        let [mean, low, high] =
            ["mean", "p5", "p95"].map(|column| units.income(then.number(column)));
        let mut text = if low != high {
            say!(lang, "pool-varying-payout", label, first, late, mean, low, high)
        } else if low == units.income(row.number("first_payout")) {
            say!(lang, "pool-level-payout", label, first, late)
        } else {
            say!(lang, "pool-sure-payout", label, first, late, mean)
        };
        match row.number("expected_bequest") {
            left if left >= 0.0 && units.sum(left) != units.sum(0.0) => {
                text += &say!(lang, "pool-heirs-expect", left = units.sum(left))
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

/// `rows` are the scorecard's.
pub fn explanation(source: &Source, rows: &Table) -> String {
    let lang = source.lang;
    let aversion = lang.exact(source.setting("/scorecard/risk_aversion"));
    let share = lang.exact_percent(source.setting("/scorecard/shortfall_share"));
    let outside = caveats::outside_income(source.scenario, lang)
        .map(|income| say!(lang, "pool-with-outside-income", income));
    let rate = match source.setting("/scorecard/riskless_rate") {
        none if none.is_nan() => {
            say!(lang, "pool-rate-earned", has_rate = caveats::has_annuity_rate(source.scenario))
        }
        rate => lang.exact_percent(rate),
    };
    let units = Units::of(source, rows).caption();
    let discount = lang.percent(source.setting("/scorecard/discount_rate"), 2);
    let mut sentences =
        vec![say!(lang, "pool-scorecard-caption", units, rate, aversion, discount, outside, share)];
    sentences.push(say!(lang, "pool-scorecard-cuts"));
    sentences.push(say!(lang, "pool-scorecard-benchmarks"));
    if source.scenario["state_pension"].is_object() {
        sentences.push(say!(lang, "pool-scorecard-state-pension"));
    }
    if rows.has("spouse_entry_age") {
        sentences.push(say!(lang, "pool-scorecard-couples"));
    }
    sentences.join(" ")
}

/// The opening sections, with one view for each of `retirees`.
pub fn sections(
    source: &Source,
    retirees: &[Table],
    summary: &Table,
    ranks: &Table,
) -> [Section; 2] {
    let lang = source.lang;
    let grids = |wanted: Range<usize>| {
        retirees.iter().map(move |rows| {
            let named =
                rows.rows().map(|row| (names::strategy(source, &row.text("strategy")), row));
            grid(
                source,
                lang.label("pool-strategy-heading"),
                &Vec::from_iter(named),
                wanted.clone(),
            )
        })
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
            .with_each(grids(AMOUNTS))
            .with_each(grids(RISKS))
            .with(explanation(source, &retirees.first().cloned().unwrap_or_default())),
    ]
}
