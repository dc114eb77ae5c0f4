//! What follows a report's answer: its warnings and stresses, and what it leaves out or borrows.

pub mod borrowed;
pub mod left_out;
mod reporter;
pub mod stresses;

pub use borrowed::is_chilean;
pub use reporter::Reporter;

use indexmap::IndexMap;
use serde_json::{Value as Json, json};

use super::cases;
use crate::describe;
use crate::messages::{Language, say};
use crate::store::Manifest;

/// The most warnings, and the most stresses, that stand beside the answer. The rest are folded.
const UNFOLDED: usize = 4;

pub struct Caveats {
    /// The run's own notes, which a terminal has shown already.
    notes: Vec<String>,
    warnings: Vec<String>,
    stresses: Vec<String>,
    left_out: Vec<String>,
    borrowed: Vec<String>,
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
            sweep.cases.iter().map(|case| &case.scenario).zip(cases::names(sweep, lang)).collect()
        }
        (_, Some([a, b])) => {
            let names = ["column-value_a", "column-value_b"].map(|id| lang.label(id).into());
            [&a.scenario, &b.scenario].into_iter().zip(names).collect()
        }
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
        1..=3 => say!(lang, "caveat-only-for", names = names.join(" | "), line),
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
        let outdated = manifest.outdated().map(|warning| lang.say(&warning));
        let notes =
            outdated.into_iter().chain(manifest.notes.iter().map(|note| note.said_in(lang)));
        let shared = manifest.sweep.as_ref().map(cases::shared_scenario);
        let scenario = shared.as_ref().unwrap_or(&manifest.scenario);
        let left_out = |scenario: &Json, lang: Language| {
            let mut lines = (reporter.left_out)(scenario, lang);
            if reporter.has_market {
                lines.push(left_out::market_risk(&scenario["market"], lang));
            }
            lines
        };
        Self {
            notes: first_lines(
                notes.map(|note| describe::prose(&note, scenario, lang)).collect(),
                lang,
            ),
            warnings: [undrawn, &in_each_case(manifest, lang, reporter.warnings)].concat(),
            stresses: in_each_case(manifest, lang, reporter.stresses),
            left_out: in_each_case(manifest, lang, left_out),
            borrowed: in_each_case(manifest, lang, reporter.borrowed),
        }
    }

    /// Every line, under the id of its heading.
    pub fn lists(&self) -> [(&'static str, Vec<String>); 4] {
        [
            ("caveat-warnings", [&self.notes[..], &self.warnings].concat()),
            ("caveat-stresses", self.stresses.clone()),
            ("caveat-left-out", self.left_out.clone()),
            ("caveat-borrowed", self.borrowed.clone()),
        ]
    }

    /// Those that stand beside the answer: the first warnings; and then the first stresses, what is left
    /// out if that is little, and a word on the rest.
    pub fn unfolded(&self, lang: Language) -> [Vec<String>; 2] {
        let [warnings, stresses, ..] = self.lists().map(|list| list.1);
        let left_out = self.left_out.iter().filter(|_| self.left_out.len() < UNFOLDED);
        let left_out = left_out.map(|line| {
            say!(lang, "about", subject = lang.label("caveat-left-out"), message = line)
        });
        let more = [&warnings, &stresses]
            .map(|list| list.len().saturating_sub(UNFOLDED))
            .iter()
            .sum::<usize>();
        let rest = say!(
            lang,
            "caveat-see-the-rest",
            more,
            has_more = more > 0,
            has_borrowed = !self.borrowed.is_empty()
        );
        let [warnings, stresses] = [warnings, stresses].map(|list| list.into_iter().take(UNFOLDED));
        [warnings.collect(), stresses.chain(left_out).chain([rest]).collect()]
    }

    /// As a page's template takes them. A list is folded unless all of it stands beside the answer.
    pub fn on_a_page(&self, lang: Language) -> Json {
        let [warnings, others] = self.unfolded(lang);
        let folded = self.lists().into_iter().zip([UNFOLDED, UNFOLDED, 0, 0]);
        let folded = folded.filter(|((_, items), shown)| items.len() > *shown);
        let folded =
            folded.map(|((id, items), _)| json!({ "title": lang.label(id), "items": items }));
        json!({ "warnings": warnings, "others": others, "folded": Json::from_iter(folded) })
    }

    pub fn for_a_terminal(&self) -> impl Iterator<Item = &String> {
        self.warnings.iter().chain(&self.stresses)
    }
}
