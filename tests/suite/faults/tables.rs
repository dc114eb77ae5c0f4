//! In these tables q at 65 is 0.012 for men and 0.008 for women.

use super::{fault, text_of};
use crate::common::{Lab, assert_close, assert_says, printed};

/// q as `tontina factor` prints it with its remarks, or else its refusal.
fn factor(
    file: &str,
    keys: &str,
    sex: &str,
    age: &str,
    year: &str,
) -> Result<(f64, String), String> {
    let table = format!("{{ file = '{file}', {keys} }}");
    let arguments = ["factor", "--sex", sex, "--age", age, "--year", year, "--table", &table];
    let output = Lab::new().command(&arguments).output().unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    match output.status.code() {
        Some(0) => Ok((printed(&String::from_utf8(output.stdout).unwrap(), "q"), said)),
        Some(2) => Err(said),
        _ => panic!("{file}: {said}"),
    }
}

#[track_caller]
fn q(file: &str, keys: &str, sex: &str) -> f64 {
    factor(file, keys, sex, "65", "2020").unwrap().0
}

#[track_caller]
fn q_in(file: &str, keys: &str, sex: &str, year: &str) -> f64 {
    factor(file, keys, sex, "65", year).unwrap().0
}

fn remarks(file: &str, sex: &str) -> String {
    factor(file, "", sex, "65", "2020").unwrap().1
}

#[track_caller]
fn refusal(file: &str, keys: &str) -> String {
    factor(file, keys, "male", "65", "2020").unwrap_err()
}

/// A row for each age from 60 to 109, from the age and men's q.
fn rows(row: impl Fn(u32, f64) -> String) -> String {
    let text = text_of("q.csv");
    let rates = text.lines().skip(1).take(50).map(|line| line.split_once(',').unwrap());
    rates.map(|(age, q)| row(age.parse().unwrap(), q.parse().unwrap()) + "\n").collect()
}

fn central(q: f64) -> f64 {
    q / (1.0 - q / 2.0)
}

#[test]
fn the_file_tells_the_sexes_apart() {
    let lab = Lab::new();
    let both = rows(|age, q| format!("{age},{q},{}", q / 1.5));
    let men = rows(|age, q| format!("{age},{q}"));
    let women = rows(|age, q| format!("{age},{}", q / 1.5));
    let long = |male: &str, female: &str| {
        rows(|age, q| format!("{female},{age},{}\n{male},{age},{q}", q / 1.5))
    };
    let made = [
        format!("age,M,F\n{both}"),
        format!("edad,q_h,q_m\n{both}"),
        format!("x,q(x),q(y)\n{both}"),
        format!(",Hombres,Mujeres\nEdad,qx,qx\n{both}"),
        format!("Women\nage,qx\n{women}Men\nage,qx\n{men}"),
        format!("sex,age,qx\n{}", long("M", "F")),
        format!("sexo,edad,qx\n{}", long("H", "M")),
    ];
    let made = made.iter().enumerate().map(|(i, text)| lab.write(&i.to_string(), text));
    for file in
        ["s02-two-qx.csv", "s04-qx-qy.csv", "r08e-exact-age.csv"].map(fault).into_iter().chain(made)
    {
        assert_eq!([q(&file, "", "male"), q(&file, "", "female")], [0.012, 0.008], "{file}");
    }
    assert_eq!(q(&fault("s02-two-qx.csv"), "column = 'qx'", "female"), 0.008);
    assert_eq!(q_in(&fault("s04b-aax-aay.csv"), "base_year = 2020", "female", "2030"), 0.00723506);
    assert_says(&remarks(&fault("s04d-male-column.csv"), "female"), &["note:", "says male"]);
    assert_says(&remarks(&fault("r08f-wpp.csv"), "female"), &["note:", "says male"]);
}

