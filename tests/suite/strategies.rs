//! Strategies and the scorecard, against values worked out by hand.

use tontina::mortality::LifeTable;

use crate::common::{Lab, assert_close, assert_says};

const NO_SHOCKS: &str = "mortality.shock={}";

#[test]
fn without_a_fee_a_large_pools_tontine_is_worth_one() {
    let strategies =
        "strategies={tontine={type='tontine'}, late={type='temporal-deferred', years=20}}";
    for sharing in ["pool.sharing=nominal-gain", "pool.sharing=overlay"] {
        let card = Lab::new().table(
            "pool-size",
            &[
                "pool.size=20000",
                "runs=2000",
                "pool.fee=0",
                "yardstick.runs=0",
                sharing,
                strategies,
            ],
            "scorecard",
        );
        assert_eq!(card.len(), 2);
        for (worth, error) in
            card.numbers("moneys_worth").into_iter().zip(card.numbers("moneys_worth_se"))
        {
            assert_close(worth, 1.0, 3.0 * error, sharing);
            assert!(error < 0.003);
        }
    }
}

#[test]
fn withdrawals_and_annuities_without_charges_are_worth_exactly_one() {
    let lab = Lab::new();
    let strategies = "strategies={pw={type='pw'}, cnu={type='pw', factor='cnu', rate=0.08}, \
        ten={type='temporal', years=10}, market={type='annuity'}, \
        both={type='blend', shares={pw=1, market=2}}}";
    let history = lab.write("h.csv", crate::history::monthly_table(600));
    let history = format!(
        "market={{model='history', file='{history}', annuity_rate={{mean=0.03, sd=0.01}}, \
        mixes={{D={{stocks=1}}}}}}"
    );
    let jumps = "market={model='jump-diffusion', annuity_rate={mean=0.03, sd=0.01}, \
        funds.D={mu=0.08, sigma=0.15, lambda=0.3, up_probability=0.2, eta_up=4, eta_down=5}}";
    // The last study ends while 0.06% are alive.
    for case in ["seed=1", "market.funds.D.sd=0.5", &history, jumps, "years=45"] {
        let settings = ["runs=50", "pool.entrants.fund={D=1}", NO_SHOCKS, strategies, case];
        let worth = lab.table("pool-size", &settings, "scorecard").numbers("moneys_worth");
        assert_eq!(worth.len(), 5);
        worth.into_iter().for_each(|worth| assert_close(worth, 1.0, 1e-9, case));
    }
    let shocked = ["runs=50", "mortality.shock={random_walk_sd=0.1}", strategies];
    let pw = lab.table("pool-size", &shocked, "scorecard").number("moneys_worth");
    assert_close(pw, 1.0, 1e-9, "a withdrawal needs no table");
}

#[test]
fn an_annuity_is_valued_at_the_riskless_rate_whatever_the_fund() {
    let table = LifeTable::built_in("CB-H-2014").unwrap().smoothed(5).unwrap();
    let wanted = table.annuity_due(65, 2021, 0.04) / table.annuity_due(65, 2021, 0.0265);
    let settings = ["runs=2", NO_SHOCKS, "scorecard.riskless_rate=0.04"];
    let card = Lab::new().table("chile-2021", &settings, "scorecard");
    let worth = card.filter("sex", "male").filter("strategy", "annuity").numbers("moneys_worth");
    assert_eq!(worth.len(), 3);
    worth.into_iter().for_each(|worth| assert_close(worth, wanted, 1e-9, "annuity"));
}

