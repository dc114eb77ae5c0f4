//! The report of a comparison.

use serde_json::Value as Json;

use crate::error::{Result, refuse};
use crate::messages::{Language, msg, say};
use crate::report::{Grid, Page, Reporter, Section, Source, changed_keys, differences};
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

/// Which results these are, and how their assumptions differ.
fn opening(source: &Source, [a, b]: [&str; 2], changed: &Grid) -> String {
    let lang = source.lang;
    let change =
        |row: &Vec<String>| say!(lang, "compare-key-change", key = row[1], a = row[2], b = row[3]);
    let how = match changed.rows.len() {
        0 => say!(lang, "compare-same-assumptions"),
        1..=NAMED => {
            let changes = changed.rows.iter().map(change).collect::<Vec<_>>().join("; ");
            say!(lang, "compare-few-assumptions", changes)
        }
        count => say!(lang, "compare-many-assumptions", count),
    };
    say!(lang, "compare-opening", a, b, how)
}

fn page(source: &Source) -> Result<Page> {
    let lang = source.lang;
    let Some(sides) = &source.results.manifest.sides else {
        return refuse(msg!("page-unknown-study", other = source.results.manifest.study));
    };
    let changed = changed_keys::grid(sides, lang);
    let opening = opening(source, [&sides[0].folder, &sides[1].folder], &changed);
    let rows = source.table("difference")?;
    let mut page = if !rows.filter("measure", "first_payout").is_empty() {
        pool::comparison_page(source, &rows)?
    } else {
        let grid = differences::grid(&rows, lang);
        let mut lead = Section::new(lang.label("compare-what-changes"));
        if !rows.is_empty() {
            lead = lead.with(grid.clone()).with(lang.label("compare-errors"));
        }
        Page { lead: Some(lead), summary: (String::new(), grid), ..Page::default() }
    };
    page.title = lang.label("compare-title").into();
    page.summary.0 = format!("{opening}\n\n{}", page.summary.0).trim_end().into();
    if let Some(lead) = &mut page.lead {
        lead.blocks.insert(0, (None, opening.into()));
    }
    if !changed.rows.is_empty() {
        page.sections.insert(0, Section::new(lang.label("compare-assumptions")).with(changed));
    }
    Ok(page)
}
