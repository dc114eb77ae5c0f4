//! What every report opens with: its warnings and stresses, and what it leaves out or borrows.

mod borrowed;
mod left_out;
mod stresses;

use indexmap::IndexMap;
use serde::Serialize;
use serde_json::Value as Json;

use super::sweep;
use crate::language::Language;
use crate::output::{MODEL_REVISION, Manifest};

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
fn number(scenario: &Json, pointer: &str) -> f64 {
    scenario.pointer(pointer).and_then(Json::as_f64).unwrap_or(0.0)
}

/// A sweep may have a line for each of its cases, and nobody reads a thousand.
fn first_lines(mut lines: Vec<String>, lang: Language) -> Vec<String> {
    const SHOWN: usize = 40;
    if lines.len() > SHOWN {
        let more = lines.split_off(SHOWN).len();
        lines.push(lang.pick(
            format!("And {more} more, for which see manifest.json."),
            format!("Y {more} más; véase manifest.json."),
        ));
    }
    lines
}

/// What `say` says of the scenario. In a sweep, what holds for some cases only is led by their names.
fn in_each_case(
    manifest: &Manifest,
    lang: Language,
    say: fn(&Json, Language) -> Vec<String>,
) -> Vec<String> {
    let Some(sweep) = &manifest.sweep else { return say(&manifest.scenario, lang) };
    let mut cases = IndexMap::<String, Vec<String>>::new();
    for (case, name) in sweep.cases.iter().zip(sweep::names(sweep, lang)) {
        for line in say(&case.scenario, lang) {
            cases.entry(line).or_default().push(name.clone());
        }
    }
    let said = |(line, names): (String, Vec<String>)| match names.len() {
        all if all == sweep.cases.len() => line,
        1..=3 => format!("{}: {line}", names.join(" | ")),
        some => format!("{some} {}: {line}", lang.pick("of the cases", "de los casos")),
    };
    first_lines(cases.into_iter().map(said).collect(), lang)
}

fn outdated(lang: Language) -> &'static str {
    lang.pick(
        "This result was computed before corrections to survivors' figures, money's worth, the certainty equivalent and the fairness audit, and when `group-self-annuitization` meant `pro-rata`. Its figures are shown as stored, and the captions describe today's. Run it again before you rely on it.",
        "Este resultado se calculó antes de corregir las cifras de sobrevivientes, el valor recibido, el equivalente cierto y la auditoría de equidad, y cuando `group-self-annuitization` significaba `pro-rata`. Las cifras se muestran tal como se guardaron, y los textos describen las actuales. Repítalo antes de usarlo.",
    )
}

/// A scenario in pesos inherits an outside income in UF from its base, unless it sets its own.
fn outside_income_in_another_unit(scenario: &Json, lang: Language) -> Vec<String> {
    let income = number(scenario, "/scorecard/outside_income");
    let retirees = scenario["retirees"].as_array().into_iter().flatten();
    let mut balances = retirees.map(|retiree| number(retiree, "/balance"));
    let is_odd = |balance: &f64| income > 0.0 && !(1e-4..=1.0).contains(&(income / balance));
    let Some(balance) = balances.find(is_odd) else { return Vec::new() };
    let [income, balance] = [income, balance].map(|amount| lang.exact(amount));
    vec![lang.pick(
        format!("`scorecard.outside_income` is {income} a year beside a balance of {balance}. The certainty equivalent needs both in one unit of money."),
        format!("`scorecard.outside_income` es {income} al año junto a un saldo de {balance}. El equivalente cierto requiere ambos en la misma moneda."),
    )]
}

impl Caveats {
    /// `undrawn` says what the page leaves to the tables.
    pub fn of(manifest: &Manifest, undrawn: &[String], lang: Language) -> Self {
        let mut warnings = Vec::new();
        // No correction has touched the backtest.
        if manifest.model_revision < MODEL_REVISION && manifest.study != "backtest" {
            warnings.push(outdated(lang).into());
        }
        let notes = manifest.notes.iter().map(|note| lang.pick(&note.en, &note.es).clone());
        warnings.extend(first_lines(notes.collect(), lang));
        let unsaid =
            [&in_each_case(manifest, lang, outside_income_in_another_unit), undrawn].concat();
        warnings.extend(unsaid.clone());
        let list = |title, say| List { title, items: in_each_case(manifest, lang, say) };
        Self {
            title: lang.pick("Before you rely on this", "Antes de usar estos resultados"),
            warnings,
            unsaid,
            stresses: list(lang.pick("Stresses that are on", "Estrés aplicado"), stresses::of),
            left_out: list(lang.pick("Left out", "Lo que no incluye"), left_out::of),
            borrowed: list(
                lang.pick("Borrowed", "Supuestos tomados de otras fuentes"),
                borrowed::of,
            ),
        }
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
