//! Members on each product, against the retirees who are followed under it.

use tontina::Table;
use tontina::mortality::LifeTable;

use super::{CHILE, EACH, MARKET, PRODUCTS, STRONG, by_year, simulate};
use crate::common::assert_close;

/// The rows of the first year's members of one product.
fn founders(histories: &Table, product: &str, size: usize) -> Vec<(usize, f64, f64)> {
    let rows = histories.filter("payout_option", product);
    let [member, year, pension, bequest] =
        ["member", "year", "pension", "bequest"].map(|name| rows.numbers(name));
    let own = (0..rows.len()).filter(|&row| member[row] <= size as f64);
    own.map(|row| (year[row] as usize - 2027, pension[row], bequest[row])).collect()
}

#[test]
fn in_one_run_a_single_member_gets_just_what_the_retiree_does() {
    let glide = "market = { funds = { F = { mean = 0.05, sd = 0.1 }, S = { mean = 0.01, sd = 0.02 } }, annuity_rate = { mean = 0.03, sd = 0.01 }, glides.G = { 80 = { F = 1 }, 95 = { S = 1 } } }";
    let given_rate = PRODUCTS
        .replace("rate_band = 0.03", "rate_band = 0.01, last_rate = 0.07")
        .replace("guarantee_years = 10", "money_back = true");
    let strong = format!(
        "mortality.shock = {{ {STRONG} }}\nmortality.pricing.revise_every = 3\npayments = 'monthly'"
    );
    for (market, fund, shocks, products) in [
        (MARKET, "F", "", PRODUCTS),
        (MARKET, "F", &strong, PRODUCTS),
        (glide, "G", &strong, &given_rate),
    ] {
        let results = simulate(
            &format!(
                "runs = 1\nyears = 20\n{CHILE}\n{market}\n{shocks}
                retirees = [{{ sex = 'female', age = 80, balance = 1500, fund = '{fund}' }}]
                [pool]\nsize = 4000\nenrolment.entrants = 50
                entrants = {{ female_share = 1, age = 80, balance = 1500, fund.{fund} = 1, payout = {EACH} }}\n{products}"
            ),
            1,
        );
        let histories = results.table("histories").unwrap();
        let summary = results.table("summary").unwrap();
        // A retiree is one more in the pool, which moves a tontine's credits a little.
        for (product, tolerance) in [
            ("retiro", 1e-11),
            ("suave", 1e-11),
            ("temporal", 1e-11),
            ("renta", 1e-11),
            ("doble", 1e-11),
            ("escalonada", 5e-3),
            ("mezcla", 5e-3),
        ] {
            let [payouts, bequests] = ["payout", "bequest"].map(|measure| {
                summary.filter("strategy", product).filter("measure", measure).numbers("mean")
            });
            let rows = founders(&histories, product, 4000);
            assert!(rows.len() > 1000);
            for (t, pension, bequest) in rows.into_iter().filter(|row| row.0 < 15) {
                assert_close(pension / 15.0, payouts[t], tolerance * payouts[t], (product, t));
                if bequest > 0.0 {
                    assert_close(
                        bequest / 15.0,
                        bequests[t],
                        tolerance * (1.0 + bequests[t]),
                        (product, t),
                    );
                }
            }
        }
    }
}

#[test]
fn a_later_entrant_buys_on_the_table_and_at_the_rate_of_that_year() {
    let pensions = |rate: &str, shocks: &str| {
        let results = simulate(
            &format!(
                "runs = 1\nyears = 14\npayments = 'monthly'\n{CHILE}\n{MARKET}\n{shocks}
                strategies = {{ renta = {{ type = 'annuity', rate = {rate} }}, retiro = {{ type = 'pw', rate = {rate} }} }}
                [pool]\nsize = 40\nenrolment.entrants = 40
                entrants = {{ female_share = 0, age = 65, balance = 1000, payout = {{ renta = 1, retiro = 1 }} }}"
            ),
            1,
        );
        let first = results.table("histories").unwrap().filter("age", 65);
        ["renta", "retiro"].map(|product| {
            Vec::from_iter((2027..2041).map(|year| {
                first.filter("payout_option", product).filter("year", year).number("pension")
            }))
        })
    };
    let table = LifeTable::built_in("CB-H-2020").unwrap();
    for (year, found) in (2027..).zip(&pensions("0.03", "")[0]) {
        assert_close(*found, 1000.0 / table.cnu(65, year, 0.03), 1e-9, year);
    }
    // On one basis the two products start alike.
    let [annuities, withdrawals] = pensions(
        "'market'",
        &format!("mortality.shock = {{ {STRONG} }}\nmortality.pricing.revise_every = 3"),
    );
    assert!(annuities.windows(2).any(|pair| (pair[1] / pair[0] - 1.0).abs() > 0.05));
    annuities
        .iter()
        .zip(withdrawals)
        .for_each(|(annuity, own)| assert_close(*annuity, own, 1e-9, "on entry"));
}

#[test]
fn the_insurers_gains_come_to_those_of_the_followed_annuity() {
    let results = simulate(
        &format!(
            "runs = 60\nyears = 36\npayments = 'monthly'\n{CHILE}
            market = {{ funds.F = {{ mean = 0.035, sd = 0.08 }}, annuity_rate.mean = 0.03 }}
            mortality.shock = {{ level_sd = 0.1, stresses = {{ from_year = 2027, multiplier = 0.7 }} }}
            retirees = [{{ sex = 'male', age = 80, spouse.age = 77 }}]
            strategies.renta = {{ type = 'annuity', rate = 0.03, guarantee_years = 10, loading = 0.02 }}
            [pool]\nsize = 20000\nenrolment = 'closed'
            entrants = {{ female_share = 0, age = 80, married = 1, spouse_age_gap = -3, balance = 3000, payout.renta = 1 }}"
        ),
        0,
    );
    let gains = by_year(&results.table("population").unwrap(), "renta", "insurer_gain");
    let worth: f64 = (1..).zip(gains).map(|(years, gain)| gain / 1.03_f64.powi(years)).sum();
    let followed = results.table("insurer").unwrap().number("gain");
    assert!(followed < -5.0);
    // A policy's gain has a deviation under 40 per 100, and there are 1.2 million of them.
    assert_close(100.0 * worth / 6e7, followed, 3.0 * 40.0 / 1.2e6_f64.sqrt(), "per 100");
}
