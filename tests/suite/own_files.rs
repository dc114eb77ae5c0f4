//! No command replaces a file that a result was made from, or shows a roster to anyone else.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use crate::common::{Lab, assert_says};
use crate::faults::fault;

const ROSTER: &str = "id,sex,age,balance\n1,male,65,3000\n2,female,60,2000\n";
const RUN: [&str; 4] = ["run", "pool-size", "--runs", "2"];

fn run(lab: &Lab, roster: &str, out: &str) {
    lab.tontina(&[&RUN[..], &[&format!("--set=pool.roster={roster}"), "--out", out]].concat());
}

fn mode(lab: &Lab, name: &str) -> u32 {
    lab.path(name).metadata().unwrap().permissions().mode() & 0o777
}

fn set_mode(lab: &Lab, name: &str, mode: u32) {
    fs::set_permissions(lab.path(name), fs::Permissions::from_mode(mode)).unwrap();
}

#[test]
fn an_export_spares_every_input_of_either_side_wherever_it_is() {
    let lab = Lab::new();
    let other = ROSTER.replace("3000", "3001");
    lab.write("a.csv", ROSTER);
    lab.write("b.csv", &other);
    run(&lab, "a.csv", "A");
    run(&lab, "b.csv", "B");
    lab.tontina(&["compare", "A", "B", "--out", "C"]);
    lab.write("moved-notes.csv", &other);
    lab.write("sub/a.csv", "an earlier export");
    let from_sub = |result: &str, out: &str| {
        lab.command(&["export", result, "--out", out])
            .current_dir(lab.path("sub"))
            .output()
            .unwrap()
    };
    for (result, out) in [("../A", "../a.csv"), ("../C", "../b.csv"), ("../C", "../moved.csv")] {
        assert_says(&String::from_utf8_lossy(&from_sub(result, out).stderr), &["is an input"]);
    }
    assert_eq!(fs::read_to_string(lab.path("b.csv")).unwrap(), other);
    assert!(!lab.path("moved.csv").exists());

    lab.write("a.csv", format!("{ROSTER}3,male,70,1000\n"));
    assert_eq!(from_sub("../A", "../a.csv").status.code(), Some(2));
    assert!(from_sub("../A", "a.csv").status.success());
}

#[test]
fn a_replaced_file_keeps_its_permissions_and_a_users_draft_stays() {
    let lab = Lab::new();
    lab.write("a.csv", ROSTER);
    run(&lab, "a.csv", "A");
    lab.write("book.xlsx.draft", "mine");
    lab.write("book.xlsx", "old");
    let kept = [
        ("book.xlsx", 0o400),
        ("A/report.html", 0o640),
        ("A/summary.arrow", 0o600),
        ("A/histories", 0o700),
    ];
    kept.iter().for_each(|&(name, mode)| set_mode(&lab, name, mode));
    lab.tontina(&["export", "A", "--out", "book.xlsx"]);
    lab.tontina(&["report", "A"]);
    run(&lab, "a.csv", "A");
    assert_eq!(kept.map(|(name, _)| (name, mode(&lab, name))), kept);
    assert!(fs::read(lab.path("book.xlsx")).unwrap().starts_with(b"PK"));
    assert_eq!(fs::read_to_string(lab.path("book.xlsx.draft")).unwrap(), "mine");

    lab.write("A/report.html.draft", "mine");
    lab.refused(&[&RUN[..], &["--out", "A"]].concat(), &["report.html.draft"]);
}

#[test]
fn a_result_replaces_neither_its_own_input_nor_one_of_the_other_kind() {
    let lab = Lab::new();
    let fit = ["fit", &fault("u00-reference.csv"), "--model", "cbd", "--out"];
    lab.tontina(&[&fit[..], &["output/men"]].concat());
    lab.write("men.toml", "base = 'pool-size'\nruns = 2\nmortality.male = 'output/men'");
    for command in [
        &["run", "men.toml"][..],
        &["size", "men.toml", "--out", "output/men"],
        &["check", "men.toml", "--out", "output/men"],
    ] {
        lab.refused(command, &["model.json is an input (`mortality.male`)"]);
    }
    lab.refused(&[&RUN[..], &["--out", "output/men"]].concat(), &["holds a fitted model"]);
    lab.tontina(&[&fit[..], &["output/men"]].concat());

    lab.tontina(&[&RUN[..], &["--out", "pool"]].concat());
    lab.refused(&[&fit[..], &["pool"]].concat(), &["holds a study's result"]);
    lab.refused(&["compare", "pool", "./pool", "--out", "pool"], &["is an input"]);
    assert!(lab.path("pool/summary.arrow").exists());
}

