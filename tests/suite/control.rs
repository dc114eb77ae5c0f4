//! Optimal withdrawals, against Forsyth, Vetzal and Westmacott (2023).

use crate::common::forsyth::{RUNS, at_published_w_star, check_constant_mixes, frontier, list};
use crate::common::{Lab, assert_close, assert_says};

const ONE_POINT: [&str; 3] = ["objective.kappa=[0.3]", "constant_mix.stocks=[]", "runs=20000"];

#[test]
fn constant_mixes_match_table_12_1() {
    check_constant_mixes(
        "synthetic",
        &Lab::new().table("optimal-withdrawal", &[RUNS, "objective.kappa=[]"], "frontier"),
        0.01,
    );
}

#[test]
fn policies_at_the_published_w_star_match_tables_d1_and_d2() {
    for tontine in [true, false] {
        let found = at_published_w_star(tontine, &[RUNS]);
        for row in frontier("synthetic", tontine) {
            let found = found.filter("kappa", row.number("kappa"));
            let what = (tontine, row.text("kappa"));
            assert_close(found.number("mean_withdrawal"), row.number("ew_per_year"), 0.2, what);
            assert_close(
                found.number("expected_shortfall"),
                row.number("es_5"),
                (0.01 * row.number("es_5").abs()).max(3.0),
                what,
            );
            assert_close(
                found.number("median_final_wealth"),
                row.number("median_terminal"),
                7.0,
                what,
            );
            // Sampling error, and a thousandth of the objective's size for the grid.
            let size =
                30.0 * row.number("ew_per_year") + row.number("kappa") * row.number("es_5").abs();
            assert_close(
                found.number("solver_value"),
                found.number("simulated_value"),
                3.0 * found.number("simulated_value_se") + 1e-3 * size,
                what,
            );
        }
    }
}

#[test]
fn the_search_for_w_star_does_as_well_as_the_paper() {
    for tontine in [true, false] {
        let published = frontier("synthetic", tontine);
        let settings = [
            format!("tontine.enabled={tontine}"),
            format!("objective.kappa={}", list(&published, "kappa")),
        ];
        let found = Lab::new().table(
            "optimal-withdrawal",
            &["runs=1", &settings[0], &settings[1]],
            "frontier",
        );
        for (row, value) in published.iter().zip(found.numbers("solver_value")) {
            let reward = 30.0 * row.number("ew_per_year");
            let risk = row.number("kappa") * row.number("es_5");
            let above = (value - reward - risk) / (reward + risk.abs());
            assert!((0.0..=0.01).contains(&above), "{tontine}, κ = {}: {above}", row.text("kappa"));
        }
    }
}

#[test]
fn the_value_converges_as_the_grid_is_refined() {
    let lab = Lab::new();
    for (scenario, point, limit) in [
        ("optimal-withdrawal", "objective={kappa=0.185, w_star=585.97}", 2066.6),
        ("optimal-no-tontine", "objective={kappa=3.75, w_star=-107}", 907.5),
    ] {
        let value = |nodes: u32| {
            lab.table(scenario, &["runs=1", point, &format!("grid.nodes={nodes}")], "frontier")
                .number("solver_value")
        };
        let values = [128, 256, 1024, 4096].map(value);
        let gaps = values.map(|value| (value - values[3]).abs());
        assert!(gaps[1] < gaps[0] && gaps[2] < gaps[1] / 2.0, "{values:?}");
        // An independent solver's figure, for the printed volatility.
        assert_close(values[3], limit, 1e-3 * limit, values);
    }
}

#[test]
fn scaling_all_money_scales_the_answer() {
    let lab = Lab::new();
    let scaled = ["retiree.wealth=1000000", "withdrawal={min=40000, max=80000}"];
    let [small, large] = [&[][..], &scaled]
        .map(|more| lab.table("optimal-withdrawal", &[&ONE_POINT[..], more].concat(), "frontier"));
    for column in
        ["w_star", "solver_value", "mean_withdrawal", "expected_shortfall", "median_final_wealth"]
    {
        assert_close(large.number(column) / small.number(column), 1000.0, 1e-6, column);
    }
}

#[test]
fn a_stored_policy_replays_exactly() {
    let lab = Lab::new();
    let solved = lab.run("optimal-withdrawal", &ONE_POINT);
    let stored = |file: &str| format!("policies={}", solved.folder().join(file).display());
    let replayed =
        lab.run("optimal-withdrawal", &[&ONE_POINT[1..], &[&stored("policies.arrow")]].concat());
    crate::common::assert_same_tables(solved.folder(), replayed.folder());
    lab.refused(
        &["run", "optimal-withdrawal", "--set", &stored("policies.arrow"), "--set", "years=20"],
        &["for 30 years"],
    );
    lab.refused(
        &["run", "optimal-withdrawal", "--set", &stored("paths.arrow")],
        &["not a `policies` table"],
    );
    assert_says(solved.tables().concat().as_str(), &["paths"]);
}

#[test]
fn a_risk_neutral_retiree_gets_the_closed_form() {
    // With the whole distribution as its tail, the shortfall is the mean. Final wealth is then worth
    // ten times a withdrawal, so take the least and hold only stocks.
    let market = "market={funds={stocks={mean=0.03, sd=0.1}, bonds={mean=0.01, sd=0}}}";
    let row = Lab::new().table(
        "optimal-no-tontine",
        &["runs=1000", market, "objective={kappa=10, tail=1, stabilization=0}", "years=10"],
        "frontier",
    );
    let left = (0..10).fold(1000.0, |wealth, _| (wealth - 40.0) * 1.03);
    assert_eq!(row.number("mean_withdrawal"), 40.0);
    assert_close(row.number("solver_value"), 400.0 + 10.0 * left, 0.1, "the objective");
}

#[test]
fn group_gains_from_a_pool_add_the_risk_that_they_should() {
    let pool = |scenario: &str, size: u32| {
        format!(
            "{{group_gain={{pool='{scenario}', set=['pool.size={size}', 'years=30', 'runs=2000']}}}}"
        )
    };
    let tests = format!(
        "tests={{normal={{group_gain={{sd=0.1}}}}, large={}, small={}, shocked={}}}",
        pool("pool-size", 10_000),
        pool("pool-size", 50),
        pool("longevity-risk", 10_000)
    );
    let found =
        Lab::new().table("optimal-withdrawal", &[&ONE_POINT[..], &[&tests]].concat(), "frontier");
    let [model, normal, large, small, shocked] = found.numbers("simulated_value")[..] else {
        panic!("five tests")
    };
    // Yearly noise in a large pool is of second order; a lasting shock or a tiny pool is not.
    assert!(
        (model - normal).abs() < 0.005 * model && (model - large).abs() < 0.005 * model,
        "{model} {normal} {large}"
    );
    assert!(
        small < large - 0.005 * model && shocked < large - 0.005 * model,
        "{large} {small} {shocked}"
    );
}
