//! The oracle: a plain loop over members, given an engine's members, deaths and returns.

use std::collections::BTreeMap;

use tontina::Results;
use tontina::mortality::LifeTable;

use crate::common::{Lab, assert_close};

const FEE: f64 = 0.0015;

/// Each member's closing balance and bequest, by member and year.
fn balances(results: &Results, sharing: &str) -> BTreeMap<(usize, i32), [f64; 2]> {
    let members = results.table("members").unwrap();
    let returns = results.table("returns").unwrap();
    let [entry, entry_age, death] =
        ["entry_year", "entry_age", "death_year"].map(|name| members.numbers(name));
    let [sex, fund, option] = ["sex", "fund", "payout_option"].map(|name| members.texts(name));
    let tables = ["CB-H-2014", "RV-M-2014"]
        .map(|name| LifeTable::built_in(name).unwrap().smoothed(5).unwrap());
    let mut balance = members.numbers("premium");
    let mut closed = BTreeMap::new();
    for year in 2021..2076 {
        let now = f64::from(year);
        let returns = returns.filter("year", year);
        let present: Vec<usize> = (0..balance.len())
            .filter(|&i| entry[i] <= now && (death[i].is_nan() || death[i] >= now))
            .collect();
        let mut claim = vec![0.0; balance.len()];
        let mut forfeited = 0.0;
        for &i in &present {
            let table = &tables[usize::from(sex[i] == "female")];
            let age = (entry_age[i] + now - entry[i]) as u32;
            let mean = [("C", 0.0417), ("D", 0.0365), ("E", 0.032)]
                .iter()
                .find(|mean| mean.0 == fund[i])
                .unwrap()
                .1;
            if option[i] == "immediate" || age >= 85 {
                balance[i] -= balance[i] / table.annuity_due(age, year, mean - FEE);
            }
            balance[i] *= 1.0 + returns.filter("fund", &fund[i]).number("return") - FEE;
            let q = table.q(age, year);
            let dies = death[i] == now;
            forfeited += if dies { balance[i] } else { 0.0 };
            claim[i] = balance[i]
                * match sharing {
                    "overlay" => q,
                    _ if dies => 0.0,
                    "nominal-gain" => q / (1.0 - q),
                    "pro-rata" => 1.0,
                    _ => 1.0 / (1.0 - q),
                };
        }
        let claims: f64 = claim.iter().sum();
        let assets: f64 = present.iter().map(|&i| balance[i]).sum();
        for &i in &present {
            let credit = match sharing {
                _ if claims == 0.0 || claim[i] == 0.0 => 0.0,
                "group-self-annuitization" => assets * claim[i] / claims - balance[i],
                _ => forfeited * claim[i] / claims,
            };
            let estate = if claims > 0.0 { credit } else { balance[i] };
            balance[i] += credit;
            closed.insert(
                (i + 1, year),
                if death[i] == now { [0.0, estate] } else { [balance[i], 0.0] },
            );
        }
    }
    closed
}

#[test]
fn both_engines_agree_with_a_plain_loop_over_members() {
    // Balances fifteen powers of ten apart test that no rounding of the rich is left to the poor.
    let cases = [
        &["pool.size=400"][..],
        &["pool.size=2"],
        &["pool.size=300", "pool.enrolment=closed"],
        &["pool.size=400", "pool.entrants.balance.log_uniform=[0.001, 1e12]"],
    ];
    for sharing in ["nominal-gain", "overlay", "group-self-annuitization", "pro-rata"] {
        for (case, engine) in cases.iter().flat_map(|case| [(case, "ledger"), (case, "members")]) {
            let lab = Lab::new();
            let rule = format!("pool.sharing={sharing}");
            let mut command =
                vec!["run", "--runs", "1", "--engine", engine, "--out", "result", "--set", &rule];
            command.extend(case.iter().flat_map(|setting| ["--set", setting]));
            lab.tontina(&command);
            let results = Results::open(lab.path("result")).unwrap();
            let plain = balances(&results, sharing);
            let rows = results.table("histories").unwrap();
            assert_eq!(plain.len(), rows.len());
            let [member, year, closing, bequest] =
                ["member", "year", "closing", "bequest"].map(|name| rows.numbers(name));
            for row in 0..rows.len() {
                let key = (member[row] as usize, year[row] as i32);
                for (found, wanted) in [closing[row], bequest[row]].into_iter().zip(plain[&key]) {
                    assert_close(found, wanted, 1e-9 * wanted, (engine, sharing, case, key));
                }
            }
        }
    }
}

/// The oracle above takes the members as given, so their draws are tested here.
#[test]
fn entrants_and_their_deaths_follow_the_scenario() {
    let settings = [
        "runs=1",
        "pool.size=400000",
        "pool.enrolment=closed",
        "years=3",
        "mortality.shock={}",
        "pool.entrants.female_share=0.3",
        "pool.entrants.fund={C=7, D=0, E=1}",
        "pool.entrants.age.male=[95, 96]",
    ];
    let lab = Lab::new();
    let members = lab.run_with_histories("chile-2021", &settings, 1).table("members").unwrap();
    let check = |hits: usize, of: usize, chance: f64, what: &str| {
        assert_close(
            hits as f64 / of as f64,
            chance,
            4.0 * (chance * (1.0 - chance) / of as f64).sqrt(),
            what,
        );
    };
    check(members.filter("sex", "female").len(), members.len(), 0.3, "sex");
    check(members.filter("fund", "D").len(), members.len(), 0.0, "no share");
    let rare = members
        .filter("sex", "female")
        .filter("entry_age", 62)
        .filter("fund", "E")
        .filter("payout_option", "immediate");
    check(rare.len(), members.len(), 0.3 / 6.0 / 8.0 / 2.0, "one profile");
    for (rows, share) in [(&members, 0.1), (&members, 0.9), (&rare, 0.5)] {
        check(
            rows.numbers("premium")
                .iter()
                .filter(|&&premium| premium < 10_f64.powf(3.0 + share))
                .count(),
            rows.len(),
            share,
            "premium",
        );
    }
    for (name, sex, age) in [("CB-H-2014", "male", 95), ("RV-M-2014", "female", 60)] {
        let table = LifeTable::built_in(name).unwrap().smoothed(5).unwrap();
        let rows = members.filter("sex", sex).filter("entry_age", age);
        for t in 0..3 {
            let chance = table.survival(age, 2021, t.into()) * table.q(age + t, 2021 + t as i32);
            check(rows.filter("death_year", 2021 + t).len(), rows.len(), chance, name);
        }
    }
}

#[test]
fn lives_longer_than_the_quick_search_covers_follow_the_table() {
    let settings = [
        "runs=20",
        "pool.size=50000",
        "pool.enrolment=closed",
        "years=91",
        "mortality.shock={}",
        "pool.entrants.female_share=1",
        "pool.entrants.age=20",
    ];
    let members = Lab::new()
        .table("pool-size", &settings, "years")
        .filter("measure", "members")
        .numbers("mean");
    let table = LifeTable::built_in("RV-M-2014").unwrap().smoothed(5).unwrap();
    for (t, members) in members.into_iter().enumerate() {
        let alive = table.survival(20, 2021, t as f64);
        assert_close(members / 5e4, alive, 4.0 * (alive * (1.0 - alive) / 1e6).sqrt(), t);
    }
}
