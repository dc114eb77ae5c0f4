//! Followed couples, against real ones and against sums done by hand.

use proptest::prelude::*;
use proptest::sample::select;
use tontina::mortality::LifeTable;
use tontina::{Simulation, Table};

use super::{CHILE, config, frame, simulate, tontine};
use crate::common::assert_close;
use crate::engines::assert_agree;

pub const RUNS: usize = 128;
pub const STRONG: &str =
    "level_sd = 0.2, random_walk_sd = 0.05, pandemic = { probability = 0.05, multiplier = 1.5 }";

/// A figure of real households, in each run.
#[derive(Clone)]
struct Sample(Vec<Vec<f64>>);

impl Sample {
    fn new() -> Self {
        Self(vec![Vec::new(); RUNS])
    }

    /// The mean of `figure` over all households, and its standard error over runs.
    fn mean_of(&self, figure: impl Fn(f64) -> f64) -> (f64, f64) {
        let count = self.0.iter().flatten().count() as f64;
        let mean = self.0.iter().flatten().map(|&x| figure(x)).sum::<f64>() / count;
        let of_run = |run: &Vec<f64>| run.iter().map(|&x| figure(x) - mean).sum::<f64>().powi(2);
        (mean, self.0.iter().map(of_run).sum::<f64>().sqrt() / count)
    }

    /// The retiree meets the same runs, so a mean should be well within the households' own error.
    #[track_caller]
    fn assert_mean(&self, followed: f64, own_error: f64, what: impl std::fmt::Debug) {
        let (mean, error) = self.mean_of(|x| x);
        assert_close(followed, mean, 3.0 * error.hypot(own_error) + 1e-9, what);
    }

    #[track_caller]
    fn assert_band(&self, band: &Table, own_error: f64, what: (&str, usize)) {
        self.assert_mean(band.number("mean"), own_error, what);
        for (column, level) in
            [("p5", 0.05), ("p25", 0.25), ("p50", 0.5), ("p75", 0.75), ("p95", 0.95)]
        {
            // Many households can share one amount, so the level lies between those below and those up to it.
            let percentile = band.number(column);
            let (below, _) = self.mean_of(|x| f64::from(x < percentile - 1e-9));
            let (up_to, _) = self.mean_of(|x| f64::from(x <= percentile + 1e-9));
            let error = 3.0 * (level * (1.0 - level) / band.number("effective_runs")).sqrt();
            assert!(
                (below - error..=up_to + error).contains(&level),
                "{what:?} {column}: {below} to {up_to}"
            );
        }
    }
}

/// The founders' figures per 100 invested. The first three are by year.
struct Founders {
    payout: Vec<Sample>,
    survivor_payout: Vec<Sample>,
    bequest: Vec<Sample>,
    lifetime_income: Sample,
    expected_bequest: Sample,
}

fn founders(rows: &Table) -> Founders {
    let [run, member, year, opening, pension, payout, bequest] =
        ["run", "member", "year", "opening", "pension", "payout", "bequest"]
            .map(|name| rows.numbers(name));
    let state = rows.texts("state");
    let by_year = || vec![Sample::new(); 40];
    let mut all = Founders {
        payout: by_year(),
        survivor_payout: by_year(),
        bequest: by_year(),
        lifetime_income: Sample::new(),
        expected_bequest: Sample::new(),
    };
    let places: Vec<usize> = (0..rows.len()).collect();
    for life in places.chunk_by(|&a, &b| (run[a], member[a]) == (run[b], member[b])) {
        let [first, last] = [life[0], life[life.len() - 1]];
        if year[first] > 2027.0 {
            continue;
        }
        let run = run[first] as usize - 1;
        let per_100 = 100.0 / opening[first];
        for (t, &row) in life.iter().enumerate() {
            let pensions =
                if state[row] == "spouse" { &mut all.survivor_payout } else { &mut all.payout };
            pensions[t].0[run].push(per_100 * pension[row]);
        }
        all.bequest[life.len() - 1].0[run].push(per_100 * bequest[last]);
        all.lifetime_income.0[run].push(per_100 * life.iter().map(|&row| payout[row]).sum::<f64>());
        all.expected_bequest.0[run].push(per_100 * bequest[last]);
    }
    all
}

