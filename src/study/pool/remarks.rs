//! What a finished study's tables show that its reader should be told.

use std::collections::BTreeMap;

use indexmap::IndexSet;

use crate::error::Result;
use crate::measures::retiree::Withheld;
use crate::messages::{Message, Note, msg};
use crate::table::Table;

/// Hands a function some columns of a table, a batch of rows at a time.
pub type EachPart<'a> = &'a dyn Fn(&str, &[&str], &mut dyn FnMut(Table)) -> Result<()>;

const REASONS: [Withheld; 3] = [Withheld::NoIncome, Withheld::RareYears, Withheld::ShortStudy];

/// The first few names.
fn listed(names: &IndexSet<String>) -> String {
    let first: Vec<String> = names.iter().take(6).map(|name| format!("`{name}`")).collect();
    first.join(", ") + if names.len() > 6 { ", …" } else { "" }
}

fn withheld(strategies: &IndexSet<String>, reason: Withheld) -> Option<Message> {
    if strategies.is_empty() {
        return None;
    }
    let names = listed(strategies);
    Some(match reason {
        Withheld::NoIncome => msg!("remark-withheld", names, cause = msg!("remark-no-income")),
        Withheld::RareYears => msg!("remark-withheld", names, cause = msg!("remark-rare-years")),
        Withheld::ShortStudy => msg!("remark-short-study"),
    })
}

/// Under strong shocks, the few runs with low mortality hold nearly all of the very old.
fn few_effective_runs(each_part: EachPart) -> Result<Option<Message>> {
    let mut fewest_by_age = BTreeMap::new();
    let mut all_runs = 0.0;
    each_part("summary", &["measure", "age", "effective_runs"], &mut |part| {
        let payouts = part.filter("measure", "payout");
        for (age, runs) in payouts.numbers("age").into_iter().zip(payouts.numbers("effective_runs"))
        {
            let fewest = fewest_by_age.entry(age as u32).or_insert(runs);
            *fewest = f64::min(*fewest, runs);
            all_runs = f64::max(all_runs, runs);
        }
    })?;
    let thin = fewest_by_age.into_iter().find(|(_, runs)| *runs < f64::min(30.0, all_runs / 3.0));
    Ok(thin.map(|(age, _)| msg!("remark-few-effective-runs", age)))
}

pub fn on(each_part: EachPart) -> Result<Vec<Note>> {
    let mut strategies = REASONS.map(|_| IndexSet::new());
    each_part("scorecard", &["strategy", "certainty_equivalent_note"], &mut |part| {
        for (names, reason) in strategies.iter_mut().zip(REASONS) {
            names.extend(part.filter("certainty_equivalent_note", reason.note()).texts("strategy"));
        }
    })?;
    let mut notes: Vec<Message> = strategies
        .iter()
        .zip(REASONS)
        .filter_map(|(names, reason)| withheld(names, reason))
        .collect();
    notes.extend(few_effective_runs(each_part)?);
    Ok(notes.into_iter().map(Note::from).collect())
}
