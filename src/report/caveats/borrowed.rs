//! The inputs that a scenario still shares with a paper or an illustration. They are found by
//! value, so a copy of a built-in scenario owns up to them as the original does.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use itertools::Itertools;
use serde_json::Value as Json;

use crate::messages::{Language, say};
use crate::scenario::built_in;

/// A built-in scenario, a path in it with `*` for any name, and the message that names the input.
type BorrowedInput = (&'static str, &'static str, &'static str);

/// Each source's message, with its inputs.
const SOURCES: [(&str, &[BorrowedInput]); 9] = [
    (
        "borrowed-from-fuentes",
        &[
            ("chile-2021", "/market/funds/*", "borrowed-fund-returns"),
            ("chile-2021", "/market/correlations/C", "borrowed-correlations"),
            ("chile-2021", "/market/correlations/annuity_rate", "borrowed-rates-correlations"),
            ("chile-2021", "/market/annuity_rate", "borrowed-annuity-rate"),
            ("chile-2021", "/strategies/*/rate", "borrowed-annuity-price"),
            ("chile-2026", "/strategies/*/spread", "borrowed-programmed-withdrawals-spread"),
            ("chile-2021", "/mortality/shock", "borrowed-shocks-mortality"),
            ("chile-2021", "/pool/fee", "borrowed-fee"),
            ("chile-2021", "/pool/entrants/age", "borrowed-entrants-ages"),
            ("chile-2021", "/pool/entrants/balance", "borrowed-entrants-balances"),
        ],
    ),
    ("borrowed-from-forsyth", &[("optimal-withdrawal", "/market/funds/*", "borrowed-us-returns")]),
    (
        "borrowed-from-ghirardi",
        &[
            ("natural-fund", "/market/funds/*", "borrowed-returns"),
            ("natural-fund", "/mortality/table", "borrowed-law-mortality"),
            ("natural-fund-history", "/mortality/table", "borrowed-law-mortality"),
            ("early-retirement", "/costs", "borrowed-italian-costs-taxes"),
            ("sequence-risk", "/paths/*", "borrowed-sequences-returns"),
        ],
    ),
    (
        "borrowed-from-milevsky",
        &[
            ("income-tontine", "/mortality/table", "borrowed-law-mortality"),
            ("mixed-cohorts", "/mortality/table", "borrowed-law-mortality"),
            ("income-tontine", "/rate", "borrowed-interest-rate"),
        ],
    ),
    (
        "borrowed-from-braeutigam",
        &[
            ("overlay-fund", "/mortality/table", "borrowed-law-mortality"),
            ("overlay-fund", "/break_even", "borrowed-break-even-market"),
        ],
    ),
    (
        "borrowed-illustrations-not-estimates",
        &[
            ("longevity-risk", "/mortality/shock", "borrowed-random-walks-step"),
            ("pandemics", "/mortality/shock", "borrowed-pandemics"),
            ("income-groups", "/pool/groups/*", "borrowed-income-groups"),
        ],
    ),
    (
        "borrowed-second-hand",
        &[
            ("chile-2027", "/market/annuity_rate", "borrowed-annuity-rate"),
            ("chile-2027", "/strategies/*/spread", "borrowed-programmed-withdrawals-rate"),
            ("chile-2027", "/strategies/*/commission", "borrowed-commission"),
            ("chile-2027", "/strategies/*/rate_band", "borrowed-rate-band"),
            ("chile-2027", "/strategies/*/guarantee_years", "borrowed-guarantee"),
            ("chile-2027", "/strategies/*/increase", "borrowed-increase"),
            ("chile-2027", "/state_pension/amount", "borrowed-state-pension"),
            ("chile-2027", "/state_pension/full_below", "borrowed-means-test"),
            ("chile-2027", "/state_pension/reference_rate", "borrowed-reference-rate"),
            ("chile-2027", "/pool/entrants/female_share", "borrowed-share-of-women"),
            ("chile-2027", "/pool/entrants/age", "borrowed-entrants-ages"),
            ("chile-2027", "/pool/entrants/contribution_months", "borrowed-contribution-months"),
            ("chile-fourth-age", "/strategies/*/loading", "borrowed-deferred-loading"),
            ("chile-national", "/pool/enrolment", "borrowed-new-pensioners"),
            ("chile-national", "/pool/in_force/male", "borrowed-already-old"),
            ("chile-national", "/pool/in_force/payout", "borrowed-products-in-force"),
            ("chile-national", "/state_pension/coverage", "borrowed-coverage"),
            ("chile-national", "/poverty_line", "borrowed-poverty-line"),
            ("chile-national", "/households/equivalence_scale", "borrowed-equivalence-scale"),
        ],
    ),
    (
        "borrowed-placeholders",
        &[
            ("chile-2027", "/mortality/shock", "borrowed-random-walks-step"),
            ("chile-2027", "/pool/entrants/married", "borrowed-married"),
            ("chile-2027", "/pool/entrants/spouse_age_gap", "borrowed-age-gaps"),
            ("chile-2027", "/pool/entrants/balance", "borrowed-entrants-balances"),
            ("chile-2027", "/pool/entrants/payout", "borrowed-pools-make-up"),
            ("chile-2027", "/strategies/*/bequest_share", "borrowed-bequest-share"),
            ("chile-2027", "/households/equivalence_scale", "borrowed-equivalence-scale"),
            ("chile-national", "/pool/entrants/married", "borrowed-married"),
            ("chile-national", "/pool/entrants/balance", "borrowed-entrants-balances"),
            ("chile-national", "/pool/entrants/payout", "borrowed-take-up"),
            ("chile-national", "/pool/groups/*", "borrowed-health-groups"),
            ("chile-national", "/pool/entrants/has_pension", "borrowed-has-pension"),
            ("chile-national", "/pool/in_force/pension", "borrowed-pensions-in-payment"),
            ("chile-national", "/pool/switching", "borrowed-switching"),
            ("chile-national", "/public_finance/gdp_growth", "borrowed-gdp-growth"),
            ("chile-managers", "/pool/enrolment", "borrowed-take-up"),
        ],
    ),
    (
        "borrowed-measured-since-2002",
        &[
            ("chile-2027", "/market/funds/*", "borrowed-fund-returns"),
            ("chile-2027", "/market/correlations/C", "borrowed-correlations"),
        ],
    ),
];

/// The scenarios that [`SOURCES`] names, parsed once for all the cases of a sweep.
static WRITTEN: LazyLock<BTreeMap<&str, Json>> = LazyLock::new(|| {
    let mut written = BTreeMap::new();
    for &(name, ..) in SOURCES.iter().flat_map(|source| source.1) {
        written.entry(name).or_insert_with(|| built_in::as_written(name));
    }
    written
});

fn values_at<'a>(scenario: &'a Json, path: &str) -> Vec<&'a Json> {
    match path.split_once("/*") {
        None => scenario.pointer(path).into_iter().collect(),
        Some((table, rest)) => {
            let entries = scenario.pointer(table).and_then(Json::as_object).into_iter().flatten();
            entries.filter_map(|(_, entry)| entry.pointer(rest)).collect()
        }
    }
}

