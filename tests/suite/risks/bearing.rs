//! The causes of a tontine's changes, and what an annuity leaves to its insurer.

use tontina::mortality::LifeTable;

use super::{STRONG, assert_as_members, founders, payouts, rows, simulate};
use crate::common::assert_close;
use crate::households::CHILE;

#[test]
fn in_one_run_each_cause_is_what_the_pool_recorded_and_they_multiply_to_the_whole() {
    for (revise_every, smoothing) in [(0, 1), (4, 1), (4, 3)] {
        let results = simulate(
            &format!(
                "runs = 1\nyears = 25\n{CHILE}\nmortality.shock = {{ {STRONG} }}
                mortality.pricing.revise_every = {revise_every}\nmarket.funds.F = {{ mean = 0.04, sd = 0.1 }}
                retirees = [{{ sex = 'male', age = 70, balance = 100 }}]\npool = {{ size = 3000, fee = 0.01 }}
                strategies.held = {{ type = 'tontine', smoothing = {smoothing} }}"
            ),
            1,
        );
        let changes = rows(&results, "changes", "held");
        let factors = |cause: &str| changes.filter("cause", cause).numbers("factor");
        let returns = results.table("returns").unwrap().numbers("return");
        let gains = results.table("pool").unwrap().numbers("group_gain");
        let paid = payouts(&results, "held");
        assert_eq!(factors("whole").len(), 24);
        for t in 0..24 {
            let parts = ["markets", "pool_deaths", "revision", "smoothing"];
            let product: f64 =
                parts.iter().filter_map(|cause| factors(cause).get(t).copied()).product();
            assert_close(product, paid[t + 1] / paid[t], 1e-12, "the parts");
            assert_close(factors("whole")[t], paid[t + 1] / paid[t], 1e-12, "the whole");
            assert_close(factors("markets")[t], (0.99 + returns[t]) / 1.03, 1e-12, "markets");
            assert_eq!(factors("revision")[t] != 1.0, revise_every > 0 && (t + 1) % 4 == 0);
            if revise_every == 0 {
                let q = LifeTable::built_in("CB-H-2020").unwrap().q(70 + t as u32, 2027 + t as i32);
                // The retiree's own claim takes a ten-thousandth or so off the group gain.
                assert_close(factors("pool_deaths")[t], 1.0 - q + q * gains[t], 1e-3 * q, "deaths");
            }
        }
        let so_far = changes.filter("cause", "whole").numbers("cumulative");
        assert_close(so_far[23], paid[24] / paid[0], 1e-12, "since the first payment");
    }
}

#[test]
fn a_couples_whole_change_is_real_couples_and_a_first_death_is_no_change() {
    let results = simulate(
        &format!(
            "runs = 60\nyears = 12\npayments = 'monthly'\n{CHILE}\nmortality.shock = {{ {STRONG} }}
            mortality.pricing.revise_every = 4\nmarket.funds.F = {{ mean = 0.04, sd = 0 }}
            retirees = [{{ sex = 'male', age = 82, spouse.age = 88 }}]\nyardstick.runs = 0\nfairness.runs = 0
            [pool]\nsize = 1500\nentrants = {{ female_share = 0, age = 82, married = 1, spouse_age_gap = 6 }}"
        ),
        60,
    );
    let changes = rows(&results, "changes", "tontine-flat");
    for factor in changes.filter("cause", "markets").numbers("cumulative_p95") {
        assert_close(factor, 1.0, 1e-12, "no market moved");
    }
    let histories = results.table("histories").unwrap();
    let [run, pension] = ["run", "pension"].map(|name| histories.numbers(name));
    let state = histories.texts("state");
    let so_far = |life: &Vec<usize>| {
        let row = *life.get(10).filter(|&&row| state[row] != "spouse")?;
        Some((run[row], libm::log(pension[row] / pension[life[0]])))
    };
    let followed = changes.filter("cause", "whole").filter("age", 92).number("cumulative");
    let real = Vec::from_iter(founders(&histories).iter().filter_map(so_far));
    assert_as_members(libm::log(followed), &real, "ten years on");
}

/// A man's annuity-due at 3%, if q is multiplied by this.
fn annuity_due(multiplier: f64) -> f64 {
    let table = LifeTable::built_in("CB-H-2020").unwrap();
    (65..110).rev().fold(1.0, |later, age: u32| {
        1.0 + (1.0 - multiplier * table.q(age, 1962 + age as i32)) * later / 1.03
    })
}

fn annuities(runs: usize, shock: &str, more: &str) -> tontina::Simulation {
    let text = format!(
        "runs = {runs}\n{CHILE}\nmortality.shock = {{ {shock} }}\npool.size = 10\nyardstick.runs = 0
        market.funds.F = {{ mean = 0.03, sd = 0.1 }}\nmarket.annuity_rate.mean = 0.03\n{more}"
    );
    simulate(&text, 0)
}

const LOADED: &str = "retirees = [{ sex = 'male', age = 65 }]
    strategies.held = { type = 'annuity', rate = 0.03, loading = 0.04 }";

#[test]
fn an_insurer_keeps_its_loading_less_the_cost_of_longer_lives() {
    let cost = |multiplier: f64| 96.0 * annuity_due(multiplier) / annuity_due(1.0);
    let stressed = annuities(2, "stresses = { from_year = 2027, multiplier = 0.9 }", LOADED);
    let insurer = rows(&stressed, "insurer", "held");
    assert_close(insurer.number("gain"), 100.0 - cost(0.9), 1e-10, "gain");
    assert_close(insurer.number("loss_99_5"), cost(0.9) - 100.0, 1e-10, "loss");
    assert_close(insurer.number("stress_cost"), cost(0.72) - cost(0.9), 1e-10, "a fall of 20%");

    // The level's 0.5th percentile is 2.576 deviations down, and has an error of 0.035 of them.
    let loss =
        rows(&annuities(20_000, "level_sd = 0.1", LOADED), "insurer", "held").number("loss_99_5");
    assert!((cost(1.0 - 0.247)..cost(1.0 - 0.268)).contains(&(100.0 + loss)), "{loss}");
}

#[test]
fn an_insurers_gain_is_what_the_household_does_not_get() {
    for (spouse, terms) in [
        (", spouse.age = 60", "guarantee_years = 20"),
        (", spouse.age = 70", "bequest_share = 0.4, fee = 0.005"),
        (", spouse.age = 62", "increase = { years = 3, by = 1 }"),
        ("", "money_back = true, loading = 0.03"),
        (", spouse.age = 62", "rate = 0.01"),
    ] {
        let more = format!(
            "payments = 'monthly'\nmortality.pricing.revise_every = 5\nmarket.annuity_rate.sd = 0.01
            retirees = [{{ sex = 'male', age = 65{spouse} }}]\nstrategies.held = {{ type = 'annuity', {terms} }}"
        );
        let results = annuities(30, STRONG, &more);
        let worth = rows(&results, "scorecard", "held").number("moneys_worth");
        assert_close(
            rows(&results, "insurer", "held").number("gain"),
            100.0 * (1.0 - worth),
            1e-9,
            terms,
        );
    }
}
