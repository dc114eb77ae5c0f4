//! Forsyth, Vetzal and Westmacott (2023), in resampled history.

use crate::common::forsyth::{RUNS, at_published_w_star, check_constant_mixes, frontier};
use crate::common::{Lab, assert_close};
use crate::sample;

fn market() -> String {
    format!("{{model='history', file='{}', block_months=24}}", sample("us-real-monthly.csv"))
}

#[test]
fn constant_mixes_match_table_12_2() {
    let found = Lab::new().table("optimal-withdrawal", &[RUNS, "objective.kappa=[]", &format!("market={}", market())], "frontier");
    check_constant_mixes("historical", &found, 0.03);
}

#[test]
fn policies_match_tables_e1_and_e2() {
    for (tontine, tolerance) in [(true, 55.0), (false, 12.0)] {
        let found = at_published_w_star(tontine, &["runs=1000000", &format!("tests.history.market={}", market())]).filter("test", "history");
        for row in frontier("historical", tontine) {
            let (found, what) = (found.filter("kappa", row.number("kappa")), (tontine, row.text("kappa")));
            assert_close(found.number("mean_withdrawal"), row.number("ew_per_year"), 0.15, what);
            assert_close(found.number("expected_shortfall"), row.number("es_5"), tolerance, what);
        }
    }
}
