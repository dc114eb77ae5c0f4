//! Real runs, stopped and resumed.
#![cfg(unix)]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};
use std::time::{Duration, SystemTime};

use crate::common::{Lab, assert_same_tables, assert_says, table_files};

const STUDY: [&str; 10] = [
    "run",
    "chile-2021",
    "--runs",
    "320",
    "--set",
    "pool.size=12000",
    "--histories",
    "3",
    "--checkpoint-every",
    "0",
];

pub fn saved(folder: &Path) -> Vec<PathBuf> {
    let files = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    files
        .filter(|file| {
            file.extension().is_some_and(|e| e == "bin") && file.file_name().unwrap() != "study.bin"
        })
        .collect()
}

/// Runs a command on one thread, and does `act` as soon as `ready`.
pub fn while_running(
    lab: &Lab,
    arguments: &[&str],
    ready: impl Fn() -> bool,
    act: impl FnOnce(&mut Child),
) -> Output {
    let mut command = lab.command(&[arguments, &["--threads", "1"]].concat());
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    while !ready() {
        assert!(child.try_wait().unwrap().is_none(), "it ended too soon");
        std::thread::sleep(Duration::from_micros(200));
    }
    act(&mut child);
    child.wait_with_output().unwrap()
}

/// Sends a command `signal` as soon as `ready`, and returns its last words.
pub fn stop(lab: &Lab, arguments: &[&str], signal: &str, ready: impl Fn() -> bool) -> String {
    let output = while_running(lab, arguments, ready, |child| {
        if signal == "KILL" {
            // Without a shell, which could start too late to catch a run in its last stage.
            child.kill().unwrap();
        } else {
            let kill = format!("kill -{signal} {}", child.id());
            Command::new("sh").args(["-c", &kill]).status().unwrap();
        }
    });
    assert!(!output.status.success());
    String::from_utf8_lossy(&output.stderr).into()
}

#[test]
fn a_run_killed_at_several_points_resumes_to_the_same_tables() {
    let lab = Lab::new();
    lab.tontina(&[&STUDY[..], &["--out", "whole"]].concat());
    lab.tontina(&["run", "pool-size", "--runs", "5", "--out", "out"]);
    let earlier = table_files(&lab.path("out"));
    let partial = lab.path("out.partial");
    let resume = [&STUDY[..], &["--out", "out", "--resume"]].concat();
    let points: [(&str, &dyn Fn() -> bool); 4] = [
        ("KILL", &|| partial.join("histories/run-00000002.arrow").exists()),
        ("TERM", &|| saved(&partial.join("checkpoint")).len() >= 4),
        ("KILL", &|| saved(&partial.join("checkpoint")).len() >= 6),
        ("KILL", &|| partial.join("pool.arrow").exists()),
    ];
    for (signal, ready) in points {
        stop(&lab, &resume, signal, ready);
        assert!(table_files(&lab.path("out")) == earlier);
        lab.refused(&["report", "out.partial"], &["not a finished result"]);
    }
    // Every run was saved, so none is simulated again.
    let output = lab.command(&[&resume[..], &["-v"]].concat()).output().unwrap();
    let log = String::from_utf8_lossy(&output.stderr);
    assert!(log.contains("runs=0") && !log.contains("nothing to resume"), "{log}");
    assert_same_tables(&lab.path("whole"), &lab.path("out"));
    assert!(!partial.exists());
}

#[test]
fn resuming_with_nothing_saved_says_so_and_runs() {
    let lab = Lab::new();
    let study = ["run", "pool-size", "--runs", "5", "--out", "typo", "--resume"];
    let output = lab.command(&study).output().unwrap();
    assert_says(&String::from_utf8_lossy(&output.stderr), &["nothing to resume", "typo.partial"]);
    assert!(output.status.success() && lab.path("typo/summary.arrow").exists());
}

