//! The Superintendencia's share values, in made-up files with each of their traps.

use crate::common::{Lab, assert_close, assert_same_tables, assert_says};

const DAYS: [u32; 12] = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/// Every day of 2001 to 2003.
fn days() -> Vec<String> {
    let of_month = |m: usize| {
        (1..=DAYS[m % 12]).map(move |day| format!("{}-{:02}-{day:02}", 2001 + m / 12, m % 12 + 1))
    };
    (0..36).flat_map(of_month).collect()
}

/// It rises by 0.01% a day.
fn uf() -> String {
    let row =
        |(day, date): (i32, String)| format!("{date},{:.8}\n", 16_000.0 * 1.0001_f64.powi(day));
    format!("date,uf\n{}", (0..).zip(days()).map(row).collect::<String>())
}

/// UNA gains 0.03% a day and OTRA 0.05%, on three times the assets. On 1 July 2002 UNA takes over
/// OTRA's fund and its shares, and NUEVA begins. December 2003 is provisional.
pub fn share_values() -> String {
    let header = |title: &str, names: &str| {
        let pairs = ";Valor Cuota;Valor Patrimonio".repeat(3);
        format!("\r\n{title}\r\n\r\nFecha;{names}\r\n{pairs}\r\n")
    };
    let mut text = header("Valores Confirmados", "CALMA;;OTRA;;UNA");
    for (day, date) in (0..).zip(days()) {
        let value = |start: f64, rate: f64| {
            format!("{:.8}", start * (1.0 + rate).powi(day)).replace('.', ",")
        };
        match date.as_str() {
            "2002-07-01" => text += &header("Valores Confirmados", "UNA;;CALMA;;NUEVA"),
            "2003-12-01" => {
                text += &header("Valores Provisorios - Sujetos a Confirmacion", "UNA;;CALMA;;NUEVA")
            }
            _ => {}
        }
        let [calm, other] = [value(5e3, 0.0), value(2e4, 0.0005)];
        text += &if date.as_str() < "2002-07-01" {
            format!("{date};{calm};0;{other};300;{};100\r\n", value(1e4, 0.0003))
        } else {
            format!("{date};{other};400;{calm};0;10.000,00;0\r\n")
        };
    }
    text
}

/// Each month's return, and the notes.
fn returns(lab: &Lab, arguments: &[&str]) -> (Vec<(String, f64)>, String) {
    lab.write("uf.csv", uf());
    let output =
        lab.command(&[&["returns", "--uf", "uf.csv"], arguments].concat()).output().unwrap();
    let notes = String::from_utf8_lossy(&output.stderr).into_owned();
    assert!(output.status.success(), "{notes}");
    let text = String::from_utf8(output.stdout).unwrap();
    let row = |line: &str| {
        line.split_once(',').map(|(month, value)| (month.into(), value.parse().unwrap()))
    };
    (text.lines().skip(1).filter_map(row).collect(), notes)
}

#[test]
fn returns_are_real_weighted_by_assets_and_run_on_through_a_merger() {
    let lab = Lab::new();
    lab.write("vcfC2001-2003.csv", share_values());
    let real = |rate: f64, days: i32| ((1.0 + rate) / 1.0001_f64).powi(days) - 1.0;

    let (system, notes) = returns(&lab, &["vcfC2001-2003.csv"]);
    assert_eq!([&system[0].0, &system[system.len() - 1].0], ["2001-02", "2003-11"]);
    assert_close(system[0].1, 0.25 * real(0.0003, 28) + 0.75 * real(0.0005, 28), 1e-8, "February");
    assert_says(&notes, &["provisional", "UNA", "2002-07-01", "merger"]);

    let (own, _) = returns(&lab, &["vcfC2001-2003.csv", "--manager", "Una"]);
    assert_eq!(own[17].0, "2002-07");
    assert_close(own[16].1, real(0.0003, 30), 1e-8, "June");
    assert_close(own[17].1, real(0.0005, 31), 1e-8, "the month of the merger");
}

#[test]
fn downloads_of_several_years_join_and_a_month_cut_short_is_left_out() {
    let lab = Lab::new();
    let whole = share_values();
    lab.write("vcfC.csv", &whole);
    let only = |years: [&str; 2]| {
        let is_kept = |line: &&str| !line.starts_with("200") || (years[0]..years[1]).contains(line);
        whole.lines().filter(is_kept).collect::<Vec<_>>().join("\n")
    };
    lab.write("vcfC1.csv", only(["2001", "2002-03-30"]));
    lab.write("vcfC2.csv", only(["2002", "2004"]));
    assert_eq!(returns(&lab, &["vcfC2.csv", "vcfC1.csv"]).0, returns(&lab, &["vcfC.csv"]).0);
    assert_eq!(returns(&lab, &["vcfC1.csv"]).0.pop().unwrap().0, "2002-02");
}

