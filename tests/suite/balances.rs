//! Money on different scales, and balances that dominate a pool.

use tontina::Scenario;

use crate::common::{Lab, assert_close, assert_says};
use crate::households::{CHILE, simulate};

fn roster(name: &str) -> String {
    format!("pool.roster={}/tests/faults/{name}", env!("CARGO_MANIFEST_DIR"))
}

fn refusal(settings: &[&str]) -> String {
    Scenario::load("pool-size", settings).unwrap_err().to_string()
}

fn notes(settings: &[&str]) -> String {
    Lab::new().run("pool-size", &[&["runs=2"], settings].concat()).notes().join("\n")
}

#[test]
fn balances_over_a_thousand_times_apart_are_refused_by_their_keys() {
    let pesos = roster("s01-pesos.csv");
    let groups = "pool.groups={a={share=9}, b={balance={uniform=[4e7, 9e7]}}}";
    for (settings, keys) in [
        (&[&pesos[..]][..], &["pool.roster", "pool.entrants.balance", "retirees.1.balance"][..]),
        (&[&pesos, "pool.enrolment=closed"], &["pool.roster", "retirees.1.balance"]),
        (&[&pesos, "retirees.1.balance=1e8"], &["pool.roster", "pool.entrants.balance"]),
        (&["retirees.1.balance=80000000"], &["pool.entrants.balance", "retirees.1.balance"]),
        (&["retirees.1.balance=1"], &["pool.entrants.balance", "retirees.1.balance"]),
        (&[groups], &["pool.groups.a.balance", "pool.groups.b.balance"]),
    ] {
        assert_says(&refusal(settings), &[keys, &["pool.allow_mixed_scales"]].concat());
        assert_says(&notes(&[settings, &["pool.allow_mixed_scales=true"]].concat()), keys);
    }
}

#[test]
fn twenty_times_apart_earns_a_warning() {
    // The entrants' median is 3,162.
    assert_says(&notes(&["retirees.1.balance=150"]), &["differ by 21 times"]);
    assert_eq!(notes(&["retirees.1.balance=165"]), "");
}

#[test]
fn the_same_people_in_pesos_and_in_uf_get_the_same_worth() {
    let worth = |name: &str, balance: &str| {
        let roster = roster(name);
        let settings = ["runs=200", "pool.enrolment=closed", &roster, balance];
        let lab = Lab::new();
        let results = lab.run("pool-size", &settings);
        assert!(!results.notes().join(" ").contains("differ by"));
        results.table("scorecard").unwrap().number("moneys_worth")
    };
    let pesos = worth("s01-pesos.csv", "retirees.1.balance=117000000");
    assert_close(pesos, worth("s01-same-in-uf.csv", "retirees.1.balance=3000"), 1e-3, "worth");
}

#[test]
fn a_dominant_retiree_is_warned_of_with_the_effective_size() {
    // (1,000 · 3,000 + 1,000,000)² / (1,000 · 3,000² + 1,000,000²) is 15.9.
    let rich = ["pool.entrants.balance=3000", "retirees.1.balance=1000000"];
    assert_says(
        &notes(&rich),
        &["`retirees.1.balance`, a retiree's", "size is 16, of 1,001", "cap the balance"],
    );
    assert!(!notes(&[&rich[..], &["strategies={pw={type='pw'}}"]].concat()).contains("3.1"));
    // Log-uniform from 1,000 to 10,000: 3,909² / 21,497,577 is 0.711 of the members.
    assert_says(&notes(&["pool.size=50"]), &["One member's", "size is 36, of 50"]);
}

#[test]
fn an_outside_income_left_in_uf_beside_pesos_is_pointed_out() {
    let lab = Lab::new();
    let pesos = [
        "run",
        "pool-size",
        "--runs",
        "2",
        "--set",
        "pool.entrants.balance=1e8",
        "--set",
        "retirees.1.balance=1e8",
    ];
    assert_says(
        &lab.tontina(&pesos),
        &["an outside income of 70 a year, beside a balance of 100,000,000"],
    );
    let converted =
        lab.tontina(&[&pesos[..], &["--set", "scorecard.outside_income=2.8e6"]].concat());
    assert!(!converted.contains("outside income"));
}

