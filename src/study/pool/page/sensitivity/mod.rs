//! The report of a sensitivity analysis.

mod assumption;
mod break_even;
mod household;
mod lead;
mod mix;
mod population;
mod tornado;

pub use assumption::Assumption;

use super::views::MOST_VIEWS;
use super::{names, units};
use crate::error::Result;
use crate::messages::say;
use crate::report::{Content, Page, Section, Source};

/// The sections about each retiree, by the messages of their titles.
const SECTIONS: [&str; 4] =
    ["sensitivity-every-assumption", "sensitivity-break-evens", "lead-title", "mix-title"];

/// What one section says, and what of it a terminal prints.
#[derive(Default)]
struct Told {
    blocks: Vec<Content>,
    printed: Vec<Content>,
}

pub fn page(source: &Source) -> Result<Page> {
    let lang = source.lang;
    let assumptions = Assumption::all(source);
    let mut retirees = units::table(source, "scorecard")?.groups("retiree");
    let mut page = Page {
        title: lang.label("sensitivity-title").into(),
        sections: SECTIONS.map(|title| Section::new(lang.label(title))).into(),
        ..Page::default()
    };
    if retirees.len() > MOST_VIEWS {
        page.left_out.push(say!(lang, "sensitivity-first-retirees", shown = MOST_VIEWS));
        retirees.truncate(MOST_VIEWS);
    }
    page.selector.0 = lang.label("column-retiree").into();
    let tables = ["ranking", "sensitivity", "tornado", "break_even", "lead", "mix", "best_mix"];
    let tables = tables.into_iter().map(|name| units::table(source, name));
    let tables = tables.collect::<Result<Vec<_>>>()?;
    for (view, (number, scores)) in retirees.iter().enumerate() {
        let [ranking, moved, bars, turns, leads, mixes, best] =
            std::array::from_fn(|table| tables[table].filter("retiree", number));
        let household = household::Household::new(source, &assumptions, scores, &bars, &turns);
        let told = [
            household.every_assumption(),
            break_even::told(source, &assumptions, &bars, &turns),
            lead::of_retiree(source, scores, &leads),
            mix::told(source, &mixes, &best),
        ];
        for (section, Told { blocks, printed }) in page.sections.iter_mut().zip(told) {
            let shown_by = (retirees.len() > 1).then_some(view);
            section.blocks.extend(blocks.into_iter().map(|block| (shown_by, block)));
            page.printed.extend(printed.into_iter().filter(|_| view == 0));
        }
        page.briefs.push(household.brief(&ranking, &moved));
        page.selector.1.push(names::retiree(source, scores));
    }
    page.sections.retain(|section| !section.blocks.is_empty());
    population::open(&mut page, source, &assumptions)?;
    Ok(page)
}
