//! What the reports say of these risks, and how a size moves with its target.

use tontina::Results;

use crate::common::{Lab, assert_close, assert_says};

fn report(results: &Results) -> String {
    std::fs::read_to_string(results.folder().join("report.html")).unwrap()
}

#[test]
fn a_small_or_growing_pool_gets_its_first_ten_years() {
    let lab = Lab::new();
    let growing =
        lab.run("pool-size", &["runs=40", "pool.size=6000", "pool.enrolment={entrants=500}"]);
    let members = growing.table("years").unwrap().filter("measure", "members").filter("year", 2031);
    let members = members.number("mean").round();
    let said = format!(
        "starts with 6,000 members, and has {},{:03} after 10 years",
        (members / 1e3).floor(),
        members % 1e3
    );
    assert_says(&report(&growing), &["The first ten years", &said]);
    assert_says(
        &report(&lab.run("pool-size", &["runs=40", "years=4"])),
        &["after 3 years, in 2024"],
    );
    assert!(
        !report(&lab.run("pool-size", &["runs=40", "pool.size=6000"]))
            .contains("The first ten years")
    );
}

#[test]
fn the_report_names_each_stress_and_who_bears_it() {
    let settings = [
        "runs=40",
        "mortality.pricing.revise_every=6",
        "mortality.shock.extra_years=3",
        "market.stresses={year=2030, return=-0.25}",
        "strategies.tontine-flat.smoothing=3",
    ];
    let lab = Lab::new();
    let page = report(&lab.run("longevity-stress", &settings));
    assert_says(
        &page,
        &[
            "Every fund loses 25% in 2030",
            "Life expectancy at 65 is 3 years longer",
            "Pricing allows for it from the next revision",
            "Every 6 years the pricing table is revised",
            "Revision of the table",
            "spread over about 3 years",
            "Loss at 99.5%",
            "Worst cut",
        ],
    );
    assert!(!page.contains("never updated"));
}

#[test]
fn a_sizes_variants_are_close_to_their_own_searches() {
    let lab = Lab::new();
    let search = |flags: &[&str]| {
        let alike = "--set=pool.entrants={ age = 65, fund.D = 1, payout.immediate = 1 }";
        let search = ["size", "pool-size", "--runs=2048", "--set=years=31", alike, "--out=size"];
        lab.tontina(&[&search, flags].concat());
        Results::open(lab.path("size")).unwrap()
    };
    let first = search(&["--to-age", "90"]);
    assert_says(&report(&first), &["With another target or person", "The answer: ", "Woman of 65"]);
    let variants = first.table("sensitivity").unwrap();
    for (varied, value, flags) in [
        ("probability", "0.9", &["--to-age", "90", "--probability", "0.9"][..]),
        ("within", "0.05", &["--to-age", "90", "--within", "0.05"]),
        ("to_age", "95", &["--to-age", "95"]),
        ("retiree", "2", &["--to-age", "90", "--set", "retirees.1.sex=female"]),
        ("retiree", "3", &["--to-age", "90", "--set", "retirees.1.balance=30000"]),
    ] {
        let own = search(flags).table("size").unwrap();
        let found = variants.filter("varied", varied).filter(varied, value).number("size");
        // Within the search's own 95% interval, and one rung of its ladder.
        let [low, high] = [own.number("size_low") / 1.05, own.number("size_high") * 1.05];
        assert_close(found, f64::midpoint(low, high), (high - low) / 2.0, varied);
    }
}
