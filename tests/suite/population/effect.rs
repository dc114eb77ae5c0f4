//! The same people, with and without a tontine on offer.

use tontina::Table;

use super::{CHILE, MARKET, by_year, simulate};
use crate::common::assert_close;

fn study(more: &str, payout: &str, test: &str) -> impl Fn(&str) -> Table + use<> {
    study_of(0.5, more, payout, test)
}

fn study_of(married: f64, more: &str, payout: &str, test: &str) -> impl Fn(&str) -> Table + use<> {
    let text = format!(
        "years = 20\n{more}\n{CHILE}\n{MARKET}\nmortality.shock.level_sd = 0.1\npoverty_line = 220
        retirees = [{{ sex = 'male', age = 75 }}]\nyardstick.runs = 0\nfairness.runs = 0
        state_pension = {{ amount = 100, full_below = 200, none_above = 500, tested_on = '{test}' }}
        strategies = {{ retiro.type = 'pw', renta = {{ type = 'annuity', least_pension = 150 }}, tontina = {{ type = 'tontine', least_pension = 200 }} }}
        [pool]\nsize = 300\nenrolment.entrants = 50\ncompare_without_tontines = true
        entrants = {{ age = 75, married = {married}, spouse_age_gap = -3, payout = {{ {payout} }} }}"
    );
    let results = simulate(&text, 0);
    move |name| results.table(name).unwrap()
}

#[test]
fn without_the_tontine_is_the_study_in_which_nobody_can_take_it() {
    let with = study("runs = 5", "renta = 1, tontina = 1", "paid");
    let without = study("runs = 5", "renta = 1", "paid");
    let effect = with("effect");
    assert_eq!(effect.numbers("with"), with("population").numbers("mean"));
    for product in ["all", "renta", "retiro"] {
        let [effect, wanted] =
            [&effect, &without("population")].map(|table| table.filter("product", product));
        assert_eq!(effect.texts("measure"), wanted.texts("measure"));
        for (found, wanted) in effect.numbers("without").into_iter().zip(wanted.numbers("mean")) {
            assert_close(found, wanted, 1e-9 * (1.0 + wanted.abs()), product);
        }
    }
    assert_eq!(with("poverty").numbers("without"), without("poverty").numbers("mean"));
}

#[test]
fn without_widows_the_product_moves_the_states_bill_only_if_it_is_tested_on_the_pension_paid() {
    let cost = |payout: &str, test: &str, measure: &str| {
        by_year(&study_of(0.0, "runs = 3", payout, test)("population"), "all", measure)
    };
    let on_withdrawal = cost("retiro = 1", "reference", "state_pension");
    for payout in ["renta = 1", "tontina = 1, retiro = 1"] {
        for (found, wanted) in cost(payout, "reference", "state_pension").iter().zip(&on_withdrawal)
        {
            assert_close(*found, *wanted, 1e-9 * wanted, payout);
        }
        let paid = cost(payout, "paid", "state_pension");
        for (found, wanted) in cost(payout, "reference", "state_pension_on_paid").iter().zip(&paid)
        {
            assert_close(*found, *wanted, 1e-9 * wanted, payout);
        }
        assert!(paid[19] < 0.99 * cost("retiro = 1", "paid", "state_pension")[19]);
    }
    let effect = study_of(0.0, "runs = 3", "tontina = 1, retiro = 1", "reference")("effect");
    let bill = effect.filter("product", "all").filter("measure", "state_pension");
    assert_eq!([bill.numbers("difference"), bill.numbers("difference_se")], [[0.0; 20]; 2]);

    // A tontine pays a newly widowed spouse less than withdrawal does, so the state pays more.
    let effect = study("runs = 3", "tontina = 1, retiro = 1", "reference")("effect");
    let gaps =
        effect.filter("product", "all").filter("measure", "state_pension").numbers("difference");
    assert!(gaps[0] == 0.0 && gaps[2] > 0.0, "{gaps:?}");
}

#[test]
fn a_paired_error_is_the_spread_of_the_difference_over_seeds() {
    const SEEDS: usize = 40;
    let of_seed = |seed: usize| {
        study(&format!("runs = 30\nseed = {seed}"), "retiro = 2, renta = 1, tontina = 2", "paid")(
            "effect",
        )
        .filter("product", "all")
        .filter("year", 2046)
    };
    let effects: Vec<Table> = (1..=SEEDS).map(of_seed).collect();
    for measure in ["pensions_paid", "state_pension", "poverty_share"] {
        let column = |name: &str| {
            Vec::from_iter(
                effects.iter().map(|effect| effect.filter("measure", measure).number(name)),
            )
        };
        let mean = |values: &[f64]| values.iter().sum::<f64>() / SEEDS as f64;
        let gaps = column("difference");
        let spread = (gaps.iter().map(|gap| (gap - mean(&gaps)).powi(2)).sum::<f64>()
            / (SEEDS - 1) as f64)
            .sqrt();
        let stated = mean(&Vec::from_iter(column("difference_se").iter().map(|se| se * se))).sqrt();
        // A deviation from n values is itself out by 1 / √(2n).
        assert_close(spread / stated, 1.0, 3.0 / (2.0 * SEEDS as f64).sqrt(), measure);
    }
}