#[test]
fn a_riskless_market_gives_the_closed_forms() {
    let strategies = "strategies={pw={type='pw', rate=0.06}, sure={type='annuity', rate='fund', loading=0.1}, \
        ten={type='temporal', years=10, rate='fund'}, late={type='deferred-tontine', age=85}}";
    let table = LifeTable::built_in("CB-H-2014").unwrap().smoothed(5).unwrap();
    let lab = Lab::new();
    let alive = |t: usize| table.survival(65, 2021, t as f64);
    // Programmed withdrawal at 6% from a fund that earns 3%.
    let mut balance = 100.0;
    let mut payouts = Vec::new();
    let mut bequest = 0.0;
    for t in 0..46 {
        payouts.push(balance / table.annuity_due(65 + t as u32, 2021 + t as i32, 0.06));
        balance = (balance - payouts[t]) * 1.03;
        bequest += (alive(t) - alive(t + 1)) * balance;
    }
    let years: f64 = (0..46).map(alive).sum();
    let mean =
        |of: &dyn Fn(f64) -> f64| (0..46).map(|t| alive(t) * of(payouts[t])).sum::<f64>() / years;
    for (aversion, outside) in
        [(0.0, 0.0), (1.0, 0.0), (1.0, 2.0), (2.0, 2.0), (3.0, 2.0), (4.5, 2.0)]
    {
        // The balance is 3,000.
        let preference = format!(
            "scorecard={{risk_aversion={aversion}, outside_income={}, discount_rate=0, riskless_rate=0.03}}",
            30.0 * outside
        );
        let settings =
            ["runs=3", "market.funds.D={mean=0.03, sd=0}", NO_SHOCKS, strategies, &preference];
        let card = lab.table("pool-size", &settings, "scorecard");
        let check = |name: &str, column: &str, wanted: f64| {
            assert_close(
                card.filter("strategy", name).number(column),
                wanted,
                1e-9,
                (name, column, aversion),
            )
        };
        let certain = if aversion == 1.0 {
            mean(&|c| (c + outside).ln()).exp()
        } else {
            mean(&|c| (c + outside).powf(1.0 - aversion)).powf(1.0 / (1.0 - aversion))
        };
        check("pw", "certainty_equivalent", certain - outside);
        check("pw", "lifetime_income", years * mean(&|c| c));
        check("pw", "expected_bequest", bequest);
        check("pw", "moneys_worth", 1.0);
        check(
            "pw",
            "shortfall_probability",
            alive(payouts.iter().position(|&c| c < 0.75 * payouts[0]).unwrap()),
        );
        check("sure", "moneys_worth", 0.9);
        check("sure", "certainty_equivalent", 90.0 / table.annuity_due(65, 2021, 0.03));
        check("ten", "first_payout", 100.0 * 0.03 / 1.03 / (1.0 - 1.03_f64.powi(-10)));
        check("ten", "shortfall_probability", alive(10));
        check("late", "first_payout_age", 85.0);
        let late = card.filter("strategy", "late").number("certainty_equivalent");
        assert_eq!(late.is_nan(), aversion >= 1.0 && outside == 0.0);
    }
}

#[test]
fn the_cnu_sets_the_payout_but_never_exceeds_the_balance() {
    let settings =
        ["runs=2", "pool.size=100", "market.annuity_rate.sd=0", "payments=yearly", NO_SHOCKS];
    let pw = Lab::new()
        .table("chile-2026", &settings, "summary")
        .filter("retiree", 2)
        .filter("strategy", "pw");
    let payouts = pw.filter("measure", "payout").numbers("mean");
    let left = pw.filter("measure", "bequest").numbers("mean");
    assert_close(
        payouts[0],
        100.0 / LifeTable::built_in("CB-H-2020").unwrap().cnu(65, 2026, 0.0384),
        1e-9,
        "first",
    );
    assert!(left.iter().all(|&left| left >= 0.0));
    assert_close(
        payouts.iter().rfind(|&&paid| paid > 0.0).unwrap()
            / left.iter().rfind(|&&left| left > 0.0).unwrap(),
        1.0,
        1e-9,
        "last",
    );
}

#[test]
fn an_annuity_at_the_market_rate_keeps_its_first_payout() {
    let summary = Lab::new()
        .table("pool-size", &["runs=200", NO_SHOCKS, "strategies={a={type='annuity'}}"], "summary")
        .filter("measure", "payout");
    assert!(summary.number("p95") > summary.number("p5") + 0.3);
    assert!(summary.numbers("p5").iter().all(|&later| later == summary.number("p5")));
}

