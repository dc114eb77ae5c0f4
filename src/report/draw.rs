//! From a result to its `report.html`.

use super::caveats::Caveats;
use super::{Page, Reporter, Source, assumptions, cases, html, sweep, terminal};
use crate::error::Result;
use crate::store::disk::write_whole;
use crate::store::ours;

fn page(source: &Source, reporter: &Reporter) -> Result<Page> {
    let Some(swept) = &source.results.manifest.sweep else { return (reporter.page)(source) };
    let scenario = &cases::shared_scenario(swept);
    let source = &Source { scenario, ..*source };
    let names = cases::names(swept, source.lang);
    match reporter.overlaid {
        Some(page) => page(source, &names),
        None => sweep::one_at_a_time(source, reporter.page, swept, names),
    }
}

/// Hands `finish` a result's page, with its briefs kept short.
pub(super) fn with_page<T>(
    source: &Source,
    reporter: &Reporter,
    finish: impl FnOnce(Page) -> Result<T>,
) -> Result<T> {
    let _span = tracing::info_span!("report").entered();
    source.results.check_files(|file| !file.contains('/'))?;
    source.results.guarded(|| {
        let mut page = page(source, reporter)?;
        page.shorten_briefs(source.lang);
        finish(page)
    })
}

/// The report's file in pieces, and its answer as text for a terminal.
pub fn render(source: &Source, reporter: &Reporter) -> Result<([String; 3], String)> {
    let (manifest, lang) = (&source.results.manifest, source.lang);
    with_page(source, reporter, |mut page| {
        page.trim(lang);
        page.sections.push(assumptions::section(manifest, lang));
        let caveats = Caveats::of(manifest, reporter, &page.left_out, lang);
        Ok((html::file(&page, &caveats, source)?, terminal::text(&page, &caveats, lang)))
    })
}

/// The report's brief and its caveats, as HTML to put in another page.
pub fn excerpt(source: &Source, reporter: &Reporter) -> Result<String> {
    let (manifest, lang) = (&source.results.manifest, source.lang);
    with_page(source, reporter, |page| {
        let caveats = Caveats::of(manifest, reporter, &[], lang);
        let page = Page { sections: Vec::new(), ..page };
        html::fragment(&page, Some(&caveats), manifest, "answer-", lang)
    })
}

/// Draws the report into the result's folder, and returns its answer as text for a terminal.
pub fn write(source: &Source, reporter: &Reporter) -> Result<String> {
    let (pieces, headline) = render(source, reporter)?;
    write_whole(&source.results.folder.join(ours::REPORT), &pieces)?;
    Ok(headline)
}
