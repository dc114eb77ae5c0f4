//! From a result to its `report.html`.

use super::caveats::Caveats;
use super::{Page, Reporter, Source, assumptions, html, sweep};
use crate::Results;
use crate::error::Result;
use crate::messages::Language;
use crate::store::disk::write_whole;
use crate::store::ours;

fn page(results: &Results, reporter: &Reporter, lang: Language) -> Result<Page> {
    let source = Source::of(results, lang);
    let Some(cases) = &results.manifest.sweep else { return (reporter.page)(&source) };
    let names = sweep::names(cases, lang);
    match reporter.overlaid {
        Some(page) => page(&source, &names),
        None => sweep::one_at_a_time(&source, reporter.page, cases, names),
    }
}

/// Hands `finish` a result's page.
fn with_page<T>(
    results: &Results,
    reporter: &Reporter,
    lang: Language,
    finish: impl FnOnce(Page) -> Result<T>,
) -> Result<T> {
    let _span = tracing::info_span!("report").entered();
    results.check_files(|file| !file.contains('/'))?;
    results.guarded(|| finish(page(results, reporter, lang)?))
}

/// The report's file in pieces, and its main table as text for a terminal.
pub fn render(
    results: &Results,
    reporter: &Reporter,
    lang: Language,
) -> Result<([String; 3], String)> {
    with_page(results, reporter, lang, |mut page| {
        page.sections.push(assumptions::section(&results.manifest, lang));
        let headline = page.headline();
        page.trim(lang);
        let caveats = Caveats::of(&results.manifest, reporter, &page.left_out, lang);
        Ok((html::file(&page, &caveats, &results.manifest, lang)?, caveats.headline() + &headline))
    })
}

/// The report's answer, its first chart and its caveats, as HTML to put in another page.
pub fn excerpt(results: &Results, reporter: &Reporter, lang: Language) -> Result<String> {
    with_page(results, reporter, lang, |page| {
        let caveats = Caveats::of(&results.manifest, reporter, &page.left_out, lang);
        html::fragment(&page.into_excerpt(), Some(&caveats), &results.manifest, "answer-", lang)
    })
}

/// Draws the report into the result's folder, and returns its main table as text for a terminal.
pub fn write(results: &Results, reporter: &Reporter, lang: Language) -> Result<String> {
    let (pieces, headline) = render(results, reporter, lang)?;
    write_whole(&results.folder.join(ours::REPORT), &pieces)?;
    Ok(headline)
}
