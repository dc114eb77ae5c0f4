//! When the healthier take the tontine.

use tontina::Simulation;
use tontina::mortality::LifeTable;

use super::{CHILE, simulate};
use crate::common::{Lab, assert_close, assert_says};

/// The frail want the tontine in this share, and the healthy always do.
fn scenario(frail: f64, pricing: &str) -> String {
    format!(
        "runs = 256\nyears = 20\n{CHILE}\nmortality.pricing = {{ {pricing} }}\nmarket.funds.F = {{ mean = 0.03, sd = 0 }}
        retirees = [{{ sex = 'male', age = 75, group = 'healthy' }}]\nyardstick.runs = 100\nfairness.runs = 0
        strategies = {{ tontina.type = 'tontine', retiro = {{ type = 'pw', rate = 0.03 }} }}
        [pool]\nsize = 20000\nenrolment = 'closed'\nentrants = {{ female_share = 0, age = 75, balance = 3000 }}
        groups.healthy = {{ multiplier = 0.7, payout.tontina = 1 }}
        groups.frail = {{ multiplier = 1.3, payout = {{ tontina = {frail}, retiro = {} }} }}",
        1.0 - frail
    )
}

#[track_caller]
fn assert_gain(results: &Simulation, t: u32, wanted: f64) {
    let row =
        results.table("years").unwrap().filter("measure", "group_gain").filter("year", 2027 + t);
    assert!(row.number("mean_se") < 0.01);
    assert_close(row.number("mean"), wanted, 4.0 * row.number("mean_se"), t);
}

fn q(t: u32) -> f64 {
    LifeTable::built_in("CB-H-2020").unwrap().q(75 + t, 2027 + t as i32)
}

/// What the dead forfeit over what is fair on the table, where q is `multiplier` times the table's.
fn implied(multiplier: f64, t: u32) -> f64 {
    multiplier * (1.0 - q(t)) / (1.0 - multiplier * q(t))
}

#[test]
fn on_the_common_table_the_gain_is_what_the_multiplier_implies() {
    let healthy = simulate(&scenario(0.0, "by_group = false"), 0);
    let mixed = simulate(&scenario(0.5, "by_group = false"), 0);
    for t in [0, 5, 12, 19] {
        assert_gain(&healthy, t, implied(0.7, t));
        let alive = |multiplier: f64| (0..t).map(|k| 1.0 - multiplier * q(k)).product::<f64>();
        let [healthy, frail] = [alive(0.7), 0.5 * alive(1.3)];
        assert_gain(&mixed, t, implied((0.7 * healthy + 1.3 * frail) / (healthy + frail), t));
    }
}

#[test]
fn pricing_by_group_or_a_revision_restores_it() {
    for frail in [0.0, 0.5] {
        let by_group = simulate(&scenario(frail, "by_group = true"), 0);
        let revised = simulate(&scenario(frail, "by_group = false, revise_every = 5"), 0);
        assert_gain(&revised, 0, implied((0.7 + 1.3 * frail) / (1.0 + frail), 0));
        for t in [5, 9, 12, 19] {
            assert_gain(&by_group, t, 1.0);
            assert_gain(&revised, t, 1.0);
        }
    }
    let never =
        simulate(&scenario(0.0, "by_group = false, revise_every = 5, by_experience = false"), 0);
    assert_gain(&never, 12, implied(0.7, 12));
}

#[test]
fn the_revised_tontine_is_level_for_retiree_and_members_and_withdrawal_keeps_the_common_table() {
    let results = simulate(&scenario(0.0, "by_group = false, revise_every = 5"), 1);
    let infinite = results.table("variance").unwrap().numbers("infinite_mean");
    assert!(infinite[4] < infinite[0] && infinite[5] < 0.9 * infinite[4]);
    infinite[5..].iter().for_each(|&payout| assert_close(payout, infinite[5], 1e-9, "level"));

    let histories = results.table("histories").unwrap().filter("year", 2032);
    let factor = |product: &str| {
        let rows = histories.filter("payout_option", product);
        rows.number("opening") / rows.number("pension")
    };
    let due = |multiplier: f64| {
        (5..35).rev().fold(1.0, |later, t| 1.0 + (1.0 - multiplier * q(t)) * later / 1.03)
    };
    assert_close(factor("tontina"), due(0.7), 1e-9, "tontine");
    assert_close(factor("retiro"), due(1.0), 1e-9, "withdrawal");
}

#[test]
fn the_run_says_whether_pricing_knows_the_group() {
    let lab = Lab::new();
    for (pricing, words) in [
        ("by_group = true", &["Pricing knows each household's mortality group"][..]),
        (
            "by_group = false, revise_every = 5",
            &["Pricing does not know", "the mix of those who have joined"],
        ),
    ] {
        lab.write("s.toml", scenario(0.5, pricing));
        assert_says(&lab.tontina(&["run", "s.toml", "--runs", "2", "--histories", "0"]), words);
    }
}
