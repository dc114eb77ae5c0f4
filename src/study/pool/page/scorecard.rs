//! The findings and the scorecard of a pool study.

use std::ops::Range;

use itertools::Itertools;

use super::units::Units;
use super::{caveats, names, products, ranking};
use crate::messages::say;
use crate::report::words::{self, with_error};
use crate::report::{Content, Grid, Section, Source};
use crate::table::Table;

/// A column of the scorecard, and the messages that head it in a report and in a terminal.
type ScoreColumn = (&'static str, &'static str, Option<&'static str>);

const COLUMNS: [ScoreColumn; 10] = [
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
        let figure = |&(column, ..): &ScoreColumn| {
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

/// What a strategy pays at first and at a `late` age, from its row of the scorecard and its `payouts`.
fn pays(source: &Source, row: &Table, payouts: &Table, late: f64) -> String {
    let lang = source.lang;
    let units = Units::of(source, row);
    let name = row.text("strategy");
    let label = names::strategy(source, &name);
    let start = row.number("first_payout_age");
    if row.number("first_payout").is_nan() {
        return say!(lang, "pool-starts-too-late", label, start);
    }
    let mut first = units.in_full(row.number("first_payout"));
    if start > row.number("entry_age") {
        first = say!(lang, "answer-from-age", amount = first, age = start);
    }
    let is_fixed = products::is_fixed(source, &name);
    let late = late.max(start);
    let then = payouts.filter("age", if is_fixed { start } else { late });
    let [low, high] = ["p5", "p95"].map(|column| units.income(then.number(column)));
    let mean = units.income(payouts.filter("age", late).number("mean"));
    if low != high && is_fixed {
        say!(lang, "pool-payout-by-rate", label, first, low, high)
    } else if low != high {
        say!(lang, "pool-varying-payout", label, first, late, mean, low, high)
    } else if mean == units.income(row.number("first_payout")) {
        say!(lang, "pool-level-payout", label, first, late)
    } else {
        say!(lang, "pool-sure-payout", label, first, late, mean)
    }
}

fn leaves(source: &Source, row: &Table) -> Option<String> {
    let units = Units::of(source, row);
    match row.number("expected_bequest") {
        left if left.is_nan() => None,
        left if units.sum(left) == units.sum(0.0) => {
            Some(say!(source.lang, "pool-leaves-nothing-heirs"))
        }
        left => Some(say!(source.lang, "pool-heirs-expect", left = units.sum(left))),
    }
}

fn findings(source: &Source, rows: &Table, summary: &Table, ranks: &Table) -> Vec<String> {
    let lang = source.lang;
    let payouts = summary.filter("retiree", rows.text("retiree")).filter("measure", "payout");
    let last_age = payouts.numbers("age").into_iter().fold(0.0, f64::max);
    let late = last_age.min((rows.number("entry_age") + 20.0).max(90.0));
    // One finding for each of the first three products, from its first strategy.
    let firsts = rows.rows().unique_by(|row| names::product(source, &row.text("strategy")));
    let finding = |row: Table| {
        let payouts = payouts.filter("strategy", row.text("strategy"));
        pays(source, &row, &payouts, late) + &leaves(source, &row).unwrap_or_default()
    };
    let mut findings: Vec<String> = firsts.take(3).map(finding).collect();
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
    years: &Table,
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
    // `pool.size` may count a whole population, of which the pool that is simulated has a part.
    let size = years.filter("measure", "members").number("mean").round();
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
