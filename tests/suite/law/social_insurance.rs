//! The Seguro Social: a household in, and amounts out.

use serde_json::Value as Json;
use tontina::mortality::LifeTable;

use super::today;
use crate::common::{Lab, assert_close};
use crate::households::simulate;

const UF: f64 = 39_703.5;

/// The first of `chile-2027`'s quotes for these `flags`, in pesos a month.
fn quote(flags: &str) -> Json {
    let command = format!("quote --json {flags}");
    let printed = Lab::new().tontina(&Vec::from_iter(command.split(' ')));
    serde_json::from_str::<Json>(&printed).unwrap()["quotes"][0].take()
}

fn in_uf(flags: &str) -> f64 {
    quote(flags)["social_insurance"].as_f64().unwrap() / UF
}

#[test]
fn years_contributed_pay_a_tenth_of_a_uf_each_within_the_limits_of_the_year() {
    for (sex, year, months, uf) in [
        ("male", 2027, 300, 2.5),
        ("male", 2027, 500, 2.5),
        ("male", 2027, 240, 2.0),
        ("male", 2027, 239, 0.0),
        ("male", 2045, 500, 2.5),
        ("male", 2046, 500, 2.45),
        ("male", 2055, 500, 2.0),
        ("male", 2056, 500, 0.0),
        ("female", 2027, 120, 1.0),
        ("female", 2028, 131, 0.0),
        ("female", 2028, 132, 1.1),
        ("female", 2036, 179, 0.0),
        ("female", 2046, 500, 2.4),
    ] {
        let flags = format!(
            "--sex {sex} --age 65 --balance 2000 --contribution-months {months} --set start_year={year} --set social_insurance.compensation=false"
        );
        assert_close(in_uf(&flags), uf, 1e-12, (sex, year, months));
    }
}

#[test]
fn a_wife_with_an_annuity_of_12_uf_gets_the_published_compensation() {
    let [women, men] = ["RV-M-2020", "CB-H-2020"].map(|name| LifeTable::built_in(name).unwrap());
    let cnu = women.cnu(65, 2026, 0.03) + women.spouse_cnu(65, (&men, 67), 2026, 0.03);
    let compensation = |annuity: f64| {
        in_uf(&format!(
            "--sex female --age 65 --spouse-age 67 --balance {} --set start_year=2026 --set market.annuity_rate.first=0.03",
            12.0 * annuity * cnu
        ))
    };
    assert_close(compensation(12.0), 1.097172, 5e-7, "12 UF");
    assert_close(compensation(40.0), 1.5 * 1.097172, 1e-6, "only 18 UF count");
}

#[test]
fn a_womans_compensation_goes_by_her_age_at_retirement() {
    for (age, pesos) in [(59, 0.0), (60, 9_926.0), (62, 10_853.0), (65, 51_993.0)] {
        let found = UF * in_uf(&format!("--sex female --age {age} --balance 80000000CLP"));
        assert_close(found, pesos, 0.5, age);
    }
}

#[test]
fn it_is_paid_from_65_whatever_the_product_and_counts_in_the_state_pensions_base() {
    let keys = "retirees = [{ sex = 'female', age = 60, fund = 'D', balance = 5000, contribution_months = 300 }]";
    let [with, without] =
        ["", "social_insurance = false"].map(|own| today(&format!("{keys}\n{own}"), "summary"));
    let at = |summary: &tontina::Table, measure: &str, age: u32| {
        let means = summary.filter("measure", measure).filter("age", age).numbers("mean");
        Vec::from_iter(means.iter().map(|own| own * 50.0 / 12.0))
    };
    assert_eq!(at(&with, "social_insurance", 64), [0.0; 6]);
    assert_eq!(at(&with, "social_insurance", 65), at(&with, "social_insurance", 100));
    for place in 0..6 {
        let amount = |summary, measure| at(summary, measure, 65)[place];
        assert_close(
            amount(&with, "social_insurance"),
            2.75,
            1e-9,
            "2.5 UF, and the least compensation",
        );
        let parts = ["payout", "state_pension", "social_insurance"].map(|own| amount(&with, own));
        assert_close(amount(&with, "total_income"), parts.iter().sum(), 1e-9, "in all");
        let taper = 250_275.0 / (1_252_602.0 - 789_139.0);
        assert_close(amount(&without, "state_pension") - parts[1], 2.75 * taper, 1e-9, "the taper");
    }
}

