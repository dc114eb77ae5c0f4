//! Retirees and strategies, as a report names and colours them.

use serde_json::Value as Json;

use super::units;
use crate::messages::{Language, say};
use crate::report::{Source, Style, words};
use crate::study::pool::strategies;
use crate::table::Table;

/// The sex and the age on entry of the spouse of the retiree in the first row.
pub fn spouse(row: &Table) -> Option<(String, f64)> {
    let age = words::optional(row, "spouse_entry_age");
    (!age.is_nan()).then(|| (row.text("spouse_sex"), age))
}

/// "Man of 65 with a wife of 62, fund D".
pub fn household(
    lang: Language,
    member: (String, f64),
    spouse: Option<(String, f64)>,
    fund: &str,
) -> String {
    let (sex, age) = member;
    let spouse = spouse.map(|(sex, age)| say!(lang, "retiree-spouse", sex, age));
    say!(lang, "retiree", sex, age, spouse, fund)
}

/// Whether one of the scenario's `retirees`, or their spouse, has other income.
pub fn has_other_income(retiree: &Json) -> bool {
    let incomes = [retiree, &retiree["spouse"]].map(|person| &person["other_income"]);
    incomes.iter().any(|income| !income.is_null() && income.as_f64() != Some(0.0))
}

/// The retiree that a table's first row is about.
pub fn retiree(source: &Source, row: &Table) -> String {
    let lang = source.lang;
    let mut text =
        household(lang, (row.text("sex"), row.number("entry_age")), spouse(row), &row.text("fund"));
    if source.scenario["pool"]["groups"].is_object() {
        text += &say!(lang, "retiree-group", group = row.text("group"));
    }
    let balance = row.number("balance");
    let retirees = source.scenario["retirees"].as_array().map_or(&[][..], Vec::as_slice);
    if let Some(shown) = units::shown(source) {
        let balance = shown.sum(words::money(lang, shown.rate * balance));
        text += &say!(lang, "retiree-balance", balance);
    } else if retirees.iter().any(|retiree| retiree["balance"].as_f64() != Some(balance)) {
        text += &say!(lang, "retiree-balance", balance = lang.exact(balance));
    }
    let own = retirees.get((row.number("retiree") as usize).wrapping_sub(1));
    if own.is_some_and(has_other_income) {
        text += lang.label("retiree-other-income");
    }
    text
}

fn kind<'a>(source: &Source<'a>, name: &str) -> &'a str {
    source.scenario["strategies"][name]["type"].as_str().unwrap_or("blend")
}

/// The kind of product that a strategy is.
pub fn product(source: &Source, name: &str) -> &'static str {
    source.lang.label(strategies::label(kind(source, name)).unwrap_or("product-blend"))
}

/// The product, then the user's own name for it, unless the two are one.
pub fn strategy(source: &Source, name: &str) -> String {
    match product(source, name) {
        product if product.eq_ignore_ascii_case(&name.replace('-', " ")) => product.into(),
        product => format!("{product} ({name})"),
    }
}

/// The product's hue, in a shade and dash that tell the strategy from the others of that product
/// among `all`; and whether it is the first of them.
pub fn style(source: &Source, name: &str, all: &[String]) -> (Style, bool) {
    let own = kind(source, name);
    let variant = all
        .iter()
        .take_while(|other| *other != name)
        .filter(|other| kind(source, other) == own)
        .count();
    (Style::variant(strategies::place(own), variant), variant == 0)
}