#[test]
fn the_uf_may_stand_beside_another_index_with_chilean_dates_and_numbers() {
    let lab = Lab::new();
    lab.write("vcfC.csv", share_values());
    lab.write("uf.csv", uf());
    let row = |line: &str| {
        let value = line[11..].replace('.', ",");
        format!(
            "{}-{}-{};9;{}.{}\n",
            &line[8..10],
            &line[5..7],
            &line[..4],
            &value[..2],
            &value[2..]
        )
    };
    let rows: String = uf().lines().skip(1).map(row).collect();
    lab.write("bank.csv", format!("Periodo;1.IVP;2.Unidad de fomento (UF)\n{rows}"));
    let [plain, chilean] =
        ["uf.csv", "bank.csv"].map(|uf| lab.tontina(&["returns", "vcfC.csv", "--uf", uf]));
    assert_eq!(chilean, plain);
}

#[test]
fn a_scenario_takes_them_by_file_name_or_by_fund() {
    let lab = Lab::new();
    lab.write("uf.csv", uf());
    for name in ["vcfD.csv", "mine.csv", "copy/vcfD.csv"] {
        lab.write(name, share_values());
    }
    let run = |files: &str, out: &str, more: &[&str]| {
        let scenario = format!(
            "base = 'pool-size'\nruns = 4\npool.entrants.fund.D = 1\n[market]\nmodel = 'history'\nuf = 'uf.csv'\n{files}"
        );
        lab.tontina(&[&["run", &lab.write("s.toml", scenario), "--out", out], more].concat());
    };
    run("file = 'vcfD.csv'", "one", &[]);
    run("files.D = 'mine.csv'", "named", &[]);
    assert_same_tables(&lab.path("one"), &lab.path("named"));
    // Shards count a file by its contents, wherever it is.
    run("files = ['vcfD.csv']", "first", &["--shard", "1/2"]);
    run("files = ['copy/vcfD.csv']", "second", &["--shard", "2/2"]);
    lab.tontina(&["merge", "first", "second", "--out", "merged"]);
    assert_same_tables(&lab.path("one"), &lab.path("merged"));
}

#[test]
fn what_cannot_be_read_right_is_refused() {
    let lab = Lab::new();
    lab.write("uf.csv", uf());
    lab.write("late-uf.csv", uf().replace("200", "201"));
    lab.write("typo-uf.csv", uf().replace("2001-05-31,1", "2001-05-31,11"));
    lab.write("vcfC.csv", share_values());
    lab.write("mine.csv", share_values());
    lab.write("vcfC-other.csv", share_values().replace(";5000,", ";6000,"));
    lab.write("vcfD.csv", share_values().replace("2001-03-04;5", "2001-03-04;x"));
    lab.write("vcfE.csv", uf());
    lab.write("vcfB.csv", share_values().replacen("Fecha;CALMA;;OTRA;;UNA", "", 1));
    for (arguments, words) in [
        ("mine.csv --uf uf.csv", "does not give its fund"),
        ("vcfC.csv vcfC-other.csv --uf uf.csv", "two different funds"),
        ("vcfC.csv --uf uf.csv --manager NADIE", "\"OTRA\""),
        ("vcfC.csv --uf late-uf.csv", "no whole month in common"),
        ("vcfC.csv --uf typo-uf.csv", "2001-05"),
        ("vcfD.csv --uf uf.csv", "not a number"),
        ("vcfB.csv --uf uf.csv", "before row 6"),
        ("vcfE.csv --uf uf.csv", "not a file of share values"),
    ] {
        lab.refused(
            &[&["returns"], &arguments.split(' ').collect::<Vec<_>>()[..]].concat(),
            &[words],
        );
    }
    let history = ["check", "pool-size", "--set", "market.model=history", "--set"];
    lab.refused(&[&history[..], &["market.file=vcfC.csv"]].concat(), &["market.uf"]);
    lab.refused(&[&history[..], &["market.files=vcfC.csv"]].concat(), &["market.uf"]);
}

#[test]
fn a_gap_that_cuts_the_history_is_named() {
    let lab = Lab::new();
    lab.write("vcfC.csv", share_values());
    let whole = uf();
    lab.write(
        "mine.csv",
        Vec::from_iter(whole.lines().filter(|line| !line.starts_with("2003-06"))).join("\n"),
    );
    let output = lab.command(&["returns", "vcfC.csv", "--uf", "mine.csv"]).output().unwrap();
    assert_says(
        &String::from_utf8_lossy(&output.stderr),
        &["to 2003-05", "mine.csv has no value for the end of 2003-06"],
    );
}
