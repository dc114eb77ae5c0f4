//! The report of a sweep, for a study that does not overlay its cases.

use super::assumptions::show;
use super::page::Draw;
use super::selection::{self, CaseByCase};
use super::{Grid, Page, Section, Source, differences};
use crate::error::Result;
use crate::messages::{Language, say};
use crate::store::Sweep;

/// The most cases that get charts.
pub const CHARTED_CASES: usize = 24;

/// The most rows of changes that a sweep opens with.
pub const CHANGES_SHOWN: usize = 40;

pub fn names(sweep: &Sweep, lang: Language) -> Vec<String> {
    let name = |values: &[serde_json::Value]| {
        let settings = sweep
            .keys
            .iter()
            .zip(values)
            .map(|(key, value)| format!("{key} = {}", show(value, Some(lang))));
        settings.collect::<Vec<_>>().join("; ")
    };
    sweep.cases.iter().map(|case| name(&case.values)).collect()
}

pub fn uncharted(lang: Language, charted: usize, cases: usize) -> Option<String> {
    (charted < cases).then(|| say!(lang, "sweep-charts-show-cases", charted, cases))
}

/// The figures that differ from the first case's, if any does.
fn what_changed(source: &Source, names: &[String]) -> Result<Option<Section>> {
    let lang = source.lang;
    let rows = differences::changed(&source.table("difference")?);
    let shown = rows.take(&Vec::from_iter(0..rows.len().min(CHANGES_SHOWN)));
    let mut grid = differences::grid(&shown, lang);
    grid.labels += 1;
    grid.header.insert(0, lang.label("sweep-case").into());
    for (row, case) in grid.rows.iter_mut().zip(shown.numbers("case")) {
        row.insert(0, names[case as usize - 1].clone());
    }
    let caption = say!(lang, "sweep-changes-unpaired", first = names[0]);
    let section = Section::new(lang.label("compare-what-changes")).with(caption).with(grid);
    let more = (shown.len() < rows.len()).then(|| lang.label("sweep-more-changes"));
    Ok((!rows.is_empty()).then(|| more.into_iter().fold(section, Section::with)))
}

/// Each case's own report, behind a selector of cases.
pub fn one_at_a_time(
    source: &Source,
    draw: Draw,
    sweep: &Sweep,
    names: Vec<String>,
) -> Result<Page> {
    let mut all = Page::default();
    let mut compared = Grid::default();
    let tables = CaseByCase::default();
    let charted = selection::spread(names.len(), CHARTED_CASES);
    all.left_out.extend(uncharted(source.lang, charted.len(), names.len()));
    for (case, (own, name)) in sweep.cases.iter().zip(&names).enumerate() {
        let page =
            draw(&Source { scenario: &own.scenario, case: Some((case, &tables)), ..*source })?;
        let grid = page.summary.1;
        all.title = page.title;
        compared.labels = grid.labels + 1;
        compared.header = [vec![source.lang.label("sweep-case").into()], grid.header].concat();
        compared.rows.extend(grid.rows.into_iter().map(|row| [vec![name.clone()], row].concat()));
        let Ok(view) = charted.binary_search(&case) else { continue };
        for section in page.sections {
            if all.sections.iter().all(|known| known.title != section.title) {
                all.sections.push(Section::new(&section.title));
            }
            // The case takes over the selector, so only the page's own first choice is kept.
            let blocks = section.blocks.into_iter().filter(|block| block.0.unwrap_or(0) == 0);
            let known = all.sections.iter_mut().find(|known| known.title == section.title);
            if let Some(known) = known {
                known.blocks.extend(blocks.map(|block| (Some(view), block.1)));
            }
        }
    }
    compared.rows.iter_mut().for_each(|row| row.resize(compared.header.len(), String::new()));
    all.sections
        .insert(0, Section::new(source.lang.label("sweep-all-cases")).with(compared.clone()));
    Ok(Page {
        lead: what_changed(source, &names)?,
        selector: (
            source.lang.label("sweep-case").into(),
            charted.iter().map(|&case| names[case].clone()).collect(),
        ),
        summary: (all.title.clone(), compared),
        ..all
    })
}
