//! Rosters, as people save them.

use std::sync::Arc;

use arrow_array::types::Int8Type;
use arrow_array::{
    ArrayRef, Date32Array, DictionaryArray, Float64Array, RecordBatch, StringViewArray,
};
use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};
use tontina::Scenario;

use crate::common::{Lab, assert_says};

pub const CLEAN: &str = "id,sex,age,balance,fund,payout\n007,male,88,6759.07,D,deferred-85\n010,female,60,1500,C,immediate\n0,female,61,0.5,E,deferred-90\n";
pub const CHILEAN: &str = "Nómina al 1 de enero de 2021, en UF;;;;;\r\n;;;;;\r\nIdentificador;Sexo;Fecha de nacimiento;Saldo (UF);Fondo;Modalidad\r\n\
    007;H;02-12-1932;6.759,07;Fondo D;Diferida 85\r\n010;M;01-01-1961;1.500;Fondo C;Inmediata\r\n\r\n0;M;24-09-1959;0,5;fondo e;diferida a los 90\r\n;;;;;\r\nFuente: elaboración propia;;;;;\r\n";
/// Id, sex, age, balance, fund and payout option, as `members` has them.
const MEMBERS: [&str; 3] = [
    "007 male 88 6759.07 D deferred-85",
    "010 female 60 1500 C immediate",
    "0 female 61 0.5 E deferred-90",
];

pub fn utf16(text: &str, little: bool) -> Vec<u8> {
    format!("\u{feff}{text}")
        .encode_utf16()
        .flat_map(if little { u16::to_le_bytes } else { u16::to_be_bytes })
        .collect()
}

fn members(bytes: impl AsRef<[u8]>, more: &[&str]) -> Vec<String> {
    let lab = Lab::new();
    let roster = format!("pool.roster={}", lab.write("roster", bytes));
    let results = lab.run_with_histories(
        "pool-size",
        &[&[&roster, "runs=1", "pool.enrolment=closed", "pool.allow_mixed_scales=true"], more]
            .concat(),
        1,
    );
    let table = results.table("members").unwrap();
    let columns = ["source_id", "sex", "entry_age", "premium", "fund", "payout_option"]
        .map(|name| table.texts(name));
    (0..table.len())
        .map(|row| columns.each_ref().map(|column| column[row].as_str()).join(" "))
        .collect()
}

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    let lab = Lab::new();
    let error =
        Scenario::load("pool-size", &[&format!("pool.roster={}", lab.write("roster.csv", bytes))])
            .unwrap_err();
    assert_eq!(error.exit_status(), 2);
    error.to_string()
}

pub fn workbook(sheets: usize) -> Vec<u8> {
    let mut book = Workbook::new();
    book.add_worksheet().write(0, 0, "Read me first").unwrap();
    for _ in 0..sheets {
        let sheet = book.add_worksheet();
        sheet
            .write(0, 1, "Members")
            .unwrap()
            .write_row(
                2,
                1,
                ["ID", " Gender ", "Date of birth", "BALANCE", "Fund", "Payout option"],
            )
            .unwrap();
        sheet
            .write(3, 1, "007")
            .unwrap()
            .write_with_format(4, 1, 10, &Format::new().set_num_format("000"))
            .unwrap()
            .write(5, 1, 0)
            .unwrap()
            .write_column(3, 2, ["M", "F", "F"])
            .unwrap();
        for (row, date) in (3..).zip(["1932-12-02", "1961-01-01", "1959-09-24"]) {
            sheet
                .write_with_format(
                    row,
                    3,
                    ExcelDateTime::parse_from_str(date).unwrap(),
                    &Format::new().set_num_format("dd/mm/yyyy"),
                )
                .unwrap();
        }
        sheet
            .write_column(3, 4, [6759.07, 1500.0, 0.5])
            .unwrap()
            .write_column(3, 5, ["D", "C", "E"])
            .unwrap();
        sheet
            .write_column(3, 6, ["deferred-85", "immediate", "deferred-90"])
            .unwrap()
            .write(1_000_000, 16_000, "a stray note")
            .unwrap();
    }
    book.save_to_buffer().unwrap()
}

