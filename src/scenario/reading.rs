//! The keys that name a file and settle how it is read.

use encoding_rs::Encoding;
use itertools::Itertools;

use super::Key;
use crate::error::Result;
use crate::input::{DateOrder, DecimalMark, Reading, SEPARATORS, UNITS, Unit};
use crate::messages::msg;

const KEYS: [&str; 7] = ["file", "sheet", "encoding", "separator", "decimal", "rows", "ignore"];

/// A choice that may be left to the file.
pub fn optional<T: Copy>(key: Key, choices: &[(&str, T)]) -> Result<Option<T>> {
    key.optional(|key| key.choice(choices))
}

/// One label, or a list of them.
fn labels(key: &Key) -> Result<Vec<String>> {
    key.items().iter().filter_map(|item| item.label().transpose()).collect()
}

/// The key that holds the path in `name` or `{ file = name, … }`, and how to read the file.
pub fn file<'a>(key: &Key<'a>, own: &[&str]) -> Result<(Key<'a>, Reading)> {
    if !key.is_table() {
        return key.text().map(|_| (key.clone(), Reading::default()));
    }
    key.allow(&[&KEYS[..], own].concat())?;
    let encoding = key.get("encoding");
    let known = |label: String| match Encoding::for_label_no_replacement(label.as_bytes()) {
        Some(known) => Ok(known),
        None => encoding.fault(msg!("scenario-unknown-encoding", label)),
    };
    let picked = |(column, values): (&str, Key)| Ok((column.into(), labels(&values)?));
    let header = |(field, key): (&str, Key)| Ok((field.into(), key.label()?.unwrap_or_default()));
    let point = DecimalMark::Point;
    let comma = DecimalMark::Comma;
    let reading = Reading {
        sheet: key.get("sheet").label()?,
        encoding: encoding.label()?.map(known).transpose()?,
        separator: optional(
            key.get("separator"),
            &[&SEPARATORS[..], &[(",", b','), (";", b';')]].concat(),
        )?,
        decimal: optional(
            key.get("decimal"),
            &[("point", point), ("comma", comma), (".", point), (",", comma)],
        )?,
        dates: optional(
            key.get("dates"),
            &[("day-first", DateOrder::DayFirst), ("month-first", DateOrder::MonthFirst)],
        )?,
        rows: key.get("rows").entries()?.into_iter().map(picked).collect::<Result<_>>()?,
        ignore: labels(&key.get("ignore"))?,
        columns: key.get("columns").entries()?.into_iter().map(header).collect::<Result<_>>()?,
        units: Vec::new(),
    };
    Ok((key.get("file"), reading))
}

/// The power of ten that a file's values are in.
pub fn unit(key: &Key) -> Result<Option<i32>> {
    optional(key.get("unit"), &UNITS)
}

/// The `unit` of a file's `fields`, each of which takes its own choices. The key is a table by
/// field, or one unit for every field that can take it.
pub fn units(
    key: &Key,
    fields: &[(&'static str, &[(&str, Unit)])],
) -> Result<Vec<(&'static str, Unit)>> {
    let Some(key) = key.get("unit").given() else { return Ok(Vec::new()) };
    let mut units = Vec::new();
    if key.is_table() {
        key.allow(&Vec::from_iter(fields.iter().map(|field| field.0)))?;
        for &(field, choices) in fields {
            units.extend(optional(key.get(field), choices)?.map(|unit| (field, unit)));
        }
    } else {
        let all = fields.iter().flat_map(|field| field.1).copied().unique_by(|choice| choice.0);
        let unit = key.choice(&Vec::from_iter(all))?;
        let takers = fields.iter().filter(|field| field.1.iter().any(|choice| choice.1 == unit));
        units.extend(takers.map(|field| (field.0, unit)));
    }
    Ok(units)
}