#[test]
fn a_run_stopped_by_a_failed_write_resumes_to_the_same_tables() {
    let lab = Lab::new();
    let study = [
        "run",
        "pool-size",
        "--runs",
        "2000",
        "--set",
        "pool.size=300",
        "--checkpoint-every",
        "0",
        "--out",
    ];
    lab.tontina(&[&study[..], &["whole"]].concat());
    // A cap on file size fails writes as a full disk does: first the history's, then the tables'.
    for blocks in [1_000, 5_000] {
        let limited = format!("trap '' XFSZ; ulimit -f {blocks}; exec \"$@\"");
        let mut command = Command::new("sh");
        command.current_dir(lab.path("")).args([
            "-c",
            &limited,
            "sh",
            env!("CARGO_BIN_EXE_tontina"),
        ]);
        let output = command.args(study).args(["out", "--resume"]).output().unwrap();
        assert_eq!(output.status.code(), Some(1));
        assert_says(&String::from_utf8_lossy(&output.stderr), &["cannot write", "--resume"]);
        assert!(!lab.path("out").exists());
    }
    lab.tontina(&[&study[..], &["out", "--resume"]].concat());
    assert_same_tables(&lab.path("whole"), &lab.path("out"));
}

#[test]
fn a_sweep_resumes_too() {
    let lab = Lab::new();
    let sweep = [
        "sweep",
        "pool-size",
        "--runs",
        "400",
        "--vary",
        "pool.size=100,9000,8000",
        "--histories",
        "1",
        "--checkpoint-every",
        "0",
        "--out",
    ];
    lab.tontina(&[&sweep[..], &["whole"]].concat());
    stop(&lab, &[&sweep[..], &["out"]].concat(), "KILL", || {
        saved(&lab.path("out.partial/checkpoint/case-0002.runs")).len() >= 2
    });
    lab.tontina(&[&sweep[..], &["out", "--resume"]].concat());
    assert_same_tables(&lab.path("whole"), &lab.path("out"));
}

#[test]
fn a_foreign_or_damaged_checkpoint_is_refused_by_name() {
    let lab = Lab::new();
    let table = |q: f64| {
        (60..100).fold("age,q\n".to_string(), |text, age| {
            format!("{text}{age},{}\n", q * f64::from(age - 59))
        })
    };
    lab.write("q.csv", table(0.01));
    let study = [&STUDY[..], &["--set", "mortality.female=q.csv", "--out", "out"]].concat();
    let folder = lab.path("out.partial/checkpoint");
    let resume = [&study[..], &["--resume"]].concat();
    stop(&lab, &study, "KILL", || saved(&folder).len() >= 3);

    lab.refused(
        &[&resume[..], &["--seed", "2"]].concat(),
        &["another scenario", "`seed` was 1 and is now 2"],
    );
    lab.refused(&[&resume[..], &["--format", "parquet"]].concat(), &["--format"]);
    let damage = |file: &Path, change: &dyn Fn(&mut Vec<u8>), words: &[&str]| {
        let sound = fs::read(file).unwrap();
        let mut bytes = sound.clone();
        change(&mut bytes);
        fs::write(file, bytes).unwrap();
        lab.refused(&resume, words);
        fs::write(file, sound).unwrap();
    };
    damage(
        &lab.path("q.csv"),
        &|bytes| *bytes = table(0.011).into(),
        &["another input file", "mortality.female"],
    );
    damage(&folder.join("study.bin"), &|bytes| bytes[8] = 9, &["study.bin", "format version 9"]);
    damage(&folder.join("study.bin"), &Vec::clear, &["study.bin is damaged"]);
    damage(
        &folder.join("runs-00000002.bin"),
        &|bytes| bytes[500] ^= 1,
        &["runs-00000002.bin is damaged"],
    );
    damage(
        &lab.path("out.partial/histories/run-00000001.arrow"),
        &|bytes| bytes.truncate(99),
        &["run-00000001.arrow", "cut short"],
    );

    let began = SystemTime::now() - Duration::from_secs(3600);
    fs::File::options()
        .append(true)
        .open(folder.join("study.bin"))
        .unwrap()
        .set_modified(began)
        .unwrap();
    lab.refused(&study, &["--resume", "--restart"]);
    lab.tontina(&["run", "pool-size", "--runs", "5", "--out", "out", "--restart"]);
}
