//! A population that is counted in people: cohorts, those already retired, and those who switch.

use tontina::{Simulation, Table};

use super::{CHILE, MARKET, STRONG, by_year, simulate};
use crate::common::{Lab, assert_close, assert_says};
use crate::engines::assert_engines_agree;

/// A small country. `more` are keys under `[pool]`.
pub fn country(top: &str, more: &str) -> String {
    format!(
        "years = 24\n{top}\n{CHILE}\n{MARKET}\nretirees = [{{ sex = 'male', age = 80 }}]
        yardstick.runs = 0\nfairness.runs = 0
        [strategies]
        retiro = {{ type = 'pw', commission = 0.01, minimum = 40 }}
        renta = {{ type = 'annuity', guarantee_years = 10, loading = 0.1, least_pension = 40 }}
        tontina = {{ type = 'tontine', least_pension = 40 }}
        [pool]\n{more}
        enrolment = {{ male = {{ 2027 = 200, 2031 = 300 }}, female = 260 }}
        groups = {{ a.multiplier = 1.3, b.multiplier = 0.8 }}
        entrants.age = {{ male = [65, 67], female = [62, 63] }}
        entrants.has_pension = {{ male = 0.9, female = 0.7 }}
        entrants.balance.lognormal = {{ median = 1000, sigma = 0.8 }}
        entrants.payout = {{ retiro = 1, renta = 1, tontina = 1 }}
        in_force.male = {{ '67-79' = 1500, '80-95' = 500 }}
        in_force.female = {{ '63-79' = 2400, '80+' = 900 }}
        in_force.pension = {{ male = 90, female = 60 }}
        in_force.payout = {{ retiro = 1, renta = 1 }}
        in_force.empty_accounts = 0.2"
    )
}

fn totals(results: &Simulation, measure: &str) -> Vec<f64> {
    by_year(&results.table("population").unwrap(), "all", measure)
}

#[test]
fn the_share_who_are_married_changes_neither_the_people_nor_an_untested_bill() {
    let top = format!(
        "runs = 2\npayments = 'monthly'\nstate_pension.amount = 50\nmortality.shock = {{ {STRONG} }}"
    );
    let [single, half, most] = [0.0, 0.5, 1.0]
        .map(|share| simulate(&country(&top, &format!("entrants.married = {share}")), 0));
    assert_eq!(totals(&single, "people")[0], 200.0 + 260.0 + 2000.0 + 3300.0);
    assert!(totals(&most, "households")[0] < 0.8 * totals(&single, "households")[0]);
    for other in [half, most] {
        for measure in ["people", "people_65_and_over", "people_80_and_over", "pensioners"] {
            assert_eq!(totals(&other, measure), totals(&single, measure), "{measure}");
        }
        for (found, wanted) in
            totals(&other, "state_pension").into_iter().zip(totals(&single, "state_pension"))
        {
            assert_close(found, wanted, 1e-9 * wanted, "bill");
        }
    }
}

#[test]
fn entrants_lie_on_the_line_between_their_years() {
    let members =
        simulate(&country("runs = 1", "entrants.married = 0"), 1).table("members").unwrap();
    let count = |year: i32, sex: &str| members.filter("entry_year", year).filter("sex", sex).len();
    assert_eq!([2028, 2029, 2031, 2050].map(|year| count(year, "male")), [225, 250, 300, 300]);
    assert_eq!(count(2040, "female"), 260);
}

/// The first year's rows of those who retired before it, with their rows of `members`.
fn in_force(results: &Simulation) -> [Table; 2] {
    let members = results.table("members").unwrap().filter("entry_year", 2027);
    let histories = results.table("histories").unwrap().filter("year", 2027);
    assert_eq!(members.numbers("member"), histories.numbers("member"));
    [histories, members]
}

