//! The `difference` and `population_difference` tables: B less A.

use std::collections::BTreeMap;

use super::figures::Figures;
use super::matching::{self, Kinship};
use super::stored::StoredFigure;
use crate::study::kind::Tables;
use crate::study::pool::is_per_100;
use crate::table::{Row, Table};

/// A figure in both results.
struct Pair {
    a: StoredFigure,
    b: StoredFigure,
}

impl Pair {
    /// Runs with other seeds have nothing in common to pair.
    fn new(a: &StoredFigure, b: &StoredFigure, share_draws: bool) -> Self {
        let batches = if share_draws { a.batches.clone() } else { Vec::new() };
        Self { a: StoredFigure { batches, ..*a }, b: b.clone() }
    }

    fn columns<'a>(&self, row: Row<'a>) -> Row<'a> {
        row.number("value_a", self.a.estimate.mean)
            .number("value_b", self.b.estimate.mean)
            .estimate("difference", self.b.minus(&self.a))
            .flag("paired", self.a.can_pair_with(&self.b))
    }

    /// From per 100 invested to money, each side on its own balance.
    fn in_money(&self, balances: [f64; 2]) -> Self {
        Self { a: self.a.times(balances[0] / 100.0), b: self.b.times(balances[1] / 100.0) }
    }
}

fn of_subjects(a: &Figures, b: &Figures, kinship: Kinship, share_draws: bool) -> Table {
    let mut places = Vec::new();
    let mut figures = Table::default();
    let mut of_retirees = Table::default();
    let balances = [a, b].map(|own| own.main.only(&["balance"]).numbers("balance"));
    let mut names = Table::default();
    for (place, other_place) in matching::subjects(a, b, kinship) {
        let (own, other) = (&a.subjects[place], &b.subjects[other_place]);
        for (measure, figure) in &own.measures {
            let Some((_, twin)) = other.measures.iter().find(|known| known.0 == *measure) else {
                continue;
            };
            if figure.estimate.mean.is_nan() && twin.estimate.mean.is_nan() {
                continue;
            }
            let pair = Pair::new(figure, twin, share_draws);
            places.push(place);
            names.row().text("strategy", &own.strategy).text("measure", measure);
            pair.columns(figures.row());
            if own.retiree > 0 {
                let balances = [balances[0][place], balances[1][other_place]];
                let money = is_per_100(measure).then(|| pair.in_money(balances));
                let Pair { a, b } =
                    money.unwrap_or(Pair { a: StoredFigure::UNKNOWN, b: StoredFigure::UNKNOWN });
                of_retirees
                    .row()
                    .number("money_a", a.estimate.mean)
                    .number("money_b", b.estimate.mean)
                    .estimate("money_difference", b.minus(&a))
                    .int("retiree_b", other.retiree)
                    .text("strategy_b", &other.strategy);
            }
        }
    }
    let who = |columns: &[&str]| a.main.only(columns).take(&places);
    who(&["retiree"])
        .beside(names)
        .beside(figures)
        .beside(of_retirees)
        .beside(who(&matching::HOUSEHOLD))
}

fn of_population(a: &Figures, b: &Figures, share_draws: bool) -> Table {
    let mut table = Table::default();
    // Totals in two units of money have no difference.
    if a.scenario["money"]["unit"] != b.scenario["money"]["unit"] {
        return table;
    }
    let others: BTreeMap<_, _> =
        b.totals.iter().map(|total| ((total.0, &total.1), &total.2)).collect();
    for (year, measure, figure) in &a.totals {
        if let Some(twin) = others.get(&(*year, measure)) {
            let row = table.row().int("year", *year).text("measure", measure);
            Pair::new(figure, twin, share_draws)
                .columns(row)
                .number("value_a_se", figure.estimate.se)
                .number("value_b_se", twin.estimate.se);
        }
    }
    table
}

/// A table is empty where the two have nothing of its kind in common.
pub fn between(a: &Figures, b: &Figures, kinship: Kinship) -> Tables {
    let share_draws = a.scenario["seed"] == b.scenario["seed"];
    vec![
        ("difference", of_subjects(a, b, kinship, share_draws)),
        ("population_difference", of_population(a, b, share_draws)),
    ]
}
