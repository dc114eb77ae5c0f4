//! The best mix, and how it moves with a household's preferences.

use itertools::Itertools;

use super::Told;
use crate::messages::say;
use crate::report::caveats::number;
use crate::report::{Cell, Chart, Content, Grid, Source, words};
use crate::stats::LEAST_RUNS;
use crate::study::pool::page::names;
use crate::table::Table;

const PRODUCTS: [&str; 3] = ["withdrawal", "tontine", "annuity"];

/// The least and the most of a product among the best mixes, in percent.
fn shares(row: &Table, product: &str) -> [f64; 2] {
    ["low", "high"].map(|end| (100.0 * row.number(&format!("{product}_share_{end}"))).round())
}

/// `products` have their names, and `row` is from `best_mix`.
fn sentence(source: &Source, products: &[(&str, String)], row: &Table) -> String {
    let lang = source.lang;
    let part = |(product, name): &(&str, String)| {
        let [low, high] = shares(row, product);
        (high > 0.0).then(|| say!(lang, "mix-part", low, high, is_range = low < high, name))
    };
    let parts = words::all_of(lang, &Vec::from_iter(products.iter().filter_map(part)));
    let [aversion, weight] = ["risk_aversion", "bequest_weight"].map(|own| row.number(own));
    say!(lang, "mix-best", aversion, weight, count = row.number("best_mixes"), parts)
}

/// A row for each risk aversion, and a column for each weight on bequests.
fn grid(source: &Source, products: &[(&str, String)], best: &Table) -> Grid {
    let lang = source.lang;
    let aversions = best.groups("risk_aversion");
    let name = |(_, rows): &(_, Table)| vec![Cell::from(lang.plain(rows.number("risk_aversion")))];
    let mut grid =
        Grid::headed(1, &["column-risk_aversion"], lang).with_rows(aversions.iter().map(name));
    for (weight, rows) in best.groups("bequest_weight") {
        let cell = |(_, rows): &(_, Table)| {
            let row = rows.filter("bequest_weight", &weight);
            products.iter().map(|own| shares(&row, own.0).iter().dedup().join("–")).join(" / ")
        };
        let heading = say!(lang, "mix-weight", weight = rows.number("bequest_weight"));
        grid.add_column(&heading, aversions.iter().map(cell));
    }
    grid
}

/// What each mix gives up against the highest. It needs all three products.
fn chart(source: &Source, products: &[(&str, String)], mixes: &Table) -> Option<Chart> {
    let lang = source.lang;
    let [(_, withdrawal), (_, tontine), (_, annuity)] = products else { return None };
    let tenths = Vec::from_iter((0..=10).map(|tenth| f64::from(tenth) / 10.0));
    let lost = |row: Table| {
        let gap = row.number("below_highest");
        100.0 * gap / (row.number("score") + gap)
    };
    let with_annuity = |share: &f64| {
        let rows = mixes.filter("annuity_share", share);
        tenths.iter().map(|share| lost(rows.filter("withdrawal_share", share))).collect()
    };
    let [x, y] = [withdrawal, annuity].map(|name| say!(lang, "mix-axis", name));
    let percents = words::percents(&tenths);
    let mut chart =
        Chart::new(lang.label("mix-chart"), &x, &y).noting(&say!(lang, "mix-chart-note", tontine));
    chart.heat("%", &percents, &percents, &Vec::from_iter(tenths.iter().map(with_annuity)));
    Some(chart)
}

/// From one retiree's rows of `mix` and `best_mix`.
pub fn told(source: &Source, mixes: &Table, best: &Table) -> Told {
    let lang = source.lang;
    if mixes.is_empty() {
        return Told::default();
    }
    if best.is_empty() || source.setting("/runs") < LEAST_RUNS {
        let none = || {
            vec![
                say!(lang, "mix-unranked", has_scores = !best.is_empty(), least = LEAST_RUNS)
                    .into(),
            ]
        };
        return Told { blocks: none(), printed: none() };
    }
    let named = |product: &'static str| {
        let key = mixes.text(&format!("{product}_strategy"));
        (!key.is_empty()).then(|| (product, names::strategy(source, &key)))
    };
    let products = Vec::from_iter(PRODUCTS.into_iter().filter_map(named));
    let own = ["risk_aversion", "bequest_weight"].iter().fold(best.clone(), |rows, key| {
        rows.filter(key, number(source.scenario, &format!("/scorecard/{key}")))
    });
    let order = products.iter().map(|own| words::quoted(lang, &own.1)).join(" / ");
    let blocks = || {
        let sentence = own.rows().map(|row| sentence(source, &products, &row));
        vec![
            Content::Findings(sentence.collect()),
            grid(source, &products, best).into(),
            say!(lang, "mix-caption", order).into(),
        ]
    };
    let chart = chart(source, &products, mixes).filter(|_| !own.is_empty()).map(Content::from);
    Told { blocks: blocks().into_iter().chain(chart).collect(), printed: blocks() }
}
