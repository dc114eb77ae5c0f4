//! Every figure about a followed retiree, against real members of the pool.

use tontina::{Results, Table};

use crate::common::{Lab, assert_close};

const LEVELS: [(&str, f64); 5] =
    [("p5", 0.05), ("p25", 0.25), ("p50", 0.5), ("p75", 0.75), ("p95", 0.95)];
const STRONG: &str = "mortality.shock={level_sd=0.1, random_walk_sd=0.05, \
    pandemic={probability=0.05, multiplier=1.5}}";
/// A closed pool whose members are all like the retiree of `pool-size`.
const ALIKE: [&str; 3] = [
    "pool.enrolment=closed",
    "pool.entrants={female_share=0, age=65, balance=3000, fund={D=1}, payout={immediate=1}}",
    "fairness.runs=0",
];

/// Members alive in one run and year, and what each is paid per 100 invested.
#[derive(Clone, Copy)]
struct Paid {
    members: f64,
    payout: f64,
}

/// In a pool of members alike, by run.
fn paid_at(pool: &Table, age: i32) -> Vec<Paid> {
    let rows = pool.filter("year", 2021 + age - 65);
    let paid =
        |(members, paid): (f64, f64)| Paid { members, payout: paid / members.max(1.0) / 30.0 };
    rows.numbers("members").into_iter().zip(rows.numbers("paid")).map(paid).collect()
}

/// The mean of `figure` over all living members of all runs, and its standard error.
fn over_members(runs: &[Paid], figure: impl Fn(f64) -> f64) -> (f64, f64) {
    let members: f64 = runs.iter().map(|run| run.members).sum();
    let mean = runs.iter().map(|run| run.members * figure(run.payout)).sum::<f64>() / members;
    let squares = runs.iter().map(|run| (run.members * (figure(run.payout) - mean)).powi(2));
    (mean, squares.sum::<f64>().sqrt() / members)
}

fn payouts(results: &Results) -> Table {
    results.table("summary").unwrap().filter("measure", "payout")
}

/// The retiree's mean, and the share of members below each of the retiree's percentiles.
fn assert_band_is_the_members(band: &Table, runs: &[Paid], what: (&str, i32)) {
    let (mean, error) = over_members(runs, |payout| payout);
    assert_close(band.number("mean"), mean, 3.0 * error, what);
    let members = || runs.iter().map(|run| run.members);
    let effective_runs = members().sum::<f64>().powi(2) / members().map(|n| n * n).sum::<f64>();
    for (column, level) in LEVELS {
        let percentile = band.number(column);
        let (below, _) = over_members(runs, |payout| f64::from(payout < percentile));
        let error = (level * (1.0 - level) / effective_runs).sqrt();
        assert_close(below, level, 3.0 * error, (what, column));
    }
}

#[test]
fn under_strong_shocks_the_retiree_is_paid_as_survivors_are_at_every_age() {
    let lab = Lab::new();
    // The members' errors here are those of independent runs.
    let own = ["runs=2000", "sampling=independent", "pool.size=50000", "years=41", STRONG];
    let settings = [&ALIKE[..], &own].concat();
    let results = lab.run("pool-size", &settings);
    let pool = results.table("pool").unwrap();
    let payouts = payouts(&results);
    for age in 66..=105 {
        assert_band_is_the_members(
            &payouts.filter("age", age),
            &paid_at(&pool, age),
            ("alike", age),
        );
    }

    // The other figures at 100 are those of the same survivors.
    let runs = paid_at(&pool, 100);
    let at_100 = |name| results.table(name).unwrap().filter("age", 100);
    let (mean, error) = over_members(&runs, |payout| payout);
    let by_batch = |batch| {
        let own = runs.iter().skip(batch).step_by(16);
        own.map(|run| run.members * (run.payout - mean)).sum::<f64>().powi(2)
    };
    let spread = f64::sqrt((0..16).map(by_batch).sum::<f64>() * 16.0 / 15.0);
    let members: f64 = runs.iter().map(|run| run.members).sum();
    assert_close(at_100("summary").number("mean_se") / (spread / members), 1.0, 0.05, "error");
    assert_close(at_100("sources").numbers("mean").iter().sum(), mean, 3.0 * error, "sources");
    assert_close(at_100("variance").number("infinite_mean"), mean, 3.0 * error, "infinite pool");
    let (variance, error) = over_members(&runs, |payout| (payout - mean).powi(2));
    assert_close(at_100("variance").number("variance"), variance, 3.0 * error, "variance");
}