/// An Arrow file and a Parquet file.
pub fn columnar() -> [Vec<u8>; 2] {
    let texts = |texts: [&str; 3]| Arc::new(StringViewArray::from(texts.to_vec())) as ArrayRef;
    let columns = [
        ("id", texts(["007", "010", "0"])),
        (
            "sex",
            Arc::new(
                ["male", "female", "female"].into_iter().collect::<DictionaryArray<Int8Type>>(),
            ),
        ),
        ("date_of_birth", Arc::new(Date32Array::from(vec![-13_544, -3_287, -3_752]))),
        ("balance", Arc::new(Float64Array::from(vec![6759.07, 1500.0, 0.5]))),
        ("fund", texts(["D", "C", "E"])),
        ("payout", texts(["deferred-85", "immediate", "deferred-90"])),
    ];
    let batch = RecordBatch::try_from_iter(columns).unwrap();
    let mut arrow = arrow_ipc::writer::FileWriter::try_new(Vec::new(), batch.schema_ref()).unwrap();
    let mut parquet =
        parquet::arrow::ArrowWriter::try_new(Vec::new(), batch.schema(), None).unwrap();
    arrow.write(&batch).unwrap();
    parquet.write(&batch).unwrap();
    [arrow.into_inner().unwrap(), parquet.into_inner().unwrap()]
}

