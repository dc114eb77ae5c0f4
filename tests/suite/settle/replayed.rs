//! A simulated run, settled year after year through its own `roster.csv`.

use std::collections::BTreeMap;

use tontina::{Results, Table};

use super::{TERMS, rows_of};
use crate::common::{Lab, assert_close};

const AMOUNTS: [&str; 11] = [
    "opening",
    "pension",
    "payout",
    "investment_return",
    "fee",
    "survivor_credit",
    "forfeited",
    "bequest",
    "surrendered",
    "insurer_gain",
    "closing",
];
/// Amounts are about a thousand, and are kept to six decimals.
const ROUNDING: f64 = 1e-3;

const POOL: [&str; 6] = [
    "money.unit=UF",
    "strategies.account.minimum=20",
    "retirees=[{ sex = 'male', age = 65, fund = 'C', balance = 1000 }]",
    "pool.size=120",
    "pool.entrants.age=[68, 80]",
    "pool.entrants.balance={ log_uniform = [300, 3000] }",
];

/// A row for each of a `year`'s entrants, under a roster's `header`.
fn entrants(members: &Table, year: i32, header: &str) -> String {
    let new = members.filter("entry_year", year);
    let column = |field: &str| {
        if field == "balance" && new.has("spouse_premium") {
            let pairs = new.numbers("premium").into_iter().zip(new.numbers("spouse_premium"));
            return pairs.map(|(all, spouses)| (all - spouses.max(0.0)).to_string()).collect();
        }
        let name = match field {
            "spouse_balance" => "spouse_premium",
            "id" => "member",
            "age" => "entry_age",
            "balance" => "premium",
            "payout" => "payout_option",
            "spouse_age" => "spouse_entry_age",
            other => other,
        };
        if new.has(name) { new.texts(name) } else { vec![String::new(); new.len()] }
    };
    let columns = Vec::from_iter(header.split(',').map(column));
    let row = |row: usize| {
        Vec::from_iter(columns.iter().map(|own| own[row].replace("NaN", ""))).join(",") + "\n"
    };
    (0..new.len()).map(row).collect()
}

/// The `year`'s deaths and surrenders of those who are on the `roster`.
fn events(members: &Table, year: i32, roster: &str) -> String {
    let ids = Vec::from_iter(rows_of(roster).iter().map(|row| row["id"]));
    let mut text = String::from("id,who,date,event\n");
    let kinds = [
        ("death_year", "member", "07-01,death"),
        ("spouse_death_year", "spouse", "07-01,death"),
        ("surrender_year", "member", "03-01,surrender"),
    ];
    for (column, who, event) in kinds.into_iter().filter(|kind| members.has(kind.0)) {
        for id in members
            .filter(column, year)
            .texts("member")
            .iter()
            .filter(|id| ids.contains(&id.as_str()))
        {
            text += &format!("{id},{who},{year}-{event}\n");
        }
    }
    text
}

/// The `roster` with each household's balance before credits, from a run's `histories` of the year.
fn with_own_balances(roster: &str, histories: &Table) -> String {
    let [opening, payout, earned, fee] =
        ["opening", "payout", "investment_return", "fee"].map(|name| histories.numbers(name));
    let balances =
        (0..histories.len()).map(|row| opening[row] - payout[row] + earned[row] - fee[row]);
    let by_id = BTreeMap::from_iter(histories.texts("member").into_iter().zip(balances));
    let line = |line: &str| match by_id.get(line.split(',').next().unwrap()) {
        Some(balance) => format!("{line},{balance:.9}\n"),
        None => format!("{line},closing_before_credits\n"),
    };
    roster.lines().map(line).collect()
}

/// Settles each of a run's `years`, and compares every amount. Returns its histories.
fn replay(years: i32, own: &[&str]) -> Table {
    let lab = Lab::new();
    let terms = lab.write("terms.toml", TERMS);
    let length = format!("years={years}");
    let settings = [&POOL[..], &["runs=1", &length], own].concat();
    let run = lab.run_with_histories(&terms, &settings, 1);
    let [members, histories, returns] =
        ["members", "histories", "returns"].map(|name| run.table(name).unwrap());
    let mut roster =
        String::from("id,sex,age,balance,fund,payout,group,spouse_age,entry_year,spouse_balance\n");
    for year in 2029..2029 + years {
        roster += &entrants(&members, year, roster.lines().next().unwrap());
        lab.write("deaths.csv", events(&members, year, &roster));
        let (of_year, earned) = (histories.filter("year", year), returns.filter("year", year));
        let settle = |roster: &str, out: &str, returns: &[String]| {
            lab.write("roster.csv", roster);
            let command = format!(
                "settle terms.toml --year {year} --roster roster.csv --deaths deaths.csv --no-print --set settle.decimals=6 --out {out}"
            );
            let sets = settings.iter().flat_map(|setting| ["--set", setting]);
            lab.tontina(&Vec::from_iter(
                command.split(' ').chain(sets).chain(returns.iter().map(String::as_str)),
            ));
            Results::open(lab.path(out)).unwrap().table("statements").unwrap()
        };
        let compare = |statements: &Table, columns: &[&str]| {
            let rows = BTreeMap::from_iter(statements.texts("source_id").into_iter().zip(0..));
            assert!(rows.keys().all(|id| !of_year.filter("member", id).is_empty()), "{year}");
            for column in columns.iter().filter(|column| of_year.has(column)) {
                let found = statements.numbers(column);
                for (id, wanted) in of_year.texts("member").iter().zip(of_year.numbers(column)) {
                    // A census goes on counting those who have left with all their money.
                    let found = rows.get(id).map_or(0.0, |&row| found[row]);
                    assert_close(found, wanted, ROUNDING, (year, id, column));
                }
            }
        };
        let flag = |(fund, earned): (String, f64)| format!("--return={fund}={earned:e}");
        let flags = Vec::from_iter(
            earned.texts("fund").into_iter().zip(earned.numbers("return")).map(flag),
        );
        compare(&settle(&roster, &year.to_string(), &flags), &AMOUNTS);
        if year % 3 == 0 {
            // Only the parts of a blend need the returns, to tell how their one balance is split.
            let flags = if own.concat().contains("mixed") { &flags[..] } else { &[] };
            let statements =
                settle(&with_own_balances(&roster, &of_year), &format!("own-{year}"), flags);
            compare(&statements, &["survivor_credit", "forfeited", "closing"]);
        }
        roster = std::fs::read_to_string(lab.path(&format!("{year}/roster.csv"))).unwrap();
    }
    histories
}