#[test]
fn a_households_nominal_gain_is_that_of_its_own_contract() {
    // In a large pool of like households, each one's mean credit and forfeiture are the fair ones.
    let pool = |size: usize, married: u8, terms: &str| {
        format!(
            "runs = 1\nyears = 1\n{CHILE}\nmarket.funds.F = {{ mean = 0.03, sd = 0 }}
            retirees = [{{ sex = 'male', age = 65, balance = 1000 }}]
            strategies = {{ own = {{ type = 'pw', rate = 'fund' }}, held = {{ type = 'tontine', shown = false{terms} }} }}
            [pool]\nsize = {size}\n[pool.entrants]\nfemale_share = 0\nage = 90\nbalance = 1000
            married = {married}\nspouse_age_gap = -25\npayout.held = 1"
        )
    };
    for (married, terms) in [(1, ""), (1, ", guarantee_years = 15"), (0, ", bequest_share = 0.6")] {
        let households = simulate(&pool(100_000, married, terms), 1).table("histories").unwrap();
        let [credits, forfeited] =
            ["survivor_credit", "forfeited"].map(|name| households.numbers(name));
        let largest = credits.iter().copied().fold(0.0, f64::max);
        let wanted = largest / (10.0 * forfeited.iter().sum::<f64>() / 100_000.0);

        let notes = simulate(&pool(10, married, terms), 0).notes().join(" ");
        let said = notes.split("can be ").nth(1).expect(&notes).split('%').next().unwrap();
        // The warning rounds to a whole percent.
        assert_close(said.parse().unwrap(), 100.0 * wanted, 0.6, (married, terms));
    }
}

#[test]
fn a_small_pool_of_couples_on_a_guaranteed_tontine_is_warned_of() {
    let couples = |size: &str| {
        let settings = [
            "runs=1",
            size,
            "pool.entrants.married=1",
            "strategies.held={ type = 'tontine', guarantee_years = 20 }",
            "pool.entrants.payout={ held = 1 }",
        ];
        Lab::new().run("chile-2027", &settings).notes().join(" ")
    };
    assert_says(&couples("pool.size=110"), &["nominal gain can be"]);
    assert_eq!(couples("pool.size=5000"), "");
}

/// All that `tontina check` says of `chile-2027` with one setting.
fn checked(lab: &Lab, setting: &str) -> String {
    let output = lab.command(&["check", "chile-2027", "--set", setting]).output().unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

#[test]
fn a_roster_in_another_currency_is_asked_for_its_own_and_never_to_be_insisted_on() {
    let lab = Lab::new();
    lab.write("pesos.csv", "RUT;Sexo;Edad;Saldo\n1-9;H;65;79407000\n");
    lab.write("uf.csv", "RUT;Sexo;Edad;Saldo UF\n1-9;H;65;2000\n");
    let said = |roster: &str| checked(&lab, &format!("pool.roster={roster}"));
    let refusal = said("pesos.csv");
    assert!(
        refusal.contains("`pool.roster.currency`") && !refusal.contains("allow_mixed_scales"),
        "{refusal}"
    );
    // A file's own word goes before the default.
    for file in ["pesos.csv", "uf.csv"] {
        assert_says(
            &said(&format!("{{ file = '{file}', default_currency = 'CLP' }}")),
            &["total balance 2,000.00"],
        );
    }
}

#[test]
fn a_small_balance_is_no_slip_where_it_and_the_entrants_name_their_currencies() {
    let is_doubted = |setting: &str| checked(&Lab::new(), setting).contains("balances differ by");
    assert!(!is_doubted("retirees.1.balance='3000000 CLP'"));
    assert!(is_doubted("retirees.1.balance=70"));
    assert!(is_doubted("pool.entrants.balance=80000000"));
    assert!(is_doubted("retirees.1.balance='80000000 UF'"));
}