#[test]
fn every_ordinary_form_gives_the_same_members() {
    let [arrow, parquet] = columnar();
    let born = |dates: [&str; 3]| {
        CLEAN
            .replace("age", "DOB")
            .replace(",88,", dates[0])
            .replace(",60,", dates[1])
            .replace(",61,", dates[2])
    };
    let texts = [
        CLEAN.into(),
        CHILEAN.into(),
        format!("\u{feff}{CLEAN}"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace('\n', ",remarks\n") + ",,,,,,checked\n",
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', " | "),
        format!("sep=;\n{}", CLEAN.replace(',', ";")),
        CLEAN.to_uppercase().replace(',', ", "),
        CLEAN.replace('\n', ",,\n").trim_end().into(),
        CLEAN.lines().map(|line| format!("\"{}\"\n", line.replace(',', "\",\""))).collect(),
        CLEAN
            .replace("6759.07", "\"$6,759.07\"")
            .replace("1500", "\"1,500\"")
            .replace("007", "=\"007\""),
        CLEAN
            .replace("6759.07", "\"6 759,07\"")
            .replace("0.5", "\"0,50\"")
            .replace(",88,", ",88.0,"),
        format!("Members; January 2021\n\n{CLEAN}\nSource: the fund, 2021\n* provisional\n"),
        CLEAN
            .replace("female", "Mujer")
            .replace("male", "HOMBRE")
            .replace("sex", "Género")
            .replace("age", "Edad (años)"),
        CLEAN.replace('\n', ",\"a remark,\non two lines\"\n"),
        born([",12/2/1932,", ",1/1/1961,", ",9/24/1959,"]),
        born([",1932-12-02 00:00:00,", ",19610101,", ",24-sep-59,"]),
    ];
    let binary = [
        utf16(CHILEAN, true),
        utf16(CHILEAN, false),
        encoding_rs::WINDOWS_1252.encode(CHILEAN).0.into(),
        workbook(1),
        arrow,
        parquet,
    ];
    for bytes in texts.map(String::into_bytes).into_iter().chain(binary) {
        assert_eq!(members(&bytes, &[]), MEMBERS, "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn an_ambiguous_file_names_the_key_that_settles_it() {
    let roster =
        |row: &str| format!("id,sex,date of birth,balance,fund,payout\n1,{row},D,immediate\n");
    let cases = [
        (
            roster("male,1955-04-03,1.500"),
            "\"1.500\" is ambiguous",
            "decimal=comma",
            "1 male 65 1500",
        ),
        (roster("male,1955-04-03,1.500"), "1.5 or 1500", "decimal=point", "1 male 65 1.5"),
        (
            roster("male,03/04/1955,9"),
            "\"03/04/1955\" is ambiguous",
            "dates=day-first",
            "1 male 65 9",
        ),
        (roster("M,1955-01-01,9"), "`M` is ambiguous", "m_means=female", "1 female 66 9"),
        (
            roster("male,1955-04-03,9").replace("balance", "Ahorro"),
            "no column for balance",
            "columns.balance=ahorro",
            "1 male 65 9",
        ),
        (
            roster("male,1955-04-03,9,8").replace("balance", "Saldo,Prima"),
            "could each be the balance",
            "columns.balance=Prima",
            "1 male 65 8",
        ),
    ];
    for (text, cause, setting, member) in cases {
        assert_says(
            &refusal(&text),
            &[
                "roster.csv",
                cause,
                &format!("`pool.roster.{}`", setting.split('=').next().unwrap()),
            ],
        );
        assert_eq!(
            members(&text, &[&format!("pool.roster.{setting}")]),
            [format!("{member} D immediate")]
        );
    }
    assert_says(&refusal(workbook(2)), &["Sheet2", "`pool.roster.sheet`"]);
    assert_eq!(members(workbook(2), &["pool.roster.sheet=sheet3"]), MEMBERS);
}

#[test]
fn bad_rows_are_reported_together() {
    let bad = "1,male,70,,D,immediate\n2,male,70,-4,D,immediate\n\n007,male,70,4,D,immediate\n4,male,70,4,Z,immediate\n5,male,111,4,D,immediate\n\
        6,x,70,4,D,later\n7,male,70,4,5,D,immediate\n8\nTotal,,,8259.57,,\n";
    let wanted = [
        "roster.csv: 9 bad rows",
        "row 5, column \"balance\", value \"\": missing",
        "row 6, column \"balance\", value \"-4\": a negative",
        "row 8, column \"id\", value \"007\": duplicate id, first in row 2",
        "row 9, column \"fund\", value \"Z\": unknown fund",
        "row 10, column \"age\", value \"111\": age 111 is outside the table",
        "row 11, column \"sex\"",
        "row 11, column \"payout\"",
        "row 12, column \"(no header)\"",
        "row 13, column \"balance\"",
        "row 14, column \"id\", value \"Total\": a totals row",
    ];
    assert_says(&refusal(format!("{CLEAN}{bad}")), &wanted);
    let ids = ["", "x", "x", "", "x"].map(|id| format!("{id},male,70,4,D,immediate\n")).concat();
    let wanted = [
        "4 bad rows",
        "row 5, column \"id\", value \"\": missing",
        "row 7, column \"id\", value \"x\": duplicate id, first in row 6",
        "row 8, column \"id\", value \"\": missing",
        "row 9, column \"id\", value \"x\": duplicate id, first in row 6",
    ];
    assert_says(&refusal(format!("{CLEAN}{ids}")), &wanted);
    let many = refusal(
        (0..30).fold(CLEAN.to_string(), |text, id| format!("{text}x{id},male,70,-1,D,immediate\n")),
    );
    assert_says(&many, &["30 bad rows; the first 20"]);
    assert_eq!(many.lines().count(), 21);
    assert_says(&refusal(CLEAN.replace("010", "\"010")), &["row 3 opens a quote"]);
    assert_says(&refusal("id,sex,age,balance\n"), &["no members"]);
    assert_says(&refusal(""), &["is empty"]);
}

#[test]
fn later_members_join_in_their_year_and_the_first_set_the_size() {
    let lab = Lab::new();
    let text = "id;sexo;fecha de nacimiento;saldo;año de ingreso\nlate;H;1958-06-30;10;2.024\na;H;1930-06-30;20;\nb;M;1950-06-30;30;2015\nnever;H;2030-06-30;40;2100\n";
    let roster = format!("pool.roster={}", lab.write("roster.csv", text));
    let results = lab.run_with_histories(
        "pool-size",
        &[
            &roster,
            "runs=1",
            "years=5",
            "mortality.shock.stresses=[{from_year=2021, multiplier=0}]",
        ],
        1,
    );
    let members = results.table("members").unwrap();
    assert_eq!(members.texts("source_id"), ["a", "b", "late"]);
    assert_eq!(
        (members.numbers("entry_year"), members.numbers("entry_age")),
        (vec![2021.0, 2021.0, 2024.0], vec![90.0, 70.0, 65.0])
    );
    assert_eq!(results.table("pool").unwrap().numbers("members"), [2.0, 2.0, 2.0, 3.0, 3.0]);
    assert_says(
        &results.notes().concat(),
        &["joined before 2021", "after the study's last year", "no fund column"],
    );
    lab.refused(
        &["run", "--set", &roster, "--set", "pool.size=9"],
        &["`pool.size`", "`pool.roster`"],
    );
}

#[test]
fn check_says_how_the_file_was_read() {
    let lab = Lab::new();
    lab.write("r.csv", encoding_rs::WINDOWS_1252.encode(CHILEAN).0);
    let said = [
        "windows-1252",
        "semicolon",
        "balance = \"Saldo (UF)\"",
        "decimal comma",
        "day first",
        "M is female",
        "from 9 on are taken as notes",
        "3 rows",
        "8,259.57",
    ];
    assert_says(&lab.tontina(&["check", "--set", "pool.roster=r.csv"]), &said);
}
