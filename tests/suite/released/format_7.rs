//! What the release c66d646 wrote, in `tests/released/v7`.

use tontina::Results;

use super::{assert_holds, table};
use crate::common::{Lab, assert_close, assert_says, printed};
use crate::workbench::Server;

const FEES: &str = "pool.fee=0,0.01";

fn stored() -> Lab {
    super::stored("v7")
}

/// What a command that must succeed says on standard error.
fn log_of(lab: &Lab, arguments: &[&str]) -> String {
    let output = lab.command(&[arguments, &["--verbose"]].concat()).output().unwrap();
    let log = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{arguments:?}: {log}");
    log
}

fn resume(lab: &Lab, command: &[&str], out: &str) -> String {
    log_of(lab, &[command, &["--histories", "2", "--resume", "--out", out]].concat())
}

#[track_caller]
fn assert_same_runs(lab: &Lab, new: &str, old: &str, names: &[&str]) {
    for name in names {
        assert_holds(&table(lab, new, name), &table(lab, old, name));
    }
}

#[test]
fn every_kind_of_result_opens_is_drawn_and_is_exported() {
    let lab = stored();
    for (folder, main_table) in [
        ("households", "scorecard"),
        ("population", "effect"),
        ("comparison", "difference"),
        ("model", "parameters"),
    ] {
        let results = Results::open(lab.path(folder)).unwrap();
        assert!(results.tables().contains(&main_table), "{folder}");
        assert!(results.tables().iter().all(|name| !results.table(name).unwrap().is_empty()));
        lab.tontina(&["report", folder, "--lang", "es"]);
        lab.tontina(&["export", folder, "--out", "tables"]);
        assert!(lab.path(&format!("tables/{main_table}.csv")).is_file());
    }
}

#[test]
fn stored_results_are_compared_as_they_were() {
    let lab = stored();
    lab.tontina(&["compare", "households", "dearer", "--out", "again"]);
    let incomes = ["again", "comparison"]
        .map(|folder| table(&lab, folder, "difference").filter("measure", "lifetime_income"));
    assert_holds(&incomes[0], &incomes[1]);
}

#[test]
fn a_fitted_model_is_still_a_table_and_a_shock() {
    let lab = stored();
    let man = ["factor", "--sex", "male", "--age", "65", "--year", "2019", "--table", "model"];
    // The deaths were made from a central rate of 0.012 at that age and year.
    assert_close(printed(&lab.tontina(&man), "q "), 1.0 - libm::exp(-0.012), 1e-5, "q");
    lab.tontina(&["check", "chile-2027", "--set", "mortality.shock.fitted=model"]);
}

#[test]
fn shards_merge() {
    let lab = stored();
    lab.tontina(&["merge", "shard-2", "shard-1", "--out", "merged"]);
    assert_same_runs(&lab, "merged", "households", &["pool", "histories", "summary", "variance"]);
    lab.tontina(&["merge", "population-shard-1", "population-shard-2", "--out", "country"]);
    assert_same_runs(&lab, "country", "population", &["population", "poverty", "effect"]);
    lab.tontina(&["merge", "sweep-shard-1", "sweep-shard-2", "--out", "swept"]);
    let dearer = table(&lab, "swept", "scorecard").filter("case", 2);
    assert_holds(&dearer, &table(&lab, "dearer", "scorecard"));
}

#[test]
fn stopped_work_resumes() {
    let lab = stored();
    // The run that was saved is not simulated again.
    assert_says(&resume(&lab, &["run", "households.toml"], "stopped"), &["runs=5"]);
    assert_same_runs(&lab, "stopped", "households", &["pool", "summary", "variance"]);
    assert_says(&resume(&lab, &["run", "population.toml"], "stopped-population"), &["runs=3"]);
    assert_same_runs(&lab, "stopped-population", "population", &["population", "effect"]);

    let log = resume(&lab, &["sweep", "households.toml", "--vary", FEES], "stopped-sweep");
    assert_says(&log, &["runs=5"]);
    let dearer = table(&lab, "stopped-sweep", "summary").filter("case", 2);
    assert_holds(&dearer, &table(&lab, "dearer", "summary"));
}

#[test]
fn the_workbench_lists_and_shows_its_folder() {
    let lab = stored();
    std::fs::rename(lab.path("workbench"), lab.path("work")).unwrap();
    let server = Server::start_in(lab);
    let names = ["0003-comparison", "0002-what-if", "0001-baseline"];
    assert_says(&server.ask("GET /results?", "").1.to_string(), &names);
    for name in names {
        let (status, view) = server.ask(&format!("GET /result?name={name}"), "");
        assert_eq!(status, 200, "{view}");
        assert_says(view["html"].as_str().unwrap(), &["Man of 99 with a wife of 98"]);
    }
    assert_eq!(server.ask("POST /compare?a=0002-what-if&b=0001-baseline", "").0, 200);
    server.lab.tontina(&["run", "work/0002-what-if.toml"]);
}
