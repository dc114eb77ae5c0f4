//! Couples under every command.

use tontina::{Results, RunOptions, Scenario};

use crate::common::{Lab, assert_same_tables, assert_says};

const SMALL: [&str; 7] =
    ["chile-2027", "--runs", "12", "--set", "pool.size=300", "--set", "years=30"];

#[test]
fn tables_are_the_same_on_any_threads_in_shards_and_after_a_stop() {
    let lab = Lab::new();
    let run = |more: &[&str]| lab.tontina(&[&["run"], &SMALL[..], more].concat());
    run(&["--out", "one", "--threads", "1"]);
    run(&["--out", "three", "--threads", "3"]);
    assert_same_tables(&lab.path("one"), &lab.path("three"));

    run(&["--out", "a", "--shard", "1/2"]);
    run(&["--out", "b", "--shard", "2/2"]);
    lab.tontina(&["merge", "b", "a", "--out", "merged"]);
    assert_same_tables(&lab.path("one"), &lab.path("merged"));

    let mut options = RunOptions::default();
    options.out = Some(lab.path("stopped"));
    options.threads = Some(1);
    let cancel = options.cancel.clone();
    options.on_progress(move |progress| {
        if progress.done > 3 {
            cancel.cancel();
        }
    });
    let scenario = Scenario::load("chile-2027", &["pool.size=300", "years=30", "runs=12"]).unwrap();
    tontina::run(&scenario, &options).unwrap_err();
    run(&["--out", "stopped", "--resume"]);
    assert_same_tables(&lab.path("one"), &lab.path("stopped"));
}

#[test]
fn a_sweep_joins_cases_with_and_without_couples() {
    let lab = Lab::new();
    let vary = ["--vary", "pool.entrants.married=0,1", "--out", "swept"];
    let printed = lab.tontina(&[&["sweep"], &SMALL[..], &vary].concat());
    // It opens on the tontine, and so short a study has no table of lifetime risks.
    assert_says(&printed, &["CLP a month", "393,071"]);
    assert!(!printed.contains("Chance of a shortfall"), "{printed}");
    let pool =
        Results::open(lab.path("swept")).unwrap().table("pool").unwrap().filter("year", 2027);
    assert!(pool.filter("case", 1).number("couples").is_nan());
    assert_eq!(pool.filter("case", 2).number("couples"), 300.0);
}

#[test]
fn a_couple_needs_a_smaller_pool_than_a_single_man() {
    // Less of a couple's pension comes from credits, and so from the pool's luck.
    let lab = Lab::new();
    let size = |retiree: &str| {
        let flags = [
            "--retiree",
            retiree,
            "--to-age",
            "85",
            "--within",
            "5%",
            "--max-size",
            "4000",
            "--out",
            retiree,
        ];
        let scenario = [
            "size",
            "chile-2027",
            "--runs",
            "100",
            "--set",
            "years=21",
            "--set",
            "pool.entrants.fund={D=1}",
        ];
        lab.tontina(&[&scenario[..], &flags].concat());
        Results::open(lab.path(retiree)).unwrap().table("size").unwrap().number("size")
    };
    assert!(size("1") < size("2"));
}

#[test]
fn a_quote_shows_only_the_columns_that_its_household_has() {
    let lab = Lab::new();
    let couple = lab.tontina(&["quote"]);
    assert_says(
        &couple,
        &["wife of 62", "CLP a month", "397,650", "350,476", "210,285", "state pension: 250,275"],
    );
    assert_says(&lab.tontina(&["quote", "--lang", "es"]), &["CLP al mes", "397.650"]);
    let single = lab.tontina(&[
        "quote",
        "chile-2021",
        "--sex",
        "female",
        "--age",
        "60",
        "--balance",
        "3000",
    ]);
    assert_says(&single, &["Woman of 60, fund C", "a year"]);
    assert!(
        ["survivor", "commission", "state"].iter().all(|word| !single.contains(word)),
        "{single}"
    );
    assert_eq!(std::fs::read_dir(lab.path("")).unwrap().count(), 0);

    lab.refused(&["quote", "--sex", "male"], &["--age", "--balance"]);
    lab.refused(&["quote", "--retiree", "13"], &["has 12"]);
    lab.refused(&["quote", "overlay-fund"], &["not a pool study"]);
    lab.refused(
        &["quote", "--sex", "male", "--age", "65", "--balance", "9 XYZ"],
        &["unknown currency"],
    );
}
