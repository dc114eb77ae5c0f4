//! Values that a flag gives as a scenario would.

use super::context::Context;
use super::document::resolve;
use super::{Gathered, Node, mortality, mortality_notes, percentage, tree};
use crate::error::{Result, refuse};
use crate::input::Files;
use crate::messages::{Language, msg};
use crate::mortality::{LifeTable, Sex};

/// A flag's value, as the manifest would hold it.
pub fn flag_value(text: &str) -> serde_json::Value {
    percentage(text).map_or_else(|| Node::from_flag(text, String::new()).to_json(), Into::into)
}

/// A life table named by a flag, in any of the forms that a scenario takes.
pub fn table_from_flag(
    flag: &str,
    text: &str,
    sex: Option<Sex>,
    year: Option<i32>,
) -> Result<(LifeTable, Gathered)> {
    let context = Context::new(Files::default());
    let mut node = Node::from_flag("{}", String::new());
    if let tree::Value::Table(keys) = &mut node.value {
        keys.insert(flag.into(), Node::from_flag(text, format!("--{flag} {text}")));
    }
    let table = resolve(&context, &node, |root| {
        let table = mortality::table(&root.get(flag), sex, year.unwrap_or(2000))?;
        mortality_notes::backwards(root, &table, year.unwrap_or(table.base_year));
        Ok(table)
    })
    .or_else(|error| {
        if !Language::English.say(&error.message).contains(&format!("`{flag}."))
            || text.contains('{')
        {
            return Err(error);
        }
        refuse(error.message.above(msg!("scenario-key-beside-file", text)))
    })?;
    Ok((table, context.gathered.into_inner()))
}
