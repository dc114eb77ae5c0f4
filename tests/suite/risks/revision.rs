//! Revisions of the pricing table.

use tontina::mortality::LifeTable;

use super::{STRONG, assert_as_members, founders, payouts, rows, simulate};
use crate::common::{Lab, assert_close, assert_same_tables};
use crate::engines::{assert_agree, assert_engines_agree};
use crate::households::CHILE;
use crate::households::members::assert_books_balance;

/// Mortality falls by 30% in 2030, and the table is revised in 2033.
const STRESS: &str = "mortality.shock.stresses = [{ from_year = 2030, multiplier = 0.7 }]
    mortality.pricing.revise_every = 6\nmarket.funds.F = { mean = 0.03, sd = 0 }";

/// The old factor over the new, for a man who is 71 in 2033.
fn ratio_of_factors() -> f64 {
    let table = LifeTable::built_in("CB-H-2020").unwrap();
    let rates: Vec<f64> =
        (71..110).zip(2033..).map(|(age, year)| 0.7 * table.q(age, year)).collect();
    let revised = LifeTable::from_rates("revised", 71, &[rates, vec![1.0]].concat()).unwrap();
    table.annuity_due(71, 2033, 0.03) / revised.annuity_due(71, 2033, 0.03)
}

#[test]
fn after_a_revision_the_group_gain_is_1_and_the_pension_steps_by_the_factors_and_is_level() {
    let results = simulate(
        &format!(
            "runs = 400\nyears = 30\n{CHILE}\n{STRESS}\npool.size = 20_000
            retirees = [{{ sex = 'male', age = 65 }}]\n[strategies]\ntontine.type = 'tontine'
            own = {{ type = 'pw', rate = 0.03 }}\nannuity = {{ type = 'annuity', rate = 0.03 }}"
        ),
        0,
    );
    let gains = results.table("years").unwrap().filter("measure", "group_gain");
    for (t, (gain, error)) in
        gains.numbers("mean").into_iter().zip(gains.numbers("mean_se")).enumerate()
    {
        assert_close(gain, if (3..6).contains(&t) { 0.7 } else { 1.0 }, 0.003 + 3.5 * error, t);
    }

    let step = ratio_of_factors();
    let revisions =
        rows(&results, "changes", "tontine").filter("cause", "revision").numbers("factor");
    for (t, factor) in (1..).zip(revisions) {
        assert_close(factor, if t == 6 { step } else { 1.0 }, 1e-12, t);
    }
    let infinite = rows(&results, "variance", "tontine").numbers("infinite_mean");
    infinite[6..].iter().for_each(|payout| assert_close(*payout, infinite[6], 1e-10, "level"));
    let simulated = payouts(&results, "tontine");
    simulated[6..]
        .iter()
        .for_each(|payout| assert_close(payout / infinite[6], 1.0, 0.005, "level"));

    // A withdrawal falls each year by the chance of dying that its factor allowed for.
    let own = payouts(&results, "own");
    let q = LifeTable::built_in("CB-H-2020").unwrap().q(70, 2032);
    assert_close(own[6] / own[5], (1.0 - q) * step, 1e-12, "withdrawal");
    let annuity = payouts(&results, "annuity");
    assert!(annuity.iter().all(|&payout| payout == annuity[0]));
}

#[test]
fn it_mends_a_table_that_was_wrong_from_the_start_for_couples_and_death_benefits_too() {
    for terms in ["guarantee_years = 15", "bequest_share = 0.3", "commission = 0.01"] {
        let results = simulate(
            &format!(
                "runs = 64\nyears = 30\npayments = 'monthly'\n{CHILE}\n{STRESS}\nfairness.runs = 0
                mortality.shock.extra_years = 2\nmortality.pricing.male = 'CB-H-2014'
                retirees = [{{ sex = 'male', age = 65 }}, {{ sex = 'male', age = 65, spouse.age = 62 }}]
                strategies.held = {{ type = 'tontine', {terms} }}
                pool = {{ size = 5000, entrants = {{ married = 0.5, payout.held = 1 }} }}"
            ),
            0,
        );
        let single = rows(&results, "variance", "held").numbers("infinite_mean");
        assert!(single[6] < 0.95 * single[5], "{terms}");
        single[6..].iter().for_each(|payout| assert_close(*payout, single[6], 1e-10, terms));

        // A couple's step depends on who is alive then, so their mean moves as the mix does.
        let couple =
            results.table("changes").unwrap().filter("retiree", 2).filter("cause", "whole");
        let later = couple.numbers("factor").into_iter().zip(couple.numbers("factor_se")).skip(6);
        later.for_each(|(factor, error)| assert_close(factor, 1.0, 4.0 * error, terms));
    }
}

#[test]
fn with_no_shocks_revising_changes_nothing() {
    let lab = Lab::new();
    let fixed = ["runs=20", "pool.size=300", "mortality.shock={}", "mortality.pricing.unisex=true"];
    let [never, often] = [0, 1].map(|every| {
        let revise = format!("mortality.pricing.revise_every={every}");
        lab.run_with_histories("chile-2026", &[&fixed[..], &[&revise]].concat(), 1)
    });
    assert_same_tables(never.folder(), often.folder());

    // A stress that changes nothing sends the run through every edition all the same.
    let idle = [
        "mortality.shock.stresses=[{from_year=2026, multiplier=1}]",
        "mortality.pricing.revise_every=1",
    ];
    let revised = lab.run_with_histories("chile-2026", &[&fixed[..], &idle].concat(), 1);
    for name in ["summary", "pool", "histories", "changes", "insurer"] {
        assert_agree(name, &revised.table(name).unwrap(), &never.table(name).unwrap());
    }
}