#[test]
fn those_already_retired_have_the_pensions_that_are_stated_and_some_are_widowed() {
    let results = simulate(&country("runs = 1", "entrants.married = 0.6"), 1);
    let [rows, members] = in_force(&results);
    let [pension, spouses, opening] =
        ["pension", "spouse_pension", "opening"].map(|own| rows.numbers(own));
    let [state, sex, product] = ["state", "sex", "payout_option"].map(|own| rows.texts(own));
    let years = members.numbers("years_in_force");
    let (mut on_withdrawal, mut empty, mut widows) = (0.0, 0.0, 0);
    for row in (0..rows.len()).filter(|&row| years[row] > 0.0) {
        let own = pension[row] - spouses[row];
        let stated = if sex[row] == "male" { 90.0 } else { 60.0 };
        // A widow gets the whole pension while its guarantee lasts.
        let is_reduced = state[row] == "spouse" && (product[row] == "retiro" || years[row] >= 10.0);
        widows += usize::from(state[row] == "spouse");
        on_withdrawal += f64::from(product[row] == "retiro");
        match product[row].as_str() {
            "no-pension" => assert_eq!(own, 0.0),
            "retiro" if own == 0.0 => empty += 1.0,
            _ => assert_close(
                own,
                if is_reduced { 0.6 * stated } else { stated },
                1e-6,
                (row, opening[row]),
            ),
        }
    }
    assert_close(empty / on_withdrawal, 0.2, 3.0 * (0.16_f64 / on_withdrawal).sqrt(), "empty");
    assert!(widows > 100, "{widows}");
}

#[test]
fn an_annuity_in_force_bears_no_second_loading() {
    let text =
        country("runs = 64", "entrants.married = 0.6").replace("'63-79' = 2400", "'63-79' = 24000");
    let text =
        text.replace("male = { 2027 = 200, 2031 = 300 }, female = 260", "male = 0, female = 0");
    let text = text
        .replace("a.multiplier = 1.3, b.multiplier = 0.8", "a.multiplier = 1")
        .replace("years = 24", "years = 2")
        // Wives die by the members' table, so a spouses' table would cost the insurer a little.
        .replace("B-M-2020", "RV-M-2020");
    let first = simulate(&text, 0)
        .table("population")
        .unwrap()
        .filter("product", "renta")
        .filter("year", 2027);
    let [gain, reserves] =
        ["insurer_gain", "premiums"].map(|measure| first.filter("measure", measure));
    assert!(gain.number("mean_se") < 0.001 * reserves.number("mean"));
    assert_close(gain.number("mean"), 0.0, 3.0 * gain.number("mean_se"), "gain");
}

const SWITCHING: &str =
    "entrants.married = 0.6\nswitching.share = 0.5\ncompare_without_tontines = true";

#[test]
fn a_share_of_those_on_withdrawal_switch_with_their_whole_balance() {
    let [with, without] =
        [SWITCHING, "entrants.married = 0.6"].map(|more| simulate(&country("runs = 1", more), 1));
    let ([rows, members], [before, _]) = (in_force(&with), in_force(&without));
    assert_eq!(rows.numbers("opening"), before.numbers("opening"));
    let ([now, was], years) =
        ([&rows, &before].map(|own| own.texts("payout_option")), members.numbers("years_in_force"));
    let (pensions, spouses) = (before.numbers("pension"), before.numbers("spouse_pension"));
    let (mut able, mut switched) = (0.0, 0.0);
    for row in (0..rows.len()).filter(|&row| years[row] > 0.0) {
        let is_able = was[row] == "retiro" && pensions[row] > spouses[row];
        assert!(now[row] == was[row] || (is_able && now[row] == "tontina"), "{row}");
        able += f64::from(is_able);
        switched += f64::from(now[row] != was[row]);
    }
    assert_close(switched / able, 0.5, 3.0 * (0.25_f64 / able).sqrt(), "switched");

    // Without the tontine they stay where they were, so the same money enters both worlds.
    let premiums =
        with.table("effect").unwrap().filter("product", "all").filter("measure", "premiums");
    assert!(premiums.numbers("difference").iter().all(|&gap| gap == 0.0));
}

#[test]
fn the_engines_and_the_infinite_pool_agree_on_generations_and_switchers() {
    assert_engines_agree(&country("runs = 3", SWITCHING));
    // Only switchers are in this pool, and pricing does not know that they are frail.
    let text = country("runs = 64\nmortality.pricing.by_group = false", SWITCHING)
        .replace("yardstick.runs = 0", "yardstick = { runs = 64, to_age = 90 }")
        .replace("retiro = 1, renta = 1, tontina = 1", "retiro = 1, tontina = 1e-9")
        .replace("b.multiplier = 0.8", "b.multiplier = 2")
        .replace("= 1500", "= 30000")
        .replace("sd = 0.08", "sd = 0");
    let results = simulate(&text, 0);
    let own =
        |name: &str| results.table(name).unwrap().filter("strategy", "tontina").filter("age", 88);
    let pool = own("summary").filter("measure", "payout");
    assert!(pool.number("mean_se") < 0.005 * pool.number("mean"));
    assert_close(
        pool.number("mean"),
        own("variance").number("infinite_mean"),
        3.0 * pool.number("mean_se"),
        "at 88",
    );
}

