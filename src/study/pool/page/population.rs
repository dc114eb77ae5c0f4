//! The whole population: who holds what, what it is paid, and what it costs the state.

use super::totals::{self, LISTED, ON_PAID, PENSIONS, PEOPLE, STATE_PENSION, Scale, Total};
use super::{effect, names, poverty};
use crate::error::Result;
use crate::messages::say;
use crate::report::caveats::stresses;
use crate::report::selection::RowSelection;
use crate::report::words::year_axis;
use crate::report::{Chart, Content, Grid, Section, Source};
use crate::study::pool::population::ALL;
use crate::table::Table;

/// A census's part of a report.
pub struct Population {
    pub lead: Section,
    pub sections: Vec<Section>,
    /// The lead, for a terminal.
    pub text: String,
}

/// Who is counted, and what is only assumed.
fn scope(source: &Source) -> String {
    let lang = source.lang;
    let has_roster = !source.scenario["pool"]["roster"].is_null();
    let mut sentences =
        vec![say!(lang, "population-scope", has_roster, year = source.setting("/start_year"))];
    // A sweep's cases may differ in this, and its caveats say it of each.
    if source.results.manifest.sweep.is_none() {
        sentences.extend(stresses::pricing_of_groups(source.scenario, lang));
    }
    sentences.join(" ")
}

/// Each measure's mean, with a column for each of `columns`.
fn grid(scale: &Scale, columns: &[(String, Table)]) -> Grid {
    let row = |&total: &Total| {
        let is_known = columns.iter().any(|(_, rows)| !total.rows(rows).is_empty());
        let cells =
            columns.iter().map(|(_, rows)| scale.figure(total, total.rows(rows).number("mean")));
        is_known.then(|| [scale.heading(total)].into_iter().chain(cells).collect())
    };
    Grid {
        header: [String::new()]
            .into_iter()
            .chain(columns.iter().map(|column| column.0.clone()))
            .collect(),
        rows: LISTED.iter().filter_map(row).collect(),
        labels: 1,
    }
}

fn product_name(source: &Source, name: &str) -> String {
    match name {
        ALL => source.lang.label("population-all").into(),
        _ if source.scenario["strategies"][name].is_null() => name.into(),
        _ => names::strategy(source, name),
    }
}

fn by_product(source: &Source, population: &Table, scale: &Scale) -> Section {
    let lang = source.lang;
    let year = totals::last_year(population);
    let mut products = population.groups("product");
    products.rotate_left(1);
    let all_names: Vec<String> = products.iter().map(|product| product.0.clone()).collect();
    let mut people =
        Chart::new(lang.label("population-people-by-product"), year_axis(lang), PEOPLE.name(lang));
    for (name, rows) in products.iter().filter(|product| product.0 != ALL) {
        let rows = PEOPLE.rows(rows);
        people.in_one_style(names::style(source, name, &all_names).0, |chart| {
            chart.bars(&product_name(source, name), &rows.numbers("year"), &rows.numbers("mean"))
        });
    }
    let all = population.filter("product", ALL);
    let mut paid =
        Chart::new(lang.label("population-paid"), year_axis(lang), &scale.money()).neutral();
    for total in [PENSIONS, STATE_PENSION].into_iter().filter(|total| !total.rows(&all).is_empty())
    {
        paid.fan(total.name(lang), &scale.band(total, &all), "year", lang);
    }
    let column =
        |(name, rows): &(String, Table)| (product_name(source, name), rows.filter("year", year));
    Section::new(lang.label("population-by-product"))
        .with(say!(lang, "population-by-product-caption", year))
        .with(grid(scale, &Vec::from_iter(products.iter().map(column))))
        .with(people)
        .with(paid)
}

