//! Values at which two strategies change places.

use super::{CHILE, RISKLESS, analysis, lab_with, paired_error, run_at};
use crate::common::{assert_close, assert_says};

#[test]
fn without_risk_a_tontine_ties_with_an_annuity_where_its_return_less_the_fee_is_the_annuitys_rate()
{
    let ties = [
        ("market.funds.F.mean=1%,6%", 0.034, 1.0),
        ("pool.fee=0%,2%", 0.01, 0.0),
        ("market.annuity_rate.mean=1%,6%", 0.036, 0.0),
    ];
    let flags = ties.map(|tie| format!("--range={}", tie.0));
    let lab = lab_with(RISKLESS);
    let (printed, results) = analysis(&lab, &flags.each_ref().map(String::as_str));
    let rows = results
        .table("break_even")
        .unwrap()
        .filter("strategy", "tontine")
        .filter("rival", "annuity");
    for (range, wanted, is_ahead_above) in ties {
        let row = rows.filter("key", range.split_once('=').unwrap().0);
        // To a hundredth of a point, which is all that the report shows.
        assert_close(row.number("setting"), wanted, 1e-4, range);
        assert_eq!((row.len(), row.number("ahead_above")), (1, is_ahead_above));
    }
    assert_says(
        &printed,
        &[
            "“Tontine” stays ahead of “Annuity” while fund F earns a mean of over 3.4",
            "a year, and pricing foresees it.",
            "while the pool's fee is under 1.0",
        ],
    );
}

/// Runs the scenario at each break-even value of these `ranges`. Returns how many there are.
fn check_ties(scenario: &str, ranges: &[&str]) -> usize {
    let lab = lab_with(scenario);
    let rows = analysis(&lab, ranges).1.table("break_even").unwrap();
    let [keys, strategies, rivals] = ["key", "strategy", "rival"].map(|column| rows.texts(column));
    for (row, setting) in rows.numbers("setting").into_iter().enumerate() {
        let moved = run_at(&lab, &keys[row], setting);
        let of =
            |table: &str, strategy: &str| moved.table(table).unwrap().filter("strategy", strategy);
        let (own, rival) = (&*strategies[row], &*rivals[row]);
        let gap = of("scorecard", own).number("score") - of("scorecard", rival).number("score");
        let error =
            paired_error(&[(1.0, of("batches", own)), (-1.0, of("batches", rival))], "score");
        assert!(gap.abs() <= error, "{} = {setting}, {own}, {rival}: {gap} ± {error}", keys[row]);
    }
    rows.len()
}

#[test]
fn with_risk_a_run_at_each_break_even_value_has_a_gap_within_its_error() {
    let ranges = [
        "--range=market.funds.D.mean=1%,6%",
        "--range=market.funds.D.true_mean=2.6%,4.84%",
        "--range=mortality.shock.extra_years=-3,8",
        "--range=scorecard.risk_aversion=0,8",
        "--range=scorecard.bequest_weight=0,3",
    ];
    assert!(check_ties(CHILE, &ranges) > 40);
}

#[test]
fn the_size_at_which_a_pools_luck_eats_its_lead_is_found_though_the_gap_bends_sharply() {
    let slight_lead =
        RISKLESS.replace("fee = 0.004", "fee = 0.009").replace("runs = 32", "runs = 256");
    assert!(check_ties(&slight_lead, &["--range=pool.size=2,20000"]) > 0);
}

#[test]
fn where_nothing_turns_it_says_so() {
    let lab = lab_with(RISKLESS);
    let (printed, results) = analysis(&lab, &["--range=pool.fee=0.3%,0.5%"]);
    assert!(!results.tables().contains(&"break_even"));
    assert_says(
        &printed,
        &["No two strategies change places", "does not put another strategy ahead"],
    );
}

#[test]
fn a_range_that_lies_wholly_past_the_tie_is_not_said_to_keep_the_first_place() {
    let lab = lab_with(RISKLESS);
    let (printed, results) = analysis(&lab, &["--range=pool.fee=1.2%,1.5%"]);
    assert_eq!(results.table("tornado").unwrap().texts("first"), ["annuity"; 2]);
    assert_says(&printed, &["The one assumption tested could put another", "not throughout"]);
}
