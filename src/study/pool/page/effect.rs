//! What offering a tontine changes for the whole population, and for the state.

use super::assumed;
use super::totals::{
    self, BEQUESTS, EXHAUSTED, HOUSEHOLDS, LISTED, ON_PAID, PENSIONS, POOR, POVERTY, STATE_PENSION,
    Scale, Total,
};
use crate::messages::say;
use crate::report::{Grid, Source};
use crate::stats::{Estimate, LEAST_RUNS};
use crate::study::pool::population::ALL;
use crate::table::Table;

/// Whether the first row's difference is beyond its paired error, either way.
fn is_clear(source: &Source, row: &Table) -> bool {
    let gap = Estimate { mean: row.number("difference").abs(), se: row.number("difference_se") };
    gap.is_clear(source.setting("/runs"))
}

/// "3.6% higher", "the same", or that the runs cannot tell.
fn relative(source: &Source, row: &Table) -> String {
    let lang = source.lang;
    let gap = row.number("difference");
    let share = (gap / row.number("without")).abs();
    match gap {
        0.0 => say!(lang, "effect-same"),
        _ if !is_clear(source, row) => say!(lang, "effect-unclear"),
        _ if !share.is_finite() => say!(lang, "effect-from-nothing"),
        _ => {
            let share = lang.percent(share, if share < 0.005 { 2 } else { 1 });
            say!(lang, "effect-by", share, is_higher = gap > 0.0)
        }
    }
}

/// About the last year, from the `effect` table and the pool's `years`.
pub fn findings(source: &Source, effect: &Table, years: &Table, scale: &Scale) -> Vec<String> {
    let lang = source.lang;
    let year = totals::last_year(effect);
    let then = effect.filter("year", year);
    let all = then.filter("product", ALL);
    let change = |total: Total| relative(source, &total.rows(&all));
    let members = years.filter("measure", "members").filter("year", year).number("mean");
    let holders = totals::represents(source) * members / HOUSEHOLDS.rows(&all).number("with");
    let mut findings = vec![say!(
        lang,
        "effect-pensions",
        year,
        holders = lang.percent(holders, 1),
        pensions = change(PENSIONS),
        bequests = change(BEQUESTS),
        exhausted = change(EXHAUSTED)
    )];
    let poverty = POVERTY.rows(&all);
    if !poverty.is_empty() {
        findings.push(say!(
            lang,
            "effect-poverty",
            with = lang.percent(poverty.number("with"), 2),
            without = lang.percent(poverty.number("without"), 2),
            people = scale.difference(POOR, &POOR.rows(&all))
        ));
    }
    let cost = STATE_PENSION.rows(&effect.filter("product", ALL));
    let test = &source.scenario["state_pension"]["tested_on"];
    if test != "paid"
        && !cost.is_empty()
        && cost.numbers("difference").iter().all(|&gap| gap == 0.0)
    {
        findings.push(say!(lang, "effect-cost-unchanged"));
    } else if !cost.is_empty() {
        findings.push(say!(lang, "effect-cost", change = change(STATE_PENSION)));
    }
    if test == "reference" {
        findings.push(say!(lang, "effect-cost-on-paid", on_paid = change(ON_PAID), year));
    }
    findings.push(assumed::of_population(source));
    if source.setting("/runs") < LEAST_RUNS {
        findings.push(say!(lang, "effect-too-few-runs", least = LEAST_RUNS));
    }
    findings
}

/// The last year with and without, and the differences on the way there.
pub fn grid(source: &Source, effect: &Table, scale: &Scale) -> Grid {
    let lang = source.lang;
    let all = effect.filter("product", ALL);
    let year = totals::last_year(&all);
    let mut years = totals::some_years(&all);
    years.reverse();
    let mut header =
        vec![String::new(), say!(lang, "effect-without", year), say!(lang, "effect-with", year)];
    header.extend(years.iter().map(|year| say!(lang, "effect-difference", year)));
    let row = |&total: &Total| {
        let rows = total.rows(&all);
        let level = |column: &str| scale.figure(total, rows.filter("year", year).number(column));
        let gaps = years.iter().map(|year| scale.difference(total, &rows.filter("year", year)));
        let cells = [scale.heading(total), level("without"), level("with")];
        (!rows.is_empty()).then(|| cells.into_iter().chain(gaps).collect())
    };
    // The people themselves are the same in both.
    Grid { header, rows: LISTED[2..].iter().filter_map(row).collect(), labels: 1 }
}

/// The state's bill under each test, and what the tontine does to each.
pub fn cost_grid(source: &Source, effect: &Table, scale: &Scale) -> Grid {
    let lang = source.lang;
    let all = effect.filter("product", ALL);
    let header = [
        "page-year",
        "cost-on-reference",
        "cost-tontines-part",
        "cost-on-paid",
        "cost-tontines-part",
    ];
    let row = |year: f64| {
        let cells = [STATE_PENSION, ON_PAID].map(|total| {
            let row = total.rows(&all).filter("year", year);
            [scale.figure(total, row.number("with")), scale.difference(total, &row)]
        });
        [lang.plain(year)].into_iter().chain(cells.concat()).collect()
    };
    let rows = totals::some_years(&all).into_iter().map(row).collect();
    Grid { rows, ..Grid::new(1, &header.map(|label| lang.label(label))) }
}
