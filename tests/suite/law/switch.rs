//! Leaving programmed withdrawal for another product.

use std::collections::BTreeSet;

use tontina::mortality::LifeTable;

use crate::common::{Lab, assert_close};
use crate::engines::{assert_agree, assert_engines_agree};
use crate::households::followed::{RUNS, STRONG, assert_paid_as_founders_with};
use crate::households::{CHILE, simulate};

const MARKET: &str = "market.funds.F = { mean = 0.035, sd = 0.06 }
    market.annuity_rate = { mean = 0.03, sd = 0.008, persistence = 0.5 }";

const TARGETS: [&str; 5] = [
    "{ type = 'tontine', guarantee_years = 3, smoothing = 2, shown = false }",
    "{ type = 'annuity', loading = 0.05, increase = { years = 2, by = 1 }, shown = false }",
    "{ type = 'temporal-deferred', years = 3, shown = false }",
    "{ type = 'temporal-deferred', years = 3, then = 'annuity', shown = false }",
    "{ type = 'tontine', surrender = { rate = 0.03, charge = 0.1 }, shown = false }",
];

/// Couples whose husbands are 85, and one such who is followed. All hold the strategy `held`.
fn couples(runs: usize, target: &str, held: &str) -> String {
    format!(
        "runs = {runs}\nyears = 32\npayments = 'monthly'\n{CHILE}\n{MARKET}
        mortality.shock = {{ {STRONG} }}\nmortality.pricing.revise_every = 3
        retirees = [{{ sex = 'male', age = 85, spouse.age = 82 }}]
        strategies.retiro = {{ type = 'pw', rate_band = 0.03, commission = 0.01, shown = false }}
        strategies.target = {target}\nstrategies.held = {held}\nfairness.runs = 0
        [pool]\nsize = 1000\nenrolment.entrants = 40
        entrants = {{ female_share = 0, age = 85, married = 1, spouse_age_gap = -3, balance = 3000, payout.held = 1 }}"
    )
}

fn switch_at(age: u32) -> String {
    format!("{{ type = 'switch', from = 'retiro', to = 'target', age = {age} }}")
}

#[test]
fn a_switch_in_the_first_year_is_the_product_bought_outright() {
    for target in TARGETS {
        let outright = "{ type = 'blend', shares.target = 1 }";
        let [switched, bought] = [&switch_at(85), outright]
            .map(|held| simulate(&format!("poverty_line = 1\n{}", couples(4, target, held)), 1));
        for name in ["summary", "scorecard", "pool", "histories"] {
            assert_agree(name, &switched.table(name).unwrap(), &bought.table(name).unwrap());
        }
    }
}

#[test]
fn a_switch_without_charges_leaves_moneys_worth_at_one() {
    let text = format!(
        "runs = 256\nyears = 50\npayments = 'monthly'\n{CHILE}\n{MARKET}\npool.size = 5000
        retirees = [{{ sex = 'male', age = 65, spouse.age = 62 }}, {{ sex = 'female', age = 70 }}]
        [strategies]\nretiro = {{ type = 'pw', minimum = 150 }}\nrenta.type = 'annuity'\ntontina.type = 'tontine'
        to-annuity = {{ type = 'switch', from = 'retiro', to = 'renta', age = 75 }}
        to-tontine = {{ type = 'switch', from = 'retiro', to = 'tontina', age = 75 }}"
    );
    let scorecard = simulate(&text, 0).table("scorecard").unwrap();
    for name in ["to-annuity", "to-tontine"] {
        let rows = scorecard.filter("strategy", name);
        for (worth, error) in
            rows.numbers("moneys_worth").into_iter().zip(rows.numbers("moneys_worth_se"))
        {
            assert_close(worth, 1.0, 1e-9 + 3.0 * error, name);
        }
    }
}

#[test]
fn a_switch_buys_at_that_years_rate_for_whoever_is_alive() {
    let text = format!(
        "runs = 1\nyears = 8\npayments = 'monthly'\n{CHILE}\nmarket.funds.F = {{ mean = 0.035, sd = 0.06 }}
        market.annuity_rate = {{ mean = 0.03, path.2032 = 0.05 }}\nretirees = [{{ sex = 'male', age = 85 }}]
        strategies = {{ retiro.type = 'pw', target.type = 'annuity', held = {} }}
        pool.size = 200\npool.enrolment = 'closed'
        pool.entrants = {{ female_share = 0, age = 85, married = 1, spouse_age_gap = -3, payout.held = 1 }}",
        switch_at(90)
    );
    let rows = simulate(&text, 1).table("histories").unwrap().filter("year", 2032);
    let [men, wives] = ["CB-H-2020", "B-M-2020"].map(|name| LifeTable::built_in(name).unwrap());
    let own = men.cnu(90, 2032, 0.05);
    let both = own + men.spouse_cnu(90, (&wives, 87), 2032, 0.05);
    for (state, factor) in [("member", own), ("both", both), ("spouse", wives.cnu(87, 2032, 0.05))]
    {
        let rows = rows.filter("state", state);
        assert!(rows.len() > 5, "{state}");
        for (pension, opening) in rows.numbers("pension").into_iter().zip(rows.numbers("opening")) {
            assert_close(pension * factor / opening, 1.0, 1e-12, state);
        }
    }
}

