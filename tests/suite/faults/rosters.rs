//! Rosters as administrators and data frames export them.

use std::io::Write;

use rust_xlsxwriter::{Format, Workbook, Worksheet};
use tontina::{Results, Scenario, Table};

use super::{fault, text_of};
use crate::common::{Lab, assert_says, said_between};

fn settings(file: &str, keys: &str) -> [String; 5] {
    let roster = format!("pool.roster={{ file = '{file}', {keys} }}");
    ["runs=1", "years=1", "fairness.enabled=false", "pool.allow_mixed_scales=true", &roster]
        .map(Into::into)
}

/// The first year's members, and the run's notes.
#[track_caller]
fn read(file: &str, keys: &str) -> (Table, String) {
    let lab = Lab::new();
    let settings = settings(file, keys);
    let results: Results =
        lab.run_with_histories("chile-2026", &settings.each_ref().map(String::as_str), 1);
    (results.table("members").unwrap(), results.notes().join("\n"))
}

#[track_caller]
fn refusal(file: &str, keys: &str) -> String {
    let error = Scenario::load("chile-2026", &settings(file, keys).each_ref().map(String::as_str))
        .unwrap_err();
    assert_eq!(error.exit_status(), 2);
    error.to_string()
}

/// Three members, in a sheet that `change` then alters.
fn workbook(lab: &Lab, change: impl Fn(&mut Worksheet)) -> String {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    sheet.write_row(0, 0, ["id", "sex", "age", "balance", "entry year"]).unwrap();
    for (row, id) in (1..).zip(["a", "b", "c"]) {
        sheet.write_row(row, 0, [id, "male"]).unwrap().write_row(row, 2, [65, 1000]).unwrap();
    }
    change(sheet);
    lab.write("book.xlsx", book.save_to_buffer().unwrap())
}

#[test]
fn the_same_three_people_come_from_every_form() {
    for (file, keys) in [
        ("r11-modalidad.csv", ""),
        ("r11-modalidad.csv", "ignore = ['Modalidad']"),
        (
            "r11-modalidad.csv",
            "codes.payout = { 'Retiro Programado' = 'immediate', RV = 'immediate', 'renta vitalicia inmediata' = 'deferred-85' }",
        ),
        ("r12-sex-1-2.csv", "codes.sex = { 1 = 'male', 2 = 'female' }"),
        ("r13-ddmmyyyy.csv", ""),
        ("r14-pesos-dot-dash.csv", ""),
        ("r15-database-headers.csv", ""),
        ("r16-funds-a-b.csv", "codes.fund = { A = 'C', B = 'D' }"),
    ] {
        let (members, _) = read(&fault(file), keys);
        assert_eq!(members.numbers("entry_age"), [70.0, 67.0, 65.0], "{file}");
        assert_eq!(members.texts("sex"), ["male", "female", "female"], "{file}");
        assert_eq!(members.numbers("premium").iter().sum::<f64>(), 54_500_500.0, "{file}");
        assert_eq!(
            members.texts("fund"),
            ["C", "D", if file.starts_with("r16") { "C" } else { "E" }]
        );
        if let Some(key) =
            keys.split(' ').next().filter(|key| !key.is_empty() && !file.starts_with("r11"))
        {
            assert_says(&refusal(&fault(file), ""), &[&format!("`pool.roster.{key}`")]);
        }
    }
    for file in ["s12-1904-serials.xlsx", "s13-zoned-dates.parquet", "s14-two-streams.arrow"] {
        assert_eq!(read(&fault(file), "").0.numbers("entry_age"), [70.0, 67.0, 65.0], "{file}");
    }
}

#[test]
fn what_would_be_misread_is_refused_by_its_cause() {
    for (file, words) in [
        ("s11-mixed-currencies.csv", &["several currencies", "UF in row 3"][..]),
        ("s11b-rut-twice.csv", &["row 3", "duplicate id, first in row 2"]),
        ("s11c-cuotas.csv", &["Saldo en pesos", "`pool.roster.columns.balance`"]),
        ("t-quote2.csv", &["row 2 opens a quote"]),
        ("t-cut.csv", &["row 3 opens a quote"]),
        ("t-formula-year.xlsx", &["3 bad rows", "a formula with no saved value"]),
        ("t-mixed.csv", &["row 4 is not UTF-8"]),
        ("t-error-id.xlsx", &["row 3", "#N/A"]),
        ("r21-brotli.parquet", &["Brotli", "save it with zstd"]),
    ] {
        assert_says(&refusal(&fault(file), ""), words);
    }
    assert_eq!(
        read(&fault("s11c-cuotas.csv"), "columns.balance = 'Saldo en pesos'").0.numbers("premium"),
        [100.0, 200.0]
    );

    let lab = Lab::new();
    let shares = lab.write("s", "id,sex,age,Saldo (cuotas)\na,male,65,9\n");
    assert_says(&refusal(&shares, ""), &["counts shares"]);
    assert_says(
        &refusal(&lab.write("e", "id,sex,age,saldo\n#¡REF!,male,65,9\n"), ""),
        &["spreadsheet's error"],
    );
    let currencies = lab.write("c", "id,sex,age,saldo,moneda\na,male,65,9,UF\nb,male,65,8,CLP\n");
    assert_says(&refusal(&currencies, ""), &["UF in row 2 and CLP in row 3"]);
    assert_eq!(read(&currencies, "rows.moneda = 'UF'").0.texts("source_id"), ["a"]);
    let parquet = std::fs::read(fault("t-binid.parquet")).unwrap();
    assert_says(&refusal(&lab.write("p", parquet.repeat(2)), ""), &["several files joined"]);
}