/// The retiree is a man of 85, as the founders are.
pub fn assert_paid_as_founders(results: &Simulation) {
    assert_paid_as_founders_with(results, |_| 0.0);
}

/// The same, where the followed widow's band has an error of its own.
pub fn assert_paid_as_founders_with(results: &Simulation, widows_error: fn(&Table) -> f64) {
    let real = founders(&results.table("histories").unwrap());
    let summary = results.table("summary").unwrap();
    for (measure, samples) in [
        ("payout", &real.payout),
        ("survivor_payout", &real.survivor_payout),
        ("bequest", &real.bequest),
    ] {
        for t in [1, 5, 10, 15] {
            let band = summary.filter("measure", measure).filter("age", 85 + t);
            let own_error = if measure == "survivor_payout" { widows_error(&band) } else { 0.0 };
            samples[t].assert_band(&band, own_error, (measure, t));
        }
    }
    let scorecard = results.table("scorecard").unwrap();
    real.lifetime_income.assert_mean(scorecard.number("lifetime_income"), 0.0, "lifetime income");
    real.expected_bequest.assert_mean(scorecard.number("expected_bequest"), 0.0, "bequest");
}

proptest! {
    #![proptest_config(config(8))]

    #[test]
    fn a_followed_couple_is_paid_as_real_couples_are(
        frame in frame(),
        held in tontine(),
        gap in -6..4,
        (shock, sd) in select(vec![(STRONG, 0.0), (STRONG, 0.05), ("", 0.0), ("random_walk_sd = 0.02", 0.055)]),
    ) {
        // Men of 85, so that short histories hold whole lives.
        let results = simulate(&format!(
            "runs = {RUNS}\nyears = 32\n{frame}\nmortality.shock = {{ {shock} }}
            market.funds.F = {{ mean = 0.035, sd = {sd} }}
            retirees = [{{ sex = 'male', age = 85, spouse.age = {} }}]
            strategies.held = {held}\nyardstick.runs = 0\nfairness.runs = 0
            [pool]\nsize = 1000\nenrolment = {{ entrants = 40 }}
            entrants = {{ female_share = 0, age = 85, married = 1, spouse_age_gap = {gap}, payout.held = 1 }}",
            85 + gap
        ), RUNS);
        assert_paid_as_founders(&results);
    }
}

#[test]
fn followed_couples_on_withdrawal_annuities_and_blends_are_paid_as_real_couples_are() {
    let parts = "strategies.own = { type = 'pw', commission = 0.01, rate_band = 0.02, minimum = 300, shown = false }
        strategies.fixed = { type = 'annuity', guarantee_years = 8, commission = 0.02, shown = false }
        strategies.both = { type = 'temporal-deferred', years = 4, shown = false }";
    for (shares, shock) in [
        ("own = 1", STRONG),
        ("own = 1", ""),
        ("fixed = 1", STRONG),
        ("own = 1, fixed = 1, both = 2", STRONG),
    ] {
        let results = simulate(&format!(
            "runs = {RUNS}\nyears = 32\npayments = 'monthly'\n{CHILE}\nmortality.shock = {{ {shock} }}
            mortality.pricing.revise_every = 4
            market = {{ funds.F = {{ mean = 0.035, sd = 0.05 }}, annuity_rate = {{ mean = 0.03, sd = 0.005 }} }}
            retirees = [{{ sex = 'male', age = 85, spouse.age = 82 }}]
            {parts}\nstrategies.held = {{ type = 'blend', shares = {{ {shares} }} }}\nyardstick.runs = 0\nfairness.runs = 0
            [pool]\nsize = 1000\nenrolment = {{ entrants = 40 }}
            entrants = {{ female_share = 0, age = 85, married = 1, spouse_age_gap = -3, balance = 3000, payout.held = 1 }}"
        ), RUNS);
        assert_paid_as_founders(&results);
    }
}

