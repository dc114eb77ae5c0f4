//! What a sweep's cases are called.

use itertools::Itertools;
use serde_json::Value as Json;

use crate::describe;
use crate::messages::{Language, Message};
use crate::store::Sweep;

/// The first case's scenario, where each strategy has only the terms that hold in every case. A name
/// that is made from those is true of them all.
pub fn shared_scenario(sweep: &Sweep) -> Json {
    let mut shared = sweep.cases[0].scenario.clone();
    let Some(all) = shared.get_mut("strategies").and_then(Json::as_object_mut) else {
        return shared;
    };
    let of_cases = sweep.cases.iter().filter_map(|case| case.scenario["strategies"].as_object());
    for (name, terms) in of_cases.flatten() {
        let known = all.entry(name).or_insert_with(|| terms.clone());
        if let Json::Object(known) = known {
            known.retain(|key, value| terms[key] == *value);
        }
    }
    shared
}

/// The name of each key that is varied.
pub fn varied(sweep: &Sweep, lang: Language) -> Vec<String> {
    let scenario = shared_scenario(sweep);
    sweep
        .keys
        .iter()
        .map(|key| lang.say(&describe::name(&describe::path(key), &scenario)))
        .collect()
}

/// Each case by its values: "The pool's yearly fee: 1%".
pub fn messages(sweep: &Sweep) -> Vec<Message> {
    let scenario = shared_scenario(sweep);
    let name = |values: &[Json]| {
        let setting =
            |(key, value): (&String, _)| describe::setting(&describe::path(key), value, &scenario);
        Message::joined(sweep.keys.iter().zip(values).map(setting), "; ")
    };
    sweep.cases.iter().map(|case| name(&case.values)).collect()
}

/// The same in a language. Cases that would read alike, as two files of one name do, get their numbers.
pub fn names(sweep: &Sweep, lang: Language) -> Vec<String> {
    let names = Vec::from_iter(messages(sweep).iter().map(|name| lang.say(name)));
    if names.iter().all_unique() {
        return names;
    }
    names.iter().zip(1..).map(|(name, case)| format!("{name} ({case})")).collect()
}
