//! A user's work is never lost, mixed or exposed.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::{Command, Output, Stdio};

use serde_json::{Value as Json, json};
use tontina::Results;

use crate::common::{Lab, assert_same_tables, assert_says};
use crate::faults::fault;
use crate::interruption::{saved, stop, while_running};

const SMALL: [&str; 6] = ["run", "pool-size", "--runs", "6", "--set", "pool.size=50"];
const LONG: [&str; 10] = [
    "run",
    "--runs",
    "320",
    "--set",
    "pool.size=12000",
    "--checkpoint-every",
    "0",
    "--histories",
    "2",
    "--out=out",
];
const SWEEP: [&str; 8] =
    ["sweep", "pool-size", "--runs", "6", "--histories", "1", "--vary", "pool.size=50,60"];

fn said(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).into()
}

fn edit_manifest(folder: &Path, edit: impl Fn(&mut Json)) {
    let path = folder.join("manifest.json");
    let mut manifest = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
    edit(&mut manifest);
    fs::write(path, manifest.to_string()).unwrap();
}

/// Checks that `command` refuses the file when it is cut short, zeroed or changed in one bit.
#[track_caller]
fn assert_damage_is_found(lab: &Lab, file: &str, command: &[&str]) {
    let sound = fs::read(lab.path(file)).unwrap();
    let mut flipped = sound.clone();
    flipped[sound.len() / 2] ^= 1;
    for bytes in [sound[..sound.len() / 2].to_vec(), vec![0; sound.len()], flipped] {
        lab.write(file, bytes);
        lab.refused(command, &["damaged", file.rsplit('/').next().unwrap()]);
    }
    lab.write(file, sound);
}

/// `script` is run by a shell, with the command as `"$@"`.
fn in_shell(lab: &Lab, script: &str, arguments: &[&str]) -> Output {
    let mut shell = Command::new("sh");
    shell.current_dir(lab.path("")).args(["-c", script, "sh", env!("CARGO_BIN_EXE_tontina")]);
    shell.args(arguments).output().unwrap()
}

#[test]
fn a_sweep_does_not_see_edits_made_while_it_runs() {
    let lab = Lab::new();
    let write = |q: f64, fee: f64| {
        lab.write(
            "q.csv",
            (60..100).fold("age,q\n".into(), |text: String, age| {
                format!("{text}{age},{}\n", q * f64::from(age - 59))
            }),
        );
        lab.write(
            "s.toml",
            format!("base = 'pool-size'\npool.fee = {fee}\nmortality.male = 'q.csv'"),
        );
    };
    let sweep = ["sweep", "s.toml", "--runs", "128", "--vary", "pool.size=9000,9001,9002", "--out"];
    write(0.01, 0.0);
    lab.tontina(&[&sweep[..], &["calm"]].concat());
    let output = while_running(
        &lab,
        &[&sweep[..], &["edited"]].concat(),
        || lab.path("edited.partial").exists(),
        |_| {
            write(0.002, 0.01);
            assert!(
                !lab.path("edited.partial/checkpoint/case-0003.runs").exists(),
                "the edit came too late"
            );
        },
    );
    assert!(output.status.success(), "{}", said(&output));
    assert_same_tables(&lab.path("calm"), &lab.path("edited"));
}

#[test]
fn a_damaged_file_is_refused_wherever_it_is_stored() {
    let lab = Lab::new();
    lab.tontina(&[&SMALL[..], &["--shard", "1/1", "--out", "run"]].concat());
    lab.tontina(&[&SWEEP[..], &["--shard", "1/1", "--out", "sweep"]].concat());
    for file in [
        "run/histories/run-00000001.arrow",
        "run/returns/run-00000001.arrow",
        "sweep/cases/case-0002/members/run-00000001.arrow",
        "sweep/shard/case-0001/summary.arrow",
    ] {
        let shard = file.split('/').next().unwrap();
        assert_damage_is_found(&lab, file, &["merge", shard, "--out", "merged"]);
    }
    lab.tontina(&["merge", "run", "--out", "merged"]);
    assert_damage_is_found(&lab, "merged/summary.arrow", &["report", "merged"]);
    lab.write(
        "merged/histories/run-00000001.arrow",
        fs::read(lab.path("merged/members/run-00000001.arrow")).unwrap(),
    );
    assert_says(
        &Results::open(lab.path("merged")).unwrap().table("histories").unwrap_err().to_string(),
        &["damaged"],
    );

    // A manifest can neither vouch for a damaged history nor leave one out.
    edit_manifest(&lab.path("run"), |manifest| manifest["checksums"] = json!({}));
    lab.refused(&["merge", "run", "--out", "never"], &["damaged", "run-00000001.arrow"]);
    edit_manifest(&lab.path("sweep"), |manifest| manifest["files"] = json!([]));
    lab.refused(&["merge", "sweep", "--out", "never"], &["damaged", "does not list"]);
}

