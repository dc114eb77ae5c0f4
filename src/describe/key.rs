//! What a key is called, and what its value counts.

use serde_json::Value as Json;

use super::strategy::{payout_option, strategy};
use crate::input::text::is_one_of;
use crate::messages::{Message, msg};

/// The parts of a dotted key. A list's items count from 1.
pub type Path = [String];

/// Splits a dotted key, whose parts TOML's quotes may hold together.
pub fn path(key: &str) -> Vec<String> {
    let mut parts = vec![String::new()];
    let mut is_quoted = false;
    for c in key.chars() {
        match (c, parts.last_mut()) {
            ('"', _) => is_quoted = !is_quoted,
            ('.', _) if !is_quoted => parts.push(String::new()),
            (_, part) => part.into_iter().for_each(|part| part.push(c)),
        }
    }
    parts.iter().map(|part| part.trim().into()).collect()
}

/// The tables and lists whose entries have users' own names, or numbers.
const OF_NAMES: &str = "strategies, retirees, funds, mixes, glides, correlations, groups, cohorts, \
    schedules, tests, paths, stresses, deaths, payout, payout_odds, shares, fund, rates, return, returns, \
    means, path, files, rows";

fn is_users_name(path: &Path, place: usize) -> bool {
    place > 0 && is_one_of(&path[place - 1], OF_NAMES) && !is_users_name(path, place - 1)
}

/// One part of a key, in lower case. The message for `mean` is `term-mean`.
pub(super) fn part(path: &Path, place: usize, scenario: &Json) -> Message {
    let part = &path[place];
    if place == 1 && path[0] == "reconciliation" {
        return Message::known(format!("column-{part}")).unwrap_or_else(|| Message::verbatim(part));
    }
    if !is_users_name(path, place) || part == "annuity_rate" {
        return Message::known(format!("term-{part}")).unwrap_or_else(|| Message::verbatim(part));
    }
    match path[place - 1].as_str() {
        "strategies" | "shares" => msg!("quoted", text = strategy(scenario, part)),
        "payout" | "payout_odds" => msg!("quoted", text = payout_option(scenario, part)),
        _ => Message::verbatim(part),
    }
}

/// The name that this very key has, if it has one. The message for `pool.size` is `key-pool--size`, and
/// that for `market.funds.D` is `key-market--funds--any`.
fn own_name(path: &Path, scenario: &Json) -> Option<Message> {
    let in_id = |place: usize| if is_users_name(path, place) { "any" } else { &path[place] };
    let id = Vec::from_iter((0..path.len()).map(in_id)).join("--");
    let users = (0..path.len()).find(|&place| is_users_name(path, place));
    let name = users.map(|place| part(path, place, scenario));
    Some(Message::known(format!("key-{id}"))?.with("name", &name))
}

/// Where a key is of the market or the pool that a test runs in: the key of that test, and their own.
fn within_a_test(path: &Path) -> Option<(&Path, &Path)> {
    let start = match &Vec::from_iter(path.iter().map(String::as_str))[..] {
        ["tests", _, "market", _, ..] => 2,
        ["tests", _, _, "scenario", _, ..] => 4,
        _ => return None,
    };
    Some((&path[..2], &path[start..]))
}

pub fn has_own_name(path: &Path) -> bool {
    own_name(within_a_test(path).map_or(path, |(_, own)| own), &Json::Null).is_some()
}

/// Whether the key starts as one of a scenario's does.
pub(super) fn is_known(path: &Path) -> bool {
    has_own_name(&path[..1])
}

