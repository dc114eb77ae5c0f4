//! Smoothing and glides, and the cuts that they are meant to soften.

use tontina::Scenario;
use tontina::mortality::LifeTable;

use super::{STRONG, assert_as_members, founders, payouts, rows, simulate};
use crate::common::{assert_close, assert_says};
use crate::households::CHILE;
use crate::households::members::assert_books_balance;

const GLIDE: &str = "glides.G = { 65 = { F = 1 }, 75 = { F = 0.2, S = 0.8 } }";

fn market(sd: f64) -> String {
    format!(
        "[market]\nfunds = {{ F = {{ mean = 0.06, sd = {sd} }}, S = {{ mean = 0.01, sd = 0 }} }}\n{GLIDE}"
    )
}

#[test]
fn a_smoothed_pension_follows_its_formula_after_a_crash() {
    let results = simulate(
        &format!(
            "runs = 1\n{CHILE}\npool.size = 10\nretirees = [{{ sex = 'male', age = 85 }}]
            market = {{ funds.F = {{ mean = 0.03, sd = 0 }}, stresses = {{ year = 2029, return = -0.4 }} }}
            strategies.own = {{ type = 'pw', rate = 0.03, smoothing = 4 }}"
        ),
        0,
    );
    let table = LifeTable::built_in("CB-H-2020").unwrap();
    let mut balance = 100.0;
    let mut pension = balance / table.annuity_due(85, 2027, 0.03);
    for ((age, year), found) in (85..).zip(2027..).zip(payouts(&results, "own")) {
        let factor = table.annuity_due(age, year, 0.03);
        let target = balance / factor;
        let ceiling = target + (balance - target) / 8.0;
        pension = f64::min(pension + (target - pension) * (0.25 + 0.75 / factor), ceiling);
        assert_close(found, pension, 1e-10, age);
        balance = (balance - pension) * if year == 2029 { 0.6 } else { 1.03 };
    }
}

#[test]
fn a_glides_factors_follow_its_expected_returns_so_its_pension_is_level() {
    let results = simulate(
        &format!(
            "runs = 1\n{CHILE}\nretirees = [{{ sex = 'male', age = 62, fund = 'G' }}]
            pool = {{ size = 50, fee = 0.005, entrants.fund.G = 1 }}\n{}",
            market(0.0)
        ),
        1,
    );
    let mean_return = |age: f64| 0.06 - 0.04 * ((age - 65.0) / 10.0).clamp(0.0, 1.0);
    let table = LifeTable::built_in("CB-H-2020").unwrap();
    let factor = (62..110).rev().fold(1.0, |later, age: u32| {
        1.0 + (1.0 - table.q(age, 1965 + age as i32)) * later / (0.995 + mean_return(age.into()))
    });
    for payout in rows(&results, "variance", "tontine-flat").numbers("infinite_mean") {
        assert_close(payout, 100.0 / factor, 1e-10, "level");
    }
    let histories = results.table("histories").unwrap();
    let [age, opening, payout, earned] =
        ["age", "opening", "payout", "investment_return"].map(|name| histories.numbers(name));
    for i in 0..histories.len() {
        assert_close(earned[i], (opening[i] - payout[i]) * mean_return(age[i]), 1e-8, age[i]);
    }
}

#[test]
fn they_leave_moneys_worth_unchanged_and_make_cuts_shallower() {
    for (spouse, payments) in [("", "yearly"), (", spouse.age = 62", "monthly")] {
        let retiree = |fund: &str| format!("{{ sex = 'male', age = 65, fund = '{fund}'{spouse} }}");
        let results = simulate(
            &format!(
                "runs = 300\npayments = '{payments}'\n{CHILE}\npool.size = 20_000\nfairness.runs = 0
                retirees = [{}, {}]\n{}\n[strategies]
                tontine.type = 'tontine'\nsmooth-tontine = {{ type = 'tontine', smoothing = 5 }}
                own = {{ type = 'pw', rate = 'fund' }}\nsmooth-own = {{ type = 'pw', rate = 'fund', smoothing = 5 }}",
                retiree("F"), retiree("G"), market(0.15)
            ),
            0,
        );
        let scores = results.table("scorecard").unwrap();
        for (row, strategy) in scores.texts("strategy").iter().enumerate() {
            let error = if strategy.ends_with("own") {
                1e-12
            } else {
                3.0 * scores.numbers("moneys_worth_se")[row]
            };
            assert_close(scores.numbers("moneys_worth")[row], 1.0, error, (strategy, row));
        }
        let cut = |retiree: u8, name: &str, sign: f64| {
            let row = scores.filter("retiree", retiree).filter("strategy", name);
            row.number("typical_cut") + sign * 3.0 * row.number("typical_cut_se")
        };
        assert!(cut(1, "smooth-tontine", 1.0) < cut(1, "tontine", -1.0));
        assert!(cut(2, "tontine", 1.0) < cut(1, "tontine", -1.0));
    }
}

