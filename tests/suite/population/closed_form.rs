//! Identical people in a riskless market, against sums done by hand.

use tontina::mortality::LifeTable;

use super::{CHILE, by_year, simulate};
use crate::common::{Lab, assert_close};

#[test]
fn people_who_all_die_at_84_give_the_cost_the_poverty_and_the_age_of_exhaustion() {
    let lab = Lab::new();
    let rows: String = (60..=84).map(|age| format!("{age},{}\n", u8::from(age == 84))).collect();
    let table = lab.write("q.csv", format!("age,qx\n{rows}"));
    let results = simulate(
        &format!(
            "runs = 3\nyears = 30\nmortality.table = '{table}'\nmarket.funds.F = {{ mean = 0.03, sd = 0 }}
            poverty_line = 100
            state_pension = {{ amount = 120, from_age = 67, full_below = 40, none_above = 100, reference_rate = 0.02 }}
            strategies.retiro = {{ type = 'pw', rate = 0.03, minimum = 90 }}
            [pool]\nsize = 1000\nenrolment.entrants = 1000\nrepresents = 50
            entrants = {{ age = 65, balance = 1000, payout.retiro = 1 }}"
        ),
        0,
    );
    let due = |years: f64, rate: f64| (1.0 - (1.0 + rate).powf(-years)) * (1.0 + rate) / rate;
    // The minimum is above the level pension, so it is paid until ä(n) = 1000 / 90.
    assert!(1000.0 / due(20.0, 0.03) < 90.0);
    let whole_years = (-(1.0 - 1000.0 / 90.0 * 0.03 / 1.03_f64).ln() / 1.03_f64.ln()) as usize;
    assert_eq!(whole_years, 13);
    let last = (1000.0 - 90.0 * due(13.0, 0.03)) * 1.03_f64.powi(13);
    let pension = |age: usize| {
        if age < 78 {
            90.0
        } else if age == 78 {
            last
        } else {
            0.0
        }
    };
    let state = |age: usize, base: f64| {
        if age < 67 { 0.0 } else { 120.0 * ((100.0 - base) / 60.0).min(1.0) }
    };
    let on_reference = |age: usize| state(age, 1000.0 / due(20.0, 0.02));

    let population = results.table("population").unwrap();
    let is_poor = |age: usize| f64::from(pension(age) + on_reference(age) < 100.0);
    assert_eq!([66, 67, 78, 79].map(is_poor), [1.0, 0.0, 0.0, 1.0]);
    let measures: [(&str, &dyn Fn(usize) -> f64); 6] = [
        ("people", &|_| 1.0),
        ("pensions_paid", &pension),
        ("state_pension", &on_reference),
        ("state_pension_on_paid", &|age| state(age, pension(age))),
        ("exhausted_accounts", &|age| f64::from(age >= 79)),
        ("people_in_poverty", &is_poor),
    ];
    let ages = |t: usize| 65..=usize::min(65 + t, 84);
    for (measure, of_age) in measures {
        for (t, found) in by_year(&population, "all", measure).into_iter().enumerate() {
            assert_close(found, 1000.0 * ages(t).map(of_age).sum::<f64>(), 1e-6, (measure, t));
        }
    }
    assert_close(by_year(&population, "all", "poverty_share")[29], 8.0 / 20.0, 1e-12, "share");
    let poverty = results.table("poverty").unwrap().filter("year", 2050);
    for (band, share) in [("65-74", 0.2), ("75-84", 0.6)] {
        let rows = poverty.filter("age_band", band);
        let poor = rows.numbers("people").into_iter().zip(rows.numbers("mean"));
        assert_close(
            poor.map(|(people, share)| people * share).sum(),
            10_000.0 * share,
            1e-6,
            band,
        );
    }
}

#[test]
fn couples_on_a_real_table_cost_what_their_chances_of_living_say() {
    let results = simulate(
        &format!(
            "runs = 40\nyears = 25\npayments = 'monthly'\n{CHILE}\nmarket.funds.F = {{ mean = 0.03, sd = 0 }}
            poverty_line = 200\nstate_pension.amount = 100\nstrategies.renta = {{ type = 'annuity', rate = 0.03 }}
            retirees = [{{ sex = 'male', age = 75 }}]
            [pool]\nsize = 10000\nenrolment = 'closed'
            entrants = {{ female_share = 0, age = 75, married = 1, spouse_age_gap = -12, balance = 2000, payout.renta = 1 }}"
        ),
        0,
    );
    let [men, wives] = ["CB-H-2020", "B-M-2020"].map(|name| LifeTable::built_in(name).unwrap());
    let pension = 2000.0 / (men.cnu(75, 2027, 0.03) + men.spouse_cnu(75, (&wives, 63), 2027, 0.03));
    // So a widow is poor, a widower is not, and a couple is until the wife is 65.
    assert!(0.6 * pension + 100.0 < 200.0 && (100.0..182.0).contains(&pension));
    let alive = |table: &LifeTable, age: u32, t: u32| -> f64 {
        (0..t).map(|k| 1.0 - table.q(age + k, 2027 + k as i32)).product()
    };
    let population = results.table("population").unwrap().filter("product", "all");
    for t in [0, 1, 2, 10, 24] {
        let [he, she] = [alive(&men, 75, t), alive(&wives, 63, t)];
        let paid =
            |table, age| (13.0 * alive(table, age, t) + 11.0 * alive(table, age, t + 1)) / 24.0;
        let cost = 100.0 * (paid(&men, 75) + if t >= 2 { paid(&wives, 63) } else { 0.0 });
        // Poverty does not count her until she is 65.
        let poor = if t < 2 { she } else { she * (1.0 - he) / (he + she) };
        for (measure, wanted) in
            [("state_pension", 1e4 * cost), ("poverty_share", poor), ("insurer_gain", 0.0)]
        {
            let row = population.filter("measure", measure).filter("year", 2027 + t);
            assert_close(
                row.number("mean"),
                wanted,
                4.0 * row.number("mean_se") + 1e-9,
                (measure, t),
            );
        }
    }
}
