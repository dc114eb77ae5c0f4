//! Sharing rules and the audit.

use tontina::Table;
use tontina::mortality::LifeTable;

use crate::common::{Lab, assert_close};

/// Each member's expected gain per unit at risk, over every pattern of deaths.
fn enumerate(rule: &str, q: &[f64], balance: &[f64]) -> Vec<f64> {
    let members = 0..q.len();
    let mut gains = vec![0.0; q.len()];
    for pattern in 0..1 << q.len() {
        let dead = |i: usize| pattern >> i & 1 == 1;
        let chance: f64 =
            members.clone().map(|i| if dead(i) { q[i] } else { 1.0 - q[i] }).product();
        let claim = |i: usize| match rule {
            "overlay" => balance[i] * q[i],
            _ if dead(i) => 0.0,
            "nominal-gain" => balance[i] * q[i] / (1.0 - q[i]),
            "pro-rata" => balance[i],
            _ => balance[i] / (1.0 - q[i]),
        };
        let gives_up = |i: usize| dead(i) || rule == "group-self-annuitization";
        let forfeited: f64 = members.clone().filter(|&i| gives_up(i)).map(|i| balance[i]).sum();
        let claims: f64 = members.clone().map(claim).sum();
        for i in members.clone().filter(|_| claims > 0.0) {
            gains[i] +=
                chance * (forfeited * claim(i) / claims / balance[i] - f64::from(gives_up(i)));
        }
    }
    gains
}

#[test]
fn small_pools_match_exact_enumeration() {
    let one_old_and_rich: Vec<(u32, f64)> = [(100, 500.0)]
        .into_iter()
        .chain((0..9).map(|i| (70 + 2 * i, 10.0 + f64::from(i))))
        .collect();
    for members in [&one_old_and_rich[..], &[(104, 30.0), (98, 20.0)]] {
        let lab = Lab::new();
        let table = LifeTable::built_in("CB-H-2014").unwrap().smoothed(5).unwrap();
        // Each member is a group of their own, so the audit reports on each.
        let rows = members
            .iter()
            .enumerate()
            .map(|(i, (age, balance))| format!("{i},male,{age},{balance},D,deferred-110,g{i}\n"));
        let roster = format!(
            "pool.roster={}",
            lab.write(
                "roster.csv",
                format!("id,sex,age,balance,fund,payout,group\n{}", rows.collect::<String>())
            )
        );
        let groups = format!(
            "pool.groups={{{}}}",
            (0..members.len()).map(|i| format!("g{i}={{}}")).collect::<Vec<_>>().join(",")
        );
        let (q, balances): (Vec<f64>, Vec<f64>) =
            members.iter().map(|&(age, balance)| (table.q(age, 2021), balance)).unzip();
        for rule in ["nominal-gain", "overlay", "group-self-annuitization", "pro-rata"] {
            let sharing = format!("pool.sharing={rule}");
            let fixed = [
                "years=1",
                "runs=100000",
                "fairness.runs=all",
                "yardstick.runs=0",
                "mortality.shock={}",
                "pool.enrolment=closed",
            ];
            let results =
                lab.run("pool-size", &[&fixed[..], &[&roster, &groups, &sharing]].concat());
            assert!(results.notes()[0].contains("condition 3.1"));
            let audit = results.table("fairness").unwrap().filter("dimension", "mortality_group");
            let exact = enumerate(rule, &q, &balances);
            for (i, exact) in exact.iter().enumerate() {
                assert_close(
                    audit.numbers("gain")[i],
                    *exact,
                    4.0 * audit.numbers("gain_se")[i],
                    (rule, i),
                );
                assert!(rule != "overlay" || exact.abs() < 1e-12);
            }
            if rule == "nominal-gain" && members.len() == 10 {
                assert!(
                    audit.number("high") < -0.2
                        && audit.numbers("low")[1..].iter().all(|&low| low > 0.0)
                );
            }
        }
    }
}

