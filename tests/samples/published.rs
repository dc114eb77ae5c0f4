//! Tables and returns as their publishers give them. Each figure is the file's own.

use crate::common::{Lab, assert_close, assert_says, printed};
use crate::sample;

fn factor(file: &str, keys: &str, sex: &str, year: &str) -> [String; 9] {
    let table = format!("{{ file = '{}', {keys} }}", sample(file));
    ["factor", "--sex", sex, "--age", "65", "--year", year, "--table", &table].map(Into::into)
}

#[test]
fn published_tables_give_their_own_q_at_65() {
    let with = |year: u32, scale: &str, keys: &str| {
        format!("base_year = {year}, improvement = {{ file = '{}', {keys} }}", sample(scale))
    };
    let australian = with(2006, "tables/t1441.xml", "kind = 'change'");
    for (file, keys, sex, year, wanted) in [
        (
            "tables/nationallifetables3yearuk.xlsx",
            "sheet = '2017-2019'",
            "female",
            "2020",
            0.007988,
        ),
        ("tables/nz-cohorts-female.xlsx", "sheet = '1941'", "female", "2020", 0.0083),
        ("tables/abs-2011-2013.xls", "sheet = 'Table_1.9'", "male", "2020", 0.0106),
        ("tables/abs-2011-2013.xls", "sheet = 'Table_1.9'", "female", "2020", 0.00626),
        ("tables/ecuador-1950-2020.csv", "year = 'all'", "male", "2000", 0.01915974),
        ("tables/ecuador-1950-2020.csv", "year = 'all'", "male", "2020", 0.033881),
        ("tables/t1439.xml", &australian, "male", "2026", 0.00614623),
        ("tables/USA_Annuities_1994GAR.csv", "column = 'qy1994'", "female", "2024", 0.00743028),
        ("tables/t3123.xml", "table = 'Healthy Annuitant'", "male", "2020", 0.011013),
        ("tables/t842.xml", "", "male", "2020", 0.022903),
        ("tables/t1449.xml", "", "male", "2020", 0.01304),
        ("tables/USA.mltper_1x1.txt", "year = 2019", "male", "2020", 0.01613),
        ("tables/PerLifeTables_M_Hist_TR2023.xlsx", "year = 2019", "male", "2020", 0.016129),
        ("tables/t1501.xml", "year = 2007", "male", "2020", 0.016723),
        ("tables/t2745.xml", "", "male", "2020", 1.0 - survivors(66) / survivors(65)),
        ("deaths/AUS.Mx_1x1.txt", "year = 2019", "male", "2020", australian_q()),
        (
            "tables/t1439.xml",
            &with(2020, "tables/USA_PensionPlans_MP2014_Male.csv", ""),
            "male",
            "2021",
            0.012 * (1.0 - scale_mp(2021)),
        ),
    ] {
        let arguments = factor(file, keys, sex, year);
        let said = Lab::new().tontina(&arguments.each_ref().map(String::as_str));
        assert_close(printed(&said, "q"), wanted, 5.1e-9, file);
    }
}

fn text(file: &str) -> String {
    std::fs::read_to_string(sample(file)).unwrap()
}

fn survivors(age: u32) -> f64 {
    let text = text("tables/t2745.xml");
    text.split(&format!("<Y t=\"{age}\">"))
        .nth(1)
        .unwrap()
        .split('<')
        .next()
        .unwrap()
        .parse()
        .unwrap()
}

fn australian_q() -> f64 {
    let text = text("deaths/AUS.Mx_1x1.txt");
    let mut rows = text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>());
    let m: f64 = rows.find(|row| row.starts_with(&["2019", "65"])).unwrap()[3].parse().unwrap();
    m / (1.0 + m / 2.0)
}

fn scale_mp(year: usize) -> f64 {
    let text = text("tables/USA_PensionPlans_MP2014_Male.csv");
    let row = text.lines().find(|line| line.starts_with("65,")).unwrap();
    row.split(',').nth(year - 1950).unwrap().parse().unwrap()
}

#[test]
fn published_tables_that_are_ambiguous_or_not_of_deaths_are_refused() {
    let unexplained = format!("base_year = 2006, improvement = '{}'", sample("tables/t1441.xml"));
    for (file, keys, said) in [
        ("tables/t1439.xml", &*unexplained, "mostly negative"),
        ("tables/USA_Annuities_1994GAR.csv", "", "could each be meant"),
        ("tables/t750.xml", "", "not death rates"),
        ("tables/t1583.xml", "", "not death rates"),
        ("tables/t1683.xml", "", "not death rates"),
        ("tables/t3139.xml", "", "not like death rates"),
        ("deaths/AUS.Exposures_1x1.txt", "year = 2019", "not like death rates"),
        ("deaths/GBR.Deaths_1x1.txt", "year = 2019", "not like death rates"),
    ] {
        let arguments = factor(file, keys, "male", "2020");
        Lab::new().refused(&arguments.each_ref().map(String::as_str), &[said]);
    }
}

#[test]
fn frenchs_factors_are_read_and_yearly_returns_are_named_as_such() {
    let lab = Lab::new();
    let [french, yearly] = ["markets/F-F_Research_Data_Factors.CSV", "markets/histretSP.xls"]
        .map(|file| format!("market.file={}", sample(file)));
    lab.refused(&["check", "four-percent-rule", "--set", &yearly], &["yearly figures"]);
    lab.refused(
        &["check", "four-percent-rule", "--set", &french],
        &["`market.unit` to \"percent\""],
    );
    let grid = "grid={years=[1], rates=[0], stocks=[1]}";
    let results = lab.run("four-percent-rule", &[&french, "market.unit=percent", grid]);
    assert_says(&results.notes().concat(), &["nominal"]);

    let text = text("markets/F-F_Research_Data_Factors.CSV");
    let growth = |line: &str| {
        let cells: Vec<f64> =
            line.split(',').map(|cell| cell.trim().parse().ok()).collect::<Option<_>>()?;
        Some(1.0 + (cells[1] + cells[4]) / 100.0)
    };
    let months: Vec<f64> = text.lines().filter_map(growth).collect();
    let years: Vec<f64> = months.windows(12).map(|year| year.iter().product()).collect();
    let mean = years.iter().sum::<f64>() / years.len() as f64;
    assert_close(results.table("success").unwrap().number("mean"), mean, 1e-12, "a year in stocks");
}
