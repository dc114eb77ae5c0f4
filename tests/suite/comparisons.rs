//! `tontina compare`, and a sweep's differences from its first case.

use tontina::{Results, Table};

use crate::common::{Lab, assert_close, assert_says};

const SMALL: [&str; 3] = ["pool.size=200", "fairness.enabled=false", "runs=400"];
const RELEASED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released/v1");

fn compare(lab: &Lab, a: &Results, b: &Results) -> Results {
    let [a, b] = [a, b].map(|side| side.folder().to_str().unwrap());
    lab.tontina(&["compare", a, b, "--out", "compared"]);
    Results::open(lab.path("compared")).unwrap()
}

fn run(lab: &Lab, settings: &[&str]) -> Results {
    lab.run("pool-size", &[&SMALL, settings].concat())
}

fn row(results: &Results, measure: &str) -> Table {
    results.table("difference").unwrap().filter("measure", measure)
}

/// The mean error that is reported, over the standard deviation of the differences themselves.
fn error_over_spread(rows: &[Table]) -> f64 {
    let count = rows.len() as f64;
    let mean = rows.iter().map(|row| row.number("difference")).sum::<f64>() / count;
    let squares: f64 = rows.iter().map(|row| (row.number("difference") - mean).powi(2)).sum();
    let reported = rows.iter().map(|row| row.number("difference_se").powi(2)).sum::<f64>() / count;
    (reported / (squares / (count - 1.0))).sqrt()
}

/// Over 60 seeds a spread is good to 1 / √118, or 9%, so three such errors are allowed.
#[test]
fn the_paired_error_is_the_spread_of_the_difference_over_seeds() {
    let lab = Lab::new();
    let household = [
        "retirees=[{ sex = 'male', age = 65, fund = 'D', spouse.age = 62 }]",
        "mortality.shock.random_walk_sd=0.05",
        "strategies.tontine-flat.rate=0.02",
        "pool.entrants={ age = 65, fund.D = 1, payout.immediate = 1 }",
        "runs=256",
    ];
    let differences = |seed: u32| {
        let seed = format!("seed={seed}");
        let side = |more: &[&str]| run(&lab, &[&household[..], &[seed.as_str()], more].concat());
        let results = compare(&lab, &side(&[]), &side(&["pool.fee=0.005", "pool.size=400"]));
        results.table("difference").unwrap()
    };
    let all: Vec<Table> = (1..=60).map(differences).collect();
    for measure in [
        "later_payout",
        "lifetime_income",
        "moneys_worth",
        "certainty_equivalent",
        "shortfall_probability",
        "typical_cut",
        "worst_cut",
        "stability",
    ] {
        let rows: Vec<Table> = all.iter().map(|table| table.filter("measure", measure)).collect();
        assert_close(error_over_spread(&rows), 1.0, 0.28, measure);
    }
}

#[test]
fn a_change_of_fee_has_a_far_smaller_error_than_either_result() {
    let lab = Lab::new();
    let [a, b] = ["pool.fee=0.0015", "pool.fee=0.005"].map(|fee| run(&lab, &[fee]));
    let results = compare(&lab, &a, &b);
    let income = row(&results, "lifetime_income");
    let [a, b] = [a, b].map(|side| side.table("scorecard").unwrap());
    assert_eq!(income.number("value_a"), a.number("lifetime_income"));
    assert_eq!(
        income.number("difference"),
        b.number("lifetime_income") - a.number("lifetime_income")
    );
    // The fee scales every run's payouts by nearly one factor, so it scales the error too.
    let scaled = a.number("lifetime_income_se") - b.number("lifetime_income_se");
    assert_close(income.number("difference_se") / scaled, 1.0, 0.15, "paired error");
    assert_eq!(results.table("assumptions").unwrap().texts("key"), ["pool.fee"]);
    assert!(results.notes().iter().all(|note| !note.contains("unpaired")));

    lab.tontina(&["report", "compared", "--lang", "es"]);
    let report = std::fs::read_to_string(lab.path("compared/report.html")).unwrap();
    assert_says(
        &report,
        &["Comisión anual del grupo: 0,5% en vez de 0,15%", "la pensión inicial es un 3,3% menor"],
    );
}

