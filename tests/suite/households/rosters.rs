//! Rosters with spouses, currencies and named tontines.

use rust_xlsxwriter::{Format, Workbook};
use tontina::{Scenario, Table};

use crate::common::{Lab, assert_close, assert_says};

fn settings(path: &str, keys: &[&str]) -> Vec<String> {
    let own = ["runs=1", "years=2", "pool.enrolment=closed", "money.rates={CLP=40000, USD=40}"];
    let roster = [format!("pool.roster='{path}'")];
    roster.into_iter().chain(own.iter().chain(keys).map(|key| key.to_string())).collect()
}

fn members(roster: impl AsRef<[u8]>, keys: &[&str]) -> Table {
    let lab = Lab::new();
    let settings = settings(&lab.write("roster", roster), keys);
    let settings: Vec<&str> = settings.iter().map(String::as_str).collect();
    lab.run_with_histories("chile-2027", &settings, 1).table("members").unwrap()
}

#[track_caller]
fn assert_refused(roster: &str, keys: &[&str], words: &[&str]) {
    let lab = Lab::new();
    let settings = settings(&lab.write("roster.csv", roster), keys);
    let settings: Vec<&str> = settings.iter().map(String::as_str).collect();
    assert_says(&Scenario::load("chile-2027", &settings).unwrap_err().to_string(), words);
}

#[test]
fn a_spouse_is_given_by_age_or_birth_in_either_language() {
    let rosters = [
        "id,sex,age,balance,spouse_age,spouse_sex\n1,male,65,2000,62,\n2,female,60,2000,,\n3,female,70,2000,68,female\n",
        "RUT;Sexo;Edad;Saldo;Fecha de nacimiento del cónyuge;Sexo cónyuge\n1;H;65;2000;15-03-1964;M\n2;M;60;2000;-;-\n3;M;70;2000;01-01-1959;M\n",
        "id,sex,age,balance,Spouse's age,Sex (spouse)\n1,M,65,2000,62,F\n2,F,60,2000,N/A,N/A\n3,F,70,2000,68.0,F\n",
        "ID;COD_SEXO;EDAD;SALDO;EdadConyuge;COD_SEXO_CONYUGE\n1;H;65;2000;62;M\n2;M;60;2000;no aplica;\n3;M;70;2000;68;M\n",
    ];
    for roster in rosters {
        let members = members(roster, &[]);
        assert_eq!(members.texts("spouse_sex"), ["female", "", "female"], "{roster}");
        assert_eq!(members.texts("spouse_entry_age"), ["62", "NaN", "68"], "{roster}");
    }
}

#[test]
fn a_roster_that_is_silent_on_spouses_draws_them_or_has_none() {
    let roster = "id,sex,age,balance\n1,male,65,2000\n2,female,109,2000\n";
    let married = members(roster, &["pool.entrants.married=1", "pool.entrants.spouse_age_gap=3"]);
    assert_eq!(married.numbers("spouse_entry_age"), [68.0, 110.0]);
    assert!(!members(roster, &["pool.entrants.married=0"]).has("spouse_sex"));
}

#[test]
fn a_bad_spouse_is_a_bad_row() {
    let header = "id,sex,age,balance,spouse_age,spouse_sex\n";
    for (row, cause) in [
        ("1,male,65,2000,115,", "age 115 is outside the table"),
        ("1,male,65,2000,0,", "leave the cell blank"),
        ("1,male,65,2000,,female", "missing"),
        ("1,male,65,2000,old,", "not an age"),
        ("1,male,65,2000,60,x", "not a sex"),
    ] {
        assert_refused(&format!("{header}{row}\n"), &[], &["row 2", "spouse_", cause]);
    }
}

