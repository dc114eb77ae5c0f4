//! Members and followed retirees who may leave a tontine alive.

use tontina::{Simulation, Table};

use crate::common::{Lab, assert_close, assert_same_tables, assert_says};
use crate::households::simulate;
use crate::risks::{STRONG, assert_as_members, founders};

const TERMS: &str = "{ rate = 0.04, if_dying = 0.3, charge = 0.1 }";

/// Men of 80 with 1,000 each, who all hold the tontine that a retiree like them is followed in.
fn like_members(surrender: &str, more: &str) -> String {
    format!(
        "start_year = 2027\n{more}
        mortality.table = {{ law = 'gompertz', modal = 85, dispersion = 10 }}
        market.funds.A = {{ mean = 0.03, sd = 0.08 }}
        strategies.open = {{ type = 'tontine', surrender = {surrender} }}
        pool.entrants.female_share = 0
        pool.entrants.age = 80
        pool.entrants.balance = 1000
        pool.entrants.payout.open = 1"
    )
}

const RETIREE: &str = "retirees = [{ sex = 'male', age = 80, fund = 'A', balance = 1000 }]";

fn sum(table: &Table, column: &str) -> f64 {
    table.numbers(column).iter().sum()
}

#[test]
fn the_group_gain_of_like_members_is_the_formulas() {
    // Gompertz's q at 80.
    let q = 1.0 - f64::exp(f64::exp(-0.5) * (1.0 - f64::exp(0.1)));
    for (b, a, c) in [(0.05, 0.05, 0.0), (0.02, 0.5, 0.0), (0.1, 0.3, 0.2), (0.0, 1.0, 0.1)] {
        let surrender = format!("{{ rate = {b}, if_dying = {a}, charge = {c} }}");
        let more = format!("years = 1\nruns = 200\npool.size = 20000\n{RETIREE}");
        let pool = simulate(&like_members(&surrender, &more), 0).table("pool").unwrap();
        let gains = pool.numbers("group_gain");
        let mean = gains.iter().sum::<f64>() / 200.0;
        let error = gains.iter().map(|gain| (gain - mean).powi(2)).sum::<f64>().sqrt() / 200.0;
        let wanted = (q * (1.0 - a) + c * (a * q + b * (1.0 - q))) / (q * (1.0 - b));
        assert_close(mean, wanted, 4.0 * error, surrender);
    }
}

#[test]
fn a_surrender_that_nobody_takes_changes_nothing() {
    let more = format!("runs = 5\npool.size = 50\n{RETIREE}");
    let [with, without] =
        ["{ rate = 0, charge = 0.5 }", "false"].map(|own| simulate(&like_members(own, &more), 0));
    for (table, column) in [("pool", "assets"), ("summary", "mean"), ("scorecard", "moneys_worth")]
    {
        let [with, without] = [&with, &without].map(|own| own.table(table).unwrap().texts(column));
        assert_eq!(with, without, "{table}");
    }
}

/// Every row adds up, every run's credits are its forfeitures, and the pool's table is their sum.
fn assert_conserved(results: &Simulation) {
    let (histories, pool) = (results.table("histories").unwrap(), results.table("pool").unwrap());
    assert!(sum(&histories, "surrendered") > 0.0);
    let came =
        ["opening", "investment_return", "survivor_credit"].map(|own| histories.numbers(own));
    let went = ["payout", "fee", "forfeited", "bequest", "surrendered", "closing"];
    let went = went.map(|own| histories.numbers(own));
    for row in 0..histories.len() {
        let total = |columns: &[Vec<f64>]| columns.iter().map(|own| own[row]).sum::<f64>();
        assert_close(total(&came), total(&went), 1e-9 * total(&came), row);
    }
    for year in pool.texts("year") {
        let [rows, totals] = [&histories, &pool].map(|table| table.filter("year", &year));
        let tolerance = 1e-9 * sum(&rows, "opening");
        assert_close(sum(&rows, "survivor_credit"), sum(&rows, "forfeited"), tolerance, &year);
        for column in ["forfeited", "surrendered"] {
            assert_close(sum(&rows, column), totals.number(column), tolerance, (&year, column));
        }
    }
}

#[test]
fn money_is_conserved_under_every_rule_and_down_to_the_last_member() {
    for rule in ["nominal-gain", "overlay", "group-self-annuitization", "pro-rata"] {
        for (payments, enrolment) in [("yearly", "closed"), ("monthly", "constant")] {
            let more = format!(
                "runs = 1\nyears = 35\npayments = '{payments}'\n{RETIREE}
                pool.size = 60\npool.sharing = '{rule}'\npool.enrolment = '{enrolment}'"
            );
            assert_conserved(&simulate(&like_members(TERMS, &more), 1));
        }
    }
}

#[test]
fn a_leaver_takes_the_balance_less_the_charge_and_makes_room_for_an_entrant() {
    let more =
        format!("runs = 1\nyears = 20\npool.size = 300\npool.entrants.married = 0.5\n{RETIREE}");
    let results = simulate(&like_members(TERMS, &more), 1);
    assert_conserved(&results);
    let [pool, members, histories] =
        ["pool", "members", "histories"].map(|name| results.table(name).unwrap());
    for (number, year) in members.texts("member").iter().zip(members.numbers("surrender_year")) {
        if year.is_nan() {
            continue;
        }
        let life = histories.filter("member", number);
        let last = |column: &str| life.numbers(column)[life.len() - 1];
        let balance = last("surrendered") + last("forfeited");
        assert_close(last("forfeited"), 0.1 * balance, 1e-9, "the charge");
        assert_eq!(["year", "survivor_credit", "closing"].map(last), [year, 0.0, 0.0]);
        assert_eq!(life.texts("died")[life.len() - 1], "false");
    }
    let [left, died, joined] = ["left", "died", "joined"].map(|own| pool.numbers(own));
    for (t, year) in pool.texts("year").into_iter().enumerate() {
        let rows = histories.filter("year", &year);
        let count = |state: &str| rows.filter("state", state).len() as f64;
        let totals = pool.filter("year", &year);
        assert_eq!([rows.len() as f64, totals.number("members")], [300.0; 2]);
        assert_eq!(count("both"), totals.number("couples"));
        assert_eq!(count("spouse"), totals.number("widowed_spouses"));
        assert_eq!(members.filter("surrender_year", &year).len() as f64, left[t]);
        assert!(t == 0 || joined[t] == left[t - 1] + died[t - 1]);
    }
}

