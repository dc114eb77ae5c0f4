//! The command's flags, refusals, shards and files.

use super::{CHILE, RISKLESS, analysis, done, lab_with};
use crate::common::{Lab, assert_same_tables, assert_says};
use crate::interruption::stop;

const RANGES: [&str; 3] = [
    "--range=pool.fee=0%,1%",
    "--range=market.annuity_rate.mean=2%,4%",
    "--range=market.funds.D.mean=2%,5%",
];

#[test]
fn a_bad_range_is_refused_before_any_run() {
    // So many runs would take hours.
    let lab =
        lab_with(&CHILE.replace("runs = 32", "runs = 20000").replace("= 200\n", "= 500000\n"));
    let refused = |flags: &[&str], words: &[&str]| {
        lab.refused(
            &[&["sensitivity", "s.toml", "--range=pool.entrants.married.male=0,1"], flags].concat(),
            words,
        )
    };
    for (range, words) in [
        ("pool.fe=0,0.01", "did you mean `fee`"),
        ("pool.fee=1%,0%", "must come first"),
        ("pool.fee=0.01,1%", "must come first"),
        ("state_pension.amount=9 UF/month,300000 CLP/month", "must come first"),
        ("pool.fee=0,50%", "from 0% to 20%"),
        ("pool.size=0,100", "whole number"),
        ("pool.size=1.000,10.000", "10.000"),
        ("pool.fee=0", "write KEY=LOW,HIGH"),
        ("pool.fee=0,0,5%", "write KEY=LOW,HIGH"),
        ("pool.fee=0,nan", "pool.fee"),
        ("payments=monthly,yearly", "must be numbers"),
        ("pool.groups.frial.multiplier=1,2", "would add a group"),
        ("seed=1,2", "is no assumption"),
        ("retirees.2.age=60,70", "retirees.2.age"),
        ("pool.entrants.married.male=0,0.5", "has two ranges"),
    ] {
        refused(&["--range", range], &[words]);
    }
    refused(&["--retiree=2"], &["the scenario has 1 retiree"]);
    lab.refused(&["sensitivity", "natural-fund"], &["needs a scenario with `study = \"pool\"`"]);
    for (ranges, words) in [
        ("'pool.fe' = [0, 0.01]", "did you mean `fee`"),
        ("pool.fee = [0.01, 0]", "must come first"),
        ("pool.size = [1.000, 10.000]", "1.000"),
        ("'pool.fee' = 0.01", "a range, [low, high], or false"),
        ("'pool.fee' = [0, true]", "a number, a percentage or an amount"),
    ] {
        lab.write("bad.toml", format!("base = 's.toml'\n[ranges]\n{ranges}"));
        lab.refused(&["sensitivity", "bad.toml"], &["bad.toml, line 3", words]);
    }
    assert!(!lab.path("output").exists());
}

fn ranged_keys(arguments: &[&str]) -> (String, serde_json::Value) {
    let lab = Lab::new();
    let text = lab.tontina(&[&["check", "--sensitivity"], arguments].concat());
    let json = lab.tontina(&[&["check", "--sensitivity", "--json"], arguments].concat());
    (text, serde_json::from_str(&json).unwrap())
}

#[test]
fn built_in_ranges_fit_their_scenarios_and_give_way_to_a_users_changes() {
    let (text, today) = ranged_keys(&["chile-2027"]);
    assert!(!text.contains("left out"));
    assert_eq!((&today["cases"], &today["scenario"]["runs"]), (&17.into(), &512.into()));
    assert_says(&text, &["measured on the first 64"]);
    let (text, country) = ranged_keys(&["chile-national"]);
    assert!(!text.contains("left out"));
    assert_eq!((&country["cases"], &country["scenario"]["runs"]), (&27.into(), &128.into()));
    assert_says(&text, &["measured on the first 32"]);

    let (text, changed) = ranged_keys(&["chile-2027", "--runs=512", "--set=state_pension=false"]);
    assert_says(&text, &["do not fit this scenario, and are left out: `state_pension.amount`."]);
    assert!(!text.contains("To save time"));
    assert_eq!((&changed["cases"], &changed["scenario"]["runs"]), (&16.into(), &512.into()));
    let (text, _) = ranged_keys(&["chile-2027", RANGES[2]]);
    assert_says(&text, &["give a range to `market.funds.D.true_mean`"]);
}

#[test]
fn a_retiree_has_the_same_rows_alone_as_among_all() {
    let lab = lab_with("base = 'chile-2027'\nruns = 16\npool.size = 100\nretirees = [
        { sex = 'male', age = 65, fund = 'D' }, { sex = 'female', age = 60, fund = 'C', spouse.age = 63 }]");
    let (_, all) = done(&lab, "sensitivity", &[RANGES[0], "--retiree=all"], "all");
    let (printed, second) = analysis(&lab, &[RANGES[0], "--retiree=2"]);
    assert!(printed.starts_with("Woman of 60"));
    for name in ["sensitivity", "tornado", "lead", "mix", "best_mix"] {
        let [alone, among] = [second.table(name).unwrap(), all.table(name).unwrap()];
        assert_eq!(2 * alone.len(), among.len(), "{name}");
        for column in alone.columns() {
            assert_eq!(alone.texts(column), among.filter("retiree", 2).texts(column), "{name}");
        }
    }
}