#[test]
fn the_currency_comes_from_a_cell_a_column_a_key_or_the_header() {
    let rosters = [
        ("Saldo", "2000", "1500", None),
        ("Saldo", "$ 80.000.000", "UF 1.500,0", None),
        ("Saldo", "80000000 clp", "US$ 60000", None),
        ("Saldo;Moneda", "80000000;Pesos", "1500;U.F.", None),
        ("Saldo;Moneda", "$80000000;CLP", "$60000;USD", None),
        ("Saldo (CLP)", "80000000", "60000000", None),
        ("saldo_pesos", "80.000.000", "1500 UF", None),
        ("Saldo ($)", "80000000", "60000000", None),
        ("SaldoUF", "2000", "1500", None),
        ("Saldo", "80000000", "60000000", Some("pool.roster.currency=CLP")),
        ("Saldo (UF)", "$80000", "60000", Some("pool.roster.currency=USD")),
        ("Saldo", "400000 MXN", "1500 UF", Some("money.rates.MXN=200")),
    ];
    for (header, first, second, key) in rosters {
        let roster = format!("id;sexo;edad;{header}\n1;H;65;{first}\n2;H;66;{second}\n");
        assert_eq!(
            members(&roster, key.as_slice()).numbers("premium"),
            [2000.0, 1500.0],
            "{roster}"
        );
    }
}

#[test]
fn a_workbooks_number_format_names_its_currency() {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_row(0, 0, ["id", "sex", "age", "balance"]).unwrap();
    for (row, balance, format) in [(1, 80e6, "\"$\"#,##0"), (2, 1500.125, "\"UF\" #,##0.00")] {
        sheet.write_row(row, 0, [&row.to_string(), "male", "65"]).unwrap();
        sheet
            .write_number_with_format(row, 3, balance, &Format::new().set_num_format(format))
            .unwrap();
    }
    assert_eq!(
        members(workbook.save_to_buffer().unwrap(), &[]).numbers("premium"),
        [2000.0, 1500.125]
    );
}

#[test]
fn a_currency_is_never_guessed() {
    let roster = |header: &str, rows: [&str; 3]| {
        let rows = (1..).zip(rows).map(|(id, row)| format!("{id};H;65;{row}\n"));
        format!("id;sexo;edad;{header}\n{}", rows.collect::<String>())
    };
    assert_refused(
        &roster("saldo", ["1 UF", "2 EUR", "3 UF"]),
        &[],
        &["row 3", "unknown currency, `EUR`"],
    );
    assert_refused(
        &roster("saldo (JPY)", ["1", "2", "3"]),
        &[],
        &["`JPY`", "pool.roster.currency"],
    );
    assert_refused(&roster("saldo (euros)", ["1", "2", "3"]), &[], &["unknown currency, `euros`"]);
    assert_refused(
        &roster("saldo", ["1 UF", "2 CLP", "3"]),
        &[],
        &["row 4", "pool.roster.currency"],
    );
    assert_refused(
        &roster("saldo;moneda", ["1 UF;CLP", "2;UF", "3;UF"]),
        &[],
        &["row 2", "not the row's"],
    );
    assert_refused(
        &roster("saldo", ["1", "2", "3"]),
        &["pool.roster.currency=yen"],
        &["unknown currency, `yen`"],
    );
}

#[test]
fn members_hold_the_tontine_that_their_row_names() {
    let roster = "id,sex,age,balance,payout,spouse_age\n1,male,65,2000,Tontina con herencia,62\n2,male,65,2000,inmediata,62\n";
    let lab = Lab::new();
    let settings = settings(&lab.write("roster.csv", roster), &["pool.entrants.fund={D=1}"]);
    let results = lab.run_with_histories(
        "chile-2027",
        &settings.iter().map(String::as_str).collect::<Vec<_>>(),
        1,
    );
    let rows = results.table("histories").unwrap().filter("year", 2027);
    assert_eq!(rows.texts("payout_option"), ["tontina-con-herencia", "immediate"]);
    let followed = results.table("scorecard").unwrap().filter("retiree", 1);
    for (pension, name) in
        rows.numbers("pension").into_iter().zip(["tontina-con-herencia", "tontina"])
    {
        assert_close(
            pension / 20.0,
            followed.filter("strategy", name).number("first_payout"),
            1e-12,
            name,
        );
    }
    assert_refused(
        &roster.replace("inmediata", "renta temporal"),
        &[],
        &["row 3", "\"tontina\"", "codes.payout"],
    );
    let back = [
        "strategies={back={type='tontine', money_back=true}}",
        "pool.entrants.payout={back=1}",
        "retirees=[{sex='male', age=65, fund='D'}]",
    ];
    assert_refused(
        "id,sex,age,balance,spouse_age\n1,male,65,2000,62\n",
        &back,
        &["married members", "`back`"],
    );
}
