//! What a settlement refuses, and what it does with people's data.

use std::io::Read;

use super::{HEADER, RETURNS, arguments, settled, statement};
use crate::common::{Lab, assert_says};

const ROWS: &str = "a,male,80,90000000,C,tontina,77,2020,\nb,female,70,50000000,E,tontina,,2029,\n";
const DEATH: &str = "id,who,date\na,member,2029-03-20\n";

#[track_caller]
fn refused(roster: &str, deaths: &str, more: &[&str], words: &[&str]) {
    let lab = Lab::new();
    lab.refused(&arguments(&lab, roster, deaths, more), words);
    let names = std::fs::read_dir(lab.path("")).unwrap().map(|entry| entry.unwrap().file_name());
    assert_eq!(names.filter(|name| name.to_string_lossy().contains("2029")).count(), 0);
}

#[test]
fn a_roster_that_would_need_a_guess_is_refused_with_its_row() {
    let with_column = |name: &str, cells: [&str; 2]| {
        let rows = ROWS.lines().zip(cells).map(|(row, cell)| format!("{row},{cell}\n"));
        format!("{HEADER},{name}\n{}", String::from_iter(rows))
    };
    let with_row = |row: &str| format!("{HEADER}\n{ROWS}{row}\n");
    for (roster, words) in [
        (with_row("c,male,70,1e7,,tontina,,,"), ["row 4", "missing"]),
        (with_row("c,male,70,1e7,Z,tontina,,,"), ["row 4", "unknown fund"]),
        (with_row("c,male,70,1e7,C,,,,"), ["row 4", "missing"]),
        (with_row("a,male,70,1e7,C,tontina,,,"), ["row 4", "duplicate id"]),
        (with_row("c,male,70,-5,C,tontina,,,"), ["row 4", "negative"]),
        (with_row("c,male,70,4e12,C,tontina,,,"), ["row 4", "another currency"]),
        (with_row("c,male,70,1e7,C,tontina,,2030,"), ["row 4", "later than 2029"]),
        (with_row("c,male,70,1e7,C,smoothed,,2025,"), ["row 4", "`pension`"]),
        (with_row("c,male,70,1e7,C,annuity,,2025,"), ["row 4", "`pension`"]),
        (with_row("c,male,70,1e7,C,annuity,,2025,60000"), ["monthly pension", "0.08"]),
        (with_row("c,male,70,1e7,C,refund,,2025,"), ["row 4", "`original_premium`"]),
        (with_row("c,male,70,1e7,C,refund,68,,"), ["row 4", "single member"]),
        (with_row("c,male,70,1e7,C,mixed,,2025,700000"), ["row 4", "`parts`"]),
        (with_column("roster_year", ["2029", "2028"]), ["row 3", "another year"]),
        (with_column("weight", ["1", "2"]), ["row 3", "weight"]),
        (with_column("date_of_death", ["", "2030-01-02"]), ["row 3", "later than 2029"]),
        (with_column("closing_before_credits", ["8e7", ""]), ["row 3", "missing"]),
        (with_column("closing_before_credits", ["8e7", "5e10"]), ["row 3", "cannot be right"]),
        (with_column("closing_before_credits", ["8e7", "-4e7"]), ["row 3", "cannot be right"]),
        (with_row("").replace("balance", "balance 2025"), ["row 1", "2025"]),
        (
            "id,sex,age,balance,payout\na,male,80,9e7,tontina".into(),
            ["no column for fund", "row 1"],
        ),
        ("id,sex,age,balance,fund\na,male,80,9e7,C".into(), ["no column for payout", "row 1"]),
    ] {
        refused(&roster, DEATH, &RETURNS, &words);
    }
}

#[test]
fn a_return_or_a_rate_that_is_not_given_is_refused() {
    let roster = format!("{HEADER}\n{ROWS}");
    refused(&roster, DEATH, &RETURNS[..2], &["row 3", "fund E"]);
    refused(&roster, DEATH, &[&RETURNS[..], &["--return", "C=1%"]].concat(), &["twice"]);
    refused(&roster, DEATH, &[&RETURNS[..], &["--return", "c=1%"]].concat(), &["twice"]);
    refused(&roster, DEATH, &["--return", "C=-3.4", "--return", "E=1%"], &["-3.4"]);
    let at_market =
        ["--set=strategies.tontina.rate=market", "--set=market.annuity_rate.path.2029=3%"];
    refused(&roster, DEATH, &[&RETURNS[..], &at_market].concat(), &["row 2", "path.2030"]);
}

#[test]
fn a_death_that_cannot_be_placed_is_refused_with_its_row() {
    for (row, cause) in [
        ("z,member,2029-03-20,", "no household"),
        ("a,member,2029-04-21,", "duplicate id, first in row 2"),
        ("b,member,2030-01-01,", "later than 2029"),
        ("b,member,2028-12-31,", "before the household joined"),
        ("b,spouse,2029-04-21,", "no spouse"),
        ("b,son,2029-04-21,", "neither member nor spouse"),
        ("b,member,,", "missing"),
        ("b,member,29-04-10,", "day, month and year"),
        ("b,member,2029-04-21,surrender", "allows no surrender"),
        ("b,member,2029-04-21,moved", "neither death nor surrender"),
    ] {
        let deaths = format!("id,who,date,event\na,member,2029-03-20,\n{row}\n");
        refused(&format!("{HEADER}\n{ROWS}"), &deaths, &RETURNS, &["row 3", cause]);
    }
    let roster = format!("{HEADER}\n{ROWS}");
    refused(&roster, "id,tipo,date\na,cónyuge,2029-03-20\n", &RETURNS, &["tipo", "columns.who"]);
    // Which month it was sets what is owed.
    refused(&roster, "id,date\na,03/04/2028\n", &RETURNS, &["settle.deaths.dates"]);
}

