//! The scorecard's figures, each against its right value.

use tontina::mortality::LifeTable;

use super::scores;
use crate::common::assert_close;
use crate::households::{CHILE, simulate};
use crate::risks::{STRONG, assert_as_members, founders};

/// Today's Chile for its first couple alone, in a small pool.
const COUPLE: &str = "base = 'chile-2027'\nruns = 40\npool.size = 300\nfairness.runs = 0
    retirees = [{ sex = 'male', age = 65, fund = 'D', balance = '80000000 CLP', spouse.age = 62 }]";

#[test]
fn an_annuity_priced_below_the_market_is_worth_what_it_pays() {
    let results = simulate(
        &format!(
            "{COUPLE}\nmortality.shock.random_walk_sd = 0\npool.entrants.payout = {{ immediate = 1 }}
            strategies = {{ fair.type = 'annuity', dear = {{ type = 'annuity', rate = 0 }} }}"
        ),
        0,
    );
    let [fair, dear] = ["fair", "dear"].map(|name| scores(&results, name));
    assert_close(fair.number("moneys_worth"), 1.0, 1e-9, "at the market's rate");
    let pays = dear.number("first_payout") / fair.number("first_payout");
    assert_close(dear.number("moneys_worth"), pays, 1e-9, "at no interest");
    assert_close(pays, 244_317.0 / 359_355.0, 1e-5, "the two pensions");
}

#[test]
fn the_annuity_of_2026_is_worth_less_than_the_tontine() {
    let results =
        simulate("base = 'chile-2026'\nruns = 1000\nfairness.runs = 0\nyardstick.runs = 0", 0);
    let scorecard = results.table("scorecard").unwrap().filter("fund", "D");
    for (sex, wanted) in [("male", 0.940), ("female", 0.924)] {
        let of = |name: &str| scorecard.filter("sex", sex).filter("strategy", name);
        let worth = of("annuity").number("moneys_worth");
        assert_close(worth, wanted, 0.0005 + 3.0 * of("annuity").number("moneys_worth_se"), sex);
        assert!(worth < of("tontine-flat").number("moneys_worth"));
    }
}

#[test]
fn members_insurers_gain_what_a_followed_retirees_does() {
    let results = simulate(
        &format!(
            "runs = 4\nyears = 22\n{CHILE}\nretirees = [{{ sex = 'male', age = 90 }}]
            market = {{ funds.F = {{ mean = 0.05, sd = 0 }}, annuity_rate.mean = 0.04 }}
            strategies.dear = {{ type = 'annuity', rate = 0 }}\n[pool]\nsize = 50_000\nenrolment = 'closed'
            entrants = {{ female_share = 0, age = 90, balance = 1000, payout.dear = 1 }}"
        ),
        0,
    );
    let table = LifeTable::built_in("CB-H-2020").unwrap();
    let wanted =
        100.0 * (1.0 - table.annuity_due(90, 2027, 0.04) / table.annuity_due(90, 2027, 0.0));
    assert_close(results.table("insurer").unwrap().number("gain"), wanted, 1e-9, "followed");
    let totals = results.table("population").unwrap().filter("product", "all");
    let gains = totals.filter("measure", "insurer_gain").numbers("mean");
    let present: f64 = (1..).zip(gains).map(|(t, gain)| gain / 1.04_f64.powi(t)).sum();
    // One life's cost has a deviation of under 70 in 100, so that of 200,000 is under 0.16.
    assert_close(100.0 * present / 5e7, wanted, 0.5, "members");
}