/// The state's bill under either test, where it is tested on a notional annuity.
fn cost(source: &Source, all: &Table, effect: &Table, scale: &Scale) -> Option<Section> {
    let lang = source.lang;
    if source.scenario["state_pension"]["tested_on"] != "reference" {
        return None;
    }
    let grid = if effect.is_empty() {
        let row = |year: f64| {
            let cost = |total: Total| {
                scale.figure(total, total.rows(all).filter("year", year).number("mean"))
            };
            vec![lang.plain(year), cost(STATE_PENSION), cost(ON_PAID)]
        };
        let header =
            ["page-year", "cost-on-reference", "cost-on-paid"].map(|label| lang.label(label));
        Grid {
            rows: totals::some_years(all).into_iter().map(row).collect(),
            ..Grid::new(1, &header)
        }
    } else {
        effect::cost_grid(source, effect, scale)
    };
    let caption = say!(lang, "cost-caption", unit = scale.money());
    Some(Section::new(lang.label("cost-title")).with(caption).with(grid))
}

/// `None` for a study without a census.
pub fn of(source: &Source) -> Result<Option<Population>> {
    let lang = source.lang;
    let population = source.table("population")?;
    if population.is_empty() {
        return Ok(None);
    }
    let effect = source.table("effect")?;
    let all = population.filter("product", ALL);
    let scale = Scale::of(source, &all);
    let (title, findings, grid, caption) = if effect.is_empty() {
        let column = |year: f64| (lang.plain(year), all.filter("year", year));
        let columns: Vec<_> = totals::some_years(&all).into_iter().map(column).collect();
        ("population-title", Vec::new(), grid(&scale, &columns), "population-caption")
    } else {
        let findings = effect::findings(source, &effect, &source.table("years")?, &scale);
        ("effect-title", findings, effect::grid(source, &effect, &scale), "effect-caption")
    };
    let closing = format!("{} {}", lang.label(caption), scope(source));
    let paragraphs = [
        lang.label(title).to_string() + "\n",
        findings.iter().map(|line| format!("{line}\n")).collect(),
        grid.to_text(),
        closing.clone() + "\n",
    ];
    let text =
        paragraphs.into_iter().filter(|text| !text.is_empty()).map(|text| text + "\n").collect();
    let mut lead = Section::new(lang.label(title));
    if !findings.is_empty() {
        lead = lead.with(Content::Findings(findings));
    }
    let mut sections = vec![by_product(source, &population, &scale)];
    let poverty = source.table("poverty")?;
    sections
        .extend((!poverty.is_empty()).then(|| poverty::section(source, &all, &poverty, &scale)));
    sections.extend(cost(source, &all, &effect, &scale));
    Ok(Some(Population { lead: lead.with(grid).with(closing), sections, text }))
}

/// A sweep's cases side by side in their last year, with the table for a terminal too.
pub fn of_cases(source: &Source, names: &[String]) -> Result<Option<(Section, Grid)>> {
    let lang = source.lang;
    let mut measures = Vec::new();
    for total in totals::SWEPT {
        let columns = ["case", "year", "product", "measure", "mean"];
        let selection = RowSelection {
            measure: Some(total.measure),
            columns: Some(&columns),
            ..RowSelection::default()
        };
        let rows = Source { selection, ..*source }.table("population")?.filter("product", ALL);
        measures.extend((!rows.is_empty()).then_some((total, rows)));
    }
    let Some((_, pensions)) = measures.first() else { return Ok(None) };
    let scale = Scale::of(source, pensions);
    let mut grid = Grid::new(1, &[lang.label("sweep-case"), lang.label("page-year")]);
    grid.header.extend(measures.iter().map(|(total, _)| scale.heading(*total)));
    for (case, name) in (1..).zip(names) {
        let year = totals::last_year(&pensions.filter("case", case));
        let cell = |(total, rows): &(Total, Table)| {
            scale.figure(*total, rows.filter("case", case).filter("year", year).number("mean"))
        };
        if !year.is_nan() {
            grid.rows.push(
                [name.clone(), lang.plain(year)]
                    .into_iter()
                    .chain(measures.iter().map(cell))
                    .collect(),
            );
        }
    }
    let caption = format!("{} {}", lang.label("population-caption"), scope(source));
    Ok(Some((Section::new(lang.label("population-title")).with(grid.clone()).with(caption), grid)))
}
