//! Ghirardi (2024), on Shiller's data.

use calamine::{DataType, Reader, Xls};
use tontina::Table;

use crate::common::Lab;
use crate::common::expected::{check, part};
use crate::sample;

fn shiller() -> String {
    format!("market.file={}", sample("shiller.xls"))
}

/// The thesis pairs each month's stock return with the next month's bond return. The product does
/// not offer that slip, so it goes into a table of returns made here.
fn slipped(lab: &Lab) -> String {
    let sheet = calamine::open_workbook::<Xls<_>, _>(sample("shiller.xls"))
        .unwrap()
        .worksheet_range("Data")
        .unwrap();
    let at =
        |month: u32, column: u32| sheet.get_value((8 + month, column)).unwrap().as_f64().unwrap();
    let row = |m: u32| {
        let from = at(m + 1, 6) / 100.0;
        let to = at(m + 2, 6) / 100.0;
        let bonds =
            from / to + from / 12.0 + (1.0 - from / to) * (1.0 + to / 12.0).powi(-119) - 1.0;
        let stocks = (at(m + 1, 1) + at(m + 1, 2) / 12.0) / at(m, 1) - 1.0;
        let inflation = at(m + 1, 4) / at(m, 4) - 1.0;
        format!("{}-{:02},{stocks},{bonds},{inflation}\n", 1871 + m / 12, m % 12 + 1)
    };
    format!(
        "market.file={}",
        lab.write(
            "slipped.csv",
            format!("month,stocks,bonds,inflation\n{}", (0..1829).map(row).collect::<String>())
        )
    )
}

/// A table of the fund without its frontier, at ten times the thesis's runs.
fn fund(lab: &Lab, settings: &[&str], table: &str) -> Table {
    lab.table(
        "natural-fund-history",
        &[&["runs=100000", "accounts.runs=0", "frontier={}"], settings].concat(),
        table,
    )
}

#[test]
fn the_bootstrap_matches_chapter_2() {
    let lab = Lab::new();
    let history = shiller();
    let slipped = slipped(&lab);
    let chapter = [&history, "years=30", "terms=nominal", "cohort.age=65", "design={}"];
    let market = fund(&lab, &chapter, "market");
    let outcome = fund(&lab, &chapter, "outcome");
    let shifted = fund(&lab, &[&slipped, "terms=nominal"], "market").filter("series", "bonds");
    check("th-boot-", |id| match id {
        "mean" | "sd" => 100.0 * market.number(id),
        "skew" => market.number("skewness"),
        "kurt" => market.number("excess_kurtosis"),
        "bond-sd-tr" => 100.0 * shifted.number("sd"),
        "corr-shifted" => shifted.number("correlation"),
        "corr-aligned" => market.number("correlation"),
        "dividend" => outcome.number("first_dividend"),
        "dividend-simple-mean" => {
            let rate = format!("pricing_rate={}", market.number("mean"));
            fund(&lab, &[&chapter[..], &[&rate]].concat(), "outcome").number("first_dividend")
        }
        "slope" => outcome.number("median_slope") / 1e3,
        "mean-minus-median" => outcome.number("mean_dividend") - outcome.number("median_dividend"),
        _ => panic!("{id}"),
    });
}

#[test]
fn the_designs_match_chapter_3() {
    let lab = Lab::new();
    let true_history = shiller();
    let slipped = slipped(&lab);
    let outcome = |design: &str| {
        let history = if design.contains("stocks") { &slipped } else { &true_history };
        fund(&lab, &[history, &format!("design={{{design}}}")], "outcome")
    };
    let plain = outcome("");
    let best = outcome("stocks=0.4, cut=0.02, floor=1");
    let flexible = outcome("stocks=0.4, cut=0.012, floor=0.8");
    let ruin = |design: &str| 100.0 * outcome(design).number("ruin");
    check("th-ch3-", |id| match id.trim_end_matches("-x45") {
        "dividend" => plain.number("first_dividend"),
        "slope" => plain.number("median_slope") / 1e3,
        "floor" => ruin("floor=1"),
        "cap" => ruin("floor=1, cap=1"),
        "10pct-stock" => ruin("floor=1, stocks=0.1"),
        "cut300" => ruin("floor=1, cut=0.03"),
        "cut300-first20" => ruin("floor=1, cut=0.03, cut_when='first-years', cut_years=20"),
        "cut300-down-years" => ruin("floor=1, cut=0.03, cut_when='losing-years'"),
        "best-dividend" => best.number("first_dividend"),
        "best-ruin" => 100.0 * best.number("ruin"),
        "best-median" => best.number("median_dividend"),
        "best-leftover" => best.number("median_leftover"),
        "flex-ruin" => 100.0 * flexible.number("ruin"),
        "flex-median" => flexible.number("median_dividend"),
        _ => panic!("{id}"),
    });
    check("ref-ch3-best-ruin-year50", |_| 100.0 * best.number("ruin_with_last_payment"));
    check("th-solo-", |id| {
        let settings = [
            format!("design.stocks={}", part(id, "stock") / 100.0),
            format!("alone.withdrawal={}0", &id[..3]),
        ];
        let alone = fund(&lab, &[&slipped, &settings[0], &settings[1]], "outcome");
        if id.ends_with("median") {
            alone.number("alone_median_wealth")
        } else {
            100.0 * alone.number("alone_ruin")
        }
    });
}

#[test]
fn the_backtest_matches_chapter_1() {
    let lab = Lab::new();
    let history = shiller();
    let success = lab.table("four-percent-rule", &[&history], "success");
    check("th-swr-", |id| {
        let (stocks, rate, keep) = if id.contains("keep") {
            (0.75, 0.0375, part(id, "keep") / 100.0)
        } else {
            (1.0, 0.04, 0.0)
        };
        let row = success
            .filter("horizon", &id[..2])
            .filter("stocks", stocks)
            .filter("rate", rate)
            .filter("keep", keep);
        if id.ends_with("failures") {
            row.number("failures")
        } else {
            100.0 * row.number("success")
        }
    });
    let taxed = lab
        .table("early-retirement", &[&history], "success")
        .filter("stocks", 0.75)
        .filter("rate", 0.035);
    check("th-terminal-", |id| taxed.number(&format!("p{}", part(id, "q"))));
}
