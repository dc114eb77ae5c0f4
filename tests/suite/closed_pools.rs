//! The natural fund, income tontines and the overlay fund, against their papers.

use tontina::mortality::LifeTable;
use tontina::{Scenario, Table};

use crate::common::expected::{check, part};
use crate::common::{Lab, assert_close, assert_says};

#[test]
fn gompertz_survival_and_its_fit() {
    check("th-gomp-", |id| {
        let table = LifeTable::gompertz(part(id, "m"), part(id, "b")).unwrap();
        let age = part(id, "x");
        100.0 * table.survival(age as u32, 2021, 100.0 - age)
    });
    let lab = Lab::new();
    let rates = (60..100)
        .map(|age| format!("{age},{}\n", LifeTable::gompertz(90.0, 10.0).unwrap().q(age, 2021)));
    lab.write("q.csv", format!("age,q\n{}", rates.collect::<String>()));
    assert_says(&lab.tontina(&["fit", "q.csv"]), &["modal = 90.000000, dispersion = 10.000000"]);
    // The thesis's formula has ln g where ours has ln(exp(g) − 1).
    check("th-gompertz-fit-bias", |_| 90.0 + 10.0 * (0.1 / 0.1_f64.exp_m1()).ln());
    let fitted = format!(
        "mortality.table={{law='gompertz', fit='{}', ages=[65, 94]}}",
        lab.path("q.csv").display()
    );
    check("th-dividend", |_| {
        lab.table("natural-fund", &["runs=1", &fitted], "outcome").number("first_dividend")
    });
}

#[test]
fn dividend_rates_come_from_the_temporary_annuity() {
    let lab = Lab::new();
    let rate = |setting: &str| {
        lab.table("natural-fund", &["runs=1", setting], "dividends").number("dividend_rate")
    };
    check("th-annuity-", |age| 1.0 / rate(if age == "95" { "years=30" } else { "years=35" }));
    check("th-kappa-", |id| {
        100.0
            * rate(&if id == "100" {
                "years=35".into()
            } else {
                format!("pricing_rate={}", 1.04_f64.ln())
            })
    });
}

#[test]
fn the_toy_fund_matches_the_thesis() {
    let lab = Lab::new();
    let outcome = |more: &[&str]| {
        lab.table("natural-fund", &[&["runs=100000", "accounts.runs=0"], more].concat(), "outcome")
    };
    let plain = outcome(&[]);
    check("th-toy-", |id| match id {
        "slope" => plain.number("median_slope") / 1e3,
        "slope-m93" => {
            outcome(&[
                "mortality.table.modal=93",
                "mortality.pricing.table={law='gompertz', modal=90, dispersion=10}",
            ])
            .number("median_slope")
                / 1e3
        }
        "mean-sd3" => plain.number("mean_dividend"),
        _ => outcome(&["market.funds.stocks.log_sd=0.02"]).number("mean_dividend"),
    });
    check("ref-toy-final-overdraft", |_| 100.0 * plain.number("ruin_with_last_payment"));
}

#[test]
fn the_default_pricing_rate_is_the_models_whatever_the_seed() {
    let lab = Lab::new();
    let market = "market.funds={stocks={log_mean=0.05, log_sd=0.2}, bonds={log_mean=0, log_sd=0}}";
    let rate = |more: &[&str]| {
        let settings = [&["pricing_rate=mean-log-return", "runs=5", market], more].concat();
        lab.table("natural-fund", &settings, "outcome").number("pricing_rate")
    };
    assert_close(rate(&[]), 0.05, 1e-12, "one fund");
    // E[ln((exp(0.05 + 0.2 Z) + 1) / 2)], by the midpoint rule.
    let term = |z: f64| {
        let density = (-z * z / 2.0).exp() / std::f64::consts::TAU.sqrt();
        (((0.05 + 0.2 * z).exp() + 1.0) / 2.0).ln() * density
    };
    let exact: f64 = (-800..800).map(|step| term((f64::from(step) + 0.5) / 100.0) / 100.0).sum();
    let half = rate(&["design.stocks=0.5"]);
    // What the control variates leave has a deviation of 0.0075, so an error of 1.2e-5.
    assert_close(half, exact, 4e-5, "a mix");
    assert_eq!(half, rate(&["design.stocks=0.5", "seed=2", "runs=9"]));
}

