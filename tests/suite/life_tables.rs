//! Mortality tables, as people save them.

use rust_xlsxwriter::Workbook;

use crate::common::{Lab, assert_close, assert_says, printed};
use crate::rosters::utf16;

pub const CLEAN: &str = "age,q\n70,0.125\n71,0.25\n72,0.5\n73,1\n";
/// 1 + 0.875 + 0.875 · 0.75 + 0.875 · 0.75 · 0.5, at no interest.
const ANNUITY: f64 = 2.859375;

fn axis(values: &[(u32, &str)]) -> String {
    format!(
        "<Axis>{}</Axis>",
        values.iter().map(|(t, value)| format!("<Y t=\"{t}\">{value}</Y>")).collect::<String>()
    )
}

fn xtbml(content: &str, tables: &[String]) -> String {
    let tables: String = tables.iter().map(|values| format!("<Table><MetaData><ScalingFactor>0</ScalingFactor><AxisName>Age</AxisName></MetaData><Values>{values}</Values></Table>")).collect();
    format!(
        "<?xml version=\"1.0\"?>\n<XTbML><ContentType>{content}</ContentType><TableName>A &amp; B</TableName>{tables}</XTbML>"
    )
}

pub fn select_and_ultimate() -> String {
    let select = format!("<Axis t=\"70\">{}</Axis>", axis(&[(1, "0.01"), (2, "")]));
    xtbml(
        "Annuitant Mortality",
        &[select, axis(&[(70, "0.125"), (71, "0.25"), (72, "0.5"), (73, "1")])],
    )
}

fn scale() -> String {
    let age =
        |age: u32| format!("<Axis t=\"{age}\">{}</Axis>", axis(&[(2021, "0.2"), (2022, "0.1")]));
    xtbml("Projection Scale", &[age(70) + &age(71)])
}

fn factor<'a>(table: &'a str, year: &'a str) -> [&'a str; 11] {
    ["factor", "--sex", "male", "--age", "70", "--rate", "0", "--year", year, "--table", table]
}

#[test]
fn every_ordinary_form_gives_the_same_table() {
    let spanish = "Tabla de mortalidad, año 2020\n\nEdad;qx\n70;0,125\n71;0,25\n72;0,5\n73+;1\n\nFuente: propia\n";
    let texts = [
        CLEAN.into(),
        spanish.into(),
        select_and_ultimate(),
        "AGE\tDeath probability\r\n70\t12.5%\r\n71\t25 %\r\n72\t50%\r\n73\t100%".into(),
        "x,qx (per 1000)\n70,125\n71,250\n72,500\n73,1000\n".into(),
        "Edad;lx;dx;Lx\n70;100.000;1;1\n71;87.500;1;1\n72;65.625;1;1\n73;32.812,5;1;1\n74;0;1;1\n".into(),
        "q,age\n1,73\n0.5,72\n0.25,71\n0.125,70\n".into(),
        "age,mx,female,male\n70,9,0.1,0.125\n71,9,0.1,0.25\n72,9,0.1,0.5\n73,9,1,1\n74,9,,\n".into(),
        "Table Name:,\"A, B\"\nContent Type:,CSO\n\nTable # ,1\nScaling Factor:,0\n\nRow\\Column,1\n70,0.125\n71,0.25\n72,0.5\n73,1\n".into(),
        CLEAN.replace("73,1", "73,0.7"),
    ];
    let lab = Lab::new();
    for bytes in texts
        .map(String::into_bytes)
        .into_iter()
        .chain([utf16(spanish, true), utf16(&select_and_ultimate(), false)])
    {
        lab.write("t", &bytes);
        assert_close(
            printed(&lab.tontina(&factor("t", "2021")), "annuity-due"),
            ANNUITY,
            1e-6,
            String::from_utf8_lossy(&bytes),
        );
    }
}

#[test]
fn closing_a_table_and_dropping_its_select_part_are_noted() {
    let lab = Lab::new();
    for (text, note) in [
        (CLEAN.replace("73,1", "73,0.7"), "closed there"),
        (select_and_ultimate(), "only its ultimate part"),
    ] {
        lab.write("t", text);
        assert_says(
            &String::from_utf8(lab.command(&factor("t", "2021")).output().unwrap().stderr).unwrap(),
            &[note],
        );
    }
}

#[test]
fn improvement_comes_by_age_or_by_age_and_year() {
    let lab = Lab::new();
    lab.write("q.csv", CLEAN);
    lab.write("age.csv", "Edad;Factor de mejoramiento\n70;10%\n71;0%\n");
    lab.write("years.csv", "age,2021,2022*\n(years),(AA),(AA)\n70,0.2,0.1\n71,0,0\n");
    lab.write("years.xml", scale());
    lab.write("both.csv", "age,qx 2020,AAx\n70,0.125,0.1\n71,1,0\n");
    for (improvement, fall) in [
        ("0.1", 0.729),
        ("'age.csv'", 0.729),
        ("'years.csv'", 0.648),
        ("{file='years.xml'}", 0.648),
        ("'none'", 1.0),
    ] {
        let table = format!("{{file='q.csv', base_year=2020, improvement={improvement}}}");
        assert_close(
            printed(&lab.tontina(&factor(&table, "2023")), "q"),
            0.125 * fall,
            1e-8,
            improvement,
        );
    }
    assert_close(
        printed(&lab.tontina(&factor("both.csv", "2023")), "q"),
        0.125 * 0.729,
        1e-8,
        "beside q",
    );
    lab.refused(&factor("{file='q.csv', improvement='age.csv'}", "2023"), &["`table.base_year`"]);
    lab.refused(
        &factor("{file='q.csv', base_year=2020, improvement='q.csv'}", "2023"),
        &["no column of improvement"],
    );
}

