//! A pool's tables for a spreadsheet, in the units of its report.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::sensitivity::Assumption;
use super::units::{self, ShownMoney, Units};
use crate::describe;
use crate::error::Result;
use crate::messages::say;
use crate::report::sheet::{self, ExportSheet, ExportUnit};
use crate::report::{Source, cases};
use crate::study::pool::population::ALL;
use crate::study::pool::scores::{Counts, SCORES, counts};
use crate::table::{Column, Table};

/// The columns that come first, where a table has them.
const LEADING: [&str; 19] = [
    "case",
    "assumption",
    "key",
    "end",
    "setting",
    "setting_se",
    "retiree",
    "sex",
    "entry_age",
    "spouse_sex",
    "spouse_entry_age",
    "fund",
    "group",
    "balance",
    "name",
    "strategy",
    "rival_name",
    "rival",
    "measure",
];
/// Columns that other columns already give.
const LEFT_OUT: [&str; 4] = ["money_a", "money_b", "money_difference", "money_difference_se"];
/// The columns of a pool's or a population's totals.
const TOTALS: [&str; 13] = [
    "official",
    "mean",
    "sd",
    "p5",
    "p25",
    "p50",
    "p75",
    "p95",
    "with",
    "without",
    "difference",
    "value_a",
    "value_b",
];

/// The columns of a population's spread that are incomes.
const INCOMES: [&str; 3] = ["line", "income", "income_change"];

fn is_of_totals(table: &str) -> bool {
    ["years", "effect", "reconciliation", "public_finance", "present_value"].contains(&table)
        || table.starts_with("population")
}

fn is_money(total: &str, source: &Source) -> bool {
    total != "group_gain" && ExportUnit::usual(total, source.lang) == ExportUnit::Number
}

/// The table with the plain name of each row's strategy or product, if its rows have one.
fn named(source: &Source, table: Table) -> Table {
    let Some(column) = ["strategy", "product"].into_iter().find(|&column| table.has(column)) else {
        return table;
    };
    let shared = source.results.manifest.sweep.as_ref().map(cases::shared_scenario);
    let scenario = shared.as_ref().unwrap_or(source.scenario);
    let name = |key: &String| match (column, key.as_str()) {
        ("product", ALL) => say!(source.lang, "population-all"),
        ("product", _) => source.lang.say(&describe::payout_option(scenario, key)),
        _ => source.lang.say(&describe::strategy(scenario, key)),
    };
    let table = with_words(table, [column, "name"], name);
    with_words(table, ["rival", "rival_name"], name)
}

/// The table with the words for each of its `keys` in the column `said`, if it has such keys.
fn with_words(table: Table, [keys, said]: [&str; 2], words: impl Fn(&String) -> String) -> Table {
    if !table.has(keys) {
        return table;
    }
    let keys = table.texts(keys);
    let known: BTreeMap<&String, String> =
        keys.iter().unique().map(|key| (key, words(key))).collect();
    let column = Column::Text(keys.iter().map(|key| known[key].as_str().into()).collect());
    table.beside(Table::from_columns([(said, column)]))
}

/// A sensitivity analysis's table, with each row's key and end in words.
fn with_assumptions(source: &Source, table: Table) -> Table {
    let all = Assumption::all(source);
    let name =
        |key: &String| all.iter().filter(|own| own.key() == key).map(|own| &own.name).join("");
    let end = |end: &String| {
        source.lang.label(if end == "low" { "tornado-low-end" } else { "tornado-high-end" }).into()
    };
    with_words(with_words(table, ["key", "assumption"], name), ["end", "end"], end)
}

