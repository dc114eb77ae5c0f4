//! What offering a tontine changes for the whole population, and for the state.

use serde_json::Value as Json;

use super::totals::{
    self, BEQUESTS, EXHAUSTED, HOUSEHOLDS, ON_PAID, PENSIONERS, PENSIONS, POOR, POVERTY,
    STATE_PENSION, Scale, Total, WITH_TONTINE,
};
use super::two_worlds::TwoWorlds;
use super::{assumed, finance, poverty};
use crate::describe;
use crate::messages::say;
use crate::report::{Brief, Cell, Figure, Grid, Source, differences};
use crate::study::pool::population::ALL;
use crate::table::{Column, Table};

/// From the `effect` table. The world without the tontine is the baseline.
pub fn worlds<'a>(source: &'a Source<'a>, effect: &Table, scale: &'a Scale) -> TwoWorlds<'a> {
    let all = effect.filter("product", ALL);
    let sides = [
        ("value_a", "without"),
        ("value_b", "with"),
        ("value_a_se", "without_se"),
        ("value_b_se", "with_se"),
    ];
    let sides = sides.into_iter().filter(|side| all.has(side.1));
    let sides =
        Table::from_columns(sides.map(|(side, own)| (side, Column::Number(all.numbers(own)))));
    TwoWorlds {
        source,
        rows: all.beside(sides),
        scale,
        headings: ["effect-without", "effect-with"],
    }
}

/// The state's bill, and what the tontine does to it.
fn cost(worlds: &TwoWorlds, finance: &Table) -> Option<String> {
    let (lang, year) = (worlds.source.lang, worlds.year());
    let is_on_paid = worlds.source.scenario["state_pension"]["tested_on"] == "paid";
    let gaps = STATE_PENSION.rows(&worlds.rows).numbers("difference");
    let change = match gaps.iter().all(|&gap| gap == 0.0) {
        true => say!(lang, "effect-cost-unchanged"),
        false => say!(lang, "effect-cost", change = worlds.movement(STATE_PENSION), is_on_paid),
    };
    let bill = worlds.scale.sum(worlds.levels(STATE_PENSION)[1]);
    let of_gdp = finance::share_of_gdp(finance, STATE_PENSION, year, lang);
    (!gaps.is_empty()).then(|| say!(lang, "effect-bill", bill, of_gdp, change))
}

/// Why fewer hold a tontine than want one. `None` in a year when nobody joins who wants one.
fn take_up(worlds: &TwoWorlds) -> Option<String> {
    let (lang, year) = (worlds.source.lang, worlds.year());
    let count = |measure: &str| {
        worlds.rows.filter("measure", measure).filter("year", year).optional("with")
    };
    let [joined, wanted, took] = ["pensioners_joined", "wanted_tontine", "took_tontine"].map(count);
    let [want, get] = [wanted, took].map(|own| lang.percent(own / joined, 1));
    (wanted > 0.0)
        .then(|| say!(lang, "effect-take-up", year, want, get, is_limited = took < wanted))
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

/// About the year that is told of. `years` is the pool's table, and `finance` is `public_finance`.
pub fn brief(worlds: &TwoWorlds, years: &Table, finance: &Table) -> Brief {
    let TwoWorlds { source, scale, .. } = worlds;
    let lang = source.lang;
    let year = worlds.year();
    let counts_pensioners = !worlds.then(PENSIONERS).is_empty();
    let holders = match counts_pensioners {
        true => Figure::of(&worlds.then(WITH_TONTINE), "with", 1)
            .times(1.0 / worlds.then(PENSIONERS).number("with").max(f64::MIN_POSITIVE)),
        false => Figure::of(&years.filter("measure", "members").filter("year", year), "mean", 1)
            .times(totals::represents(source) / worlds.then(HOUSEHOLDS).number("with")),
    };
    let pensions = say!(
        lang,
        "effect-pensions",
        year,
        counts_pensioners,
        holders = holders.percent().said(lang),
        pensions = worlds.movement(PENSIONS),
        bequests = worlds.movement(BEQUESTS),
        exhausted = worlds.movement(EXHAUSTED)
    );
    let poverty = worlds.then(POVERTY).optional("with").is_finite().then(|| {
        let [without, with] = worlds.levels(POVERTY).map(|level| poverty::percent(level, lang));
        let people = scale.difference(POOR, &worlds.then(POOR)).said(lang);
        say!(
            lang,
            "effect-poverty",
            who = poverty::who(source, &worlds.rows),
            with,
            without,
            people
        )
    });
    let is_on_reference = source.scenario["state_pension"]["tested_on"] == "reference";
    let caveats = [
        Some(assumed::of_population(source)),
        is_on_reference
            .then(|| say!(lang, "effect-cost-on-paid", on_paid = worlds.movement(ON_PAID), year)),
        differences::too_few_runs(source),
    ];
    Brief {
        subject: vec![say!(lang, "effect-title")],
        sentences: [Some(pensions), poverty, cost(worlds, finance)].into_iter().flatten().collect(),
        caption: take_up(worlds)
            .into_iter()
            .chain(instead(source))
            .chain([say!(lang, "effect-caption")])
            .collect(),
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
            [scale.level(total, &row, "with"), scale.difference(total, &row)].map(Cell::from)
        };
        let figures = [STATE_PENSION, ON_PAID].into_iter().flat_map(cells);
        [source.lang.plain(year).into()].into_iter().chain(figures).collect()
    };
    Grid::headed(1, &header, source.lang)
        .with_rows(totals::key_years(source, rows).into_iter().map(row))
}