proptest! {
    #![proptest_config(config(32))]

    #[test]
    fn withdrawal_and_annuities_are_worth_their_premium_less_commission(
        frame in frame(),
        // No run may draw a rate under 0, where money back alone costs more than the premium.
        (age, gap, rate) in (55..95, -12..12, 0.025..0.06),
        is_married in any::<bool>(),
        on_death in select(vec!["", ", guarantee_years = 20", ", bequest_share = 0.4", ", increase = { years = 3, by = 1 }"]),
    ) {
        let (spouse, other) = if is_married { (format!(", spouse.age = {}", age + gap), "") } else { (String::new(), ", money_back = true") };
        let results = simulate(&format!(
            "runs = 20\nyears = 70\npool.size = 10\n{frame}
            market = {{ funds.F = {{ mean = 0.03, sd = 0.1 }}, annuity_rate = {{ mean = {rate}, sd = 0.005 }} }}
            retirees = [{{ sex = 'female', age = {age}{spouse} }}]
            [strategies]
            own = {{ type = 'pw', rate_band = 0.02, minimum = 150 }}
            benefits = {{ type = 'annuity'{on_death} }}
            market = {{ type = 'annuity'{other} }}
            charged = {{ type = 'annuity', commission = 0.25 }}"
        ), 0);
        let scorecard = results.table("scorecard").unwrap();
        let worths = scorecard.numbers("moneys_worth").into_iter().zip(scorecard.numbers("moneys_worth_se"));
        for (((worth, error), wanted), name) in worths.zip([1.0, 1.0, 1.0, 0.75]).zip(scorecard.texts("strategy")) {
            assert_close(worth, wanted, 1e-9, (name, error));
        }
    }
}

#[test]
fn a_couples_chance_of_a_shortfall_is_that_of_real_couples() {
    let results = simulate(
        &format!(
            "runs = {RUNS}\nyears = 32\npayments = 'monthly'\n{CHILE}\nmortality.shock = {{ {STRONG} }}
            market.funds.F = {{ mean = 0.035, sd = 0.1 }}
            retirees = [{{ sex = 'male', age = 85, spouse.age = 80 }}]
            strategies.held.type = 'tontine'\nyardstick.runs = 0\nfairness.runs = 0
            [pool]\nsize = 1000\nenrolment = {{ entrants = 40 }}
            entrants = {{ female_share = 0, age = 85, married = 1, spouse_age_gap = -5 }}"
        ),
        RUNS,
    );
    let rows = results.table("histories").unwrap();
    let [run, member, pension] = ["run", "member", "pension"].map(|name| rows.numbers(name));
    let state = rows.texts("state");
    let reference = |row: usize| pension[row] / if state[row] == "spouse" { 0.6 } else { 1.0 };
    let founders: Vec<usize> = (0..rows.len()).filter(|&row| member[row] <= 1000.0).collect();
    let lives = founders.chunk_by(|&a, &b| (run[a], member[a]) == (run[b], member[b]));
    let falls_short =
        |life: &&[usize]| life.iter().any(|&row| reference(row) < 0.75 * reference(life[0]));
    let couples = 1000.0 * RUNS as f64;
    let share = lives.filter(falls_short).count() as f64 / couples;
    // Both meet the same runs, so only the couples' own deaths part them.
    let error = (share * (1.0 - share) / couples).sqrt();
    let followed = results.table("scorecard").unwrap().number("shortfall_probability");
    assert_close(followed, share, 3.0 * error, "shortfall");
}

#[test]
fn a_chance_of_a_shortfall_is_never_above_one() {
    let text = "base = 'chile-2027'\nruns = 1\npool.size = 10\nscorecard.shortfall_share = 0.99
        strategies.own = { type = 'pw', rate = 0.3 }\npool.entrants.payout = { immediate = 1 }";
    for seed in 1..=10 {
        let scorecard = simulate(&format!("seed = {seed}\n{text}"), 0).table("scorecard").unwrap();
        assert!(
            scorecard.numbers("shortfall_probability").iter().all(|&chance| chance <= 1.0 + 1e-12)
        );
    }
}