fn category(audit: &Table, name: &str) -> [f64; 2] {
    ["gain", "gain_se"].map(|column| audit.filter("category", name).number(column))
}

#[test]
fn the_audit_finds_a_planted_subsidy() {
    // Equal money in two groups that die at 1.5 q and 0.5 q, both priced at q: each is credited
    // q, so they gain −0.5 q and +0.5 q.
    let planted = [
        "pool.groups={frail={multiplier=1.5}, hale={multiplier=0.5}}",
        "pool.entrants.age=80",
        "pool.entrants.female_share=0",
    ];
    let settings = [
        &planted[..],
        &[
            "mortality.pricing.by_group=false",
            "pool.sharing=overlay",
            "years=1",
            "runs=500",
            "pool.size=20000",
            "fairness.runs=all",
            "mortality.shock={}",
        ],
    ]
    .concat();
    let audit = Lab::new().table("pool-size", &settings, "fairness");
    let q = LifeTable::built_in("CB-H-2014").unwrap().smoothed(5).unwrap().q(80, 2021);
    for (name, wanted) in [("frail", -0.5 * q), ("hale", 0.5 * q)] {
        let [gain, error] = category(&audit, name);
        assert_close(gain, wanted, 4.0 * error, name);
        assert!(error < 0.01 * q);
    }
}

#[test]
fn pooled_and_unisex_pricing_have_payers_and_pricing_by_group_has_none() {
    let lab = Lab::new();
    for (scenario, payer, paid) in [
        ("income-groups-pooled", "low", "high"),
        ("income-groups-pooled", "1", "10"),
        ("unisex-pricing", "male", "female"),
    ] {
        let audit = lab.table(scenario, &["runs=50"], "fairness");
        let [loss, error] = category(&audit, payer);
        let [gain, other] = category(&audit, paid);
        assert!(loss < -10.0 * error && gain > 10.0 * other, "{scenario}");
    }
    let results =
        lab.run("income-groups", &["runs=300", "fairness.runs=all", "pool.sharing=overlay"]);
    let audit = results.table("fairness").unwrap();
    assert!(results.notes().is_empty() && audit.len() > 25);
    for (gain, error) in audit.numbers("gain").into_iter().zip(audit.numbers("gain_se")) {
        assert_close(gain, 0.0, 4.0 * error, "no subsidy");
    }
    // Every dimension splits the same money, and what one category gains another loses.
    for dimension in
        ["sex", "age_band", "fund", "payout_option", "balance_decile", "mortality_group"]
    {
        let rows = audit.filter("dimension", dimension);
        let (money, all): (Vec<f64>, f64) = (
            rows.numbers("balance_years"),
            audit.filter("dimension", "sex").numbers("balance_years").iter().sum(),
        );
        assert_close(money.iter().sum(), all, 1e-9 * all, dimension);
        assert_close(
            rows.numbers("gain").iter().zip(money).map(|(gain, money)| gain * money).sum(),
            0.0,
            1e-12 * all,
            dimension,
        );
    }
}

#[test]
fn the_retiree_is_paid_as_real_survivors_of_their_cohort_are() {
    let lab = Lab::new();
    let results = lab.run_with_histories("pool-size", &["runs=41", "years=21"], 41);
    let cohort = results
        .table("histories")
        .unwrap()
        .filter("sex", "male")
        .filter("fund", "D")
        .filter("payout_option", "immediate");
    let first = cohort.filter("year", 2021).filter("age", 65);
    let last = cohort.filter("year", 2041).filter("age", 85);
    let per_100 = |run: u32| {
        let first = first.filter("run", run);
        let last = last.filter("run", run);
        let founder = first
            .numbers("member")
            .into_iter()
            .position(|member| member == last.number("member"))
            .unwrap();
        100.0 * last.number("payout") / first.numbers("opening")[founder]
    };
    let mut real: Vec<f64> = (1..=41).map(per_100).collect();
    real.sort_by(f64::total_cmp);
    // The retiree's own claim is about 0.2% of the pool's, on credits that come to half the payout.
    let retiree = results.table("summary").unwrap().filter("measure", "payout").filter("age", 85);
    for (column, real) in [
        ("mean", real.iter().sum::<f64>() / 41.0),
        ("p5", real[2]),
        ("p50", real[20]),
        ("p95", real[38]),
    ] {
        assert_close(retiree.number(column) / real, 1.0, 0.002, column);
    }
}

