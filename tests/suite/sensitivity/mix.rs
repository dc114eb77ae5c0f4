//! The best mix, against the same blends in a plain run.

use super::{CHILE, RISKLESS, analysis, done, lab_with, paired_error};
use crate::common::{assert_close, assert_says};

const SHARES: [&str; 3] = ["withdrawal_share", "tontine_share", "annuity_share"];

fn blend(name: &str, [withdrawal, tontine, annuity]: [f64; 3]) -> String {
    let shares = format!(
        "retiro-programado = {withdrawal}, tontina = {tontine}, renta-vitalicia = {annuity}"
    );
    format!("--set=strategies.{name}={{ type = 'blend', shares = {{ {shares} }} }}")
}

#[test]
fn a_mixs_scores_are_those_of_the_same_blend() {
    let lab = lab_with(&format!(
        "{CHILE}\nranges = false\nscorecard = {{ risk_aversion = 4, bequest_weight = 0.3 }}"
    ));
    let (printed, results) = analysis(&lab, &[]);
    let mixes = results.table("mix").unwrap();
    assert_eq!(mixes.len(), 66);
    let highest = mixes.filter("below_highest", 0);
    let highest = SHARES.map(|column| highest.number(column));
    for shares in [[0.2, 0.5, 0.3], [0.0, 0.1, 0.9], [1.0, 0.0, 0.0], [0.7, 0.3, 0.0]] {
        let (_, run) =
            done(&lab, "run", &[&blend("own", shares), &blend("highest", highest)], "run");
        let of =
            |table: &str, strategy: &str| run.table(table).unwrap().filter("strategy", strategy);
        let row = SHARES
            .iter()
            .zip(shares)
            .fold(mixes.clone(), |rows, (column, share)| rows.filter(column, share));
        let blended = of("scorecard", "own");
        let figures = Vec::from_iter(row.columns().into_iter().filter(|&own| blended.has(own)));
        assert!(figures.len() > 16);
        for figure in figures {
            assert_close(row.number(figure), blended.number(figure), 1e-9, (shares, figure));
        }
        let gap = of("scorecard", "highest").number("score") - blended.number("score");
        let error =
            paired_error(&[(1.0, of("batches", "highest")), (-1.0, of("batches", "own"))], "score");
        assert_close(row.number("below_highest"), gap, 1e-9, shares);
        assert_close(row.number("below_highest_se"), error, 1e-9, shares);
        assert_eq!(row.number("best") == 1.0, gap <= 2.1314 * error);
    }
    let tied = mixes.filter("best", true).len();
    assert!(tied > 1);
    assert_says(&printed, &[&format!("{tied} mixes in tenths are too close to tell apart")]);

    // Other preferences are those of a run that has them.
    let best =
        results.table("best_mix").unwrap().filter("risk_aversion", 8).filter("bequest_weight", 1);
    let flags = [
        &*blend("own", SHARES.map(|own| best.number(own))),
        "--set=scorecard={ risk_aversion = 8, bequest_weight = 1 }",
    ];
    let run =
        done(&lab, "run", &flags, "run").1.table("scorecard").unwrap().filter("strategy", "own");
    assert_close(best.number("score"), run.number("score"), 1e-9, "another household's best");
}

#[test]
fn a_sure_higher_return_takes_the_whole_mix_and_a_product_that_is_absent_takes_none() {
    let lab = lab_with(RISKLESS);
    let (printed, results) = analysis(&lab, &["--set=strategies.pw.shown=false"]);
    let mixes = results.table("mix").unwrap();
    assert_eq!(mixes.numbers("withdrawal_share"), [0.0; 11]);
    assert_eq!(mixes.filter("best", true).numbers("tontine_share"), [1.0]);
    assert_says(
        &printed,
        &["the best mix in tenths has 100% in “Tontine”.", "No assumption has a range"],
    );

    let (printed, _) = analysis(&lab, &["--runs=8"]);
    assert_says(&printed, &["Mixes are not ranked from fewer than 30 runs."]);
}
