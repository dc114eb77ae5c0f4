//! What the opening table says of the state pension, and of social insurance.

use super::units::Units;
use super::{fans, names};
use crate::messages::say;
use crate::report::{Figure, Source, words};
use crate::table::Table;

/// One person's benefit, from the age at which it is due.
struct Due<'a> {
    source: &'a Source<'a>,
    /// Rows of `summary`, of every strategy.
    rows: Table,
    units: Units,
}

fn least_and_most(values: Vec<f64>) -> [f64; 2] {
    [f64::min, f64::max].map(|pick| values.iter().copied().fold(f64::NAN, pick))
}

impl<'a> Due<'a> {
    /// `None` if the study follows nobody to that age.
    fn of(source: &'a Source, summary: &Table, measure: &str, from_age: f64) -> Option<Self> {
        let rows = summary.filter("measure", measure);
        if rows.is_empty() {
            return None;
        }
        let ages = fans::ages(&rows);
        let is_due = |&row: &usize| ages[row] >= from_age;
        let rows = rows.take(&Vec::from_iter((0..ages.len()).filter(is_due)));
        (!rows.is_empty()).then(|| Self { source, units: Units::of(source, &rows), rows })
    }

    fn figure(&self, amount: f64) -> Figure {
        Figure::exact(amount, self.units.income_decimals)
    }

    fn read_alike(&self, [least, most]: [f64; 2]) -> bool {
        self.figure(least).said(self.source.lang) == self.figure(most).said(self.source.lang)
    }

    fn is_nothing(&self, rows: &Table) -> bool {
        self.read_alike([0.0, least_and_most(rows.numbers("mean"))[1]])
    }

    /// The mean of one year's `rows`, or its range over the strategies; and the person's age then.
    fn in_year(&self, rows: &Table) -> (String, f64) {
        let [least, most] = least_and_most(rows.numbers("mean"));
        let error = rows.numbers("mean_se").into_iter().fold(0.0, f64::max);
        let [low, high] = [least, most].map(|amount| self.figure(amount).known_to(error));
        let is_one_amount = self.units.money(low) == self.units.money(high);
        let high = self.units.in_full(high);
        let amount = if self.is_nothing(rows) {
            say!(self.source.lang, "state-nothing")
        } else if is_one_amount {
            high
        } else {
            let low = match self.units.money(low) {
                low if low == self.units.money(self.figure(0.0)) => {
                    say!(self.source.lang, "state-nothing")
                }
                low => low,
            };
            say!(self.source.lang, "state-by-strategy", low, high)
        };
        (amount, fans::ages(rows)[0])
    }

    /// The rows of the opening table's `later` age, if that shows how the pension changes. Or else
    /// those of the age at which it is highest, or of the last.
    fn telling_year(&self, first: &Table, later: f64) -> Table {
        let at = |age: f64| self.rows.filter("age", age);
        let highest =
            words::extreme(&self.rows, "mean", 1.0).map_or(later, |row| row.number("age"));
        let last = least_and_most(self.rows.numbers("age"))[1];
        let differs =
            |rows: &Table| !rows.is_empty() && self.in_year(rows).0 != self.in_year(first).0;
        [later, highest].map(at).into_iter().find(differs).unwrap_or_else(|| at(last))
    }

    /// "CLP 250,275 a month from 65", or how it changes with age. `None` if it is never paid.
    fn amounts(&self, later: f64) -> Option<String> {
        let lang = self.source.lang;
        if self.is_nothing(&self.rows) {
            return None;
        }
        let first = self.rows.filter("age", least_and_most(self.rows.numbers("age"))[0]);
        let (amount, age) = self.in_year(&first);
        let figures = ["mean", "p5", "p95"].map(|column| self.rows.numbers(column)).concat();
        if self.read_alike(least_and_most(figures)) {
            return Some(say!(lang, "state-level", amount, age));
        }
        Some(match self.in_year(&self.telling_year(&first, later)) {
            (_, later_age) if later_age == age => say!(lang, "state-at-one-age", amount, age),
            (later, later_age) => say!(lang, "state-at-two-ages", amount, age, later, later_age),
        })
    }
}

/// From one retiree's rows of `summary`. `later` is the member's age in the table's later columns.
pub fn sentences(source: &Source, summary: &Table, later: f64) -> Vec<String> {
    let lang = source.lang;
    let from_age = source.setting("/state_pension/from_age");
    let amounts = |measure: &str| Some(Due::of(source, summary, measure, from_age)?.amounts(later));
    let of_member = amounts("state_pension").map(|amounts| {
        let sex = summary.text("sex");
        match amounts {
            Some(amounts) => say!(lang, "state-of-member", amounts, sex),
            None => say!(lang, "state-none-for-member", sex),
        }
    });
    let of_spouse = amounts("survivor_state_pension").zip(names::spouse(summary));
    let of_spouse = of_spouse.map(|(amounts, (sex, _))| match amounts {
        Some(amounts) => say!(lang, "state-of-spouse", amounts, sex),
        None => say!(lang, "state-none-for-spouse", sex),
    });
    let insured = |measure: &str, sex: String| {
        let paid =
            summary.filter("measure", measure).rows().find(|row| row.number("mean") > 0.0)?;
        let amounts = Due::of(source, summary, measure, fans::ages(&paid)[0])?.amounts(later)?;
        Some(say!(lang, "state-social-insurance", amounts, sex))
    };
    let spouses =
        names::spouse(summary).and_then(|(sex, _)| insured("survivor_social_insurance", sex));
    [of_member, insured("social_insurance", summary.text("sex")), of_spouse, spouses]
        .into_iter()
        .flatten()
        .collect()
}