#[test]
fn a_workbook_of_tables_side_by_side_is_chosen_from_by_title() {
    let lab = Lab::new();
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    // The second table's header starts a row higher, to make room for its years.
    sheet
        .write(0, 0, "TABLA XX-2014-HOMBRES")
        .unwrap()
        .write_row(2, 0, ["Edad", "qx 2014", "Factor Aax"])
        .unwrap();
    sheet
        .write(0, 4, "TABLA XX-2020 - HOMBRES")
        .unwrap()
        .write_row(1, 4, ["Edad", "qx 2020", "Factores de mejoramiento"])
        .unwrap();
    sheet.write(2, 6, 2021).unwrap();
    for (left, q, improvement) in [(0, 0.2, 0.1), (4, 0.1, 0.25)] {
        sheet
            .write_row(3, left, [70.0, q, improvement])
            .unwrap()
            .write_row(4, left, [71, 1, 0])
            .unwrap();
    }
    lab.write("t.xlsx", book.save_to_buffer().unwrap());
    assert_eq!(
        printed(&lab.tontina(&factor("{file='t.xlsx', table='xx-h-2020'}", "2021")), "q"),
        0.075
    );
    assert_eq!(
        printed(&lab.tontina(&factor("{file='t.xlsx', table='XX-2014'}", "2015")), "q"),
        0.18
    );
    lab.refused(
        &factor("t.xlsx", "2021"),
        &["several tables", "`table.table`", "TABLA XX-2014-HOMBRES"],
    );
}

#[test]
fn what_is_not_a_life_table_is_refused_by_name() {
    let lab = Lab::new();
    let per_mille = "age,q\n70,125\n71,250\n72,500\n73,1000\n";
    let cases: [(String, &[&str]); 13] = [
        (CLEAN.replace("age,q", "age,q (%)"), &["may be fractions", "`table.unit`"]),
        (per_mille.into(), &["per mille", "`table.unit`"]),
        ("age,q\n60,0.1\n65,0.2\n70,0.3\n75,1\n".into(), &["abridged"]),
        ("age,q\n60-64,0.1\n65-69,0.2\n70+,1\n".into(), &["abridged"]),
        (scale(), &["improvement scale"]),
        ("age,improvement\n70,0.01\n71,0.01\n".into(), &["improvement scale"]),
        (
            (70..111).fold("age,rate\n".into(), |text, age| format!("{text}{age},0.01\n")),
            &["improvement scale"],
        ),
        (CLEAN.replace("71,0.25\n", ""), &["age 71 is missing"]),
        (CLEAN.replace("72", "71"), &["age 71 appears twice"]),
        (CLEAN.replace("0.25", "n/a"), &["row 3", "\"n/a\""]),
        (CLEAN.replace('.', ","), &["decimal comma"]),
        (CLEAN.replace("0.25", "-0.25"), &["age 71", "from 0 to 1"]),
        (format!("<XTbML>{}", "<a>".repeat(100_000)), &["deeper than the limit"]),
    ];
    for (text, words) in cases {
        lab.write("t", text);
        lab.refused(&factor("t", "2021"), words);
    }
    lab.write("t", per_mille);
    assert_eq!(
        printed(&lab.tontina(&factor("{file='t', unit='per-mille'}", "2021")), "annuity-due"),
        ANNUITY
    );
}

#[test]
fn a_pool_runs_to_its_tables_own_last_ages() {
    let lab = Lab::new();
    let short = format!("mortality.male={}", lab.write("q.csv", CLEAN));
    let settings = [
        &short,
        "mortality.female={law='makeham', a=0.001, b=1e-6, c=1.1}",
        "pool.entrants.age={male=70, female=112}",
        "pool.entrants.payout={immediate=1}",
        "retirees.1.age=70",
        "runs=1",
    ];
    let rows = lab.run_with_histories("pool-size", &settings, 1).table("histories").unwrap();
    assert_eq!(
        ["male", "female"].map(|sex| rows
            .filter("sex", sex)
            .numbers("age")
            .into_iter()
            .fold(0.0, f64::max)),
        [73.0, 120.0]
    );
}

#[test]
fn settings_that_do_nothing_or_run_backwards_are_noted() {
    let lab = Lab::new();
    let notes =
        |scenario: &str, setting: &str| lab.run(scenario, &["runs=2", setting]).notes().join("\n");
    for (scenario, setting, said) in [
        (
            "pool-size",
            "mortality.male=CPM2014-male",
            "improvement_sd` does nothing to CPM2014-male",
        ),
        ("natural-fund", "mortality.shock.improvement_sd=0.5", "does nothing to Gompertz"),
        ("chile-2026", "start_year=2015", "2015 is before the base year of RV-M-2020, 2020"),
        ("longevity-stress", "start_year=1950", "stresses.1` does nothing"),
    ] {
        assert_says(&notes(scenario, setting), &[said]);
    }
    assert_eq!(notes("chile-2026", "start_year=2020"), "");
    let said = |arguments: &[&str]| {
        String::from_utf8(lab.command(arguments).output().unwrap().stderr).unwrap()
    };
    assert_says(&said(&["fit", "CB-H-2020", "--year", "2010"]), &["before the base year"]);
    assert_eq!(said(&["fit", "CB-H-2020"]), "");
}
