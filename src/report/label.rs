//! What a result is, said from the scenario that ran: its runs, its files, and how it departs from the
//! built-in scenario that it started from.

use std::sync::LazyLock;

use itertools::Itertools;
use serde_json::Value as Json;

use super::changed_keys::{self, Change};
use crate::describe;
use crate::input::Input;
use crate::messages::{Language, say};
use crate::scenario::{Gathered, built_ins};
use crate::store::{Manifest, Side};

/// A scenario with a description of its own is taken for a built-in one's child up to so many changes.
const MOST_CHANGES: usize = 12;
/// A label names no more changes than this.
const NAMED: usize = 5;

/// It is true by default, but a manifest does not list it among its defaults.
const UNMARKED_DEFAULT: &str = "mortality.pricing.by_experience";

/// A scenario that gives its entrants by sex inherits these, and has no use for them.
const DECIDED_BY_COHORTS: [&str; 2] =
    ["pool.entrants.female_share", "pool.entrants.spouse_age_gap"];

static BUILT_IN: LazyLock<Vec<Side>> = LazyLock::new(|| {
    let side = |(name, gathered): (&str, Gathered)| {
        let (defaults, inputs) = Default::default();
        Side { folder: name.into(), scenario: gathered.resolved, defaults, inputs }
    };
    built_ins().map(side).collect()
});

/// Whether a label says the key in another way: as a household, a number of runs, a file, a case or cohorts.
fn is_said_elsewhere(change: &Change, manifest: &Manifest) -> bool {
    let key = change.path.join(".");
    let is_under = |other: &str| format!("{other}.").starts_with(&format!("{key}."));
    let is_searched =
        manifest.study == "size" && ["yardstick", "fairness"].contains(&&*change.path[0]);
    let has_roster = manifest.inputs.iter().any(|input| input.key == "pool.roster");
    let counts_people = !manifest.scenario["pool"]["enrolment"]["male"].is_null();
    ["retirees", "runs"].contains(&&*change.path[0])
        || ["money.show", "pool.allow_mixed_scales"].contains(&&*key)
        || (key == UNMARKED_DEFAULT
            && changed_keys::value_at(&manifest.scenario, &change.path) == true)
        || is_searched
        || (has_roster && key == "pool.size")
        || (counts_people && DECIDED_BY_COHORTS.contains(&&*key))
        || manifest.inputs.iter().any(|input| is_under(&input.key))
        || manifest.sweep.iter().flat_map(|sweep| &sweep.keys).any(|varied| is_under(varied))
}

/// A result's scenario without the defaults that `base` does not write out either.
fn beside(base: &Side, manifest: &Manifest) -> Side {
    let (mut scenario, defaults) = (manifest.scenario.clone(), manifest.defaults.clone());
    for path in defaults.iter().map(|key| describe::path(key)) {
        let is_unwritten = changed_keys::value_at(&base.scenario, &path).is_null();
        // A table stays, for the sake of any key that is written in it.
        if let Some((name, above)) = path.split_last().filter(|_| is_unwritten)
            && let Some(Json::Object(table)) =
                above.iter().try_fold(&mut scenario, |table, part| table.get_mut(part))
            && !table.get(name).is_some_and(Json::is_object)
        {
            table.shift_remove(name);
        }
    }
    Side { folder: String::new(), scenario, defaults, inputs: manifest.inputs.clone() }
}

/// "Changed from chile-2027: …", unless nothing is, or no built-in scenario is near.
pub fn departures(manifest: &Manifest, lang: Language) -> Option<String> {
    // A settlement keeps only some of its scenario, and a comparison has two.
    let is_whole = manifest.sides.is_none() && !manifest.is_settlement();
    let scenario = is_whole.then_some(&manifest.scenario)?;
    let is_stranger = |side: &Side| side.scenario["description"] != scenario["description"];
    let mut kin =
        Vec::from_iter(BUILT_IN.iter().filter(|side| side.scenario["study"] == scenario["study"]));
    if !kin.iter().all(|side| is_stranger(side)) {
        kin.retain(|side| !is_stranger(side));
    }
    let compared = kin.into_iter().map(|base| {
        let own = beside(base, manifest);
        let mut changes = changed_keys::changes([base, &own]);
        changes.retain(|change| !is_said_elsewhere(change, manifest));
        (base, own, changes)
    });
    let (base, own, changes) = compared.min_by_key(|compared| compared.2.len())?;
    let is_near = !is_stranger(base) || changes.len() <= MOST_CHANGES;
    let changes = changed_keys::listed(&changes, [base, &own], NAMED, lang).filter(|_| is_near)?;
    Some(say!(lang, "label-departures", base = base.folder, changes))
}

/// "512 runs", and the name of each input file.
pub fn runs_and_files(manifest: &Manifest, lang: Language) -> Vec<String> {
    let sides = manifest.sides.iter().flat_map(|sides| sides.iter());
    let cases = manifest.sweep.iter().flat_map(|sweep| &sweep.cases).map(|case| &case.scenario);
    let scenarios = [&manifest.scenario].into_iter().chain(cases);
    let scenarios = scenarios.chain(sides.clone().map(|side| &side.scenario));
    let runs = scenarios.filter_map(|scenario| scenario["runs"].as_u64()).minmax().into_option();
    let runs = runs.map(|(least, runs)| match least == runs {
        true => say!(lang, "count-runs", runs),
        false => say!(lang, "label-runs-from", least, runs),
    });
    let inputs = manifest.inputs.iter().chain(sides.flat_map(|side| &side.inputs));
    runs.into_iter().chain(inputs.map(Input::file_name).unique().take(NAMED)).collect()
}

/// The lines under a report's title: what ran, and any changes to its built-in scenario.
pub fn provenance(manifest: &Manifest, lang: Language) -> Vec<String> {
    let name = say!(lang, "page-scenario", name = manifest.name, study = manifest.study);
    let program = format!("Tontina {}", manifest.program_version);
    let first = [vec![name], runs_and_files(manifest, lang), vec![program]].concat();
    [first.join(" · ")].into_iter().chain(departures(manifest, lang)).collect()
}