#[test]
fn real_members_get_what_followed_ones_do_each_until_their_own_death() {
    let results = simulate(
        "base = 'chile-2027'\nruns = 1\nyears = 30\npayments = 'yearly'\npoverty_line = 100
        retirees = [{ sex = 'male', age = 66, fund = 'D', balance = 3000, contribution_months = 280, spouse = { age = 63, balance = 1500, contribution_months = 150 } }]
        pool.size = 400\npool.enrolment = 'closed'
        [pool.entrants]\nfemale_share = 0\nage = 66\nmarried = 1\nspouse_age_gap = -3\nspouse_is_member = 1
        balance = { male = 3000, female = 1500 }\ncontribution_months = { male = 280, female = 150 }",
        1,
    );
    let [summary, rows, population] =
        ["summary", "histories", "population"].map(|name| results.table(name).unwrap());
    let followed = |measure: &str, age: f64| {
        let rows = summary.filter("measure", measure).filter("age", age);
        if rows.is_empty() { 0.0 } else { 45.0 * rows.number("mean") }
    };
    assert!(followed("survivor_social_insurance", 68.0) > 12.0 * 1.5);
    for age in (66..96).map(f64::from) {
        let (his, hers) =
            (followed("social_insurance", age), followed("survivor_social_insurance", age));
        let rows = rows.filter("age", age);
        for (state, wanted) in [("member", his), ("both", his + hers), ("spouse", hers)] {
            let paid = rows.filter("state", state).numbers("social_insurance");
            paid.into_iter().for_each(|paid| assert_close(paid, wanted, 1e-9, (age, state)));
        }
        let total = population.filter("measure", "social_insurance").filter("year", age + 1961.0);
        assert_close(
            total.number("mean"),
            rows.numbers("social_insurance").iter().sum(),
            1e-6,
            age,
        );
    }
}

#[test]
fn a_roster_gives_its_months_and_a_woman_retired_before_2026_goes_by_her_age_then() {
    let lab = Lab::new();
    let roster = "id,sex,age,balance,Meses cotizados,entry_year,original_premium
        1,male,70,1000,300,2022,2000\n2,male,70,1000,,2022,2000\n3,female,70,1000,0,2017,2000\n";
    let roster = format!("pool.roster={:?}", lab.write("roster.csv", roster));
    let settings = [
        &roster,
        "runs=1",
        "years=1",
        "payments=yearly",
        "poverty_line=100",
        "pool.entrants.married=0",
    ];
    let paid = lab
        .run_with_histories("chile-2027", &settings, 1)
        .table("histories")
        .unwrap()
        .numbers("social_insurance");
    let factor = |name| LifeTable::built_in(name).unwrap().annuity_due(60, 2017, 0.0282);
    let whole = 2000.0 * (1.0 / factor("CB-H-2020") - 1.0 / factor("RV-M-2020"));
    for (found, wanted) in paid.into_iter().zip([30.0, 0.0, whole]) {
        assert_close(found, wanted, 1e-9, "a year");
    }
}

#[test]
fn months_beyond_a_working_life_are_refused_wherever_they_are_given() {
    let lab = Lab::new();
    lab.write("roster.csv", "id,sex,age,balance,contribution_months\n1,male,65,2000,601\n");
    for setting in [
        "retirees.1.contribution_months=601",
        "retirees.1.spouse={ age = 60, balance = 100, contribution_months = 541 }",
        "pool.entrants.contribution_months=[0, 700]",
        "pool.roster=roster.csv",
    ] {
        lab.refused(&["check", "chile-2027", "--set", setting], &["more than a working life"]);
    }
    lab.refused(
        &["check", "chile-2027", "--set", "retirees.1.spouse.contribution_months=200"],
        &["`balance`"],
    );
    // The scenario's own months give way to a younger age.
    lab.tontina(&[
        "check",
        "chile-2027",
        "--set",
        "retirees.1.age=35",
        "--set",
        "pool.entrants.age=40",
    ]);
}

#[test]
fn the_state_pension_may_change_by_year() {
    let summary = today("state_pension.amount = { 2027 = 60, 2030 = 80 }", "summary");
    let rows = summary
        .filter("retiree", 2)
        .filter("strategy", "tontina")
        .filter("measure", "state_pension");
    for (found, wanted) in rows.numbers("mean").into_iter().zip([60.0, 60.0, 60.0, 80.0, 80.0]) {
        assert_close(found * rows.number("balance") / 100.0, wanted, 1e-9, "a year");
    }
}