#[test]
fn what_a_workbook_hides_is_never_used_in_silence() {
    let lab = Lab::new();
    let file = fault("t-hidden-only.xlsx");
    assert_eq!([read(&file, "").0.len(), read(&file, "sheet = 'Old'").0.len()], [4, 2]);
    assert_says(
        &refusal(&file, "columns.balance = 'balance'"),
        &["hidden sheets [\"Old\"] are not read"],
    );

    let (members, notes) = read(&workbook(&lab, |sheet| _ = sheet.set_row_hidden(2).unwrap()), "");
    assert_eq!(members.len(), 3);
    assert_says(&notes, &["hidden rows are read like the others: 1, from row 3"]);

    let merged =
        workbook(&lab, |sheet| _ = sheet.merge_range(2, 4, 3, 4, "2030", &Format::new()).unwrap());
    assert_says(&refusal(&merged, ""), &["row 4", "merged cell"]);
    // This writer saves 0 for a formula, and asks Excel to work it out.
    let formula = workbook(&lab, |sheet| _ = sheet.write_formula(1, 3, "=D3*2").unwrap());
    assert_says(&refusal(&formula, ""), &["row 2", "a formula with no saved value"]);
    let currencies = workbook(&lab, |sheet| {
        for (row, format) in [(1, "[$$-340A]#,##0"), (2, "\"UF\" #,##0.00")] {
            sheet.write_with_format(row, 3, 5, &Format::new().set_num_format(format)).unwrap();
        }
    });
    assert_says(&refusal(&currencies, ""), &["$ in row 2 and UF in row 3"]);
}

#[test]
fn packed_files_and_odd_columns_are_read() {
    let lab = Lab::new();
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    gzip.write_all(text_of("t-multi.csv").as_bytes()).unwrap();
    assert_eq!(
        read(&lab.write("r.gz", gzip.finish().unwrap()), "").0.numbers("premium"),
        [1000.0, 2000.0]
    );
    for file in ["t-r.ods", "t-r.csv.zip"] {
        assert_eq!(read(&fault(file), "").0.numbers("premium"), [1000.0, 2000.0, 3000.0, 4000.0]);
    }
    for file in [
        "t-inf2.parquet",
        "t-structtz.parquet",
        "t-pli128.arrow",
        "t-rangeidx.parquet",
        "t-binid.parquet",
    ] {
        assert_eq!(
            read(&fault(file), "").0.numbers("premium")[..3],
            [1000.5, 2000.25, 1500.125],
            "{file}"
        );
    }
    assert_says(&refusal(&fault("t-pli128.arrow"), "columns.balance = 'x'"), &["cannot be read"]);
    assert_eq!(read(&fault("t-binid.parquet"), "").0.texts("source_id")[..3], ["a1", "b2", "c3"]);
    assert_eq!(read(&fault("t-rangeidx.parquet"), "").0.texts("source_id"), ["1", "2", "3", "4"]);
    assert_eq!(read(&fault("t-catnum.arrow"), "").0.numbers("premium")[..3], [1.125, 2.375, 3.625]);
    let (members, notes) = read(&fault("t-cut-boundary.stream"), "");
    assert_eq!(members.len(), 2);
    assert_says(&notes, &["no end mark after 2 rows"]);
}

/// Unpacked, its unused column is 3 GB, which is over what a sheet may hold.
#[test]
fn a_column_that_is_not_used_is_not_unpacked() {
    let (members, notes) = read(&fault("t-text3g.parquet"), "");
    assert_eq!(members.len(), 60_000);
    assert_says(&notes, &["not used: E."]);
}

