//! Households and amounts that are refused, or taken by a stated rule.

use tontina::Scenario;

use super::simulate;
use crate::common::{Lab, assert_says};

#[test]
fn each_refusal_names_its_key_and_cause() {
    let cases: &[(&str, &[&str])] = &[
        (
            "retirees.1.spouse.age=115",
            &["retirees.1.spouse.age", "outside the spouses' mortality table"],
        ),
        ("retirees.1.spouse={sex='male'}", &["retirees.1.spouse.age", "missing"]),
        ("pool.entrants.spouse_age_gap.male=[40, 50]", &["spouse_age_gap.male", "aged 117"]),
        ("pool.entrants.married=1.5", &["married", "from 0 to 1"]),
        ("retirees.1.balance=5000 EUR", &["unknown currency, `EUR`", "UF, CLP"]),
        ("retirees.1.balance=80 millones CLP", &["unknown currency"]),
        ("retirees.1.balance=1.500 UF", &["could mean 1.5 or 1500"]),
        ("retirees.1.balance=2 UF/month", &["not an income"]),
        ("retirees.1.balance=-2000 UF", &["retirees.1.balance", "amount of money"]),
        ("retirees.1.balance=0 UF", &["retirees.1.balance", "a number from"]),
        ("retirees.1.balance=80000000", &["different scales", "all in UF"]),
        ("state_pension.amount=6 UF/week", &["unknown period, `week`"]),
        ("state_pension.none_above=1 UF/month", &["at least `full_below`"]),
        ("state_pension.tested_on=wealth", &["reference, paid"]),
        ("money.show=USD", &["money.show", "unknown currency"]),
        ("money.rates.CLP=0", &["money.rates.CLP"]),
        ("money.rates.pesos=5", &["already 39703.5"]),
        ("money={unit='CLP', rates={UF=39703.5}}", &["how many UF make one CLP"]),
        ("payments=weekly", &["yearly, monthly"]),
        (
            "strategies.x={type='tontine', money_back=true}",
            &["strategies.x", "single lives", "retirees.1"],
        ),
        ("strategies.x={type='tontine', money_back=true, rate='pw'}", &["changes each year"]),
        ("strategies.tontina-con-herencia.guarantee_years=10", &["only one of"]),
        ("strategies.tontina.minimum=3", &["minimum", "unknown key"]),
        ("strategies.x={type='pw', last_rate=0.03}", &["only with `rate_band`"]),
        ("pool.entrants.payout={renta-temporal=1}", &["unknown payout", "`tontina`"]),
        ("pool.sharing=overlay", &["not defined for couples"]),
        ("pool.sharing=pro-rata", &["not defined for couples"]),
    ];
    let lab = Lab::new();
    for (setting, words) in cases {
        lab.refused(&["check", "chile-2027", "--set", setting], words);
    }
    lab.refused(&["check", "--set", "retirees.1.balance=3000 UF"], &["must name its unit"]);
    let unaffordable = "strategies.x={type='annuity', rate=0, loading=0.1, money_back=true}";
    lab.refused(&["check", "--set", unaffordable], &["costs more than the premium"]);
}

#[test]
fn what_may_not_be_meant_gets_a_note() {
    let lab = Lab::new();
    for (scenario, setting, note) in [
        ("chile-2026", "payments=yearly", "`strategies.pw` is on the CNU"),
        (
            "chile-2027",
            "strategies.retiro-programado.minimum=100 UF/month",
            "whole balance is paid in the first year",
        ),
        ("chile-2027", "strategies.retiro-programado.minimum=2 UF", "2 UF a year"),
        ("chile-2027", "scorecard.outside_income=70", "adds both"),
    ] {
        assert_says(&lab.tontina(&["check", scenario, "--set", setting]), &[note]);
        assert!(!lab.tontina(&["check", scenario]).contains("note:"));
    }
}

#[test]
fn an_amount_is_the_same_however_it_is_written() {
    let balance = |money: &str, amount: &str| {
        let text = format!(
            "base = 'chile-2026'\nruns = 1\nyears = 1\nmoney = {{ {money} }}
            retirees = [{{ sex = 'male', age = 65, fund = 'D', balance = {amount} }}]
            pool = {{ size = 5, entrants.balance = {amount} }}"
        );
        simulate(&text, 0).table("scorecard").unwrap().number("balance")
    };
    for amount in [
        "2000",
        "'2000 UF'",
        "'U.F. 2.000,0'",
        "'$80.000.000'",
        "'80,000,000 clp'",
        "'80_000_000 pesos'",
        "'8e7CLP'",
    ] {
        assert_eq!(balance("unit = 'UF', rates.CLP = 40_000", amount), 2000.0, "{amount}");
    }
    assert!((balance("unit = 'CLP', rates.UF = '40000 CLP'", "'2000 UF'") - 80e6).abs() < 1e-6);
}

#[test]
fn false_takes_away_what_a_base_gives() {
    let settings =
        ["state_pension=false", "retirees.1.spouse=false", "runs=1", "years=1", "pool.size=5"];
    let scenario = Scenario::load("chile-2027", &settings).unwrap();
    let results = tontina::simulate(&scenario, &Default::default()).unwrap();
    assert!(results.table("summary").unwrap().filter("measure", "state_pension").is_empty());
    let scorecard = results.table("scorecard").unwrap();
    let paid = |retiree: u32| scorecard.filter("retiree", retiree).numbers("first_payout");
    assert_eq!(paid(1), paid(2));
}
