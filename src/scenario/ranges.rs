//! The `[ranges]` keys: how far each assumption could plausibly be off. No run depends on them, so
//! they are kept apart from the resolved scenario.

use super::Key;
use super::context::StatedRange;
use super::tree::Value;
use crate::describe;
use crate::error::Result;
use crate::messages::msg;

fn end(key: &Key) -> Result<String> {
    match key.value() {
        Some(Value::Text(text)) => Ok(toml::Value::from(text.as_str()).to_string()),
        Some(Value::Integer(number)) => Ok(number.to_string()),
        Some(Value::Float(number)) => Ok(format!("{number:?}")),
        // The key itself must judge whether 10.000 is ten or ten thousand.
        Some(Value::Dotted(number)) => Ok(format!("{number:.3}")),
        _ => key.expected(msg!("wanted-end-of-range")),
    }
}

/// A key may be written in quotes or, which TOML takes for nested tables, without them.
fn add(key: &Key, ranges: &mut Vec<StatedRange>) -> Result<()> {
    if key.is_table() {
        return key.values()?.iter().try_for_each(|entry| add(entry, ranges));
    }
    let ranged = key.path[1..].join(".");
    ranges.retain(|earlier| describe::path(&earlier.key) != describe::path(&ranged));
    match &key.items()[..] {
        _ if !key.is_on() => {}
        [low, high] => ranges.push(StatedRange {
            key: ranged,
            ends: [end(low)?, end(high)?],
            is_built_in: !key.is_users(),
            origin: key.origin(),
        }),
        _ => return key.expected(msg!("wanted-range")),
    }
    Ok(())
}

pub fn read(key: &Key) -> Result<Vec<StatedRange>> {
    let mut ranges = Vec::new();
    if key.is_on() {
        key.values()?.iter().try_for_each(|entry| add(entry, &mut ranges))?;
    }
    Ok(ranges)
}

#[cfg(test)]
mod tests {
    use crate::scenario::parse;

    fn ranges(text: &str) -> Vec<(String, [String; 2], bool)> {
        let gathered = parse(text, |_| Ok(())).unwrap().gathered;
        assert!(gathered.resolved.get("ranges").is_none());
        gathered.ranges.into_iter().map(|own| (own.key, own.ends, own.is_built_in)).collect()
    }

    #[test]
    fn a_range_replaces_or_drops_its_bases_whether_or_not_its_key_is_quoted() {
        let all = ranges("base = 'chile-2027'");
        assert!(all.iter().all(|range| range.2));
        for key in ["pool.fee", "'pool.fee'"] {
            let with =
                |value: &str| ranges(&format!("base = 'chile-2027'\nranges.{key} = {value}"));
            let own = ("pool.fee".into(), ["0".into(), "\"2%\"".into()], false);
            assert!(with("[0, '2%']").contains(&own) && with("[0, '2%']").len() == all.len());
            assert_eq!(with("false").len(), all.len() - 1);
        }
        assert!(ranges("base = 'chile-2027'\nranges = false").is_empty());
    }
}