#[test]
fn the_funds_money_is_accounted_for_to_the_last_unit() {
    let lab = Lab::new();
    let history = format!(
        "market={{model='history', file='{}'}}",
        lab.write("h.csv", crate::history::monthly_table(600))
    );
    for case in ["market.funds.stocks.log_sd=0.2", "cohort.members=3", &history] {
        let rows = lab.table("natural-fund", &["runs=300", case], "accounts");
        let [opening, earned, dividend, survivors, paid, shortfall, inflation, closing] = [
            "opening",
            "investment_return",
            "dividend",
            "survivors",
            "paid",
            "shortfall",
            "inflation",
            "closing",
        ]
        .map(|name| rows.numbers(name));
        assert!(shortfall.iter().any(|&short| short > 1.0));
        for i in 0..rows.len() {
            assert_close(opening[i] + earned[i] - paid[i] - inflation[i], closing[i], 1e-4, case);
            assert_close(paid[i] + shortfall[i], dividend[i] * survivors[i], 1e-4, case);
            assert!(closing[i] >= 0.0 && (shortfall[i] == 0.0 || closing[i] == 0.0));
            assert!(i % 30 == 0 || opening[i] == closing[i - 1]);
        }
    }
}

#[test]
fn the_frontier_holds_each_design_as_run_alone() {
    let lab = Lab::new();
    let shared = ["runs=500", "market.funds.stocks.log_sd=0.1"];
    let frontier = lab.table(
        "natural-fund",
        &[&shared[..], &["frontier={cuts=[0, 0.02], floors=[0.5, 1]}"]].concat(),
        "frontier",
    );
    let alone = lab.table(
        "natural-fund",
        &[&shared[..], &["design={cut=0.02, floor=1}"]].concat(),
        "outcome",
    );
    assert_eq!(frontier.numbers("ruin")[3], alone.number("ruin"));
    assert_eq!(frontier.texts("efficient"), ["true", "false", "true", "false"]);
}

/// Milevsky and Salisbury (2015), table 1.
#[test]
fn optimal_schedules_match() {
    let lab = Lab::new();
    let rate = |id: &str| {
        let settings = [
            format!("cohorts.all.members={}", part(id, "n")),
            format!("schedules={{s={{type='crra', risk_aversion={}}}}}", part(id, "g")),
        ];
        lab.table("income-tontine", &["runs=1", &settings[0], &settings[1]], "schedules")
            .filter("year", part(id, "t"))
            .number("payout_rate")
    };
    check("ms15-crra-", rate);
    check("ref-crra-", rate);
}

#[test]
fn a_survivors_band_follows_the_binomial() {
    let results =
        Lab::new().table("income-tontine", &["cohorts.all.members=25", "runs=20000"], "payouts");
    let row = results.filter("schedule", "flat").filter("year", 25);
    let alive = LifeTable::gompertz(88.721, 10.0).unwrap().survival(65, 2021, 25.0);
    // E[n / (K + 1)] for binomial K is (1 − (1 − p)ⁿ) / p; K's median is 8.
    assert_close(
        row.number("mean"),
        4.0 * (1.0 - (1.0 - alive).powi(25)) / alive,
        4.0 * row.number("mean_se"),
        "mean",
    );
    assert_close(row.number("p50"), 4.0 * 25.0 / 9.0, 1e-9, "median");
}

