//! Ungrouped and grouped households give the same results, and the two engines share their stored work.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use tontina::{Engine, Results, RunOptions, Scenario, Table};

use crate::common::{Lab, assert_same_tables};

/// To 1e-9 of each number, or of 1 where it is smaller: a difference has no precision of its own.
#[track_caller]
pub fn assert_column_agrees(name: &str, column: &str, found: &Table, wanted: &Table) {
    assert_eq!(found.len(), wanted.len(), "{name}");
    let numbers = wanted.numbers(column);
    if numbers.iter().all(|number| number.is_nan()) {
        assert_eq!(found.texts(column), wanted.texts(column), "{name}.{column}");
    }
    for (row, (a, b)) in found.numbers(column).into_iter().zip(numbers).enumerate() {
        let agree = (a - b).abs() <= 1e-9 * b.abs().max(1.0) || (a.is_nan() && b.is_nan());
        assert!(agree, "{name}.{column}, row {row}: {a} against {b}");
    }
}

#[track_caller]
pub fn assert_agree(name: &str, members: &Table, ledger: &Table) {
    assert_eq!(members.columns(), ledger.columns());
    ledger.columns().iter().for_each(|column| assert_column_agrees(name, column, members, ledger));
}

pub fn assert_engines_agree(text: &str) {
    let scenario = Scenario::from_toml(text).unwrap();
    let [members, ledger] = [Engine::Members, Engine::Ledger].map(|engine| {
        let mut options = RunOptions::default();
        options.engine = Some(engine);
        options.histories = 2;
        tontina::simulate(&scenario, &options).unwrap()
    });
    assert_eq!(members.tables(), ledger.tables());
    assert_eq!(members.notes(), ledger.notes());
    for name in ledger.tables() {
        assert_agree(name, &members.table(name).unwrap(), &ledger.table(name).unwrap());
    }
}

prop_compose! {
    fn pool()(
        size in prop_oneof![1..6, 6..400],
        fee in select(vec![0.0, 0.0015, 0.05]),
        sharing in select(vec!["nominal-gain", "overlay", "group-self-annuitization", "pro-rata"]),
        enrolment in select(vec!["'constant'", "'closed'", "{ entrants = 3 }", "{ entrants = 20, growth = -0.1 }"]),
        groups in select(vec!["", "groups = { a = { multiplier = 1.6 }, b = { share = 3, multiplier = 0.7 } }"]),
        female_share in select(vec![0.0, 0.3, 1.0]),
        youngest in 40..104,
        ages in 0..7,
        richest in select(vec![1_000, 10_000, 1_000_000]),
        payout in select(vec!["immediate = 1", "immediate = 2, deferred-85 = 1", "deferred-70 = 1, deferred-100 = 1"]),
    ) -> String {
        format!(
            "[pool]\nsize = {size}\nfee = {fee}\nsharing = '{sharing}'\nenrolment = {enrolment}\n{groups}
            [pool.entrants]\nfemale_share = {female_share}\nage = [{youngest}, {}]
            balance = {{ log_uniform = [1000, {richest}] }}\npayout = {{ {payout} }}",
            youngest + ages
        )
    }
}

