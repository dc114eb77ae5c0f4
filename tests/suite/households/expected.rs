//! Figures that were worked out elsewhere.

use serde_json::Value as Json;

use super::{CHILE, simulate};
use crate::common::{Lab, assert_close, expected};

/// Each strategy's quote.
fn quotes(arguments: &[&str]) -> Vec<Json> {
    let text = Lab::new().tontina(&[&["quote", "--json"], arguments].concat());
    serde_json::from_str::<Json>(&text).unwrap()["quotes"].as_array().unwrap().clone()
}

fn amount(quote: &Json, key: &str) -> f64 {
    quote[key].as_f64().unwrap()
}

/// 100 over the first reference pension of one strategy, paid monthly.
fn factor(retiree: &str, strategy: &str, mortality: &str, multiple: f64) -> f64 {
    let text = format!(
        "runs = 1\nyears = 1\npayments = 'monthly'\npool.size = 10\nmarket.funds.F = {{ mean = 0.03, sd = 0 }}
        retirees = [{{ {retiree} }}]\nstrategies.only = {{ {strategy} }}\n{mortality}"
    );
    100.0 * multiple / simulate(&text, 0).table("scorecard").unwrap().number("first_payout")
}

#[test]
fn factors_are_the_direct_sums() {
    let rows = expected::rows("household-factors.csv");
    assert_eq!(rows.len(), 13);
    for row in rows {
        let [sex, age, rate, guarantee, years, by, deferred] = [
            "sex",
            "age",
            "rate",
            "guarantee_years",
            "increase_years",
            "increase",
            "deferred_years",
        ]
        .map(|column| row.text(column));
        let mut retiree = format!("sex = '{sex}', age = {age}");
        if !row.text("spouse_age").is_empty() {
            retiree += &format!(", spouse.age = {}", row.text("spouse_age"));
        }
        let wanted = row.number("factor");
        if deferred != "0" {
            // A quote of a deferred pension takes all to go as priced.
            let text = format!(
                "runs = 1\npayments = 'monthly'\npool.size = 10\nmarket.funds.F = {{ mean = {rate}, sd = 0 }}
                retirees = [{{ {retiree} }}]\n{CHILE}
                strategies.only = {{ type = 'deferred-tontine', years = {deferred} }}"
            );
            let lab = Lab::new();
            let quote = &quotes(&[&lab.write("deferred.toml", text)])[0];
            assert_close(3000.0 / (12.0 * amount(quote, "pension")), wanted, 1e-6, "deferred");
            continue;
        }
        let mut products = vec![format!(
            "type = 'annuity', guarantee_years = {guarantee}, increase = {{ years = {years}, by = {by} }}"
        )];
        if years == "0" {
            products.push(format!("type = 'tontine', guarantee_years = {guarantee}"));
        }
        if (years, guarantee) == ("0", "0") {
            products.push("type = 'pw'".into());
        }
        for product in products {
            let found = factor(
                &retiree,
                &format!("{product}, rate = {rate}"),
                CHILE,
                1.0 + row.number("increase"),
            );
            assert_close(found, wanted, 1e-6, (&retiree, product));
        }
    }
}

#[test]
fn a_monthly_pension_is_on_the_regulators_cnu() {
    let row = &expected::rows("chile-cnu.csv")[0];
    let tables = CHILE.replace("2027", row.text("year"));
    for product in ["pw", "annuity", "tontine"] {
        let strategy = format!("type = '{product}', rate = {}", row.text("rate"));
        let single = factor("sex = 'female', age = 60", &strategy, &tables, 1.0);
        let married = factor("sex = 'female', age = 60, spouse.age = 65", &strategy, &tables, 1.0);
        assert_close(single, row.number("cnu_member"), 1e-6, product);
        assert_close(married - single, row.number("cnu_spouse"), 1e-6, product);
    }
}