#[test]
fn two_candidates_stop_the_run_and_every_other_column_is_named() {
    let lab = Lab::new();
    let both = rows(|age, q| format!("{age},{},{q}", q / 1.5));
    let twins = lab.write("twins", format!("age,qx,qx\n{both}"));
    assert_says(&refusal(&twins, ""), &["\"qx (column C)\"", "`table.column`"]);
    assert_says(&refusal(&twins, "column = 'qx'"), &["could each be meant"]);
    assert_eq!(q(&twins, "column = 'qx (column C)'", "male"), 0.012);
    assert_eq!(q(&twins, "ignore = 'qx (column B)'", "male"), 0.012);
    let other = lab.write("other", format!("age,graduated,qx\n{both}"));
    assert_says(&remarks(&other, "male"), &["note:", "not used: [\"graduated\"]"]);
    assert_says(
        &remarks(&fault("r08-age-intervals.csv"), "male"),
        &["q from column \"qx\"", "not used: [\"lx\"]"],
    );
}

#[test]
fn a_scale_that_worsens_every_age_must_be_explained() {
    let lab = Lab::new();
    let table = fault("q.csv");
    let with = |file: &str, keys: &str| {
        format!("base_year = 2020, improvement = {{ file = '{file}', {keys} }}")
    };
    let negative = fault("s03-negative-scale.xml");
    let ratios = lab.write("r", format!("age,factor\n{}", rows(|age, _| format!("{age},0.98"))));
    for (file, kind) in [(&negative, "change"), (&ratios, "ratio")] {
        assert_says(&refusal(&table, &with(file, "")), &["`table.improvement.kind`", kind]);
        assert_eq!(
            q_in(&table, &with(file, &format!("kind = '{kind}'")), "male", "2040"),
            0.00801130
        );
    }
    assert_eq!(q_in(&table, &with(&negative, "kind = 'fall'"), "male", "2021"), 0.01224);
    let beside =
        lab.write("b", format!("age,qx 2020,AAx\n{}", rows(|age, q| format!("{age},{q},-0.02"))));
    assert_says(&refusal(&beside, ""), &["`table.improvement_kind`"]);
    assert_eq!(q_in(&beside, "improvement_kind = 'change'", "male", "2040"), 0.00801130);
    assert_says(
        &refusal(&table, &with(&fault("r06-q-by-year.xml"), "")),
        &["they are death rates"],
    );
    assert_eq!(
        q_in(&table, &with(&fault("r07-scale-no-age-header.csv"), ""), "male", "2030"),
        0.01085258
    );
}

#[test]
fn rates_of_other_events_are_refused() {
    let lab = Lab::new();
    for file in ["s06-lapse.xml", "s06b-by-duration.xml"] {
        assert_says(&refusal(&fault(file), ""), &["Termination Voluntary", "not death rates"]);
    }
    let relabelled = |file: &str| {
        lab.write(
            file,
            text_of(file).replace("Termination Voluntary", "Mortality").replace("lapses", "rates"),
        )
    };
    assert_says(&refusal(&relabelled("s06-lapse.xml"), ""), &["does not rise with age"]);
    assert_says(&refusal(&relabelled("s06b-by-duration.xml"), ""), &["by \"Duration\""]);
    let lapses = lab.write("l", text_of("q.csv").replace("qx", "Lapse probability"));
    assert_says(&refusal(&lapses, ""), &["another event"]);
    // A constant force is a model that someone may mean.
    let flat = lab.write("f", format!("age,qx\n{}", rows(|age, _| format!("{age},0.07"))));
    assert_says(&remarks(&flat, "male"), &["note:", "does not rise with age"]);
}

