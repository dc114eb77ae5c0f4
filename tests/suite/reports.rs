//! What reports say, and what they must not.

use tontina::Results;

use crate::common::{Lab, assert_close, assert_says, said_between};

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
    assert_says(&beside(level - 0.5), &["“Tontine” ranks first"]);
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
    let values = card.numbers("lifetime_income");
    let behind = income.filter("strategy", "b");
    assert_close(behind.number("below_highest"), values[0] - values[2], 1e-9, "gap");
    assert!(behind.number("below_highest") < card.number("lifetime_income_se"));
    let leaders =
        "“Tontine (a)” or “Tontine (twin)” (too close to tell apart) is expected to pay the most";
    assert_says(&report(&results), &[leaders, "“Tontine, priced at 3.6%” the least"]);
}

#[test]
fn constant_mixes_too_close_to_tell_apart_are_named_together() {
    let safest = |mixes: &str| {
        let settings = ["runs=500", "objective.kappa=[]", mixes];
        report(&Lab::new().run("optimal-withdrawal", &settings)).contains("too close to tell apart")
    };
    // Like mixes fail in the same runs, so even a small gap is clear. Unlike ones do not.
    assert!(!safest("constant_mix.stocks=[0.35, 0.4]") && safest("constant_mix.stocks=[0, 0.3]"));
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

/// The caveats that follow the answer, with those that are folded.
fn opening(results: &Results) -> String {
    let report = report(results);
    let caveats = said_between(&report, "<aside", "</details>");
    caveats.replace("Stresses, what is left out, and what is assumed", "")
}

#[test]
fn a_report_opens_with_its_warnings_stresses_gaps_and_borrowings() {
    let lab = Lab::new();
    let opens = |scenario: &str, settings: &[&str]| {
        opening(&lab.run(scenario, &[&["runs=2"], settings].concat()))
    };
    let stressed = opens("longevity-stress", &["pool.size=20"]);
    assert_says(
        &stressed,
        &["effective size", "80% of the table from 2031 on", "Spouses", "2014 mortality tables"],
    );

    let today = opens("chile-2026", &[]);
    assert_says(
        &today,
        &["state pension", "everyone lives longer", "Chile of 2021", "fund returns", "the fee"],
    );
    assert!(!today.contains("Stresses") && !today.contains("2014"));
    let own = opens("chile-2026", &["pool.fee=0.004", "mortality.shock.random_walk_sd=0.02"]);
    assert!(
        own.contains("random walk") && !own.contains("the fee") && !own.contains("lives longer")
    );

    let stress = "mortality.shock.stresses={from_year=2025, to_year=2026, multiplier=1.5}";
    let quick = [
        "objective.kappa=[]",
        "tests.small-pool.group_gain.set=['runs=2', 'years=30']",
        "tests.large-pool.group_gain={sd=0}",
    ];
    for (scenario, settings, said) in [
        ("natural-fund", &[stress][..], "150% of the table from 2025 to 2026"),
        ("income-tontine", &[], "Milevsky"),
        ("overlay-fund", &[], "Bräutigam"),
        ("pandemics", &[], "4% chance of mortality at 130%"),
        ("unisex-pricing", &[], "priced on one"),
        ("income-groups-pooled", &[], "all are priced on one table"),
        ("optimal-in-a-pool", &quick, "Test small-pool: Mortality follows a random walk"),
    ] {
        assert_says(&opens(scenario, settings), &["Left out", "Borrowed", said]);
    }
    assert_says(&opening(&lab.run("sequence-risk", &[])), &["Left out", "Ghirardi"]);
}

#[test]
fn sweeps_and_searches_name_their_stresses_too() {
    let lab = Lab::new();
    let vary = "mortality.shock.stresses=[],[{from_year=2030, multiplier=0.7}]";
    let printed =
        lab.tontina(&["sweep", "pool-size", "--runs", "2", "--vary", vary, "--out", "sweep"]);
    lab.tontina(&["size", "longevity-stress", "--runs", "2", "--max-size", "5", "--out", "size"]);
    let size = opening(&Results::open(lab.path("size")).unwrap());
    for text in [printed, opening(&Results::open(lab.path("sweep")).unwrap())] {
        assert_says(&text, &["Only for “Mortality is 70% of the table from 2030 on”: "]);
    }
    assert_says(&size, &["80% of the table", "Spouses"]);
}

#[test]
fn a_report_says_how_its_scenario_departs_from_the_built_in_one() {
    let lab = Lab::new();
    let header = |scenario: &str, settings: &[&str]| {
        let report = report(&lab.run(scenario, &[&["runs=2"], settings].concat()));
        said_between(&report, "<header>", "</header>").to_string()
    };
    let changed = header("pool-size", &["pool.fee=1%", "scorecard.risk_aversion=3"]);
    let changes = "Changed from pool-size. The pool's yearly fee: 1% instead of 0.15%. Relative risk aversion: 3";
    assert_says(&changed, &["2 runs", changes]);
    for scenario in ["chile-national", "natural-fund"] {
        assert!(!header(scenario, &[]).contains("Changed"), "{scenario}");
    }
}
