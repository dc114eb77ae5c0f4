//! The parts of a tontine's lead.

use tontina::{Results, Table};

use super::{CHILE, RISKLESS, analysis, done, lab_with};
use crate::common::assert_close;

const PARTS: [&str; 3] = ["pooling", "assumed_return", "charges"];

fn leads(scenario: &str, settings: &[&str]) -> Table {
    analysis(&lab_with(scenario), settings).1.table("lead").unwrap()
}

#[test]
fn the_parts_add_up_and_each_is_the_step_between_two_runs() {
    let lab = lab_with(CHILE);
    let rows = analysis(&lab, &["--set=ranges=false"]).1.table("lead").unwrap();
    let free = ["--set=pool.fee=0", "--set=strategies.retiro-programado.commission=0"];
    let sure = "--set=market={ annuity_rate.mean = 0.0282, funds = { C = { mean = 0.0282, sd = 0 }, \
        D = { mean = 0.0282, sd = 0 }, E = { mean = 0.0282, sd = 0 } } }";
    let worlds = [&[][..], &free, &[free[0], free[1], sure]]
        .map(|settings| done(&lab, "run", settings, "run").1.table("scorecard").unwrap());
    assert_eq!(rows.len(), 10);
    for rival in ["retiro-programado", "renta-vitalicia-garantizada"] {
        let row = rows.filter("strategy", "tontina").filter("rival", rival);
        let [whole, free, sure] = worlds.each_ref().map(|scores| {
            let income = |strategy| scores.filter("strategy", strategy).number("lifetime_income");
            income("tontina") - income(rival)
        });
        assert_close(row.number("lead"), whole, 1e-9, rival);
        for (part, wanted) in PARTS.into_iter().zip([sure, free - sure, whole - free]) {
            assert_close(row.number(part), wanted, 1e-9, (rival, part));
        }
    }
}

#[test]
fn a_lead_over_an_annuity_is_no_pooling_and_one_at_equal_terms_is_nothing_else() {
    let over_annuity = leads(RISKLESS, &[]).filter("rival", "annuity");
    assert!(over_annuity.number("pooling").abs() < 4.0 * over_annuity.number("pooling_se"));
    assert!(over_annuity.number("assumed_return") > 10.0 && over_annuity.number("charges") < -4.0);

    let equal = leads(RISKLESS, &["--set=pool.fee=0", "--set=market.funds.F.mean=0.03"])
        .filter("rival", "pw");
    assert!(equal.number("lead") > 10.0);
    assert_eq!(PARTS.map(|part| equal.number(part)), [equal.number("lead"), 0.0, 0.0]);
}

#[test]
fn an_annuitys_loading_is_a_charge_and_its_own_rate_an_assumed_return() {
    let fair = ["--set=pool.fee=0", "--set=market.funds.F.mean=0.03"];
    let against =
        |setting| leads(RISKLESS, &[fair[0], fair[1], setting]).filter("rival", "annuity");
    let loaded = against("--set=strategies.annuity.loading=0.1");
    assert!(loaded.number("charges") > 10.0 && loaded.number("assumed_return") == 0.0);
    let mean = against("--set=strategies.annuity.rate=0.02");
    assert!(mean.number("assumed_return") > 10.0 && mean.number("charges") == 0.0);
}

#[test]
fn a_market_of_history_with_mixes_and_glides_has_its_parts_too() {
    let month =
        |m: usize| format!("{}-{:02},{}%,0.2%\n", 2000 + m / 12, m % 12 + 1, m as i32 % 4 - 1);
    let lab = lab_with(
        "runs = 32
        mortality.table = 'CB-H-2020'
        pool.size = 100
        retirees = [{ sex = 'male', age = 65, fund = 'G' }]
        strategies = { tontine.type = 'tontine', annuity = { type = 'annuity', rate = 0.01 } }
        [market]
        model = 'history'
        file = 'history.csv'
        block_months = 6
        mixes.M = { stocks = 1, bonds = 1 }
        glides.G = { 65 = { stocks = 1 }, 80 = { M = 1 } }",
    );
    lab.write(
        "history.csv",
        "date,stocks,bonds\n".to_owned() + &String::from_iter((0..240).map(month)),
    );
    let results: Results = analysis(&lab, &[]).1;
    let row = results.table("lead").unwrap();
    assert!(row.number("assumed_return") > 10.0 * row.number("pooling").abs());
}
