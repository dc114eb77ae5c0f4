//! How the cases of a pool's sweep differ from the first.

use std::collections::BTreeSet;

use super::changes::{self, PARTS};
use super::{names, units};
use crate::error::Result;
use crate::messages::say;
use crate::report::selection::{RowSelection, View};
use crate::report::sweep::CHANGES_SHOWN;
use crate::report::{Content, Section, Source, differences};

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

/// For the first retiree to whom anything happens, with the part that a terminal prints. `None` for a
/// sweep in which nothing does.
pub fn of_retiree(
    source: &Source,
    names: &[String],
    changed: &BTreeSet<View>,
) -> Result<Option<(Section, Vec<Content>)>> {
    let lang = source.lang;
    let Some(&(retiree, _)) = changed.first() else { return Ok(None) };
    let views: Vec<View> = changed.iter().filter(|view| view.0 == retiree).cloned().collect();
    let cases = Vec::from_iter(1..=(CHANGES_SHOWN / views.len()).max(1));
    let selection =
        RowSelection { views: Some(&views), cases: Some(&cases), ..RowSelection::default() };
    let rows = units::differences(source, Source { selection, ..*source }.table("difference")?);
    let mut named = Vec::new();
    for (strategy, rows) in rows.groups("strategy") {
        let strategy = names::strategy(source, &strategy);
        for (_, rows) in rows.groups("case") {
            named.push((format!("{strategy} · {}", names[rows.number("case") as usize - 1]), rows));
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
    let printed = [opening.as_str().into()].into_iter().chain(grids[0].clone().map(Content::from));
    let printed = printed.chain([caption.as_str().into()]).collect();
    let section = Section::new(lang.label("compare-what-changes")).with(opening);
    Ok(Some((grids.into_iter().flatten().fold(section, Section::with).with(caption), printed)))
}