#[test]
fn the_later_payout_is_the_summarys_twenty_years_on() {
    let lab = Lab::new();
    let results = run(&lab, &[]);
    let then = results.table("summary").unwrap().filter("measure", "payout").filter("age", 85);
    let scorecard = results.table("scorecard").unwrap();
    assert_eq!(scorecard.number("later_payout"), then.number("mean"));
    assert_eq!(scorecard.number("later_payout_se"), then.number("mean_se"));
}

/// The first 400 of 800 runs are shared, which leaves the error of the longer result.
#[test]
fn results_of_different_lengths_are_paired_in_the_runs_that_they_share() {
    let lab = Lab::new();
    let longer = run(&lab, &["runs=800"]);
    let income = row(&compare(&lab, &run(&lab, &[]), &longer), "lifetime_income");
    let own = longer.table("scorecard").unwrap().number("lifetime_income_se");
    assert_close(income.number("difference_se") / own, 1.0, 0.15, "error");
}

#[test]
fn other_seeds_and_the_first_release_get_unpaired_errors_and_a_note() {
    let lab = Lab::new();
    let released = Results::open(format!("{RELEASED}/arrow")).unwrap();
    let today = lab.run(&format!("{RELEASED}/pool.toml"), &[]);
    for (a, b, why) in [
        (run(&lab, &[]), run(&lab, &["seed=2"]), "seeds differ"),
        (released, today, "earlier release"),
    ] {
        let results = compare(&lab, &a, &b);
        let [own, other] =
            [a, b].map(|side| side.table("scorecard").unwrap().number("lifetime_income_se"));
        let income = row(&results, "lifetime_income");
        assert_close(income.number("difference_se"), own.hypot(other), 1e-12, why);
        assert_eq!(income.number("paired"), 0.0);
        assert_says(&results.notes().join("\n"), &["unpaired", why]);
    }
}

#[test]
fn a_household_is_compared_with_itself_wherever_it_is_listed() {
    let lab = Lab::new();
    let [man, woman] =
        ["{ sex = 'male', age = 65, fund = 'D' }", "{ sex = 'female', age = 60, fund = 'D' }"];
    let a = run(&lab, &[&format!("retirees=[{man}]")]);
    let b = run(&lab, &[&format!("retirees=[{woman}, {man}]")]);
    let results = compare(&lab, &a, &b);
    let income = row(&results, "lifetime_income");
    assert_eq!((income.numbers("retiree_b"), income.number("difference")), (vec![2.0], 0.0));
    assert_says(&results.notes().join("\n"), &["0 of the baseline's, and 1 of the other's"]);
}

#[test]
fn a_plain_annuity_goes_with_the_plain_one_unless_a_sweep_varies_it() {
    let lab = Lab::new();
    let plain = "strategies={ renta.type = 'annuity' }";
    let both = "strategies={ renta = { type = 'annuity', guarantee_years = 15 }, simple.type = 'annuity' }";
    let [a, b] = [plain, both].map(|strategies| run(&lab, &["runs=4", strategies]));
    let first = row(&compare(&lab, &a, &b), "first_payout");
    assert_eq!(
        (first.texts("strategy_b"), first.number("difference")),
        (vec!["simple".into()], 0.0)
    );

    let vary = "strategies.renta.guarantee_years=0,15";
    lab.tontina(&[
        "sweep",
        "pool-size",
        "--runs",
        "4",
        "--set",
        both,
        "--vary",
        vary,
        "--out",
        "sweep",
    ]);
    let swept = row(&Results::open(lab.path("sweep")).unwrap(), "first_payout");
    assert_eq!(swept.texts("strategy_b"), swept.texts("strategy"));
}

#[test]
fn in_money_each_side_has_its_own_balance() {
    let lab = Lab::new();
    let [a, b] = ["2000", "4000"]
        .map(|balance| run(&lab, &["money.unit=UF", &format!("retirees.1.balance={balance}")]));
    let first = row(&compare(&lab, &a, &b), "first_payout");
    assert_eq!(first.number("difference"), 0.0);
    assert_close(first.number("money_difference"), 20.0 * first.number("value_a"), 1e-9, "money");
    assert_says(
        &std::fs::read_to_string(lab.path("compared/report.html")).unwrap(),
        &[
            "First household: Man of 65, fund D, balance UF 2,000",
            "balance UF 4,000",
            "is 100.0% higher",
        ],
    );
}

