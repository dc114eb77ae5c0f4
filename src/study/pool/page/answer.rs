//! What a household gets under each strategy, and its widow or widower: a report's first lines.

use super::units::Units;
use super::{fans, names, products, state_pension};
use crate::messages::say;
use crate::report::{Grid, Section, Source};
use crate::retiree::LATER_YEARS;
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

/// From one retiree's rows of the scorecard and of the summary.
pub fn of(source: &Source, scores: &Table, summary: &Table) -> Answer {
    let lang = source.lang;
    let units = Units::of(source, scores);
    let own = summary.filter("measure", "payout");
    let widowed = summary.filter("measure", "survivor_payout");
    let spouse = names::spouse(scores).filter(|_| !widowed.is_empty());
    let age = later(&own).number("age");
    let mut header = vec![
        say!(lang, "pool-strategy-heading"),
        say!(lang, "answer-at-first"),
        say!(lang, "answer-later", age),
        say!(lang, "answer-later-low", age),
    ];
    let mut closing = vec![say!(lang, "answer-caption")];
    if let Some((sex, _)) = &spouse {
        for row in [&widowed, &later(&widowed)] {
            header.push(say!(lang, "answer-widowed", sex, age = fans::ages(row)[0]));
        }
        closing.push(say!(lang, "answer-widowed-caption", sex));
    }
    let row = |scores: Table| {
        let name = scores.text("strategy");
        let mut first = units.income(scores.number("first_payout"));
        if scores.number("first_payout_age") > scores.number("entry_age") {
            first = say!(
                lang,
                "answer-from-age",
                amount = first,
                age = scores.number("first_payout_age")
            );
        }
        let then = later(&own.filter("strategy", &name));
        let mut amounts = vec![then.number("mean"), then.number("p5")];
        if spouse.is_some() {
            let rows = widowed.filter("strategy", &name);
            amounts.extend([rows.number("mean"), later(&rows).number("mean")]);
        }
        let amounts = amounts.into_iter().map(|amount| units.income(amount));
        [products::with_options(source, &name), first].into_iter().chain(amounts).collect()
    };
    let axis = units.income_axis();
    Answer {
        opening: say!(
            lang,
            "answer-opening",
            who = names::retiree(source, scores),
            axis,
            is_money = units.are_money()
        ),
        grid: Grid { header, rows: scores.rows().map(row).collect(), labels: 1 },
        closing: [state_pension::sentences(source, summary, age), closing].concat().join(" "),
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
