//! The census against the histories, and money against itself.

use std::collections::BTreeMap;

use tontina::{Simulation, Table};

use super::{CHILE, EACH, MARKET, PRODUCTS, STRONG, by_year, simulate};
use crate::common::assert_close;

const YEARS: usize = 30;
const REPRESENTS: f64 = 10.0;

/// One run each. With few kinds of household, the census groups many of each.
fn studies() -> Vec<(Simulation, bool)> {
    let study = |(payments, test, enrolment, married): (&str, &str, &str, f64)| {
        // Money back is for single lives alone.
        let products = if married > 0.0 {
            PRODUCTS.into()
        } else {
            PRODUCTS
                .replace("guarantee_years = 10", "money_back = true")
                .replace("bequest_share = 0.3", "money_back = true")
        };
        let text = format!(
            "runs = 1\nyears = {YEARS}\npayments = '{payments}'\n{CHILE}\n{MARKET}
            mortality.shock = {{ {STRONG} }}\nmortality.pricing = {{ revise_every = 4, by_group = false }}
            poverty_line = 230\nretirees = [{{ sex = 'male', age = 70 }}]
            state_pension = {{ amount = 100, from_age = 73, full_below = 400, none_above = 700, tested_on = '{test}' }}
            [pool]\nsize = 15000\nrepresents = {REPRESENTS}\nenrolment = {enrolment}\nfee = 0.002
            groups = {{ a.multiplier = 1.3, b.multiplier = 0.8 }}
            [pool.entrants]\nage = {{ male = 74, female = 72 }}\nmarried = {married}\nspouse_age_gap = -9
            balance.lognormal = {{ median = 2000, sigma = 0.9 }}\npayout = {EACH}\n{products}"
        );
        (simulate(&text, 1), test == "paid")
    };
    [
        ("monthly", "reference", "{ entrants = 3000 }", 0.6),
        ("yearly", "paid", "'constant'", 0.6),
        ("monthly", "paid", "'closed'", 0.0),
    ]
    .map(study)
    .into()
}

/// By product and year, with `all` as a product too.
fn sums(histories: &Table, amounts: &[f64]) -> BTreeMap<String, Vec<f64>> {
    let mut sums = BTreeMap::new();
    for ((product, year), amount) in
        histories.texts("payout_option").into_iter().zip(histories.numbers("year")).zip(amounts)
    {
        for product in [product, "all".into()] {
            sums.entry(product).or_insert(vec![0.0; YEARS])[year as usize - 2027] +=
                REPRESENTS * amount;
        }
    }
    sums
}

fn states(histories: &Table) -> Vec<String> {
    if histories.has("state") {
        histories.texts("state")
    } else {
        vec!["member".into(); histories.len()]
    }
}

#[test]
fn the_populations_totals_are_the_sums_over_its_histories() {
    for (results, _) in studies() {
        let rows = results.table("histories").unwrap();
        let population = results.table("population").unwrap();
        let people: Vec<f64> =
            states(&rows).iter().map(|state| 1.0 + f64::from(state == "both")).collect();
        let paired = |a: Vec<f64>, b: Vec<f64>, join: fn(f64, f64) -> f64| {
            Vec::from_iter(a.into_iter().zip(b).map(|(a, b)| join(a, b)))
        };
        let spouse_ages = rows.has("spouse_age").then(|| rows.numbers("spouse_age"));
        let is_old = |(row, (state, age)): (usize, (&String, f64))| {
            let spouse =
                spouse_ages.as_ref().is_some_and(|ages| state != "member" && ages[row] >= 65.0);
            f64::from(state != "spouse" && age >= 65.0) + f64::from(spouse)
        };
        let old =
            Vec::from_iter(states(&rows).iter().zip(rows.numbers("age")).enumerate().map(is_old));
        for (measure, amounts) in [
            ("households", vec![1.0; rows.len()]),
            ("people", people),
            ("people_65_and_over", old.clone()),
            ("pensions_paid", rows.numbers("payout")),
            ("investment_return", rows.numbers("investment_return")),
            ("fees", rows.numbers("fee")),
            (
                "net_credits",
                paired(rows.numbers("survivor_credit"), rows.numbers("forfeited"), |a, b| a - b),
            ),
            ("bequests", rows.numbers("bequest")),
            ("insurer_gain", rows.numbers("insurer_gain")),
            ("assets", rows.numbers("closing")),
            (
                "exhausted_accounts",
                rows.numbers("opening").iter().map(|&own| f64::from(own == 0.0)).collect(),
            ),
            ("state_pension", rows.numbers("state_pension")),
            ("people_in_poverty", paired(rows.numbers("poor"), old, |a, b| a * b)),
        ] {
            let sums = sums(&rows, &amounts);
            assert_eq!(sums.len(), 9);
            assert!(sums.values().flatten().any(|&sum| sum != 0.0), "{measure}");
            for (product, wanted) in sums {
                for (found, wanted) in
                    by_year(&population, &product, measure).into_iter().zip(wanted)
                {
                    assert_close(found, wanted, 1e-6 + 1e-10 * wanted.abs(), (&product, measure));
                }
            }
        }
    }
}

