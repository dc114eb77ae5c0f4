//! Sweeps, the infinite pool and the search for a size.

use tontina::{Results, Table};

use crate::common::expected::rows;
use crate::common::{Lab, assert_close, assert_says};

#[test]
fn a_sweep_over_sizes_agrees_with_an_independent_simulation() {
    let lab = Lab::new();
    let quick = ["--set", "yardstick.runs=0", "--set", "fairness.runs=0"];
    lab.tontina(
        &[
            &[
                "sweep",
                "pool-size",
                "--runs",
                "8192",
                "--vary",
                "pool.size=100,500,1000,10000",
                "--out",
                "s",
            ][..],
            &quick,
        ]
        .concat(),
    );
    let results = Results::open(lab.path("s")).unwrap();
    let payouts = results.table("summary").unwrap().filter("measure", "payout");
    let years = results.table("years").unwrap();
    for row in rows("pool-size.csv") {
        let at = |table: &Table| {
            table.filter("pool.size", row.text("pool_size")).filter("year", row.text("year"))
        };
        let (found, share) = match (
            row.text("measure").strip_prefix("payout_"),
            row.text("year"),
            row.text("pool_size"),
        ) {
            (None, ..) => (at(&years).filter("measure", "group_gain").number("sd"), 0.04),
            (Some(column), "2066", size) => {
                (at(&payouts).number(column), if size == "100" { 0.15 } else { 0.06 })
            }
            (Some(column), year, _) => {
                (at(&payouts).number(column), if year == "2056" { 0.05 } else { 0.02 })
            }
        };
        assert_close(
            found,
            row.number("value"),
            share * row.number("value"),
            ["pool_size", "measure", "year"].map(|column| row.text(column)),
        );
    }
}

#[test]
fn a_sweep_is_a_grid_of_single_runs_on_common_random_numbers() {
    let lab = Lab::new();
    let vary = [
        "--vary",
        "pool.sharing=overlay,nominal-gain",
        "--vary",
        "pool.entrants.age.male=[65, 70],[66, 66]",
        "--vary",
        "pool.fee=0,0.01",
    ];
    lab.tontina(
        &[
            &["sweep", "pool-size", "--runs", "40", "--set", "strategies.pw.type=pw", "--out", "s"]
                [..],
            &vary,
        ]
        .concat(),
    );
    let swept = Results::open(lab.path("s")).unwrap().table("summary").unwrap();
    assert_eq!(swept.columns()[..3], ["pool.sharing", "pool.entrants.age.male", "pool.fee"]);
    let case = swept
        .filter("pool.sharing", "overlay")
        .filter("pool.entrants.age.male", "[66,66]")
        .filter("pool.fee", 0.01);
    let settings = [
        "runs=40",
        "strategies.pw.type=pw",
        "pool.sharing=overlay",
        "pool.entrants.age.male=[66, 66]",
        "pool.fee=0.01",
    ];
    assert_eq!(case.numbers("p5"), lab.table("pool-size", &settings, "summary").numbers("p5"));
    assert_eq!(swept.len(), 8 * case.len());
    let pw = |case: u32| swept.filter("case", case).filter("strategy", "pw").numbers("p95");
    assert_eq!(pw(1), pw(8));
}

#[test]
fn size_agrees_with_a_brute_force_sweep() {
    let lab = Lab::new();
    let shared = [
        "pool-size",
        "--runs",
        "1500",
        "--set",
        "years=21",
        "--set",
        "yardstick.to_age=85",
        "--set",
        "yardstick.within=0.05",
    ];
    let printed =
        lab.tontina(&[&["size"], &shared[..], &["--probability", "80%", "--out", "size"]].concat());
    let answer = Results::open(lab.path("size")).unwrap().table("size").unwrap();
    let [low, size, high] = ["size_low", "size", "size_high"].map(|column| answer.number(column));
    assert!(low <= size && size <= high && high < 1.6 * low, "{printed}");
    assert_says(&printed, &["Smallest pool", "95% interval"]);

    let sizes: Vec<String> = (2..40).map(|step| (50 * step).to_string()).collect();
    lab.tontina(
        &[
            &["sweep"],
            &shared[..],
            &[
                "--set",
                "fairness.runs=0",
                "--vary",
                &format!("pool.size={}", sizes.join(",")),
                "--out",
                "sweep",
            ],
        ]
        .concat(),
    );
    let swept = Results::open(lab.path("sweep")).unwrap().table("scorecard").unwrap();
    let first = swept.numbers("pool.size")
        [swept.numbers("stability").iter().position(|&share| share >= 0.8).unwrap()];
    assert!((low..=high).contains(&first), "{first} against {printed}");

    let printed =
        lab.tontina(&[&["size"], &shared[..], &["--max-size", "40", "--out", "size"]].concat());
    assert_says(&printed, &["No size up to 40 members is enough"]);
}

