//! Entrants by year from a file, and samples of them.

use super::by_year;
use crate::common::{Lab, assert_says};

const SHORT: [&str; 4] = ["runs=1", "years=4", "pool.in_force=false", "pool.switching=false"];
/// The scenario's `pool.size`, as the nearest sample of one in 400 stands for it.
const SIZE: f64 = 149_600.0;

fn joined(lab: &Lab, settings: &[&str]) -> (Vec<f64>, String) {
    let results = lab.run("chile-national", &[&SHORT, settings].concat());
    (by_year(&results.table("population").unwrap(), "all", "joined"), results.notes().join("\n"))
}

#[test]
fn a_file_gives_the_same_entrants_however_it_was_saved() {
    let lab = Lab::new();
    for text in [
        "year,entrants\n2027,160000\n2028,164000\n2029,0\n2030,1200\n",
        "\u{feff}Nuevos pensionados\r\n\r\nAño;N° de pensionados\r\n2026;1\r\n2027;160.000\r\n2028;164.000\r\n2029;0\r\n2030;1.200\r\nTotal;325.201\r\nFuente: propia\r\n",
        "Year,New pensioners,Note\n2030,\"1,200\",a\n2029,0,b\n2028,\"164,000\",c\n2027,\"160,000\",d\n",
        "año\thombres\tmujeres\n2027\t60000\t100000\n2028\t64000\t100000\n2029\t0\t0\n2030\t599,6\t600,2\n",
        "year,men,women,total\n2027,60000,100000,160000\n2028,64000,100000,164000\n2029,0,0,0\n2030,600,600,1200\n",
    ] {
        let file = format!("pool.enrolment='{}'", lab.write("entrants.csv", text));
        assert_eq!(joined(&lab, &[&file]).0, [160_000.0, 164_000.0, 0.0, 1_200.0], "{text}");
    }
}

#[test]
fn the_size_fills_a_first_year_that_the_file_lacks_and_its_last_count_holds() {
    let lab = Lab::new();
    let file = format!(
        "pool.enrolment.file='{}'",
        lab.write("e.csv", "year,entrants\n2028,800\n2029,1200\n")
    );
    let (counts, notes) = joined(&lab, &[&file]);
    assert_eq!(counts, [SIZE, 800.0, 1_200.0, 1_200.0]);
    assert_says(&notes, &["ends in 2029", "1,200"]);
}

#[test]
fn one_of_several_managers_has_its_part_of_the_members_and_stands_for_them_all() {
    let lab = Lab::new();
    let households = ["pool.size=160000", "pool.enrolment={ entrants = 160000 }"];
    let settings = [&SHORT[..], &households, &["pool.represents=100", "pool.managers=4"]].concat();
    let results = lab.run_with_histories("chile-national", &settings, 1);
    assert_eq!(results.table("members").unwrap().len(), 4 * 400);
    assert_eq!(by_year(&results.table("population").unwrap(), "all", "joined"), [160_000.0; 4]);
    assert_says(
        &joined(&lab, &["pool.size=1000", households[1]]).1,
        &["simulated by 3, who stand for 1,200"],
    );
}

#[test]
fn a_bad_file_is_refused_with_its_cause() {
    let lab = Lab::new();
    for (text, words) in [
        ("", &["empty"][..]),
        ("2027,100\n2028,100\n", &["found no header"]),
        ("year,entrants\n", &["no row with a year"]),
        ("year,a,b\n2027,1,2\n", &["cannot tell which", "pool.enrolment.ignore"]),
        ("Pensionados, en miles\naño,pensionados\n2027,160\n", &["thousands"]),
        ("Pensionados (miles), 2027-2030\naño,pensionados\n2027,1600\n", &["thousands"]),
        ("año,pensionados\n2027,1600\nNota 1: cifras en miles\n", &["thousands"]),
        (
            "year,entrants\n2027,9000\n2028,-4\n2029,many\n20x0,5\n",
            &["row 3", "row 4", "row 5", "not a count"],
        ),
        ("year,sex,entrants\n2027,m,500\n2027,f,500\n", &["rows 2 and 3", "pool.enrolment.rows"]),
        ("year,entrants\n2027,9000\n2030,9000\n", &["no row for 2028"]),
        ("year,entrants\n2001,9000\n", &["no row for 2028"]),
        ("year,entrants\n2027,0\n2028,9000\n", &["no member", "2027"]),
    ] {
        lab.write("e.csv", text);
        lab.refused(&["check", "chile-national", "--set", "pool.enrolment=e.csv"], words);
    }
    let both = "pool.enrolment={ file = 'e.csv', growth = 0.1 }";
    lab.refused(&["check", "chile-national", "--set", both], &["not both"]);
}

#[test]
fn the_later_of_a_file_and_a_number_holds_or_the_two_are_refused() {
    let lab = Lab::new();
    let path = lab.write("e.csv", "year,entrants\n2027,800\n2028,1200\n");
    let flag = format!("pool.enrolment.file='{path}'");
    assert_eq!(joined(&lab, &[&flag]).0, [800.0, 1_200.0, 1_200.0, 1_200.0]);
    let filed = lab.write("filed.toml", "base = 'chile-national'\npool.enrolment.file = 'e.csv'");
    let counted = lab.write("counted.toml", "base = 'filed.toml'\npool.enrolment.entrants = 400");
    for (scenario, wanted) in [(&filed, [800.0, 1_200.0]), (&counted, [SIZE, 400.0])] {
        assert_eq!(
            by_year(&lab.table(scenario, &SHORT, "population"), "all", "joined")[..2],
            wanted
        );
    }
    lab.refused(&["check", &filed, "--set", "pool.enrolment.entrants=400"], &["not both"]);
}
