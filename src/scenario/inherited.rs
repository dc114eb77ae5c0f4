//! Where a value that a user did not write gives way: one from a built-in scenario, or a default.

use std::rc::Rc;

use indexmap::IndexMap;

use super::tree::{Node, Origin, ScenarioSource, Value};
use crate::mortality::Sex;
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

    /// The same, where a table that lacks the entry gets an empty table from this `origin`.
    fn child_or_empty(&mut self, name: &str, origin: &Origin) -> Option<&mut Self> {
        if let Value::Table(keys) = &mut self.value {
            let empty = || Self { value: Value::Table(IndexMap::new()), origin: origin.clone() };
            keys.entry(name.into()).or_insert_with(empty);
        }
        self.child_mut(name)
    }

    /// Removes the key at this path, unless a user wrote it.
    fn remove_built_in(&mut self, above: &[&str], name: &str) {
        let parent = above.iter().try_fold(self, |node, part| node.child_mut(part));
        if let Some(Self { value: Value::Table(keys), .. }) = parent {
            keys.retain(|key, node| key != name || node.is_users());
        }
    }

    /// The table that the keys `male`, `female` and `table` give to this sex.
    fn table_for(&self, sex: Sex) -> Option<&Self> {
        self.get(sex.name()).or(self.get("table"))
    }

    /// A copy that counts as built in, and whose paths still start from the same folder.
    fn inherited(&self) -> Self {
        let ScenarioSource { name, folder, .. } = &*self.origin.source;
        let source =
            ScenarioSource { name: name.clone(), folder: folder.clone(), is_built_in: true };
        let value = match &self.value {
            Value::List(items) => Value::List(items.iter().map(Self::inherited).collect()),
            Value::Table(keys) => Value::Table(
                keys.iter().map(|(key, node)| (key.clone(), node.inherited())).collect(),
            ),
            other => other.clone(),
        };
        Self { value, origin: Origin { source: Rc::new(source), line: self.origin.line } }
    }
}

/// Lets a user's table for one sex reach that sex's spouses, past a built-in scenario's table for them.
fn reach_spouses(mortality: &mut Node, sex: Sex) {
    if mortality.table_for(sex).is_some_and(Node::is_users) {
        mortality.remove_built_in(&["spouse"], sex.name());
    }
    // Spouses who have a table of their own are priced on it, unless `pricing.spouse` says otherwise.
    let has_built_in = mortality.get("spouse").and_then(|own| own.table_for(sex));
    let has_built_in = has_built_in.is_some_and(|table| !table.is_users());
    let Some(pricing) = mortality.child_mut("pricing").filter(|_| has_built_in) else { return };
    let users = pricing.table_for(sex).filter(|table| table.is_users()).map(Node::inherited);
    if let Some(table) = users
        && let Some(spouse) = pricing.child_or_empty("spouse", &table.origin)
        && spouse.table_for(sex).is_none()
        && let Value::Table(keys) = &mut spouse.value
    {
        keys.insert(sex.name().into(), table);
    }
}

/// Takes away the built-in values that would defeat what a user has set.
pub fn give_way(root: &mut Node) {
    root.make_way_for_history();
    if let Some(mortality) = root.child_mut("mortality") {
        Sex::BOTH.into_iter().for_each(|sex| reach_spouses(mortality, sex));
    }
    // A built-in outside income stands for the state pension, which must not count twice.
    if root.get("state_pension").is_some_and(|pension| pension.get("amount").is_some()) {
        root.remove_built_in(&["scorecard"], "outside_income");
    }
}

/// Gives a key the value that stored work recorded, unless a user has set it, or has left it out of
/// a table of their own. Returns whether it did.
pub fn restore(root: &mut Node, key: &RecordedKey) -> bool {
    let Some((name, above)) = key.path.split_last() else { return false };
    let origin = Node::from_flag("{}", "the recorded scenario".into()).origin;
    let parent = above.iter().try_fold(root, |node, part| node.child_or_empty(part, &origin));
    let Some(parent) = parent else { return false };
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
