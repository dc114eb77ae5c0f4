//! A roster's members in force: years since entry, pensions in payment, widows, deaths and weights.

use tontina::{Results, Table};

use crate::common::{Lab, assert_close, assert_says, printed};

/// Nothing is random but deaths.
const TERMS: &str = r#"
start_year = 2027
years = 20
runs = 1
payments = "monthly"
mortality = { male = "CB-H-2020", female = "RV-M-2020", spouse = { female = "B-M-2020" } }
market = { funds.D = { mean = 0.04, sd = 0 }, annuity_rate.mean = 0.03 }
retirees = [{ sex = "male", age = 65, balance = 1000 }]
pool = { enrolment = "closed", roster = "roster.csv" }
yardstick.enabled = false

[strategies]
plain = { type = "tontine" }
guaranteed = { type = "tontine", guarantee_years = 15 }
refund = { type = "tontine", money_back = true }
smoothed = { type = "tontine", smoothing = 5 }
waiting = { type = "deferred-tontine", years = 10 }
temporal = { type = "temporal", years = 12 }
annuity = { type = "annuity", loading = 0.1, increase = { years = 3, by = 1 }, guarantee_years = 10 }
"#;

fn run(lab: &Lab, roster: &str, settings: &[&str]) -> Results {
    lab.write("roster.csv", roster);
    lab.run_with_histories(&lab.write("terms.toml", TERMS), settings, 1)
}

/// The histories of the member at this place on the roster.
fn of(results: &Results, member: usize) -> Table {
    results.table("histories").unwrap().filter("member", member)
}

#[test]
fn a_guarantee_that_was_bought_in_2010_has_run_out() {
    let lab = Lab::new();
    let rows = "id,sex,age,balance,payout,entry_year\na,male,82,1500,guaranteed,2010\nb,male,82,1500,plain,2027\nc,male,82,1500,guaranteed,2027\n";
    let results = run(&lab, rows, &[]);
    let [old, plain, new] = [1, 2, 3].map(|member| of(&results, member).number("pension"));
    assert_close(old, plain, 1e-9, "after the guarantee");
    assert!(new < 0.7 * old);
    assert_eq!(results.table("members").unwrap().numbers("years_in_force"), [17.0, 0.0, 0.0]);
}

#[test]
fn an_annuitant_of_82_gets_what_his_balance_buys_without_the_guarantee() {
    let lab = Lab::new();
    let rows = "id,sex,age,balance,payout,entry_year\na,male,82,1500,fifteen,2010\nb,male,82,1500,fifteen,2027\n";
    let annuity = "strategies.fifteen={ type = 'annuity', rate = 0.0282, guarantee_years = 15 }";
    let results = run(&lab, rows, &[annuity]);
    for (member, pension) in [(1, 196.9), (2, 119.1)] {
        assert_close(of(&results, member).number("pension"), pension, 0.05, member);
    }
}

/// Nobody dies and nobody gets a credit, so a study that takes up another's members must go on as it did.
#[test]
fn members_who_are_taken_up_in_force_go_on_as_they_would_have() {
    let lab = Lab::new();
    let products =
        ["guaranteed", "refund", "smoothed", "waiting", "temporal", "annuity", "deferred-75"];
    let state = "state_pension={ amount = 100, full_below = 10, none_above = 200 }";
    let alive =
        |year| format!("mortality.shock.stresses=[{{ from_year = {year}, multiplier = 0 }}]");
    let rows = products.map(|name| format!("{name},male,65,1000,{name}\n")).concat();
    let whole = run(&lab, &format!("id,sex,age,balance,payout\n{rows}"), &[&alive(2027), state]);
    for years in [2, 7, 13] {
        let row = |(place, name): (usize, &&str)| {
            let own = of(&whole, place + 1);
            let [opening, pensions, payouts] =
                ["opening", "pension", "payout"].map(|name| own.numbers(name));
            let pension = pensions[years - usize::from(*name != "annuity")];
            let paid: f64 = payouts[..years].iter().sum();
            format!(
                "{name},male,{},{},{name},2027,{pension},1000,{paid},{}\n",
                65 + years,
                opening[years],
                2027 + years
            )
        };
        let header = "id,sex,age,balance,payout,entry_year,pension,original_premium,paid_to_date,roster_year";
        let roster =
            format!("{header}\n{}", String::from_iter(products.iter().enumerate().map(row)));
        let frame = [
            format!("start_year={}", 2027 + years),
            format!("years={}", 20 - years),
            alive(2027 + years),
        ];
        let later = run(&lab, &roster, &[&frame[0], &frame[1], &frame[2], state]);
        for (member, name) in (1..).zip(products) {
            for column in ["pension", "closing", "state_pension"] {
                let [whole, later] = [&whole, &later].map(|own| of(own, member).numbers(column));
                assert_eq!(later.len(), 20 - years);
                for (found, wanted) in later.into_iter().zip(&whole[years..]) {
                    assert_close(found, *wanted, 1e-7, (years, name, column));
                }
            }
        }
    }
}

