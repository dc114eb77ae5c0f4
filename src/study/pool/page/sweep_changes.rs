//! What a pool's sweep opens on: how its cases differ from the first.

use std::collections::BTreeSet;

use super::changes::{self, PARTS};
use super::totals;
use super::{names, units};
use crate::error::Result;
use crate::messages::say;
use crate::report::selection::{RowSelection, View};
use crate::report::sweep::CHANGES_SHOWN;
use crate::report::{Grid, Section, Source, differences};

/// The retirees and strategies for which any case differs from the first.
pub fn changed_views(source: &Source) -> Result<BTreeSet<View>> {
    let mut changed = BTreeSet::new();
    source.results.each_part("difference", &["retiree", "strategy", "difference"], |part| {
        let part = differences::changed(&part);
        let retirees = part.numbers("retiree").into_iter().map(|number| number as i32);
        changed.extend(retirees.zip(part.texts("strategy")));
    })?;
    Ok(changed)
}

/// For the first retiree to whom anything happens, with its text for a terminal. `None` for a sweep
/// that has no differences stored.
pub fn of_retiree(
    source: &Source,
    names: &[String],
    changed: &BTreeSet<View>,
) -> Result<Option<(Section, String)>> {
    let lang = source.lang;
    let section = Section::new(lang.label("compare-what-changes"));
    let Some(&(retiree, _)) = changed.first() else {
        let text = lang.label("sweep-nothing-changes");
        let is_known = source.results.tables().contains(&"difference");
        return Ok(is_known.then(|| (section.with(text), format!("{text}\n\n"))));
    };
    let views: Vec<View> = changed.iter().filter(|view| view.0 == retiree).cloned().collect();
    let cases = Vec::from_iter(1..=(CHANGES_SHOWN / views.len()).max(1));
    let selection =
        RowSelection { views: Some(&views), cases: Some(&cases), ..RowSelection::default() };
    let rows = units::differences(source, Source { selection, ..*source }.table("difference")?);
    let mut named = Vec::new();
    for (strategy, rows) in rows.groups("strategy") {
        for (_, rows) in rows.groups("case") {
            named.push((format!("{strategy}, {}", names[rows.number("case") as usize - 1]), rows));
        }
    }
    let who = names::retiree(source, &rows);
    let mut opening = say!(lang, "sweep-changes", who, first = names[0]);
    if cases.len() + 1 < names.len() {
        opening = format!("{opening} {}", lang.label("sweep-more-changes"));
    }
    let heading = lang.label("sweep-strategy-and-case");
    let grids = PARTS.map(|wanted| changes::grid(source, heading, &named, wanted));
    let caption = changes::caption(source, &rows);
    let tables: String = grids.iter().flatten().map(|grid| grid.to_text() + "\n").collect();
    let text = format!("{opening}\n\n{tables}{caption}\n\n");
    let section = grids.into_iter().flatten().fold(section.with(opening), Section::with);
    Ok(Some((section.with(caption), text)))
}

/// Each later case's population against the first's, in their last common year.
pub fn of_population(source: &Source, names: &[String]) -> Result<Option<Grid>> {
    let lang = source.lang;
    let rows = source.table("population_difference")?;
    let scale = changes::scale(source, &rows);
    let mut shown = Vec::from(totals::SWEPT);
    shown.retain(|total| !total.rows(&rows).is_empty());
    let mut grid = Grid::new(1, &[lang.label("sweep-change-from-first"), lang.label("page-year")]);
    grid.header.extend(shown.iter().map(|&total| scale.heading(total)));
    for (_, rows) in rows.groups("case") {
        let year = totals::last_year(&rows);
        let then = rows.filter("year", year);
        let gaps = shown.iter().map(|&total| scale.difference(total, &total.rows(&then)));
        let name = names[rows.number("case") as usize - 1].clone();
        grid.rows.push([name, lang.plain(year)].into_iter().chain(gaps).collect());
    }
    Ok((!grid.rows.is_empty()).then_some(grid))
}