#[test]
fn survival_and_central_rates_become_q() {
    let lab = Lab::new();
    assert_eq!(q(&fault("s07-sobrevivir.csv"), "", "male"), 0.012);
    let at_95 = |file: &str, keys: &str| factor(file, keys, "male", "95", "2020").unwrap().0;
    for file in ["s08-central-rates.csv", "s08b-tasa-y-riesgo.csv"] {
        assert!((at_95(&fault(file), "") - 0.209393).abs() < 5e-7, "{file}");
    }
    let of_m = rows(|age, q| format!("{age},{}", central(q)));
    assert_eq!(at_95(&lab.write("m", format!("age,mx\n{of_m}")), ""), 0.209393);

    // Each refusal's advice leads to the right rates.
    let mut alive = 98_765.0;
    let survivors: String = rows(|age, q| format!("{age},{q}"))
        .lines()
        .map(|line| {
            let (age, q) = line.split_once(',').unwrap();
            let left = alive * (1.0 - q.parse::<f64>().unwrap());
            format!("{age},{}\n", std::mem::replace(&mut alive, left))
        })
        .collect();
    for (header, values, key, value) in [
        ("Death rate", of_m, "kind", "m"),
        ("qx", rows(|age, q| format!("{age},{}", 1.0 - q)), "kind", "p"),
        ("male", survivors, "kind", "lx"),
        ("qx", rows(|age, q| format!("{age},{}", 100.0 * q)), "unit", "percent"),
        ("qx", rows(|age, q| format!("{age},{}", 1e5 * q)), "unit", "per-100000"),
    ] {
        let file = lab.write("t", format!("age,{header}\n{values}"));
        assert_says(&refusal(&file, ""), &[&format!("`table.{key}` to \"{value}\"")]);
        assert_eq!(at_95(&file, &format!("{key} = '{value}'")), 0.209393, "{value}");
    }
}

#[test]
fn rates_by_year_are_picked_or_followed() {
    let projected = fault("s15-q-by-year.csv");
    assert_eq!(
        ["2020", "2022", "2030"].map(|year| q_in(&projected, "", "male", year)),
        [0.012, 0.01176, 0.01176]
    );
    assert_eq!(q(&projected, "year = 2021", "male"), 0.01188);
    for file in ["r05-years-stacked.csv", "r06-q-by-year.xml"].map(fault) {
        assert_says(&refusal(&file, ""), &["2019 to 2020", "`table.year`"]);
        assert_says(&refusal(&file, "year = 1999"), &["for 1999"]);
        assert_eq!(q(&file, "year = 2020", "male"), 0.012);
    }
    assert_says(&refusal(&fault("q.csv"), "year = 2020"), &["`table.year`"]);
    let lab = Lab::new();
    let decades = lab
        .write("d", format!("age,2020,2030\n{}", rows(|age, q| format!("{age},{q},{}", 0.81 * q))));
    assert_eq!(q_in(&decades, "year = 'all'", "male", "2025"), 0.0108);
}

#[test]
fn stacked_tables_are_picked_by_their_labels() {
    let lab = Lab::new();
    let row = |age: u32, q: f64| {
        format!(
            "DEATHRATE,ES,Y{age},{}\nPROBDEATH,ES,Y{age},{q}\nPROBDEATH,PT,Y{age},{}",
            central(q),
            q / 1.5
        )
    };
    let file = lab.write("t", format!("indic_de,geo,age,OBS_VALUE\n{}", rows(row)));
    assert_says(&refusal(&file, ""), &["`table.rows`", "{ \"geo\" = \"ES\" }"]);
    assert_eq!(
        ["ES", "PT"].map(|geo| q(&file, &format!("rows.geo = '{geo}'"), "male")),
        [0.012, 0.008]
    );
    assert_says(&refusal(&file, "rows.geo = 'FR'"), &["\"FR\"", "\"PT\""]);
}

