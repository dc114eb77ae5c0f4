//! What must be the same for two pieces of work to belong together.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value as Json, json};

use super::{Manifest, Range, Sensitivity};
use crate::input::Input;
use crate::messages::{Message, msg};
use crate::sampling::Sampling;

#[derive(Clone)]
pub struct Identity {
    pub json: Json,
    /// The scenario's keys that are at their defaults, where that is known.
    pub defaults: BTreeSet<String>,
}

/// The value of a dotted key, in which a list's items count from 1.
fn place_of<'a>(scenario: &'a mut Json, key: &str) -> Option<&'a mut Json> {
    key.split('.').try_fold(scenario, |value, part| match value {
        Json::Array(items) => items.get_mut(part.parse::<usize>().ok()?.checked_sub(1)?),
        table => table.get_mut(part),
    })
}

/// A pool that was stored with no `sampling` has independent runs, though that is not the default.
pub(super) fn state_sampling(scenario: &mut Json) {
    if scenario["study"] == "pool" && scenario["sampling"].is_null() {
        scenario["sampling"] = Sampling::Independent.name().into();
    }
}

/// The scenario without what may differ between machines. Input files count by their contents.
pub(super) fn portable(scenario: &Json, inputs: &[Input]) -> Json {
    let mut scenario = scenario.clone();
    state_sampling(&mut scenario);
    for input in inputs {
        if let Some(place) = place_of(&mut scenario, &input.key) {
            let path = if place.is_object() { &mut place["file"] } else { place };
            *path = Json::Null;
        }
    }
    // What a base gives is already in the other keys.
    if let Some(keys) = scenario.as_object_mut() {
        keys.shift_remove("base");
    }
    scenario
}

impl Manifest {
    /// What the shards of one study share.
    pub fn identity(&self) -> Identity {
        let mut hashes = BTreeMap::<&str, Vec<&str>>::new();
        for input in &self.inputs {
            hashes.entry(&input.key).or_default().push(&input.sha256);
        }
        let cases: Option<Vec<Json>> = self.sweep.as_ref().map(|sweep| {
            sweep.cases.iter().map(|case| portable(&case.scenario, &self.inputs)).collect()
        });
        let mut json = json!({
            "engine": self.engine_fingerprint,
            "input file": hashes,
            "scenario": portable(&self.scenario, &self.inputs),
            "sweep": cases,
            "flags": { "--histories": self.histories, "--format": self.format },
        });
        if let Some(Sensitivity { retiree, case_runs, ranges }) = &self.sensitivity {
            let range = |Range { key, low, high }: &Range| format!("{key}={low},{high}");
            json["flags"]["--range"] = ranges.iter().map(range).collect();
            json["flags"]["--retiree"] = retiree.map_or("all".into(), Json::from);
            json["flags"]["--runs"] = (*case_runs).into();
        }
        Identity { json, defaults: self.defaults.clone() }
    }

    /// The same with the shard, which a checkpoint must match too.
    pub fn identity_with_shard(&self) -> Identity {
        let mut identity = self.identity();
        identity.json["flags"]["--shard"] =
            self.shard.map(|shard| format!("{}/{}", shard.index, shard.count)).into();
        identity
    }
}

/// Gives `scenario` each key of `other` that it lacks and that is among other's `defaults`. A
/// resolved scenario has every key that its release knew, so such a key came later, and a new key's
/// default is what releases before it did.
fn add_later_keys(scenario: &mut Json, other: &Json, defaults: &BTreeSet<String>, path: &str) {
    let under = |name: &str| if path.is_empty() { name.into() } else { format!("{path}.{name}") };
    match (scenario, other) {
        (Json::Object(own), Json::Object(others)) => {
            for (name, value) in others {
                if let Some(own) = own.get_mut(name) {
                    add_later_keys(own, value, defaults, &under(name));
                } else if defaults.contains(&under(name)) {
                    own.insert(name.clone(), value.clone());
                }
            }
        }
        (Json::Array(own), Json::Array(others)) => {
            for (place, (own, value)) in own.iter_mut().zip(others).enumerate() {
                add_later_keys(own, value, defaults, &under(&(place + 1).to_string()));
            }
        }
        _ => {}
    }
}

