//! Retirees and strategies, as a report names, picks and colours them.

use itertools::Itertools;
use serde_json::{Value as Json, json};

use crate::describe::{self, kind, variants};
use crate::report::{Source, Style};
use crate::study::pool::strategies;
use crate::table::Table;

/// The sex and the age on entry of the spouse of the retiree in the first row.
pub fn spouse(row: &Table) -> Option<(String, f64)> {
    let age = row.optional("spouse_entry_age");
    (!age.is_nan()).then(|| (row.text("spouse_sex"), age))
}

/// The household in a table's first row, as a scenario would list it, but for its balance.
pub fn as_listed(row: &Table) -> Json {
    let spouse = spouse(row).map(|(sex, age)| json!({ "sex": sex, "age": age }));
    let age = row.number("entry_age");
    json!({ "sex": row.text("sex"), "age": age, "fund": row.text("fund"), "spouse": spouse })
}

/// Whether one of the scenario's `retirees`, or their spouse, has other income.
pub fn has_other_income(retiree: &Json) -> bool {
    let incomes = [retiree, &retiree["spouse"]].map(|person| &person["other_income"]);
    incomes.iter().any(|income| !income.is_null() && income.as_f64() != Some(0.0))
}

/// One of a scenario's `retirees`, by its number from 1.
pub fn listed(scenario: &Json, number: f64) -> &Json {
    describe::items(&scenario["retirees"])
        .get((number as usize).wrapping_sub(1))
        .unwrap_or(&Json::Null)
}

/// The retiree that a table's first row is about.
pub fn retiree(source: &Source, row: &Table) -> String {
    let stated = listed(source.scenario, row.number("retiree"));
    let mut own = as_listed(row);
    own["group"] = row.text("group").into();
    let spouses = row.optional("spouse_balance").max(0.0);
    own["balance"] = (row.number("balance") - spouses).into();
    own["spouse"]["balance"] = Some(spouses).filter(|&own| own > 0.0).into();
    for key in ["other_income", "contribution_months"] {
        own[key] = stated[key].clone();
        own["spouse"][key] = stated["spouse"][key].clone();
    }
    source.lang.say(&describe::household(&own, source.scenario))
}

pub fn strategy(source: &Source, key: &str) -> String {
    source.lang.say(&describe::strategy(source.scenario, key))
}

/// That of the strategy that a table's first row is about.
pub fn strategy_of(source: &Source, row: &Table) -> String {
    strategy(source, &row.text("strategy"))
}

/// The plainest strategy of each type among `all`. A tontine comes first, since reports are about it.
pub fn plainest(source: &Source, all: &[String]) -> Vec<String> {
    let kinds = all.iter().map(|key| kind(source.scenario, key)).unique();
    let is_last = |own: &str| matches!(own, "blend" | "temporal");
    let kinds =
        kinds.sorted_by_key(|&own| (own != "tontine", !own.contains("tontine"), is_last(own)));
    kinds.filter_map(|own| variants(source.scenario, own, all).next().cloned()).collect()
}

/// The product's hue, in a shade and dash that tell the strategy from the others of that product.
pub fn style(source: &Source, key: &str, all: &[String]) -> Style {
    let own = kind(source.scenario, key);
    let variant = variants(source.scenario, own, all).position(|other| other == key).unwrap_or(0);
    Style::variant(strategies::place(own), variant)
}
