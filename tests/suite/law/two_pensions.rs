//! Couples in which both have a pension.

use proptest::prelude::*;
use proptest::sample::select;
use tontina::Table;

use super::groups::DISABLED;
use super::state_pension::{TAPERED, tapered};
use super::today;
use crate::common::{Lab, assert_close};
use crate::engines::assert_engines_agree;
use crate::households::followed::{RUNS, STRONG, assert_paid_as_founders};
use crate::households::members::assert_books_balance;
use crate::households::{CHILE, config, frame, simulate, tontine};

const MARKET: &str = "market.funds.F = { mean = 0.035, sd = 0.06 }
    market.annuity_rate = { mean = 0.03, sd = 0.008 }";

/// A couple with two pensions, and then each of its contracts alone.
const APART: &str = "retirees = [
    { sex = 'male', age = 65, fund = 'D', balance = 2000, spouse = { age = 62, balance = 800 } },
    { sex = 'male', age = 65, fund = 'D', balance = 2000, spouse.age = 62 },
    { sex = 'female', age = 62, fund = 'D', balance = 800, spouse.age = 65 },
]";

/// A column of one retiree's rows, in money.
fn in_money(rows: &Table, retiree: usize, column: &str) -> Vec<f64> {
    let rows = rows.filter("retiree", retiree);
    rows.numbers(column).iter().map(|own| own * rows.number("balance") / 100.0).collect()
}

#[test]
fn a_couple_gets_the_sum_of_its_two_contracts() {
    let strategies = "[strategies]
        retiro = { type = 'pw', minimum = '3 UF/month' }
        renta = { type = 'annuity', guarantee_years = 10 }
        legal = { type = 'temporal-deferred', age = 70, then = 'annuity' }
        tontina.type = 'tontine'";
    for (tables, tontine_is_the_sum) in
        [("", false), ("mortality.spouse.female = 'RV-M-2020'", true)]
    {
        let scorecard = today(&format!("{APART}\n{tables}\n{strategies}"), "scorecard");
        let [both, his, hers] = [1, 2, 3].map(|own| in_money(&scorecard, own, "first_payout"));
        for place in 0..3 + usize::from(tontine_is_the_sum) {
            assert_close(both[place], his[place] + hers[place], 1e-9, place);
        }
        // As a member she is expected to live longer than as a wife, and a tontine prices that.
        assert!(tontine_is_the_sum || both[3] < his[3] + hers[3]);
        for column in
            ["lifetime_income", "expected_bequest"].into_iter().filter(|_| tontine_is_the_sum)
        {
            let annuity = |retiree| in_money(&scorecard, retiree, column)[1];
            assert_close(annuity(1), annuity(2) + annuity(3), 1e-6, column);
        }
    }
}

#[test]
fn a_survivor_keeps_her_own_annuity_and_a_share_of_his_which_is_its_own_equivalent() {
    let keys = format!("{APART}\nstrategies.renta.type = 'annuity'");
    let (summary, scorecard) = (today(&keys, "summary"), today(&keys, "scorecard"));
    let [both, his, hers] = [1, 2, 3].map(|own| in_money(&scorecard, own, "first_payout")[0]);
    for paid in in_money(&summary.filter("measure", "survivor_payout"), 1, "mean") {
        assert_close(paid, hers + 0.6 * his, 1e-9, "a widow");
    }
    assert_close(in_money(&scorecard, 1, "certainty_equivalent")[0], both, 1e-6, "a sure pension");
    assert_eq!(scorecard.number("below_annuity_probability"), 0.0);
    assert_eq!(scorecard.number("shortfall_probability"), 0.0);
}

#[test]
fn followed_couples_are_paid_as_real_couples_are() {
    for (held, shock) in [
        ("{ type = 'tontine', bequest_share = 0.3 }", STRONG),
        ("{ type = 'tontine', guarantee_years = 5 }", ""),
        ("{ type = 'temporal-deferred', age = 88 }", STRONG),
        ("{ type = 'annuity', guarantee_years = 5 }", STRONG),
    ] {
        let results = simulate(
            &format!(
                "runs = {RUNS}\nyears = 32\npayments = 'monthly'\n{CHILE}\n{MARKET}
                mortality.shock = {{ {shock} }}\nmortality.pricing.revise_every = 4
                retirees = [{{ sex = 'male', age = 85, balance = 3000, spouse = {{ age = 82, balance = 1000 }} }}]
                strategies.held = {held}\nyardstick.runs = 0\nfairness.runs = 0
                [pool]\nsize = 1000\nenrolment.entrants = 40
                [pool.entrants]\nfemale_share = 0\nage = 85\nmarried = 1\nspouse_age_gap = -3\nspouse_is_member = 1
                balance = {{ male = 3000, female = 1000 }}\npayout.held = 1"
            ),
            RUNS,
        );
        assert_paid_as_founders(&results);
    }
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn money_is_conserved_and_the_engines_agree(
        frame in frame(),
        (first, second) in (tontine(), tontine()),
        (size, youngest, members) in (1..300, 55..95, select(vec![0.4, 1.0])),
        groups in select(vec!["", DISABLED]),
        seed in 0..1000,
    ) {
        let text = format!(
            "runs = 2\nyears = 40\nseed = {seed}\n{frame}\n{MARKET}\n{groups}
            mortality.shock = {{ {STRONG} }}\nmortality.pricing.revise_every = 5
            retirees = [{{ sex = 'male', age = 70, spouse = {{ age = 72, balance = 500 }} }}]
            strategies = {{ first = {first}, second = {second} }}\npool.size = {size}
            pool.entrants = {{ age = [{youngest}, {}], married = 0.7, spouse_is_member = {members}, payout = {{ first = 1, second = 1 }} }}",
            youngest + 5
        );
        assert_books_balance(&simulate(&text, 2));
        assert_engines_agree(&text);
    }
}

