//! Values that a flag gives as a scenario would.

use super::context::Context;
use super::document::resolve;
use super::{Gathered, Key, Node, mortality, mortality_notes, tree};
use crate::error::{Result, refuse};
use crate::input::{Files, percentage};
use crate::messages::{Language, msg};
use crate::mortality::{LifeTable, Sex};

/// A flag's value, as the manifest would hold it.
pub fn flag_value(text: &str) -> serde_json::Value {
    percentage(text).map_or_else(|| Node::from_flag(text, String::new()).to_json(), Into::into)
}

/// What `read` makes of some flags, each a key's name and its value as a scenario would give it.
pub fn from_flags<T>(
    flags: &[(&str, String)],
    read: impl FnOnce(&Key) -> Result<T>,
) -> Result<(T, Gathered)> {
    let context = Context::new(Files::default());
    let mut node = Node::from_flag("{}", String::new());
    if let tree::Value::Table(keys) = &mut node.value {
        for (flag, text) in flags {
            // These are arguments, with no flag before them.
            let written = if ["data", "files"].contains(flag) {
                text.clone()
            } else {
                format!("--{flag} {text}")
            };
            keys.insert((*flag).into(), Node::from_flag(text, written));
        }
    }
    let value = resolve(&context, &node, read).or_else(|error| {
        let said = Language::English.say(&error.message);
        let needs_a_key = |(flag, text): &&(&str, String)| {
            said.contains(&format!("`{flag}.")) && !text.contains('{')
        };
        match flags.iter().find(needs_a_key) {
            Some((_, text)) => refuse(error.message.above(msg!("scenario-key-beside-file", text))),
            None => Err(error),
        }
    })?;
    Ok((value, context.gathered.into_inner()))
}

/// A life table named by a flag, in any of the forms that a scenario takes.
pub fn table_from_flag(
    flag: &str,
    text: &str,
    sex: Option<Sex>,
    year: Option<i32>,
) -> Result<(LifeTable, Gathered)> {
    from_flags(&[(flag, text.into())], |root| {
        let table = mortality::table(&root.get(flag), sex, year.unwrap_or(2000))?;
        mortality_notes::backwards(root, &table, year.unwrap_or(table.base_year));
        Ok(table)
    })
}
