//! Made-up input files of realistic size.

use std::fmt::Write;
use std::path::Path;

fn save(path: &Path, text: String) -> String {
    std::fs::write(path, text).unwrap();
    path.display().to_string()
}

/// As many months as Shiller's data has.
#[allow(dead_code, reason = "only one of the two benchmarks reads history")]
pub fn history(folder: &Path) -> String {
    let mut text = String::from("month,stocks,bonds,inflation\n");
    for m in 0..1829 {
        let noise = |pitch: f64| (f64::from(m * m) * pitch).sin();
        writeln!(
            text,
            "{}-{:02},{:.6},{:.6},0.002",
            1871 + m / 12,
            m % 12 + 1,
            0.008 + 0.06 * noise(0.7),
            0.004 + 0.02 * noise(1.3)
        )
        .unwrap();
    }
    save(&folder.join("history.csv"), text)
}

/// As Excel saves one in Chile: semicolons, dates of birth and decimal commas.
pub fn roster(folder: &Path, members: usize) -> String {
    let mut text = String::from("Id;Sexo;Fecha de nacimiento;Saldo;Fondo;Modalidad\r\n");
    for i in 0..members {
        let sex = ["H", "M"][i % 2];
        let fund = ["C", "D", "E"][i % 3];
        let born = format!("{:02}-{:02}-{}", 1 + i % 28, 1 + i % 12, 1920 + i % 41);
        write!(
            text,
            "{i:08};{sex};{born};{}.{:03},{:02};{fund};inmediata\r\n",
            1 + i % 9,
            i % 997,
            i % 100
        )
        .unwrap();
    }
    save(&folder.join(format!("{members}.csv")), text)
}

/// A pool in force on the terms of `examples/pool`, and its deaths in 2029. Half are couples, and
/// ages, years of entry, funds and products all vary. Returns the flags that name the two files.
#[allow(dead_code, reason = "only one of the two benchmarks settles a year")]
pub fn year_to_settle(folder: &Path, households: usize) -> String {
    let mut roster = String::from("id,sex,age,balance,fund,payout,spouse_age,entry_year,pension\n");
    let mut deaths = String::from("id,date\n");
    for i in 0..households {
        let (sex, fund) = (["male", "female"][i % 2], ["C", "E"][i / 2 % 2]);
        let payout = ["tontina", "garantizada", "suavizada"][i % 3];
        let (age, balance) = (65 + i % 31, 20_000_000 + i % 9_973 * 10_007);
        let spouse_age = if i % 11 < 5 { (age + i % 13 - 6).to_string() } else { String::new() };
        let entry_year = 2029 - (age - 65).saturating_sub(i % 7);
        let is_smoothed = payout == "suavizada" && entry_year < 2029;
        let pension = if is_smoothed { (balance / 13).to_string() } else { String::new() };
        writeln!(
            roster,
            "P{i:08},{sex},{age},{balance},{fund},{payout},{spouse_age},{entry_year},{pension}"
        )
        .unwrap();
        if i % 23 == 0 {
            writeln!(deaths, "P{i:08},2029-{:02}-15", 1 + i % 12).unwrap();
        }
    }
    save(&folder.join(format!("in-force-{households}.csv")), roster);
    save(&folder.join(format!("died-{households}.csv")), deaths);
    format!("--roster in-force-{households}.csv --deaths died-{households}.csv")
}

/// Deaths and exposures at 35 ages in 51 years.
#[allow(dead_code, reason = "only one of the two benchmarks fits a model")]
pub fn deaths(folder: &Path) -> String {
    let mut text = String::from("year,age,deaths,exposure\n");
    for year in 0..51 {
        for age in 0..35 {
            let noise = 0.04 * f64::from((year * 35 + age) * (year + 7)).sin();
            let fall = f64::from(year) * (0.025 - 0.0005 * f64::from(age));
            let deaths = 1e5 * libm::exp(-4.3 + 0.09 * f64::from(age) - fall + noise);
            writeln!(text, "{},{},{deaths:.0},100000", 1961 + year, 55 + age).unwrap();
        }
    }
    save(&folder.join("deaths.csv"), text)
}
