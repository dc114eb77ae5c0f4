//! Real households in the pool, over random terms.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::sample::select;
use tontina::{Simulation, Table};

use super::{config, frame, simulate, tontine};
use crate::common::assert_close;

const AMOUNTS: [&str; 8] = [
    "opening",
    "payout",
    "investment_return",
    "fee",
    "survivor_credit",
    "forfeited",
    "bequest",
    "closing",
];

/// Each row adds up and opens as the last closed, and each year's rows come to the pool's totals.
pub fn assert_books_balance(results: &Simulation) {
    let [pool, rows] = ["pool", "histories"].map(|name| results.table(name).unwrap());
    let [run, member, year] = ["run", "member", "year"].map(|name| rows.numbers(name));
    let [opening, payout, earned, fee, credit, forfeited, bequest, closing] =
        AMOUNTS.map(|name| rows.numbers(name));
    let mut sums = BTreeMap::<_, [f64; 6]>::new();
    for i in 0..rows.len() {
        let size = opening[i] + earned[i].abs() + credit[i].abs();
        for amounts in [&opening, &payout, &fee, &forfeited, &bequest, &closing] {
            assert!(amounts[i] >= -1e-12 * size, "{} in row {i}", amounts[i]);
        }
        let sum =
            opening[i] - payout[i] + earned[i] - fee[i] + credit[i] - forfeited[i] - bequest[i];
        assert_close(closing[i], sum, 1e-12 * size, "a row adds up");
        if i > 0 && (run[i], member[i]) == (run[i - 1], member[i - 1]) {
            assert_eq!(opening[i], closing[i - 1]);
        }
        let own = [1.0, closing[i], payout[i], forfeited[i], credit[i], bequest[i]];
        let sums = sums.entry((run[i] as i32, year[i] as i32)).or_default();
        sums.iter_mut().zip(own).for_each(|(sum, amount)| *sum += amount);
    }
    // `forfeited` twice: the credits must come to it too.
    let totals = ["members", "assets", "paid", "forfeited", "forfeited", "bequeathed"]
        .map(|name| (name, pool.numbers(name)));
    for (i, (run, year)) in pool.numbers("run").into_iter().zip(pool.numbers("year")).enumerate() {
        let sums = sums.get(&(run as i32, year as i32)).copied().unwrap_or_default();
        let rounding = 1e-12 * (sums[1] + sums[2] + sums[5]);
        for ((name, total), sum) in totals.iter().zip(sums) {
            assert_close(total[i], sum, 1e-9 * sum.abs() + rounding, (name, run, year));
        }
    }
}

/// Each year's state follows from the deaths that `members` records.
fn assert_states_follow_the_deaths(results: &Simulation) {
    let [members, rows, pool] =
        ["members", "histories", "pool"].map(|name| results.table(name).unwrap().filter("run", 1));
    let [death, spouse_death, spouse_age] =
        ["death_year", "spouse_death_year", "spouse_entry_age"].map(|name| members.numbers(name));
    let [member, year, died, spouse_died] =
        ["member", "year", "died", "spouse_died"].map(|name| rows.numbers(name));
    for (i, state) in rows.texts("state").iter().enumerate() {
        let own = member[i] as usize - 1;
        let is_alive = |death: f64| death.is_nan() || death >= year[i];
        let wanted = match (
            is_alive(death[own]),
            !spouse_age[own].is_nan() && is_alive(spouse_death[own]),
        ) {
            (true, true) => "both",
            (true, false) => "member",
            (false, true) => "spouse",
            (false, false) => "nobody",
        };
        assert_eq!(state, wanted);
        assert_eq!(
            [died[i] == 1.0, spouse_died[i] == 1.0],
            [death[own] == year[i], spouse_death[own] == year[i]]
        );
    }
    for (state, column) in [("both", "couples"), ("spouse", "widowed_spouses")] {
        assert_eq!(
            rows.filter("state", state).len() as f64,
            pool.numbers(column).iter().sum::<f64>()
        );
    }
}

/// Next year's reference pension over this year's, for each couple, by year and by next year's state.
fn growth_of_couples(rows: &Table, survivor_share: f64) -> BTreeMap<i32, Vec<(String, f64)>> {
    let [member, year, pension] = ["member", "year", "pension"].map(|name| rows.numbers(name));
    let state = rows.texts("state");
    let mut growth = BTreeMap::<_, Vec<_>>::new();
    for i in (1..rows.len()).filter(|&i| member[i] == member[i - 1] && state[i - 1] == "both") {
        let share = if state[i] == "spouse" { survivor_share } else { 1.0 };
        growth
            .entry(year[i] as i32)
            .or_default()
            .push((state[i].clone(), pension[i] / share / pension[i - 1]));
    }
    growth
}

