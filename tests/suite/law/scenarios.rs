//! The built-in scenarios that rest on the law, and all of its keys together.

use crate::common::{Lab, assert_close, assert_same_tables, assert_says};
use crate::households::simulate;

#[test]
fn the_fourth_age_report_says_what_each_choice_costs_pays_at_90_and_leaves() {
    let lab = Lab::new();
    let printed = lab.tontina(&["run", "chile-fourth-age", "--runs", "32", "--out", "out"]);
    assert_says(&printed, &["Set aside", "At first", "Median at 90", "Low at 90", "Heirs"]);

    let results = simulate("base = 'chile-fourth-age'\nruns = 32\npool.size = 2000", 0);
    let [summary, scorecard] =
        ["summary", "scorecard"].map(|name| results.table(name).unwrap().filter("retiree", 1));
    let pension = |strategy: &str, age: u32| {
        let payouts = summary.filter("strategy", strategy).filter("measure", "payout");
        payouts.filter("age", age).number("p50")
    };
    let bequest =
        |strategy: &str| scorecard.filter("strategy", strategy).number("expected_bequest");
    for insured in ["renta-desde-85", "tontina-desde-85", "cambio-a-los-75"] {
        assert!(pension(insured, 90) > pension("retiro-programado", 90), "{insured}");
        assert!(0.0 < bequest(insured) && bequest(insured) < bequest("retiro-programado"));
    }
    assert_eq!(bequest("tontina"), 0.0);
    assert_eq!(pension("cambio-a-los-75", 74), pension("retiro-programado", 74));
    assert_close(pension("renta-desde-85", 90), pension("renta-desde-85", 65), 1e-9, "level");
}

#[test]
fn shards_keep_switches_groups_awards_and_second_pensions() {
    let lab = Lab::new();
    let file = lab.write(
        "law.toml",
        "base = 'chile-2027'\nruns = 6\nyears = 30\npoverty_line = '400000 CLP/month'
        state_pension.amount = { 2027 = '250000 CLP/month', 2040 = '300000 CLP/month' }
        retirees = [
            { sex = 'male', age = 65, fund = 'D', group = 'disabled', contribution_months = 300, spouse.age = 60 },
            { sex = 'female', age = 62, fund = 'D', group = 'others', contribution_months = 200, spouse = { age = 66, balance = 900, contribution_months = 250 } },
        ]
        [pool]\nsize = 60\ngroups.disabled = { share = 0.1, table = { male = 'MI-H-2020', female = 'MI-M-2020' } }
        entrants = { spouse_is_member = 0.5, payout = { later = 1, legal = 1, tontina = 1 } }
        [strategies]
        retiro = { type = 'pw', rate_band = 0.02 }\ntontina = { type = 'tontine' }
        later = { type = 'switch', from = 'retiro', to = 'tontina', age = 75 }
        at-85 = { type = 'deferred-annuity', age = 85, loading = 0.2 }
        legal = { type = 'temporal-deferred', years = 3, then = 'annuity' }",
    );
    lab.tontina(&["run", &file, "--out", "whole"]);
    lab.tontina(&["run", &file, "--out", "a", "--shard", "1/2"]);
    lab.tontina(&["run", &file, "--out", "b", "--shard", "2/2"]);
    lab.tontina(&["merge", "a", "b", "--out", "merged"]);
    assert_same_tables(&lab.path("whole"), &lab.path("merged"));
}
