//! A page's answer and its chief caveats, as a terminal prints them.

use super::caveats::Caveats;
use super::{Content, Page};
use crate::messages::Language;

fn lines(texts: &[String]) -> String {
    texts.iter().map(|text| format!("{text}\n")).collect()
}

pub fn text(page: &Page, caveats: &Caveats, lang: Language) -> String {
    let Some(brief) = page.first_brief() else { return String::new() };
    let printed = |content: &Content| match content {
        Content::Findings(findings) => lines(findings),
        Content::Text(text) => format!("{text}\n"),
        Content::Grid(grid) => grid.to_text(lang),
        Content::Chart(_) => String::new(),
    };
    let mut paragraphs = vec![lines(&brief.subject), lines(&brief.sentences)];
    paragraphs.extend(page.printed.iter().map(printed));
    if page.printed.is_empty() && !brief.grid.rows.is_empty() {
        paragraphs.extend([brief.grid.to_text(lang), lines(&brief.caption)]);
    }
    let warnings = brief.caveats.iter().chain(caveats.for_a_terminal());
    let warnings: String = warnings.map(|line| format!("- {line}\n")).collect();
    if !warnings.is_empty() {
        paragraphs.push(format!("{}:\n{warnings}", lang.label("caveat-before-you-rely")));
    }
    paragraphs.retain(|paragraph| !paragraph.trim().is_empty());
    paragraphs.join("\n")
}