#[test]
fn a_widows_withdrawal_is_her_share_of_the_whole_balance() {
    let law = "{ law = 'gompertz', modal = 88, dispersion = 10 }";
    let results = simulate(
        &format!(
            "runs = 2000\nyears = 21\npool.size = 1\nfairness.runs = 0\nmortality.table = {law}
            market.funds.F = {{ mean = 0.05, sd = 0 }}
            retirees = [{{ sex = 'male', age = 70, spouse.age = 66 }}]
            strategies.own = {{ type = 'pw', rate = 0.03 }}"
        ),
        0,
    );
    let table = LifeTable::gompertz(88.0, 10.0).unwrap();
    let alive = |age: u32, years: u32| {
        (age..age + years).map(|age| 1.0 - table.q(age, 2021)).product::<f64>()
    };
    // The value of 1 a year to him, and of 0.6 to her after him.
    let joint = |t: u32| -> f64 {
        let paid = |n: u32| alive(70 + t, n) + 0.6 * (1.0 - alive(70 + t, n)) * alive(66 + t, n);
        (0..55 - t).map(|n| paid(n) / 1.03_f64.powi(n as i32)).sum()
    };
    let hers = |t: u32| table.annuity_due(66 + t, 2021, 0.03);
    let pension_at_20 = |death: u32| {
        let left =
            (0..20).map(|t| 1.05 * (1.0 - 1.0 / if t <= death { joint(t) } else { hers(t) }));
        100.0 * left.product::<f64>() / hers(20)
    };
    let chance = |death: u32| (alive(70, death) - alive(70, death + 1)) / (1.0 - alive(70, 20));
    let wanted: f64 = (0..20).map(|death| chance(death) * pension_at_20(death)).sum();
    let row =
        results.table("summary").unwrap().filter("measure", "survivor_payout").filter("age", 90);
    assert_close(row.number("mean"), wanted, 3.0 * row.number("mean_se"), "at 86");
    assert!(row.number("mean_se") < 0.001 * wanted);
}

#[test]
fn the_minimum_is_paid_from_the_balance_until_it_is_gone() {
    let text = format!(
        "runs = 1\npool.size = 1\nmarket.funds.F = {{ mean = 0, sd = 0 }}\n{CHILE}
        retirees = [{{ sex = 'male', age = 65, balance = 3000 }}]
        strategies.own = {{ type = 'pw', rate = 0, minimum = '75/month' }}"
    );
    let paid =
        simulate(&text, 0).table("summary").unwrap().filter("measure", "payout").numbers("mean");
    for (paid, wanted) in paid.into_iter().zip([30.0, 30.0, 30.0, 10.0, 0.0, 0.0]) {
        assert_close(paid, wanted, 1e-9, "per 100");
    }
}

#[test]
fn the_account_of_any_household_agrees_with_the_quick_one_for_plain_single_lives() {
    // A fee of its own, though it is the usual one, sends a strategy through the general account.
    let run = |own: &str, pools: &str| {
        let text = format!(
            "base = 'chile-2021'\nruns = 40\npool.size = 300\nmortality.shock = {{ {STRONG} }}
            [strategies]
            pw = {{ type = 'pw'{own} }}
            annuity = {{ type = 'annuity', loading = 0.03{own} }}
            tontine = {{ type = 'tontine', rate = 'pw'{pools} }}
            late = {{ type = 'deferred-tontine', age = 80{pools} }}
            blend = {{ type = 'blend', shares = {{ pw = 1, annuity = 1, tontine = 2 }} }}"
        );
        simulate(&text, 0)
    };
    let [quick, general] = [run("", ""), run(", fee = 0", ", fee = 0.0015")];
    for name in ["summary", "scorecard", "sources", "variance"] {
        assert_agree(name, &general.table(name).unwrap(), &quick.table(name).unwrap());
    }
}

#[test]
fn a_sure_pension_is_its_own_certainty_equivalent() {
    let results = simulate("base = 'chile-2027'\nruns = 5\npool.size = 100", 0);
    let rows = results.table("scorecard").unwrap().filter("strategy", "renta-vitalicia");
    assert_eq!(rows.len(), 12);
    for (certain, paid) in
        rows.numbers("certainty_equivalent").into_iter().zip(rows.numbers("first_payout"))
    {
        assert_close(certain, paid, 1e-9, "a plain annuity");
    }
    assert_eq!(rows.numbers("shortfall_probability"), [0.0; 12]);
}
