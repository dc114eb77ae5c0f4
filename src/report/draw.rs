//! From a result to its `report.html`.

use super::caveats::Caveats;
use super::selection::Selection;
use super::{Page, Reporter, Source, assumptions, html, sweep};
use crate::Results;
use crate::error::{Result, refuse};
use crate::input::catch_panic;
use crate::messages::{Language, msg};
use crate::store::disk::write_whole;
use crate::store::ours;

fn page(results: &Results, reporter: &Reporter, lang: Language) -> Result<Page> {
    let source = Source {
        results,
        scenario: &results.manifest.scenario,
        case: None,
        selection: Selection::default(),
        lang,
    };
    let Some(cases) = &results.manifest.sweep else { return (reporter.page)(&source) };
    let names = sweep::names(cases, lang);
    match reporter.overlaid {
        Some(page) => page(&source, &names),
        None => sweep::one_at_a_time(&source, reporter.page, cases, names),
    }
}

/// Draws the report into the result's folder, and returns its main table as text for a terminal.
pub fn write(results: &Results, reporter: &Reporter, lang: Language) -> Result<String> {
    let _span = tracing::info_span!("report").entered();
    results.check_files(|file| !file.contains('/'))?;
    let draw = || -> Result<_> {
        let mut page = page(results, reporter, lang)?;
        page.sections.push(assumptions::section(&results.manifest, lang));
        let headline = page.headline();
        page.trim(lang);
        let caveats = Caveats::of(&results.manifest, reporter, &page.left_out, lang);
        Ok((
            html::render(&page, &caveats, &results.manifest, lang)?,
            caveats.headline() + &headline,
        ))
    };
    // A table or manifest with no checksum may have been edited since it was written.
    let (pieces, headline) = catch_panic(draw)
        .or_else(|cause| refuse(msg!("page-cannot-draw", folder = results.folder, cause)))??;
    write_whole(&results.folder.join(ours::REPORT), &pieces)?;
    Ok(headline)
}