#[test]
fn the_same_holds_in_an_open_pool_of_mixed_members() {
    // Men of 85, so that few histories hold many who reach 105.
    let lab = Lab::new();
    let runs = 100;
    let settings = [
        "runs=100",
        "years=21",
        "pool.size=1500",
        "pool.entrants={female_share=0.1, age={male=85, female=[80, 90]}, fund={C=1, D=9}}",
        "retirees.1.age=85",
        "mortality.shock={level_sd=0.2, random_walk_sd=0.05}",
    ];
    let results = lab.run_with_histories("pool-size", &settings, runs);
    let rows = results.table("histories").unwrap().filter("sex", "male").filter("fund", "D");
    let [run, year, age, opening, payout] =
        ["run", "year", "age", "opening", "payout"].map(|name| rows.numbers(name));
    let mut paid = vec![[Paid { members: 0.0, payout: 0.0 }; 21]; runs];
    for row in (0..rows.len()).filter(|&row| year[row] - age[row] == 2021.0 - 85.0) {
        // A member's years are consecutive rows, and the first opens with the premium.
        let t = age[row] as usize - 85;
        let founders = &mut paid[run[row] as usize - 1][t];
        founders.members += 1.0;
        founders.payout = 100.0 * payout[row] / opening[row - t];
    }
    let payouts = payouts(&results);
    for age in 86..=105 {
        let runs: Vec<Paid> = paid.iter().map(|run| run[age as usize - 85]).collect();
        assert_band_is_the_members(&payouts.filter("age", age), &runs, ("mixed", age));
    }
}

#[test]
fn stability_and_a_deferred_first_payout_are_those_of_survivors() {
    // Without market risk, the infinite pool of members alike pays in inverse proportion to
    // survival. A second pool, a thousand times as large, stands for it.
    let lab = Lab::new();
    let strategies = "strategies={now={type='tontine'}, late={type='deferred-tontine', age=95}}";
    let run = |size: &str| {
        let own = ["runs=1500", "years=31", "market.funds.D.sd=0", STRONG, strategies, size];
        lab.run("pool-size", &[&ALIKE[..], &own].concat())
    };
    let small = run("pool.size=500");
    let large = run("pool.size=500000");
    let pools = [&small, &large].map(|results| results.table("pool").unwrap());
    let mut stable = paid_at(&pools[0], 95);
    stable.iter_mut().for_each(|run| run.payout = 1.0);
    for age in 66..=95 {
        let [small, large] = pools.each_ref().map(|pool| paid_at(pool, age));
        for run in (0..stable.len()).filter(|&run| small[run].payout < 0.9 * large[run].payout) {
            stable[run].payout = 0.0;
        }
    }
    let (share, error) = over_members(&stable, |stable| stable);
    let scorecard = small.table("scorecard").unwrap();
    assert_close(scorecard.number("stability"), share, 3.0 * error, "stability");
    let late = payouts(&small).filter("strategy", "late").filter("age", 95).number("mean");
    assert_eq!(scorecard.filter("strategy", "late").number("first_payout"), late);
}

#[test]
fn ages_that_nobody_reaches_have_no_figures() {
    let short_lived = "mortality.shock={stresses=[{from_year=2031, multiplier=1e6}]}";
    let lab = Lab::new();
    let results = lab.run("pool-size", &["runs=5", short_lived]);
    assert_eq!(payouts(&results).numbers("age").last(), Some(&75.0));
    lab.refused(&["size", "pool-size", "--runs", "5", "--set", short_lived], &["nobody reaches"]);
}

/// Σ members · figure / Σ members, from a study's own rows for each run.
fn over_accounts(accounts: &Table, column: &str) -> f64 {
    let survivors = accounts.numbers("survivors");
    let total: f64 = survivors.iter().zip(accounts.numbers(column)).map(|(n, x)| n * x).sum();
    total / survivors.iter().sum::<f64>()
}

#[test]
fn the_natural_funds_dividends_are_those_of_its_survivors() {
    let lab = Lab::new();
    let results = lab.run("natural-fund", &["runs=500", "cohort.members=30", STRONG]);
    let accounts = results.table("accounts").unwrap();
    let bands = results.table("dividends").unwrap();
    let mut over_the_years = 0.0;
    for year in 1..=30 {
        let rows = accounts.filter("year", year);
        let bands = bands.filter("year", year);
        let declared = over_accounts(&rows, "dividend");
        let received = rows.numbers("paid").iter().sum::<f64>()
            / rows.numbers("survivors").iter().sum::<f64>();
        assert_close(bands.filter("measure", "dividend").number("mean"), declared, 1e-6, year);
        assert_close(bands.filter("measure", "received").number("mean"), received, 1e-6, year);
        over_the_years += declared / 30.0;
    }
    let outcome = results.table("outcome").unwrap();
    assert_close(outcome.number("mean_dividend"), over_the_years, 1e-6, "mean dividend");
}

