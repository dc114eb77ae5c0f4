//! A population's measures, as a report names and writes them.

use super::units::ShownMoney;
use crate::messages::{Language, say};
use crate::report::{Figure, Source};
use crate::table::Table;

#[derive(Clone, Copy, PartialEq)]
enum TotalKind {
    Count,
    Money,
    Share,
}

#[derive(Clone, Copy)]
pub struct Total {
    /// In the tables.
    pub measure: &'static str,
    label: &'static str,
    kind: TotalKind,
}

impl Total {
    const fn new(measure: &'static str, label: &'static str, kind: TotalKind) -> Self {
        Self { measure, label, kind }
    }

    pub fn name(self, lang: Language) -> &'static str {
        lang.label(self.label)
    }

    pub fn rows(self, table: &Table) -> Table {
        table.filter("measure", self.measure)
    }
}

pub const HOUSEHOLDS: Total = Total::new("households", "pool-households", TotalKind::Count);
pub const PEOPLE: Total = Total::new("people", "total-people", TotalKind::Count);
pub const PENSIONS: Total = Total::new("pensions_paid", "total-pensions", TotalKind::Money);
pub const BEQUESTS: Total = Total::new("bequests", "total-bequests", TotalKind::Money);
pub const STATE_PENSION: Total =
    Total::new("state_pension", "total-state-pension", TotalKind::Money);
pub const ON_PAID: Total = Total::new("state_pension_on_paid", "total-on-paid", TotalKind::Money);
pub const EXHAUSTED: Total = Total::new("exhausted_accounts", "total-exhausted", TotalKind::Count);
pub const POOR: Total = Total::new("people_in_poverty", "total-poor", TotalKind::Count);
pub const POVERTY: Total = Total::new("poverty_share", "total-poverty", TotalKind::Share);

/// Those that a report lists, in order.
pub const LISTED: [Total; 13] = [
    HOUSEHOLDS,
    PEOPLE,
    PENSIONS,
    STATE_PENSION,
    Total::new("social_insurance", "total-social-insurance", TotalKind::Money),
    BEQUESTS,
    Total::new("surrendered", "column-surrendered", TotalKind::Money),
    Total::new("fees", "total-fees", TotalKind::Money),
    Total::new("insurer_gain", "total-insurers", TotalKind::Money),
    Total::new("assets", "total-assets", TotalKind::Money),
    EXHAUSTED,
    POOR,
    POVERTY,
];

/// Those that a sweep lists for each case.
pub const SWEPT: [Total; 5] = [PENSIONS, STATE_PENSION, BEQUESTS, EXHAUSTED, POVERTY];

const SIZES: [(&str, f64); 3] = [("billions", 1e9), ("millions", 1e6), ("units", 1.0)];

/// The money that totals are written in: the report's currency, in units that keep them short.
pub struct Scale {
    lang: Language,
    currency: String,
    /// From the scenario's unit.
    factor: f64,
    /// The name of one of [`SIZES`].
    size: &'static str,
    decimals: usize,
}

impl Scale {
    /// From any rows of `population` that include pensions paid.
    pub fn of(source: &Source, population: &Table) -> Self {
        Self::for_pensions(source, &PENSIONS.rows(population).numbers("mean"))
    }

    /// From some years' pensions paid.
    pub fn for_pensions(source: &Source, pensions: &[f64]) -> Self {
        let ShownMoney { currency, rate, .. } =
            super::units::shown(source).unwrap_or(ShownMoney::of(&serde_json::Value::Null));
        let largest = rate * pensions.iter().copied().fold(0.0, f64::max);
        let (size, unit) =
            SIZES.into_iter().find(|size| largest >= 100.0 * size.1).unwrap_or(SIZES[2]);
        let decimals = usize::from(largest / unit < 1e5) + usize::from(largest / unit < 1e3);
        Self { lang: source.lang, currency, factor: rate / unit, size, decimals }
    }

    /// What the tables' figures are multiplied by.
    pub fn factor(&self, total: Total) -> f64 {
        match total.kind {
            TotalKind::Count => 1.0,
            TotalKind::Money => self.factor,
            TotalKind::Share => 100.0,
        }
    }

    /// "CLP billions".
    pub fn money(&self) -> String {
        let has_currency = !self.currency.is_empty();
        say!(self.lang, "total-unit", currency = self.currency, has_currency, size = self.size)
    }

    /// The measure's name, with its unit.
    pub fn heading(&self, total: Total) -> String {
        let name = total.name(self.lang);
        match total.kind {
            TotalKind::Money if self.currency.is_empty() && self.size == "units" => name.into(),
            TotalKind::Count => name.into(),
            TotalKind::Money => format!("{name}, {}", self.money()),
            TotalKind::Share => format!("{name}, %"),
        }
    }

    fn written(&self, total: Total, row: &Table, column: &str) -> Figure {
        let value = row.optional(column);
        let decimals = match total.kind {
            TotalKind::Count => usize::from(value != 0.0 && value.abs() < 10.0),
            TotalKind::Money => self.decimals,
            TotalKind::Share => 2,
        };
        Figure::of(row, column, decimals).times(self.factor(total))
    }

    /// A column of the first row.
    pub fn figure(&self, total: Total, row: &Table, column: &str) -> Figure {
        self.written(total, row, column).roughly()
    }

    /// The first row's `difference`, with its sign and its error.
    pub fn difference(&self, total: Total, row: &Table) -> Figure {
        self.change(total, row, "difference")
    }

    /// The same for a change in any column.
    pub fn change(&self, total: Total, row: &Table, column: &str) -> Figure {
        self.written(total, row, column).signed().with_error()
    }

    /// "CLP 8,400 billion".
    pub fn sum(&self, amount: Figure) -> String {
        let amount = format!("{} {}", self.currency, amount.said(self.lang));
        say!(self.lang, "total-sum", amount = amount.trim(), size = self.size)
    }

    /// A measure's band, in the report's units.
    pub fn band(&self, total: Total, table: &Table) -> Table {
        let rows = total.rows(table);
        let factors = vec![self.factor(total); rows.len()];
        rows.scaled(&["mean", "p5", "p95"], &factors)
    }
}

/// How many households each simulated one stands for.
pub fn represents(source: &Source) -> f64 {
    ["/pool/represents", "/pool/managers"].map(|key| source.setting(key).max(1.0)).iter().product()
}

pub fn last_year(table: &Table) -> f64 {
    table.numbers("year").into_iter().fold(f64::NAN, f64::max)
}

/// The tenth year, one halfway from there, and the last.
pub fn some_years(table: &Table) -> Vec<f64> {
    let last = last_year(table);
    let tenth = last.min(table.number("year") + 9.0);
    let mut years = vec![tenth, f64::midpoint(tenth, last).round(), last];
    years.dedup();
    years
}
