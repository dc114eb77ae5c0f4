//! What users stored with the first release, in `tests/released/v1`, still opens whole.

use std::io::Cursor;
use std::path::Path;

use arrow_array::cast::AsArray;
use arrow_array::types::Float64Type;
use arrow_ipc::reader::FileReader;
use itertools::Itertools;
use tontina::Results;

use super::{assert_holds, assert_same_figures, table};
use crate::common::{Lab, assert_says, table_files};

const RULE: &str = "pool.sharing=pro-rata";
/// How that release drew its runs.
const INDEPENDENT: &str = "--set=sampling=independent";
const FEES: &str = "pool.fee=0,0.01";

/// A working folder that holds a copy of the stored files.
fn stored() -> Lab {
    super::stored("v1")
}

#[test]
fn results_open_and_their_reports_are_drawn() {
    let lab = stored();
    let names = Results::open(lab.path("arrow")).unwrap().tables().join(" ");
    assert_eq!(
        names,
        "fairness histories members pool returns scorecard sources summary variance years"
    );
    for name in names.split(' ') {
        assert_holds(&table(&lab, "parquet", name), &table(&lab, "arrow", name));
    }
    for folder in ["arrow", "parquet", "sweep", "control"] {
        for (lang, warning) in [("en", "before corrections"), ("es", "antes de corregir")] {
            lab.tontina(&["report", folder, "--lang", lang]);
            let report = std::fs::read_to_string(lab.path(folder).join("report.html")).unwrap();
            assert!(report.contains(warning), "{folder}");
        }
    }
}

#[test]
fn a_scenario_and_seed_give_the_same_pool() {
    let lab = stored();
    lab.tontina(&["run", "pool.toml", INDEPENDENT, "--out", "new"]);
    for name in ["pool", "years", "members", "histories", "returns"] {
        assert_same_figures(&table(&lab, "new", name), &table(&lab, "arrow", name));
    }
    let rules = "pool.sharing=nominal-gain,overlay";
    lab.tontina(&["sweep", "pool.toml", INDEPENDENT, "--vary", rules, "--out", "rules"]);
    for case in [1, 2] {
        let pool = |folder: &str| table(&lab, folder, "pool").filter("case", case);
        assert_holds(&pool("rules"), &pool("sweep"));
    }
}

#[test]
fn shards_merge() {
    let lab = stored();
    lab.tontina(&["merge", "shard-2", "shard-1", "--out", "merged"]);
    lab.tontina(&["run", "pool.toml", INDEPENDENT, "--out", "new"]);
    for name in ["pool", "years", "histories", "summary", "sources", "variance"] {
        assert_holds(&table(&lab, "merged", name), &table(&lab, "new", name));
    }
    lab.tontina(&["merge", "gsa-shard", "--out", "one-rate"]);
    let swept = table(&lab, "sweep", "pool").filter("case", 3);
    assert_holds(&swept, &table(&lab, "one-rate", "pool"));
}

#[test]
fn the_shards_of_a_sweep_merge() {
    let lab = stored();
    lab.tontina(&["merge", "sweep-shard-1", "sweep-shard-2", "--out", "merged"]);
    lab.tontina(&["sweep", "pool.toml", INDEPENDENT, "--vary", FEES, "--out", "new"]);
    assert_holds(&table(&lab, "merged", "pool"), &table(&lab, "new", "pool"));
    assert_eq!(table(&lab, "merged", "scorecard").numbers("case"), [1., 1., 1., 2., 2., 2.]);
}

/// Two Arrow files hold the same columns, with their numbers to 1e-9.
fn assert_same_but_for_rounding(name: &Path, found: &[u8], wanted: &[u8]) {
    let [found, wanted] = [found, wanted].map(|bytes| {
        let reader = FileReader::try_new(Cursor::new(bytes), None).unwrap();
        Vec::from_iter(reader.flat_map(|batch| batch.unwrap().columns().to_vec()))
    });
    assert_eq!(found.len(), wanted.len(), "{name:?}");
    for (found, wanted) in found.iter().zip(&wanted) {
        let Some(numbers) = wanted.as_primitive_opt::<Float64Type>() else {
            assert_eq!(found, wanted, "{name:?}");
            continue;
        };
        for (a, b) in found.as_primitive::<Float64Type>().iter().zip_eq(numbers) {
            let is_close = |(a, b): (f64, f64)| (a - b).abs() <= 1e-9 * b.abs().max(1.0);
            assert!(a.zip(b).map_or(a == b, is_close), "{name:?}: {a:?} against {b:?}");
        }
    }
}

