//! The report of a sweep, for a study that does not overlay its cases.

use super::page::Draw;
use super::selection::{self, CaseByCase};
use super::{Brief, Cell, Grid, Page, Section, Source, cases, differences};
use crate::error::Result;
use crate::messages::{Language, say};
use crate::store::Sweep;
use crate::table::Table;

/// The most cases that get charts.
pub const CHARTED_CASES: usize = 24;

/// The most rows of changes that a sweep lists.
pub const CHANGES_SHOWN: usize = 40;

pub fn uncharted(lang: Language, charted: usize, cases: usize) -> Option<String> {
    (charted < cases).then(|| say!(lang, "sweep-charts-show-cases", charted, cases))
}

/// "3 cases, which differ in: …".
pub fn subject(source: &Source) -> Option<String> {
    let sweep = source.results.manifest.sweep.as_ref()?;
    let varied = cases::varied(sweep, source.lang).join("; ");
    Some(say!(source.lang, "sweep-subject", cases = sweep.cases.len(), varied))
}

/// The figures that differ most from the first case's. `None` for a study with none to compare.
fn what_changed(source: &Source, names: &[String]) -> Result<Option<Brief>> {
    let lang = source.lang;
    let rows = source.table("difference")?;
    if rows.is_empty() {
        return Ok(None);
    }
    let case = |row: &Table| Some(names[row.number("case") as usize - 1].clone());
    let mut brief = differences::brief(source, &rows, &case);
    brief.subject.extend(subject(source));
    brief.caption.push(say!(lang, "sweep-changes-unpaired", first = names[0]));
    Ok(Some(brief))
}

/// Each case's own report, behind a selector of cases.
pub fn one_at_a_time(
    source: &Source,
    draw: Draw,
    sweep: &Sweep,
    names: Vec<String>,
) -> Result<Page> {
    let lang = source.lang;
    let mut all = Page::default();
    let mut compared = Grid::default();
    let tables = CaseByCase::default();
    let charted = selection::spread(names.len(), CHARTED_CASES);
    all.left_out.extend(uncharted(lang, charted.len(), names.len()));
    for (case, (own, name)) in sweep.cases.iter().zip(&names).enumerate() {
        let mut page =
            draw(&Source { scenario: &own.scenario, case: Some((case, &tables)), ..*source })?;
        // The case takes over the selector, so only the page's own first choice is kept.
        let mut brief = page.briefs.drain(..).next().unwrap_or_default();
        let Grid { header, rows, labels } = brief.grid.clone();
        compared.labels = labels + 1;
        compared.header = [vec![lang.label("sweep-case").into()], header].concat();
        compared
            .rows
            .extend(rows.into_iter().map(|row| [vec![name.as_str().into()], row].concat()));
        all.title = page.title;
        let Ok(view) = charted.binary_search(&case) else { continue };
        brief.subject.insert(0, name.clone());
        all.briefs.push(brief);
        for section in page.sections {
            if all.sections.iter().all(|known| known.title != section.title) {
                all.sections.push(Section::new(&section.title));
            }
            let blocks = section.blocks.into_iter().filter(|block| block.0.unwrap_or(0) == 0);
            let known = all.sections.iter_mut().find(|known| known.title == section.title);
            if let Some(known) = known {
                known.blocks.extend(blocks.map(|block| (Some(view), block.1)));
            }
        }
    }
    compared.rows.iter_mut().for_each(|row| row.resize(compared.header.len(), Cell::from("")));
    if let Some(brief) = what_changed(source, &names)? {
        all.open_with(brief, lang.label("sweep-one-case"));
    }
    all.sections.insert(0, Section::new(lang.label("sweep-all-cases")).with(compared.clone()));
    let choices = charted.iter().map(|&case| names[case].clone()).collect();
    let selector = (lang.label("sweep-case").into(), choices);
    Ok(Page { selector, printed: vec![compared.into()], ..all })
}
