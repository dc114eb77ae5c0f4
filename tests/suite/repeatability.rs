//! A scenario and seed fix every number.

use crate::common::{Lab, assert_same_tables, table_files};
use crate::conservation::{RULES, SHOCKS};

const SMALL: [&str; 9] = [
    "run",
    "--runs",
    "80",
    "--set",
    "pool.size=300",
    "--set",
    "yardstick.runs=20",
    "--set",
    "fairness.runs=12",
];

#[test]
fn threads_change_nothing_under_any_rule_or_shock() {
    let lab = Lab::new();
    for (rule, shock) in RULES.iter().flat_map(|rule| SHOCKS.map(|shock| (rule, shock))) {
        for threads in ["1", "2", "7"] {
            lab.tontina(
                &[
                    &SMALL[..],
                    &[
                        "income-groups",
                        "--set",
                        rule,
                        "--set",
                        shock,
                        "--histories",
                        "2",
                        "--threads",
                        threads,
                        "--out",
                        threads,
                    ],
                ]
                .concat(),
            );
            assert_same_tables(&lab.path("1"), &lab.path(threads));
        }
    }
}

#[test]
fn threads_and_instruction_sets_change_nothing_in_any_study() {
    let lab = Lab::new();
    let few = |name| vec!["run", name, "--runs", "1500"];
    let control = [
        few("optimal-withdrawal"),
        vec!["--set", "objective.kappa=[1]", "--set", "grid.nodes=256"],
    ]
    .concat();
    // The search for a year of death takes other paths for long lives, and for many entry ages.
    let entering = |ages| [&SMALL[..], &["--set", "years=90", "--set", ages]].concat();
    let pools = [
        SMALL.to_vec(),
        [
            &SMALL[..],
            &["chile-2027", "--set", "retirees=[{ sex='male', age=65, fund='D', spouse.age=62 }]"],
        ]
        .concat(),
        entering("pool.entrants.age=[20, 30]"),
        entering("pool.entrants.age=[20, 110]"),
    ];
    let others = [few("natural-fund"), few("mixed-cohorts"), few("overlay-fund"), control];
    for study in pools.into_iter().chain(others) {
        for (threads, simd) in [("1", "none"), ("2", "avx2"), ("7", "best")] {
            let mut command =
                lab.command(&[&study[..], &["--threads", threads, "--out", threads]].concat());
            // glibc picks its own logarithms and exponentials by processor, too.
            let tunables = if simd == "none" { "glibc.cpu.hwcaps=-AVX2,-FMA,-AVX512F" } else { "" };
            assert!(
                command
                    .env("TONTINA_SIMD", simd)
                    .env("GLIBC_TUNABLES", tunables)
                    .output()
                    .unwrap()
                    .status
                    .success()
            );
            assert_same_tables(&lab.path("1"), &lab.path(threads));
        }
    }
}

#[test]
fn histories_change_no_other_table() {
    let lab = Lab::new();
    let tables = |histories: &str| {
        lab.tontina(&[&SMALL[..], &["--histories", histories, "--out", histories]].concat());
        table_files(&lab.path(histories))
    };
    let none = tables("0");
    let three = tables("3");
    let all = tables("all");
    assert_eq!([three.len(), all.len()], [none.len() + 3 * 3, none.len() + 3 * 80]);
    assert!(
        none.iter().all(|file| three.contains(file)) && three.iter().all(|file| all.contains(file))
    );
}

#[test]
fn the_audit_and_the_yardstick_change_no_other_number() {
    let lab = Lab::new();
    let [with, without] = [&[][..], &["fairness.enabled=false", "yardstick.enabled=false"]]
        .map(|more| lab.run("pool-size", &[&["runs=50"], more].concat()));
    assert!(with.tables().contains(&"fairness") && with.tables().contains(&"variance"));
    assert_eq!(
        without.tables(),
        ["batches", "changes", "pool", "scorecard", "sources", "summary", "years"]
    );
    assert_eq!(
        with.table("summary").unwrap().numbers("p5"),
        without.table("summary").unwrap().numbers("p5")
    );
}

/// A change here means that users' seeds no longer give their stored results.
#[test]
fn seeded_results_are_pinned() {
    let lab = Lab::new();
    let last = |scenario: &str, settings: &[&str], table: &str, column: &str| {
        lab.table(scenario, &[&["runs=20"], settings].concat(), table)
            .numbers(column)
            .pop()
            .unwrap()
    };
    let shocked = ["pool.size=100", "mortality.shock.random_walk_sd=0.02", "seed=7"];
    let found = [
        last("pool-size", &[], "pool", "assets"),
        last("pandemics", &shocked, "pool", "assets"),
        last("pool-size", &["sampling=independent"], "pool", "assets"),
        last("pandemics", &[&shocked[..], &["sampling=independent"]].concat(), "pool", "assets"),
        last("natural-fund", &[], "accounts", "opening"),
        last("optimal-withdrawal", &["objective.kappa=[]"], "frontier", "median_final_wealth"),
    ];
    assert_eq!(
        found,
        [
            4797977.339282679,
            467734.6060022107,
            5220679.562137726,
            411943.1862769397,
            1418335.8567147886,
            2219.6484923109665
        ]
    );
}
