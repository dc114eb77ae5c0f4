//! Money is conserved in every scenario.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use tontina::Table;

use crate::common::{Lab, assert_close};

pub const RULES: [&str; 4] = [
    "pool.sharing=nominal-gain",
    "pool.sharing=overlay",
    "pool.sharing=group-self-annuitization",
    "pool.sharing=pro-rata",
];
pub const SHOCKS: [&str; 5] = [
    "mortality.shock={level_sd=0.3, improvement_sd=1}",
    "mortality.shock={random_walk_sd=0.2}",
    "mortality.shock={pandemic={probability=0.2, multiplier=5}}",
    "mortality.shock={stresses=[{from_year=2025, multiplier=0.8}]}",
    ALL_DIE,
];
const ALL_DIE: &str = "mortality.shock={stresses=[{from_year=2023, to_year=2023, multiplier=1e6}]}";

/// Runs a scenario, checks its books, and returns its `pool` and `histories` tables.
fn audit(settings: &[&str]) -> [Table; 2] {
    let lab = Lab::new();
    let results = lab.run_with_histories("longevity-risk", &[&["runs=3"], settings].concat(), 3);
    let [pool, rows] = ["pool", "histories"].map(|name| results.table(name).unwrap());
    let [run, member, year, died, age] =
        ["run", "member", "year", "died", "age"].map(|name| rows.numbers(name));
    let [opening, payout, earned, fee, credit, forfeited, bequest, closing] = [
        "opening",
        "payout",
        "investment_return",
        "fee",
        "survivor_credit",
        "forfeited",
        "bequest",
        "closing",
    ]
    .map(|name| rows.numbers(name));
    let mut sums = BTreeMap::<_, [f64; 7]>::new();
    for i in 0..rows.len() {
        assert!(
            [&opening, &payout, &fee, &forfeited, &bequest, &closing]
                .iter()
                .all(|amounts| amounts[i] >= 0.0 && amounts[i].is_finite())
        );
        assert!(credit[i] >= 0.0 || settings.contains(&RULES[2]));
        let sum =
            opening[i] - payout[i] + earned[i] - fee[i] + credit[i] - forfeited[i] - bequest[i];
        assert_close(
            closing[i],
            sum,
            1e-12 * (opening[i] + earned[i].abs() + credit[i].abs()),
            "a row adds up",
        );
        assert!(age[i] < 110.0 || (died[i] == 1.0 && payout[i] == opening[i]));
        if i > 0 && (run[i], member[i]) == (run[i - 1], member[i - 1]) {
            assert_eq!(
                (opening[i], year[i], died[i - 1]),
                (closing[i - 1], year[i - 1] + 1.0, 0.0)
            );
        }
        let sums = sums.entry((run[i] as i32, year[i] as i32)).or_default();
        sums.iter_mut()
            .zip([1.0, died[i], closing[i], payout[i], forfeited[i], credit[i], bequest[i]])
            .for_each(|(sum, amount)| *sum += amount);
    }
    // `forfeited` twice: the credits must come to it too.
    let totals = ["members", "died", "assets", "paid", "forfeited", "forfeited", "bequeathed"]
        .map(|name| (name, pool.numbers(name)));
    for (i, (run, year)) in pool.numbers("run").into_iter().zip(pool.numbers("year")).enumerate() {
        let sums = sums.get(&(run as i32, year as i32)).copied().unwrap_or_default();
        for ((name, total), sum) in totals.iter().zip(sums) {
            // Credits of both signs cancel, and leave the rounding of the assets that they come from.
            let cancels = *name == "forfeited" && settings.contains(&RULES[2]);
            let rounding = if cancels { 1e-12 * sums[2] } else { 0.0 };
            assert_close(total[i], sum, 1e-9 * sum.abs() + rounding, (name, run, year));
        }
    }
    let summary = results.table("summary").unwrap();
    assert!(
        ["mean", "p5", "p95"]
            .iter()
            .flat_map(|name| summary.numbers(name))
            .all(|amount| amount >= 0.0 && amount.is_finite())
    );
    [pool, rows]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 120, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]
    #[test]
    fn the_books_balance(
        size in prop_oneof![1..3_u32, 3..150_u32],
        (seed, years, age) in (0..1000, 1..70, 20..106),
        (rule, shock) in (select(&RULES), select(&SHOCKS)),
        enrolment in select(&["constant", "closed", "{entrants=3, growth=0.03}"]),
        (fee, sd, richest) in (0.0..0.2, 0.0..1.0, 0..15),
        pricing in select(&["{}", "{unisex=true}", "{by_group=false}", "{table='CB-H-2020'}"]),
    ) {
        let settings = [
            format!("pool.size={size}"),
            "pool.allow_mixed_scales=true".into(),
            format!("seed={seed}"),
            format!("years={years}"),
            format!("pool.entrants.age=[{age}, {}]", age + 5),
            format!("pool.enrolment={enrolment}"),
            format!("pool.fee={fee}"),
            format!("market.funds.C.sd={sd}"),
            format!("pool.groups={{a={{multiplier=3}}, b={{multiplier=0.5, balance={{log_uniform=[1, 1e{richest}]}}}}}}"),
            format!("mortality.pricing={pricing}"),
        ];
        audit(&[&settings.each_ref().map(String::as_str)[..], &[rule, shock]].concat());
    }
}

#[test]
fn the_books_balance_at_the_edges() {
    for rule in RULES {
        for shock in SHOCKS {
            audit(&[rule, shock, "pool.size=2"]);
        }
        let [alone, _] = audit(&[rule, "pool.size=1"]);
        assert!(alone.numbers("bequeathed").iter().any(|&left| left > 0.0));

        let [pool, _] = audit(&[rule, "pool.size=50", ALL_DIE]);
        assert_eq!(pool.filter("year", 2023).numbers("died"), [50.0; 3]);
        assert_eq!(pool.filter("year", 2023).numbers("assets"), [0.0; 3]);
        assert_eq!(pool.filter("year", 2024).numbers("joined"), [50.0; 3]);
        assert!(pool.filter("year", 2024).numbers("died").iter().all(|&died| died < 10.0));

        let [closed, rows] = audit(&[
            rule,
            "pool.size=200",
            "pool.enrolment=closed",
            "pool.entrants.age=[105, 110]",
        ]);
        assert_eq!(closed.filter("year", 2027).numbers("members"), [0.0; 3]);
        assert_eq!(closed.filter("year", 2026).numbers("assets"), [0.0; 3]);
        assert!(!rows.filter("age", 110).is_empty());
    }
}

#[test]
fn yearly_entrants_grow_at_their_rate() {
    let [pool, _] =
        audit(&["pool.size=30", "years=4", "pool.enrolment={entrants=100, growth=0.1}"]);
    assert_eq!(pool.filter("run", 2).numbers("joined"), [30.0, 100.0, 110.0, 121.0]);
}
