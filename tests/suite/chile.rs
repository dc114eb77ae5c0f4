//! The published Chilean figures.

use std::sync::LazyLock;

use tontina::Table;
use tontina::mortality::LifeTable;

use crate::common::expected::rows;
use crate::common::{Lab, assert_close, printed};

/// The default study's summary, scorecard and sources.
static STUDY: LazyLock<[Table; 3]> = LazyLock::new(|| {
    let lab = Lab::new();
    let results = lab.run("chile-2021", &["yardstick.runs=0", "fairness.runs=0"]);
    ["summary", "scorecard", "sources"].map(|name| results.table(name).unwrap())
});

fn man_in_d(table: &Table, strategy: &str) -> Table {
    table.filter("sex", "male").filter("fund", "D").filter("strategy", strategy)
}

/// Fuentes, Fullmer and García-Huitrón (2022), tables A1 to A7.
#[test]
fn the_appendix_holds() {
    let payouts = STUDY[0].filter("measure", "payout");
    let published = rows("chile-appendix.csv");
    assert_eq!(published.len(), 908);
    for row in published {
        let keys = ["strategy", "sex", "entry_age", "fund", "age"]
            .map(|column| (column, row.text(column)));
        let found =
            keys.iter().fold(payouts.filter("age", row.text("age")), |table, (column, value)| {
                table.filter(column, value)
            });
        for column in ["p5", "mean", "p95"] {
            let share = match (column, row.text("strategy"), row.text("fund")) {
                ("mean", "pw", _) => 0.025,
                ("mean", ..) => 0.015,
                (.., "C") => 0.08,
                (.., "D") => 0.045,
                _ => 0.03,
            };
            assert_close(
                found.number(column),
                row.number(column),
                0.01 + share * row.number(column),
                (keys, column),
            );
        }
    }
}

/// The same paper, sections 5.1, 5.3 and 5.4.
#[test]
fn the_combined_strategies_hold() {
    let [summary, scorecard, sources] = &*STUDY;
    for (years, share, first, last) in [(20, 0.115, 6.18, 5.97), (25, 0.043, 5.80, 5.55)] {
        let name = format!("temporal{years}-deferred");
        let payouts = man_in_d(summary, &name).filter("measure", "payout").numbers("mean");
        assert_close(man_in_d(scorecard, &name).number("deferred_share"), share, 0.001, &name);
        assert_close(payouts[0], first, 0.015 * first, &name);
        assert_close(payouts[years - 1], last, 0.015 * last, &name);
        assert_close(payouts[years], last, 0.015 * last, "the first deferred payout");
    }
    assert_close(
        man_in_d(scorecard, "annuity50-tontine50").number("first_payout"),
        6.54,
        0.015 * 6.54,
        "blend",
    );
    let in_all = man_in_d(sources, "tontine-pw-rate").filter("age", 110);
    for (source, sum) in
        [("capital", 100.0), ("investment_return", 60.0), ("survivor_credit", 140.0)]
    {
        assert_close(
            in_all.filter("source", source).number("cumulative"),
            sum,
            0.015 * sum,
            source,
        );
    }
}

#[test]
fn first_payouts_match_the_paper() {
    let men = [(0.0402, 7.15), (0.035, 6.81), (0.0305, 6.52), (0.0384, 7.03), (0.0265, 6.27)];
    for (name, age, cases) in [
        ("CB-H-2014", 65, &men[..]),
        ("rv-m-2014", 60, &[(0.0402, 5.63), (0.035, 5.28), (0.0305, 4.99)]),
    ] {
        let table = LifeTable::built_in(name).unwrap().smoothed(5).unwrap();
        for &(rate, payout) in cases {
            assert_close(100.0 / table.annuity_due(age, 2021, rate), payout, 0.005, (name, rate));
        }
    }
}

/// Superintendencia de Pensiones, Nota Técnica 9 (2024).
#[test]
fn the_official_factors_hold() {
    let lab = Lab::new();
    for row in rows("chile-cnu.csv") {
        let is_survivor = row.text("member").is_empty();
        let (sex, age) =
            row.text(if is_survivor { "spouse" } else { "member" }).split_once(' ').unwrap();
        let mut arguments = vec!["factor", "--sex", sex, "--age", age, "--year", row.text("year")];
        arguments.extend(["--rate", row.text("rate"), "--pension", row.text("pension")]);
        if let Some((sex, age)) = row.text("spouse").split_once(' ').filter(|_| !is_survivor) {
            arguments.extend(["--spouse-sex", sex, "--spouse-age", age]);
        }
        let text = lab.tontina(&arguments);
        let spouse = if is_survivor { "CNU, survivor" } else { "CNU, spouse" };
        for (label, column) in [("CNU, single", "cnu_member"), (spouse, "cnu_spouse")] {
            if !row.text(column).is_empty() {
                assert_close(printed(&text, label), row.number(column), 1e-6, &text);
            }
        }
    }
    for (sex, age, year, q) in
        [("female", "60", "2023", 0.00206489), ("male", "65", "2022", 0.00852603)]
    {
        assert_eq!(
            printed(&lab.tontina(&["factor", "--sex", sex, "--age", age, "--year", year]), "q"),
            q
        );
    }
}

#[test]
fn the_last_improvement_factor_holds_after_2036() {
    let table = LifeTable::built_in("CB-H-2020").unwrap();
    assert_close(table.q(20, 2050) / table.q(20, 2036), 0.99_f64.powi(14), 1e-12, "age 20");
}
