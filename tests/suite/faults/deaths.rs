//! These deaths follow m = 0.012 exp(0.1 (age − 65) − 0.02 (year − 2019)), rounded to whole people.

use super::{fault, text_of};
use crate::common::{Lab, assert_close, assert_says, printed};

/// Lee-Carter's q at 65 in 2019 and its life expectancy, from the clean file.
const CLEAN: [f64; 2] = [0.01192439, 21.6366];

/// Fits in a lab that holds `files`. A word that starts with `u0` or `u1` is a file of faults.
/// Returns the model's q and life expectancy with all that was said, or else the refusal.
fn fit_in(lab: &Lab, line: &str, sex: &str) -> Result<([f64; 2], String), String> {
    let word = |word: &str| match word.starts_with("u0") || word.starts_with("u1") {
        true => fault(word),
        false => word.into(),
    };
    let mut command = lab.command(&["fit", "--out", "model"]);
    if !line.contains("--model") {
        command.arg("--model=lee-carter");
    }
    let output = command.args(line.split(' ').map(word)).output().unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    if !output.status.success() {
        assert_eq!(output.status.code(), Some(2), "{said}");
        return Err(said);
    }
    let factor = ["factor", "--sex", sex, "--age", "65", "--year", "2019", "--table", "model"];
    let output = lab.command(&factor).output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    let figures = [printed(&text, "q"), printed(&text, "life expectancy")];
    Ok((figures, format!("{said}As a table: {}", String::from_utf8(output.stderr).unwrap())))
}

fn fit(line: &str) -> Result<([f64; 2], String), String> {
    fit_in(&Lab::new(), line, "male")
}

/// The fit of `text` as the file `d`, with these keys and flags.
fn fit_text(text: &str, line: &str) -> Result<([f64; 2], String), String> {
    let lab = Lab::new();
    lab.write("d", text);
    fit_in(&lab, line, "male")
}

/// The clean file under another header, with each row made from its year, age, deaths and exposure.
fn remade(header: &str, row: impl Fn([f64; 4]) -> String) -> String {
    let values =
        |line: &str| [0, 1, 2, 3].map(|i| line.split(',').nth(i).unwrap().parse().unwrap());
    let text = text_of("u00-reference.csv");
    format!(
        "{header}\n{}",
        String::from_iter(text.lines().skip(1).map(|line| row(values(line)) + "\n"))
    )
}

fn headed(header: &str) -> String {
    remade(header, |[year, age, deaths, exposure]| format!("{year},{age},{deaths},{exposure}"))
}

#[test]
fn ordinary_layouts_and_stated_units_give_the_clean_files_model() {
    for (line, words) in [
        ("u00-reference.csv", "deaths from column \"deaths\""),
        ("u02-open-age.csv", "\"80+\" is an open group"),
        ("u03-exposure-unit.csv", "times 0.083333"),
        ("u03b-thousands.csv", "times 1000"),
        ("u03e-expected.csv", "not used: [\"expected deaths\"]"),
        ("u05-deaths-by-sex.csv --exposures u05d-exposures.csv --sex male", "the rows of"),
        ("u14-headers.csv", "obito"),
        ("u15-total-rows.csv", "deaths from"),
        ("u15-total-rows.csv --from 60 --to 79", "deaths from"),
        ("u16-deaths-wide.csv --exposures u16-exposures-wide.csv", "2015–2019"),
        ("u05c-deaths.txt --exposures u17-population.txt --sex male", "population is taken"),
    ] {
        let (figures, said) = fit(line).unwrap_or_else(|error| panic!("{line}: {error}"));
        assert_eq!(figures, CLEAN, "{line}");
        assert_says(&said, &[words]);
    }
    assert!(!fit("u00-reference.csv").unwrap().1.contains("note"));
}

