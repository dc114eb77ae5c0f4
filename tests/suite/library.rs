//! The library, without files.

use std::sync::{Arc, Mutex};

use tontina::{Error, Progress, RunOptions, Scenario};

use crate::common::{Lab, assert_says};

const SMALL: &str = "base = 'chile-2021'\nruns = 40\npool.size = 50";

/// A quick study of each kind that tells its progress.
const STUDIES: [&str; 5] = [
    SMALL,
    "base = 'natural-fund'\nruns = 50",
    "base = 'income-tontine'\nruns = 50",
    "base = 'overlay-fund'\nruns = 50",
    "base = 'optimal-withdrawal'\nruns = 200\ngrid.nodes = 64\nobjective.kappa = [1]",
];

#[test]
fn tables_and_notes_in_memory_are_those_on_disk() {
    let lab = Lab::new();
    for text in STUDIES {
        let written = lab.run_with_histories(&lab.write("study.toml", text), &[], 2);
        let mut options = RunOptions::default();
        options.histories = 2;
        options.out = Some(lab.path("never"));
        let simulated = tontina::simulate(&Scenario::from_toml(text).unwrap(), &options).unwrap();
        assert!(!lab.path("never").exists() && !lab.path("never.partial").exists());
        assert_eq!(simulated.notes(), written.notes());
        assert_eq!(simulated.tables(), written.tables());
        for name in written.tables() {
            let found = simulated.table(name).unwrap();
            let wanted = written.table(name).unwrap();
            assert_eq!(found.columns(), wanted.columns());
            for column in wanted.columns() {
                assert_eq!(found.texts(column), wanted.texts(column), "{name}.{column}");
            }
        }
        assert_says(&simulated.table("sumary").unwrap_err().to_string(), &["no table `sumary`"]);
    }
}

#[test]
fn a_fault_in_the_text_is_named_with_its_line() {
    let error = Scenario::from_toml("\u{feff}base = 'chile-2021'\n\npool.sise = 5").unwrap_err();
    assert_eq!(error.exit_status(), 2);
    assert_says(&error.to_string(), &["3", "pool.sise", "`size`"]);
    assert!(Scenario::from_toml("base = 'chile-2021'\nversion = 2").is_err());
}

#[test]
fn progress_rises_from_nothing_to_all_in_each_stage() {
    let heard = Arc::new(Mutex::new(Vec::<Progress>::new()));
    let log = heard.clone();
    let mut options = RunOptions::default();
    options.on_progress(move |progress| log.lock().unwrap().push(progress));
    tontina::simulate(&Scenario::from_toml(SMALL).unwrap(), &options).unwrap();

    let heard = heard.lock().unwrap();
    let stages: Vec<_> = heard.chunk_by(|a, b| a.unit == b.unit).collect();
    assert_eq!(stages.len(), 2);
    for (stage, wanted) in stages.into_iter().zip([("runs", 40), ("retirees", 6)]) {
        assert_eq!((stage[0].unit, stage[0].total), wanted);
        assert_eq!((stage[0].done, stage[stage.len() - 1].done), (0, wanted.1));
        assert!(stage.is_sorted_by(|a, b| a.done < b.done));
    }
}

/// Options that cancel a study as soon as it has done some work, and how much it did in the end.
fn cancelling() -> (RunOptions, Arc<Mutex<usize>>) {
    let done = Arc::new(Mutex::new(0));
    let log = done.clone();
    let mut options = RunOptions::default();
    options.threads = Some(1);
    let cancel = options.cancel.clone();
    options.on_progress(move |progress| {
        *log.lock().unwrap() = progress.done;
        if progress.done > 0 {
            cancel.cancel();
        }
    });
    (options, done)
}

#[test]
fn every_study_stops_when_it_is_cancelled() {
    for text in STUDIES {
        let (options, done) = cancelling();
        let outcome = tontina::simulate(&Scenario::from_toml(text).unwrap(), &options);
        assert!(matches!(outcome, Err(Error::Cancelled)), "{text}");
        assert_eq!(*done.lock().unwrap(), 1, "{text}");
    }
}

#[test]
fn a_cancelled_run_leaves_the_earlier_result_and_can_be_resumed() {
    let lab = Lab::new();
    let file = lab.write("study.toml", SMALL);
    lab.tontina(&["run", &file, "--runs", "3", "--out", "result"]);
    let earlier = std::fs::read(lab.path("result/manifest.json")).unwrap();
    let (mut options, _) = cancelling();
    options.out = Some(lab.path("result"));
    let error = tontina::run(&Scenario::load(&file, &[]).unwrap(), &options).unwrap_err();
    assert_eq!(error.to_string(), "the study was cancelled");
    assert_eq!(std::fs::read(lab.path("result/manifest.json")).unwrap(), earlier);

    let output =
        lab.command(&["run", &file, "--out", "result", "--resume", "--verbose"]).output().unwrap();
    assert_says(&String::from_utf8_lossy(&output.stderr), &["runs=39"]);
}

/// A task has up to 128 runs, and each of these takes a good part of a piece's time.
#[test]
fn slow_runs_are_reported_and_cancelled_a_few_at_a_time() {
    let text = include_str!("../faults/w05-wide-gaps.toml");
    let scenario = Scenario::from_toml(&format!("runs = 2000\n{text}")).unwrap();
    let mut options = RunOptions::default();
    options.threads = Some(1);
    options.histories = 0;
    let cancel = options.cancel.clone();
    let (sender, heard) = std::sync::mpsc::channel();
    options.on_progress(move |progress| {
        if progress.done > 0 {
            sender.send(progress.done).unwrap();
            cancel.cancel();
        }
    });
    assert!(matches!(tontina::simulate(&scenario, &options), Err(tontina::Error::Cancelled)));
    assert!(heard.try_iter().max().unwrap() < 128);
}