#[test]
fn stopped_work_resumes() {
    let lab = stored();
    for (folder, command) in [
        ("stopped", &["run", "pool.toml", "--histories", "3"][..]),
        ("stopped-gsa", &["run", "pool.toml", "--histories", "2", "--set", RULE]),
        ("stopped-sweep", &["sweep", "pool.toml", "--histories", "2", "--vary", FEES]),
    ] {
        let arguments = [command, &["--out", folder, "--resume", "--verbose"]].concat();
        let output = lab.command(&arguments).output().unwrap();
        let log = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{log}");
        // Of the six runs, those that were saved are not simulated again.
        assert_says(&log, &[if folder == "stopped" { "runs=4" } else { "runs=5" }]);
        lab.tontina(&[command, &["--recorded", "arrow", "--out", "new"]].concat());
        let [resumed, new] = [folder, "new"].map(|own| table_files(&lab.path(own)));
        assert!(resumed.iter().map(|file| &file.0).eq(new.iter().map(|file| &file.0)));
        for ((name, resumed), (_, new)) in resumed.into_iter().zip(new) {
            // Rows are added up in another order than they were, so last digits may differ.
            assert_same_but_for_rounding(&name, &resumed, &new);
        }
    }
}

#[test]
fn runs_under_the_rule_that_was_misnamed_keep_their_meaning() {
    let lab = stored();
    let resume = ["run", "pool.toml", "--histories", "2", "--out", "stopped-gsa", "--resume"];
    let published = ["--set", "pool.sharing=group-self-annuitization"];
    lab.refused(&[&resume[..], &published].concat(), &["now called `pro-rata`"]);

    lab.tontina(&["merge", "gsa-shard", "--out", "merged"]);
    let manifest = std::fs::read_to_string(lab.path("merged/manifest.json")).unwrap();
    assert_says(&manifest, &[r#""sharing": "pro-rata""#]);
    lab.tontina(&["run", "pool.toml", INDEPENDENT, "--set", RULE, "--out", "new"]);
    assert_holds(&table(&lab, "new", "pool"), &table(&lab, "merged", "pool"));
}

#[test]
fn a_history_with_no_checksum_is_still_found_to_be_damaged() {
    let lab = stored();
    let history = lab.path("shard-1/histories/run-00000001.arrow");
    std::fs::write(&history, vec![0; history.metadata().unwrap().len() as usize]).unwrap();
    lab.refused(&["merge", "shard-1", "shard-2", "--out", "never"], &["damaged"]);
}

#[test]
fn a_policy_is_replayed() {
    let lab = stored();
    let policies = "policies=control/policies.arrow";
    lab.tontina(&["run", "control.toml", "--set", policies, "--out", "new"]);
    for name in ["paths", "policies"] {
        assert_same_figures(&table(&lab, "new", name), &table(&lab, "control", name));
    }
    let [new, old] = ["new", "control"].map(|folder| table(&lab, folder, "frontier"));
    for column in ["mean_withdrawal", "expected_shortfall", "simulated_value", "solver_value"] {
        assert_eq!(new.texts(column), old.texts(column));
    }
}

#[test]
fn a_stored_table_that_lacks_a_column_is_refused_by_name() {
    let lab = stored();
    std::fs::copy(lab.path("arrow/years.arrow"), lab.path("arrow/scorecard.arrow")).unwrap();
    lab.refused(&["report", "arrow"], &["arrow", "no column `retiree`"]);
    let not_policies = "policies=control/paths.arrow";
    lab.refused(&["run", "control.toml", "--set", not_policies], &["no column `format_version`"]);
}

#[test]
fn old_shards_join_new_ones_only_where_they_hold_runs() {
    let lab = stored();
    let second = ["run", "pool.toml", "--shard", "2/2", "--out", "second"];
    lab.tontina(&second);
    lab.refused(&["merge", "shard-1", "second", "--out", "merged"], &["`sampling`", "--recorded"]);
    lab.tontina(&[&second[..], &[INDEPENDENT]].concat());
    lab.tontina(&["merge", "shard-1", "second", "--out", "merged"]);
    lab.tontina(&["run", "pool.toml", INDEPENDENT, "--out", "new"]);
    assert_holds(&table(&lab, "merged", "scorecard"), &table(&lab, "new", "scorecard"));

    lab.tontina(&[
        "sweep",
        "pool.toml",
        INDEPENDENT,
        "--vary",
        FEES,
        "--shard",
        "2/2",
        "--out",
        "second",
    ]);
    lab.refused(&["merge", "sweep-shard-1", "second", "--out", "merged"], &["another release"]);
}
