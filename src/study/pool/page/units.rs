//! What a pool's report counts in: money per payment if the scenario names a unit, and otherwise
//! per 100 invested and per year, as the tables do.

use itertools::izip;
use serde::Deserialize;
use serde_json::Value as Json;

use crate::contract::Payments;
use crate::input::money::Money;
use crate::messages::{Language, say};
use crate::report::{Figure, Source};
use crate::study::pool::scores::{Counts, SCORES, counts, is_per_100};
use crate::table::{Column, Table};

/// The columns of `summary` and `sources` that hold a year's income, or a sum.
const BAND: [&str; 6] = ["mean", "p5", "p25", "p50", "p75", "p95"];

/// The columns of a sensitivity analysis that hold a row's measure.
pub const CHANGES: [&str; 7] =
    ["baseline", "value", "difference", "lead", "pooling", "assumed_return", "charges"];

/// The currency that amounts are shown in.
#[derive(Clone)]
pub struct ShownMoney {
    /// Empty where the scenario names none.
    pub currency: String,
    /// How many of it make one of the scenario's unit.
    pub rate: f64,
    pub payments: Payments,
}

impl ShownMoney {
    pub fn of(scenario: &Json) -> Self {
        let is_monthly = scenario["payments"] == "monthly";
        let payments = if is_monthly { Payments::Monthly } else { Payments::Yearly };
        match Money::deserialize(&scenario["money"]) {
            Ok(money) => Self {
                rate: money.rate(&money.show).unwrap_or(1.0),
                currency: money.show,
                payments,
            },
            Err(_) => Self { currency: String::new(), rate: 1.0, payments },
        }
    }

    /// A yearly amount in the scenario's unit, as one payment.
    pub fn payment(&self, yearly: f64) -> f64 {
        yearly * self.rate / self.payments.per_year()
    }

    /// Those that suit the payments from this balance: none for pesos, and two for UF.
    pub fn decimals(&self, balance: f64) -> usize {
        // A pension is about a twentieth of its balance a year.
        if self.payment(balance / 20.0) < 1_000.0 { 2 } else { 0 }
    }

    /// `number` with the currency.
    pub fn sum(&self, number: String) -> String {
        format!("{} {number}", self.currency).trim().into()
    }

    /// "`amount` a month", or a year.
    pub fn each_payment(&self, lang: Language, amount: &str) -> String {
        say!(lang, "units-each-payment", amount, is_monthly = self.payments == Payments::Monthly)
    }
}

/// The units of one retiree's figures.
pub struct Units {
    lang: Language,
    /// `None` for per 100 invested.
    shown: Option<ShownMoney>,
    pub income_decimals: usize,
    pub sum_decimals: usize,
}

/// The currency of the report, unless a sweep's cases or a comparison's sides differ in their money.
pub fn shown(source: &Source) -> Option<ShownMoney> {
    let mut varied = source.results.manifest.sweep.iter().flat_map(|sweep| &sweep.keys);
    let is_one_money = !varied.any(|key| key.starts_with("money"))
        && source
            .results
            .manifest
            .sides
            .as_deref()
            .is_none_or(|[a, b]| a.scenario["money"]["unit"] == b.scenario["money"]["unit"]);
    Some(ShownMoney::of(source.scenario)).filter(|shown| !shown.currency.is_empty() && is_one_money)
}

/// "CLP a month", and what a yearly income in the scenario's unit is multiplied by to be in that.
pub fn income(source: &Source) -> (String, f64) {
    let money = shown(source).unwrap_or(ShownMoney::of(&Json::Null));
    (money.each_payment(source.lang, &money.currency).trim().into(), money.payment(1.0))
}

/// A table about retirees, in the report's units.
pub fn table(source: &Source, name: &str) -> crate::error::Result<Table> {
    let table = source.table(name)?;
    let Some(shown) = shown(source).filter(|_| table.has("balance")) else { return Ok(table) };
    let sums: Vec<f64> =
        table.numbers("balance").iter().map(|balance| shown.rate * balance / 100.0).collect();
    let incomes: Vec<f64> = sums.iter().map(|sum| sum / shown.payments.per_year()).collect();
    let by_measure = || -> Vec<f64> {
        let factor = |(row, measure): (usize, &String)| match counts(measure) {
            Counts::Income => incomes[row],
            Counts::Sum => sums[row],
            Counts::Ratio | Counts::Share => 1.0,
        };
        table.texts("measure").iter().enumerate().map(factor).collect()
    };
    Ok(match name {
        "scorecard" | "mix" | "best_mix" => {
            SCORES.into_iter().chain(["below_highest"]).fold(table, |table, score| {
                match counts(score) {
                    Counts::Income => table.scaled(&[score], &incomes),
                    Counts::Sum => table.scaled(&[score], &sums),
                    Counts::Ratio | Counts::Share => table,
                }
            })
        }
        "sources" => table.scaled(&BAND, &incomes).scaled(&["cumulative"], &sums),
        "sensitivity" | "tornado" | "lead" => {
            let factors = by_measure();
            table.scaled(&CHANGES, &factors)
        }
        _ => {
            let factors = by_measure();
            table.scaled(&BAND, &factors)
        }
    })
}

