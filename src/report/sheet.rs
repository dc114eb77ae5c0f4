//! A result's table as a person reads it in a spreadsheet: named columns, units and real numbers.

use std::hash::Hash;

use indexmap::IndexSet;

use super::words::column_name;
use super::{Grid, Source};
use crate::error::Result;
use crate::input::text::is_one_of;
use crate::messages::{Language, Message, say};
use crate::table::{Column, Table};

/// The tables that are exported, in order. Those with a row for each run are left to Polars.
pub const TABLES: [&str; 45] = [
    "population_sensitivity",
    "population_lead",
    "tornado",
    "lead",
    "best_mix",
    "mix",
    "effect",
    "reconciliation",
    "public_finance",
    "present_value",
    "gains",
    "poverty_curve",
    "population_difference",
    "population",
    "poverty",
    "scorecard",
    "difference",
    "summary",
    "size",
    "sensitivity",
    "curve",
    "sources",
    "changes",
    "insurer",
    "years",
    "fairness",
    "outcome",
    "frontier",
    "dividends",
    "market",
    "prices",
    "payouts",
    "schedules",
    "factors",
    "wealth",
    "replay",
    "break_even",
    "safe_rates",
    "success",
    "worst",
    "paths",
    "fit",
    "parameters",
    "forecast",
    "residuals",
];

/// Columns that hold whatever the row's `measure` is, or else whatever the table is of.
const OF_THE_MEASURE: &str = "mean, sd, p5, p25, p50, p75, p95, with, without, difference, value_a, value_b, \
    official, baseline, value, lead, pooling, assumed_return, charges";

const LABELS: &str = "year, age, entry_age, spouse_entry_age, first_payout_age, to_age, retiree, retiree_b, \
    case, point, rank, horizon, first_age, last_age, first_year, last_year";
const COUNTS: &str = "size, size_low, size_high, max_size, members, people, windows, failures, survivors, \
    effective_runs, audited_runs, cells, parameters, expected_deaths, couples, widowed_spouses, households, \
    joined, exhausted_accounts, people_in_poverty, best_mixes, people_65_and_over, people_80_and_over, \
    state_pension_recipients, pensioners, people_on_withdrawal, people_with_tontine, pensioners_joined, \
    wanted_tontine, took_tontine";
const SHARES: &str = "shortfall_probability, typical_cut, worst_cut, stability, deferred_share, probability, \
    within, low, high, gain, poverty_share, stocks, cut, floor, cap, pricing_rate, ruin, \
    ruin_with_last_payment, alone_ruin, debt_probability, stock_share, keep, rate, confidence, safe_rate, \
    lowest_rate, success, risky_share, charge, share, wound_up, dividend_rate, below_annuity_probability, mean_return, \
    annuity_rate, withdrawal_share, tontine_share, annuity_share, withdrawal_share_low, tontine_share_low, \
    annuity_share_low, withdrawal_share_high, tontine_share_high, annuity_share_high, poverty_gap, relative_gap, \
    share_of_gdp, difference_of_gdp, share_of_line, relative_change, better_off, worse_off";
const MONEY: &str = "first_dividend, mean_dividend, median_dividend, median_leftover, alone_withdrawal, \
    alone_median_wealth, dividend, received, fund, mean_withdrawal, expected_shortfall, median_final_wealth, \
    w_star, withdrawal_below_highest, shortfall_below_highest, wealth, withdrawal, opening, closing";

#[derive(Clone, PartialEq)]
pub enum ExportUnit {
    /// A year, an age or a place in a list.
    Label,
    Count,
    Share,
    /// With no unit.
    Number,
    Money {
        name: String,
        decimals: usize,
    },
}

impl ExportUnit {
    /// That of a column or a measure, where the study says no more.
    pub fn usual(quantity: &str, lang: Language) -> Self {
        match quantity {
            _ if is_one_of(quantity, LABELS) => Self::Label,
            _ if is_one_of(quantity, COUNTS) => Self::Count,
            _ if is_one_of(quantity, SHARES) => Self::Share,
            _ if is_one_of(quantity, MONEY) => Self::money(lang.label("sheet-own-money"), 2),
            _ => Self::Number,
        }
    }

    pub fn money(name: &str, decimals: usize) -> Self {
        Self::Money { name: name.into(), decimals }
    }

    fn name(&self) -> &str {
        match self {
            Self::Money { name, .. } => name,
            Self::Share => "%",
            _ => "",
        }
    }
}

pub enum ExportCell<'a> {
    Text(&'a str),
    /// NaN is an empty cell. The unit is by its place in the sheet's.
    Number(f64, usize),
}

/// A column, in little more memory than its table takes.
enum Cells {
    /// The distinct texts, and each row's place among them.
    Texts(Vec<String>, Vec<u32>),
    /// In one unit, or else in that of each row's measure.
    Numbers(Vec<f64>, Option<usize>),
}

impl Cells {
    /// The `text` of each row's value, which is worked out once for each distinct one.
    fn texts<T: Hash + Eq>(
        values: impl IntoIterator<Item = T>,
        text: impl Fn(T) -> String,
    ) -> Self {
        let mut distinct = IndexSet::new();
        let places = values.into_iter().map(|value| distinct.insert_full(value).0 as u32).collect();
        Self::Texts(distinct.into_iter().map(text).collect(), places)
    }
}

pub struct ExportSheet {
    /// The table's name, which is the same in every language.
    pub name: &'static str,
    pub title: String,
    pub units: Vec<ExportUnit>,
    /// By row: the place of its measure's unit.
    units_by_row: Vec<usize>,
    /// Each with its header.
    columns: Vec<(String, Cells)>,
}

