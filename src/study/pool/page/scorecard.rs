//! The findings and the scorecard of a pool study.

use std::ops::Range;

use itertools::izip;

use super::prospects::Prospects;
use super::units::Units;
use super::{caveats, names, ranking};
use crate::messages::say;
use crate::report::{Cell, Content, Grid, Section, Source, cells, words};
use crate::table::Table;

/// A column of the scorecard, and the messages that head it in a report and in a terminal.
type ScoreColumn = (&'static str, &'static str, Option<&'static str>);

const COLUMNS: [ScoreColumn; 10] = [
    ("first_payout", "pool-first-payout", None),
    ("lifetime_income", "pool-lifetime-income", Some("pool-lifetime")),
    ("expected_bequest", "pool-expected-bequest", None),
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
        let figure =
            |&(column, ..): &ScoreColumn| Cell::from(units.score(row, column).with_error());
        grid.rows
            .push([name.as_str().into()].into_iter().chain(columns.iter().map(figure)).collect());
    }
    grid
}

/// One retiree's scorecard, narrow enough for a terminal.
pub fn short(source: &Source, rows: &Table) -> Grid {
    let lang = source.lang;
    let units = Units::of(source, rows);
    let named = rows.rows().map(|row| cells![names::strategy_of(source, &row)]);
    let mut grid = Grid::headed(1, &["pool-strategy"], lang).with_rows(named);
    for (column, _, heading) in COLUMNS {
        if let Some(heading) = heading {
            grid.add_column(lang.label(heading), rows.rows().map(|row| units.score(&row, column)));
        }
    }
    grid
}

/// What a strategy pays at first and at a `late` age, from its row of the scorecard and its `payouts`.
fn pays(source: &Source, row: &Table, payouts: &Table, late: f64) -> String {
    let lang = source.lang;
    let units = Units::of(source, row);
    let prospects = Prospects::new(source, row.clone(), payouts);
    let (label, start) = (&prospects.name, row.number("first_payout_age"));
    let at_first = prospects.score("first_payout");
    if at_first.value.is_nan() {
        return say!(lang, "pool-starts-too-late", label, start);
    }
    let first = prospects.starting(units.in_full(at_first));
    let late = late.max(start);
    let then = prospects.own.filter("age", if prospects.is_fixed { start } else { late });
    let [low, high] = ["p5", "p95"].map(|column| units.money(units.income(&then, column)));
    let mean = units.money(units.income(&prospects.own.filter("age", late), "mean"));
    if low != high && prospects.is_fixed {
        say!(lang, "pool-payout-by-rate", label, first, low, high)
    } else if low != high {
        say!(lang, "pool-varying-payout", label, first, late, mean, low, high)
    } else if mean == units.money(at_first) {
        say!(lang, "pool-level-payout", label, first, late)
    } else {
        say!(lang, "pool-sure-payout", label, first, late, mean)
    }
}

fn leaves(source: &Source, row: &Table) -> Option<String> {
    let units = Units::of(source, row);
    match units.score(row, "expected_bequest") {
        left if left.value.is_nan() => None,
        left if units.is_nothing(left) => Some(say!(source.lang, "pool-leaves-nothing-heirs")),
        left => Some(say!(source.lang, "pool-heirs-expect", left = units.money(left))),
    }
}

fn findings(source: &Source, rows: &Table, summary: &Table, ranks: &Table) -> Vec<String> {
    let payouts = summary.filter("measure", "payout");
    let last_age = payouts.numbers("age").into_iter().fold(0.0, f64::max);
    let late = last_age.min((rows.number("entry_age") + 20.0).max(90.0));
    let finding = |key: &String| {
        let row = rows.filter("strategy", key);
        pays(source, &row, &payouts, late) + &leaves(source, &row).unwrap_or_default()
    };
    let plainest = names::plainest(source, &rows.texts("strategy"));
    plainest
        .iter()
        .take(3)
        .map(finding)
        .chain(ranking::by_other_measures(source, rows, ranks))
        .collect()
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
    if ["state_pension", "social_insurance"].iter().any(|key| source.scenario[key].is_object()) {
        sentences.push(say!(lang, "pool-scorecard-state-pension"));
    }
    if rows.has("spouse_entry_age") {
        sentences.push(say!(lang, "pool-scorecard-couples"));
    }
    sentences.join(" ")
}

/// With one view for each of `retirees`. `summaries` and `ranks` are by retiree too.
pub fn sections(
    source: &Source,
    retirees: &[Table],
    summaries: &[Table],
    ranks: &[Table],
    years: &Table,
) -> [Section; 2] {
    let lang = source.lang;
    let grids = |wanted: Range<usize>| {
        retirees.iter().map(move |rows| {
            let named = rows.rows().map(|row| (names::strategy_of(source, &row), row));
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
    let found = izip!(retirees, summaries, ranks)
        .map(|(rows, summary, ranks)| Content::Findings(findings(source, rows, summary, ranks)));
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