/// The table in the report's money.
fn converted(source: &Source, name: &str, shown: Option<&ShownMoney>) -> Result<Table> {
    let rate = shown.map_or(1.0, |shown| shown.rate);
    let table = match name {
        "scorecard" | "summary" | "sources" | "tornado" | "lead" | "mix" | "best_mix" => {
            units::table(source, name)?
        }
        "sensitivity" if source.results.manifest.sensitivity.is_some() => {
            units::table(source, name)?
        }
        "difference" => units::differences(source, source.table(name)?),
        _ => source.table(name)?,
    };
    let rates = vec![rate; table.len()];
    let mut table = table.scaled(&["balance", "balance_years", "gdp"], &rates);
    if ["poverty_curve", "gains"].contains(&name) {
        table = table.scaled(&INCOMES, &vec![units::income(source).1; rates.len()]);
    }
    if is_of_totals(name) {
        let factor = |total: &String| if is_money(total, source) { rate } else { 1.0 };
        let factors: Vec<f64> = table.texts("measure").iter().map(factor).collect();
        table = table.scaled(&Vec::from_iter(TOTALS.into_iter().chain(units::CHANGES)), &factors);
    }
    let table = with_assumptions(source, named(source, table));
    let varied =
        source.results.manifest.sweep.iter().flat_map(|sweep| &sweep.keys).map(String::as_str);
    let mut columns: Vec<&str> = varied.chain(LEADING).collect();
    columns.extend(table.columns().into_iter().filter(|column| !LEFT_OUT.contains(column)));
    Ok(table.only(&Vec::from_iter(columns.into_iter().unique())))
}

pub fn of(source: &Source) -> Result<Vec<ExportSheet>> {
    let lang = source.lang;
    let shown = units::shown(source);
    let currency = shown.as_ref().map_or(lang.label("sheet-own-money"), |shown| &shown.currency);
    let per_100 = ExportUnit::money(lang.label("units-per-100-invested"), 2);
    let sheet = |name: &'static str| {
        let table = converted(source, name, shown.as_ref())?;
        let rate = shown.as_ref().map_or(1.0, |shown| shown.rate);
        let units = Units::for_balance(source, table.optional("balance") / rate);
        let of_score = |measure: &str| match (counts(measure), units.are_money()) {
            (Counts::Income, true) => {
                ExportUnit::money(&units.income_axis(), units.income_decimals)
            }
            (Counts::Income, false) => ExportUnit::money(&say!(lang, "sheet-yearly-per-100"), 2),
            (Counts::Sum, true) => ExportUnit::money(currency, units.sum_decimals),
            (Counts::Sum, false) => per_100.clone(),
            _ => ExportUnit::usual(measure, lang),
        };
        let unit_of = |quantity: &str| match (name, quantity) {
            ("poverty_curve" | "gains", _) if INCOMES.contains(&quantity) => {
                ExportUnit::money(&units::income(source).0, 2)
            }
            (_, "balance" | "balance_years" | "gdp") => ExportUnit::money(currency, 0),
            _ if SCORES.contains(&quantity) && !is_of_totals(name) => of_score(quantity),
            _ if ExportUnit::usual(quantity, lang) == ExportUnit::Label => ExportUnit::Label,
            ("mix", "below_highest") => of_score("score"),
            ("poverty" | "poverty_curve", "") => ExportUnit::Share,
            ("insurer", "gain" | "gain_p5" | "gain_p95" | "loss_99_5" | "stress_cost") => {
                per_100.clone()
            }
            ("sources", "") => of_score("payout"),
            ("sources", "cumulative") => of_score("lifetime_income"),
            ("summary", _) if !table.has(quantity) => of_score(quantity),
            _ if is_of_totals(name) && is_money(quantity, source) && !table.has(quantity) => {
                ExportUnit::money(currency, 0)
            }
            _ => ExportUnit::usual(quantity, lang),
        };
        let mut sheet = ExportSheet::new(name, &table, lang, unit_of);
        // Another study's table of this name is of charges.
        if name == "break_even" {
            sheet.title = lang.label("sensitivity-break-evens").into();
        }
        Ok(sheet)
    };
    sheet::tables_of(source).map(sheet).collect()
}
