//! What a finished study's tables show that its reader should be told.

use crate::error::Result;
use crate::language::Note;
use crate::output::{Results, Table};
use crate::retiree::Withheld;

/// The distinct names in a column, of which a note lists the first few.
fn listed(rows: &Table, column: &str) -> String {
    let names: Vec<String> =
        rows.groups(column).into_iter().map(|group| format!("`{}`", group.0)).collect();
    let more = if names.len() > 6 { ", …" } else { "" };
    names[..names.len().min(6)].join(", ") + more
}

fn withheld(scorecard: &Table, reason: Withheld) -> Option<Note> {
    let rows = scorecard.filter("certainty_equivalent_note", reason.note());
    if rows.is_empty() {
        return None;
    }
    let names = listed(&rows, "strategy");
    let spanish = match reason {
        Withheld::NoIncome => "en algunos años de vida casi no hay ingreso",
        Withheld::RareYears => {
            "más de la mitad de la desutilidad viene de menos del 1% de los años de vida"
        }
        Withheld::ShortStudy => {
            return Some(Note::new(
                "The study ends before a retiree's life does, so their lifetime figures are null. Raise `years` to get them.",
                "El estudio termina antes que la vida de un pensionado, por lo que no hay cifras de por vida. Aumente `years`.",
            ));
        }
    };
    Some(Note::new(
        format!(
            "The certainty equivalent is null for {names} where {}. Set `scorecard.outside_income` to \
             the retiree's other yearly income, in the money of the balances.",
            reason.note()
        ),
        format!(
            "No hay equivalente cierto para {names} cuando {spanish}. Indique en \
             `scorecard.outside_income` los demás ingresos anuales, en la moneda de los saldos."
        ),
    ))
}

/// Under strong shocks, the few runs with low mortality hold nearly all of the very old.
fn few_effective_runs(summary: &Table) -> Option<Note> {
    let [ages, runs] = ["age", "effective_runs"].map(|column| summary.numbers(column));
    let all_runs = runs.iter().copied().fold(0.0, f64::max);
    let thin = (0..ages.len()).filter(|&row| runs[row] < f64::min(30.0, all_runs / 3.0));
    let age = thin.map(|row| ages[row]).reduce(f64::min)?;
    Some(Note::new(
        format!(
            "From age {age}, survivors come from fewer than 30 effective runs, so figures at those ages and their errors are rough. Raise `runs`."
        ),
        format!(
            "Desde los {age} años, los sobrevivientes vienen de menos de 30 simulaciones efectivas: las cifras a esas edades y sus errores son imprecisos. Aumente `runs`."
        ),
    ))
}

pub fn on(results: &Results) -> Result<Vec<Note>> {
    // Tables merged from an earlier release's shards lack the columns.
    if results.manifest.study != "pool" || results.manifest.model_revision == 1 {
        return Ok(Vec::new());
    }
    let scorecard = results.table("scorecard")?;
    let reasons = [Withheld::NoIncome, Withheld::RareYears, Withheld::ShortStudy];
    let mut notes: Vec<Note> =
        reasons.into_iter().filter_map(|reason| withheld(&scorecard, reason)).collect();
    notes.extend(few_effective_runs(&results.table("summary")?.filter("measure", "payout")));
    Ok(notes)
}
