//! The books add up, whatever the roster, the terms and the deaths.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use tontina::Table;

use super::{HEADER, settled};
use crate::common::Lab;

const PRODUCTS: [&str; 10] = [
    "tontina",
    "guaranteed",
    "bequest",
    "refund",
    "smoothed",
    "leaving",
    "account",
    "annuity",
    "mixed",
    "deferred-85",
];
const RULES: [&str; 4] = ["nominal-gain", "overlay", "group-self-annuitization", "pro-rata"];

#[derive(Clone, Debug)]
struct Household {
    row: String,
    has_spouse: bool,
    may_leave: bool,
    /// A death or a surrender happens if its draw is below the year's chance.
    draws: [f64; 3],
}

fn household() -> impl Strategy<Value = Household> {
    let traits = (select(&["male", "female"]), 55..=110, 0.0..4.0_f64, select(&["C", "E"]));
    (traits, select(&PRODUCTS), proptest::option::of(50..=110), [0.0..1.0, 0.0..1.0, 0.0..1.0])
        .prop_map(|((sex, age, digits, fund), product, spouse, draws)| {
            let spouse = spouse.filter(|_| product != "refund").map(|age: i32| age.to_string());
            let balance = if digits < 0.2 { 0.0 } else { 1_234.5 * 10_f64.powf(digits) };
            Household {
                has_spouse: spouse.is_some(),
                may_leave: ["leaving", "mixed"].contains(&product),
                row: format!(
                    "{sex},{age},{balance},{fund},{product},{},,",
                    spouse.unwrap_or_default()
                ),
                draws,
            }
        })
}

/// A column in whole units of so many `decimals`, which it must be exactly.
fn units(table: &Table, column: &str, decimals: i32) -> Vec<i128> {
    let scale = 10_f64.powi(decimals);
    let whole = |amount: f64| {
        assert_eq!((amount * scale).round() / scale, amount, "{column}");
        (amount * scale).round() as i128
    };
    table.numbers(column).into_iter().map(whole).collect()
}

proptest! {
    #![proptest_config(Config { cases: 96, rng_seed: RngSeed::Fixed(1), failure_persistence: None, max_shrink_iters: 50, ..Config::default() })]

    #[test]
    fn credits_equal_forfeitures_and_every_account_adds_up(
        households in proptest::collection::vec(household(), 1..60),
        dying in select(&[0.0, 0.1, 0.5, 1.0]),
        rule in select(&RULES),
        payments in select(&["monthly", "yearly"]),
        decimals in select(&[0, 2, 4]),
        fee in 0.0..0.03,
    ) {
        let (mut roster, mut deaths) = (format!("{HEADER}\n"), String::from("id,who,date,event\n"));
        for (id, Household { row, has_spouse, may_leave, draws }) in households.iter().enumerate() {
            roster += &format!("{id},{row}\n");
            let events = [
                ("member,2029-06-30,death", draws[0] < dying),
                ("spouse,2029-06-30,death", *has_spouse && draws[1] < dying),
                (",2029-02-01,surrender", *may_leave && draws[2] < dying % 1.0),
            ];
            deaths.extend(events.iter().filter(|own| own.1).map(|own| format!("{id},{}\n", own.0)));
        }
        let lab = Lab::new();
        let settings = [
            format!("--set=pool={{ sharing = '{rule}', fee = {fee:.5}, allow_mixed_scales = true }}"),
            format!("--set=payments={payments}"),
            format!("--set=settle.decimals={decimals}"),
        ];
        let results = settled(&lab, &roster, &deaths, &settings.each_ref().map(String::as_str));
        let [each, totals] = ["statements", "settlement"].map(|name| results.table(name).unwrap());
        let of = |column: &str| units(&each, column, decimals);
        let sum = |column: &str| of(column).iter().sum::<i128>();
        prop_assert_eq!(sum("survivor_credit"), sum("forfeited"));
        // A couple with a bequest share may need less than its member alone would, and release the rest.
        let releases_anyway = households.iter().any(|own| own.has_spouse && own.row.contains("bequest"));
        if (dying == 0.0 && !releases_anyway) || (dying == 1.0 && rule != "overlay") {
            prop_assert_eq!(sum("forfeited"), 0);
        }

        let mut left_over = vec![0; households.len()];
        let flows = [
            ("opening", 1), ("payout", -1), ("investment_return", 1), ("fee", -1), ("survivor_credit", 1),
            ("forfeited", -1), ("bequest", -1), ("surrendered", -1), ("insurer_gain", -1), ("closing", -1),
        ];
        for (column, sign) in flows {
            left_over.iter_mut().zip(of(column)).for_each(|(left, amount)| *left += sign * amount);
            prop_assert_eq!(units(&totals, column, decimals), [sum(column)]);
            let may_be_negative = ["investment_return", "survivor_credit", "insurer_gain"].contains(&column);
            prop_assert!(may_be_negative || of(column).iter().all(|&amount| amount >= 0), "{}", column);
        }
        prop_assert_eq!(left_over, vec![0; households.len()]);

        let next = std::fs::read_to_string(lab.path("2029/roster.csv")).unwrap();
        let carried = super::rows_of(&next).into_iter().map(|row| row["balance"].replace('.', "").parse::<i128>().unwrap());
        prop_assert_eq!(carried.sum::<i128>(), sum("closing"));

        let causes = ["change_terms", "change_returns", "change_deaths", "change_table"].map(|name| each.numbers(name));
        for (row, (now, next)) in of("pension").into_iter().zip(of("next_pension")).enumerate() {
            let whole: f64 = causes.iter().map(|cause| cause[row]).product();
            prop_assert!(now == 0 || next == 0 || (whole * now as f64 / next as f64 - 1.0).abs() < 1e-12);
        }
    }
}