#[test]
fn they_conserve_money_and_pass_the_audit() {
    let study = |runs: usize, size: usize, sd: f64| {
        format!(
            "runs = {runs}\nyears = 40\npayments = 'monthly'\n{CHILE}\nyardstick.runs = 0\nfairness.runs = 'all'
            strategies = {{ a = {{ type = 'tontine', smoothing = 8 }}, b = {{ type = 'tontine', smoothing = 3, guarantee_years = 9 }} }}
            pool = {{ size = {size}, entrants = {{ married = 0.5, payout = {{ immediate = 1, a = 1, b = 1 }} }} }}\n{}",
            market(sd)
        )
    };
    assert_books_balance(&simulate(&study(4, 150, 0.7), 4));

    let audit =
        simulate(&study(60, 4_000, 0.1), 0).table("fairness").unwrap().filter("judged", true);
    assert!(["G", "a", "b"].iter().all(|name| !audit.filter("category", name).is_empty()));
    for (row, (gain, error)) in
        audit.numbers("gain").into_iter().zip(audit.numbers("gain_se")).enumerate()
    {
        assert_close(gain, 0.0, 3.5 * error, &audit.texts("category")[row]);
    }
}

#[test]
fn a_followed_retirees_pension_and_cuts_are_real_members() {
    for (shock, spouse, married) in [(STRONG, "", 0), ("", "", 0), (STRONG, ", spouse.age = 85", 1)]
    {
        let results = simulate(
            &format!(
                "runs = 50\nyears = 28\n{CHILE}\nmortality.shock = {{ {shock} }}\nmortality.pricing.revise_every = 5
                retirees = [{{ sex = 'male', age = 85, fund = 'G'{spouse} }}]\nyardstick.runs = 0\nfairness.runs = 0
                strategies.held = {{ type = 'tontine', smoothing = 3 }}\nhouseholds.survivor_share = 1
                [pool]\nsize = 1500\nenrolment = {{ entrants = 100 }}\n[pool.entrants]
                female_share = 0\nage = 85\nmarried = {married}\nspouse_age_gap = 0\npayout.held = 1\nfund.G = 1\n{}",
                market(0.1).replace("65 =", "85 =").replace("75 =", "95 =")
            ),
            50,
        );
        let histories = results.table("histories").unwrap();
        let [run, opening, pension] =
            ["run", "opening", "pension"].map(|name| histories.numbers(name));
        let mut cuts = Vec::new();
        let mut worst = Vec::new();
        let mut in_year_8 = Vec::new();
        for life in founders(&histories) {
            let falls = life.windows(2).map(|pair| 1.0 - pension[pair[1]] / pension[pair[0]]);
            let cut_years = falls.clone().zip(&life).filter(|(fall, _)| *fall > 1e-9);
            cuts.extend(
                cut_years.map(|(fall, &row)| (run[row], fall, pension[row] / opening[life[0]])),
            );
            worst.push((run[life[0]], falls.fold(0.0, f64::max)));
            in_year_8.extend(
                life.get(8).map(|&row| (run[row], 100.0 * pension[row] / opening[life[0]])),
            );
        }
        let scores = rows(&results, "scorecard", "held");
        // If the typical cut is right, the members' cuts less it come to nothing once they are weighted.
        let typical = scores.number("typical_cut");
        let gaps = Vec::from_iter(
            cuts.iter().map(|(run, fall, weight)| (*run, (fall - typical) * weight)),
        );
        assert_as_members(0.0, &gaps, ("typical", shock, married));
        assert_as_members(scores.number("worst_cut"), &worst, ("worst", shock, married));
        if married == 0 {
            assert_as_members(payouts(&results, "held")[8], &in_year_8, ("payout", shock));
        }
    }
}

#[test]
fn a_glide_needs_whole_ages_known_funds_and_a_name_of_its_own() {
    for (setting, words) in [
        ("market.glides.G.old.C=1", "whole age"),
        ("market.glides.G.60.Z=1", "market.glides.G.60.Z"),
        ("market.glides.C.60.D=1", "name of its own"),
        ("market.glides.G={}", "market.glides.G"),
        ("strategies.annuity.smoothing=3", "smoothing"),
    ] {
        assert_says(&Scenario::load("chile-2021", &[setting]).unwrap_err().to_string(), &[words]);
    }
}