/// Survivors share a known total, so their mean is that total over the expected number alive.
#[test]
fn a_closed_pools_survivors_share_what_it_holds() {
    // In each year, q is the table's or three times it, with even chances.
    let shock = "mortality.shock={pandemic={probability=0.5, multiplier=3}}";
    let law = "mortality.table={law='gompertz', modal=90, dispersion=10}";
    let table = tontina::mortality::LifeTable::gompertz(90.0, 10.0).unwrap();
    let alive: f64 = (85..95).map(|age| 1.0 - 2.0 * table.q(age, 2021)).product();
    let lab = Lab::new();
    let members = "cohorts={all={members=500, age=85, stake=1}}";
    let settings = ["runs=2000", "years=10", shock, law, members, "deaths=[]"];

    let flat = lab.table("income-tontine", &settings, "payouts").filter("schedule", "flat");
    let flat = flat.filter("year", 10);
    assert_close(flat.number("mean"), 4.0 / alive, 3.0 * flat.number("mean_se"), "flat");
    let wealth = lab.table("overlay-fund", &settings, "wealth").filter("year", 10);
    assert_close(wealth.number("mean"), 100.0 / alive, 3.0 * wealth.number("mean_se"), "overlay");
}

/// Bernhardt and Donnelly (2021), table 1.
#[test]
fn income_is_stable_through_the_published_number_of_deaths() {
    const RUNS: usize = 4000;
    let published = crate::common::expected::rows("stable-deaths.csv");
    assert_eq!(published.len(), 52);
    for rows in published.chunk_by(|a, b| a.text("members") == b.text("members")) {
        let members = rows[0].number("members");
        let size = format!("pool.size={members}");
        let own = ["runs=4000", "years=46", "market.funds.D.sd=0", "mortality.shock={}", &size];
        let rule = ["pool.sharing=group-self-annuitization", "yardstick.runs=0"];
        let pool = Lab::new().table("pool-size", &[&ALIKE[..], &own, &rule].concat(), "pool");
        let [alive, paid] = ["members", "paid"].map(|name| pool.numbers(name));
        // The share of runs whose income stays within bounds until `deaths` have died.
        let stable = |deaths: f64, lowest: f64, highest: f64| {
            let income = |row: usize| paid[row] / alive[row] / (paid[0] / members);
            let stays = |run: &usize| {
                let mut years =
                    (46 * run..46 * (run + 1)).filter(|&row| alive[row] >= members - deaths);
                years.all(|row| (lowest..=highest).contains(&income(row)))
            };
            (0..RUNS).filter(stays).count() as f64 / RUNS as f64
        };
        for row in rows {
            let epsilon = row.number("epsilon");
            let beta = row.number("beta");
            let least = beta - 3.0 * (beta * (1.0 - beta) / RUNS as f64).sqrt();
            let lower = row.number("k_lower_only");
            let both = row.number("k_both");
            let what = (members, epsilon, beta);
            assert!(stable(lower, 1.0 - epsilon, f64::INFINITY) >= least, "{what:?}");
            assert!(stable(both, 1.0 - epsilon, 1.0 + epsilon) >= least, "{what:?}");
            // Their counts for 5% are far lower, so a pool that passed for 5% here would be too calm.
            assert!(epsilon < 0.1 || stable(both, 0.95, 1.05) < beta, "{what:?}");
        }
    }
}

#[test]
fn in_a_small_closed_pool_the_retiree_is_one_more_member() {
    let lab = Lab::new();
    for rule in crate::conservation::RULES {
        let run = |size: &str| {
            let own = ["runs=20000", "years=41", "yardstick.runs=0", STRONG, rule, size];
            lab.run("pool-size", &[&ALIKE[..], &own].concat())
        };
        let retiree = payouts(&run("pool.size=29"));
        let members = run("pool.size=30").table("pool").unwrap();
        for age in [80, 90, 100, 105] {
            let retiree = retiree.filter("age", age);
            let (mean, error) = over_members(&paid_at(&members, age), |payout| payout);
            let error = error.hypot(retiree.number("mean_se"));
            assert_close(retiree.number("mean"), mean, 3.0 * error, (rule, age));
            assert!(age > 100 || error < 0.015 * mean);
        }
    }
}

#[test]
fn ages_that_few_runs_stand_behind_are_named() {
    let lab = Lab::new();
    let results = lab.run("pool-size", &["runs=200", "mortality.shock={random_walk_sd=0.1}"]);
    let payouts = payouts(&results);
    let thin = payouts.numbers("effective_runs").iter().position(|&runs| runs < 30.0).unwrap();
    crate::common::assert_says(&results.notes().join(" "), &[&format!("From age {}", 65 + thin)]);
}