#[test]
fn an_annuitant_is_paid_the_stated_pension_even_without_a_balance() {
    let lab = Lab::new();
    let rows = "id,sex,age,balance,payout,entry_year,pensión mensual\na,male,80,0,annuity,2012,10\nb,male,80,1000,annuity,2012,10\n";
    let results = run(&lab, rows, &[]);
    assert_eq!([1, 2].map(|member| of(&results, member).number("pension")), [120.0; 2]);
    lab.write("roster.csv", rows.replace("pensión mensual", "pension"));
    lab.refused(&["run", "terms.toml"], &["monthly pension"]);
}

#[test]
fn a_widow_lives_and_is_paid_by_the_spouses_table() {
    let lab = Lab::new();
    let rows = "id,sex,age,balance,payout,spouse_age,widowed,date_of_death\n\
                a,female,80,1000,plain,,yes,\nb,male,115,1000,plain,80,,2015-03-20\nc,male,70,1000,plain,,,2026-12-31\n";
    let results = run(&lab, rows, &["years=40"]);
    let flags = [
        "factor", "--table", "B-M-2020", "--sex", "female", "--age", "80", "--year", "2027",
        "--rate", "4%",
    ];
    let factor = printed(&lab.tontina(&flags), "annuity-due") - 11.0 / 24.0;
    for widow in [1, 2].map(|member| of(&results, member)) {
        assert_close(widow.number("pension"), 1000.0 / factor, 1e-3, "pension");
        assert!(widow.texts("state").iter().all(|state| state == "spouse"));
        let deaths =
            ["died", "spouse_died"].map(|column| widow.numbers(column).iter().sum::<f64>());
        assert_eq!(deaths, [0.0, 1.0]);
    }
    let pool = results.table("pool").unwrap();
    assert_eq!(pool.numbers("members"), pool.numbers("widowed_spouses"));
    assert_eq!(pool.number("members"), 2.0);
    assert_says(&results.notes().concat(), &["1 row is left out"]);
}

#[test]
fn recorded_deaths_happen_and_no_others_until_the_last_of_them() {
    let lab = Lab::new();
    let alive = String::from_iter((0..20_000).map(|id| format!("{id},male,70,1000,\n")));
    let roster = format!(
        "id,sex,age,balance,date_of_death\na,male,70,1000,2027-05-20\nb,male,70,1000,2029-07-02\n{alive}"
    );
    let table = format!(
        "age,qx\n{}110,1\n",
        String::from_iter((20..110).map(|age| format!("{age},0.2\n")))
    );
    let flat = format!("mortality.male={}", lab.write("flat.csv", table));
    let results = run(&lab, &roster, &["years=4", &flat]);
    assert_eq!(results.table("members").unwrap().numbers("death_year")[..2], [2027.0, 2029.0]);
    let died = results.table("pool").unwrap().numbers("died");
    assert_eq!(died[..2], [1.0, 0.0]);
    // Half of 2029 is left, so 0.1 / 0.9 of them die in it. Each bound is four standard errors.
    assert_close(died[2], 20_000.0 / 9.0, 180.0, "in 2029");
    assert_close(died[3], 0.2 * (20_000.0 - died[2]), 215.0, "in 2030");
}

#[test]
fn a_roster_with_weights_equals_its_rows_repeated() {
    let lab = Lab::new();
    let rows = [("male,70,1000", 40), ("female,85,3000", 0), ("female,90,500", 25)];
    let weighted = String::from_iter(
        (0..).zip(rows).map(|(id, (row, weight))| format!("{id},{row},{weight}\n")),
    );
    let repeated = rows.iter().flat_map(|&(row, weight)| std::iter::repeat_n(row, weight));
    let repeated = String::from_iter((0..).zip(repeated).map(|(id, row)| format!("{id},{row}\n")));
    let settings = ["runs=8", "pool.entrants.married=0.5"];
    let [weighted, repeated] = [
        format!("id,sex,age,balance,weight\n{weighted}"),
        format!("id,sex,age,balance\n{repeated}"),
    ]
    .map(|roster| run(&lab, &roster, &settings).table("pool").unwrap());
    for column in ["members", "couples", "assets", "forfeited"] {
        assert_eq!(weighted.numbers(column), repeated.numbers(column));
    }

    // 4,000 rows of 2.25 have a standard error of 27 households.
    let fractions = String::from_iter((0..4_000).map(|id| format!("{id};male;70;1000;2,25\n")));
    let results = run(&lab, &format!("id;sex;age;balance;ponderador\n{fractions}"), &["years=1"]);
    assert_close(results.table("pool").unwrap().number("members"), 9_000.0, 110.0, "households");
    lab.write("roster.csv", "id,sex,age,balance,weight\na,male,70,1000,9e7\nb,male,70,1000,9e7\n");
    lab.refused(&["run", "terms.toml"], &["limit", "pool.represents"]);
}
