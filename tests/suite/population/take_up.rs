//! Who takes which product.

use tontina::mortality::LifeTable;

use super::{CHILE, MARKET, by_year, simulate};
use crate::common::{Lab, assert_close, assert_says};
use crate::faults::fault;

const STRATEGIES: &str = "
    strategies.retiro = { type = 'pw' }
    strategies.renta = { type = 'annuity', least_pension = 60 }
    strategies.tontina = { type = 'tontine', least_pension = 90, otherwise = 'immediate' }";

#[test]
fn shares_follow_the_group_and_the_year_and_change_nobodys_life() {
    let members = |payout: &str| {
        let text = format!(
            "runs = 1\nyears = 6\n{CHILE}\n{MARKET}\n{STRATEGIES}
            [pool]\nsize = 6000\nenrolment.entrants = 6000\nentrants.payout = {payout}
            entrants.balance.uniform = [4000, 5000]\ngroups = {{ a = {{}}, c.payout_odds.tontina = 3, b.payout = {{ renta = 1, retiro = 3 }} }}"
        );
        simulate(&text, 1).table("members").unwrap()
    };
    let launched = members(
        "{ 2031 = { tontina = 1 }, 2028 = { retiro = 1 }, 2030 = { retiro = 1, tontina = 1 } }",
    );
    for (year, tontine) in (2027..).zip([0.0, 0.0, 0.0, 0.5, 1.0, 1.0]) {
        for (group, product, share) in [
            ("a", "tontina", tontine),
            ("c", "tontina", 3.0 * tontine / (1.0 + 2.0 * tontine)),
            ("b", "renta", 0.25),
            ("b", "tontina", 0.0),
        ] {
            let all = launched.filter("entry_year", year).filter("group", group);
            let error = f64::sqrt(share * (1.0 - share) / all.len() as f64);
            assert_close(
                all.filter("payout_option", product).len() as f64 / all.len() as f64,
                share,
                4.0 * error,
                (year, group),
            );
        }
    }
    let other = members("{ renta = 1 }");
    for column in ["sex", "entry_age", "premium", "death_year", "group"] {
        assert_eq!(launched.texts(column), other.texts(column));
    }
}

#[test]
fn just_those_whose_balance_buys_too_little_take_the_other_product() {
    let text = format!(
        "runs = 1\nyears = 5\n{CHILE}\n{MARKET}\n{STRATEGIES}
        [pool]\nsize = 3000\nenrolment.entrants = 3000
        entrants = {{ female_share = 0, age = 65, balance.lognormal = {{ median = 1200, sigma = 0.5 }}, payout = {{ renta = 1, tontina = 1 }} }}"
    );
    let first = simulate(&text, 1).table("histories").unwrap().filter("age", 65);
    for year in 2027..2032 {
        for (product, least, otherwise) in
            [("renta", 60.0, "retiro"), ("tontina", 90.0, "immediate")]
        {
            let [bought, refused] = [product, otherwise]
                .map(|name| first.filter("year", year).filter("payout_option", name));
            let rate = bought.number("pension") / bought.number("opening");
            assert!(
                bought.len() > 50
                    && bought.numbers("pension").iter().all(|&pension| pension >= least)
            );
            assert!(
                refused.len() > 50
                    && refused.numbers("opening").iter().all(|premium| premium * rate < least)
            );
        }
    }
}

#[test]
fn lognormal_balances_have_each_sexs_median_and_deviation() {
    let lab = Lab::new();
    let settings = [
        "runs=1",
        "years=1",
        "pool.represents=4",
        "pool.in_force=false",
        "pool.entrants.married=0",
        "pool.entrants.has_pension=1",
    ];
    let members = lab.run_with_histories("chile-national", &settings, 1).table("members").unwrap();
    for (sex, median, sigma) in [("male", 700.0, 1.09), ("female", 300.0, 1.26)] {
        let logs =
            Vec::from_iter(members.filter("sex", sex).numbers("premium").into_iter().map(f64::ln));
        let count = logs.len() as f64;
        let mean = logs.iter().sum::<f64>() / count;
        let sd = (logs.iter().map(|log| (log - mean).powi(2)).sum::<f64>() / count).sqrt();
        assert_close(mean, f64::ln(median), 4.0 * sigma / count.sqrt(), sex);
        assert_close(sd, sigma, 4.0 * sigma / (2.0 * count).sqrt(), sex);
    }
}

