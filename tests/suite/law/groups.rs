//! Disabled pensioners, and any group with a table of its own.

use tontina::Table;
use tontina::mortality::LifeTable;

use super::today;
use crate::common::{Lab, assert_close};
use crate::households::{CHILE, simulate};

pub const DISABLED: &str =
    "pool.groups.disabled = { share = 0.1, table = { male = 'MI-H-2020', female = 'MI-M-2020' } }";

#[test]
fn the_disabled_are_priced_on_their_table_and_their_spouses_on_the_usual_one() {
    let scorecard = today(
        &format!(
            "{DISABLED}\nstrategies.renta.type = 'annuity'
            retirees = [
                {{ sex = 'male', age = 55, fund = 'D', group = 'disabled', spouse.age = 52 }},
                {{ sex = 'female', age = 55, fund = 'D', group = 'disabled' }},
                {{ sex = 'male', age = 55, fund = 'D' }},
            ]"
        ),
        "scorecard",
    );
    let table = |name| LifeTable::built_in(name).unwrap();
    let own = |name| table(name).cnu(55, 2027, 0.0282);
    let wife = table("MI-H-2020").spouse_cnu(55, (&table("B-M-2020"), 52), 2027, 0.0282);
    let factors = [own("MI-H-2020") + wife, own("MI-M-2020"), own("CB-H-2020")];
    for (paid, factor) in scorecard.numbers("first_payout").into_iter().zip(factors) {
        assert_close(paid, 100.0 / factor, 1e-9, "per 100");
    }
    assert_eq!(scorecard.texts("group"), ["disabled", "disabled", "others"]);
}

/// The share of some `members` whose death in this `column` falls in the first year is `q`.
#[track_caller]
fn assert_die_at(members: &Table, column: &str, q: f64) {
    let count = members.len() as f64;
    let share = members.filter(column, 2027).len() as f64 / count;
    assert_close(share, q, 3.0 * (q * (1.0 - q) / count).sqrt(), column);
}

#[test]
fn a_tenth_of_the_members_die_by_the_groups_table_and_their_spouses_do_not() {
    let text = format!(
        "runs = 1\nyears = 1\n{CHILE}\n{DISABLED}\nmarket.funds.F = {{ mean = 0.03, sd = 0 }}
        pool.size = 200_000
        pool.entrants = {{ female_share = 1, age = 65, married = 1, spouse_age_gap = 0 }}"
    );
    let members = simulate(&text, 1).table("members").unwrap();
    let [disabled, others] = ["disabled", "others"].map(|name| members.filter("group", name));
    assert_close(disabled.len() as f64, 20_000.0, 3.0 * 18_000_f64.sqrt(), "a tenth");
    let q = |name| LifeTable::built_in(name).unwrap().q(65, 2027);
    assert_die_at(&disabled, "death_year", q("MI-M-2020"));
    assert_die_at(&disabled, "spouse_death_year", q("CB-H-2020"));
    assert_die_at(&others, "death_year", q("RV-M-2020"));
}

#[test]
fn a_revision_learns_of_a_group_that_is_priced_on_the_others_table() {
    let text = format!(
        "runs = 16\nyears = 8\n{CHILE}\n{}\nmarket.funds.F = {{ mean = 0.03, sd = 0 }}
        mortality.pricing = {{ by_group = false, revise_every = 4 }}
        pool.size = 50_000\npool.enrolment = 'closed'\npool.entrants = {{ female_share = 0, age = 65 }}",
        DISABLED.replace("0.1", "0.5")
    );
    let gains = simulate(&text, 0).table("years").unwrap().filter("measure", "group_gain");
    assert!(gains.filter("year", 2030).number("mean") > 1.5);
    let revised = gains.filter("year", 2032);
    assert_close(revised.number("mean"), 1.0, 3.0 * revised.number("mean_se"), "once revised");
}

#[test]
fn an_age_must_be_in_the_groups_own_table() {
    let lab = Lab::new();
    let short = "pool.groups.short={ share = 0.1, table = { law = 'gompertz', modal = 70, dispersion = 9, omega = 90 } }";
    let check = |setting: &'static str| ["check", "chile-2027", "--set", short, "--set", setting];
    lab.refused(&check("pool.entrants.age=[60, 95]"), &["95", "90"]);
    lab.write("a.csv", "id,sex,age,balance,group\n1,male,95,2000,others\n2,male,95,2000,short\n");
    lab.refused(&check("pool.roster=a.csv"), &["row 3", "90"]);
    lab.write("b.csv", "id,sex,age,balance\n1,male,95,2000\n");
    lab.refused(&check("pool.roster=b.csv"), &["row 2", "90"]);
}
