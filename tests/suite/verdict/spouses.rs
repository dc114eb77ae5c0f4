//! A user's table reaches the spouses of its sex.

use serde_json::{Value as Json, json};

use crate::common::{Lab, assert_close, assert_says};
use crate::workbench::Server;

const HEAVY: &str = include_str!("../../faults/w08-heavy-table.csv");

/// The plain annuity that is quoted, and the notes.
fn annuity(lab: &Lab, arguments: &[&str]) -> (f64, String) {
    let output = lab.command(&[&["quote", "--json"], arguments].concat()).output().unwrap();
    let notes = String::from_utf8(output.stderr).unwrap();
    let quote: Json = serde_json::from_slice(&output.stdout).expect(&notes);
    let mut quotes = quote["quotes"].as_array().unwrap().iter();
    let plain = quotes.find(|quote| quote["strategy"] == "renta-vitalicia").unwrap();
    (plain["pension"].as_f64().unwrap(), notes)
}

#[test]
fn a_womans_table_reaches_the_wife_unless_the_same_user_gives_her_another() {
    let lab = Lab::new();
    lab.write("own/heavy.csv", HEAVY);
    lab.write("own/true.toml", "base = 'chile-2027'\nmortality.female = 'heavy.csv'");
    lab.write("own/priced.toml", "base = 'chile-2027'\nmortality.pricing.female = 'heavy.csv'");
    let flag = ["--set", "mortality.female=own/heavy.csv"];
    for arguments in [&flag[..], &["own/true.toml"], &["own/priced.toml"]] {
        let (pension, notes) = annuity(&lab, arguments);
        assert_close(pension, 403_867.0, 0.5, arguments);
        assert_says(&notes, &["of wives too"]);
    }
    let (pension, notes) =
        annuity(&lab, &["own/true.toml", "--set", "mortality.spouse.female=B-M-2020"]);
    assert_close(pension, 359_355.0, 0.5, "on her own table");
    assert_says(&notes, &["does not reach wives"]);
    assert_eq!(annuity(&lab, &[]).1, "");
}

#[test]
fn a_mans_table_reaches_the_husband() {
    let lab = Lab::new();
    lab.write("heavy.csv", HEAVY);
    let woman = ["--retiree", "3"];
    let with =
        |key: &str| annuity(&lab, &[&woman[..], &["--set", &format!("{key}=heavy.csv")]].concat());
    let (pension, notes) = with("mortality.male");
    assert_says(&notes, &["of husbands too"]);
    assert_eq!(pension, with("mortality.spouse.male").0);
    assert_eq!(pension, with("mortality.pricing.male").0);
    assert!(pension > annuity(&lab, &woman).0);
}

#[test]
fn the_workbenchs_field_reaches_her_too() {
    let server = Server::start_in(Lab::new());
    let upload = server.ask("POST /upload?name=heavy.csv", HEAVY).1;
    let values = json!({
        "field-sex": "male", "field-age": "65", "field-fund": "D", "field-currency": "CLP",
        "field-balance": "80000000", "field-spouse-age": "62", "field-female-table": upload["path"],
    });
    let form = json!({ "question": "household", "values": values });
    let checked = server.ask("POST /check?", form.to_string()).1;
    assert_says(&checked.to_string(), &["of wives too"]);
    server.lab.write("work/shown.toml", checked["scenario"].as_str().unwrap());
    assert_close(annuity(&server.lab, &["work/shown.toml"]).0, 403_867.0, 0.5, "the annuity");
}
