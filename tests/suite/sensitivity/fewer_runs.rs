//! Where the user has not set the runs, a case that needs its own pool has fewer than the baseline.

use tontina::Results;

use super::{CHILE, analysis, done, lab_with, paired_error, run_at};
use crate::common::{Lab, assert_close};

const FEE: &str = "--range=pool.fee=0%,1%";

fn lab() -> Lab {
    lab_with(&CHILE.replace("runs = 32", ""))
}

#[test]
fn the_baseline_is_the_plain_runs_and_each_bar_is_a_comparison_on_its_own_runs() {
    let lab = lab();
    let (_, results) = analysis(&lab, &[FEE, "--range=scorecard.risk_aversion=1,4"]);
    let plain = done(&lab, "run", &["--histories=0"], "base").1.table("scorecard").unwrap();
    assert_eq!(results.table("scorecard").unwrap().texts("score"), plain.texts("score"));

    for (key, value, runs) in [("pool.fee", "1%", 64), ("scorecard.risk_aversion", "4", 512)] {
        let flags = ["--histories=0", &format!("--runs={runs}"), &format!("--set={key}={value}")];
        done(&lab, "run", &flags[..2], "base");
        done(&lab, "run", &flags, "moved");
        lab.tontina(&["compare", "base", "moved", "--out", "compared"]);
        let compared = Results::open(lab.path("compared")).unwrap().table("difference").unwrap();
        let [rows, bar] = ["sensitivity", "tornado"]
            .map(|name| results.table(name).unwrap().filter("key", key).filter("end", "high"));
        assert_eq!(rows.number("runs"), f64::from(runs));
        for column in ["difference", "difference_se"] {
            assert_eq!(rows.texts(column), compared.texts(column), "{key}");
        }

        let lead = |table: &tontina::Table, column: &str| {
            let of = |side| table.filter("strategy", bar.texts(side).remove(0)).number(column);
            of("strategy") - of("rival")
        };
        let change = lead(&compared.filter("measure", "score"), "difference");
        assert_close(bar.number("baseline"), lead(&plain, "score"), 1e-12, key);
        assert_close(bar.number("difference"), change, 1e-12, key);
        assert_close(bar.number("value"), lead(&plain, "score") + change, 1e-12, key);
    }
}

#[test]
fn a_plain_run_with_all_its_runs_ties_at_a_break_even_value() {
    let lab = lab();
    let (_, results) = analysis(&lab, &[FEE, "--range=market.funds.D.mean=2%,5%"]);
    for key in ["pool.fee", "market.funds.D.mean"] {
        let ties = results.table("break_even").unwrap().filter("key", key);
        let tie = ties.filter("strategy", "tontina").filter("rival", "renta-vitalicia");
        let moved = run_at(&lab, key, tie.number("setting"));
        let of = |table, strategy| moved.table(table).unwrap().filter("strategy", strategy);
        let score = |strategy| of("scorecard", strategy).number("score");
        let parts = [(1.0, of("batches", "tontina")), (-1.0, of("batches", "renta-vitalicia"))];
        let (gap, error) =
            (score("tontina") - score("renta-vitalicia"), paired_error(&parts, "score"));
        assert!(gap.abs() <= error, "{key}: {gap} ± {error}");
    }
}

#[test]
fn two_strategies_that_become_one_at_an_end_do_not_change_places_there() {
    let lab = lab();
    let (_, results) =
        analysis(&lab, &["--range=strategies.tontina-con-herencia.bequest_share=0,0.9"]);
    let rows = results.table("sensitivity").unwrap();
    assert_eq!(rows.number("runs"), 64.0);
    assert_eq!(results.table("tornado").unwrap().texts("first"), ["tontina"; 2]);
    assert!(results.table("break_even").unwrap().filter("strategy", "tontina").is_empty());
}

#[test]
fn shards_with_fewer_runs_do_not_merge_with_shards_that_have_all() {
    let lab = lab();
    lab.tontina(&["sensitivity", "s.toml", FEE, "--shard=1/2", "--out=1"]);
    lab.tontina(&["sensitivity", "s.toml", FEE, "--shard=2/2", "--out=2", "--runs=512"]);
    lab.refused(&["merge", "1", "2", "--out=merged"], &["--runs"]);
}
