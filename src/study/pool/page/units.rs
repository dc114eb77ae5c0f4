//! What a pool's report counts in: money per payment if the scenario names a unit, and otherwise
//! per 100 invested and per year, as the tables do.

use itertools::izip;
use serde::Deserialize;
use serde_json::Value as Json;

use crate::contract::Payments;
use crate::input::money::Money;
use crate::messages::{Language, say};
use crate::report::Source;
use crate::study::pool::scores::{Counts, SCORES, counts, is_per_100};
use crate::table::{Column, Table};

/// The columns of `summary` and `sources` that hold a year's income, or a sum.
const BAND: [&str; 6] = ["mean", "p5", "p25", "p50", "p75", "p95"];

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

/// An income as the scenario gives it, with its period in the report's language.
pub fn stated_income(amount: &Json, lang: Language) -> Option<String> {
    let (amount, is_monthly) = match amount.as_str() {
        None => (lang.exact(amount.as_f64().filter(|&amount| amount > 0.0)?), false),
        Some(text) => match (text.strip_suffix("/month"), text.strip_suffix("/year")) {
            (Some(amount), _) => (amount.into(), true),
            (_, Some(amount)) => (amount.into(), false),
            _ => return Some(text.into()),
        },
    };
    Some(say!(lang, "units-each-payment", amount, is_monthly))
}

/// A table about retirees, in the report's units.
pub fn table(source: &Source, name: &str) -> crate::error::Result<Table> {
    let table = source.table(name)?;
    let Some(shown) = shown(source).filter(|_| !table.is_empty()) else { return Ok(table) };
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
        "scorecard" => SCORES.into_iter().fold(table, |table, score| match counts(score) {
            Counts::Income => table.scaled(&[score], &incomes),
            Counts::Sum => table.scaled(&[score], &sums),
            Counts::Ratio | Counts::Share => table,
        }),
        "sources" => table.scaled(&BAND, &incomes).scaled(&["cumulative"], &sums),
        "summary" if !table.has("measure") => table.scaled(&BAND, &incomes),
        _ => {
            let factors = by_measure();
            table.scaled(&BAND, &factors).scaled(&["value"], &factors)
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

    /// What a score is multiplied by to be shown, and its decimals.
    pub fn precision(&self, measure: &str) -> (f64, usize) {
        match counts(measure) {
            Counts::Income => (1.0, self.income_decimals),
            Counts::Sum => (1.0, self.sum_decimals),
            Counts::Ratio => (1.0, 3),
            Counts::Share => (100.0, 1),
        }
    }

    pub fn are_money(&self) -> bool {
        self.shown.is_some()
    }

    pub fn income(&self, amount: f64) -> String {
        self.lang.number(amount, self.income_decimals)
    }

    /// "CLP 1,000", or a bare number.
    pub fn sum(&self, amount: f64) -> String {
        self.with_currency(self.lang.number(amount, self.sum_decimals))
    }

    /// An income with its currency, if it has one.
    pub fn payment(&self, amount: f64) -> String {
        self.with_currency(self.income(amount))
    }

    fn with_currency(&self, number: String) -> String {
        match &self.shown {
            Some(shown) => shown.sum(number),
            None => number,
        }
    }

    /// "CLP 1,000 a month", or "6.27 a year".
    pub fn rate_of_pay(&self, amount: f64) -> String {
        let amount = self.income(amount);
        match &self.shown {
            Some(shown) => shown.each_payment(self.lang, &shown.sum(amount)),
            None => say!(self.lang, "units-each-payment", amount, is_monthly = false),
        }
    }

    /// The same, saying what it is of where it is not money.
    pub fn in_full(&self, amount: f64) -> String {
        let amount = self.rate_of_pay(amount);
        if self.are_money() { amount } else { say!(self.lang, "units-per-100", amount) }
    }

    /// "CLP 1,000", or "1.25 per 100 invested".
    pub fn sum_in_full(&self, amount: f64) -> String {
        if self.are_money() {
            return self.sum(amount);
        }
        say!(self.lang, "units-per-100", amount = self.lang.number(amount, 2))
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