#[test]
fn a_study_that_ends_early_has_no_lifetime_figures() {
    let card = Lab::new().table("pool-size", &["runs=20", "years=20"], "scorecard");
    assert!(card.number("lifetime_income").is_nan() && card.number("stability").is_nan());
    assert_close(card.number("first_payout"), 6.81, 0.005, "first payout");
}

#[test]
fn a_solved_split_leaves_no_jump_under_any_rule() {
    let late = "strategies={late={type='temporal-deferred', years=20}}";
    let certain = ["market.funds.D.sd=0", "market.annuity_rate.sd=0", NO_SHOCKS];
    for rule in crate::conservation::RULES {
        let settings =
            [&certain[..], &["runs=20", "years=21", "pool.size=100000", late, rule]].concat();
        let payouts =
            Lab::new().table("pool-size", &settings, "summary").filter("measure", "payout");
        let first = payouts.filter("age", 85);
        assert_close(
            first.number("mean"),
            payouts.numbers("mean")[19],
            4.0 * first.number("mean_se"),
            rule,
        );
        assert!(first.number("mean_se") < 0.02);
    }
}

#[test]
fn a_certainty_equivalent_that_rare_years_would_set_is_null_and_says_why() {
    let lab = Lab::new();
    let none = "scorecard.outside_income=0";
    for (scenario, reason) in
        [("chile-2021", "under 1% of the years alive"), ("chile-2026", "no income")]
    {
        let results = lab.run(scenario, &["runs=50", none, "scorecard.risk_aversion=3"]);
        let card = results.table("scorecard").unwrap().filter("retiree", 2);
        let pw = card.filter("strategy", "pw");
        assert!(pw.number("certainty_equivalent").is_nan());
        assert_says(&pw.texts("certainty_equivalent_note")[0], &[reason]);
        assert_says(&results.notes().join(" "), &["`pw`", reason, "scorecard.outside_income"]);
        assert_close(
            card.filter("strategy", "annuity").number("certainty_equivalent"),
            card.filter("strategy", "annuity").number("first_payout"),
            1e-9,
            "a level pension is its own equivalent",
        );
        // With the scenario's own outside income, every strategy has one.
        let results = lab.run(scenario, &["runs=50"]);
        let certain = results.table("scorecard").unwrap().numbers("certainty_equivalent");
        assert!(
            results.notes().is_empty() && certain.iter().all(|level| (3.0..8.0).contains(level))
        );
    }
}

#[test]
fn a_temporal_part_may_end_at_an_age() {
    let study = |term: &str| {
        format!(
            "base = 'chile-2027'\nruns = 3\nyears = 30\n[[retirees]]\nsex = 'male'\nage = 65\nfund = 'D'\nspouse.age = 62
            [[retirees]]\nsex = 'male'\nage = 90\nfund = 'D'\n[pool]\nsize = 200
            entrants = {{ age = 65, payout = {{ both = 1, own = 1 }} }}\n[strategies]\ntontine.type = 'tontine'
            both = {{ type = 'temporal-deferred', {term} }}\nown = {{ type = 'temporal', {term} }}"
        )
    };
    let [by_age, by_years] =
        ["age = 85", "years = 20"].map(|term| crate::households::simulate(&study(term), 1));
    for (table, column) in [("summary", "mean"), ("histories", "payout")] {
        let [found, wanted] = [&by_age, &by_years].map(|results| {
            let rows = results.table(table).unwrap();
            if table == "summary" { rows.filter("retiree", 1) } else { rows }.numbers(column)
        });
        assert_eq!(found.len(), wanted.len());
        for (found, wanted) in found.into_iter().zip(wanted) {
            assert_close(found, wanted, 1e-9 * wanted.max(1.0), table);
        }
    }
    // One who is already older holds the tontine alone.
    let older = by_age.table("scorecard").unwrap().filter("retiree", 2);
    let first = |name: &str| older.filter("strategy", name).number("first_payout");
    assert_close(first("both"), first("tontine"), 1e-12, "past the age");
}
