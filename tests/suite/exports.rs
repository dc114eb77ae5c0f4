//! `tontina export`, read back by another library.

use std::collections::BTreeMap;

use calamine::{Data, Reader, Xlsx, open_workbook};
use tontina::Results;

use crate::common::{Lab, assert_close, assert_says};

type Row = BTreeMap<String, Data>;

fn sheet(lab: &Lab, file: &str, name: &str) -> Vec<Row> {
    let mut workbook: Xlsx<_> = open_workbook(lab.path(file)).unwrap();
    assert!(workbook.worksheet_formula(name).unwrap().is_empty());
    let range = workbook.worksheet_range(name).unwrap();
    let header = range.headers().unwrap();
    range.rows().skip(1).map(|row| header.iter().cloned().zip(row.to_vec()).collect()).collect()
}

fn number(row: &Row, header: &str) -> f64 {
    match row.get(header) {
        Some(Data::Float(number)) => *number,
        other => panic!("{header}: {other:?} in {row:?}"),
    }
}

fn text(lab: &Lab, file: &str) -> String {
    std::fs::read_to_string(lab.path(file)).unwrap()
}

#[test]
fn a_workbook_has_the_reports_money_as_numbers_under_headers_in_its_language() {
    let lab = Lab::new();
    lab.tontina(&[
        "run",
        "chile-2027",
        "--runs",
        "4",
        "--set",
        "pool.size=100",
        "--out",
        "out",
        "--lang",
        "es",
    ]);
    lab.tontina(&["export", "out", "--out", "libro.xlsx"]);
    let stored = Results::open(lab.path("out")).unwrap().table("scorecard").unwrap();
    let scores = sheet(&lab, "libro.xlsx", "Comparación");
    assert_eq!(scores.len(), stored.len());
    let pesos = 80e6 / 100.0;
    for (header, column, factor) in [
        ("Primera pensión (CLP al mes)", "first_payout", pesos / 12.0),
        ("Ingreso de por vida, error estándar (CLP)", "lifetime_income_se", pesos),
        ("Saldo (CLP)", "balance", 39_703.5),
        ("Peor recorte (%)", "worst_cut", 1.0),
    ] {
        assert_close(
            number(&scores[0], header) / stored.number(column) / factor,
            1.0,
            1e-12,
            header,
        );
    }
    let first = &sheet(&lab, "libro.xlsx", "Por edad")[0];
    assert_eq!(
        [&first["Medida"], &first["Unidad"], &first["Sexo"]],
        ["Pensión", "CLP al mes", "Hombre"]
    );
    assert_close(
        number(first, "Promedio"),
        number(&scores[0], "Primera pensión (CLP al mes)"),
        1e-6,
        "by age",
    );
    assert!(sheet(&lab, "libro.xlsx", "Supuestos").iter().any(|row| row["Clave"] == "pool.size"));
}

#[test]
fn a_name_like_a_formula_stays_text() {
    let lab = Lab::new();
    let strategies = "strategies={ '=1+1' = { type = 'tontine', label = '=2+2' } }";
    lab.tontina(&["run", "pool-size", "--runs", "4", "--set", strategies, "--out", "out"]);
    lab.tontina(&["export", "out", "--out", "book.xlsx"]);
    let first = &sheet(&lab, "book.xlsx", "Scorecard")[0];
    assert_eq!([&first["Strategy"], &first["Name"]], ["=1+1", "=2+2"]);
    assert!(
        sheet(&lab, "book.xlsx", "The answer")
            .iter()
            .any(|row| row.values().any(|cell| cell == "=2+2"))
    );
    lab.tontina(&["export", "out", "--out", "scores.csv"]);
    assert_says(&text(&lab, "scores.csv"), &[",'=2+2,'=1+1,"]);
    assert_says(&text(&lab, "scores-summary.csv"), &[",'=1+1,"]);
}

#[test]
fn csv_takes_the_marks_of_its_language_and_writes_shares_as_percentages() {
    let lab = Lab::new();
    lab.tontina(&["size", "pool-size", "--runs", "40", "--probability", "0.925", "--out", "out"]);
    lab.tontina(&["export", "out", "--out", "es", "--lang", "es"]);
    lab.tontina(&["export", "out", "--out", "en"]);
    assert_says(
        &text(&lab, "es/size.csv"),
        &["\u{feff}Pensionado;", "Probabilidad buscada (%)", ";92,5;10;95;"],
    );
    assert_says(&text(&lab, "en/size.csv"), &[",92.5,10,95,"]);
}

#[test]
fn every_study_exports_with_no_column_left_unnamed() {
    let lab = Lab::new();
    let released = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released/v1/parquet");
    let mut folders = vec![released.into()];
    for (scenario, settings) in [
        ("chile-national", &["runs=2", "years=5"][..]),
        ("natural-fund", &["runs=5", "frontier.floors=[0, 1]"]),
        ("given-deaths", &["runs=5"]),
        ("overlay-fund", &["runs=5"]),
        ("optimal-withdrawal", &["runs=5", "grid.nodes=128"]),
        ("sequence-risk", &[]),
    ] {
        folders.push(lab.run(scenario, settings).folder().to_str().unwrap().to_string());
    }
    lab.tontina(&["compare", &folders[1], &folders[1], "--out", "compared"]);
    folders.push("compared".into());
    for folder in folders {
        lab.tontina(&["export", &folder, "--out", "book.xlsx", "--lang", "es"]);
        let files = lab.tontina(&["export", &folder, "--out", "csv", "--lang", "es"]);
        assert!(files.lines().count() > 2, "{files}");
        for file in files.lines() {
            let all = text(&lab, file);
            let mut headers = all.lines().next().unwrap().trim_start_matches('\u{feff}').split(';');
            assert!(
                headers.all(|header| !header.starts_with(char::is_lowercase)),
                "{folder}: {all:.400}"
            );
        }
    }
}

#[test]
fn an_export_never_replaces_an_input_and_refuses_what_it_cannot_write() {
    let lab = Lab::new();
    let roster = "id,sex,age,balance\n1,male,65,1000\n";
    lab.write("members.csv", roster);
    lab.tontina(&[
        "run",
        "pool-size",
        "--runs",
        "2",
        "--set",
        "pool.roster=members.csv",
        "--out",
        "out",
    ]);
    lab.refused(&["export", "out", "--out", "./members.csv"], &["is an input"]);
    assert_eq!(text(&lab, "members.csv"), roster);
    lab.refused(&["export", "out", "--out", "book.docx"], &[".docx", "FILE.xlsx"]);
    lab.refused(&["export", "absent", "--out", "book.xlsx"], &["not a finished result"]);
    lab.write("out/scorecard.arrow", "edited");
    lab.refused(&["export", "out", "--out", "book.xlsx"], &["scorecard.arrow"]);
}