/// Whether `own` has all that `written` has. It may have defaults besides.
fn holds(own: &Json, written: &Json) -> bool {
    match (own, written) {
        (_, Json::Object(keys)) => keys.iter().all(|(key, value)| holds(&own[key], value)),
        (Json::Array(own), Json::Array(written)) => {
            own.len() == written.len() && own.iter().zip(written).all(|(a, b)| holds(a, b))
        }
        (_, Json::Number(number)) => own.as_f64() == number.as_f64(),
        _ => own == written,
    }
}

fn is_borrowed(scenario: &Json, &(source, path, ..): &BorrowedInput) -> bool {
    let own = values_at(scenario, path);
    // A word such as `rate = "pw"` is a rule, not a figure.
    let is_figure =
        |value: &&Json| value.as_str().is_none_or(|text| text.contains(char::is_numeric));
    let mut figures = values_at(&WRITTEN[source], path).into_iter().filter(is_figure);
    figures.any(|written| own.iter().any(|own| holds(own, written)))
}

/// The names of the inputs that are still placeholders of ours.
pub fn placeholders(scenario: &Json, lang: Language) -> Vec<&'static str> {
    let inputs = SOURCES
        .iter()
        .filter(|source| source.0 == "borrowed-placeholders")
        .flat_map(|source| source.1);
    inputs
        .filter(|input| is_borrowed(scenario, input))
        .map(|input| lang.label(input.2))
        .unique()
        .collect()
}

/// The keys of the members' true tables that name one of these built-in `tables`.
fn keys_naming<'a>(scenario: &'a Json, tables: &[&str]) -> Vec<&'a Json> {
    let names_one = |key: &&Json| {
        let name = key.as_str().or(key["file"].as_str()).or(key["fit"].as_str());
        name.is_some_and(|name| tables.contains(&name.to_uppercase().as_str()))
    };
    ["male", "female", "table"]
        .map(|key| &scenario["mortality"][key])
        .into_iter()
        .filter(names_one)
        .collect()
}

const CANADIAN: [&str; 2] = ["CPM2014-MALE", "CPM2014-FEMALE"];

/// Whether a study is of Chile, going by its money and its tables.
pub fn is_chilean(scenario: &Json) -> bool {
    let money = ["unit", "show"]
        .map(|key| scenario["money"][key].as_str().or(scenario["money"]["unit"].as_str()));
    let is_chiles = |name: &Option<&str>| matches!(name, Some("UF" | "CLP"));
    money.iter().all(is_chiles) && keys_naming(scenario, &CANADIAN).is_empty()
}

fn tables(scenario: &Json, lang: Language) -> Vec<String> {
    let mut lines = Vec::new();
    if !keys_naming(scenario, &["CB-H-2014", "RV-M-2014", "B-M-2014"]).is_empty() {
        lines.push(say!(lang, "borrowed-chiles-2014-mortality"));
    }
    let canadian = keys_naming(scenario, &CANADIAN);
    if !canadian.is_empty() {
        let is_improved = canadian
            .iter()
            .all(|key| !key["improvement"].is_null() && key["improvement"] != "none");
        lines.push(say!(lang, "borrowed-mortality-canadian-pensioners", is_improved));
    }
    lines
}

pub fn of(scenario: &Json, lang: Language) -> Vec<String> {
    let mut lines = Vec::new();
    for (source, inputs) in SOURCES {
        let borrowed = inputs.iter().filter(|input| is_borrowed(scenario, input));
        let names: Vec<&str> = borrowed.map(|input| lang.label(input.2)).collect();
        if !names.is_empty() {
            lines.push(format!("{}: {}.", lang.label(source), names.join("; ")));
        }
    }
    lines.extend(tables(scenario, lang));
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_listed_input_is_in_its_scenario() {
        for input in SOURCES.iter().flat_map(|source| source.1) {
            assert!(is_borrowed(&built_in::as_written(input.0), input), "{input:?}");
        }
    }
}