#[test]
fn a_census_follows_leavers_until_they_die() {
    let scenario = |surrender: &str| {
        let text = format!(
            "base = 'chile-2027'\nruns = 1\nyears = 25\npool.size = 200
            retirees = [{{ sex = 'male', age = 65, fund = 'D' }}]
            pool.entrants.payout = {{ open = 1, own = 1, half = 1 }}
            strategies.open = {{ type = 'tontine', surrender = {surrender} }}
            strategies.own = {{ type = 'pw' }}
            strategies.half = {{ type = 'blend', shares = {{ open = 1, own = 1 }} }}"
        );
        simulate(&text, 1)
    };
    let (with, without) = (scenario(TERMS), scenario("false"));
    assert_conserved(&with);
    let all = |results: &Simulation, measure: &str| {
        let population = results.table("population").unwrap();
        population.filter("product", "all").filter("measure", measure).numbers("mean")
    };
    assert_eq!(all(&with, "people"), all(&without, "people"));
    let taken = sum(&with.table("histories").unwrap(), "surrendered");
    assert_close(all(&with, "surrendered").iter().sum(), taken, 1e-9 * taken, "the census");
}

#[test]
fn a_followed_retiree_fares_as_real_members_do_under_strong_shocks() {
    for spouse in ["", ", spouse.age = 77"] {
        let more = format!(
            "runs = 300\nyears = 45\npayments = 'monthly'\nmortality.shock = {{ {STRONG} }}
            retirees = [{{ sex = 'male', age = 80, fund = 'A', balance = 1000{spouse} }}]
            pool.size = 200\npool.entrants.spouse_age_gap = -3\npool.entrants.married = {}",
            u8::from(!spouse.is_empty())
        );
        let results = simulate(&like_members(TERMS, &more), 300);
        let histories = results.table("histories").unwrap();
        let [run, pension, payout, taken, bequest] =
            ["run", "pension", "payout", "surrendered", "bequest"]
                .map(|own| histories.numbers(own));
        let lives = founders(&histories);
        let over_life = |of_row: &dyn Fn(usize) -> f64| {
            let total = |life: &Vec<usize>| life.iter().map(|&row| of_row(row) / 10.0).sum();
            Vec::from_iter(lives.iter().map(|life| (run[life[0]], total(life))))
        };
        let scores = results.table("scorecard").unwrap();
        let incomes = over_life(&|row| payout[row] + taken[row]);
        assert_as_members(scores.number("lifetime_income"), &incomes, ("income", spouse));
        let bequests = over_life(&|row| bequest[row]);
        assert_as_members(scores.number("expected_bequest"), &bequests, ("bequest", spouse));

        let states = histories.has("state").then(|| histories.texts("state"));
        let is_members = |&row: &usize| states.as_ref().is_none_or(|all| all[row] != "spouse");
        let at_90 = lives.iter().filter_map(|life| life.get(10).copied()).filter(is_members);
        let pensions = Vec::from_iter(at_90.map(|row| (run[row], pension[row] / 10.0)));
        let followed = results.table("summary").unwrap().filter("measure", "payout");
        assert_as_members(followed.filter("age", 90).number("mean"), &pensions, ("at 90", spouse));
    }
}

#[test]
fn shards_keep_the_terms_and_the_report_explains_them() {
    let lab = Lab::new();
    let more = format!("runs = 12\npool.size = 40\n{RETIREE}");
    let file = lab.write("open.toml", like_members(TERMS, &more));
    let printed = lab.tontina(&["run", &file, "--out", "whole"]);
    assert_says(&printed, &["may leave “Tontine, with surrender” alive", "for one who stays"]);
    lab.tontina(&["run", &file, "--out", "a", "--shard", "1/2"]);
    lab.tontina(&["run", &file, "--out", "b", "--shard", "2/2"]);
    lab.tontina(&["merge", "a", "b", "--out", "merged"]);
    assert_same_tables(&lab.path("whole"), &lab.path("merged"));
    let report = std::fs::read_to_string(lab.path("whole/report.html")).unwrap();
    assert_says(&report, &["less a charge of 10%", "Each year 4% do, and 30% of those"]);
}

#[test]
fn terms_that_mean_nothing_are_refused_or_remarked_on() {
    let lab = Lab::new();
    let check = |setting: &str, words: &[&str]| {
        lab.refused(&["check", "chile-2027", "--set", setting], words);
    };
    check("strategies.tontina.surrender={ rate = 1.5 }", &["surrender.rate", "1.5"]);
    check("strategies.tontina.surrender={ fee = 0.1 }", &["fee", "charge"]);
    check("strategies.tontina.surrender=0.05", &["surrender", "table"]);
    check("strategies.renta-vitalicia.surrender={ rate = 0.1 }", &["surrender"]);
    let alone = "base = 'chile-2021'\nruns = 2\npool.size = 10
        strategies.open = { type = 'tontine', surrender.rate = 0.1 }";
    assert_says(&simulate(alone, 0).notes().join(" "), &["`open` allows surrender"]);
}
