//! A pool's tables for a spreadsheet, in the units of its report.

use itertools::Itertools;

use super::units::{self, ShownMoney, Units};
use crate::error::Result;
use crate::messages::say;
use crate::report::Source;
use crate::report::sheet::{self, ExportSheet, ExportUnit};
use crate::report::words::optional;
use crate::study::pool::scores::{Counts, SCORES, counts};
use crate::table::Table;

/// The columns that come first, where a table has them.
const LEADING: [&str; 11] = [
    "case",
    "retiree",
    "sex",
    "entry_age",
    "spouse_sex",
    "spouse_entry_age",
    "fund",
    "group",
    "balance",
    "strategy",
    "measure",
];
/// Columns that other columns already give.
const LEFT_OUT: [&str; 4] = ["money_a", "money_b", "money_difference", "money_difference_se"];
/// The columns of a pool's or a population's totals.
const TOTALS: [&str; 12] = [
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

fn is_of_totals(table: &str) -> bool {
    ["years", "population", "effect", "population_difference"].contains(&table)
}

fn is_money(total: &str, source: &Source) -> bool {
    total != "group_gain" && ExportUnit::usual(total, source.lang) == ExportUnit::Number
}

/// The table in the report's money.
fn converted(source: &Source, name: &str, shown: Option<&ShownMoney>) -> Result<Table> {
    let rate = shown.map_or(1.0, |shown| shown.rate);
    let table = match name {
        "scorecard" | "summary" | "sources" => units::table(source, name)?,
        "difference" => units::differences(source, source.table(name)?),
        _ => source.table(name)?,
    };
    let rates = vec![rate; table.len()];
    let mut table = table.scaled(&["balance", "balance_years"], &rates);
    if is_of_totals(name) {
        let factor = |total: &String| if is_money(total, source) { rate } else { 1.0 };
        let factors: Vec<f64> = table.texts("measure").iter().map(factor).collect();
        table = table.scaled(&TOTALS, &factors);
    }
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
        let units = Units::for_balance(source, optional(&table, "balance") / rate);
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
            (_, "balance" | "balance_years") => ExportUnit::money(currency, 0),
            _ if SCORES.contains(&quantity) && !is_of_totals(name) => of_score(quantity),
            _ if ExportUnit::usual(quantity, lang) == ExportUnit::Label => ExportUnit::Label,
            ("poverty", "") => ExportUnit::Share,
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
        Ok(ExportSheet::new(name, &table, lang, unit_of))
    };
    sheet::tables_of(source).map(sheet).collect()
}
