//! The report of a comparison.

use serde_json::Value as Json;

use crate::error::{Result, refuse};
use crate::messages::{Language, msg, say};
use crate::report::{Brief, Page, Reporter, Section, Source, changed_keys, differences};
use crate::store::Side;
use crate::study::pool;

/// The opening names no more of the assumptions that differ.
const NAMED: usize = 4;

fn of_a_pool(
    lines: fn(&Json, Language) -> Vec<String>,
    scenario: &Json,
    lang: Language,
) -> Vec<String> {
    if scenario["study"] == "pool" { lines(scenario, lang) } else { Vec::new() }
}

pub const REPORTER: Reporter = Reporter {
    warnings: |scenario, lang| of_a_pool(pool::REPORTER.warnings, scenario, lang),
    sheets: pool::REPORTER.sheets,
    has_market: false,
    ..Reporter::new(page, |scenario, lang| of_a_pool(pool::REPORTER.left_out, scenario, lang))
};

/// "The change: People live 3 years longer". A pool's own brief names both households, so
/// `has_households` leaves them out.
fn the_change(sides: [&Side; 2], has_households: bool, lang: Language) -> Option<String> {
    let mut changes = changed_keys::changes(sides);
    if changes.is_empty() {
        return Some(say!(lang, "compare-same-assumptions"));
    }
    changes.retain(|change| !has_households || change.path[0] != "retirees");
    let listed = changed_keys::listed(&changes, sides, NAMED, lang)?;
    Some(say!(lang, "compare-the-change", count = changes.len(), listed))
}

fn page(source: &Source) -> Result<Page> {
    let lang = source.lang;
    let Some(sides) = source.results.manifest.sides.as_deref().map(<[Side; 2]>::each_ref) else {
        return refuse(msg!("page-unknown-study", other = source.results.manifest.study));
    };
    let changed = changed_keys::grid(sides, lang);
    let rows = source.table("difference")?;
    let has_households = !rows.filter("measure", "first_payout").is_empty();
    let mut page = Page::default();
    if has_households {
        page = pool::comparison_page(source, &sides[1].scenario, &rows)?;
    } else if rows.is_empty() {
        let sentences = vec![say!(lang, "compare-no-figures")];
        page.briefs.push(Brief { sentences, grid: changed.clone(), ..Brief::default() });
    } else {
        let mut brief = differences::brief(source, &rows, &|_| None);
        brief.caption.push(say!(lang, "compare-errors"));
        let whole = differences::grid(source, &rows, &|_| None);
        page.printed = vec![whole.clone().into(), lang.label("compare-errors").into()];
        page.sections.push(Section::new(lang.label("compare-every-change")).with(whole));
        page.briefs.push(brief);
    }
    let change = the_change(sides, has_households, lang);
    let which = say!(lang, "compare-which", a = sides[0].folder, b = sides[1].folder);
    for brief in &mut page.briefs {
        brief.subject.extend(change.clone());
        brief.caption.push(which.clone());
    }
    if !page.printed.is_empty() {
        page.printed.push(which.into());
    }
    if !changed.rows.is_empty() {
        page.sections.insert(0, Section::new(lang.label("compare-assumptions")).with(changed));
    }
    Ok(Page { title: lang.label("compare-title").into(), ..page })
}