#[test]
fn the_couple_with_80_million_pesos_is_quoted_what_it_is_paid() {
    let couple =
        ["--sex", "male", "--age", "65", "--spouse-age", "62", "--balance", "80.000.000 CLP"];
    let quoted = quotes(&couple);
    assert_eq!(amount(&quoted[0], "before_commission").round(), 397_650.0);
    assert_eq!(amount(&quoted[1], "pension").round(), 350_476.0);
    assert_eq!(quotes(&[&couple[..], &["--contribution-months", "300"]].concat()), quotes(&[]));

    let results = simulate("base = 'chile-2027'\nruns = 3\nyears = 20\npool.size = 200", 0);
    let summary = results.table("summary").unwrap().filter("retiree", 1);
    let in_pesos = |strategy: &Json, measure: &str, age: u32| {
        let rows =
            summary.filter("strategy", strategy.as_str().unwrap()).filter("measure", measure);
        rows.filter("age", age).number("mean") * 80e6 / 100.0 / 12.0
    };
    for quote in &quoted {
        let name = &quote["strategy"];
        assert_close(in_pesos(name, "payout", 65), amount(quote, "pension"), 1e-6, name);
        assert_close(in_pesos(name, "state_pension", 65), 250_275.0, 1e-6, name);
        assert_close(
            in_pesos(name, "total_income", 65),
            amount(quote, "pension") + 250_275.0 + 2.5 * 39_703.5,
            1e-6,
            name,
        );
    }
    for annuity in &quoted[1..4] {
        let name = &annuity["strategy"];
        assert_close(
            in_pesos(name, "survivor_payout", 66),
            amount(annuity, "survivor_pension"),
            1e-6,
            name,
        );
        assert_close(
            in_pesos(name, "survivor_payout", 80),
            amount(annuity, "survivor_pension_later"),
            1e-6,
            name,
        );
        // She is 65 when he would be 68.
        assert_eq!(in_pesos(name, "survivor_state_pension", 67), 0.0);
        assert_close(in_pesos(name, "survivor_state_pension", 68), 250_275.0, 1e-6, name);
    }
}

#[test]
fn the_state_pension_tapers_with_the_notional_annuity_whatever_the_product() {
    for (balance, wanted) in [("4500 UF", 243_029.0), ("6000", 98_566.0), ("UF 8000", 0.0)] {
        for quote in
            quotes(&["--sex", "male", "--age", "65", "--spouse-age", "62", "--balance", balance])
        {
            assert_eq!(amount(&quote, "state_pension").round(), wanted, "{quote}");
        }
    }
}

#[test]
fn tested_on_what_is_paid_it_follows_the_product_and_other_income() {
    let arguments = [
        ["--sex", "male"],
        ["--age", "65"],
        ["--balance", "3000 UF"],
        ["--other-income", "300000 CLP/month"],
        ["--set", "state_pension.tested_on=paid"],
    ];
    for quote in quotes(arguments.as_flattened()) {
        let share =
            (1_252_602.0 - 300_000.0 - amount(&quote, "pension")) / (1_252_602.0 - 789_139.0);
        assert_close(
            amount(&quote, "state_pension"),
            250_275.0 * share.clamp(0.0, 1.0),
            1e-6,
            &quote,
        );
    }
}

#[test]
fn death_benefits_cost_what_they_should_on_gompertz() {
    let text = "runs = 1\nyears = 1\npool.size = 10
        mortality.table = { law = 'gompertz', modal = 90, dispersion = 10 }
        market.funds.F = { mean = 0.04, sd = 0 }
        retirees = [{ sex = 'male', age = 65 }]
        strategies.plain = { type = 'tontine' }
        strategies.share = { type = 'tontine', bequest_share = 0.3 }
        strategies.back = { type = 'tontine', money_back = true }";
    let found = simulate(text, 0).table("scorecard").unwrap().numbers("first_payout");
    for (found, wanted) in found.into_iter().zip([6.970, 6.449, 6.444]) {
        assert_close(found, wanted, 0.0005, "per 100");
    }
}
