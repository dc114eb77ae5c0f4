//! The whole population: who holds what, what it is paid, and what it costs the state.

use itertools::chain;

use super::totals::{
    self, HOUSEHOLDS, IN_BRIEF, LISTED, ON_PAID, PENSIONS, PEOPLE, POVERTY, STATE_PENSION, Scale,
    Total,
};
use super::two_worlds::TwoWorlds;
use super::{effect, finance, gains, names, poverty, reconciliation};
use crate::describe;
use crate::error::Result;
use crate::messages::say;
use crate::report::caveats::borrowed;
use crate::report::words::year_axis;
use crate::report::{Brief, Chart, Figure, Grid, Section, Source, cells};
use crate::study::pool::population::ALL;
use crate::table::Table;

/// Who is counted, and which inputs are only guesses.
pub fn scope(source: &Source) -> Vec<String> {
    let (lang, pool) = (source.lang, &source.scenario["pool"]);
    let first = match (pool["roster"].is_null(), pool["in_force"].is_object()) {
        (false, _) => "roster",
        (_, true) => "drawn",
        _ => "none",
    };
    let guesses = borrowed::placeholders(source.scenario, lang);
    let guesses = (!guesses.is_empty())
        .then(|| say!(lang, "population-guesses", guesses = guesses.join("; ")));
    [say!(lang, "population-scope", first, year = source.setting("/start_year"))]
        .into_iter()
        .chain(guesses)
        .collect()
}

/// The mean of each of the `totals` that is counted, as a `figure`, with a column for each of `columns`.
fn grid(
    scale: &Scale,
    totals: &[Total],
    columns: &[(String, Table)],
    figure: fn(&Scale, Total, &Table, &str) -> Figure,
) -> Grid {
    let is_known = |total: &&Total| columns.iter().any(|(_, rows)| !total.rows(rows).is_empty());
    let known = || totals.iter().filter(is_known);
    let mut grid =
        Grid::new(1, &[""]).with_rows(known().map(|&total| cells![scale.heading(total)]));
    for (heading, rows) in columns {
        grid.add_column(
            heading,
            known().map(|&total| figure(scale, total, &total.rows(rows), "mean")),
        );
    }
    grid
}

fn product_name(source: &Source, key: &str) -> String {
    match key {
        ALL => source.lang.label("population-all").into(),
        _ => source.lang.say(&describe::payout_option(source.scenario, key)),
    }
}

/// Pensions and the state's bill, year by year. `all` are the rows for all products together.
fn paid(source: &Source, title: &str, all: &Table, scale: &Scale) -> Chart {
    let lang = source.lang;
    let mut chart = Chart::new(title, year_axis(lang), &scale.money()).neutral();
    for total in [PENSIONS, STATE_PENSION].into_iter().filter(|total| !total.rows(all).is_empty()) {
        chart.fan(total.name(lang), &scale.band(total, all), "year", lang);
    }
    chart
}

fn by_product(source: &Source, population: &Table, scale: &Scale) -> Section {
    let lang = source.lang;
    let year = totals::told_year(source, population);
    let mut products = population.groups("product");
    products.rotate_left(1);
    let all_names: Vec<String> = products.iter().map(|product| product.0.clone()).collect();
    let mut people =
        Chart::new(lang.label("population-people-by-product"), year_axis(lang), PEOPLE.name(lang));
    for (name, rows) in products.iter().filter(|product| product.0 != ALL) {
        let rows = PEOPLE.rows(rows);
        people.in_one_style(names::style(source, name, &all_names), |chart| {
            chart.bars(&product_name(source, name), &rows.numbers("year"), &rows.numbers("mean"))
        });
    }
    let all = population.filter("product", ALL);
    let column =
        |(name, rows): &(String, Table)| (product_name(source, name), rows.filter("year", year));
    Section::new(lang.label("population-by-product"))
        .with(say!(lang, "population-by-product-caption", year))
        .with(grid(scale, &LISTED, &Vec::from_iter(products.iter().map(column)), Scale::figure))
        .with(people)
        .with(paid(source, lang.label("population-paid"), &all, scale))
}