#[test]
fn other_headers_and_layouts_of_the_same_kinds_do_too() {
    let plain = text_of("u00-reference.csv");
    let matrices = ["deaths", "exposures"]
        .map(|name| format!("{name}\n{}", text_of(&format!("u16-{name}-wide.csv"))));
    for (text, line) in [
        (headed("Year,Age,Number of deaths (all causes),Exposed to risk of death"), "d"),
        (headed("year,age,Dx,Ex"), "d"),
        (
            headed("yr,a,n,base"),
            "{file='d',columns={year='yr',age='a',deaths='n',exposure='base'}}",
        ),
        (
            headed("year,age,expected deaths,exposure"),
            "{file='d',columns.deaths='expected_deaths'}",
        ),
        (remade("X,year,age,deaths,exposure", |[y, a, d, e]| format!("{d},{y},{a},{d},{e}")), "d"),
        (
            remade("year,age,deaths,person-months", |[y, a, d, e]| {
                format!("{y},{a},{d},{}", 12.0 * e)
            }),
            "d",
        ),
        (
            remade("year,age,deaths,exposure", |[y, a, d, e]| format!("{y},{a},{d},{}", 12.0 * e)),
            "{file='d',unit='months'}",
        ),
        (
            remade("year,age,deaths,Population ('000)", |[y, a, d, e]| {
                format!("{y},{a},{d},{:.4}", e / 1e3)
            }),
            "d",
        ),
        (
            remade(",,Men,,Women,\nyear,age,deaths,exposure,deaths,exposure", |[y, a, d, e]| {
                format!("{y},{a},{d},{e},9,{e}")
            }),
            "d --sex male",
        ),
        (
            plain.clone()
                + &String::from_iter((2015..2020).map(|year| format!("{year},80,6000,68000\n"))),
            "d",
        ),
        (matrices.join("\n"), "d"),
    ] {
        assert_eq!(fit_text(&text, line).map(|found| found.0), Ok(CLEAN), "{line}: {:.60}", text);
    }
}

/// These rates were not rounded to whole deaths, so they give the law's own q, to their six digits.
#[test]
fn rates_and_probabilities_in_any_unit_give_the_laws_q() {
    for file in ["u03c-percent.csv", "u03d-probability.csv", "u18-rate-unit.csv", "u18b-q.csv"] {
        assert_close(fit(file).unwrap().0[0], -libm::expm1(-0.012), 1e-6, file);
    }
}

#[test]
fn what_would_fit_the_wrong_figures_is_refused_by_its_cause() {
    for (line, words) in [
        ("u01-life-table.csv", &["is a life table"][..]),
        ("u01b-mx-ex.csv", &["no exposures", "--exposures"]),
        ("u04-age-groups.csv --model cbd", &["each stands for a group"]),
        ("u04-age-groups.csv", &["each stands for a group"]),
        (
            "u05-deaths-by-sex.csv --exposures u05-exposures-both.csv --sex male",
            &["both sexes", "`exposures.sex`"],
        ),
        ("u05b-title-sex.csv --sex female", &["--sex"]),
        ("u05c-deaths.txt --exposures u05c-exposures.txt --sex male", &["Northland", "Southland"]),
    ] {
        assert_says(&fit(line).unwrap_err(), words);
    }
    let scaled = |deaths: f64, exposure: f64| {
        remade("year,age,deaths,exposure", |[y, a, d, e]| {
            format!("{y},{a},{},{}", d * deaths, e * exposure)
        })
    };
    for (text, words) in [
        (
            headed("year,age,expected deaths,exposure"),
            &["\"expected\"", "`data.columns.deaths`"][..],
        ),
        (headed("year,age,deaths (cumulative),exposure"), &["\"cumulative\""]),
        (headed("year,age,deaths from cancer,exposure"), &["cancer"]),
        (headed("year,age,deaths,population 2015"), &["\"2015\""]),
        (headed("year,age,deaths,exposure (amounts)"), &["\"amounts\""]),
        (headed("Figures in thousands\nyear,age,deaths,exposure"), &["`data.unit`"]),
        (headed("year,x1,deaths,exposure"), &["`data.columns.age`"]),
        (headed("yr,age,deaths,exposure"), &["`data.columns.year`"]),
        (headed("year,age,n,exposure"), &["`data.columns.deaths`"]),
        (scaled(1.0, 12.0), &["fewer than any life table", "`data.unit`"]),
        (scaled(0.0625, 1.0), &["fewer than any life table"]),
        (text_of("u00-reference.csv") + "2019;80;700;13000\n", &["another separator"]),
    ] {
        assert_says(&fit_text(&text, "d").unwrap_err(), words);
    }
}

