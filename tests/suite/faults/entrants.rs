//! Each of these has 520 entrants in four years, beside figures that could pass for them.

use super::{fault, text_of};
use crate::common::{Lab, assert_says};

/// All that `check` says of a file of entrants, whether it accepts it or not.
fn checked(text: &str, keys: &str) -> String {
    let lab = Lab::new();
    lab.write("e.csv", text);
    let setting = format!("--set=pool.enrolment={{ file = 'e.csv', {keys} }}");
    let output = lab.command(&["check", "chile-2027", &setting]).output().unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

#[test]
fn a_stock_or_a_sum_of_money_is_not_taken_for_the_entrants() {
    let [stock, money, cumulative] =
        ["u11-stock.csv", "u11b-money.csv", "u11c-bracket.csv"].map(text_of);
    assert_says(&checked(&money, ""), &["[\"men\", \"women\"]: 520 in 4 years"]);
    assert_says(&checked(&stock, "columns.entrants = 'new retirees'"), &[": 520 in 4 years"]);
    for text in [stock.clone(), stock.replace("new retirees", "flow"), money.replace(" (UF)", "")] {
        assert_says(
            &checked(&text, ""),
            &["error", "cannot tell which", "`pool.enrolment.columns.entrants`"],
        );
    }
    for words in ["cumulative", "stock", "uf", "percent"] {
        assert_says(
            &checked(&cumulative.replace("cumulative", words), ""),
            &["error", &format!("\"{words}\"")],
        );
    }
    Lab::new().refused(
        &["check", "chile-2027", &format!("--set=pool.enrolment={}", fault("u11c-bracket.csv"))],
        &["cumulative"],
    );
}

#[test]
fn a_total_of_parts_a_unit_and_other_headers_are_understood() {
    for (text, keys) in [
        (
            "year,pensionados vejez,pensionados invalidez,total\n2027,200,50,250\n2028,210,60,270\n",
            "",
        ),
        ("year,entrants (thousands)\n2027,0.25\n2028,0.27\n", ""),
        ("In thousands\nyear,entrants\n2027,0.25\n2028,0.27\n", "unit = 'thousands'"),
        ("when,flow\n2027,250\n2028,270\n", "columns = { year = 'when', entrants = 'flow' }"),
    ] {
        assert_says(&checked(text, keys), &[": 520 in 2 years"]);
    }
    assert_says(&checked("year,entrants\n2027,250\n2028;270\n", ""), &["another separator"]);
}