#[test]
fn a_sample_agrees_with_the_whole_within_its_errors() {
    let top = "runs = 256\npoverty_line = 80\nstate_pension = { amount = 50, coverage = 0.8 }";
    let [whole, sample] = [1, 7].map(|represents| {
        let text = country(top, &format!("{SWITCHING}\nrepresents = {represents}"))
            .replace("years = 24", "years = 12");
        simulate(&text, 0).table("population").unwrap().filter("product", "all")
    });
    for year in [2027, 2038] {
        for measure in [
            "people",
            "households",
            "people_80_and_over",
            "pensions_paid",
            "state_pension",
            "exhausted_accounts",
            "poverty_share",
        ] {
            let [whole, sample] =
                [&whole, &sample].map(|own| own.filter("year", year).filter("measure", measure));
            let error = whole.number("mean_se").hypot(sample.number("mean_se"));
            // With 15 degrees of freedom, one of 14 figures is beyond four errors once in 60 seeds.
            assert_close(
                sample.number("mean"),
                whole.number("mean"),
                4.0 * error + 1e-9,
                (year, measure),
            );
        }
    }
}

#[test]
fn a_weighted_survey_takes_the_place_of_those_who_are_drawn() {
    let lab = Lab::new();
    let survey = "id,sex,age,balance,payout,entry_year,pension,weight
        1,M,75,0,renta,2017,90,3000\n2,F,82,500,retiro,2007,50,2000\n3,F,70,0,no-pension,2019,0,1000";
    let file = lab.write("survey.csv", survey);
    let more =
        format!("roster = '{file}'\nrepresents = 10\nswitching.share = 0.25\nentrants.married = 0");
    let results = simulate(&country("runs = 1\nstate_pension.amount = 50", &more), 0);
    assert_says(&results.notes().join(" "), &["takes the place of `pool.in_force`"]);
    assert_eq!(totals(&results, "people")[0], 6000.0 + 460.0);
    assert_eq!(totals(&results, "people_80_and_over")[0], 2000.0);
    assert_eq!(totals(&results, "exhausted_accounts")[0], 0.0);
    assert_eq!(totals(&results, "state_pension_recipients")[0], 6000.0 + 200.0);
    let joined = results.table("pool").unwrap().filter("year", 2027).number("joined");
    assert!(
        (40.0..90.0).contains(&joined),
        "a quarter of 200, and about 10 new pensioners: {joined}"
    );

    lab.write("survey.csv", survey.replace("70,0,no-pension", "70,10,no-pension"));
    let scenario = lab.write("country.toml", country("", &more));
    lab.refused(&["check", &scenario], &["member number 3", "no pension"]);
}

#[test]
fn people_that_cannot_be_are_refused_with_their_cause() {
    let lab = Lab::new();
    for (setting, words) in [
        ("pool.in_force.male={ old = 5 }", &["male.old", "band of ages"][..]),
        ("pool.in_force.male={ '70-79' = 5, 75 = 1 }", &["those of 75 again"]),
        ("pool.in_force.male={ '100-140' = 5 }", &["140"]),
        ("pool.in_force.female.70-74=-1", &["70-74", "-1"]),
        ("pool.in_force.payout={ tontina = 1 }", &["`tontina`", "pool.switching"]),
        ("pool.in_force={ male.70 = 5 }", &["in_force.pension", "is missing"]),
        ("pool.enrolment={ male = 5 }", &["enrolment.female"]),
        (
            "pool.enrolment={ male = 5, female = 5, entrants = 5 }",
            &["both by sex and as households"],
        ),
        ("pool.enrolment.male={ soon = 5 }", &["is not a year"]),
        ("pool.switching.to=renta-vitalicia", &["switching.to", "with a tontine"]),
        ("pool.switching.share=1.5", &["switching.share", "1.5"]),
        ("pool.entrants.has_pension=2", &["has_pension", "2"]),
        ("strategies.tontina.without_tontine=tontina", &["must name one that has none"]),
        ("state_pension.coverage=1.2", &["coverage", "1.2"]),
        ("reconciliation.peeple={ official.2027 = 5, source = 'x' }", &["peeple", "people"]),
        ("reconciliation.people={ official = 5, source = 'x' }", &["official"]),
        ("public_finance.gdp=0", &["gdp"]),
    ] {
        lab.refused(&["check", "chile-national", "--set", setting], words);
    }
}