#[test]
fn a_damaged_history_stops_a_resume_and_costs_only_its_own_runs() {
    let lab = Lab::new();
    stop(&lab, &LONG, "KILL", || saved(&lab.path("out.partial/checkpoint")).len() >= 3);
    let resume = [&LONG[..], &["--resume"]].concat();
    let history = "out.partial/histories/run-00000002.arrow";
    assert_damage_is_found(&lab, history, &resume);
    lab.write(history, "");
    lab.refused(&resume, &["runs-00000002.bin is damaged", "Delete what is named first"]);
    fs::remove_file(lab.path("out.partial/checkpoint/runs-00000002.bin")).unwrap();
    lab.tontina(&resume);
    lab.tontina(&[&LONG[..9], &["--out=whole"]].concat());
    assert_same_tables(&lab.path("whole"), &lab.path("out"));

    let sweep = [&SWEEP[..7], &["pool.size=50,60000", "--out", "sweep"]].concat();
    stop(&lab, &sweep, "KILL", || lab.path("sweep.partial/checkpoint/case-0001/seal.bin").exists());
    let history = "sweep.partial/cases/case-0001/histories/run-00000001.arrow";
    assert_damage_is_found(&lab, history, &[&sweep[..], &["--resume"]].concat());
}

#[test]
fn shards_of_another_engine_or_a_later_release_are_not_mixed() {
    let lab = Lab::new();
    for (part, out) in [("1/2", "a"), ("2/2", "b")] {
        lab.tontina(&[&SMALL[..], &["--shard", part, "--out", out]].concat());
    }
    let merge = ["merge", "a", "b", "--out", "merged"];
    edit_manifest(&lab.path("b"), |manifest| {
        manifest["engine_fingerprint"] = "0123456789abcdef".into()
    });
    lab.refused(&merge, &["mismatched", "another engine"]);
    // Nor does it help to make the manifests agree.
    edit_manifest(&lab.path("a"), |manifest| {
        manifest["engine_fingerprint"] = "0123456789abcdef".into()
    });
    lab.refused(&merge, &["damaged", "another engine"]);
    edit_manifest(&lab.path("a"), |manifest| manifest["model_revision"] = 99.into());
    lab.refused(&merge, &["a later release"]);
}

#[test]
fn nothing_of_the_users_is_deleted() {
    let lab = Lab::new();
    let run = [&SMALL[..], &["--out", "out"]].concat();
    lab.write("out.replaced.partial/thesis.txt", "mine");
    lab.tontina(&run);
    lab.tontina(&run);
    assert!(lab.path("out.replaced.partial/thesis.txt").exists());

    stop(&lab, &LONG, "KILL", || !saved(&lab.path("out.partial/checkpoint")).is_empty());
    for file in ["notes.txt", "mine.parquet", "checkpoint/notes.txt", "copy/summary.arrow"] {
        let path = lab.write(&format!("out.partial/{file}"), "mine");
        for flag in ["--restart", "--resume", "--verbose"] {
            lab.refused(
                &[&run[..], &[flag]].concat(),
                &[file.split("summary").next().unwrap(), "move it"],
            );
        }
        fs::remove_file(path).unwrap();
    }
    fs::remove_dir(lab.path("out.partial/copy")).unwrap();

    // What is saved there during a run is no part of its result, and stays.
    let resume = [&LONG[..], &["--resume"]].concat();
    let before = saved(&lab.path("out.partial/checkpoint")).len();
    let has_begun = || saved(&lab.path("out.partial/checkpoint")).len() > before;
    let output = while_running(&lab, &resume, has_begun, |_| {
        drop(lab.write("out.partial/notes.txt", "mine"))
    });
    assert!(output.status.success(), "{}", said(&output));
    assert!(lab.path("out.partial/notes.txt").exists());
    assert!(!fs::read_to_string(lab.path("out/manifest.json")).unwrap().contains("notes.txt"));
}

#[test]
fn a_private_folder_stays_private_throughout() {
    let lab = Lab::new();
    let mode = |folder: &str| lab.path(folder).metadata().unwrap().permissions().mode() & 0o777;
    fs::create_dir(lab.path("out")).unwrap();
    fs::set_permissions(lab.path("out"), fs::Permissions::from_mode(0o700)).unwrap();
    stop(&lab, &LONG, "KILL", || lab.path("out.partial/members").exists());
    assert_eq!(mode("out.partial"), 0o700);
    lab.tontina(&[&SMALL[..], &["--out", "out"]].concat());
    assert_eq!(mode("out"), 0o700);
}