#[test]
fn exposures_that_name_no_sex_can_be_vouched_for() {
    let lab = Lab::new();
    lab.write("e", remade("year,age,exposure", |[y, a, _, e]| format!("{y},{a},{e}")));
    let line = "u05-deaths-by-sex.csv --sex male --exposures {file='e',sex='male'}";
    assert_eq!(fit_in(&lab, line, "male").unwrap().0, CLEAN);
    assert_says(
        &fit_in(&lab, &line.replace("'male'", "'total'"), "male").unwrap_err(),
        &["\"total\""],
    );
}

#[test]
fn a_model_of_one_sex_says_so_as_the_others_table() {
    for line in
        ["u05b-title-sex.csv", "u05-deaths-by-sex.csv --exposures u05d-exposures.csv --sex male"]
    {
        let said = |sex| fit_in(&Lab::new(), line, sex).unwrap().1;
        assert_says(&said("female"), &["the model says male"]);
        assert!(!said("male").contains("the model says"));
    }
}

#[test]
fn an_incomplete_year_does_not_set_the_table() {
    let (figures, said) = fit("u06-part-year.csv").unwrap();
    assert_eq!(figures, fit("u00-reference.csv --years 2015-2018").unwrap().0);
    assert_says(&said, &["2019 has only", "is left out"]);
    assert_says(
        &fit("u06-part-year.csv --years 2015-2019").unwrap().1,
        &["2019 has only", "It is kept"],
    );
    let with = |odd: f64, share: f64| {
        let row = |[y, a, d, e]: [f64; 4]| {
            format!("{y},{a},{},{e}", if y == odd { d * share } else { d })
        };
        fit_text(&remade("year,age,deaths,exposure", row), "d").unwrap().1
    };
    let halved =
        |[y, a, d, e]: [f64; 4]| format!("{y},{a},{d},{}", if y == 2019.0 { e / 2.0 } else { e });
    assert_eq!(fit_text(&remade("year,age,deaths,exposure", halved), "d").unwrap().0, figures);
    assert_says(&with(2015.0, 0.75), &["2015 has only"]);
    assert_says(&with(2019.0, 2.0), &["2019 has", "more deaths"]);
}

#[test]
fn no_deaths_may_be_a_dash_or_no_row_and_a_suppressed_count_is_missing() {
    let zeros = fit("u07-zeros-reference.csv --model cbd").unwrap().0;
    assert_eq!(zeros[0], 0.01190576);
    for line in ["u07-dash.csv", "u07b-deaths.csv --exposures u07b-exposures.csv"] {
        let (figures, said) = fit(&format!("{line} --model cbd")).unwrap();
        assert_eq!(figures, zeros, "{line}");
        assert_says(&said, &["taken as 0 where few were expected: 14"]);
    }
    let (suppressed, said) = fit("u15b-suppressed.csv").unwrap();
    assert_says(&said, &["suppressed figures are left out: 1"]);
    // Among hundreds of deaths, a dash cannot mean none.
    for mark in ["-", "", "x", "NA"] {
        let text = text_of("u15b-suppressed.csv").replace("<5", mark);
        assert_eq!(fit_text(&text, "d").unwrap().0, suppressed, "{mark}");
    }
}

#[test]
fn a_model_unlike_any_life_table_says_so_when_fitted_and_when_used() {
    let said = fit("u07c-falling-rates.csv").unwrap().1;
    let (fitted, used) = said.split_once("As a table").unwrap();
    for said in [fitted, used] {
        assert_says(said, &["q at age 100 is 0.0447", "unlike any usual life table"]);
    }
}

#[test]
fn a_fits_export_has_its_residuals() {
    let lab = Lab::new();
    fit_in(&lab, "u00-reference.csv", "male").unwrap();
    lab.tontina(&["export", "model", "--out", "csv"]);
    assert_eq!(
        std::fs::read_to_string(lab.path("csv/residuals.csv")).unwrap().lines().count(),
        101
    );
}
