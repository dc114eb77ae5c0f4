//! Forsyth, Vetzal and Westmacott (2023), in resampled history.

use tontina::Table;

use crate::common::expected::Row;
use crate::common::forsyth::{at_published_w_star, check_constant_mixes, frontier};
use crate::common::{Lab, assert_close};
use crate::sample;

fn market() -> String {
    format!("{{model='history', file='{}', block_months=24}}", sample("us-real-monthly.csv"))
}

#[test]
fn constant_mixes_match_table_12_2() {
    // On this sample, which is not the paper's, the 50% mix is off by 2.9% of the 3% allowed, so
    // sampling error must be small.
    let found = Lab::new().table(
        "optimal-withdrawal",
        &["runs=10000000", "objective.kappa=[]", &format!("market={}", market())],
        "frontier",
    );
    check_constant_mixes("historical", &found, 0.03);
}

fn check_row(found: &Table, row: &Row, shortfall_tolerance: f64) {
    let what = (row.text("tontine"), row.text("kappa"));
    assert_close(found.number("mean_withdrawal"), row.number("ew_per_year"), 0.15, what);
    assert_close(found.number("expected_shortfall"), row.number("es_5"), shortfall_tolerance, what);
}

/// One policy with a tontine, tested in history.
fn one_policy(kappa: &str, w_star: f64, runs: &str) -> Table {
    let objective = format!("objective={{kappa={kappa}, w_star={w_star}}}");
    let history = format!("tests.history.market={}", market());
    Lab::new()
        .table(
            "optimal-withdrawal",
            &[&objective, &history, runs, "constant_mix.stocks=[]"],
            "frontier",
        )
        .filter("test", "history")
}

#[test]
fn policies_match_tables_e1_and_e2() {
    let runs = "runs=1000000";
    let history = format!("tests.history.market={}", market());
    for (tontine, tolerance) in [(true, 55.0), (false, 12.0)] {
        let all = at_published_w_star(tontine, &[runs, &history]).filter("test", "history");
        for row in frontier("historical", tontine) {
            let (kappa, found) = (row.text("kappa"), all.filter("kappa", row.number("kappa")));
            let found = match (tontine, kappa) {
                // We do not reproduce this row; docs/validation.md has the difference.
                (true, "0.185") => continue,
                // The shortfall is off by 51 of the 55 allowed, and a million runs err by 5.
                (true, "10.0") => one_policy(kappa, found.number("w_star"), "runs=10000000"),
                _ => found,
            };
            let median_gap = found.number("median_final_wealth") - row.number("median_terminal");
            assert!(!tontine || median_gap.abs() < 7.0, "κ = {kappa}");
            check_row(&found, &row, tolerance);
        }
    }
}