#[test]
fn deaths_as_people_save_them_give_the_clean_files_year() {
    let lab = Lab::new();
    let roster = format!("{HEADER}\n{}", ROWS.replace("a,male", "12345678-5,male"));
    let credits = |roster: &str, deaths: &str| {
        settled(&lab, roster, deaths, &[]).table("statements").unwrap().numbers("closing")
    };
    let clean = credits(&roster, "id,who,date\n12345678-5,spouse,2029-03-04\n");
    assert_ne!(clean, credits(&roster, "id,date\n"));
    for deaths in [
        "Defunciones 2029\n\nRUT;Quién;Fecha de fallecimiento\n12.345.678-5;Cónyuge;04-03-2029\nFuente: Registro Civil\n",
        "date of death,id,relationship\r\n3/4/29,12345678-5,wife\r\n",
    ] {
        assert_eq!(credits(&roster, deaths), clean);
    }
    let on_roster =
        roster.replace("pension", "spouse_date_of_death").replace("2020,", "2020,2029-03-04");
    assert_eq!(credits(&on_roster, "id,date\n"), clean);
}

#[test]
fn names_reach_only_the_statements_and_the_next_roster_and_stay_text() {
    let lab = Lab::new();
    let roster = "id,nombre,sex,age,balance,fund,payout\n=1+ID7,<b>NAME1</b>,male,80,9e7,C,tontina\nID8,@NAME2,male,81,8e7,C,tontina\nID9,NAME3,male,82,7e7,C,tontina\n";
    lab.write("theirs.csv", "id,credit\nID8,5\n");
    let results = settled(&lab, roster, "id,date\nID9,2029-05-20\n", &["--check", "theirs.csv"]);
    assert!(statement(&results, "=1+ID7").number("survivor_credit") > 0.0);
    let read = |name: &str| std::fs::read_to_string(lab.path("2029").join(name)).unwrap();
    let mut workbook =
        zip::ZipArchive::new(std::fs::File::open(lab.path("2029/reconciliation.xlsx")).unwrap())
            .unwrap();
    let mut shared = read("report.html") + &read("manifest.json");
    for part in 0..workbook.len() {
        workbook.by_index(part).unwrap().read_to_string(&mut shared).unwrap();
    }
    assert!(
        ["NAME1", "NAME2", "NAME3", "+ID7", ">ID8", "\"ID8", "ID9<"]
            .iter()
            .all(|text| !shared.contains(text))
    );
    assert_says(&read("printed/statements-00001.html"), &["&lt;b&gt;NAME1", "@NAME2"]);
    assert_says(&read("roster.csv"), &["'=1+ID7,<b>NAME1</b>,", "ID8,'@NAME2,"]);

    lab.write("deaths.csv", "id,date\n=1+ID7,2030-05-20\n");
    let next = "settle terms.toml --year 2030 --roster 2029/roster.csv --deaths deaths.csv --return C=1% --out 2030";
    assert_says(&lab.tontina(&Vec::from_iter(next.split(' '))), &["With nobody left: 1"]);
}

#[cfg(unix)]
#[test]
fn all_of_it_is_closed_to_other_users() {
    use std::os::unix::fs::PermissionsExt;
    fn open_to_others(path: &std::path::Path) -> usize {
        let within = std::fs::read_dir(path).into_iter().flatten();
        usize::from(path.metadata().unwrap().permissions().mode() & 0o077 != 0)
            + within.map(|entry| open_to_others(&entry.unwrap().path())).sum::<usize>()
    }
    let lab = Lab::new();
    for is_there in [false, true] {
        if is_there {
            std::fs::set_permissions(lab.path("2029"), std::fs::Permissions::from_mode(0o755))
                .unwrap();
            std::fs::set_permissions(
                lab.path("2029/roster.csv"),
                std::fs::Permissions::from_mode(0o644),
            )
            .unwrap();
        }
        settled(&lab, &format!("{HEADER}\n{ROWS}"), DEATH, &[]);
        assert_eq!(open_to_others(&lab.path("2029")), 0);
    }
    lab.tontina(&["report", "2029", "--lang", "es"]);
    lab.tontina(&["export", "2029", "--out", "books.xlsx"]);
    assert_eq!(open_to_others(&lab.path("2029")) + open_to_others(&lab.path("books.xlsx")), 0);
}

#[test]
fn a_settled_year_is_not_lost_to_a_study_to_another_year_or_after_an_edit() {
    let lab = Lab::new();
    let roster = format!("{HEADER}\n{ROWS}");
    settled(&lab, &roster, DEATH, &[]);
    lab.refused(&["run", "--runs", "2", "--out", "2029"], &["a settled year"]);
    let mut again = arguments(&lab, &roster, "id,date\n", &RETURNS);
    again[3] = "2030";
    lab.refused(&again, &["settlement of 2029"]);
    let next = std::fs::read_to_string(lab.path("2029/roster.csv")).unwrap();
    lab.write("2029/roster.csv", next + "c,male,65,1000000,C,tontina\n");
    lab.refused(&arguments(&lab, &roster, DEATH, &RETURNS), &["`roster.csv`", "changed"]);
    lab.tontina(&["report", "2029"]);
}