/// A `difference` table with its values in the report's units. In money, each side has its own balance.
pub fn differences(source: &Source, rows: Table) -> Table {
    let Some(shown) = shown(source).filter(|_| rows.has("money_a")) else { return rows };
    let measures = rows.texts("measure");
    let converted = |(plain, money): (&'static str, &str)| {
        let convert = |(measure, plain, money): (&String, f64, f64)| match counts(measure) {
            _ if !is_per_100(measure) => plain,
            Counts::Income => shown.payment(money),
            _ => shown.rate * money,
        };
        let values = izip!(&measures, rows.numbers(plain), rows.numbers(money)).map(convert);
        (plain, Column::Number(values.collect()))
    };
    let columns = [
        ("value_a", "money_a"),
        ("value_b", "money_b"),
        ("difference", "money_difference"),
        ("difference_se", "money_difference_se"),
    ];
    let in_money = Table::from_columns(columns.map(converted));
    rows.beside(in_money)
}

impl Units {
    /// For the retiree of the first of `rows`.
    pub fn of(source: &Source, rows: &Table) -> Self {
        Self::for_balance(source, rows.number("balance"))
    }

    pub fn for_balance(source: &Source, balance: f64) -> Self {
        let shown = shown(source);
        Self {
            lang: source.lang,
            income_decimals: shown.as_ref().map_or(2, |shown| shown.decimals(balance)),
            sum_decimals: usize::from(
                shown.as_ref().is_none_or(|shown| shown.rate * balance < 1_000.0),
            ),
            shown,
        }
    }

    /// A column of the first row, which holds this measure. A share is in percent.
    pub fn figure(&self, row: &Table, column: &str, measure: &str) -> Figure {
        match counts(measure) {
            Counts::Income => Figure::of(row, column, self.income_decimals),
            Counts::Sum => Figure::of(row, column, self.sum_decimals),
            Counts::Ratio => Figure::of(row, column, 3),
            Counts::Share => Figure::of(row, column, 1).times(100.0),
        }
    }

    /// From a row of the scorecard.
    pub fn score(&self, row: &Table, measure: &str) -> Figure {
        self.figure(row, measure, measure)
    }

    pub fn income(&self, row: &Table, column: &str) -> Figure {
        Figure::of(row, column, self.income_decimals)
    }

    pub fn are_money(&self) -> bool {
        self.shown.is_some()
    }

    /// Whether an amount reads as 0, or is not known.
    pub fn is_nothing(&self, amount: Figure) -> bool {
        !amount.said(self.lang).contains(|c| ('1'..='9').contains(&c))
    }

    /// "CLP 1,000", or a bare number.
    pub fn money(&self, amount: Figure) -> String {
        let number = amount.said(self.lang);
        self.shown.iter().fold(number, |number, shown| shown.sum(number))
    }

    /// "CLP 1,000 a month", or "6.27 a year".
    pub fn rate_of_pay(&self, income: Figure) -> String {
        let amount = self.money(income);
        match &self.shown {
            Some(shown) => shown.each_payment(self.lang, &amount),
            None => say!(self.lang, "units-each-payment", amount, is_monthly = false),
        }
    }

    /// The same, saying what it is of where it is not money.
    pub fn in_full(&self, income: Figure) -> String {
        self.of_what(self.rate_of_pay(income))
    }

    /// "CLP 1,000", or "1.25 per 100 invested".
    pub fn sum_in_full(&self, sum: Figure) -> String {
        self.of_what(self.money(sum))
    }

    fn of_what(&self, amount: String) -> String {
        if self.are_money() { amount } else { say!(self.lang, "units-per-100", amount) }
    }

    pub fn income_axis(&self) -> String {
        match &self.shown {
            Some(shown) => shown.each_payment(self.lang, &shown.currency),
            None => self.lang.label("page-per-100-invested").into(),
        }
    }

    pub fn sum_axis(&self) -> String {
        self.shown.as_ref().map_or(self.income_axis(), |shown| shown.currency.clone())
    }

    /// The unit of an income or a sum, within a sentence: "CLP a month".
    pub fn of_measure(&self, measure: &str) -> String {
        match (counts(measure), self.are_money()) {
            (Counts::Income, true) => self.income_axis(),
            (Counts::Income, false) => say!(self.lang, "sheet-yearly-per-100"),
            (_, true) => self.sum_axis(),
            (_, false) => say!(self.lang, "units-per-100-invested"),
        }
    }

    /// What the amounts of a table are in, to follow "Amounts are real,".
    pub fn caption(&self) -> String {
        match &self.shown {
            Some(shown) => say!(
                self.lang,
                "units-money",
                incomes = self.income_axis(),
                currency = shown.currency
            ),
            None => self.lang.label("units-per-100-invested").into(),
        }
    }
}