/// "Fund D's mean return". A key with no name of its own takes that of the table above it, and then
/// its own parts.
pub fn name(path: &Path, scenario: &Json) -> Message {
    if let Some((test, own)) = within_a_test(path) {
        let above = &path[..path.len() - own.len()];
        let within = above.iter().fold(scenario, |table, part| &table[part]);
        return msg!("about", subject = name(test, scenario), message = name(own, within));
    }
    let named = |length: usize| Some((length, own_name(&path[..length], scenario)?));
    let (length, head) = (1..=path.len()).rev().find_map(named).unzip();
    let rest = (length.unwrap_or(0)..path.len()).map(|place| part(path, place, scenario));
    Message::joined(head.into_iter().chain(rest), ", ")
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum KeyUnit {
    Share,
    Sum,
    /// A bare one is a year's.
    Income,
    Years,
    /// A list of two is a range.
    Age,
    /// A year or a seed, whose digits are not grouped.
    Label,
    /// One of our own words.
    Choice,
    Strategy,
    File,
    Number,
}

const UNITS: [(KeyUnit, &str); 9] = [
    (
        KeyUnit::Share,
        "fee, mean, true_mean, sd, log_mean, log_sd, mu, rate, rates, spread, commission, rate_band, last_rate, loading, \
        bequest_share, female_share, survivor_share, level_sd, improvement_sd, random_walk_sd, probability, \
        up_probability, multiplier, pricing_multiplier, return, returns, first, persistence, shortfall_share, \
        discount_rate, riskless_rate, reference_rate, pricing_rate, within, by, if_dying, charge, \
        deferred_share, annuity_ratio, share_by_age, growth, married, spouse_is_member, improvement, cut, cuts, stocks, floor, floors, cap, confidence, tail, \
        keep, costs, wealth_tax, gains_tax, cost_basis, indexation, borrowing_spread, risky_shares, volatility, \
        means, path, has_pension, empty_accounts, coverage, gdp_growth",
    ),
    (KeyUnit::Sum, "balance, stake, wealth, tolerance, gdp"),
    (
        KeyUnit::Income,
        "minimum, least_pension, poverty_line, outside_income, other_income, amount, full_below, none_above, \
        most_annuity, pension, withdrawal, min, max",
    ),
    (
        KeyUnit::Years,
        "years, extra_years, guarantee_years, smoothing, revise_every, estimated_from_years, cut_years",
    ),
    (KeyUnit::Age, "age, ages, shown_age, spouse_age_gap"),
    (
        KeyUnit::Label,
        "year, start_year, from_year, to_year, base_year, gdp_year, calibrated, period, seed",
    ),
    (
        KeyUnit::Choice,
        "study, sex, sharing, enrolment, payments, tested_on, sampling, model, type, factor, terms, bootstrap, \
        then, cut_when, timing, law, runs, decimal, dates, m_means, kind, unit",
    ),
    (KeyUnit::Strategy, "otherwise, without_tontine"),
    (KeyUnit::File, "file, roster, deaths, check, data, exposures, policies, uf, files"),
];

/// Parts that say which or what kind, and leave the unit to the part before them.
const QUALIFIERS: &str = "male, female, bonds, fund, log_uniform, uniform, lognormal, median";
/// Tables of plain numbers, whatever their entries are called.
const OF_NUMBERS: &str = "money, correlations, mixes, glides, payout, payout_odds, shares";

pub(super) fn unit(path: &Path) -> KeyUnit {
    let ours = || (0..path.len()).filter(|&place| !is_users_name(path, place)).map(|at| &path[at]);
    // A year or an age says only when a value holds.
    let telling = ours().rfind(|part| !is_one_of(part, QUALIFIERS) && part.parse::<u32>().is_err());
    let telling = telling.filter(|_| !ours().any(|part| is_one_of(part, OF_NUMBERS)));
    if path.starts_with(&["public_finance".into(), "years".into()]) {
        return KeyUnit::Label;
    }
    // A mortality group's `share` is a weight.
    if path.ends_with(&["switching".into(), "share".into()]) {
        return KeyUnit::Share;
    }
    let listed = UNITS.iter().find(|unit| telling.is_some_and(|part| is_one_of(part, unit.1)));
    listed.map_or(KeyUnit::Number, |unit| unit.0)
}

/// Whether a key's number is said as a percentage.
pub fn is_share(path: &Path) -> bool {
    unit(path) == KeyUnit::Share
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::messages::Language::English;

    #[test]
    fn a_key_is_named_by_the_nearest_table_that_has_a_name() {
        let scenario = json!({ "strategies": { "fee": { "type": "pw" } } });
        for (key, words) in [
            ("market.funds.D.mean", "Fund D's mean return"),
            ("market.funds.\"v1.2\".lambda", "Fund v1.2, jumps a year"),
            ("retirees.2.spouse.age", "Retiree 2, spouse, age"),
            ("strategies.fee.commission", "“Programmed withdrawal”, commission"),
        ] {
            assert_eq!(English.say(&name(&path(key), &scenario)), words);
        }
    }

    #[test]
    fn a_users_name_does_not_decide_the_unit() {
        assert!(is_share(&path("strategies.years.fee")) && is_share(&path("costs.fund")));
        assert!(!is_share(&path("pool.entrants.fund.stocks")));
        assert!(!is_share(&path("market.correlations.bonds.stocks")));
    }
}
