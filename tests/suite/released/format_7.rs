//! What the release c66d646 wrote, in `tests/released/v7`.

use std::collections::BTreeSet;

use tontina::{Results, Table};

use super::{assert_holds, assert_same_figures, table};
use crate::common::{Lab, assert_close, assert_says, printed};
use crate::engines::assert_column_agrees;
use crate::workbench::Server;

const CORRECTED: [&str; 2] = ["survivor_state_pension", "survivor_total_income"];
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
        assert_same_but_widows(&table(lab, new, name), &table(lab, old, name));
    }
}

/// A widow's state pension has been corrected since, and with it her total income.
#[track_caller]
fn assert_same_but_widows(new: &Table, old: &Table) {
    if !old.columns().contains(&"measure") {
        return assert_same_figures(new, old);
    }
    assert_eq!(new.texts("measure"), old.texts("measure"));
    let measures = BTreeSet::from_iter(old.texts("measure"));
    for measure in measures.iter().filter(|own| !CORRECTED.contains(&own.as_str())) {
        assert_same_figures(&new.filter("measure", measure), &old.filter("measure", measure));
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
    // A population's runs had the old band and the old test for widows, so all are done again.
    let log = resume(&lab, &["run", "population.toml"], "stopped-population");
    assert_says(&log, &["run again", "runs=4"]);
    lab.tontina(&["run", "population.toml", "--recorded", "population", "--out", "anew"]);
    assert_same_runs(&lab, "stopped-population", "anew", &["population", "effect"]);
    let people = ["anew", "population"]
        .map(|folder| table(&lab, folder, "population").filter("measure", "people"));
    assert_same_figures(&people[0], &people[1]);

    let log = resume(&lab, &["sweep", "households.toml", "--vary", FEES], "stopped-sweep");
    assert_says(&log, &["runs=5"]);
    let dearer = table(&lab, "stopped-sweep", "summary").filter("case", 2);
    assert_same_but_widows(&dearer, &table(&lab, "dearer", "summary"));
    let manifest = std::fs::read_to_string(lab.path("stopped/manifest.json")).unwrap();
    assert_says(&manifest, &[r#""sampling": "independent""#]);
}

#[test]
fn work_keeps_the_scenario_that_it_recorded_and_says_so() {
    let lab = stored();
    let run = ["run", "households.toml"];
    let changed = ["--set", "market.estimated_from_years=10", "--histories", "2", "--resume"];
    let refused = [&run[..], &changed, &["--out", "stopped"]].concat();
    lab.refused(&refused, &["cannot resume", "market.estimated_from_years"]);
    lab.refused(&["run", "chile-2021", "--resume", "--out", "stopped"], &["cannot resume"]);

    // Stopped once more, it is still the earlier release's work.
    let obstacle = lab.path("stopped.partial/members/run-00000002.arrow");
    std::fs::create_dir(&obstacle).unwrap();
    let again = [&run[..], &["--histories", "2", "--resume", "--out", "stopped"]].concat();
    assert!(!lab.command(&again).output().unwrap().status.success());
    std::fs::remove_dir(obstacle).unwrap();
    let kept = ["keeps the scenario", "`market.estimated_from_years`"];
    assert_says(&resume(&lab, &run, "stopped"), &kept);
    assert_says(&Results::open(lab.path("stopped")).unwrap().notes().join(" "), &kept);
    assert_same_runs(&lab, "stopped", "households", &["pool"]);

    let log = log_of(&lab, &["merge", "shard-1", "shard-2", "--out", "merged"]);
    assert_says(&log, &["merged under the scenario that they recorded"]);
    assert_same_runs(&lab, "merged", "stopped", &["scorecard"]);
}

#[test]
fn a_wife_whom_a_table_did_not_reach_stays_on_her_recorded_one() {
    let lab = stored();
    let run = ["run", "households.toml", "--set", "mortality.female=heavy-table.csv"];
    let log = resume(&lab, &run, "stopped-own-table");
    assert_says(&log, &["runs=5", "`mortality.spouse.female`", "does not reach wives"]);
    let first = |folder| table(&lab, folder, "scorecard");
    assert_column_agrees(
        "scorecard",
        "first_payout",
        &first("stopped-own-table"),
        &first("households"),
    );
}

#[test]
fn a_missing_shard_is_made_from_the_record_of_another() {
    let lab = stored();
    let second = ["run", "households.toml", "--shard", "2/2", "--out", "second"];
    let merge = ["merge", "shard-1", "second", "--out", "merged"];
    lab.tontina(&second);
    lab.refused(&merge, &["two releases", "--recorded"]);
    lab.tontina(&[&second[..], &["--recorded", "shard-1"]].concat());
    lab.tontina(&merge);
    assert_same_runs(&lab, "merged", "households", &["pool", "summary"]);
}

#[test]
fn a_finished_result_is_put_in_place_with_its_warning() {
    let lab = stored();
    std::fs::rename(lab.path("households"), lab.path("kept.partial")).unwrap();
    lab.write("kept.partial/tontina.lock", "");
    lab.tontina(&["run", "households.toml", "--resume", "--out", "kept"]);
    let report = std::fs::read_to_string(lab.path("kept/report.html")).unwrap();
    assert_says(&report, &["before corrections"]);
    lab.tontina(&["report", "model"]);
    let report = std::fs::read_to_string(lab.path("model/report.html")).unwrap();
    assert!(!report.contains("before corrections"));
}

#[test]
fn runs_under_the_old_smoothing_are_never_mixed_with_new_ones() {
    let lab = stored();
    let run = ["run", "households.toml", "--set", "strategies.tontina.smoothing=10"];
    assert_says(&resume(&lab, &run, "stopped-smoothed"), &["run again", "runs=6"]);
    let as_recorded = [&run[..], &["--recorded", "smoothed-shard-1"]].concat();
    lab.tontina(&[&as_recorded[..], &["--histories", "2", "--out", "new"]].concat());
    assert_same_runs(&lab, "stopped-smoothed", "new", &["pool", "histories"]);

    lab.tontina(
        &[&as_recorded[..], &["--histories", "0", "--shard", "2/2", "--out", "second"]].concat(),
    );
    lab.refused(&["merge", "smoothed-shard-1", "second", "--out", "merged"], &["another release"]);
    lab.tontina(&["merge", "smoothed-shard-1", "smoothed-shard-2", "--out", "merged"]);
    let report = std::fs::read_to_string(lab.path("merged/report.html")).unwrap();
    assert_says(&report, &["before corrections"]);
}

#[test]
fn a_census_that_took_poverty_at_every_age_is_never_mixed_with_a_new_one() {
    let lab = stored();
    let run = ["run", "counted.toml"];
    assert_says(&resume(&lab, &run, "stopped-counted"), &["run again", "runs=4"]);
    let second =
        ["--recorded", "counted-shard-1", "--histories", "0", "--shard", "2/2", "--out", "second"];
    lab.tontina(&[&run[..], &second].concat());
    lab.refused(&["merge", "counted-shard-1", "second", "--out", "merged"], &["another release"]);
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

#[test]
fn runs_on_a_roster_that_was_misread_are_never_mixed_with_new_ones() {
    let lab = stored();
    let run = ["run", "misread.toml"];
    assert_says(&resume(&lab, &run, "stopped-misread"), &["run again", "runs=6"]);
    let rest =
        ["--histories", "0", "--shard", "2/2", "--recorded", "misread-shard-1", "--out", "new"];
    lab.tontina(&[&run[..], &rest].concat());
    lab.refused(&["merge", "misread-shard-1", "new", "--out", "merged"], &["release"]);
}