proptest! {
    #![proptest_config(config(96))]

    #[test]
    fn the_books_balance(
        frame in frame(),
        (first, second) in (tontine(), tontine()),
        (seed, years, age, gap) in (0..1000, 1..70, 40..100, -15..5),
        size in prop_oneof![1..3, 3..120],
        married in select(vec![0.0, 0.5, 1.0]),
        rule in select(vec!["nominal-gain", "group-self-annuitization"]),
        enrolment in select(vec!["'constant'", "'closed'", "{ entrants = 3 }"]),
        shock in select(vec!["level_sd = 0.3", "random_walk_sd = 0.2", "stresses = [{ from_year = 2030, to_year = 2030, multiplier = 1e6 }]"]),
        sd in 0.0..0.6,
    ) {
        let third = if married == 0.0 { "money_back = true" } else { "rate = 'pw'" };
        let results = simulate(&format!(
            "runs = 2\nseed = {seed}\nyears = {years}\n{frame}\nmortality.shock = {{ {shock} }}
            market = {{ funds.F = {{ mean = 0.03, sd = {sd} }}, annuity_rate = {{ mean = 0.03, sd = 0.01 }} }}
            strategies = {{ a = {first}, b = {second}, c = {{ type = 'tontine', {third} }} }}
            [pool]\nsize = {size}\nfee = 0.002\nsharing = '{rule}'\nenrolment = {enrolment}
            [pool.entrants]\nage = [{age}, {}]\nmarried = {married}\nspouse_age_gap = [{gap}, {}]
            payout = {{ a = 1, b = 1, c = 1, deferred-85 = 1 }}",
            age + 3, gap + 3
        ), 2);
        assert_books_balance(&results);
        if married > 0.0 {
            assert_states_follow_the_deaths(&results);
        }
    }
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn the_pension_is_level_when_all_goes_as_priced(
        frame in frame(),
        held in tontine(),
        followed in tontine(),
        (age, gap, mean) in (55..90, -10..10, 0.0..0.06),
        sex in select(vec!["male", "female"]),
        is_married in any::<bool>(),
    ) {
        let (spouse, other) = if is_married { (format!(", spouse.age = {}", age + gap), "") } else { (String::new(), ", money_back = true") };
        let results = simulate(&format!(
            "runs = 2\n{frame}\nmarket.funds.F = {{ mean = {mean}, sd = 0 }}
            retirees = [{{ sex = '{sex}', age = {age}{spouse} }}]
            strategies = {{ held = {held}, followed = {followed}, other = {{ type = 'tontine'{other} }} }}
            pool = {{ size = 50, fee = 0.002, entrants = {{ married = 0.6, payout.held = 1 }} }}"
        ), 0);
        for strategy in ["held", "followed", "other"] {
            let mut paid = results.table("variance").unwrap().filter("strategy", strategy).numbers("infinite_mean");
            paid.retain(|&paid| paid > 0.0);
            prop_assert!(paid.len() > 15);
            for later in &paid {
                assert_close(later / paid[0], 1.0, 1e-8, strategy);
            }
        }
    }

    #[test]
    fn a_first_death_does_not_move_the_reference_pension(
        (age, gap, share, bequest) in (70..90, -10..10, 0.2..1.0, 0.0..0.9),
        is_monthly in any::<bool>(),
    ) {
        // A late instalment is fixed before the year's luck is known, so that case needs little luck.
        let (payments, size, sd, within) = if is_monthly { ("monthly", 20_000, 0.0, 1e-3) } else { ("yearly", 500, 0.2, 1e-12) };
        let results = simulate(&format!(
            "runs = 1\nyears = 6\npayments = '{payments}'\nhouseholds.survivor_share = {share}\n{}
            market.funds.F = {{ mean = 0.03, sd = {sd} }}
            strategies.held = {{ type = 'tontine', bequest_share = {bequest} }}
            [pool]\nsize = {size}\nenrolment = 'closed'
            entrants = {{ female_share = 0, age = {age}, married = 1, spouse_age_gap = {gap}, payout.held = 1 }}",
            super::CHILE
        ), 1);
        let growth = growth_of_couples(&results.table("histories").unwrap(), share);
        prop_assert!(growth.values().flatten().any(|(state, _)| state == "spouse"));
        for couples in growth.values() {
            couples.iter().for_each(|(state, growth)| assert_close(*growth, couples[0].1, within, state));
        }
    }
}

proptest! {
    #![proptest_config(config(8))]

    #[test]
    fn in_a_large_pool_no_kind_of_household_gains_or_loses(
        frame in frame(),
        (first, second) in (tontine(), tontine()),
        (seed, age) in (0..1000, 60..85),
        has_couples in prop::bool::weighted(0.8),
    ) {
        let (married, third) = if has_couples { (0.6, "") } else { (0.0, ", money_back = true") };
        let results = simulate(&format!(
            "runs = 60\nseed = {seed}\nyears = 20\n{frame}\nyardstick.runs = 0
            market.funds.F = {{ mean = 0.03, sd = 0.08 }}
            strategies = {{ a = {first}, b = {second}, c = {{ type = 'tontine'{third} }} }}
            [pool]\nsize = 10000
            entrants = {{ age = [{age}, {}], married = {married}, payout = {{ a = 1, b = 1, c = 1 }} }}",
            age + 5
        ), 0);
        let audit = results.table("fairness").unwrap().filter("judged", true);
        prop_assert_eq!(audit.filter("dimension", "household_state").len(), if has_couples { 3 } else { 0 });
        prop_assert_eq!(audit.filter("dimension", "payout_option").len(), 3);
        // Of some 200 cells in all, none should be this far out by chance.
        for ((gain, error), name) in audit.numbers("gain").into_iter().zip(audit.numbers("gain_se")).zip(audit.texts("category")) {
            assert_close(gain, 0.0, 4.5 * error + 1e-12, name);
        }
    }
}

#[test]
fn the_audit_sees_spouses_who_outlive_their_pricing() {
    let text = "base = 'chile-2027'\nruns = 40\nyears = 25\nyardstick.runs = 0
        mortality.shock.random_walk_sd = 0
        mortality.pricing = { spouse.female = 'CB-H-2020', revise_every = 0 }";
    let audit = simulate(text, 0).table("fairness").unwrap().filter("category", "spouse");
    assert!(audit.number("gain") > 4.5 * audit.number("gain_se"));
}