/// The mean gain from sharing of each kind of household, over its error across runs.
#[test]
fn no_kind_of_household_gains_from_the_others() {
    const RUNS: usize = 16;
    let results = simulate(
        &format!(
            "runs = {RUNS}\nyears = 15\npayments = 'monthly'\n{CHILE}\n{MARKET}\n{DISABLED}\nfairness.runs = 0
            retirees = [{{ sex = 'male', age = 70 }}]\nstrategies.retiro.type = 'pw'\nstrategies.tontina.type = 'tontine'
            strategies.later = {{ type = 'switch', from = 'retiro', to = 'tontina', age = 85 }}
            pool.size = 15_000\npool.enrolment = 'closed'
            pool.entrants = {{ age = [78, 82], married = 0.7, spouse_is_member = 0.5, payout = {{ tontina = 1, later = 1 }} }}"
        ),
        RUNS,
    );
    let [members, rows] = ["members", "histories"].map(|name| results.table(name).unwrap());
    let [run, member, credit, forfeited] =
        ["run", "member", "survivor_credit", "forfeited"].map(|name| rows.numbers(name));
    let is = |column: &str, text: &str| {
        Vec::from_iter(members.texts(column).iter().map(|own| own == text))
    };
    let has =
        |column: &str| Vec::from_iter(members.numbers(column).iter().map(|own| !own.is_nan()));
    for (kind, is_of_kind) in [
        ("married", has("spouse_entry_age")),
        ("two pensions", has("spouse_premium")),
        ("disabled", is("group", "disabled")),
        ("switchers", is("payout_option", "later")),
        ("women", is("sex", "female")),
    ] {
        let mut gains = [0.0; RUNS];
        for row in 0..rows.len() {
            let run = run[row] as usize - 1;
            if is_of_kind[15_000 * run + member[row] as usize - 1] {
                gains[run] += credit[row] - forfeited[row];
            }
        }
        let mean = gains.iter().sum::<f64>() / RUNS as f64;
        let squares: f64 = gains.iter().map(|gain| (gain - mean).powi(2)).sum();
        let error = (squares / (RUNS * (RUNS - 1)) as f64).sqrt();
        assert!(error > 0.0);
        assert_close(mean, 0.0, 3.0 * error, kind);
    }
}

#[test]
fn each_person_is_counted_and_tested_once_and_holds_what_they_can_afford() {
    let results = simulate(
        &format!(
            "runs = 1\nyears = 15\n{CHILE}\n{MARKET}\n{TAPERED}\nretirees = [{{ sex = 'male', age = 70 }}]
            strategies = {{ retiro.type = 'pw', renta = {{ type = 'annuity', least_pension = 100 }} }}
            pool.size = 300\npool.enrolment = 'closed'
            [pool.entrants]\nfemale_share = 0\nage = 80\nmarried = 1\nspouse_is_member = 1\npayout.renta = 1
            balance = {{ male = 3000, female = 900 }}"
        )
        .replace("none_above = 400", "none_above = 400, tested_on = 'paid'"),
        1,
    );
    let [members, rows, population] =
        ["members", "histories", "population"].map(|name| results.table(name).unwrap());
    assert_eq!(
        members.filter("payout_option", "renta").filter("spouse_payout_option", "retiro").len(),
        300
    );
    let first = |product, measure| {
        population.filter("product", product).filter("measure", measure).number("mean")
    };
    assert_eq!([first("all", "people"), first("all", "households")], [600.0, 300.0]);
    assert_eq!([first("renta", "premiums"), first("retiro", "premiums")], [900_000.0, 270_000.0]);
    let [pension, hers, paid] =
        ["pension", "spouse_pension", "state_pension"].map(|name| rows.numbers(name));
    for (row, state) in rows.texts("state").iter().enumerate() {
        let wanted = match state.as_str() {
            "both" => tapered(pension[row] - hers[row]) + tapered(hers[row]),
            _ => tapered(pension[row]),
        };
        assert_close(paid[row], wanted, 1e-9, state);
    }
}

#[test]
fn a_rosters_couple_or_survivor_gets_the_sum_of_two_rows() {
    let lab = Lab::new();
    let pensions = |rows: &str| {
        let header = "id,sex,age,balance,edad cónyuge,Saldo del cónyuge (UF),widowed,payout";
        let roster =
            format!("pool.roster={:?}", lab.write("roster.csv", format!("{header}\n{rows}")));
        let settings = [&roster, "runs=1", "years=1", "pool.enrolment=closed"];
        lab.run_with_histories("chile-2027", &settings, 1)
            .table("histories")
            .unwrap()
            .numbers("pension")
    };
    let together = pensions("1,male,65,2000,62,800,no,rv\n2,female,70,800,,2000,yes,rv\n");
    let apart = pensions(
        "1,male,65,2000,62,,no,rv\n2,female,62,800,65,0,no,rv\n3,female,70,800,,,no,rv\n4,female,70,2000,,,yes,rv\n",
    );
    assert_close(together[0], apart[0] + apart[1], 1e-9, "a couple");
    assert_close(together[1], apart[2] + apart[3], 1e-9, "a widow");

    lab.write("single.csv", "id,sex,age,balance,spouse_age,spouse_balance\n1,male,65,2000,,800\n");
    lab.refused(
        &["check", "chile-2027", "--set", "pool.roster=single.csv"],
        &["row 2", "no spouse"],
    );
}