#[test]
fn the_end_of_an_increase_is_a_shortfall_and_a_cut_for_all_who_live_to_see_it() {
    let results = simulate(&format!("{COUPLE}\nmortality.shock.random_walk_sd = 0"), 0);
    let dies_within_three = |table: &str, age: u32| {
        let table = LifeTable::built_in(table).unwrap();
        1.0 - (0..3).map(|t| 1.0 - table.q(age + t, 2027 + t as i32)).product::<f64>()
    };
    let either_lives = 1.0 - dies_within_three("CB-H-2020", 65) * dies_within_three("B-M-2020", 62);
    assert_close(either_lives, 0.9996, 0.00005, "the couple");
    let doubled = scores(&results, "renta-vitalicia-con-aumento");
    assert_close(doubled.number("shortfall_probability"), either_lives, 1e-9, "shortfall");
    assert_close(doubled.number("worst_cut"), 0.5 * either_lives, 1e-9, "worst cut");
    assert_close(doubled.number("typical_cut"), 0.5, 1e-9, "typical cut");
    assert_eq!(scores(&results, "renta-vitalicia-garantizada").number("worst_cut"), 0.0);
}

#[test]
fn long_smoothing_takes_few_pensions_under_a_tenth_of_the_first() {
    let results = simulate(
        "base = 'chile-2027'\nruns = 4000\nfairness.runs = 0\nyardstick.runs = 0
        retirees = [{ sex = 'male', age = 65, fund = 'D' }, { sex = 'female', age = 60, fund = 'D' }]
        pool.entrants = { married = 0, payout = { immediate = 1 } }\nscorecard.shortfall_share = 0.1
        strategies = { ten = { type = 'tontine', smoothing = 10 }, fifty = { type = 'tontine', smoothing = 50 } }",
        0,
    );
    let chances = results.table("scorecard").unwrap().numbers("shortfall_probability");
    assert!(chances.len() == 4 && chances.iter().all(|&chance| chance < 0.01), "{chances:?}");
}

/// A man of 65 with no risk but his own death, whose fund earns the annuity rate of 3%.
fn riskless(more: &str) -> tontina::Simulation {
    simulate(
        &format!(
            "runs = 2\n{CHILE}\npool.size = 10\n{more}
            market = {{ funds.F = {{ mean = 0.03, sd = 0 }}, annuity_rate.mean = 0.03 }}
            strategies = {{ own = {{ type = 'pw', rate = 'fund' }}, annuity.type = 'annuity' }}"
        ),
        0,
    )
}

const MAN: &str = "retirees = [{ sex = 'male', age = 65 }]";

#[test]
fn the_certainty_equivalent_discounts_at_the_annuity_rate_unless_told_otherwise() {
    let table = LifeTable::built_in("CB-H-2020").unwrap();
    for (setting, rate) in [("", 0.03), ("scorecard.discount_rate = 0", 0.0)] {
        let results = riskless(&format!("{MAN}\nscorecard.outside_income = 90\n{setting}"));
        let summary = results.table("summary").unwrap().filter("measure", "payout");
        let [mut weight, mut years, mut disutility] = [1.0, 0.0, 0.0];
        for (t, payout) in (0..).zip(summary.filter("strategy", "own").numbers("mean")) {
            years += weight;
            disutility += weight / (payout + 3.0);
            weight *= (1.0 - table.q(65 + t, 2027 + t as i32)) / (1.0 + rate);
        }
        let found = scores(&results, "own").number("certainty_equivalent");
        assert_close(found, years / disutility - 3.0, 1e-10, rate);
    }
}

#[test]
fn a_withdrawals_pensions_and_its_bequest_as_a_pension_add_up_to_the_annuity() {
    // Without risk aversion each is a present value over that of a level pension, and the two make up the premium.
    let results =
        riskless(&format!("{MAN}\nscorecard = {{ risk_aversion = 0, bequest_weight = 1 }}"));
    let [own, annuity] = ["own", "annuity"].map(|name| scores(&results, name));
    assert!(own.number("bequest_as_pension") > 1.0 && annuity.number("bequest_as_pension") == 0.0);
    assert_close(own.number("score"), annuity.number("first_payout"), 1e-9, "the score");

    // For a couple who are paid monthly, the annuity is that level pension for the whole premium.
    let results = riskless(
        "payments = 'monthly'\nretirees = [{ sex = 'male', age = 65, spouse.age = 62 }]\nhouseholds.survivor_share = 0.5",
    );
    let [own, annuity] = ["own", "annuity"].map(|name| scores(&results, name));
    let summary = results.table("summary").unwrap().filter("strategy", "own");
    let dead_by = |name: &str, age: u32, years: u32| {
        let table = LifeTable::built_in(name).unwrap();
        1.0 - (0..years)
            .map(|t| 1.0 - table.q((age + t).min(110), 2027 + t as i32))
            .product::<f64>()
    };
    let both_dead = |years| dead_by("CB-H-2020", 65, years) * dead_by("B-M-2020", 62, years);
    let present = |(t, bequest): (u32, f64)| {
        (both_dead(t + 1) - both_dead(t)) * bequest / 1.03_f64.powi(t as i32 + 1)
    };
    let value: f64 =
        (0..).zip(summary.filter("measure", "bequest").numbers("mean")).map(present).sum();
    let wanted = value / 100.0 * annuity.number("first_payout");
    assert_close(own.number("bequest_as_pension"), wanted, 1e-9, "a couple's");
}