#[test]
fn yearly_revision_keeps_the_group_gain_near_1_under_a_random_walk() {
    let spread = |every: u32| {
        let results = simulate(
            &format!(
                "runs = 200\nyears = 30\n{CHILE}\nmortality.pricing.revise_every = {every}
                mortality.shock = {{ random_walk_sd = 0.05, level_sd = 0.1, improvement_sd = 0.3 }}
                market.funds.F = {{ mean = 0.03, sd = 0 }}\npool.size = 200_000\nfairness.runs = 0"
            ),
            0,
        );
        let gain =
            results.table("years").unwrap().filter("measure", "group_gain").filter("year", 2056);
        assert_close(gain.number("mean"), 1.0, 3.0 * gain.number("mean_se"), every);
        gain.number("sd")
    };
    // The year's own step is all that is left: a revision cannot foresee it.
    assert_close(spread(1), 0.05, 0.01, "one step");
    assert!(spread(0) > 0.25);
}

#[test]
fn a_followed_retiree_is_repriced_as_real_members_are() {
    for (spouse, married, payments) in [("", 0, "yearly"), (", spouse.age = 77", 1, "monthly")] {
        let results = simulate(
            &format!(
                "runs = 60\nyears = 21\npayments = '{payments}'\n{CHILE}\nmortality.shock = {{ {STRONG} }}
                mortality.pricing.revise_every = 4\nyardstick.runs = 0\nfairness.runs = 0
                market = {{ funds.F = {{ mean = 0.035, sd = 0.03 }}, annuity_rate = {{ mean = 0.03, sd = 0.01 }} }}
                retirees = [{{ sex = 'male', age = 80{spouse} }}]
                strategies.held = {{ type = 'tontine', rate = 'pw' }}
                [pool]\nsize = 1500\nenrolment = {{ entrants = 40 }}\n[pool.entrants]
                female_share = 0\nage = 80\nmarried = {married}\nspouse_age_gap = -3\npayout.held = 1"
            ),
            60,
        );
        assert_books_balance(&results);
        let histories = results.table("histories").unwrap();
        let [run, opening] = ["run", "opening"].map(|name| histories.numbers(name));
        let pension = histories.numbers(if married == 1 { "pension" } else { "payout" });
        let state = if married == 1 { histories.texts("state") } else { Vec::new() };
        let lives = founders(&histories);
        for (t, followed) in payouts(&results, "held").into_iter().enumerate().take(17) {
            let per_100 = |life: &Vec<usize>| {
                let row = *life
                    .get(t)
                    .filter(|&&row| state.get(row).is_none_or(|state| state != "spouse"))?;
                Some((run[row], 100.0 * pension[row] / opening[life[0]]))
            };
            assert_as_members(
                followed,
                &Vec::from_iter(lives.iter().filter_map(per_100)),
                (payments, t),
            );
        }
    }
}

#[test]
fn revisions_count_as_mortality_risk_and_not_as_market_risk() {
    let results = simulate(
        &format!(
            "runs = 200\nyears = 20\n{CHILE}\nmortality.shock.random_walk_sd = 0.05
            mortality.pricing.revise_every = 3\nmarket.funds.F = {{ mean = 0.03, sd = 0 }}\npool.size = 50_000"
        ),
        0,
    );
    let at_80 = rows(&results, "variance", "tontine-flat").filter("age", 80);
    assert_eq!(at_80.number("market"), 0.0);
    assert!(at_80.number("systematic_mortality") > 0.95 * at_80.number("variance"));
}

#[test]
fn the_engines_threads_and_shards_agree_on_all_the_new_terms() {
    let lab = Lab::new();
    let text = format!(
        "runs = 6\nyears = 40\npayments = 'monthly'\n{CHILE}
        mortality.shock = {{ {STRONG}, extra_years = 1, fitted = {{ file = '{}', uncertain_drift = true }} }}
        mortality.pricing = {{ revise_every = 7, unisex = true }}
        retirees = [{{ sex = 'male', age = 75, fund = 'G', group = 'b', spouse.age = 70 }}, {{ sex = 'female', age = 80, fund = 'F' }}]
        strategies = {{ a = {{ type = 'tontine', smoothing = 4 }}, b = {{ type = 'pw', rate_band = 0.02 }}, c.type = 'annuity' }}
        pool = {{ size = 200, groups = {{ a.multiplier = 1.3, b.multiplier = 0.8 }} }}
        [market]\nfunds = {{ F = {{ mean = 0.05, sd = 0.1 }}, S = {{ mean = 0.01, sd = 0.02 }} }}
        annuity_rate = {{ mean = 0.03, sd = 0.01, persistence = 0.8 }}\nstresses = {{ year = 2030, return = -0.25 }}
        glides.G = {{ 65 = {{ F = 1 }}, 85 = {{ S = 1 }} }}",
        super::fitted::model(&lab)
    );
    assert_engines_agree(&text);
    lab.write("all.toml", text);
    lab.tontina(&["run", "all.toml", "--threads", "1", "--out", "whole"]);
    for shard in ["1", "2"] {
        lab.tontina(&["run", "all.toml", "--shard", &format!("{shard}/2"), "--out", shard]);
    }
    // A merge needs no input file.
    std::fs::remove_dir_all(lab.path("men")).unwrap();
    lab.tontina(&["merge", "1", "2", "--out", "merged"]);
    assert_same_tables(&lab.path("merged"), &lab.path("whole"));
}