/// Milevsky and Salisbury (2016), table 2 and section 3.
#[test]
fn equitable_prices_match_and_exist_when_they_should() {
    let lab = Lab::new();
    let prices = |id: &str| {
        let sizes = ["younger", "older"]
            .map(|cohort| format!("cohorts.{cohort}.members={}", part(id, "n")));
        let schedule = [("-A", "natural-65"), ("-B", "natural"), ("-D", "natural-75")]
            .into_iter()
            .find(|case| id.contains(case.0))
            .unwrap()
            .1;
        lab.table("mixed-cohorts", &["runs=1", &sizes[0], &sizes[1]], "prices")
            .filter("schedule", schedule)
            .filter("cohort", "older")
    };
    check("ms16-n", |id| prices(&format!("n{id}")).number("shares"));
    check("ref-equitable-", |id| prices(id).number("value"));

    let with_rich = |stake: f64, others: u32| {
        let cohorts = format!(
            "cohorts={{rich={{members=1, age=65, stake={stake}}}, rest={{members={others}, age=65, stake=1}}}}"
        );
        lab.table(
            "mixed-cohorts",
            &["runs=1", &cohorts, "schedules={s={type='natural', age=65}}"],
            "prices",
        )
    };
    check("ms16-minpool-", |id| {
        let stake = part(id, "w");
        let sizes = (1..200).collect::<Vec<u32>>();
        let least = sizes[sizes.partition_point(|&others| {
            with_rich(stake, others).texts("prices")[0] == "none-exist"
        })];
        let edge = with_rich(stake, least);
        let beyond = with_rich(stake, least - 1);
        assert_eq!(edge.texts("prices")[0], "equitable");
        assert_close(edge.numbers("value")[0], edge.numbers("value")[1], 1e-9, id);
        assert_eq!(beyond.texts("favoured"), ["false", "true"]);
        least.into()
    });
    let said = lab.tontina(&[
        "run",
        "mixed-cohorts",
        "--runs",
        "1",
        "--set",
        "cohorts.older={members=1, age=65, stake=5000}",
    ]);
    assert_says(&said, &["For “natural”, no equitable prices exist"]);
}

/// Bräutigam, Guillén and Nielsen (2017), tables 2 and 3.
#[test]
fn cumulative_payouts_under_given_deaths_match() {
    let lab = Lab::new();
    let replay = |year: f64, small: u32, large: u32| -> Table {
        let deaths = format!(
            "deaths=[{{year={year}, cohort='small', count={small}}}, {{year={year}, cohort='large', count={large}}}]"
        );
        lab.table("given-deaths", &["runs=1", &deaths], "replay").filter("year", year)
    };
    let dying = |id: &str| {
        let place =
            [1.0, 5.0, 10.0, 20.0, 30.0].iter().position(|&year| year == part(id, "y")).unwrap();
        [("none", [0; 5]), ("likely", [1, 2, 5, 11, 30]), ("unlikely", [5, 10, 25, 50, 90])]
            .iter()
            .find(|case| id.starts_with(case.0))
            .unwrap()
            .1[place]
    };
    check("br-t23-", |id| {
        replay(part(id, "y"), dying(id), 0).filter("cohort", "large").number("cumulative")
    });
    check("br-t3-", |id| {
        replay(part(id, "y"), dying(id) - 1, 1).filter("cohort", "small").number("cumulative")
    });
    check("br-t2-", |id| {
        replay(part(id, "y"), 0, 1).filter("cohort", "large").number("cumulative")
    });
    check("br-annuity", |_| lab.table("given-deaths", &["runs=1"], "prices").number("annuity"));
    check("br-payout", |_| {
        10.9 * lab.table("given-deaths", &["runs=1"], "schedules").number("payout_rate")
    });
    check("br-p65", |_| {
        LifeTable::makeham(0.0007, 0.00005, 10_f64.powf(0.04)).unwrap().survival(65, 2021, 1.0)
    });
}

fn cohorts(groups: &[(f64, f64, u32)]) -> String {
    let group = |(i, (force, stake, members)): (usize, &(f64, f64, u32))| {
        format!("{}={{force={force}, stake={stake}, members={members}, age={}}}", i + 1, 70 + i)
    };
    format!("cohorts={{{}}}", groups.iter().enumerate().map(group).collect::<Vec<_>>().join(","))
}

#[test]
fn the_overlay_solves_its_equations_up_to_their_edge() {
    let lab = Lab::new();
    let factors = |groups: &[(f64, f64, u32)]| {
        lab.table("overlay-fund", &["runs=1", "deaths=[]", &cohorts(groups)], "factors")
            .numbers("factor")
    };
    let three = factors(&[(0.01, 100.0, 3), (0.02, 200.0, 2), (0.04, 50.0, 4)]);
    check("ref-overlay-three-A", |k| three[k.parse::<usize>().unwrap() - 1]);
    check("ref-overlay-paper-pool-A", |k| {
        factors(&[(0.02, 100.0, 1), (0.02, 10.0, 99)])[k.parse::<usize>().unwrap() - 1]
    });

    let near = factors(&[(0.02, 989.9, 1), (0.02, 10.0, 99)]);
    let z = [989.9 * (1.0 + near[0]), 10.0 * (1.0 + near[1])];
    assert_close(near[0] / (z[0] / (99.0 * z[1])), 1.0, 1e-9, "equation 2");
    assert_close(near[1] / (z[1] / (z[0] + 98.0 * z[1])), 1.0, 1e-9, "equation 2");
    let beyond = Scenario::load(
        "overlay-fund",
        &["deaths=[]", &cohorts(&[(0.02, 991.0, 1), (0.02, 10.0, 99)])],
    );
    assert_says(&beyond.unwrap_err().to_string(), &["`cohorts`", "half the pool's"]);
}