#[test]
fn a_file_differs_by_its_contents_and_not_by_its_path() {
    let lab = Lab::new();
    let with = |name: &str, balance: u32| {
        let path =
            lab.write(name, format!("id,sex,age,balance\n1,male,65,{balance}\n2,female,60,2000\n"));
        lab.run("pool-size", &["runs=5", &format!("pool.roster='{path}'")])
    };
    let a = with("a.csv", 1000);
    assert!(!compare(&lab, &a, &with("copy.csv", 1000)).tables().contains(&"assumptions"));
    let changed = compare(&lab, &a, &with("a.csv", 1001)).table("assumptions").unwrap();
    assert_eq!(changed.texts("key"), ["pool.roster"]);
}

#[test]
fn populations_and_other_studies_compare_too() {
    let lab = Lab::new();
    let [a, b] = ["pool.fee=0", "pool.fee=0.01"]
        .map(|fee| lab.run("chile-national", &["runs=6", "years=8", fee]));
    let totals = compare(&lab, &a, &b).table("population_difference").unwrap().filter("year", 2034);
    assert_eq!(totals.filter("measure", "people").number("difference_se"), 0.0);
    let paid = totals.filter("measure", "pensions_paid");
    assert!(paid.number("difference") < -3.0 * paid.number("difference_se"));

    let [cut, whole] =
        ["design.cut=0.01", "design.cut=0"].map(|cut| lab.run("natural-fund", &["runs=20", cut]));
    // A cut of 1% of the 100,000 staked.
    assert_close(
        row(&compare(&lab, &cut, &whole), "first_dividend").number("difference"),
        1000.0,
        1e-6,
        "cut",
    );
    assert_says(&compare(&lab, &a, &cut).notes().join("\n"), &["no figures in common"]);
}

#[test]
fn a_sweep_has_the_differences_of_a_comparison_and_opens_on_what_changed() {
    let lab = Lab::new();
    let strategies = "strategies={ renta = { type = 'annuity' }, tontina = { type = 'tontine' } }";
    let flags =
        [&SMALL[..], &[strategies]].concat().into_iter().flat_map(|setting| ["--set", setting]);
    let sweep = ["sweep", "pool-size", "--vary", "pool.fee=0,0.005", "--out", "sweep"];
    let printed = lab.tontina(&Vec::from_iter(sweep.into_iter().chain(flags)));
    assert_says(&printed, &["Tontine · The pool's yearly fee: 0.5%"]);
    assert!(!printed.contains("Annuity"), "{printed}");
    let report = std::fs::read_to_string(lab.path("sweep/report.html")).unwrap();
    assert_says(&report, &["<option value=\"1\" selected>"]);

    let [a, b] = ["pool.fee=0", "pool.fee=0.005"].map(|fee| run(&lab, &[strategies, fee]));
    let compared = compare(&lab, &a, &b).table("difference").unwrap();
    let swept = Results::open(lab.path("sweep")).unwrap().table("difference").unwrap();
    assert_eq!(swept.numbers("case"), vec![2.0; compared.len()]);
    for column in ["difference", "difference_se"] {
        assert_eq!(swept.texts(column), compared.texts(column));
    }
}

#[test]
fn what_cannot_be_compared_is_refused_and_nothing_is_lost() {
    let lab = Lab::new();
    lab.tontina(&["run", "pool-size", "--runs", "5", "--out", "a"]);
    lab.refused(&["compare", "a", "absent"], &["absent", "not a finished result"]);
    lab.refused(&["compare", "a", &format!("{RELEASED}/sweep")], &["is a sweep"]);
    lab.refused(&["compare", &format!("{RELEASED}/shard-1"), "a"], &["is a shard"]);
    lab.refused(&["compare", "a", "a", "--out", "./a"], &["is an input"]);
    assert!(Results::open(lab.path("a")).unwrap().table("summary").is_ok());
    lab.write("a/batches.arrow", "edited");
    lab.refused(&["compare", "a", "a"], &["batches.arrow"]);
}

#[test]
fn two_results_of_one_name_go_by_their_paths() {
    let lab = Lab::new();
    for out in ["old/result", "new/result"] {
        lab.tontina(&["run", "pool-size", "--runs", "2", "--out", out]);
    }
    assert_says(
        &lab.tontina(&["compare", "old/result", "new/result"]),
        &["the result “old/result”, and the other is “new/result”"],
    );
}