impl Identity {
    /// As the release that wrote `other` would have said it.
    fn beside(&self, other: &Self) -> Json {
        let mut json = self.json.clone();
        if let Some(scenario) = json.get_mut("scenario") {
            add_later_keys(scenario, &other.json["scenario"], &other.defaults, "");
        }
        let cases = json.get_mut("sweep").and_then(Json::as_array_mut);
        for (place, case) in cases.into_iter().flatten().enumerate() {
            add_later_keys(case, &other.json["sweep"][place], &other.defaults, "");
        }
        // The engine's fingerprint follows `sampling`, so a difference in that key is named first.
        if let Some(keys) = json.as_object_mut()
            && let Some(engine) = keys.shift_remove("engine")
        {
            keys.insert("engine".into(), engine);
        }
        json
    }

    /// Says how this earlier identity differs from the one `now`, if it does.
    pub fn mismatch(&self, now: &Self) -> Option<Message> {
        describe_difference(&self.beside(now), &now.beside(self))
    }
}

/// The dotted path to the first place where two values differ, with what each has there.
fn first_difference<'a>(was: &'a Json, now: &'a Json) -> Option<(Vec<String>, &'a Json, &'a Json)> {
    let under = |name: String, was, now| {
        first_difference(was, now).map(|(path, was, now)| ([vec![name], path].concat(), was, now))
    };
    match (was, now) {
        (Json::Object(a), Json::Object(b)) => {
            a.keys().chain(b.keys()).find_map(|key| under(key.clone(), &was[key], &now[key]))
        }
        (Json::Array(a), Json::Array(b)) if a.len() == b.len() => {
            (0..a.len()).find_map(|i| under((i + 1).to_string(), &a[i], &b[i]))
        }
        _ => (!is_same(was, now)).then(|| (Vec::new(), was, now)),
    }
}

/// Whether two values are equal, if 1 and 1.0 are.
pub(super) fn is_same(was: &Json, now: &Json) -> bool {
    let are_numbers = was.is_number() && now.is_number();
    was == now || (are_numbers && was.is_f64() != now.is_f64() && was.as_f64() == now.as_f64())
}

/// A table whose entries are the same but in another order. Order decides who draws what.
fn first_reordering(was: &Json, now: &Json) -> Option<String> {
    let (Json::Object(a), Json::Object(b)) = (was, now) else {
        return was
            .as_array()?
            .iter()
            .zip(now.as_array()?)
            .find_map(|(was, now)| first_reordering(was, now));
    };
    a.iter().find_map(|(key, value)| {
        let own = value.as_object();
        let other = b.get(key)?;
        let ordered =
            ["funds", "mixes", "glides", "payout", "groups", "strategies"].contains(&key.as_str());
        let moved =
            ordered && own.zip(other.as_object()).is_some_and(|(a, b)| !a.keys().eq(b.keys()));
        if moved { Some(key.clone()) } else { first_reordering(value, other) }
    })
}

fn describe_difference(was: &Json, now: &Json) -> Option<Message> {
    let Some((path, was, now)) = first_difference(was, now) else {
        return first_reordering(was, now).map(|key| msg!("stored-other-order", key));
    };
    let short = |value: &Json| value.to_string().chars().take(80).collect::<String>();
    Some(match path.split_first() {
        Some((kind, _)) if kind == "engine" => {
            msg!("stored-other-fingerprint", was, now)
        }
        Some((kind, key)) if kind == "input file" => {
            msg!("stored-other-input", key = key.first().map_or("", String::as_str))
        }
        Some((kind, key)) if kind == "flags" => {
            msg!("stored-other-flags", key = key.join("."), was, now)
        }
        Some((kind, key)) if !key.is_empty() => msg!(
            "stored-other-value",
            kind,
            key = key.join("."),
            was = short(was),
            now = short(now)
        ),
        _ => msg!("stored-other-sweep"),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn identity(scenario: Json, defaults: &[&str]) -> Identity {
        let json = json!({ "scenario": scenario, "sweep": [scenario] });
        Identity { json, defaults: defaults.iter().map(|&key| key.into()).collect() }
    }

    #[test]
    fn a_later_key_is_no_difference_while_it_has_its_default() {
        let old = identity(json!({ "retirees": [{ "age": 65 }] }), &[]);
        let scenario = json!({ "retirees": [{ "age": 65, "other_income": 0 }], "households": { "share": 0.6 } });
        let today = identity(scenario.clone(), &["retirees.1.other_income", "households"]);
        assert!(old.mismatch(&today).is_none());
        assert!(today.mismatch(&old).is_none());
        assert!(old.mismatch(&identity(scenario, &["households"])).is_some());
    }

    #[test]
    fn a_default_does_not_stand_in_for_another_value() {
        let old = identity(json!({ "fee": 0.01 }), &[]);
        assert!(old.mismatch(&identity(json!({ "fee": 0 }), &["fee"])).is_some());
    }
}