#[test]
fn self_annuitization_moves_every_benefit_by_one_factor() {
    let lab = Lab::new();
    let riskless = "market.funds={C={mean=0.04, sd=0}, D={mean=0.03, sd=0}, E={mean=0.02, sd=0}}";
    let settings = ["runs=1", "pool.size=300", riskless, "pool.entrants.payout={immediate=1}"];
    let rows =
        lab.run_with_histories("self-annuitization", &settings, 1).table("histories").unwrap();
    let [member, year, payout] = ["member", "year", "payout"].map(|name| rows.numbers(name));
    let mut factors = std::collections::BTreeMap::new();
    for row in (1..rows.len()).filter(|&row| member[row] == member[row - 1]) {
        let own = payout[row] / payout[row - 1];
        assert_close(own, *factors.entry(year[row] as i32).or_insert(own), 1e-12, year[row]);
    }
    assert!(factors.len() == 54 && factors.values().any(|factor| (factor - 1.0).abs() > 0.005));
}

#[test]
fn mixed_ages_stay_level_under_self_annuitization_and_not_pro_rata() {
    let at_95 = |scenario: &str| {
        let settings = ["runs=200", "market.funds.D.sd=0", "mortality.shock={}"];
        let summary = Lab::new().table(scenario, &settings, "summary");
        let late = summary.filter("age", 95);
        [late.number("mean"), late.number("mean_se")].map(|x| x / summary.number("mean"))
    };
    let [share, error] = at_95("self-annuitization");
    assert_close(share, 1.0, 3.0 * error, "level");
    assert!(error < 0.002 && at_95("pro-rata")[0] < 0.5);
}

#[test]
fn a_category_without_enough_expected_deaths_is_not_judged() {
    let lab = Lab::new();
    let men: String = (0..10_000).map(|id| format!("{id},male,70,3000,D\n")).collect();
    // One woman of 40; then one whose balance outweighs those of the many women beside her.
    let old_women: String = (0..200).map(|id| format!("w{id},female,90,1,D\n")).collect();
    for women in ["", &old_women] {
        let rows = format!("id,sex,age,balance,fund\n{men}{women}one,female,40,3000,D\n");
        let roster = format!("pool.roster={}", lab.write("roster.csv", rows));
        let settings = ["runs=100", "years=2", "pool.enrolment=closed", &roster];
        let results = lab.run("overlay-sharing", &settings);
        let audit = results.table("fairness").unwrap();
        for (gain, error) in audit.numbers("gain").into_iter().zip(audit.numbers("gain_se")) {
            assert_close(gain, 0.0, 3.5 * error + 1e-12, "the rule is exactly fair");
        }
        assert_eq!(audit.filter("dimension", "sex").texts("judged"), ["true", "false"]);
        let report = std::fs::read_to_string(results.folder().join("report.html")).unwrap();
        assert!(
            report.contains("No kind of member gains") && report.contains("judge: Sex (female)")
        );
    }
}

#[test]
fn expected_deaths_of_equal_balances_are_the_tables() {
    let alike = "pool.entrants={female_share=0, age=80, balance=3000, fund={D=1}}";
    let settings = ["runs=10", "years=1", "market.funds.D.sd=0", "mortality.shock={}", alike];
    let q = LifeTable::built_in("CB-H-2014").unwrap().smoothed(5).unwrap().q(80, 2021);
    let deaths = Lab::new().table("pool-size", &settings, "fairness").numbers("expected_deaths");
    assert_eq!(deaths.len(), 6);
    deaths.into_iter().for_each(|deaths| assert_close(deaths, 10.0 * 1000.0 * q, 1e-9, "deaths"));
}
