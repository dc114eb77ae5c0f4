//! Dated market stresses, a persistent annuity rate, and history on top of a built-in scenario.

use tontina::Scenario;

use super::{payouts, simulate};
use crate::common::{Lab, assert_close, assert_same_tables, assert_says};
use crate::households::CHILE;

#[test]
fn a_stress_sets_the_named_funds_returns_in_its_years_and_leaves_all_others() {
    let lab = Lab::new();
    let common = ["runs=1", "pool.size=50", "market.mixes.M={C=1, E=1}"];
    let stresses =
        "market.stresses=[{year=2030, return='-25%'}, {year=2040, to_year=2041, return={C=-0.5}}]";
    let [calm, stressed] = [&common[..], &[&common[..], &[stresses]].concat()].map(|settings| {
        lab.run_with_histories("chile-2021", settings, 1).table("returns").unwrap()
    });
    let funds = calm.texts("fund");
    let [years, calm, stressed] =
        [calm.numbers("year"), calm.numbers("return"), stressed.numbers("return")];
    for row in 0..calm.len() {
        let wanted = match (years[row] as i32, funds[row].as_str()) {
            (2030, _) => -0.25,
            (2040 | 2041, "C") => -0.5,
            (2040 | 2041, "M") => (calm[row - 1] - 0.5) / 2.0,
            _ => calm[row],
        };
        assert_close(stressed[row], wanted, 1e-15, (years[row], &funds[row]));
    }
    for (stress, words) in
        [("return=-25", "return"), ("return={Z=0}", "return.Z"), ("loss=0.2", "loss")]
    {
        let setting = format!("market.stresses={{year=2030, {stress}}}");
        assert_says(&Scenario::load("chile-2021", &[&setting]).unwrap_err().to_string(), &[words]);
    }
}

#[test]
fn a_rate_that_fades_from_a_high_start_is_held_back_by_the_band() {
    let results = simulate(
        &format!(
            "runs = 1\n{CHILE}\npool.size = 10\nmarket.funds.F = {{ mean = 0.03, sd = 0 }}
            market.annuity_rate = {{ first = 0.07, mean = 0.01, persistence = 0.5 }}
            strategies = {{ free.type = 'pw', held = {{ type = 'pw', rate_band = 0.1 }} }}"
        ),
        0,
    );
    let [free, held] = ["free", "held"].map(|name| payouts(&results, name));
    // The rate falls by 3 points and then by 1.5. Without persistence the second fall would not come.
    assert!(held[1] > 1.1 * free[1] && held[2] > free[2]);
}

#[test]
fn history_replaces_a_built_in_scenarios_funds_and_keeps_its_annuity_rate() {
    let lab = Lab::new();
    let month = |m: i32| {
        format!("{}-{:02},{},0.002,0.001\n", 2000 + m / 12, m % 12 + 1, 0.01 * f64::from(m % 3 - 1))
    };
    lab.write("funds.csv", format!("month,C,D,E\n{}", (0..48).map(month).collect::<String>()));
    lab.write(
        "over.toml",
        "base = 'chile-2027'\nmarket = { model = 'history', file = 'funds.csv' }",
    );
    let small = ["--runs", "3", "--set", "pool.size=100", "--out"];
    lab.tontina(&[&["run", "over.toml"], &small[..], &["file"]].concat());
    let flags =
        ["run", "chile-2027", "--set", "market.file=funds.csv", "--set", "market.model=history"];
    lab.tontina(&[&flags[..], &small, &["flags"]].concat());
    assert_same_tables(&lab.path("file"), &lab.path("flags"));

    let results = tontina::Results::open(lab.path("flags")).unwrap();
    let earned = results.table("returns").unwrap().filter("fund", "D").number("return");
    assert_close(earned, 1.002_f64.powi(12) - 1.0, 1e-12, "the file's");
    let annuity = results.table("scorecard").unwrap().filter("strategy", "renta-vitalicia");
    assert_close(annuity.number("first_payout") * 80e6 / 1200.0, 359_355.0, 0.5, "at 2.82%");
    // Funds that the user gives beside history are still a mistake.
    lab.refused(
        &[&flags[..], &["--set", "market.funds={A={mean=0, sd=0}}"]].concat(),
        &["market.funds"],
    );
}