/// A cell's text in the reader's language, unless it is a name that the user gave.
fn translated(column: &str, text: &str, lang: Language) -> String {
    let is_ours =
        is_one_of(column, "sex, spouse_sex, state, measure, source, cause, dimension, varied")
            || matches!(
                (column, text),
                ("product" | "age_band", "all") | ("category", "male" | "female")
            );
    if is_ours { column_name(text, lang) } else { text.into() }
}

fn header(column: &str, unit: &str, lang: Language) -> String {
    let name = match column.strip_suffix("_se") {
        Some(figure) => say!(lang, "sheet-error-of", name = column_name(figure, lang)),
        None => column_name(column, lang),
    };
    if unit.is_empty() { name } else { format!("{name} ({unit})") }
}

impl ExportSheet {
    /// `unit_of` is asked about each column or measure, and about `""` for the table's own figures.
    pub fn new(
        name: &'static str,
        table: &Table,
        lang: Language,
        unit_of: impl Fn(&str) -> ExportUnit,
    ) -> Self {
        let title = lang.say(&Message::new(format!("sheet-{name}")));
        let mut sheet =
            Self { name, title, units: Vec::new(), units_by_row: Vec::new(), columns: Vec::new() };
        let mut of_measures = Vec::new();
        let measures = table.only(&["measure"]).texts("measure");
        for same in measures.chunk_by(|a, b| a == b) {
            let unit = sheet.place_of(unit_of(&same[0]));
            of_measures.extend(same.iter().map(|_| unit));
        }
        if measures.is_empty() {
            of_measures = vec![sheet.place_of(unit_of("")); table.len()];
        }
        let is_one_unit = of_measures.iter().all(|&unit| unit == of_measures[0]);

        for (column, values) in table.each_column() {
            let figure = column.strip_suffix("_se").unwrap_or(column);
            let (unit, cells) = match values {
                Column::Text(texts) => {
                    (None, Cells::texts(texts, |text| translated(column, text, lang)))
                }
                Column::Flag(flags) => {
                    let word = |&flag: &bool| lang.label(if flag { "yes" } else { "no" }).into();
                    (None, Cells::texts(flags, word))
                }
                _ if is_one_of(figure, OF_THE_MEASURE) => (
                    of_measures.first().copied().filter(|_| is_one_unit),
                    Cells::Numbers(table.numbers(column), None),
                ),
                _ => {
                    let unit = Some(sheet.place_of(unit_of(figure)));
                    (unit, Cells::Numbers(table.numbers(column), unit))
                }
            };
            let unit = unit.map_or("", |unit| sheet.units[unit].name());
            sheet.columns.push((header(column, unit, lang), cells));
            if column == "measure" && !is_one_unit {
                let names = Cells::texts(&of_measures, |&unit| sheet.units[unit].name().into());
                sheet.columns.push((lang.label("sheet-unit").into(), names));
            }
        }
        Self { units_by_row: of_measures, ..sheet }
    }

    pub fn of_text(name: &'static str, title: &str, grid: &Grid, lang: Language) -> Self {
        let column = |(place, header): (usize, &String)| {
            let texts = grid.rows.iter().map(|row| row[place].said(lang));
            (header.clone(), Cells::texts(texts, |text| text))
        };
        let columns = grid.header.iter().enumerate().map(column).collect();
        let units_by_row = vec![0; grid.rows.len()];
        Self { name, title: title.into(), units: Vec::new(), units_by_row, columns }
    }

    fn place_of(&mut self, unit: ExportUnit) -> usize {
        self.units.iter().position(|known| *known == unit).unwrap_or_else(|| {
            self.units.push(unit);
            self.units.len() - 1
        })
    }

    pub fn rows(&self) -> usize {
        self.units_by_row.len()
    }

    pub fn headers(&self) -> impl ExactSizeIterator<Item = &str> {
        self.columns.iter().map(|column| column.0.as_str())
    }

    pub fn row(&self, row: usize) -> impl Iterator<Item = ExportCell<'_>> {
        self.columns.iter().map(move |(_, cells)| match cells {
            Cells::Texts(texts, places) => ExportCell::Text(&texts[places[row] as usize]),
            Cells::Numbers(values, unit) => {
                ExportCell::Number(values[row], unit.unwrap_or(self.units_by_row[row]))
            }
        })
    }
}

/// Those of [`TABLES`] that a result has.
pub fn tables_of(source: &Source) -> impl Iterator<Item = &'static str> {
    TABLES.into_iter().filter(|name| source.results.tables().contains(name))
}

/// The sheets of a study whose tables are in the units that its report shows.
pub fn plain(source: &Source) -> Result<Vec<ExportSheet>> {
    let lang = source.lang;
    let sheet = |name: &'static str| {
        let unit_of = |quantity: &str| match (name, quantity) {
            (
                "payouts" | "schedules" | "wealth" | "replay",
                "" | "payout" | "payout_rate" | "cumulative" | "wealth" | "net_gain",
            ) => ExportUnit::money(lang.label("sheet-per-100-staked"), 2),
            ("success", "") => ExportUnit::usual("wealth", lang),
            ("market", "") => ExportUnit::Share,
            _ => ExportUnit::usual(quantity, lang),
        };
        Ok(ExportSheet::new(name, &source.table(name)?, lang, unit_of))
    };
    tables_of(source).map(sheet).collect()
}