#[test]
fn a_followed_couple_that_switches_is_paid_as_real_couples_are() {
    // The followed household never surrenders, so that target has no place here.
    for target in &TARGETS[..4] {
        // A widow's pension depends on which side of the switch she was widowed, and each run draws one such year.
        let results = simulate(&couples(RUNS, target, &switch_at(88)), RUNS);
        assert_paid_as_founders_with(&results, |band| band.number("mean_se"));
    }
}

#[test]
fn switchers_join_the_pool_with_their_whole_balance_and_not_before() {
    for target in [TARGETS[0], TARGETS[4]] {
        let results = simulate(&couples(1, target, &switch_at(88)), 1);
        let [pool, rows] = ["pool", "histories"].map(|name| results.table(name).unwrap());
        let [member, opening, closing] =
            ["member", "opening", "closing"].map(|own| rows.numbers(own));
        for row in (1..rows.len()).filter(|&row| member[row] == member[row - 1]) {
            assert_close(opening[row], closing[row - 1], 1e-9, row);
        }
        for year in 2027..2059 {
            let (totals, rows) = (pool.filter("year", year), rows.filter("year", year));
            let [age, opening] = ["age", "opening"].map(|name| rows.numbers(name));
            let pooled = BTreeSet::from_iter(
                (0..rows.len()).filter(|&row| age[row] >= 88.0 && opening[row] > 0.0),
            );
            assert_eq!(totals.number("members"), pooled.len() as f64, "{year}");
            let sum = |name: &str| {
                let amounts = rows.numbers(name);
                pooled.iter().map(|&row| amounts[row]).sum::<f64>()
            };
            for (total, column) in
                [("assets", "closing"), ("paid", "payout"), ("forfeited", "survivor_credit")]
            {
                assert_close(totals.number(total), sum(column), 1e-6, (total, year));
            }
        }
    }
}

#[test]
fn the_engines_and_the_infinite_pool_agree_on_switchers() {
    let text = couples(16, "{ type = 'tontine', shown = false }", &switch_at(88));
    assert_engines_agree(&text);
    let results = simulate(&text.replace("size = 1000", "size = 200_000"), 0);
    let real = results.table("summary").unwrap().filter("measure", "payout").filter("age", 95);
    let infinite = results.table("variance").unwrap().filter("age", 95);
    // So many deaths leave the group gain within a percent of its expectation.
    assert_close(real.number("mean") / infinite.number("infinite_mean"), 1.0, 0.01, "at 95");
}

#[test]
fn a_pensioner_in_force_may_switch_now_or_later_but_not_in_a_settlement() {
    let lab = Lab::new();
    let roster = "id,sex,age,balance,payout,entry_year\n1,male,75,1000,held,2017\n2,male,74,1000,held,2018\n";
    let roster = lab.write("roster.csv", roster);
    let scenario = lab.write(
        "s.toml",
        format!(
            "runs = 1\nyears = 2\n{CHILE}\nmarket.funds.F = {{ mean = 0.03, sd = 0 }}\nmarket.annuity_rate.mean = 0.03
            retirees = [{{ sex = 'male', age = 65 }}]\npool = {{ roster = {roster:?}, enrolment = 'closed' }}
            strategies = {{ retiro.type = 'pw', target = {{ type = 'annuity', loading = 0.5 }}, held = {} }}",
            switch_at(75)
        ),
    );
    let rows = lab.run_with_histories(&scenario, &[], 1).table("histories").unwrap();
    let table = LifeTable::built_in("CB-H-2020").unwrap();
    for (member, year) in [(1, 2027), (2, 2028)] {
        let row = rows.filter("member", member).filter("year", year);
        let wanted = 0.5 * row.number("opening") / table.annuity_due(75, year, 0.03);
        assert_close(row.number("pension"), wanted, 1e-9, member);
    }
    lab.refused(&["check", &scenario, "--set", "strategies.held.age=74"], &["before entry"]);
    let deaths = lab.write("deaths.csv", "id,date\n");
    let settle = ["settle", &scenario, "--year", "2027", "--roster", &roster, "--deaths", &deaths];
    lab.refused(
        &[&settle[..], &["--return", "F=3%", "--out", "out"]].concat(),
        &["plan to switch"],
    );
}

#[test]
fn a_switch_that_cannot_be_made_is_refused() {
    let lab = Lab::new();
    for (terms, words) in [
        ("from = 'renta-vitalicia', to = 'tontina', age = 75", "irrevocable"),
        ("from = 'tontina', to = 'renta-vitalicia', age = 75", "surrender"),
        ("from = 'retiro-programado', to = 'tontina', age = 64", "before entry"),
        ("from = 'retiro-programado', to = 'x', age = 75", "only once"),
        ("from = 'retiro-programado', to = 'tontine', age = 75", "tontina"),
        ("from = 'retiro-programado', to = 'tontina'", "age"),
    ] {
        let setting = format!("strategies.x={{ type = 'switch', {terms} }}");
        lab.refused(&["check", "chile-2027", "--set", &setting], &["strategies.x", words]);
    }
}