#[test]
fn the_overlay_takes_given_deaths_oldest_first_and_conserves_wealth() {
    let lab = Lab::new();
    let pool = cohorts(&[(0.01, 100.0, 30), (0.04, 300.0, 20)]);
    let after = |deaths: &str| {
        lab.table("overlay-fund", &["runs=1", "years=2", &pool, deaths], "replay")
            .filter("year", 2)
            .numbers("wealth")
    };
    let together = after("deaths=[{year=1, cohort='1'}, {year=1, cohort='2'}]");
    assert_eq!(together, after("deaths=[{year=1, cohort='2'}, {year=2, cohort='1'}]"));
    assert_ne!(together, after("deaths=[{year=1, cohort='1'}, {year=2, cohort='2'}]"));
    assert_close(29.0 * together[0] + 19.0 * together[1], 9000.0, 1e-9, "wealth");
    let last =
        lab.table("overlay-fund", &[], "wealth").filter("year", 20).filter("cohort", "large");
    assert_close(
        last.number("net_gain"),
        0.0,
        4.0 * last.number("net_gain_se"),
        "fair to the large investor",
    );
}

#[test]
fn a_small_overlay_is_fair_to_the_old_and_the_young() {
    // Taken oldest first, these deaths would cost the old about 1 per 100 staked.
    let pool = cohorts(&[(0.1, 100.0, 20), (0.3, 100.0, 10)]);
    let settings = ["runs=100000", "years=5", "deaths=[]", &pool];
    let last = Lab::new().table("overlay-fund", &settings, "wealth").filter("year", 5);
    for (gain, error) in last.numbers("net_gain").into_iter().zip(last.numbers("net_gain_se")) {
        assert_close(gain, 0.0, 3.0 * error, "per 100 staked");
        assert!(error < 0.15);
    }
}

/// The same paper, table 4.
#[test]
fn break_even_charges_match() {
    let charges = Lab::new().table("overlay-fund", &["runs=1"], "break_even");
    let charge = |members: f64, share: f64| {
        charges.filter("members", members).filter("risky_share", share).number("charge")
    };
    check("br-t4-L", |id| 100.0 * charge(part(&format!("L{id}"), "L"), part(id, "s") / 100.0));
    // The printed formula lacks the factor of the risky share in its exponent.
    check("br-t4-printed-formula", |_| 100.0 * (1.0 - (1.0 - charge(100.0, 0.1)).powi(10)));
}

#[test]
fn a_laws_omega_ends_life_in_every_closed_pool() {
    let lab = Lab::new();
    let omega = "mortality.table.omega=80";
    let results = lab.run("income-tontine", &["runs=20", "payments=yearly", omega]);
    let law = LifeTable::gompertz(88.721, 10.0).unwrap();
    let annuity: f64 =
        (1..=15).map(f64::from).map(|t| (-0.04 * t).exp() * law.survival(65, 2021, t)).sum();
    assert_close(results.table("prices").unwrap().number("annuity"), annuity, 1e-12, "to 80");
    let ages = results.table("payouts").unwrap().numbers("age");
    assert_eq!(ages.into_iter().fold(0.0, f64::max), 80.0);

    let wealth = lab.table("overlay-fund", &["runs=20", omega], "wealth").filter("cohort", "small");
    assert!(
        wealth.filter("age", 80).number("mean") > 100.0
            && wealth.filter("age", 81).number("mean").is_nan()
    );
    let too_long = Scenario::load("natural-fund", &[omega]).unwrap_err();
    assert_says(&too_long.to_string(), &["nobody to pay after year 15"]);
}
