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

    /// The listed one of this `measure`.
    pub fn of(measure: &str) -> Option<Self> {
        LISTED.into_iter().find(|total| total.measure == measure)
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
pub const SOCIAL_INSURANCE: Total =
    Total::new("social_insurance", "total-social-insurance", TotalKind::Money);
pub const OLD: Total =
    Total::new("people_65_and_over", "column-people_65_and_over", TotalKind::Count);
pub const PENSIONERS: Total = Total::new("pensioners", "column-pensioners", TotalKind::Count);
pub const WITH_TONTINE: Total =
    Total::new("people_with_tontine", "column-people_with_tontine", TotalKind::Count);
pub const GAP: Total = Total::new("poverty_gap", "column-poverty_gap", TotalKind::Share);
pub const POOR: Total = Total::new("people_in_poverty", "total-poor", TotalKind::Count);
pub const POVERTY: Total = Total::new("poverty_share", "total-poverty", TotalKind::Share);

/// Those that a report lists, in order.
pub const LISTED: [Total; 20] = [
    HOUSEHOLDS,
    PEOPLE,
    OLD,
    Total::new("people_80_and_over", "column-people_80_and_over", TotalKind::Count),
    PENSIONERS,
    Total::new("people_on_withdrawal", "column-people_on_withdrawal", TotalKind::Count),
    WITH_TONTINE,
    Total::new("state_pension_recipients", "column-state_pension_recipients", TotalKind::Count),
    PENSIONS,
    STATE_PENSION,
    SOCIAL_INSURANCE,
    BEQUESTS,
    Total::new("surrendered", "column-surrendered", TotalKind::Money),
    Total::new("fees", "total-fees", TotalKind::Money),
    Total::new("insurer_gain", "total-insurers", TotalKind::Money),
    Total::new("assets", "total-assets", TotalKind::Money),
    EXHAUSTED,
    POOR,
    POVERTY,
    GAP,
];

/// Those that a sweep lists for each case.
pub const SWEPT: [Total; 6] =
    [PENSIONS, STATE_PENSION, SOCIAL_INSURANCE, BEQUESTS, EXHAUSTED, POVERTY];

/// Those in the table beside a brief's chart, which has no room for counts of millions with their errors.
pub const IN_BRIEF: [Total; 5] = [PENSIONS, STATE_PENSION, SOCIAL_INSURANCE, BEQUESTS, POVERTY];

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

    /// A column of the first row, with every digit if it is exact.
    pub fn written(&self, total: Total, row: &Table, column: &str) -> Figure {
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

    /// The same with its error, where that is known.
    pub fn level(&self, total: Total, row: &Table, column: &str) -> Figure {
        let level = self.written(total, row, column);
        if level.error.is_nan() { level.roughly() } else { level.with_fine_error() }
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

/// The years that a report tells of: those of `public_finance` that the `table` has. Without any, they are
/// the tenth, one halfway from there, and the last.
pub fn key_years(source: &Source, table: &Table) -> Vec<f64> {
    let (first, last) = (table.number("year"), last_year(table));
    let given = &source.scenario["public_finance"]["years"];
    let listed = given.as_array().map_or(std::slice::from_ref(given), Vec::as_slice);
    let mut years = Vec::from_iter(
        listed.iter().filter_map(|year| year.as_f64()).filter(|year| (first..=last).contains(year)),
    );
    if years.is_empty() {
        let tenth = last.min(first + 9.0);
        years = vec![tenth, f64::midpoint(tenth, last).round(), last];
    }
    years.sort_by(f64::total_cmp);
    years.dedup();
    years
}

/// The last of them, which its headlines are about.
pub fn told_year(source: &Source, table: &Table) -> f64 {
    key_years(source, table).pop().unwrap_or(f64::NAN)
}