fn has_some(histories: &Table, column: &str) -> bool {
    histories.numbers(column).iter().any(|&amount| amount > 0.0)
}

#[test]
fn couples_with_every_tontine_and_a_revised_table_have_the_runs_histories() {
    let histories = replay(
        30,
        &[
            "pool.entrants.married=0.6",
            "pool.entrants.payout={ tontina = 1, guaranteed = 1, bequest = 1, smoothed = 1, leaving = 1, deferred-85 = 1 }",
            "strategies.leaving.surrender={ rate = 0.05, if_dying = 0.3, charge = 0.1 }",
            "market.glides.ageing={ 65 = { C = 1 }, 90 = { E = 1 } }",
            "pool.groups={ frail = { multiplier = 1.5, pricing_multiplier = 1 }, fit = { multiplier = 0.8 } }",
            "mortality.shock.extra_years=2",
            "mortality.pricing.revise_every=4",
        ],
    );
    assert!(
        ["surrendered", "bequest", "spouse_died"].iter().all(|column| has_some(&histories, column))
    );
    assert!(!histories.filter("state", "spouse").filter("fund", "ageing").is_empty());
}

#[test]
fn accounts_annuities_and_blends_at_moving_rates_have_the_runs_histories() {
    let rates =
        (2029..2060).map(|year| format!("{year} = {}", 0.02 + 0.004 * f64::from(year * 7 % 5)));
    let path = format!("market.annuity_rate.path={{ {} }}", Vec::from_iter(rates).join(", "));
    let histories = replay(
        30,
        &[
            &path,
            "pool.entrants.married=0.5",
            "pool.entrants.payout={ tontina = 2, account = 1, annuity = 1, mixed = 1, later = 1 }",
            "strategies.tontina.rate=market",
            "strategies.account={ type = 'pw', minimum = 20, rate_band = 0.02, commission = 0.01 }",
            "strategies.annuity.increase={ years = 3, by = 1 }",
            "strategies.later={ type = 'temporal-deferred', years = 8 }",
            "strategies.leaving.surrender={ rate = 0.05, charge = 0.1 }",
        ],
    );
    assert!(has_some(&histories.filter("payout_option", "mixed"), "surrendered"));
}

#[test]
fn couples_with_two_pensions_and_deferred_annuities_have_the_runs_histories() {
    let histories = replay(
        20,
        &[
            "pool.entrants.married=0.8",
            "pool.entrants.spouse_is_member=0.7",
            "pool.entrants.payout={ tontina = 2, smoothed = 1, deferred-85 = 1, account = 1, annuity = 1, mixed = 1, legal = 1, at-85 = 1 }",
            "strategies.legal={ type = 'temporal-deferred', years = 3, then = 'annuity' }",
            "strategies.at-85={ type = 'deferred-annuity', age = 85, loading = 0.2 }",
            "market.glides.ageing={ 65 = { C = 1 }, 90 = { E = 1 } }",
            "pool.groups.disabled={ share = 0.3, table = { male = 'MI-H-2020', female = 'MI-M-2020' } }",
        ],
    );
    for state in ["member", "both", "spouse"] {
        assert!(has_some(&histories.filter("state", state), "spouse_pension"));
    }
}

#[test]
fn money_back_has_the_runs_histories() {
    let histories = replay(12, &["pool.entrants.payout={ tontina = 1, refund = 1 }"]);
    assert!(has_some(&histories.filter("payout_option", "refund"), "bequest"));
}

#[test]
fn every_other_rule_has_the_runs_histories() {
    for rule in ["overlay", "group-self-annuitization", "pro-rata"] {
        let only = "strategies={ tontina = { type = 'tontine' }, smoothed = { type = 'tontine', smoothing = 3 } }";
        let rule = format!("pool.sharing={rule}");
        let histories = replay(
            6,
            &[&rule, only, "payments=yearly", "pool.entrants.payout={ tontina = 1, smoothed = 1 }"],
        );
        assert!(has_some(&histories, "survivor_credit"));
    }
}
