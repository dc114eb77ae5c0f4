//! Bad scenarios and flags get a message that names the cause, status 2, and no files.

use crate::common::Lab;

#[test]
fn a_bad_key_is_named_with_its_line() {
    let lab = Lab::new();
    let good = lab.tontina(&["scenarios", "Chile-2021"]);
    let cases: [(&str, &str, &[&str]); 20] = [
        ("size = 10_000", "sise = 10_000", &["`pool.sise`", "did you mean `size`"]),
        ("[pool]", "[pol]", &["`pol`", "did you mean `pool`"]),
        ("size = 10_000", "size = \"many\"", &["`pool.size`", "whole number", "\"many\""]),
        ("size = 10_000", "size = -5", &["`pool.size`", "not -5"]),
        ("size = 10_000", "size = 100_000_001", &["`pool.size`", "100000000"]),
        ("size = 10_000", "size = 99999999999999999999", &["`pool.size`"]),
        ("fee = 0.0015", "fee = nan", &["`pool.fee`", "NaN"]),
        ("fee = 0.0015", "fee = 0,0015", &["not valid TOML", "fee = 0,0015"]),
        ("years = 55", "years = 301", &["`years`", "300"]),
        ("runs = 4_096", "runs = 0", &["`runs`", "10000000"]),
        ("version = 1", "version = 2", &["`version`", "up to version 1"]),
        (
            "fund = { C = 1, D = 1, E = 1 }",
            "fund = { C = 0, D = 0 }",
            &["`pool.entrants.fund`", "all zero"],
        ),
        (
            "fund = { C = 1, D = 1, E = 1 }",
            "fund = { A = 1 }",
            &["`pool.entrants.fund.A`", "C, D, E"],
        ),
        ("male = [65, 70]", "male = [65, 111]", &["`pool.entrants.age.male`", "20 to 110"]),
        ("age = 60, fund = \"C\"", "age = 19, fund = \"C\"", &["`retirees.4.age`", "20 to 110"]),
        ("deferred-85 = 1", "deferred-111 = 1", &["`pool.entrants.payout.deferred-111`", "110"]),
        ("\"CB-H-2014\"", "\"CB-H-2041\"", &["`mortality.male`", "did you mean `CB-H-2014`"]),
        ("smoothing = 5", "smoothing = 4", &["`mortality.improvement_smoothing`", "odd"]),
        (
            "pw = 50, tontine",
            "pw50-tontine50 = 50, tontine",
            &["`strategies.pw50-tontine50.shares`", "itself"],
        ),
        (
            "[market.correlations]\nC = { D = 0.91, E = 0.61 }",
            "[market.correlations]\nC = { D = 0.91, E = -0.61 }",
            &["`market.correlations`", "positive semi-definite"],
        ),
    ];
    for (from, to, words) in cases {
        let line = format!(
            "bad.toml, line {}:",
            good[..good.find(from).unwrap()].matches('\n').count() + 1
        );
        lab.write("bad.toml", good.replacen(from, to, 1));
        lab.refused(&["run", "bad.toml"], &[words, &[&line]].concat());
        assert!(!lab.path("output").exists());
    }
}

#[test]
fn bad_flags_are_named() {
    let lab = Lab::new();
    lab.write("loop.toml", "base = 'loop.toml'");
    let cases: [(&[&str], &[&str]); 19] = [
        (&["run", "--set", "mortality.table=CB-H-2020"], &["`mortality.table`", "not be used"]),
        (&["run", "--set", "mortality.pricing.female_share=0.4"], &["`unisex = true`"]),
        (&["run", "chile-2012"], &["did you mean `chile-2021`"]),
        (&["run", "loop.toml"], &["name itself"]),
        (&["run", "--set", "pool.size"], &["KEY=VALUE"]),
        (&["run", "--set", "pool.size=inf"], &["--set pool.size=inf", "`pool.size`"]),
        (&["run", "--set", "retirees.7.age=70"], &["1 to 6"]),
        (&["run", "--runs", "-3"], &["`runs`"]),
        (&["run", "--threads", "0"], &["--threads"]),
        (&["run", "--shard", "0/2"], &["from 1 to N"]),
        (
            &[
                "run",
                "--runs",
                "10000000",
                "--set",
                "years=300",
                "--set",
                "market.funds.F={mean=0, sd=0}",
            ],
            &["of memory"],
        ),
        (
            &["run", "--runs", "20000", "--set", "pool.size=100000000", "--histories", "all"],
            &["of disk", "--histories"],
        ),
        (&["run", "natural-fund", "--shard", "1/2"], &["one piece"]),
        (&["run", "four-percent-rule"], &["`market.file`", "https://shillerdata.com"]),
        (&["sweep", "--vary", "pool.size=100,-1"], &["`pool.size`", "not -1"]),
        (&["size", "--within", "10"], &["such as 5%"]),
        (&["size", "--strategy", "pw"], &["tontine-flat"]),
        (&["factor", "--sex", "male", "--age", "12", "--year", "2024"], &["20 to 110"]),
        (&["report", "."], &["not a finished result"]),
    ];
    for (arguments, words) in cases {
        lab.refused(arguments, words);
        assert!(!lab.path("output").exists(), "{arguments:?}");
    }
}