#[test]
fn the_chance_of_being_under_the_annuity_and_the_bequest_are_real_members() {
    for (spouse, married) in [("", 0), (", spouse.age = 72", 1)] {
        let results = simulate(
            &format!(
                "runs = 60\nyears = 42\npayments = 'monthly'\n{CHILE}\nyardstick.runs = 0\nfairness.runs = 0
                mortality.shock = {{ {STRONG} }}\nmortality.pricing.revise_every = 6
                retirees = [{{ sex = 'male', age = 72{spouse} }}]\n[strategies]
                held = {{ type = 'tontine', bequest_share = 0.3 }}\nplain.type = 'annuity'\n[market]
                funds.F = {{ mean = 0.04, sd = 0.06 }}\nestimated_from_years = 10\nannuity_rate.mean = 0.03
                [pool]\nsize = 600\nenrolment = {{ entrants = 30 }}\n[pool.entrants]\nfemale_share = 0
                age = 72\nbalance = 3000\nmarried = {married}\nspouse_age_gap = 0\npayout.held = 1"
            ),
            60,
        );
        let histories = results.table("histories").unwrap();
        let [run, pension, bequest] =
            ["run", "pension", "bequest"].map(|name| histories.numbers(name));
        let states = match married {
            0 => vec![String::new(); histories.len()],
            _ => histories.texts("state"),
        };
        let followed = scores(&results, "held");
        let annuity = 30.0 * scores(&results, "plain").number("first_payout");
        let as_pension = 30.0 * followed.number("bequest_as_pension");
        let mut under = Vec::new();
        let mut unexplained = Vec::new();
        for life in founders(&histories) {
            let then = life.get(20).filter(|&&row| states[row] != "spouse");
            under.extend(then.map(|&row| (run[row], f64::from(pension[row] < annuity))));
            let share = |t: usize| {
                life.get(t).map_or(0.0, |&row| if states[row] == "spouse" { 0.6 } else { 1.0 })
            };
            let gap = |t: usize| {
                let level = 13.0 / 24.0 * share(t) + 11.0 / 24.0 * share(t + 1) / 1.03;
                (bequest[life[t]] / 1.03 - as_pension * level) / 1.03_f64.powi(t as i32)
            };
            unexplained.push((run[life[0]], (0..life.len()).map(gap).sum()));
        }
        let chance = followed.number("below_annuity_probability");
        assert!((0.1..0.9).contains(&chance));
        assert_as_members(chance, &under, ("under the annuity", married));
        assert_as_members(0.0, &unexplained, ("the bequest less its pension", married));
        assert_eq!(scores(&results, "plain").number("below_annuity_probability"), 0.0);
    }
}

#[test]
fn a_state_pension_takes_the_place_of_the_built_in_income_that_stood_for_it() {
    let certain = |more: &str| {
        let text = format!("base = 'pool-size'\nruns = 20\nstate_pension.amount = 70\n{more}");
        simulate(&text, 0).table("scorecard").unwrap().number("certainty_equivalent")
    };
    assert_eq!(certain(""), certain("scorecard.outside_income = 0"));
    assert_ne!(certain(""), certain("scorecard.outside_income = 70"));
}