#[test]
fn threads_shards_and_a_resumed_run_give_the_same_tables() {
    let lab = lab_with(CHILE);
    let whole = [&RANGES[..], &["--threads=2"]].concat();
    let (printed, _) = done(&lab, "sensitivity", &whole, "whole");
    for shard in ["1", "2", "3"] {
        let flags = [&format!("--shard={shard}/3"), "--threads=1", "--out", shard];
        lab.tontina(&[&["sensitivity", "s.toml"], &RANGES[..], &flags].concat());
    }
    let merged = lab.tontina(&["merge", "3", "1", "2", "--out", "merged"]);
    assert_eq!(merged.replace("merged", "whole"), printed);
    assert_same_tables(&lab.path("whole"), &lab.path("merged"));
    lab.tontina(&["sensitivity", "s.toml", RANGES[0], "--shard=3/3", "--out", "other"]);
    lab.refused(&["merge", "1", "2", "other", "--out", "mixed"], &["--range"]);

    let arguments = [&["sensitivity", "s.toml", "--out", "resumed"], &RANGES[..]].concat();
    let seal = lab.path("resumed.partial/checkpoint/case-0001/seal.bin");
    stop(&lab, &arguments, "KILL", || seal.exists());
    lab.refused(&[&arguments[..5], &["--resume"]].concat(), &["--range"]);
    lab.tontina(&[&arguments[..], &["--resume"]].concat());
    assert_same_tables(&lab.path("whole"), &lab.path("resumed"));
}

#[test]
fn an_export_has_each_bar_in_words_and_in_money() {
    let lab = lab_with(CHILE);
    let (_, results) = analysis(&lab, &[RANGES[0], "--format=parquet"]);
    lab.tontina(&["export", "analysis", "--out", "tables"]);
    lab.tontina(&["export", "analysis", "--out", "book.xlsx", "--lang=es"]);
    for (table, column, heading, factor) in [
        ("tornado", "value", "Value (CLP a month)", 80e6 / 1200.0),
        ("lead", "pooling", "Pooling (CLP)", 80e6 / 100.0),
        ("mix", "below_highest", "Below the highest (CLP a month)", 80e6 / 1200.0),
        ("best_mix", "tontine_share", "Share in tontine (%)", 100.0),
    ] {
        let mut file = csv::Reader::from_path(lab.path(&format!("tables/{table}.csv"))).unwrap();
        let headings = file.headers().unwrap().clone();
        let place = headings.iter().position(|own| own == heading).expect(heading);
        assert!(!headings.iter().any(|own| own.contains('_')), "{headings:?}");
        let first = file.records().next().unwrap().unwrap();
        let wanted = factor * results.table(table).unwrap().number(column);
        crate::common::assert_close(
            first[place].parse().unwrap(),
            wanted,
            1e-9 * wanted.abs(),
            table,
        );
    }
    let bars = std::fs::read_to_string(lab.path("tables/tornado.csv")).unwrap();
    assert_says(&bars, &["The pool's yearly fee", "Low end"]);
}

#[test]
fn one_strategy_a_short_study_and_a_missing_score_are_each_said_truly() {
    let lab = lab_with(RISKLESS);
    let said = |flags: &[&str]| analysis(&lab, &[&["--set=pool.size=300"], flags].concat()).0;
    let alone = said(&[RANGES[0], "--set=strategies={ tontine.type = 'tontine' }"]);
    assert_says(&alone, &["“Tontine” is worth a sure", "These move its sure value by"]);
    assert!(!alone.contains("lead") && !alone.contains("Stays first"));
    assert_says(&said(&[RANGES[0], "--set=years=10"]), &["The study ends before", "No mix has"]);
    let deferred = "--set=strategies={ annuity.type = 'annuity', late = { type = 'deferred-tontine', age = 85 } }";
    assert_says(&said(&[RANGES[0], deferred]), &["per 100 invested in lifetime income"]);
    assert!(!said(&[RANGES[0], "--lang=es"]).contains("Message {"));
}

#[test]
fn a_strategy_that_has_no_score_in_the_baseline_or_at_an_end_is_named() {
    let lab = lab_with(RISKLESS);
    let late = "--set=strategies.late={ type = 'deferred-tontine', age = 85 }";
    let said = |flags: &[&str]| analysis(&lab, &[&["--set=pool.size=300", late], flags].concat()).0;
    let never = said(&[RANGES[0]]);
    let caveats = never.split_once("Before you rely on this").unwrap().1;
    assert!(caveats.contains("“Deferred tontine") && !caveats.contains("may be missed"), "{never}");
    let income = ["--set=scorecard.outside_income=100", "--range=scorecard.outside_income=0,200"];
    assert_says(
        &said(&income),
        &["there is no figure to rank", "“Deferred tontine", "may be missed"],
    );
}
