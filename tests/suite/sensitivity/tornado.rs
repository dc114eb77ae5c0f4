//! Each bar is a comparison of two runs.

use itertools::iproduct;
use tontina::Results;

use super::{CHILE, analysis, done, lab_with, paired_error, run_at};
use crate::common::{assert_close, assert_rounded_from, assert_says, printed_row};

/// Some move the pool, some only its annuity rates, and some only the retiree. The last moves a
/// strategy that members hold.
const RANGES: [(&str, [&str; 2]); 10] = [
    ("market.funds.D.true_mean", ["2%", "5%"]),
    ("pool.fee", ["0.0015", "0.01"]),
    ("market.annuity_rate.first", ["2%", "4%"]),
    ("market.annuity_rate.mean", ["2%", "4%"]),
    ("scorecard.risk_aversion", ["1", "4"]),
    ("state_pension.amount", ["100000 CLP/month", "9 UF/month"]),
    ("households.equivalence_scale", ["1", "2"]),
    ("strategies.retiro-programado.commission", ["0", "5%"]),
    ("retirees.1.age", ["62", "70"]),
    ("strategies.tontina-con-herencia.bequest_share", ["0.1", "0.9"]),
];

fn check_bars(scenario: &str, ranges: &[(&str, [&str; 2])]) -> String {
    let lab = lab_with(scenario);
    let flags = Vec::from_iter(
        ranges.iter().map(|(key, ends)| format!("--range={key}={}", ends.join(","))),
    );
    let (printed, results) = analysis(&lab, &Vec::from_iter(flags.iter().map(String::as_str)));
    let (_, base) = done(&lab, "run", &["--histories=0"], "base");
    for (&(key, values), (place, end)) in iproduct!(ranges, ["low", "high"].into_iter().enumerate())
    {
        let moved = run_at(&lab, key, values[place]);
        lab.tontina(&["compare", "base", "moved", "--out", "compared"]);
        let compared = Results::open(lab.path("compared")).unwrap().table("difference").unwrap();
        let own = |name: &str| results.table(name).unwrap().filter("key", key).filter("end", end);
        let rows = own("sensitivity");
        assert!(rows.len() > 60);
        let columns = [
            ("strategy", "strategy"),
            ("measure", "measure"),
            ("baseline", "value_a"),
            ("value", "value_b"),
        ];
        for (ours, theirs) in
            columns.into_iter().chain(["difference", "difference_se"].map(|own| (own, own)))
        {
            assert_eq!(rows.texts(ours), compared.texts(theirs), "{key}, {end}, {ours}");
        }

        let bar = own("tornado");
        let [first, rival] = ["strategy", "rival"].map(|column| bar.texts(column).remove(0));
        let change = |strategy| {
            compared.filter("strategy", strategy).filter("measure", "score").number("difference")
        };
        assert_close(bar.number("difference"), change(&first) - change(&rival), 1e-12, (key, end));
        let batches = |results: &Results, strategy| {
            results.table("batches").unwrap().filter("strategy", strategy)
        };
        let parts = [
            (1.0, &moved, &first),
            (-1.0, &moved, &rival),
            (-1.0, &base, &first),
            (1.0, &base, &rival),
        ];
        let error =
            paired_error(&parts.map(|(sign, results, own)| (sign, batches(results, own))), "score");
        assert_close(bar.number("difference_se"), error, 1e-9, (key, end));
    }
    let bar = results.table("tornado").unwrap().filter("key", ranges[0].0);
    assert_eq!(bar.texts("strategy")[0], "tontina");
    assert!(bar.texts("rival")[0].starts_with("renta-vitalicia"));
    if ranges.len() > 1 {
        // From a year per 100 invested to pesos a month.
        let shown = printed_row(&printed, "Fund D's mean return, unforeseen by pricing");
        assert_rounded_from(shown[2], bar.number("value") * 80e6 / 1200.0);
    }
    printed
}

#[test]
fn each_bar_is_what_compare_gives_on_the_same_two_runs() {
    let printed = check_bars(CHILE, &RANGES);
    let much =
        printed.lines().find(|line| line.starts_with("These move the lead by over")).unwrap();
    let little = printed.lines().find(|line| line.contains("by a tenth or less")).unwrap();
    assert_says(much, &["First year's annuity rate", "The pool's yearly fee"]);
    assert_says(little, &["commission"]);
}

#[test]
fn members_who_are_priced_on_the_annuity_rate_are_run_again_when_it_moves() {
    let scenario = format!("{CHILE}\nranges = false\n")
        .replace("pool.size", "pool.entrants.payout = { tontina-con-herencia = 1 }\npool.size")
        + "[strategies]
        tontina.type = 'tontine'
        tontina-con-herencia = { type = 'tontine', rate = 'market', bequest_share = 0.5 }
        renta-vitalicia.type = 'annuity'
        a = { type = 'annuity', loading = 0.1 }
        b = { type = 'annuity', loading = 0.2 }
        c = { type = 'annuity', loading = 0.3 }";
    check_bars(&scenario, &[("market.annuity_rate.mean", ["0%", "6%"])]);
}

#[test]
fn a_populations_bars_are_changes_in_the_tontines_effect() {
    let lab = lab_with("base = 'chile-national'\nruns = 32\nyears = 15\npool.represents = 4000");
    let ranges = [
        "--range=pool.fee=0,2%",
        "--range=pool.entrants.payout.tontina=8,70",
        "--range=scorecard.risk_aversion=1,3",
    ];
    let (printed, results) = analysis(&lab, &ranges);
    let (_, base) = done(&lab, "run", &["--histories=0"], "base");
    let effects = |results: &Results| results.table("effect").unwrap().filter("product", "all");
    let [before, after] = [&base, &run_at(&lab, "pool.fee", "2%")].map(effects);
    let rows = results.table("population_sensitivity").unwrap();
    let rows = rows.filter("key", "pool.fee").filter("end", "high");
    for (ours, theirs) in [("baseline", before), ("value", after)] {
        assert_eq!(rows.texts(ours), theirs.texts("difference"));
        assert_eq!(rows.texts(&format!("{ours}_se")), theirs.texts("difference_se"));
    }
    let pensions = rows.filter("year", 2040).filter("measure", "pensions_paid");
    assert!(pensions.number("difference") < -3.0 * pensions.number("difference_se"));
    assert_says(
        &printed,
        &[
            "In 2040, the tontine's effect on pensions is",
            "effect on the share of those of 65 and over with less than CLP 241,258",
            "effect on the state's bill is",
            "8 (10%) to 70 (50%)",
            "by a tenth or less: Relative risk aversion.",
        ],
    );
    let parts = results
        .table("population_lead")
        .unwrap()
        .filter("measure", "pensions_paid")
        .filter("year", 2040);
    assert_eq!(parts.number("lead"), pensions.number("baseline"));
    let sum: f64 =
        ["pooling", "assumed_return", "charges"].iter().map(|part| parts.number(part)).sum();
    assert_close(sum / parts.number("lead"), 1.0, 1e-9, "the parts");
}
