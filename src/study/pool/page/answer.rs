//! What a household gets under each strategy, and its widow or widower: a report's first lines.

use super::units::Units;
use super::{assumed, fans, names, products, state_pension};
use crate::measures::retiree::LATER_YEARS;
use crate::messages::say;
use crate::report::{Grid, Section, Source, words};
use crate::table::Table;

pub struct Answer {
    pub opening: String,
    pub grid: Grid,
    pub closing: String,
}

/// The first of `rows` that is at least [`LATER_YEARS`] on, or else the last.
fn later(rows: &Table) -> Table {
    let ages = rows.numbers("age");
    let first_late =
        ages.iter().copied().find(|&age| age >= rows.number("entry_age") + LATER_YEARS as f64);
    rows.filter("age", first_late.unwrap_or_else(|| ages.iter().copied().fold(0.0, f64::max)))
}

/// One strategy's rows: of the scorecard, and of the member's and the widowed spouse's pensions.
struct Prospects {
    scores: Table,
    own: Table,
    widowed: Table,
    /// Whether the pension is fixed once it is bought.
    is_fixed: bool,
}

impl Prospects {
    /// A percentile of the first of `rows`. All that spreads a fixed pension is the rate that it is
    /// bought at, which is no risk of a fall. So it shows its mean, as its first pension does.
    fn at(&self, rows: &Table, percentile: &str) -> f64 {
        rows.number(if self.is_fixed { "mean" } else { percentile })
    }

    fn later_pension(&self, source: &Source, percentile: &str) -> f64 {
        let then = later(&self.own);
        let years = then.number("age") - then.number("entry_age");
        if self.is_fixed && !products::steps_down(source, &self.scores.text("strategy"), years) {
            return self.scores.number("first_payout");
        }
        self.at(&then, percentile)
    }

    fn first_pension(&self, source: &Source, units: &Units) -> String {
        let amount = units.income(self.scores.number("first_payout"));
        match self.scores.number("first_payout_age") {
            age if age > self.scores.number("entry_age") => {
                say!(source.lang, "answer-from-age", amount, age)
            }
            _ => amount,
        }
    }
}

/// The table, as its columns are added, with the sentences that explain them.
struct Columns<'a> {
    outlooks: &'a [Prospects],
    grid: Grid,
    captions: Vec<String>,
}

impl Columns<'_> {
    fn add(&mut self, heading: String, cell: impl Fn(&Prospects) -> String) {
        self.grid.header.push(heading);
        self.grid.rows.iter_mut().zip(self.outlooks).for_each(|(row, own)| row.push(cell(own)));
    }

    /// Adds a column of the scorecard with its caption, unless no strategy has the figure.
    fn add_score(
        &mut self,
        column: &str,
        [heading, caption]: [String; 2],
        cell: impl Fn(f64) -> String,
    ) {
        let figure = |own: &Prospects| words::optional(&own.scores, column);
        if self.outlooks.iter().any(|own| !figure(own).is_nan()) {
            self.add(heading, |own| cell(figure(own)));
            self.captions.push(caption);
        }
    }
}

/// What the figures rest on.
fn assumptions(source: &Source, scores: &Table, outlooks: &[Prospects]) -> Vec<String> {
    let lang = source.lang;
    let years = source.scenario["market"]["estimated_from_years"].as_f64();
    let of_returns = assumed::of_retiree(source, scores).map(|assumed| match years {
        Some(years) => say!(lang, "answer-assumes-an-estimate", assumed, years),
        None => say!(lang, "answer-assumes", assumed),
    });
    let varies = |own: &Prospects| own.is_fixed && own.own.number("p5") != own.own.number("p95");
    let of_rates = outlooks.iter().any(varies).then(|| say!(lang, "answer-first-rate-unknown"));
    of_returns.into_iter().chain(of_rates).collect()
}

/// From one retiree's rows of the scorecard and of the summary.
pub fn of(source: &Source, scores: &Table, summary: &Table) -> Answer {
    let lang = source.lang;
    let units = Units::of(source, scores);
    let [own, widowed] = ["payout", "survivor_payout"].map(|name| summary.filter("measure", name));
    let outlook = |scores: Table| {
        let name = scores.text("strategy");
        let [own, widowed] = [&own, &widowed].map(|rows| rows.filter("strategy", &name));
        Prospects { scores, own, widowed, is_fixed: products::is_fixed(source, &name) }
    };
    let outlooks: Vec<Prospects> = scores.rows().map(outlook).collect();
    let grid = Grid { header: Vec::new(), rows: vec![Vec::new(); outlooks.len()], labels: 1 };
    let mut columns = Columns { outlooks: &outlooks, grid, captions: Vec::new() };
    let age = later(&own).number("age");

    let name = |own: &Prospects| products::with_options(source, &own.scores.text("strategy"));
    columns.add(say!(lang, "pool-strategy-heading"), name);
    let said = [say!(lang, "answer-priced-at"), say!(lang, "answer-priced-at-caption")];
    columns.add_score("pricing_rate", said, |rate| lang.percent(rate, 2));
    columns.add(say!(lang, "answer-at-first"), |own| own.first_pension(source, &units));
    columns
        .add(say!(lang, "answer-later", age), |own| units.income(own.later_pension(source, "p50")));
    columns.add(say!(lang, "answer-later-low", age), |own| {
        units.income(own.later_pension(source, "p5"))
    });
    columns.captions.push(say!(lang, "answer-caption", age));
    let said = [say!(lang, "answer-under-annuity"), say!(lang, "answer-under-annuity-caption")];
    columns.add_score("below_annuity_probability", said, |chance| lang.percent(chance, 0));
    if let Some((sex, _)) = names::spouse(scores).filter(|_| !widowed.is_empty()) {
        for year in [Table::clone, later] {
            let heading = say!(lang, "answer-widowed", sex, age = fans::ages(&year(&widowed))[0]);
            columns.add(heading, |own| units.income(own.at(&year(&own.widowed), "p50")));
        }
        columns.captions.push(say!(lang, "answer-widowed-caption", sex));
    }
    let said = [say!(lang, "answer-heirs"), say!(lang, "answer-heirs-caption")];
    columns.add_score("expected_bequest", said, |sum| lang.number(sum, units.sum_decimals));

    let closing = [
        assumptions(source, scores, &outlooks),
        state_pension::sentences(source, summary, age),
        columns.captions,
    ];
    let who = names::retiree(source, scores);
    let axis = units.income_axis();
    Answer {
        opening: say!(lang, "answer-opening", who, axis, is_money = units.are_money()),
        grid: columns.grid,
        closing: closing.concat().join(" "),
    }
}

impl Answer {
    /// With the strategies under their own short names, to fit a terminal.
    pub fn to_text(&self, strategies: &[String]) -> String {
        let mut grid = self.grid.clone();
        grid.rows.iter_mut().zip(strategies).for_each(|(row, name)| row[0].clone_from(name));
        format!("{}\n\n{}\n{}\n\n", self.opening, grid.to_text(), self.closing)
    }
}

/// With one view for each of `answers`.
pub fn section(source: &Source, answers: &[Answer]) -> Section {
    Section::new(source.lang.label("answer-title"))
        .with_each(answers.iter().map(|answer| answer.opening.clone()))
        .with_each(answers.iter().map(|answer| answer.grid.clone()))
        .with_each(answers.iter().map(|answer| answer.closing.clone()))
}