#[test]
fn poverty_by_age_and_sex_counts_each_person_of_the_histories_once() {
    let (results, is_on_paid) = &studies()[1];
    assert!(is_on_paid);
    let rows = results.table("histories").unwrap();
    let [year, age, spouse_age, pension, poor, cost] =
        ["year", "age", "spouse_age", "pension", "poor", "state_pension"]
            .map(|name| rows.numbers(name));
    let [sex, state] = ["sex", "state"].map(|name| rows.texts(name));
    let mut cells = BTreeMap::new();
    for row in 0..rows.len() {
        let other = if sex[row] == "male" { "female" } else { "male" };
        let people = match state[row].as_str() {
            "both" => {
                vec![(sex[row].as_str(), age[row], pension[row]), (other, spouse_age[row], 0.0)]
            }
            "member" => vec![(sex[row].as_str(), age[row], pension[row])],
            _ => vec![(other, spouse_age[row], pension[row])],
        };
        let due = |&(_, age, base): &(&str, f64, f64)| {
            f64::from(age >= 73.0) * 100.0 * ((700.0 - base) / 300.0).clamp(0.0, 1.0)
        };
        let state_pension: f64 = people.iter().map(due).sum();
        assert_close(cost[row], state_pension, 1e-9, row);
        let needs = if people.len() == 2 { 1.41 } else { 1.0 };
        assert_eq!(poor[row], f64::from((pension[row] + state_pension) / needs < 230.0), "{row}");
        let is_widowed = people.len() == 1 && !spouse_age[row].is_nan();
        for (sex, age, _) in people.into_iter().filter(|own| own.1 >= 65.0) {
            let band =
                ["0-64", "65-74", "75-84", "85-94", "95+"][(((age - 55.0) / 10.0) as usize).min(4)];
            let cell: &mut [f64; 2] =
                cells.entry(format!("{} {sex} {band} {is_widowed}", year[row])).or_default();
            *cell = [cell[0] + 1.0, cell[1] + poor[row]];
        }
    }
    let poverty = results.table("poverty").unwrap();
    assert_eq!(poverty.len(), cells.len());
    let names = ["year", "sex", "age_band", "widowed"].map(|name| poverty.texts(name));
    for (row, (people, share)) in
        poverty.numbers("people").into_iter().zip(poverty.numbers("mean")).enumerate()
    {
        let cell = names.each_ref().map(|column| column[row].as_str()).join(" ");
        assert_eq!(people, REPRESENTS * cells[&cell][0], "{cell}");
        assert_close(share, cells[&cell][1] / cells[&cell][0], 1e-12, cell);
    }
}

#[test]
fn money_is_conserved_across_households_heirs_managers_and_insurers() {
    for (results, _) in studies() {
        let rows = results.table("histories").unwrap();
        let mut left = rows.numbers("opening");
        let signs = [
            ("payout", -1.0),
            ("investment_return", 1.0),
            ("fee", -1.0),
            ("survivor_credit", 1.0),
            ("forfeited", -1.0),
            ("bequest", -1.0),
            ("insurer_gain", -1.0),
            ("closing", -1.0),
        ];
        for (column, sign) in signs {
            left.iter_mut()
                .zip(rows.numbers(column))
                .for_each(|(left, amount)| *left += sign * amount);
        }
        assert!(left.iter().all(|left| left.abs() < 1e-9));

        let population = results.table("population").unwrap();
        let all = |measure: &str| by_year(&population, "all", measure);
        let mut assets = 0.0;
        for t in 0..YEARS {
            let paid_out: f64 = ["pensions_paid", "bequests", "fees", "insurer_gain"]
                .iter()
                .map(|measure| all(measure)[t])
                .sum();
            assets += all("premiums")[t] + all("investment_return")[t] - paid_out;
            assert_close(all("assets")[t], assets, 1e-4, t);
        }

        // Only tontine balances share, and only annuities have an insurer.
        let has = |product: &str, column: &str| {
            rows.filter("payout_option", product)
                .numbers(column)
                .iter()
                .any(|&amount| amount != 0.0)
        };
        for product in
            ["retiro", "suave", "temporal", "renta", "doble", "tontina", "escalonada", "mezcla"]
        {
            let shares = ["tontina", "escalonada", "mezcla"].contains(&product);
            assert_eq!(
                [has(product, "survivor_credit"), has(product, "forfeited")],
                [shares; 2],
                "{product}"
            );
            assert_eq!(
                has(product, "insurer_gain"),
                ["renta", "doble", "mezcla"].contains(&product)
            );
        }
        let pool = results.table("pool").unwrap();
        let holders = ["tontina", "escalonada", "mezcla"]
            .map(|product| by_year(&population, product, "households"));
        let forfeited = &sums(&rows, &rows.numbers("forfeited"))["all"];
        for t in 0..YEARS {
            assert_eq!(
                REPRESENTS * pool.numbers("members")[t],
                holders.iter().map(|own| own[t]).sum::<f64>()
            );
            assert_close(REPRESENTS * pool.numbers("forfeited")[t], forfeited[t], 1e-6, t);
        }
    }
}

#[test]
fn constant_enrolment_replaces_the_dead_whatever_they_held() {
    let population = studies()[1].0.table("population").unwrap();
    assert_eq!(by_year(&population, "all", "households"), [15_000.0; YEARS]);
}