#[test]
fn a_large_pool_under_take_up_pays_what_its_infinite_pool_does() {
    // The least pension keeps out most of the frail, so the pool's mix depends on it.
    let text = format!(
        "runs = 64\nyears = 16\n{CHILE}\nmarket.funds.F = {{ mean = 0.03, sd = 0 }}\nmortality.pricing.by_group = false
        retirees = [{{ sex = 'male', age = 80 }}]\nyardstick.to_age = 90
        strategies.tontina = {{ type = 'tontine', least_pension = 350 }}
        strategies.retiro = {{ type = 'pw', rate = 0.03 }}
        strategies.mitad = {{ type = 'blend', shares = {{ tontina = 1, retiro = 1 }} }}
        [pool]\nsize = 30000\nentrants = {{ age = [78, 80], married = 0.3, payout = {{ 2027 = {{ tontina = 3, retiro = 1 }}, 2033 = {{ tontina = 1, mitad = 1 }} }} }}
        groups.a = {{ multiplier = 0.6, balance.log_uniform = [2000, 8000] }}
        groups.b = {{ multiplier = 1.6, balance.lognormal = {{ median = 2500, sigma = 0.5 }} }}"
    );
    let results = simulate(&text, 0);
    let own =
        |name: &str| results.table(name).unwrap().filter("strategy", "tontina").filter("age", 95);
    let pool = own("summary").filter("measure", "payout");
    assert!(pool.number("mean_se") < 0.003 * pool.number("mean"));
    assert_close(
        pool.number("mean"),
        own("variance").number("infinite_mean"),
        4.0 * pool.number("mean_se"),
        "at 95",
    );
    let audit = results.table("fairness").unwrap().filter("dimension", "payout_option");
    assert_eq!(audit.texts("category"), ["tontina", "mitad"]);
}

#[test]
fn a_roster_names_its_products_in_chiles_words_and_holds_them_whatever_they_pay() {
    let lab = Lab::new();
    let roster =
        format!("pool.roster={{ file = '{}', currency = 'CLP' }}", fault("r11-modalidad.csv"));
    let settings = [
        "runs=1",
        "years=3",
        "pool.enrolment=closed",
        "strategies.renta-vitalicia.least_pension=24",
        "retirees=[{ sex = 'male', age = 65, fund = 'D' }]",
        &roster,
    ];
    let results = lab.run_with_histories("chile-2027", &settings, 1);
    let members = results.table("members").unwrap();
    assert_eq!(
        members.texts("payout_option"),
        ["retiro-programado", "renta-vitalicia", "renta-vitalicia"]
    );
    let population = results.table("population").unwrap();
    assert_eq!(by_year(&population, "renta-vitalicia", "households")[0], 2.0);
    let flags = settings.iter().flat_map(|setting| ["--set", setting]);
    let checked = lab.tontina(&Vec::from_iter(["check", "chile-2027"].into_iter().chain(flags)));
    assert_says(&checked, &["\"RV\" is `renta-vitalicia`"]);
}

