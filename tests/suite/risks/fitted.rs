//! A fitted model in a scenario, and stresses in years of life.

use tontina::mortality::LifeTable;
use tontina::{Scenario, Table};

use super::fits::{a, b, expected_deaths, k};
use super::{payouts, simulate};
use crate::common::{Lab, assert_close, assert_says, printed};
use crate::households::CHILE;

/// A folder with the model of [`expected_deaths`], whose path is returned.
pub fn model(lab: &Lab) -> String {
    lab.tontina(&[
        "fit",
        &lab.write("d.csv", expected_deaths()),
        "--model",
        "lee-carter",
        "--out",
        "men",
    ]);
    lab.path("men").display().to_string()
}

#[test]
fn as_a_table_it_is_projected_by_its_drift_and_goes_on_past_its_last_age() {
    let lab = Lab::new();
    model(&lab);
    let q = |table: &str, age: &str| {
        let arguments =
            ["factor", "--sex", "male", "--age", age, "--year", "2031", "--table", table];
        printed(&lab.tontina(&arguments), "q")
    };
    let wanted = |predictor: f64| -libm::expm1(-libm::exp(predictor));
    for table in ["men", "men/model.json"] {
        assert_close(q(table, "70"), wanted(a(70) + b(70) * (k(2011) - 0.6 * 20.0)), 1e-8, table);
    }
    // In 2011 the predictor is a straight line in age, and the last fitted age's b holds.
    let at_100 = a(100) + b(100) * k(2011) - b(89) * 0.6 * 20.0;
    assert_close(q("men", "100"), wanted(at_100), 1e-8, "beyond the fitted ages");
}

/// The true q in each run's year `t`, over the table's, in a closed pool of one sex and age.
fn multipliers(shock: &str, female_share: u8, age: u32, t: i32) -> Vec<f64> {
    let results = simulate(
        &format!(
            "runs = 1500\nyears = {}\n{CHILE}\nmortality.shock.fitted = {shock}
            market.funds.F = {{ mean = 0.03, sd = 0 }}\nfairness.runs = 0\nyardstick.runs = 0
            pool = {{ size = 40_000, enrolment = 'closed', entrants = {{ female_share = {female_share}, age = {age} }} }}",
            t + 1
        ),
        0,
    );
    let year: Table = results.table("pool").unwrap().filter("year", 2027 + t);
    let table = LifeTable::built_in(["CB-H-2020", "RV-M-2020"][usize::from(female_share)]).unwrap();
    let q = table.q(age + t as u32, 2027 + t);
    year.numbers("died")
        .iter()
        .zip(year.numbers("members"))
        .map(|(died, all)| died / all / q)
        .collect()
}

fn covariance(x: &[f64], y: &[f64]) -> f64 {
    let mean = |values: &[f64]| values.iter().sum::<f64>() / values.len() as f64;
    let products: Vec<f64> = x.iter().zip(y).map(|(x, y)| x * y).collect();
    mean(&products) - mean(x) * mean(y)
}

#[test]
fn as_a_shock_it_keeps_the_mean_of_q_and_has_its_own_age_pattern_and_correlation() {
    let lab = Lab::new();
    let model = model(&lab);
    let step = 1.5 * (50.0_f64 / 49.0).sqrt();
    for (age, uncertain, steps) in
        [(55, false, 20.0), (65, false, 20.0), (55, true, 20.0 + 400.0 / 50.0)]
    {
        let shock = format!("{{ file = '{model}', uncertain_drift = {uncertain} }}");
        let found = multipliers(&shock, 0, age, 19);
        let logs: Vec<f64> = found.iter().map(|&x| libm::log(x)).collect();
        let m = libm::exp(a(age + 19) + b(age + 19) * k(2011));
        let wanted = b(age + 19) * m / libm::expm1(m) * step * f64::sqrt(steps);
        // Some 700 deaths or more add a variance of their own, of 1 / deaths at most.
        assert_close(
            covariance(&logs, &logs).sqrt(),
            wanted,
            0.06 * wanted + 0.004,
            (age, uncertain),
        );
        assert_close(
            found.iter().sum::<f64>() / 1500.0,
            1.0,
            3.0 * wanted / 1500_f64.sqrt(),
            "mean",
        );
    }
    for correlation in [1.0, 0.5] {
        let shock =
            format!("{{ male = '{model}', female = '{model}', correlation = {correlation} }}");
        let [men, women] = [0, 1].map(|share| multipliers(&shock, share, 60, 19));
        let found =
            covariance(&men, &women) / (covariance(&men, &men) * covariance(&women, &women)).sqrt();
        assert_close(found, correlation, 0.08, "correlation");
    }
}

#[test]
fn a_damaged_or_later_model_file_is_refused() {
    let lab = Lab::new();
    let text = std::fs::read_to_string(model(&lab) + "/model.json").unwrap();
    for (edited, words) in [
        (text.replace("\"format_version\": 1", "\"format_version\": 2"), "version 2"),
        (text[..text.len() / 2].into(), "not a whole model file"),
        (text.replace("1961,", "2061,"), "`years`"),
        (text.replace("lee-carter", "cbd"), "`b`"),
        ("{}".into(), "not a model file"),
    ] {
        let file = lab.write("edited.json", edited);
        for key in ["mortality.male", "mortality.shock.fitted"] {
            let error = Scenario::load("pool-size", &[&format!("{key}={file}")]).unwrap_err();
            assert_says(&error.to_string(), &[words]);
        }
    }
}

#[test]
fn extra_years_lengthen_each_sexs_life_at_65_by_just_that() {
    for years in [3.0, -2.0] {
        let results = simulate(
            &format!(
                "runs = 2\n{CHILE}\nmortality.shock.extra_years = {years}
                market.funds.F = {{ mean = 0.03, sd = 0 }}\npool.size = 100
                retirees = [{{ sex = 'male', age = 65 }}, {{ sex = 'female', age = 65 }}]
                strategies.annuity = {{ type = 'annuity', rate = 0.03 }}"
            ),
            0,
        );
        for (retiree, name) in [(1, "CB-H-2020"), (2, "RV-M-2020")] {
            let scores = results.table("scorecard").unwrap().filter("retiree", retiree);
            let payments = scores.number("lifetime_income") / scores.number("first_payout");
            let table = LifeTable::built_in(name).unwrap();
            assert_close(payments - 0.5, table.life_expectancy(65, 2027) + years, 1e-9, name);
        }
        // It is a stress, so pricing does not know of it.
        let priced = 100.0 / LifeTable::built_in("CB-H-2020").unwrap().annuity_due(65, 2027, 0.03);
        assert_close(payouts(&results, "annuity")[0], priced, 1e-12, "first payout");
    }
    let error = Scenario::load("pool-size", &["mortality.shock.extra_years=29"]).unwrap_err();
    assert_says(&error.to_string(), &["extra_years", "room"]);
}
