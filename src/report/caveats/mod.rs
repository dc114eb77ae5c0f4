//! What every report opens with: its warnings and stresses, and what it leaves out or borrows.

mod borrowed;
pub mod left_out;
mod reporter;
pub mod stresses;

pub use borrowed::is_chilean;
pub use reporter::Reporter;

use indexmap::IndexMap;
use serde::Serialize;
use serde_json::Value as Json;

use super::sweep;
use crate::messages::{Language, say};
use crate::store::Manifest;

#[derive(Serialize)]
pub struct List {
    title: &'static str,
    items: Vec<String>,
}

#[derive(Serialize)]
pub struct Caveats {
    title: &'static str,
    warnings: Vec<String>,
    /// Those of the warnings that are not notes, so a terminal has not shown them.
    #[serde(skip)]
    unsaid: Vec<String>,
    stresses: List,
    left_out: List,
    borrowed: List,
}

/// A number in a scenario, by its path with slashes; 0 where there is none.
pub fn number(scenario: &Json, pointer: &str) -> f64 {
    scenario.pointer(pointer).and_then(Json::as_f64).unwrap_or(0.0)
}

/// A sweep may have a line for each of its cases, and nobody reads a thousand.
fn first_lines(mut lines: Vec<String>, lang: Language) -> Vec<String> {
    const SHOWN: usize = 40;
    if lines.len() > SHOWN {
        let more = lines.split_off(SHOWN).len();
        lines.push(say!(lang, "caveat-more-see-manifest", more));
    }
    lines
}

/// What `say` says of the scenario. What holds for only some cases of a sweep, or for one side of a
/// comparison, is led by their names.
fn in_each_case(
    manifest: &Manifest,
    lang: Language,
    say: impl Fn(&Json, Language) -> Vec<String>,
) -> Vec<String> {
    let named: Vec<(&Json, String)> = match (&manifest.sweep, manifest.sides.as_deref()) {
        (Some(sweep), _) => {
            sweep.cases.iter().map(|case| &case.scenario).zip(sweep::names(sweep, lang)).collect()
        }
        (_, Some([a, b])) => vec![(&a.scenario, "A".into()), (&b.scenario, "B".into())],
        _ => return say(&manifest.scenario, lang),
    };
    let mut cases = IndexMap::<String, Vec<String>>::new();
    for (scenario, name) in &named {
        for line in say(scenario, lang) {
            cases.entry(line).or_default().push(name.clone());
        }
    }
    let said = |(line, names): (String, Vec<String>)| match names.len() {
        all if all == named.len() => line,
        1..=3 => format!("{}: {line}", names.join(" | ")),
        some => say!(lang, "caveat-some-cases", some, line),
    };
    first_lines(cases.into_iter().map(said).collect(), lang)
}

impl Caveats {
    /// `undrawn` says what the page leaves to the tables.
    pub fn of(
        manifest: &Manifest,
        reporter: &Reporter,
        undrawn: &[String],
        lang: Language,
    ) -> Self {
        let mut warnings = Vec::from_iter(manifest.outdated().map(|warning| lang.say(&warning)));
        let notes = manifest.notes.iter().map(|note| note.said_in(lang));
        warnings.extend(first_lines(notes.collect(), lang));
        let unsaid = [&in_each_case(manifest, lang, reporter.warnings), undrawn].concat();
        warnings.extend(unsaid.clone());
        let list = |title, say: &dyn Fn(&Json, Language) -> Vec<String>| List {
            title,
            items: in_each_case(manifest, lang, say),
        };
        let left_out = |scenario: &Json, lang: Language| {
            let mut lines = (reporter.left_out)(scenario, lang);
            if reporter.has_market {
                lines.push(left_out::market_risk(&scenario["market"], lang));
            }
            lines
        };
        Self {
            title: lang.label("caveat-before-you-rely"),
            warnings,
            unsaid,
            stresses: list(lang.label("caveat-stresses"), &reporter.stresses),
            left_out: list(lang.label("caveat-left-out"), &left_out),
            borrowed: list(lang.label("caveat-borrowed"), &borrowed::of),
        }
    }

    /// Every line, under its heading.
    pub fn lines(&self) -> Vec<[String; 2]> {
        let lists =
            [&self.stresses, &self.left_out, &self.borrowed].map(|list| (list.title, &list.items));
        let all = [(self.title, &self.warnings)].into_iter().chain(lists);
        all.flat_map(|(title, items)| items.iter().map(move |item| [title.into(), item.clone()]))
            .collect()
    }

    /// What a terminal shows above the main table.
    pub fn headline(&self) -> String {
        let mut paragraphs = self.unsaid.clone();
        let List { title, items } = &self.stresses;
        if !items.is_empty() {
            paragraphs.push(format!("{title}:\n  {}", items.join("\n  ")));
        }
        paragraphs.into_iter().map(|paragraph| paragraph + "\n\n").collect()
    }
}
