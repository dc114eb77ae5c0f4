//! Choosing the series of deaths, or of exposures, among a file's.

use super::series::DeathSeries;
use super::{DeathsChoice, DeathsMeasure, Who};
use crate::error::{Result, refuse};
use crate::input::text::listed;
use crate::input::wording::not_understood;
use crate::messages::{Message, debug, msg};

/// The series that `columns` names for one of `measures`, as that measure.
fn named<'a>(
    all: &[DeathSeries<'a>],
    measures: &[DeathsMeasure],
    choice: &DeathsChoice,
    key: &str,
) -> Result<Vec<DeathSeries<'a>>> {
    let given = measures
        .iter()
        .find_map(|&measure| Some((measure, choice.reading.column(measure.field())?)));
    let Some((measure, name)) = given else { return Ok(Vec::new()) };
    let is_named =
        |series: &&DeathSeries| series.columns.iter().any(|column| column.is_named(name));
    let as_given = |series: &DeathSeries<'a>| DeathSeries {
        measure: Some(measure),
        left_over: None,
        ..series.clone()
    };
    let found: Vec<DeathSeries> = all.iter().filter(is_named).map(as_given).collect();
    if found.is_empty() {
        let key = format!("{key}.columns.{}", measure.field());
        return refuse(msg!("file-no-such-column", name = debug(name), key, all = names(all)));
    }
    Ok(found)
}

pub fn names(series: &[DeathSeries]) -> Message {
    listed(&Vec::from_iter(series.iter().map(|series| &series.name)))
}

/// The one series of the best of `measures` and of the sex wanted, if there is any of them; and
/// whether the file has it for other people too.
pub fn pick<'a>(
    all: &[DeathSeries<'a>],
    measures: &[DeathsMeasure],
    choice: &DeathsChoice,
    key: &str,
) -> Result<Option<(DeathSeries<'a>, bool)>> {
    let mut found = named(all, measures, choice, key)?;
    if found.is_empty() {
        let is_given = |series: &DeathSeries| {
            choice.reading.columns.iter().any(|given| series.columns[0].is_named(&given.1))
        };
        let suits = |series: &&DeathSeries| {
            series.measure.is_some_and(|own| measures.contains(&own)) && !is_given(series)
        };
        found = all.iter().filter(suits).cloned().collect();
    }
    let rank = |series: &DeathSeries| (series.left_over.is_some(), series.measure);
    let Some(best) = found.iter().map(rank).min() else { return Ok(None) };
    found.retain(|series| rank(series) == best);
    if let DeathSeries { name, measure: Some(measure), left_over: Some(words), .. } = &found[0] {
        let field = measure.field();
        return refuse(not_understood(name, words, field, &format!("{key}.columns.{field}")));
    }

    let all = names(&found);
    let is_by_sex = found.iter().any(|series| matches!(series.who, Some(Who::One(_))));
    let has_others = is_by_sex && found.len() > 1;
    if let ([DeathSeries { who: Some(own), .. }], Some(asked)) = (&found[..], choice.who)
        && is_by_sex
        && *own != asked
    {
        return refuse(msg!("deaths-other-sex", sex = own.name(), asked = asked.name()));
    }
    if is_by_sex && choice.who.is_some() {
        found.retain(|series| series.who.or(Some(Who::Total)) == choice.who);
    }
    let sheets = Vec::from_iter(found.iter().map(|series| &series.table.block.sheet.name));
    match &found[..] {
        [only] => Ok(Some((only.clone(), has_others))),
        [] => refuse(msg!("deaths-no-such-sex", all, key)),
        _ if is_by_sex && choice.who.is_none() => refuse(msg!("deaths-which-sex", all)),
        _ if sheets[0] != sheets[1] => {
            refuse(msg!("file-ambiguous-sheets", names = debug(&sheets), key))
        }
        _ => refuse(msg!("history-ambiguous-columns", all, key)),
    }
}
