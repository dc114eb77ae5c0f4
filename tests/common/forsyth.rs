//! Forsyth, Vetzal and Westmacott (2023), at the paper's 2.56 million runs.

use tontina::Table;

use super::expected::{Row, rows};
use super::{Lab, assert_close};

pub const RUNS: &str = "runs=2560000";

/// The frontier's rows, from κ = 0.18 and short of κ = ∞.
pub fn frontier(market: &str, tontine: bool) -> Vec<Row> {
    let wanted = |row: &Row| {
        let kappa = row.number("kappa");
        row.text("market") == market
            && row.text("tontine") == tontine.to_string()
            && kappa.is_finite()
            && kappa > 0.175
    };
    rows("forsyth-frontier.csv").into_iter().filter(wanted).collect()
}

pub fn list(rows: &[Row], column: &str) -> String {
    format!("[{}]", rows.iter().map(|row| row.text(column)).collect::<Vec<_>>().join(", "))
}

/// The policies at the paper's own W*, with `more` settings.
pub fn at_published_w_star(tontine: bool, more: &[&str]) -> Table {
    let published = frontier("synthetic", tontine);
    let settings = [
        format!("tontine.enabled={tontine}"),
        format!("objective.kappa={}", list(&published, "kappa")),
        format!("objective.w_star={}", list(&published, "w_star")),
    ];
    let settings =
        [&settings.each_ref().map(String::as_str)[..], &["constant_mix.stocks=[]"], more].concat();
    Lab::new().table("optimal-withdrawal", &settings, "frontier")
}

/// Tables 12.1 and 12.2, within `share` or 1.
pub fn check_constant_mixes(market: &str, found: &Table, share: f64) {
    let published: Vec<Row> = rows("forsyth-constant-mix.csv")
        .into_iter()
        .filter(|row| row.text("market") == market)
        .collect();
    assert_eq!(published.len(), 9);
    for row in published {
        let found = found.filter("stocks", row.number("equity_fraction"));
        for (ours, theirs) in
            [("expected_shortfall", "es_5"), ("median_final_wealth", "median_terminal")]
        {
            let wanted = row.number(theirs);
            assert_close(
                found.number(ours),
                wanted,
                (share * wanted.abs()).max(1.0),
                (row.text("equity_fraction"), ours),
            );
        }
    }
}