prop_compose! {
    fn risks()(
        level in select(vec![0.0, 0.2]),
        walk in select(vec![0.0, 0.08]),
        stress in select(vec![1.0, 0.5, 3.0]),
        pricing in select(vec!["", "by_group = false", "unisex = true"]),
        mean in -0.01..0.08,
        sd in select(vec![0.0, 0.05, 0.3]),
    ) -> String {
        format!(
            "[mortality]\npricing = {{ {pricing} }}
            [mortality.shock]\nlevel_sd = {level}\nrandom_walk_sd = {walk}
            stresses = [{{ from_year = 2025, multiplier = {stress} }}]
            [market.funds]\nC = {{ mean = {mean}, sd = {sd} }}
            D = {{ mean = 0.03, sd = 0.03 }}\nE = {{ mean = 0.02, sd = 0.01 }}"
        )
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 128,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 32,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_engines_agree_on_random_scenarios(
        pool in pool(),
        risks in risks(),
        years in 1..70,
        age in 60..105,
        seed in 0..1_000_000,
    ) {
        assert_engines_agree(&format!(
            "base = 'chile-2021'\nruns = 6\nyears = {years}\nseed = {seed}
            retirees = [{{ sex = 'female', age = {age}, fund = 'C' }}]
            [strategies]\ntontine.type = 'tontine'\nlate = {{ type = 'temporal-deferred', years = 5 }}
            {pool}\n{risks}"
        ));
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 48,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 32,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_engines_agree_on_monthly_pensions_named_tontines_and_followed_couples(
        risks in risks(),
        (seed, years, size, youngest) in (0..1000, 1..60, 1..400, 40..104),
        sharing in select(vec!["nominal-gain", "group-self-annuitization"]),
        enrolment in select(vec!["constant", "closed"]),
        rate in select(vec!["'fund'", "'pw'", "0.01"]),
    ) {
        assert_engines_agree(&format!(
            "base = 'chile-2026'\nruns = 4\nyears = {years}\nseed = {seed}
            retirees = [{{ sex = 'male', age = 70, fund = 'C', spouse.age = 66 }}]
            strategies.held = {{ type = 'tontine', rate = {rate} }}
            strategies.guaranteed = {{ type = 'tontine', guarantee_years = 10 }}
            [pool]\nsize = {size}\nsharing = '{sharing}'\nenrolment = '{enrolment}'
            entrants = {{ age = [{youngest}, {}], payout = {{ held = 2, deferred-85 = 1 }} }}
            {risks}",
            youngest + 5
        ));
    }
}

prop_compose! {
    fn households()(
        terms in select(vec![
            "type = 'tontine'",
            "type = 'tontine', bequest_share = 0.4, rate = 'pw'",
            "type = 'tontine', bequest_share = 1",
            "type = 'tontine', guarantee_years = 15, commission = 0.01",
            "type = 'tontine', factor = 'cnu', fee = 0.02",
            "type = 'deferred-tontine', years = 6",
            "type = 'tontine', surrender = { rate = 0.05, if_dying = 0.3, charge = 0.1 }",
        ]),
        payments in select(vec!["yearly", "monthly"]),
        survivor_share in select(vec![0.0, 0.6, 1.0]),
        married in select(vec![0.0, 0.6, 1.0]),
        (youngest, gap) in (50..102, -12..1),
        richest in select(vec![1_000, 1_000_000]),
    ) -> String {
        format!(
            "payments = '{payments}'\nhouseholds.survivor_share = {survivor_share}
            strategies = {{ held = {{ {terms} }} }}
            [pool.entrants]\nage = [{youngest}, {}]\nmarried = {married}
            spouse_age_gap = [{gap}, {}]\npayout = {{ held = 2, deferred-85 = 1 }}
            balance = {{ log_uniform = [1000, {richest}] }}",
            youngest + 3,
            gap + 4
        )
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 96,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 32,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_engines_agree_on_couples_and_death_benefits(
        households in households(),
        risks in risks(),
        (seed, years, size) in (0..1000, 1..60, prop_oneof![1..6, 6..400]),
        sharing in select(vec!["nominal-gain", "group-self-annuitization"]),
        enrolment in select(vec!["constant", "closed"]),
        revise_every in select(vec![0, 1, 6]),
    ) {
        let revised = format!("pricing = {{ revise_every = {revise_every}, ");
        let risks = risks.replace("pricing = { ", &revised);
        assert_engines_agree(&format!(
            "base = 'chile-2026'\nruns = 3\nyears = {years}\nseed = {seed}
            retirees = [{{ sex = 'male', age = 70, fund = 'C', spouse.age = 66 }}]
            {households}
            [pool]\nsize = {size}\nsharing = '{sharing}'\nenrolment = '{enrolment}'\n{risks}"
        ));
    }
}

#[test]
fn the_engines_agree_on_a_roster_of_couples() {
    let lab = Lab::new();
    let household = |n: usize| {
        let sex = ["male", "female"][n % 2];
        let spouse_age =
            if n.is_multiple_of(3) { String::new() } else { (45 + n % 53).to_string() };
        format!("m{n},{sex},{},{},{},{spouse_age}\n", 60 + n % 45, 500 + 37 * n, 2027 + n % 7)
    };
    let rows: String = (0..1500).map(household).collect();
    let roster =
        lab.write("roster.csv", format!("id,sex,age,balance,entry_year,spouse_age\n{rows}"));
    for enrolment in ["closed", "constant"] {
        assert_engines_agree(&format!(
            "base = 'chile-2027'\nruns = 3\nretirees = [{{ sex = 'male', age = 65, fund = 'D' }}]
            strategies.tontina = {{ type = 'tontine', guarantee_years = 10 }}
            strategies.tontina-con-herencia = {{ type = 'tontine', bequest_share = 0.3 }}
            pool.roster = '{roster}'\npool.enrolment = '{enrolment}'"
        ));
    }
}

#[test]
fn the_ledger_runs_todays_chile_but_does_not_group_smoothed_members() {
    let lab = Lab::new();
    let small = ["run", "chile-2027", "--runs", "2", "--set", "pool.size=50", "--out", "out"];
    lab.tontina(&small);
    assert_eq!(engine_of(&lab, "out"), "ledger");
    let smoothed = [&small[..], &["--set", "strategies.tontina.smoothing=3"]].concat();
    lab.tontina(&smoothed);
    assert_eq!(engine_of(&lab, "out"), "members");
    lab.refused(&[&smoothed[..], &["--engine", "ledger"]].concat(), &["ledger", "smoothing"]);
}

#[test]
fn the_engines_agree_on_a_roster_whose_members_join_in_several_years() {
    let lab = Lab::new();
    let member = |n: usize| {
        format!(
            "m{n},{},{},{},{}\n",
            ["male", "female"][n % 2],
            60 + n % 45,
            500 + 37 * n,
            2021 + n % 7
        )
    };
    let members: String = (0..1500).map(member).collect();
    let roster = lab.write("roster.csv", format!("id,sex,age,balance,entry_year\n{members}"));
    for enrolment in ["closed", "constant"] {
        assert_engines_agree(&format!(
            "base = 'chile-2021'\nruns = 4\n[pool]\nroster = '{roster}'\nenrolment = '{enrolment}'"
        ));
    }
}

const SMALL: [&str; 5] = ["run", "--runs", "12", "--set", "pool.size=200"];

fn engine_of(lab: &Lab, folder: &str) -> serde_json::Value {
    let manifest = std::fs::read(lab.path(folder).join("manifest.json")).unwrap();
    serde_json::from_slice::<serde_json::Value>(&manifest).unwrap()["engine"].take()
}

pub fn assert_folders_agree(lab: &Lab, found: &str, wanted: &str) {
    let [found, wanted] = [found, wanted].map(|folder| Results::open(lab.path(folder)).unwrap());
    assert_eq!(found.tables(), wanted.tables());
    for name in wanted.tables() {
        assert_agree(name, &found.table(name).unwrap(), &wanted.table(name).unwrap());
    }
}

#[test]
fn the_manifest_says_which_engine_ran() {
    let lab = Lab::new();
    let sweep = ["sweep", "pool-size", "--runs", "4", "--vary", "pool.size=5,9"];
    let size = ["size", "pool-size", "--runs", "20", "--max-size", "20"];
    for command in [&SMALL[..], &sweep, &size] {
        lab.tontina(&[command, &["--out", "picked"]].concat());
        lab.tontina(&[command, &["--out", "forced", "--engine", "members"]].concat());
        assert_eq!(engine_of(&lab, "picked"), "ledger");
        assert_eq!(engine_of(&lab, "forced"), "members");
        assert_folders_agree(&lab, "forced", "picked");
    }
    lab.tontina(&["run", "overlay-fund", "--runs", "4", "--out", "no-pool"]);
    assert!(engine_of(&lab, "no-pool").is_null());
    lab.refused(&["run", "--engine", "member"], &["--engine", "members", "ledger"]);
}

#[test]
fn ungrouped_members_are_the_same_on_any_threads_and_in_shards() {
    let lab = Lab::new();
    let run = |more: &[&str]| lab.tontina(&[&SMALL[..], &["--engine", "members"], more].concat());
    run(&["--out", "one", "--threads", "1"]);
    run(&["--out", "three", "--threads", "3"]);
    assert_same_tables(&lab.path("one"), &lab.path("three"));
    run(&["--out", "a", "--shard", "1/2"]);
    run(&["--out", "b", "--shard", "2/2"]);
    lab.tontina(&["merge", "a", "b", "--out", "merged"]);
    assert_same_tables(&lab.path("one"), &lab.path("merged"));
    assert_eq!(engine_of(&lab, "merged"), "members");

    // The engines round differently, so this shows that the flag is obeyed.
    lab.tontina(&[&SMALL[..], &["--out", "b", "--shard", "2/2"]].concat());
    lab.tontina(&["merge", "a", "b", "--out", "merged"]);
    let assets = |folder: &str| {
        Results::open(lab.path(folder)).unwrap().table("pool").unwrap().numbers("assets")
    };
    assert_ne!(assets("merged"), assets("one"));
    assert_folders_agree(&lab, "merged", "one");
    assert_eq!(engine_of(&lab, "merged"), "mixed");
}

#[test]
fn one_engine_resumes_the_work_of_either() {
    let lab = Lab::new();
    lab.tontina(&[&SMALL[..], &["--out", "whole"]].concat());
    for (first, wanted) in [(Engine::Members, "members"), (Engine::Ledger, "mixed")] {
        let mut options = RunOptions::default();
        options.out = Some(lab.path("stopped"));
        options.engine = Some(first);
        options.threads = Some(1);
        let cancel = options.cancel.clone();
        options.on_progress(move |progress| {
            if progress.done > 3 {
                cancel.cancel();
            }
        });
        let scenario = Scenario::load("chile-2021", &["pool.size=200", "runs=12"]).unwrap();
        tontina::run(&scenario, &options).unwrap_err();
        lab.tontina(
            &[&SMALL[..], &["--out", "stopped", "--resume", "--engine", "members"]].concat(),
        );
        assert_folders_agree(&lab, "stopped", "whole");
        assert_eq!(engine_of(&lab, "stopped"), wanted);
    }
}