#[test]
fn a_replay_replaces_its_own_copy_of_the_policies_and_not_the_ones_it_reads() {
    let lab = Lab::new();
    let run = ["run", "optimal-withdrawal", "--runs=20", "--set=objective.kappa=[0.5]"];
    lab.tontina(&[&run[..], &["--out=solved"]].concat());
    let replay = [&run[..3], &["--set=policies=solved/policies.arrow", "--out"]].concat();
    for _ in 0..2 {
        lab.tontina(&[&replay[..], &["replayed"]].concat());
    }
    lab.refused(&[&replay[..], &["solved"]].concat(), &["policies.arrow is an input"]);
}

/// Every file under a folder, with a workbook's parts unpacked.
fn contents(path: &Path) -> Vec<u8> {
    if path.is_dir() {
        return fs::read_dir(path)
            .unwrap()
            .flat_map(|entry| contents(&entry.unwrap().path()))
            .collect();
    }
    let mut bytes = fs::read(path).unwrap();
    if let Ok(mut book) = zip::ZipArchive::new(fs::File::open(path).unwrap()) {
        (0..book.len())
            .for_each(|part| drop(std::io::copy(&mut book.by_index(part).unwrap(), &mut bytes)));
    }
    bytes
}

#[test]
fn only_the_terminal_quotes_a_roster() {
    let lab = Lab::new();
    let mut book = rust_xlsxwriter::Workbook::new();
    let sheet = book.add_worksheet().set_name("SECRET sheet").unwrap();
    sheet
        .write_row(
            0,
            0,
            ["id (SECRET)", "sex", "age (2019)", "SECRET balance, thousands", "SECRET column"],
        )
        .unwrap();
    sheet.write_row(1, 0, ["SECRET id", "male", "65", "3", "SECRET cell"]).unwrap();
    sheet.write(3, 0, "Note: SECRET died in March").unwrap();
    book.add_worksheet().set_name("SECRET hidden").unwrap().set_hidden(true);
    lab.write("r.xlsx", book.save_to_buffer().unwrap());
    let roster = "--set=pool.roster=r.xlsx";
    assert_says(
        &lab.tontina(&["check", "pool-size", roster]),
        &["SECRET column", "SECRET died", "SECRET sheet"],
    );

    let quiet = ["pool-size", "--runs=2", "--histories=0", roster, "--out"];
    lab.tontina(&[&["run"], &quiet[..], &["shared/A"]].concat());
    lab.tontina(&[&["sweep"], &quiet[..], &["shared/S", "--vary=seed=1,2"]].concat());
    lab.tontina(&["compare", "shared/A", "shared/A", "--out", "shared/C"]);
    lab.tontina(&["export", "shared/A", "--out", "shared/a.xlsx"]);
    let stored = String::from_utf8_lossy(&contents(&lab.path("shared"))).into_owned();
    assert!(stored.contains("are taken as notes") && !stored.contains("SECRET id"));
    assert!(
        !stored.contains("SECRET "),
        "{:?}",
        stored.split("SECRET ").nth(1).map(|rest| &rest[..20])
    );
}

#[test]
fn a_row_that_an_earlier_release_quoted_goes_no_further() {
    let lab = Lab::new();
    lab.tontina(&[&RUN[..], &["--out", "old"]].concat());
    let text = "r.csv: the rows from 32 on are taken as notes, not members: \"SECRET row\".";
    let path = lab.path("old/manifest.json");
    let mut manifest: serde_json::Value =
        serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
    manifest["notes"] = serde_json::json!([{ "en": text, "es": text }]);
    fs::write(path, manifest.to_string()).unwrap();
    lab.tontina(&["compare", "old", "old", "--out", "new/C"]);
    lab.tontina(&["export", "old", "--out", "new/csv"]);
    let stored = String::from_utf8_lossy(&contents(&lab.path("new"))).into_owned();
    assert!(stored.contains("r.csv: the rows from 32 on") && !stored.contains("SECRET row"));
}

#[test]
fn files_with_a_rosters_ids_are_closed_to_other_users() {
    let lab = Lab::new();
    let members = "members/run-00000001.arrow";
    lab.tontina(&[&RUN[..], &["--out", "A"]].concat());
    assert_eq!(mode(&lab, &format!("A/{members}")), mode(&lab, "A/summary.arrow"));
    lab.write("a.csv", ROSTER);
    run(&lab, "a.csv", "A");
    let with_roster = ["pool-size", "--runs=2", "--set=pool.roster=a.csv", "--histories=1"];
    lab.tontina(&[&["sweep"], &with_roster[..], &["--vary=seed=1,2", "--out=S"]].concat());
    lab.tontina(&[&["run"], &with_roster[..], &["--shard=1/1", "--out=part"]].concat());
    assert_eq!(mode(&lab, &format!("part/{members}")), 0o600);
    // As an earlier release, or an archive, leaves it.
    set_mode(&lab, &format!("part/{members}"), 0o644);
    lab.tontina(&["merge", "part", "--out", "M"]);
    for folder in ["A", "S/cases/case-0002", "M"] {
        assert_eq!(mode(&lab, &format!("{folder}/{members}")), 0o600, "{folder}");
    }
}
