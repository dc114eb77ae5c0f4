//! What offering a tontine changes for the whole population, and for the state.

use serde_json::Value as Json;

use super::totals::{
    self, BEQUESTS, EXHAUSTED, HOUSEHOLDS, ON_PAID, PENSIONS, POOR, POVERTY, STATE_PENSION, Scale,
    Total,
};
use super::two_worlds::TwoWorlds;
use super::{assumed, poverty};
use crate::describe;
use crate::messages::say;
use crate::report::{Brief, Cell, Figure, Grid, Source};
use crate::stats::LEAST_RUNS;
use crate::study::pool::population::ALL;
use crate::table::{Column, Table};

/// From the `effect` table. The world without the tontine is the baseline.
pub fn worlds<'a>(source: &'a Source<'a>, effect: &Table, scale: &'a Scale) -> TwoWorlds<'a> {
    let all = effect.filter("product", ALL);
    let sides = [("value_a", "without"), ("value_b", "with")];
    let sides =
        Table::from_columns(sides.map(|(side, own)| (side, Column::Number(all.numbers(own)))));
    TwoWorlds {
        source,
        rows: all.beside(sides),
        scale,
        headings: ["effect-without", "effect-with"],
    }
}

/// What the tontine does to the state's bill, if there is one.
fn cost(worlds: &TwoWorlds) -> Option<String> {
    let lang = worlds.source.lang;
    let is_on_paid = worlds.source.scenario["state_pension"]["tested_on"] == "paid";
    let gaps = STATE_PENSION.rows(&worlds.rows).numbers("difference");
    (!gaps.is_empty()).then(|| match gaps.iter().all(|&gap| gap == 0.0) {
        true => say!(lang, "effect-cost-unchanged"),
        false => say!(lang, "effect-cost", change = worlds.movement(STATE_PENSION), is_on_paid),
    })
}

/// What those who want a tontine hold in the world without it.
fn instead(source: &Source) -> Vec<String> {
    let (lang, scenario) = (source.lang, source.scenario);
    let named = |(key, terms): (&String, &Json)| {
        let [wanted, instead] = [key, terms["without_tontine"].as_str()?]
            .map(|own| describe::payout_option(scenario, own));
        Some(say!(lang, "effect-instead", wanted, instead))
    };
    let mut all =
        Vec::from_iter(scenario["strategies"].as_object().into_iter().flatten().filter_map(named));
    all.push(say!(lang, "effect-instead-as-others", has_named = !all.is_empty()));
    all
}

/// About the last year. `years` is the pool's table.
pub fn brief(worlds: &TwoWorlds, years: &Table) -> Brief {
    let TwoWorlds { source, scale, .. } = worlds;
    let lang = source.lang;
    let year = worlds.last_year();
    let members = Figure::of(&years.filter("measure", "members").filter("year", year), "mean", 1);
    let share = totals::represents(source) / worlds.then(HOUSEHOLDS).number("with");
    let pensions = say!(
        lang,
        "effect-pensions",
        year,
        holders = members.times(share).percent().said(lang),
        pensions = worlds.movement(PENSIONS),
        bequests = worlds.movement(BEQUESTS),
        exhausted = worlds.movement(EXHAUSTED)
    );
    let poverty = (!worlds.then(POVERTY).is_empty()).then(|| {
        let [without, with] = worlds.levels(POVERTY).map(|level| level.said(lang));
        let people = scale.difference(POOR, &worlds.then(POOR)).said(lang);
        say!(lang, "effect-poverty", line = poverty::line(source), with, without, people)
    });
    let is_on_reference = source.scenario["state_pension"]["tested_on"] == "reference";
    let caveats = [
        Some(assumed::of_population(source)),
        is_on_reference
            .then(|| say!(lang, "effect-cost-on-paid", on_paid = worlds.movement(ON_PAID), year)),
        (source.setting("/runs") < LEAST_RUNS)
            .then(|| say!(lang, "effect-too-few-runs", least = LEAST_RUNS)),
    ];
    Brief {
        subject: vec![say!(lang, "effect-title")],
        sentences: [Some(pensions), poverty, cost(worlds)].into_iter().flatten().collect(),
        caption: [vec![say!(lang, "effect-caption")], instead(source)].concat(),
        caveats: caveats.into_iter().flatten().collect(),
        ..worlds.brief()
    }
}

/// The state's bill under each test, and what the tontine does to each.
pub fn cost_grid(worlds: &TwoWorlds) -> Grid {
    let TwoWorlds { source, rows, scale, .. } = worlds;
    let header = [
        "page-year",
        "cost-on-reference",
        "cost-tontines-part",
        "cost-on-paid",
        "cost-tontines-part",
    ];
    let row = |year: f64| {
        let cells = |total: Total| {
            let row = total.rows(rows).filter("year", year);
            [scale.figure(total, &row, "with"), scale.difference(total, &row)].map(Cell::from)
        };
        let figures = [STATE_PENSION, ON_PAID].into_iter().flat_map(cells);
        [source.lang.plain(year).into()].into_iter().chain(figures).collect()
    };
    Grid::headed(1, &header, source.lang).with_rows(totals::some_years(rows).into_iter().map(row))
}
