//! A range, checked by loading the scenario at both its ends.

use itertools::Itertools;
use serde_json::Value as Json;

use super::trial::{Cases, pool_of};
use crate::describe::{self, Path};
use crate::error::{Result, refuse};
use crate::limits;
use crate::messages::{Message, Note, msg};
use crate::report::changed_keys::value_at;
use crate::scenario::{StatedRange, flag_value};
use crate::store::Range;
use crate::study::pool::PoolStudy;
use crate::study::sweep::split_values;
use crate::study::{RunOptions, Scenario};

/// These are no assumptions, and cases that differ in them would not share their draws or their money.
const NOT_RANGED: [&str; 6] = ["study", "version", "seed", "runs", "money", "ranges"];

pub struct CheckedRange {
    /// As the manifest has it.
    pub recorded: Range,
    /// Each end as `--set` takes it, and as a number in the scenario's unit.
    pub ends: [(String, f64); 2],
    /// The scenario's own value, if that is known.
    pub own: Option<f64>,
    /// Whether the key refuses a value between two whole numbers.
    pub is_whole: bool,
    /// What its ends have to say that the scenario does not.
    pub notes: Vec<Note>,
}

/// From `--range KEY=LOW,HIGH`.
pub fn from_flag(flag: &str) -> Result<StatedRange> {
    let parts = flag.split_once('=').map(|(key, ends)| (key.trim(), split_values(ends)));
    match parts {
        Some((key, ends)) if !key.is_empty() && ends.len() == 2 && !ends.contains(&"") => {
            let origin = Message::verbatim(format!("--range {flag}"));
            let ends = [ends[0].into(), ends[1].into()];
            Ok(StatedRange { key: key.into(), ends, is_built_in: false, origin })
        }
        _ => refuse(msg!("range-flag", flag)),
    }
}

/// What the scenario has for a key, or what leaving that key out comes to, where that is known.
fn own_value(path: &Path, scenario: &Json) -> Option<f64> {
    let at = |path: &Path| describe::magnitude(value_at(scenario, path), scenario);
    at(path).or_else(|| match path.split_last()? {
        (name, fund) if name == "true_mean" => at(&[fund, &["mean".into()]].concat()),
        (name, _) => (name == "extra_years").then_some(0.0),
    })
}

/// The names of a scenario's groups, funds and strategies.
fn named_things(scenario: &Scenario) -> Vec<&String> {
    let PoolStudy { design, valuation, .. } = pool_of(scenario);
    let groups = design.groups.iter().map(|group| &group.name);
    groups.chain(&design.funds).chain(valuation.strategies.iter().map(|own| &own.name)).collect()
}

fn check(
    stated: &StatedRange,
    baseline: &Scenario,
    cases: Cases,
    options: &RunOptions,
) -> Result<CheckedRange> {
    let (key, scenario) = (&stated.key, &baseline.gathered.resolved);
    let path = describe::path(key);
    if NOT_RANGED.contains(&path[0].as_str()) {
        return refuse(msg!("range-of-no-assumption", key));
    }
    let written = stated.ends.each_ref().map(|end| flag_value(end));
    let mut notes = Vec::new();
    for (end, value) in stated.ends.iter().zip(&written) {
        let at_end = cases.load(&[format!("{key}={end}")])?;
        pool_of(&at_end).check_memory(options)?;
        // A mistyped name of a group or a mix would make a new one.
        if named_things(&at_end) != named_things(baseline) {
            return refuse(msg!("range-of-a-new-thing", key));
        }
        let subject = msg!("sweep-in-the-case", name = describe::setting(&path, value, scenario));
        let own = at_end.gathered.notes.iter();
        let own = own.filter(|note| !baseline.gathered.notes.contains(note));
        notes.extend(own.map(|note| note.about(&subject)));
    }
    let size = |value: &Json| describe::magnitude(value, scenario);
    let [Some(low), Some(high)] = written.each_ref().map(size) else {
        return refuse(msg!("range-not-numbers", key));
    };
    if low >= high {
        let [low, high] = &stated.ends;
        return refuse(msg!("range-order", key, low, high));
    }
    let is_whole = low.fract() == 0.0
        && high.fract() == 0.0
        && cases.load(&[format!("{key}={:?}", low + 0.5)]).is_err();
    let [low_end, high_end] = stated.ends.clone();
    let [written_low, written_high] = written;
    Ok(CheckedRange {
        recorded: Range { key: key.clone(), low: written_low, high: written_high },
        ends: [(low_end, low), (high_end, high)],
        own: own_value(&path, scenario),
        is_whole,
        notes,
    })
}

/// Whether a range is of a fund that none of the followed retirees holds, even in a mix.
fn is_of_an_idle_fund(range: &StatedRange, baseline: &Scenario) -> bool {
    let study = pool_of(baseline);
    let market = &study.design.market;
    let may_hold = |fund: &String| {
        let is_mixed = |place: usize| place >= market.own_funds().len();
        let mut retirees = study.valuation.retirees.iter();
        retirees.any(|retiree| retiree.fund_name == *fund || is_mixed(retiree.fund))
    };
    match &describe::path(&range.key)[..] {
        [market, funds, fund, ..] if market == "market" && funds == "funds" => {
            !study.has_effect() && !may_hold(fund)
        }
        _ => false,
    }
}

/// A user's range must fit the scenario. A built-in one gives way where the user has changed the
/// scenario under it, and the message then says so.
pub fn check_all(
    stated: &[StatedRange],
    baseline: &Scenario,
    cases: Cases,
    options: &RunOptions,
) -> Result<(Vec<CheckedRange>, Option<Message>)> {
    if stated.len() > limits::RANGES {
        return refuse(msg!("range-too-many", most = limits::RANGES));
    }
    if let Some(twice) = stated.iter().duplicates_by(|range| describe::path(&range.key)).next() {
        return refuse(msg!("range-twice", key = twice.key));
    }
    let (mut checked, mut left_out) = (Vec::new(), Vec::new());
    for range in stated.iter().filter(|own| !own.is_built_in || !is_of_an_idle_fund(own, baseline))
    {
        match check(range, baseline, cases, options) {
            Ok(range) => checked.push(range),
            Err(_) if range.is_built_in => left_out.push(format!("`{}`", range.key)),
            Err(error) => return Err(error.within(&range.origin)),
        }
    }
    for range in &mut checked {
        let key = &range.recorded.key;
        let fund = key.strip_suffix(".mean").filter(|fund| fund.starts_with("market.funds."));
        let twin = fund.map(|fund| format!("{fund}.true_mean")).filter(|twin| {
            let is_set = !value_at(&baseline.gathered.resolved, &describe::path(twin)).is_null();
            !is_set && stated.iter().all(|other| other.key != *twin)
        });
        range.notes.extend(twin.map(|twin| msg!("range-foreseen", key, twin).into()));
    }
    let keys = left_out.join(", ");
    Ok((checked, (!keys.is_empty()).then(|| msg!("range-left-out", keys))))
}