#[test]
fn national_scale_is_within_the_limits() {
    for setting in ["pool.size=20000000", "years=200", "runs=1000000"] {
        assert!(tontina::Scenario::load("chile-2021", &[setting]).is_ok());
    }
}

#[test]
fn a_point_that_may_group_thousands_is_not_taken_for_decimals_in_silence() {
    let lab = Lab::new();
    lab.write("dotted.toml", "base = 'pool-size'\nruns = 2.000\n");
    lab.refused(&["check", "dotted.toml"], &["line 2", "`runs`", "2 or 2000"]);
    lab.refused(&["check", "--set", "pool.size=10.000"], &["`pool.size`", "10 or 10000"]);
    lab.refused(&["check", "--vary", "pool.size=500,2.500"], &["2.5 or 2500"]);
    let said = lab.tontina(&["check", "natural-fund", "--set", "cohort.stake=100.000"]);
    crate::common::assert_says(&said, &["`cohort.stake` is read as 100,"]);
    // None of these could be thousands.
    let plain = [
        "--set",
        "pool.size=1e4",
        "--set",
        "retirees.1.age=65.000",
        "--set",
        "scorecard.risk_aversion=2.125",
    ];
    assert!(!lab.tontina(&[&["check"], &plain[..]].concat()).contains("note:"));
}

#[test]
fn a_percentage_is_the_number_that_it_stands_for() {
    let lab = Lab::new();
    let resolved =
        |scenario: &str, setting: &str| lab.tontina(&["check", scenario, "--set", setting]);
    for (scenario, percent, plain) in [
        ("chile-2021", "pool.fee=0.5%", "pool.fee=0.005"),
        ("chile-2021", "pool.fee=0,15 %", "pool.fee=0.0015"),
        ("chile-2021", "strategies.annuity.rate=2.82%", "strategies.annuity.rate=0.0282"),
        (
            "chile-2021",
            "pool.entrants.fund={C='30%', D='70%'}",
            "pool.entrants.fund={C=0.3, D=0.7}",
        ),
        ("natural-fund", "pricing_rate=-1%", "pricing_rate=-0.01"),
        ("natural-fund", "frontier.cuts=['1%', 0.02]", "frontier.cuts=[0.01, 0.02]"),
    ] {
        assert_eq!(resolved(scenario, percent), resolved(scenario, plain));
    }
    lab.tontina(&["sweep", "pool-size", "--runs", "2", "--vary", "pool.fee=0,0.5%", "--out", "s"]);
    let swept = tontina::Results::open(lab.path("s")).unwrap().table("scorecard").unwrap();
    assert_eq!(swept.numbers("pool.fee"), [0.0, 0.005]);

    lab.refused(&["check", "--set", "pool.fee=50%"], &["`pool.fee`", "0% to 20%"]);
    lab.refused(&["check", "--set", "pool.fee=15"], &["0 to 0.2, which is 0% to 20%"]);
    lab.refused(&["check", "--set", "retirees.1.balance=50%"], &["`retirees.1.balance`"]);
    lab.refused(&["check", "--set", "pool.entrants.fund.C=50%"], &["mixes percentages"]);
    lab.refused(
        &["check", "optimal-withdrawal", "--set", "withdrawal.min=4%"],
        &["`withdrawal.min`"],
    );
    lab.write("bare.toml", "base = 'pool-size'\npool.fee = 0.5%\n");
    lab.refused(&["check", "bare.toml"], &["line 2", "goes in quotes"]);
}

#[test]
fn every_list_has_the_stated_limit() {
    let lab = Lab::new();
    let with = |count| {
        lab.write(
            "s.toml",
            format!(
                "base = 'pool-size'\nmarket.stresses = [{}]",
                "{ year = 2030, return = 0 },".repeat(count)
            ),
        )
    };
    lab.tontina(&["check", &with(1000)]);
    lab.refused(&["check", &with(1001)], &["`market.stresses`", "1,000"]);
}
