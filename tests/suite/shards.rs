//! Shards, merged.

use std::fs;

use crate::common::{Lab, assert_same_tables};

/// Runs each shard of `count` into a folder named by its number, and merges them out of order.
fn split_and_merge(lab: &Lab, study: &[&str], count: usize) {
    lab.tontina(&[study, &["--out", "whole"]].concat());
    let names: Vec<String> = (1..=count).rev().map(|index| index.to_string()).collect();
    for name in &names {
        lab.tontina(&[study, &["--shard", &format!("{name}/{count}"), "--out", name]].concat());
    }
    lab.tontina(
        &[&["merge", "--out", "merged"], &names.iter().map(String::as_str).collect::<Vec<_>>()[..]]
            .concat(),
    );
    assert_same_tables(&lab.path("whole"), &lab.path("merged"));
    for file in ["manifest.json", "report.html"] {
        assert!(
            fs::read(lab.path("whole").join(file)).unwrap()
                == fs::read(lab.path("merged").join(file)).unwrap(),
            "{file}"
        );
    }
}

#[test]
fn uneven_shards_merge_to_the_unsharded_result() {
    let small = [
        "run",
        "--set",
        "pool.size=60",
        "--set",
        "yardstick.runs=300",
        "--set",
        "fairness.runs=150",
    ];
    split_and_merge(
        &Lab::new(),
        &[&small[..], &["--runs", "703", "--histories", "110"]].concat(),
        7,
    );
    split_and_merge(
        &Lab::new(),
        &[&small[..], &["--runs", "2", "--format", "parquet"]].concat(),
        3,
    );
}

#[test]
fn another_study_is_its_own_only_shard() {
    split_and_merge(&Lab::new(), &["run", "natural-fund", "--runs", "30"], 1);
}

#[test]
fn a_sweep_is_sharded_by_case() {
    split_and_merge(
        &Lab::new(),
        &[
            "sweep",
            "pool-size",
            "--runs",
            "30",
            "--histories",
            "1",
            "--vary",
            "pool.size=10,20,30,40,50",
        ],
        3,
    );
}

#[test]
fn merge_needs_no_inputs_but_refuses_any_wrong_set_of_shards() {
    let lab = Lab::new();
    let shard = |part: &str, out: &str, roster: &str, more: &[&str]| {
        lab.tontina(
            &[
                &[
                    "run",
                    "pool-size",
                    "--runs",
                    "30",
                    "--set",
                    &format!("pool.roster={roster}"),
                    "--shard",
                    part,
                    "--out",
                    out,
                ],
                more,
            ]
            .concat(),
        )
    };
    for (file, balance) in [("here.csv", 5), ("there/copy.csv", 5), ("other.csv", 6)] {
        lab.write(file, format!("id,sex,age,balance\n1,male,70,{balance}\n"));
    }
    shard("1/2", "a", "here.csv", &[]);
    shard("2/2", "b", "there/copy.csv", &[]);
    shard("2/2", "seed", "here.csv", &["--seed", "2"]);
    shard("2/2", "input", "other.csv", &[]);
    shard("2/3", "third", "here.csv", &[]);
    fs::remove_file(lab.path("here.csv")).unwrap();
    lab.tontina(&["merge", "a", "b", "--out", "merged"]);

    let refused = |shards: &[&str], words: &[&str]| {
        lab.refused(&[&["merge", "--out", "never"], shards].concat(), words);
        assert!(!lab.path("never").exists() && !lab.path("never.partial").exists());
    };
    refused(&["a"], &["missing shards: 2/2"]);
    refused(&["a", "b", "a"], &["1/2 is repeated"]);
    refused(&["a", "seed"], &["mismatched", "`seed`"]);
    refused(&["a", "input"], &["mismatched", "another input file", "pool.roster"]);
    refused(&["a", "third"], &["mismatched", "3 shards"]);
    refused(&["a", "merged"], &["not a shard"]);
    lab.refused(&["merge", "a", "b", "--out", "a"], &["is an input"]);
    lab.refused(&["report", "a"], &["tontina merge"]);
    fs::copy(lab.path("seed/shard/runs-00000016.bin"), lab.path("b/shard/runs-00000016.bin"))
        .unwrap();
    refused(&["a", "b"], &["runs-00000016.bin is from another scenario"]);
    fs::remove_file(lab.path("b/shard/runs-00000016.bin")).unwrap();
    refused(&["a", "b"], &["damaged", "runs-00000016.bin"]);
}