#[test]
fn the_variance_falls_to_its_true_causes() {
    let lab = Lab::new();
    let at_90 = |more: &[&str]| {
        let row = lab
            .table(
                "pool-size",
                &[&["runs=1500", "years=26", "mortality.shock={}"], more].concat(),
                "variance",
            )
            .filter("age", 90);
        let parts =
            ["market", "systematic_mortality", "pool_size"].map(|column| row.number(column));
        assert_close(parts.iter().sum(), row.number("variance"), 1e-9, "the parts add up");
        (parts, row)
    };
    let riskless = "market.funds.D.sd=0";
    let ([market, mortality, small], row) = at_90(&[riskless]);
    assert_eq!([market, mortality], [0.0; 2]);
    // Priced on the truth, the infinite pool pays exactly what it first paid.
    assert_close(row.number("infinite_p5"), 6.81, 0.005, "flat");
    assert_close(row.number("infinite_p95"), row.number("infinite_p5"), 1e-9, "flat");
    let ([.., large], _) = at_90(&[riskless, "pool.size=10000"]);
    // Each variance has a sampling error of √(2/1500), and their ratio one of 5%.
    assert_close(small / large, 10.0, 2.0, "variance falls as one over the size");

    let ([market, mortality, size], _) = at_90(&["pool.size=10000"]);
    assert!(market > 20.0 * size && mortality == 0.0);
    let ([market, mortality, size], _) =
        at_90(&[riskless, "pool.size=10000", "mortality.shock.random_walk_sd=0.03"]);
    assert!(market == 0.0 && mortality > 10.0 * size);
}

#[test]
fn a_large_pool_comes_close_to_the_infinite_one_under_every_rule() {
    let lab = Lab::new();
    for rule in crate::conservation::RULES {
        let shocks =
            "mortality.shock={random_walk_sd=0.05, stresses=[{from_year=2026, multiplier=0.8}]}";
        let results = lab.run(
            "income-groups-pooled",
            &["runs=10", "pool.size=500000", "years=26", rule, shocks],
        );
        let at_90 =
            |name: &str| results.table(name).unwrap().filter("retiree", 1).filter("age", 90);
        assert_close(
            at_90("summary").number("mean") / at_90("variance").number("infinite_mean"),
            1.0,
            0.005,
            rule,
        );
    }
}

#[test]
fn shocks_move_deaths_as_stated() {
    let lab = Lab::new();
    let gains = |shock: &str| {
        lab.table(
            "pool-size",
            &["runs=2000", "pool.size=20000", "years=10", "yardstick.runs=0", shock],
            "years",
        )
        .filter("measure", "group_gain")
    };
    let stressed =
        gains("mortality.shock={stresses=[{from_year=2025, to_year=2027, multiplier=0.8}]}")
            .numbers("mean");
    for (year, wanted) in [(3, 1.0), (4, 0.8), (6, 0.8), (7, 1.0)] {
        assert_close(stressed[year], wanted, 0.01, year);
    }
    let calm = gains("mortality.shock={}").numbers("sd")[8];
    let walk = gains("mortality.shock={random_walk_sd=0.05}");
    assert_close(walk.numbers("mean")[8], 1.0, 0.015, "a walk keeps the mean");
    assert_close(walk.numbers("sd")[8], calm.hypot(0.15), 0.012, "nine steps of 5%");
    assert_close(
        gains("mortality.shock={pandemic={probability=0.1, multiplier=1.5}}").numbers("mean")[5],
        1.05,
        0.015,
        "pandemics",
    );
}

#[test]
fn stability_needs_a_pooled_payout_by_its_age() {
    let lab = Lab::new();
    let strategies = "strategies={late={type='deferred-tontine', age=96}, now={type='tontine'}, \
        after={type='temporal-deferred', years=31}, none={type='temporal-deferred', years=5, deferred_share=0}}";
    let known = |retiree: &str| -> Vec<bool> {
        let card = lab.table("pool-size", &["runs=20", strategies, retiree], "scorecard");
        card.numbers("stability").iter().map(|share| !share.is_nan()).collect()
    };
    assert_eq!(known("retirees.1.age=65"), [false, true, false, false]);
    assert_eq!(known("retirees.1.age=95"), [false; 4]);
    assert_eq!(known("retirees.1.age=100"), [false; 4]);

    let size = ["size", "pool-size", "--runs", "20", "--set", strategies, "--strategy"];
    for name in ["late", "after"] {
        lab.refused(&[&size[..], &[name]].concat(), &["no pooled payout", "the first is at 96"]);
    }
    let any = lab.tontina(&[&size[..], &["now", "--within", "99.9%"]].concat());
    assert_says(&any, &["Smallest pool: about 1 member,"]);
}

#[test]
fn with_a_set_number_of_entrants_the_search_is_for_that_number() {
    let lab = Lab::new();
    let yearly = "pool.enrolment={ entrants = 300 }";
    let printed =
        lab.tontina(&["size", "pool-size", "--runs", "300", "--set", yearly, "--out", "size"]);
    let answer = tontina::Results::open(lab.path("size")).unwrap().table("size").unwrap();
    let size = answer.number("size");
    assert!(size > 10.0 && printed.contains(&format!("{size} entrants a year")), "{printed}");
    let stability = |entrants: f64| {
        let first = format!("pool.size={entrants}");
        let later = format!("pool.enrolment={{ entrants = {entrants} }}");
        lab.table("pool-size", &["runs=300", &first, &later], "scorecard").number("stability")
    };
    assert!(stability(size) >= 0.95 && stability((size / 2.0).round()) < 0.95);
}
