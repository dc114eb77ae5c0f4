//! The built-in studies, as their users run and read them.

use tontina::Results;

use crate::common::{
    Lab, assert_rounded_from, assert_same_tables, assert_says, printed_row, said_between,
};

/// Long enough for revisions, and with enough like households to be grouped.
const STUDY: [&str; 12] = [
    "run",
    "chile-national",
    "--runs",
    "12",
    "--set",
    "years=14",
    "--set",
    "pool.represents=50",
    "--set",
    "fairness.enabled=true",
    "--histories",
    "1",
];

fn report(lab: &Lab, folder: &str) -> String {
    let page = std::fs::read_to_string(lab.path(folder).join("report.html")).unwrap();
    page[..page.find("<script").unwrap()].replace("&#x27;", "'")
}

#[test]
fn tables_are_the_same_across_threads_vector_widths_and_shards() {
    let lab = Lab::new();
    lab.tontina(&[&STUDY[..], &["--threads", "1", "--out", "whole"]].concat());
    let mut narrow = lab.command(&[&STUDY[..], &["--threads", "3", "--out", "narrow"]].concat());
    assert!(narrow.env("TONTINA_SIMD", "none").output().unwrap().status.success());
    assert_same_tables(&lab.path("narrow"), &lab.path("whole"));
    for shard in ["1", "2", "3"] {
        lab.tontina(&[&STUDY[..], &["--shard", &format!("{shard}/3"), "--out", shard]].concat());
    }
    lab.tontina(&["merge", "3", "1", "2", "--out", "merged"]);
    assert_same_tables(&lab.path("merged"), &lab.path("whole"));
}

#[cfg(unix)]
#[test]
fn a_killed_run_resumes_to_the_same_tables() {
    use crate::interruption::{saved, stop};
    let lab = Lab::new();
    lab.tontina(&[&STUDY[..], &["--out", "whole"]].concat());
    let resume = [&STUDY[..], &["--out", "out", "--resume", "--checkpoint-every", "0"]].concat();
    stop(&lab, &resume, "KILL", || saved(&lab.path("out.partial/checkpoint")).len() >= 2);
    let log = lab.command(&[&resume[..], &["-v"]].concat()).output().unwrap().stderr;
    assert!(!String::from_utf8_lossy(&log).contains("runs=12"));
    assert_same_tables(&lab.path("out"), &lab.path("whole"));
}

#[test]
fn chile_national_opens_with_what_the_tontine_changes_and_says_what_it_assumes() {
    let lab = Lab::new();
    let printed = lab.tontina(&[
        "run",
        "chile-national",
        "--runs",
        "30",
        "--set",
        "years=25",
        "--histories",
        "0",
        "--out",
        "out",
    ]);
    let page = report(&lab, "out");
    assert_eq!(
        said_between(&page, "<p class=\"subject\">", "<"),
        "What offering the tontine changes"
    );
    let effect = Results::open(lab.path("out")).unwrap().table("effect").unwrap();
    let bequests =
        effect.filter("product", "all").filter("year", 2050).filter("measure", "bequests");
    let [gap, error] =
        ["difference", "difference_se"].map(|name| bequests.number(name) * 39_703.5 / 1e9);
    let shown = printed_row(&printed, "Bequests, CLP billions")[3];
    assert_rounded_from(shown, gap);
    assert_rounded_from(shown.split(" ± ").nth(1).unwrap(), error);
    for text in [&printed, &page] {
        assert_says(
            text,
            &[
                "Bequests, CLP billions",
                shown,
                "drawn from counts by age and sex",
                "balances and choices are assumptions",
                "The pool's luck is the sample's",
                "a widow's or widower's is tested on the pension paid",
                "Were everyone's state pension tested on the pension paid",
                "Pricing does not know",
            ],
        );
    }
    assert_says(&page, &["Widows", "Tested on the pension paid", "the poverty line"]);
    let population = Results::open(lab.path("out")).unwrap().table("population").unwrap();
    let [holders, all] =
        ["tontina", "all"].map(|product| super::by_year(&population, product, "pensioners")[23]);
    assert_rounded_from(
        said_between(&page, "In 2050, ", " of pensioners have a tontine"),
        100.0 * holders / all,
    );
    assert!(!page.contains("first ten years"));
    assert_says(&lab.tontina(&["report", "out", "--lang", "es"]), &["report.html"]);
    assert_says(&report(&lab, "out"), &["Herencias, miles de millones de CLP", "Viudas"]);
}

#[test]
fn a_whole_country_writes_no_histories_unasked() {
    let lab = Lab::new();
    let whole = [
        "run",
        "chile-national",
        "--runs",
        "1",
        "--set",
        "pool.represents=1",
        "--set",
        "years=7",
        "--out",
        "out",
    ];
    let said = String::from_utf8(lab.command(&whole).output().unwrap().stderr).unwrap();
    assert_says(&said, &["No histories are written"]);
    let results = Results::open(lab.path("out")).unwrap();
    assert!(
        !results.tables().contains(&"histories")
            && !report(&lab, "out").contains("This is a sample")
    );
    // The men of 65 and the women of 62, and everyone who is older.
    let people = super::by_year(&results.table("population").unwrap(), "all", "people");
    assert_eq!(people[0], 221_000.0 + 1_259_000.0 + 1_970_000.0);
}

#[test]
fn the_managers_sweep_needs_no_flags_and_opens_with_its_finding() {
    let lab = Lab::new();
    let printed = lab.tontina(&[
        "sweep",
        "chile-managers",
        "--runs",
        "100",
        "--set",
        "years=11",
        "--out",
        "out",
    ]);
    assert_says(
        &printed,
        &[
            "Splitting the country into",
            "One countrywide pool starts with 1,600",
            "With 30 pools, each starts with 53",
        ],
    );
    assert_eq!(printed_row(&printed, "7")[1], "229");
    assert_says(&report(&lab, "out"), &["<h1>One pool, or one for each manager?"]);
    let variance =
        Results::open(lab.path("out")).unwrap().table("variance").unwrap().filter("year", 2037);
    assert_eq!(variance.numbers("pool.managers"), [1.0, 7.0, 30.0]);
    assert!(variance.numbers("pool_size").is_sorted());
    lab.refused(&["sweep", "chile-2021"], &["--vary", "`vary` key"]);
}

#[test]
fn a_sweep_of_a_population_sets_its_cases_side_by_side() {
    let lab = Lab::new();
    let tests = "state_pension.tested_on=reference,paid";
    let printed = lab.tontina(&[
        "sweep",
        "chile-national",
        "--runs",
        "2",
        "--set",
        "years=12",
        "--vary",
        tests,
        "--out",
        "out",
    ]);
    let population = Results::open(lab.path("out")).unwrap().table("population").unwrap();
    let shares = super::by_year(&population.filter("year", 2030), "all", "poverty_share");
    assert_says(&printed, &["State pension, CLP billions", "no change is called clear"]);
    let on_paid = printed_row(&printed, "What the state pension is tested on: the pension paid");
    assert_rounded_from(on_paid[4], 100.0 * shares[1]);
}
