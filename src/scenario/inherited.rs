//! Where a value that a user did not write gives way: one from a built-in scenario, or a default.

use indexmap::IndexMap;

use super::tree::{Node, Value};
use crate::store::RecordedKey;

impl Node {
    /// Whether a user wrote any of it.
    pub(super) fn is_users(&self) -> bool {
        match &self.value {
            Value::List(items) if !items.is_empty() => items.iter().any(Self::is_users),
            Value::Table(keys) if !keys.is_empty() => keys.values().any(Self::is_users),
            _ => !self.origin.source.is_built_in,
        }
    }

    /// A table's entry, or a list's item by its number from 1.
    fn child_mut(&mut self, name: &str) -> Option<&mut Self> {
        match &mut self.value {
            Value::Table(keys) => keys.get_mut(name),
            Value::List(items) => items.get_mut(name.parse::<usize>().ok()?.checked_sub(1)?),
            _ => None,
        }
    }
}

/// Gives a key the value that stored work recorded, unless a user has set it, or has left it out of
/// a table of their own. Returns whether it did.
pub fn restore(root: &mut Node, key: &RecordedKey) -> bool {
    let Some((name, above)) = key.path.split_last() else { return false };
    let origin = Node::from_flag("{}", "the recorded scenario".into()).origin;
    let mut parent = root;
    for part in above {
        if let Value::Table(keys) = &mut parent.value {
            let empty = || Node { value: Value::Table(IndexMap::new()), origin: origin.clone() };
            keys.entry(part.clone()).or_insert_with(empty);
        }
        let Some(child) = parent.child_mut(part) else { return false };
        parent = child;
    }
    let may_be_added = key.is_default || parent.origin.source.is_built_in;
    if !parent.child_mut(name).map_or(may_be_added, |own| !own.is_users()) {
        return false;
    }
    let recorded = key.value.as_ref().map(|value| Node::from_json(value, &origin));
    match (&mut parent.value, recorded) {
        (Value::Table(keys), Some(recorded)) => drop(keys.insert(name.clone(), recorded)),
        (Value::Table(keys), None) => return keys.shift_remove(name).is_some(),
        (_, recorded) => match parent.child_mut(name).zip(recorded) {
            Some((item, recorded)) => *item = recorded,
            None => return false,
        },
    }
    true
}
