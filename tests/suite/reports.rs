//! What reports say, and what they must not.

use tontina::Results;

use crate::common::{Lab, assert_close, assert_says};

/// The report's text, without its charts and their library.
fn report(results: &Results) -> String {
    let page = std::fs::read_to_string(results.folder().join("report.html")).unwrap();
    page[..page.find("<script").unwrap()].replace("&#x27;", "'")
}

#[test]
fn a_lead_within_its_paired_error_is_not_a_ranking() {
    let lab = Lab::new();
    // The tontine's own certainty equivalent, and an annuity that pays just above it or far below.
    let level = lab.table("pool-size", &["runs=300"], "scorecard").number("certainty_equivalent");
    let table = tontina::mortality::LifeTable::built_in("CB-H-2014").unwrap().smoothed(5).unwrap();
    let beside = |payout: f64| {
        let loading = 1.0 - payout * table.annuity_due(65, 2021, 0.04) / 100.0;
        let annuity =
            format!("strategies.annuity={{type='annuity', rate=0.04, loading={loading}}}");
        report(&lab.run("pool-size", &["runs=300", &annuity]))
    };
    let close = beside(level + 0.02);
    assert!(!close.contains("ranks first"), "{close}");
    assert_says(&close, &["the strategies differ by no more than sampling error"]);
    assert_says(&beside(level - 0.5), &["Tontine (tontine-flat) ranks first"]);
    let few = report(&lab.run("chile-2021", &["runs=5"]));
    assert!(few.contains("too few runs to rank") && !few.contains("pay the most"));
}

#[test]
fn pairing_tells_apart_strategies_whose_own_errors_overlap() {
    let strategies =
        "strategies={a={type='tontine'}, twin={type='tontine'}, b={type='tontine', rate=0.036}}";
    let lab = Lab::new();
    let results = lab.run("pool-size", &["runs=100", strategies]);
    let income = results.table("ranking").unwrap().filter("measure", "lifetime_income");
    let card = results.table("scorecard").unwrap();
    let (values, behind) = (card.numbers("lifetime_income"), income.filter("strategy", "b"));
    assert_close(behind.number("below_highest"), values[0] - values[2], 1e-9, "gap");
    assert!(behind.number("below_highest") < card.number("lifetime_income_se"));
    let leaders =
        "Tontine (a) or Tontine (twin) (too close to tell apart) is expected to pay the most";
    assert_says(&report(&results), &[leaders, "Tontine (b) the least"]);
}

#[test]
fn constant_mixes_too_close_to_tell_apart_are_named_together() {
    let safest = |mixes: &str| {
        let settings = ["runs=500", "objective.kappa=[]", mixes];
        report(&Lab::new().run("optimal-withdrawal", &settings)).contains("too close to tell apart")
    };
    assert!(safest("constant_mix.stocks=[0.35, 0.4]") && !safest("constant_mix.stocks=[0, 0.3]"));
}

#[test]
fn policies_with_a_tontine_beside_mixes_without_one_say_so() {
    let said = |setting: &str| {
        let settings = ["runs=50", "grid.nodes=64", "objective.kappa=[1]", setting];
        report(&Lab::new().run("optimal-withdrawal", &settings))
    };
    let unlike = "The policies have a tontine and the constant strategies do not";
    assert_says(&said("seed=1"), &[unlike, "κ = 1, with tontine", "stocks 40%, no tontine"]);
    for alike in ["constant_mix.tontine=true", "tontine.enabled=false"] {
        assert!(!said(alike).contains(unlike));
    }
}
