//! The command, its scenarios and its result folder.

use std::fs;

use tontina::Results;

use crate::common::{Lab, assert_same_tables, assert_says};
use crate::history::monthly_table;
use crate::rosters::utf16;

const QUICK: [&str; 4] = ["run", "pool-size", "--runs", "10"];

#[test]
fn every_built_in_scenario_runs_and_reports_in_both_languages() {
    let lab = Lab::new();
    lab.write("history.csv", monthly_table(800));
    let listed = lab.tontina(&["scenarios"]);
    assert_eq!(
        listed.lines().count(),
        fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/scenarios")).unwrap().count()
    );
    for (name, about) in listed.lines().map(|line| line.split_once(' ').unwrap()) {
        // As a user would: print it, save it, run the file.
        let file = format!("{name}.toml");
        let text = lab.tontina(&["scenarios", name]);
        lab.write(&file, text.replace("\"years=30\"", "\"years=30\", \"runs=20\""));
        let mut arguments = vec!["run", &file];
        if !text.contains("chapter 1") {
            arguments.extend(["--runs", "20"]);
        }
        if name.starts_with("optimal") {
            arguments.extend(["--set", "grid={nodes=128, stock_shares=3}"]);
        }
        if about.contains("needs a history file") {
            arguments.extend([
                "--set",
                if name.starts_with("optimal") {
                    "tests.history.market.file=history.csv"
                } else {
                    "market.file=history.csv"
                },
            ]);
        }
        assert_says(&lab.tontina(&arguments), &[name, "report.html"]);
        let folder = format!("output/{name}");
        for (language, heading) in [("en", "Assumptions"), ("es", "Supuestos")] {
            lab.tontina(&["report", &folder, "--lang", language]);
            let report = fs::read_to_string(lab.path(&folder).join("report.html")).unwrap();
            let page = &report[..report.find("<script").unwrap()];
            assert!(
                page.contains(heading) && page.contains("data-chart") && !page.contains("NaN"),
                "{name}"
            );
        }
    }
}

#[test]
fn a_sweep_of_another_study_joins_its_tables() {
    let lab = Lab::new();
    lab.tontina(&[
        "sweep",
        "natural-fund",
        "--runs",
        "50",
        "--vary",
        "design.cut=0,0.01",
        "--format",
        "parquet",
        "--out",
        "s",
    ]);
    let first =
        Results::open(lab.path("s")).unwrap().table("outcome").unwrap().numbers("first_dividend");
    assert!((first[0] - first[1] - 1000.0).abs() < 1e-6);
}

#[test]
fn parquet_holds_the_same_numbers() {
    let lab = Lab::new();
    let [arrow, parquet] = ["arrow", "parquet"].map(|format| {
        lab.tontina(&[&QUICK[..], &["--format", format, "--out", format]].concat());
        Results::open(lab.path(format)).unwrap()
    });
    assert_eq!(arrow.tables(), parquet.tables());
    for name in arrow.tables() {
        let a = arrow.table(name).unwrap();
        let b = parquet.table(name).unwrap();
        assert!(a.columns().iter().all(|column| a.texts(column) == b.texts(column)), "{name}");
    }
}

#[test]
fn an_earlier_result_is_replaced_and_anything_else_is_left_alone() {
    let lab = Lab::new();
    let to = |folder: &'static str| [&QUICK[..], &["--out", folder]].concat();
    lab.tontina(&[&to("a")[..], &["--histories", "3", "--format", "parquet"]].concat());
    lab.tontina(&to("a"));
    lab.tontina(&to("b"));
    assert_same_tables(&lab.path("a"), &lab.path("b"));
    assert_eq!(fs::read_dir(lab.path("")).unwrap().count(), 2);

    for (folder, file) in [
        ("a", "notes.txt"),
        ("b", "histories/mine.arrow"),
        ("c", "summary.arrow"),
        ("d", "manifest.json"),
    ] {
        lab.write(&format!("{folder}/{file}"), "mine");
        lab.refused(&to(folder), &[file]);
        assert_eq!(fs::read(lab.path(folder).join(file)).unwrap(), b"mine");
    }
    lab.write("e.partial/mine.txt", "mine");
    lab.refused(&to("e"), &["in the way"]);
    lab.refused(&to("."), &["working folder"]);
    lab.refused(&to("a/notes.txt"), &["is a file"]);
}

