//! Retirees and strategies, as a report names them.

use crate::messages::say;
use crate::report::Source;
use crate::study::pool::strategies;
use crate::table::Table;

/// The retiree that a table's first row is about.
pub fn retiree(source: &Source, row: &Table) -> String {
    let lang = source.lang;
    let age = row.text("entry_age");
    let fund = row.text("fund");
    let mut text = say!(lang, "retiree", sex = row.text("sex"), age, fund);
    if source.scenario["pool"]["groups"].is_object() {
        text += &say!(lang, "retiree-group", group = row.text("group"));
    }
    let balances = source.scenario["retirees"]
        .as_array()
        .into_iter()
        .flatten()
        .map(|retiree| retiree["balance"].as_f64());
    if balances.into_iter().any(|balance| balance != Some(row.number("balance"))) {
        text += &say!(lang, "retiree-balance", balance = lang.exact(row.number("balance")));
    }
    text
}

/// The kind of product that a strategy is.
pub fn product(source: &Source, name: &str) -> &'static str {
    let kind = source.scenario["strategies"][name]["type"].as_str();
    source.lang.label(kind.and_then(strategies::label).unwrap_or("product-blend"))
}

/// The product, then the user's own name for it.
pub fn strategy(source: &Source, name: &str) -> String {
    match product(source, name) {
        product if product.eq_ignore_ascii_case(name) => product.into(),
        product => format!("{product} ({name})"),
    }
}
