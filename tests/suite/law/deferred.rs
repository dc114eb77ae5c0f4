//! Deferred annuities, alone and after a temporary income.

use super::today;
use crate::common::{Lab, assert_close};
use crate::households::{CHILE, simulate};

const MAN: &str = "retirees = [{ sex = 'male', age = 65, fund = 'D' }]";

#[test]
fn an_annuity_from_85_pays_what_its_factor_says_and_nothing_before() {
    let keys = format!(
        "{MAN}\nmortality.shock.random_walk_sd = 0\n[strategies]
        plain = {{ type = 'deferred-annuity', age = 85 }}
        loaded = {{ type = 'deferred-annuity', years = 20, loading = 0.2 }}"
    );
    let (summary, scorecard) = (today(&keys, "summary"), today(&keys, "scorecard"));
    for (name, invested) in [("plain", 1.0), ("loaded", 0.8)] {
        let paid = summary.filter("strategy", name).filter("measure", "payout").numbers("mean");
        assert_eq!(paid[..20], [0.0; 20]);
        paid[20..].iter().for_each(|&paid| assert_close(paid, invested * 40.7913, 5e-5, name));
        let worth = scorecard.filter("strategy", name).number("moneys_worth");
        assert_close(worth, invested, 1e-9, name);
    }
}

#[test]
fn the_legal_annuity_is_its_ratio_of_the_first_payment_at_each_sales_own_rate() {
    let results = simulate(
        &format!(
            "runs = 16\nyears = 12\npayments = 'monthly'\n{CHILE}\n{MAN}
            market = {{ funds.D = {{ mean = 0.04, sd = 0.1 }}, annuity_rate = {{ mean = 0.03, sd = 0.01 }} }}
            strategies.legal = {{ type = 'temporal-deferred', years = 3, then = 'annuity', annuity_ratio = 0.6, loading = 0.05 }}
            pool = {{ size = 20, enrolment.entrants = 20, entrants = {{ age = 65, payout.legal = 1 }} }}"
        ),
        1,
    );
    // The annuity's first year also has what is left of the temporal part, so its second is compared.
    let payouts = results.table("summary").unwrap().filter("measure", "payout");
    for column in ["p5", "mean", "p95"] {
        let paid = payouts.numbers(column);
        assert_close(paid[4] / paid[0], 0.6, 1e-9, column);
    }
    let histories = results.table("histories").unwrap();
    let annuitants = histories.filter("age", 69);
    assert!(annuitants.len() >= 100);
    for (member, annuity) in
        annuitants.numbers("member").into_iter().zip(annuitants.numbers("pension"))
    {
        assert_close(
            annuity / histories.filter("member", member).number("pension"),
            0.6,
            1e-9,
            member,
        );
    }
}

#[test]
fn an_annuity_outside_the_laws_limits_is_refused_or_pointed_out() {
    let lab = Lab::new();
    let legal = "strategies.legal={ type = 'temporal-deferred', years = 3, then = 'annuity' }";
    let check = |setting| ["check", "chile-2027", "--set", legal, "--set", setting];
    lab.refused(&check("strategies.legal.annuity_ratio=0.4"), &["annuity_ratio", "50%"]);
    let is_noted = |setting| lab.tontina(&check(setting)).contains("50% to 100%");
    assert!(is_noted("strategies.legal.deferred_share=0.95"));
    assert!(!is_noted("strategies.legal.deferred_share=0.8"));
}
