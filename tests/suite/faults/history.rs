//! Most of these hold the same sixty months from January 2000.

use super::{fault, text_of};
use crate::common::{Lab, assert_close, assert_says};

fn settings(file: &str, more: &[&str]) -> Vec<String> {
    let fixed =
        ["grid.years=[3]".into(), "grid.stocks=[0.5]".into(), format!("market.file={file}")];
    fixed.into_iter().chain(more.iter().map(|&setting| setting.into())).collect()
}

/// The safe rate of each three-year window.
fn windows(file: &str, more: &[&str]) -> Vec<f64> {
    let settings = settings(file, more);
    let settings: Vec<&str> = settings.iter().map(String::as_str).collect();
    Lab::new().table("four-percent-rule", &settings, "windows").numbers("safe_rate")
}

/// All that `check` says, whether it accepts the file or not.
fn checked(file: &str, more: &[&str]) -> String {
    let flags = settings(file, more).into_iter().map(|setting| format!("--set={setting}"));
    let output = Lab::new().command(&["check", "four-percent-rule"]).args(flags).output().unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

/// The reference file under another header, with each row made from its month, counted from 0,
/// and its stocks, bonds and inflation.
fn remade(header: &str, mut row: impl FnMut(usize, [f64; 3]) -> String) -> String {
    let text = text_of("s05-reference.csv");
    let values = |line: &str| [1, 2, 3].map(|i| line.split(',').nth(i).unwrap().parse().unwrap());
    let rows =
        text.lines().skip(1).enumerate().map(|(month, line)| row(month, values(line)) + "\n");
    format!("{header}\n{}", rows.collect::<String>())
}

fn month(month: usize) -> String {
    format!("{}-{:02}", 2000 + month / 12, month % 12 + 1)
}

#[track_caller]
fn assert_alike(found: &[f64], wanted: &[f64], tolerance: f64) {
    assert_eq!(found.len(), wanted.len());
    found
        .iter()
        .zip(wanted)
        .for_each(|(found, wanted)| assert_close(*found, *wanted, tolerance, "a window"));
}

const CHILEAN: [&str; 2] = ["portfolio.stocks=C", "portfolio.bonds=D"];

#[test]
fn inflation_is_known_by_its_names_or_suspected_by_its_steadiness() {
    let lab = Lab::new();
    let reference = windows(&fault("s05-reference.csv"), &[]);
    for file in ["s05-cpi.csv", "s05-ipc.csv"] {
        assert_eq!(windows(&fault(file), &[]), reference);
    }
    let headed =
        |header: &str| lab.write("h", text_of("s05-reference.csv").replace("inflation", header));
    for header in ["Variación IPC", "CPI-U (monthly change)", "UF"] {
        assert_eq!(windows(&headed(header), &[]), reference, "{header}");
    }
    assert_says(
        &checked(&headed("Teuerung"), &[]),
        &["as steady as inflation", "`market.columns.inflation`"],
    );
    assert_eq!(windows(&headed("Teuerung"), &["market.columns.inflation=Teuerung"]), reference);

    let mut prices = 87.3;
    let indexed = remade("date,stocks,bonds,CPI", |m, [stocks, bonds, inflation]| {
        prices *= 1.0 + inflation;
        format!("{},{stocks},{bonds},{prices}", month(m))
    });
    assert_alike(&windows(&lab.write("i", indexed), &[]), &reference[1..], 1e-12);

    let twice = lab.write(
        "t",
        remade("date,stocks,bonds,IPC,UF", |m, [s, b, i]| {
            format!("{},{s},{b},{i},0.001", month(m))
        }),
    );
    assert_says(
        &checked(&twice, &[]),
        &["error:", "\"IPC\" and \"UF\"", "`market.columns.inflation`"],
    );
    assert_eq!(windows(&twice, &["market.columns.inflation=IPC"]), reference);
    assert_eq!(windows(&twice, &["market.ignore=UF"]), reference);
}

#[test]
fn levels_and_gross_returns_give_their_returns() {
    let plain = windows(&fault("r18d-observation-date.csv"), &[]);
    for unit in [&[][..], &["market.unit=percent"]] {
        assert_alike(&windows(&fault("s09b-gross-returns.csv"), unit), &plain, 1e-12);
        // Levels near 100 are rounded to 0.01, which is 0.00005 at each end of a window.
        assert_alike(&windows(&fault("s09-index-levels.csv"), unit), &plain[..24], 1e-4);
    }
    assert_says(
        &checked(&fault("r17-cuota-monthly.csv"), &CHILEAN),
        &["59 monthly returns of C, D, E"],
    );

    let lab = Lab::new();
    let mut levels = [2.5, 3.0];
    let cheap = remade("date,stocks,bonds", |m, [stocks, bonds, _]| {
        let row = format!("{},{},{}", month(m), levels[0], levels[1]);
        levels = [levels[0] * (1.0 + stocks), levels[1] * (1.0 + bonds)];
        row
    });
    let cheap = lab.write("c", cheap);
    assert_says(&checked(&cheap, &[]), &["error:", "`market.kind` to \"levels\""]);
    assert_alike(&windows(&cheap, &["market.kind=levels"]), &plain[..24], 1e-12);
}

#[test]
fn daily_values_give_the_change_between_the_ends_of_months() {
    assert_says(
        &checked(&fault("r17b-cuota-daily.csv"), &[]),
        &["2 complete months of daily values"],
    );
    // The same layout over five years, ending in the middle of a month that must not count.
    let mut ends = [20_000.0, 30_000.0];
    let header = "Fecha;C;;D\n;Valor Cuota;Valor Patrimonio;Valor Cuota;Valor Patrimonio\n1999-12-31;20000;1;30000;2";
    let daily = remade(header, |m, [stocks, bonds, _]| {
        ends = [ends[0] * (1.0 + stocks), ends[1] * (1.0 + bonds)];
        let days = [(3, 0.9), (10, 1.2), (17, 0.8), (28, 1.0)];
        days.map(|(day, f)| {
            format!("{}-{day:02};{};1;{};2", month(m), f * ends[0], f * ends[1]).replace('.', ",")
        })
        .join("\n")
    });
    let lab = Lab::new();
    let file = lab.write("d", daily + "2005-01-12;5;1;5;2\n");
    assert_says(
        &checked(&file, &CHILEAN),
        &["60 monthly returns of C, D from 2000-01", "\"C Valor Patrimonio\""],
    );
    assert_alike(
        &windows(&file, &CHILEAN),
        &windows(&fault("r18d-observation-date.csv"), &[]),
        1e-12,
    );
}

#[test]
fn a_code_for_missing_is_no_loss() {
    let file = fault("s10-missing-code.csv");
    assert_says(&checked(&file, &[]), &["error:", "`market.unit` to \"percent\""]);
    assert_says(&checked(&file, &["market.unit=percent"]), &["57 monthly returns", "from 2000-04"]);
}

#[test]
fn months_are_read_however_they_are_written() {
    let lab = Lab::new();
    let plain = windows(&fault("r18d-observation-date.csv"), &[]);
    assert_says(
        &checked(&fault("r18d-observation-date.csv"), &[]),
        &["60 monthly returns of stocks, bonds from 2000-01"],
    );
    assert_eq!(windows(&fault("r18b-year-and-month.csv"), &[]), plain);
    let funds = ["portfolio.stocks=Fondo C", "portfolio.bonds=Fondo D"];
    assert_eq!(windows(&fault("r18-ene-00.csv"), &funds), plain);
    assert_says(&checked(&fault("r18-ene-00.csv"), &funds), &["from 2000-01"]);
    assert_says(
        &checked(&fault("r20-no-date-header.csv"), &["market.unit=percent"]),
        &["48 monthly returns"],
    );

    const NAMES: [&str; 12] =
        ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
    let forms: [(&str, &dyn Fn(usize) -> String); 6] = [
        ("Month", &|m| format!("{}{}", NAMES[m % 12], 1998 + m / 12)),
        ("Period", &|m| format!("{}m{}", 1998 + m / 12, m % 12 + 1)),
        ("Month", &|m| format!("{}-{:02}", NAMES[m % 12], (98 + m / 12) % 100)),
        ("TIME_PERIOD", &|m| format!("{}M{:02}", 1998 + m / 12, m % 12 + 1)),
        ("Año,Mes", &|m| format!("{},{}", 1998 + m / 12, NAMES[m % 12])),
        ("As of date", &|m| format!("28/{}/{:02}", m % 12 + 1, (98 + m / 12) % 100)),
    ];
    for (header, date) in forms {
        let file = lab.write(
            "h",
            remade(&format!("{header},stocks,bonds"), |m, [s, b, _]| {
                format!("{},{s},{b}", date(m))
            }),
        );
        assert_says(&checked(&file, &[]), &["60 monthly returns of stocks, bonds from 1998-01"]);
    }
    let year_last = remade("month,stocks,bonds,year", |m, [s, b, _]| {
        format!("{},{s},{b},{}", m % 12 + 1, 2000 + m / 12)
    });
    assert_eq!(windows(&lab.write("y", year_last), &[]), plain);
}

#[test]
fn what_is_not_one_monthly_series_is_refused_with_the_way_out() {
    let lab = Lab::new();
    let plain = windows(&fault("r18d-observation-date.csv"), &[]);
    assert_says(&checked(&fault("r19-yearly.csv"), &[]), &["error:", "yearly figures"]);
    let quarters = remade("date,stocks,bonds", |m, [s, b, _]| format!("{},{s},{b}", month(3 * m)));
    assert_says(&checked(&lab.write("q", quarters), &[]), &["error:", "quarterly figures"]);

    let two = remade("date,afp,stocks,bonds", |m, [s, b, _]| {
        format!("{0},Una,{s},{b}\n{0},Otra,0,0", month(m))
    });
    let two = lab.write("t", two);
    assert_says(&checked(&two, &[]), &["error:", "`market.rows`"]);
    assert_eq!(windows(&two, &["market.rows.afp=una"]), plain);

    let mixed = remade("date,stocks,bonds,S&P", |m, [s, b, _]| {
        format!("{},{s},{b},{}", month(m), 900 + 7 * m)
    });
    let mixed = lab.write("m", mixed);
    assert_says(&checked(&mixed, &[]), &["error:", "\"S&P\" looks like levels", "`market.ignore`"]);
    assert_eq!(windows(&mixed, &["market.ignore=S&P"]), plain);
}

#[test]
fn run_says_in_a_line_how_each_file_was_read() {
    let lab = Lab::new();
    let flags =
        settings(&fault("s05-ipc.csv"), &[]).into_iter().map(|setting| format!("--set={setting}"));
    let flags: Vec<String> = flags.collect();
    for command in [
        &["run", "four-percent-rule"][..],
        &["sweep", "four-percent-rule", "--vary", "confidence=0.9,0.8"],
    ] {
        let said =
            String::from_utf8(lab.command(command).args(&flags).output().unwrap().stderr).unwrap();
        let lines: Vec<&str> = said.lines().filter(|line| line.starts_with("read ")).collect();
        assert_eq!(lines.len(), 1, "{said}");
        assert_says(
            lines[0],
            &["s05-ipc.csv", "inflation as returns from column \"IPC\"", "60 monthly returns"],
        );
    }
}

#[test]
fn columns_in_different_forms_are_not_advised_into_one_unit() {
    let lab = Lab::new();
    let reference = windows(&fault("s05-reference.csv"), &[]);
    let with_percent = |header: &str| {
        let rows = |m, [s, b, i]: [f64; 3]| format!("{},{s},{b},{}", month(m), 100.0 * i);
        lab.write("p", remade(&format!("date,stocks,bonds,{header}"), rows))
    };
    let gross = remade("date,stocks,bonds", |m, [s, b, _]| format!("{},{},{b}", month(m), 1.0 + s));
    for file in [with_percent("IPC"), lab.write("g", gross)] {
        let said = checked(&file, &[]);
        assert_says(&said, &["error:", "add % to its header"]);
        assert!(!said.contains("market.unit"), "{said}");
        assert_says(&checked(&file, &["market.unit=percent"]), &["barely moves"]);
    }
    assert_alike(&windows(&with_percent("IPC %"), &[]), &reference, 1e-12);

    let prices_in_fractions = remade("date,stocks,bonds,IPC", |m, [s, b, i]| {
        format!("{},{},{},{i}", month(m), 100.0 * s, 100.0 * b)
    });
    assert_says(
        &checked(&lab.write("f", prices_in_fractions), &["market.unit=percent"]),
        &["\"IPC\" barely moves"],
    );
}

#[test]
fn other_codes_for_missing_are_no_returns_either() {
    let lab = Lab::new();
    for code in ["-0.9999", "999", "99.99"] {
        let file = remade("date,stocks,bonds", |m, [s, b, _]| {
            format!("{},{},{b}", month(m), if m < 3 { code.into() } else { s.to_string() })
        });
        assert_says(&checked(&lab.write("h", file), &[]), &["57 monthly returns", "from 2000-04"]);
    }
}

#[test]
fn inflation_that_is_unlike_monthly_inflation_gets_a_note() {
    let lab = Lab::new();
    let yearly = remade("date,stocks,bonds,CPI", |m, [s, b, _]| {
        format!("{},{s},{b},{}", month(m), 0.02 + 0.005 * (m as f64 / 9.0).sin())
    });
    assert_says(&checked(&lab.write("y", yearly), &[]), &["\"CPI\" compounds to"]);
    let shares =
        remade("date,stocks,bonds,IPC México", |m, [s, b, _]| format!("{},{s},{b},{s}", month(m)));
    assert_says(&checked(&lab.write("s", shares), &[]), &["falls as a fund does"]);
    assert!(!checked(&fault("s05-reference.csv"), &[]).contains("note:"));
}

#[test]
fn stocks_that_stand_in_for_bonds_get_a_note() {
    let lab = Lab::new();
    let stocks = remade("date,stocks", |m, [s, ..]| format!("{},{s}", month(m)));
    assert_says(&checked(&lab.write("s", stocks), &[]), &["note:", "both stocks and bonds"]);
}

#[test]
fn a_word_that_changes_a_return_is_not_passed_over() {
    assert_says(
        &checked(&fault("u13-nominal.csv"), &[]),
        &["note", "says that the returns are nominal"],
    );
    let lab = Lab::new();
    let real = text_of("u13-reference.csv");
    assert!(!checked(&fault("u13-reference.csv"), &[]).contains("nominal"));
    assert_says(
        &checked(&lab.write("h", format!("Nominal returns\n{real}")), &[]),
        &["are nominal"],
    );
    for word in ["log", "excess", "cumulative"] {
        let file = lab.write("h", real.replace("stocks", &format!("stocks ({word})")));
        assert_says(&checked(&file, &[]), &["error", word, "`market.columns`"]);
        assert_says(
            &checked(&file, &[&format!("market.columns.stocks=stocks ({word})")]),
            &["is a valid"],
        );
    }
    assert_says(
        &checked(&lab.write("h", real + "2004-01;0.01;0.02\n"), &[]),
        &["another separator"],
    );
}