#[test]
fn a_failure_at_the_end_costs_no_work() {
    let lab = Lab::new();
    let has_begun = || !saved(&lab.path("out.partial/checkpoint")).is_empty();
    let output = while_running(&lab, &LONG, has_begun, |_| drop(lab.write("out/mine.txt", "mine")));
    assert_says(&said(&output), &["mine.txt", "finished result is kept", "--resume"]);
    fs::remove_file(lab.path("out/mine.txt")).unwrap();
    lab.refused(&[&LONG[..], &["--resume", "--seed", "2"]].concat(), &["another scenario"]);
    let log = said(&lab.command(&[&LONG[..], &["--resume", "-v"]].concat()).output().unwrap());
    assert!(!log.contains("simulate") && !lab.path("out.partial").exists(), "{log}");
    lab.tontina(&[&LONG[..9], &["--out=whole"]].concat());
    assert_same_tables(&lab.path("whole"), &lab.path("out"));

    // A study with no checkpoint, whose report is the one file too large to write.
    let fund = ["run", "natural-fund", "--runs", "30", "--out", "fund"];
    let output = in_shell(&lab, "trap '' XFSZ; ulimit -f 2000; exec \"$@\"", &fund);
    assert_says(&said(&output), &["report.html", "finished result is kept"]);
    assert!(!Results::open(lab.path("fund.partial")).unwrap().table("outcome").unwrap().is_empty());
    lab.tontina(&[&fund[..], &["--resume"]].concat());
    assert!(lab.path("fund/report.html").exists());
}

#[test]
fn a_stopped_run_says_how_to_continue() {
    let lab = Lab::new();
    for signal in ["INT", "TERM"] {
        let begun = || lab.path(&format!("{signal}.partial/checkpoint")).exists();
        assert_says(
            &stop(&lab, &[&LONG[..9], &["--out", signal]].concat(), signal, begun),
            &["--resume"],
        );
    }
}

#[test]
fn a_closed_pipe_does_not_stop_a_run() {
    let lab = Lab::new();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = lab.command(&[&SMALL[..], &["-v", "--out", "out"]].concat());
    let status =
        command.stdout(Stdio::from(writer.try_clone().unwrap())).stderr(writer).status().unwrap();
    assert!(status.success() && lab.path("out/report.html").exists());
}

#[test]
fn an_edited_manifest_is_refused_without_a_panic() {
    let lab = Lab::new();
    for (pointer, value) in [
        ("/sweep/cases/0/values", json!([])),
        ("/sweep/cases", json!([])),
        ("/files", json!(["../x"])),
    ] {
        lab.tontina(&[&SWEEP[..], &["--out", "out"]].concat());
        edit_manifest(&lab.path("out"), |manifest| {
            *manifest.pointer_mut(pointer).unwrap() = value.clone()
        });
        lab.refused(&["report", "out"], &["manifest.json is damaged"]);
        fs::remove_dir_all(lab.path("out")).unwrap();
    }
}

#[test]
fn a_quote_inside_a_varied_text_does_not_end_it() {
    let lab = Lab::new();
    lab.tontina(&[
        "sweep",
        "natural-fund",
        "--runs",
        "5",
        "--vary",
        r#"description="a\",b","c""#,
        "--out",
        "out",
    ]);
    let mut texts =
        Results::open(lab.path("out")).unwrap().table("outcome").unwrap().texts("description");
    texts.dedup();
    assert_eq!(texts, ["a\",b", "c"]);
}

#[test]
#[cfg(target_os = "linux")]
fn a_limit_on_memory_is_met_with_a_refusal() {
    let lab = Lab::new();
    let many = fault("many-retirees.toml");
    // The first needs memory for its runs, and the second for its tables.
    for (limit, study) in
        [("-v 900000", ["chile-2021", "--runs=400000"]), ("-d 200000", [&many, "--runs=2"])]
    {
        let output = in_shell(
            &lab,
            &format!("ulimit {limit}; exec \"$@\" --threads 2"),
            &[&["run"], &study[..]].concat(),
        );
        assert_eq!(output.status.code(), Some(2), "{}", said(&output));
        assert_says(&said(&output), &["of memory", "`ulimit`"]);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn many_kinds_of_household_fit_in_a_gigabyte() {
    let lab = Lab::new();
    let wide = fault("w05-wide-gaps.toml");
    let groups = (0..10).map(|group| format!("g{group}.multiplier = 1.{group}"));
    let groups = format!("pool.groups={{ {} }}", Vec::from_iter(groups).join(", "));
    let couple = |id: usize| format!("{id},male,{},1000,{}\n", 55 + id % 31, 25 + id % 67);
    let couples = String::from_iter((0..10_000).map(couple));
    lab.write("couples.csv", format!("id,sex,age,balance,spouse_age\n{couples}"));
    for study in [
        &[&wide, "--set", "pool.size=100", "--set", &groups][..],
        &[&wide],
        &["chile-2027", "--set", "pool.roster=couples.csv"],
    ] {
        let output = in_shell(
            &lab,
            "ulimit -d 1000000; exec \"$@\" --threads 2 --runs 2 --histories 0",
            &[&["run"], study].concat(),
        );
        assert!(output.status.success(), "{}", said(&output));
    }
}