#[test]
fn a_roster_without_products_draws_them_once_for_all_runs() {
    let lab = Lab::new();
    let rows: String = (0..200).map(|id| format!("{id},male,65,{}\n", 1000 + 10 * id)).collect();
    let roster = lab.write("roster.csv", format!("id,sex,age,balance\n{rows}"));
    let text = format!(
        "runs = 2\nyears = 3\n{CHILE}\nmarket.funds.F = {{ mean = 0.03, sd = 0 }}
        strategies = {{ retiro = {{ type = 'pw', rate = 0.03 }}, renta = {{ type = 'annuity', rate = 0.03, least_pension = 100 }} }}
        pool = {{ roster = '{roster}', enrolment = 'closed', represents = 7, entrants.payout = {{ retiro = 1, renta = 1 }} }}"
    );
    let results = simulate(&text, 2);
    let [first, second] = [1, 2].map(|run| results.table("members").unwrap().filter("run", run));
    assert_eq!(first.texts("payout_option"), second.texts("payout_option"));
    let least = 100.0 * LifeTable::built_in("CB-H-2020").unwrap().annuity_due(65, 2027, 0.03);
    let annuitants = first.filter("payout_option", "renta").numbers("premium");
    assert!(annuitants.len() > 40 && annuitants.iter().all(|&premium| premium >= least));
    assert_eq!(by_year(&results.table("population").unwrap(), "all", "households")[0], 1400.0);
}

#[test]
fn counting_a_pool_of_tontines_changes_none_of_its_members() {
    let lab = Lab::new();
    let [plain, counted] = ["poverty_line=false", "poverty_line=200"]
        .map(|line| lab.run("chile-2026", &["runs=3", "pool.size=500", line]));
    assert!(!plain.tables().contains(&"population") && counted.tables().contains(&"poverty"));
    crate::engines::assert_agree(
        "pool",
        &counted.table("pool").unwrap(),
        &plain.table("pool").unwrap(),
    );
}

#[test]
fn take_up_that_cannot_be_is_refused_with_its_cause() {
    let lab = Lab::new();
    for (settings, words) in [
        (
            &["pool.entrants.payout={ jubilacion = 1 }"][..],
            &["unknown payout option", "`renta-vitalicia`"][..],
        ),
        (
            &["pool.entrants.payout={ pronto = { tontina = 1 } }"],
            &["payout.pronto", "is not a year"],
        ),
        (&["pool.entrants.payout={ 2030 = { tontina = 1 }, tontina = 1 }"], &["is not a year"]),
        (&["pool.groups.frail.payout={ tontina = 0 }"], &["pool.groups.frail.payout"]),
        (&["strategies.tontina.otherwise=renta-vitalicia"], &["has a `least_pension` too"]),
        (&["strategies.tontina.otherwise=immediate"], &["cannot take away a tontine"]),
        (
            &[
                "strategies.retiro-programado={ type = 'temporal', years = 9 }",
                "pool.in_force=false",
            ],
            &["otherwise", "is missing"],
        ),
        (&["strategies.tontina.least_pension=-1"], &["least_pension"]),
        (&["strategies.tontina.money_back=true"], &["`tontina`", "married"]),
        (
            &["strategies.all.type=annuity", "pool.entrants.payout={ all = 1 }"],
            &["strategies.all", "Rename"],
        ),
        (&["pool.entrants.balance={ male = 500 }"], &["both `male` and `female`"]),
        (&["pool.entrants.balance={ lognormal = { median = 500 } }"], &["sigma"]),
        (&["pool.groups.frail.payout_odds={ tontin = 2 }"], &["payout_odds.tontin", "unknown"]),
        (&["pool.represents=0.5"], &["pool.represents"]),
        (
            &["pool.represents=1000000", "pool.enrolment=closed"],
            &["one in 1,000,000 of them is nobody"],
        ),
        (&["pool.represents=100000000"], &["one in 100,000,000 of them is nobody"]),
        (&["poverty_line=low"], &["poverty_line"]),
    ] {
        let flags = settings.iter().flat_map(|setting| ["--set", setting]);
        lab.refused(&Vec::from_iter(["check", "chile-national"].into_iter().chain(flags)), words);
    }
    lab.refused(&["size", "chile-national"], &["one real pool"]);
    lab.refused(
        &["size", "chile-2026", "--set", "pool.entrants.payout={ pw = 1, immediate = 1 }"],
        &["other products"],
    );
}
