//! The sample rosters, tables and histories.

use tontina::Scenario;

use crate::common::{Lab, assert_close, assert_same_tables, assert_says, printed};
use crate::sample;

fn factor(lab: &Lab, table: &str, age: u32, year: u32) -> String {
    lab.tontina(&[
        "factor",
        "--sex",
        "male",
        "--age",
        &age.to_string(),
        "--year",
        &year.to_string(),
        "--table",
        table,
    ])
}

#[test]
fn both_rosters_give_identical_results() {
    let lab = Lab::new();
    let run = |file: &str| {
        lab.run_with_histories(
            "chile-2021",
            &["runs=200", &format!("pool.roster={}", sample(file))],
            2,
        )
    };
    assert_same_tables(run("rosters/clean.csv").folder(), run("rosters/excel-chile.csv").folder());
}

#[test]
fn the_regulators_tables_equal_the_built_in_ones() {
    let lab = Lab::new();
    // A member of every age enters, and each is priced and dies along every later age and year.
    let run = |table: &str| {
        let settings = [
            "runs=2",
            "years=91",
            "pool.entrants.age=[20, 110]",
            "mortality.improvement_smoothing=1",
            &format!("mortality.male={table}"),
            &format!("mortality.female={table}"),
        ];
        lab.run_with_histories("pool-size", &settings, 1)
    };
    for name in [
        "CB-H-2014",
        "RV-M-2014",
        "B-M-2014",
        "CB-H-2020",
        "RV-M-2020",
        "B-M-2020",
        "MI-H-2020",
        "MI-M-2020",
    ] {
        let own = run(name);
        let theirs =
            run(&format!("{{file='{}', table='{name}'}}", sample("chile-regulator-tables.xlsx")));
        for column in ["payout", "survivor_credit"] {
            let [own, theirs] =
                [&own, &theirs].map(|results| results.table("histories").unwrap().numbers(column));
            assert_eq!(own.len(), theirs.len(), "{name}");
            own.iter()
                .zip(theirs)
                .for_each(|(own, theirs)| assert_close(theirs, *own, 1e-12 * own, name));
        }
    }
    for title in ["TABLA MI-2014 - MUJERES", "MI-2014 hombres", "RV-2009-MUJERES"] {
        assert!(
            printed(
                &factor(
                    &lab,
                    &format!(
                        "{{file='{}', table='{title}'}}",
                        sample("chile-regulator-tables.xlsx")
                    ),
                    65,
                    2021
                ),
                "q"
            ) > 0.004
        );
    }
}

#[test]
fn the_societys_tables_load_with_their_own_rates() {
    let lab = Lab::new();
    for file in [
        "xtbml/t887.xml",
        "xtbml/t1076.xml",
        "xtbml/t1499.xml",
        "xtbml/t1500.xml",
        "xtbml/t2585.xml",
        "xtbml/t2790.xml",
        "soa-csv/t17.csv",
    ] {
        let text = String::from_utf8_lossy(&std::fs::read(sample(file)).unwrap()).into_owned();
        // The file's last table, by plain text search.
        let last = text
            .rsplit("<Values>")
            .next()
            .unwrap()
            .rsplit("Row\\Column,1")
            .next()
            .unwrap()
            .replace("<Y t=\"", "\n")
            .replace("\">", ",")
            .replace("</Y>", "\n");
        let rate = |line: &str| {
            line.trim()
                .split_once(',')
                .and_then(|(age, q)| Some((age.parse().ok()?, q.parse().ok()?)))
        };
        let rates: Vec<(u32, f64)> = last.lines().filter_map(rate).collect();
        assert!(rates.len() > 90, "{file}");
        for (age, q) in rates {
            assert_close(
                printed(&factor(&lab, &sample(file), age, 2021), "q"),
                q,
                5.1e-9,
                (file, age),
            );
        }
    }
    let refusal = |file: &str| {
        Scenario::load("pool-size", &[&format!("mortality.male={}", sample(file))])
            .unwrap_err()
            .to_string()
    };
    assert_says(&refusal("xtbml/t2798.xml"), &["improvement scale"]);
    assert_says(&refusal("xtbml/t2975.xml"), &["abridged"]);
    let improved = format!(
        "{{file='{}', base_year=2000, improvement='{}'}}",
        sample("xtbml/t2790.xml"),
        sample("xtbml/t2798.xml")
    );
    assert_close(
        printed(&factor(&lab, &improved, 18, 2002), "q"),
        0.00067 * 0.974 * 0.974,
        1e-8,
        "scale B",
    );
}

#[test]
fn both_shiller_files_agree() {
    let lab = Lab::new();
    let [book, text] = ["shiller.xls", "shiller-zero-padded.csv"].map(|file| {
        let results = lab.run(
            "four-percent-rule",
            &[&format!("market.file={}", sample(file)), "grid.years=[1]"],
        );
        assert_says(results.notes()[0], &["from 1871-01", "ends in 2023-06"]);
        results.table("windows").unwrap()
    });
    assert_eq!((book.len(), book.texts("start")), (5 * 1818, text.texts("start")));
    // The CSV rounds consumer prices as low as 6.3 to two decimals, which is 0.08% at each end of
    // a window, and yields to a basis point, which is 0.04% of a bond's price at each end.
    for (book, text) in book.numbers("safe_rate").into_iter().zip(text.numbers("safe_rate")) {
        assert_close(text / book, 1.0, 0.0024, "a one-year window");
    }
}

#[test]
fn a_mangled_xls_is_read_or_refused() {
    let lab = Lab::new();
    let sound = std::fs::read(sample("shiller.xls")).unwrap();
    let places = (0..76).step_by(4).chain((0..20).map(|step| 512 + step * 80_021));
    for (place, byte) in places.zip([0x7F, 0x00, 0xFF].into_iter().cycle()) {
        let mut bytes = sound.clone();
        bytes[place..place + 4].fill(byte);
        lab.write("h.xls", bytes);
        let output = lab
            .command(&["check", "four-percent-rule", "--set", "market.file=h.xls"])
            .output()
            .unwrap();
        assert!(
            matches!(output.status.code(), Some(0 | 2)),
            "byte {place}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
    }
}