#[test]
fn ordinary_tables_are_read() {
    for file in [
        "r02-one-year-select.xml",
        "r03-duration-zero.xml",
        "r04-hmd.txt",
        "r08-age-intervals.csv",
        "r08b-and-over.csv",
        "r08d-anos.csv",
        "r08f-wpp.csv",
        "r08g-eurostat.csv",
        "r10-raw-tail.csv",
    ] {
        assert_eq!(q(&fault(file), "", "male"), 0.012, "{file}");
    }
    for file in ["r09-survivors-by-sex.csv", "r09b-survivors.xml"] {
        assert_eq!(q(&fault(file), "", "male"), 0.01200632, "{file}");
    }
    let parts = fault("r01-three-parts.xml");
    assert_says(&refusal(&parts, ""), &["`table.table`", "Healthy Annuitant"]);
    assert_eq!(q(&parts, "table = 'Healthy Annuitant'", "male"), 0.012);
    assert_says(&remarks(&fault("r10-raw-tail.csv"), "male"), &["reaches 1 at age 104"]);
    // Its ages, 50 to 110, are only in pandas' metadata.
    assert_eq!(factor(&fault("t-q.parquet"), "", "male", "51", "2020").unwrap().0, 0.00222);

    let lab = Lab::new();
    let odd = lab.write("t", text_of("q.csv").replace("age", "Años cumplidos"));
    assert_says(&refusal(&odd, ""), &["`table.age_column`"]);
    assert_eq!(q(&odd, "age_column = 'años cumplidos'", "male"), 0.012);
}

#[test]
fn a_column_beside_q_is_told_from_it_by_its_size_and_its_climb() {
    let lab = Lab::new();
    // From 60 to 69, an improvement of 1% is as large as q.
    let short = rows(|age, q| format!("{age},{q},0.01,0.01"));
    let short: String = short.split_inclusive('\n').take(10).collect();
    let scale = lab.write("s", format!("age,qx 2020,2021,2022\n{short}"));
    assert_eq!(q_in(&scale, "", "male", "2021"), 0.01188);

    let people = rows(|age, q| format!("{age},{q},{},{}", 9000 - 70 * age, 9900 - 70 * age));
    let people = lab.write("p", format!("age,qx,M,F\n{people}"));
    assert_eq!(q(&people, "", "male"), 0.012);
    assert_says(&remarks(&people, "male"), &["not used: [\"M\", \"F\"]"]);

    let undated = rows(|age, q| format!("{age},{q},{},{}", 0.99 * q, 0.98 * q));
    let undated = lab.write("u", format!("age,qx,2021,2022\n{undated}"));
    assert_says(&refusal(&undated, ""), &["`table.column`"]);
    assert_eq!(q(&undated, "column = 'qx'", "male"), 0.012);
    assert_eq!(q(&undated, "year = 2022", "male"), 0.01176);
}

#[test]
fn a_header_or_title_is_read_for_what_it_means() {
    let lab = Lab::new();
    let headed = |header: &str| lab.write("t", text_of("q.csv").replace("age,qx", header));
    assert_eq!(q(&headed("age,P(death)"), "", "male"), 0.012);
    assert_says(&refusal(&headed("age,Probability of retirement"), ""), &["another event"]);
    assert_says(&remarks(&headed("age,qy"), "male"), &["note:", "says female"]);
    let of_m = rows(|age, q| format!("{age},{}", central(q)));
    let titled = lab.write("m", format!("Tasas de mortalidad\nedad,hombres\n{of_m}"));
    assert_says(&refusal(&titled, ""), &["central death rates", "`table.kind` to \"m\""]);
    assert_eq!(q(&titled, "kind = 'm'", "male"), 0.012);
    let to_99: String = of_m.split_inclusive('\n').take(40).collect();
    let titled = lab.write("m", format!("Tasas de mortalidad\nedad,hombres\n{to_99}"));
    assert_says(&remarks(&titled, "male"), &["note:", "`table.kind` to \"m\""]);
}

fn life_expectancy(file: &str) -> f64 {
    let arguments = ["factor", "--sex", "male", "--age", "65", "--year", "2020", "--table", file];
    printed(&Lab::new().tontina(&arguments), "life expectancy")
}