/// The state's bill under either test, where it is tested on a notional annuity.
fn cost(
    source: &Source,
    all: &Table,
    worlds: Option<&TwoWorlds>,
    scale: &Scale,
) -> Option<Section> {
    let lang = source.lang;
    if source.scenario["state_pension"]["tested_on"] != "reference" {
        return None;
    }
    let row = |year: f64| {
        let cost = |total: Total| scale.level(total, &total.rows(all).filter("year", year), "mean");
        cells![lang.plain(year), cost(STATE_PENSION), cost(ON_PAID)]
    };
    let alone = || {
        Grid::headed(1, &["page-year", "cost-on-reference", "cost-on-paid"], lang)
            .with_rows(totals::key_years(source, all).into_iter().map(row))
    };
    let caption = say!(lang, "cost-caption", unit = scale.money());
    Some(
        Section::new(lang.label("cost-title"))
            .with(caption)
            .with(worlds.map_or_else(alone, effect::cost_grid)),
    )
}

fn by_year(source: &Source, all: &Table) -> Vec<(String, Table)> {
    let column = |year: f64| (source.lang.plain(year), all.filter("year", year));
    totals::key_years(source, all).into_iter().map(column).collect()
}

/// For a population that is counted in one world only.
fn brief(source: &Source, all: &Table, finance: &Table, scale: &Scale) -> Brief {
    let lang = source.lang;
    let (first_year, year) = (all.number("year"), totals::told_year(source, all));
    let at = |total: Total, year: f64| {
        scale.figure(total, &total.rows(all).filter("year", year), "mean")
    };
    let known = |total: Total| {
        let level = scale.level(total, &total.rows(all).filter("year", year), "mean");
        Some(level).filter(|level| !level.value.is_nan())
    };
    let [people, households] = [PEOPLE, HOUSEHOLDS].map(|total| at(total, year).said(lang));
    let [first, pensions] = [first_year, year].map(|year| scale.sum(at(PENSIONS, year)));
    let sentences = [
        Some(say!(lang, "population-pensions", year, people, households, pensions)),
        known(POVERTY).map(|share| {
            say!(
                lang,
                "population-poverty",
                share = poverty::percent(share, lang),
                who = poverty::who(source, all)
            )
        }),
        known(STATE_PENSION).map(|cost| {
            let of_gdp = finance::share_of_gdp(finance, STATE_PENSION, year, lang);
            say!(lang, "population-cost", cost = scale.sum(cost), of_gdp)
        }),
    ];
    let title = say!(lang, "population-chart", first, first_year, pensions, year);
    Brief {
        subject: vec![say!(lang, "population-title")],
        sentences: sentences.into_iter().flatten().collect(),
        chart: Some(paid(source, &title, all, scale).noting(lang.label("population-paid"))),
        grid: grid(scale, &IN_BRIEF, &by_year(source, all), Scale::level),
        caption: vec![say!(lang, "population-caption")],
        caveats: Vec::new(),
    }
}

/// A census's brief and sections. `None` for a study without one.
pub fn of(source: &Source) -> Result<Option<(Brief, Vec<Section>)>> {
    let lang = source.lang;
    let population = source.table("population")?;
    if population.is_empty() {
        return Ok(None);
    }
    let effect = source.table("effect")?;
    let all = population.filter("product", ALL);
    let scale = Scale::of(source, &all);
    let worlds = (!effect.is_empty()).then(|| effect::worlds(source, &effect, &scale));
    let finance = source.table("public_finance")?;
    let (mut brief, every_total) = match &worlds {
        Some(worlds) => {
            (effect::brief(worlds, &source.table("years")?, &finance), worlds.whole_grid())
        }
        None => (
            brief(source, &all, &finance, &scale),
            grid(&scale, &LISTED, &by_year(source, &all), Scale::level),
        ),
    };
    let by_line = source.table("poverty_curve")?;
    brief
        .caption
        .splice(0..0, poverty::at_a_higher_line(source, &by_line, totals::told_year(source, &all)));
    let official = source.table("reconciliation")?;
    let left_out = poverty::left_out(source).filter(|_| !POVERTY.rows(&all).is_empty());
    brief
        .caveats
        .splice(0..0, chain!(scope(source), reconciliation::verdict(source, &official), left_out));
    let every_total = Section::new(lang.label("population-every-total")).with(every_total);
    let mut sections = Vec::from_iter(reconciliation::section(source, &official, &scale));
    sections.extend(finance::section(source, &finance, &source.table("present_value")?, &scale));
    sections.extend(gains::section(source, &source.table("gains")?));
    let poverty = source.table("poverty")?;
    if !poverty.is_empty() {
        sections.push(poverty::section(source, &all, [&poverty, &by_line], &scale));
    }
    sections.extend([
        every_total.with(brief.caption.join(" ")),
        by_product(source, &population, &scale),
    ]);
    sections.extend(cost(source, &all, worlds.as_ref(), &scale));
    Ok(Some((brief, sections)))
}
