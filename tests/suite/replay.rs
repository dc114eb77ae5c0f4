//! History's own years, in their order.

use tontina::Results;

use crate::common::{Lab, assert_close, assert_says};

/// Each month of a year has the same return.
fn monthly(year: i32) -> f64 {
    f64::from((year * 5) % 7 - 2) / 400.0
}

fn yearly(year: i32) -> f64 {
    (1.0 + monthly(year)).powi(12) - 1.0
}

/// The settings that replay 2008 on in today's Chile, from a history of these years and half of the next.
fn replaying(lab: &Lab, first: i32, last: i32) -> Vec<String> {
    let months = (first..=last + 1).flat_map(|year| (1..=12).map(move |month| (year, month)));
    let row = |(year, month)| format!("{year}-{month:02},{0}%,{0}%,{0}%\n", 100.0 * monthly(year));
    let rows = String::from_iter(months.filter(|&month| month < (last + 1, 7)).map(row));
    let file = lab.write(&format!("history-{first}-{last}.csv"), format!("month,C,D,E\n{rows}"));
    let keys = [
        "market.model=history",
        "market.bootstrap=none",
        "start_year=2008",
        "runs=16",
        "pool.size=200",
    ];
    let rates = "market.annuity_rate.path={ 2008 = 0.033, 2009 = 0.036, 2010 = 0.02 }";
    let retiree = "retirees=[{ sex = 'male', age = 65, fund = 'D', balance = 2000 }]";
    keys.into_iter()
        .chain([rates, retiree])
        .map(String::from)
        .chain([format!("market.file={file}")])
        .collect()
}

fn run(lab: &Lab, settings: &[String]) -> Results {
    lab.run_with_histories("chile-2027", &Vec::from_iter(settings.iter().map(String::as_str)), 2)
}

#[test]
fn every_run_has_the_files_returns_until_its_last_whole_year() {
    let lab = Lab::new();
    let results = run(&lab, &replaying(&lab, 2003, 2019));
    let returns = results.table("returns").unwrap().filter("fund", "D");
    assert_eq!(returns.len(), 2 * 12);
    for (year, found) in returns.numbers("year").into_iter().zip(returns.numbers("return")) {
        assert_close(found, yearly(year as i32), 1e-12, year);
    }
    assert_says(&results.notes().concat(), &["no rate for 2011"]);
}

#[test]
fn no_pension_depends_on_a_later_return_or_rate() {
    let lab = Lab::new();
    let mut later = replaying(&lab, 2003, 2024);
    later.push("market.annuity_rate.path.2011=0.09".into());
    let [short, long] = [replaying(&lab, 2003, 2010), later].map(|settings| run(&lab, &settings));
    let known = (2003..2008).map(yearly).sum::<f64>() / 5.0;
    assert_close(long.table("scorecard").unwrap().number("mean_return"), known, 1e-12, "mean");
    let payouts = |results: &Results, age: i32| {
        let summary =
            results.table("summary").unwrap().filter("measure", "payout").filter("age", age);
        // Whether a tontine's other members die is drawn anew for a longer study.
        ["retiro-programado", "renta-vitalicia"]
            .map(|name| summary.filter("strategy", name).number("mean"))
    };
    for age in 65..=67 {
        for (short, long) in payouts(&short, age).into_iter().zip(payouts(&long, age)) {
            assert_close(short, long, 1e-9, age);
        }
    }
    let [short, long] =
        [short, long].map(|own| own.table("scorecard").unwrap().numbers("first_payout"));
    assert_eq!(short, long);
}

#[test]
fn a_replay_that_history_cannot_give_is_refused() {
    let lab = Lab::new();
    for (first, more, words) in [
        (2003, "years=30", ["`years`", "ends with 2019"]),
        (2003, "start_year=2030", ["all of 2030", "2003-01 to 2020-06"]),
        (2008, "seed=1", ["market.means.C", "no whole year before 2008"]),
        (2003, "market.annuity_rate.path.soon=0.03", ["path.soon", "calendar year"]),
    ] {
        let settings = [replaying(&lab, first, 2019), vec![more.into()]].concat();
        let sets = settings.iter().flat_map(|setting| ["--set", setting]);
        lab.refused(&Vec::from_iter(["check", "chile-2027"].into_iter().chain(sets)), &words);
    }
    let stated =
        [replaying(&lab, 2008, 2019), vec!["market.means={ C = 0.05, D = 0.04, E = 0.03 }".into()]];
    assert_eq!(run(&lab, &stated.concat()).table("scorecard").unwrap().number("mean_return"), 0.04);
}