#[test]
fn an_early_open_group_does_not_end_every_life() {
    let lab = Lab::new();
    let open = text_of("u08-open-group.csv");
    let survivors = String::from_iter(open.lines().map(|line| {
        let cells: Vec<&str> = line.split(',').collect();
        format!("{},{}\n", cells[0], cells[2])
    }));
    for text in
        [open.clone(), open.replace("80+", "80 y más"), open.replace("80+", "80"), survivors]
    {
        let file = lab.write("t", text);
        assert_says(&remarks(&file, "male"), &["open group, from age 80"]);
    }
    // A table that follows Gompertz's law is carried on as the law itself goes on.
    let q = |age: i32| -libm::expm1(-libm::exp(f64::from(age - 88) / 10.0) * libm::expm1(0.1));
    let rows = String::from_iter((60..80).map(|age| format!("{age},{}\n", q(age))));
    let law = life_expectancy("{ law = 'gompertz', modal = 88, dispersion = 10 }");
    assert_close(
        life_expectancy(&lab.write("t", format!("age,qx\n{rows}80+,1\n"))),
        law,
        1e-3,
        "carried on",
    );
    let short = lab.write("t", "age,qx\n64,0.011\n65,0.012\n66+,1\n");
    assert_says(&refusal(&short, ""), &["open group at age 66"]);
}

#[test]
fn years_of_birth_are_not_followed_as_calendar_years() {
    let file = fault("u09-cohorts.csv");
    for keys in ["", "year = 'all'"] {
        let said = refusal(&file, keys);
        assert_says(&said, &["by year of birth", "`table.year`"]);
        assert!(!said.contains("\"all\""), "{said}");
    }
    assert_eq!(q(&file, "year = 1954", "male"), 0.0108);
}

#[test]
fn a_table_printed_in_parts_is_one_table() {
    let lab = Lab::new();
    let pages = text_of("u10-reference.csv")
        .replace("\n75,", "\n\nage,qx\n75,")
        .replace("\n90,", "\nage,qx\n90,");
    let halves = fault("u10-two-halves.csv");
    for table in [lab.write("t", pages), format!("{{ file = '{halves}', table = 'men' }}"), halves]
    {
        assert_eq!(life_expectancy(&table), 18.8080, "{table}");
    }
}

#[test]
fn three_header_rows_years_in_rows_and_joined_keys_are_read() {
    let three = fault("u19-three-headers.csv");
    assert_eq!([q(&three, "", "male"), q(&three, "", "female")], [0.012, 0.008]);
    let as_women = factor(&three, "column = 'qx rate (column C)'", "female", "65", "2020");
    assert_says(&as_women.unwrap().1, &["says male"]);

    let long = fault("u20-years-long.csv");
    let followed = ["2019", "2020", "2021"].map(|year| q_in(&long, "year = 'all'", "male", year));
    assert_eq!(followed, [0.012, 0.01188, 0.01176]);

    let joined = fault("u21-joined-keys.tsv");
    let lab = Lab::new();
    let flagged = lab.write("t", text_of("u21-joined-keys.tsv").replace("0.012 ", "0.012 ep"));
    assert_eq!(
        [q(&joined, "", "male"), q(&joined, "", "female"), q(&flagged, "", "male")],
        [0.012, 0.008, 0.012]
    );
}

#[test]
fn a_word_that_changes_a_rate_stops_the_run_unless_its_column_is_named() {
    let lab = Lab::new();
    let body = rows(|age, q| format!("{age},{q}"));
    for header in ["monthly qx", "cumulative probability of death", "qx (standard error)"] {
        let file = lab.write("t", format!("age,{header}\n{body}"));
        assert_says(&refusal(&file, ""), &["may change what it holds", "`table.column`"]);
        assert_eq!(q(&file, &format!("columns.rates = '{header}'"), "male"), 0.012);
    }
    assert_says(
        &refusal(&lab.write("t", format!("age,qx\n{body}110;1\n")), ""),
        &["another separator"],
    );
}