#[test]
fn the_manifest_holds_the_resolved_scenario_and_a_version() {
    let lab = Lab::new();
    lab.write("r.csv", "id,sex,age,balance\n1,male,70,5\n");
    lab.tontina(&[&QUICK[..], &["--set", "pool.roster=r.csv", "--out", "a"]].concat());
    let text = fs::read_to_string(lab.path("a/manifest.json")).unwrap();
    let manifest: serde_json::Value = serde_json::from_str(&text).unwrap();
    assert_eq!(
        (
            &manifest["scenario"]["pool"]["size"],
            &manifest["scenario"]["scorecard"]["discount_rate"]
        ),
        (&1.into(), &0.0324.into())
    );
    assert_eq!(
        manifest["inputs"][0]["sha256"],
        "cc50850800d35c6639305edc2bfa93762d1f25c0ac6bb3cfa9c5b2229ad0ca98"
    );
    lab.write("a/manifest.json", text.replace("\"format_version\": 1", "\"format_version\": 2"));
    lab.refused(&["report", "a"], &["format version 2"]);
}

#[test]
fn scenarios_saved_by_notepad_work_and_their_paths_are_their_own() {
    let lab = Lab::new();
    lab.write("study/nómina.csv", "id,sex,age,balance\n1,male,70,5\n2,female,80,7\n");
    let text =
        "# Año 2021\r\nbase = 'POOL-SIZE'\r\nruns = 10\r\n[pool]\r\nroster = 'nómina.csv'\r\n";
    let forms = [
        text.into(),
        format!("\u{feff}{text}").into(),
        utf16(text, true),
        utf16(text, false),
        encoding_rs::WINDOWS_1252.encode(text).0.into(),
    ];
    lab.tontina(
        &[&QUICK[..], &["--set", "pool.roster=study/nómina.csv", "--out", "clean"]].concat(),
    );
    for bytes in forms {
        lab.write("study/s.toml", bytes);
        lab.tontina(&["run", "study/s.toml"]);
        assert_same_tables(&lab.path("clean"), &lab.path("output/s"));
    }
}

#[test]
fn users_names_stay_text_in_the_report() {
    let lab = Lab::new();
    lab.tontina(
        &[&QUICK[..], &["--set", "strategies.\"</script><b>x\".type=pw", "--out", "a"]].concat(),
    );
    let report = fs::read_to_string(lab.path("a/report.html")).unwrap();
    assert!(!report.contains("<b>x") && report.contains("&lt;b&gt;x"));
}

#[test]
fn verbose_logs_spans_and_check_simulates_nothing() {
    let lab = Lab::new();
    assert_says(&lab.tontina(&["check", "chile-2026"]), &["start_year = 2026", "valid pool study"]);
    assert!(!lab.path("output").exists());
    let logs = |more: &[&str]| {
        String::from_utf8(lab.command(&[&QUICK[..], more].concat()).output().unwrap().stderr)
            .unwrap()
    };
    assert_eq!(logs(&[]), "");
    assert_says(&logs(&["-v"]), &["simulate{size=1000 runs=10}", "time.busy"]);
}

#[test]
fn a_quote_is_not_refused_for_the_scale_of_a_pool_that_it_does_not_simulate() {
    let lab = Lab::new();
    assert_says(
        &lab.tontina(&["quote", "--sex=male", "--age=65", "--balance=20000 CLP"]),
        &["CLP 20,000"],
    );
}

#[test]
fn each_commands_help_gives_its_own_default_folder() {
    let lab = Lab::new();
    for command in ["sweep", "size"] {
        assert_says(
            &lab.tontina(&[command, "--help"]),
            &[&format!("output/<scenario>-{command}]")],
        );
    }
}
