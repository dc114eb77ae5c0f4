//! A population's flows as a finance ministry reads them: in key years, against GDP, and as a present value.

use super::totals::{self, Scale, Total};
use crate::messages::{Language, say};
use crate::report::{Cell, Figure, Grid, Section, Source, cells};
use crate::table::Table;

/// ", or 1.9% of GDP", from the `public_finance` table if there is one.
pub fn share_of_gdp(finance: &Table, total: Total, year: f64, lang: Language) -> Option<String> {
    let rows = Some(finance).filter(|own| !own.is_empty()).map(|own| total.rows(own))?;
    let share = Figure::of(&rows.filter("year", year), "share_of_gdp", 2).percent();
    Some(say!(lang, "finance-or-of-gdp", share = share.said(lang)))
}

/// From the tables `public_finance` and `present_value`.
pub fn section(
    source: &Source,
    by_year: &Table,
    present: &Table,
    scale: &Scale,
) -> Option<Section> {
    if by_year.is_empty() {
        return None;
    }
    let lang = source.lang;
    let years = totals::key_years(source, by_year);
    let mut columns =
        Vec::from_iter(years.iter().map(|&year| (lang.plain(year), by_year.filter("year", year))));
    columns.push((say!(lang, "finance-present-value"), present.clone()));
    let flows = Vec::from_iter(present.texts("measure").iter().filter_map(|own| Total::of(own)));
    let grid = |money: &dyn Fn(Total, &Table) -> Figure, share: &dyn Fn(&Table) -> Figure| {
        let names = |&own: &Total| {
            [
                cells![scale.heading(own)],
                cells![say!(lang, "finance-as-share", name = own.name(lang))],
            ]
        };
        let mut grid = Grid::new(1, &[""]).with_rows(flows.iter().flat_map(names));
        for (heading, rows) in &columns {
            let figures = |&own: &Total| [money(own, &own.rows(rows)), share(&own.rows(rows))];
            grid.add_column(heading, flows.iter().flat_map(figures).map(Cell::from));
        }
        grid
    };
    let caption = say!(
        lang,
        "finance-caption",
        growth = lang.percent(source.setting("/public_finance/gdp_growth"), 2),
        rate = lang.percent(source.setting("/public_finance/discount_rate"), 2),
        first = present.number("first_year"),
        last = present.number("last_year"),
        pension_growth =
            lang.percent(source.scenario["state_pension"]["growth"].as_f64().unwrap_or(0.0), 2)
    );
    let levels = grid(&|total, row| scale.level(total, row, "mean"), &|row| {
        Figure::of(row, "share_of_gdp", 3).times(100.0).with_error()
    });
    let section = Section::new(lang.label("finance-title")).with(caption).with(levels);
    if !by_year.has("difference") {
        return Some(section);
    }
    let share = |row: &Table| {
        let change = Figure::of(row, "difference_of_gdp", 3).times(100.0);
        // A change that is lost in the level's last decimal gets no more of its own.
        if change.value.abs() < 0.0005 {
            Figure::exact(0.0, 3)
        } else {
            change.signed().with_error()
        }
    };
    Some(
        section
            .with(lang.label("finance-changes"))
            .with(grid(&|total, row| scale.difference(total, row), &share)),
    )
}