#[test]
fn a_doubt_about_the_unit_of_money_gets_a_note() {
    let lab = Lab::new();
    let notes = |text: &str| read(&lab.write("r", text), "").1;
    assert_says(&notes("id,sex,age,Saldo (miles de $)\na,male,65,900\n"), &["in thousands"]);
    assert_says(
        &notes("id,sex,age,saldo\na,male,65,UF 900\nb,male,65,950\n"),
        &["as in row 3, name no currency"],
    );
}

#[test]
fn a_means_of_payment_is_not_a_payout_option() {
    let lab = Lab::new();
    let file = lab.write("r", "id,sex,age,monto pesos,tipo de pago\na,male,65,900,cheque\n");
    let (members, notes) = read(&file, "");
    assert_eq!(members.numbers("premium"), [900.0]);
    assert_says(&notes, &["not used: E."]);
}

#[test]
fn a_headers_date_or_unit_is_understood_or_stops_the_run() {
    let lab = Lab::new();
    // The study starts in 2026.
    let (members, notes) = read(&fault("u12-age-as-of.csv"), "");
    assert_eq!(members.numbers("entry_age"), [71.0, 66.0, 76.0]);
    assert_says(&notes, &["those of 1 January 2020"]);
    let one = |header: &str| lab.write("r", format!("{header}\na,male,65,900\n"));
    for (header, keys) in [
        ("id,sex,age,Saldo (M$)", ""),
        ("id,sex,age,balance ('000)", ""),
        ("Saldos en miles\nid,sex,age,saldo", "unit = 'thousands'"),
    ] {
        assert_eq!(read(&one(header), keys).0.numbers("premium"), [900_000.0], "{header}");
    }
    for (header, key) in [
        ("id,sex,age (at retirement),balance", "columns.age"),
        ("id,sex,age (months),balance", "columns.age"),
        ("id,sex,age,projected balance", "columns.balance"),
        ("Saldos en miles\nid,sex,age,saldo", "unit"),
    ] {
        assert_says(&refusal(&one(header), ""), &[&format!("`pool.roster.{key}`")]);
    }
    assert_eq!(
        read(&fault("w07-dash-for-zero.csv"), "").0.numbers("premium"),
        [45_300_000.0, 0.0, 950_000.0]
    );
}

#[test]
fn a_column_that_changes_who_is_in_the_pool_is_never_passed_over_unasked() {
    let lab = Lab::new();
    let with = |header: &str, cell: &str| {
        lab.write("r", format!("id,sex,age,balance,{header}\na,male,65,9,\nb,male,65,9,{cell}\n"))
    };
    let in_2027 = |file: &str| {
        let roster =
            format!("pool.roster={{ file = '{file}', m_means = 'male', currency = 'UF' }}");
        let checked = lab.tontina(&["check", "chile-2027", "--set", &roster]);
        said_between(&checked, "pool.size = ", "\n").to_owned()
    };
    assert_eq!(
        [fault("u12b-dead.csv"), fault("u12c-weights.csv")].map(|file| in_2027(&file)),
        ["2", "300"]
    );
    assert_eq!(in_2027(&with("FEC_FALLECIMIENTO", "2024-03-15")), "1");
    for (header, cell) in [
        ("deceased", "yes"),
        ("Estado civil", "viuda"),
        ("Weight (kg)", "72.5"),
        ("count", "12"),
        ("status", "Deceased"),
    ] {
        assert_says(&refusal(&with(header, cell), ""), &[header, "`pool.roster.ignore`"]);
        assert_eq!(read(&with(header, cell), &format!("ignore = '{header}'")).0.len(), 2);
    }
    for (header, cell) in [("date of death", ""), ("count", "1"), ("status", "active")] {
        assert_eq!(read(&with(header, cell), "").0.len(), 2, "{header}");
    }
}

#[test]
fn a_members_row_is_never_taken_for_a_footnote_or_a_title() {
    let lab = Lab::new();
    let text = text_of("w01-last-row-semicolons.csv");
    let last = text.lines().last().unwrap();
    let spaced = last.replace("P30", "P 30");
    for row in [
        last.into(),
        spaced.replace(';', "\t"),
        spaced.replace(';', "|"),
        spaced.replace(';', " "),
        spaced,
    ] {
        assert_says(
            &refusal(&lab.write("r", text.replace(last, &row)), ""),
            &["row 32", "another separator"],
        );
    }
    assert_says(&refusal(&lab.write("r", text.replace(last, "12345999-K P 30")), ""), &["row 32"]);
    assert_says(
        &refusal(&fault("w01-last-row-semicolons.csv"), "rows.sexo = 'hombre'"),
        &["row 32"],
    );
    let sorted = "1,male,65,9\nid,sex,age,balance\nz,male,65,9\n";
    assert_says(&refusal(&lab.write("r", sorted), ""), &["row 1", "above the header"]);
}
